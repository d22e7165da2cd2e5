use vr_core::elementary::{exp, ln, x_ln_x};

use crate::deviance::above_tangent;
use crate::{Loss, LossError, TargetRange, require};

/// Half the Tweedie deviance of power p at the mean μ = eᶻ. It fits amounts that are often exactly 0.
///
/// With a = 2 − p and b = p − 1, it is μᵃ/a + y·μ⁻ᵇ/b − yᵃ/ab.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tweedie {
    power: f64,
}

impl Tweedie {
    /// The loss whose variance grows as the mean to this `power`.
    ///
    /// # Errors
    /// Unless it is between 1 and 2. The ends are [`Poisson`](crate::Poisson) and
    /// [`Gamma`](crate::Gamma).
    pub fn new(power: f64) -> Result<Self, LossError> {
        let holds = 1.0 < power && power < 2.0;
        Ok(Self { power: require(holds, "the Tweedie power", power, "between 1 and 2")? })
    }

    /// p.
    pub fn power(&self) -> f64 {
        self.power
    }

    #[inline(always)]
    fn exponents(&self) -> (f64, f64) {
        (2.0 - self.power, self.power - 1.0)
    }

    /// μᵃ and y·μ⁻ᵇ.
    #[inline(always)]
    fn terms(&self, z: f64, y: f64) -> (f64, f64) {
        let (a, b) = self.exponents();
        let falling = y * exp(-b * z);
        (exp(a * z), if y > 0.0 { falling } else { 0.0 })
    }
}

impl Loss for Tweedie {
    #[inline(always)]
    fn value(&self, z: f64, y: f64) -> f64 {
        let ((a, b), (rising, falling)) = (self.exponents(), self.terms(z, y));
        let (excess, power_of_y) = (z - ln(y), exp(a * ln(y)));
        let base = if y > 0.0 { power_of_y } else { 0.0 };
        above_tangent(base, rising, a * excess) * a.recip()
            + above_tangent(base, falling, -b * excess) * b.recip()
    }

    #[inline(always)]
    fn derivative(&self, z: f64, y: f64) -> f64 {
        let (rising, falling) = self.terms(z, y);
        rising - falling
    }

    #[inline(always)]
    fn curvature(&self, z: f64, y: f64) -> f64 {
        let ((a, b), (rising, falling)) = (self.exponents(), self.terms(z, y));
        a * rising + b * falling
    }

    fn smoothness(&self) -> f64 {
        f64::INFINITY
    }

    #[inline(always)]
    fn conjugate(&self, u: f64, y: f64) -> f64 {
        let (a, b) = self.exponents();
        if y == 0.0 {
            return if u >= 0.0 { (x_ln_x(u) - u) / a } else { f64::INFINITY };
        }
        // The supremum is where the derivative is u.
        let slope = u * exp(-a * ln(y));
        let excess = if u >= 0.0 { root(a, b, slope) } else { -root(b, a, -slope) };
        let z = ln(y) + excess;
        u * z - self.value(z, y)
    }

    fn target_range(&self) -> TargetRange {
        TargetRange::NonNegative
    }
}

/// The t at which exp(at) − exp(−bt) is `slope`, which is at least 0.
///
/// This is Newton's method on at − ln(slope + exp(−bt)). That is concave, so the steps rise to the root.
fn root(a: f64, b: f64, slope: f64) -> f64 {
    /// A step far from the root is about 1, and the rounding of `a` keeps such roots below 40.
    const MAX_STEPS: usize = 60;
    /// The step after one this small, and the conjugate's error, would be its square or less.
    const SETTLED: f64 = 1e-6;
    let mut t = (ln(slope) / a).max(0.0);
    for _ in 0..MAX_STEPS {
        let falling = exp(-b * t);
        let step = (ln(slope + falling) - a * t) / (a + b * falling / (slope + falling));
        t += step;
        if step <= SETTLED {
            break;
        }
    }
    t
}
