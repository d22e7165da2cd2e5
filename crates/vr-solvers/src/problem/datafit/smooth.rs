//! A smooth loss of each margin and its own target.

use vr_core::{Loss, LossBlock};

use super::{Datafit, RowLoss, Terms, clear_padding};
use crate::algebra::lines::Lines;
use crate::problem::task::Task;

/// A margin far beyond any at which a hinge has reached 0.
const FAR: f64 = 100.0;

impl<L: Loss> Datafit for L {
    fn evaluate(&self, lines: Lines, margins: &[f64], targets: &[f64], out: &mut Terms) {
        let block = LossBlock::new(&mut out.values, &mut out.derivatives, &mut out.curvatures);
        self.evaluate_block(lines.simd, margins, targets, block);
        for terms in [&mut out.values, &mut out.derivatives, &mut out.curvatures] {
            clear_padding(lines, &mut terms[..margins.len()]);
        }
    }

    fn conjugate(&self, lines: Lines, duals: &mut [f64], targets: &[f64]) {
        self.conjugate_block(lines.simd, duals, targets);
        clear_padding(lines, duals);
    }

    fn smoothness(&self) -> f64 {
        Loss::smoothness(self)
    }

    fn by_row(&self) -> Option<RowLoss<'_>> {
        Some(RowLoss::Smooth(self))
    }

    fn is_quadratic(&self) -> bool {
        Loss::is_quadratic(self)
    }

    fn is_binary(&self) -> bool {
        self.is_classifier()
    }

    fn may_recede(&self) -> bool {
        match self.is_classifier() {
            true => self.derivative(FAR, 1.0) < 0.0,
            false => Loss::smoothness(self).is_infinite(),
        }
    }

    fn loss_at_zero(&self, task: &Task<'_>) -> f64 {
        match task.has_two_kinds_of_sample() {
            true => self.value(0.0, 1.0).max(self.value(0.0, -1.0)),
            false => task.loss_of_constants(&task.lines.zeros(1)),
        }
    }
}
