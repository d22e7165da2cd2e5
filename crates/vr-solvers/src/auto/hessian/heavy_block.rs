//! The Hessian's block in the heaviest columns, which improves on the diagonal as a preconditioner.
//!
//! A few common columns overlap in most rows, and so make the largest eigenvalues. Unlike a partial
//! Cholesky factor's columns, their block is small enough for shards to send.

use super::preconditioner::TUNING;
use super::{LEAST, Products, centred};
use crate::algebra::cholesky::Cholesky;
use crate::algebra::gram::Gram;
use crate::algebra::vector;

/// The share that is added to the block's diagonal, since one-hot columns are exactly collinear.
const LIFT: f64 = 1e-6;

/// The factor of the centred block plus its ridge, for a task with one score.
pub(crate) struct HeavyBlock {
    pub(super) columns: Vec<usize>,
    factor: Cholesky,
}

impl HeavyBlock {
    /// The `count` columns with the most centred curvature, in ascending order.
    pub(crate) fn columns(hessian: &dyn Products, count: usize) -> Vec<usize> {
        let (squares, sums) = hessian.diagonal_and_sums();
        let d = squares.len() - 1;
        let of_column = |j: usize| centred(squares[j], *sums.get(j).unwrap_or(&0.0), squares[d]).0;
        let curvatures = Vec::from_iter((0..d).map(of_column));
        let mut columns = Vec::from_iter(0..d);
        columns.sort_by(|&a, &b| curvatures[b].total_cmp(&curvatures[a]));
        columns.truncate(count);
        columns.sort_unstable();
        columns
    }

    /// `block` is the Hessian in these `columns` and the intercept.
    pub(crate) fn new(columns: Vec<usize>, block: &Gram, ridge: &[f64]) -> Option<Self> {
        let (count, sums) = (columns.len(), block.row(columns.len()));
        // A block of all the columns leaves no eigenvalues to scatter.
        let share = if count + 1 == ridge.len() { 1.0 } else { TUNING.diagonal_share };
        let (mut entries, mut diagonal) = (Vec::with_capacity(count * count), Vec::new());
        for (a, &j) in columns.iter().enumerate() {
            let (curvature, mean) = centred(block.row(a)[a], sums[a], sums[count]);
            let row = block.row(a)[..count].iter().zip(sums);
            entries.extend(row.map(|(entry, sum)| share * (entry - mean * sum)));
            diagonal.push(match curvature == LEAST && ridge[j] == 0.0 {
                true => f64::INFINITY,
                false => share * (1.0 + LIFT) * curvature + ridge[j],
            });
        }
        Cholesky::new(&entries, &diagonal).map(|factor| Self { columns, factor })
    }

    /// The step in its columns, for a whole centred `residual`.
    pub(super) fn solve(&self, residual: &[f64]) -> Vec<f64> {
        self.factor.solve(&vector::pick(residual, &self.columns))
    }
}
