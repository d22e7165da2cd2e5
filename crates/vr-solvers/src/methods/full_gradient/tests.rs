//! Both methods against a plain transcription.

use proptest::prelude::*;

use super::{Fista, ProximalGradient};
use crate::Update;
use crate::testing::{Case, Trial, seeded, updates};

const STEPS: usize = 8;

fn plain(case: Case<'_>, step: f64, update: Update, accelerated: bool) -> Vec<Vec<f64>> {
    let mut x = vec![0.0; case.shape().1 + 1];
    let (mut y, mut t) = (x.clone(), 1.0_f64);
    let iteration = |_| {
        let gradient = case.table.full_gradient(case.loss, &y);
        let next = case.step(&y, &y, &gradient, step / case.smoothness(), update);
        let next_t = (1.0 + (1.0 + 4.0 * t * t).sqrt()) / 2.0;
        let momentum = if accelerated { (t - 1.0) / next_t } else { 0.0 };
        y = next.iter().zip(&x).map(|(next, x)| next + momentum * (next - x)).collect();
        (x, t) = (next, next_t);
        x.clone()
    };
    (0..STEPS).map(iteration).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn tuned_equals_plain(trial in Trial::any(), step in 0.05..1.0, update in updates()) {
        let descent = ProximalGradient::new().step(step).update(update);
        trial.compare(&descent, STEPS as f64, &|case| plain(case, step, update, false));
        let fista = Fista::new().step(step).update(update);
        trial.compare(&fista, STEPS as f64, &|case| plain(case, step, update, true));
    }
}
