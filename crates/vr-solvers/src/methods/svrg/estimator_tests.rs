//! The mean and the variance of the gradient estimator, by enumerating every possible draw.
//!
//! Each estimate is read off one step of the real inner loop.

use std::collections::BTreeMap;

use proptest::prelude::*;
use vr_core::{ElasticNet, Loss, Random};
use vr_losses::{Logistic, Squared};

use super::Svrg;
use super::epoch::InnerLoop;
use super::linear::LinearSteps;
use crate::algebra::vector;
use crate::methods::shared::sampling::Sampler;
use crate::methods::shared::steps::One;
use crate::problem::task::{Sweep, Task};
use crate::proof::driver::Objective;
use crate::testing::{Table, seeded};
use crate::{Control, Fista, Problem, Sampling, Solver};

const N: usize = 6;
const D: usize = 3;

struct Moments {
    bias: f64,
    variance: f64,
    smoothness: f64,
    /// The mean over the samples of ‖∇fᵢ(x) − ∇fᵢ(snapshot)‖², less the square of their mean.
    spread: f64,
}

/// The estimator at `x` against `snapshot`, where `chance` gives each set of rows its probability.
fn moments(
    table: &Table,
    loss: &dyn Loss,
    svrg: &Svrg,
    [x, snapshot]: [&[f64]; 2],
    chance: &dyn Fn(&[usize]) -> f64,
) -> Moments {
    let matrix = table.sparse();
    let (matrix, weights) = (matrix.view(), table.sample_weights.clone().unwrap_or(vec![1.0; N]));
    let problem = Problem::new(&matrix, &table.targets, loss, ElasticNet::NONE).unwrap();
    let problem = problem.with_intercept(table.intercept).with_sample_weights(&weights).unwrap();
    let (task, mut at) = (Task::new(&problem, &Control::new()).unwrap(), Sweep::default());
    task.evaluate(&mut snapshot.to_vec(), &mut at);
    let mut steps = LinearSteps::new(svrg, (&matrix, One(loss)), &task, 0).unwrap();
    let (mut twin, smoothness) =
        Sampler::with_smoothness(&task, svrg.sampling, svrg.batch, 0).unwrap();

    let (mut estimates, mut covered) = (BTreeMap::new(), 0.0);
    for _ in 0..100_000 {
        let mut rows: Vec<usize> = (0..svrg.batch).map(|_| twin.draw()).collect();
        rows.sort_unstable();
        let mut moved = x.to_vec();
        steps.run(&at, snapshot, &mut moved, smoothness, 1);
        if estimates.insert(rows.clone(), vector::difference(x, &moved)).is_none() {
            covered += chance(&rows);
        }
        if covered > 1.0 - 1e-12 {
            break;
        }
    }
    assert!((covered - 1.0).abs() < 1e-12, "the draws seen have a total chance of {covered}");

    let square = |v: &[f64]| vector::dot(v, v);
    let (gradient, mut bias, mut variance) = (table.full_gradient(loss, x), vec![0.0; D + 1], 0.0);
    for (rows, estimate) in &estimates {
        let error = vector::difference(estimate, &gradient);
        vector::add_scaled(&mut bias, chance(rows), &error);
        variance += chance(rows) * square(&error);
    }
    let change =
        |i| vector::difference(&table.gradient(loss, i, x), &table.gradient(loss, i, snapshot));
    let mean_change = vector::difference(&gradient, &table.full_gradient(loss, snapshot));
    let spread = (0..N).map(|i| square(&change(i))).sum::<f64>() / N as f64 - square(&mean_change);
    Moments { bias: square(&bias).sqrt(), variance, smoothness, spread }
}

/// Two points near the optimum, and the sum of their errors F − F*.
fn two_points(table: &Table, loss: &dyn Loss, l1: f64, radius: f64) -> ([Vec<f64>; 2], f64) {
    let matrix = table.sparse();
    let (matrix, weights) = (matrix.view(), table.sample_weights.clone().unwrap_or(vec![1.0; N]));
    let problem =
        Problem::new(&matrix, &table.targets, loss, ElasticNet::lasso(l1).unwrap()).unwrap();
    let problem = problem.with_intercept(table.intercept).with_sample_weights(&weights).unwrap();
    // A rough optimum only lowers the bound.
    let best = Fista::new().solve(&problem, Control::new().tolerance(1e-9)).unwrap();
    let mut random = Random::new(radius.to_bits());
    let points = [(); 2].map(|()| {
        let mut point = [best.weights(), &[best.intercept()]].concat();
        let fitted = &mut point[..D + usize::from(table.intercept)];
        fitted.iter_mut().for_each(|x| *x += radius * (2.0 * random.unit() - 1.0));
        point
    });
    let error = |point: &Vec<f64>| {
        let control = Control::new().max_passes(0.0).warm_start(&point[..D], point[D]);
        Fista::new().solve(&problem, control).unwrap().report().objective()
            - best.report().objective()
    };
    let errors = points.iter().map(error).sum();
    (points, errors)
}

fn loss_and_l1() -> impl Strategy<Value = (bool, f64)> {
    prop::sample::select(vec![(false, 0.0), (false, 0.05), (true, 0.02)])
}

proptest! {
    #![proptest_config(seeded(30))]

    /// Lemmas 2, 5 and 8 of the paper: the variance is at most 4L·δ(b)·(the two errors).
    #[test]
    fn a_mini_batch_is_unbiased_and_within_its_bound(seed in 0..1000_u64, (logistic, l1) in loss_and_l1(), radius in 0.05..2.0) {
        let table = Table { sample_weights: None, ..Table::random(seed, N, D, 0.7) };
        let loss: &dyn Loss = if logistic { &Logistic } else { &Squared };
        let ([x, snapshot], errors) = two_points(&table, loss, l1, radius);
        let mut subsets = 1.0;
        for b in 1..=N {
            subsets *= (N + 1 - b) as f64 / b as f64;
            let found = moments(&table, loss, &Svrg::vr_sgd().batch(b), [&x, &snapshot], &|_| 1.0 / subsets);
            let delta = (N - b) as f64 / ((N - 1) * b) as f64;
            prop_assert!(found.bias < 1e-13);
            prop_assert!((found.variance - delta * found.spread).abs() < 1e-12);
            prop_assert!(found.variance <= 4.0 * found.smoothness * delta * errors + 1e-24);
        }
    }

    /// With importance sampling the bound holds for the mean of the Lᵢ, not only for their maximum.
    #[test]
    fn weighted_draws_are_unbiased_and_within_the_bound(seed in 0..1000_u64, (logistic, l1) in loss_and_l1(), radius in 0.05..2.0) {
        let table = Table::random(seed, N, D, 0.7);
        let loss: &dyn Loss = if logistic { &Logistic } else { &Squared };
        let ([x, snapshot], errors) = two_points(&table, loss, l1, radius);
        let weights = table.relative_weights().unwrap_or(vec![1.0; N]);
        let by_length: Vec<f64> = table.squared_norms().iter().zip(&weights).map(|(a, s)| a * s).collect();
        for (sampling, masses) in [(Sampling::Uniform, &weights), (Sampling::Importance, &by_length)] {
            let chance = |rows: &[usize]| masses[rows[0]] / vector::sum(masses);
            let found = moments(&table, loss, &Svrg::vr_sgd().sampling(sampling), [&x, &snapshot], &chance);
            prop_assert!(found.bias < 1e-13);
            prop_assert!(found.variance <= 4.0 * found.smoothness * errors);
            if sampling == Sampling::Importance {
                let mean = loss.smoothness() * vector::sum(masses) / N as f64;
                prop_assert!((found.smoothness / mean - 1.0).abs() < 1e-12);
            }
        }
    }
}

/// The enumeration above assumes these chances.
#[test]
fn rows_are_drawn_as_often_as_their_chance() {
    const DRAWS: usize = 60_000;
    let (norms, weights) = ([1.0, 4.0, 0.0, 3.0], [2.0, 0.5, 1.0, 0.5]);
    for (sampling, weights, batch, masses) in [
        (Sampling::Uniform, None, 1, [1.0; 4]),
        (Sampling::Uniform, None, 3, [1.0; 4]),
        (Sampling::Uniform, Some(&weights[..]), 1, weights),
        (Sampling::Importance, None, 1, norms),
        (Sampling::Importance, Some(&weights[..]), 1, [2.0, 2.0, 0.0, 1.5]),
    ] {
        let (mut sampler, mut counts) =
            (Sampler::new(sampling, &norms, weights, batch, 5), [0.0; 4]);
        (0..DRAWS).for_each(|_| counts[sampler.draw()] += 1.0);
        for (count, mass) in counts.into_iter().zip(masses) {
            let expected = DRAWS as f64 * mass / vector::sum(&masses);
            assert!((count - expected).abs() <= 4.0 * expected.sqrt(), "{sampling:?}: {counts:?}");
        }
    }
}

#[test]
fn shuffling_visits_every_row_once_in_a_new_order() {
    let mut sampler = Sampler::new(Sampling::Shuffled, &[1.0; 50], None, 1, 5);
    let mut rounds = [(); 2].map(|()| Vec::from_iter((0..50).map(|_| sampler.draw())));
    assert_ne!(rounds[0], rounds[1]);
    for round in &mut rounds {
        round.sort_unstable();
        assert_eq!(*round, Vec::from_iter(0..50));
    }
}
