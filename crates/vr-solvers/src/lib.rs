#![doc = include_str!("../README.md")]

mod auto;
mod certificate;
mod cholesky;
mod conjugate_gradients;
mod control;
mod costs;
mod datafit;
mod design;
mod draws;
mod driver;
mod dual_step;
mod error;
mod finite_sum;
mod full_gradient;
mod gram;
mod incremental;
mod iterate;
mod katyusha;
mod kink_problem;
mod linear;
mod lines;
mod multi_target;
mod multinomial;
mod panel;
mod penalty;
mod problem;
mod sampling;
mod sdca;
mod settings;
#[doc(hidden)]
pub mod sharded;
mod sketch;
mod slack;
mod smoothing;
mod solution;
mod steps;
mod stochastic;
mod svrg;
#[cfg(test)]
mod testing;
mod vector;
mod workers;

pub use auto::Auto;
#[doc(hidden)]
pub use auto::ScaledAuto;
pub use control::Control;
pub use datafit::Kink;
pub use error::SolveError;
pub use finite_sum::FiniteSum;
pub use full_gradient::{Fista, ProximalGradient};
pub use incremental::{Catalyst, LooplessSvrg, Saga, Sarah, Sgd};
pub use katyusha::{Katyusha, ShortStep};
pub use kink_problem::{HingeProblem, KinkProblem};
#[doc(hidden)]
pub use multi_target::MultiTargetProblem;
pub use multinomial::{MultinomialProblem, MultinomialSolution, MultinomialSolver};
pub use problem::Problem;
pub use sampling::Sampling;
pub use sdca::Sdca;
pub use settings::Update;
pub use smoothing::Smoothing;
pub use solution::{Cause, Check, Report, Solution, Stop};
pub use stochastic::{Epoch, Stochastic, StochasticMethod};
pub use svrg::{EpochLength, Snapshot, Start, StepSchedule, Svrg};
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
        /// The solver, if it is `Auto`, which has its own ways with a kink.
        fn as_auto(&self) -> Option<crate::ScaledAuto<'_>> {
            None
        }
    }
}
