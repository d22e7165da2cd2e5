//! Typed rows as comma-separated text, so that one reader decides what every table means.

use std::io::{self, Read};

use super::table::Text;
use crate::builder::grow;
use crate::error::Result;
use crate::input::Blocks;
use crate::{DecimalMark, Format, ReadOptions, strings};

/// Cells, each followed by a comma or a line end. A row is always one line.
#[derive(Clone)]
pub(super) struct Records {
    pub(super) text: Vec<u8>,
    /// Numbers must agree with the mark that the user named for those stored as text.
    has_decimal_comma: bool,
}

impl Records {
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            text: Vec::new(),
            has_decimal_comma: options.decimal_mark == Some(DecimalMark::Comma),
        }
    }

    /// Adds what is in this form already.
    pub(super) fn raw(&mut self, text: &[u8]) -> Result<()> {
        grow(&mut self.text, text.len())?;
        self.text.extend_from_slice(text);
        Ok(())
    }

    pub(super) fn empty(&mut self) -> Result<()> {
        self.raw(b",")
    }

    pub(super) fn text(&mut self, text: &[u8]) -> Result<()> {
        // Each byte may be a quote to write twice.
        grow(&mut self.text, 2 * text.len() + 3)?;
        self.text.push(b'"');
        for (at, &byte) in text.iter().enumerate() {
            match byte {
                b'"' => self.text.extend_from_slice(b"\"\""),
                b'\r' if text.get(at + 1) == Some(&b'\n') => {}
                b'\r' | b'\n' => self.text.push(strings::LINE_BREAK),
                _ => self.text.push(byte),
            }
        }
        self.text.extend_from_slice(b"\",");
        Ok(())
    }

    /// A number that is spelled with a point.
    pub(super) fn numeral(&mut self, digits: &[u8]) -> Result<()> {
        if self.has_decimal_comma {
            let comma = |&byte: &u8| if byte == b'.' { b',' } else { byte };
            return self.text(&digits.iter().map(comma).collect::<Vec<_>>());
        }
        self.raw(digits)?;
        self.empty()
    }

    /// Ends the row, which has a cell.
    pub(super) fn end_row(&mut self) -> Result<()> {
        self.text.pop();
        // An empty line would be no row.
        let is_lone_gap = matches!(self.text[..], [] | [.., b'\n']);
        self.raw(if is_lone_gap { b"\"\"\n" } else { b"\n" })
    }
}

#[cfg(any(feature = "parquet", feature = "xlsx"))]
impl Records {
    pub(super) fn number(&mut self, value: f64) -> Result<()> {
        match value {
            _ if value.is_nan() => self.empty(),
            _ if value.is_infinite() => self.display(value),
            _ => {
                self.numeral(crate::spelling::shortest(value, &mut zmij::Buffer::new()).as_bytes())
            }
        }
    }

    /// In the spelling of pandas.
    pub(super) fn boolean(&mut self, value: bool) -> Result<()> {
        self.display(if value { "True" } else { "False" })
    }

    /// Something short that prints without a comma or a quote, such as an integer or a date.
    pub(super) fn display(&mut self, value: impl std::fmt::Display) -> Result<()> {
        use std::io::Write;
        const ROOM: usize = 64;
        grow(&mut self.text, ROOM)?;
        write!(self.text, "{value},").map_err(crate::Error::io)
    }
}

/// A table of `records` and then of the rows that `more` adds, a few at each call, until it returns
/// `false`. The first line has the number `first_line`.
pub(super) fn table<'a>(
    format: Format,
    records: Records,
    first_line: u64,
    skip_lines: u64,
    more: impl FnMut(&mut Records) -> Result<bool> + Send + 'a,
) -> Result<Text<'a>> {
    let stream = Stream { records, n_read: 0, more: Some(more) };
    let mut blocks = Blocks::new(Box::new(stream)).starting_at(first_line);
    if skip_lines > 0 {
        blocks.skip_lines(skip_lines)?;
    }
    Ok(Text { format, head: blocks.head()?, blocks, nominal: Vec::new() })
}

struct Stream<More> {
    records: Records,
    n_read: usize,
    more: Option<More>,
}

impl<More: FnMut(&mut Records) -> Result<bool>> Read for Stream<More> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.n_read == self.records.text.len()
            && let Some(more) = &mut self.more
        {
            self.records.text.clear();
            self.n_read = 0;
            if !more(&mut self.records).map_err(io::Error::other)? {
                self.more = None;
            }
        }
        let count = (&self.records.text[self.n_read..]).read(buffer)?;
        self.n_read += count;
        Ok(count)
    }
}
