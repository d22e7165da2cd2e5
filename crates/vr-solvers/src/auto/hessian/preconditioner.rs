//! Rough inverses of the Hessian plus the L2 terms, on whole tables.

use super::{LEAST, NOISE, centred};
use crate::algebra::cholesky::Cholesky;
use crate::algebra::costs::Costs;
use crate::algebra::gram::{Gram, sum};
use crate::algebra::lines::Lines;
use crate::algebra::sketch::{Sketch, Sketcher};
use crate::algebra::vector;
use crate::algebra::workers::Workers;
use crate::problem::task::Task;

/// The weight of the Hessian's diagonal, beside the ridge's. On wide data most eigenvalues equal the
/// ridge, and the whole diagonal would scatter them.
const DIAGONAL_SHARE: f64 = 0.03;
/// The rows a column from which a score's block is estimated.
const BLOCK_ROWS_PER_COLUMN: f64 = 4.0;
/// Those rows miss rare columns. So a block's diagonal is raised to this share of the exact one, and
/// this share is added.
const LEAST_OF_EXACT: f64 = 0.7;
const ADDED_OF_EXACT: f64 = 1e-3;

pub(super) trait Preconditioner {
    fn apply(&self, residual: &[f64], out: &mut [f64]);

    /// What one application costs.
    fn passes(&self) -> f64 {
        0.0
    }
}

/// Takes each line's mean from it. The softmax is flat along a common shift, so steps have none.
pub(super) fn remove_means(lines: Lines, table: &mut [f64]) {
    for line in lines.each_mut(table) {
        let mean = vector::sum(line) / line.len() as f64;
        line.iter_mut().for_each(|entry| *entry -= mean);
    }
}

/// Whether many weights fit exactly. Only a multiple of the identity then keeps the steps among the
/// rows' combinations, and so leads to the least norm.
pub(super) fn is_underdetermined(task: &Task<'_>) -> bool {
    task.datafit.is_quadratic()
        && task.d() >= task.n()
        && task.columns.all(|column| column.l2() == 0.0)
}

/// The diagonal in the centred weights, which makes the columns' scales and means irrelevant.
pub(super) struct Diagonal {
    lines: Lines,
    is_coupled: bool,
    inverse: Vec<f64>,
    /// A table without the intercepts' line, or nothing if there are none.
    means: Vec<f64>,
}

impl Diagonal {
    pub(super) fn new(task: &Task<'_>, sketch: &Sketch<'_>, ridge: &[f64]) -> Self {
        let (lines, end) = (task.lines, task.n_weights());
        let (mut inverse, mut means) = sketch.diagonal_and_sums();
        let totals = inverse[end..].to_vec();
        let is_underdetermined = is_underdetermined(task);
        let mean_square = vector::sum(&inverse[..end]) / end as f64;
        for (j, line) in lines.each_mut(&mut inverse[..end]).enumerate() {
            for (score, entry) in line.iter_mut().enumerate() {
                let sum = means.get_mut(j * lines.stride + score);
                let (curvature, mean) =
                    centred(*entry, sum.as_deref().copied().unwrap_or(0.0), totals[score]);
                sum.into_iter().for_each(|sum| *sum = mean);
                let is_blind = curvature == LEAST && ridge[j] == 0.0;
                let curvature = if is_underdetermined { mean_square } else { curvature };
                *entry = if is_blind { 0.0 } else { 1.0 / (DIAGONAL_SHARE * curvature + ridge[j]) };
            }
        }
        inverse[end..]
            .iter_mut()
            .for_each(|entry| *entry = if *entry > LEAST { entry.recip() } else { 0.0 });
        means.truncate(end);
        Self { lines, is_coupled: task.datafit.is_coupled(), inverse, means }
    }
}

impl Preconditioner for Diagonal {
    fn apply(&self, residual: &[f64], out: &mut [f64]) {
        let (lines, end) = (self.lines, self.means.len());
        out.copy_from_slice(residual);
        if end > 0 {
            lines.subtract_multiples(&mut out[..end], &self.means, &residual[end..]);
        }
        if self.is_coupled {
            for (line, inverse) in
                out.chunks_exact_mut(lines.stride).zip(self.inverse.chunks_exact(lines.stride))
            {
                let level = vector::dot(inverse, line) / Lines::sum(inverse).max(f64::MIN_POSITIVE);
                line.iter_mut()
                    .zip(inverse)
                    .for_each(|(entry, inverse)| *entry = inverse * (*entry - level));
            }
        } else {
            out.iter_mut().zip(&self.inverse).for_each(|(entry, inverse)| *entry *= inverse);
        }
        if end > 0 {
            let (weights, intercepts) = out.split_at_mut(end);
            vector::add_scaled(intercepts, -1.0, &lines.dots(weights, &self.means));
        }
    }
}

/// Each score's own block of the Hessian, from the rows that have curvature in that score.
pub(super) struct Blocks {
    lines: Lines,
    workers: Workers,
    is_coupled: bool,
    /// One for each score, or one for all if the loss is quadratic.
    factors: Vec<Option<Cholesky>>,
}

impl Blocks {
    fn count_and_rows(task: &Task<'_>) -> (usize, f64) {
        match task.datafit.is_quadratic() {
            true => (1, f64::INFINITY),
            false => (task.lines.scores, BLOCK_ROWS_PER_COLUMN * task.d() as f64),
        }
    }

    pub(super) fn cost(task: &Task<'_>) -> f64 {
        let (count, rows) = Self::count_and_rows(task);
        Costs::of(task).blocks(count, rows)
    }

    pub(super) fn new(
        task: &Task<'_>,
        ridge: &[f64],
        sketcher: &mut Sketcher,
        curvatures: &[f64],
    ) -> Self {
        let (lines, size) = (task.lines, task.d() + 1);
        let (count, rows) = Self::count_and_rows(task);
        let diagonals = task.datafit.diagonals(lines, curvatures);
        let (seed, leverages, _) = sketcher.prepare(task);
        let sample = (!Sketcher::takes_all(task, rows)).then_some((rows, leverages));
        let one_score = task.one_score();
        let exact = sample.map(|_| {
            task.mean_of(task.size(), &|positions, block, totals| {
                block.scatter_squares(&diagonals[task.span(&positions)], totals);
            })
        });
        let factors = task.workers.map(0..count, |score| {
            let sketch = Sketch::draw(
                &one_score,
                &lines.score(&diagonals, score),
                sample,
                seed ^ score as u64,
            );
            let mut lower = sum(&sketch.task, &sketch.curvatures, 0..sketch.task.n());
            vector::scale(&mut lower, 1.0 / sketch.task.n() as f64);
            let block = Gram::from_lower(size, lower).entries;
            // A weight of which nothing is known stays where it is.
            let entry = |j: usize| {
                let own = block[j * (size + 1)];
                let exact = exact.as_ref().map(|exact| exact[j * lines.stride + score]);
                let curvature = exact
                    .map_or(own, |exact| own.max(LEAST_OF_EXACT * exact) + ADDED_OF_EXACT * exact);
                Some(curvature + NOISE * own + ridge[j]).filter(|&h| h > LEAST)
            };
            Cholesky::new(
                &block,
                &Vec::from_iter((0..size).map(|j| entry(j).unwrap_or(f64::INFINITY))),
            )
        });
        Self { lines, workers: task.workers, is_coupled: task.datafit.is_coupled(), factors }
    }
}

impl Preconditioner for &Blocks {
    fn apply(&self, residual: &[f64], out: &mut [f64]) {
        let lines = self.lines;
        out.copy_from_slice(residual);
        if self.is_coupled {
            remove_means(lines, out);
        }
        let solutions = self.workers.map(0..lines.scores, |score| {
            let right = lines.score(out, score);
            self.factors[score % self.factors.len()].as_ref().map(|factor| factor.solve(&right))
        });
        out.fill(0.0);
        for (score, solution) in solutions.iter().enumerate() {
            lines.set_score(out, score, solution.as_deref().unwrap_or_default());
        }
        if self.is_coupled {
            remove_means(lines, out);
        }
    }
}
