use vr_core::estimator;

use crate::methods::shared::settings::named_solver;
use crate::methods::stochastic::Choice;
use crate::{Epoch, StochasticMethod};

named_solver! {
    /// Stochastic gradient descent. Its step in pass s = 1, 2, … is the first step over s.
    ///
    /// It converges sublinearly, so expect it to spend its budget at a tight tolerance.
    Sgd, Gradient,
    /// Fixes the first step at `multiple`/L. The default is 1/L.
    step
}

super::runs!(Sgd, FallingStep);

#[derive(Default)]
struct FallingStep(estimator::Sgd);

impl StochasticMethod for FallingStep {
    const NAME: &str = "SGD";
    const DEFAULT_STEP: f64 = 1.0;

    fn advance(&mut self, epoch: &mut Epoch<'_>) {
        let slowdown = 1.0 / epoch.number() as f64;
        epoch.take_steps_by(Choice::Sgd(&mut self.0), epoch.n_samples(), epoch.step() * slowdown);
    }
}
