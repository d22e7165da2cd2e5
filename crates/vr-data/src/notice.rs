//! Choices that a reader made and that its user should hear of.

use std::fmt;

use crate::{Error, Setting};

/// Something worth telling about a file that was read without error.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Notice {
    kind: NoticeKind,
    message: String,
    settings: Vec<Setting>,
}

/// What a [`Notice`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoticeKind {
    /// Columns that the schema does not know were ignored.
    UnknownColumns,
    /// Categories that the schema does not know were read as all zeros.
    UnknownCategories,
    /// Text columns became one column a category.
    OneHot,
    /// Categories or text labels differ only in case, width or punctuation, and were kept apart.
    LookAlikes,
    /// The label column was chosen by default.
    LabelColumn,
    /// A title, a sheet, a row of totals, or a column that is empty or holds row names or ids, was left out.
    Skipped,
    /// The text is not UTF-8, and its encoding was assumed.
    Encoding,
    /// Missing cells were filled in, or their rows were left out.
    Missing,
    /// Cells are missing in a column where training had none.
    UnexpectedMissing,
    /// Labels were matched to classes that are spelled a little differently.
    MatchedLabels,
    /// Columns were read as dates, or as numbers with a unit.
    Interpreted,
    /// Something that may be a fault of the file. With
    /// [`profile`](crate::ReadOptions::profile), also what would otherwise be an error.
    Problem,
}

impl Notice {
    pub(crate) fn new(kind: NoticeKind, message: String, settings: &[Setting]) -> Self {
        Self { kind, message, settings: settings.to_vec() }
    }

    /// What would have been an error, had the file not been read only to describe it.
    pub(crate) fn of_problem(error: &Error) -> Self {
        Self::new(NoticeKind::Problem, error.to_string(), error.settings())
    }

    /// What the notice is about.
    pub fn kind(&self) -> NoticeKind {
        self.kind
    }

    /// The options that would change the choice.
    pub fn settings(&self) -> &[Setting] {
        &self.settings
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
