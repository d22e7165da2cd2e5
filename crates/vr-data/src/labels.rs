//! The labels of a data set.

/// A label for each row, as the file has them.
#[derive(Debug, Clone, PartialEq)]
pub enum Labels {
    /// Classes or regression targets.
    Numeric(Vec<f64>),
    /// Named classes.
    Text(TextLabels),
}

impl Labels {
    /// The number of rows.
    pub fn len(&self) -> usize {
        match self {
            Self::Numeric(values) => values.len(),
            Self::Text(text) => text.codes.len(),
        }
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn first_text(&self) -> Option<&str> {
        match self {
            Self::Numeric(_) => None,
            Self::Text(text) => text.iter().next(),
        }
    }

    /// These labels, then `later`, which are of the same kind.
    pub(crate) fn joined(self, later: Self) -> Self {
        match (self, later) {
            (Self::Numeric(mut values), Self::Numeric(more)) => {
                values.extend(more);
                Self::Numeric(values)
            }
            (Self::Text(text), Self::Text(more)) => {
                Self::Text(text.iter().chain(more.iter()).collect())
            }
            _ => unreachable!("the kinds were compared"),
        }
    }

    /// The labels at `positions`.
    pub(crate) fn select(&self, positions: impl Iterator<Item = usize>) -> Self {
        match self {
            Self::Numeric(values) => Self::Numeric(positions.map(|at| values[at]).collect()),
            Self::Text(text) => {
                Self::Text(positions.map(|at| &text.classes[text.codes[at] as usize]).collect())
            }
        }
    }

    /// The labels, if they are numbers.
    pub fn as_numeric(&self) -> Option<&[f64]> {
        match self {
            Self::Numeric(values) => Some(values),
            Self::Text(_) => None,
        }
    }
}

/// Text labels, with each distinct text stored once. Collect strings to make them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TextLabels {
    pub(crate) classes: Vec<String>,
    pub(crate) codes: Vec<u32>,
}

impl TextLabels {
    /// The distinct labels, in ascending order.
    pub fn classes(&self) -> &[String] {
        &self.classes
    }

    /// For each row, the position of its label in [`classes`](Self::classes).
    pub fn codes(&self) -> &[u32] {
        &self.codes
    }

    /// Each row's label.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.codes.iter().map(|&code| self.classes[code as usize].as_str())
    }
}

impl<S: AsRef<str>> FromIterator<S> for TextLabels {
    fn from_iter<I: IntoIterator<Item = S>>(labels: I) -> Self {
        let mut dictionary = crate::dictionary::Dictionary::default();
        let codes: Vec<u32> =
            labels.into_iter().map(|label| dictionary.code(label.as_ref())).collect();
        let (classes, ranks) = dictionary.into_sorted();
        Self { classes, codes: codes.into_iter().map(|code| ranks[code as usize]).collect() }
    }
}
