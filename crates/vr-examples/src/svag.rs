//! SVAG (Morin and Giselsson, 2022): SAGA with a weight on the new information.
//!
//! Its estimate is `β·(∇fᵢ(x) − gᵢ) + mean(g)`, where gᵢ is the gradient when row i was last drawn.
//! β = 1 is SAGA, which is unbiased. β = 1/n is SAG, which has the least variance.

use vr_core::estimator::{Estimate, Estimator, Term};
use vr_solvers::{Epoch, StochasticMethod};

/// The method, with its table of gradients.
#[derive(Clone, Debug)]
pub struct Svag {
    beta: f64,
    /// Each gᵢ, as the number that multiplies its row.
    table: Vec<f64>,
}

impl Svag {
    /// The method that gives the new information this weight.
    pub fn new(beta: f64) -> Self {
        Self { beta, table: Vec::new() }
    }
}

impl Estimator for Svag {
    fn anchor(&mut self, derivatives: &[f64]) {
        self.table = derivatives.to_vec();
    }

    fn estimate(&mut self, term: Term) -> Estimate {
        let change = term.derivative - self.table[term.slot];
        self.table[term.slot] = term.derivative;
        // The row's share of the change stays in mean(g), and the rest is for this step alone.
        let lasting = term.share * change;
        Estimate { lasting, once: self.beta * term.factor * change - lasting }
    }
}

impl StochasticMethod for Svag {
    const NAME: &str = "SVAG";
    const DEFAULT_STEP: f64 = 0.3;

    fn advance(&mut self, epoch: &mut Epoch<'_>) {
        if epoch.number() == 1 {
            epoch.anchor(self);
        }
        epoch.take_steps(self, epoch.n_samples(), epoch.step());
    }
}
