//! The means that stand in for missing numbers.
//!
//! A gap is known by the 1 in the marker column to its right, so a matrix and its schema are all
//! that is needed to fill it in again.

use rayon::prelude::*;

use crate::builder::MatrixBuilder;
use crate::error::Result;
use crate::{Column, Dataset, Matrix, Role, Schema};

impl Dataset {
    /// Learns the means of a table's numbers again, from rows with these weights, as a fold of
    /// cross-validation must. It gives the schema with the new means and, if any cell was filled
    /// in, the matrix with them. It is `None` if there are no means to learn.
    ///
    /// # Panics
    /// If there is not a weight for each row.
    #[doc(hidden)]
    pub fn refilled(&self, weights: &[f64]) -> Result<Option<(Schema, Option<Matrix>)>> {
        assert_eq!(weights.len(), self.n_rows(), "there is a weight for each row");
        let has_means = self.schema.columns().iter().any(|column| column.mean.is_some());
        let unscaled =
            if self.is_normalized { self.unscaled.as_ref() } else { self.features.owned() };
        let Some(matrix) = unscaled.filter(|_| has_means) else { return Ok(None) };
        let mut schema = self.schema.clone();
        learn_means(matrix, schema.columns_mut(), Some(weights));
        let mut filled = refill(matrix, schema.columns_mut(), weights)?;
        if let Some(filled) = filled.as_mut().filter(|_| self.is_normalized) {
            filled.normalize_rows();
        }
        Ok(Some((schema, filled)))
    }
}

/// A weight that makes a sum of `total` of them at most 1. A power of two changes no digit, and keeps
/// every sum below the largest value.
fn unit_share(total: f64) -> f64 {
    2_f64.powi(-(total.max(1.0).log2().ceil() as i32).min(f64::MAX_EXP - 2))
}

/// The mean of the values that a column of `n_rows` rows has outside its gaps.
pub(crate) fn mean_of(values: impl Iterator<Item = f64>, n_rows: usize) -> f64 {
    let (mut known, share) = (Known::NONE, unit_share(n_rows as f64));
    values.for_each(|value| known.add(value, share));
    known.mean() + 0.0
}

/// Each column with the place of its first in the matrix.
fn placed(columns: &mut [Column]) -> impl Iterator<Item = (&mut Column, usize)> {
    columns.iter_mut().scan(0, |next, column| {
        let start = std::mem::replace(next, *next + column.role.width());
        Some((column, start))
    })
}

/// Gives each column of numbers without gaps its mean.
pub(crate) fn learn_means(matrix: &Matrix, columns: &mut [Column], weights: Option<&[f64]>) {
    let total = weights.map_or(matrix.n_rows() as f64, |weights| weights.iter().sum());
    let unit = unit_share(total);
    let sums = column_sums(matrix, |row| weights.map_or(unit, |weights| weights[row] * unit));
    for (column, start) in placed(columns) {
        if matches!(column.role, Role::Number | Role::Dates(_)) && !column.role.marks_missing() {
            column.mean = Some((sums[start] / (total * unit)).clamp(f64::MIN, f64::MAX) + 0.0);
        }
    }
}

/// Gives each column with gaps its mean and, if there are any, returns `matrix` with those in them.
fn refill(matrix: &Matrix, columns: &mut [Column], weights: &[f64]) -> Result<Option<Matrix>> {
    let unit = unit_share(weights.iter().sum());
    let (columns, with_gaps): (Vec<_>, Vec<_>) =
        placed(columns).filter(|(column, _)| column.role.marks_missing()).unzip();
    let known = known_values(matrix, &with_gaps, |row| weights[row] * unit);
    let mut means = vec![0.0; matrix.n_cols()];
    for ((column, &start), known) in columns.into_iter().zip(&with_gaps).zip(known) {
        means[start] = known.mean() + 0.0;
        column.mean = Some(means[start]);
    }
    (!with_gaps.is_empty()).then(|| fill(matrix, &with_gaps, &means)).transpose()
}

/// Each column's sum of `share(row)` times its values. The bits depend on neither the matrix's
/// layout nor the number of threads.
fn column_sums(matrix: &Matrix, share: impl Fn(usize) -> f64 + Sync) -> Vec<f64> {
    /// As many runs of rows as a reader has threads at most; each needs sums of its own.
    const RUNS: usize = 8;
    /// A shorter run is not worth a thread.
    const MIN_RUN: usize = 4096;
    let (n_rows, n_cols) = (matrix.n_rows(), matrix.n_cols());
    let length = n_rows.div_ceil(RUNS).max(MIN_RUN);
    let sum_run = |run: usize| {
        let mut sums = vec![0.0; n_cols];
        for row in run * length..n_rows.min((run + 1) * length) {
            matrix.add_row(row, share(row), &mut sums);
        }
        sums
    };
    let runs: Vec<Vec<f64>> = (0..n_rows.div_ceil(length)).into_par_iter().map(sum_run).collect();
    (0..n_cols).map(|column| runs.iter().map(|sums| sums[column]).sum()).collect()
}

/// The values of a column outside its gaps.
#[derive(Clone, Copy)]
struct Known {
    sum: f64,
    share: f64,
    least: f64,
    most: f64,
}

impl Known {
    const NONE: Self = Self { sum: 0.0, share: 0.0, least: f64::MAX, most: f64::MIN };

    fn add(&mut self, value: f64, share: f64) {
        self.sum += share * value;
        self.share += share;
        self.least = self.least.min(value);
        self.most = self.most.max(value);
    }

    /// A constant column must stay constant, or standardising would magnify the rounding.
    fn mean(self) -> f64 {
        if self.share > 0.0 { (self.sum / self.share).clamp(self.least, self.most) } else { 0.0 }
    }
}

fn known_values(matrix: &Matrix, with_gaps: &[usize], share: impl Fn(usize) -> f64) -> Vec<Known> {
    let mut known = vec![Known::NONE; with_gaps.len()];
    if with_gaps.is_empty() {
        return known;
    }
    let mut values = vec![0.0; matrix.n_cols()];
    for row in (0..matrix.n_rows()).filter(|&row| share(row) > 0.0) {
        matrix.for_each_nonzero(row, |column, value| values[column] = value);
        for (known, &column) in known.iter_mut().zip(with_gaps) {
            if values[column + 1] == 0.0 {
                known.add(values[column], share(row));
            }
            values[column..=column + 1].fill(0.0);
        }
    }
    known
}

fn fill(matrix: &Matrix, with_gaps: &[usize], means: &[f64]) -> Result<Matrix> {
    let mut is_marker = vec![false; matrix.n_cols()];
    with_gaps.iter().for_each(|column| is_marker[column + 1] = true);
    MatrixBuilder::from_rows(matrix.n_rows(), matrix.n_cols(), |row, batch| {
        let mut previous = None;
        matrix.for_each_nonzero(row, |column, value| {
            if is_marker[column] {
                if previous == Some(column - 1) {
                    batch.indices.pop();
                    batch.values.pop();
                }
                batch.push(column as u32 - 1, means[column - 1]);
            }
            batch.push(column as u32, value);
            previous = Some(column);
        });
        Ok(())
    })
}
