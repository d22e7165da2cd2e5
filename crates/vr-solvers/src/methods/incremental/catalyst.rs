//! Lin, Mairal and Harchaoui, "Catalyst Acceleration for First-order Convex Optimization: from
//! Theory to Practice" (2018), Algorithm 2, with a fixed budget for each subproblem.

use vr_core::estimator;

use crate::algebra::vector;
use crate::methods::shared::settings::named_solver;
use crate::methods::stochastic::Choice;
use crate::proof::driver::ROUNDING;
use crate::{Epoch, StochasticMethod};

named_solver! {
    /// Catalyst (Lin, Mairal and Harchaoui, 2018) around VR-SGD. Each epoch of VR-SGD works on
    /// `F(x) + (κ/2)·‖x − y‖²`, and the centre y moves with Nesterov's momentum.
    ///
    /// κ is `1/(η·(n + 1)) − l2` for a step η. Where that is not positive, the problem needs no
    /// acceleration and this is VR-SGD. The momentum restarts when the objective rises.
    Catalyst, Gradient,
    /// Fixes VR-SGD's step at `multiple`/L. The default is 3/(7L).
    step
}

super::runs!(Catalyst, Accelerated);

#[derive(Default)]
struct Accelerated {
    estimator: estimator::Svrg,
    alpha: f64,
    /// The last subproblem's centre y, and its last iterate.
    centre: Vec<f64>,
    last: Vec<f64>,
    /// The point before the current one, and its objective.
    previous: Vec<f64>,
    previous_objective: f64,
}

impl StochasticMethod for Accelerated {
    const NAME: &str = "Catalyst around VR-SGD";
    /// The VR-SGD paper's step for least squares, where L is tight.
    const DEFAULT_STEP: f64 = 3.0 / 7.0;

    fn advance(&mut self, epoch: &mut Epoch<'_>) {
        let n = epoch.n_samples();
        let mu = epoch.strong_convexity();
        // The published κ, with 1/η for L: one epoch then gains a fixed factor at any step.
        let kappa = (1.0 / (epoch.step() * (n + 1) as f64) - mu).max(0.0);
        self.move_centre(epoch, mu / (mu + kappa));

        epoch.anchor(&mut self.estimator);
        epoch.point_mut().copy_from_slice(&self.last);
        // The snapshot is the mean of all iterates but the last.
        let near = (&self.centre[..], kappa);
        let snapshot = epoch.take_steps_near(Choice::Svrg(&mut self.estimator), 2 * n - 1, near);
        epoch.take_steps_near(Choice::Svrg(&mut self.estimator), 1, near);
        self.last.copy_from_slice(epoch.point());
        epoch.point_mut().copy_from_slice(&snapshot);
    }
}

impl Accelerated {
    /// Extrapolates the centre, and shifts the start as far as that moves the subproblem's optimum.
    fn move_centre(&mut self, epoch: &Epoch<'_>, q: f64) {
        let x = epoch.point();
        let is_first = epoch.number() == 1;
        if is_first {
            [self.centre, self.last, self.previous] = [(); 3].map(|()| x.to_vec());
        }
        let rose = epoch.objective() > self.previous_objective * (1.0 + ROUNDING);
        let beta = if is_first || rose { self.restart(q) } else { self.next_momentum(q) };

        let mut centre = x.to_vec();
        vector::add_scaled(&mut centre, beta, &vector::difference(x, &self.previous));
        vector::add_scaled(&mut self.last, 1.0 - q, &vector::difference(&centre, &self.centre));
        self.centre = centre;
        self.previous.copy_from_slice(x);
        self.previous_objective = epoch.objective();
    }

    fn restart(&mut self, q: f64) -> f64 {
        self.alpha = if q > 0.0 { q.sqrt() } else { 1.0 };
        0.0
    }

    /// Solves `α² = (1 − α)·α₋² + q·α` for the next α, and returns β.
    fn next_momentum(&mut self, q: f64) -> f64 {
        let old = self.alpha;
        let half_slope = 0.5 * (old * old - q);
        self.alpha = half_slope.hypot(old) - half_slope;
        old * (1.0 - old) / (old * old + self.alpha)
    }
}
