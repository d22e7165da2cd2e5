//! A sparse copy of a shard's rows.

use vr_core::{CsrMatrix, Row};

use crate::problem::design::panel::BLOCK;
use crate::problem::task::{Task, split};

/// The samples' non-zeros, in the `width` columns that are given a number. `None` if they overflow.
pub(super) fn copy_rows(
    task: &Task<'_>,
    width: usize,
    renumber: impl Fn(usize) -> Option<u32>,
) -> Option<CsrMatrix> {
    let (mut offsets, mut indices, mut values) = (vec![0], Vec::new(), Vec::new());
    let (mut reader, mut buffer) = (task.reader().copying(false), [0; BLOCK]);
    for positions in split(0..task.n(), BLOCK) {
        for row in reader.panel(task.samples.rows_at(positions, &mut buffer), &[])?.rows() {
            row.for_each(|j, value| {
                if let Some(column) = renumber(j).filter(|_| value != 0.0) {
                    indices.push(column);
                    values.push(value);
                }
            });
            offsets.push(values.len());
        }
    }
    CsrMatrix::new(width, offsets, indices, values).ok()
}
