//! Several targets in one fit.

use vr_core::{Loss, Penalty, Rows};

use crate::algebra::lines::Lines;
use crate::error::require;
use crate::problem::range_of;
use crate::problem::task::{Parts, Samples, Task};
use crate::{Control, Problem, SolveError};

/// The sum of one [`Problem`] for each of several targets, on the same matrix.
/// It serves `vr-models`, and is no part of the stable interface.
///
/// ```
/// use vr_losses::Squared;
/// use vr_solvers::{Control, DenseView, ElasticNet, MultiTargetProblem, ScaledAuto};
///
/// // The multi-task Lasso: the second column is dropped for both targets.
/// let matrix = DenseView::new(3, 2, &[1.0, 0.1, 2.0, -0.1, 3.0, 0.0])?;
/// let targets = [1.0, -2.0, 2.0, -4.0, 3.0, -6.0];
/// let problem = MultiTargetProblem::new(&matrix, &targets, 2, Squared, ElasticNet::lasso(0.1)?)?;
/// let problem = problem.with_grouped_targets(true);
/// let solution = ScaledAuto::default().solve_targets(&problem, Control::new())?;
/// assert!(solution.weights().iter().all(|weights| weights[0] != 0.0 && weights[1] == 0.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct MultiTargetProblem<'a, M, L, P> {
    problem: Problem<'a, M, L, P>,
    n_targets: usize,
    groups_targets: bool,
}

impl<'a, M: Rows, L: Loss, P: Penalty> MultiTargetProblem<'a, M, L, P> {
    /// `targets` lists `n_targets` numbers for one row after another.
    ///
    /// # Errors
    /// As [`Problem::new`], or if `n_targets` is 0.
    pub fn new(
        matrix: &'a M,
        targets: &'a [f64],
        n_targets: usize,
        loss: L,
        penalty: P,
    ) -> Result<Self, SolveError> {
        require(n_targets > 0, "the number of targets", 0.0, "at least 1")?;
        let problem = Problem::checked(matrix, targets, n_targets, range_of(&loss), loss, penalty)?;
        Ok(Self { problem, n_targets, groups_targets: false })
    }

    /// Whether to fit an intercept for each target. They are never penalised.
    #[must_use]
    pub fn with_intercept(self, intercept: bool) -> Self {
        Self { problem: self.problem.with_intercept(intercept), ..self }
    }

    /// See [`Problem::with_sample_weights`].
    ///
    /// # Errors
    /// If their number is wrong, one is negative or not finite, or all are 0.
    pub fn with_sample_weights(self, weights: &'a [f64]) -> Result<Self, SolveError> {
        Ok(Self { problem: self.problem.with_sample_weights(weights)?, ..self })
    }

    /// One offset a row, which all of its targets share.
    ///
    /// # Errors
    /// If their number is wrong, or one is not finite.
    pub fn with_offsets(self, offsets: &'a [f64]) -> Result<Self, SolveError> {
        Ok(Self { problem: self.problem.with_offsets(offsets)?, ..self })
    }

    /// As [`MultinomialProblem::with_grouped_classes`](crate::MultinomialProblem::with_grouped_classes).
    #[must_use]
    pub fn with_grouped_targets(self, groups_targets: bool) -> Self {
        Self { groups_targets, ..self }
    }

    /// The targets in lines, whose padding repeats the last target so that the loss accepts it.
    pub(crate) fn padded_targets(&self, control: &Control<'_>) -> Vec<f64> {
        let lines = Lines::new(self.n_targets, control.simd);
        let pad = |row: &'a [f64]| (0..lines.stride).map(move |k| row[k.min(lines.scores - 1)]);
        self.problem.targets.chunks(self.n_targets).flat_map(pad).collect()
    }

    pub(crate) fn task<'t>(
        &'t self,
        targets: &'t [f64],
        control: &Control<'_>,
    ) -> Result<Task<'t>, SolveError> {
        let Problem { matrix, sample_weights, offsets, intercept, .. } = self.problem;
        let parts = Parts {
            matrix,
            datafit: &self.problem.loss,
            penalty: &self.problem.penalty,
            samples: Samples::new(matrix.n_rows(), targets, sample_weights, offsets),
            scores: self.n_targets,
            intercept,
        };
        Task::assemble(parts, control)?.grouping_scores(self.groups_targets)
    }
}
