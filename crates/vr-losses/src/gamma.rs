use vr_core::elementary::{exp, ln, x_ln_x};

use crate::deviance::above_tangent;
use crate::{Loss, TargetRange};

/// Half the Gamma deviance at the mean μ = eᶻ: ln(μ/y) + y/μ − 1. It fits positive amounts whose
/// spread grows with their mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Gamma;

impl Loss for Gamma {
    #[inline(always)]
    fn value(&self, z: f64, y: f64) -> f64 {
        above_tangent(1.0, self.curvature(z, y), ln(y) - z)
    }

    #[inline(always)]
    fn derivative(&self, z: f64, y: f64) -> f64 {
        1.0 - self.curvature(z, y)
    }

    #[inline(always)]
    fn curvature(&self, z: f64, y: f64) -> f64 {
        y * exp(-z)
    }

    fn smoothness(&self) -> f64 {
        f64::INFINITY
    }

    #[inline(always)]
    fn conjugate(&self, u: f64, y: f64) -> f64 {
        let supremum = u * ln(y) + (x_ln_x(1.0 - u) + u);
        if u <= 1.0 { supremum } else { f64::INFINITY }
    }

    fn target_range(&self) -> TargetRange {
        TargetRange::Positive
    }
}
