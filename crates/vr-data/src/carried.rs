//! Columns that go along with a data set without being features.

use std::borrow::Cow;

use crate::builder::grow;
use crate::error::{Error, Result, quoted};
use crate::spelling::{self, Evidence};
use crate::{DecimalMark, strings};

/// A table's column as the file has it, with a cell for each row of the data set.
/// Ask for it with [`ReadOptions::carry_column`](crate::ReadOptions::carry_column).
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Carried {
    pub(crate) name: String,
    pub(crate) decimal_mark: Option<DecimalMark>,
    bytes: Vec<u8>,
    ends: Vec<usize>,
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

    /// Each row's number, or `None` where it is missing. Any other cell is an error.
    pub fn numbers(&self) -> Result<Vec<Option<f64>>> {
        let mut evidence = Evidence::default();
        let number = |row: usize| {
            let cell = self.cell(row);
            let value = match self.decimal_mark {
                _ if spelling::is_missing(cell) => return Ok(None),
                Some(mark) => spelling::value(cell, mark),
                None => evidence.read(cell, row as u64 + 1, 1),
            };
            value.map(Some).ok_or_else(|| {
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

    pub(crate) fn push(&mut self, cell: &[u8]) -> Result<()> {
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
        Ok(())
    }

    pub(crate) fn select(&self, rows: &[usize]) -> Result<Self> {
        let mut kept =
            Self { name: self.name.clone(), decimal_mark: self.decimal_mark, ..Self::default() };
        rows.iter().try_for_each(|&row| kept.push(self.cell(row)))?;
        Ok(kept)
    }
}
