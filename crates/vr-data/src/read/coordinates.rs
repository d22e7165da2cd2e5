//! From entries in any order to a matrix.

use crate::builder::{MatrixBuilder, filled, grow};
use crate::error::{Error, Result};

/// Sorts `(row, column, value)` by counting, since most writers go by column. The values of a place
/// that comes more than once are summed, as SciPy does; the first such place is returned too.
pub(super) fn gather(
    n_rows: usize,
    n_cols: usize,
    entries: impl Iterator<Item = (usize, u32, f64)> + Clone,
) -> Result<(MatrixBuilder, Option<(usize, u32)>)> {
    let mut ends = filled(n_rows + 1, 0)?;
    entries.clone().for_each(|(row, ..)| ends[row + 1] += 1);
    (0..n_rows).for_each(|row| ends[row + 1] += ends[row]);
    let mut columns = filled(ends[n_rows], 0)?;
    let mut values = filled(ends[n_rows], 0.0)?;
    entries.for_each(|(row, column, value)| {
        (columns[ends[row]], values[ends[row]]) = (column, value);
        ends[row] += 1;
    });
    ends.rotate_right(1);
    ends[0] = 0;
    let offsets = ends;
    let mut pairs = Vec::new();
    let mut repeated = None;
    for (row, &[start, end]) in offsets.array_windows().enumerate() {
        let (columns, values) = (&mut columns[start..end], &mut values[start..end]);
        if columns.is_sorted_by(|a, b| a < b) {
            continue;
        }
        pairs.clear();
        grow(&mut pairs, columns.len())?;
        pairs.extend(columns.iter().copied().zip(values.iter().copied()));
        pairs.sort_by_key(|&(column, _)| column);
        // The places that the sums leave over hold zeros, which the builder drops.
        values.fill(0.0);
        for (at, run) in pairs.chunk_by(|a, b| a.0 == b.0).enumerate() {
            (columns[at], values[at]) = (run[0].0, run.iter().map(|pair| pair.1).sum());
            if !values[at].is_finite() {
                let (row, column) = (row + 1, columns[at] + 1);
                return Err(Error::malformed(format!(
                    "row {row}, column {column}: the sum of its entries is not finite"
                )));
            }
            if run.len() > 1 {
                repeated.get_or_insert((row, columns[at]));
            }
        }
    }
    Ok((MatrixBuilder::from_sparse(n_cols, offsets, columns, values), repeated))
}
