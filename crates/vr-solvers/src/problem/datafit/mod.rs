//! The datafit: the loss as a function of the margins.
//!
//! It works on a block of samples, each with a line of margins that include its offset. Nothing here
//! needs a bound on the curvature, or targets that are in the margins' units.

mod kink;
pub(crate) mod softmax;

pub use kink::Kink;
pub(crate) use kink::Smoothed;
use vr_core::{Loss, LossBlock};

use crate::algebra::lines::Lines;
use crate::algebra::vector;
use crate::problem::design::panel::BLOCK;

#[derive(Clone, Copy)]
pub(crate) enum Datafit<'a> {
    /// A loss of each margin and its own target.
    Loss(&'a dyn Loss),
    /// The multinomial loss. A sample's target is the number of its class.
    Softmax,
    /// A piecewise linear loss. Its derivatives are subgradients, and it has no curvature.
    Kink(Kink),
}

/// The datafit on one block of samples: a line each, without their weights.
pub(crate) struct Terms {
    /// A sample's loss is the sum of its line.
    pub(crate) values: Vec<f64>,
    pub(crate) derivatives: Vec<f64>,
    /// A line `h` stands for the sample's Hessian; see [`Datafit::multiply`].
    pub(crate) curvatures: Vec<f64>,
}

impl Terms {
    pub(crate) fn new(lines: Lines) -> Self {
        let zeros = || lines.zeros(BLOCK);
        Self { values: zeros(), derivatives: zeros(), curvatures: zeros() }
    }
}

impl Datafit<'_> {
    /// Whether a sample's scores share one loss, so that its Hessian is not diagonal.
    pub(crate) fn is_coupled(self) -> bool {
        matches!(self, Self::Softmax)
    }

    pub(crate) fn is_quadratic(self) -> bool {
        matches!(self, Self::Loss(loss) if loss.is_quadratic())
    }

    /// Whether the targets are the classes −1 and +1.
    pub(crate) fn is_binary(self) -> bool {
        match self {
            Self::Loss(loss) => loss.is_classifier(),
            Self::Softmax => false,
            Self::Kink(kink) => kink == Kink::Hinge,
        }
    }

    /// The largest curvature, which may be infinite. That of the softmax is Böhning's bound.
    pub(crate) fn smoothness(self) -> f64 {
        match self {
            Self::Loss(loss) => loss.smoothness(),
            Self::Softmax => 0.5,
            Self::Kink(_) => f64::INFINITY,
        }
    }

    /// Whether a sample's loss can fall for ever as its margins grow, so that there may be no optimum.
    pub(crate) fn may_recede(self) -> bool {
        /// A margin far beyond any at which a hinge has reached 0.
        const FAR: f64 = 100.0;
        match self {
            Self::Loss(loss) if loss.is_classifier() => loss.derivative(FAR, 1.0) < 0.0,
            Self::Loss(loss) => loss.smoothness().is_infinite(),
            Self::Softmax => true,
            Self::Kink(_) => false,
        }
    }

    pub(crate) fn evaluate(self, lines: Lines, margins: &[f64], targets: &[f64], out: &mut Terms) {
        match self {
            Self::Loss(loss) => {
                let block =
                    LossBlock::new(&mut out.values, &mut out.derivatives, &mut out.curvatures);
                loss.evaluate_block(lines.simd, margins, targets, block);
                for terms in [&mut out.values, &mut out.derivatives, &mut out.curvatures] {
                    clear_padding(lines, &mut terms[..margins.len()]);
                }
            }
            Self::Softmax => softmax::evaluate(lines, margins, targets, out),
            Self::Kink(kink) => kink.evaluate(margins, targets, out),
        }
    }

    /// Replaces each line of `duals` by terms whose sum is the sample's convex conjugate there.
    pub(crate) fn conjugate(self, lines: Lines, duals: &mut [f64], targets: &[f64]) {
        match self {
            Self::Loss(loss) => {
                loss.conjugate_block(lines.simd, duals, targets);
                clear_padding(lines, duals);
            }
            Self::Softmax => softmax::conjugate(lines, duals, targets),
            Self::Kink(kink) => {
                duals.iter_mut().zip(targets).for_each(|(u, &y)| *u = kink.conjugate(*u, y));
            }
        }
    }

    /// Multiplies each line of `shifts` by its sample's Hessian. For a line `h` of `curvatures`, that
    /// is `diag(h)`, less `hhᵀ/Σh` if the scores are coupled.
    pub(crate) fn multiply(self, lines: Lines, curvatures: &[f64], shifts: &mut [f64]) {
        self.remove_common_shift(lines, curvatures, shifts);
        shifts.iter_mut().zip(curvatures).for_each(|(shift, h)| *shift *= h);
    }

    /// Takes from each line of `shifts` the part that the loss does not see. Afterwards, the
    /// Hessian's quadratic form is `Σ h·shift²`.
    pub(crate) fn remove_common_shift(self, lines: Lines, curvatures: &[f64], shifts: &mut [f64]) {
        if self.is_coupled() {
            softmax::remove_common_shift(lines, curvatures, shifts);
        }
    }

    /// The same for steps in nearly collinear columns, whose common shift may dwarf the rest. One
    /// removal leaves a rounding error of that shift's size, and a second takes it away.
    pub(crate) fn remove_large_common_shift(
        self,
        lines: Lines,
        curvatures: &[f64],
        shifts: &mut [f64],
    ) {
        (0..2).for_each(|_| self.remove_common_shift(lines, curvatures, shifts));
        clear_padding(lines, shifts);
    }

    /// The diagonals of the Hessians that `curvatures` stand for.
    pub(crate) fn diagonals(self, lines: Lines, curvatures: &[f64]) -> Vec<f64> {
        let mut diagonals = curvatures.to_vec();
        if self.is_coupled() {
            for line in diagonals.chunks_exact_mut(lines.stride) {
                let total = vector::sum(line).max(f64::MIN_POSITIVE);
                line.iter_mut().for_each(|h| *h *= (1.0 - *h / total).max(0.0));
            }
        }
        diagonals
    }
}

pub(crate) fn clear_padding(lines: Lines, table: &mut [f64]) {
    if lines.stride > lines.scores {
        table.chunks_exact_mut(lines.stride).for_each(|line| line[lines.scores..].fill(0.0));
    }
}
