//! Columns of unit variance.

use vr_core::{CsrMatrix, DenseMatrix};
use vr_data::Matrix;
use vr_solvers::SolveError;
use vr_solvers::state::{ColumnStatistics, State};

use super::{Point, Storage};
use crate::error::Result;

/// The map from a column's value `x` to `(x − centre) / scale`.
pub(crate) struct Scaling {
    pub(crate) scales: Vec<f64>,
    /// The mean, where subtracting it changes only the intercept and keeps the column's sparsity.
    centres: Vec<f64>,
}

impl Scaling {
    pub(crate) fn new(columns: &[ColumnStatistics], is_dense: bool, intercept: bool) -> Self {
        let scale_and_centre = |&ColumnStatistics { mean, deviation }: &ColumnStatistics| {
            // A mean beyond the deviation implies that most of the column is stored anyway.
            let is_centred = intercept && (is_dense || mean.abs() > deviation);
            (if deviation > 0.0 { deviation } else { 1.0 }, if is_centred { mean } else { 0.0 })
        };
        let (scales, centres) = columns.iter().map(scale_and_centre).unzip();
        Self { scales, centres }
    }

    /// Whether a penalty can hold the squares of the scales, and a solver those of the values.
    pub(crate) fn is_moderate(&self) -> bool {
        self.scales.iter().all(|scale| (1e-50..1e50).contains(scale))
    }

    /// `state` on the scaled columns.
    pub(crate) fn view<'a>(&self, state: State<'a>) -> State<'a> {
        state.scaled(&self.centres, &self.scales)
    }

    /// A scaled copy of `matrix`.
    pub(crate) fn apply(&self, matrix: &dyn Storage) -> Result<Matrix> {
        let (n_rows, n_cols) = (matrix.height(), matrix.width());
        let scaled = |j: usize, value: f64| (value - self.centres[j]) / self.scales[j];
        let mut values = Vec::with_capacity(matrix.n_entries());
        let copy = if matrix.is_dense() {
            (0..n_rows)
                .for_each(|row| matrix.visit(row, &mut |j, value| values.push(scaled(j, value))));
            DenseMatrix::new(n_rows, n_cols, values).map(Matrix::Dense)
        } else {
            let centred: Vec<usize> = (0..n_cols).filter(|&j| self.centres[j] != 0.0).collect();
            let (mut offsets, mut indices) = (vec![0], Vec::with_capacity(matrix.n_entries()));
            for row in 0..n_rows {
                let mut push = |j: usize, value: f64| {
                    indices.push(j as u32);
                    values.push(scaled(j, value));
                };
                let mut pending = centred.iter().copied().peekable();
                matrix.visit(row, &mut |j, value| {
                    while let Some(absent) = pending.next_if(|&column| column < j) {
                        push(absent, 0.0);
                    }
                    pending.next_if_eq(&j);
                    push(j, value);
                });
                pending.for_each(|absent| push(absent, 0.0));
                offsets.push(indices.len());
            }
            CsrMatrix::new(n_cols, offsets, indices, values).map(Matrix::Sparse)
        };
        copy.map_err(|_| SolveError::Magnitude.into())
    }

    /// The point that gives the same scores on the scaled copy.
    pub(crate) fn to_scaled(&self, mut point: Point) -> Point {
        for (weights, intercept) in point.weights.iter_mut().zip(&mut point.intercepts) {
            *intercept += self.offset(weights);
            weights.iter_mut().zip(&self.scales).for_each(|(weight, scale)| *weight *= scale);
        }
        point
    }

    /// The inverse of [`to_scaled`](Self::to_scaled).
    pub(crate) fn to_original(&self, mut point: Point) -> Point {
        for (weights, intercept) in point.weights.iter_mut().zip(&mut point.intercepts) {
            weights.iter_mut().zip(&self.scales).for_each(|(weight, scale)| *weight /= scale);
            *intercept -= self.offset(weights);
        }
        point
    }

    fn offset(&self, weights: &[f64]) -> f64 {
        weights.iter().zip(&self.centres).map(|(weight, centre)| weight * centre).sum()
    }
}
