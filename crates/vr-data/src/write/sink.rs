//! Buffering and compressing output.

use std::io::{self, Write};

use rayon::prelude::*;

use crate::{Compression, spelling};

/// Each piece is an archive of its own, so that threads share the work. Every decompressor reads
/// archives that follow each other as one.
const PIECE_BYTES: usize = 4 << 20;

pub(super) struct Sink<'a> {
    out: &'a mut dyn Write,
    compression: Option<Compression>,
    buffer: Vec<u8>,
    digits: zmij::Buffer,
}

impl<'a> Sink<'a> {
    pub(super) fn new(out: &'a mut dyn Write, compression: Option<Compression>) -> Self {
        Self { out, compression, buffer: Vec::new(), digits: zmij::Buffer::new() }
    }

    pub(super) fn put(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        self.buffer.extend_from_slice(bytes.as_ref());
        self
    }

    pub(super) fn number(&mut self, value: f64) -> &mut Self {
        self.buffer.extend_from_slice(spelling::shortest(value, &mut self.digits).as_bytes());
        self
    }

    /// Counts are far below 2^53, and print without an exponent.
    pub(super) fn count(&mut self, count: usize) -> &mut Self {
        self.number(count as f64)
    }

    /// Passes on what has gathered, if that is enough. Call it after each row.
    pub(super) fn drain(&mut self) -> io::Result<()> {
        const MAX_PIECES: usize = 8;
        let enough = match self.compression {
            Some(_) => PIECE_BYTES * rayon::current_num_threads().min(MAX_PIECES),
            None => 1 << 16,
        };
        if self.buffer.len() < enough {
            return Ok(());
        }
        // Whole pieces only, so that the bytes do not depend on the number of threads.
        let kept = self.compression.map_or(0, |_| self.buffer.len() % PIECE_BYTES);
        self.pass_on(self.buffer.len() - kept)
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.pass_on(self.buffer.len())?;
        self.out.flush()
    }

    fn pass_on(&mut self, length: usize) -> io::Result<()> {
        let bytes = &self.buffer[..length];
        if let Some(compression) = self.compression {
            let pieces = bytes.par_chunks(PIECE_BYTES).map(|piece| compress(piece, compression));
            for archive in pieces.collect::<Vec<_>>() {
                self.out.write_all(&archive?)?;
            }
        } else {
            self.out.write_all(bytes)?;
        }
        self.buffer.drain(..length);
        Ok(())
    }
}

fn compress(piece: &[u8], compression: Compression) -> io::Result<Vec<u8>> {
    macro_rules! through {
        ($encoder:expr) => {{
            let mut encoder = $encoder;
            encoder.write_all(piece)?;
            encoder.finish()
        }};
    }
    match compression {
        Compression::Gzip => {
            through!(flate2::write::GzEncoder::new(Vec::new(), Default::default()))
        }
        Compression::Bzip2 => {
            through!(bzip2::write::BzEncoder::new(Vec::new(), Default::default()))
        }
        Compression::Xz => {
            through!(lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(3))?)
        }
        Compression::Zstd => Ok(ruzstd::encoding::compress_to_vec(
            piece,
            ruzstd::encoding::CompressionLevel::Fastest,
        )),
    }
}
