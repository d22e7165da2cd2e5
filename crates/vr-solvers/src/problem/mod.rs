//! What is to be minimised: a datafit, a design and a penalty, and the public types that hold them.

pub(crate) mod datafit;
pub(crate) mod design;
pub(crate) mod finite_sum;
pub(crate) mod kinked;
pub(crate) mod multinomial;
pub(crate) mod penalty;
pub(crate) mod task;

use vr_core::{Loss, Penalty, Rows, TargetRange};

use crate::SolveError;
use crate::error::{require, require_length};
use crate::problem::datafit::Datafit;
use crate::problem::task::{Parts, Samples};

/// The objective `Σ sᵢ·loss(aᵢ·w + b + oᵢ, yᵢ) / Σ sᵢ + penalty(w)`, over borrowed data.
///
/// It starts without an intercept `b` or offsets `o`, and with equal sample weights `s`.
#[derive(Debug)]
pub struct Problem<'a, M, L, P> {
    pub(crate) matrix: &'a M,
    pub(crate) targets: &'a [f64],
    pub(crate) sample_weights: Option<&'a [f64]>,
    pub(crate) offsets: Option<&'a [f64]>,
    pub(crate) loss: L,
    pub(crate) penalty: P,
    pub(crate) intercept: bool,
}

impl<'a, M: Rows, L: Loss, P: Penalty> Problem<'a, M, L, P> {
    /// A problem with one target a row. The loss and the penalty may be references, `dyn` ones too.
    ///
    /// # Errors
    /// If there are no rows, the sizes disagree, or a target does not suit the loss.
    pub fn new(matrix: &'a M, targets: &'a [f64], loss: L, penalty: P) -> Result<Self, SolveError> {
        let range = (!loss.is_classifier()).then(|| loss.target_range());
        Self::checked(matrix, targets, range, loss, penalty)
    }
}

impl<'a, M: Rows, L, P: Penalty> Problem<'a, M, L, P> {
    /// A problem whose targets are in `range`, or else −1 or +1.
    pub(crate) fn checked(
        matrix: &'a M,
        targets: &'a [f64],
        range: Option<TargetRange>,
        loss: L,
        penalty: P,
    ) -> Result<Self, SolveError> {
        check_sizes(matrix, penalty.n_cols())?;
        require_length("targets", targets.len(), matrix.n_rows())?;
        check_targets(targets, range)?;
        let (sample_weights, offsets) = (None, None);
        Ok(Self { matrix, targets, sample_weights, offsets, loss, penalty, intercept: false })
    }

    pub(crate) fn parts<'p>(&'p self, datafit: &'p dyn Datafit) -> Parts<'p> {
        let Self { matrix, targets, sample_weights, offsets, intercept, .. } = *self;
        let samples = Samples::new(matrix.n_rows(), targets, sample_weights, offsets);
        Parts { matrix, datafit, samples, scores: 1, intercept }
    }

    /// Whether to fit an intercept. It is never penalised.
    #[must_use]
    pub fn with_intercept(self, intercept: bool) -> Self {
        Self { intercept, ..self }
    }

    /// One weight a row. A weight of 2 equals repeating the row, and 0 equals deleting it.
    ///
    /// # Errors
    /// If their number is wrong, one is negative or not finite, or all are 0.
    pub fn with_sample_weights(self, weights: &'a [f64]) -> Result<Self, SolveError> {
        check_sample_weights(weights, self.matrix.n_rows())?;
        Ok(Self { sample_weights: Some(weights), ..self })
    }

    /// One number a row, which is added to its margin: the logarithm of an exposure, for instance.
    ///
    /// # Errors
    /// If their number is wrong, or one is not finite.
    pub fn with_offsets(self, offsets: &'a [f64]) -> Result<Self, SolveError> {
        require_length("offsets", offsets.len(), self.matrix.n_rows())?;
        offsets.iter().try_for_each(|&o| require(o.is_finite(), "an offset", o, "finite"))?;
        Ok(Self { offsets: Some(offsets), ..self })
    }
}

impl<M, L: Clone, P: Clone> Clone for Problem<'_, M, L, P> {
    fn clone(&self) -> Self {
        Self { loss: self.loss.clone(), penalty: self.penalty.clone(), ..*self }
    }
}

pub(crate) fn check_sizes(
    matrix: &impl Rows,
    penalised_columns: Option<usize>,
) -> Result<(), SolveError> {
    if matrix.n_rows() == 0 {
        return Err(SolveError::NoRows);
    }
    u32::try_from(matrix.n_rows()).map_err(|_| SolveError::TooLarge)?;
    check_width(matrix.n_cols(), penalised_columns)
}

fn check_width(n_cols: usize, penalised_columns: Option<usize>) -> Result<(), SolveError> {
    u32::try_from(n_cols).map_err(|_| SolveError::TooLarge)?;
    require_length("columns in the penalty", penalised_columns.unwrap_or(n_cols), n_cols)
}

fn check_targets(targets: &[f64], range: Option<TargetRange>) -> Result<(), SolveError> {
    let (outside, expected) = match range {
        Some(range) => (targets.iter().position(|&y| !range.contains(y)), range.requirement()),
        None => (targets.iter().position(|y| y.abs() != 1.0), "-1 or +1"),
    };
    match outside {
        Some(row) => Err(SolveError::Target { row, value: targets[row], expected }),
        None => Ok(()),
    }
}

pub(crate) fn check_sample_weights(weights: &[f64], n_rows: usize) -> Result<(), SolveError> {
    require_length("sample weights", weights.len(), n_rows)?;
    if let Some(row) = weights.iter().position(|weight| !(0.0..=f64::MAX).contains(weight)) {
        return Err(SolveError::SampleWeight { row, value: weights[row] });
    }
    if weights.iter().any(|&weight| weight > 0.0) { Ok(()) } else { Err(SolveError::NoWeight) }
}
