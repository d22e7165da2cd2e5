//! Every tuned path against a plain transcription of the paper's algorithms.

use proptest::prelude::*;
use vr_core::ElasticNet;
use vr_losses::{Logistic, Squared};

use super::{EpochLength, Snapshot, Start, StepSchedule, Svrg};
use crate::methods::shared::iterate::{Representation, Rule};
use crate::methods::shared::sampling::Sampler;
use crate::problem::task::Task;
use crate::testing::{Case, Table, Trial, assert_same_weights, penalties, seeded};
use crate::{Control, Problem, Sampling, Update};

const EPOCHS: usize = 3;

/// The snapshots, by dense arithmetic and with both component gradients computed at every step.
fn plain(case: Case<'_>, svrg: &Svrg) -> Vec<Vec<f64>> {
    let (Case { table, loss, seed, .. }, (n, d)) = (case, case.shape());
    let (norms, weights) = (table.squared_norms(), table.relative_weights());
    let mut sampler = Sampler::new(svrg.sampling, &norms, weights.as_deref(), svrg.batch, seed);
    let largest = (0..n).map(|i| norms[i] * sampler.factor(i)).fold(0.0, f64::max);
    let smoothness = largest * loss.smoothness() + case.penalty.l2();

    let (mut x, mut snapshot, mut snapshots) = (vec![0.0; d + 1], vec![0.0; d + 1], Vec::new());
    for s in 1..=6 {
        let length = match svrg.epoch_length {
            EpochLength::PlusPlus if s < 5 => 0.25 * 1.75_f64.powi(s - 1),
            _ => 2.0,
        };
        let m = (length * n as f64 / svrg.batch as f64).round() as usize;
        let mu = table.full_gradient(loss, &snapshot);
        let eta = match svrg.schedule {
            StepSchedule::Fixed => svrg.step.unwrap() / smoothness,
            StepSchedule::Growing(alpha) => {
                svrg.step.unwrap() / smoothness / alpha.max(2.0 / (s as f64 + 1.0))
            }
        };
        let mut iterates = Vec::new();
        for _ in 0..m {
            let mut estimate = mu.clone();
            for _ in 0..svrg.batch {
                let i = sampler.draw();
                let (now, then) = (table.gradient(loss, i, &x), table.gradient(loss, i, &snapshot));
                for j in 0..=d {
                    estimate[j] += sampler.factor(i) * (now[j] - then[j]) / svrg.batch as f64;
                }
            }
            x = case.step(&x, &x, &estimate, eta, svrg.update);
            iterates.push(x.clone());
        }
        let window = match svrg.snapshot {
            Snapshot::Last => &iterates[m - 1..],
            Snapshot::Average => &iterates[..],
            Snapshot::AverageBeforeLast => &iterates[..m - 1],
        };
        let mean = |j| window.iter().map(|x: &Vec<f64>| x[j]).sum::<f64>() / window.len() as f64;
        snapshot = (0..=d).map(mean).collect();
        if svrg.start == Start::Snapshot {
            x.clone_from(&snapshot);
        }
        snapshots.push(snapshot.clone());
        if snapshots.len() == EPOCHS && svrg.epoch_length != EpochLength::PlusPlus {
            break;
        }
    }
    snapshots
}

fn methods() -> impl Strategy<Value = Svrg> {
    use prop::sample::select;
    let presets = select(vec![
        Svrg::vr_sgd(),
        Svrg::vr_sgd().snapshot(Snapshot::Average),
        Svrg::vr_sgd().update(Update::Prox),
        Svrg::vr_sgd().schedule(StepSchedule::Growing(0.6)),
        Svrg::original(),
        Svrg::original().update(Update::Prox),
        Svrg::proximal(),
    ]);
    let samplings = select(vec![Sampling::Uniform, Sampling::Importance, Sampling::Shuffled]);
    (presets, samplings, select(vec![1, 1, 4]), 0.05..0.9).prop_map(
        |(preset, sampling, batch, step)| preset.sampling(sampling).batch(batch).step(step),
    )
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn tuned_equals_plain(trial in Trial::any(), svrg in methods()) {
        trial.compare(&svrg, 3.0 * EPOCHS as f64, &|case| plain(case, &svrg));
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    /// Of the 20 rows, its six epochs draw 5, 9, 15, 27, 40 and 40.
    #[test]
    fn vr_sgd_plus_plus_equals_plain(trial in Trial::any(), step in 0.05..0.9) {
        let svrg = Svrg::vr_sgd().epoch_length(EpochLength::PlusPlus).step(step);
        trial.compare(&svrg, 6.0 + 136.0 / 20.0, &|case| plain(case, &svrg));
    }
}

#[test]
fn the_comparison_reaches_every_representation() {
    let table = Table::random(0, 20, 60, 0.01);
    let (sparse, dense) = (table.sparse(), table.dense());
    let (sparse, dense, control) = (sparse.view(), dense.view(), Control::new());
    let rule = Rule::new(0.5, 0.0);
    let mut chosen = Vec::new();
    for penalty in penalties(60, 1e-3, 1e-3) {
        let problem = Problem::new(&sparse, &table.targets, Squared, &*penalty).unwrap();
        chosen.push(Representation::choose(&Task::new(&problem, &control).unwrap(), rule));
    }
    use Representation::{Affine, Eager, General, Lazy};
    assert_eq!(chosen, [Affine, Affine, Lazy, Lazy, Lazy, General]);
    let problem = Problem::new(&dense, &table.targets, Squared, ElasticNet::NONE).unwrap();
    assert_eq!(Representation::choose(&Task::new(&problem, &control).unwrap(), rule), Eager);
}

/// A strong ridge decays the shared scale to its floor several times in an epoch.
#[test]
fn an_affine_iterate_survives_settling() {
    let table = Table::random(1, 400, 16, 0.15);
    let (svrg, ridge) = (Svrg::vr_sgd().step(0.5), ElasticNet::ridge(0.3).unwrap());
    let tuned = table.checked_weights(&table.sparse().view(), (&Logistic, &ridge), &svrg, (1, 9.0));
    assert_same_weights(
        &tuned,
        &plain(Case { table: &table, loss: &Logistic, penalty: &ridge, seed: 1 }, &svrg),
        false,
    );
}
