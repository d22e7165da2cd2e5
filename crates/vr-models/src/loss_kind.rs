//! The losses that a model file can name.

use std::fmt;
use std::sync::Arc;

use vr_losses::{
    Gamma, Huber, Logistic, Loss, Poisson, SmoothHinge, Squared, SquaredEpsilonInsensitive,
    SquaredHinge, TargetRange, Tweedie,
};
use vr_solvers::Kink;

use crate::datafit::Datafit;
use crate::error::{Result, require};

/// The loss of a margin `z` and a label `y`. Classifiers see `y` as −1 or +1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LossKind {
    /// ln(1 + exp(−yz)).
    Logistic,
    /// (z − y)²/2.
    Squared,
    /// max(0, 1 − yz)².
    SquaredHinge,
    /// The hinge, with its corner rounded over this width.
    SmoothHinge(f64),
    /// max(0, 1 − yz).
    Hinge,
    /// Squared for residuals up to this size, and linear beyond.
    Huber(f64),
    /// Half the Poisson deviance at the mean eᶻ, for counts.
    Poisson,
    /// Half the Gamma deviance at the mean eᶻ, for positive amounts.
    Gamma,
    /// Half the Tweedie deviance at the mean eᶻ. This power is from 1, which is Poisson, to 2, which
    /// is Gamma.
    Tweedie(f64),
    /// The pinball loss of this quantile, which is between 0 and 1.
    Quantile(f64),
    /// max(0, |z − y| − ε), with this ε.
    EpsilonInsensitive(f64),
    /// max(0, |z − y| − ε)², with this ε.
    SquaredEpsilonInsensitive(f64),
}

impl LossKind {
    /// Whether the labels are classes.
    pub fn is_classifier(self) -> bool {
        matches!(self, Self::Logistic | Self::SquaredHinge | Self::SmoothHinge(_) | Self::Hinge)
    }

    /// The labels that a regression takes.
    pub fn target_range(self) -> TargetRange {
        self.datafit().map_or(TargetRange::Any, |datafit| datafit.target_range())
    }

    /// The exposures that a prediction takes. Only a log link gives one of 0 a meaning: a mean of 0.
    pub fn exposure_range(self) -> TargetRange {
        if self.power().is_some() { TargetRange::NonNegative } else { TargetRange::Positive }
    }

    /// The Tweedie power of a loss with a log link.
    pub(crate) fn power(self) -> Option<f64> {
        match self {
            Self::Poisson => Some(1.0),
            Self::Gamma => Some(2.0),
            Self::Tweedie(power) => Some(power),
            _ => None,
        }
    }

    /// What a regressor predicts at this margin.
    pub fn mean(self, margin: f64) -> f64 {
        if self.power().is_some() { vr_core::elementary::exp(margin) } else { margin }
    }

    pub(crate) fn datafit(self) -> Result<Datafit> {
        Ok(match self {
            Self::Logistic => Datafit::smooth(Logistic),
            Self::Squared => Datafit::smooth(Squared),
            Self::SquaredHinge => Datafit::smooth(SquaredHinge),
            Self::SmoothHinge(width) => Datafit::smooth(SmoothHinge::new(width)?),
            Self::Hinge => Datafit::kink(Kink::Hinge)?,
            Self::Huber(delta) => Datafit::smooth(Huber::new(delta)?),
            Self::Poisson | Self::Tweedie(1.0) => Datafit::smooth(Poisson),
            Self::Gamma | Self::Tweedie(2.0) => Datafit::smooth(Gamma),
            Self::Tweedie(power) => {
                require((1.0..=2.0).contains(&power), "the Tweedie power", power, "from 1 to 2")?;
                Datafit::smooth(Tweedie::new(power)?)
            }
            Self::Quantile(level) => Datafit::kink(Kink::Quantile(level))?,
            Self::EpsilonInsensitive(epsilon) => Datafit::kink(Kink::EpsilonInsensitive(epsilon))?,
            Self::SquaredEpsilonInsensitive(epsilon) => {
                Datafit::smooth(SquaredEpsilonInsensitive::new(epsilon)?)
            }
        })
    }

    /// The loss itself, unless it has a kink. The Python package gives it to the sharded solver.
    #[doc(hidden)]
    pub fn smooth_loss(self) -> Result<Option<Arc<dyn Loss + Send>>> {
        Ok(if let Datafit::Smooth(loss) = self.datafit()? { Some(loss) } else { None })
    }

    /// The number that the variant holds, if any.
    pub fn parameter(self) -> Option<f64> {
        match self {
            Self::SmoothHinge(value)
            | Self::Huber(value)
            | Self::Tweedie(value)
            | Self::Quantile(value)
            | Self::EpsilonInsensitive(value)
            | Self::SquaredEpsilonInsensitive(value) => Some(value),
            _ => None,
        }
    }

    /// The inverse of `Display` and [`parameter`](Self::parameter).
    #[doc(hidden)]
    pub fn from_parts(name: &str, parameter: Option<f64>) -> Option<Self> {
        Self::all(parameter).find(|loss| loss.to_string() == name)
    }

    /// Every loss without a parameter and, given one, every other.
    #[doc(hidden)]
    pub fn all(parameter: Option<f64>) -> impl Iterator<Item = Self> {
        let plain = [
            Self::Logistic,
            Self::Squared,
            Self::SquaredHinge,
            Self::Hinge,
            Self::Poisson,
            Self::Gamma,
        ];
        let with_parameter = [
            Self::SmoothHinge,
            Self::Huber,
            Self::Tweedie,
            Self::Quantile,
            Self::EpsilonInsensitive,
            Self::SquaredEpsilonInsensitive,
        ];
        plain.into_iter().chain(with_parameter.into_iter().filter_map(move |f| parameter.map(f)))
    }
}

impl fmt::Display for LossKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Logistic => "logistic",
            Self::Squared => "squared",
            Self::SquaredHinge => "squared-hinge",
            Self::SmoothHinge(_) => "smooth-hinge",
            Self::Hinge => "hinge",
            Self::Huber(_) => "huber",
            Self::Poisson => "poisson",
            Self::Gamma => "gamma",
            Self::Tweedie(_) => "tweedie",
            Self::Quantile(_) => "quantile",
            Self::EpsilonInsensitive(_) => "epsilon-insensitive",
            Self::SquaredEpsilonInsensitive(_) => "squared-epsilon-insensitive",
        })
    }
}
