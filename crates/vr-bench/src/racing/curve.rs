//! A run's error over time, and what it costs to reach a given error.

use serde::{Deserialize, Serialize};

use super::interval::ratio;

/// The error F − F* at which a run has arrived.
pub const TARGET: f64 = 1e-10;
/// Errors below this share of the target are rounding noise, and may be negative.
const NOISE: f64 = 1e-5;
/// A run whose error has grown this many times has diverged.
const BLOWN_UP: f64 = 100.0;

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
pub(crate) struct Cost {
    pub(crate) passes: f64,
    pub(crate) seconds: f64,
}

/// One run, from its starting point on.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub(crate) seed: u64,
    pub(crate) optimum: f64,
    pub(crate) target: f64,
    pub(crate) points: Vec<Point>,
}

impl Curve {
    pub(crate) fn error(&self, epoch: usize) -> f64 {
        (self.points[epoch].objective - self.optimum).max(NOISE * self.target)
    }

    pub(crate) fn epochs(&self) -> usize {
        self.points.len() - 1
    }

    pub(crate) fn passes(&self) -> f64 {
        self.points[self.epochs()].passes
    }

    pub(crate) fn seconds_per_pass(&self) -> f64 {
        self.points[self.epochs()].seconds / self.passes()
    }

    pub(crate) fn least_error(&self) -> f64 {
        self.least_error_until(self.epochs())
    }

    pub(crate) fn least_error_within(&self, passes: f64) -> f64 {
        let reached = self.points.partition_point(|point| point.passes <= passes);
        self.least_error_until(reached.saturating_sub(1))
    }

    fn least_error_until(&self, last: usize) -> f64 {
        (0..=last).map(|epoch| self.error(epoch)).fold(f64::INFINITY, f64::min)
    }

    pub(crate) fn arrived(&self) -> bool {
        self.least_error() <= self.target
    }

    pub(crate) fn diverged(&self) -> bool {
        self.error(self.epochs()) > BLOWN_UP * self.error(0)
    }

    /// Whether the budget ended the run.
    pub(crate) fn is_cut_short(&self) -> bool {
        !self.arrived() && !self.diverged()
    }

    /// Interpolates within an epoch, along the line that a log-scale plot draws. Whole epochs are
    /// too coarse to compare runs that need three or four.
    pub(crate) fn cost(&self, level: f64) -> Cost {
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

    pub(crate) fn cost_to_target(&self) -> Cost {
        self.cost(self.target)
    }

    /// The passes to the target, at the mean rate so far if the run was cut short.
    pub(crate) fn projected_passes(&self) -> f64 {
        self.projected_from(0)
    }

    /// The same at the rate of the run's last third, which shows a method that gains late.
    pub(crate) fn forecast_passes(&self) -> f64 {
        self.projected_from(2 * self.epochs() / 3)
    }

    fn projected_from(&self, epoch: usize) -> f64 {
        if !self.is_cut_short() {
            return self.cost_to_target().passes;
        }
        let gained = (self.least_error_until(epoch) / self.least_error()).ln();
        if gained == 0.0 {
            return f64::INFINITY;
        }
        let left = (self.least_error() / self.target).ln();
        self.passes() + (self.passes() - self.points[epoch].passes) * left / gained
    }

    /// How many times as many passes `rival` needs to reach the target or, if either falls short of
    /// it, the least error that both reach.
    pub(crate) fn speedup_over(&self, rival: &Self) -> f64 {
        let shared = self.least_error().max(rival.least_error());
        // A run that cannot gain one decade has failed, and must not tie at the starting point.
        let level = shared.min(self.error(0) / 10.0).max(self.target);
        ratio(rival.cost(level).passes, self.cost(level).passes)
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    /// A synthetic run whose error after an epoch is 10 to the power of minus `decades(epoch)`.
    pub(crate) fn synthetic(epochs: usize, decades: impl Fn(f64) -> f64) -> Curve {
        let point = |epoch: f64| Point {
            passes: 3.0 * epoch,
            seconds: epoch,
            objective: 10f64.powf(-decades(epoch)),
        };
        let points = (0..=epochs).map(|epoch| point(epoch as f64)).collect();
        Curve { seed: 1, optimum: 0.0, target: TARGET, points }
    }

    /// A synthetic run from an error of 1 that gains `decades` an epoch.
    pub(crate) fn steady(decades: f64, epochs: usize) -> Curve {
        synthetic(epochs, |epoch| decades * epoch)
    }

    #[test]
    fn cost_is_interpolated_within_an_epoch() {
        let cost = steady(4.0, 3).cost_to_target();
        assert!((cost.passes - 7.5).abs() < 1e-9 && (cost.seconds - 2.5).abs() < 1e-9);
    }

    #[test]
    fn a_run_that_falls_short_is_compared_where_it_ended() {
        let (fast, slow) = (steady(2.0, 6), steady(0.5, 8));
        assert!(slow.is_cut_short() && !fast.is_cut_short());
        assert!((fast.speedup_over(&slow) - 4.0).abs() < 1e-9);
        assert!((slow.projected_passes() - 60.0).abs() < 1e-9);
    }

    #[test]
    fn a_forecast_follows_the_late_rate() {
        // Four decades in the first epoch, and then a quarter of one in each.
        let slowing = synthetic(9, |epoch| (4.0 * epoch).min(3.75 + 0.25 * epoch));
        assert!((slowing.projected_passes() - 45.0).abs() < 1e-9);
        assert!((slowing.forecast_passes() - 75.0).abs() < 1e-9);
    }

    #[test]
    fn a_diverged_run_loses_to_all_but_another() {
        let (slow, diverged) = (steady(0.5, 8), steady(-3.0, 1));
        assert_eq!(slow.speedup_over(&diverged), f64::INFINITY);
        assert_eq!(diverged.speedup_over(&slow), 0.0);
        assert_eq!(diverged.speedup_over(&diverged), 1.0);
    }
}
