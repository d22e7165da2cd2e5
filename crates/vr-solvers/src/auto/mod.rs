//! The solver that chooses for itself. `docs/auto.md` states its rules.

pub(crate) mod dual;
pub(crate) mod hessian;
pub(crate) mod line_search;
pub(crate) mod newton;
mod planner;
pub mod state;
pub(crate) mod subproblem;
#[cfg(test)]
mod tests;
mod working_set;

use vr_core::{Loss, Penalty, Rows};

use self::state::State;
use crate::problem::task::Task;
use crate::sealed::Sealed;
use crate::{
    Control, MultinomialProblem, MultinomialSolution, MultinomialSolver, Problem, Solution,
    SolveError, Solver,
};

/// The fastest method for the problem, with nothing to tune.
///
/// It chooses from the data's shape and from its own progress, and the columns' scales and offsets
/// do not slow it. [`Report::method`](crate::Report::method) says what ran.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Auto {}

impl Auto {
    /// The solver.
    pub fn new() -> Self {
        Self {}
    }
}

impl Sealed for Auto {
    fn is_auto(&self) -> bool {
        true
    }
}

impl Solver for Auto {
    fn solve<M: Rows, L: Loss, P: Penalty>(
        &self,
        problem: &Problem<'_, M, L, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        let task = Task::unpenalised(problem.parts(&problem.loss), &control);
        State::solve_once(task, &problem.penalty, false, control).map(Solution::from_point)
    }
}

impl MultinomialSolver for Auto {
    fn solve_multinomial<M: Rows, P: Penalty>(
        &self,
        problem: &MultinomialProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        let task = Task::unpenalised(problem.parts(), &control);
        State::solve_once(task.borrowed(), &problem.penalty, problem.groups_classes, control)
            .map(|found| MultinomialSolution::from_point(&task, found))
    }
}
