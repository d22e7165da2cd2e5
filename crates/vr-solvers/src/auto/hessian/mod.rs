//! The mean loss's Hessian in the weights of a [`Frame`], held in one of several ways.
//!
//! Each weight is *centred*: it moves its score's intercept too, by minus its column's mean under
//! the curvature. That takes the intercept out of every other weight's way. The centring is never
//! applied to the data, so sparse columns stay sparse.

mod by_columns;
mod by_rows;
mod frame;
mod heavy_block;
mod newton_cg;
mod partial_cholesky;
mod preconditioner;
mod row_gram;
mod stored;

pub(super) use by_columns::ByColumns;
pub(super) use by_rows::ByRows;
pub(crate) use frame::Frame;
pub(crate) use heavy_block::HeavyBlock;
pub(crate) use newton_cg::{NewtonCg, Products, ridge_of};
pub(crate) use preconditioner::CentredDiagonal;
pub(super) use row_gram::RowGram;
pub(crate) use stored::Stored;

use crate::algebra::conjugate_gradients;

/// Curvature below this share of a column's uncentred one is rounding error.
const NOISE: f64 = 1e-13;
/// The curvature of a column that has none. It keeps every division finite.
const LEAST: f64 = 1e-290;

/// What is known about a Hessian weight by weight.
#[derive(Default)]
pub(crate) struct Diagonal {
    /// The centred diagonal, raised by its rounding error.
    pub(crate) curvatures: Vec<f64>,
    /// Each weight's column mean. It is 0 for an intercept, and without one.
    pub(crate) means: Vec<f64>,
}

impl Diagonal {
    /// Adds a weight, from the means of `h·a²`, `h·a` and `h`. The last is 0 if it is not to be centred.
    pub(crate) fn push(&mut self, square: f64, sum: f64, total: f64) {
        let (curvature, mean) = centred(square, sum, total);
        self.curvatures.push(curvature);
        self.means.push(mean);
    }

    /// Whether the rows behind this Hessian say nothing about weight `k`.
    pub(crate) fn is_blind_to(&self, k: usize) -> bool {
        self.curvatures[k] == LEAST
    }
}

/// The curvature and the mean of [`Diagonal::push`].
#[inline(always)]
fn centred(square: f64, sum: f64, total: f64) -> (f64, f64) {
    let mean = if total > 0.0 { sum / total } else { 0.0 };
    ((square - mean * sum).max(0.0) + NOISE * square + LEAST, mean)
}

/// A centred Hessian that keeps its product with a vector up to date while single entries change.
pub(crate) trait Hessian {
    fn diagonal(&self) -> &Diagonal;

    /// Sets the tracked vector, which starts at 0, and returns the whole product.
    fn multiply(&mut self, vector: &[f64]) -> Vec<f64>;

    /// One entry of the product.
    fn product(&self, k: usize) -> f64;

    /// Changes one entry of the tracked vector.
    fn add(&mut self, k: usize, change: f64);

    /// The numbers that each of those two reads, where that differs from weight to weight.
    fn entries(&self, _k: usize) -> usize {
        0
    }

    /// Whether the work that one Newton step may take is spent.
    fn is_spent(&self) -> bool;

    /// Whether [`solve`](Self::solve) is exact, at a cost that the conditioning does not change.
    fn solves_directly(&self) -> bool {
        false
    }

    /// Solves `(H + diag(ridge))·x = right`, to a relative residual of `accuracy` or better. An
    /// infinite ridge holds its entry at 0. The tracked vector is lost.
    fn solve(&mut self, ridge: &[f64], right: &[f64], accuracy: f64) -> Vec<f64> {
        let curvatures = &self.diagonal().curvatures;
        let inverse = Vec::from_iter(curvatures.iter().zip(ridge).map(|(h, r)| 1.0 / (h + r)));
        let finite = |(&r, h): (&f64, &f64)| if r.is_finite() { r + NOISE * h } else { 0.0 };
        let ridge = Vec::from_iter(ridge.iter().zip(curvatures).map(finite));
        let precondition = |residual: &[f64], out: &mut [f64]| {
            out.iter_mut().zip(residual.iter().zip(&inverse)).for_each(|(s, (r, m))| *s = r * m);
        };
        conjugate_gradients::solve(right, accuracy, precondition, |direction| {
            let mut product = self.multiply(direction);
            product.iter_mut().zip(ridge.iter().zip(direction)).for_each(|(p, (r, v))| *p += r * v);
            (product, self.is_spent())
        })
    }
}
