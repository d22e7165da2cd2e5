//! Each method against plain transcriptions, with whole gradient vectors.

use proptest::prelude::*;

use vr_core::Random;
use vr_core::estimator::{Estimate, Estimator, Term};

use super::{Catalyst, LooplessSvrg, Saga, Sarah, Sgd};
use crate::algebra::vector;
use crate::methods::shared::sampling::Sampler;
use crate::methods::stochastic::METHOD_STREAM;
use crate::testing::{Case, Trial, seeded, updates};
use crate::{Epoch, Sampling, Stochastic, StochasticMethod, Update};

const EPOCHS: usize = 3;

fn plain_sgd(case: Case<'_>, step: f64, update: Update) -> Vec<Vec<f64>> {
    let ((n, d), mut sampler) = (case.shape(), case.sampler());
    let mut x = vec![0.0; d + 1];
    let epoch = |s| {
        for _ in 0..n {
            let gradient = case.table.gradient(case.loss, sampler.draw(), &x);
            x = case.step(&x, &x, &gradient, step / case.smoothness() / s as f64, update);
        }
        x.clone()
    };
    (1..=EPOCHS).map(epoch).collect()
}

fn plain_saga(case: Case<'_>, step: f64, update: Update) -> Vec<Vec<f64>> {
    let ((n, d), mut sampler) = (case.shape(), case.sampler());
    let weights = case.table.relative_weights().unwrap_or(vec![1.0; n]);
    let (mut x, eta) = (vec![0.0; d + 1], step / case.smoothness());
    let mut memory: Vec<_> = (0..n).map(|i| case.table.gradient(case.loss, i, &x)).collect();
    let epoch = |_| {
        for _ in 0..2 * n {
            let i = sampler.draw();
            let fresh = case.table.gradient(case.loss, i, &x);
            let mean = |j: usize| (0..n).map(|k| weights[k] * memory[k][j]).sum::<f64>() / n as f64;
            let estimate: Vec<_> = (0..=d).map(|j| fresh[j] - memory[i][j] + mean(j)).collect();
            x = case.step(&x, &x, &estimate, eta, update);
            memory[i] = fresh;
        }
        x.clone()
    };
    (0..EPOCHS).map(epoch).collect()
}

fn plain_sarah(case: Case<'_>, step: f64, update: Update) -> Vec<Vec<f64>> {
    let ((n, d), mut sampler) = (case.shape(), case.sampler());
    let (mut x, eta) = (vec![0.0; d + 1], step / case.smoothness());
    let epoch = |_| {
        let mut estimate = case.table.full_gradient(case.loss, &x);
        let mut previous = x.clone();
        x = case.step(&x, &x, &estimate, eta, update);
        for _ in 0..2 * n {
            estimate = case.corrected(&estimate, sampler.draw(), &x, &previous);
            previous.clone_from(&x);
            x = case.step(&x, &x, &estimate, eta, update);
        }
        x.clone()
    };
    (0..EPOCHS).map(epoch).collect()
}

/// Algorithm 1 of Kovalev, Horváth and Richtárik: the snapshots, until `passes` cut a stretch short.
fn plain_loopless(case: Case<'_>, step: f64, update: Update, passes: f64) -> Vec<Vec<f64>> {
    let ((n, d), mut sampler) = (case.shape(), case.sampler());
    let mut coin = Random::stream(case.seed, METHOD_STREAM);
    let (mut x, mut w, mut snapshots) = (vec![0.0; d + 1], vec![0.0; d + 1], Vec::new());
    // The first full gradient is a pass, and so is each later one.
    let mut rows_left = ((passes - 1.0) * n as f64) as isize;
    loop {
        let is_heads = coin.below(n) == 0;
        if is_heads || rows_left <= 0 {
            snapshots.push(x.clone());
        }
        rows_left -= 1 + if is_heads { n as isize } else { 0 };
        if rows_left < 0 {
            return snapshots;
        }
        let full = case.table.full_gradient(case.loss, &w);
        let estimate = case.corrected(&full, sampler.draw(), &x, &w);
        let next = case.step(&x, &x, &estimate, step / case.smoothness(), update);
        if is_heads {
            w = x;
        }
        x = next;
    }
}

/// Algorithm 2 of Lin, Mairal and Harchaoui (2018), with one epoch of VR-SGD on each subproblem.
fn plain_catalyst(case: Case<'_>, step: f64, update: Update) -> Vec<Vec<f64>> {
    let ((n, d), mut sampler) = (case.shape(), case.sampler());
    let (eta, mu) = (step / case.smoothness(), case.strong_convexity());
    let kappa = (1.0 / (eta * (n + 1) as f64) - mu).max(0.0);
    let q = mu / (mu + kappa);
    let first_alpha = if mu > 0.0 { q.sqrt() } else { 1.0 };
    let mut alpha = first_alpha;
    let [mut x, mut y, mut z] = [(); 3].map(|()| vec![0.0; d + 1]);
    let epoch = |_| {
        let full = case.table.full_gradient(case.loss, &x);
        let mut next = vec![0.0; d + 1];
        for k in 1..=2 * n {
            let mut estimate = case.corrected(&full, sampler.draw(), &z, &x);
            (0..=d).for_each(|j| estimate[j] += kappa * (z[j] - y[j]));
            z = case.step(&z, &z, &estimate, eta, update);
            (0..=d).filter(|_| k < 2 * n).for_each(|j| next[j] += z[j] / (2 * n - 1) as f64);
        }
        // Rounding can put a mean just outside the bounds.
        case.penalty.prox(&mut next[..d], 0.0);
        let b = alpha * alpha - q;
        let next_alpha = (-b + (b * b + 4.0 * alpha * alpha).sqrt()) / 2.0;
        let mut beta = alpha * (1.0 - alpha) / (alpha * alpha + next_alpha);
        alpha = next_alpha;
        if case.objective(&next) > case.objective(&x) {
            (alpha, beta) = (first_alpha, 0.0);
        }
        for j in 0..=d {
            let next_y = next[j] + beta * (next[j] - x[j]);
            z[j] += kappa / (kappa + mu) * (next_y - y[j]);
            y[j] = next_y;
        }
        x = next;
        x.clone()
    };
    (0..2 * EPOCHS).map(epoch).collect()
}

/// SARAH with a share of each correction taken twice, so that it uses both parts of an estimate.
#[derive(Clone)]
struct Overshoot;

impl Estimator for Overshoot {
    fn estimate(&mut self, term: Term) -> Estimate {
        let change = term.factor * (term.derivative - term.previous);
        Estimate { lasting: change, once: 0.5 * change }
    }

    fn is_recursive(&self) -> bool {
        true
    }
}

impl StochasticMethod for Overshoot {
    const NAME: &str = "overshoot";
    const DEFAULT_STEP: f64 = 0.3;

    fn advance(&mut self, epoch: &mut Epoch<'_>) {
        epoch.anchor(self);
        let mean = epoch.take_steps(self, epoch.n_samples(), epoch.step());
        epoch.point_mut().copy_from_slice(&mean);
    }
}

fn plain_overshoot(case: Case<'_>, sampling: Sampling, batch: usize) -> Vec<Vec<f64>> {
    let (n, d) = case.shape();
    let (norms, weights) = (case.table.squared_norms(), case.table.relative_weights());
    let mut sampler = Sampler::new(sampling, &norms, weights.as_deref(), batch, case.seed);
    let largest = (0..n).map(|i| norms[i] * sampler.factor(i)).fold(0.0, f64::max);
    let eta = 0.3 / (largest * case.loss.smoothness() + case.penalty.l2());
    let mut x = vec![0.0; d + 1];
    let epoch = |_| {
        let mut base = case.table.full_gradient(case.loss, &x);
        let mut points = vec![x.clone(), case.step(&x, &x, &base, eta, Update::Prox)];
        for k in 1..=n / batch {
            let mut estimate = base.clone();
            for _ in 0..batch {
                let i = sampler.draw();
                let change = case.corrected(&vec![0.0; d + 1], i, &points[k], &points[k - 1]);
                vector::add_scaled(&mut base, sampler.factor(i) / batch as f64, &change);
                vector::add_scaled(&mut estimate, 1.5 * sampler.factor(i) / batch as f64, &change);
            }
            points.push(case.step(&points[k], &points[k], &estimate, eta, Update::Prox));
        }
        let mean = |j| points[1..].iter().map(|x| x[j]).sum::<f64>() / (n / batch + 1) as f64;
        x = (0..=d).map(mean).collect();
        x.clone()
    };
    (0..EPOCHS).map(epoch).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn sgd_equals_plain(trial in Trial::any(), step in 0.05..1.0, update in updates()) {
        let sgd = Sgd::new().step(step).update(update);
        trial.compare(&sgd, EPOCHS as f64, &|case| plain_sgd(case, step, update));
    }

    #[test]
    fn saga_equals_plain(trial in Trial::any(), step in 0.05..0.5, update in updates()) {
        let saga = Saga::new().step(step).update(update);
        trial.compare(&saga, 1.0 + 2.0 * EPOCHS as f64, &|case| plain_saga(case, step, update));
    }

    #[test]
    fn sarah_equals_plain(trial in Trial::any(), step in 0.05..0.9, update in updates()) {
        let sarah = Sarah::new().step(step).update(update);
        trial.compare(&sarah, 5.0 * EPOCHS as f64, &|case| plain_sarah(case, step, update));
    }

    #[test]
    fn loopless_svrg_equals_plain(trial in Trial::any(), step in 0.05..0.5, update in updates()) {
        let loopless = LooplessSvrg::new().step(step).update(update);
        trial.compare(&loopless, 12.0, &|case| plain_loopless(case, step, update, 12.0));
    }

    #[test]
    fn catalyst_equals_plain(trial in Trial::any(), step in 0.05..0.9, update in updates()) {
        let catalyst = Catalyst::new().step(step).update(update);
        trial.compare(&catalyst, 6.0 * EPOCHS as f64, &|case| plain_catalyst(case, step, update));
    }

    #[test]
    fn an_outside_method_equals_plain(
        trial in Trial::any(),
        sampling in prop::sample::select(vec![Sampling::Uniform, Sampling::Importance, Sampling::Shuffled]),
        batch in prop::sample::select(vec![1, 4]),
    ) {
        let solver = Stochastic::new(Overshoot).sampling(sampling).batch(batch);
        trial.compare(&solver, 3.0 * EPOCHS as f64, &|case| plain_overshoot(case, sampling, batch));
    }
}
