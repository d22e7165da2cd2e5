//! Katyusha (Allen-Zhu, 2017, Algorithms 1 and 2), in the notation of the VR-SGD paper: y takes the
//! long step and z the short one.

mod coupling;
mod eager;
mod lazy;
#[cfg(test)]
mod tests;

use coupling::{Column, Coupled, Coupling};
use eager::Eager;
use lazy::Lazy;
use vr_core::estimator::{self, Estimator, Term};
use vr_core::{Loss, Penalty, Rows};

use crate::methods::shared::draws;
use crate::methods::shared::sampling::Sampler;
use crate::methods::shared::settings::{Plan, named_solver, strong_convexity};
use crate::methods::shared::steps::{Copied, One, Scores, Source};
use crate::problem::task::{Sweep, Task};
use crate::proof::driver::{Advance, Method, Safeguard};
use crate::{
    Control, MultinomialProblem, MultinomialSolution, MultinomialSolver, Problem, Solution,
    SolveError, Solver,
};

/// The rows that an epoch draws, over n.
const EPOCH: f64 = 2.0;
/// The short step, times L.
const PUBLISHED_STEP: f64 = 1.0 / 3.0;

named_solver! {
    /// Katyusha (Allen-Zhu, 2017): SVRG, accelerated by two momenta. It takes its strongly convex
    /// form when every weight has a positive `l2`.
    ///
    /// A sparse step costs the row's non-zeros with a ridge or no penalty. With any other, it costs
    /// a loop over all columns.
    Katyusha(ShortStep), Prox,
    /// Fixes the short step at `multiple`/L. The momentum and the long step follow from it. The
    /// default is the published 1/(3L).
    step
}

/// How Katyusha moves the sequence that takes the short step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ShortStep {
    /// By a proximal step of its own: Allen-Zhu's Option I, which the VR-SGD paper runs.
    #[default]
    Prox,
    /// By a share of the long step's move, which saves a prox: Allen-Zhu's Option II.
    Momentum,
}

impl Katyusha {
    /// See [`ShortStep`].
    pub fn short_step(self, short_step: ShortStep) -> Self {
        Self(self.0, short_step)
    }

    fn solve_classes(
        &self,
        task: &Task<'_>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        let mut epochs = self.epochs((Copied::new(task), task), task, control.seed)?;
        task.solve_multinomial(&mut epochs, control)
    }

    fn epochs<'a, R, S>(
        &self,
        (source, scores): (R, S),
        task: &'a Task<'a>,
        seed: u64,
    ) -> Result<Epochs<'a, R, S>, SolveError> {
        let (plan, sampler) = self.0.plan(task, PUBLISHED_STEP, seed)?;
        Ok(Epochs {
            source,
            scores,
            task,
            plan,
            sampler,
            short_step: self.1,
            estimator: estimator::Svrg::new(),
            completed: 0.0,
            columns: Vec::new(),
        })
    }
}

impl Solver for Katyusha {
    fn solve<M: Rows, L: Loss, P: Penalty>(
        &self,
        problem: &Problem<'_, M, L, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        let task = Task::new(problem, &control)?;
        let data = (problem.matrix, One(&problem.loss));
        task.solve(&mut self.epochs(data, &task, control.seed)?, control)
    }
}

impl MultinomialSolver for Katyusha {
    fn solve_multinomial<M: Rows, P: Penalty>(
        &self,
        problem: &MultinomialProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        self.solve_classes(&problem.task(&control)?, control)
    }
}

struct Epochs<'a, R, S> {
    source: R,
    scores: S,
    task: &'a Task<'a>,
    plan: Plan,
    sampler: Sampler,
    short_step: ShortStep,
    estimator: estimator::Svrg,
    completed: f64,
    /// Shaped like a point: the weights and then the intercepts.
    columns: Vec<Column>,
}

impl<R: Source, S: Scores> Method<Sweep> for Epochs<'_, R, S> {
    fn advance(&mut self, at: &Sweep, snapshot: &mut [f64], budget: f64) -> Advance {
        let task = self.task;
        let n = task.n();
        let sigma = strong_convexity(task);
        let w1 = if sigma > 0.0 {
            (EPOCH * n as f64 * sigma * self.plan.step).sqrt().min(0.5)
        } else {
            2.0 / (self.completed + 4.0)
        };
        let coupling = Coupling::new(w1, &self.plan, task.penalty.l2(), sigma, self.short_step);
        begin_epoch(&mut self.columns, snapshot, &at.gradient);
        self.estimator.anchor(&at.derivatives);

        let steps = draws::steps_within(n, EPOCH, budget - 1.0);
        let weights = &self.columns[..task.n_weights()];
        let total_weight = match Lazy::new(task, coupling, weights, steps) {
            Some(lazy) => self.run(lazy, coupling, steps),
            None => self.run(Eager::new(task, coupling, weights), coupling, steps),
        };
        for (mean, column) in snapshot.iter_mut().zip(&self.columns) {
            *mean = column.sum / total_weight;
        }
        self.completed += 1.0;
        Advance { passes: steps as f64 / n as f64, used_evaluation: true }
    }

    fn safeguard(&self) -> Safeguard {
        self.plan.safeguard
    }

    fn describe(&self) -> String {
        format!("Katyusha, short step {:.3}/L", self.plan.multiple)
    }
}

fn begin_epoch(columns: &mut Vec<Column>, snapshot: &[f64], gradient: &[f64]) {
    if columns.is_empty() {
        columns.extend(snapshot.iter().map(|&x| Column { y: x, z: x, ..Column::default() }));
    }
    for ((column, &snapshot), &drift) in columns.iter_mut().zip(snapshot).zip(gradient) {
        *column = Column { sum: 0.0, snapshot, drift, ..*column };
    }
}

impl<R: Source, S: Scores> Epochs<'_, R, S> {
    /// Takes the steps of an epoch, and returns the total weight of the terms in each column's sum.
    fn run(&mut self, mut weights: impl Coupled, coupling: Coupling, steps: usize) -> f64 {
        let Self { ref mut source, scores, task, ref mut estimator, .. } = *self;
        let (columns, intercepts) = self.columns.split_at_mut(task.n_weights());
        let free = coupling.without_penalty();
        let has_intercept = f64::from(task.intercept);
        let mut line = vec![0.0; scores.stride()];
        let mut total_weight = 0.0;
        draws::in_runs(task, &mut self.sampler, (steps, 1), R::RUN, &mut |draws| {
            let matrix = source.load(&mut [], draws);
            task.simd.run(
                #[inline(always)]
                || {
                    let line = &mut line[..scores.stride()];
                    let intercepts = &mut intercepts[..scores.count()];
                    for (number, draw) in draws.iter().enumerate() {
                        if let Some(near) = draws::prefetch(matrix, draws, number) {
                            estimator.prefetch(near.position as usize * scores.stride());
                        }
                        let row = matrix.row(draw.row as usize);
                        for (k, b) in intercepts.iter().enumerate() {
                            line[k] = weights.margin(scores.lane(row, k))
                                + free.couple(b.y, b.z, b.snapshot);
                        }
                        scores.differentiate(draw, line);
                        for (k, b) in intercepts.iter_mut().enumerate() {
                            let slot = draw.position as usize * scores.stride() + k;
                            let correction =
                                estimator.estimate(Term::new(slot, task.n(), line[k])).once;
                            weights.push(scores.lane(row, k), correction);
                            *b = free.smooth_step(*b, has_intercept * correction);
                        }
                        weights.step();
                        total_weight = free.accumulate(total_weight, 1.0);
                    }
                },
            );
        });
        weights.finish(columns);
        total_weight
    }
}
