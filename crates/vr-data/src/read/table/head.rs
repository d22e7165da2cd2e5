//! A table's first rows, from which its layout is told.

use std::collections::BTreeMap;

use super::cells::{Cell, Cursor};
use crate::builder::grow;
use crate::error::{Error, Result};
use crate::input::Block;
use crate::spelling::{Kind, kind};
use crate::strings;

/// A row among a table's first.
#[derive(Debug, Clone)]
pub(super) struct Row<'a> {
    pub(super) cells: Vec<Cell<'a>>,
    pub(super) kinds: Vec<Kind>,
    /// Where the text after it starts, or the sheet's next row.
    pub(super) end: usize,
    /// Whether its first cell is in quotes.
    is_quoted: bool,
}

impl<'a> Row<'a> {
    pub(super) fn of_names(cells: Vec<Cell<'a>>, end: usize) -> Self {
        Self { kinds: vec![Kind::Word; cells.len()], cells, end, is_quoted: false }
    }

    /// The row, unless it is empty.
    pub(super) fn of_cells(
        cells: Vec<Cell<'a>>,
        end: usize,
        is_quoted: bool,
    ) -> Result<Option<Self>> {
        if cells.iter().all(Cell::is_empty) {
            return Ok(None);
        }
        let mut kinds = Vec::new();
        grow(&mut kinds, cells.len())?;
        kinds.extend(cells.iter().map(|cell| kind(&cell.text)));
        Ok(Some(Self { cells, kinds, end, is_quoted }))
    }

    pub(super) fn line(&self) -> u64 {
        self.cells[0].line
    }

    pub(super) fn starts_with_hash(&self) -> bool {
        self.cells[0].text.starts_with(b"#")
    }

    pub(super) fn is_comment(&self) -> bool {
        is_comment_mark(&self.cells[0].text) || (self.starts_with_hash() && self.cells.len() == 1)
    }

    /// The cells, read as the names of columns.
    pub(super) fn names(&self) -> Vec<String> {
        self.cells.iter().map(|cell| strings::clean(&cell.text)).collect()
    }

    /// Whoever quotes `"# of rooms"` at the start of a full row means it as a cell.
    pub(super) fn is_quoted_and_full(&self) -> bool {
        self.is_quoted && self.cells.len() > 1 && self.n_filled() == self.cells.len()
    }

    /// The number of cells that are not empty. That above pandas' row names counts too.
    pub(super) fn n_filled(&self) -> usize {
        let is_filled = |kind: &&Kind| **kind != Kind::Empty;
        let corner =
            self.cells[0].is_empty() && self.kinds[1..].iter().all(|kind| is_filled(&kind));
        self.kinds.iter().filter(is_filled).count() + usize::from(corner)
    }

    pub(super) fn extent(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// The comment as a row, which is how NumPy writes a header.
    pub(super) fn uncommented(&self, delimiter: u8) -> Option<Self> {
        let mut row = self.clone();
        let name = self.cells[0].text[1..].trim_ascii().to_vec();
        if !name.is_empty() {
            (row.kinds[0], row.cells[0].text) = (kind(&name), name.into());
        } else if delimiter == b' ' {
            row.kinds.remove(0);
            row.cells.remove(0);
        }
        (!row.cells.is_empty()).then_some(row)
    }
}

/// `#` or `# note`, but not `#ff0000` or `#N/A`.
fn is_comment_mark(first_cell: &[u8]) -> bool {
    matches!(first_cell, [b'#'] | [b'#', b' ' | b'\t' | b'#', ..])
}

/// Whether a row below the header is a comment. One that starts with `#` is data where it could be.
pub(super) fn is_comment(
    first: &[u8],
    n_cells: usize,
    width: usize,
    starts_with_text: bool,
) -> bool {
    if is_comment_mark(first) {
        n_cells != width || width == 1 || !starts_with_text
    } else {
        first.starts_with(b"#") && n_cells == 1 && width > 1
    }
}

/// Up to `count` rows that are not empty, from `offset` on, and the error that cut them short.
pub(super) fn rows_of(
    head: &Block,
    offset: usize,
    delimiter: u8,
    count: usize,
) -> (Vec<Row<'_>>, Option<Error>) {
    let mut cursor = Cursor { rest: &head.text[offset..], line: head.line_at(offset), delimiter };
    let mut rows = Vec::new();
    while !cursor.rest.is_empty() && rows.len() < count {
        let mut cells = Vec::new();
        let is_quoted = cursor.rest[0] == b'"';
        let read = cursor.row(&mut cells);
        let end = head.text.len() - cursor.rest.len();
        match read.and_then(|()| Row::of_cells(cells, end, is_quoted)) {
            Ok(row) => rows.extend(row),
            Err(error) => return (rows, Some(error)),
        }
    }
    (rows, None)
}

/// The most frequent value, the largest of several, and 0 of none.
pub(super) fn most_common(values: impl Iterator<Item = usize>) -> usize {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts.into_iter().max_by_key(|&(value, count)| (count, value)).map_or(0, |(value, _)| value)
}

/// The cells in one column of `rows`.
pub(super) fn column<'r, 'a>(
    rows: &'r [Row<'a>],
    position: usize,
) -> impl Iterator<Item = (&'r Cell<'a>, Kind)> + Clone {
    rows.iter().filter_map(move |row| Some((row.cells.get(position)?, row.kinds[position])))
}

/// Whether a column is one of numbers, in which any word is a stray one.
pub(super) fn is_numeric(rows: &[Row], position: usize) -> bool {
    let count = |wanted| column(rows, position).filter(|&(_, kind)| kind == wanted).count();
    match (count(Kind::Number), count(Kind::Word)) {
        (0, words) => words == 0 && count(Kind::NotFinite) > 0,
        (numbers, words) => numbers >= words,
    }
}
