//! The inner loop of the SVRG family on a linear model.

use vr_core::estimator::{self, Estimator};

use super::Svrg;
use super::epoch::InnerLoop;
use crate::SolveError;
use crate::algebra::vector;
use crate::methods::shared::iterate::Rule;
use crate::methods::shared::sampling::Sampler;
use crate::methods::shared::steps::{Scores, Several, Source, Stepper, Stretch};
use crate::problem::task::{Sweep, Task};

/// VR-SGD's default step, times L, where every row has the curvature that L assumes.
const BOLD_STEP: f64 = 0.7;
/// The same for the softmax, where only a row that is torn between two classes has that curvature.
const BOLD_SOFTMAX_STEP: f64 = 1.2;
/// The default step grows with falling curvature, until that is this share of the largest.
const LEAST_CURVATURE_SHARE: f64 = 0.25;
/// The samples that suffice to estimate the curvature.
const PROBES: usize = 2048;

pub(super) struct LinearSteps<'a, R, S> {
    stepper: Stepper<'a, R, S>,
    estimator: estimator::Svrg,
    smoothness: Smoothness,
    explicit_l2: f64,
}

/// The L that a step is measured in.
enum Smoothness {
    Global(f64),
    /// The loss has no largest curvature, so L is taken at each snapshot. These are the samples'
    /// squared lengths, as they are drawn.
    Local(Vec<f64>),
}

impl<'a, R: Source, S: Scores> LinearSteps<'a, R, S> {
    pub(super) fn new(
        settings: &Svrg,
        (source, scores): (R, S),
        task: &'a Task<'a>,
        seed: u64,
    ) -> Result<Self, SolveError> {
        let batch = settings.batch.min(task.n());
        let (sampler, norms) = Sampler::with_norms(task, settings.sampling, batch, seed);
        let smoothness = match task.datafit.smoothness() {
            f64::INFINITY => Smoothness::Local(norms),
            curvature => Smoothness::Global(crate::methods::shared::sampling::smoothness(
                task, &norms, curvature,
            )?),
        };
        Ok(Self {
            stepper: Stepper { source, scores, task, sampler, batch },
            estimator: estimator::Svrg::new(),
            smoothness,
            explicit_l2: settings.update.explicit_l2(task.penalty, &task.columns),
        })
    }
}

impl<R: Source, S: Scores> InnerLoop for LinearSteps<'_, R, S> {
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
        match self.smoothness {
            _ if self.stepper.task.datafit.is_coupled() => BOLD_SOFTMAX_STEP,
            Smoothness::Global(smoothness) => bold_step(self.stepper.task, at, smoothness),
            Smoothness::Local(_) => BOLD_STEP,
        }
    }

    fn run(
        &mut self,
        at: &Sweep,
        _: &[f64],
        point: &mut [f64],
        multiple: f64,
        steps: usize,
    ) -> Vec<f64> {
        let smoothness = match &self.smoothness {
            Smoothness::Global(smoothness) => *smoothness,
            Smoothness::Local(norms) => local_smoothness(self.stepper.task, at, norms),
        };
        self.estimator.anchor(&at.derivatives);
        let rule = Rule::new(multiple / smoothness, self.explicit_l2);
        let stretch = Stretch { rule, batches: steps, point, base: &mut at.gradient.clone() };
        self.stepper.run::<Several>(&mut self.estimator, stretch)
    }
}

/// A step, times L, that follows the curvature which the samples have at the snapshot.
///
/// L assumes the loss's largest curvature on every row. The noise of a step grows with
/// `Σ hᵢ² / Σ hᵢ` instead, which is far smaller once most rows are classified with confidence.
fn bold_step(task: &Task<'_>, at: &Sweep, smoothness: f64) -> f64 {
    let positions = (0..task.n()).step_by(task.n().div_ceil(PROBES));
    let curvatures: Vec<f64> =
        positions.map(|i| task.loss().curvature(at.margins[i], task.samples.targets[i])).collect();
    let typical = vector::dot(&curvatures, &curvatures) / vector::sum(&curvatures);
    let share = (typical / task.datafit.smoothness()).clamp(LEAST_CURVATURE_SHARE, 1.0);
    let ridge_share = task.penalty.l2() / smoothness;
    BOLD_STEP / if share.is_nan() { 1.0 } else { share * (1.0 - ridge_share) + ridge_share }
}

/// L with each sample's curvature at the snapshot, or its slope if that is larger.
///
/// Under a log link, a steep sample drags its margin to where the curvature is about as large as
/// that slope. The curvature at the snapshot alone would then allow steps that overflow.
fn local_smoothness(task: &Task<'_>, at: &Sweep, norms: &[f64]) -> f64 {
    let of_sample = |i: usize| {
        let curvature = task.loss().curvature(at.margins[i], task.samples.targets[i]);
        norms[i] * curvature.max(at.derivatives[i].abs())
    };
    let largest = (0..task.n()).map(of_sample).fold(0.0, f64::max) + task.penalty.l2();
    // Where the loss is flat, any step will do.
    if largest > 0.0 { largest } else { 1.0 }
}
