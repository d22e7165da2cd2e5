//! Parsing a block of delimited rows, and the form that the rows of any table take.

use foldhash::HashMap;

use super::cells::{Cell, Cursor};
use super::head::is_comment;
use crate::builder::{Batch, grow};
use crate::error::{Error, Result, quoted};
use crate::input::Block;
use crate::spelling::{self, Evidence};
use crate::{Carried, DecimalMark, ReadOptions, number, strings};

/// What the parser does with a column.
#[derive(Debug, Clone, Copy)]
pub(super) enum Action {
    Skip,
    /// Its place among the numbers of a row, which end with the label.
    Number(usize),
    /// As `Number`, for the seconds of typed dates. Any other cell is odd.
    Moment(usize),
    /// Its place among the text columns.
    Text(usize),
}

/// How many columns of each kind a row has.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Shape {
    /// Without the label.
    pub(super) n_numbers: usize,
    pub(super) has_numeric_label: bool,
    pub(super) n_texts: usize,
}

/// The rows of one block.
#[derive(Debug, Default)]
pub(super) struct Parsed {
    /// The numeric features alone, with 0 for each of `odds`.
    pub(super) batch: Batch,
    pub(super) labels: Vec<f64>,
    pub(super) texts: Vec<Texts>,
    pub(super) odds: Odds,
    pub(super) carried: Vec<Carried>,
    pub(super) evidence: Evidence,
    pub(super) remarks: Remarks,
    numbers: Vec<f64>,
    codes: Vec<u32>,
}

/// The rows of a block that may be no samples.
#[derive(Debug, Default)]
pub(super) struct Remarks {
    /// The number of rows that start with `Total`, and the line of the last row if it is one.
    pub(super) totals: (usize, Option<u64>),
    /// For each skipped row of nothing but empty cells, the number of rows above it and its line.
    pub(super) empty_rows: Vec<(usize, u64)>,
}

impl Remarks {
    pub(super) fn note_row(&mut self, line: u64, is_total: bool) {
        self.totals = (self.totals.0 + usize::from(is_total), is_total.then_some(line));
    }
}

/// The cells among numbers that are none.
#[derive(Debug, Default)]
pub(super) struct Odds {
    cells: Vec<Odd>,
    /// Their texts, one after another.
    bytes: Vec<u8>,
}

#[derive(Debug)]
pub(super) struct Odd {
    pub(super) row: usize,
    pub(super) place: usize,
    pub(super) line: u64,
    /// Where its text ends.
    end: usize,
}

impl Odds {
    pub(super) fn push(&mut self, row: usize, place: usize, line: u64, text: &[u8]) -> Result<()> {
        grow(&mut self.cells, 1)?;
        grow(&mut self.bytes, text.len())?;
        self.bytes.extend_from_slice(text);
        self.cells.push(Odd { row, place, line, end: self.bytes.len() });
        Ok(())
    }

    /// Hands out each cell with its text, and is left empty.
    pub(super) fn drain(&mut self, mut take: impl FnMut(&Odd, &[u8]) -> Result<()>) -> Result<()> {
        let mut start = 0;
        for odd in self.cells.drain(..) {
            take(&odd, &self.bytes[std::mem::replace(&mut start, odd.end)..odd.end])?;
        }
        self.bytes.clear();
        Ok(())
    }
}

/// A block's part of a text column.
#[derive(Debug, Default)]
pub(super) struct Texts {
    /// Each distinct cell's code, from 0 in order of appearance, and its first line.
    pub(super) distinct: HashMap<Vec<u8>, (u32, u64)>,
    pub(super) codes: Vec<u32>,
}

impl Texts {
    #[inline]
    pub(super) fn code(&mut self, text: &[u8], line: u64) -> Result<u32> {
        match self.distinct.get(text) {
            Some(&(code, _)) => Ok(code),
            None => self.insert(text, line),
        }
    }

    fn insert(&mut self, text: &[u8], line: u64) -> Result<u32> {
        self.distinct.try_reserve(1).map_err(Error::out_of_memory)?;
        let code = self.distinct.len() as u32;
        let mut key = Vec::new();
        grow(&mut key, text.len())?;
        key.extend_from_slice(text);
        self.distinct.insert(key, (code, line));
        Ok(code)
    }
}

pub(super) struct Parser<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) delimiter: u8,
    pub(super) mark: Option<DecimalMark>,
    /// Whether the first column holds text, so that `# 1` could be one of its cells.
    pub(super) starts_with_text: bool,
    pub(super) actions: Vec<Action>,
    pub(super) shape: Shape,
    /// The positions of the columns to carry along.
    pub(super) carried: Vec<usize>,
}

impl Parser<'_> {
    pub(super) fn parse(&self, block: &Block, out: &mut Parsed) -> Result<()> {
        let Shape { n_numbers, has_numeric_label, n_texts } = self.shape;
        out.batch.reset(block.text.len() / 2)?;
        out.labels.clear();
        out.numbers.resize(n_numbers + 1, 0.0);
        out.codes.resize(n_texts, 0);
        out.texts.resize_with(n_texts, Texts::default);
        out.carried.resize_with(self.carried.len(), Carried::default);
        // The fast path would take a `-999` that stands for a missing value for a number.
        let can_hurry = !self.options.missing_words.has_number()
            && !self.actions.iter().any(|action| matches!(action, Action::Moment(_)));
        let mut cursor =
            Cursor { rest: &block.text, line: block.first_line, delimiter: self.delimiter };
        let mut cells = Vec::new();
        while !cursor.rest.is_empty() {
            let mut start = cursor;
            if can_hurry && let Some(after) = self.usual_row(cursor, out) {
                (cursor, out.remarks.totals.1) = (after, None);
                if !self.carried.is_empty() {
                    start.row(&mut cells)?;
                }
            } else {
                cursor.row(&mut cells)?;
                if self.is_no_row(&cells, start.rest[0] == b'"', out) {
                    continue;
                }
                self.any_row(&cells, out)?;
            }
            out.batch.push_row(&out.numbers[..n_numbers]);
            if has_numeric_label {
                out.labels.push(out.numbers[n_numbers]);
            }
            for (texts, &code) in out.texts.iter_mut().zip(&out.codes) {
                texts.codes.push(code);
            }
            for (carried, &position) in out.carried.iter_mut().zip(&self.carried) {
                carried.push(&cells[position].text, false)?;
            }
        }
        Ok(())
    }

    /// The fast path: plain numbers and texts. It returns the place after the row, or `None` for
    /// [`any_row`](Self::any_row) to start the row again.
    fn usual_row<'t>(&self, mut cursor: Cursor<'t>, out: &mut Parsed) -> Option<Cursor<'t>> {
        let has_points = self.mark.or(out.evidence.sure_mark()) == Some(DecimalMark::Point);
        for (position, &action) in self.actions.iter().enumerate() {
            if let Action::Number(place) = action {
                cursor.skip_padding();
                let (value, rest) = number::leading_number(cursor.rest)?;
                if !has_points && cursor.rest[..cursor.rest.len() - rest.len()].contains(&b'.') {
                    return None;
                }
                (out.numbers[place], cursor.rest) = (value, rest);
            } else {
                let cell = cursor.cell().ok()?;
                if position == 0 && (matches!(*cell.text, [] | [b'#', ..]) || is_total(&cell.text))
                {
                    return None;
                }
                if let Action::Text(place) = action {
                    out.codes[place] = out.texts[place].code(&cell.text, cell.line).ok()?;
                }
            }
            if cursor.leave_cell()? != (position + 1 == self.actions.len()) {
                return None;
            }
        }
        Some(cursor)
    }

    /// Whether the cells are a gap or a comment.
    fn is_no_row(&self, cells: &[Cell], is_quoted: bool, out: &mut Parsed) -> bool {
        let (first, width) = (&*cells[0].text, self.actions.len());
        // `""` is how a lone empty cell is told from an empty line.
        if cells.len() == 1 && first.is_empty() && is_quoted && width == 1 {
            false
        } else if cells.iter().all(Cell::is_empty) {
            if cells.len() >= width {
                out.remarks.empty_rows.push((out.batch.ends.len(), cells[0].line));
            }
            true
        } else {
            is_comment(first, cells.len(), width, self.starts_with_text)
        }
    }

    fn any_row(&self, cells: &[Cell], out: &mut Parsed) -> Result<()> {
        check_width(cells, self.actions.len())?;
        let first_filled = cells.iter().find(|cell| !cell.is_empty());
        out.remarks.note_row(cells[0].line, first_filled.is_some_and(|cell| is_total(&cell.text)));
        for (position, (cell, &action)) in cells.iter().zip(&self.actions).enumerate() {
            let (place, value) = match action {
                Action::Skip => continue,
                Action::Text(place) => {
                    out.codes[place] = out.texts[place].code(&cell.text, cell.line)?;
                    continue;
                }
                Action::Moment(place) => (place, None),
                Action::Number(place) => (place, self.number(cell, position, &mut out.evidence)),
            };
            let word = value.and_then(|value| self.options.missing_words.spelling_of(value));
            out.numbers[place] = value.filter(|_| word.is_none()).unwrap_or(0.0);
            if value.is_none() || word.is_some() {
                let text = word.map_or(&*cell.text, str::as_bytes);
                out.odds.push(out.batch.ends.len(), place, cell.line, text)?;
            }
        }
        Ok(())
    }

    fn number(&self, cell: &Cell, position: usize, evidence: &mut Evidence) -> Option<f64> {
        if spelling::is_missing(&cell.text)
            || self.options.missing_words.exactly(&cell.text).is_some()
        {
            return None;
        }
        match self.mark {
            Some(mark) => spelling::value(&cell.text, mark),
            None => evidence.read(&cell.text, cell.line, position + 1),
        }
    }
}

/// A row has a cell for each column, and beyond them only empty ones.
pub(super) fn check_width(cells: &[Cell], width: usize) -> Result<()> {
    if cells.len() >= width && cells[width..].iter().all(Cell::is_empty) {
        return Ok(());
    }
    let (found, first) = (strings::counted(cells.len(), "cell"), quoted(&cells[0].text));
    let message = format!("the row has {found}, but the table has {width}; it starts with {first}");
    Err(Error::malformed(message).at_line(cells[0].line).at_column(cells.len().min(width) + 1))
}

pub(super) fn is_total(first_cell: &[u8]) -> bool {
    let word = first_cell.strip_suffix(b":").unwrap_or(first_cell);
    ["total", "totals", "grand total", "sum"]
        .iter()
        .any(|total| word.eq_ignore_ascii_case(total.as_bytes()))
}
