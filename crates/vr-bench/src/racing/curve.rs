//! A run's error over time, and what it costs to reach a given error.

use serde::{Deserialize, Serialize};

use crate::median;

/// The error F − F* at which a run has arrived.
pub const TARGET: f64 = 1e-10;
/// Smaller errors are rounding noise, and may be negative.
const NOISE: f64 = 1e-15;

/// The state of a run at the end of an epoch.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// Effective passes so far.
    pub passes: f64,
    /// The CPU time of the solver's thread so far.
    pub seconds: f64,
    /// F at the snapshot, or `f64::MAX` once the run has diverged.
    pub objective: f64,
}

/// What a run had spent when it reached an error: infinite if it never did.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cost {
    pub(super) passes: f64,
    pub(super) seconds: f64,
}

/// One run, from its starting point on.
#[derive(Clone, Debug)]
pub(super) struct Curve {
    pub(super) seed: u64,
    pub(super) optimum: f64,
    pub(super) points: Vec<Point>,
}

impl Curve {
    pub(super) fn error(&self, epoch: usize) -> f64 {
        (self.points[epoch].objective - self.optimum).max(NOISE)
    }

    pub(super) fn epochs(&self) -> usize {
        self.points.len() - 1
    }

    pub(super) fn passes(&self) -> f64 {
        self.points[self.epochs()].passes
    }

    pub(super) fn seconds_per_pass(&self) -> f64 {
        self.points[self.epochs()].seconds / self.passes()
    }

    pub(super) fn least_error(&self) -> f64 {
        (0..self.points.len()).map(|epoch| self.error(epoch)).fold(f64::INFINITY, f64::min)
    }

    pub(super) fn arrived(&self) -> bool {
        self.least_error() <= TARGET
    }

    pub(super) fn diverged(&self) -> bool {
        self.error(self.epochs()) > 100.0 * self.error(0)
    }

    /// Interpolates within an epoch, along the line that a log-scale plot draws. Whole epochs are
    /// too coarse to compare runs that need three or four.
    pub(super) fn cost(&self, level: f64) -> Cost {
        match (0..self.points.len()).find(|&epoch| self.error(epoch) <= level) {
            None => Cost { passes: f64::INFINITY, seconds: f64::INFINITY },
            Some(0) => Cost { passes: 0.0, seconds: 0.0 },
            Some(epoch) => {
                let (before, after) = (self.points[epoch - 1], self.points[epoch]);
                let from = self.error(epoch - 1);
                let share = (from / level).ln() / (from / self.error(epoch)).ln();
                Cost {
                    passes: before.passes + share * (after.passes - before.passes),
                    seconds: before.seconds + share * (after.seconds - before.seconds),
                }
            }
        }
    }

    /// The passes to the target, at the mean rate so far if the run has not arrived.
    pub(super) fn projected_passes(&self) -> f64 {
        if self.arrived() {
            self.cost(TARGET).passes
        } else if self.diverged() {
            f64::INFINITY
        } else {
            self.passes() * (self.error(0) / TARGET).ln()
                / (self.error(0) / self.least_error()).ln()
        }
    }
}

/// One method at one step, over one or more seeds.
#[derive(Clone, Debug)]
pub(super) struct Runs {
    /// In units of 1/L.
    pub(super) step: f64,
    pub(super) curves: Vec<Curve>,
}

impl Runs {
    pub(super) fn median(&self, measure: impl Fn(&Curve) -> f64) -> f64 {
        median(self.curves.iter().map(measure))
    }

    /// The seed with the median number of passes: a real run, unlike a pointwise mean.
    pub(super) fn typical(&self) -> &Curve {
        let mut curves: Vec<_> = self.curves.iter().collect();
        curves.sort_by(|a, b| a.projected_passes().total_cmp(&b.projected_passes()));
        curves[curves.len() / 2]
    }

    /// The least error that more than half of the seeds reach, so that its median cost is finite.
    fn common_error(&self) -> f64 {
        let mut errors: Vec<f64> = self.curves.iter().map(Curve::least_error).collect();
        errors.sort_by(f64::total_cmp);
        errors[errors.len() / 2]
    }

    /// How many times as many passes `rival` needs to reach the target or, if either falls short of it,
    /// the least error that both reach.
    pub(super) fn speedup_over(&self, rival: &Self) -> f64 {
        let shared = self.common_error().max(rival.common_error());
        // A run that cannot gain one decade has failed, and must not tie at the starting point.
        let level = shared.min(self.curves[0].error(0) / 10.0).max(TARGET);
        let [own, other] = [self, rival].map(|runs| runs.median(|curve| curve.cost(level).passes));
        ratio(other, own)
    }
}

/// `a / b`, where two failures tie.
pub(super) fn ratio(a: f64, b: f64) -> f64 {
    if a == b { 1.0 } else { a / b }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    /// A synthetic run from an error of 1 that gains `decades` an epoch.
    pub(in crate::replicate) fn steady(step: f64, decades: f64, epochs: usize) -> Runs {
        let point = |epoch: f64| Point {
            passes: 3.0 * epoch,
            seconds: epoch,
            objective: 10f64.powf(-decades * epoch),
        };
        let points = (0..=epochs).map(|epoch| point(epoch as f64)).collect();
        Runs { step, curves: vec![Curve { seed: 1, optimum: 0.0, points }] }
    }

    #[test]
    fn cost_is_interpolated_within_an_epoch() {
        let cost = steady(0.1, 4.0, 3).curves[0].cost(TARGET);
        assert!((cost.passes - 7.5).abs() < 1e-9 && (cost.seconds - 2.5).abs() < 1e-9);
    }

    #[test]
    fn a_run_that_falls_short_is_compared_where_it_ended() {
        let (fast, slow) = (steady(0.1, 2.0, 6), steady(0.1, 0.5, 8));
        assert!((fast.speedup_over(&slow) - 4.0).abs() < 1e-9);
        assert!((slow.curves[0].projected_passes() - 60.0).abs() < 1e-9);
    }

    #[test]
    fn two_seeds_that_fall_short_are_compared_where_the_worse_ended() {
        let curves = [steady(0.1, 0.5, 8).curves, steady(0.1, 1.0, 8).curves].concat();
        let speedup = steady(0.1, 2.0, 6).speedup_over(&Runs { step: 0.1, curves });
        assert!((speedup - 3.0).abs() < 1e-9, "{speedup}");
    }

    #[test]
    fn a_diverged_run_loses_to_all_but_another() {
        let (slow, diverged) = (steady(0.1, 0.5, 8), steady(4.0, -3.0, 1));
        assert_eq!(slow.speedup_over(&diverged), f64::INFINITY);
        assert_eq!(diverged.speedup_over(&slow), 0.0);
        assert_eq!(diverged.speedup_over(&diverged), 1.0);
    }
}
