//! A part of the duality gap, with its rounding error.

use crate::proof::driver::ROUNDING;

/// The rounding error of a slack, as a share of the terms that cancel in it.
const CANCELLATION: f64 = 4.0 * f64::EPSILON;
/// A slack that is negative by more than this share of those terms comes from a wrong conjugate.
const BEYOND_ROUNDING: f64 = 1e-10;

/// One side's share of the gap.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slack {
    pub(crate) value: f64,
    /// The size of the terms that cancel in it.
    pub(crate) size: f64,
}

impl Slack {
    /// An upper bound on the true slack, or the value itself if that is negative beyond rounding.
    pub(crate) fn bound(self, scale: f64) -> Result<f64, f64> {
        if self.value < -BEYOND_ROUNDING * self.size - ROUNDING * scale {
            return Err(self.value);
        }
        // A NaN must survive.
        Ok(if self.value < 0.0 { 0.0 } else { self.value } + CANCELLATION * self.size)
    }
}
