//! Newton's step for wide data under a smooth penalty: conjugate gradients, one exchange a product.

use super::LARGEST_TRIANGLE;
use super::messages::{Place, Question};
use super::whole::{Whole, square_of};
use crate::algebra::vector;
use crate::auto::hessian::{CentredDiagonal, HeavyBlock, NewtonCg, Products, ridge_of};
use crate::auto::newton::Context;

tuning! {
    /// The relative residual of a step.
    accuracy: f64 = 0.1,
    /// The same for a quadratic. Its model is exact, so a restart would only lose directions.
    quadratic_accuracy: f64 = 1e-4,
    /// A fall below this share of the loss at 0 is rounding error. On collinear columns without a
    /// ridge, conjugate gradients would follow it far from the optimum.
    noise: f64 = 1e-20,
    /// A round ends after this many products, so that the budget of rounds bounds the time.
    max_products: usize = 500,
    /// End a solve once it predicts this share of the gap that the tolerance allows.
    gap_share: f64 = 0.5,
    /// Ask for a new block after a step that promised more than this share of the objective.
    long_step: f64 = 0.05,
}

/// The shards' Hessian at the point of the last evaluation.
struct Summed<'a> {
    whole: &'a Whole<'a>,
    at: Place<'a>,
    round: u32,
}

impl Products for Summed<'_> {
    fn multiply(&self, direction: &[f64]) -> Option<Vec<f64>> {
        self.whole.link.mean(Question::Product { at: self.at, round: self.round, direction })
    }

    fn diagonal_and_sums(&self) -> (Vec<f64>, Vec<f64>) {
        let mut diagonal = self.whole.curvature.borrow().clone();
        let sums = diagonal.split_off(self.whole.task.size());
        (diagonal, sums)
    }
}

/// What one round leaves for the next.
#[derive(Default)]
pub(super) struct ByProducts {
    round: u32,
    block: Option<HeavyBlock>,
}

impl ByProducts {
    /// The minimum of the quadratic model, roughly.
    pub(super) fn target(&mut self, whole: &Whole<'_>, context: Context<'_>) -> Vec<f64> {
        let (task, Context { at, point, last, tolerance, .. }) = (whole.task, context);
        let (ridge, is_quadratic) = (ridge_of(task), task.datafit.is_quadratic());
        self.round += 1;
        let (place, round) = (Place { point, damping: whole.damping.get().0 }, self.round);
        let hessian = Summed { whole, at: place, round };
        let has_moved = last.is_none_or(|last| last.promise > TUNING.long_step * last.objective);
        // Many classes get no block: in the same bytes, theirs save no products.
        if task.lines.scores == 1 && (self.block.is_none() || (has_moved && !is_quadratic)) {
            let columns = HeavyBlock::columns(&hessian, LARGEST_TRIANGLE);
            let listed = Vec::from_iter(columns.iter().map(|&j| j as f64));
            let triangle = whole.link.mean(Question::Block { at: place, round, columns: &listed });
            let block = triangle.map(|triangle| square_of(&triangle, columns.len() + 1));
            self.block = block.and_then(|block| HeavyBlock::new(columns, &block, &ridge));
        }

        let mut diagonal = CentredDiagonal::new(task, &hessian, &ridge);
        diagonal.block = self.block.as_ref();
        let noise = if task.regulariser().has_unpenalised() { TUNING.noise } else { 0.0 };
        let equations = NewtonCg {
            task,
            hessian: &hessian,
            ridge: &ridge,
            preconditioner: &diagonal,
            accuracy: if is_quadratic { TUNING.quadratic_accuracy } else { TUNING.accuracy },
            least_fall: noise * task.loss_at_zero(),
            gap: TUNING.gap_share * tolerance,
            smoothing: Some(&diagonal),
        };
        let mut products = 0;
        let mut target = equations.step((at, point), || {
            products += 1;
            products >= TUNING.max_products
        });
        vector::add_scaled(&mut target, 1.0, point);
        target
    }
}
