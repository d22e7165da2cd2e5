//! The matrix without its type, so that only the solvers are compiled for each kind of storage.

use std::borrow::Cow;

use vr_core::{Loss, Penalty, Row, Rows};
use vr_data::Matrix;
use vr_solvers::state::{self, RowLoss};
use vr_solvers::{
    Control, KinkProblem, MultinomialProblem, MultinomialSolution, MultinomialSolver, Problem,
    Report, Smoothing, Solution, SolveError, Solver,
};

use crate::SolverKind;

/// A problem for a named solver, apart from its matrix, its loss and its targets.
pub(crate) struct Job<'a> {
    pub(crate) solver: SolverKind,
    pub(crate) penalty: &'a dyn Penalty,
    pub(crate) sample_weights: Option<&'a [f64]>,
    pub(crate) offsets: Option<&'a [f64]>,
    pub(crate) intercept: bool,
}

/// Gives any kind of problem the job's sample weights and intercept.
macro_rules! weighted {
    ($problem:expr, $job:expr) => {{
        let problem = $problem.with_intercept($job.intercept);
        match $job.sample_weights {
            Some(weights) => problem.with_sample_weights(weights)?,
            None => problem,
        }
    }};
}

/// As `weighted`, with the job's offsets too.
macro_rules! shifted {
    ($problem:expr, $job:expr) => {{
        let problem = weighted!($problem, $job);
        match $job.offsets {
            Some(offsets) => problem.with_offsets(offsets)?,
            None => problem,
        }
    }};
}

/// Evaluates `$body` with the job's solver, whatever its type.
macro_rules! with_solver {
    ($job:expr, |$solver:ident| $body:expr) => {
        match $job.solver {
            SolverKind::Auto($solver) => $body,
            SolverKind::Svrg($solver) => $body,
            SolverKind::Katyusha($solver) => $body,
            SolverKind::Saga($solver) => $body,
            SolverKind::Sarah($solver) => $body,
            SolverKind::Sgd($solver) => $body,
            SolverKind::ProximalGradient($solver) => $body,
            SolverKind::Fista($solver) => $body,
            SolverKind::LooplessSvrg($solver) => $body,
            SolverKind::Catalyst($solver) => $body,
            SolverKind::Sdca($solver) => $body,
        }
    };
}

pub(crate) trait Storage: Sync {
    fn erased(&self) -> Result<state::Matrix<'_>, SolveError>;
    fn height(&self) -> usize;
    fn width(&self) -> usize;
    fn n_entries(&self) -> usize;
    fn is_dense(&self) -> bool;
    fn visit(&self, row: usize, visit: &mut dyn FnMut(usize, f64));
    fn dot(&self, row: usize, weights: &[f64]) -> f64;
    fn add_to(&self, row: usize, scale: f64, target: &mut [f64]);

    fn solve(
        &self,
        job: &Job<'_>,
        loss: RowLoss<'_>,
        targets: &[f64],
        control: Control<'_>,
    ) -> Result<Solution, SolveError>;

    fn solve_multinomial(
        &self,
        job: &Job<'_>,
        classes: &[usize],
        n_classes: usize,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError>;
}

impl<M: Rows> Storage for M {
    fn erased(&self) -> Result<state::Matrix<'_>, SolveError> {
        state::Matrix::new(self)
    }

    fn height(&self) -> usize {
        self.n_rows()
    }

    fn width(&self) -> usize {
        self.n_cols()
    }

    fn n_entries(&self) -> usize {
        self.n_stored()
    }

    fn is_dense(&self) -> bool {
        <M::Row<'_> as Row>::DENSE
    }

    fn visit(&self, row: usize, visit: &mut dyn FnMut(usize, f64)) {
        self.row(row).for_each(visit);
    }

    fn dot(&self, row: usize, weights: &[f64]) -> f64 {
        self.row(row).dot(weights)
    }

    fn add_to(&self, row: usize, scale: f64, target: &mut [f64]) {
        self.row(row).add_to(scale, target);
    }

    fn solve(
        &self,
        job: &Job<'_>,
        loss: RowLoss<'_>,
        targets: &[f64],
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        with_solver!(job, |solver| run(solver, self, job, loss, targets, control))
    }

    fn solve_multinomial(
        &self,
        job: &Job<'_>,
        classes: &[usize],
        n_classes: usize,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        let problem =
            weighted!(MultinomialProblem::new(self, classes, n_classes, job.penalty)?, job);
        with_solver!(job, |solver| solver.solve_multinomial(&problem, control))
    }
}

fn run(
    solver: impl Solver,
    matrix: &impl Rows,
    job: &Job<'_>,
    loss: RowLoss<'_>,
    targets: &[f64],
    control: Control<'_>,
) -> Result<Solution, SolveError> {
    match loss {
        RowLoss::Smooth(loss) => {
            solver.solve(&shifted!(Problem::new(matrix, targets, loss, job.penalty)?, job), control)
        }
        RowLoss::Kink(kink) => {
            let problem = shifted!(KinkProblem::new(matrix, targets, kink, job.penalty)?, job);
            Smoothing::new(solver).solve_kink(&problem, control)
        }
    }
}

/// The solvers on a matrix as it is stored. `vr-bench` measures them through this, so that their
/// loops are compiled only once.
#[doc(hidden)]
impl SolverKind {
    /// Without a `loss`, the problem is multinomial and `targets` are classes counted from 0.
    pub fn solve_stored(
        self,
        (matrix, targets): (&Matrix, &[f64]),
        (loss, penalty): (Option<&dyn Loss>, &dyn Penalty),
        intercept: bool,
        control: Control<'_>,
    ) -> Result<Report, SolveError> {
        let job = Job { solver: self, penalty, sample_weights: None, offsets: None, intercept };
        Source::Stored(Cow::Borrowed(matrix)).with(|storage| {
            if let Some(loss) = loss {
                return Ok(storage
                    .solve(&job, RowLoss::Smooth(loss), targets, control)?
                    .into_parts()
                    .2);
            }
            let classes: Vec<usize> = targets.iter().map(|&class| class as usize).collect();
            let n_classes = classes.iter().max().map_or(0, |last| last + 1);
            Ok(storage.solve_multinomial(&job, &classes, n_classes, control)?.into_parts().2)
        })
    }
}

/// A user's view, or a matrix that was read or derived.
pub(crate) enum Source<'a> {
    View(&'a dyn Storage),
    Stored(Cow<'a, Matrix>),
}

impl Source<'_> {
    pub(crate) fn with<R>(&self, work: impl FnOnce(&dyn Storage) -> R) -> R {
        match self {
            Self::View(view) => work(*view),
            Self::Stored(matrix) => match &**matrix {
                Matrix::Dense(matrix) => work(&matrix.view()),
                Matrix::Sparse(matrix) => work(&matrix.view()),
            },
        }
    }

    pub(crate) fn borrowed(&self) -> Source<'_> {
        match self {
            Self::View(view) => Source::View(*view),
            Self::Stored(matrix) => Source::Stored(Cow::Borrowed(matrix)),
        }
    }
}
