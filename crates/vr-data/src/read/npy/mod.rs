//! NumPy's `.npy` arrays.

use std::fs::File;
use std::io::{BufRead, BufReader, ErrorKind, Read};

use super::matrices::{not_a_vector, vector};
use crate::builder::{MatrixBuilder, grow};
use crate::dataset::Features;
use crate::error::{Error, Result, quoted};
use crate::input::Stream;
use crate::limits::{MAX_CLASSES, MAX_LINE_BYTES, check_columns, check_rows};
use crate::{Labels, Matrix, ReadOptions, TextLabels, number};

#[cfg(feature = "mmap")]
mod kept;

pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";

/// An array whose header has been read. One of a single dimension is a column.
pub(super) struct Array<'a> {
    source: BufReader<Stream<'a>>,
    /// Where the values start.
    #[cfg_attr(not(feature = "mmap"), expect(dead_code, reason = "only a map needs it"))]
    offset: usize,
    /// NumPy's letter for the type.
    kind: u8,
    item_bytes: usize,
    big_endian: bool,
    column_major: bool,
    n_rows: usize,
    n_cols: usize,
}

impl<'a> Array<'a> {
    pub(super) fn open(stream: Stream<'a>) -> Result<Self> {
        let mut source = BufReader::with_capacity(1 << 16, stream);
        let (header, offset) = header(&mut source)?;
        let damaged =
            || Error::malformed(format!("the NumPy header is damaged: {}", quoted(&header)));
        let field = |key: &str| {
            let (_, after) = header.split_once(&format!("'{key}':")).ok_or_else(damaged)?;
            Ok::<_, Error>(after)
        };
        let order = field("fortran_order")?;
        let column_major = order.starts_with("True");
        let shape =
            field("shape")?.strip_prefix('(').and_then(|rest| Some(rest.split_once(')')?.0));
        let lengths = shape.ok_or_else(damaged)?.split_terminator(',');
        let lengths = lengths.map(|length| number::whole(length.trim_end_matches('L').as_bytes()));
        let (n_rows, n_cols) = match lengths.collect::<Option<Vec<_>>>().as_deref() {
            _ if !column_major && !order.starts_with("False") => return Err(damaged()),
            None => return Err(damaged()),
            Some([]) => (1, 1),
            Some(&[n_rows]) => (n_rows, 1),
            Some(&[n_rows, n_cols]) => (n_rows, n_cols),
            Some(shape) => {
                let message =
                    format!("the array has {} dimensions; reshape it to two", shape.len());
                return Err(Error::mismatch(message));
            }
        };
        let (n_rows, n_cols) = (check_rows(n_rows)?, check_columns(n_cols)?);
        let description = field("descr")?;
        let name = description.strip_prefix('\'').and_then(|rest| Some(rest.split_once('\'')?.0));
        let Some((big_endian, kind, item_bytes)) = name.and_then(item_type) else {
            let way_out = match name {
                Some("|O") => "`.astype(str)` if it holds text, else with `.astype(float)`",
                _ => "`.astype(float)`",
            };
            let name = name.map_or("a record".to_owned(), quoted);
            let message = format!("the array's type is {name}; save it with {way_out}");
            return Err(Error::mismatch(message));
        };
        Ok(Self { source, offset, kind, item_bytes, big_endian, column_major, n_rows, n_cols })
    }

    /// Numbers, whose rows are the samples. `file` holds the same bytes as the stream.
    #[cfg_attr(not(feature = "mmap"), expect(unused, reason = "only that feature keeps arrays"))]
    pub(super) fn features(
        mut self,
        file: Option<&File>,
        options: &ReadOptions,
    ) -> Result<Features> {
        #[cfg(feature = "mmap")]
        if options.keep_arrays
            && let Some(features) = self.kept(file)?
        {
            return Ok(features);
        }
        self.matrix().map(Features::Matrix)
    }

    /// A vector of numbers or of strings.
    pub(super) fn labels(self) -> Result<Labels> {
        if self.is_text() { self.strings() } else { vector(&self.matrix()?) }
    }

    /// The numbers of rows and columns.
    #[cfg(feature = "npz")]
    pub(super) fn shape(&self) -> (usize, usize) {
        (self.n_rows, self.n_cols)
    }

    /// Every number, as stored.
    #[cfg(feature = "npz")]
    pub(super) fn values(mut self) -> Result<Vec<f64>> {
        self.require_numbers()?;
        let mut values = Vec::new();
        self.numbers(self.n_rows.saturating_mul(self.n_cols), &mut values)?;
        self.expect_end()?;
        Ok(values)
    }

    #[cfg(feature = "npz")]
    pub(super) fn is_column_major(&self) -> bool {
        self.column_major
    }

    pub(super) fn is_text(&self) -> bool {
        matches!(self.kind, b'U' | b'S')
    }

    fn require_numbers(&self) -> Result<()> {
        if self.is_text() {
            return Err(Error::mismatch("the array holds text, which only labels may"));
        }
        Ok(())
    }

    fn matrix(mut self) -> Result<Matrix> {
        let (n_rows, n_cols) = (self.n_rows, self.n_cols);
        if n_rows == 0 || n_cols == 0 {
            return Err(Error::no_rows());
        }
        self.require_numbers()?;
        // The header is not trusted with memory: room is made as the values arrive.
        let mut values = Vec::new();
        let matrix = if self.column_major {
            self.numbers(n_rows.saturating_mul(n_cols), &mut values)?;
            if let Some(at) = values.iter().position(|value| !value.is_finite()) {
                return Err(not_finite(at % n_rows, at / n_rows, values[at]));
            }
            MatrixBuilder::from_column_major(n_rows, n_cols, &values)
        } else {
            MatrixBuilder::from_rows(n_rows, n_cols, |row, batch| {
                self.numbers(n_cols, &mut values)?;
                if let Some(column) = values.iter().position(|value| !value.is_finite()) {
                    return Err(not_finite(row, column, values[column]));
                }
                batch.reserve(n_cols)?;
                batch.push_all(&values);
                Ok(())
            })
        }?;
        self.expect_end()?;
        Ok(matrix)
    }

    /// Replaces `values` with the next `count`.
    fn numbers(&mut self, count: usize, values: &mut Vec<f64>) -> Result<()> {
        values.clear();
        while values.len() < count {
            let mut one = [0; 8];
            let buffered = self.source.buffer().len() / self.item_bytes;
            let length = buffered.min(count - values.len()) * self.item_bytes;
            let bytes = if length > 0 {
                &self.source.buffer()[..length]
            } else {
                fill(&mut self.source, &mut one[..self.item_bytes])?;
                &one[..self.item_bytes]
            };
            grow(values, bytes.len() / self.item_bytes)?;
            self.decode(bytes, values);
            self.source.consume(length);
        }
        Ok(())
    }

    fn decode(&self, bytes: &[u8], values: &mut Vec<f64>) {
        macro_rules! convert {
            ($type:ty, $to_f64:expr) => {
                values.extend(bytes.as_chunks().0.iter().map(|&item| {
                    let from = if self.big_endian {
                        <$type>::from_be_bytes
                    } else {
                        <$type>::from_le_bytes
                    };
                    $to_f64(from(item))
                }))
            };
        }
        match (self.kind, self.item_bytes) {
            (b'f', 8) => convert!(f64, f64::from),
            (b'f', 4) => convert!(f32, f64::from),
            (b'f', _) => convert!(u16, half),
            (b'i', 8) => convert!(i64, |value| value as f64),
            (b'i', 4) => convert!(i32, f64::from),
            (b'i', 2) => convert!(i16, f64::from),
            (b'i', _) => convert!(i8, f64::from),
            (b'u', 8) => convert!(u64, |value| value as f64),
            (b'u', 4) => convert!(u32, f64::from),
            (b'u', 2) => convert!(u16, f64::from),
            (b'u', _) => convert!(u8, f64::from),
            _ => convert!(u8, |value| f64::from(value != 0)),
        }
    }

    fn strings(mut self) -> Result<Labels> {
        if self.n_rows > 1 && self.n_cols > 1 {
            return Err(not_a_vector(self.n_cols));
        }
        if self.n_rows == 0 || self.n_cols == 0 {
            return Err(Error::no_rows());
        }
        let from = if self.big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
        let mut item = vec![0; self.item_bytes];
        let label = |row: usize| {
            fill(&mut self.source, &mut item)?;
            let text = if self.kind == b'S' {
                str::from_utf8(&item).ok().map(str::to_owned)
            } else {
                item.as_chunks().0.iter().map(|&unit| char::from_u32(from(unit))).collect()
            };
            let text = text.map(|text| text.trim_end_matches('\0').to_owned());
            let invalid = || Error::malformed(format!("label {} is empty or not Unicode", row + 1));
            text.filter(|text| !text.is_empty()).ok_or_else(invalid)
        };
        let labels: TextLabels =
            (0..self.n_rows * self.n_cols).map(label).collect::<Result<_>>()?;
        if labels.classes().len() > MAX_CLASSES {
            return Err(Error::too_large(format!(
                "the labels are past the limit of {MAX_CLASSES} classes"
            )));
        }
        self.expect_end()?;
        Ok(Labels::Text(labels))
    }

    /// This also makes a decompressor check its sum.
    fn expect_end(&mut self) -> Result<()> {
        match self.source.fill_buf().map_err(Error::io)? {
            [] => Ok(()),
            _ => Err(Error::malformed("the file goes on after the array that its header declares")),
        }
    }
}

/// The header's Python dictionary, without blanks and with one kind of quote, and where it ends.
fn header(source: &mut impl Read) -> Result<(String, usize)> {
    const MAX_HEADER_BYTES: u32 = 1 << 20;
    let (mut start, mut length) = ([0; 8], [0; 4]);
    fill(source, &mut start)?;
    let length_bytes = match start.strip_prefix(MAGIC) {
        Some([1, _]) => 2,
        Some([2 | 3, _]) => 4,
        Some(version) => {
            return Err(Error::malformed(format!("NumPy format {} is unknown", version[0])));
        }
        None => return Err(Error::malformed("this is not a NumPy array")),
    };
    fill(source, &mut length[..length_bytes])?;
    let length = u32::from_le_bytes(length);
    if length > MAX_HEADER_BYTES {
        return Err(Error::too_large("the NumPy header is longer than the limit of 1 MiB"));
    }
    let mut header = vec![0; length as usize];
    fill(source, &mut header)?;
    let text = String::from_utf8_lossy(&header).replace(char::is_whitespace, "").replace('"', "'");
    Ok((text, start.len() + length_bytes + header.len()))
}

/// Whether a type such as `<f8` is big-endian, its letter, and its size in bytes.
fn item_type(name: &str) -> Option<(bool, u8, usize)> {
    let [order @ (b'<' | b'>' | b'|'), kind, size @ ..] = name.as_bytes() else { return None };
    let bytes = match (kind, usize::try_from(number::whole(size)?).ok()?) {
        (b'f' | b'i' | b'u', size @ (2 | 4 | 8)) | (b'i' | b'u' | b'b', size @ 1) => size,
        (b'U', length) if (1..MAX_LINE_BYTES / 64).contains(&length) => 4 * length,
        (b'S', length) if (1..MAX_LINE_BYTES / 64).contains(&length) => length,
        _ => return None,
    };
    Some((*order == b'>', *kind, bytes))
}

fn fill(source: &mut impl Read, buffer: &mut [u8]) -> Result<()> {
    source.read_exact(buffer).map_err(|error| match error.kind() {
        ErrorKind::UnexpectedEof => Error::malformed("the NumPy array is truncated"),
        _ => Error::io(error),
    })
}

pub(super) fn not_finite(row: usize, column: usize, value: f64) -> Error {
    Error::malformed(format!(
        "row {}, column {}: {value} is not a finite number",
        row + 1,
        column + 1
    ))
}

/// The value of an IEEE 754 half-precision number.
pub(super) fn half(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 0x1f), f64::from(bits & 0x3ff));
    let magnitude = match exponent {
        0 => fraction / f64::from(1 << 24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1024.0 + fraction) * f64::from(1 << exponent) / f64::from(1 << 25),
    };
    if bits >> 15 == 1 { -magnitude } else { magnitude }
}
