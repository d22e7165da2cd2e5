//! One column of a Parquet file, as cells of text.

use chrono::{DateTime, NaiveTime};
use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::DataType;
use parquet::errors::ParquetError;
use parquet::schema::types::{ColumnDescPtr, ColumnDescriptor};

use crate::error::{Error, Result};
use crate::limits::{MAX_EXPANDED_BYTES, MAX_LINE_BYTES, check_expansion};
use crate::read::foreign::damaged;
use crate::read::npy::half;
use crate::read::records::Records;

pub(super) const WHAT: &str = "Parquet file";

pub(super) fn failure(error: ParquetError) -> Error {
    let message = error.to_string();
    if message.contains("brotli") || message.contains("LZO") {
        return Error::mismatch(
            "Parquet in Brotli or LZO is not read; save it with Snappy or zstd",
        );
    }
    damaged(WHAT, message)
}

/// What a stored integer or string of bytes stands for.
#[derive(Clone, Copy)]
enum Meaning {
    Plain,
    Unsigned,
    /// With this many digits after the point.
    Decimal(i32),
    Date,
    /// In so many parts of a second.
    Time(i64),
    Timestamp(i64),
    Half,
    Uuid,
}

impl Meaning {
    fn of(column: &ColumnDescriptor) -> Self {
        use ConvertedType::*;
        let per_second = |unit: &TimeUnit| match unit {
            TimeUnit::MILLIS => 1_000,
            TimeUnit::MICROS => 1_000_000,
            TimeUnit::NANOS => NANOS,
        };
        match (column.logical_type_ref(), column.converted_type()) {
            (Some(LogicalType::Timestamp(stamp)), _) => Self::Timestamp(per_second(&stamp.unit)),
            (Some(LogicalType::Time(time)), _) => Self::Time(per_second(&time.unit)),
            (Some(LogicalType::Float16), _) => Self::Half,
            (Some(LogicalType::Uuid), _) => Self::Uuid,
            (_, TIMESTAMP_MILLIS) => Self::Timestamp(per_second(&TimeUnit::MILLIS)),
            (_, TIMESTAMP_MICROS) => Self::Timestamp(per_second(&TimeUnit::MICROS)),
            (_, TIME_MILLIS) => Self::Time(per_second(&TimeUnit::MILLIS)),
            (_, TIME_MICROS) => Self::Time(per_second(&TimeUnit::MICROS)),
            (_, DATE) => Self::Date,
            (_, DECIMAL) => Self::Decimal(column.type_scale()),
            (_, UINT_8 | UINT_16 | UINT_32 | UINT_64) => Self::Unsigned,
            _ => Self::Plain,
        }
    }

    /// `unsigned` is the same bits without a sign.
    fn write_integer(self, value: i64, unsigned: u64, out: &mut Records) -> Result<()> {
        const SECONDS_A_DAY: i64 = 86_400;
        match self {
            Self::Unsigned => out.display(unsigned),
            Self::Decimal(scale) => write_decimal(value.into(), scale, out),
            Self::Date => {
                Self::Timestamp(1).write_integer(value.saturating_mul(SECONDS_A_DAY), 0, out)
            }
            Self::Time(parts) | Self::Timestamp(parts) => {
                let nanos = value.rem_euclid(parts) * (NANOS / parts);
                match DateTime::from_timestamp(value.div_euclid(parts), nanos as u32) {
                    Some(moment) if matches!(self, Self::Time(_)) => out.display(moment.time()),
                    Some(moment) if moment.time() == NaiveTime::MIN => {
                        out.display(moment.date_naive())
                    }
                    Some(moment) => out.display(moment.naive_utc()),
                    None => Err(damaged(WHAT, "a date is out of range")),
                }
            }
            _ => out.display(value),
        }
    }

    fn write_bytes(self, bytes: &[u8], out: &mut Records) -> Result<()> {
        match (self, bytes) {
            (Self::Half, &[low, high]) => out.number(half(u16::from_le_bytes([low, high]))),
            (Self::Decimal(scale), [first, ..]) => {
                let sign = i128::from(*first as i8 >> 7);
                let push = |value: i128, &byte| {
                    value.checked_mul(256).map(|value| value | i128::from(byte))
                };
                let digits = bytes.iter().try_fold(sign, push);
                let too_long = || Error::too_large("a decimal is past the limit of 38 digits");
                write_decimal(digits.ok_or_else(too_long)?, scale, out)
            }
            (Self::Uuid, _) if let Ok(bytes) = bytes.try_into() => {
                let hex = format!("{:032x}", u128::from_be_bytes(bytes));
                out.display(
                    [&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]].join("-"),
                )
            }
            _ if bytes.len() > MAX_LINE_BYTES => {
                let limit = MAX_LINE_BYTES >> 20;
                Err(Error::too_large(format!("a cell is longer than the limit of {limit} MiB")))
            }
            _ => out.text(bytes),
        }
    }
}

const NANOS: i64 = 1_000_000_000;

/// Through text, which rounds only once.
fn write_decimal(digits: i128, scale: i32, out: &mut Records) -> Result<()> {
    if scale == 0 {
        return out.display(digits);
    }
    let value = format!("{digits}e{}", -i64::from(scale)).parse();
    out.number(value.map_err(|error| damaged(WHAT, error))?)
}

/// A column of one row group, and the cells of its current batch.
pub(super) struct Values {
    reader: ColumnReader,
    meaning: Meaning,
    batch: Batch,
}

struct Batch {
    cells: Records,
    ends: Vec<usize>,
    /// A row has a value if its definition level is this one.
    present: i16,
}

impl Values {
    pub(super) fn new(reader: ColumnReader, column: ColumnDescPtr, cells: Records) -> Self {
        let batch = Batch { cells, ends: Vec::new(), present: column.max_def_level() };
        Self { reader, meaning: Meaning::of(&column), batch }
    }

    /// Replaces the batch with the next `count` rows.
    pub(super) fn read(&mut self, count: usize) -> Result<()> {
        use ColumnReader::*;
        let Self { reader, meaning, batch } = self;
        match reader {
            BoolColumnReader(reader) => batch.fill(reader, count, |&value, out| out.boolean(value)),
            FloatColumnReader(reader) => {
                batch.fill(reader, count, |&value, out| out.number(value.into()))
            }
            DoubleColumnReader(reader) => {
                batch.fill(reader, count, |&value, out| out.number(value))
            }
            Int32ColumnReader(reader) => batch.fill(reader, count, |&value, out| {
                meaning.write_integer(value.into(), value.cast_unsigned().into(), out)
            }),
            Int64ColumnReader(reader) => batch.fill(reader, count, |&value, out| {
                meaning.write_integer(value, value.cast_unsigned(), out)
            }),
            Int96ColumnReader(reader) => batch.fill(reader, count, |value, out| {
                Meaning::Timestamp(1_000_000).write_integer(value.to_micros(), 0, out)
            }),
            ByteArrayColumnReader(reader) => {
                batch.fill(reader, count, |value, out| meaning.write_bytes(value.data(), out))
            }
            FixedLenByteArrayColumnReader(reader) => {
                batch.fill(reader, count, |value, out| meaning.write_bytes(value.data(), out))
            }
        }
    }

    /// A cell of the batch, with its comma.
    pub(super) fn cell(&self, row: usize) -> &[u8] {
        &self.batch.cells.text[self.batch.ends[row]..self.batch.ends[row + 1]]
    }
}

impl Batch {
    fn fill<T: DataType>(
        &mut self,
        reader: &mut ColumnReaderImpl<T>,
        count: usize,
        write: impl Fn(&T::T, &mut Records) -> Result<()>,
    ) -> Result<()> {
        let cut_short = || damaged(WHAT, "a column has too few values");
        let (mut levels, mut values) = (Vec::new(), Vec::new());
        let (n_read, ..) =
            reader.read_records(count, Some(&mut levels), None, &mut values).map_err(failure)?;
        if n_read != count {
            return Err(cut_short());
        }
        self.cells.text.clear();
        self.ends.clear();
        self.ends.push(0);
        let mut values = values.iter();
        for row in 0..count {
            if levels.get(row).is_none_or(|&level| level == self.present) {
                write(values.next().ok_or_else(cut_short)?, &mut self.cells)?;
            } else {
                self.cells.empty()?;
            }
            // Each cell may repeat one long text of the dictionary.
            check_expansion("a row group", self.cells.text.len() as u64, MAX_EXPANDED_BYTES)?;
            self.ends.push(self.cells.text.len());
        }
        Ok(())
    }
}
