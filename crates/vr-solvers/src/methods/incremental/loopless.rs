use vr_core::estimator;

use crate::methods::shared::settings::named_solver;
use crate::methods::stochastic::Choice;
use crate::{Epoch, StochasticMethod};

named_solver! {
    /// L-SVRG (Kovalev, Horváth and Richtárik, 2020): SVRG without an outer loop. At each step, with
    /// a chance of 1/n, the point that the step leaves becomes the snapshot.
    LooplessSvrg, Prox,
    /// Fixes the step at `multiple`/L. The default is the published 1/(6L).
    step
}

super::runs!(LooplessSvrg, CoinFlips);

/// An epoch ends just before the step whose coin comes up heads, so that the check serves as the
/// snapshot's full gradient.
#[derive(Default)]
struct CoinFlips(estimator::Svrg);

impl StochasticMethod for CoinFlips {
    const NAME: &str = "L-SVRG";
    const DEFAULT_STEP: f64 = 1.0 / 6.0;

    fn advance(&mut self, epoch: &mut Epoch<'_>) {
        // The step that came up heads still has the old snapshot.
        if epoch.number() > 1 {
            epoch.take_steps_by(Choice::Svrg(&mut self.0), 1, epoch.step());
        }
        epoch.anchor(&mut self.0);
        let n = epoch.n_samples();
        let tails = (0..).take_while(|_| epoch.random().below(n) != 0).count();
        epoch.take_steps_by(Choice::Svrg(&mut self.0), tails, epoch.step());
    }
}
