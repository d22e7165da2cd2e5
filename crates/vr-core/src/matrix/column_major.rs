//! Dense storage by columns: Fortran order.

use super::validate;
use crate::{MatrixError, Real, Row, Rows, StoredColumn};

/// A borrowed dense matrix in Fortran order.
///
/// The default solver reads it in place. The stochastic solvers read one row at a time, and are
/// several times as fast on a [`DenseView`](crate::DenseView).
#[derive(Clone, Copy, Debug)]
pub struct ColumnMajorView<'a, T = f64> {
    n_rows: usize,
    n_cols: usize,
    values: &'a [T],
}

impl<'a, T: Real> ColumnMajorView<'a, T> {
    /// Borrows `values`, which lists one column after another.
    ///
    /// # Errors
    /// If the length is not `n_rows * n_cols`, or a value is not finite.
    pub fn new(n_rows: usize, n_cols: usize, values: &'a [T]) -> Result<Self, MatrixError> {
        validate::dense(n_cols, n_rows, values).map_err(MatrixError::transposed)?;
        Ok(Self { n_rows, n_cols, values })
    }
}

impl<T: Real> Rows for ColumnMajorView<'_, T> {
    type Row<'r>
        = StridedRow<'r, T>
    where
        Self: 'r;

    fn n_rows(&self) -> usize {
        self.n_rows
    }

    fn n_cols(&self) -> usize {
        self.n_cols
    }

    fn n_stored(&self) -> usize {
        self.values.len()
    }

    #[inline(always)]
    fn row(&self, i: usize) -> StridedRow<'_, T> {
        assert!(i < self.n_rows, "there is no row {i}");
        let values = self.values.get(i..).unwrap_or_default();
        StridedRow { values, stride: self.n_rows, len: self.n_cols }
    }

    fn stored_column(&self, j: usize) -> Option<StoredColumn<'_>> {
        Some(StoredColumn::dense(&self.values[j * self.n_rows..][..self.n_rows]))
    }
}

/// One row of a [`ColumnMajorView`].
#[derive(Clone, Copy, Debug)]
pub struct StridedRow<'a, T = f64> {
    values: &'a [T],
    stride: usize,
    len: usize,
}

impl<T: Real> Row for StridedRow<'_, T> {
    const DENSE: bool = true;

    #[inline(always)]
    fn n_stored(self) -> usize {
        self.len
    }

    #[inline(always)]
    fn for_each(self, mut visit: impl FnMut(usize, f64)) {
        for j in 0..self.len {
            visit(j, self.values[j * self.stride].into());
        }
    }
}
