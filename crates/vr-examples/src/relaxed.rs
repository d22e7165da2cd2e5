//! A method between VR-SGD and SAGA. Its estimate is `∇fᵢ(x) − gᵢ + mean(g)`.
//!
//! An epoch starts with each gᵢ at the snapshot, as in VR-SGD. A draw then moves gᵢ towards
//! `∇fᵢ(x)` by a share β, where SAGA would move it all the way.

use vr_core::estimator::{Estimate, Estimator, Term};
use vr_solvers::{Epoch, StochasticMethod};

/// The method and its state.
#[derive(Clone, Debug)]
pub struct Relaxed {
    beta: f64,
    /// Each gᵢ, as the number that multiplies its row.
    table: Vec<f64>,
    /// The last iterate, from which the next epoch starts.
    last: Option<Vec<f64>>,
}

impl Relaxed {
    /// The method with this β, from 0 to 1.
    pub fn new(beta: f64) -> Self {
        Self { beta, table: Vec::new(), last: None }
    }
}

impl Estimator for Relaxed {
    fn anchor(&mut self, derivatives: &[f64]) {
        self.table = derivatives.to_vec();
    }

    fn estimate(&mut self, term: Term) -> Estimate {
        let change = term.derivative - self.table[term.slot];
        self.table[term.slot] += self.beta * change;
        let lasting = term.share * self.beta * change;
        Estimate { lasting, once: term.factor * change - lasting }
    }
}

impl StochasticMethod for Relaxed {
    const NAME: &str = "relaxed VR-SGD";
    const DEFAULT_STEP: f64 = 0.4;

    fn advance(&mut self, epoch: &mut Epoch<'_>) {
        epoch.anchor(self);
        if let Some(last) = &self.last {
            epoch.point_mut().copy_from_slice(last);
        }
        let mean = epoch.take_steps(self, 2 * epoch.n_samples(), epoch.step());
        self.last = Some(epoch.point().to_vec());
        epoch.point_mut().copy_from_slice(&mean);
    }
}
