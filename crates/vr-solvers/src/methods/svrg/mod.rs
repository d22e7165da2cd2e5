//! SVRG, Prox-SVRG and VR-SGD: one epoch, of which the methods are presets.
//!
//! Johnson and Zhang (2013); Xiao and Zhang (2014); Shang (2017), Algorithms 1 to 3.

mod epoch;
#[cfg(test)]
mod estimator_tests;
mod finite_sum;
mod linear;
mod outer;
#[cfg(test)]
mod tests;

use vr_core::{Loss, Penalty, Rows};

use crate::error::{require, require_positive};
use crate::methods::shared::steps::{Copied, One};
use crate::problem::task::{Sweep, Task};
use crate::proof::driver::Method;
use crate::{
    Control, MultinomialProblem, MultinomialSolution, MultinomialSolver, Problem, Sampling,
    Solution, SolveError, Solver, Update,
};

/// The SVRG family. Each epoch takes the full gradient at a snapshot, and then `m` stochastic steps
/// whose variance that gradient reduces.
///
/// ```
/// use vr_solvers::{Sampling, Svrg};
///
/// let reshuffled = Svrg::vr_sgd().sampling(Sampling::Shuffled).step(1.2);
/// # assert_ne!(reshuffled, Svrg::vr_sgd());
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Svrg {
    snapshot: Snapshot,
    start: Start,
    update: Update,
    step: Option<f64>,
    schedule: StepSchedule,
    sampling: Sampling,
    epoch_length: EpochLength,
    batch: usize,
    momentum: f64,
}

/// Where the next full gradient is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Snapshot {
    /// The last iterate.
    Last,
    /// The mean of the epoch's `m` iterates.
    Average,
    /// The mean of the first `m − 1`.
    AverageBeforeLast,
}

/// Where the next epoch starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Start {
    /// The last iterate.
    Last,
    /// The snapshot.
    Snapshot,
}

/// How the step changes from epoch to epoch.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum StepSchedule {
    /// It stays the same.
    Fixed,
    /// Epoch s = 1, 2, … takes η₀ / max(α, 2/(s + 1)), with this α. The paper suggests 0.2.
    Growing(f64),
}

/// How many rows an epoch draws, as a multiple of n.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum EpochLength {
    /// Always this multiple. The paper takes 2.
    Fixed(f64),
    /// n/4 at first, doubling up to this multiple.
    Growing(f64),
    /// n/2 at first, and between n/4 and 4n. It doubles after an epoch that lowers the objective by
    /// over a quarter of what the one before did, and halves after one that does by under a hundredth.
    Adaptive,
    /// The growth of VR-SGD++: n/4 at first, then 1.75 times as many in each epoch, and 2n from the
    /// fifth on.
    PlusPlus,
}

/// Which method a choice of snapshot and start amounts to.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Variant {
    Svrg,
    ProxSvrg,
    VrSgd,
}

impl Variant {
    fn name(self) -> &'static str {
        match self {
            Self::Svrg => "SVRG",
            Self::ProxSvrg => "Prox-SVRG",
            Self::VrSgd => "VR-SGD",
        }
    }
}

impl Svrg {
    /// VR-SGD: an averaged snapshot, and a start from the last iterate.
    pub fn vr_sgd() -> Self {
        Self {
            snapshot: Snapshot::AverageBeforeLast,
            start: Start::Last,
            update: Update::Gradient,
            step: None,
            schedule: StepSchedule::Fixed,
            sampling: Sampling::Uniform,
            epoch_length: EpochLength::Fixed(2.0),
            batch: 1,
            momentum: 0.0,
        }
    }

    /// SVRG: the last iterate is both the snapshot and the start.
    pub fn original() -> Self {
        Self::vr_sgd().snapshot(Snapshot::Last)
    }

    /// Prox-SVRG: the average is both, and every penalty goes by its prox.
    pub fn proximal() -> Self {
        Self::vr_sgd().snapshot(Snapshot::Average).start(Start::Snapshot).update(Update::Prox)
    }

    /// Fixes the step at `multiple`/L, where L is the largest ‖aᵢ‖² (with 1 for an intercept) times
    /// the loss's smoothness, plus `l2`. Without it, the method chooses a step and halves it
    /// whenever the objective rises. For a loss without a largest curvature, L is taken anew at each
    /// snapshot.
    pub fn step(self, multiple: f64) -> Self {
        Self { step: Some(multiple), ..self }
    }

    /// See [`Snapshot`].
    pub fn snapshot(self, snapshot: Snapshot) -> Self {
        Self { snapshot, ..self }
    }

    /// See [`Start`].
    pub fn start(self, start: Start) -> Self {
        Self { start, ..self }
    }

    /// See [`Update`].
    pub fn update(self, update: Update) -> Self {
        Self { update, ..self }
    }

    /// See [`StepSchedule`].
    pub fn schedule(self, schedule: StepSchedule) -> Self {
        Self { schedule, ..self }
    }

    /// See [`Sampling`].
    pub fn sampling(self, sampling: Sampling) -> Self {
        Self { sampling, ..self }
    }

    /// See [`EpochLength`].
    pub fn epoch_length(self, epoch_length: EpochLength) -> Self {
        Self { epoch_length, ..self }
    }

    /// Averages this many rows in each step, at most n. An epoch draws as many rows as before.
    pub fn batch(self, batch: usize) -> Self {
        Self { batch, ..self }
    }

    /// Starts each epoch further along the previous epoch's move, by this fraction of it in
    /// \[0, 1). An epoch that follows a rise in the objective goes without.
    pub fn momentum(self, momentum: f64) -> Self {
        Self { momentum, ..self }
    }

    /// The epochs on a linear problem, one for each call of `advance`.
    pub(crate) fn epochs<'a, M: Rows, L: Loss, P>(
        &self,
        problem: &'a Problem<'_, M, L, P>,
        task: &'a Task<'a>,
        seed: u64,
    ) -> Result<impl Method<Sweep> + use<'a, M, L, P>, SolveError> {
        let data = (problem.matrix, One(&problem.loss));
        Ok(outer::Epochs::new(*self, linear::LinearSteps::new(self, data, task, seed)?))
    }

    fn solve_classes(
        &self,
        task: &Task<'_>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        let steps = linear::LinearSteps::new(self, (Copied::new(task), task), task, control.seed)?;
        task.solve_multinomial(&mut outer::Epochs::new(*self, steps), control)
    }

    fn validate(&self) -> Result<(), SolveError> {
        require_positive("the step", self.step.unwrap_or(1.0))?;
        require(self.batch > 0, "the batch size", 0.0, "at least 1")?;
        require((0.0..1.0).contains(&self.momentum), "the momentum", self.momentum, "in [0, 1)")?;
        if let StepSchedule::Growing(alpha) = self.schedule {
            require(alpha > 0.0 && alpha <= 1.0, "the growing step's alpha", alpha, "in (0, 1]")?;
        }
        match self.epoch_length {
            EpochLength::Fixed(multiple) | EpochLength::Growing(multiple) => {
                require_positive("the epoch length", multiple)
            }
            EpochLength::Adaptive | EpochLength::PlusPlus => Ok(()),
        }
    }

    fn variant(&self) -> Variant {
        match (self.snapshot, self.start) {
            (Snapshot::Last, _) => Variant::Svrg,
            (_, Start::Snapshot) => Variant::ProxSvrg,
            (_, Start::Last) => Variant::VrSgd,
        }
    }
}

impl crate::sealed::Sealed for Svrg {}

impl Solver for Svrg {
    fn solve<M: Rows, L: Loss, P: Penalty>(
        &self,
        problem: &Problem<'_, M, L, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        self.validate()?;
        let task = Task::new(problem, &control)?;
        task.solve(&mut self.epochs(problem, &task, control.seed)?, control)
    }
}

impl MultinomialSolver for Svrg {
    fn solve_multinomial<M: Rows, P: Penalty>(
        &self,
        problem: &MultinomialProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        self.validate()?;
        self.solve_classes(&problem.task(&control)?, control)
    }
}
