#![doc = include_str!("../README.md")]

#[macro_use]
mod tuning;

mod algebra;
mod auto;
mod control;
mod error;
mod methods;
mod problem;
mod proof;
#[doc(hidden)]
pub mod sharded;
mod solution;
#[cfg(test)]
mod testing;

pub use auto::Auto;
#[doc(hidden)]
pub use auto::state;
pub use control::Control;
pub use error::SolveError;
pub use methods::full_gradient::{Fista, ProximalGradient};
pub use methods::incremental::{Catalyst, LooplessSvrg, Saga, Sarah, Sgd};
pub use methods::katyusha::{Katyusha, ShortStep};
pub use methods::sdca::Sdca;
pub use methods::shared::sampling::Sampling;
pub use methods::shared::settings::Update;
pub use methods::smoothing::Smoothing;
pub use methods::stochastic::{Epoch, Stochastic, StochasticMethod};
pub use methods::svrg::{EpochLength, Snapshot, Start, StepSchedule, Svrg};
pub use problem::Problem;
pub use problem::datafit::Kink;
pub use problem::finite_sum::FiniteSum;
pub use problem::kinked::{HingeProblem, KinkProblem};
pub use problem::multinomial::{MultinomialProblem, MultinomialSolution, MultinomialSolver};
pub use solution::{Cause, Check, Report, Solution, Stop};
#[cfg(feature = "faer")]
pub use vr_core::FaerView;
pub use vr_core::{ColumnMajorView, CscView, CsrView, DenseView, ElasticNet, Loss, Penalty, Rows};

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
    pub trait Sealed {
        /// `Auto` has its own ways with a kink.
        fn is_auto(&self) -> bool {
            false
        }
    }
}
