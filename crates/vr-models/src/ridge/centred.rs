//! Products with a matrix whose columns are centred and scaled, which keep a sparse one sparse.
//!
//! Every dense matrix here has a column for each row of the data, so that a row is contiguous.

use faer::{Mat, MatRef};

use super::algebra::{add_matrix, add_scaled, add_squares, product, sum_of_blocks, zeros};
use crate::error::Result;
use crate::training::Storage;

/// With a smaller share of its entries stored, a matrix is squared faster as it is than in blocks.
const SPARSE_SHARE: f64 = 0.1;

/// The positions and values of a sparse row or column, by ascending position.
type Line = Vec<(usize, f64)>;

/// How to read a matrix as `(x − mean) / scale`, and the weights of its rows.
pub(super) struct Centred {
    /// The rows whose weight is above 0, and the roots of their weights.
    pub(super) rows: Vec<usize>,
    pub(super) roots: Vec<f64>,
    pub(super) total_weight: f64,
    /// They are 0 without an intercept.
    pub(super) means: Vec<f64>,
    pub(super) scales: Vec<f64>,
    sparse: Option<Sparse>,
    threads: usize,
}

/// Each row is its line less `shift`.
struct Sparse {
    lines: Vec<Line>,
    shift: Vec<f64>,
}

impl Centred {
    pub(super) fn new(
        matrix: &dyn Storage,
        weights: Option<&[f64]>,
        scales: Vec<f64>,
        intercept: bool,
        threads: usize,
    ) -> Result<Self> {
        let weight = |row: usize| weights.map_or(1.0, |all| all[row]);
        let rows: Vec<usize> = (0..matrix.height()).filter(|&row| weight(row) > 0.0).collect();
        let roots = rows.iter().map(|&row| weight(row).sqrt()).collect();
        let total_weight = rows.iter().map(|&row| weight(row)).sum();
        let means = vec![0.0; matrix.width()];
        let mut centred = Self { rows, roots, total_weight, means, scales, sparse: None, threads };
        let share = |row: usize| weight(row) / total_weight;
        if intercept {
            centred.means = centred.weighted_means(matrix, &share)?;
        }
        let cells = matrix.height() as f64 * matrix.width() as f64;
        if (matrix.n_entries() as f64) < SPARSE_SHARE * cells {
            centred.sparse = Some(centred.sparse_copy(matrix, &share));
        }
        Ok(centred)
    }

    fn weighted_means(
        &self,
        matrix: &dyn Storage,
        share: &(dyn Fn(usize) -> f64 + Sync),
    ) -> Result<Vec<f64>> {
        let shape = (matrix.width(), 1);
        let sum = sum_of_blocks(shape, self.rows.len(), self.threads, &|sum, block| {
            let sum = sum.col_as_slice_mut(0);
            self.rows[block].iter().for_each(|&row| matrix.add_to(row, share(row), sum));
            Ok(())
        })?;
        Ok(sum.col_as_slice(0).to_vec())
    }

    /// A column that most rows store is centred in the copy. Any other has a mean below its
    /// deviation, so taking that off after squaring loses at most one bit.
    fn sparse_copy(&self, matrix: &dyn Storage, share: &dyn Fn(usize) -> f64) -> Sparse {
        let mut stored = vec![0.0; self.width()];
        self.rows.iter().for_each(|&row| matrix.visit(row, &mut |j, _| stored[j] += share(row)));
        let is_full = |j: usize| stored[j] > 0.5;
        let full: Vec<usize> = (0..self.width()).filter(|&j| is_full(j)).collect();
        let line = |row: usize| {
            let mut line: Line = full.iter().map(|&j| (j, -self.means[j])).collect();
            matrix.visit(row, &mut |j, value| match full.binary_search(&j) {
                Ok(place) => line[place].1 += value,
                Err(_) => line.push((j, value)),
            });
            line.iter_mut().for_each(|(j, value)| *value /= self.scales[*j]);
            line.sort_by_key(|&(j, _)| j);
            line.shrink_to_fit();
            line
        };
        let shift = |j: usize| if is_full(j) { 0.0 } else { self.means[j] / self.scales[j] };
        Sparse {
            lines: (0..matrix.height()).map(line).collect(),
            shift: (0..self.width()).map(shift).collect(),
        }
    }

    pub(super) fn width(&self) -> usize {
        self.scales.len()
    }

    pub(super) fn is_sparse(&self) -> bool {
        self.sparse.is_some()
    }

    /// A dense copy of `rows`, each times its factor, with room for `spare` more entries in each.
    pub(super) fn dense(
        &self,
        matrix: &dyn Storage,
        rows: &[usize],
        factors: Option<&[f64]>,
        spare: usize,
    ) -> Result<Mat<f64>> {
        let mut copy = zeros(self.width() + spare, rows.len())?;
        let inverses: Vec<f64> = self.scales.iter().map(|scale| scale.recip()).collect();
        for (k, &row) in rows.iter().enumerate() {
            let (entries, factor) = (copy.col_as_slice_mut(k), factors.map_or(1.0, |all| all[k]));
            matrix.add_to(row, 1.0, entries);
            for ((entry, mean), inverse) in entries.iter_mut().zip(&self.means).zip(&inverses) {
                *entry = (*entry - mean) * inverse * factor;
            }
        }
        Ok(copy)
    }

    /// The map from a list of rows to `left` times each of them.
    pub(super) fn times<'a>(
        &'a self,
        matrix: &'a dyn Storage,
        left: &'a Mat<f64>,
    ) -> impl Fn(&[usize]) -> Result<Mat<f64>> + Sync + 'a {
        let shifted = self.sparse.as_ref().map(|Sparse { lines, shift }| {
            (lines, product(left.as_ref(), MatRef::from_column_major_slice(shift, shift.len(), 1)))
        });
        move |rows| {
            let Some((lines, shift)) = &shifted else {
                return Ok(product(left.as_ref(), self.dense(matrix, rows, None, 0)?.as_ref()));
            };
            let mut result = Mat::from_fn(left.nrows(), rows.len(), |i, _| -shift[(i, 0)]);
            for (k, &row) in rows.iter().enumerate() {
                for &(j, value) in &lines[row] {
                    add_scaled(result.col_as_slice_mut(k), value, left.col_as_slice(j));
                }
            }
            Ok(result)
        }
    }

    /// Aᵀ·`factors`ᵀ, where A has the rows that count, each times the root of its weight.
    pub(super) fn combine(&self, matrix: &dyn Storage, factors: &Mat<f64>) -> Result<Mat<f64>> {
        let (shape, count) = ((self.width(), factors.nrows()), self.rows.len());
        let Some(Sparse { lines, shift }) = &self.sparse else {
            return sum_of_blocks(shape, count, self.threads, &|sum, block| {
                let own = factors.subcols(block.start, block.len()).transpose();
                let part = product(self.weighted_block(matrix, block)?.as_ref(), own);
                add_matrix(sum, &part);
                Ok(())
            });
        };
        let mut sum = zeros(shape.0, shape.1)?;
        for k in 0..shape.1 {
            let (column, mut total) = (sum.col_as_slice_mut(k), 0.0);
            for (i, &row) in self.rows.iter().enumerate() {
                let factor = factors[(k, i)] * self.roots[i];
                lines[row].iter().for_each(|&(j, value)| column[j] += factor * value);
                total += factor;
            }
            add_scaled(column, -total, shift);
        }
        Ok(sum)
    }

    fn weighted_block(
        &self,
        matrix: &dyn Storage,
        block: std::ops::Range<usize>,
    ) -> Result<Mat<f64>> {
        self.dense(matrix, &self.rows[block.clone()], Some(&self.roots[block]), 0)
    }

    /// The lower triangle of AᵀA.
    pub(super) fn column_products(&self, matrix: &dyn Storage) -> Result<Mat<f64>> {
        let (width, count) = (self.width(), self.rows.len());
        let mut gram = sum_of_blocks((width, width), count, self.threads, &|sum, block| {
            match &self.sparse {
                None => add_squares(sum, self.weighted_block(matrix, block)?.as_ref()),
                Some(Sparse { lines, .. }) => {
                    block
                        .for_each(|i| add_square(sum, &lines[self.rows[i]], self.roots[i].powi(2)));
                }
            }
            Ok(())
        })?;
        // The lines' weighted mean is the shift.
        for shift in self.sparse.iter().map(|sparse| &sparse.shift) {
            for j in 0..width {
                let factor = -self.total_weight * shift[j];
                add_scaled(&mut gram.col_as_slice_mut(j)[j..], factor, &shift[j..]);
            }
        }
        Ok(gram)
    }

    /// The lower triangle of AAᵀ.
    pub(super) fn row_products(&self, matrix: &dyn Storage) -> Result<Mat<f64>> {
        let (width, count) = (self.width(), self.rows.len());
        let Some(Sparse { lines, shift }) = &self.sparse else {
            let copy = self.weighted_block(matrix, 0..count)?;
            return sum_of_blocks((count, count), width, self.threads, &|sum, block| {
                add_squares(sum, copy.subrows(block.start, block.len()).transpose());
                Ok(())
            });
        };
        let (mut columns, mut overlaps) = (vec![Line::new(); width], vec![0.0; count]);
        for (i, &row) in self.rows.iter().enumerate() {
            for &(j, value) in &lines[row] {
                columns[j].push((i, value));
                overlaps[i] += value * shift[j];
            }
        }
        let mut kernel = sum_of_blocks((count, count), width, self.threads, &|sum, block| {
            columns[block].iter().for_each(|column| add_square(sum, column, 1.0));
            Ok(())
        })?;
        let square: f64 = shift.iter().map(|entry| entry * entry).sum();
        for k in 0..count {
            for (i, entry) in kernel.col_as_slice_mut(k).iter_mut().enumerate().skip(k) {
                *entry += square - overlaps[i] - overlaps[k];
                *entry *= self.roots[i] * self.roots[k];
            }
        }
        Ok(kernel)
    }
}

/// Adds `weight` times the line's outer product with itself to the lower triangle of `sum`.
fn add_square(sum: &mut Mat<f64>, line: &Line, weight: f64) {
    for (place, &(j, value)) in line.iter().enumerate() {
        let column = sum.col_as_slice_mut(j);
        line[place..].iter().for_each(|&(i, other)| column[i] += weight * value * other);
    }
}
