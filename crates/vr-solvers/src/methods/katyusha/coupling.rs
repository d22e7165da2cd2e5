//! Katyusha's step on one column.

use vr_core::Row;

use super::ShortStep;
use crate::methods::shared::settings::Plan;

/// The snapshot's share of the coupled point.
const W2: f64 = 0.5;

/// One column during an epoch.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Column {
    pub(super) y: f64,
    pub(super) z: f64,
    /// The weighted sum of z after each step.
    pub(super) sum: f64,
    pub(super) snapshot: f64,
    /// The full gradient at the snapshot.
    pub(super) drift: f64,
}

/// All of the weights during an epoch.
pub(super) trait Coupled {
    /// The inner product of `row` with the coupled point x. A step's margins come before its pushes.
    fn margin(&mut self, row: impl Row) -> f64;

    /// Adds `scale·row` to the gradient of the coming step. The row's margin comes first, and once.
    fn push(&mut self, row: impl Row, scale: f64);

    /// Steps along the drift plus the pushes.
    fn step(&mut self);

    /// Writes y, z and the sum.
    fn finish(self, columns: &mut [Column]);
}

/// The constants of an epoch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Coupling {
    w1: f64,
    w3: f64,
    /// The steps of y and z.
    steps: [f64; 2],
    /// The ridge's prox at those steps, as far as it does not go by its gradient.
    shrinks: [f64; 2],
    explicit_l2: f64,
    /// Iterate j has the weight (1 + ησ)ʲ, which overflows. So the older ones decay instead.
    decay: f64,
    pub(super) short_step: ShortStep,
}

impl Coupling {
    /// `l2` is the penalty's own, and `sigma` the strong convexity, which may be greater.
    pub(super) fn new(w1: f64, plan: &Plan, l2: f64, sigma: f64, short_step: ShortStep) -> Self {
        let explicit_l2 = plan.explicit_l2;
        let steps = [plan.step / w1, plan.step];
        let shrinks = steps.map(|step| 1.0 / (1.0 + step * (l2 - explicit_l2)));
        let decay = 1.0 / (1.0 + steps[0] * sigma);
        Self { w1, w3: 1.0 - w1 - W2, steps, shrinks, explicit_l2, decay, short_step }
    }

    pub(super) fn without_penalty(self) -> Self {
        Self { shrinks: [1.0; 2], explicit_l2: 0.0, ..self }
    }

    /// The coupled point x, where the gradient is taken.
    #[inline(always)]
    pub(super) fn couple(&self, y: f64, z: f64, snapshot: f64) -> f64 {
        (self.w1 * y + W2 * snapshot) + self.w3 * z
    }

    /// The next y and z, before the prox of the penalty's non-smooth part.
    #[inline(always)]
    pub(super) fn descend(&self, y: f64, x: f64, loss_gradient: f64) -> (f64, f64) {
        let gradient = loss_gradient + self.explicit_l2 * x;
        (
            self.shrinks[0] * (y - self.steps[0] * gradient),
            self.shrinks[1] * (x - self.steps[1] * gradient),
        )
    }

    /// The next z by [`ShortStep::Momentum`], where y has moved from `y` to `next_y`.
    #[inline(always)]
    pub(super) fn follow(&self, x: f64, y: f64, next_y: f64) -> f64 {
        x + self.w1 * (next_y - y)
    }

    /// The steps of the non-smooth part's prox, for y and z.
    pub(super) fn prox_steps(&self) -> [f64; 2] {
        [0, 1].map(|k| self.shrinks[k] * self.steps[k])
    }

    #[inline(always)]
    pub(super) fn accumulate(&self, sum: f64, z: f64) -> f64 {
        self.decay * sum + z
    }

    /// A whole step under a smooth penalty, where the drawn row adds `push` to the drift.
    #[inline(always)]
    pub(super) fn smooth_step(&self, column: Column, push: f64) -> Column {
        let x = self.couple(column.y, column.z, column.snapshot);
        let (y, z) = self.descend(column.y, x, column.drift + push);
        let z = match self.short_step {
            ShortStep::Prox => z,
            ShortStep::Momentum => self.follow(x, column.y, y),
        };
        Column { y, z, sum: self.accumulate(column.sum, z), ..column }
    }
}
