//! Proximal gradient descent and its accelerated form, FISTA.

#[cfg(test)]
mod tests;

use vr_core::{Loss, Penalty, Rows};

use crate::algebra::vector;
use crate::methods::shared::iterate::{ByScore, General, Iterate, Rule};
use crate::methods::shared::settings::{Plan, Settings, named_solver};
use crate::problem::task::{Sweep, Task};
use crate::proof::driver::{Advance, Method, Safeguard};
use crate::{
    Control, MultinomialProblem, MultinomialSolution, MultinomialSolver, Problem, Solution,
    SolveError, Solver,
};

named_solver! {
    /// Proximal gradient descent: one step for each full gradient.
    ProximalGradient, Gradient,
    /// Fixes the step at `multiple`/L. By default it is found by backtracking, and is at least 1/L.
    step
}

named_solver! {
    /// FISTA (Beck and Teboulle, 2009): proximal gradient descent with Nesterov's momentum.
    Fista, Prox,
    /// Fixes the step at `multiple`/L. By default it is found by backtracking, and is at least 1/L.
    step
}

/// Implements both solver traits for `$name`.
macro_rules! descends {
    ($name:ident, accelerated: $accelerated:literal) => {
        impl Solver for $name {
            fn solve<M: Rows, L: Loss, P: Penalty>(
                &self,
                problem: &Problem<'_, M, L, P>,
                control: Control<'_>,
            ) -> Result<Solution, SolveError> {
                let task = Task::new(problem, &control)?;
                task.solve(&mut Descent::new(&task, self.0, $accelerated)?, control)
            }
        }

        impl MultinomialSolver for $name {
            fn solve_multinomial<M: Rows, P: Penalty>(
                &self,
                problem: &MultinomialProblem<'_, M, P>,
                control: Control<'_>,
            ) -> Result<MultinomialSolution, SolveError> {
                let task = problem.task(&control)?;
                task.solve_multinomial(&mut Descent::new(&task, self.0, $accelerated)?, control)
            }
        }
    };
}
descends!(ProximalGradient, accelerated: false);
descends!(Fista, accelerated: true);

/// The step that the steepest single column allows, from which backtracking starts.
fn longest_step(task: &Task<'_>, plan: &Plan) -> f64 {
    let squares = task.column_squares();
    let fitted = &squares[..task.d() + usize::from(task.intercept)];
    let steepest = fitted.iter().copied().fold(0.0, f64::max);
    let step = 1.0 / (steepest * task.datafit.smoothness() + plan.explicit_l2);
    if step.is_finite() { step.max(plan.step) } else { plan.step }
}

/// A point with its margins, which follow it through any linear combination.
#[derive(Clone, Default)]
struct Located {
    point: Vec<f64>,
    margins: Vec<f64>,
}

struct Descent<'a> {
    task: &'a Task<'a>,
    plan: Plan,
    accelerated: bool,
    step: f64,
    /// Nesterov's sequence; 0 before the first step.
    t: f64,
    previous: Located,
    /// Where the last step started, and the gradient there.
    base: Located,
    gradient: Vec<f64>,
}

impl Method<Sweep> for Descent<'_> {
    fn advance(&mut self, at: &Sweep, point: &mut [f64], _: f64) -> Advance {
        let here = Located { point: point.to_vec(), margins: at.margins.clone() };
        if let Some(shorter) = self.backtrack(&here) {
            self.step = shorter;
        } else {
            let next_t = 0.5 + (0.25 + self.t * self.t).sqrt();
            if self.accelerated && self.t > 1.0 {
                self.base = extrapolate(&here, &self.previous, (self.t - 1.0) / next_t);
                self.gradient = self.task.gradient_at(&self.base.margins);
            } else {
                (self.base, self.gradient) = (here.clone(), at.gradient.clone());
            }
            (self.t, self.previous) = (next_t, here);
        }

        let end = self.task.n_weights();
        let (start, intercepts) = self.base.point.split_at(end);
        let rule = Rule::new(self.step, self.plan.explicit_l2);
        let mut weights = General::new(ByScore::of(self.task), rule, start, &self.gradient[..end]);
        weights.step();
        weights.finish(&mut point[..end], &mut vec![0.0; end]);
        point[end..].copy_from_slice(intercepts);
        vector::add_scaled(&mut point[end..], -self.step, &self.gradient[end..]);
        Advance { passes: 0.0, used_evaluation: true }
    }

    fn safeguard(&self) -> Safeguard {
        self.plan.safeguard
    }

    fn describe(&self) -> String {
        let name = if self.accelerated { "FISTA" } else { "proximal gradient" };
        format!("{name}, step {:.3}/L", self.plan.multiple * self.step / self.plan.step)
    }
}

impl<'a> Descent<'a> {
    fn new(task: &'a Task<'a>, settings: Settings, accelerated: bool) -> Result<Self, SolveError> {
        let (plan, _) = settings.plan(task, 1.0, 0)?;
        let step = if settings.step.is_some() { plan.step } else { longest_step(task, &plan) };
        let (previous, base, gradient) = Default::default();
        Ok(Self { task, plan, accelerated, step, t: 0.0, previous, base, gradient })
    }

    /// A shorter step, if the last one was too long for the curvature along its own direction.
    fn backtrack(&self, reached: &Located) -> Option<f64> {
        if self.t == 0.0 || self.step <= self.plan.step {
            return None;
        }
        let moved = vector::difference(&reached.point, &self.base.point);
        let mut squares = vector::difference(&reached.margins, &self.base.margins);
        squares.iter_mut().for_each(|change| *change *= *change);
        self.task.samples.weigh(self.task.lines, 0, &mut squares);
        let stretch = vector::sum(&squares) / self.task.n() as f64 / vector::dot(&moved, &moved);
        let allowed = 1.0 / (stretch * self.task.datafit.smoothness() + self.plan.explicit_l2);
        // The room to spare keeps the number of retries logarithmic.
        (allowed < self.step).then(|| (0.8 * allowed).max(self.plan.step))
    }
}

fn extrapolate(here: &Located, previous: &Located, momentum: f64) -> Located {
    let beyond = |now: &[f64], then: &[f64]| {
        now.iter().zip(then).map(|(now, then)| now + momentum * (now - then)).collect()
    };
    Located {
        point: beyond(&here.point, &previous.point),
        margins: beyond(&here.margins, &previous.margins),
    }
}
