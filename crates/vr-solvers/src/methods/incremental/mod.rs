//! Named methods that are a [`StochasticMethod`](crate::StochasticMethod): an estimator, and a rule
//! for when to anchor it.

mod catalyst;
mod loopless;
mod saga;
mod sarah;
mod sgd;
#[cfg(test)]
mod tests;

pub use catalyst::Catalyst;
pub use loopless::LooplessSvrg;
pub use saga::Saga;
pub use sarah::Sarah;
pub use sgd::Sgd;

/// Makes the named solver `$name` run `$method`, which starts from its `Default`.
macro_rules! runs {
    ($name:ident, $method:ident) => {
        impl $crate::Solver for $name {
            fn solve<M: vr_core::Rows, L: vr_core::Loss, P: vr_core::Penalty>(
                &self,
                problem: &$crate::Problem<'_, M, L, P>,
                control: $crate::Control<'_>,
            ) -> Result<$crate::Solution, $crate::SolveError> {
                $crate::methods::stochastic::solve(problem, self.0, $method::default(), control)
            }
        }

        impl $crate::MultinomialSolver for $name {
            fn solve_multinomial<M: vr_core::Rows, P: vr_core::Penalty>(
                &self,
                problem: &$crate::MultinomialProblem<'_, M, P>,
                control: $crate::Control<'_>,
            ) -> Result<$crate::MultinomialSolution, $crate::SolveError> {
                $crate::methods::stochastic::solve_multinomial(
                    problem,
                    self.0,
                    $method::default(),
                    control,
                )
            }
        }
    };
}
use runs;
