//! One type for every estimator, so that they share one compiled loop.

use vr_core::estimator::{Estimate, Estimator, Saga, Sarah, Sgd, Svrg, Term};

/// Ours are inlined behind a branch, which saves two dynamic calls a step.
pub(crate) enum Choice<'a> {
    Sgd(&'a mut Sgd),
    Svrg(&'a mut Svrg),
    Saga(&'a mut Saga),
    Sarah(&'a mut Sarah),
    Outside(&'a mut dyn Estimator),
}

macro_rules! forward {
    ($choice:expr, $method:ident($($argument:expr)?)) => {
        match $choice {
            Choice::Sgd(estimator) => estimator.$method($($argument)?),
            Choice::Svrg(estimator) => estimator.$method($($argument)?),
            Choice::Saga(estimator) => estimator.$method($($argument)?),
            Choice::Sarah(estimator) => estimator.$method($($argument)?),
            Choice::Outside(estimator) => estimator.$method($($argument)?),
        }
    };
}

impl Estimator for Choice<'_> {
    fn anchor(&mut self, derivatives: &[f64]) {
        forward!(self, anchor(derivatives));
    }

    #[inline(always)]
    fn estimate(&mut self, term: Term) -> Estimate {
        forward!(self, estimate(term))
    }

    fn takes_anchors(&self) -> bool {
        forward!(self, takes_anchors())
    }

    fn is_recursive(&self) -> bool {
        forward!(self, is_recursive())
    }

    #[inline(always)]
    fn prefetch(&self, slot: usize) {
        forward!(self, prefetch(slot));
    }
}
