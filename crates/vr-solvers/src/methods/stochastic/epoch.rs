//! What a method can see and do between two checks.

use std::fmt;

use vr_core::estimator::Estimator;
use vr_core::{Loss, Random, Rows};

use super::Choice;
use crate::algebra::vector;
use crate::methods::shared::iterate::Rule;
use crate::methods::shared::settings::{Plan, strong_convexity};
use crate::methods::shared::steps::{Copied, One, Several, Single, Stepper, Stretch};
use crate::problem::datafit::clear_padding;
use crate::problem::task::{Sweep, Task};
use crate::proof::driver::Advance;

/// A [`Stepper`] without its type parameters.
pub(super) trait Steps {
    fn take(&mut self, estimator: &mut Choice<'_>, stretch: Stretch<'_>) -> Vec<f64>;
}

/// One row a step and one score, on the user's matrix.
impl<M: Rows> Steps for Stepper<'_, &M, One<&dyn Loss>> {
    fn take(&mut self, estimator: &mut Choice<'_>, stretch: Stretch<'_>) -> Vec<f64> {
        self.run::<Single>(estimator, stretch)
    }
}

/// Every other case.
impl Steps for Stepper<'_, Copied<'_>, &Task<'_>> {
    fn take(&mut self, estimator: &mut Choice<'_>, stretch: Stretch<'_>) -> Vec<f64> {
        self.run::<Several>(estimator, stretch)
    }
}

/// What lasts from one epoch of a fit to the next.
pub(super) struct Fit<'a> {
    task: &'a Task<'a>,
    pub(super) plan: Plan,
    random: Random,
    /// The base of the estimates, shaped like a point.
    base: Vec<f64>,
    completed: usize,
}

impl<'a> Fit<'a> {
    pub(super) fn new(task: &'a Task<'a>, plan: Plan, random: Random) -> Self {
        Self { task, plan, random, base: Vec::new(), completed: 0 }
    }

    pub(super) fn run_epoch(
        &mut self,
        steps: &mut dyn Steps,
        at: &Sweep,
        point: &mut [f64],
        budget: f64,
        advance: &mut dyn FnMut(&mut Epoch<'_>),
    ) -> Advance {
        self.base.resize(point.len(), 0.0);
        self.completed += 1;
        let mut epoch = Epoch {
            task: self.task,
            plan: self.plan,
            random: &mut self.random,
            base: &mut self.base,
            number: self.completed,
            steps,
            at,
            point,
            budget,
            spent: Advance { passes: 0.0, used_evaluation: false },
        };
        advance(&mut epoch);
        let Advance { passes, used_evaluation } = epoch.spent;
        if !self.task.intercept {
            point[self.task.n_weights()..].fill(0.0);
        }
        clear_padding(self.task.lines, point);
        // A method that takes no step still spends its budget, and so ends.
        Advance { passes, used_evaluation: used_evaluation || passes == 0.0 }
    }
}

/// The stretch of a fit between two checks, as a [`StochasticMethod`](super::StochasticMethod) sees it.
///
/// It counts the passes. A *point* holds all the weights and intercepts as one vector, so a method
/// can copy and combine points without knowing their layout.
pub struct Epoch<'a> {
    task: &'a Task<'a>,
    plan: Plan,
    random: &'a mut Random,
    base: &'a mut [f64],
    number: usize,
    steps: &'a mut dyn Steps,
    at: &'a Sweep,
    point: &'a mut [f64],
    budget: f64,
    spent: Advance,
}

impl Epoch<'_> {
    /// 1 for the first epoch of a fit.
    pub fn number(&self) -> usize {
        self.number
    }

    /// n: the rows whose weight is not 0.
    pub fn n_samples(&self) -> usize {
        self.task.n()
    }

    /// The step η that the user fixed, or the method's default: their multiple of 1/L, worked out.
    pub fn step(&self) -> f64 {
        self.plan.step
    }

    /// The strong convexity that the penalty gives every weight: its least `l2`.
    pub fn strong_convexity(&self) -> f64 {
        strong_convexity(self.task)
    }

    /// The objective at the point that was just checked.
    pub fn objective(&self) -> f64 {
        self.at.objective
    }

    /// A stream for the method's own choices. It follows the fit's seed, and draws no rows.
    pub fn random(&mut self) -> &mut Random {
        self.random
    }

    /// The current point. It starts as the one that was just checked, and ends as the next.
    pub fn point(&self) -> &[f64] {
        self.point
    }

    /// The current point, to move it. The driver puts it back within the penalty's bounds.
    pub fn point_mut(&mut self) -> &mut [f64] {
        self.point
    }

    /// Anchors `estimator` at the point that was just checked, even if the current one has moved.
    /// The full gradient there becomes the base of the estimates, which costs one pass.
    pub fn anchor(&mut self, estimator: &mut dyn Estimator) {
        if estimator.takes_anchors() {
            estimator.anchor(&self.at.derivatives);
            self.base.copy_from_slice(&self.at.gradient);
            self.spent.used_evaluation = true;
        }
    }

    /// Draws `rows` rows, or as many as the budget allows, and takes a proximal step of length
    /// `step` along each batch's estimate. Returns the mean of the points after each step.
    ///
    /// A recursive estimator first takes one more step, along its base. On sparse rows a step costs
    /// only their non-zeros, and a call costs a loop over all columns.
    pub fn take_steps(
        &mut self,
        estimator: &mut dyn Estimator,
        rows: usize,
        step: f64,
    ) -> Vec<f64> {
        self.take_steps_by(Choice::Outside(estimator), rows, step)
    }

    /// [`take_steps`](Self::take_steps) with one of our own estimators.
    pub(crate) fn take_steps_by(
        &mut self,
        estimator: Choice<'_>,
        rows: usize,
        step: f64,
    ) -> Vec<f64> {
        self.run(estimator, rows, Rule::new(step, self.plan.explicit_l2))
    }

    /// The same on the objective plus `(strength/2)·‖x − centre‖²`.
    pub(crate) fn take_steps_near(
        &mut self,
        estimator: Choice<'_>,
        rows: usize,
        (centre, strength): (&[f64], f64),
    ) -> Vec<f64> {
        let rule = Rule { added_l2: strength, ..Rule::new(self.plan.step, self.plan.explicit_l2) };
        vector::add_scaled(self.base, -strength, centre);
        let mean = self.run(estimator, rows, rule);
        vector::add_scaled(self.base, strength, centre);
        mean
    }

    fn run(&mut self, mut estimator: Choice<'_>, rows: usize, rule: Rule) -> Vec<f64> {
        let extra_steps = usize::from(estimator.is_recursive());
        let cost = (1 + extra_steps) as f64;
        let n = self.task.n() as f64;
        let left = self.budget - self.spent.passes - f64::from(self.spent.used_evaluation);
        let affordable = (left / cost * n).round();
        if rows == 0 || (affordable < 1.0 && self.spent.passes > 0.0) {
            return self.point.to_vec();
        }
        let rows = affordable.min(rows as f64);
        let batches = ((rows / self.plan.batch as f64).round() as usize).max(1);
        let stretch = Stretch { rule, batches, point: self.point, base: self.base };
        let mut mean = self.steps.take(&mut estimator, stretch);
        vector::scale(&mut mean, 1.0 / (batches + extra_steps) as f64);
        self.spent.passes += cost * (batches * self.plan.batch) as f64 / n;
        mean
    }
}

impl fmt::Debug for Epoch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Epoch")
            .field("number", &self.number)
            .field("objective", &self.at.objective)
            .finish_non_exhaustive()
    }
}
