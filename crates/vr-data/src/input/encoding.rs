//! Text encodings.

use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::{Stream, peek};
use crate::Setting;
use crate::error::{Error, Result, quoted};

/// Drops a byte-order mark and turns the text into UTF-8, where a mark, `name` or the zero bytes
/// of UTF-16 tell its encoding, which is returned too. Other text passes as it is.
pub(crate) fn decode<'a>(
    stream: Stream<'a>,
    name: Option<&str>,
) -> Result<(Stream<'a>, Option<&'static Encoding>)> {
    let named = name.map(by_name).transpose()?;
    let (head, mut stream) = peek(stream, 512)?;
    if let Some(kind) = foreign_kind(&head) {
        return Err(Error::malformed(format!("this is {kind}")));
    }
    let marked = Encoding::for_bom(&head);
    if let Some((_, length)) = marked {
        stream.read_exact(&mut [0; 3][..length]).map_err(Error::io)?;
    }
    let encoding = marked.map(|(encoding, _)| encoding).or(named).or_else(|| unmarked_utf16(&head));
    match encoding {
        Some(encoding) if encoding != UTF_8 => {
            let mut decoder = DecodeReaderBytesBuilder::new();
            decoder.encoding(Some(encoding)).bom_sniffing(false);
            Ok((Box::new(decoder.build(stream)), Some(encoding)))
        }
        _ if is_binary(&head) => Err(Error::malformed("this is binary data in no known format")),
        _ => Ok((stream, encoding)),
    }
}

/// Zero bytes alone are not enough, since exports of fixed width pad text with them.
fn is_binary(head: &[u8]) -> bool {
    let count = |wanted: fn(&&u8) -> bool| head.iter().filter(wanted).count();
    let (zeros, controls) =
        (count(|byte| **byte == 0), count(|byte| matches!(byte, 1..=8 | 14..=25)));
    let is_foreign = || str::from_utf8(head).is_err_and(|error| error.error_len().is_some());
    controls > 4 + head.len() / 32 || zeros > head.len() / 2 || (zeros > 0 && is_foreign())
}

fn by_name(name: &str) -> Result<&'static Encoding> {
    // Python writes `latin-1`, `utf_8` and `utf-8-sig`.
    let plain =
        name.to_ascii_lowercase().replace('_', "-").replace("latin-", "latin").replace("-sig", "");
    let find = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
    find(name).or_else(|| find(&plain)).ok_or_else(|| {
        let known = "utf-8, utf-16, windows-1252, shift_jis and the other WHATWG names";
        Error::mismatch(format!("the encoding {} is unknown; known are {known}", quoted(name)))
            .settled_by(&[Setting::Encoding])
    })
}

/// Digits and separators leave every other byte of UTF-16 zero.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let dominates = |many: usize, few: usize| many > head.len() / 8 && many > 8 * few;
    (dominates(odd, even).then_some(UTF_16LE)).or(dominates(even, odd).then_some(UTF_16BE))
}

/// Files that people take for data sets, with the way out.
fn foreign_kind(head: &[u8]) -> Option<&'static str> {
    const SAS_MARK: [u8; 4] = [0xc2, 0xea, 0x81, 0x60];
    Some(match head {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "UTF-32 text; save it as UTF-8",
        [b'P', b'K', 3, 4, ..] => {
            "a zip archive, a workbook or an .npz file, which the features `xlsx` and `npz` read"
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "an old or encrypted Excel workbook; save it as .xlsx or CSV"
        }
        [b'P', b'A', b'R', b'1', 0x15, ..] => "a Parquet file, which the feature `parquet` reads",
        [0x89, b'H', b'D', b'F', ..] => "an HDF5 file; save it as .npy or CSV",
        // Older files start with their version, their byte order and a 1.
        _ if head.starts_with(b"<stata_dta>") || matches!(head, [102..=115, 1 | 2, 1, 0, ..]) => {
            "a Stata file; convert it with pandas' `read_stata` and `to_parquet`"
        }
        [b'$', b'F', b'L', b'2' | b'3', ..] => {
            "an SPSS file; convert it with pandas' `read_spss` and `to_parquet`"
        }
        _ if head.starts_with(b"HEADER RECORD*******LIB")
            || head.get(12..16) == Some(&SAS_MARK) =>
        {
            "a SAS file; convert it with pandas' `read_sas` and `to_parquet`"
        }
        [b'R', b'D', b'X' | b'A' | b'B', b'2' | b'3', b'\n', ..] => {
            "an R workspace; in R, `load` it and save the table with `write.csv`"
        }
        [b'X', b'\n', 0, 0, 0, 2 | 3, ..] => {
            "an R object; in R, convert it with `write.csv(readRDS(FILE), \"data.csv\")`"
        }
        _ if head.starts_with(b"ARROW1\0") || (head.starts_with(b"FEA1") && head.contains(&0)) => {
            "an Arrow or Feather file; convert it with pandas' `read_feather` and `to_parquet`"
        }
        [0xff, 0xff, 0xff, 0xff, _, _, _, 0, ..] => {
            "an Arrow stream; convert it with pyarrow's `ipc.open_stream` and `parquet.write_table`"
        }
        _ if head.get(257..262) == Some(b"ustar") && head.contains(&0) => {
            "a tar archive; unpack it"
        }
        _ => return None,
    })
}
