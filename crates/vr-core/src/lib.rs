#![doc = include_str!("../README.md")]

mod element;
#[doc(hidden)]
pub mod elementary;
pub mod estimator;
mod kernels;
mod loss;
mod matrix;
mod penalty;
mod sampling;
mod simd;

pub use element::{ColumnIndex, Real};
pub use loss::{Loss, LossBlock, TargetRange};
#[doc(hidden)]
pub use matrix::StoredColumn;
pub use matrix::{
    ColumnMajorView, CscView, CsrMatrix, CsrRow, CsrView, DenseMatrix, DenseRow, DenseView,
    MatrixError, Row, Rows, StridedRow,
};
#[cfg(feature = "faer")]
pub use matrix::{FaerRow, FaerView};
#[doc(hidden)]
pub use penalty::Group;
pub use penalty::{
    ColumnPenalty, ColumnWise, ElasticNet, GroupLasso, IdleSteps, Penalty, PenaltyError,
    ScaledConjugate,
};
pub use sampling::{AliasTable, Random};
pub use simd::Simd;

/// Asks for `table[index]` to be brought into cache.
#[doc(hidden)]
#[inline(always)]
pub fn prefetch_entry(table: &[f64], index: usize) {
    kernels::prefetch_line(table.as_ptr().wrapping_add(index));
}
