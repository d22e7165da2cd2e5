//! Compressed sparse row storage.

use super::validate;
use crate::kernels::{self, Entries};
use crate::{ColumnIndex, MatrixError, Real, Row, Rows};

/// A borrowed sparse matrix in compressed sparse row form.
#[derive(Clone, Copy, Debug)]
pub struct CsrView<'a, T = f64, I = u32> {
    n_cols: usize,
    offsets: &'a [usize],
    indices: &'a [I],
    values: &'a [T],
}

impl<'a, T: Real, I: ColumnIndex> CsrView<'a, T, I> {
    /// Borrows a matrix whose row `i` is entries `offsets[i]..offsets[i + 1]`.
    ///
    /// # Errors
    /// If the offsets do not rise from 0 to the number of entries, a row's indices do not strictly
    /// ascend within `0..n_cols`, or a value is not finite.
    pub fn new(
        n_cols: usize,
        offsets: &'a [usize],
        indices: &'a [I],
        values: &'a [T],
    ) -> Result<Self, MatrixError> {
        validate::csr(n_cols, offsets, indices, values)?;
        Ok(Self { n_cols, offsets, indices, values })
    }

    /// Where each row starts, and then the number of entries.
    pub fn offsets(&self) -> &'a [usize] {
        self.offsets
    }

    /// The column of each entry.
    pub fn indices(&self) -> &'a [I] {
        self.indices
    }

    /// The value of each entry.
    pub fn values(&self) -> &'a [T] {
        self.values
    }

    /// Row `i`, which may outlive this view.
    #[inline(always)]
    pub(super) fn entries(&self, i: usize) -> CsrRow<'a, T, I> {
        let (start, end) = (self.offsets[i], self.offsets[i + 1]);
        CsrRow(Entries::of_validated(&self.indices[start..end], &self.values[start..], self.n_cols))
    }

    /// A copy whose rows are this matrix's columns. There must be fewer than 2³² rows.
    pub(super) fn transposed(&self) -> CsrMatrix<T> {
        let mut offsets = vec![0; self.n_cols + 1];
        self.indices.iter().for_each(|index| offsets[index.position() + 1] += 1);
        (0..self.n_cols).for_each(|j| offsets[j + 1] += offsets[j]);
        let mut next = offsets.clone();
        let mut indices = vec![0; self.values.len()];
        let mut values = self.values.to_vec();
        for (i, ends) in self.offsets.windows(2).enumerate() {
            for k in ends[0]..ends[1] {
                let slot = &mut next[self.indices[k].position()];
                indices[*slot] = i as u32;
                values[*slot] = self.values[k];
                *slot += 1;
            }
        }
        CsrMatrix { n_cols: self.n_rows(), offsets, indices, values }
    }
}

impl<T: Real, I: ColumnIndex> Rows for CsrView<'_, T, I> {
    type Row<'r>
        = CsrRow<'r, T, I>
    where
        Self: 'r;

    fn n_rows(&self) -> usize {
        self.offsets.len() - 1
    }

    fn n_cols(&self) -> usize {
        self.n_cols
    }

    fn n_stored(&self) -> usize {
        self.values.len()
    }

    #[inline(always)]
    fn row(&self, i: usize) -> CsrRow<'_, T, I> {
        self.entries(i)
    }

    #[inline(always)]
    fn prefetch_bounds(&self, i: usize) {
        kernels::prefetch_line(self.offsets.as_ptr().wrapping_add(i));
        kernels::prefetch_line(self.offsets.as_ptr().wrapping_add(i).wrapping_add(1));
    }
}

/// One row of a [`CsrView`].
#[derive(Clone, Copy, Debug)]
pub struct CsrRow<'a, T = f64, I = u32>(Entries<'a, T, I>);

impl<T: Real, I: ColumnIndex> Row for CsrRow<'_, T, I> {
    #[inline(always)]
    fn n_stored(self) -> usize {
        self.0.indices().len()
    }

    #[inline(always)]
    fn for_each(self, mut visit: impl FnMut(usize, f64)) {
        for (&index, &value) in self.0.indices().iter().zip(self.0.values()) {
            visit(index.position(), value.into());
        }
    }

    #[inline(always)]
    fn update<S>(self, table: &mut [S], update: impl FnMut(&mut S, f64)) {
        self.0.update(table, update);
    }

    #[inline(always)]
    fn sum(self, table: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
        self.0.sum(table, term)
    }

    #[inline(always)]
    fn squared_norm(self) -> f64 {
        kernels::dense_sum(self.0.values(), self.0.values(), |value, _| value * value)
    }

    #[inline(always)]
    fn prefetch(self) {
        kernels::prefetch(self.0.indices());
        kernels::prefetch(self.0.values());
    }

    #[inline(always)]
    fn prefetch_pattern(self) {
        kernels::prefetch(self.0.indices());
    }
}

/// An owned sparse matrix. It is checked once, so its views are free.
#[derive(Clone, Debug, PartialEq)]
pub struct CsrMatrix<T = f64> {
    n_cols: usize,
    offsets: Vec<usize>,
    indices: Vec<u32>,
    values: Vec<T>,
}

impl<T: Real> CsrMatrix<T> {
    /// Takes a matrix whose row `i` is entries `offsets[i]..offsets[i + 1]`.
    ///
    /// # Errors
    /// As [`CsrView::new`].
    pub fn new(
        n_cols: usize,
        offsets: Vec<usize>,
        indices: Vec<u32>,
        values: Vec<T>,
    ) -> Result<Self, MatrixError> {
        validate::csr(n_cols, &offsets, &indices, &values)?;
        Ok(Self { n_cols, offsets, indices, values })
    }

    /// Borrows the matrix.
    pub fn view(&self) -> CsrView<'_, T> {
        let Self { n_cols, offsets, indices, values } = self;
        CsrView { n_cols: *n_cols, offsets, indices, values }
    }

    /// Gives back the arguments of [`new`](Self::new).
    pub fn into_parts(self) -> (usize, Vec<usize>, Vec<u32>, Vec<T>) {
        (self.n_cols, self.offsets, self.indices, self.values)
    }
}
