//! Parsing a block of a table's rows.

use foldhash::HashMap;

use super::cells::{Cell, Cursor};
use super::head::is_comment_mark;
use crate::builder::{Batch, grow};
use crate::error::{Error, Result, quoted};
use crate::input::Block;
use crate::spelling::{self, Evidence, Kind};
use crate::{Carried, DecimalMark, ReadOptions, number, strings};

/// What the parser does with a column.
#[derive(Debug, Clone, Copy)]
pub(super) enum Action {
    Skip,
    /// Its place among the numbers of a row, which end with the label.
    Number(usize),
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
    /// The numeric features alone, with 0 for each of `odd`.
    pub(super) batch: Batch,
    pub(super) labels: Vec<f64>,
    pub(super) texts: Vec<Texts>,
    /// The cells among numbers that are none.
    pub(super) odd: Vec<Odd>,
    /// Their texts, one after another.
    pub(super) odd_bytes: Vec<u8>,
    pub(super) carried: Vec<Carried>,
    pub(super) evidence: Evidence,
    /// The lines that start with `Total`, and whether the last row is one.
    pub(super) totals: (Vec<u64>, bool),
    /// For each skipped row of nothing but empty cells, the number of rows above it and its line.
    pub(super) empty_rows: Vec<(usize, u64)>,
    numbers: Vec<f64>,
    codes: Vec<u32>,
}

#[derive(Debug)]
pub(super) struct Odd {
    pub(super) row: usize,
    pub(super) place: usize,
    pub(super) line: u64,
    /// Where its text ends in `odd_bytes`.
    pub(super) end: usize,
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
    fn code(&mut self, cell: &Cell) -> Result<u32> {
        match self.distinct.get(&*cell.text) {
            Some(&(code, _)) => Ok(code),
            None => self.insert(cell),
        }
    }

    fn insert(&mut self, cell: &Cell) -> Result<u32> {
        self.distinct.try_reserve(1).map_err(Error::out_of_memory)?;
        let code = self.distinct.len() as u32;
        let mut key = Vec::new();
        grow(&mut key, cell.text.len())?;
        key.extend_from_slice(&cell.text);
        self.distinct.insert(key, (code, cell.line));
        Ok(code)
    }
}

pub(super) struct Parser<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) delimiter: u8,
    pub(super) mark: Option<DecimalMark>,
    /// Whether the rows are a program's records, among which are no comments, gaps or totals.
    pub(super) is_exact: bool,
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
        let is_number = |word: &String| spelling::kind(word.as_bytes()) == Kind::Number;
        let can_hurry = !self.options.missing_words.iter().any(is_number);
        let mut cursor =
            Cursor { rest: &block.text, line: block.first_line, delimiter: self.delimiter };
        let mut cells = Vec::new();
        while !cursor.rest.is_empty() {
            let mut start = cursor;
            if can_hurry && let Some(after) = self.usual_row(cursor, out) {
                (cursor, out.totals.1) = (after, false);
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
                carried.push(&cells[position].text)?;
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
                    out.codes[place] = out.texts[place].code(&cell).ok()?;
                }
            }
            if cursor.leave_cell()? != (position + 1 == self.actions.len()) {
                return None;
            }
        }
        Some(cursor)
    }

    /// Whether the cells are a gap or a comment. A row that starts with `#` is data where it could be.
    fn is_no_row(&self, cells: &[Cell], is_quoted: bool, out: &mut Parsed) -> bool {
        let (first, width) = (&*cells[0].text, self.actions.len());
        // `""` is how a lone empty cell is told from an empty line.
        if cells.len() == 1 && first.is_empty() && is_quoted && width == 1 {
            false
        } else if self.is_exact {
            cells.len() == 1 && first.is_empty()
        } else if cells.iter().all(Cell::is_empty) {
            if cells.len() >= width {
                out.empty_rows.push((out.batch.ends.len(), cells[0].line));
            }
            true
        } else if is_comment_mark(first) {
            cells.len() != width || width == 1 || !self.starts_with_text
        } else {
            first.starts_with(b"#") && cells.len() == 1 && width > 1
        }
    }

    fn any_row(&self, cells: &[Cell], out: &mut Parsed) -> Result<()> {
        let (width, line) = (self.actions.len(), cells[0].line);
        if cells.len() < width || !cells[width..].iter().all(Cell::is_empty) {
            let (found, first) = (strings::counted(cells.len(), "cell"), quoted(&cells[0].text));
            let message =
                format!("the row has {found}, but the table has {width}; it starts with {first}");
            return Err(Error::malformed(message)
                .at_line(line)
                .at_column(cells.len().min(width) + 1));
        }
        let first_filled = cells.iter().find(|cell| !cell.is_empty());
        out.totals.1 = !self.is_exact && first_filled.is_some_and(|cell| is_total(&cell.text));
        out.totals.0.extend(out.totals.1.then_some(line));
        for (position, (cell, &action)) in cells.iter().zip(&self.actions).enumerate() {
            match action {
                Action::Skip => {}
                Action::Text(place) => out.codes[place] = out.texts[place].code(cell)?,
                Action::Number(place) => {
                    let value = self.number(cell, position, &mut out.evidence);
                    out.numbers[place] = value.unwrap_or(0.0);
                    if value.is_none() {
                        grow(&mut out.odd, 1)?;
                        grow(&mut out.odd_bytes, cell.text.len())?;
                        out.odd_bytes.extend_from_slice(&cell.text);
                        let (row, end) = (out.batch.ends.len(), out.odd_bytes.len());
                        out.odd.push(Odd { row, place, line: cell.line, end });
                    }
                }
            }
        }
        Ok(())
    }

    fn number(&self, cell: &Cell, position: usize, evidence: &mut Evidence) -> Option<f64> {
        if spelling::is_missing(&cell.text) || self.options.is_missing_word(&cell.text) {
            return None;
        }
        match self.mark {
            Some(mark) => spelling::value(&cell.text, mark),
            None => evidence.read(&cell.text, cell.line, position + 1),
        }
    }
}

pub(super) fn is_total(first_cell: &[u8]) -> bool {
    let word = first_cell.strip_suffix(b":").unwrap_or(first_cell);
    ["total", "totals", "grand total", "sum"]
        .iter()
        .any(|total| word.eq_ignore_ascii_case(total.as_bytes()))
}
