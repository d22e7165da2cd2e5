//! A column as the solvers take it from a matrix that is stored by columns.

use std::borrow::Cow;

use pulp::bytemuck::cast_slice;

use crate::{ColumnIndex, Real};

/// One column. It borrows `f64` values and 32-bit indices, and converts the others.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "it serves `vr-solvers` alone")]
pub enum StoredColumn<'a> {
    Dense(Cow<'a, [f64]>),
    Sparse { rows: Cow<'a, [u32]>, values: Cow<'a, [f64]> },
}

fn doubles<T: Real>(values: &[T]) -> Cow<'_, [f64]> {
    if size_of::<T>() == size_of::<f64>() {
        Cow::Borrowed(cast_slice(values))
    } else {
        values.iter().map(|&value| value.into()).collect()
    }
}

impl<'a> StoredColumn<'a> {
    pub(super) fn dense<T: Real>(values: &'a [T]) -> Self {
        Self::Dense(doubles(values))
    }

    /// The `rows` were checked, so none is negative.
    pub(super) fn sparse<T: Real, I: ColumnIndex>(rows: &'a [I], values: &'a [T]) -> Self {
        let rows = if size_of::<I>() == size_of::<u32>() {
            Cow::Borrowed(cast_slice(rows))
        } else {
            rows.iter().map(|row| row.position() as u32).collect()
        };
        Self::Sparse { rows, values: doubles(values) }
    }
}
