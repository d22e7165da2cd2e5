//! Regularisation paths.

use vr_solvers::state::Part;
use vr_solvers::{Report, Stop};

use crate::error::Result;
use crate::training::{Place, Point, Stage, Task};
use crate::{Estimator, Fit, Grid, Strength, TrainingSet};

impl Estimator {
    /// Fits a model at each strength of `grid`, from the strongest down, each starting from those
    /// before it. A cancelled fit is the last.
    ///
    /// ```
    /// use vr_models::{DenseView, Estimator, Grid, LossKind, TrainingSet};
    ///
    /// let x = DenseView::new(4, 2, &[1.0, 0.0, 2.0, 1.0, 3.0, 0.0, 4.0, 1.0])?;
    /// let set = TrainingSet::new(&x, &[1.0, 2.5, 3.0, 4.5])?;
    /// let path = Estimator::new(LossKind::Squared).path(&set, &Grid::l1().points(10))?;
    /// let in_use = |k: usize| path[k].model().weights()[0].nonzeros().count();
    /// assert_eq!([in_use(0), in_use(1), in_use(9)], [0, 1, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`fit`](Self::fit), or if the estimator fixes a strength that the grid varies.
    pub fn path(&self, set: &TrainingSet<'_>, grid: &Grid) -> Result<Vec<Fit>> {
        let task = Task::new(self, set)?;
        task.with_problems(grid.purpose(self), |problems| {
            let stage = problems.stage(set.sample_weights, Part::All)?;
            let null = stage.null_model(Place::default(), self.threads)?;
            let strengths = grid.strengths(&stage, &null)?;
            walk(
                &stage,
                null,
                &strengths,
                Place::default(),
                self.threads,
                |point, strength, reports| task.finish(point, strength, reports),
            )
        })
    }
}

/// Solves at each strength in turn, and collects what `keep` makes of each solution.
pub(crate) fn walk<R>(
    stage: &Stage<'_>,
    mut start: Point,
    strengths: &[Strength],
    place: Place,
    threads: usize,
    keep: impl Fn(&Point, Strength, Vec<Report>) -> Result<R>,
) -> Result<Vec<R>> {
    let (mut kept, mut previous) = (Vec::with_capacity(strengths.len()), None);
    for (index, &strength) in strengths.iter().enumerate() {
        let place = Place { point: Some(index), ..place };
        let (point, reports) = stage.solve(strength, Some(&start), place, threads)?;
        let is_last = was_cancelled(&reports);
        kept.push(keep(&point, strength, reports)?);
        if is_last {
            break;
        }
        start = point.clone();
        if let (Some(previous), Some(&[a, b, c])) =
            (&previous, strengths.get(index.saturating_sub(1)..index + 2))
        {
            let [a, b, c] = [a, b, c].map(|Strength { l1, l2 }| l1 + l2);
            extrapolate(&mut start, previous, ((b - c) / (a - b)).min(1.0));
        }
        previous = Some(point);
    }
    Ok(kept)
}

/// Continues the move from `previous` to `point` by this fraction of it, since a path is nearly
/// linear in the strength. No weight leaves or crosses 0.
fn extrapolate(point: &mut Point, previous: &Point, fraction: f64) {
    let ahead = |now: f64, before: f64| now + fraction * (now - before);
    for (weights, earlier) in point.weights.iter_mut().zip(&previous.weights) {
        for (weight, &before) in weights.iter_mut().zip(earlier) {
            let next = ahead(*weight, before);
            *weight = if next * *weight > 0.0 { next } else { 0.0 };
        }
    }
    for (intercept, &before) in point.intercepts.iter_mut().zip(&previous.intercepts) {
        *intercept = ahead(*intercept, before);
    }
}

pub(crate) fn was_cancelled(reports: &[Report]) -> bool {
    reports.iter().any(|report| report.stop() == Stop::Cancelled)
}
