//! What the stochastic methods share: drawing rows, the loop of steps, and the weights during it.

pub(crate) mod draws;
pub(crate) mod iterate;
pub(crate) mod sampling;
pub(crate) mod settings;
pub(crate) mod steps;
