//! Piecewise linear losses, and their smoothing.
//!
//! Each is the largest `θ·(z − y) − ε·|θ|` over an interval of slopes θ.

use vr_core::Loss;

use super::{Datafit, RowLoss, Terms};
use crate::SolveError;
use crate::algebra::lines::Lines;
use crate::algebra::vector::soft_threshold;
use crate::error::require;
use crate::problem::task::Task;

/// A loss with a kink. It has no derivative there, so it is not a [`Loss`], and
/// [`Smoothing`](crate::Smoothing) fits it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kink {
    /// max(0, 1 − yz), for the classes −1 and +1.
    Hinge,
    /// The pinball loss of this quantile q: q·(y − z) below the target, and (1 − q)·(z − y) above it.
    Quantile(f64),
    /// max(0, |z − y| − ε), with this ε.
    EpsilonInsensitive(f64),
}

impl Kink {
    #[doc(hidden)]
    pub fn validate(self) -> Result<(), SolveError> {
        match self {
            Self::Hinge => Ok(()),
            Self::Quantile(q) => require(0.0 < q && q < 1.0, "the quantile", q, "between 0 and 1"),
            Self::EpsilonInsensitive(e) => {
                require((0.0..=f64::MAX).contains(&e), "epsilon", e, "finite and at least 0")
            }
        }
    }

    /// The least and the greatest slope.
    #[inline(always)]
    pub(crate) fn slopes(self, y: f64) -> (f64, f64) {
        match self {
            Self::Hinge => (-0.5 - 0.5 * y, 0.5 - 0.5 * y),
            Self::Quantile(q) => (-q, 1.0 - q),
            Self::EpsilonInsensitive(_) => (-1.0, 1.0),
        }
    }

    #[inline(always)]
    pub(crate) fn epsilon(self) -> f64 {
        if let Self::EpsilonInsensitive(epsilon) = self { epsilon } else { 0.0 }
    }

    #[inline(always)]
    #[doc(hidden)]
    pub fn subgradient(self, z: f64, y: f64) -> f64 {
        let (least, greatest) = self.slopes(y);
        let excess = soft_threshold(z - y, self.epsilon());
        f64::from(excess < 0.0) * least + f64::from(excess > 0.0) * greatest
    }

    #[inline(always)]
    #[doc(hidden)]
    pub fn value(self, z: f64, y: f64) -> f64 {
        self.subgradient(z, y) * soft_threshold(z - y, self.epsilon())
    }

    #[inline(always)]
    fn conjugate_at(self, theta: f64, y: f64) -> f64 {
        let (least, greatest) = self.slopes(y);
        let is_slope = least <= theta && theta <= greatest;
        if is_slope { theta * y + self.epsilon() * theta.abs() } else { f64::INFINITY }
    }

    /// `value(z) + conjugate(θ) − θ·z`, for a θ among the slopes.
    #[inline(always)]
    pub(crate) fn slack(self, z: f64, y: f64, theta: f64) -> f64 {
        self.value(z, y) - theta * (z - y) + self.epsilon() * theta.abs()
    }

    /// How far `theta` can move either way and stay on one linear piece of the conjugate.
    fn room(self, theta: f64, y: f64) -> f64 {
        let (least, greatest) = self.slopes(y);
        let to_zero = if self.epsilon() > 0.0 { theta.abs() } else { f64::INFINITY };
        (theta - least).min(greatest - theta).min(to_zero).max(0.0)
    }
}

impl Datafit for Kink {
    fn evaluate(&self, _: Lines, margins: &[f64], targets: &[f64], out: &mut Terms) {
        let terms = out.values.iter_mut().zip(&mut out.derivatives);
        for ((value, derivative), (&z, &y)) in terms.zip(margins.iter().zip(targets)) {
            *value = self.value(z, y);
            *derivative = self.subgradient(z, y);
        }
    }

    fn conjugate(&self, _: Lines, duals: &mut [f64], targets: &[f64]) {
        duals.iter_mut().zip(targets).for_each(|(u, &y)| *u = self.conjugate_at(*u, y));
    }

    fn smoothness(&self) -> f64 {
        f64::INFINITY
    }

    fn by_row(&self) -> Option<RowLoss<'_>> {
        Some(RowLoss::Kink(*self))
    }

    fn is_smooth(&self) -> bool {
        false
    }

    fn is_binary(&self) -> bool {
        *self == Self::Hinge
    }

    fn typical_curvature(&self, _: &Task<'_>) -> f64 {
        1.0
    }

    fn spread_at(&self, _: &Task<'_>, _objective: f64) -> f64 {
        1.0
    }

    fn order(&self) -> i32 {
        1
    }

    /// Any metric will do, and this one keeps each θ among the slopes.
    fn dual_metric(&self, task: &Task<'_>, _margins: &[f64], duals: &[f64]) -> Vec<f64> {
        let samples = &task.samples;
        (0..task.n()).map(|i| samples.weight(i) * self.room(duals[i], samples.targets[i])).collect()
    }
}

/// A kink rounded over `width`: its Moreau envelope, which adds `width·θ²/2` to the conjugate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Smoothed {
    pub(crate) kink: Kink,
    pub(crate) width: f64,
}

impl Loss for Smoothed {
    #[inline(always)]
    fn value(&self, z: f64, y: f64) -> f64 {
        let theta = self.derivative(z, y);
        theta * (soft_threshold(z - y, self.kink.epsilon()) - 0.5 * self.width * theta)
    }

    #[inline(always)]
    fn derivative(&self, z: f64, y: f64) -> f64 {
        let (least, greatest) = self.kink.slopes(y);
        let slope = soft_threshold(z - y, self.kink.epsilon()) / self.width;
        let slope = if slope < least { least } else { slope };
        if slope > greatest { greatest } else { slope }
    }

    #[inline(always)]
    fn curvature(&self, z: f64, y: f64) -> f64 {
        let (least, greatest) = self.kink.slopes(y);
        let slope = soft_threshold(z - y, self.kink.epsilon()) / self.width;
        let is_outside_tube = (z - y).abs() >= self.kink.epsilon();
        f64::from((least <= slope) & (slope <= greatest) & is_outside_tube) / self.width
    }

    fn smoothness(&self) -> f64 {
        self.width.recip()
    }

    #[inline(always)]
    fn conjugate(&self, u: f64, y: f64) -> f64 {
        self.kink.conjugate_at(u, y) + 0.5 * self.width * u * u
    }

    fn is_classifier(&self) -> bool {
        self.kink == Kink::Hinge
    }
}
