//! The open interface for stochastic methods. SGD, SAGA, SARAH, L-SVRG and Catalyst use it too.

mod epoch;

pub use epoch::Epoch;
use epoch::{Session, Steps};
use vr_core::{Loss, Penalty, Random, Rows};

use crate::driver::{Advance, Method, Safeguard};
use crate::error::require;
use crate::linear::{Sweep, Task};
use crate::settings::{Plan, Settings};
use crate::steps::{One, Stepper};
use crate::{Control, Problem, Sampling, Solution, SolveError, Solver, Update};

/// What a stochastic method does between two checks. [`Stochastic`] makes it a [`Solver`].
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

pub(crate) fn solve<M: Rows, S: StochasticMethod>(
    problem: &Problem<'_, M, impl Loss, impl Penalty>,
    settings: Settings,
    mut method: S,
    control: Control<'_>,
) -> Result<Solution, SolveError> {
    let task = Task::new(problem, &control)?;
    let method = Erased {
        name: S::NAME,
        default_step: S::DEFAULT_STEP,
        advance: &mut |epoch| method.advance(epoch),
    };
    solve_erased(problem.matrix, &task, settings, method, control)
}

/// A method without its type, so that all of them share one compiled loop for each kind of storage.
struct Erased<'a> {
    name: &'static str,
    default_step: f64,
    advance: &'a mut dyn FnMut(&mut Epoch<'_>),
}

fn solve_erased(
    matrix: &impl Rows,
    task: &Task<'_>,
    settings: Settings,
    method: Erased<'_>,
    control: Control<'_>,
) -> Result<Solution, SolveError> {
    require(settings.batch > 0, "the batch size", 0.0, "at least 1")?;
    let (plan, sampler) = settings.plan(task, method.default_step, control.seed)?;
    let mut stepper =
        Stepper { matrix, scores: One(task.loss()), task, sampler, batch: plan.batch };
    let session = Session::new(task, plan, Random::stream(control.seed, METHOD_STREAM));
    task.solve(&mut Driven { method, steps: &mut stepper, session }, control)
}

/// The stream of a method's own random choices. The rows are drawn from stream 0.
pub(crate) const METHOD_STREAM: u64 = 1;

struct Driven<'a, 'm> {
    method: Erased<'m>,
    steps: &'a mut dyn Steps,
    session: Session<'a>,
}

impl Method<Sweep> for Driven<'_, '_> {
    fn advance(&mut self, at: &Sweep, point: &mut [f64], budget: f64) -> Advance {
        self.session.run_epoch(self.steps, at, point, budget, self.method.advance)
    }

    fn safeguard(&self) -> Safeguard {
        self.session.plan.safeguard
    }

    fn describe(&self) -> String {
        let Plan { multiple, .. } = self.session.plan;
        format!("{}, step {multiple:.3}/L", self.method.name)
    }
}
