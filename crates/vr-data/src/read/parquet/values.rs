//! One column of a Parquet file, as typed cells.

use std::ops::Range;

use chrono::DateTime;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit, Type};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::DataType;
use parquet::errors::ParquetError;
use parquet::schema::types::ColumnDescriptor;

use crate::calendar::SECONDS_A_DAY;
use crate::error::{Error, Result};
use crate::read::foreign::damaged;
use crate::read::npy::half;
use crate::read::table::typed::{Holds, Sink, Value};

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
pub(super) enum Meaning {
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
    /// Months, days and milliseconds.
    Interval,
}

impl Meaning {
    pub(super) fn of(column: &ColumnDescriptor) -> Self {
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
            (_, INTERVAL) => Self::Interval,
            (_, DATE) => Self::Date,
            (_, DECIMAL) => Self::Decimal(column.type_scale()),
            (_, UINT_8 | UINT_16 | UINT_32 | UINT_64) => Self::Unsigned,
            _ => Self::Plain,
        }
    }

    pub(super) fn holds(self, stored: Type) -> Holds {
        match (self, stored) {
            (Self::Date | Self::Timestamp(_), _) | (_, Type::INT96) => Holds::Dates,
            (Self::Time(_) | Self::Uuid, _) => Holds::Text,
            (Self::Plain, Type::BOOLEAN | Type::BYTE_ARRAY | Type::FIXED_LEN_BYTE_ARRAY) => {
                Holds::Text
            }
            _ => Holds::Numbers,
        }
    }

    /// `unsigned` is the same bits without a sign. `spare` takes what has to be spelled out.
    #[inline(always)]
    fn integer(self, value: i64, unsigned: u64, spare: &mut String) -> Value<&[u8]> {
        match self {
            Self::Unsigned => match i64::try_from(unsigned) {
                Ok(value) => Value::Integer(value),
                Err(_) => Value::Numeral(spelled(unsigned, spare)),
            },
            Self::Decimal(scale) => decimal(&value.to_be_bytes(), scale, spare),
            Self::Date => moment(value.saturating_mul(SECONDS_A_DAY as i64), 1),
            Self::Timestamp(parts) => moment(value, parts),
            Self::Time(parts) => match moment(value, parts) {
                Value::Moment(moment) => Value::Text(spelled(moment.time(), spare)),
                other => other,
            },
            _ => Value::Integer(value),
        }
    }

    #[inline(always)]
    fn bytes<'a>(self, bytes: &'a [u8], spare: &'a mut String) -> Value<&'a [u8]> {
        /// As in SQL.
        const DAYS_A_MONTH: f64 = 30.0;
        match (self, bytes) {
            (Self::Half, &[low, high]) => Value::Number(half(u16::from_le_bytes([low, high]))),
            (Self::Decimal(scale), [_, ..]) => decimal(bytes, scale, spare),
            (Self::Uuid, _) if let Ok(bytes) = bytes.try_into() => {
                let hex = format!("{:032x}", u128::from_be_bytes(bytes));
                let groups = [&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]];
                Value::Text(spelled(groups.join("-"), spare))
            }
            (Self::Interval, _) if let (&[months, days, millis], []) = bytes.as_chunks() => {
                let [months, days] =
                    [months, days].map(|count| f64::from(i32::from_le_bytes(count)));
                let seconds = f64::from(u32::from_le_bytes(millis)) / 1e3;
                Value::Number((months * DAYS_A_MONTH + days) * SECONDS_A_DAY + seconds)
            }
            _ => Value::Text(bytes),
        }
    }
}

const NANOS: i64 = 1_000_000_000;

fn spelled(value: impl ToString, spare: &mut String) -> &[u8] {
    *spare = value.to_string();
    spare.as_bytes()
}

/// Databases store `infinity` as the largest value, which like any beyond the calendar is missing.
fn moment<'a>(value: i64, parts_a_second: i64) -> Value<&'a [u8]> {
    let nanos = value.rem_euclid(parts_a_second) * (NANOS / parts_a_second);
    let moment = DateTime::from_timestamp(value.div_euclid(parts_a_second), nanos as u32);
    let finite = moment.filter(|_| value.unsigned_abs() < i64::MAX.unsigned_abs());
    finite.map_or(Value::Missing, |moment| Value::Moment(moment.naive_utc()))
}

/// A signed, big-endian integer over a power of ten, rounded only once.
fn decimal<'a>(bytes: &[u8], scale: i32, spare: &'a mut String) -> Value<&'a [u8]> {
    /// Those of Arrow's `decimal256`, the widest in use.
    const MAX_BYTES: usize = 32;
    let is_negative = bytes[0] >= 0x80;
    let push = |value: i64, &byte| value.checked_mul(256).map(|value| value | i64::from(byte));
    let power = u32::try_from(scale).ok().and_then(|scale| 10_i64.checked_pow(scale));
    match (bytes.iter().try_fold(-i64::from(is_negative), push), power) {
        (Some(digits), Some(1)) => return Value::Integer(digits),
        // Both are exact as doubles.
        (Some(digits), Some(power)) if digits.unsigned_abs() >> f64::MANTISSA_DIGITS == 0 => {
            return Value::Number(digits as f64 / power as f64);
        }
        _ if bytes.len() > MAX_BYTES => return Value::Text(b"a decimal of over 76 digits"),
        _ => {}
    }
    // The decimal digits, from the last. A negative number is its complement and one more.
    let mut digits = vec![0_u8];
    let mut multiply_add = |factor: u32, mut carry: u32| {
        for digit in &mut digits {
            carry += u32::from(*digit) * factor;
            (*digit, carry) = ((carry % 10) as u8, carry / 10);
        }
        while carry > 0 {
            digits.push((carry % 10) as u8);
            carry /= 10;
        }
    };
    bytes
        .iter()
        .for_each(|&byte| multiply_add(256, (if is_negative { !byte } else { byte }).into()));
    multiply_add(1, is_negative.into());
    let digits = digits.iter().rev().map(|digit| char::from(b'0' + digit));
    *spare = is_negative.then_some('-').into_iter().chain(digits).collect();
    match scale {
        0 => Value::Numeral(spare.as_bytes()),
        _ => format!("{spare}e{}", -i64::from(scale)).parse().map_or(Value::Missing, Value::Number),
    }
}

/// A column of one row group.
pub(super) struct Values {
    reader: ColumnReader,
    meaning: Meaning,
    /// A row has a value if its definition level is this one.
    present: i16,
}

impl Values {
    pub(super) fn new(reader: ColumnReader, column: &ColumnDescriptor) -> Self {
        Self { reader, meaning: Meaning::of(column), present: column.max_def_level() }
    }

    /// Pours the next rows, which have these numbers, into `sink`.
    pub(super) fn read(&mut self, lines: Range<u64>, sink: &mut Sink) -> Result<()> {
        use ColumnReader::*;
        // Models of earlier releases have an interval's bytes as their categories.
        let is_raw = matches!(self.meaning, Meaning::Interval) && sink.wants_text();
        let meaning = if is_raw { Meaning::Plain } else { self.meaning };
        let rows = Rows { lines, present: self.present, sink };
        match &mut self.reader {
            BoolColumnReader(reader) => rows.pour(reader, |&value, _| Value::boolean(value)),
            FloatColumnReader(reader) => rows.pour(reader, |&value, _| Value::Number(value.into())),
            DoubleColumnReader(reader) => rows.pour(reader, |&value, _| Value::Number(value)),
            Int32ColumnReader(reader) => rows.pour(reader, |&value, spare| {
                meaning.integer(value.into(), value.cast_unsigned().into(), spare)
            }),
            Int64ColumnReader(reader) => rows
                .pour(reader, |&value, spare| meaning.integer(value, value.cast_unsigned(), spare)),
            Int96ColumnReader(reader) => {
                rows.pour(reader, |value, _| moment(value.to_micros(), 1_000_000))
            }
            ByteArrayColumnReader(reader) => {
                rows.pour(reader, |value, spare| meaning.bytes(value.data(), spare))
            }
            FixedLenByteArrayColumnReader(reader) => {
                rows.pour(reader, |value, spare| meaning.bytes(value.data(), spare))
            }
        }
    }
}

struct Rows<'a> {
    lines: Range<u64>,
    present: i16,
    sink: &'a mut Sink,
}

impl Rows<'_> {
    fn pour<T: DataType>(
        self,
        reader: &mut ColumnReaderImpl<T>,
        typed: impl for<'v> Fn(&'v T::T, &'v mut String) -> Value<&'v [u8]>,
    ) -> Result<()> {
        let cut_short = || damaged(WHAT, "a column has too few values");
        let count = (self.lines.end - self.lines.start) as usize;
        let (mut levels, mut values) = (Vec::new(), Vec::new());
        let (n_read, ..) =
            reader.read_records(count, Some(&mut levels), None, &mut values).map_err(failure)?;
        if n_read != count {
            return Err(cut_short());
        }
        let (mut values, mut spare) = (values.iter(), String::new());
        for (row, line) in self.lines.enumerate() {
            if levels.get(row).is_none_or(|&level| level == self.present) {
                self.sink.push(typed(values.next().ok_or_else(cut_short)?, &mut spare), line)?;
            } else {
                self.sink.push(Value::Missing, line)?;
            }
        }
        Ok(())
    }
}
