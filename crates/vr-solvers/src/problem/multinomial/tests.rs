//! The multinomial SVRG epoch against a plain transcription.

use std::ops::ControlFlow;

use proptest::prelude::*;
use vr_losses::Squared;

use crate::algebra::vector;
use crate::testing::{Case, Table, assert_same_weights, penalties, seeded};
use crate::{Control, MultinomialProblem, MultinomialSolver, Svrg, Update};

const CLASSES: usize = 3;
const EPOCHS: usize = 2;

/// For each class, the gradient of row `i`'s loss.
fn gradients(table: &Table, i: usize, points: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let row = table.augmented(i);
    let odds: Vec<f64> = points.iter().map(|point| vector::dot(&row, point).exp()).collect();
    let derivative = |k: usize| odds[k] / vector::sum(&odds) - f64::from(k == i % CLASSES);
    (0..CLASSES).map(|k| row.iter().map(|a| a * derivative(k)).collect()).collect()
}

/// The snapshots of VR-SGD, column by column.
fn plain(case: Case<'_>, step: f64) -> Vec<Vec<f64>> {
    let ((n, d), table, mut sampler) = (case.shape(), case.table, case.sampler());
    let eta = step / (0.5 * (case.smoothness() + case.penalty.l2()));
    let weights = table.relative_weights().unwrap_or(vec![1.0; n]);
    let zeros = vec![vec![0.0; d + 1]; CLASSES];
    let (mut x, mut snapshot) = (zeros.clone(), zeros.clone());
    let add = |to: &mut [Vec<f64>], scale: f64, terms: &[Vec<f64>]| {
        to.iter_mut().zip(terms).for_each(|(to, term)| vector::add_scaled(to, scale, term));
    };
    let epoch = |_| {
        let (mut mu, mut mean) = (zeros.clone(), zeros.clone());
        (0..n).for_each(|i| add(&mut mu, weights[i] / n as f64, &gradients(table, i, &snapshot)));
        for k in 1..=2 * n {
            let (i, mut estimate) = (sampler.draw(), mu.clone());
            add(&mut estimate, 1.0, &gradients(table, i, &x));
            add(&mut estimate, -1.0, &gradients(table, i, &snapshot));
            x = x
                .iter()
                .zip(&estimate)
                .map(|(x, g)| case.step(x, x, g, eta, Update::Gradient))
                .collect();
            add(&mut mean, f64::from(k < 2 * n) / (2 * n - 1) as f64, &x);
        }
        snapshot = mean;
        (0..d * CLASSES).map(|place| snapshot[place % CLASSES][place / CLASSES]).collect()
    };
    (0..EPOCHS).map(epoch).collect()
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn tuned_equals_plain(seed in 0..1000_u64, d in prop::sample::select(vec![3, 60]), step in 0.1..1.0) {
        let table = Table::random(seed, 20, d, 0.01);
        let (matrix, classes) = (table.sparse(), Vec::from_iter((0..20).map(|i| i % CLASSES)));
        let (matrix, weights) = (matrix.view(), table.sample_weights.clone().unwrap_or(vec![1.0; 20]));
        for penalty in penalties(d, 3e-3, 1e-2) {
            let problem = MultinomialProblem::new(&matrix, &classes, CLASSES, &*penalty).unwrap();
            let problem = problem.with_intercept(table.intercept).with_sample_weights(&weights).unwrap();
            let mut seen = Vec::new();
            let control = Control::new().tolerance(0.0).max_passes(3.0 * EPOCHS as f64).seed(seed);
            let control = control.observer(|_, weights| {
                seen.push(weights.to_vec());
                ControlFlow::Continue(())
            });
            Svrg::vr_sgd().step(step).solve_multinomial(&problem, control).unwrap();
            let case = Case { table: &table, loss: &Squared, penalty: &*penalty, seed };
            assert_same_weights(&seen[1..], &plain(case, step), false);
        }
    }
}
