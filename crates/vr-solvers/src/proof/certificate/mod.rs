//! How far a point is from optimal.
//!
//! Every check computes the cheap duality gap of `gap.rs`, or a residual where that has none. When
//! neither settles the matter, `projection.rs` finds a better dual point at the cost of a factorisation.

mod gap;
mod local;
mod projection;
mod ridge;
mod separation;
pub(crate) mod slack;
mod whitening;

pub(crate) use gap::DualPoint;
pub(crate) use local::LocalOracle;
pub(crate) use projection::{Oracle, Projection};
pub(crate) use whitening::Whitening;

use crate::Cause;
use crate::algebra::vector;
use crate::problem::task::{Sweep, Task};
use crate::proof::driver::{Certificate, Objective, Proof, ROUNDING, Request};

/// Column scales this far apart are worth blaming for slow progress.
const NOTABLE_SCALE_RATIO: f64 = 100.0;
/// Values in this range can be squared and summed.
const SQUARABLE: std::ops::RangeInclusive<f64> = 1e-140..=1e140;

impl Objective for Task<'_> {
    type Evaluation = Sweep;

    fn evaluate(&self, point: &mut [f64], sweep: &mut Sweep) {
        self.make_representable(point);
        self.sweep(point, sweep);
    }

    fn certify(&self, point: &[f64], at: &Sweep, proposal: Option<&[f64]>) -> Certificate {
        let dual = DualPoint::new(self, at, proposal);
        let loss_slack = |factors| self.loss_slack(at, &dual.duals, factors);
        let gap = self.gap(point, at, &dual, &loss_slack);
        let residual = gap.is_none().then(|| match self.datafit.is_smooth() {
            // A subgradient says nothing of the optimum, so the dual point stands in for it.
            false => {
                let slack = (loss_slack([1.0; 2]).value / at.objective).max(0.0);
                self.residual(point, &dual.image).max(slack)
            }
            true => self.residual(point, &at.gradient),
        });
        let separable = gap.is_none() && self.classifies_all(at) && self.grows_for_free(point);
        Certificate { objective: at.objective, gap, residual, separable }
    }

    fn prove(&self, point: &[f64], at: &Sweep, request: Request<'_>) -> Proof {
        local::prove(self, point, at, request)
    }

    fn null_objective(&self, point: &[f64], at: &Sweep) -> Option<f64> {
        let regulariser = self.regulariser();
        let is_zero = |table: &[f64]| table[..self.n_weights()].iter().all(|&entry| entry == 0.0);
        let is_optimal =
            is_zero(point) && is_zero(&regulariser.subgradient(point, &at.gradient, 1.0));
        let allows_zero = !self.columns.any(|column| column.value(0.0) > 0.0);
        (allows_zero && !is_optimal).then(|| self.null_model().loss)
    }

    fn loss_at_zero(&self) -> f64 {
        Task::loss_at_zero(self)
    }

    fn rounding_floor(&self) -> f64 {
        self.loss_at_zero() * ROUNDING.powi(self.datafit.order())
    }

    fn obstacle(&self) -> Option<Cause> {
        let mut scales = self.column_magnitudes();
        scales.retain(|&scale| scale > 0.0);
        if scales.iter().any(|scale| !SQUARABLE.contains(scale)) {
            return Some(Cause::Magnitude);
        }
        if self.has_level_column() {
            return Some(Cause::ColumnOffset);
        }
        let smallest = scales.iter().copied().reduce(f64::min)?;
        let largest = scales.iter().copied().reduce(f64::max)?;
        let own_ratio = largest / smallest;
        let ratio = if self.intercept { largest.max(1.0) / smallest.min(1.0) } else { own_ratio };
        if own_ratio >= NOTABLE_SCALE_RATIO {
            return Some(Cause::ColumnScales { ratio });
        }
        (ratio >= NOTABLE_SCALE_RATIO).then_some(Cause::InterceptScale)
    }

    fn separating_column(&self) -> Option<usize> {
        Task::separating_column(self)
    }
}

impl Task<'_> {
    /// Moves `point` into the penalty's domain, and to intercepts that the caller's model can hold.
    /// What is certified is then exactly what is returned.
    pub(crate) fn make_representable(&self, point: &mut [f64]) {
        self.regulariser().project(point);
        self.shift_intercepts(-1.0, point);
        self.shift_intercepts(1.0, point);
    }

    /// The largest entry of the shortest subgradient. Each is divided by the largest that it can be
    /// at the null model, which follows from the Cauchy–Schwarz inequality.
    pub(crate) fn residual(&self, point: &[f64], gradient: &[f64]) -> f64 {
        let squares = self.column_squares();
        let step = 1.0 / (self.typical_curvature() * vector::sum(squares) + self.penalty.l2());
        let subgradient = self.regulariser().subgradient(point, gradient, step);
        let mut largest = 0.0_f64;
        for (line, square) in self.lines.each(&subgradient).zip(squares) {
            for (entry, spread) in line.iter().zip(&self.null_model().spreads) {
                let scale = (square.min(f64::MAX).sqrt() * spread).min(f64::MAX);
                let relative = if *entry == 0.0 { 0.0 } else { entry.abs() / scale };
                largest = std::cmp::max_by(largest, relative, f64::total_cmp);
            }
        }
        largest
    }
}
