//! The matrix of a data set.

use rayon::prelude::*;
use vr_core::{CsrMatrix, DenseMatrix, Row, Rows};

/// A matrix of finite numbers. Readers choose the layout that takes less memory.
///
/// Match on it and call `view()` to hand it to a solver without a copy.
#[derive(Debug, Clone, PartialEq)]
pub enum Matrix {
    /// Every value, row by row.
    Dense(DenseMatrix<f64>),
    /// The non-zeros, in compressed sparse row form.
    Sparse(CsrMatrix<f64>),
}

impl Matrix {
    /// The number of rows.
    pub fn n_rows(&self) -> usize {
        match self {
            Self::Dense(matrix) => matrix.view().n_rows(),
            Self::Sparse(matrix) => matrix.view().n_rows(),
        }
    }

    /// The number of columns.
    pub fn n_cols(&self) -> usize {
        match self {
            Self::Dense(matrix) => matrix.view().n_cols(),
            Self::Sparse(matrix) => matrix.view().n_cols(),
        }
    }

    /// The number of values in memory, which includes a dense matrix's zeros.
    pub fn n_stored(&self) -> usize {
        match self {
            Self::Dense(matrix) => matrix.view().n_stored(),
            Self::Sparse(matrix) => matrix.view().n_stored(),
        }
    }

    /// The memory that the matrix takes, in bytes.
    pub fn size_in_bytes(&self) -> usize {
        match self {
            Self::Dense(matrix) => size_of_val(matrix.view().values()),
            Self::Sparse(matrix) => {
                let view = matrix.view();
                size_of_val(view.offsets())
                    + size_of_val(view.indices())
                    + size_of_val(view.values())
            }
        }
    }

    /// Calls `visit(column, value)` for each non-zero of `row`, by ascending column.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn for_each_nonzero(&self, row: usize, mut visit: impl FnMut(usize, f64)) {
        let nonzero = |column, value| {
            if value != 0.0 {
                visit(column, value);
            }
        };
        match self {
            Self::Dense(matrix) => matrix.view().row(row).for_each(nonzero),
            Self::Sparse(matrix) => matrix.view().row(row).for_each(nonzero),
        }
    }

    /// A row with its zeros. `scratch` has an entry for each column.
    #[inline]
    pub(crate) fn full_row<'a>(&'a self, row: usize, scratch: &'a mut [f64]) -> &'a [f64] {
        if let Self::Dense(matrix) = self {
            return &matrix.view().values()[row * scratch.len()..][..scratch.len()];
        }
        scratch.fill(0.0);
        self.for_each_nonzero(row, |column, value| scratch[column] = value);
        scratch
    }

    pub(crate) fn get(&self, row: usize, column: usize) -> f64 {
        match self {
            Self::Dense(matrix) => matrix.view().values()[row * self.n_cols() + column],
            Self::Sparse(matrix) => {
                let view = matrix.view();
                let start = view.offsets()[row];
                let indices = &view.indices()[start..view.offsets()[row + 1]];
                indices.binary_search(&(column as u32)).map_or(0.0, |at| view.values()[start + at])
            }
        }
    }

    /// Adds `scale` times a row to `sums`.
    #[inline]
    pub(crate) fn add_row(&self, row: usize, scale: f64, sums: &mut [f64]) {
        let add = |sum: &mut f64, value: f64| *sum += scale * value;
        match self {
            Self::Dense(matrix) => matrix.view().row(row).update(sums, add),
            Self::Sparse(matrix) => matrix.view().row(row).update(sums, add),
        }
    }

    /// Scales each row to unit Euclidean length, in place. A row of zeros stays as it is.
    /// Values whose squares overflow or vanish, such as 1e200 and 1e-200, come out right.
    pub fn normalize_rows(&mut self) {
        const STILL_VALID: &str = "scaling keeps the shape, and keeps values finite";
        let nothing = Self::Dense(DenseMatrix::new(0, 0, Vec::new()).expect(STILL_VALID));
        *self = match std::mem::replace(self, nothing) {
            Self::Dense(matrix) => {
                let (n_rows, n_cols, mut values) = matrix.into_parts();
                values.par_chunks_mut(n_cols.max(1)).for_each(normalize);
                Self::Dense(DenseMatrix::new(n_rows, n_cols, values).expect(STILL_VALID))
            }
            Self::Sparse(matrix) => {
                let (n_cols, offsets, indices, mut values) = matrix.into_parts();
                normalize_sparse(&offsets, &mut values);
                Self::Sparse(CsrMatrix::new(n_cols, offsets, indices, values).expect(STILL_VALID))
            }
        };
    }
}

/// `values` starts at `offsets[0]`.
fn normalize_sparse(offsets: &[usize], values: &mut [f64]) {
    const SERIAL_ROWS: usize = 4096;
    let first = offsets[0];
    if offsets.len() <= SERIAL_ROWS {
        for [start, end] in offsets.array_windows() {
            normalize(&mut values[start - first..end - first]);
        }
    } else {
        let middle = offsets.len() / 2;
        let (upper, lower) = values.split_at_mut(offsets[middle] - first);
        rayon::join(
            || normalize_sparse(&offsets[..=middle], upper),
            || normalize_sparse(&offsets[middle..], lower),
        );
    }
}

fn normalize(row: &mut [f64]) {
    let squared_length = |row: &[f64]| row.iter().map(|value| value * value).sum::<f64>();
    let divide = |row: &mut [f64], by: f64| row.iter_mut().for_each(|value| *value /= by);
    let mut squared = squared_length(row);
    if !(1e-200..1e200).contains(&squared) {
        let largest = row.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()));
        if largest == 0.0 {
            return;
        }
        divide(row, largest);
        squared = squared_length(row);
    }
    divide(row, squared.sqrt());
}
