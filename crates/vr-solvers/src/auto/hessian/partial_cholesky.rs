//! A preconditioner that is exact in the commonest columns, and diagonal in what they leave of the
//! others: the partial Cholesky factor of Gondzio (2012), "Matrix-free interior point method".
//!
//! A table's amounts and frequent categories are nearly collinear with its many rare categories,
//! which no diagonal can undo. With the intercept as its only pivot, this would be centring.

use faer::MatMut;

use super::preconditioner::{Preconditioner, is_underdetermined};
use super::{LEAST, NOISE};
use crate::algebra::cholesky::Cholesky;
use crate::algebra::costs::Costs;
use crate::algebra::lines::Lines;
use crate::algebra::sketch::Sketch;
use crate::algebra::vector;
use crate::problem::task::Task;

tuning! {
    /// The pivots are a multiple of this many. Fewer gain little over centring.
    rank_step: usize = 8,
    /// More pivots cost more than the iterations that they save.
    max_rank: usize = 64,
    /// The factor has at most this share of the sketch's entries, so it costs less than a pass.
    factor_share: f64 = 0.5,
    /// The weight of the Schur complement's diagonal, beside the ridge's. Nested categories leave
    /// many eigenvalues near the ridge, and the whole diagonal would scatter them.
    diagonal_share: f64 = 0.3,
    /// The rows that show which columns are the commonest.
    census_rows: usize = 2000,
}

/// With the pivots first, `[L 0; W I]·[I 0; 0 S]·[L 0; W I]ᵀ`, for a task with one score.
pub(super) struct PartialCholesky {
    pivots: Vec<usize>,
    /// `L`.
    corner: Cholesky,
    /// `W`: a line for each weight, which is 0 for a pivot.
    below: Vec<f64>,
    lines: Lines,
    /// `S⁻¹`, which is 0 for a pivot.
    inverse: Vec<f64>,
}

impl PartialCholesky {
    /// The number of pivots, unless the factor does not suit `task`.
    fn rank(task: &Task<'_>, sketch: &Sketch<'_>) -> Option<usize> {
        let per_column = sketch.task.n() as f64 * task.row_length() / task.d() as f64;
        let rank = ((TUNING.factor_share * per_column) as usize).min(TUNING.max_rank).min(task.d());
        let suits = task.lines.scores == 1 && rank >= TUNING.rank_step && !is_underdetermined(task);
        suits.then(|| rank - rank % TUNING.rank_step)
    }

    /// In sweeps of the sketch. It is infinite if the factor does not suit `task`.
    pub(super) fn cost(task: &Task<'_>, sketch: &Sketch<'_>) -> f64 {
        Self::rank(task, sketch)
            .map_or(f64::INFINITY, |rank| Costs::of(&sketch.task).partial_factor(rank))
    }

    /// `ridge` has each weight's L2 term.
    pub(super) fn new(task: &Task<'_>, ridge: &[f64], sketch: &Sketch<'_>) -> Option<Self> {
        let rank = Self::rank(task, sketch)?;
        let diagonal = sketch.diagonal();
        let pivots = commonest(&sketch.task, &diagonal, rank);
        let lines = Lines::new(rank, sketch.task.simd);
        let mut below = columns(sketch, lines, &pivots);

        let count = pivots.len();
        let corner = pivots.iter().flat_map(|&j| &lines.at(&below, j)[..count]);
        let own = pivots.iter().map(|&j| (1.0 + NOISE) * diagonal[j] + ridge[j]);
        let corner = Cholesky::new(&Vec::from_iter(corner.copied()), &Vec::from_iter(own))?;
        let table = MatMut::from_column_major_slice_mut(&mut below, lines.stride, diagonal.len());
        corner.solve_lower(table.subrows_mut(0, count));

        let inverse = |((line, &own), ridge): ((&[f64], &f64), &f64)| {
            let left = (own - vector::dot(line, line)).max(NOISE * own);
            let curvature = TUNING.diagonal_share * left + ridge;
            if curvature > LEAST { curvature.recip() } else { 0.0 }
        };
        let mut inverse = Vec::from_iter(lines.each(&below).zip(&diagonal).zip(ridge).map(inverse));
        for &j in &pivots {
            inverse[j] = 0.0;
            below[j * lines.stride..][..lines.stride].fill(0.0);
        }
        Some(Self { pivots, corner, below, lines, inverse })
    }
}

/// The `rank` columns with the most non-zeros, and among equals those with the most curvature.
fn commonest(task: &Task<'_>, diagonal: &[f64], rank: usize) -> Vec<usize> {
    let mut counts = vec![0; diagonal.len()];
    counts[task.d()] = usize::MAX;
    task.probe(TUNING.census_rows).each_entry(|_, j, value| counts[j] += usize::from(value != 0.0));
    let mut columns = Vec::from_iter((0..diagonal.len()).filter(|&j| diagonal[j] > LEAST));
    columns.sort_by(|&a, &b| counts[b].cmp(&counts[a]).then(diagonal[b].total_cmp(&diagonal[a])));
    columns.truncate(rank);
    columns
}

/// The Hessian's columns at `pivots`, as a line for each weight.
fn columns(sketch: &Sketch<'_>, lines: Lines, pivots: &[usize]) -> Vec<f64> {
    let task = Task { lines, ..sketch.task.borrowed() };
    let mut selector = lines.zeros(task.d() + 1);
    pivots.iter().enumerate().for_each(|(k, j)| selector[j * lines.stride + k] = 1.0);
    task.mean_of(task.size(), &|positions, block, totals| {
        let mut entries = lines.zeros(positions.len());
        block.margins(&selector, &mut entries);
        lines.scale_each(&mut entries, &sketch.curvatures[positions]);
        block.scatter(&entries, totals);
    })
}

impl Preconditioner for &PartialCholesky {
    fn apply(&self, table: &mut [f64]) {
        let count = self.pivots.len();
        let mut whitened = vector::pick(table, &self.pivots);
        self.corner.solve_lower(MatMut::from_column_major_slice_mut(&mut whitened, count, 1));
        let mut rest = whitened.clone();
        self.lines.simd.run_wide(
            #[inline(always)]
            || {
                let inputs = self.inverse.iter().zip(self.lines.each(&self.below));
                for (entry, (inverse, line)) in table.iter_mut().zip(inputs) {
                    *entry = inverse * (*entry - vector::dot(&whitened, &line[..count]));
                    vector::add_scaled(&mut rest, -*entry, &line[..count]);
                }
            },
        );
        self.corner.solve_upper(MatMut::from_column_major_slice_mut(&mut rest, count, 1));
        vector::put(table, &self.pivots, &rest);
    }
}
