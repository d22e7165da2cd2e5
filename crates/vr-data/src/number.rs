//! Numbers in text.

use crate::error::{Error, quoted};

const POWERS_OF_TEN: [u64; 9] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// The value and the number of the digits that `text` starts with, of eight at most.
/// It gives `None` where fewer than eight bytes are left.
#[inline(always)]
pub(crate) fn leading_digits(text: &[u8]) -> Option<(u64, usize)> {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    // All eight bytes at once, because a loop would mispredict on every change of length.
    let digits = u64::from_le_bytes(*text.first_chunk()?) ^ (EACH_BYTE * b'0' as u64);
    let above_nine = (digits.wrapping_add(EACH_BYTE * 0x76) | digits) & (EACH_BYTE * 0x80);
    let count = above_nine.trailing_zeros() / 8;
    let digits = digits.unbounded_shl(64 - 8 * count);
    let pairs = (digits.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
    Some((fours.wrapping_mul(1 + (10_000 << 32)) >> 32, count as usize))
}

/// The finite number that `text` starts with, correctly rounded, and the text after it.
#[inline(always)]
pub(crate) fn leading_number(text: &[u8]) -> Option<(f64, &[u8])> {
    short_decimal(text).or_else(|| any_decimal(text))
}

/// Up to seven digits on each side of the point, without an exponent. The digits and the power of ten
/// are both exact in an `f64`, so one division rounds correctly.
#[inline(always)]
fn short_decimal(text: &[u8]) -> Option<(f64, &[u8])> {
    let negative = *text.first()? == b'-';
    let text = &text[usize::from(negative)..];
    let (mut digits, n_whole) = leading_digits(text)?;
    if !(1..8).contains(&n_whole) {
        return None;
    }
    let (mut rest, mut scale) = (&text[n_whole..], 1);
    if let [b'.', fraction @ ..] = rest {
        let (value, count) = leading_digits(fraction)?;
        scale = POWERS_OF_TEN[count];
        (digits, rest) = (digits * scale + value, &fraction[count..]);
    }
    let magnitude = digits as i64 as f64 / scale as i64 as f64;
    let value = f64::from_bits(magnitude.to_bits() | u64::from(negative) << 63);
    let next = *rest.first()?;
    (next <= b' ' || next == b',' || next == b';').then_some((value, rest))
}

#[inline(never)]
fn any_decimal(text: &[u8]) -> Option<(f64, &[u8])> {
    let (value, length) = fast_float2::parse_partial::<f64, _>(text).ok()?;
    value.is_finite().then(|| (value, &text[length..]))
}

/// The finite number that is all of `text`.
pub(crate) fn finite(text: &[u8]) -> Option<f64> {
    fast_float2::parse(text).ok().filter(|value: &f64| value.is_finite())
}

/// A whole number without a sign. One past `u64` saturates, to be refused as too large.
#[inline]
pub(crate) fn whole(text: &[u8]) -> Option<u64> {
    let push = |value: u64, byte: &u8| {
        let digit = byte.is_ascii_digit().then(|| u64::from(byte - b'0'))?;
        Some(value.saturating_mul(10).saturating_add(digit))
    };
    text.iter().try_fold(0, push).filter(|_| !text.is_empty())
}

/// The error for a `what` (a label, a value) that [`finite`] refused.
pub(crate) fn not_a_number(what: &str, text: &[u8]) -> Error {
    Error::malformed(match fast_float2::parse::<f64, _>(text) {
        _ if text.is_empty() => format!("the {what} is missing"),
        Ok(_) => format!("the {what} {} is not a finite number", quoted(text)),
        Err(_) => format!("the {what} {} is not a number", quoted(text)),
    })
}
