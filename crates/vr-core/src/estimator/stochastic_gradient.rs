//! An estimator on a matrix, with whole gradient vectors.

use super::{Estimator, Term};
use crate::{Loss, Row, Rows};

/// Estimates of the gradient of `Σ loss(aᵢ·w, yᵢ) / n`, for a loop of your own.
///
/// An estimate costs a loop over all columns.
#[derive(Debug)]
pub struct StochasticGradient<'a, M, L, E> {
    matrix: &'a M,
    targets: &'a [f64],
    loss: L,
    estimator: E,
    base: Vec<f64>,
    estimate: Vec<f64>,
    /// The weights of the last call.
    previous: Vec<f64>,
}

/// An argument that does not fit the matrix.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum ShapeError {
    #[error("there are {found} {what}, but the matrix needs {expected}")]
    #[non_exhaustive]
    Length { what: &'static str, found: usize, expected: usize },
    #[error("there is no row {row}; the matrix has {n_rows}, counted from 0")]
    #[non_exhaustive]
    Row { row: usize, n_rows: usize },
}

fn require_length(what: &'static str, found: usize, expected: usize) -> Result<(), ShapeError> {
    if found == expected { Ok(()) } else { Err(ShapeError::Length { what, found, expected }) }
}

impl<'a, M: Rows, L: Loss, E: Estimator> StochasticGradient<'a, M, L, E> {
    /// Starts with a base of 0.
    ///
    /// # Errors
    /// If there is not one target a row.
    pub fn new(
        matrix: &'a M,
        targets: &'a [f64],
        loss: L,
        estimator: E,
    ) -> Result<Self, ShapeError> {
        require_length("targets", targets.len(), matrix.n_rows())?;
        let [base, estimate, previous] = [(); 3].map(|()| vec![0.0; matrix.n_cols()]);
        Ok(Self { matrix, targets, loss, estimator, base, estimate, previous })
    }

    /// Takes the full gradient at `weights`, anchors the estimator there, and returns the gradient.
    ///
    /// # Errors
    /// If there is not one weight a column.
    pub fn anchor(&mut self, weights: &[f64]) -> Result<&[f64], ShapeError> {
        require_length("weights", weights.len(), self.base.len())?;
        let n = self.targets.len();
        let derivatives: Vec<f64> = (0..n).map(|row| self.derivative(weights, row)).collect();
        self.estimate.fill(0.0);
        for (row, derivative) in derivatives.iter().enumerate() {
            self.matrix.row(row).add_to(derivative / n as f64, &mut self.estimate);
        }
        if self.estimator.takes_anchors() {
            self.estimator.anchor(&derivatives);
            self.base.copy_from_slice(&self.estimate);
        }
        self.previous.copy_from_slice(weights);
        Ok(&self.estimate)
    }

    /// The estimate at `weights` from `row`, which you draw uniformly.
    ///
    /// # Errors
    /// If there is no such row, or not one weight a column.
    pub fn estimate(&mut self, weights: &[f64], row: usize) -> Result<&[f64], ShapeError> {
        require_length("weights", weights.len(), self.base.len())?;
        let n_rows = self.targets.len();
        if row >= n_rows {
            return Err(ShapeError::Row { row, n_rows });
        }
        let mut term = Term::new(row, n_rows, self.derivative(weights, row));
        if self.estimator.is_recursive() {
            term.previous = self.derivative(&self.previous, row);
            self.previous.copy_from_slice(weights);
        }
        let scales = self.estimator.estimate(term);
        self.matrix.row(row).add_to(scales.lasting, &mut self.base);
        self.estimate.copy_from_slice(&self.base);
        self.matrix.row(row).add_to(scales.once, &mut self.estimate);
        Ok(&self.estimate)
    }

    fn derivative(&self, weights: &[f64], row: usize) -> f64 {
        self.loss.derivative(self.matrix.row(row).dot(weights), self.targets[row])
    }
}
