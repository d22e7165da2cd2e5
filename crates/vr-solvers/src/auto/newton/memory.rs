//! What Newton's method keeps from one solve to the next.

use std::sync::Arc;

use super::Damping;
use super::stored::StoredSteps;
use crate::algebra::sketch::Sketcher;
use crate::auto::hessian::RowGram;
use crate::problem::design::View;
use crate::problem::task::Copies;

/// It holds for one matrix and one set of rows, whatever the penalty.
#[derive(Default)]
pub(crate) struct Memory {
    view: Option<Arc<View>>,
    pub(super) copies: Copies,
    pub(super) sketcher: Option<Sketcher>,
    pub(super) row_gram: Option<RowGram>,
    pub(super) curvature: Curvature,
    /// Decaying count of coordinate descent's passes.
    pub(super) descent_passes: f64,
    /// Whether the matrix gains columns between solves, which would outdate a whole Hessian.
    pub(super) is_growing: bool,
    /// Whether dual ascent was given up. A weaker penalty only slows it further.
    pub(in crate::auto) is_dual_slow: bool,
}

/// The part that also depends on the loss.
#[derive(Default)]
pub(super) struct Curvature {
    pub(super) damping: Damping,
    /// The outer products in a sampled Hessian, or 0 at first. They double when steps disappoint.
    pub(super) terms: f64,
    /// The steps with a stored Hessian, once they are the cheapest.
    pub(super) stored: Option<StoredSteps>,
    /// The passes of the steps without one.
    pub(super) iterative_passes: f64,
}

impl Memory {
    /// Forgets everything if the columns are now centred differently.
    pub(in crate::auto) fn follow(&mut self, view: &Option<Arc<View>>) {
        if self.view != *view {
            *self = Self { view: view.clone(), ..Self::default() };
        }
    }

    pub(in crate::auto) fn keep_to_working_sets(&mut self) {
        self.is_growing = true;
    }

    /// For another loss on the same rows.
    pub(in crate::auto) fn forget_curvature(&mut self) {
        self.curvature = Curvature::default();
        self.row_gram = None;
    }
}
