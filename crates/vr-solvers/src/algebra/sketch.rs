//! Weighted subsets of the samples that stand in for all of them in a Hessian.
//!
//! Rows are drawn by curvature and leverage, as in Xu, Yang, Roosta, Ré and Mahoney (2016),
//! "Sub-sampled Newton methods with non-uniform sampling".

use std::ops::Range;

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};
use vr_core::Random;

use crate::algebra::vector;
use crate::problem::design::panel::BLOCK;
use crate::problem::task::{Task, split};

tuning! {
    /// The blocks of samples that are read to calibrate the chances.
    calibration_blocks: usize = 64,
    /// How far calibration may scale the chances. Beyond that, the probed blocks were not typical.
    least_calibration: f64 = 0.25,
    most_calibration: f64 = 2.0,
    /// The columns' scales are estimated from this many rows a column, and no fewer than the other
    /// two.
    scale_rows_per_column: f64 = 20.0,
    scale_share: f64 = 1.0 / 64.0,
    scale_rows: f64 = 2000.0,
}

/// Writes the chances of a block of positions.
type Chances<'a> = dyn Fn(Range<usize>, &mut [f64]) + Sync + 'a;

/// Keeps each sample by its chance. Returns the positions, and the factors that make a mean over them
/// estimate the mean over `task` without bias.
pub(crate) fn thin(task: &Task<'_>, seed: u64, chances: &Chances<'_>) -> (Vec<u32>, Vec<f64>) {
    let parts = task.workers.map(task.chunks(0), |chunk| {
        let mut random = Random::stream(seed, chunk.start as u64);
        let mut kept = Vec::new();
        let (mut buffer, mut picks) = ([0.0; BLOCK], [0; BLOCK]);
        for positions in split(chunk, BLOCK) {
            let buffer = &mut buffer[..positions.len()];
            chances(positions.clone(), buffer);
            let mut count = 0;
            for (k, &chance) in buffer.iter().enumerate() {
                picks[count] = k;
                count += usize::from(random.unit() < chance);
            }
            let pick = |&k: &usize| ((positions.start + k) as u32, buffer[k].min(1.0).recip());
            kept.extend(picks[..count].iter().map(pick));
        }
        kept
    });
    let mut kept = parts.concat();
    if kept.is_empty() {
        kept.push((0, 0.0));
    }
    let share = kept.len() as f64 / task.n() as f64;
    kept.into_iter().map(|(position, factor)| (position, factor * share)).unzip()
}

/// The Hessian `mean(aᵢaᵢᵀ ⊗ Hᵢ)` over some samples.
pub(crate) struct Sketch<'a> {
    /// It has their rows, but no targets or weights.
    pub(crate) task: Task<'a>,
    /// A line for each, which stands for Hᵢ.
    pub(crate) curvatures: Vec<f64>,
    /// Their positions in the whole task, unless they are all there.
    positions: Option<Vec<u32>>,
}

impl<'a> Sketch<'a> {
    pub(crate) fn of_all(task: &'a Task<'a>, curvatures: Vec<f64>) -> Self {
        Self { task: task.borrowed(), curvatures, positions: None }
    }

    pub(crate) fn position(&self, k: usize) -> usize {
        self.positions.as_ref().map_or(k, |positions| positions[k] as usize)
    }

    /// The Hessian times `table`, in one fused pass.
    pub(crate) fn multiply(&self, table: &[f64]) -> Vec<f64> {
        let task = &self.task;
        task.mean_of(task.size(), &|positions, block, totals| {
            let curvatures = &self.curvatures[task.span(&positions)];
            let mut shifts = vec![0.0; curvatures.len()];
            block.without_prefetch().margins(table, &mut shifts);
            task.datafit.multiply(task.lines, curvatures, &mut shifts);
            block.scatter(&shifts, totals);
        })
    }

    /// See [`Oracle::products`](crate::proof::certificate::Oracle::products).
    pub(crate) fn products(&self, tables: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let task = &self.task;
        let count = tables.len() / task.size();
        let mut images = task.mean_of(tables.len() + count * count, &|positions, block, totals| {
            let curvatures = &self.curvatures[task.span(&positions)];
            let (images, inner) = totals.split_at_mut(tables.len());
            let mut shifts = vec![0.0; count * curvatures.len()];
            let mut weighted = shifts.clone();
            let each =
                shifts.chunks_mut(curvatures.len()).zip(weighted.chunks_mut(curvatures.len()));
            let pairs = tables.chunks(task.size()).zip(images.chunks_mut(task.size()));
            for ((shifts, weighted), (table, image)) in each.zip(pairs) {
                block.margins(table, shifts);
                task.datafit.remove_large_common_shift(task.lines, curvatures, shifts);
                weighted
                    .iter_mut()
                    .zip(shifts.iter().zip(curvatures))
                    .for_each(|(w, (s, h))| *w = s * h);
                block.without_prefetch().scatter(weighted, image);
            }
            let inner = MatMut::from_column_major_slice_mut(inner, count, count);
            let shifts = MatRef::from_row_major_slice(&shifts, count, curvatures.len());
            let weighted = MatRef::from_column_major_slice(&weighted, curvatures.len(), count);
            matmul(inner, Accum::Add, shifts, weighted, 1.0, Par::Seq);
        });
        let inner = images.split_off(tables.len());
        (images, inner)
    }

    /// The Hessian's diagonal and, if there are intercepts, each weight's entry with its own score's.
    pub(crate) fn diagonal_and_sums(&self) -> (Vec<f64>, Vec<f64>) {
        self.diagonal_with(self.task.intercept)
    }

    pub(crate) fn diagonal(&self) -> Vec<f64> {
        self.diagonal_with(false).0
    }

    fn diagonal_with(&self, wants_sums: bool) -> (Vec<f64>, Vec<f64>) {
        let (task, size) = (&self.task, self.task.size());
        let mut diagonal =
            task.mean_of(size << u8::from(wants_sums), &|positions, block, totals| {
                let scales =
                    task.datafit.diagonals(task.lines, &self.curvatures[task.span(&positions)]);
                let (diagonal, sums) = totals.split_at_mut(size);
                block.scatter_squares(&scales, diagonal);
                if wants_sums {
                    block.without_prefetch().scatter(&scales, sums);
                }
            });
        let sums = diagonal.split_off(size);
        (diagonal, sums)
    }
}

/// Draws the rows of a Hessian.
pub(crate) struct Sketcher {
    random: Random,
    /// Each sample's squared length once columns have unit scale, over the typical one. It is large
    /// for the rows of a rare column, which a uniform sample would miss.
    leverages: Option<Vec<f64>>,
}

impl Sketcher {
    pub(crate) fn new(seed: u64) -> Self {
        Self { random: Random::stream(seed, 1), leverages: None }
    }

    /// Whether `rows` are so many that all may as well be taken.
    pub(crate) fn takes_all(task: &Task<'_>, rows: f64) -> bool {
        2.0 * rows >= task.n() as f64
    }

    /// A new seed, the leverages, and the passes that they took this time.
    pub(crate) fn prepare(&mut self, task: &Task<'_>) -> (u64, &[f64], f64) {
        let seed = self.random.bits();
        let passes = f64::from(self.leverages.is_none());
        (seed, self.leverages.get_or_insert_with(|| leverages(&task.one_score(), !seed)), passes)
    }

    /// About `rows` samples whose Hessian estimates the whole, and the passes that choosing them took.
    pub(crate) fn draw<'a>(
        &mut self,
        task: &Task<'a>,
        curvatures: &[f64],
        rows: f64,
    ) -> (Sketch<'a>, f64) {
        if Self::takes_all(task, rows) {
            return (Sketch::draw(task, curvatures, None, 0), 0.0);
        }
        let (seed, leverages, passes) = self.prepare(task);
        (Sketch::draw(task, curvatures, Some((rows, leverages)), seed), passes)
    }
}

impl<'a> Sketch<'a> {
    /// About so many rows, by their curvature and their leverage; or else every row that has curvature.
    pub(crate) fn draw(
        task: &Task<'a>,
        curvatures: &[f64],
        rows: Option<(f64, &[f64])>,
        seed: u64,
    ) -> Self {
        let lines = task.lines;
        let traces = (lines.scores > 1).then(|| {
            Vec::from_iter(lines.each(&task.datafit.diagonals(lines, curvatures)).map(vector::sum))
        });
        let traces = traces.as_deref().unwrap_or(curvatures);
        let (positions, factors) = match rows {
            Some((rows, leverages)) => draw_positions(task, traces, leverages, rows, seed),
            None => thin(task, seed, &|positions, chances| {
                chances
                    .iter_mut()
                    .zip(&traces[positions])
                    .for_each(|(p, h)| *p = f64::from(*h > 0.0));
            }),
        };
        let lines_of = positions.iter().flat_map(|&i| lines.at(curvatures, i as usize));
        let mut curvatures = Vec::from_iter(lines_of.copied());
        lines.scale_each(&mut curvatures, &factors);
        Self {
            task: task.on(task.samples.rows_only(&positions)),
            curvatures,
            positions: Some(positions),
        }
    }
}

fn draw_positions(
    task: &Task<'_>,
    traces: &[f64],
    leverages: &[f64],
    rows: f64,
    seed: u64,
) -> (Vec<u32>, Vec<f64>) {
    let n = task.n() as f64;
    let per_mean = n / vector::sum(traces).max(f64::MIN_POSITIVE * n);
    let fill = |scale: f64, positions: Range<usize>, chances: &mut [f64]| {
        let pairs = traces[positions.clone()].iter().zip(&leverages[positions]);
        task.simd.run(
            #[inline(always)]
            || {
                for (chance, (h, leverage)) in chances.iter_mut().zip(pairs) {
                    // The root keeps some rows of a column whose curvature is low throughout.
                    let relative = h * per_mean;
                    let mass = if relative < 1.0 { relative.sqrt() } else { relative };
                    let raw = scale * mass * leverage;
                    *chance = if raw < 1.0 { raw } else { 1.0 };
                }
            },
        );
    };
    let (mut expected, mut probed) = (0.0, 0.0);
    let mut chances = [0.0; BLOCK];
    for positions in
        split(0..task.n(), BLOCK).step_by(task.n().div_ceil(TUNING.calibration_blocks * BLOCK))
    {
        let chances = &mut chances[..positions.len()];
        fill(rows / n, positions, chances);
        expected += vector::sum(chances);
        probed += chances.len() as f64;
    }
    let calibration =
        (rows / n * probed / expected).clamp(TUNING.least_calibration, TUNING.most_calibration);
    thin(task, seed, &|positions, chances| fill(rows / n * calibration, positions, chances))
}

fn leverages(task: &Task<'_>, seed: u64) -> Vec<f64> {
    let (n, d) = (task.n() as f64, task.d());
    let chance = (TUNING.scale_rows_per_column * d as f64)
        .max(TUNING.scale_share * n)
        .max(TUNING.scale_rows)
        / n;
    let (positions, _) = thin(task, seed, &|_, chances| chances.fill(chance));
    let probe = task.on(task.samples.rows_only(&positions));
    let squares = &probe.column_squares()[..d];
    let seen = squares.iter().filter(|&&square| square > 0.0).count() as f64 + 1.0;
    let metric = Vec::from_iter(squares.iter().map(|square| (1.0 / (square * seen)).min(f64::MAX)));
    task.per_sample(&|_, block, out| {
        block.squared_norms(Some(&metric), out);
        out.iter_mut().for_each(|leverage| *leverage = (*leverage + 1.0 / seen).min(n));
    })
}
