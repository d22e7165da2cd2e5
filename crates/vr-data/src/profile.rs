//! What a table's columns hold.

use crate::Notice;

/// One column of a table, over all the rows of its file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ColumnProfile {
    /// What it holds.
    pub kind: ColumnKind,
    /// The number of its missing cells.
    pub n_missing: usize,
    /// The number of distinct values in its other cells.
    pub n_distinct: usize,
    /// Why training would refuse it.
    pub problem: Option<Notice>,
}

/// What a table's column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColumnKind {
    /// Numbers.
    Numbers,
    /// Text.
    Text,
    /// Numbers with so many words among them that all are read as text.
    Mixed,
    /// Text of which most rows have their own, such as ids or names.
    Identifiers,
    /// Nothing but missing cells.
    Empty,
    /// It was left out unread.
    Unread,
    /// Dates or times.
    Dates,
}
