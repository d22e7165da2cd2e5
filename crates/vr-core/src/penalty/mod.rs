//! Penalties and their proximal operators.

mod column;
mod column_wise;
mod elastic_net;
mod group_lasso;
mod idle_steps;

pub use column::ColumnPenalty;
pub use column_wise::ColumnWise;
pub use elastic_net::ElasticNet;
pub use group_lasso::{Group, GroupLasso};
pub use idle_steps::IdleSteps;

use crate::elementary::{clip, soft_threshold};

/// A convex, non-negative penalty `(l2/2)·‖w‖² + h(w)`.
///
/// Solvers may take the first term by its gradient; `h` always goes through [`prox`](Self::prox).
/// Two methods make a penalty work with every solver. The others add a duality gap and faster paths.
pub trait Penalty: Sync {
    /// The whole penalty, both terms.
    fn value(&self, weights: &[f64]) -> f64;

    /// Replaces `weights` by the `w` that minimises `step·h(w) + ‖w − weights‖²/2`.
    ///
    /// A step of 0 projects onto the weights where the penalty is finite.
    fn prox(&self, weights: &mut [f64], step: f64);

    /// [`prox`](Self::prox) with a step for each column, which frees a solver from their scales.
    ///
    /// Columns that `h` couples need equal steps, so it first lowers `steps` until they have them.
    /// The default takes the smallest for all.
    fn prox_by_column(&self, weights: &mut [f64], steps: &mut [f64]) {
        let smallest = steps.iter().copied().fold(f64::MAX, f64::min);
        steps.fill(smallest);
        self.prox(weights, smallest);
    }

    /// The strength of the first term.
    fn l2(&self) -> f64 {
        0.0
    }

    /// The whole penalty's convex conjugate at the largest multiple of `dual`, up to 1, where it is
    /// finite. `None` says that there is no useful duality gap, and solvers stop on a residual.
    ///
    /// The default derives it from the prox when `l2` is positive.
    fn scaled_conjugate(&self, dual: &[f64]) -> Option<ScaledConjugate> {
        conjugate_by_prox(self, dual)
    }

    /// The whole penalty on column `j`, if the penalty is a sum of such terms over all columns.
    /// Then a sparse step costs only the row's non-zeros.
    fn column(&self, _j: usize) -> Option<ColumnPenalty> {
        None
    }

    /// The whole penalty, if it is a group lasso. Then a step can leave out the groups at 0.
    #[doc(hidden)]
    fn column_groups(&self) -> Option<&[Group]> {
        None
    }

    /// The number of columns that the penalty was built for, unless it suits any.
    fn n_cols(&self) -> Option<usize> {
        None
    }
}

impl<P: Penalty + ?Sized> Penalty for &P {
    fn value(&self, weights: &[f64]) -> f64 {
        (**self).value(weights)
    }

    fn prox(&self, weights: &mut [f64], step: f64) {
        (**self).prox(weights, step);
    }

    fn prox_by_column(&self, weights: &mut [f64], steps: &mut [f64]) {
        (**self).prox_by_column(weights, steps);
    }

    fn l2(&self) -> f64 {
        (**self).l2()
    }

    fn scaled_conjugate(&self, dual: &[f64]) -> Option<ScaledConjugate> {
        (**self).scaled_conjugate(dual)
    }

    fn column(&self, j: usize) -> Option<ColumnPenalty> {
        (**self).column(j)
    }

    fn column_groups(&self) -> Option<&[Group]> {
        (**self).column_groups()
    }

    fn n_cols(&self) -> Option<usize> {
        (**self).n_cols()
    }
}

fn conjugate_by_prox<P: Penalty + ?Sized>(penalty: &P, dual: &[f64]) -> Option<ScaledConjugate> {
    let l2 = penalty.l2();
    (l2 > 0.0).then(|| {
        let mut maximiser: Vec<f64> = dual.iter().map(|v| v / l2).collect();
        penalty.prox(&mut maximiser, 1.0 / l2);
        let pairing: f64 = dual.iter().zip(&maximiser).map(|(v, w)| v * w).sum();
        ScaledConjugate::new(1.0, pairing - penalty.value(&maximiser))
    })
}

/// The result of [`Penalty::scaled_conjugate`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ScaledConjugate {
    /// The factor in \[0, 1\] that brings the dual point into the conjugate's domain.
    pub scale: f64,
    /// The conjugate at the scaled point.
    pub value: f64,
}

impl ScaledConjugate {
    /// The conjugate is `value` at `scale` times the dual point.
    pub fn new(scale: f64, value: f64) -> Self {
        Self { scale, value }
    }
}

/// Why a penalty was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum PenaltyError {
    #[error("{name} is {value}; it must be finite and at least 0")]
    #[non_exhaustive]
    Strength { name: &'static str, value: f64 },
    #[error("no finite weight lies between the bounds {lower} and {upper}")]
    #[non_exhaustive]
    Bounds { lower: f64, upper: f64 },
    #[error("there are {found} penalty factors for {expected} columns")]
    #[non_exhaustive]
    FactorCount { found: usize, expected: usize },
    #[error("columns {first} and {other} are in one group, so they need the same penalty factor")]
    #[non_exhaustive]
    GroupFactors { first: usize, other: usize },
}

fn strength(name: &'static str, value: f64) -> Result<f64, PenaltyError> {
    if value >= 0.0 && value.is_finite() {
        Ok(value)
    } else {
        Err(PenaltyError::Strength { name, value })
    }
}
