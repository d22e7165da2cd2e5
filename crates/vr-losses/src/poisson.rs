use vr_core::elementary::{exp, ln};

use crate::deviance::above_tangent;
use crate::{Loss, TargetRange};

/// Half the Poisson deviance at the mean μ = eᶻ: y·ln(y/μ) − y + μ. It fits counts and rates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Poisson;

impl Loss for Poisson {
    #[inline(always)]
    fn value(&self, z: f64, y: f64) -> f64 {
        above_tangent(y, exp(z), z - ln(y))
    }

    #[inline(always)]
    fn derivative(&self, z: f64, y: f64) -> f64 {
        exp(z) - y
    }

    #[inline(always)]
    fn curvature(&self, z: f64, _y: f64) -> f64 {
        exp(z)
    }

    fn smoothness(&self) -> f64 {
        f64::INFINITY
    }

    #[inline(always)]
    fn conjugate(&self, u: f64, y: f64) -> f64 {
        let mean = y + u;
        let z = ln(mean);
        let supremum = u * z - above_tangent(y, mean, z - ln(y));
        if mean >= 0.0 { supremum } else { f64::INFINITY }
    }

    fn target_range(&self) -> TargetRange {
        TargetRange::NonNegative
    }
}
