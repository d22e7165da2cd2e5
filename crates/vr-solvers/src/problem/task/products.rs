//! Passes over the samples, cut into fixed chunks for the threads and into blocks for the cache.

use std::ops::Range;
use std::sync::PoisonError;

use vr_core::{Row, Rows};

use super::Task;
use crate::algebra::vector::{self, negative_part};
use crate::problem::design::panel::{ABSENT, BLOCK};
use crate::problem::design::{Block, Column, Reader};

tuning! {
    /// Entries in a block: few enough that its second reading comes from cache.
    block_entries: f64 = 2048.0,
    /// The fewest rows in a block that is a factor of a matrix product, which needs them to run at
    /// speed.
    product_rows: usize = 64,
    /// Entries that make a chunk worth handing to another thread.
    chunk_entries: f64 = 32768.0,
    /// What a row costs beside its entries, and what clearing and adding up one total does, in
    /// entries.
    row_overhead: f64 = 8.0,
    total_overhead: f64 = 8.0,
    max_chunks: usize = 64,
}

/// Writes the numbers of a block of positions.
type Fill<'f> = dyn Fn(Range<usize>, Block<'_>, &mut [f64]) + Sync + 'f;

impl Task<'_> {
    /// The samples in a chunk, when each chunk has `width` totals to clear and add up.
    pub(crate) fn chunk_len(&self, width: usize) -> usize {
        let entry = (self.lines.stride as f64 / 2.0).max(1.0);
        let work = self.n() as f64 * (self.row_length() + TUNING.row_overhead) * entry;
        let chunks =
            (work / (TUNING.chunk_entries * entry + TUNING.total_overhead * width as f64)) as usize;
        // Two chunks pay as soon as the work outweighs one more set of totals.
        let least = 1 + usize::from(work > 2.0 * (TUNING.chunk_entries + width as f64));
        self.n().div_ceil(1 << chunks.clamp(least, TUNING.max_chunks).ilog2())
    }

    pub(crate) fn chunks(&self, width: usize) -> impl Iterator<Item = Range<usize>> + use<> {
        split(0..self.n(), self.chunk_len(width))
    }

    pub(crate) fn reader(&self) -> Reader<'_> {
        Reader::new(&self.design, self.lines, self.intercept)
    }

    pub(super) fn block_len(&self) -> usize {
        let least = if self.lines.scores > 1 || self.design.is_by_columns() {
            TUNING.product_rows
        } else {
            8
        };
        ((TUNING.block_entries / self.row_length()) as usize).clamp(least, BLOCK) & !7
    }

    /// Calls `visit` with the positions and the rows of each block of `chunk`.
    pub(crate) fn each_block(
        &self,
        chunk: Range<usize>,
        visit: &mut dyn FnMut(Range<usize>, Block<'_>),
    ) {
        let len = self.block_len();
        // The hardware prefetches consecutive rows better than we can.
        let span = self.samples.row(self.n() - 1) - self.samples.row(0);
        let lookahead = if span as usize > 2 * self.n() { len } else { 0 };
        let mut reader = self.reader();
        let mut buffer = [0; 2 * BLOCK];
        for positions in split(chunk.clone(), len) {
            let end = chunk.end.min(positions.end + lookahead);
            let both = self.samples.rows_at(positions.start..end, &mut buffer);
            let (rows, ahead) = both.split_at(positions.len());
            reader.read(rows, ahead, &mut |block| visit(positions.clone(), block));
        }
    }

    /// Calls `visit(position, column, value)` for each stored entry, on one thread.
    pub(crate) fn each_entry(&self, mut visit: impl FnMut(usize, usize, f64)) {
        let mut reader = self.reader().copying(false);
        let mut buffer = [0; BLOCK];
        for positions in split(0..self.n(), BLOCK) {
            let rows = self.samples.rows_at(positions.clone(), &mut buffer);
            let Some(panel) = reader.panel(rows, &[]) else { continue };
            for (k, position) in positions.enumerate() {
                Rows::row(panel, k).for_each(|j, value| visit(position, j, value));
            }
        }
    }

    /// One line a sample, which `fill` writes a block at a time.
    pub(crate) fn per_sample(&self, fill: &Fill<'_>) -> Vec<f64> {
        let stride = self.lines.stride;
        let mut table = self.lines.zeros(self.n());
        let jobs = self.chunks(0).zip(table.chunks_mut(self.chunk_len(0) * stride));
        self.workers.map(jobs, |(chunk, table)| {
            let start = chunk.start;
            self.each_block(chunk, &mut |positions, block| {
                let out = &mut table[(positions.start - start) * stride..];
                fill(positions.clone(), block, &mut out[..positions.len() * stride]);
            });
        });
        table
    }

    /// The mean over the samples of `width` totals, to which `add` adds a block at a time.
    pub(crate) fn mean_of(&self, width: usize, add: &Fill<'_>) -> Vec<f64> {
        self.average(self.workers.map(self.chunks(width), |chunk| {
            let mut totals = self.cleared(width);
            self.each_block(chunk, &mut |positions, block| add(positions, block, &mut totals));
            totals
        }))
    }

    /// As [`mean_of`](Self::mean_of), for a chunk at a time and without the matrix.
    pub(crate) fn mean_by_chunks(
        &self,
        sum: &(dyn Fn(Range<usize>) -> Vec<f64> + Sync),
    ) -> Vec<f64> {
        self.average(self.workers.map(self.chunks(0), sum))
    }

    /// `len` zeros, in memory that an earlier pass left if there is any.
    pub(crate) fn cleared(&self, len: usize) -> Vec<f64> {
        let spare = self.cache.spare.lock().unwrap_or_else(PoisonError::into_inner).pop();
        let Some(mut table) = spare.filter(|table| table.capacity() >= len) else {
            return vec![0.0; len];
        };
        table.clear();
        table.resize(len, 0.0);
        table
    }

    /// Keeps the memory of `table` for [`cleared`](Self::cleared).
    pub(crate) fn recycle(&self, table: Vec<f64>) {
        /// The allocator itself reuses anything smaller.
        const WORTH_KEEPING: usize = 1 << 13;
        if table.capacity() >= WORTH_KEEPING {
            self.cache.spare.lock().unwrap_or_else(PoisonError::into_inner).push(table);
        }
    }

    /// Adds the chunks' totals in their fixed order, and divides by the number of samples.
    pub(crate) fn average(&self, totals: Vec<Vec<f64>>) -> Vec<f64> {
        let mut totals = totals.into_iter();
        let mut mean = totals.next().unwrap_or_default();
        for part in totals {
            vector::add_scaled(&mut mean, 1.0, &part);
            self.recycle(part);
        }
        vector::scale(&mut mean, 1.0 / self.n() as f64);
        mean
    }

    /// Whether passes with a point read the matrix by columns.
    pub(super) fn sweeps_by_columns(&self) -> bool {
        self.design.is_by_columns() && self.lines.scores == 1
    }

    /// The design times `table`: a line of margins for each sample, without the offsets.
    pub(crate) fn times(&self, table: &[f64]) -> Vec<f64> {
        if !self.sweeps_by_columns() {
            return self.per_sample(&|_, block, out| block.margins(table, out));
        }
        let used = vector::nonzeros(&table[..self.d()]);
        let height = self.design.height();
        let parts = self.workers.map(used.chunks(self.columns_in_a_part(height)), |part| {
            let mut margins = vec![0.0; height];
            for &j in part {
                Column::from(&self.design.viewed_column(j)).add_to(
                    self.simd,
                    table[j],
                    &mut margins,
                );
            }
            margins
        });
        let mut by_row = vector::add_up(parts);
        by_row.resize(height, 0.0);
        (0..self.n()).map(|i| by_row[self.samples.row(i) as usize] + table[self.d()]).collect()
    }

    /// The columns that are worth handing to another thread, with `width` totals to add up after.
    pub(crate) fn columns_in_a_part(&self, width: usize) -> usize {
        let length = self.row_length() * self.design.height() as f64 / self.d() as f64;
        ((TUNING.chunk_entries + TUNING.total_overhead * width as f64)
            / (length + TUNING.row_overhead)) as usize
            + 1
    }

    /// Whether a gradient comes with the part that its negative derivatives make.
    pub(crate) fn splits_signs(&self) -> bool {
        self.intercept && self.lines.scores == 1
    }

    /// The weighted mean of each row times its line of `duals`, and then its negative part.
    pub(crate) fn image(&self, duals: &[f64]) -> (Vec<f64>, Vec<f64>) {
        if self.sweeps_by_columns() {
            return self.image_by_columns(duals);
        }
        let (lines, size) = (self.lines, self.size());
        let totals =
            self.mean_of(size << u8::from(self.splits_signs()), &|positions, block, totals| {
                let mut scales =
                    duals[positions.start * lines.stride..positions.end * lines.stride].to_vec();
                self.samples.weigh(lines, positions.start, &mut scales);
                self.scatter(block, &scales, totals);
            });
        self.join_signs(totals)
    }

    pub(super) fn scatter(&self, block: Block<'_>, scales: &[f64], totals: &mut [f64]) {
        match self.splits_signs() {
            true => block.scatter_by_sign(scales, totals),
            false => block.scatter(scales, totals),
        }
    }

    pub(super) fn join_signs(&self, mut totals: Vec<f64>) -> (Vec<f64>, Vec<f64>) {
        let negative = totals.split_off(self.size());
        vector::add_scaled(&mut totals, 1.0, &negative);
        (totals, negative)
    }

    fn image_by_columns(&self, duals: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let by_row = self.by_row(|i| duals[i]);
        if !self.splits_signs() {
            let mut image = self.per_column(|column| column.dot(self.simd, &by_row));
            image.push(0.0);
            return (image, Vec::new());
        }
        let by_sign = |a: f64, theta: f64| [a * theta, a * negative_part(theta)];
        let mut pairs = self.per_column(|column| column.sums(self.simd, &by_row, by_sign).into());
        pairs.push((vector::sum(&by_row), vector::sum_of(&by_row, negative_part)));
        pairs.into_iter().unzip()
    }

    /// Each sample's share of a weighted mean of `term`, in the place of its row.
    pub(crate) fn by_row(&self, term: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut by_row = vec![0.0; self.design.height()];
        for i in 0..self.n() {
            by_row[self.samples.row(i) as usize] =
                self.samples.weight(i) * term(i) / self.n() as f64;
        }
        by_row
    }

    /// Each row's position among the samples or `ABSENT`, unless all rows are samples.
    pub(crate) fn positions_of_rows(&self) -> Vec<u32> {
        let Some(rows) = &self.samples.rows else { return Vec::new() };
        let mut positions = vec![ABSENT; self.design.height()];
        rows.iter().zip(0..).for_each(|(&row, position)| positions[row as usize] = position);
        positions
    }

    fn per_column<T: Clone + Send>(&self, number: impl Fn(Column<'_>) -> T + Sync) -> Vec<T> {
        let parts = self.workers.map(split(0..self.d(), self.columns_in_a_part(0)), |part| {
            Vec::from_iter(part.map(|j| number(Column::from(&self.design.viewed_column(j)))))
        });
        parts.concat()
    }

    /// Each sample's `Σ aⱼ²·metric[j]`, or its plain squared length, without the intercept's 1.
    pub(crate) fn row_norms(&self, metric: Option<&[f64]>) -> Vec<f64> {
        self.one_score().per_sample(&|_, block, out| block.squared_norms(metric, out))
    }

    /// Each sample's squared length, the intercept's 1 included.
    pub(crate) fn squared_norms(&self) -> Vec<f64> {
        let mut norms = self.row_norms(None);
        norms.iter_mut().for_each(|norm| *norm += f64::from(self.intercept));
        norms
    }

    /// The weighted mean square of each column, and then a 1 for the intercepts'.
    pub(crate) fn column_squares(&self) -> &[f64] {
        self.cache.squares.get_or_init(|| {
            let mut squares = if self.design.is_by_columns() {
                let shares = self.by_row(|_| 1.0);
                self.per_column(|column| column.sum(self.simd, &shares, |a, s| a * s * a))
            } else {
                let task = self.one_score();
                task.mean_of(task.size(), &|positions, block, totals| {
                    let weights = &mut [1.0; BLOCK][..positions.len()];
                    task.samples.weigh(task.lines, positions.start, weights);
                    block.scatter_squares(weights, totals);
                })
            };
            squares.truncate(self.d());
            squares.push(1.0);
            squares
        })
    }

    /// The largest magnitude in each column.
    pub(crate) fn column_magnitudes(&self) -> Vec<f64> {
        let mut largest = vec![0.0_f64; self.d()];
        self.each_entry(|_, j, value| largest[j] = largest[j].max(value.abs()));
        largest
    }
}

pub(crate) fn split(all: Range<usize>, len: usize) -> impl Iterator<Item = Range<usize>> {
    all.clone().step_by(len).map(move |start| start..all.end.min(start + len))
}
