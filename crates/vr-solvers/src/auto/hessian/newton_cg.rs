//! Newton's step under a smooth penalty, by conjugate gradients on a Hessian that is never formed.

use super::preconditioner::{CentredDiagonal, Preconditioner};
use crate::algebra::sketch::Sketch;
use crate::algebra::{conjugate_gradients, vector};
use crate::problem::task::{Sweep, Task};

/// The mean loss's Hessian, known by its products and its diagonal.
pub(crate) trait Products {
    /// `None` if the fit was cancelled.
    fn multiply(&self, table: &[f64]) -> Option<Vec<f64>>;

    /// As [`Sketch::diagonal_and_sums`].
    fn diagonal_and_sums(&self) -> (Vec<f64>, Vec<f64>);
}

impl Products for Sketch<'_> {
    fn multiply(&self, table: &[f64]) -> Option<Vec<f64>> {
        Some(Sketch::multiply(self, table))
    }

    fn diagonal_and_sums(&self) -> (Vec<f64>, Vec<f64>) {
        Sketch::diagonal_and_sums(self)
    }
}

/// Each column's L2 term, and a 0 for the intercepts.
pub(crate) fn ridge_of(task: &Task<'_>) -> Vec<f64> {
    (0..=task.d()).map(|j| task.regulariser().l2(j * task.lines.stride)).collect()
}

/// The equations of a Newton step, and when to stop solving them.
pub(crate) struct NewtonCg<'a> {
    pub(crate) task: &'a Task<'a>,
    pub(crate) hessian: &'a dyn Products,
    pub(crate) ridge: &'a [f64],
    pub(crate) preconditioner: &'a dyn Preconditioner,
    /// The relative residual that is enough.
    pub(crate) accuracy: f64,
    /// The least fall of the model that is worth another product.
    pub(crate) least_fall: f64,
    /// The predicted gap that is enough, as a share of the objective.
    pub(crate) gap: f64,
    /// If set, the gap is predicted from residuals that it has centred, and that are then smoothed.
    /// That saves a few products, but adds several loops over the weights to each.
    pub(crate) smoothing: Option<&'a CentredDiagonal<'a>>,
}

impl NewtonCg<'_> {
    /// The step from `point`. After each product, `is_spent` says whether it was the last.
    pub(crate) fn step(
        &self,
        (at, point): (&Sweep, &[f64]),
        mut is_spent: impl FnMut() -> bool,
    ) -> Vec<f64> {
        let lines = self.task.lines;
        let mut right = at.gradient.clone();
        lines.add_scaled_each(&mut right, self.ridge, point);
        vector::scale(&mut right, -1.0);
        // The residual predicts the gradient at the step's end, and so the gap there.
        let meets_gap = |residual: &[f64], fall: f64| {
            0.5 * self.over_ridge(residual, residual) <= self.gap * (at.objective - fall)
        };
        let mut mean =
            self.smoothing.map(|by| Iterate::centred(by, &vec![0.0; right.len()], &right));
        // If that is met already, the gap has other causes and says nothing of how far to solve.
        let first = mean.as_ref().map_or(&right, |mean| &mean.residual);
        let aims_at_gap = self.gap > 0.0 && !meets_gap(first, 0.0);
        let mut is_met = false;
        let step = conjugate_gradients::solve_until(
            &right,
            (self.accuracy, self.least_fall),
            |step, residual, fall| {
                if let Some((mean, by)) = mean.as_mut().zip(self.smoothing) {
                    self.smooth(mean, &Iterate::centred(by, step, residual));
                }
                let residual = mean.as_ref().map_or(residual, |mean| &mean.residual);
                is_met = aims_at_gap && meets_gap(residual, fall);
                is_met
            },
            |residual, out| {
                out.copy_from_slice(residual);
                self.remove_common_shift(out);
                self.preconditioner.apply(out);
                self.remove_common_shift(out);
            },
            |direction| match self.hessian.multiply(direction) {
                Some(mut product) => {
                    lines.add_scaled_each(&mut product, self.ridge, direction);
                    (product, is_spent())
                }
                None => (vec![0.0; direction.len()], true),
            },
        );
        mean.filter(|_| is_met).map_or(step, |mean| mean.step)
    }

    /// The softmax is flat along a shift that all classes share, so steps have none.
    fn remove_common_shift(&self, table: &mut [f64]) {
        let is_coupled = self.task.datafit.is_coupled();
        for line in self.task.lines.each_mut(table).take_while(|_| is_coupled) {
            let mean = vector::sum(line) / line.len() as f64;
            line.iter_mut().for_each(|entry| *entry -= mean);
        }
    }

    /// The inner product of two tables' weights, over their L2 terms. It is not finite without those.
    fn over_ridge(&self, a: &[f64], b: &[f64]) -> f64 {
        let pairs = self.task.lines.each(a).zip(self.task.lines.each(b));
        pairs.zip(&self.ridge[..self.task.d()]).map(|((a, b), l2)| vector::dot(a, b) / l2).sum()
    }

    /// Minimal residual smoothing. The iterates' residual jumps about, and that of a running mean
    /// is much smaller. The `mean` moves to the least residual on the way to the `next`.
    fn smooth(&self, mean: &mut Iterate, next: &Iterate) {
        let change = vector::difference(&next.residual, &mean.residual);
        let best = -self.over_ridge(&mean.residual, &change) / self.over_ridge(&change, &change);
        if best > 0.0 {
            let way = vector::difference(&next.step, &mean.step);
            vector::add_scaled(&mut mean.step, best.min(1.0), &way);
            vector::add_scaled(&mut mean.residual, best.min(1.0), &change);
        }
    }
}

struct Iterate {
    step: Vec<f64>,
    residual: Vec<f64>,
}

impl Iterate {
    fn centred(by: &CentredDiagonal<'_>, step: &[f64], residual: &[f64]) -> Self {
        let mut residual = residual.to_vec();
        by.centre(&mut residual);
        Self { step: step.to_vec(), residual }
    }
}
