//! One method of a comparison: how to run it, tune it and score it.

use vr_core::Rows;
use vr_data::Matrix;
use vr_models::SolverKind;
use vr_solvers::{
    Control, EpochLength, Katyusha, MultinomialProblem, MultinomialSolver, Problem, Report,
    ShortStep, SolveError, Solver, Svrg,
};

use super::Error;
use super::instance::{Instance, Optimum};
use super::results::Entry;
use crate::racing::curve::Curve;
use crate::racing::recording::record;
use crate::racing::tuning::{self, Runner};

/// Where the search for a step starts, times L: the middle of the grid.
const FIRST_STEP: f64 = 0.2;

type Solve<'a> = dyn Fn(f64, &Instance<'_>, Control<'_>) -> Result<Report, SolveError> + 'a;

pub(super) struct Entrant<'a> {
    pub(super) name: String,
    has_step: bool,
    solve: Box<Solve<'a>>,
}

impl<'a> Entrant<'a> {
    pub(super) fn named(name: &str) -> Result<Self, Error> {
        let variants: [(&str, SolverKind); 2] = [
            ("vr-sgd++", Svrg::vr_sgd().epoch_length(EpochLength::PlusPlus).into()),
            ("katyusha-momentum", Katyusha::new().short_step(ShortStep::Momentum).into()),
        ];
        let variant = variants.iter().find(|variant| variant.0 == name).map(|variant| variant.1);
        let Some(solver) = variant.or_else(|| name.parse().ok()) else {
            let known = [SolverKind::NAMES, &variants.map(|variant| variant.0)].concat().join(", ");
            return Err(Error::Setting(format!("no method is named {name:?}; use {known}")));
        };
        Ok(Self {
            name: name.to_owned(),
            has_step: solver.with_step(FIRST_STEP).is_some(),
            solve: Box::new(move |step, instance, control| {
                instance.solve(solver.with_step(step).unwrap_or(solver), control)
            }),
        })
    }

    pub(super) fn outside<S: Solver + MultinomialSolver>(
        name: String,
        at_step: impl Fn(f64) -> S + 'a,
    ) -> Self {
        let solve = move |step, instance: &Instance<'_>, control: Control<'_>| match instance.matrix
        {
            Matrix::Dense(rows) => solve_on(&rows.view(), &at_step(step), instance, control),
            Matrix::Sparse(rows) => solve_on(&rows.view(), &at_step(step), instance, control),
        };
        Self { name, has_step: true, solve: Box::new(solve) }
    }

    pub(super) fn race(
        &self,
        instance: &Instance<'_>,
        optimum: Optimum,
        budget: f64,
        seeds: usize,
    ) -> Result<Entry, Error> {
        let mut runner = Track { entrant: self, instance, optimum, budget };
        let (step, trials) = match self.has_step {
            true => tuning::tune(&mut runner, FIRST_STEP)?,
            false => (f64::NAN, Vec::new()),
        };
        Ok(Entry { name: self.name.clone(), scored: runner.score(step, seeds)?, trials })
    }
}

fn solve_on(
    rows: &impl Rows,
    solver: &(impl Solver + MultinomialSolver),
    instance: &Instance<'_>,
    control: Control<'_>,
) -> Result<Report, SolveError> {
    let Instance { targets, n_classes, penalty, .. } = instance;
    let intercept = instance.objective.intercept;
    if let Some(loss) = instance.loss.as_deref() {
        let problem = Problem::new(rows, targets, loss, penalty)?.with_intercept(intercept);
        return Ok(solver.solve(&problem, control)?.into_parts().2);
    }
    let classes: Vec<usize> = targets.iter().map(|&class| class as usize).collect();
    let problem = MultinomialProblem::new(rows, &classes, *n_classes, penalty)?;
    Ok(solver.solve_multinomial(&problem.with_intercept(intercept), control)?.into_parts().2)
}

struct Track<'a> {
    entrant: &'a Entrant<'a>,
    instance: &'a Instance<'a>,
    optimum: Optimum,
    budget: f64,
}

impl Runner for Track<'_> {
    type Error = Error;

    fn budget(&self) -> f64 {
        self.budget
    }

    fn run(&mut self, step: f64, seed: u64, stop: &dyn Fn(&Curve) -> bool) -> Result<Curve, Error> {
        let Optimum { value: optimum, target, .. } = self.optimum;
        let curve = |points| Curve { seed, optimum, target, points };
        let solve =
            |control: Control<'_>| (self.entrant.solve)(step, self.instance, control.seed(seed));
        let points = record(solve, |points| stop(&curve(points.to_vec())));
        points
            .map(curve)
            .map_err(|source| Error::Solver { method: self.entrant.name.clone(), source })
    }
}
