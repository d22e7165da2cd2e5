//! The solver that chooses for itself. `docs/auto.md` states its rules.

pub(crate) mod dual;
pub(crate) mod hessian;
pub(crate) mod line_search;
pub(crate) mod newton;
mod planner;
pub(crate) mod subproblem;
#[cfg(test)]
mod tests;
mod working_set;

use std::sync::Arc;

use vr_core::{Loss, Penalty, Rows};

use self::planner::Planner;
use crate::error::require_length;
use crate::problem::design::View;
use crate::problem::task::Task;
use crate::sealed::Sealed;
use crate::{
    Control, MultiTargetProblem, MultinomialProblem, MultinomialSolution, MultinomialSolver,
    Problem, Report, Solution, SolveError, Solver,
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
    fn as_auto(&self) -> Option<ScaledAuto<'_>> {
        Some(ScaledAuto::default())
    }
}

impl Solver for Auto {
    fn solve<M: Rows, L: Loss, P: Penalty>(
        &self,
        problem: &Problem<'_, M, L, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        ScaledAuto::default().solve(problem, control)
    }
}

impl MultinomialSolver for Auto {
    fn solve_multinomial<M: Rows, P: Penalty>(
        &self,
        problem: &MultinomialProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        ScaledAuto::default().solve_multinomial(problem, control)
    }
}

/// [`Auto`] on the columns `(aⱼ − centres[j]) / scales[j]`, without a copy of the matrix. Weights go
/// in and come out in those units. It serves `vr-models`, and is no part of the stable interface.
#[derive(Clone, Copy, Debug, Default)]
pub struct ScaledAuto<'a> {
    centres_and_scales: Option<(&'a [f64], &'a [f64])>,
}

impl<'a> ScaledAuto<'a> {
    /// There is one centre and one scale a column.
    pub fn new(centres: &'a [f64], scales: &'a [f64]) -> Self {
        Self { centres_and_scales: Some((centres, scales)) }
    }

    /// Fits all targets of `problem` together. The solution has a target in the place of each class.
    pub fn solve_targets<M: Rows, L: Loss, P: Penalty>(
        &self,
        problem: &MultiTargetProblem<'_, M, L, P>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        let targets = problem.padded_targets(&control);
        self.run_on_scores(&problem.task(&targets, &control)?, control)
    }

    fn run_on_scores(
        &self,
        task: &Task<'_>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        self.run(task.borrowed(), control).map(|found| MultinomialSolution::from_point(task, found))
    }

    pub(crate) fn run(
        &self,
        mut task: Task<'_>,
        control: Control<'_>,
    ) -> Result<(Vec<f64>, Report), SolveError> {
        if let Some((centres, scales)) = self.centres_and_scales {
            require_length("centres", centres.len(), task.d())?;
            require_length("scales", scales.len(), task.d())?;
            let centres = (0..).zip(centres.iter().copied()).filter(|&(_, centre)| centre != 0.0);
            let factors = Some(scales.iter().map(|scale| scale.recip()).collect());
            task.design.view = Some(Arc::new(View { centres: centres.collect(), factors }));
        }
        Planner::solve(task.recentred().as_ref().unwrap_or(&task), control)
    }
}

impl Sealed for ScaledAuto<'_> {
    fn as_auto(&self) -> Option<ScaledAuto<'_>> {
        Some(*self)
    }
}

impl Solver for ScaledAuto<'_> {
    fn solve<M: Rows, L: Loss, P: Penalty>(
        &self,
        problem: &Problem<'_, M, L, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        self.run(Task::new(problem, &control)?, control).map(Solution::from_point)
    }
}

impl MultinomialSolver for ScaledAuto<'_> {
    fn solve_multinomial<M: Rows, P: Penalty>(
        &self,
        problem: &MultinomialProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        self.run_on_scores(&problem.grouped_task(&control)?, control)
    }
}
