//! What the columns of a file mean.

use serde::{Deserialize, Serialize};

use crate::{Calendar, DecimalMark, ReadOptions};

/// How a file's columns map to a matrix's: all that must be kept from training to read a
/// prediction file in the same way. Pass it to [`ReadOptions::schema`](crate::ReadOptions::schema).
///
/// Its serde form is stable. It holds nothing about encoding, compression or separators, so the
/// same data saved another way gives the same columns.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Schema {
    n_cols: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    index_base: Option<IndexBase>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    columns: Vec<Column>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    missing_words: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    decimal_mark: Option<DecimalMark>,
}

/// The index of the first column in a LIBSVM file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum IndexBase {
    /// Indices start at 0.
    Zero = 0,
    /// Indices start at 1.
    One = 1,
}

/// A column of a table, as the file has it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    /// Its name, if the table has a header.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// What became of it.
    pub role: Role,
    /// The mean of its numbers in training, which stands in for a missing one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mean: Option<f64>,
    /// The unit that its numbers came with, such as `$` or `kg`. It is empty if they had only a sign,
    /// such as the brackets of `(35.00)`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
}

/// A mean is finite, and so equal to itself.
impl Eq for Column {}

impl Column {
    pub(crate) fn of_numbers(name: Option<String>) -> Self {
        Self { name, role: Role::Number, mean: None, unit: None }
    }
}

/// What became of a table's column.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Role {
    /// One column of the matrix.
    Number,
    /// One 0/1 column of the matrix for each of these categories, which are in ascending order.
    Categories(Vec<String>),
    /// Labels that are numbers.
    NumericLabel,
    /// Labels that are text.
    TextLabel,
    /// Left out.
    Dropped,
    /// Numbers of which training lacked some. It is two columns of the matrix: the number or its
    /// mean, then 1 where it was missing.
    Imputed,
    /// Dates or times, as a trend and cycles.
    Dates(Box<Calendar>),
}

impl Role {
    pub(crate) fn is_label(&self) -> bool {
        matches!(self, Self::NumericLabel | Self::TextLabel)
    }

    pub(crate) fn holds_numbers(&self) -> bool {
        matches!(self, Self::Number | Self::Imputed | Self::NumericLabel)
    }

    /// Whether its second column of the matrix marks where the first was missing, and has the mean.
    pub fn marks_missing(&self) -> bool {
        match self {
            Self::Dates(calendar) => calendar.marks_missing,
            _ => *self == Self::Imputed,
        }
    }

    /// The number of matrix columns that it yields.
    pub fn width(&self) -> usize {
        match self {
            Self::Number => 1,
            Self::Imputed => 2,
            Self::Categories(categories) => categories.len(),
            Self::Dates(calendar) => calendar.width(),
            Self::NumericLabel | Self::TextLabel | Self::Dropped => 0,
        }
    }
}

impl Schema {
    /// `n_cols` nameless columns, known by position.
    pub fn positional(n_cols: usize) -> Self {
        let (columns, missing_words) = Default::default();
        Self { n_cols, index_base: None, columns, missing_words, decimal_mark: None }
    }

    /// Columns of numbers with these names.
    pub fn named(names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let column = |name| Column::of_numbers(Some(name));
        Self::of_table(names.into_iter().map(Into::into).map(column).collect())
    }

    /// Fixes the index base of LIBSVM files that are read against this schema.
    #[must_use]
    pub fn with_index_base(mut self, base: IndexBase) -> Self {
        self.index_base = Some(base);
        self
    }

    pub(crate) fn of_table(columns: Vec<Column>) -> Self {
        let n_cols = columns.iter().map(|column| column.role.width()).sum();
        Self { columns, ..Self::positional(n_cols) }
    }

    /// Keeps the options that change what a cell means, if they ask for that.
    pub(crate) fn remembering(mut self, options: &ReadOptions) -> Self {
        if options.remembers {
            self.missing_words = options.missing_words.words().map(String::from).collect();
            self.decimal_mark = options.decimal_mark;
        }
        self
    }

    pub(crate) fn columns_mut(&mut self) -> &mut [Column] {
        &mut self.columns
    }

    /// The [remembered](ReadOptions::remember) words for a missing value.
    pub fn missing_words(&self) -> &[String] {
        &self.missing_words
    }

    /// The [remembered](ReadOptions::remember) decimal mark, for a table that does not show its own.
    pub fn decimal_mark(&self) -> Option<DecimalMark> {
        self.decimal_mark
    }

    /// The number of columns in the matrix.
    pub fn n_cols(&self) -> usize {
        self.n_cols
    }

    /// The index base, if the file was LIBSVM text.
    pub fn index_base(&self) -> Option<IndexBase> {
        self.index_base
    }

    /// A table's columns in the file's order; empty for the other formats.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The position of a table's label column in [`columns`](Self::columns).
    pub fn label_column(&self) -> Option<usize> {
        self.columns.iter().position(|column| column.role.is_label())
    }

    /// A name for each column of the matrix, if the file was a table: `age`, `age is missing`,
    /// `colour=red`, `sold in days`, `sold month=May`, or `column 3` without a header.
    pub fn feature_names(&self) -> Option<Vec<String>> {
        let mut names = Vec::new();
        for (position, column) in self.columns.iter().enumerate() {
            let name = column.name.clone().unwrap_or_else(|| format!("column {}", position + 1));
            match &column.role {
                Role::Number => names.push(name),
                Role::Imputed => names.extend([name.clone(), format!("{name} is missing")]),
                Role::Categories(all) => {
                    names.extend(all.iter().map(|one| format!("{name}={one}")))
                }
                Role::Dates(calendar) => names.extend(calendar.feature_names(&name)),
                Role::NumericLabel | Role::TextLabel | Role::Dropped => {}
            }
        }
        (!self.columns.is_empty()).then_some(names)
    }

    /// Whether the parts agree, which those of a deserialised schema need not.
    pub fn is_consistent(&self) -> bool {
        let roles = || self.columns.iter().map(|column| &column.role);
        let ascending = |role: &Role| match role {
            Role::Categories(all) => !all.is_empty() && all.is_sorted_by(|a, b| a < b),
            Role::Dates(calendar) => calendar.is_consistent(),
            _ => true,
        };
        let has_its_mean =
            |column: &Column| column.mean.map_or(!column.role.marks_missing(), f64::is_finite);
        self.n_cols <= crate::limits::MAX_COLUMNS
            && (self.columns.is_empty() || roles().map(Role::width).sum::<usize>() == self.n_cols)
            && roles().filter(|role| role.is_label()).count() <= 1
            && roles().all(ascending)
            && self.columns.iter().all(has_its_mean)
    }
}
