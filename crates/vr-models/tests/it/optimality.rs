//! Fits against an independent minimiser.

use vr_models::{ClassWeights, Estimator, LossKind, Multiclass, SolverKind, TrainingSet};

use crate::reference::Spec;
use crate::support::{D, Data, assert_mentions, assert_near, assert_same_weights};

const LOSSES: [LossKind; 5] = [
    LossKind::Logistic,
    LossKind::Squared,
    LossKind::SquaredHinge,
    LossKind::SmoothHinge(0.5),
    LossKind::Huber(0.4),
];

pub(crate) fn penalties(loss: LossKind) -> Vec<Spec> {
    let net = Spec::new(loss, 0.02, 0.03);
    let (groups, factors) = (Some([4, 4, 9, 9, 9, 1]), Some([0.0, 2.0, 1.0, 0.5, 1.0, 3.0]));
    vec![
        Spec::new(loss, 0.0, 0.05),
        Spec::new(loss, 0.03, 0.0),
        Spec { intercept: false, ..net.clone() },
        Spec { groups, l2: 0.0, ..net.clone() },
        Spec { factors, ..net.clone() },
        Spec { bounds: (0.0, f64::INFINITY), ..net.clone() },
        Spec { standardize: true, ..net.clone() },
        Spec { standardize: true, groups, ..net.clone() },
        Spec { standardize: true, bounds: (-0.2, 0.3), intercept: false, ..net.clone() },
        Spec { standardize: true, bounds: (0.1, 0.7), factors, ..net },
    ]
}

fn assert_optimal(spec: &Spec, data: &Data, n_scores: usize, solvers: &[&str]) {
    let minimum = spec.minimum(data, n_scores);
    for (name, is_sparse) in solvers.iter().flat_map(|name| [(name, false), (name, true)]) {
        let estimator = spec.estimator().solver(name.parse::<SolverKind>().unwrap());
        let fit = data.with_set(is_sparse, |set| estimator.fit(set)).unwrap();
        let (found, case) = (spec.objective(data, fit.model()), format!("{name}, {spec:?}"));
        assert!(fit.converged(), "{case}: {:?}", fit.reports()[0].stop());
        assert!((found - minimum).abs() < 1e-9, "{case}: {found} against {minimum}");
        assert_near(fit.objective(), found, 1e-12);
    }
}

#[test]
fn every_loss_and_penalty_reaches_the_minimum() {
    for loss in LOSSES {
        let data = Data::new(if loss.is_classifier() { 2 } else { 0 }).weighted();
        penalties(loss).iter().for_each(|spec| assert_optimal(spec, &data, 1, &["auto", "vr-sgd"]));
    }
}

#[test]
fn multinomial_fits_reach_the_minimum_of_every_penalty() {
    let data = Data::new(3).weighted();
    for spec in penalties(LossKind::Logistic) {
        assert_optimal(&spec, &data, 3, &["auto", "vr-sgd"]);
    }
}

/// Dual coordinate ascent gives a lower bound, which meets the minimum.
#[test]
fn the_hinge_reaches_its_dual_bound() {
    let (data, l2) = (Data::new(2), 0.1);
    let (mut duals, mut w) = ([0.0_f64; 60], [0.0; D]);
    for i in (0..60).cycle().take(300_000) {
        let (row, sign) = (&data.x[i * D..][..D], 2.0 * data.y[i] - 1.0);
        let dot = |v: &[f64]| row.iter().zip(v).map(|(a, b)| a * b).sum::<f64>();
        let next = (duals[i] + 60.0 * l2 * (1.0 - sign * dot(&w)) / dot(row)).clamp(0.0, 1.0);
        (0..D).for_each(|j| w[j] += (next - duals[i]) * sign * row[j] / (60.0 * l2));
        duals[i] = next;
    }
    let bound = duals.iter().sum::<f64>() / 60.0 - l2 / 2.0 * w.iter().map(|w| w * w).sum::<f64>();
    let spec = Spec { intercept: false, ..Spec::new(LossKind::Hinge, 0.0, l2) };
    let fit = data.fit(&spec.estimator().tolerance(1e-8));
    assert_near(spec.objective(&data, fit.model()), bound, 1e-8);
}

#[test]
fn one_vs_rest_is_a_binary_fit_for_each_class_at_any_thread_count() {
    let (data, spec) = (Data::new(4), Spec::new(LossKind::SquaredHinge, 0.01, 0.05));
    let against_rest =
        |class| Data { y: data.y.iter().map(|&y| f64::from(y == class)).collect(), ..data.clone() };
    let minimum: f64 =
        [0.0, 1.0, 2.0, 3.0].map(|class| spec.minimum(&against_rest(class), 1)).iter().sum();
    let fit = data.fit(&spec.estimator());
    assert_eq!(fit.model().multiclass(), Some(Multiclass::OneVsRest));
    assert_near(fit.objective(), minimum, 1e-8);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    for threads in [0, 1, 3] {
        let again = pool.install(|| data.fit(&spec.estimator().threads(threads)));
        assert_eq!(again.model().to_json(), fit.model().to_json());
    }
}

#[test]
fn class_weights_multiply_sample_weights() {
    let data = Data::new(2).weighted();
    let rows = || data.y.iter().zip(data.weights.as_ref().unwrap());
    let total = |class: f64| rows().filter(|(y, _)| **y == class).map(|(_, s)| s).sum::<f64>();
    let by_label = ClassWeights::ByLabel(vec![("+1.0".into(), 3.0)]);
    let balanced = [1.0 / total(0.0), 1.0 / total(1.0)];
    for (class_weights, factors) in [(by_label, [1.0, 3.0]), (ClassWeights::Balanced, balanced)] {
        let weights = Some(rows().map(|(&y, s)| s * factors[y as usize]).collect());
        let spec = Spec { standardize: true, ..Spec::new(LossKind::Logistic, 0.0, 0.05) };
        let minimum = spec.minimum(&Data { weights, ..data.clone() }, 1);
        assert_near(
            data.fit(&spec.estimator().class_weights(class_weights)).objective(),
            minimum,
            1e-9,
        );
    }
}

#[test]
fn a_weight_of_zero_deletes_rows_and_even_a_class() {
    let data = Data::new(3);
    let weights = Some(data.y.iter().map(|&y| f64::from(y != 1.0)).collect());
    let kept = data.select((0..60).filter(|&i| data.y[i] != 1.0));
    let estimator = Estimator::new(LossKind::Logistic).standardize(true).tolerance(1e-12);
    let (weighted, deleted) = (Data { weights, ..data }.fit(&estimator), kept.fit(&estimator));
    assert_eq!(weighted.model().classes(), deleted.model().classes());
    assert_same_weights(weighted.model(), deleted.model());
}

#[test]
fn c_follows_liblinear() {
    let strength = |loss, data: Data| data.fit(&Estimator::new(loss).cost(2.0, 0.25)).strength();
    let logistic = strength(LossKind::Logistic, Data::new(2).weighted());
    assert_near(logistic.l1, 0.25 / (2.0 * 90.0), 1e-15);
    assert_near(logistic.l2, 0.75 / (2.0 * 90.0), 1e-15);
    assert_near(strength(LossKind::Squared, Data::new(0)).l2, 0.75 / (4.0 * 60.0), 1e-15);
}

#[test]
fn standardising_is_blind_to_extreme_units_and_constant_columns() {
    let mut data = Data::new(2);
    data.x.chunks_mut(D).for_each(|row| row[4] = 0.1);
    let estimator = Estimator::new(LossKind::Logistic).standardize(true).tolerance(1e-12);
    let (plain, mut extreme) = (data.fit(&estimator), data.clone());
    for row in extreme.x.chunks_mut(D) {
        (row[0], row[1], row[2]) = (row[0] * 1e200, row[1] * 1e-200, row[2] + 1e6);
    }
    let fit = extreme.fit(&estimator);
    assert_near(fit.objective(), plain.objective(), 1e-9);
    assert_near(fit.model().weights()[0].get(0) * 1e200, plain.model().weights()[0].get(0), 1e-4);
    assert_near(plain.model().weights()[0].get(4), 0.0, 1e-4);
}

#[test]
fn empty_columns_of_a_wide_matrix_change_nothing() {
    const STRIDE: usize = 20_000_000;
    let (data, estimator) = (Data::new(2), Spec::new(LossKind::Logistic, 0.02, 0.03).estimator());
    let matrix = data.sparse(STRIDE);
    let view = matrix.view();
    let set = TrainingSet::new(&view, &data.y).unwrap();
    let (wide, narrow) =
        (estimator.fit(&set).unwrap().into_model(), data.fit(&estimator).into_model());
    (0..D).for_each(|j| {
        assert_near(wide.weights()[0].get(j * STRIDE), narrow.weights()[0].get(j), 1e-4)
    });
    let scores = [wide.predict(&view).unwrap(), narrow.predict(&data.dense()).unwrap()];
    assert_near(scores[0].scores(5)[0], scores[1].scores(5)[0], 1e-3);
    assert_eq!(estimator.warm_start(wide).fit(&set).unwrap().passes(), 0.0);
}

#[test]
fn a_refit_from_the_optimum_stops_at_the_first_check() {
    for (loss, n_classes) in [
        (LossKind::Squared, 0),
        (LossKind::Logistic, 2),
        (LossKind::Logistic, 3),
        (LossKind::SquaredHinge, 3),
    ] {
        let data = Data::new(n_classes);
        for spec in penalties(loss) {
            let optimum = data.fit(&spec.estimator()).into_model();
            let refit = data.fit(&spec.estimator().tolerance(1e-9).warm_start(optimum));
            assert!(refit.converged() && refit.passes() == 0.0, "{spec:?}");
        }
    }
}

#[test]
fn a_combination_that_cannot_work_names_one_that_can() {
    let (data, logistic) = (Data::new(3), || Estimator::new(LossKind::Logistic));
    let binary = Data::new(2).fit(&logistic()).into_model();
    let one_vs_rest = || logistic().multiclass(Multiclass::OneVsRest);
    for (estimator, advice) in [
        (Estimator::new(LossKind::SquaredHinge).multiclass(Multiclass::Multinomial), "one-vs-rest"),
        (logistic().l1(0.1).solver("sdca".parse::<SolverKind>().unwrap()), "L2 term"),
        (logistic().l1(0.1).groups(vec![0; D]).bounds(0.0, 1.0), "plain l1 and l2"),
        (one_vs_rest().groups(vec![0; D]), "set l1"),
        (Estimator::new(LossKind::Squared).class_weights(ClassWeights::Balanced), "sample weights"),
        (logistic().penalty_factors(vec![1.0]), "where 6 are needed"),
        (logistic().bounds(1.0, 0.0), "bounds 1 and 0"),
        (logistic().l2(f64::NAN), "l2 is NaN"),
        (one_vs_rest().warm_start(binary), "the classes 0, 1, 2"),
    ] {
        assert_mentions(data.refusal(&estimator), advice);
    }
}
