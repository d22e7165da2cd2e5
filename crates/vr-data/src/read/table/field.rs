//! Telling what a column holds, once all of its rows are known.

use super::tally::{Entry, Tally};
use crate::spelling::{self, Kind, Unit};
use crate::{Calendar, ColumnKind, DecimalMark};

/// Words are many from one in this many of a column's values on. Ticket codes are a quarter words;
/// slips of the hand are far rarer.
const MANY_WORDS_ONE_IN: usize = 10;

/// Two words may be two slips, however short the column.
const MIN_MANY_WORDS: usize = 3;

/// In a table of up to this many rows, even true categories may come only once each.
const FEW_ROWS: usize = 50;

/// Whether `n_odd` cells beside `n_usual` others are too many to be slips.
pub(super) fn are_many(n_odd: usize, n_usual: usize) -> bool {
    n_odd > n_usual || (n_odd >= MIN_MANY_WORDS && MANY_WORDS_ONE_IN * n_odd >= n_odd + n_usual)
}

/// A feature or the label.
#[derive(Debug)]
pub(super) struct Field {
    pub(super) position: usize,
    /// Its place among a row's numbers, if it was parsed as numbers and still is read so.
    pub(super) place: Option<usize>,
    pub(super) tally: Option<Box<Tally>>,
    pub(super) kind: ColumnKind,
    /// Each row's number or seconds, unless they are all at its `place`.
    pub(super) values: Option<Vec<f64>>,
    pub(super) unit: Option<Unit>,
    /// The decimal mark of its amounts, which may differ from the table's.
    pub(super) mark: Option<DecimalMark>,
    pub(super) calendar: Option<Box<Calendar>>,
}

impl Field {
    pub(super) fn new(position: usize, place: Option<usize>, tally: Option<Box<Tally>>) -> Self {
        let (values, unit, mark, calendar) = Default::default();
        Self { position, place, tally, kind: ColumnKind::Numbers, values, unit, mark, calendar }
    }

    pub(super) fn is_text(&self) -> bool {
        matches!(self.kind, ColumnKind::Text | ColumnKind::Mixed | ColumnKind::Identifiers)
    }

    /// Whether it goes into the data set.
    pub(super) fn is_used(&self) -> bool {
        use ColumnKind::{Dates, Mixed, Numbers, Text};
        matches!(self.kind, Numbers | Text | Mixed | Dates)
    }

    /// The kinds of cell that count as missing. Among text, `NA` is the word that it is.
    pub(super) fn missing_kinds(&self) -> &'static [Kind] {
        if self.is_text() { &[Kind::Empty] } else { &[Kind::Empty, Kind::Missing] }
    }

    /// The cells that are an error among numbers or dates.
    pub(super) fn strays(&self) -> impl Iterator<Item = &Entry> + Clone {
        let filled =
            self.tally.iter().flat_map(|t| t.of_kind(&[Kind::Word, Kind::NotFinite, Kind::Number]));
        filled.filter(|entry| entry.value.is_none())
    }

    /// The number of its tally's cells of this kind.
    pub(super) fn count(&self, kind: Kind) -> usize {
        self.tally.as_ref().map_or(0, |tally| tally.count(&[kind]))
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
        // `None` and `-` alone may be categories, but not beside an empty cell or a `nan`.
        let is_blank = |entry: &Entry| {
            entry.count > 0 && spelling::kind(entry.text.as_bytes()) != Kind::Missing
        };
        match (n_numbers, n_words) {
            (0, 0) if tally.count(&[Kind::NotFinite]) > 0 => ColumnKind::Numbers,
            (0, 0) if tally.entries.iter().any(is_blank) => ColumnKind::Empty,
            (0, _) => ColumnKind::Text,
            _ if are_many(n_words, n_numbers) => ColumnKind::Mixed,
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
