//! Columns that go along with a data set without being features.

use std::borrow::Cow;

use crate::builder::grow;
use crate::error::{Error, Result, quoted};
use crate::spelling::{self, Amount, Evidence, MissingWords};
use crate::{DecimalMark, strings};

/// A table's column as the file has it, with a cell for each row of the data set.
/// Ask for it with [`ReadOptions::carry_column`](crate::ReadOptions::carry_column).
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Carried {
    pub(crate) name: String,
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) missing_words: MissingWords,
    /// Whether its numbers may have a unit.
    pub(crate) interprets: bool,
    bytes: Vec<u8>,
    ends: Vec<usize>,
    /// Whether each cell came as a number, and so is spelled with a point.
    is_typed: Vec<bool>,
}

impl Carried {
    /// Its name in the header, or `column 3` without one.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text of a row's cell.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn text(&self, row: usize) -> Cow<'_, str> {
        strings::cleaned(self.cell(row))
    }

    /// Each row's number, or `None` where it is missing. Any other cell is an error. If the table was
    /// [interpreted](crate::ReadOptions::interpret), the numbers may all be in one unit.
    pub fn numbers(&self) -> Result<Vec<Option<f64>>> {
        let (mut evidence, mut unit) = (Evidence::default(), None);
        let number = |row: usize| {
            let cell = self.cell(row);
            if spelling::is_missing(cell) || self.missing_words.exactly(cell).is_some() {
                return Ok(None);
            }
            let mut read = |digits: &[u8], usual| match self.decimal_mark.or(usual) {
                _ if self.is_typed[row] => crate::number::finite(digits),
                Some(mark) => spelling::value(digits, mark),
                None => evidence.read(digits, row as u64 + 1, 1),
            };
            let value = read(cell, None).or_else(|| {
                let text = self.text(row);
                let amount = Amount::parse(&text).filter(|a| self.interprets && a.is_measure)?;
                let fits = amount.unit.0.is_empty()
                    || *unit.get_or_insert_with(|| amount.unit.clone()) == amount.unit;
                let usual = amount.unit.takes_point().then_some(DecimalMark::Point);
                read(amount.digits.as_bytes(), usual)
                    .filter(|_| fits)
                    .map(|size| amount.signed(size))
            });
            let is_known = |&value: &f64| self.missing_words.spelling_of(value).is_none();
            value.map(|value| Some(value).filter(is_known)).ok_or_else(|| {
                let message = format!("{} in {} is not a number", quoted(cell), quoted(&self.name));
                Error::malformed(message).at_line(row as u64 + 1).in_rows()
            })
        };
        let numbers = (0..self.ends.len()).map(number).collect::<Result<_>>()?;
        evidence.verdict(b',').map_err(Error::in_rows)?;
        Ok(numbers)
    }

    fn cell(&self, row: usize) -> &[u8] {
        let start = row.checked_sub(1).map_or(0, |above| self.ends[above]);
        &self.bytes[start..self.ends[row]]
    }

    /// The words for a missing value that it has.
    pub(crate) fn matched_words(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len()).filter_map(|row| self.missing_words.matching(self.cell(row)))
    }

    pub(crate) fn pop(&mut self) {
        self.is_typed.pop();
        self.ends.pop();
        self.bytes.truncate(self.ends.last().copied().unwrap_or(0));
    }

    pub(crate) fn push(&mut self, cell: &[u8], is_typed: bool) -> Result<()> {
        grow(&mut self.is_typed, 1)?;
        self.is_typed.push(is_typed);
        grow(&mut self.bytes, cell.len())?;
        grow(&mut self.ends, 1)?;
        self.bytes.extend_from_slice(cell);
        self.ends.push(self.bytes.len());
        Ok(())
    }

    /// Takes the cells of `later`, and leaves it empty.
    pub(crate) fn append(&mut self, later: &mut Self) -> Result<()> {
        grow(&mut self.bytes, later.bytes.len())?;
        grow(&mut self.ends, later.ends.len())?;
        self.ends.extend(later.ends.drain(..).map(|end| self.bytes.len() + end));
        self.bytes.append(&mut later.bytes);
        grow(&mut self.is_typed, later.is_typed.len())?;
        self.is_typed.append(&mut later.is_typed);
        Ok(())
    }

    pub(crate) fn select(&self, rows: &[usize]) -> Result<Self> {
        let (name, missing_words) = (self.name.clone(), self.missing_words.clone());
        let (bytes, ends, is_typed) = Default::default();
        let mut kept = Self { name, missing_words, bytes, ends, is_typed, ..*self };
        rows.iter().try_for_each(|&row| kept.push(self.cell(row), self.is_typed[row]))?;
        Ok(kept)
    }
}
