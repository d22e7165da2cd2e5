//! Katyusha against a plain transcription of equations (6) and (53) of the VR-SGD paper.

use proptest::prelude::*;
use vr_core::{ColumnPenalty, ColumnWise, ElasticNet};
use vr_losses::{Logistic, Squared};

use super::{Katyusha, ShortStep};
use crate::testing::{Case, Table, Trial, assert_same_weights, seeded, updates};
use crate::{Control, Problem, Solver, Update};

const EPOCHS: usize = 3;

fn plain(case: Case<'_>, step: f64, update: Update, short_step: ShortStep) -> Vec<Vec<f64>> {
    let ((n, d), mut sampler) = (case.shape(), case.sampler());
    let (m, sigma, three_l) = (2 * n, case.strong_convexity(), case.smoothness() / step);
    let [mut y, mut z, mut snapshot] = [(); 3].map(|()| vec![0.0; d + 1]);
    let epoch = |s| {
        let strongly_convex = (m as f64 * sigma / three_l).sqrt().min(0.5);
        let w1 = if sigma > 0.0 { strongly_convex } else { 2.0 / (s as f64 + 4.0) };
        let (w2, eta) = (0.5, 1.0 / (w1 * three_l));
        let mu = case.table.full_gradient(case.loss, &snapshot);
        let (mut sum, mut total_weight) = (vec![0.0; d + 1], 0.0);
        for k in 0..m {
            let couple = |j: usize| w1 * y[j] + w2 * snapshot[j] + (1.0 - w1 - w2) * z[j];
            let x: Vec<f64> = (0..=d).map(couple).collect();
            let estimate = case.corrected(&mu, sampler.draw(), &x, &snapshot);
            let next_y = case.step(&y, &x, &estimate, eta, update);
            z = match short_step {
                ShortStep::Prox => case.step(&x, &x, &estimate, 1.0 / three_l, update),
                ShortStep::Momentum => (0..=d).map(|j| x[j] + w1 * (next_y[j] - y[j])).collect(),
            };
            y = next_y;
            let weight = (1.0 + eta * sigma).powi(k as i32);
            sum.iter_mut().zip(&z).for_each(|(sum, z)| *sum += weight * z);
            total_weight += weight;
        }
        snapshot = sum.iter().map(|sum| sum / total_weight).collect();
        snapshot.clone()
    };
    (0..EPOCHS).map(epoch).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn tuned_equals_plain(trial in Trial::any(), step in 0.05..0.5, update in updates()) {
        let katyusha = Katyusha::new().step(step).update(update);
        trial.compare(&katyusha, 3.0 * EPOCHS as f64, &|case| plain(case, step, update, ShortStep::Prox));
    }

    #[test]
    fn option_two_equals_plain(trial in Trial::any(), step in 0.05..0.5, update in updates()) {
        let momentum = ShortStep::Momentum;
        let katyusha = Katyusha::new().step(step).update(update).short_step(momentum);
        trial.compare(&katyusha, 3.0 * EPOCHS as f64, &|case| plain(case, step, update, momentum));
    }
}

#[test]
fn lazy_columns_survive_running_out_of_powers() {
    let (table, ridge) = (Table::random(1, 400, 30, 0.05), ElasticNet::ridge(1e-4).unwrap());
    let case = Case { table: &table, loss: &Logistic, penalty: &ridge, seed: 1 };
    let tuned = table.checked_weights(
        &table.sparse().view(),
        (&Logistic, &ridge),
        &Katyusha::new(),
        (1, 9.0),
    );
    assert_same_weights(&tuned, &plain(case, 1.0 / 3.0, Update::Prox, ShortStep::Prox), false);
}

/// Bounds that never bind leave a ridge, and so must leave its strongly convex iterates.
#[test]
fn bounds_keep_the_strongly_convex_form() {
    let table = Table::random(0, 50, 5, 0.9);
    let ridge = ElasticNet::ridge(1e-3).unwrap();
    let column = ColumnPenalty::new(0.0, 1e-3).unwrap().with_bounds(-1e3, 1e3).unwrap();
    let case = Case { table: &table, loss: &Logistic, penalty: &ridge, seed: 1 };
    // L holds the ridge's `l2`, and not that of a penalty by columns.
    let katyusha = Katyusha::new().step((1.0 - 1e-3 / case.smoothness()) / 3.0);
    let bounded = ColumnWise::new(vec![column; 5]);
    let tuned =
        table.checked_weights(&table.dense().view(), (&Logistic, &bounded), &katyusha, (1, 9.0));
    assert_same_weights(&tuned, &plain(case, 1.0 / 3.0, Update::Prox, ShortStep::Prox), false);
}

/// The last iterate's weight would be about 10⁸⁰⁰.
#[test]
fn a_strong_ridge_does_not_overflow_the_mean() {
    let table = Table::random(0, 2000, 3, 0.9);
    let (matrix, ridge) = (table.sparse(), ElasticNet::ridge(50.0).unwrap());
    let matrix = matrix.view();
    let problem = Problem::new(&matrix, &table.targets, Squared, ridge).unwrap();
    assert!(Katyusha::new().solve(&problem, Control::new().tolerance(1e-12)).unwrap().converged());
}
