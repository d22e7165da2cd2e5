//! The run-time choice of vector instructions.

/// The instruction set that kernels run on.
///
/// Kernels fix the order of their sums and never fuse a multiplication with an addition, so every
/// choice gives the same bits.
#[derive(Clone, Copy, Debug)]
pub struct Simd(pulp::Arch);

impl Simd {
    /// The widest instructions that this processor has.
    pub fn detect() -> Self {
        Self(pulp::Arch::new())
    }

    /// The instructions that every processor of the build target has.
    pub fn scalar() -> Self {
        Self(pulp::Arch::Scalar)
    }

    /// Runs `kernel`, compiled for these instructions.
    ///
    /// Only inlined code benefits: mark the closure and what it calls `#[inline(always)]`.
    #[inline(always)]
    pub fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        self.0.dispatch(kernel)
    }

    /// As [`run`](Self::run), but on AVX-512 where the processor has it. That compiles `kernel` once
    /// more, so it is for the few loops that are bound by arithmetic.
    #[doc(hidden)]
    #[inline(always)]
    pub fn run_wide<R>(self, kernel: impl FnOnce() -> R) -> R {
        if matches!(self.0, pulp::Arch::Scalar) {
            return self.run(kernel);
        }
        crate::kernels::on_avx512(kernel).unwrap_or_else(|kernel| self.run(kernel))
    }
}

impl Default for Simd {
    fn default() -> Self {
        Self::detect()
    }
}
