//! One typed cell.

use std::borrow::Cow;

use chrono::{NaiveDateTime, NaiveTime};

use crate::read::table::cells::trim;
use crate::spelling;

/// A cell, whose text is kept as a `T`.
#[derive(Debug, Clone, Copy)]
pub(in crate::read) enum Value<T> {
    Missing,
    Number(f64),
    Integer(i64),
    /// A number that is spelled with a point, and may have more digits than the others hold.
    Numeral(T),
    Moment(NaiveDateTime),
    Text(T),
    /// A formula that was saved without its value.
    Formula,
}

impl<T> Value<T> {
    pub(super) fn map<U>(self, change: impl FnOnce(T) -> U) -> Value<U> {
        match self {
            Self::Missing => Value::Missing,
            Self::Number(number) => Value::Number(number),
            Self::Integer(number) => Value::Integer(number),
            Self::Numeral(digits) => Value::Numeral(change(digits)),
            Self::Moment(moment) => Value::Moment(moment),
            Self::Text(text) => Value::Text(change(text)),
            Self::Formula => Value::Formula,
        }
    }

    pub(in crate::read) fn is_number(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Integer(_) | Self::Numeral(_))
    }
}

impl<'a> Value<&'a [u8]> {
    /// In the spelling of pandas.
    pub(in crate::read) fn boolean(value: bool) -> Self {
        Self::Text(if value { b"True" } else { b"False" })
    }

    /// The finite number that it is.
    #[inline(always)]
    pub(super) fn number(self) -> Option<f64> {
        match self {
            Self::Number(number) => number.is_finite().then_some(number),
            Self::Integer(number) => Some(number as f64),
            Self::Numeral(digits) => crate::number::finite(digits),
            _ => None,
        }
    }

    /// Its name as a category, and in messages.
    #[inline]
    pub(in crate::read::table) fn text(self) -> Cow<'a, [u8]> {
        let printed = match self {
            Self::Text(text) | Self::Numeral(text) => return trim(text).into(),
            Self::Missing => String::new(),
            Self::Formula => "=".to_owned(),
            Self::Number(number) if number.is_nan() => String::new(),
            Self::Number(number) if number.is_infinite() => number.to_string(),
            Self::Number(number) => spelling::shortest(number, &mut zmij::Buffer::new()).to_owned(),
            Self::Integer(number) => number.to_string(),
            Self::Moment(moment) if moment.time() == NaiveTime::MIN => moment.date().to_string(),
            Self::Moment(moment) => moment.to_string(),
        };
        printed.into_bytes().into()
    }
}
