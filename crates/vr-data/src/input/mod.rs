//! From stored bytes to blocks of whole lines: the one place that knows compression, encodings
//! and line ends.

mod blocks;
mod decompress;
mod encoding;
mod parallel;
pub(crate) mod quotes;

use std::io::{Cursor, Read};

pub(crate) use blocks::{Block, Blocks};
pub(crate) use decompress::decompress;
pub(crate) use encoding::decode;
pub(crate) use parallel::parse_in_order;

use crate::error::{Error, Result};

pub(crate) const DOS_END_OF_FILE: u8 = 0x1a;

pub(crate) type Stream<'a> = Box<dyn Read + Send + 'a>;

/// The first `count` bytes, or all if there are fewer, and the stream with them put back.
pub(crate) fn peek<'a>(mut stream: Stream<'a>, count: usize) -> Result<(Vec<u8>, Stream<'a>)> {
    let mut head = Vec::with_capacity(count);
    stream.by_ref().take(count as u64).read_to_end(&mut head).map_err(Error::io)?;
    let stream: Stream = if head.len() < count {
        // A terminal would wait for a second end of input.
        Box::new(Cursor::new(head.clone()))
    } else {
        Box::new(Cursor::new(head.clone()).chain(stream))
    };
    Ok((head, stream))
}
