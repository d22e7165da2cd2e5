//! Decompression, chosen by content.

use std::io::{self, BufRead, BufReader, Read};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use super::{Stream, peek};
use crate::Compression;
use crate::error::{Error, Result};

/// Four times what `xz -9` needs: a header cannot claim more.
const XZ_WINDOW_MIB: u32 = 256;

/// The window, and a little for the decoder itself.
const XZ_MEMORY_KIB: u32 = (XZ_WINDOW_MIB + 4) << 10;

/// What `zstd --long` uses, and the most that `zstd -d` takes unasked.
const ZSTD_WINDOW_MIB: u32 = (ruzstd::decoding::DEFAULT_MAX_WINDOW_SIZE >> 20) as u32;

pub(crate) fn decompress(stream: Stream<'_>) -> Result<(Stream<'_>, Option<Compression>)> {
    let (head, stream) = peek(stream, 6)?;
    let compression = match head[..] {
        [0x1f, 0x8b, ..] => Compression::Gzip,
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41]
        | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72] => Compression::Bzip2,
        [0xfd, b'7', b'z', b'X', b'Z', 0] => Compression::Xz,
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Compression::Zstd,
        _ => return Ok((stream, None)),
    };
    let source = BufReader::with_capacity(1 << 16, stream);
    // Parallel compressors and `cat` join several archives; each decoder here reads them all.
    let decoder: Stream = match compression {
        Compression::Gzip => Box::new(Members::new(source, GzDecoder::new, GzDecoder::into_inner)),
        Compression::Bzip2 => Box::new(Members::new(source, BzDecoder::new, BzDecoder::into_inner)),
        Compression::Xz => {
            Box::new(lzma_rust2::XzReader::new_mem_limit(source, true, XZ_MEMORY_KIB))
        }
        Compression::Zstd => Box::new(ZstdFrames { source, frame: FrameDecoder::new() }),
    };
    Ok((Box::new(Archive { decoder, compression }), Some(compression)))
}

/// Words a decoder's failures as faults of the file.
struct Archive<'a> {
    decoder: Stream<'a>,
    compression: Compression,
}

impl Read for Archive<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.decoder.read(buffer).map_err(|error| {
            if error.raw_os_error().is_some() || error.kind() == io::ErrorKind::Interrupted {
                return error;
            }
            let compression = self.compression;
            if error.kind() == io::ErrorKind::OutOfMemory {
                let limit =
                    if compression == Compression::Xz { XZ_WINDOW_MIB } else { ZSTD_WINDOW_MIB };
                return io::Error::other(Error::too_large(format!(
                    "the {compression} archive's window is past the limit of {limit} MiB, or the \
                     memory available; unpack it first"
                )));
            }
            let message = format!("the {compression} archive is truncated or damaged ({error})");
            io::Error::other(Error::malformed(message))
        })
    }
}

/// Steps over the zero bytes that tapes and block devices pad an archive with, and says whether
/// anything follows.
fn goes_on(source: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let buffer = source.fill_buf()?;
        let n_zeros = buffer.iter().take_while(|&&byte| byte == 0).count();
        if n_zeros == 0 {
            return Ok(!buffer.is_empty());
        }
        source.consume(n_zeros);
    }
}

/// Reads archives that follow each other, with a decoder that stops after one.
struct Members<R, D> {
    decoder: Option<D>,
    open: fn(R) -> D,
    close: fn(D) -> R,
}

impl<R, D> Members<R, D> {
    fn new(source: R, open: fn(R) -> D, close: fn(D) -> R) -> Self {
        Self { decoder: Some(open(source)), open, close }
    }
}

impl<R: BufRead, D: Read> Read for Members<R, D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            if let Some(mut source) = self.decoder.take().map(self.close)
                && goes_on(&mut source)?
            {
                self.decoder = Some((self.open)(source));
            }
        }
        Ok(0)
    }
}

/// Reads every frame and checks its sum; ruzstd's own reader does neither.
struct ZstdFrames<R> {
    source: R,
    frame: FrameDecoder,
}

impl<R: BufRead> ZstdFrames<R> {
    fn start_frame(&mut self) -> io::Result<()> {
        match self.frame.reset(&mut self.source) {
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let skipped =
                    io::copy(&mut self.source.by_ref().take(length.into()), &mut io::sink())?;
                if skipped == u64::from(length) {
                    Ok(())
                } else {
                    Err(io::ErrorKind::UnexpectedEof.into())
                }
            }
            Err(FrameDecoderError::WindowSizeTooBig { .. }) => {
                Err(io::ErrorKind::OutOfMemory.into())
            }
            result => result.map_err(io::Error::other),
        }
    }
}

impl<R: BufRead> Read for ZstdFrames<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.frame.can_collect() == 0 {
            if !self.frame.is_finished() {
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                self.frame.decode_blocks(&mut self.source, one_block).map_err(io::Error::other)?;
                continue;
            }
            let stored = self.frame.get_checksum_from_data();
            if stored.is_some() && stored != self.frame.get_calculated_checksum() {
                return Err(io::Error::other("wrong checksum"));
            }
            if !goes_on(&mut self.source)? {
                return Ok(0);
            }
            self.start_frame()?;
        }
        self.frame.read(buffer)
    }
}
