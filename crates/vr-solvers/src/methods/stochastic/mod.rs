//! The open interface for stochastic methods. SGD, SAGA, SARAH, L-SVRG and Catalyst use it too.

mod choice;
mod epoch;

pub(crate) use choice::Choice;
pub use epoch::Epoch;
use epoch::{Fit, Steps};
use vr_core::{Loss, Penalty, Random, Rows};

use crate::methods::shared::sampling::Sampler;
use crate::methods::shared::settings::{Plan, Settings};
use crate::methods::shared::steps::{Copied, One, Stepper};
use crate::problem::task::{Sweep, Task};
use crate::proof::driver::{Advance, Method, Safeguard};
use crate::{
    Control, MultinomialProblem, MultinomialSolution, MultinomialSolver, Problem, Sampling,
    Solution, SolveError, Solver, Update,
};

/// What a stochastic method does between two checks. [`Stochastic`] makes it a [`Solver`], and a
/// [`MultinomialSolver`].
///
/// ```
/// use vr_core::estimator::Svrg;
/// use vr_solvers::{Control, DenseView, ElasticNet, Problem, Solver};
/// use vr_solvers::{Epoch, Stochastic, StochasticMethod};
///
/// /// SVRG with epochs of n steps, which end at their mean.
/// #[derive(Clone)]
/// struct ShortEpochs(Svrg);
///
/// impl StochasticMethod for ShortEpochs {
///     const NAME: &str = "short epochs";
///     const DEFAULT_STEP: f64 = 0.5;
///
///     fn advance(&mut self, epoch: &mut Epoch<'_>) {
///         epoch.anchor(&mut self.0);
///         let mean = epoch.take_steps(&mut self.0, epoch.n_samples(), epoch.step());
///         epoch.point_mut().copy_from_slice(&mean);
///     }
/// }
///
/// let matrix = DenseView::new(2, 1, &[1.0, -1.0])?;
/// let problem = Problem::new(&matrix, &[2.0, -2.0], vr_losses::Squared, ElasticNet::ridge(1.0)?)?;
/// let solution = Stochastic::new(ShortEpochs(Svrg::new())).solve(&problem, Control::new())?;
/// assert!(solution.converged() && (solution.weights()[0] - 1.0).abs() < 1e-2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait StochasticMethod {
    /// Its name in a report.
    const NAME: &'static str;
    /// The step, times L, unless the user fixes one.
    const DEFAULT_STEP: f64;

    /// Moves the epoch's point. The driver then checks it, and stops or calls again.
    fn advance(&mut self, epoch: &mut Epoch<'_>);
}

/// A [`StochasticMethod`] as a solver, with the certificate, traces, sampling and lazy sparse steps
/// of the others. Each fit starts from a clone of the method.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Stochastic<S> {
    method: S,
    settings: Settings,
}

impl<S: StochasticMethod + Clone> Stochastic<S> {
    /// The method at its default step, on single uniform draws, with [`Update::Prox`].
    pub fn new(method: S) -> Self {
        Self { method, settings: Settings { is_proven: false, ..Settings::new(Update::Prox) } }
    }

    /// Fixes the step at `multiple`/L. L is as in [`Svrg::step`](crate::Svrg::step).
    pub fn step(self, multiple: f64) -> Self {
        Self { settings: Settings { step: Some(multiple), ..self.settings }, ..self }
    }

    /// See [`Update`].
    pub fn update(self, update: Update) -> Self {
        Self { settings: Settings { update, ..self.settings }, ..self }
    }

    /// See [`Sampling`].
    pub fn sampling(self, sampling: Sampling) -> Self {
        Self { settings: Settings { sampling, ..self.settings }, ..self }
    }

    /// Averages this many rows in each step, at most n.
    pub fn batch(self, batch: usize) -> Self {
        Self { settings: Settings { batch, ..self.settings }, ..self }
    }
}

impl<S> crate::sealed::Sealed for Stochastic<S> {}

impl<S: StochasticMethod + Clone> Solver for Stochastic<S> {
    fn solve<M: Rows, L: Loss, P: Penalty>(
        &self,
        problem: &Problem<'_, M, L, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        solve(problem, self.settings, self.method.clone(), control)
    }
}

impl<S: StochasticMethod + Clone> MultinomialSolver for Stochastic<S> {
    fn solve_multinomial<M: Rows, P: Penalty>(
        &self,
        problem: &MultinomialProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        solve_multinomial(problem, self.settings, self.method.clone(), control)
    }
}

pub(crate) fn solve<M: Rows>(
    problem: &Problem<'_, M, impl Loss, impl Penalty>,
    settings: Settings,
    mut method: impl StochasticMethod,
    control: Control<'_>,
) -> Result<Solution, SolveError> {
    let task = &Task::new(problem, &control)?;
    let (plan, sampler) = settings.plan(task, method.default_step(), control.seed)?;
    let steps: Box<dyn Steps> = match plan.batch {
        1 => Box::new(Stepper {
            source: problem.matrix,
            scores: One(task.loss()),
            task,
            sampler,
            batch: 1,
        }),
        _ => on_copies(task, plan, sampler),
    };
    task.solve(&mut Driven::new(&mut method, steps, task, plan, control.seed), control)
}

pub(crate) fn solve_multinomial(
    problem: &MultinomialProblem<'_, impl Rows, impl Penalty>,
    settings: Settings,
    mut method: impl StochasticMethod,
    control: Control<'_>,
) -> Result<MultinomialSolution, SolveError> {
    let task = &problem.task(&control)?;
    let (plan, sampler) = settings.plan(task, method.default_step(), control.seed)?;
    let steps = on_copies(task, plan, sampler);
    task.solve_multinomial(&mut Driven::new(&mut method, steps, task, plan, control.seed), control)
}

fn on_copies<'a>(task: &'a Task<'a>, plan: Plan, sampler: Sampler) -> Box<dyn Steps + 'a> {
    Box::new(Stepper { source: Copied::new(task), scores: task, task, sampler, batch: plan.batch })
}

/// A [`StochasticMethod`] without its type, so that all of them share what is compiled.
trait Erased {
    fn name(&self) -> &'static str;
    fn default_step(&self) -> f64;
    fn run_epoch(&mut self, epoch: &mut Epoch<'_>);
}

impl<S: StochasticMethod> Erased for S {
    fn name(&self) -> &'static str {
        S::NAME
    }

    fn default_step(&self) -> f64 {
        S::DEFAULT_STEP
    }

    fn run_epoch(&mut self, epoch: &mut Epoch<'_>) {
        self.advance(epoch);
    }
}

/// The stream of a method's own random choices. The rows are drawn from stream 0.
pub(crate) const METHOD_STREAM: u64 = 1;

struct Driven<'a> {
    method: &'a mut dyn Erased,
    steps: Box<dyn Steps + 'a>,
    fit: Fit<'a>,
}

impl<'a> Driven<'a> {
    fn new(
        method: &'a mut dyn Erased,
        steps: Box<dyn Steps + 'a>,
        task: &'a Task<'a>,
        plan: Plan,
        seed: u64,
    ) -> Self {
        Self { method, steps, fit: Fit::new(task, plan, Random::stream(seed, METHOD_STREAM)) }
    }
}

impl Method<Sweep> for Driven<'_> {
    fn advance(&mut self, at: &Sweep, point: &mut [f64], budget: f64) -> Advance {
        let advance = &mut |epoch: &mut Epoch<'_>| self.method.run_epoch(epoch);
        self.fit.run_epoch(&mut *self.steps, at, point, budget, advance)
    }

    fn safeguard(&self) -> Safeguard {
        self.fit.plan.safeguard
    }

    fn describe(&self) -> String {
        let Plan { multiple, .. } = self.fit.plan;
        format!("{}, step {multiple:.3}/L", self.method.name())
    }
}
