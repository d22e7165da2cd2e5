//! A dense array that stays as it was stored: mapped from its file, or in single precision.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use vr_core::{DenseView, Row, Rows};

use crate::Matrix;
use crate::builder::MatrixBuilder;
use crate::error::Result;

/// The features of a data set that was read with `ReadOptions::keep_arrays`, ready for a solver.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum ArrayView<'a> {
    /// float32.
    Single(&'a DenseView<'a, f32>),
    /// float64.
    Double(&'a DenseView<'a, f64>),
}

impl ArrayView<'_> {
    pub(crate) fn shape(self) -> (usize, usize) {
        match self {
            Self::Single(view) => (view.n_rows(), view.n_cols()),
            Self::Double(view) => (view.n_rows(), view.n_cols()),
        }
    }

    /// Calls `visit(column, value)` for each value of `row`, by ascending column.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn for_each(self, row: usize, visit: impl FnMut(usize, f64)) {
        match self {
            Self::Single(view) => view.row(row).for_each(visit),
            Self::Double(view) => view.row(row).for_each(visit),
        }
    }

    pub(crate) fn to_matrix(self) -> Result<Matrix> {
        let (n_rows, n_cols) = self.shape();
        MatrixBuilder::from_rows(n_rows, n_cols, |row, batch| {
            batch.reserve(n_cols)?;
            self.for_each(row, |column, value| batch.push(column as u32, value));
            Ok(())
        })
    }
}

/// A checked view together with what it borrows, so that it is checked only once.
#[derive(Debug, Clone)]
pub(crate) struct Array {
    /// It borrows from `_owner`, and leaves this struct only with the struct's own lifetime.
    view: Floats,
    _owner: Arc<dyn Debug + Send + Sync + RefUnwindSafe>,
}

#[derive(Debug, Clone)]
#[cfg_attr(not(feature = "mmap"), expect(dead_code, reason = "only that feature makes one"))]
enum Floats {
    Single(DenseView<'static, f32>),
    Double(DenseView<'static, f64>),
}

impl Array {
    pub(crate) fn view(&self) -> ArrayView<'_> {
        match &self.view {
            Floats::Single(view) => ArrayView::Single(view),
            Floats::Double(view) => ArrayView::Double(view),
        }
    }
}

#[cfg(feature = "mmap")]
#[allow(unsafe_code, reason = "a map cannot be made, or kept beside its view, without it")]
impl Array {
    /// The floats that fill `file` from `offset` on. It is `None` if they cannot be mapped or are
    /// not all finite: the reader that copies them then says why.
    pub(crate) fn map(
        file: &std::fs::File,
        offset: usize,
        item_bytes: usize,
        shape: (usize, usize),
    ) -> Option<Self> {
        // SAFETY: `ReadOptions::keep_arrays` asks that the file not change while it is in use.
        let map = Arc::new(unsafe { memmap2::Mmap::map(file) }.ok()?);
        // SAFETY: the map stays in place until its last `Arc` goes, and `Self` holds one.
        let bytes: &'static [u8] = unsafe { &*std::ptr::from_ref(map.get(offset..)?) };
        let (n_rows, n_cols) = shape;
        let view = if item_bytes == size_of::<f32>() {
            let values = bytemuck::try_cast_slice(bytes).ok()?;
            Floats::Single(DenseView::new(n_rows, n_cols, values).ok()?)
        } else {
            let values = bytemuck::try_cast_slice(bytes).ok()?;
            Floats::Double(DenseView::new(n_rows, n_cols, values).ok()?)
        };
        Some(Self { view, _owner: map })
    }

    /// Finite values, one row after another.
    pub(crate) fn of_singles(values: Vec<f32>, (n_rows, n_cols): (usize, usize)) -> Result<Self> {
        let owner = Arc::new(values);
        // SAFETY: nothing changes or frees the vector until its last `Arc` goes, and `Self` holds one.
        let values: &'static [f32] = unsafe { &*std::ptr::from_ref(owner.as_slice()) };
        let view = DenseView::new(n_rows, n_cols, values)
            .map_err(|error| crate::Error::malformed(error.to_string()))?;
        Ok(Self { view: Floats::Single(view), _owner: owner })
    }
}
