//! Growing a matrix in whichever layout is smaller.

use vr_core::{CsrMatrix, DenseMatrix};

use crate::Matrix;
use crate::error::{Error, Result};

/// A few rows on their way into a [`MatrixBuilder`]: non-zeros only, in ascending columns.
#[derive(Debug, Default)]
pub(crate) struct Batch {
    pub(crate) ends: Vec<usize>,
    pub(crate) indices: Vec<u32>,
    pub(crate) values: Vec<f64>,
}

impl Batch {
    #[inline(always)]
    pub(crate) fn push(&mut self, column: u32, value: f64) {
        if value != 0.0 {
            self.indices.push(column);
            self.values.push(value);
        }
    }

    /// Pushes a value for each column.
    pub(crate) fn push_all(&mut self, values: &[f64]) {
        (0..).zip(values).for_each(|(column, &value)| self.push(column, value));
    }

    pub(crate) fn push_row(&mut self, values: &[f64]) {
        self.push_all(values);
        self.end_row();
    }

    /// Makes room for `count` more values, or fails cleanly.
    #[inline]
    pub(crate) fn reserve(&mut self, count: usize) -> Result<()> {
        grow(&mut self.indices, count)?;
        grow(&mut self.values, count)
    }

    /// Empties the batch, and makes room for `count` values.
    pub(crate) fn reset(&mut self, count: usize) -> Result<()> {
        self.clear();
        self.reserve(count)
    }

    pub(crate) fn end_row(&mut self) {
        self.ends.push(self.values.len());
    }

    pub(crate) fn clear(&mut self) {
        self.ends.clear();
        self.indices.clear();
        self.values.clear();
    }

    /// Drops the entries for which `keep(index, value)` is false.
    pub(crate) fn retain(&mut self, mut keep: impl FnMut(u32, f64) -> bool) {
        let (mut start, mut kept) = (0, 0);
        for end in &mut self.ends {
            for entry in start..*end {
                let (index, value) = (self.indices[entry], self.values[entry]);
                if keep(index, value) {
                    (self.indices[kept], self.values[kept]) = (index, value);
                    kept += 1;
                }
            }
            start = std::mem::replace(end, kept);
        }
        self.indices.truncate(kept);
        self.values.truncate(kept);
    }
}

/// Collects rows whose number, width and density are not known ahead.
///
/// The layout follows the data as it comes and changes in place, so that the memory in use stays
/// near that of the finished matrix.
#[derive(Debug)]
pub(crate) struct MatrixBuilder {
    n_rows: usize,
    n_cols: usize,
    n_nonzero: usize,
    /// Row-major and whole while `dense`; `offsets` and `indices` are then empty.
    values: Vec<f64>,
    offsets: Vec<usize>,
    indices: Vec<u32>,
    dense: bool,
    /// Going dense again waits for this many rows, which keeps the cost of changes linear.
    stay_sparse_until: usize,
}

impl MatrixBuilder {
    pub(crate) fn new(n_cols: usize) -> Self {
        Self {
            n_rows: 0,
            n_cols,
            n_nonzero: 0,
            values: Vec::new(),
            offsets: vec![0],
            indices: Vec::new(),
            dense: false,
            stay_sparse_until: 0,
        }
    }

    /// The matrix whose rows `fill(row, batch)` pushes, one a call and in order. One thread fills a
    /// batch while another appends the last.
    pub(crate) fn from_rows(
        n_rows: usize,
        n_cols: usize,
        mut fill: impl FnMut(usize, &mut Batch) -> Result<()> + Send,
    ) -> Result<Matrix> {
        /// Worth handing to a thread, and small enough for the cache that threads share.
        const BATCH_SIZE: usize = 1 << 16;
        let mut rows = 0..n_rows;
        let mut fill_batch = |batch: &mut Batch| {
            batch.clear();
            while batch.values.len() + batch.ends.len() < BATCH_SIZE
                && let Some(row) = rows.next()
            {
                fill(row, batch)?;
                batch.end_row();
            }
            Ok(())
        };
        let mut matrix = Self::new(n_cols);
        let (mut full, mut next) = (Batch::default(), Batch::default());
        fill_batch(&mut full)?;
        while !full.ends.is_empty() {
            let (filled, appended) =
                rayon::join(|| fill_batch(&mut next), || matrix.append(&full, 0));
            appended.and(filled)?;
            std::mem::swap(&mut full, &mut next);
        }
        matrix.finish()
    }

    pub(crate) fn from_column_major(
        n_rows: usize,
        n_cols: usize,
        values: &[f64],
    ) -> Result<Matrix> {
        Self::from_rows(n_rows, n_cols, |row, batch| {
            batch.reserve(n_cols)?;
            let row = values[row..].iter().step_by(n_rows);
            (0..).zip(row).for_each(|(column, &value)| batch.push(column, value));
            Ok(())
        })
    }

    /// Copies the row `source(i)` of a matrix into each row `i`, without the columns past `n_cols`.
    pub(crate) fn from_copies<'a>(
        n_rows: usize,
        n_cols: usize,
        mut source: impl FnMut(usize) -> (&'a Matrix, usize) + Send,
    ) -> Result<Matrix> {
        Self::from_rows(n_rows, n_cols, |row, batch| {
            let (matrix, row) = source(row);
            matrix.for_each_nonzero(row, |column, value| {
                batch.push(column as u32, if column < n_cols { value } else { 0.0 });
            });
            Ok(())
        })
    }

    /// Takes rows in compressed sparse form, and drops their zeros.
    pub(crate) fn from_sparse(
        n_cols: usize,
        offsets: Vec<usize>,
        indices: Vec<u32>,
        values: Vec<f64>,
    ) -> Self {
        let n_rows = offsets.len() - 1;
        // The first offset passes for the end of an empty row.
        let mut batch = Batch { ends: offsets, indices, values };
        batch.retain(|_, value| value != 0.0);
        let Batch { ends: offsets, indices, values } = batch;
        Self { n_rows, n_nonzero: values.len(), offsets, indices, values, ..Self::new(n_cols) }
    }

    pub(crate) fn n_rows(&self) -> usize {
        self.n_rows
    }

    /// Takes the last row away.
    pub(crate) fn pop_row(&mut self) {
        self.n_rows -= 1;
        self.offsets.pop();
        let start = if self.dense { self.n_rows * self.n_cols } else { self.offsets[self.n_rows] };
        self.n_nonzero -= self.values.drain(start..).filter(|&value| value != 0.0).count();
        self.indices.truncate(start);
    }

    /// Makes room for at least `n_cols` columns.
    pub(crate) fn widen(&mut self, n_cols: usize) -> Result<()> {
        if n_cols > self.n_cols {
            self.make_sparse()?;
            self.n_cols = n_cols;
        }
        Ok(())
    }

    /// Moves every column one to the right.
    pub(crate) fn prepend_column(&mut self) -> Result<()> {
        self.widen(self.n_cols + 1)?;
        self.indices.iter_mut().for_each(|index| *index += 1);
        Ok(())
    }

    /// Adds rows whose indices count from `base`.
    pub(crate) fn append(&mut self, batch: &Batch, base: u32) -> Result<()> {
        let n_rows = self.n_rows + batch.ends.len();
        let n_nonzero = self.n_nonzero + batch.values.len();
        if !dense_is_smaller(n_rows, self.n_cols, n_nonzero) {
            self.make_sparse()?;
        } else if n_rows >= self.stay_sparse_until {
            self.make_dense()?;
        }
        if self.dense {
            grow(&mut self.values, batch.ends.len() * self.n_cols)?;
            let mut start = 0;
            for &end in &batch.ends {
                let first = self.values.len();
                self.values.resize(first + self.n_cols, 0.0);
                let row = &mut self.values[first..];
                for (&index, &value) in
                    batch.indices[start..end].iter().zip(&batch.values[start..end])
                {
                    row[(index - base) as usize] = value;
                }
                start = end;
            }
        } else {
            grow(&mut self.offsets, batch.ends.len())?;
            grow(&mut self.indices, batch.indices.len())?;
            grow(&mut self.values, batch.values.len())?;
            self.offsets.extend(batch.ends.iter().map(|end| self.n_nonzero + end));
            self.indices.extend(batch.indices.iter().map(|index| index - base));
            self.values.extend_from_slice(&batch.values);
        }
        (self.n_rows, self.n_nonzero) = (n_rows, n_nonzero);
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<Matrix> {
        if dense_is_smaller(self.n_rows, self.n_cols, self.n_nonzero) {
            self.make_dense()?;
        } else {
            self.make_sparse()?;
        }
        self.values.shrink_to_fit();
        self.indices.shrink_to_fit();
        self.offsets.shrink_to_fit();
        if self.dense {
            DenseMatrix::new(self.n_rows, self.n_cols, self.values).map(Matrix::Dense)
        } else {
            CsrMatrix::new(self.n_cols, self.offsets, self.indices, self.values).map(Matrix::Sparse)
        }
        .map_err(|error| Error::malformed(error.to_string()))
    }

    fn make_sparse(&mut self) -> Result<()> {
        if !self.dense {
            return Ok(());
        }
        grow(&mut self.offsets, self.n_rows + 1)?;
        grow(&mut self.indices, self.n_nonzero)?;
        self.offsets.push(0);
        for row in 0..self.n_rows {
            for column in 0..self.n_cols {
                let value = self.values[row * self.n_cols + column];
                if value != 0.0 {
                    self.values[self.indices.len()] = value;
                    self.indices.push(column as u32);
                }
            }
            self.offsets.push(self.indices.len());
        }
        self.values.truncate(self.n_nonzero);
        self.dense = false;
        self.stay_sparse_until = 2 * self.n_rows;
        Ok(())
    }

    fn make_dense(&mut self) -> Result<()> {
        if self.dense {
            return Ok(());
        }
        grow(&mut self.values, self.n_rows * self.n_cols - self.n_nonzero)?;
        self.values.resize(self.n_rows * self.n_cols, 0.0);
        // Backwards, since no value moves towards the front.
        for row in (0..self.n_rows).rev() {
            for entry in (self.offsets[row]..self.offsets[row + 1]).rev() {
                let value = std::mem::take(&mut self.values[entry]);
                self.values[row * self.n_cols + self.indices[entry] as usize] = value;
            }
        }
        (self.offsets, self.indices, self.dense) = (Vec::new(), Vec::new(), true);
        Ok(())
    }
}

fn dense_is_smaller(n_rows: usize, n_cols: usize, n_nonzero: usize) -> bool {
    let dense_bytes = n_rows.saturating_mul(n_cols).saturating_mul(size_of::<f64>());
    dense_bytes <= n_nonzero * (size_of::<f64>() + size_of::<u32>()) + n_rows * size_of::<usize>()
}

/// Reserves room, or fails cleanly. Growing by a quarter keeps the address space in use small,
/// which is what a memory cap counts.
pub(crate) fn grow<T>(vector: &mut Vec<T>, additional: usize) -> Result<()> {
    if vector.capacity() - vector.len() >= additional {
        return Ok(());
    }
    vector.try_reserve_exact(additional.max(vector.len() / 4)).map_err(Error::out_of_memory)
}

/// A vector of `length` equal values, or a clean failure.
pub(crate) fn filled<T: Clone>(length: usize, value: T) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    grow(&mut vector, length)?;
    vector.resize(length, value);
    Ok(vector)
}
