//! Compressed sparse column storage.

use std::sync::OnceLock;

use crate::{ColumnIndex, CsrMatrix, CsrRow, CsrView, MatrixError, Real, Rows, StoredColumn};

/// A borrowed sparse matrix in compressed sparse column form.
///
/// Coordinate descent, which the default solver runs for L1 on wide data, reads it in place. The
/// first method that asks for a row makes a copy by rows, which the view then keeps.
#[derive(Clone, Debug)]
pub struct CscView<'a, T = f64, I = u32> {
    transpose: CsrView<'a, T, I>,
    by_rows: OnceLock<CsrMatrix<T>>,
}

impl<'a, T: Real, I: ColumnIndex> CscView<'a, T, I> {
    /// Borrows a matrix whose column `j` is entries `offsets[j]..offsets[j + 1]`. The `indices` are
    /// their rows.
    ///
    /// # Errors
    /// As [`CsrView::new`], with rows and columns exchanged.
    pub fn new(
        n_rows: usize,
        offsets: &'a [usize],
        indices: &'a [I],
        values: &'a [T],
    ) -> Result<Self, MatrixError> {
        let transpose =
            CsrView::new(n_rows, offsets, indices, values).map_err(MatrixError::transposed)?;
        Ok(Self { transpose, by_rows: OnceLock::new() })
    }
}

impl<T: Real, I: ColumnIndex> Rows for CscView<'_, T, I> {
    type Row<'r>
        = CsrRow<'r, T>
    where
        Self: 'r;

    fn n_rows(&self) -> usize {
        self.transpose.n_cols()
    }

    fn n_cols(&self) -> usize {
        self.transpose.n_rows()
    }

    fn n_stored(&self) -> usize {
        self.transpose.n_stored()
    }

    #[inline(always)]
    fn row(&self, i: usize) -> CsrRow<'_, T> {
        self.by_rows.get_or_init(|| self.transpose.transposed()).view().entries(i)
    }

    #[inline(always)]
    fn prefetch_bounds(&self, i: usize) {
        if let Some(by_rows) = self.by_rows.get() {
            by_rows.view().prefetch_bounds(i);
        }
    }

    fn stored_column(&self, j: usize) -> Option<StoredColumn<'_>> {
        let offsets = self.transpose.offsets();
        let entries = offsets[j]..offsets[j + 1];
        let rows = &self.transpose.indices()[entries.clone()];
        Some(StoredColumn::sparse(rows, &self.transpose.values()[entries]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Row;

    #[test]
    fn columns_are_borrowed_and_rows_are_copied_on_demand() {
        let (indices, values) = ([0_i32, 2, 2], [1.0, 2.0, 3.0]);
        let matrix = CscView::new(3, &[0, 2, 2, 3], &indices, &values).unwrap();
        let Some(StoredColumn::Sparse { rows, values: read }) = matrix.stored_column(0) else {
            panic!("the column is sparse");
        };
        assert_eq!((rows.as_ptr().cast(), read.as_ptr()), (indices.as_ptr(), values.as_ptr()));
        assert!(matrix.by_rows.get().is_none());
        assert_eq!([0, 1, 2].map(|i| matrix.row(i).dot(&[1.0, 10.0, 100.0])), [1.0, 0.0, 302.0]);
    }

    #[test]
    fn a_fault_is_placed_by_row_and_column() {
        let error = CscView::new(3, &[0, 1], &[2_u32], &[f64::NAN]).unwrap_err();
        assert!(matches!(error, MatrixError::NotFinite { row: 2, column: 0, .. }));
    }
}
