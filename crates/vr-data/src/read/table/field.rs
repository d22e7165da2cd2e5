//! Telling what a column holds, once all of its rows are known.

use super::tally::Tally;
use crate::ColumnKind;
use crate::spelling::{self, Kind};

/// Words are many from one in this many of a column's values on. Ticket codes are a quarter words;
/// slips of the hand are far rarer.
const MANY_WORDS_ONE_IN: usize = 10;

/// Two words may be two slips, however short the column.
const MIN_MANY_WORDS: usize = 3;

/// In a table of up to this many rows, even true categories may come only once each.
const FEW_ROWS: usize = 50;

/// A feature or the label.
#[derive(Debug)]
pub(super) struct Field {
    pub(super) position: usize,
    /// Its place among a row's numbers, if it was parsed as numbers and still is read so.
    pub(super) place: Option<usize>,
    pub(super) tally: Option<Box<Tally>>,
    pub(super) kind: ColumnKind,
}

impl Field {
    pub(super) fn is_text(&self) -> bool {
        matches!(self.kind, ColumnKind::Text | ColumnKind::Mixed | ColumnKind::Identifiers)
    }

    /// Whether it goes into the data set.
    pub(super) fn is_used(&self) -> bool {
        matches!(self.kind, ColumnKind::Numbers | ColumnKind::Text | ColumnKind::Mixed)
    }

    /// The kinds of cell that count as missing. Among text, `NA` is the word that it is.
    pub(super) fn missing_kinds(&self) -> &'static [Kind] {
        if self.is_text() { &[Kind::Empty] } else { &[Kind::Empty, Kind::Missing] }
    }

    /// The kinds of cell that are an error among its numbers.
    pub(super) fn stray_kinds(&self) -> &'static [Kind] {
        match self.place {
            _ if self.is_text() => &[],
            // This is a number with the wrong decimal mark.
            Some(_) => &[Kind::Word, Kind::NotFinite, Kind::Number],
            None => &[Kind::Word, Kind::NotFinite],
        }
    }

    pub(super) fn n_missing(&self) -> usize {
        self.tally.as_ref().map_or(0, |tally| tally.count(self.missing_kinds()))
    }

    pub(super) fn missing_rows(&self) -> impl Iterator<Item = usize> {
        self.tally.iter().flat_map(|tally| tally.rows_of(self.missing_kinds()))
    }

    /// What the cells themselves say that the column holds.
    pub(super) fn observed_kind(&self, n_rows: usize) -> ColumnKind {
        let Some(tally) = &self.tally else { return ColumnKind::Numbers };
        let n_numbers = n_rows - tally.codes.len() + tally.count(&[Kind::Number]);
        let n_words = tally.count(&[Kind::Word]);
        let has_many_words = n_words > n_numbers
            || (n_words >= MIN_MANY_WORDS && MANY_WORDS_ONE_IN * n_words >= n_words + n_numbers);
        // `None` and `-` alone may be categories, but not beside an empty cell or a `nan`.
        let is_blank = |text: &str| spelling::kind(text.as_bytes()) != Kind::Missing;
        match (n_numbers, n_words) {
            (0, 0) if tally.count(&[Kind::NotFinite]) > 0 => ColumnKind::Numbers,
            (0, 0) if tally.entries.iter().any(|entry| is_blank(&entry.text)) => ColumnKind::Empty,
            (0, _) => ColumnKind::Text,
            (_, 0) if self.place.is_none() => ColumnKind::Mixed,
            _ if has_many_words => ColumnKind::Mixed,
            _ => ColumnKind::Numbers,
        }
    }

    /// Whether most of `rows` have a text of their own, which a model could only memorise.
    pub(super) fn identifies(&self, rows: &[usize]) -> bool {
        let n_alone = |tally: &Tally| tally.counts_in(rows).into_iter().filter(|&n| n == 1).count();
        self.is_text()
            && rows.len() > FEW_ROWS
            && self.tally.as_deref().is_some_and(|tally| 2 * n_alone(tally) > rows.len())
    }
}
