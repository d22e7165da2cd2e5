//! Row-major dense storage.

use super::validate;
use crate::{MatrixError, Real, Row, Rows, kernels};

/// A borrowed row-major matrix.
#[derive(Clone, Copy, Debug)]
pub struct DenseView<'a, T = f64> {
    n_rows: usize,
    n_cols: usize,
    values: &'a [T],
}

impl<'a, T: Real> DenseView<'a, T> {
    /// Borrows `values`, which lists one row after another.
    ///
    /// # Errors
    /// If the length is not `n_rows * n_cols`, or a value is not finite.
    pub fn new(n_rows: usize, n_cols: usize, values: &'a [T]) -> Result<Self, MatrixError> {
        validate::dense(n_rows, n_cols, values)?;
        Ok(Self { n_rows, n_cols, values })
    }

    /// The values, one row after another.
    pub fn values(&self) -> &'a [T] {
        self.values
    }
}

impl<T: Real> Rows for DenseView<'_, T> {
    type Row<'r>
        = DenseRow<'r, T>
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
    fn row(&self, i: usize) -> DenseRow<'_, T> {
        DenseRow(&self.values[i * self.n_cols..][..self.n_cols])
    }
}

/// One row of a [`DenseView`].
#[derive(Clone, Copy, Debug)]
pub struct DenseRow<'a, T = f64>(&'a [T]);

impl<'a, T> From<&'a [T]> for DenseRow<'a, T> {
    #[inline(always)]
    fn from(values: &'a [T]) -> Self {
        Self(values)
    }
}

impl<T: Real> Row for DenseRow<'_, T> {
    const DENSE: bool = true;

    #[inline(always)]
    fn n_stored(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn for_each(self, mut visit: impl FnMut(usize, f64)) {
        for (j, &value) in self.0.iter().enumerate() {
            visit(j, value.into());
        }
    }

    #[inline(always)]
    fn value_at(self, j: usize) -> Option<f64> {
        self.0.get(j).map(|&value| value.into())
    }

    #[inline(always)]
    fn update<S>(self, table: &mut [S], mut update: impl FnMut(&mut S, f64)) {
        for (entry, &value) in table[..self.0.len()].iter_mut().zip(self.0) {
            update(entry, value.into());
        }
    }

    #[inline(always)]
    fn sum(self, table: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
        kernels::dense_sum(self.0, table, term)
    }

    #[inline(always)]
    fn squared_norm(self) -> f64 {
        kernels::dense_sum(self.0, self.0, |value, _| value * value)
    }

    #[inline(always)]
    fn prefetch(self) {
        kernels::prefetch(self.0);
    }
}

/// An owned row-major matrix. It is checked once, so its views are free.
#[derive(Clone, Debug, PartialEq)]
pub struct DenseMatrix<T = f64> {
    n_rows: usize,
    n_cols: usize,
    values: Vec<T>,
}

impl<T: Real> DenseMatrix<T> {
    /// Takes `values`, which lists one row after another.
    ///
    /// # Errors
    /// As [`DenseView::new`].
    pub fn new(n_rows: usize, n_cols: usize, values: Vec<T>) -> Result<Self, MatrixError> {
        validate::dense(n_rows, n_cols, &values)?;
        Ok(Self { n_rows, n_cols, values })
    }

    /// Borrows the matrix.
    pub fn view(&self) -> DenseView<'_, T> {
        DenseView { n_rows: self.n_rows, n_cols: self.n_cols, values: &self.values }
    }

    /// Gives back the arguments of [`new`](Self::new).
    pub fn into_parts(self) -> (usize, usize, Vec<T>) {
        (self.n_rows, self.n_cols, self.values)
    }
}
