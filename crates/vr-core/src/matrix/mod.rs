//! Matrices as solvers see them: one row at a time.

mod column_major;
mod csc;
mod csr;
mod dense;
#[cfg(feature = "faer")]
mod from_faer;
#[cfg(feature = "sprs")]
mod from_sprs;
mod stored_column;
mod validate;

pub use column_major::{ColumnMajorView, StridedRow};
pub use csc::CscView;
pub use csr::{CsrMatrix, CsrRow, CsrView};
pub use dense::{DenseMatrix, DenseRow, DenseView};
#[cfg(feature = "faer")]
pub use from_faer::{FaerRow, FaerView};
pub use stored_column::StoredColumn;
pub use validate::MatrixError;

/// A matrix of finite numbers with one sample a row.
pub trait Rows: Sync {
    /// One borrowed row.
    type Row<'a>: Row
    where
        Self: 'a;

    /// The number of samples.
    fn n_rows(&self) -> usize;

    /// The number of features.
    fn n_cols(&self) -> usize;

    /// The number of stored entries, explicit zeros included.
    fn n_stored(&self) -> usize;

    /// Row `i`.
    ///
    /// # Panics
    /// If there is no such row.
    fn row(&self, i: usize) -> Self::Row<'_>;

    /// A hint that `row(i)` will be called soon. It loads where the row is, not its entries.
    #[inline(always)]
    fn prefetch_bounds(&self, _i: usize) {}

    /// Column `j`, if the matrix is stored by columns. Solvers then read it that way where they can.
    #[doc(hidden)]
    fn stored_column(&self, _j: usize) -> Option<StoredColumn<'_>> {
        None
    }
}

/// One sample's features. Arithmetic is in `f64`, whatever the storage.
///
/// Every method panics on a vector that is shorter than the matrix is wide.
pub trait Row: Copy {
    /// Whether every column is stored, so that loops over the row are vector loops.
    const DENSE: bool = false;

    /// The number of stored entries.
    fn n_stored(self) -> usize;

    /// Calls `visit(j, aⱼ)` for each stored entry, by ascending column.
    fn for_each(self, visit: impl FnMut(usize, f64));

    /// Calls `update(&mut table[j], aⱼ)` for each stored entry.
    #[inline(always)]
    fn update<S>(self, table: &mut [S], mut update: impl FnMut(&mut S, f64)) {
        self.for_each(|j, value| update(&mut table[j], value));
    }

    /// Σ term(aⱼ, table\[j\]) over the stored entries.
    #[inline(always)]
    fn sum(self, table: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
        let mut total = 0.0;
        self.for_each(|j, value| total += term(value, table[j]));
        total
    }

    /// The inner product with `weights`.
    #[inline(always)]
    fn dot(self, weights: &[f64]) -> f64 {
        self.sum(weights, |value, weight| value * weight)
    }

    /// Adds `scale` times the row to `target`.
    #[inline(always)]
    fn add_to(self, scale: f64, target: &mut [f64]) {
        self.update(target, |entry, value| *entry += scale * value);
    }

    /// The squared Euclidean length.
    #[inline(always)]
    fn squared_norm(self) -> f64 {
        let mut total = 0.0;
        self.for_each(|_, value| total += value * value);
        total
    }

    /// A hint that the entries will be read soon.
    #[inline(always)]
    fn prefetch(self) {}

    /// As [`prefetch`](Self::prefetch), for a reader that knows the values and needs only their columns.
    #[doc(hidden)]
    #[inline(always)]
    fn prefetch_pattern(self) {
        self.prefetch();
    }

    /// The value in column `j`, if the row can find it without reading the others.
    #[doc(hidden)]
    #[inline(always)]
    fn value_at(self, _j: usize) -> Option<f64> {
        None
    }
}
