//! Stochastic estimates of the gradient of a linear model's mean loss.
//!
//! The gradient of sample i's loss is its row `aᵢ` times one number, the loss's derivative. So every
//! estimate here has the form `base + scale·aᵢ`. The loop holds the vector `base`, and an
//! [`Estimator`] deals only in numbers. That lets one estimator serve dense rows, lazy sparse steps
//! and many classes.
//!
//! `vr-solvers` runs these estimators. [`StochasticGradient`] runs them in a loop of your own:
//!
//! ```
//! use vr_core::estimator::{StochasticGradient, Svrg};
//! use vr_core::{DenseView, ElasticNet, Penalty, Random};
//! # struct Squared;
//! # impl vr_core::Loss for Squared {
//! #     fn value(&self, z: f64, y: f64) -> f64 { 0.5 * (z - y) * (z - y) }
//! #     fn derivative(&self, z: f64, y: f64) -> f64 { z - y }
//! #     fn curvature(&self, _: f64, _: f64) -> f64 { 1.0 }
//! #     fn smoothness(&self) -> f64 { 1.0 }
//! #     fn conjugate(&self, u: f64, y: f64) -> f64 { u * (y + 0.5 * u) }
//! # }
//!
//! let matrix = DenseView::new(2, 2, &[1.0, 0.0, 0.0, 1.0])?;
//! let mut gradient = StochasticGradient::new(&matrix, &[3.0, 0.5], Squared, Svrg::new())?;
//! let (lasso, step) = (ElasticNet::lasso(0.5)?, 0.3);
//! let (mut weights, mut random) = ([0.0; 2], Random::new(1));
//! for _epoch in 0..60 {
//!     gradient.anchor(&weights)?;
//!     for _ in 0..4 {
//!         let estimate = gradient.estimate(&weights, random.below(2))?;
//!         weights.iter_mut().zip(estimate).for_each(|(w, g)| *w -= step * g);
//!         lasso.prox(&mut weights, step);
//!     }
//! }
//! assert!((weights[0] - 2.0).abs() < 1e-9 && weights[1] == 0.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod published;
mod stochastic_gradient;

pub use published::{Saga, Sarah, Sgd, Svrg};
pub use stochastic_gradient::{ShapeError, StochasticGradient};

/// A rule that turns the drawn sample's loss derivative into an estimate of the gradient.
///
/// The base of the estimates is 0 at first, and the full gradient after [`anchor`](Self::anchor).
pub trait Estimator {
    /// The loop has taken a full gradient. `derivatives` are the terms of it, by [`Term::slot`].
    fn anchor(&mut self, _derivatives: &[f64]) {}

    /// The multiples of the drawn row that make the estimate.
    fn estimate(&mut self, term: Term) -> Estimate;

    /// Whether a full gradient becomes its base. If not, a loop ignores requests for one.
    fn takes_anchors(&self) -> bool {
        true
    }

    /// Whether it reads [`Term::previous`], which doubles the cost of a draw.
    fn is_recursive(&self) -> bool {
        false
    }

    /// A hint that `slot` will be drawn soon.
    #[inline(always)]
    fn prefetch(&self, _slot: usize) {}
}

/// What an [`Estimator`] learns of a drawn sample. With many classes it gets one for each.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Term {
    /// A small number that stands for the sample, and for the class if there are many.
    pub slot: usize,
    /// The loss's derivative at the current weights.
    pub derivative: f64,
    /// The derivative at the weights one step earlier, for a recursive estimator. Otherwise 0.
    pub previous: f64,
    /// The sample's share of the mean loss: 1/n unless samples have weights.
    pub share: f64,
    /// What makes this draw's gradient unbiased: 1, except in a mini-batch or by importance.
    pub factor: f64,
}

impl Term {
    /// One uniform draw of sample `slot` from `n` of equal weight.
    #[inline(always)]
    pub fn new(slot: usize, n: usize, derivative: f64) -> Self {
        Self { slot, derivative, previous: 0.0, share: 1.0 / n as f64, factor: 1.0 }
    }
}

/// The estimate `base + (lasting + once)·aᵢ`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The multiple of the row that stays in the base.
    pub lasting: f64,
    /// The multiple that counts for this step only.
    pub once: f64,
}
