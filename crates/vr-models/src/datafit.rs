//! A loss as solvers take it, and the constant that minimises it.

use std::fmt;
use std::sync::Arc;

use vr_core::{Loss, TargetRange};
use vr_solvers::Kink;

use crate::error::Result;

#[derive(Clone)]
pub(crate) enum Datafit<L = Arc<dyn Loss + Send>> {
    Smooth(L),
    Kink(Kink),
}

/// One term of a loss whose margin is a constant plus the offset.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub(crate) target: f64,
    pub(crate) offset: f64,
    pub(crate) weight: f64,
}

impl Datafit {
    pub(crate) fn smooth(loss: impl Loss + Send + 'static) -> Self {
        Self::Smooth(Arc::new(loss))
    }

    pub(crate) fn kink(kink: Kink) -> Result<Self> {
        kink.validate()?;
        Ok(Self::Kink(kink))
    }

    pub(crate) fn borrowed(&self) -> Datafit<&dyn Loss> {
        match self {
            Self::Smooth(loss) => Datafit::Smooth(&**loss),
            Self::Kink(kink) => Datafit::Kink(*kink),
        }
    }

    pub(crate) fn is_classifier(&self) -> bool {
        match self {
            Self::Smooth(loss) => loss.is_classifier(),
            Self::Kink(kink) => *kink == Kink::Hinge,
        }
    }

    pub(crate) fn target_range(&self) -> TargetRange {
        if let Self::Smooth(loss) = self { loss.target_range() } else { TargetRange::Any }
    }

    pub(crate) fn value(&self, z: f64, y: f64) -> f64 {
        match self {
            Self::Smooth(loss) => loss.value(z, y),
            Self::Kink(kink) => kink.value(z, y),
        }
    }

    /// The derivative, or a subgradient.
    pub(crate) fn slope(&self, z: f64, y: f64) -> f64 {
        match self {
            Self::Smooth(loss) => loss.derivative(z, y),
            Self::Kink(kink) => kink.subgradient(z, y),
        }
    }

    /// The constant that minimises the loss of `samples`. `power` is the loss's, if it is a deviance.
    pub(crate) fn best_constant(&self, samples: &[Sample], power: Option<f64>) -> f64 {
        match (self, power) {
            (_, Some(power)) => best_log_mean(samples, power),
            (Self::Smooth(loss), _) if loss.is_quadratic() => {
                let total: f64 = samples.iter().map(|sample| sample.weight).sum();
                let slope = |s: &Sample| loss.derivative(s.offset, s.target) * (s.weight / total);
                -samples.iter().map(slope).sum::<f64>() / loss.smoothness()
            }
            _ => self.bisect(samples),
        }
    }

    fn bisect(&self, samples: &[Sample]) -> f64 {
        /// No ratio of two doubles has a larger logarithm.
        const REACH: f64 = 1500.0;
        let is_in_target_units = !self.is_classifier()
            && !matches!(self, Self::Smooth(loss) if loss.smoothness().is_infinite());
        let (mut low, mut high) = (f64::MAX, f64::MIN);
        for &Sample { target, offset, .. } in samples {
            let (least, most) = if is_in_target_units { (target, target) } else { (-REACH, REACH) };
            (low, high) = (low.min(least - offset), high.max(most - offset));
        }
        for _ in 0..80 {
            let middle = low.midpoint(high);
            let term = |s: &Sample| s.weight * self.slope(middle + s.offset, s.target);
            let slope: f64 = samples.iter().map(term).sum();
            if slope == 0.0 || middle == low || middle == high {
                break;
            }
            *(if slope > 0.0 { &mut high } else { &mut low }) = middle;
        }
        low.midpoint(high)
    }
}

/// ln(Σ s·y·exp((1 − p)·o) / Σ s·exp((2 − p)·o)), with the offsets shifted so that none overflows.
fn best_log_mean(samples: &[Sample], power: f64) -> f64 {
    use vr_core::elementary::{exp, ln};
    let shift = samples.iter().map(|sample| sample.offset).fold(f64::MIN, f64::max);
    let (mut observed, mut expected) = (0.0, 0.0);
    for &Sample { target, offset, weight } in samples {
        observed += weight * target * exp((1.0 - power) * (offset - shift)).min(f64::MAX);
        expected += weight * exp((2.0 - power) * (offset - shift));
    }
    ln(observed / expected) - shift
}

impl fmt::Debug for Datafit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Datafit")
    }
}
