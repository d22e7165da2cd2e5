//! Log links, quantiles, offsets and several targets.

use vr_models::{Estimator, Fit, Grid, LossKind, Metric, Model, Targets, TrainingSet};

use crate::combinations::LOSSES;
use crate::reference::Spec;
use crate::support::{D, Data, assert_mentions, assert_near, assert_same_weights};

const LOG_LINKS: [LossKind; 3] = [LossKind::Poisson, LossKind::Tweedie(1.5), LossKind::Gamma];

#[test]
fn a_poisson_exposure_equals_the_rate_with_the_exposure_as_its_weight() {
    let counts = Data::for_loss(LossKind::Poisson);
    let exposures = Vec::from_iter((0..60).map(|i| 0.05 + (i % 9) as f64 / 4.0));
    let estimator = |l2| Estimator::new(LossKind::Poisson).l2(l2).tolerance(1e-13);
    let matrix = counts.dense();
    let set = TrainingSet::new(&matrix, &counts.y).unwrap().with_exposures(&exposures).unwrap();
    let exposed = estimator(0.1).fit(&set).unwrap();
    // The one objective divides by the number of rows, and the other by the total exposure.
    let mean = exposures.iter().sum::<f64>() / 60.0;
    let y = counts.y.iter().zip(&exposures).map(|(count, exposure)| count / exposure).collect();
    let rates =
        Data { y, weights: Some(exposures.clone()), ..counts.clone() }.fit(&estimator(0.1 / mean));
    assert_same_weights(exposed.model(), rates.model());
    assert_near(exposed.objective(), mean * rates.objective(), 1e-12);

    // At the optimum of the intercept, the expected counts add up to the true ones.
    let model = Model::from_text(&exposed.model().to_json()).unwrap();
    assert!(&model == exposed.model() && model.offset().unwrap().is_exposure);
    let predictions = model.predict(&matrix).unwrap().with_exposures(&exposures).unwrap();
    assert_near((0..60).flat_map(|row| predictions.values(row)).sum(), counts.y.iter().sum(), 1e-4);
}

/// Without a penalty, the units of a column or of the labels only move the weights.
#[test]
fn raw_columns_and_huge_or_tiny_amounts_change_only_the_units() {
    for (loss, power) in LOG_LINKS.into_iter().zip([1.0, 1.5, 2.0]) {
        let (data, estimator) =
            (Data::for_loss(loss), Estimator::new(loss).l2(0.0).tolerance(1e-9));
        let plain = data.fit(&estimator).objective();
        for unit in [1e-12_f64, 1e6, 1e30] {
            let mut raw = Data { y: data.y.iter().map(|y| y * unit).collect(), ..data.clone() };
            raw.x.chunks_mut(D).for_each(|row| (row[0], row[5]) = (row[0] * 1e7, row[5] + 2e3));
            let fit = raw.fit(&estimator);
            assert!(fit.converged() && fit.passes() < 100.0, "{loss} {unit}: {}", fit.passes());
            let ratio = fit.objective() / unit.powf(2.0 - power) / plain;
            assert!((ratio - 1.0).abs() < 1e-8, "{loss} {unit}: {ratio}");
        }
    }
}

#[test]
fn one_huge_claim_or_a_single_count_still_reaches_the_optimum() {
    for loss in LOG_LINKS {
        let (mut huge, mut rare) = (Data::for_loss(loss), Data::for_loss(loss));
        huge.y[17] = 1e9;
        rare.y.fill(if loss == LossKind::Gamma { 1e-9 } else { 0.0 });
        rare.y[17] = 1.0;
        for (data, size) in [(huge, 1e4), (rare, 1.0)] {
            let spec = Spec::new(loss, 1e-3, 1e-3);
            let fit = data.fit(&spec.estimator());
            assert!(fit.converged() && fit.passes() < 500.0, "{loss} {size}: {}", fit.passes());
            assert_near(spec.residual(&data, fit.model()), 0.0, 1e-3 * size);
        }
    }
}

#[test]
fn a_start_whose_means_overflow_does_no_harm() {
    for (loss, weight) in LOG_LINKS.into_iter().flat_map(|loss| [(loss, 40.0), (loss, -3e3)]) {
        let (data, estimator) = (Data::for_loss(loss), Estimator::new(loss).tolerance(1e-10));
        let start = Model::new(loss, None, &[vec![weight; D]], &[0.0]).unwrap();
        let warm = data.fit(&estimator.clone().warm_start(start));
        assert_near(warm.objective(), data.fit(&estimator).objective(), 1e-8);
    }
}

#[test]
fn every_path_starts_where_the_first_weight_appears() {
    for loss in LOSSES {
        let one = Data::for_loss(loss).weighted().with_offsets();
        let is_smooth = Spec::new(loss, 0.0, 0.0).kink(1.0).is_none();
        let two = (!loss.is_classifier()).then(|| one.clone().with_second_target());
        for data in [one].into_iter().chain(two) {
            let estimator = Estimator::new(loss).group_classes(is_smooth).tolerance(1e-9);
            let grid = Grid::l1().points(2).min_ratio(0.97);
            let path = data.with_set(true, |set| estimator.path(set, &grid)).unwrap();
            let size = |fit: &Fit| {
                fit.model().weights().iter().flat_map(|w| w.to_vec()).map(f64::abs).sum::<f64>()
            };
            assert!(
                size(&path[0]) < 1e-7 && size(&path[1]) > 1e-4,
                "{loss}: {} {}",
                size(&path[0]),
                size(&path[1])
            );
            let ridges =
                data.with_set(true, |set| Estimator::new(loss).path(set, &Grid::l2().points(3)));
            assert!(ridges.unwrap().iter().all(Fit::converged), "{loss}");
        }
    }
}

#[test]
fn a_ridge_of_two_targets_is_one_problem_with_the_answers_of_two() {
    let both = Data::new(0).with_second_target();
    let estimator = Estimator::new(LossKind::Squared).l2(0.1);
    let fit = both.fit(&estimator);
    assert_eq!(fit.reports().len(), 1);
    let model = Model::from_text(&fit.model().to_json()).unwrap();
    assert_eq!(model.targets(), ["a", "b"]);
    let (predictions, mut errors) = (model.predict(&both.dense()).unwrap(), 0.0);
    for (k, y) in [both.y.clone(), both.second.clone().unwrap()].into_iter().enumerate() {
        let alone =
            Data { y: y.clone(), second: None, ..both.clone() }.fit(&estimator).into_model();
        let alone = alone.predict(&both.dense()).unwrap();
        assert_near(predictions.values(9).nth(k).unwrap(), alone.scores(9)[0], 1e-6);
        errors += alone.evaluate(Metric::Mae, &y).unwrap();
    }
    let labels = Vec::from_iter((0..60).flat_map(|i| [both.y[i], both.y[i ^ 1]]));
    assert_near(
        predictions.evaluate(Metric::Mae, Targets::Many(&labels, 2)).unwrap(),
        errors / 2.0,
        1e-6,
    );
    assert_mentions(predictions.evaluate(Metric::Mae, &both.y).unwrap_err(), "number of targets");
    assert_mentions(model.to_liblinear().unwrap_err(), "several targets");
}

#[test]
fn scores_follow_their_definitions() {
    let matrix = vr_models::DenseView::new(2, 1, &[0.0, 1.0]).unwrap();
    let (ln_2, model) =
        (2.0_f64.ln(), |loss, weight| Model::new(loss, None, &[vec![weight]], &[0.0]));
    // The means are 1 and 4. The best constant rate is 1, which gives 1 and 2.
    let poisson = model(LossKind::Poisson, ln_2).unwrap();
    let means = poisson.predict(&matrix).unwrap().with_exposures(&[1.0, 2.0]).unwrap();
    let (deviance, null) = (2.0 + 3.0 * 0.75_f64.ln(), 3.0 * 1.5_f64.ln());
    let score = |metric| means.evaluate(metric, &[0.0, 3.0]).unwrap();
    assert_near(score(Metric::Deviance), deviance, 1e-14);
    assert_near(score(Metric::DevianceExplained), 1.0 - deviance / null, 1e-14);
    assert_near(score(Metric::Mae), 1.0, 1e-14);
    assert_mentions(means.evaluate(Metric::Deviance, &[-1.0, 3.0]).unwrap_err(), "outside");
    assert_mentions(
        means.evaluate(Metric::DevianceExplained, &[0.0, 0.0]).unwrap_err(),
        "constant",
    );

    let quantile = model(LossKind::Quantile(0.9), 5.0).unwrap();
    let pinball = quantile.predict(&matrix).unwrap().evaluate(Metric::Pinball, &[2.0, 1.0]);
    assert_near(pinball.unwrap(), (0.9 * 2.0 + 0.1 * 4.0) / 2.0, 1e-14);
}

#[test]
fn what_is_outside_a_range_is_refused_with_its_row() {
    let mut data = Data::for_loss(LossKind::Gamma);
    data.y[3] = 0.0;
    for loss in [LossKind::Gamma, LossKind::Tweedie(2.0)] {
        assert_mentions(
            data.refusal(&Estimator::new(loss)),
            "row 3 is 0; it must be finite and above 0",
        );
    }
    data.y[5] = -1.0;
    assert_mentions(data.refusal(&Estimator::new(LossKind::Poisson)), "row 5 is -1");
    assert_mentions(data.refusal(&Estimator::new(LossKind::Tweedie(2.5))), "from 1 to 2");
    assert_mentions(data.refusal(&Estimator::new(LossKind::Quantile(1.0))), "between 0 and 1");
    let matrix = data.dense();
    let set = TrainingSet::new(&matrix, &data.y).unwrap();
    assert_mentions(set.with_exposures(&data.y).unwrap_err(), "exposure of row 3 is 0");
    let problem =
        vr_solvers::Problem::new(&matrix, &data.y, vr_losses::Poisson, vr_core::ElasticNet::NONE);
    assert_mentions(problem.unwrap_err(), "row 5 is -1; it must be finite and at least 0");
    data.y.fill(0.0);
    assert_mentions(data.refusal(&Estimator::new(LossKind::Poisson)), "no optimum");
}
