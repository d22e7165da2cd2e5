//! A preconditioner for data with few rows, through the n × n matrix of their inner products.
//!
//! With L2 terms `D`, curvatures `C` and `G = X·D⁻¹·Xᵀ`, Woodbury's identity gives
//! `(D + XᵀCX)⁻¹ = D⁻¹ − D⁻¹Xᵀ·(C⁻¹ + G)⁻¹·X·D⁻¹`. `G` is built once. A step factors only the rows
//! whose curvature matters, and with one score and all rows the inverse is exact.

use vr_core::Row;

use super::preconditioner::Preconditioner;
use crate::algebra::cholesky::Cholesky;
use crate::algebra::gram::Gram;
use crate::algebra::lines::Lines;
use crate::algebra::vector;
use crate::problem::task::{Task, split};
use crate::proof::driver::ROUNDING;

tuning! {
    /// One pass multiplies this many rows with all earlier ones.
    strip: usize = 64,
    /// Raise each L2 term to this share of the mean eigenvalue, or the identity's two terms would
    /// cancel. Conjugate gradients make up the difference.
    least_ridge: f64 = 1e-9,
    /// Leave out a row whose curvature changes the inverse by less than this share.
    negligible: f64 = 0.1,
}

/// `G`, for columns that are centred if there are intercepts, which are then a column of ones too.
pub(in crate::auto) struct RowGram {
    entries: Vec<f64>,
    /// `D⁻¹`: one number for each column, and one for the intercepts.
    inverse_ridge: Vec<f64>,
    means: Vec<f64>,
    /// The weakest L2 term that counts as itself.
    least: f64,
}

impl RowGram {
    pub(super) fn new(task: &Task<'_>, ridge: &[f64]) -> Self {
        let (n, d) = (task.n(), task.d());
        let one_score = task.one_score();
        let mut means =
            if task.intercept { one_score.image(&vec![1.0; n]).0 } else { vec![0.0; d] };
        means.truncate(d);
        let variances = task
            .column_squares()
            .iter()
            .zip(&means)
            .map(|(square, mean)| (square - mean * mean).max(0.0));
        let least =
            TUNING.least_ridge * task.typical_curvature() * variances.sum::<f64>() / n as f64;
        let mut inverse_ridge =
            Vec::from_iter(ridge[..d].iter().map(|l2| l2.max(least).max(1e-290).recip()));

        let mut entries = vec![0.0; n * n];
        let strips = split(0..n, TUNING.strip).zip(entries.chunks_mut(TUNING.strip * n));
        task.workers.map(strips, |(rows, out)| write_strip(task, &inverse_ridge, rows, out));
        let mut entries = Gram::from_lower(n, entries).entries;

        let scaled_means =
            Vec::from_iter(means.iter().zip(&inverse_ridge).map(|(mean, inverse)| mean * inverse));
        let with_means = one_score.times(&[&scaled_means[..], &[0.0]].concat());
        let own = vector::dot(&means, &scaled_means);
        let trace: f64 = (0..n).map(|i| entries[i * (n + 1)] - 2.0 * with_means[i] + own).sum();
        // Any ridge that is weak beside the intercept's own curvature will do for it.
        let of_intercept =
            f64::from(task.intercept) * (trace / n as f64).max(1.0 / task.typical_curvature());
        for (row, &first) in entries.chunks_mut(n).zip(&with_means) {
            row.iter_mut()
                .zip(&with_means)
                .for_each(|(entry, second)| *entry += own - first - second + of_intercept);
        }
        inverse_ridge.push(of_intercept);
        Self { entries, inverse_ridge, means, least }
    }

    /// The same for another `ridge`, if that is a multiple of its own.
    pub(super) fn rescaled(mut self, ridge: &[f64]) -> Option<Self> {
        let pairs = || ridge.iter().zip(&self.inverse_ridge).take(self.means.len());
        let multiples = || pairs().map(|(l2, inverse)| l2.max(self.least) * inverse);
        let first = multiples().next().filter(|first| first.is_normal())?;
        multiples().all(|other| (other - first).abs() <= ROUNDING * first).then_some(())?;
        vector::scale(&mut self.entries, first.recip());
        vector::scale(&mut self.inverse_ridge, first.recip());
        Some(self)
    }
}

/// Writes the products of `rows` with themselves and all earlier rows.
fn write_strip(
    task: &Task<'_>,
    inverse_ridge: &[f64],
    rows: std::ops::Range<usize>,
    out: &mut [f64],
) {
    let lines = Lines::new(rows.len().max(2), task.simd);
    let task = Task { lines, ..task.borrowed() };
    let mut table = lines.zeros(task.d() + 1);
    let mut buffer = [0; TUNING.strip];
    if let Some(panel) = task.reader().panel(task.samples.rows_at(rows.clone(), &mut buffer), &[]) {
        for (k, row) in panel.rows().enumerate() {
            row.for_each(|j, value| table[j * lines.stride + k] = value * inverse_ridge[j]);
        }
    }
    let mut products = lines.zeros(crate::problem::design::panel::BLOCK);
    task.each_block(0..rows.end, &mut |positions, block| {
        block.margins(&table, &mut products);
        for (i, line) in positions.zip(lines.each(&products)) {
            out.chunks_mut(task.n()).zip(line).for_each(|(row, &product)| row[i] = product);
        }
    });
}

pub(super) struct Woodbury<'a> {
    task: &'a Task<'a>,
    gram: &'a RowGram,
    /// Of `C⁻¹ + G`: one for each score, or one for all if the loss is quadratic.
    factors: Vec<Option<Cholesky>>,
}

impl<'a> Woodbury<'a> {
    pub(super) fn new(task: &'a Task<'a>, gram: &'a RowGram, curvatures: &[f64]) -> Self {
        let (lines, n) = (task.lines, task.n());
        let diagonals = task.datafit.diagonals(lines, curvatures);
        let count = if task.datafit.is_quadratic() { 1 } else { lines.scores };
        let factors = task.workers.map(0..count, |score| {
            let entry = |(i, line): (usize, &[f64])| {
                let (curvature, own) = (line[score] / n as f64, gram.entries[i * (n + 1)]);
                let matters = curvature * own > TUNING.negligible || task.datafit.is_quadratic();
                if matters { own + curvature.recip() } else { f64::INFINITY }
            };
            Cholesky::new(
                &gram.entries,
                &Vec::from_iter(lines.each(&diagonals).enumerate().map(entry)),
            )
        });
        Self { task, gram, factors }
    }

    /// Turns a gradient into the centred weights, multiplies it by `D⁻¹`, and turns that step back.
    fn divide_by_ridge(&self, table: &mut [f64]) {
        let (lines, RowGram { inverse_ridge, means, .. }) = (self.task.lines, self.gram);
        let (weights, intercepts) = table.split_at_mut(self.task.n_weights());
        vector::scale(intercepts, f64::from(self.task.intercept));
        let mut shift = lines.zeros(1);
        for ((line, &mean), &inverse) in
            weights.chunks_exact_mut(lines.stride).zip(means).zip(inverse_ridge)
        {
            for ((entry, shift), intercept) in line.iter_mut().zip(&mut shift).zip(&*intercepts) {
                *entry = inverse * (*entry - mean * intercept);
                *shift += mean * *entry;
            }
        }
        vector::scale(intercepts, inverse_ridge[self.task.d()]);
        vector::add_scaled(intercepts, -1.0, &shift);
    }
}

impl Preconditioner for Woodbury<'_> {
    fn apply(&self, out: &mut [f64]) {
        let (task, lines, residual) = (self.task, self.task.lines, out.to_vec());
        self.divide_by_ridge(out);
        let mut duals = task.times(out);
        let solutions = task.workers.map(0..lines.scores, |score| {
            let factor = self.factors[score % self.factors.len()].as_ref();
            factor.map_or_else(
                || vec![0.0; task.n()],
                |factor| factor.solve(&lines.score(&duals, score)),
            )
        });
        solutions
            .iter()
            .enumerate()
            .for_each(|(score, solution)| lines.set_score(&mut duals, score, solution));
        // The image is a weighted mean, where a plain sum is wanted.
        let factors =
            Vec::from_iter((0..task.n()).map(|i| task.n() as f64 / task.samples.weight(i)));
        lines.scale_each(&mut duals, &factors);
        out.copy_from_slice(&residual);
        vector::add_scaled(out, -1.0, &task.image(&duals).0);
        self.divide_by_ridge(out);
    }

    fn passes(&self) -> f64 {
        1.0
    }
}
