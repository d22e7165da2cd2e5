//! The entries of a Hessian: the weighted mean of the rows' outer products.

mod pairs;

use std::ops::Range;

use faer::linalg::matmul::triangular::{BlockStructure, matmul};
use faer::{Accum, MatMut, MatRef, Par};
use vr_core::{Row, Simd};

use crate::algebra::costs::Costs;
use crate::algebra::lines::Lines;
use crate::algebra::vector;
use crate::problem::design::panel::BLOCK;
use crate::problem::design::{Batch, Column, OuterProducts};
use crate::problem::task::{Copies, Task, split};

tuning! {
    /// Rows in one dense product.
    panel: usize = 256,
    /// The entries of a strip of columns that is made dense at one time: 8 MiB.
    strip_entries: usize = 1 << 20,
    /// What a part costs to start, and to clear and add up for each entry of its matrix, in entries
    /// swept.
    part_overhead: f64 = 3e4,
    entry_overhead: f64 = 20.0,
    /// The most parts, and the most once their matrices are larger than this and strain the memory.
    max_parts: usize = 8,
    max_large_parts: usize = 2,
    large: usize = 1024,
    /// The rows that show which columns are the commonest.
    census_rows: usize = 64,
    /// An update is skipped if a step showed less than this share of the curvature that was
    /// believed.
    credible: f64 = 0.01,
}

/// A full symmetric matrix.
#[derive(Clone)]
pub(crate) struct Gram {
    pub(crate) size: usize,
    pub(crate) entries: Vec<f64>,
}

impl Gram {
    /// The Hessian that `curvatures` stand for, in the order of a point without its padding. Without
    /// intercepts, their rows and columns are 0.
    pub(crate) fn of(task: &Task<'_>, curvatures: &[f64]) -> Self {
        let lines = task.lines;
        if task.datafit.is_coupled() {
            return Self::of_pairs(task, curvatures, None, 0).0;
        } else if lines.scores == 1 {
            return Self::of_one_score(task, curvatures);
        }
        let size = (task.d() + 1) * lines.scores;
        let mut entries = vec![0.0; size * size];
        for score in 0..lines.scores {
            let block = Self::of_one_score(&task.one_score(), &lines.score(curvatures, score));
            for (k, &entry) in block.entries.iter().enumerate() {
                let [a, b] = [k / block.size, k % block.size].map(|j| j * lines.scores + score);
                entries[a * size + b] = entry;
            }
        }
        Self { size, entries }
    }

    fn of_one_score(task: &Task<'_>, scales: &[f64]) -> Self {
        let (n, size) = (task.n(), task.d() + 1);
        let work = n as f64 * Costs::of(task).outer_product();
        let worth = work / (TUNING.part_overhead + TUNING.entry_overhead * (size * size) as f64);
        let most = if size > TUNING.large { TUNING.max_large_parts } else { TUNING.max_parts };
        let parts = split(0..n, n.div_ceil(1 << (worth as usize).clamp(1, most).ilog2()));
        Self::from_lower(
            size,
            task.average(task.workers.map(parts, |part| sum(task, scales, part))),
        )
    }

    /// The Hessian in the weights at `places`, whose columns `copies` has.
    pub(crate) fn of_columns(
        task: &Task<'_>,
        copies: &Copies,
        places: &[usize],
        curvatures: &[f64],
    ) -> Self {
        let (lines, n, size) = (task.lines, task.n(), places.len());
        let ones = vec![1.0; n];
        let column = |j: usize| {
            if j < task.d() { copies.get(&task.design, j) } else { Column::Dense(&ones) }
        };
        // The lower triangle of `ZᵀZ`, where column k of Z is that of a weight times its score's factors.
        let lower_of = |members: &[usize], factors: &[Vec<f64>]| {
            let height = (TUNING.strip_entries / members.len().max(1)).max(TUNING.panel);
            let strips = task.workers.map(
                split(0..n, n.div_ceil(n.div_ceil(height).min(TUNING.max_large_parts))),
                |part| {
                    let mut lower = vec![0.0; members.len().pow(2)];
                    for rows in split(part, height) {
                        let mut strip = vec![0.0; rows.len() * members.len()];
                        for (&k, out) in members.iter().zip(strip.chunks_mut(rows.len())) {
                            let (j, score) = lines.locate(places[k]);
                            column(j).write_product(rows.clone(), &factors[score], out);
                        }
                        add_products(
                            &mut lower,
                            MatRef::from_row_major_slice(&strip, members.len(), rows.len()),
                        );
                    }
                    lower
                },
            );
            task.average(strips)
        };
        let by_score = |factor: &dyn Fn(&[f64], usize) -> f64| {
            let of_score = |score| lines.each(curvatures).map(|h| factor(h, score)).collect();
            Vec::from_iter((0..lines.scores).map(of_score))
        };
        let mut lower = vec![0.0; size * size];
        if task.datafit.is_coupled() {
            let factors =
                by_score(&|h, score| h[score] / vector::sum(h).max(f64::MIN_POSITIVE).sqrt());
            lower = lower_of(&Vec::from_iter(0..size), &factors);
            vector::scale(&mut lower, -1.0);
        }
        let roots = by_score(&|h, score| h[score].sqrt());
        for score in 0..lines.scores {
            let members = Vec::from_iter((0..size).filter(|&k| lines.locate(places[k]).1 == score));
            let block = lower_of(&members, &roots);
            for (row, &a) in block.chunks(members.len().max(1)).zip(&members) {
                members.iter().zip(row).for_each(|(&b, entry)| lower[a * size + b] += entry);
            }
        }
        Self::from_lower(size, lower)
    }

    pub(crate) fn from_lower(size: usize, mut entries: Vec<f64>) -> Self {
        /// A square of entries whose rows and columns both stay in cache.
        const TILE: usize = 32;
        for rows in split(0..size, TILE) {
            for k in 0..rows.end {
                (rows.start.max(k + 1)..rows.end)
                    .for_each(|j| entries[k * size + j] = entries[j * size + k]);
            }
        }
        Self { size, entries }
    }

    /// The part of a whole Hessian in the weights at `places`.
    pub(crate) fn select(&self, lines: Lines, places: &[usize]) -> Self {
        let index = |&place: &usize| lines.locate(place).0 * lines.scores + lines.locate(place).1;
        let indices = Vec::from_iter(places.iter().map(index));
        let mut entries = Vec::with_capacity(places.len().pow(2));
        for row in indices.iter().map(|&a| self.row(a)) {
            entries.extend(indices.iter().map(|&b| row[b]));
        }
        Self { size: places.len(), entries }
    }

    pub(crate) fn row(&self, j: usize) -> &[f64] {
        &self.entries[j * self.size..][..self.size]
    }

    /// It reads only the rows whose entry of `vector` is not 0.
    pub(crate) fn times(&self, simd: Simd, vector: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; self.size];
        simd.run_wide(
            #[inline(always)]
            || {
                for (j, &entry) in vector.iter().enumerate().filter(|(_, entry)| **entry != 0.0) {
                    vector::add_scaled(&mut product, entry, self.row(j));
                }
            },
        );
        product
    }

    pub(crate) fn add_to_diagonal(&mut self, extra: &[f64]) {
        self.entries
            .iter_mut()
            .step_by(self.size + 1)
            .zip(extra)
            .for_each(|(entry, e)| *entry += e);
    }

    /// The BFGS update: afterwards the matrix maps `step` to the `change` that it made in the
    /// gradient. It corrects sampling error and age along the one direction known to matter.
    pub(crate) fn update(&mut self, step: &[f64], change: &[f64]) {
        let image = Vec::from_iter((0..self.size).map(|j| vector::dot(self.row(j), step)));
        let believed = vector::dot(step, &image);
        let found = vector::dot(step, change);
        if !(believed > 0.0 && found > TUNING.credible * believed && found.is_finite()) {
            return;
        }
        for (j, row) in self.entries.chunks_mut(self.size).enumerate() {
            vector::add_scaled(row, change[j] / found, change);
            vector::add_scaled(row, -image[j] / believed, &image);
        }
    }
}

/// The lower triangle of `Σ scales[i]·aᵢaᵢᵀ` over `part` of a task with one score, on one thread. The
/// intercept is a last column of ones.
pub(crate) fn sum(task: &Task<'_>, scales: &[f64], part: Range<usize>) -> Vec<f64> {
    match Costs::of(task).prefers_dense_products() {
        true => dense_sum(task, scales, part),
        false => sparse_sum(task, scales, part),
    }
}

fn sparse_sum(task: &Task<'_>, scales: &[f64], part: Range<usize>) -> Vec<f64> {
    let mut counts = vec![0; task.d()];
    let mut buffer = [0; BLOCK];
    let first_rows = task
        .samples
        .rows_at(part.start..part.end.min(part.start + TUNING.census_rows), &mut buffer);
    if let Some(panel) = task.reader().copying(false).panel(first_rows, &[]) {
        panel.rows().for_each(|row| row.update(&mut counts, |count, _| *count += 1));
    }
    let mut sum = OuterProducts::new(&counts, task.intercept);
    task.each_block(part, &mut |positions, block| {
        block.kernels.outer_products(block.batch, &scales[positions], &mut sum);
    });
    sum.finish()
}

fn dense_sum(task: &Task<'_>, scales: &[f64], part: Range<usize>) -> Vec<f64> {
    let (d, size) = (task.d(), task.d() + 1);
    let mut lower = vec![0.0; size * size];
    let mut buffer = vec![0.0; TUNING.panel.min(part.len()) * size];
    for rows in split(part, TUNING.panel) {
        let panel = &mut buffer[..rows.len() * size];
        panel.fill(0.0);
        task.each_block(rows.clone(), &mut |positions, block| {
            for (k, i) in positions.enumerate() {
                let root = scales[i].sqrt();
                let out = &mut panel[(i - rows.start) * size..];
                let ahead = block.batch.ahead.get(k..).unwrap_or_default();
                block.kernels.scatter(
                    Batch { rows: &block.batch.rows[k..=k], ahead, ..block.batch },
                    &[root],
                    out,
                    0,
                );
                out[d] = root * f64::from(task.intercept);
            }
        });
        add_products(&mut lower, MatRef::from_column_major_slice(panel, size, rows.len()));
    }
    lower
}

/// Adds the outer product of each column of `panel`.
fn add_products(lower: &mut [f64], panel: MatRef<'_, f64>) {
    // Read by columns, the lower triangle is the upper one.
    let (full, upper) = (BlockStructure::Rectangular, BlockStructure::TriangularUpper);
    let out = MatMut::from_column_major_slice_mut(lower, panel.nrows(), panel.nrows());
    matmul(out, upper, Accum::Add, panel, full, panel.transpose(), full, 1.0, Par::Seq);
}

#[cfg(test)]
mod tests {
    use vr_core::ElasticNet;
    use vr_losses::Squared;

    use super::*;
    use crate::testing::Table;
    use crate::{Control, MultinomialProblem, Problem};

    #[test]
    fn both_sums_equal_plain_outer_products() {
        for (seed, d) in (0..4).flat_map(|seed| [(seed, 5), (seed, 30)]) {
            let table = Table::random(seed, 300, d, 0.3);
            let scales = Vec::from_iter((0..300).map(|i| [0.5, 1.5][i % 2]));
            let matrix = table.sparse();
            let view = matrix.view();
            let problem = Problem::new(&view, &table.targets, Squared, ElasticNet::NONE).unwrap();
            let problem = problem.with_intercept(table.intercept);
            let task = Task::new(&problem, &Control::new()).unwrap();
            let rows = Vec::from_iter((0..300).map(|i| table.augmented(i)));
            for lower in [sparse_sum(&task, &scales, 0..300), dense_sum(&task, &scales, 0..300)] {
                for (j, k) in (0..=d).flat_map(|j| (0..=j).map(move |k| (j, k))) {
                    let plain: f64 = rows.iter().zip(&scales).map(|(a, s)| s * a[j] * a[k]).sum();
                    assert!((lower[j * (d + 1) + k] - plain).abs() < 1e-10, "({j}, {k})");
                }
            }
        }
    }

    #[test]
    fn the_softmax_hessian_by_pairs_and_by_columns_equals_its_formula() {
        let (n, d) = (40, 4);
        let table = Table { intercept: true, ..Table::random(0, n, d, 0.5) };
        let matrix = table.sparse();
        let view = matrix.view();
        let classes = Vec::from_iter((0..n).map(|i| i % 3));
        let problem = MultinomialProblem::new(&view, &classes, 3, ElasticNet::NONE).unwrap();
        let problem = problem.with_intercept(true);
        let task = problem.task(&Control::new()).unwrap();
        let h = Vec::from_iter((0..4 * n).map(|k| f64::from(k % 4 < 3) * (1 + k % 7) as f64));
        let places = task.regulariser().places().chain(4 * d..4 * d + 3).collect::<Vec<_>>();
        let mut copies = Copies::default();
        copies.fetch(&task, 0..d);
        let term = |i: usize, a: usize, b: usize| {
            let (row, h) = (table.augmented(i), &h[4 * i..][..4]);
            let coupling = f64::from(a % 4 == b % 4) - h[b % 4] / vector::sum(h);
            row[a / 4] * row[b / 4] * h[a % 4] * coupling / n as f64
        };
        for gram in [Gram::of(&task, &h), Gram::of_columns(&task, &copies, &places, &h)] {
            for (k, entry) in gram.entries.iter().enumerate() {
                let plain: f64 =
                    (0..n).map(|i| term(i, places[k / gram.size], places[k % gram.size])).sum();
                assert!((entry - plain).abs() < 1e-12, "entry {k}");
            }
        }
    }
}
