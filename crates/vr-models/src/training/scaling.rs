//! Columns of unit variance.

use vr_core::{CsrMatrix, DenseMatrix};
use vr_data::Matrix;
use vr_solvers::{ScaledAuto, SolveError};

use super::{Design, Point};
use crate::error::Result;

/// The map from a column's value `x` to `(x − centre) / scale`.
pub(crate) struct Scaling {
    pub(crate) scales: Vec<f64>,
    /// The mean, where subtracting it changes only the intercept and keeps the column's sparsity.
    centres: Vec<f64>,
}

#[derive(Clone, Copy)]
struct Moments {
    count: usize,
    /// The share of the weight in rows that store the column.
    stored: f64,
    least: f64,
    most: f64,
    mean: f64,
    /// In units of the largest magnitude, so that it cannot overflow.
    variance: f64,
}

impl Moments {
    fn magnitude(&self) -> f64 {
        self.most.max(-self.least).max(f64::MIN_POSITIVE)
    }

    /// The standard deviation, once the zeros of the other rows are allowed for.
    fn deviation(&self, n_rows: usize) -> f64 {
        let has_gaps = self.count < n_rows;
        if self.count == 0 || (self.least == self.most && (!has_gaps || self.most == 0.0)) {
            return 0.0;
        }
        let absent = if has_gaps { (1.0 - self.stored).max(0.0) } else { 0.0 };
        self.magnitude() * (self.variance + absent * (self.mean / self.magnitude()).powi(2)).sqrt()
    }
}

impl Scaling {
    pub(crate) fn learn(matrix: &dyn Design, weights: Option<&[f64]>, intercept: bool) -> Self {
        let total = weights.map_or(matrix.height() as f64, |all| all.iter().sum());
        let shares =
            (0..matrix.height()).map(|row| (row, weights.map_or(1.0, |all| all[row]) / total));
        let rows = shares.filter(|&(_, share)| share > 0.0);
        let (least, most) = (f64::INFINITY, f64::NEG_INFINITY);
        let empty = Moments { count: 0, stored: 0.0, least, most, mean: 0.0, variance: 0.0 };
        let mut columns = vec![empty; matrix.width()];
        for (row, share) in rows.clone() {
            matrix.visit(row, &mut |j, value| {
                let column = &mut columns[j];
                column.count += 1;
                column.stored += share;
                (column.least, column.most) = (column.least.min(value), column.most.max(value));
                column.mean += share * value;
            });
        }
        for (row, share) in rows.clone() {
            matrix.visit(row, &mut |j, value| {
                let column = &mut columns[j];
                column.variance += share * ((value - column.mean) / column.magnitude()).powi(2);
            });
        }
        let n_rows = rows.count();
        let scale_and_centre = |column: &Moments| {
            let deviation = column.deviation(n_rows);
            // A mean beyond the deviation implies that most of the column is stored anyway.
            let is_centred = intercept && (matrix.is_dense() || column.mean.abs() > deviation);
            let mean = if deviation == 0.0 && column.count > 0 { column.most } else { column.mean };
            (if deviation > 0.0 { deviation } else { 1.0 }, if is_centred { mean } else { 0.0 })
        };
        let (scales, centres) = columns.iter().map(scale_and_centre).unzip();
        Self { scales, centres }
    }

    /// Whether a penalty can hold the squares of the scales, and a solver those of the values.
    pub(crate) fn is_moderate(&self) -> bool {
        self.scales.iter().all(|scale| (1e-50..1e50).contains(scale))
    }

    /// `auto` on the scaled columns.
    pub(crate) fn view(&self) -> ScaledAuto<'_> {
        ScaledAuto::new(&self.centres, &self.scales)
    }

    /// A scaled copy of `matrix`.
    pub(crate) fn apply(&self, matrix: &dyn Design) -> Result<Matrix> {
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
