//! The four classic estimators. Below, ∇fᵢ is the gradient of sample i's loss.

use super::{Estimate, Estimator, Term};
use crate::kernels::prefetch_line;

/// `∇fᵢ(x)`, without variance reduction (Robbins and Monro, 1951).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sgd;

/// `∇fᵢ(x) − ∇fᵢ(x̃) + ∇f(x̃)`, where x̃ is the last anchor (Johnson and Zhang, 2013).
#[derive(Clone, Debug, Default)]
pub struct Svrg {
    anchors: Vec<f64>,
}

/// `∇fᵢ(x) − gᵢ + mean(g)`, where gᵢ is the gradient when sample i was last seen (Defazio, Bach and
/// Lacoste-Julien, 2014). Without an anchor, every gᵢ starts at 0.
#[derive(Clone, Debug, Default)]
pub struct Saga {
    last_seen: Vec<f64>,
}

/// `∇fᵢ(xₖ) − ∇fᵢ(xₖ₋₁)` plus the last estimate (Nguyen, Liu, Scheinberg and Takáč, 2017). It is
/// biased, and needs an anchor to start from.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sarah;

impl Estimator for Sgd {
    #[inline(always)]
    fn estimate(&mut self, term: Term) -> Estimate {
        Estimate { lasting: 0.0, once: term.factor * term.derivative }
    }

    fn takes_anchors(&self) -> bool {
        false
    }
}

impl Estimator for Svrg {
    fn anchor(&mut self, derivatives: &[f64]) {
        derivatives.clone_into(&mut self.anchors);
    }

    #[inline(always)]
    fn estimate(&mut self, term: Term) -> Estimate {
        let anchor = self.anchors.get(term.slot).copied().unwrap_or(0.0);
        Estimate { lasting: 0.0, once: term.factor * (term.derivative - anchor) }
    }

    #[inline(always)]
    fn prefetch(&self, slot: usize) {
        prefetch_line(self.anchors.as_ptr().wrapping_add(slot));
    }
}

impl Estimator for Saga {
    fn anchor(&mut self, derivatives: &[f64]) {
        derivatives.clone_into(&mut self.last_seen);
    }

    #[inline(always)]
    fn estimate(&mut self, term: Term) -> Estimate {
        if term.slot >= self.last_seen.len() {
            self.last_seen.resize(term.slot + 1, 0.0);
        }
        let last = std::mem::replace(&mut self.last_seen[term.slot], term.derivative);
        let change = term.derivative - last;
        // The step takes the whole change, and the sample's share of it stays in the mean.
        Estimate { lasting: term.share * change, once: (term.factor - term.share) * change }
    }

    #[inline(always)]
    fn prefetch(&self, slot: usize) {
        prefetch_line(self.last_seen.as_ptr().wrapping_add(slot));
    }
}

impl Estimator for Sarah {
    #[inline(always)]
    fn estimate(&mut self, term: Term) -> Estimate {
        Estimate { lasting: term.factor * (term.derivative - term.previous), once: 0.0 }
    }

    fn is_recursive(&self) -> bool {
        true
    }
}

macro_rules! constructors {
    ($($estimator:ident),*) => {$(
        impl $estimator {
            /// The estimator before any anchor or draw.
            pub fn new() -> Self {
                Self::default()
            }
        }
    )*};
}
constructors!(Sgd, Svrg, Saga, Sarah);
