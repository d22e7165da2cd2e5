//! The distinct texts of a column, gathered from all blocks.

use std::collections::BTreeSet;

use super::typed::Value;
use crate::builder::grow;
use crate::dictionary::Dictionary;
use crate::error::{Error, Result, quoted};
use crate::spelling::{self, Kind, MissingWords};
use crate::{ReadOptions, Setting, strings};

/// A line in one of the files that make up a table.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) file: usize,
    pub(super) line: u64,
}

/// One distinct text.
#[derive(Debug, Clone)]
pub(super) struct Entry {
    pub(super) text: String,
    /// `nan` counts as [`Kind::Missing`] here.
    pub(super) kind: Kind,
    pub(super) first: Place,
    pub(super) count: usize,
    /// The number that it proved to be, or a date's seconds.
    pub(super) value: Option<f64>,
}

/// Every cell of a text column, or those of a column of numbers that are no numbers.
#[derive(Debug, Default)]
pub(super) struct Tally {
    dictionary: Dictionary,
    pub(super) entries: Vec<Entry>,
    /// For each cell, a position in `entries`.
    pub(super) codes: Vec<u32>,
    /// Among numbers, the row of each cell.
    pub(super) rows: Vec<u32>,
    /// The user's words for a missing value that were met.
    pub(super) matched: BTreeSet<String>,
    /// Where the first bytes that are not UTF-8 are.
    pub(super) first_foreign: Option<Place>,
}

impl Tally {
    /// The code of a cell's text.
    pub(super) fn admit(
        &mut self,
        cell: &[u8],
        place: Place,
        options: &ReadOptions,
    ) -> Result<u32> {
        check_encoding(cell, place, options, &mut self.first_foreign)?;
        let word = options.missing_words.matching(cell);
        if let Some(word) = word.filter(|&word| !self.matched.contains(word)) {
            self.matched.insert(word.to_owned());
        }
        let cell = if word.is_some() { b"" } else { cell };
        let text = strings::cleaned(cell);
        self.dictionary.reserve()?;
        let code = self.dictionary.code(&text);
        if code as usize == self.entries.len() {
            let kind = match spelling::kind(text.as_bytes()) {
                Kind::NotFinite if spelling::is_missing(text.as_bytes()) => Kind::Missing,
                kind => kind,
            };
            grow(&mut self.entries, 1)?;
            let text = text.into_owned();
            self.entries.push(Entry { text, kind, first: place, count: 0, value: None });
        }
        Ok(code)
    }

    pub(super) fn extend(&mut self, codes: impl ExactSizeIterator<Item = u32>) -> Result<()> {
        grow(&mut self.codes, codes.len())?;
        for code in codes {
            self.entries[code as usize].count += 1;
            self.codes.push(code);
        }
        Ok(())
    }

    /// The row of a cell.
    pub(super) fn row(&self, cell: usize) -> usize {
        self.rows.get(cell).map_or(cell, |&row| row as usize)
    }

    /// Takes away the cell of the last row, if it has one.
    pub(super) fn pop(&mut self, row: usize) {
        if self.codes.len().checked_sub(1).is_some_and(|last| self.row(last) == row) {
            self.rows.pop();
            self.codes.pop().into_iter().for_each(|code| self.entries[code as usize].count -= 1);
        }
    }

    /// Makes the entries missing whose value is one of `words`.
    pub(super) fn match_numbers(&mut self, words: &MissingWords) {
        for entry in &mut self.entries {
            if let Some(word) = entry.value.and_then(|value| words.spelling_of(value)) {
                (entry.kind, entry.value) = (Kind::Empty, None);
                self.matched.insert(word.to_owned());
            }
        }
    }

    /// Turns the odd cells of a column of numbers into the whole column as text. The numbers'
    /// own spelling is gone, so each gets its shortest.
    pub(super) fn add_values<'a>(
        &mut self,
        values: impl Iterator<Item = Value<&'a [u8]>>,
        options: &ReadOptions,
    ) -> Result<()> {
        let rows = std::mem::take(&mut self.rows);
        let mut odd = rows.into_iter().zip(std::mem::take(&mut self.codes)).peekable();
        self.entries.iter_mut().for_each(|entry| entry.count = 0);
        let place = self.entries.first().map(|entry| entry.first).unwrap_or_default();
        for (row, value) in (0..).zip(values) {
            let code = match odd.next_if(|&(odd_row, _)| odd_row == row) {
                Some((_, code)) => code,
                None => self.admit(&value.text(), place, options)?,
            };
            self.extend([code].into_iter())?;
        }
        Ok(())
    }

    /// The entries of these kinds, in order of appearance.
    pub(super) fn of_kind(&self, kinds: &[Kind]) -> impl Iterator<Item = &Entry> + Clone {
        self.entries.iter().filter(move |entry| entry.count > 0 && kinds.contains(&entry.kind))
    }

    /// The number of cells of these kinds.
    pub(super) fn count(&self, kinds: &[Kind]) -> usize {
        self.of_kind(kinds).map(|entry| entry.count).sum()
    }

    /// The rows whose cell is of these kinds.
    pub(super) fn rows_of(&self, kinds: &[Kind]) -> impl Iterator<Item = usize> {
        let n_searched = if self.count(kinds) > 0 { self.codes.len() } else { 0 };
        (0..n_searched)
            .filter(move |&cell| kinds.contains(&self.entries[self.codes[cell] as usize].kind))
            .map(|cell| self.row(cell))
    }

    /// How often each entry of a text column comes in `rows`.
    pub(super) fn counts_in(&self, rows: &[usize]) -> Vec<usize> {
        if rows.len() == self.codes.len() {
            return self.entries.iter().map(|entry| entry.count).collect();
        }
        let mut counts = vec![0; self.entries.len()];
        rows.iter().for_each(|&row| counts[self.codes[row] as usize] += 1);
        counts
    }
}

/// Notes the first place that is not UTF-8. Where an encoding was named, such text is an error.
pub(super) fn check_encoding(
    cell: &[u8],
    place: Place,
    options: &ReadOptions,
    first_foreign: &mut Option<Place>,
) -> Result<()> {
    let text = str::from_utf8(cell);
    if let Some(name) = &options.encoding
        && text.ok().is_none_or(|text| text.contains(char::REPLACEMENT_CHARACTER))
    {
        let message = format!("{} is not valid in the encoding {}", quoted(cell), quoted(name));
        return Err(Error::mismatch(message).at_line(place.line).settled_by(&[Setting::Encoding]));
    }
    if text.is_err() {
        first_foreign.get_or_insert(place);
    }
    Ok(())
}
