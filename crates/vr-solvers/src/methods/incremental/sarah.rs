use vr_core::estimator;

use crate::methods::shared::settings::named_solver;
use crate::methods::stochastic::Choice;
use crate::{Epoch, StochasticMethod};

named_solver! {
    /// SARAH (Nguyen, Liu, Scheinberg and Takáč, 2017). An epoch starts from a full gradient, and
    /// corrects it 2n times by one row's change between consecutive iterates.
    Sarah, Gradient,
    /// Fixes the step at `multiple`/L. The default is 1/(2L).
    step
}

super::runs!(Sarah, Recursion);

#[derive(Default)]
struct Recursion(estimator::Sarah);

impl StochasticMethod for Recursion {
    const NAME: &str = "SARAH";
    const DEFAULT_STEP: f64 = 0.5;

    fn advance(&mut self, epoch: &mut Epoch<'_>) {
        epoch.anchor(&mut self.0);
        epoch.take_steps_by(Choice::Sarah(&mut self.0), 2 * epoch.n_samples(), epoch.step());
    }
}
