//! VR-SGD epochs on one shard, against the global gradient.
//!
//! The shard's loss is tilted so that its gradient at the round's point is the global one, as in
//! DSVRG and pSCOPE. The epochs run on a copy whose columns have equal global curvature.

use vr_core::{ColumnPenalty, ColumnWise, CsrMatrix};

use super::copy::copy_rows;
use super::messages::Place;
use super::secants::diagonal_of;
use crate::algebra::sketch::Sketch;
use crate::algebra::vector;
use crate::problem::design::View;
use crate::problem::task::{Columns, Sweep, Task};
use crate::proof::driver::{Method, Objective};
use crate::{Control, Problem, Sampling, Svrg};

const EPOCHS: usize = 2;

/// The change of variables: column `j` becomes `(aⱼ − centres[j])·scales[j]`.
struct Coordinates {
    centres: Vec<f64>,
    /// 0 for a column that takes no part.
    scales: Vec<f64>,
    /// Each column's global curvature afterwards.
    curvatures: Vec<f64>,
}

impl Coordinates {
    fn new(task: &Task<'_>, penalties: &[ColumnPenalty], summary: &[f64]) -> Self {
        let (d, diagonal) = (task.d(), diagonal_of(task, summary));
        // Without an intercept there is no mean curvature to scale to, and any constant will do.
        let typical = if task.intercept { summary[d] } else { task.typical_curvature() };
        let (mut centres, mut scales, mut curvatures) = (vec![0.0; d], vec![0.0; d], vec![0.0; d]);
        for j in (0..d).filter(|&j| summary[j] > 0.0) {
            // Centring fills a column in, and matters only to one that is mostly full already.
            let is_full = diagonal.curvatures[j] < 0.5 * summary[j];
            let curvature = if is_full { diagonal.curvatures[j] } else { summary[j] };
            centres[j] = if is_full { diagonal.means[j] } else { 0.0 };
            scales[j] = (typical / (curvature + penalties[j].l2())).sqrt();
            curvatures[j] = curvature * scales[j] * scales[j];
        }
        Self { centres, scales, curvatures }
    }

    fn copy_rows(&self, task: &Task<'_>) -> Option<CsrMatrix> {
        let own = |j: usize| task.design.view.as_ref().map_or(0.0, |view| view.centre(j));
        let centres = (0..task.d()).map(|j| (j as u32, own(j) + self.centres[j]));
        let centres = centres.filter(|&(_, centre)| centre != 0.0).collect();
        let mut task = task.borrowed();
        task.design.view = Some(View { centres, factors: Some(self.scales.clone()) }.into());
        copy_rows(&task, task.d(), |j| Some(j as u32))
    }

    fn point(&self, point: &[f64]) -> Vec<f64> {
        let scaled = |(&scale, w): (&f64, &f64)| if scale > 0.0 { w / scale } else { 0.0 };
        let intercept = point[self.scales.len()] + vector::dot(&self.centres, point);
        self.scales.iter().zip(point).map(scaled).chain([intercept]).collect()
    }

    fn gradient(&self, gradient: &[f64]) -> Vec<f64> {
        let d = self.scales.len();
        let entry = |j: usize| self.scales[j] * (gradient[j] - self.centres[j] * gradient[d]);
        (0..d).map(entry).chain([gradient[d]]).collect()
    }

    /// Column `j`'s penalty, with `extra` added to its `l2`.
    fn penalty(&self, j: usize, original: ColumnPenalty, extra: f64) -> Option<ColumnPenalty> {
        let (scale, (lower, upper)) = (self.scales[j], original.bounds());
        if scale == 0.0 {
            return Some(ColumnPenalty::FREE);
        }
        let l2 = original.l2() * scale * scale + extra;
        let scaled = ColumnPenalty::new(original.l1() * scale, l2).ok()?;
        scaled.with_bounds(lower / scale, upper / scale).ok()
    }
}

/// The move of the weights, or `None` if the numbers overflow.
pub(super) fn epochs(
    shard: &Task<'_>,
    at: Place<'_>,
    gradient: &[f64],
    diagonal: &[f64],
    seed: u64,
) -> Option<Vec<f64>> {
    let d = shard.d();
    let penalties: Vec<_> = (0..d).map(|j| shard.columns.get(j)).collect::<Option<_>>()?;
    let coordinates = Coordinates::new(shard, &penalties, diagonal);
    let (rows, start) = (coordinates.copy_rows(shard)?, coordinates.point(at.point));
    let rows = rows.view();
    let loss = shard.datafit.smooth_loss()?;
    let problem = Problem::new(&rows, &shard.samples.targets, loss, shard.penalty).ok()?;
    let (sample_weights, offsets) =
        (shard.samples.weights.as_deref(), shard.samples.offsets.as_deref());
    let problem = Problem { sample_weights, offsets, ..problem };
    let mut task = Task::new(&problem, &Control::new().threads(1)).ok()?;
    task.intercept = shard.intercept;
    let mut sweep = Sweep::default();
    task.sweep(&start, &mut sweep);

    // Where the shard has too little of a column's curvature, a spring to the start supplies it.
    let own = Sketch::of_all(&task, task.curvatures(&sweep.margins, at.damping)).diagonal();
    let spring = |j: usize| (0.5 * coordinates.curvatures[j] - own[j]).max(0.0);
    let penalty =
        (0..d).map(|j| coordinates.penalty(j, penalties[j], spring(j))).collect::<Option<_>>()?;
    let penalty = ColumnWise::new(penalty);
    let mut tilt = vector::difference(&coordinates.gradient(gradient), &sweep.gradient);
    (0..d).for_each(|j| tilt[j] -= spring(j) * start[j]);
    let task = Task { columns: Columns::of(&penalty, d), penalty: &penalty, ..task };

    let solver = Svrg::vr_sgd().sampling(Sampling::Importance);
    let (mut method, mut point) = (solver.epochs(&problem, &task, seed).ok()?, start.clone());
    for epoch in 0..EPOCHS {
        if epoch > 0 {
            task.evaluate(&mut point, &mut sweep);
        }
        vector::add_scaled(&mut sweep.gradient, 1.0, &tilt);
        // The coordinator judges the move, so the epochs need not watch an objective.
        sweep.objective = 1.0;
        method.advance(&sweep, &mut point, f64::INFINITY);
    }
    Some((0..d).map(|j| (point[j] - start[j]) * coordinates.scales[j]).collect())
}
