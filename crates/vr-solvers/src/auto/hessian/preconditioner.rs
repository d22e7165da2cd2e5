//! Rough inverses of the Hessian plus the L2 terms, on whole tables.

use super::{HeavyBlock, LEAST, NOISE, Products, centred};
use crate::algebra::cholesky::Cholesky;
use crate::algebra::costs::Costs;
use crate::algebra::gram::{Gram, sum};
use crate::algebra::lines::Lines;
use crate::algebra::sketch::{Sketch, Sketcher};
use crate::algebra::vector;
use crate::algebra::workers::Workers;
use crate::problem::task::Task;

pub(super) struct Tuning {
    /// The weight of the Hessian's diagonal, beside the ridge's. On wide data most eigenvalues equal
    /// the ridge, and the whole diagonal would scatter them.
    pub(super) diagonal_share: f64,
    /// A score's block is estimated from this many rows for each column.
    block_rows_per_column: f64,
    /// Those rows miss rare columns, so a block's diagonal is at least this share of the exact one.
    least_of_exact: f64,
    /// This share of the exact diagonal is added, to keep the block definite.
    added_of_exact: f64,
}

pub(super) const TUNING: Tuning = Tuning {
    diagonal_share: 0.03,
    block_rows_per_column: 4.0,
    least_of_exact: 0.7,
    added_of_exact: 1e-3,
};

pub(crate) trait Preconditioner {
    /// Replaces a residual by its rough solution.
    fn apply(&self, table: &mut [f64]);

    /// What one application costs.
    fn passes(&self) -> f64 {
        0.0
    }
}

/// Whether many weights fit exactly. Only a multiple of the identity then keeps the steps among the
/// rows' combinations, and so leads to the least norm. Rows in shards are not counted, and never few.
pub(super) fn is_underdetermined(task: &Task<'_>) -> bool {
    task.datafit.is_quadratic()
        && (1..=task.d()).contains(&task.n())
        && task.columns.all(|column| column.l2() == 0.0)
}

/// The diagonal in the centred weights, which makes the columns' scales and means irrelevant.
pub(crate) struct CentredDiagonal<'a> {
    lines: Lines,
    /// It replaces the diagonal in its columns.
    pub(crate) block: Option<&'a HeavyBlock>,
    inverse: Vec<f64>,
    /// A table without the intercepts' line, or nothing if there are none.
    means: Vec<f64>,
}

impl CentredDiagonal<'_> {
    pub(crate) fn new(task: &Task<'_>, hessian: &dyn Products, ridge: &[f64]) -> Self {
        let (lines, end) = (task.lines, task.n_weights());
        let (mut inverse, mut means) = hessian.diagonal_and_sums();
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
                *entry = if is_blind {
                    0.0
                } else {
                    1.0 / (TUNING.diagonal_share * curvature + ridge[j])
                };
            }
        }
        inverse[end..]
            .iter_mut()
            .for_each(|entry| *entry = if *entry > LEAST { entry.recip() } else { 0.0 });
        means.truncate(end);
        Self { lines, block: None, inverse, means }
    }

    /// Turns a gradient in the weights into one in the centred weights.
    pub(super) fn centre(&self, gradient: &mut [f64]) {
        let (weights, intercepts) = gradient.split_at_mut(self.means.len());
        self.lines.subtract_multiples(weights, &self.means, intercepts);
    }
}

impl Preconditioner for CentredDiagonal<'_> {
    fn apply(&self, table: &mut [f64]) {
        self.centre(table);
        let heavy = self.block.map(|block| (&block.columns, block.solve(table)));
        table.iter_mut().zip(&self.inverse).for_each(|(entry, inverse)| *entry *= inverse);
        heavy.into_iter().for_each(|(columns, step)| vector::put(table, columns, &step));
        if !self.means.is_empty() {
            let (weights, intercepts) = table.split_at_mut(self.means.len());
            vector::add_scaled(intercepts, -1.0, &self.lines.dots(weights, &self.means));
        }
    }
}

/// Each score's own block of the Hessian, from the rows that have curvature in that score.
pub(super) struct Blocks {
    lines: Lines,
    workers: Workers,
    /// One for each score, or one for all if the loss is quadratic.
    factors: Vec<Option<Cholesky>>,
}

impl Blocks {
    fn count_and_rows(task: &Task<'_>) -> (usize, f64) {
        match task.datafit.is_quadratic() {
            true => (1, f64::INFINITY),
            false => (task.lines.scores, TUNING.block_rows_per_column * task.d() as f64),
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
                let curvature = exact.map_or(own, |exact| {
                    own.max(TUNING.least_of_exact * exact) + TUNING.added_of_exact * exact
                });
                Some(curvature + NOISE * own + ridge[j]).filter(|&h| h > LEAST)
            };
            Cholesky::new(
                &block,
                &Vec::from_iter((0..size).map(|j| entry(j).unwrap_or(f64::INFINITY))),
            )
        });
        Self { lines, workers: task.workers, factors }
    }
}

impl Preconditioner for &Blocks {
    fn apply(&self, table: &mut [f64]) {
        let lines = self.lines;
        let solutions = self.workers.map(0..lines.scores, |score| {
            let right = lines.score(table, score);
            self.factors[score % self.factors.len()].as_ref().map(|factor| factor.solve(&right))
        });
        table.fill(0.0);
        for (score, solution) in solutions.iter().enumerate() {
            lines.set_score(table, score, solution.as_deref().unwrap_or_default());
        }
    }
}
