//! Multinomial logistic regression.

#[cfg(test)]
mod tests;

use vr_core::{Penalty, Rows};

use crate::algebra::vector;
use crate::error::require_length;
use crate::problem::datafit::Softmax;
use crate::problem::task::{Parts, Samples, Task};
use crate::problem::{check_sample_weights, check_sizes};
use crate::{Control, Report, Solution, SolveError};

/// The objective `Σ sᵢ·(ln Σₖ exp(zᵢₖ) − zᵢ[yᵢ]) / Σ sᵢ + Σₖ penalty(wₖ)`, where `zᵢₖ = aᵢ·wₖ + bₖ`.
///
/// It starts without intercepts `b` and with equal sample weights `s`.
///
/// ```
/// use vr_solvers::{Auto, Control, DenseView, ElasticNet, MultinomialProblem, MultinomialSolver};
///
/// let matrix = DenseView::new(6, 1, &[-2.0, -1.0, -0.5, 0.5, 1.0, 2.0])?;
/// let problem = MultinomialProblem::new(&matrix, &[0, 0, 1, 1, 2, 2], 3, ElasticNet::ridge(0.1)?)?;
/// let solution = Auto::new().solve_multinomial(&problem.with_intercept(true), Control::new())?;
///
/// assert!(solution.converged());
/// assert!(solution.weights()[0][0] < 0.0 && solution.weights()[2][0] > 0.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct MultinomialProblem<'a, M, P> {
    matrix: &'a M,
    /// Each row's class.
    targets: Vec<f64>,
    n_classes: usize,
    sample_weights: Option<&'a [f64]>,
    pub(crate) penalty: P,
    intercept: bool,
    pub(crate) groups_classes: bool,
}

impl<'a, M: Rows, P: Penalty> MultinomialProblem<'a, M, P> {
    /// A problem in which row `i` is of class `classes[i]`, counted from 0.
    ///
    /// # Errors
    /// If there are no rows or fewer than two classes, the sizes disagree, or a class is not below
    /// `n_classes`.
    pub fn new(
        matrix: &'a M,
        classes: &[usize],
        n_classes: usize,
        penalty: P,
    ) -> Result<Self, SolveError> {
        check_sizes(matrix, penalty.n_cols())?;
        require_length("targets", classes.len(), matrix.n_rows())?;
        check_classes(n_classes)?;
        if let Some(row) = classes.iter().position(|&class| class >= n_classes) {
            let expected = "below the number of classes";
            return Err(SolveError::Target { row, value: classes[row] as f64, expected });
        }
        let targets = classes.iter().map(|&class| class as f64).collect();
        let (intercept, groups_classes) = (false, false);
        Ok(Self {
            matrix,
            targets,
            n_classes,
            sample_weights: None,
            penalty,
            intercept,
            groups_classes,
        })
    }

    /// Whether to fit an intercept for each class. They are never penalised.
    #[must_use]
    pub fn with_intercept(self, intercept: bool) -> Self {
        Self { intercept, ..self }
    }

    /// As [`Problem::with_sample_weights`](crate::Problem::with_sample_weights).
    ///
    /// # Errors
    /// If their number is wrong, one is negative or not finite, or all are 0.
    pub fn with_sample_weights(self, weights: &'a [f64]) -> Result<Self, SolveError> {
        check_sample_weights(weights, self.targets.len())?;
        Ok(Self { sample_weights: Some(weights), ..self })
    }

    /// Whether a column's weights for all K classes are one group, so that the L1 term keeps or drops
    /// them together. It becomes `l1·√K·Σⱼ ‖wⱼ‖`, and a group lasso's groups grow likewise.
    ///
    /// Only [`Auto`](crate::Auto) fits such a problem, and the penalty may have no bounds.
    #[must_use]
    pub fn with_grouped_classes(self, groups_classes: bool) -> Self {
        Self { groups_classes, ..self }
    }

    /// The task of a solver that applies the penalty to each class by itself.
    pub(crate) fn task(&self, control: &Control<'_>) -> Result<Task<'_>, SolveError> {
        if self.groups_classes {
            let what = "a penalty that groups the classes needs the solver `auto`";
            return Err(SolveError::Unsupported { what });
        }
        Task::assemble(self.parts(), &self.penalty, control)
    }

    pub(crate) fn parts(&self) -> Parts<'_> {
        let Self { matrix, sample_weights, intercept, n_classes: scores, .. } = *self;
        let samples = Samples::new(self.targets.len(), &self.targets, sample_weights, None);
        Parts { matrix, datafit: &Softmax, samples, scores, intercept }
    }
}

const MAX_CLASSES: usize = 1 << 16;

pub(crate) fn check_classes(count: usize) -> Result<(), SolveError> {
    let is_usable = (2..=MAX_CLASSES).contains(&count);
    crate::error::require(is_usable, "the number of classes", count as f64, "from 2 to 65536")
}

/// A method for fitting a [`MultinomialProblem`].
pub trait MultinomialSolver: crate::sealed::Sealed {
    /// Fits `problem`. The control's observer sees the weights column by column: that of column `j`
    /// and class `k` is at `j * n_classes + k`.
    ///
    /// # Errors
    /// As [`Solver::solve`](crate::Solver::solve), or if a class with an intercept has no rows.
    fn solve_multinomial<M: Rows, P: Penalty>(
        &self,
        problem: &MultinomialProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError>;
}

/// The result of a multinomial fit.
#[derive(Clone, Debug, PartialEq)]
pub struct MultinomialSolution {
    weights: Vec<Vec<f64>>,
    intercepts: Vec<f64>,
    report: Report,
}

impl MultinomialSolution {
    pub(crate) fn from_point(task: &Task<'_>, (point, report): (Vec<f64>, Report)) -> Self {
        /// Lines that stay in cache while every class takes its part.
        const STRETCH: usize = 128;
        let lines = task.lines;
        if lines.scores == 1 {
            let (weights, intercept, report) = Solution::from_point((point, report)).into_parts();
            return Self { weights: vec![weights], intercepts: vec![intercept], report };
        }
        let (table, intercepts) = point.split_at(task.n_weights());
        let mut weights = Vec::from_iter((0..lines.scores).map(|_| Vec::with_capacity(task.d())));
        for stretch in table.chunks(STRETCH * lines.stride) {
            for (class, weights) in weights.iter_mut().enumerate() {
                weights.extend(lines.each(stretch).map(|line| line[class]));
            }
        }
        let mut intercepts = intercepts[..lines.scores].to_vec();
        if task.datafit.is_coupled() {
            let mean = vector::sum(&intercepts) / lines.scores as f64;
            intercepts.iter_mut().for_each(|intercept| *intercept -= mean);
        }
        Self { weights, intercepts, report }
    }

    /// For each class, one weight a column.
    pub fn weights(&self) -> &[Vec<f64>] {
        &self.weights
    }

    /// One intercept a class; all are 0 if none were fitted. Those of a multinomial sum to 0.
    pub fn intercepts(&self) -> &[f64] {
        &self.intercepts
    }

    /// Whether the tolerance was met.
    pub fn converged(&self) -> bool {
        self.report.converged()
    }

    /// The objective, the gap, the passes and the trace.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The weights, the intercepts and the report.
    pub fn into_parts(self) -> (Vec<Vec<f64>>, Vec<f64>, Report) {
        (self.weights, self.intercepts, self.report)
    }
}
