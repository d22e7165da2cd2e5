//! Newton's step for wide data under a smooth penalty: conjugate gradients, one exchange a product.

use super::messages::{Place, Question};
use super::preconditioner::{Block, Preconditioner};
use super::whole::Whole;
use crate::algebra::{conjugate_gradients, vector};
use crate::auto::hessian::Frame;
use crate::auto::newton::Context;

/// The relative residual of a step. A quadratic's model is exact, so a restart would only lose the
/// directions found so far.
const ACCURACY: f64 = 0.1;
const QUADRATIC_ACCURACY: f64 = 1e-4;
/// The last step aims at this share of the gap that is allowed, since its model is not exact.
const MARGIN: f64 = 0.5;
/// A predicted gap below this share of the loss at 0 is rounding error. On collinear columns without
/// a ridge, conjugate gradients would follow it far from the optimum.
const NOISE: f64 = 1e-20;
/// A round ends after this many products, so that the budget of rounds bounds the time.
const MAX_PRODUCTS: usize = 500;
/// A step that promises less than this share of the objective changes the curvature so little that
/// the preconditioner's block still serves.
const LONG_STEP: f64 = 0.05;

/// What one round leaves for the next.
#[derive(Default)]
pub(super) struct Products {
    round: u32,
    block: Option<Block>,
}

impl Products {
    /// The minimum of the quadratic model, roughly.
    pub(super) fn target(
        &mut self,
        whole: &Whole<'_>,
        frame: &Frame,
        context: Context<'_>,
    ) -> Vec<f64> {
        let (task, Context { at, point, last, .. }) = (whole.task, context);
        self.round += 1;
        let round = self.round;
        let places = &frame.places;
        let ridge = Vec::from_iter(places.iter().map(|&place| task.regulariser().l2(place)));
        let plus_ridge = |table: &[f64], weights: &[f64]| {
            Vec::from_iter((0..frame.len()).map(|k| table[places[k]] + ridge[k] * weights[k]))
        };
        let mut weights = vector::pick(point, places);
        let gradient = plus_ridge(&at.gradient, &weights);

        let allowed = whole.tolerance * at.objective;
        let at = Place { point, damping: whole.damping.get().0 };
        let has_moved = last.is_none_or(|last| last.promise > LONG_STEP * last.objective);
        if self.block.is_none() || (has_moved && !task.datafit.is_quadratic()) {
            self.block = Block::ask(whole, frame, (at, round), &ridge);
        }
        let preconditioner = Preconditioner::new(whole, frame, self.block.as_ref(), &ridge);
        // The gap is about half the sum of the centred residual's squares over the ridge.
        let scale =
            |(&l2, inverse): (&f64, &f64)| if l2 > 0.0 { l2.recip() } else { *inverse }.sqrt();
        let scales = Vec::from_iter(ridge.iter().zip(&preconditioner.inverse).map(scale));
        let as_in_the_gap = |residual: &[f64]| {
            let mut scaled = residual.to_vec();
            frame.centre_gradient(&preconditioner.diagonal.means, &mut scaled);
            scaled.iter_mut().zip(&scales).for_each(|(entry, scale)| *entry *= scale);
            scaled
        };
        let mut smoothed =
            Smoothed { solution: vec![0.0; frame.len()], residual: as_in_the_gap(&gradient) };
        // If that is met already, the gap has other causes and says nothing of how far to solve.
        let goal = if smoothed.gap() > allowed { MARGIN * allowed } else { 0.0 };
        let goal = goal.max(NOISE * task.loss_at_zero());

        let (mut table, mut products) = (vec![0.0; task.size()], 0);
        let rise = conjugate_gradients::solve_until(
            &gradient,
            if task.datafit.is_quadratic() { QUADRATIC_ACCURACY } else { ACCURACY },
            |solution, residual, _| {
                smoothed.follow(solution, &as_in_the_gap(residual));
                smoothed.gap() < goal
            },
            |residual, out| preconditioner.apply(residual, out),
            |direction| {
                vector::put(&mut table, places, direction);
                products += 1;
                match whole.link.mean(Question::Product { at, round, direction: &table }) {
                    Some(image) => (plus_ridge(&image, direction), products >= MAX_PRODUCTS),
                    None => (vec![0.0; frame.len()], true),
                }
            },
        );
        let rise = if smoothed.gap() < goal { smoothed.solution } else { rise };
        vector::add_scaled(&mut weights, -1.0, &rise);
        let mut target = point.to_vec();
        vector::put(&mut target, places, &weights);
        target
    }
}

/// Minimal residual smoothing. Conjugate gradients lower the objective, but their residual, and so
/// the gap, jumps about. A running mean of their iterates has a much smaller one.
struct Smoothed {
    solution: Vec<f64>,
    residual: Vec<f64>,
}

impl Smoothed {
    fn gap(&self) -> f64 {
        0.5 * vector::dot(&self.residual, &self.residual)
    }

    /// Moves to the least residual on the way to an iterate.
    fn follow(&mut self, solution: &[f64], residual: &[f64]) {
        let change = vector::difference(residual, &self.residual);
        let best = -vector::dot(&self.residual, &change) / vector::dot(&change, &change);
        if best > 0.0 {
            let (share, step) = (best.min(1.0), vector::difference(solution, &self.solution));
            vector::add_scaled(&mut self.residual, share, &change);
            vector::add_scaled(&mut self.solution, share, &step);
        }
    }
}
