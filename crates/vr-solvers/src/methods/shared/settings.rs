//! What the named solvers let a user choose: a step and an update rule.

use vr_core::{ColumnPenalty, Penalty};

use crate::error::{require, require_positive};
use crate::methods::shared::sampling::Sampler;
use crate::problem::task::{Columns, Task};
use crate::proof::driver::Safeguard;
use crate::{Sampling, SolveError};

/// How a step takes a smooth penalty. Of a non-smooth one, the L2 term always goes by its gradient
/// and the rest by its prox.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Update {
    /// By its gradient.
    Gradient,
    /// By its prox.
    Prox,
}

impl Update {
    /// The part of the penalty's `l2` that goes by its gradient.
    pub(crate) fn explicit_l2(self, penalty: &dyn Penalty, columns: &Columns) -> f64 {
        if self == Self::Prox && columns.are_smooth() { 0.0 } else { penalty.l2() }
    }
}

/// The least `l2` of any column. Factors and bounds hide it from [`Penalty::l2`].
pub(crate) fn strong_convexity(task: &Task<'_>) -> f64 {
    match &task.columns {
        Columns::Uniform(column) => column.l2().max(task.penalty.l2()),
        Columns::Each(columns) => columns.iter().map(ColumnPenalty::l2).fold(f64::MAX, f64::min),
        Columns::Opaque => task.penalty.l2(),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Settings {
    /// The user's step, times L.
    pub(crate) step: Option<f64>,
    pub(crate) update: Update,
    pub(crate) sampling: Sampling,
    pub(crate) batch: usize,
    /// Whether the default step is known to converge, so that a rise is noise and not divergence.
    pub(crate) is_proven: bool,
}

/// [`Settings`], worked out for one task.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    /// The step, times L.
    pub(crate) multiple: f64,
    pub(crate) step: f64,
    pub(crate) explicit_l2: f64,
    pub(crate) batch: usize,
    pub(crate) safeguard: Safeguard,
}

impl Settings {
    pub(crate) fn new(update: Update) -> Self {
        Self { step: None, update, sampling: Sampling::Uniform, batch: 1, is_proven: true }
    }

    pub(crate) fn plan(
        self,
        task: &Task<'_>,
        default: f64,
        seed: u64,
    ) -> Result<(Plan, Sampler), SolveError> {
        let multiple = self.step.unwrap_or(default);
        require_positive("the step", multiple)?;
        require(self.batch > 0, "the batch size", 0.0, "at least 1")?;
        let batch = self.batch.min(task.n());
        let (sampler, smoothness) = Sampler::with_smoothness(task, self.sampling, batch, seed)?;
        let is_safe = self.is_proven && self.step.is_none();
        let plan = Plan {
            multiple,
            step: multiple / smoothness,
            explicit_l2: self.update.explicit_l2(task.penalty, &task.columns),
            batch,
            safeguard: if is_safe { Safeguard::BacksOff } else { Safeguard::None },
        };
        Ok((plan, sampler))
    }
}

/// Defines a solver type whose options are its [`Settings`], and perhaps one of its own.
macro_rules! named_solver {
    ($(#[$about:meta])* $name:ident $(($own:ty))?, $update:ident, $(#[$about_step:meta])* step) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[must_use]
        pub struct $name($crate::methods::shared::settings::Settings $(, $own)?);

        impl $name {
            #[doc = concat!(
                "The published method, with [`Update::", stringify!($update),
                "`](crate::Update::", stringify!($update), ")."
            )]
            pub fn new() -> Self {
                Self($crate::methods::shared::settings::Settings::new($crate::Update::$update) $(, <$own>::default())?)
            }

            $(#[$about_step])*
            ///
            /// L is as in [`Svrg::step`](crate::Svrg::step).
            pub fn step(mut self, multiple: f64) -> Self {
                self.0.step = Some(multiple);
                self
            }

            /// See [`Update`](crate::Update).
            pub fn update(mut self, update: $crate::Update) -> Self {
                self.0.update = update;
                self
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::new()
            }
        }

        impl $crate::sealed::Sealed for $name {}
    };
}
pub(crate) use named_solver;
