//! Labels as users have them: numbers or text.

use std::fmt;

use vr_data::{Labels, TextLabels};

use crate::error::{Result, require, require_length};

/// One label or prediction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Label<'a> {
    /// A number. It prints with the fewest digits that read back exactly.
    Number(f64),
    /// A name.
    Text(&'a str),
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Number(value) if value == 0.0 || (1e-5..1e16).contains(&value.abs()) => {
                fmt::Display::fmt(&value, f)
            }
            Self::Number(value) => fmt::LowerExp::fmt(&value, f),
            Self::Text(text) => f.pad(text),
        }
    }
}

/// A borrowed label for each row. Slices, arrays and vectors of `f64` convert into it, and so do
/// the labels of `vr-data`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Targets<'a> {
    /// Classes or regression targets.
    Numeric(&'a [f64]),
    /// Named classes.
    Text(&'a TextLabels),
    /// A regression's targets: this many for one row after another.
    Many(&'a [f64], usize),
}

impl Targets<'_> {
    /// The number of rows.
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Numeric(values) => values.len(),
            Self::Text(text) => text.codes().len(),
            Self::Many(values, per_row) => values.len() / per_row.max(1),
        }
    }

    pub(crate) fn per_row(self) -> usize {
        if let Self::Many(_, per_row) = self { per_row } else { 1 }
    }

    /// The same labels, if they suit `n_rows` rows. A single target becomes `Numeric`.
    pub(crate) fn checked(self, n_rows: usize) -> Result<Self> {
        let per_row = self.per_row();
        require(per_row > 0, "the number of targets", 0.0, "at least 1")?;
        let (Self::Numeric(values) | Self::Many(values, _)) = self else {
            return require_length("labels", self.len(), n_rows).map(|()| self);
        };
        require_length("labels", values.len(), n_rows.saturating_mul(per_row))?;
        Ok(if per_row == 1 { Self::Numeric(values) } else { self })
    }
}

impl<'a> From<&'a [f64]> for Targets<'a> {
    fn from(values: &'a [f64]) -> Self {
        Self::Numeric(values)
    }
}

impl<'a, const N: usize> From<&'a [f64; N]> for Targets<'a> {
    fn from(values: &'a [f64; N]) -> Self {
        Self::Numeric(values)
    }
}

impl<'a> From<&'a Vec<f64>> for Targets<'a> {
    fn from(values: &'a Vec<f64>) -> Self {
        Self::Numeric(values)
    }
}

impl<'a> From<&'a TextLabels> for Targets<'a> {
    fn from(text: &'a TextLabels) -> Self {
        Self::Text(text)
    }
}

impl<'a> From<&'a Labels> for Targets<'a> {
    fn from(labels: &'a Labels) -> Self {
        match labels {
            Labels::Numeric(values) => Self::Numeric(values),
            Labels::Text(text) => Self::Text(text),
        }
    }
}

/// A classifier's distinct labels, in ascending order.
#[derive(Clone, Debug, PartialEq)]
pub enum Classes {
    /// Numbers.
    Numeric(Vec<f64>),
    /// Names, ordered by code point.
    Text(Vec<String>),
}

impl Classes {
    /// The number of classes.
    pub fn count(&self) -> usize {
        match self {
            Self::Numeric(values) => values.len(),
            Self::Text(names) => names.len(),
        }
    }

    /// The label of class number `class`.
    ///
    /// # Panics
    /// If there is no such class.
    pub fn label(&self, class: usize) -> Label<'_> {
        match self {
            Self::Numeric(values) => Label::Number(values[class]),
            Self::Text(names) => Label::Text(&names[class]),
        }
    }

    /// The labels, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Label<'_>> {
        (0..self.count()).map(|class| self.label(class))
    }

    /// The number of the class with this label. A number and its text are the same label.
    pub fn position(&self, label: Label<'_>) -> Option<usize> {
        match (self, label) {
            (Self::Numeric(values), Label::Number(value)) => {
                values.binary_search_by(|class| (class + 0.0).total_cmp(&(value + 0.0))).ok()
            }
            (Self::Numeric(_), Label::Text(text)) => {
                self.position(Label::Number(text.trim().parse().ok()?))
            }
            (Self::Text(names), Label::Text(text)) => {
                names.binary_search_by(|name| name.as_str().cmp(text)).ok()
            }
            (Self::Text(names), Label::Number(value)) => {
                names.iter().position(|name| name.parse() == Ok(value))
            }
        }
    }

    /// Each row's class, where its label is one.
    pub(crate) fn positions(&self, targets: Targets<'_>) -> Vec<Option<usize>> {
        match targets {
            Targets::Numeric(values) | Targets::Many(values, _) => {
                values.iter().map(|&value| self.position(Label::Number(value))).collect()
            }
            Targets::Text(text) => {
                let of_code: Vec<_> =
                    text.classes().iter().map(|name| self.position(Label::Text(name))).collect();
                text.codes().iter().map(|&code| of_code[code as usize]).collect()
            }
        }
    }

    pub(crate) fn are_ascending(&self) -> bool {
        match self {
            Self::Numeric(values) => {
                values.iter().all(|value| value.is_finite()) && values.is_sorted_by(|a, b| a < b)
            }
            Self::Text(names) => names.is_sorted_by(|a, b| a < b),
        }
    }

    pub(crate) fn select(&self, kept: &[usize]) -> Self {
        match self {
            Self::Numeric(values) => Self::Numeric(kept.iter().map(|&k| values[k]).collect()),
            Self::Text(names) => Self::Text(kept.iter().map(|&k| names[k].clone()).collect()),
        }
    }

    /// One label for a message: text is quoted, and its control characters are escaped.
    pub(crate) fn quoted(&self, class: usize) -> String {
        match self.label(class) {
            Label::Text(text) => format!("{text:?}"),
            number => number.to_string(),
        }
    }
}

/// The first few labels, for a message.
impl fmt::Display for Classes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 10;
        let shown: Vec<_> = (0..self.count().min(SHOWN)).map(|class| self.quoted(class)).collect();
        f.write_str(&shown.join(", "))?;
        match self.count() - shown.len() {
            0 => Ok(()),
            rest => write!(f, " and {rest} more"),
        }
    }
}
