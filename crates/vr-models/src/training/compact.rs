//! Leaving out the empty columns of a very wide matrix.

use rayon::prelude::*;
use vr_core::CsrMatrix;
use vr_data::Matrix;

use super::Storage;

/// The columns in use and a matrix of just those, if a solver's vectors would dwarf the matrix.
pub(super) fn compact(matrix: &dyn Storage) -> Option<(Vec<u32>, Matrix)> {
    const ALWAYS_AFFORDABLE: usize = 1 << 16;
    if matrix.width() <= matrix.n_entries().max(ALWAYS_AFFORDABLE) {
        return None;
    }
    let (mut offsets, mut indices, mut values) = (vec![0], Vec::new(), Vec::new());
    for row in 0..matrix.height() {
        matrix.visit(row, &mut |column, value| {
            indices.push(column as u32);
            values.push(value);
        });
        offsets.push(indices.len());
    }
    let mut columns = indices.clone();
    columns.par_sort_unstable();
    columns.dedup();
    let rank = |index: &mut u32| *index = columns.partition_point(|column| column < index) as u32;
    indices.par_iter_mut().with_min_len(1 << 14).for_each(rank);
    let compacted = CsrMatrix::new(columns.len(), offsets, indices, values).ok()?;
    Some((columns, Matrix::Sparse(compacted)))
}
