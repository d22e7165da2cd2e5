//! The model that an infinite penalty gives, and the strengths at which paths begin.

use vr_core::ColumnWise;
use vr_solvers::state::Penalties;

use super::{Place, Point, Stage};
use crate::Strength;
use crate::datafit::Datafit;
use crate::error::Result;
use crate::estimator::CustomPenalty;

impl Stage<'_> {
    /// The best model whose penalised weights are as near to 0 as their bounds allow.
    pub(crate) fn null_model(&self, place: Place, threads: usize) -> Result<Point> {
        let task = self.task;
        let weights = vec![vec![0.0; task.width()]; task.rule.n_scores()];
        let intercepts = self.each_state(|state, _| Ok(state.null_model()?.0))?.concat();
        let constant = Point { weights, intercepts };
        if self.null_model_is_constant() {
            return Ok(constant);
        }
        let pinned = self.column_terms(Strength { l1: 0.0, l2: 0.0 }, |j| {
            let (lower, upper) = task.bounds(j);
            let nearest = 0.0_f64.clamp(lower, upper);
            if task.penalty_factor(j) == 0.0 { (lower, upper) } else { (nearest, nearest) }
        })?;
        Ok(self
            .solve_with(
                Penalties::Whole(&ColumnWise::new(pinned)),
                Some(&constant),
                place,
                threads,
            )?
            .0)
    }

    fn null_model_is_constant(&self) -> bool {
        let estimator = self.task.estimator;
        !estimator.penalty_factors.as_ref().is_some_and(|factors| factors.contains(&0.0))
            && estimator.bounds.all(|lower, upper| lower <= 0.0 && upper >= 0.0)
    }

    /// The smallest `l1` at which `null`, the null model, is optimal.
    pub(crate) fn largest_l1(&self, null: &Point) -> Result<f64> {
        let null = self.in_solver_units(null);
        let largest = if let Some(make) = &self.task.estimator.custom_penalty {
            let gradients =
                self.each_state(|state, scores| Ok(state.gradients(null.of(scores))?))?;
            largest_by_prox(make, &gradients.concat())
        } else {
            let unit = self.penalty(Strength { l1: 1.0, l2: 0.0 })?;
            let each =
                self.each_state(|state, scores| Ok(state.largest_l1(null.of(scores), &*unit)?))?;
            each.into_iter().fold(0.0, f64::max)
        };
        // The margin keeps the first point's zeros exact, whatever the error of the null model. With a
        // kink, a whole segment of weights is optimal at the threshold itself.
        let is_sharp =
            self.null_model_is_constant() && matches!(self.task.datafit, Datafit::Smooth(_));
        Ok(largest * (1.0 + if is_sharp { 1e-10 } else { 1e-4 }))
    }

    /// An `l2` that shrinks every direction by at least half.
    pub(crate) fn largest_l2(&self) -> Result<f64> {
        let trace = self.task.estimator.standardize.then_some(self.task.width() as f64);
        Ok(self.each_state(|state, _| Ok(state.largest_l2(trace)))?.into_iter().fold(0.0, f64::max))
    }
}

/// Weights of 0 are optimal if a proximal gradient step leaves them there. It is infinite if no
/// strength does that.
fn largest_by_prox(make: &CustomPenalty, gradients: &[Vec<f64>]) -> f64 {
    /// Powers of two whose squares do not overflow, and enough halvings to exhaust a double.
    const EXPONENTS: (f64, f64) = (-400.0, 400.0);
    const HALVINGS: usize = 64;
    let holds_at_zero = |exponent: f64| {
        let penalty = make.0(Strength { l1: exponent.exp2(), l2: 0.0 });
        gradients.iter().all(|gradient| {
            let mut step = Vec::from_iter(gradient.iter().map(|slope| -slope));
            if penalty.n_cols().is_none_or(|n_cols| n_cols == step.len()) {
                penalty.prox(&mut step, 1.0);
            }
            step.iter().all(|&weight| weight == 0.0)
        })
    };
    let (mut low, mut high) = EXPONENTS;
    if !holds_at_zero(high) {
        return f64::INFINITY;
    }
    for _ in 0..HALVINGS {
        let middle = low.midpoint(high);
        *(if holds_at_zero(middle) { &mut high } else { &mut low }) = middle;
    }
    high.exp2()
}
