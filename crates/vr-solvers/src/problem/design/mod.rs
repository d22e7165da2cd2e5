//! The design: the matrix of a problem, however it is stored.
//!
//! Algorithms read it by [`Block`]s of rows or by [`Column`]s. Either costs one dynamic call, so all
//! that is built on them is compiled once. A [`View`] centres and scales what they read.

mod block;
mod column;
pub(crate) mod dual_step;
mod kernels;
mod outer_products;
pub(crate) mod panel;
mod subset;
mod view;

use std::borrow::Cow;
use std::sync::Arc;

pub(crate) use block::{Block, Reader};
pub(crate) use column::{Column, OwnedColumn};
pub(crate) use kernels::{Batch, Kernels};
pub(crate) use outer_products::OuterProducts;
pub(crate) use subset::Subset;
pub(crate) use view::View;
use vr_core::StoredColumn;

#[derive(Clone)]
pub(crate) struct Design<'a> {
    matrix: &'a dyn Kernels,
    pub(crate) view: Option<Arc<View>>,
    pub(crate) storage: Storage,
    /// Whether dense columns are `f64`, and so cost nothing to fetch.
    lends_columns: bool,
    height: usize,
    pub(crate) width: usize,
    /// The mean number of stored entries in a row, at least 1.
    pub(crate) row_length: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Storage {
    DenseRows,
    SparseRows,
    DenseColumns,
    SparseColumns,
}

impl<'a> Design<'a> {
    pub(crate) fn new(matrix: &'a dyn Kernels) -> Self {
        let shape = matrix.shape();
        let first_column = (shape.columns > 0).then(|| matrix.column(0)).flatten();
        let lends_columns = matches!(first_column, Some(StoredColumn::Dense(Cow::Borrowed(_))));
        let storage = match first_column {
            Some(_) if shape.is_dense => Storage::DenseColumns,
            Some(_) => Storage::SparseColumns,
            None if shape.is_dense => Storage::DenseRows,
            None => Storage::SparseRows,
        };
        let row_length = (shape.stored as f64 / shape.rows as f64).max(1.0);
        Self {
            matrix,
            view: None,
            storage,
            lends_columns,
            height: shape.rows,
            width: shape.columns,
            row_length,
        }
    }

    pub(crate) fn is_dense(&self) -> bool {
        matches!(self.storage, Storage::DenseRows | Storage::DenseColumns)
    }

    pub(crate) fn is_by_columns(&self) -> bool {
        matches!(self.storage, Storage::DenseColumns | Storage::SparseColumns)
    }

    /// The rows of the matrix, whatever their weight.
    pub(crate) fn height(&self) -> usize {
        self.height
    }

    /// Column `j` of the matrix, if it is stored by columns, without the view.
    pub(crate) fn stored_column(&self, j: usize) -> Option<StoredColumn<'a>> {
        self.matrix.column(j)
    }

    fn borrowed_column(&self, j: usize) -> Option<StoredColumn<'a>> {
        self.lends_columns.then(|| self.matrix.column(j)).flatten()
    }
}
