use vr_core::estimator;

use crate::methods::shared::settings::named_solver;
use crate::methods::stochastic::Choice;
use crate::{Epoch, StochasticMethod};

named_solver! {
    /// SAGA (Defazio, Bach and Lacoste-Julien, 2014). It remembers each row's last derivative, so
    /// it needs a full gradient only at the start.
    Saga, Prox,
    /// Fixes the step at `multiple`/L. The default is 1/(3L).
    step
}

super::runs!(Saga, Table);

#[derive(Default)]
struct Table(estimator::Saga);

impl StochasticMethod for Table {
    const NAME: &str = "SAGA";
    const DEFAULT_STEP: f64 = 1.0 / 3.0;

    fn advance(&mut self, epoch: &mut Epoch<'_>) {
        if epoch.number() == 1 {
            epoch.anchor(&mut self.0);
        }
        epoch.take_steps_by(Choice::Saga(&mut self.0), 2 * epoch.n_samples(), epoch.step());
    }
}
