//! Borrowing a sprs matrix.

use sprs::{CsMatViewI, SpIndex};

use crate::{ColumnIndex, CscView, CsrView, MatrixError, Real};

impl<'a, T: Real, I: ColumnIndex + SpIndex> CsrView<'a, T, I> {
    /// Borrows a sprs matrix in CSR order, as `CsrView::from_sprs(matrix.view())`.
    ///
    /// # Errors
    /// If the matrix is in CSC order or is a slice of another, or as [`CsrView::new`].
    pub fn from_sprs(matrix: CsMatViewI<'a, T, I, usize>) -> Result<Self, MatrixError> {
        if !matrix.is_csr() {
            return Err(MatrixError::Layout {
                remedy: "use `CscView::from_sprs`, or convert it with `to_csr()`",
            });
        }
        let n_cols = matrix.cols();
        let (offsets, indices, values) = matrix.into_raw_storage();
        Self::new(n_cols, offsets, indices, values)
    }
}

impl<'a, T: Real, I: ColumnIndex + SpIndex> CscView<'a, T, I> {
    /// Borrows a sprs matrix in CSC order, as `CscView::from_sprs(matrix.view())`.
    ///
    /// # Errors
    /// If the matrix is in CSR order or is a slice of another, or as [`CscView::new`].
    pub fn from_sprs(matrix: CsMatViewI<'a, T, I, usize>) -> Result<Self, MatrixError> {
        if !matrix.is_csc() {
            return Err(MatrixError::Layout { remedy: "use `CsrView::from_sprs`" }.transposed());
        }
        let n_rows = matrix.rows();
        let (offsets, indices, values) = matrix.into_raw_storage();
        Self::new(n_rows, offsets, indices, values)
    }
}
