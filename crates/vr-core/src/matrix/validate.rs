//! The checks that a view passes once, so that no kernel repeats them.

use rayon::prelude::*;

use crate::{ColumnIndex, Real, Simd};

/// Below this many entries, waking another thread costs more than it saves.
const BLOCK: usize = 1 << 18;

/// Why a matrix was refused. Rows and columns count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum MatrixError {
    #[error("{values} values do not fill {rows} rows of {columns} columns")]
    #[non_exhaustive]
    Shape { rows: usize, columns: usize, values: usize },
    #[error("{indices} column indices do not match {values} values")]
    #[non_exhaustive]
    Lengths { indices: usize, values: usize },
    #[error(
        "the row offsets must rise from 0 to the number of entries; offset {position} does not"
    )]
    #[non_exhaustive]
    Offsets { position: usize },
    #[error("row {row} has a column index outside 0..{columns}")]
    #[non_exhaustive]
    IndexOutOfRange { row: usize, columns: usize },
    #[error("row {row} has column {column} twice or out of order; indices must ascend")]
    #[non_exhaustive]
    Unsorted { row: usize, column: usize },
    #[error("row {row}, column {column} holds {value}; values must be finite")]
    #[non_exhaustive]
    NotFinite { row: usize, column: usize, value: f64 },
    #[error("the matrix is not stored row by row; {remedy}")]
    #[non_exhaustive]
    Layout { remedy: &'static str },
    #[error("reading each stored column as a row: {fault}")]
    #[non_exhaustive]
    ByColumns { fault: Box<MatrixError> },
}

impl MatrixError {
    /// The fault of a matrix that is stored by columns, from that of its transpose.
    pub(super) fn transposed(self) -> Self {
        match self {
            Self::NotFinite { row, column, value } => {
                Self::NotFinite { row: column, column: row, value }
            }
            Self::Shape { rows, columns, values } => {
                Self::Shape { rows: columns, columns: rows, values }
            }
            fault => Self::ByColumns { fault: Box::new(fault) },
        }
    }
}

/// The first result of `search` over consecutive blocks of `0..len`.
fn find_in_blocks<R: Send>(
    len: usize,
    block: usize,
    search: impl Fn(usize, usize) -> Option<R> + Sync,
) -> Option<R> {
    if len <= block {
        return search(0, len);
    }
    let blocks = (0..len.div_ceil(block)).into_par_iter();
    blocks.find_map_first(|k| search(k * block, len.min((k + 1) * block)))
}

/// The position of the first value that is not finite.
pub(super) fn first_not_finite<T: Real>(values: &[T]) -> Option<usize> {
    find_in_blocks(values.len(), BLOCK, |start, end| {
        let block = &values[start..end];
        // A loop without an early exit is a vector loop.
        let finite = Simd::detect().run(
            #[inline(always)]
            || block.iter().fold(true, |finite, &value| finite & (value.into().abs() <= f64::MAX)),
        );
        if finite {
            return None;
        }
        block.iter().position(|&value| !value.into().is_finite()).map(|k| start + k)
    })
}

pub(super) fn dense<T: Real>(rows: usize, columns: usize, values: &[T]) -> Result<(), MatrixError> {
    if rows.checked_mul(columns) != Some(values.len()) {
        return Err(MatrixError::Shape { rows, columns, values: values.len() });
    }
    first_not_finite(values).map_or(Ok(()), |k| {
        Err(MatrixError::NotFinite {
            row: k / columns,
            column: k % columns,
            value: values[k].into(),
        })
    })
}

pub(super) fn csr<T: Real, I: ColumnIndex>(
    columns: usize,
    offsets: &[usize],
    indices: &[I],
    values: &[T],
) -> Result<(), MatrixError> {
    if indices.len() != values.len() {
        return Err(MatrixError::Lengths { indices: indices.len(), values: values.len() });
    }
    if offsets.first() != Some(&0) {
        return Err(MatrixError::Offsets { position: 0 });
    }
    let rows = offsets.len() - 1;
    if let Some(k) = offsets.windows(2).position(|pair| pair[0] > pair[1]) {
        return Err(MatrixError::Offsets { position: k + 1 });
    }
    if offsets[rows] != values.len() {
        return Err(MatrixError::Offsets { position: rows });
    }
    let rows_per_block = BLOCK / (values.len() / rows.max(1)).clamp(1, BLOCK);
    let fault = find_in_blocks(rows, rows_per_block, |start, end| {
        if indices_are_sound(columns, &offsets[start..=end], indices) {
            return None;
        }
        (start..end).find_map(|i| row_fault(i, columns, &indices[offsets[i]..offsets[i + 1]]))
    });
    if let Some(fault) = fault {
        return Err(fault);
    }
    first_not_finite(values).map_or(Ok(()), |k| {
        Err(MatrixError::NotFinite {
            row: offsets.partition_point(|&offset| offset <= k) - 1,
            column: indices[k].position(),
            value: values[k].into(),
        })
    })
}

/// Rows ascend exactly when every descent in the whole index array falls on a row boundary, and
/// counting descents is a vector loop.
fn indices_are_sound<I: ColumnIndex>(columns: usize, offsets: &[usize], indices: &[I]) -> bool {
    let (first, last) = (offsets[0], offsets[offsets.len() - 1]);
    let block = &indices[first..last];
    let descents: usize = Simd::detect().run(
        #[inline(always)]
        || {
            let pairs = block.iter().zip(block.iter().skip(1));
            pairs.map(|(a, b)| usize::from(a.position() >= b.position())).sum()
        },
    );
    let mut on_boundaries = 0;
    let mut in_range = true;
    for row in offsets.windows(2).filter(|row| row[0] < row[1]) {
        let highest = indices[row[1] - 1].position();
        in_range &= highest < columns;
        on_boundaries += usize::from(row[1] < last && highest >= indices[row[1]].position());
    }
    in_range && descents == on_boundaries
}

fn row_fault<I: ColumnIndex>(row: usize, columns: usize, indices: &[I]) -> Option<MatrixError> {
    if indices.iter().any(|index| index.position() >= columns) {
        return Some(MatrixError::IndexOutOfRange { row, columns });
    }
    let pair = indices.windows(2).find(|pair| pair[0].position() >= pair[1].position())?;
    Some(MatrixError::Unsorted { row, column: pair[1].position() })
}
