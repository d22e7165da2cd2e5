//! Cutting text into blocks of whole lines.

use std::io::Read;

use memchr::{memchr_iter, memrchr};

use super::{DOS_END_OF_FILE, Stream, quotes};
use crate::builder::grow;
use crate::error::{Error, Result};
use crate::limits::MAX_LINE_BYTES;

/// Text and its parsed rows fit in a core's own cache. A fuzzer needs many blocks from few bytes.
const BLOCK_BYTES: usize = if cfg!(fuzzing) { 128 } else { 256 << 10 };

/// Whole lines, each ending in `\n`.
#[derive(Debug, Default)]
pub(crate) struct Block {
    pub(crate) text: Vec<u8>,
    pub(crate) first_line: u64,
}

impl Block {
    pub(crate) fn line_at(&self, offset: usize) -> u64 {
        self.first_line + count_lines(&self.text[..offset])
    }

    /// Each line's number, and its text without the `\n`.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (u64, &[u8])> {
        let mut start = 0;
        let line = move |end| &self.text[std::mem::replace(&mut start, end + 1)..end];
        (self.first_line..).zip(memchr_iter(b'\n', &self.text).map(line))
    }
}

fn count_lines(text: &[u8]) -> u64 {
    memchr_iter(b'\n', text).count() as u64
}

pub(crate) struct Blocks<'a> {
    stream: Stream<'a>,
    /// Read, but not handed out yet.
    pending: Vec<u8>,
    next_line: u64,
    exhausted: bool,
    /// The delimiter of a table, whose quoted cells must not be cut.
    delimiter: Option<u8>,
}

impl<'a> Blocks<'a> {
    pub(crate) fn new(stream: Stream<'a>) -> Self {
        Self { stream, pending: Vec::new(), next_line: 1, exhausted: false, delimiter: None }
    }

    /// From now on a block ends only outside the quotes of a table with this delimiter.
    pub(crate) fn keep_quotes_whole(&mut self, delimiter: u8) {
        self.delimiter = Some(delimiter);
    }

    /// The next lines, enough of them to tell a format and a table's layout.
    pub(crate) fn head(&mut self) -> Result<Block> {
        const ENOUGH_BYTES: usize = 4 * BLOCK_BYTES;
        let mut head = Block { text: Vec::new(), first_line: self.next_line };
        let mut block = Block::default();
        loop {
            let enough_lines = if head.text.len() < ENOUGH_BYTES { 200 } else { 3 };
            if self.next_line - head.first_line >= enough_lines || !self.next(&mut block)? {
                return Ok(head);
            }
            grow(&mut head.text, block.text.len())?;
            head.text.extend_from_slice(&block.text);
        }
    }

    /// Fills `block` with the next lines, or returns `false` at the end.
    pub(crate) fn next(&mut self, block: &mut Block) -> Result<bool> {
        let text = &mut block.text;
        text.clear();
        grow(text, self.pending.len())?;
        text.append(&mut self.pending);
        let mut wanted = BLOCK_BYTES;
        let end = loop {
            self.fill(text, wanted)?;
            let end = match self.delimiter {
                Some(delimiter) => quotes::last_row_end(text, delimiter),
                None => memrchr(b'\n', text).map(|last| last + 1),
            };
            match end {
                Some(end) => break end,
                None if self.exhausted && text.is_empty() => return Ok(false),
                // An open quote, for the parser to report.
                None if self.exhausted => break text.len(),
                None if text.len() > MAX_LINE_BYTES => {
                    let limit = MAX_LINE_BYTES >> 20;
                    let what =
                        if text.contains(&b'\n') { "row, with its open quote," } else { "line" };
                    let message = format!("the {what} is longer than the limit of {limit} MiB");
                    return Err(Error::too_large(message).at_line(self.next_line));
                }
                None => wanted = (2 * text.len()).min(MAX_LINE_BYTES + 1),
            }
        };
        self.pending.extend_from_slice(&text[end..]);
        text.truncate(end);
        block.first_line = self.next_line;
        self.next_line += count_lines(text);
        Ok(true)
    }

    /// Takes back the block that was handed out last, from the line that starts at `offset`.
    pub(crate) fn put_back(&mut self, block: &Block, offset: usize) {
        self.pending.splice(..0, block.text[offset..].iter().copied());
        self.next_line = block.line_at(offset);
    }

    pub(crate) fn skip_lines(&mut self, count: u64) -> Result<()> {
        let mut block = Block::default();
        while self.next_line <= count && self.next(&mut block)? {
            let left = usize::try_from(count - block.first_line).unwrap_or(usize::MAX);
            if let Some(end) = memchr_iter(b'\n', &block.text).nth(left) {
                self.put_back(&block, end + 1);
            }
        }
        Ok(())
    }

    /// Reads until `text` has `wanted` bytes or the stream ends.
    fn fill(&mut self, text: &mut Vec<u8>, wanted: usize) -> Result<()> {
        if self.exhausted || text.len() >= wanted {
            return Ok(());
        }
        let (start, missing) = (text.len(), wanted - text.len());
        text.try_reserve_exact(missing + 1).map_err(Error::out_of_memory)?;
        let read =
            self.stream.by_ref().take(missing as u64).read_to_end(text).map_err(Error::io)?;
        self.exhausted = read < missing;
        if self.exhausted {
            text.pop_if(|last| *last == DOS_END_OF_FILE);
            if text.last().is_some_and(|&last| last != b'\n') {
                text.push(b'\n');
            }
        }
        end_lines_at_lone_returns(text, start.saturating_sub(1));
        Ok(())
    }
}

/// Excel for Mac ends lines with `\r` alone. The last byte waits until its successor is known.
fn end_lines_at_lone_returns(text: &mut [u8], mut from: usize) {
    while let Some(found) = text.get(from..).and_then(|rest| memchr::memchr(b'\r', rest)) {
        from += found + 1;
        if text.get(from).is_some_and(|&next| next != b'\n') {
            text[from - 1] = b'\n';
        }
    }
}
