//! The term that the deviances of a log link are made of.

use vr_core::elementary::exp_tail;

/// Up to here [`exp_tail`] is exact, and beyond it the plain formula loses few digits.
const NEAR: f64 = 0.125;

/// `base·(eˣ − 1 − x)`, given `grown = base·eˣ`. It is `grown` if `base` is 0.
///
/// The textbook formula cancels where the fit is close, which would hide the last steps of a fit to
/// large counts.
#[inline(always)]
pub(crate) fn above_tangent(base: f64, grown: f64, x: f64) -> f64 {
    let (near, far) = (base * exp_tail(x), (grown - base) - base * x);
    if (x.abs() < NEAR) & (base > 0.0) { near } else { far }
}
