//! What a solver needs to know about a loss.

use crate::Simd;

/// A smooth, convex, non-negative loss of one sample's margin `z` and target `y`.
///
/// Mark the methods `#[inline(always)]` and keep them free of calls, and sweeps run them on vector
/// registers. `&dyn Loss` keeps that speed, since sweeps call it once a block.
pub trait Loss: Sync {
    /// The loss.
    fn value(&self, z: f64, y: f64) -> f64;

    /// The derivative in `z`.
    fn derivative(&self, z: f64, y: f64) -> f64;

    /// The second derivative in `z`; at a kink of the derivative, that of either side.
    fn curvature(&self, z: f64, y: f64) -> f64;

    /// The largest curvature. It is infinite if there is none, as for the Poisson loss.
    fn smoothness(&self) -> f64;

    /// The convex conjugate, the supremum over `z` of `u·z − value(z, y)`. It may be infinite.
    fn conjugate(&self, u: f64, y: f64) -> f64;

    /// Whether the targets are the classes −1 and +1, not any finite number.
    fn is_classifier(&self) -> bool {
        false
    }

    /// The targets at which a regression's loss is defined. A problem refuses the others.
    fn target_range(&self) -> TargetRange {
        TargetRange::Any
    }

    /// Whether the curvature is the same at every margin and target, so that one Hessian serves a whole fit.
    fn is_quadratic(&self) -> bool {
        false
    }

    /// [`derivative`](Self::derivative) and [`curvature`](Self::curvature), sharing their work.
    #[inline(always)]
    fn derivatives(&self, z: f64, y: f64) -> (f64, f64) {
        (self.derivative(z, y), self.curvature(z, y))
    }

    /// Evaluates a block of samples. There is no need to override it.
    fn evaluate_block(&self, simd: Simd, margins: &[f64], targets: &[f64], out: LossBlock<'_>) {
        simd.run_wide(
            #[inline(always)]
            || fill(self, margins, targets, out.values, out.derivatives, out.curvatures),
        );
    }

    /// Replaces each of `duals` by its conjugate. There is no need to override it.
    fn conjugate_block(&self, simd: Simd, duals: &mut [f64], targets: &[f64]) {
        simd.run_wide(
            #[inline(always)]
            || {
                for (u, &y) in duals.iter_mut().zip(targets) {
                    *u = self.conjugate(*u, y);
                }
            },
        );
    }
}

/// The targets that a loss takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TargetRange {
    /// Every finite number.
    Any,
    /// Those from 0 up, such as counts.
    NonNegative,
    /// Those above 0, such as the sizes of claims.
    Positive,
}

impl TargetRange {
    /// Whether `y` is one of them.
    #[inline]
    pub fn contains(self, y: f64) -> bool {
        let least = match self {
            Self::Any => f64::MIN,
            Self::NonNegative => 0.0,
            Self::Positive => f64::MIN_POSITIVE,
        };
        (least..=f64::MAX).contains(&y)
    }

    /// The words that complete "it must be".
    pub fn requirement(self) -> &'static str {
        match self {
            Self::Any => "finite",
            Self::NonNegative => "finite and at least 0",
            Self::Positive => "finite and above 0",
        }
    }
}

#[inline(always)]
fn fill<L: Loss + ?Sized>(
    loss: &L,
    margins: &[f64],
    targets: &[f64],
    values: &mut [f64],
    derivatives: &mut [f64],
    curvatures: &mut [f64],
) {
    let outputs = values.iter_mut().zip(derivatives).zip(curvatures);
    for ((&z, &y), ((value, derivative), curvature)) in margins.iter().zip(targets).zip(outputs) {
        (*value, (*derivative, *curvature)) = (loss.value(z, y), loss.derivatives(z, y));
    }
}

/// Where [`Loss::evaluate_block`] writes, one entry a sample.
#[derive(Debug)]
pub struct LossBlock<'a> {
    values: &'a mut [f64],
    derivatives: &'a mut [f64],
    curvatures: &'a mut [f64],
}

impl<'a> LossBlock<'a> {
    /// Three buffers, each as long as the block.
    pub fn new(
        values: &'a mut [f64],
        derivatives: &'a mut [f64],
        curvatures: &'a mut [f64],
    ) -> Self {
        Self { values, derivatives, curvatures }
    }
}

impl<L: Loss + ?Sized> Loss for &L {
    #[inline(always)]
    fn value(&self, z: f64, y: f64) -> f64 {
        (**self).value(z, y)
    }

    #[inline(always)]
    fn derivative(&self, z: f64, y: f64) -> f64 {
        (**self).derivative(z, y)
    }

    #[inline(always)]
    fn curvature(&self, z: f64, y: f64) -> f64 {
        (**self).curvature(z, y)
    }

    fn smoothness(&self) -> f64 {
        (**self).smoothness()
    }

    #[inline(always)]
    fn conjugate(&self, u: f64, y: f64) -> f64 {
        (**self).conjugate(u, y)
    }

    fn is_classifier(&self) -> bool {
        (**self).is_classifier()
    }

    fn target_range(&self) -> TargetRange {
        (**self).target_range()
    }

    fn is_quadratic(&self) -> bool {
        (**self).is_quadratic()
    }

    #[inline(always)]
    fn derivatives(&self, z: f64, y: f64) -> (f64, f64) {
        (**self).derivatives(z, y)
    }

    fn evaluate_block(&self, simd: Simd, margins: &[f64], targets: &[f64], out: LossBlock<'_>) {
        (**self).evaluate_block(simd, margins, targets, out);
    }

    fn conjugate_block(&self, simd: Simd, duals: &mut [f64], targets: &[f64]) {
        (**self).conjugate_block(simd, duals, targets);
    }
}
