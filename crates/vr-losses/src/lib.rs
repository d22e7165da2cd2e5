#![doc = include_str!("../README.md")]

mod deviance;
mod gamma;
mod huber;
mod logistic;
mod poisson;
mod smooth_hinge;
mod squared;
mod squared_epsilon_insensitive;
mod squared_hinge;
mod tweedie;

pub use gamma::Gamma;
pub use huber::Huber;
pub use logistic::Logistic;
pub use poisson::Poisson;
pub use smooth_hinge::SmoothHinge;
pub use squared::Squared;
pub use squared_epsilon_insensitive::SquaredEpsilonInsensitive;
pub use squared_hinge::SquaredHinge;
pub use tweedie::Tweedie;
pub use vr_core::{Loss, TargetRange};

/// A loss's parameter was out of range.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{name} is {value}; it must be {expected}")]
pub struct LossError {
    name: &'static str,
    value: f64,
    expected: &'static str,
}

fn require(
    holds: bool,
    name: &'static str,
    value: f64,
    expected: &'static str,
) -> Result<f64, LossError> {
    if holds { Ok(value) } else { Err(LossError { name, value, expected }) }
}

fn positive(name: &'static str, value: f64) -> Result<f64, LossError> {
    require(value.is_normal() && value > 0.0, name, value, "finite and above 0")
}
