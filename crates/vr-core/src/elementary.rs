//! `exp`, `ln` and thresholds without branches, calls or tables.
//!
//! The standard library's `exp` and `ln` cannot be put in a vector loop and differ between
//! platforms. These agree with them to a few units in the last place.

use std::f64::consts::{LN_2, LOG2_E, SQRT_2};

/// Adding this rounds a number to an integer, which is left in the low bits.
const ROUNDER: f64 = (3_u64 << 51) as f64;
/// ln 2 in two parts; the first has few enough bits for its multiples to be exact.
const LN_2_HIGH: f64 = f64::from_bits(LN_2.to_bits() & !0xffff_ffff);
const LN_2_LOW: f64 = (LN_2 - LN_2_HIGH) + 2.319_046_813_846_299_6e-17;

const INVERSE_FACTORIALS: [f64; 14] = {
    let (mut terms, mut factorial, mut k) = ([1.0; 14], 1.0, 1);
    while k < terms.len() {
        factorial *= k as f64;
        terms[k] = 1.0 / factorial;
        k += 1;
    }
    terms
};

/// eˣ for x ≤ 0. It is 0 below −700, which keeps slow subnormal numbers out of the solvers.
#[inline(always)]
pub fn exp_negative(x: f64) -> f64 {
    let shifted = x * LOG2_E + ROUNDER;
    let twos = shifted - ROUNDER;
    let r = (x - twos * LN_2_HIGH) - twos * LN_2_LOW;
    // Pairing the terms shortens the chain of operations that a stochastic step waits for.
    let pair = |k: usize| INVERSE_FACTORIALS[k] + INVERSE_FACTORIALS[k + 1] * r;
    let r2 = r * r;
    let r4 = r2 * r2;
    let low = (pair(0) + pair(2) * r2) + (pair(4) + pair(6) * r2) * r4;
    let high = (pair(8) + pair(10) * r2) + pair(12) * r4;
    let power = f64::from_bits(shifted.to_bits().wrapping_add(1023) << 52);
    let result = (low + high * (r4 * r4)) * power;
    if x < -700.0 { 0.0 } else { result }
}

/// eˣ for any x. It is 0 below −700, and infinite above 709.
#[inline(always)]
pub fn exp(x: f64) -> f64 {
    let result = exp_negative(x);
    if x > 709.0 { f64::INFINITY } else { result }
}

/// eˣ − 1 − x for |x| ≤ 1/8, where those terms cancel.
#[inline(always)]
pub fn exp_tail(x: f64) -> f64 {
    let pair = |k: usize| INVERSE_FACTORIALS[k] + INVERSE_FACTORIALS[k + 1] * x;
    let x2 = x * x;
    let x4 = x2 * x2;
    x2 * ((pair(2) + pair(4) * x2) + ((pair(6) + pair(8) * x2) + pair(10) * x4) * x4)
}

/// ln((1 + s) / (1 − s)) for |s| ≤ 0.172.
#[inline(always)]
fn ln_ratio(s: f64) -> f64 {
    let q = s * s;
    let pair = |odd: f64| 2.0 / odd + (2.0 / (odd + 2.0)) * q;
    let q2 = q * q;
    let q4 = q2 * q2;
    let tail =
        (pair(3.0) + pair(7.0) * q2) + ((pair(11.0) + pair(15.0) * q2) + pair(19.0) * q4) * q4;
    2.0 * s + s * q * tail
}

/// ln(1 + x) for x in \[0, 1\].
#[inline(always)]
pub fn ln_1p_unit(x: f64) -> f64 {
    let (shift, base) = if x > SQRT_2 - 1.0 { (1.0, LN_2) } else { (0.0, 0.0) };
    base + ln_ratio((x - shift) / (x + (2.0 + shift)))
}

/// x·ln x for x ≥ 0.
#[inline(always)]
pub fn x_ln_x(x: f64) -> f64 {
    x * ln(x)
}

/// ln x for x ≥ 0. It is about −709 at 0 and at subnormal numbers, so that 0·ln 0 is 0.
#[inline(always)]
pub fn ln(x: f64) -> f64 {
    // Split x into a power of two and a factor between 1/√2 and √2.
    let biased = x.to_bits().wrapping_add(1.0_f64.to_bits() - (SQRT_2 / 2.0).to_bits()) >> 52;
    let twos = f64::from_bits(ROUNDER.to_bits() + biased) - (ROUNDER + 1023.0);
    let factor = f64::from_bits(x.to_bits().wrapping_sub(biased.wrapping_sub(1023) << 52));
    twos * LN_2 + ln_ratio((factor - 1.0) / (factor + 1.0))
}

/// Moves `value` towards 0 by `threshold`, without crossing it. It keeps a NaN, and has no branch.
#[inline(always)]
pub fn soft_threshold(value: f64, threshold: f64) -> f64 {
    value - clip(value, -threshold, threshold)
}

/// `f64::clamp` without its assertion.
#[inline(always)]
pub(crate) fn clip(value: f64, lower: f64, upper: f64) -> f64 {
    let value = if value < lower { lower } else { value };
    if value > upper { upper } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_agree_with_the_standard_library() {
        let assert_close = |ours: f64, theirs: f64| {
            assert!((ours - theirs).abs() <= 3.0 * f64::EPSILON * theirs.abs(), "{ours} {theirs}");
        };
        for k in 0..=100_000 {
            let unit = f64::from(k) / 1e5;
            for x in [-unit, -699.0 * unit] {
                assert_close(exp_negative(x), x.exp());
                assert_close(exp(-x), (-x).exp());
                assert_close(ln((-x).exp()), (-x).exp().ln());
            }
            for x in [unit, unit.powi(40)] {
                assert_close(ln_1p_unit(x), x.ln_1p());
                assert_close(x_ln_x(x), if x == 0.0 { 0.0 } else { x * x.ln() });
            }
        }
        assert_eq!(exp_negative(f64::NEG_INFINITY), 0.0);
        assert_eq!(exp(1e300), f64::INFINITY);
        assert!(exp_negative(f64::NAN).is_nan());
    }
}
