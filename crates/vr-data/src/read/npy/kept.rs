//! Keeping a large array of floats as it is stored.

use std::fs::File;
use std::sync::OnceLock;

use super::{Array, not_finite};
use crate::ArrayView;
use crate::array;
use crate::builder::{filled, grow};
use crate::dataset::Features;
use crate::error::Result;

/// A smaller array is copied, which costs little and gives the same bits as any other format.
const MIN_BYTES: usize = 16 << 20;

impl Array<'_> {
    /// It is `None`, with nothing read, if the array is to be copied into a matrix after all.
    pub(super) fn kept(&mut self, file: Option<&File>) -> Result<Option<Features>> {
        let shape = (self.n_rows, self.n_cols);
        let bytes = self.n_rows.saturating_mul(self.n_cols).saturating_mul(self.item_bytes);
        if self.kind != b'f' || self.item_bytes < size_of::<f32>() || bytes < MIN_BYTES {
            return Ok(None);
        }
        let is_native = self.big_endian == cfg!(target_endian = "big") && !self.column_major;
        let file = file.filter(|_| is_native);
        let array = match file
            .and_then(|file| array::Array::map(file, self.offset, self.item_bytes, shape))
        {
            Some(mapped) if is_mostly_zeros(mapped.view(), self.item_bytes) => return Ok(None),
            Some(mapped) => mapped,
            None if self.item_bytes == size_of::<f32>() => {
                array::Array::of_singles(self.singles()?, shape)?
            }
            None => return Ok(None),
        };
        if is_mostly_zeros(array.view(), self.item_bytes) {
            return array.view().to_matrix().map(Features::Matrix).map(Some);
        }
        Ok(Some(Features::Array(array, OnceLock::new())))
    }

    /// Every value in single precision, one row after another.
    fn singles(&mut self) -> Result<Vec<f32>> {
        const STEP: usize = 1 << 12;
        let (n_rows, n_cols) = (self.n_rows, self.n_cols);
        let column_major = self.column_major;
        let place = |at: usize| {
            if column_major { (at % n_rows, at / n_rows) } else { (at / n_cols, at % n_cols) }
        };
        let mut singles = Vec::new();
        let mut doubles = Vec::new();
        while singles.len() < n_rows * n_cols {
            self.numbers(STEP.min(n_rows * n_cols - singles.len()), &mut doubles)?;
            if let Some(at) = doubles.iter().position(|value| !value.is_finite()) {
                let (row, column) = place(singles.len() + at);
                return Err(not_finite(row, column, doubles[at]));
            }
            grow(&mut singles, doubles.len())?;
            singles.extend(doubles.iter().map(|&value| value as f32));
        }
        self.expect_end()?;
        if !column_major {
            return Ok(singles);
        }
        let mut by_rows = filled(singles.len(), 0.0)?;
        for (row, values) in by_rows.chunks_mut(n_cols).enumerate() {
            values
                .iter_mut()
                .zip(singles[row..].iter().step_by(n_rows))
                .for_each(|(to, from)| *to = *from);
        }
        Ok(by_rows)
    }
}

/// Whether a sparse matrix would be smaller, to judge by evenly spaced rows.
fn is_mostly_zeros(array: ArrayView<'_>, item_bytes: usize) -> bool {
    const SAMPLED_ROWS: usize = 256;
    const SPARSE_ENTRY_BYTES: usize = size_of::<f64>() + size_of::<u32>();
    let (n_rows, n_cols) = array.shape();
    let rows = (0..n_rows).step_by(n_rows.div_ceil(SAMPLED_ROWS));
    let mut n_nonzero = 0;
    rows.clone()
        .for_each(|row| array.for_each(row, |_, value| n_nonzero += usize::from(value != 0.0)));
    n_nonzero * SPARSE_ENTRY_BYTES < rows.len() * n_cols * item_bytes
}
