//! The datafit: the loss as a function of the margins.
//!
//! It works on a block of samples, each with a line of margins that include its offset. Nothing here
//! needs a bound on the curvature, or targets that are in the margins' units.

mod kink;
mod smooth;
pub(crate) mod softmax;

pub use kink::Kink;
pub(crate) use kink::Smoothed;
pub(crate) use softmax::Softmax;
use vr_core::Loss;

use super::design::panel::BLOCK;
use super::task::{NullModel, Task};
use crate::algebra::lines::Lines;

/// What the algorithms and the proof ask of a loss. Any [`Loss`], [`Softmax`] and [`Kink`] answer.
pub(crate) trait Datafit: Sync {
    fn evaluate(&self, lines: Lines, margins: &[f64], targets: &[f64], out: &mut Terms);

    /// Replaces each line of `duals` by terms whose sum is the sample's convex conjugate there.
    fn conjugate(&self, lines: Lines, duals: &mut [f64], targets: &[f64]);

    /// The largest curvature, which may be infinite.
    fn smoothness(&self) -> f64;

    /// The loss of one margin and one target, if it is a sum of those. Dual steps and the
    /// stochastic methods need that form.
    fn by_row(&self) -> Option<RowLoss<'_>>;

    /// Whether one Hessian serves every point.
    fn is_quadratic(&self) -> bool {
        false
    }

    /// Whether a sample's scores share one loss, which does not see a shift that they all share.
    fn is_coupled(&self) -> bool {
        false
    }

    /// Whether the derivatives are true ones. Subgradients say nothing of the optimum, so a proof
    /// then needs a method's own dual point.
    fn is_smooth(&self) -> bool {
        true
    }

    /// Whether the targets are the classes −1 and +1.
    fn is_binary(&self) -> bool {
        false
    }

    /// Whether a sample's loss can fall for ever as its margins grow, so that there may be no optimum.
    fn may_recede(&self) -> bool {
        false
    }

    /// Whether a sample's margins, without their offset, put it in its own class.
    fn classifies(&self, margins: &[f64], offset: f64, target: f64) -> bool {
        matches!(margins, [z] if self.is_binary() && (z - offset) * target > 0.0)
    }

    /// The best model whose weights are all 0.
    fn null_model(&self, task: &Task<'_>) -> NullModel {
        task.search_null_model()
    }

    /// The mean loss where every margin is its offset.
    fn loss_at_zero(&self, task: &Task<'_>) -> f64 {
        task.loss_of_constants(&task.lines.zeros(1))
    }

    /// A scale for the curvature: its bound, or its mean at the null model if it has none.
    fn typical_curvature(&self, task: &Task<'_>) -> f64 {
        if self.smoothness().is_finite() { self.smoothness() } else { task.null_model().curvature }
    }

    /// The root mean square that the derivatives have at most, roughly, at this `objective`.
    fn spread_at(&self, task: &Task<'_>, objective: f64) -> f64 {
        (2.0 * self.typical_curvature(task) * objective).sqrt()
    }

    /// How the loss grows from a perfect fit: as this power of the margins' error.
    fn order(&self) -> i32 {
        2
    }

    /// Each sample's weighted line of curvatures, along which a proof may move its `duals`.
    fn dual_metric(&self, task: &Task<'_>, margins: &[f64], _duals: &[f64]) -> Vec<f64> {
        task.curvatures(margins, 0.0)
    }

    /// Gives each score's `duals` a mean of 0, and keeps them where the conjugate is finite. The
    /// positive ones and the negative ones have these means.
    fn balance(&self, task: &Task<'_>, duals: &mut [f64], positive: &[f64], negative: &[f64]) {
        let factors =
            Vec::from_iter(positive.iter().zip(negative).map(|(&p, &n)| balancing_factors(p, n)));
        for line in duals.chunks_exact_mut(task.lines.stride) {
            for (theta, factors) in line.iter_mut().zip(&factors) {
                *theta *= if *theta > 0.0 { factors[0] } else { factors[1] };
            }
        }
    }

    /// Balances the loss's own derivatives, whose image is `gradient`. Returns the new image, if that
    /// needs no pass.
    fn balance_derivatives(
        &self,
        _task: &Task<'_>,
        _duals: &mut [f64],
        _gradient: &[f64],
    ) -> Option<Vec<f64>> {
        None
    }

    /// Takes from each line of `shifts` the part that the loss does not see. Afterwards, the
    /// Hessian's quadratic form is `Σ h·shift²`.
    fn remove_common_shift(&self, _lines: Lines, _curvatures: &[f64], _shifts: &mut [f64]) {}

    /// The diagonals of the Hessians that `curvatures` stand for.
    fn diagonals(&self, _lines: Lines, curvatures: &[f64]) -> Vec<f64> {
        curvatures.to_vec()
    }
}

impl dyn Datafit + '_ {
    /// Multiplies each line of `shifts` by its sample's Hessian.
    pub(crate) fn multiply(&self, lines: Lines, curvatures: &[f64], shifts: &mut [f64]) {
        self.remove_common_shift(lines, curvatures, shifts);
        shifts.iter_mut().zip(curvatures).for_each(|(shift, h)| *shift *= h);
    }

    /// For steps in nearly collinear columns, whose common shift may dwarf the rest. One removal
    /// leaves a rounding error of that shift's size, and a second takes it away.
    pub(crate) fn remove_large_common_shift(
        &self,
        lines: Lines,
        curvatures: &[f64],
        shifts: &mut [f64],
    ) {
        (0..2).for_each(|_| self.remove_common_shift(lines, curvatures, shifts));
        clear_padding(lines, shifts);
    }

    pub(crate) fn smooth_loss(&self) -> Option<&dyn Loss> {
        if let Some(RowLoss::Smooth(loss)) = self.by_row() { Some(loss) } else { None }
    }
}

/// A loss of one margin and its target.
#[derive(Clone, Copy)]
#[allow(missing_docs, missing_debug_implementations, reason = "it serves `vr-models` alone")]
pub enum RowLoss<'a> {
    Smooth(&'a dyn Loss),
    Kink(Kink),
}

impl RowLoss<'_> {
    pub(crate) fn datafit(&self) -> &dyn Datafit {
        match self {
            Self::Smooth(loss) => loss,
            Self::Kink(kink) => kink,
        }
    }
}

/// The datafit on one block of samples: a line each, without their weights.
pub(crate) struct Terms {
    /// A sample's loss is the sum of its line.
    pub(crate) values: Vec<f64>,
    pub(crate) derivatives: Vec<f64>,
    /// A line `h` stands for the sample's Hessian: `diag(h)`, less `hhᵀ/Σh` if its scores are coupled.
    pub(crate) curvatures: Vec<f64>,
}

impl Terms {
    pub(crate) fn new(lines: Lines) -> Self {
        let zeros = || lines.zeros(BLOCK);
        Self { values: zeros(), derivatives: zeros(), curvatures: zeros() }
    }
}

/// What multiplies the positive and the negative θᵢ, which have these totals, so that they cancel.
pub(crate) fn balancing_factors(positive: f64, negative: f64) -> [f64; 2] {
    let shrink = |own: f64, other: f64| if own > other { other / own } else { 1.0 };
    [shrink(positive, -negative), shrink(-negative, positive)]
}

pub(crate) fn clear_padding(lines: Lines, table: &mut [f64]) {
    if lines.stride > lines.scores {
        table.chunks_exact_mut(lines.stride).for_each(|line| line[lines.scores..].fill(0.0));
    }
}
