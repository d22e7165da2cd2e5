//! A table that is held whole, since its columns are known only at its end: a sheet, or JSON.

use std::ops::Range;

use super::{Chunk, Declared, Holds, Records, Value};
use crate::builder::{filled, grow};
use crate::error::Result;
use crate::read::table::cells::Cell;
use crate::read::table::head::{Row, is_comment};
use crate::read::table::rows::{check_width, is_total};

/// The cells that are not empty, by ascending row. Of two in one place, the later counts.
#[derive(Debug, Default)]
pub(in crate::read) struct Grid {
    pub(in crate::read) cells: Vec<Placed>,
    text: Vec<u8>,
    pub(in crate::read) rows: Range<u32>,
    pub(in crate::read) width: usize,
    /// For each column that has one, the unit of its numbers; see [`Declared::unit`].
    pub(in crate::read) units: Vec<(usize, (&'static str, f64))>,
}

#[derive(Debug, Clone, Copy)]
pub(in crate::read) struct Placed {
    /// From 0, so that its line is one more.
    pub(in crate::read) row: u32,
    pub(in crate::read) column: u32,
    /// With where its text starts and ends.
    pub(in crate::read) value: Value<(usize, usize)>,
}

impl Grid {
    pub(in crate::read) fn push(
        &mut self,
        row: u32,
        column: u32,
        value: Value<&[u8]>,
    ) -> Result<()> {
        if let Value::Text(text) | Value::Numeral(text) = value {
            grow(&mut self.text, text.len())?;
        }
        let value = value.map(|text| {
            self.text.extend_from_slice(text);
            (self.text.len() - text.len(), self.text.len())
        });
        grow(&mut self.cells, 1)?;
        self.cells.push(Placed { row, column, value });
        Ok(())
    }

    #[cfg(feature = "xlsx")]
    pub(in crate::read) fn text_bytes(&self) -> usize {
        self.text.len()
    }

    fn value(&self, cell: &Placed) -> Value<&[u8]> {
        cell.value.map(|(start, end)| &self.text[start..end])
    }

    fn cells_from(&self, row: u32) -> &[Placed] {
        &self.cells[self.cells.partition_point(|cell| cell.row < row)..]
    }

    /// Up to `count` rows that are not empty, from which to tell a sheet's layout.
    pub(in crate::read::table) fn head(&self, count: usize) -> Result<Vec<Row<'_>>> {
        let mut rows = Vec::new();
        for placed in self.cells.chunk_by(|a, b| a.row == b.row) {
            let line = u64::from(placed[0].row) + 1;
            let mut cells = filled(self.width, Cell { line, ..Cell::default() })?;
            placed
                .iter()
                .for_each(|cell| cells[cell.column as usize].text = self.value(cell).text());
            // No text in a sheet is a comment by accident.
            rows.extend(Row::of_cells(cells, line as usize, true)?);
            if rows.len() == count {
                break;
            }
        }
        Ok(rows)
    }

    /// What each column holds, in the rows from `first_row` on.
    pub(in crate::read) fn columns(&self, first_row: u32) -> Result<Vec<Declared>> {
        let mut columns = filled(self.width, Declared { is_empty: true, ..Declared::default() })?;
        let mut counts = filled(self.width, (0_usize, 0_usize))?;
        for cell in self.cells_from(first_row) {
            let (n_numbers, n_dates) = &mut counts[cell.column as usize];
            *n_numbers += usize::from(cell.value.is_number());
            *n_dates += usize::from(matches!(cell.value, Value::Moment(_)));
            columns[cell.column as usize].is_empty &= is_blank(&self.value(cell));
        }
        for (column, (n_numbers, n_dates)) in columns.iter_mut().zip(counts) {
            column.holds = match n_numbers {
                _ if n_dates > n_numbers => Holds::Dates,
                0 => Holds::Text,
                _ => Holds::Numbers,
            };
        }
        self.units.iter().for_each(|&(at, unit)| columns[at].unit = Some(unit));
        Ok(columns)
    }

    /// Every row, as a record.
    pub(in crate::read) fn into_records(self) -> impl Records {
        Rows { next: self.rows.start, grid: self, starts_with_text: None }
    }

    /// The rows from `first_row` on as people keep a sheet, with gaps, comments and totals.
    pub(in crate::read::table) fn into_sheet(
        self,
        first_row: u32,
        starts_with_text: bool,
    ) -> impl Records {
        let next = first_row.max(self.rows.start);
        Rows { next, grid: self, starts_with_text: Some(starts_with_text) }
    }
}

fn is_blank(value: &Value<&[u8]>) -> bool {
    matches!(value, Value::Missing | Value::Text(_)) && value.text().is_empty()
}

struct Rows {
    grid: Grid,
    next: u32,
    /// In a sheet, whether the first column holds text.
    starts_with_text: Option<bool>,
}

impl Records for Rows {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<()> {
        let mut rest = self.grid.cells_from(self.next);
        let mut values = filled(self.grid.width, Value::Missing)?;
        while chunk.n_rows < chunk.capacity && self.next < self.grid.rows.end {
            let cells;
            (cells, rest) = rest.split_at(rest.iter().take_while(|c| c.row == self.next).count());
            self.next += 1;
            let line = u64::from(self.next);
            values.fill(Value::Missing);
            cells.iter().for_each(|cell| values[cell.column as usize] = self.grid.value(cell));
            if let Some(starts_with_text) = self.starts_with_text
                && !is_sample(&values, line, starts_with_text, chunk)?
            {
                continue;
            }
            chunk.sinks.iter_mut().zip(&values).try_for_each(|(sink, &at)| sink.push(at, line))?;
            chunk.n_rows += 1;
        }
        Ok(())
    }
}

/// Whether a sheet's row is neither a gap nor a comment.
fn is_sample(
    values: &[Value<&[u8]>],
    line: u64,
    starts_with_text: bool,
    chunk: &mut Chunk,
) -> Result<bool> {
    let width = chunk.sinks.len();
    let first_filled = values.iter().find(|value| !is_blank(value));
    if first_filled.is_none() && values.len() > 1 {
        grow(&mut chunk.remarks.empty_rows, 1)?;
        chunk.remarks.empty_rows.push((chunk.n_rows, line));
        return Ok(false);
    }
    if let Value::Text(_) = values[0]
        && is_comment(&values[0].text(), values.len(), width, starts_with_text)
    {
        return Ok(false);
    }
    if !values[width..].iter().all(is_blank) {
        let cells: Vec<_> = values.iter().map(|value| Cell { text: value.text(), line }).collect();
        check_width(&cells, width)?;
    }
    let says_total =
        |value: &Value<&[u8]>| matches!(value, Value::Text(_)) && is_total(&value.text());
    chunk.remarks.note_row(line, first_filled.is_some_and(says_total));
    Ok(true)
}
