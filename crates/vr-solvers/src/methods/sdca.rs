//! Stochastic dual coordinate ascent, as published. `auto` runs a tuned form of the same steps.

use vr_core::{Loss, Penalty, Rows};

use crate::auto::dual::DualAscent;
use crate::methods::shared::sampling::require_bounded_curvature;
use crate::problem::task::Task;
use crate::{
    Control, MultinomialProblem, MultinomialSolution, MultinomialSolver, Problem, Solution,
    SolveError, Solver,
};

/// SDCA (Shalev-Shwartz and Zhang, 2013 and 2016). Each step maximises the dual in one sample's
/// variable, so there is no step size. An epoch visits every row once, in a random order.
///
/// Every column needs an L2 term, and a multinomial problem may have no other. The dual has no place
/// for an intercept, which is fitted by the method of multipliers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sdca;

impl Sdca {
    /// The published method.
    pub fn new() -> Self {
        Self
    }
}

fn ascent<'a>(task: &'a Task<'a>, control: &Control<'_>) -> Result<DualAscent<'a>, SolveError> {
    require_bounded_curvature(task)?;
    let what = if !task.columns.all(|column| column.l2() > 0.0) {
        "sdca needs an L2 term on every column, and no groups; auto and vr-sgd do not"
    } else if task.lines.scores > 1 && !task.columns.are_smooth() {
        "with many classes, sdca takes no L1 term and no bounds; auto and vr-sgd do"
    } else {
        return DualAscent::new(task, control, false).ok_or(SolveError::Magnitude);
    };
    Err(SolveError::Unsupported { what })
}

impl crate::sealed::Sealed for Sdca {}

impl Solver for Sdca {
    fn solve<M: Rows, L: Loss, P: Penalty>(
        &self,
        problem: &Problem<'_, M, L, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        let task = Task::new(problem, &control)?;
        task.solve(&mut ascent(&task, &control)?, control)
    }
}

impl MultinomialSolver for Sdca {
    fn solve_multinomial<M: Rows, P: Penalty>(
        &self,
        problem: &MultinomialProblem<'_, M, P>,
        control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        let task = problem.task(&control)?;
        task.solve_multinomial(&mut ascent(&task, &control)?, control)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use vr_core::{ElasticNet, Random};
    use vr_losses::{Logistic, Squared};

    use super::*;
    use crate::algebra::vector;
    use crate::testing::{Table, assert_same_weights, seeded};

    const EPOCHS: usize = 3;
    /// The stream that shuffles the rows.
    const ORDER_STREAM: u64 = 2;

    /// Prox-SDCA with its Option I, where θᵢ is minus the paper's αᵢ. Bisection finds each step.
    fn plain(table: &Table, loss: &dyn Loss, (l1, l2): (f64, f64), seed: u64) -> Vec<Vec<f64>> {
        let (n, d) = (table.rows.len(), table.rows[0].len());
        let weights = table.relative_weights().unwrap_or(vec![1.0; n]);
        let primal = |thetas: &[f64]| {
            let slope =
                |j: usize| -(0..n).map(|i| weights[i] * thetas[i] * table.rows[i][j]).sum::<f64>();
            Vec::from_iter((0..d).map(|j| vector::soft_threshold(slope(j) / n as f64, l1) / l2))
        };
        let (mut thetas, mut random) = (vec![0.0; n], Random::stream(seed, ORDER_STREAM));
        let epoch = |_| {
            let mut order = Vec::from_iter(0..n);
            random.shuffle(&mut order);
            for i in order {
                let row = &table.rows[i];
                let margin = vector::dot(row, &primal(&thetas));
                let response = weights[i] * vector::dot(row, row) / (l2 * n as f64);
                let (mut low, mut high) = (-1e3, 1e3);
                for _ in 0..80 {
                    let theta = 0.5 * (low + high);
                    let moved = margin - response * (theta - thetas[i]);
                    let is_too_low = theta < loss.derivative(moved, table.targets[i]);
                    *(if is_too_low { &mut low } else { &mut high }) = theta;
                }
                thetas[i] = low;
            }
            primal(&thetas)
        };
        (0..EPOCHS).map(epoch).collect()
    }

    proptest! {
        #![proptest_config(seeded(30))]

        #[test]
        fn tuned_equals_plain(
            seed in 0..1000_u64,
            logistic in any::<bool>(),
            l1 in prop_oneof![Just(0.0), 1e-3..2e-2],
            l2 in 1e-2..0.5,
        ) {
            let table = Table { intercept: false, ..Table::random(seed, 20, 8, 0.4) };
            let loss: &dyn Loss = if logistic { &Logistic } else { &Squared };
            let terms = (loss, &ElasticNet::new(l1, l2).unwrap() as &dyn Penalty);
            let tuned = table.checked_weights(&table.sparse().view(), terms, &Sdca, (seed, EPOCHS as f64));
            assert_eq!(tuned.len(), EPOCHS);
            assert_same_weights(&tuned, &plain(&table, loss, (l1, l2), seed), false);
        }
    }
}
