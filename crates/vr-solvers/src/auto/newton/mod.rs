//! The proximal Newton method (Lee, Sun and Saunders, 2014): the exact gradient, a cheap Hessian and
//! the true penalty.
//!
//! This file decides how far to follow each step and what to learn from it. A [`Model`] supplies the
//! steps, from rows at hand or from shards.

mod local;
mod memory;
mod pilot;
mod stored;

pub(crate) use local::LocalModel;
pub(crate) use memory::Memory;

use super::line_search::Line;
use crate::algebra::vector;
use crate::problem::task::{Sweep, Task};
use crate::proof::driver::{Advance, FINE, IMMEASURABLE, Method, Safeguard};
use crate::{Check, Control};

tuning! {
    /// The next step needs no search if the last one's fall was within this share of its promise.
    kept_promise: f64 = 0.15,
    /// Nor if it promised less than the first of these shares of the objective, and kept the second
    /// of that promise.
    near_promise: f64 = 0.05,
    near_kept: f64 = 0.5,
    /// A step that was cut to less than this length was a poor one.
    poor_length: f64 = 0.5,
    /// Near the optimum, enlarge the Hessian's sample if the predicted decrease shrinks less than 5
    /// times a step. Near is a decrease below this share of the objective.
    close: f64 = 1e-4,
    slow_rate: f64 = 0.2,
    /// What multiplies the length of a step that raised the objective, at the least and at the
    /// most.
    least_retreat: f64 = 0.01,
    most_retreat: f64 = 0.5,
    /// A step that is still too long at this length is abandoned.
    shortest: f64 = 1e-6,
    /// A step is stagnant if it leaves these shares of the gap and of the objective.
    stagnant_gap: f64 = 0.5,
    stagnant_objective: f64 = 0.99,
    /// The Gram matrix is suspected of having lost its digits after a stagnant step that promised
    /// less than this share of the tolerance, or after this many stagnant steps.
    negligible_promise: f64 = 1e-3,
    stagnant_steps: usize = 8,
}

/// A step, and what was known before it.
pub(crate) struct Step {
    pub(crate) from: Vec<f64>,
    pub(crate) objective: f64,
    pub(crate) gradient: Vec<f64>,
    /// The fall in the objective that the model promised.
    pub(crate) promise: f64,
    line: Line,
    length: f64,
    was_searched: bool,
    /// The change in the objective that rounding may hide.
    noise: f64,
}

/// What a model is told of the step that it is to propose.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) at: &'a Sweep,
    pub(crate) point: &'a [f64],
    pub(crate) last: Option<&'a Step>,
    /// The gap that the tolerance allows, over the present one. It is 0 where that says nothing.
    pub(crate) shortfall: f64,
    pub(crate) tolerance: f64,
    pub(crate) budget: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outcome {
    Good,
    /// The step had to be cut short, so the model needs more damping and more rows.
    Poor,
    /// The steps are whole but converge slowly, so the model needs more rows.
    Slow,
}

/// A source of quadratic models of the loss.
pub(crate) trait Model {
    /// Improves a cold start. Returns whether the first step is safe without a search.
    fn prepare(&mut self, point: &mut [f64], budget: f64) -> bool;

    /// The minimum of the model plus the penalty.
    fn target(&mut self, context: Context<'_>) -> Vec<f64>;

    /// The same through a factorisation that can be trusted, if one can be afforded.
    fn exact_target(&mut self, context: Context<'_>) -> Option<Vec<f64>>;

    /// The best length of the last target's `line`, if it can be searched.
    fn search(&mut self, line: &Line, at: &Sweep) -> Option<f64>;

    /// Whether the targets are accurate enough to be worth taking without a search.
    fn is_accurate(&self) -> bool;

    fn learn(&mut self, outcome: Outcome);

    /// The passes spent since the last call.
    fn take_passes(&mut self) -> f64;

    fn describe(&self) -> String;
}

pub(crate) struct Newton<'a, M> {
    task: &'a Task<'a>,
    pub(super) model: M,
    tolerance: f64,
    last: Option<Step>,
    /// Whether the next step is taken whole, without a line search.
    is_trusted: bool,
    /// The last check, and the steps in a row that were stagnant before it.
    check: Option<Check>,
    stagnant: usize,
    /// Whether steps may come from the trusted factorisation, and whether some have.
    pub(crate) may_refine: bool,
    is_exact: bool,
}

impl<'a> Newton<'a, LocalModel<'a>> {
    pub(crate) fn on(task: &'a Task<'a>, memory: &'a mut Memory, control: &Control<'_>) -> Self {
        Self::new(task, LocalModel::new(task, memory, control.seed), control.tolerance)
    }
}

impl<M: Model> Method<Sweep> for Newton<'_, M> {
    fn prepare(&mut self, point: &mut [f64], budget: f64) -> f64 {
        self.is_trusted &= self.model.prepare(point, budget);
        self.model.take_passes()
    }

    fn observe(&mut self, check: &Check) {
        let distances = |last: &Check| match (last.gap, check.gap) {
            (Some(before), Some(now)) => Some((before, now)),
            // A proof was tried, and refuted a small residual.
            (None, Some(_)) => Some((0.0, 1.0)),
            _ => last.residual.zip(check.residual),
        };
        let is_stagnant = self
            .check
            .as_ref()
            .filter(|last| check.objective > TUNING.stagnant_objective * last.objective)
            .and_then(distances)
            .is_some_and(|(before, now)| now > TUNING.stagnant_gap * before);
        self.stagnant = if is_stagnant { self.stagnant + 1 } else { 0 };
        self.check = Some(*check);
    }

    fn advance(&mut self, at: &Sweep, point: &mut [f64], budget: f64) -> Advance {
        let last = self.last.take();
        self.last = match last {
            Some(last) if !self.review(&last, at) => last.retreat(at.objective, point),
            last => Some(self.step(at, point, last.as_ref(), budget)),
        };
        Advance { passes: self.model.take_passes(), used_evaluation: true }
    }

    fn safeguard(&self) -> Safeguard {
        Safeguard::Descends
    }

    fn describe(&self) -> String {
        let refinement = if self.is_exact { ", refined for nearly collinear columns" } else { "" };
        format!("{}{refinement}", self.model.describe())
    }
}

impl<'a, M: Model> Newton<'a, M> {
    pub(crate) fn new(task: &'a Task<'a>, model: M, tolerance: f64) -> Self {
        let is_trusted = model.is_accurate();
        Self {
            task,
            model,
            tolerance,
            last: None,
            is_trusted,
            check: None,
            stagnant: 0,
            may_refine: tolerance > 0.0,
            is_exact: false,
        }
    }

    /// Learns from how the last step turned out, and returns whether it stands.
    fn review(&mut self, last: &Step, at: &Sweep) -> bool {
        let fall = last.objective - at.objective;
        let stands = fall >= -last.noise || (last.was_searched && fall.is_finite());
        let kept_promise =
            (fall - last.promise).abs() <= TUNING.kept_promise * last.promise + last.noise;
        let is_near = last.promise < TUNING.near_promise * last.objective
            && fall > TUNING.near_kept * last.promise;
        self.is_trusted = stands && (kept_promise || is_near) && self.model.is_accurate();
        let is_good = stands && last.length >= TUNING.poor_length;
        if !is_good {
            // A step that overshoots has met a change of curvature, which no factorisation mends.
            self.stagnant = self.stagnant.min(1);
        }
        self.model.learn(if is_good { Outcome::Good } else { Outcome::Poor });
        stands
    }

    fn step(&mut self, at: &Sweep, point: &mut [f64], last: Option<&Step>, budget: f64) -> Step {
        let task = self.task;
        let gap = self.check.and_then(|check| check.gap).filter(|&gap| gap < at.objective);
        let shortfall = gap.map_or(0.0, |gap| self.tolerance * at.objective / gap);
        let context = Context { at, point, last, shortfall, tolerance: self.tolerance, budget };
        let exact =
            self.suspects_the_gram_matrix(last).then(|| self.model.exact_target(context)).flatten();
        self.is_exact |= exact.is_some();
        let mut target = exact.unwrap_or_else(|| self.model.target(context));
        if task.datafit.is_coupled() {
            task.regulariser().shift_lines(&mut target);
        }
        let line = Line::new(task, at, point, &target);
        let promise = -0.5 * line.slope;
        if last.is_some_and(|last| {
            promise < TUNING.close * at.objective && promise > TUNING.slow_rate * last.promise
        }) {
            self.model.learn(Outcome::Slow);
        }

        let noise = self.noise(at, point);
        let searched =
            (promise > noise && !self.is_trusted).then(|| self.model.search(&line, at)).flatten();
        let length = searched.unwrap_or(f64::from(promise.is_finite() && promise >= -noise));
        let from = point.to_vec();
        if length == 1.0 {
            point.copy_from_slice(&target);
        } else if length > 0.0 {
            vector::add_scaled(point, length, &line.step);
        }
        let (objective, gradient) = (at.objective, at.gradient.clone());
        Step {
            from,
            objective,
            gradient,
            promise,
            line,
            length,
            was_searched: searched.is_some(),
            noise,
        }
    }

    fn suspects_the_gram_matrix(&self, last: Option<&Step>) -> bool {
        let is_negligible = |last: &Step| {
            last.promise <= TUNING.negligible_promise * self.tolerance.min(FINE) * last.objective
        };
        let was_refuted =
            self.check.is_some_and(|check| check.residual.is_some() && check.gap.is_some());
        let is_stuck = self.stagnant > 0 && (was_refuted || last.is_some_and(is_negligible));
        self.may_refine && (self.is_exact || is_stuck || self.stagnant >= TUNING.stagnant_steps)
    }

    /// Nearly collinear columns have large weights that cancel, so their margins lose digits.
    fn noise(&self, at: &Sweep, point: &[f64]) -> f64 {
        let task = self.task;
        let mut noise = IMMEASURABLE * at.objective;
        if self.is_exact {
            let sizes = task.lines.each(point).zip(task.column_squares());
            let size: f64 =
                sizes.map(|(line, square)| square.sqrt() * vector::sum_of(line, f64::abs)).sum();
            noise += f64::EPSILON * size * task.datafit.spread_at(task, at.objective);
        }
        noise
    }
}

impl Step {
    /// Shortens a step that raised the objective, to the minimum of the parabola through what is known.
    fn retreat(self, objective: f64, point: &mut [f64]) -> Option<Self> {
        let linear_fall = 2.0 * self.promise * self.length;
        let share = 0.5 * linear_fall / (objective - self.objective + linear_fall);
        let length = self.length
            * if share > TUNING.least_retreat {
                share.min(TUNING.most_retreat)
            } else {
                TUNING.least_retreat
            };
        point.copy_from_slice(&self.from);
        (length >= TUNING.shortest).then(|| {
            vector::add_scaled(point, length, &self.line.step);
            Self { length, was_searched: false, ..self }
        })
    }
}

/// How far curvatures are raised to make long steps safe; see [`Task::curvatures`].
#[derive(Clone, Copy)]
pub(crate) struct Damping(pub(crate) f64);

/// At a point that is thought to be near the optimum.
impl Default for Damping {
    fn default() -> Self {
        Self(0.1)
    }
}

impl Damping {
    pub(crate) const COLD: Self = Self(1.0);
    /// It falls or rises by this factor after each step.
    const FACTOR: f64 = 10.0;
    /// It never vanishes, so that a loss with flat parts keeps a definite Hessian.
    const LEAST: f64 = 1e-12;
    const LEAST_AFTER_A_POOR_STEP: f64 = 1e-4;

    pub(crate) fn after(self, outcome: Outcome) -> Self {
        Self(match outcome {
            Outcome::Good => (self.0 / Self::FACTOR).max(Self::LEAST),
            Outcome::Poor => (self.0 * Self::FACTOR).clamp(Self::LEAST_AFTER_A_POOR_STEP, 1.0),
            Outcome::Slow => self.0,
        })
    }
}
