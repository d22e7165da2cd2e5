use vr_core::elementary::soft_threshold;

use crate::{Loss, LossError, require};

/// max(0, |z − y| − ε)², the loss of LIBLINEAR's default support vector regression.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SquaredEpsilonInsensitive {
    epsilon: f64,
}

impl SquaredEpsilonInsensitive {
    /// The loss that ignores residuals up to `epsilon`.
    ///
    /// # Errors
    /// If ε is negative or not finite.
    pub fn new(epsilon: f64) -> Result<Self, LossError> {
        let holds = (0.0..=f64::MAX).contains(&epsilon);
        Ok(Self { epsilon: require(holds, "epsilon", epsilon, "finite and at least 0")? })
    }

    /// ε.
    pub fn epsilon(&self) -> f64 {
        self.epsilon
    }
}

impl Loss for SquaredEpsilonInsensitive {
    #[inline(always)]
    fn value(&self, z: f64, y: f64) -> f64 {
        let excess = soft_threshold(z - y, self.epsilon);
        excess * excess
    }

    #[inline(always)]
    fn derivative(&self, z: f64, y: f64) -> f64 {
        2.0 * soft_threshold(z - y, self.epsilon)
    }

    #[inline(always)]
    fn curvature(&self, z: f64, y: f64) -> f64 {
        if (z - y).abs() < self.epsilon { 0.0 } else { 2.0 }
    }

    fn smoothness(&self) -> f64 {
        2.0
    }

    #[inline(always)]
    fn conjugate(&self, u: f64, y: f64) -> f64 {
        u * (0.25 * u + y) + self.epsilon * u.abs()
    }
}
