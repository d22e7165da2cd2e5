//! A loss with a kink, by smoothing that is tightened in stages.

mod stages;
mod stretch;

use vr_core::{Loss, Penalty, Rows};

pub(crate) use self::stages::Stages;
use crate::auto::state::State;
use crate::problem::task::Task;
use crate::{Control, HingeProblem, KinkProblem, Problem, Solution, SolveError, Solver};

/// Fits a loss with a kink by any solver: it rounds the kink, and tightens the rounding each time
/// that the solver has caught up. Objectives and gaps are those of the true loss.
/// [`Auto`](crate::Auto) solves the kink itself where that is faster.
///
/// ```
/// use vr_solvers::{Auto, Control, DenseView, ElasticNet, HingeProblem, Smoothing};
///
/// let matrix = DenseView::new(2, 1, &[-2.0, 2.0])?;
/// let problem = HingeProblem::new(&matrix, &[-1.0, 1.0], ElasticNet::ridge(1.0)?)?;
/// let solution = Smoothing::new(Auto::new()).solve(&problem, Control::new())?;
///
/// // Both rows end on the margin.
/// assert!(solution.converged() && (solution.weights()[0] - 0.5).abs() < 1e-5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Smoothing<S> {
    solver: S,
}

impl<S: Solver> Smoothing<S> {
    /// Runs `solver` on each stage.
    pub fn new(solver: S) -> Self {
        Self { solver }
    }

    /// Fits `problem`. The control's observer is called between stages, and within 100 passes.
    ///
    /// # Errors
    /// As [`Solver::solve`].
    pub fn solve<M: Rows, P: Penalty>(
        &self,
        problem: &HingeProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        self.solve_kink(&problem.0, control)
    }

    /// As [`solve`](Self::solve), for any kink.
    ///
    /// # Errors
    /// As [`Solver::solve`].
    pub fn solve_kink<M: Rows, P: Penalty>(
        &self,
        KinkProblem(problem): &KinkProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        let parts = problem.parts(&problem.loss);
        if self.solver.is_auto() {
            let task = Task::unpenalised(parts, &control);
            return State::solve_once(task, &problem.penalty, false, control)
                .map(Solution::from_point);
        }
        let task = Task::assemble(parts, &problem.penalty, &control)?;
        let Problem { matrix, targets, sample_weights, intercept, .. } = *problem;
        let solve = |loss: &dyn Loss, offsets: &[f64], control: Control<'_>| {
            let by_row = task.spread_over_rows(offsets);
            let (penalty, offsets) = (task.penalty, Some(&by_row[..]));
            let stage =
                Problem { matrix, targets, sample_weights, offsets, loss, penalty, intercept };
            let (mut point, intercept, report) = self.solver.solve(&stage, control)?.into_parts();
            point.push(intercept);
            Ok((point, report))
        };
        task.solve(&mut Stages::new(&task, problem.loss, Box::new(solve), &control), control)
    }
}

impl Task<'_> {
    /// One number a row of the matrix, from one a sample.
    fn spread_over_rows(&self, values: &[f64]) -> Vec<f64> {
        let mut by_row = vec![0.0; self.design.height()];
        values
            .iter()
            .enumerate()
            .for_each(|(i, &value)| by_row[self.samples.row(i) as usize] = value);
        by_row
    }
}
