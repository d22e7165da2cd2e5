//! Borrowing a faer matrix.

use faer::{MatRef, RowRef};

use crate::{DenseRow, MatrixError, Real, Row, Rows, StoredColumn};

/// A borrowed faer matrix of any layout.
///
/// faer stores columns together, which suits the default solver. The stochastic solvers read one row
/// at a time: for them, keep one sample a column and pass `matrix.transpose()`.
#[derive(Clone, Copy, Debug)]
pub struct FaerView<'a, T = f64>(MatRef<'a, T>);

impl<'a, T: Real> FaerView<'a, T> {
    /// Borrows a matrix with one sample a row, as `FaerView::new(matrix.as_ref())`.
    ///
    /// # Errors
    /// If a value is not finite.
    pub fn new(matrix: MatRef<'a, T>) -> Result<Self, MatrixError> {
        let by_rows = matrix.col_stride() == 1;
        let in_storage_order = if by_rows { matrix.transpose() } else { matrix };
        for (outer, line) in in_storage_order.col_iter().enumerate() {
            if let Some(inner) = line.iter().position(|&value| !value.into().is_finite()) {
                let (row, column) = if by_rows { (outer, inner) } else { (inner, outer) };
                return Err(MatrixError::NotFinite { row, column, value: line[inner].into() });
            }
        }
        Ok(Self(matrix))
    }
}

impl<T: Real> Rows for FaerView<'_, T> {
    type Row<'r>
        = FaerRow<'r, T>
    where
        Self: 'r;

    fn n_rows(&self) -> usize {
        self.0.nrows()
    }

    fn n_cols(&self) -> usize {
        self.0.ncols()
    }

    fn n_stored(&self) -> usize {
        self.0.nrows() * self.0.ncols()
    }

    #[inline(always)]
    fn row(&self, i: usize) -> FaerRow<'_, T> {
        FaerRow(self.0.row(i))
    }

    fn stored_column(&self, j: usize) -> Option<StoredColumn<'_>> {
        let column = self.0.col(j).try_as_col_major().filter(|_| self.0.col_stride() != 1)?;
        Some(StoredColumn::dense(column.as_slice()))
    }
}

/// One row of a [`FaerView`].
#[derive(Clone, Copy, Debug)]
pub struct FaerRow<'a, T = f64>(RowRef<'a, T>);

impl<'a, T: Real> FaerRow<'a, T> {
    #[inline(always)]
    fn contiguous(self) -> Option<DenseRow<'a, T>> {
        self.0.try_as_row_major().map(|row| row.as_slice().into())
    }
}

impl<T: Real> Row for FaerRow<'_, T> {
    const DENSE: bool = true;

    #[inline(always)]
    fn n_stored(self) -> usize {
        self.0.ncols()
    }

    #[inline(always)]
    fn for_each(self, mut visit: impl FnMut(usize, f64)) {
        for (j, &value) in self.0.iter().enumerate() {
            visit(j, value.into());
        }
    }

    #[inline(always)]
    fn update<S>(self, table: &mut [S], mut update: impl FnMut(&mut S, f64)) {
        match self.contiguous() {
            Some(row) => row.update(table, update),
            None => self.for_each(|j, value| update(&mut table[j], value)),
        }
    }

    #[inline(always)]
    fn sum(self, table: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
        match self.contiguous() {
            Some(row) => row.sum(table, term),
            None => {
                let pairs = self.0.iter().zip(&table[..self.0.ncols()]);
                pairs.map(|(&value, &entry)| term(value.into(), entry)).sum()
            }
        }
    }

    #[inline(always)]
    fn prefetch(self) {
        if let Some(row) = self.contiguous() {
            row.prefetch();
        }
    }
}
