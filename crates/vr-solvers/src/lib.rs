#![doc = include_str!("../README.md")]

mod auto;
mod cholesky;
mod conjugate_gradients;
mod control;
mod draws;
mod driver;
mod error;
mod finite_sum;
mod full_gradient;
mod hinge;
mod history;
mod incremental;
mod iterate;
mod katyusha;
mod linear;
mod multinomial;
mod problem;
mod sampling;
mod settings;
#[doc(hidden)]
pub mod sharded;
mod solution;
mod steps;
mod stochastic;
mod svrg;
#[cfg(test)]
mod testing;
mod vector;
mod workers;

pub use auto::Auto;
pub use control::Control;
pub use error::SolveError;
pub use finite_sum::FiniteSum;
pub use full_gradient::{Fista, ProximalGradient};
pub use hinge::{HingeProblem, Smoothing};
pub use incremental::{Catalyst, LooplessSvrg, Saga, Sarah, Sgd};
pub use katyusha::{Katyusha, ShortStep};
pub use multinomial::{MultinomialProblem, MultinomialSolution, MultinomialSolver};
pub use problem::Problem;
pub use sampling::Sampling;
pub use settings::Update;
pub use solution::{Cause, Check, Report, Solution, Stop};
pub use stochastic::{Epoch, Stochastic, StochasticMethod};
pub use svrg::{EpochLength, Snapshot, Start, StepSchedule, Svrg};
#[cfg(feature = "faer")]
pub use vr_core::FaerView;
pub use vr_core::{CsrView, DenseView, ElasticNet, Loss, Penalty, Rows};

/// A method for fitting a [`Problem`].
pub trait Solver: sealed::Sealed {
    /// Fits `problem`. A spent budget or a cancelled fit still gives the best point so far.
    ///
    /// # Errors
    /// If a setting is out of range, the data overflows, or the method diverges.
    fn solve<M: Rows, L: Loss, P: Penalty>(
        &self,
        problem: &Problem<'_, M, L, P>,
        control: Control<'_>,
    ) -> Result<Solution, SolveError>;
}

mod sealed {
    #[allow(unreachable_pub, reason = "a public trait's supertrait must be public")]
    pub trait Sealed {}
}
