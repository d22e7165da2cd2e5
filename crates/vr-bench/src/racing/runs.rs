//! One method at one step, over seeds.

use super::curve::Curve;
use super::interval::Interval;

#[derive(Clone, Debug)]
pub(crate) struct Runs {
    /// In units of 1/L, or NaN for a method without a step.
    pub(crate) step: f64,
    /// One for each seed, and at least one.
    pub(crate) curves: Vec<Curve>,
}

impl Runs {
    pub(crate) fn interval(&self, measure: impl Fn(&Curve) -> f64) -> Interval {
        Interval::of(self.curves.iter().map(measure))
    }

    /// A measure of two runs on the same seed, which draw the same rows.
    pub(crate) fn paired(&self, other: &Self, measure: impl Fn(&Curve, &Curve) -> f64) -> Interval {
        Interval::of(self.curves.iter().zip(&other.curves).map(|(a, b)| measure(a, b)))
    }

    pub(crate) fn count(&self, test: impl Fn(&Curve) -> bool) -> usize {
        self.curves.iter().filter(|curve| test(curve)).count()
    }

    pub(crate) fn is_cut_short(&self) -> bool {
        self.curves.iter().any(Curve::is_cut_short)
    }
}
