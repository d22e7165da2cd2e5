//! The stages of smoothing.
//!
//! This is the augmented Lagrangian method (Rockafellar, 1976), the proximal point method on the
//! dual. A stage subtracts `width·(θ − centre)²/2` inside the maximum that defines the [`Kink`],
//! where a row's centre is its θ in the stage before. That rounds the kink, and adds `width·centre`
//! to the row's offset. The centres converge, so the width need not fall to 0.

use vr_core::Loss;

use super::stretch::best_stretch;
use crate::algebra::vector;
use crate::problem::datafit::Smoothed;
use crate::problem::task::{Sweep, Task};
use crate::proof::driver::{Advance, Method, Safeguard};
use crate::{Check, Control, Kink, Report, SolveError};

tuning! {
    /// The centres move once the smoothing causes this share of the gap.
    smoothing_share: f64 = 0.2,
    /// A stage that leaves more than this share of the smoothing's slack is followed by a narrower
    /// one.
    slow: f64 = 0.6,
    /// What then multiplies the width.
    tightening: f64 = 0.25,
    /// Below this share of the first width, rounding errors in the margins decide the derivatives.
    narrowest: f64 = 1e-10,
    /// A stage's tolerance, as a share of the gap that it starts from and of the fit's own
    /// tolerance.
    stage_gain: f64 = 0.03,
    stage_tolerance: f64 = 0.3,
    /// The most passes between two checks.
    stage_passes: f64 = 100.0,
    /// Below this objective, the classes are near enough to separable that a stretch can gain much.
    nearly_separable: f64 = 0.01,
    /// A stage is lost if it spends its passes and leaves this relative gap.
    lost: f64 = 0.5,
    /// Where classes are separable, the θ are about as small as the objective. The hinge then needs
    /// a width of this over the objective, or Newton's method finds the support vectors one at a
    /// time.
    separable_width: f64 = 0.03,
}

/// Fits a smooth loss with one offset a sample, and returns the point.
pub(crate) type SolveStage<'a> =
    Box<dyn FnMut(&dyn Loss, &[f64], Control<'_>) -> Result<(Vec<f64>, Report), SolveError> + 'a>;

pub(crate) struct Stages<'a> {
    task: &'a Task<'a>,
    solve: SolveStage<'a>,
    loss: Smoothed,
    narrowest: f64,
    centres: Vec<f64>,
    /// The smoothed derivatives at the end of the last stage. Empty before the first.
    duals: Vec<f64>,
    tolerance: f64,
    seed: u64,
    /// The best estimate of the gap over the objective, or the residual.
    distance: f64,
    /// The smoothing's slack when the centres last moved, and now.
    earlier_slack: f64,
    slack: f64,
    /// What the last stage ran, its own gap, and whether it missed its tolerance.
    inner: String,
    stage_gap: f64,
    was_cut_short: bool,
    failure: Option<SolveError>,
}

impl<'a> Stages<'a> {
    pub(crate) fn new(
        task: &'a Task<'a>,
        kink: Kink,
        solve: SolveStage<'a>,
        control: &Control<'_>,
    ) -> Self {
        // A regression's residuals are in its targets' units.
        let spread = if kink == Kink::Hinge { 1.0 } else { task.null_model().loss };
        let width = if spread.is_normal() { spread } else { 1.0 };
        Self {
            task,
            solve,
            loss: Smoothed { kink, width },
            narrowest: TUNING.narrowest * width,
            centres: vec![0.0; task.n()],
            duals: Vec::new(),
            tolerance: control.tolerance,
            seed: control.seed,
            distance: 1.0,
            earlier_slack: f64::INFINITY,
            slack: 0.0,
            inner: String::new(),
            stage_gap: f64::INFINITY,
            was_cut_short: false,
            failure: None,
        }
    }

    /// Starts from the dual point of another method.
    pub(crate) fn centre_on(&mut self, duals: &[f64]) {
        self.centres.copy_from_slice(duals);
    }

    fn start_again(&mut self, width: f64) {
        self.loss.width = width;
        self.earlier_slack = f64::INFINITY;
        self.centres.fill(0.0);
    }

    fn move_centres(&mut self) {
        if self.slack > TUNING.slow * self.earlier_slack {
            self.loss.width = (TUNING.tightening * self.loss.width).max(self.narrowest);
        }
        self.earlier_slack = self.slack;
        self.centres.clone_from(&self.duals);
    }

    /// Finds the dual point at a stage's `margins`, and the true loss's slack there, which only another
    /// stage can remove.
    fn measure(&mut self, margins: Vec<f64>, offsets: &[f64]) {
        let (task, kink) = (self.task, self.loss.kink);
        self.duals = margins;
        self.slack = 0.0;
        for (i, entry) in self.duals.iter_mut().enumerate() {
            let (margin, target) = (*entry + task.samples.offset(i), task.samples.targets[i]);
            let theta = self.loss.derivative(*entry + offsets[i], target);
            self.slack +=
                task.samples.weight(i) * kink.slack(margin, target, theta) / task.n() as f64;
            *entry = theta;
        }
    }
}

impl Method<Sweep> for Stages<'_> {
    fn prepare(&mut self, point: &mut [f64], _budget: f64) -> f64 {
        if self.loss.kink != Kink::Hinge {
            point[self.task.d()] = self.task.null_model().intercepts[0];
        }
        0.0
    }

    fn observe(&mut self, check: &Check) {
        // A stage may have proved more than the check did. Going by the check alone, the next stage
        // would have nothing to do, and neither would any after it.
        let gap = check.gap.map(|gap| gap.min(self.stage_gap + self.slack));
        self.distance = check.residual.or(gap.map(|gap| gap / check.objective)).unwrap_or(1.0);
    }

    fn advance(&mut self, at: &Sweep, point: &mut [f64], budget: f64) -> Advance {
        let task = self.task;
        let separable_width = TUNING.separable_width / at.objective.max(f64::EPSILON);
        let is_lost = self.was_cut_short && self.distance > TUNING.lost;
        if is_lost && self.loss.kink == Kink::Hinge && separable_width > self.loss.width {
            self.start_again(separable_width);
        } else if self.slack > TUNING.smoothing_share * self.distance * at.objective {
            self.move_centres();
        }
        let shifted = |(i, centre)| task.samples.offset(i) + self.loss.width * centre;
        let offsets = Vec::from_iter(self.centres.iter().enumerate().map(shifted));
        let tolerance = (TUNING.stage_gain * self.distance.min(1.0))
            .max(TUNING.stage_tolerance * self.tolerance);
        let control = Control { workers: task.workers, simd: task.simd, ..Control::new() }
            .tolerance(tolerance.max(f64::EPSILON))
            .max_passes(budget.min(TUNING.stage_passes))
            .seed(self.seed)
            .warm_start(&point[..task.d()], point[task.d()]);
        self.seed = self.seed.wrapping_add(1);
        let mut passes = 1.0;
        match (self.solve)(&self.loss, &offsets, control) {
            Ok((found, report)) => {
                point.copy_from_slice(&found);
                let margins = task.times(point);
                if self.loss.kink == Kink::Hinge && report.objective() < TUNING.nearly_separable {
                    vector::scale(point, best_stretch(task, &found, &margins));
                }
                self.measure(margins, &offsets);
                passes = report.passes().max(1.0);
                self.stage_gap = report.gap().unwrap_or(f64::INFINITY);
                self.was_cut_short = !report.converged();
                self.inner = report.method;
            }
            Err(error) => self.failure = Some(error),
        }
        Advance { passes, used_evaluation: false }
    }

    fn dual(&self) -> Option<&[f64]> {
        (!self.duals.is_empty()).then_some(&self.duals)
    }

    fn failure(&self) -> Option<SolveError> {
        self.failure.clone()
    }

    fn safeguard(&self) -> Safeguard {
        Safeguard::Settles
    }

    fn describe(&self) -> String {
        let stages = format!("smoothing to a width of {:.1e}", self.loss.width);
        if self.inner.is_empty() { stages } else { format!("{stages}, by {}", self.inner) }
    }
}
