//! The inner loop of the SVRG family on a linear model.

use vr_core::Rows;
use vr_core::estimator::{self, Estimator};

use super::Svrg;
use super::epoch::InnerLoop;
use crate::iterate::Rule;
use crate::linear::{Sweep, Task};
use crate::sampling::Sampler;
use crate::steps::{Scores, Stepper, Stretch};
use crate::{SolveError, vector};

pub(super) struct LinearSteps<'a, M, S> {
    stepper: Stepper<'a, M, S>,
    estimator: estimator::Svrg,
    smoothness: f64,
    explicit_l2: f64,
}

impl<'a, M: Rows, S: Scores> LinearSteps<'a, M, S> {
    pub(super) fn new(
        settings: &Svrg,
        (matrix, scores): (&'a M, S),
        task: &'a Task<'a>,
        seed: u64,
    ) -> Result<Self, SolveError> {
        let batch = settings.batch.min(task.n());
        let (sampler, smoothness) = Sampler::with_smoothness(task, settings.sampling, batch, seed)?;
        Ok(Self {
            stepper: Stepper { matrix, scores, task, sampler, batch },
            estimator: estimator::Svrg::new(),
            smoothness,
            explicit_l2: settings.update.explicit_l2(task.penalty, &task.columns),
        })
    }
}

impl<M: Rows, S: Scores> InnerLoop for LinearSteps<'_, M, S> {
    type Evaluation = Sweep;

    fn objective(at: &Sweep) -> f64 {
        at.objective
    }

    fn n(&self) -> usize {
        self.stepper.task.n()
    }

    fn cost_of_a_draw(&self) -> f64 {
        1.0
    }

    fn bold_step(&self, at: &Sweep) -> f64 {
        bold_step(self.stepper.task, at, self.smoothness)
    }

    fn run(
        &mut self,
        at: &Sweep,
        _: &[f64],
        point: &mut [f64],
        multiple: f64,
        steps: usize,
    ) -> Vec<f64> {
        self.estimator.anchor(&at.derivatives);
        let rule = Rule::new(multiple / self.smoothness, self.explicit_l2);
        let stretch = Stretch { rule, batches: steps, point, base: &mut at.gradient.clone() };
        self.stepper.run(&mut self.estimator, stretch)
    }
}

/// A step, times L, that follows the curvature which the samples have at the snapshot.
///
/// L assumes the loss's largest curvature on every row. The noise of a step grows with
/// `Σ hᵢ² / Σ hᵢ` instead, which is far smaller once most rows are classified with confidence.
fn bold_step(task: &Task<'_>, at: &Sweep, smoothness: f64) -> f64 {
    /// The step, times L, where every row has the largest curvature.
    const BOLD_STEP: f64 = 0.7;
    const PROBES: usize = 2048;
    let positions = (0..task.n()).step_by(task.n().div_ceil(PROBES));
    let curvatures: Vec<f64> =
        positions.map(|i| task.loss().curvature(at.margins[i], task.samples.targets[i])).collect();
    let typical = vector::dot(&curvatures, &curvatures) / vector::sum(&curvatures);
    let share = (typical / task.datafit.smoothness()).clamp(0.25, 1.0);
    let ridge_share = task.penalty.l2() / smoothness;
    BOLD_STEP / if share.is_nan() { 1.0 } else { share * (1.0 - ridge_share) + ridge_share }
}
