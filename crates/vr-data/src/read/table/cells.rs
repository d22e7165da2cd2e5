//! The grammar of a table: rows of cells, quoted as in RFC 4180.

use std::borrow::Cow;

use crate::Setting;
use crate::builder::grow;
use crate::error::{Error, Result};
use crate::input::quotes::{closing_quote, ends_cell, is_padding};
use crate::limits::MAX_TABLE_COLUMNS;

/// A cell's content, without its quotes and the blanks around it.
#[derive(Debug, Clone, Default)]
pub(super) struct Cell<'a> {
    pub(super) text: Cow<'a, [u8]>,
    pub(super) line: u64,
}

impl Cell<'_> {
    pub(super) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }
}

/// A place in text that ends with a line end.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) rest: &'a [u8],
    pub(super) line: u64,
    pub(super) delimiter: u8,
}

impl<'a> Cursor<'a> {
    /// Replaces `cells` with those of the next row.
    pub(super) fn row(&mut self, cells: &mut Vec<Cell<'a>>) -> Result<()> {
        cells.clear();
        loop {
            if cells.len() == MAX_TABLE_COLUMNS {
                let message =
                    format!("the row is past a table's limit of {MAX_TABLE_COLUMNS} columns");
                return Err(Error::too_large(message).at_line(self.line));
            }
            let cell = self.cell().map_err(|error| error.at_column(cells.len() + 1))?;
            grow(cells, 1)?;
            cells.push(cell);
            if self.leave_cell() == Some(true) {
                return Ok(());
            }
        }
    }

    /// Reads up to the end of the next cell.
    #[inline]
    pub(super) fn cell(&mut self) -> Result<Cell<'a>> {
        self.skip_padding();
        if self.rest[0] == b'"' {
            return self.quoted_cell();
        }
        Ok(self.plain_cell(0))
    }

    /// Steps over what ends a cell, if that comes next, and says whether it ends the row too.
    #[inline(always)]
    pub(super) fn leave_cell(&mut self) -> Option<bool> {
        if self.rest[0] == self.delimiter && self.delimiter != b' ' {
            self.rest = &self.rest[1..];
            return Some(false);
        }
        let padded = self.skip_padding();
        let next = self.rest[0];
        if next == b'\n' || next == self.delimiter {
            self.rest = &self.rest[1..];
            self.line += u64::from(next == b'\n');
            return Some(next == b'\n');
        }
        (padded && self.delimiter == b' ').then_some(false)
    }

    #[inline(always)]
    pub(super) fn skip_padding(&mut self) -> bool {
        let length = self.rest.len();
        while is_padding(self.rest[0], self.delimiter) {
            self.rest = &self.rest[1..];
        }
        self.rest.len() < length
    }

    /// The first `known` bytes belong to the cell, whatever they are.
    #[inline]
    fn plain_cell(&mut self, known: usize) -> Cell<'a> {
        let more = self.rest[known..].iter().take_while(|&&byte| !ends_cell(byte, self.delimiter));
        let text;
        (text, self.rest) = self.rest.split_at(known + more.count());
        Cell { text: trim(text).into(), line: self.line }
    }

    fn quoted_cell(&mut self) -> Result<Cell<'a>> {
        let line = self.line;
        let Some(length) = closing_quote(&self.rest[1..]) else {
            return Err(Error::malformed("the quote is never closed").at_line(line));
        };
        let content = &self.rest[1..=length];
        let n_line_ends = content.iter().filter(|&&byte| byte == b'\n').count() as u64;
        let after = Self { rest: &self.rest[length + 2..], line: line + n_line_ends, ..*self };
        if { after }.leave_cell().is_some() {
            *self = after;
            return Ok(Cell { text: unescape(trim(content)), line });
        }
        // `"Hello" she said`, from a writer that never quotes.
        if content.iter().all(|&byte| !ends_cell(byte, self.delimiter)) {
            return Ok(self.plain_cell(length + 2));
        }
        let message = "text follows the closing quote; a quote inside quotes is written twice";
        Err(Error::malformed(message).at_line(line).settled_by(&[Setting::Delimiter]))
    }
}

pub(super) fn trim(text: &[u8]) -> &[u8] {
    let end = text.iter().rposition(|&byte| byte > b' ').map_or(0, |last| last + 1);
    let start = text[..end].iter().position(|&byte| byte > b' ').unwrap_or(0);
    &text[start..end]
}

fn unescape(text: &[u8]) -> Cow<'_, [u8]> {
    if !text.contains(&b'"') {
        return text.into();
    }
    let mut is_second = true;
    let once = |byte: &u8| {
        is_second ^= *byte == b'"';
        *byte != b'"' || is_second
    };
    text.iter().copied().filter(once).collect()
}
