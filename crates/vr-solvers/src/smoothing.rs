//! A loss with a kink, by smoothing that is tightened in stages.
//!
//! This is the augmented Lagrangian method (Rockafellar, 1976), the proximal point method on the
//! dual. A stage subtracts `width·(θ − centre)²/2` inside the maximum that defines the [`Kink`],
//! where a row's centre is its θ in the stage before. That rounds the kink, and adds `width·centre`
//! to the row's offset. The centres converge, so the width need not fall to 0.

use vr_core::{Loss, Penalty, Rows};

use crate::datafit::{Datafit, Smoothed};
use crate::driver::{Advance, Method, Safeguard};
use crate::linear::{Sweep, Task};
use crate::{
    Check, Control, HingeProblem, Kink, KinkProblem, Problem, Report, Solution, SolveError, Solver,
};

/// The centres move once the smoothing causes this share of the gap.
const SMOOTHING_SHARE: f64 = 0.2;
/// A stage that leaves more than this share of the smoothing's slack is followed by a narrower one.
const SLOW: f64 = 0.6;
/// What then multiplies the width.
const TIGHTENING: f64 = 0.25;
/// Below this share of the first width, rounding errors in the margins decide the derivatives.
const NARROWEST: f64 = 1e-10;
/// A stage's tolerance, as a share of the gap that it starts from and of the fit's own tolerance.
const STAGE_GAIN: f64 = 0.03;
const STAGE_TOLERANCE: f64 = 0.3;
/// The most passes between two checks.
const STAGE_PASSES: f64 = 100.0;

/// Fits a loss with a kink by any solver: it rounds the kink, and tightens the rounding each time
/// that the solver has caught up. Objectives and gaps are those of the true loss.
/// [`Auto`](crate::Auto) solves the kink itself where that is faster.
///
/// ```
/// use vr_solvers::{Auto, Control, DenseView, ElasticNet, HingeProblem, Smoothing};
///
/// let matrix = DenseView::new(2, 1, &[-2.0, 2.0])?;
/// let problem = HingeProblem::new(&matrix, &[-1.0, 1.0], ElasticNet::ridge(1.0)?)?;
/// let solution = Smoothing::new(Auto::new()).solve(&problem, Control::new())?;
///
/// // Both rows end on the margin.
/// assert!(solution.converged() && (solution.weights()[0] - 0.5).abs() < 1e-5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Smoothing<S> {
    solver: S,
}

impl<S: Solver> Smoothing<S> {
    /// Runs `solver` on each stage.
    pub fn new(solver: S) -> Self {
        Self { solver }
    }

    /// Fits `problem`. The control's observer is called between stages, and within 100 passes.
    ///
    /// # Errors
    /// As [`Solver::solve`].
    pub fn solve<M: Rows, P: Penalty>(
        &self,
        problem: &HingeProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        self.solve_kink(&problem.0, control)
    }

    /// As [`solve`](Self::solve), for any kink.
    ///
    /// # Errors
    /// As [`Solver::solve`].
    pub fn solve_kink<M: Rows, P: Penalty>(
        &self,
        KinkProblem(problem): &KinkProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        let task = Task::assemble(problem.parts(Datafit::Kink(problem.loss)), &control)?;
        if let Some(auto) = self.solver.as_auto() {
            return auto.run(task, control).map(Solution::from_point);
        }
        let Problem { matrix, targets, sample_weights, intercept, .. } = *problem;
        let solve = |loss: &dyn Loss, offsets: &[f64], control: Control<'_>| {
            let by_row = task.spread_over_rows(offsets);
            let (penalty, offsets) = (task.penalty, Some(&by_row[..]));
            let stage =
                Problem { matrix, targets, sample_weights, offsets, loss, penalty, intercept };
            let (mut point, intercept, report) = self.solver.solve(&stage, control)?.into_parts();
            point.push(intercept);
            Ok((point, report))
        };
        task.solve(&mut Stages::new(&task, problem.loss, Box::new(solve), &control), control)
    }
}

impl Task<'_> {
    /// One number a row of the matrix, from one a sample.
    fn spread_over_rows(&self, values: &[f64]) -> Vec<f64> {
        let mut by_row = vec![0.0; self.design.height()];
        values
            .iter()
            .enumerate()
            .for_each(|(i, &value)| by_row[self.samples.row(i) as usize] = value);
        by_row
    }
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
    /// The last check's gap over its objective, or its residual.
    distance: f64,
    /// The smoothing's slack when the centres last moved, and now.
    earlier_slack: f64,
    slack: f64,
    /// What the last stage ran.
    inner: String,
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
            narrowest: NARROWEST * width,
            centres: vec![0.0; task.n()],
            duals: Vec::new(),
            tolerance: control.tolerance,
            seed: control.seed,
            distance: 1.0,
            earlier_slack: f64::INFINITY,
            slack: 0.0,
            inner: String::new(),
            failure: None,
        }
    }

    /// Starts from the dual point of another method.
    pub(crate) fn centre_on(&mut self, duals: &[f64]) {
        self.centres.copy_from_slice(duals);
    }

    fn move_centres(&mut self) {
        if self.slack > SLOW * self.earlier_slack {
            self.loss.width = (TIGHTENING * self.loss.width).max(self.narrowest);
        }
        self.earlier_slack = self.slack;
        self.centres.clone_from(&self.duals);
    }

    /// Finds the dual point of `point`, and the true loss's slack there, which only another stage
    /// can remove.
    fn measure(&mut self, point: &[f64], offsets: &[f64]) {
        let (task, kink) = (self.task, self.loss.kink);
        self.duals = task.times(point);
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
        self.distance =
            check.residual.or(check.gap.map(|gap| gap / check.objective)).unwrap_or(1.0);
    }

    fn advance(&mut self, at: &Sweep, point: &mut [f64], budget: f64) -> Advance {
        let task = self.task;
        if self.slack > SMOOTHING_SHARE * self.distance * at.objective {
            self.move_centres();
        }
        let shifted = |(i, centre)| task.samples.offset(i) + self.loss.width * centre;
        let offsets = Vec::from_iter(self.centres.iter().enumerate().map(shifted));
        let tolerance = (STAGE_GAIN * self.distance.min(1.0)).max(STAGE_TOLERANCE * self.tolerance);
        let control = Control { workers: task.workers, simd: task.simd, ..Control::new() }
            .tolerance(tolerance.max(f64::EPSILON))
            .max_passes(budget.min(STAGE_PASSES))
            .seed(self.seed)
            .warm_start(&point[..task.d()], point[task.d()]);
        self.seed = self.seed.wrapping_add(1);
        let mut passes = 1.0;
        match (self.solve)(&self.loss, &offsets, control) {
            Ok((found, report)) => {
                point.copy_from_slice(&found);
                self.measure(point, &offsets);
                passes = report.passes().max(1.0);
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
