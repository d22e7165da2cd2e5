//! The inner loop of the SVRG family on any finite sum.

use vr_core::{DenseRow, Penalty, Simd};

use super::epoch::InnerLoop;
use super::{Svrg, outer};
use crate::algebra::lines::Lines;
use crate::error::{require, require_positive};
use crate::methods::shared::iterate::{ByScore, General, Iterate, Rule};
use crate::methods::shared::sampling::Sampler;
use crate::problem::finite_sum::{PenalisedSum, SumSweep};
use crate::problem::task::Columns;
use crate::proof::driver::{Objective, ROUNDING, drive};
use crate::{Control, FiniteSum, Solution, SolveError};

impl Svrg {
    /// Minimises the mean of `terms` plus `penalty`. The solution's weights are the minimiser.
    ///
    /// A step takes two gradients and a loop over the whole vector. L is the largest Lᵢ plus `l2`.
    /// There is a gap if `l2` is positive. Otherwise the residual is the length of the proximal
    /// gradient, over the root mean square length of the terms' gradients at 0.
    ///
    /// # Errors
    /// If a setting or a term is out of range, the objective turns negative, or the method diverges.
    pub fn solve_sum(
        &self,
        terms: &dyn FiniteSum,
        penalty: &dyn Penalty,
        mut control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        self.validate()?;
        let sum = PenalisedSum::new(terms, penalty, control.workers)?;
        let (d, batch) = (terms.dimension(), self.batch.min(terms.n_terms()));
        let sampler = Sampler::new(self.sampling, &sum.smoothness, None, batch, control.seed);
        let scaled = sum.smoothness.iter().enumerate().map(|(i, bound)| bound * sampler.factor(i));
        let smoothness = scaled.fold(0.0, f64::max) + penalty.l2();
        require_positive("the largest smoothness of a term", smoothness)?;
        let explicit_l2 = self.update.explicit_l2(penalty, &Columns::of(penalty, d));
        let steps = TermSteps { sum: &sum, sampler, smoothness, explicit_l2, batch };

        let start = control.first_point(d, false)?[..d].to_vec();
        let (weights, report) =
            drive(&sum, &mut outer::Epochs::new(*self, steps), start, &mut control, d)?;
        // The tolerance is relative to the objective, which therefore must not cross 0.
        let is_usable = report.objective() >= -ROUNDING * sum.loss_at_zero().abs();
        require(
            is_usable,
            "the objective",
            report.objective(),
            "at least 0, so add a constant to the terms",
        )?;
        Ok(Solution { weights, intercept: 0.0, report })
    }
}

struct TermSteps<'a> {
    sum: &'a PenalisedSum<'a>,
    sampler: Sampler,
    smoothness: f64,
    explicit_l2: f64,
    batch: usize,
}

impl InnerLoop for TermSteps<'_> {
    type Evaluation = SumSweep;

    fn objective(at: &SumSweep) -> f64 {
        at.objective
    }

    fn n(&self) -> usize {
        self.sum.smoothness.len()
    }

    fn cost_of_a_draw(&self) -> f64 {
        2.0
    }

    fn bold_step(&self, _: &SumSweep) -> f64 {
        0.5
    }

    fn run(
        &mut self,
        at: &SumSweep,
        snapshot: &[f64],
        point: &mut [f64],
        multiple: f64,
        steps: usize,
    ) -> Vec<f64> {
        let rule = Rule::new(multiple / self.smoothness, self.explicit_l2);
        let penalty = ByScore { penalty: self.sum.penalty, lines: Lines::new(1, Simd::scalar()) };
        let mut x = General::new(penalty, rule, point, &at.gradient);
        let mut correction = vec![0.0; point.len()];
        for _ in 0..steps {
            correction.fill(0.0);
            for _ in 0..self.batch {
                let i = self.sampler.draw();
                let scale = self.sampler.factor(i) / self.batch as f64;
                self.sum.terms.add_gradient(i, x.weights(), scale, &mut correction);
                self.sum.terms.add_gradient(i, snapshot, -scale, &mut correction);
            }
            x.push(DenseRow::from(&correction[..]), 1.0);
            x.step();
        }
        let mut sum = vec![0.0; point.len()];
        x.finish(point, &mut sum);
        sum
    }
}
