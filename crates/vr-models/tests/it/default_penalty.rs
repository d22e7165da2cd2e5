//! The penalty of a fit that names none.

use vr_models::{DenseView, Estimator, Fit, LossKind, Targets, TrainingSet};

use crate::support::assert_near;

const X: [f64; 5] = [-2.0, -1.0, 0.0, 1.0, 2.0];

/// Their mean is 3, and their mean distance from it is 1.2.
const Y: [f64; 5] = [1.0, 2.5, 2.5, 4.0, 5.0];

fn fit<'a>(loss: LossKind, labels: impl Into<Targets<'a>>, weights: &[f64]) -> Fit {
    let matrix = DenseView::new(5, 1, &X).unwrap();
    let set =
        TrainingSet::new(&matrix, labels.into()).unwrap().with_sample_weights(weights).unwrap();
    Estimator::new(loss).tolerance(1e-10).fit(&set).unwrap()
}

fn losses(unit: f64) -> [LossKind; 8] {
    use LossKind::*;
    let epsilon = 0.1 * unit;
    [
        Squared,
        Huber(unit),
        Quantile(0.3),
        EpsilonInsensitive(epsilon),
        SquaredEpsilonInsensitive(epsilon),
        Poisson,
        Tweedie(1.4),
        Gamma,
    ]
}

#[test]
fn labels_near_1_keep_one_over_n() {
    for unit in [0.1, 1.0, 3.0] {
        for loss in losses(1.0) {
            assert_eq!(fit(loss, &Y.map(|y| y * unit), &[1.0; 5]).strength().l2, 0.2, "{loss}");
        }
    }
    let constant = fit(LossKind::Quantile(0.5), &[0.1 + 1e5; 5], &[0.3, 1.0, 0.7, 1.1, 0.9]);
    assert_eq!(constant.strength().l2, 0.2);
}

#[test]
fn far_from_1_the_unit_changes_no_prediction() {
    let predict = |loss: LossKind, unit: f64| {
        let model = fit(loss, &Y.map(|y| y * unit), &[1.0; 5]).into_model();
        loss.mean(model.intercepts()[0] + 2.0 * model.weights()[0].get(0)) / unit
    };
    for (tiny, huge) in losses(1e-5).into_iter().zip(losses(1e6)) {
        assert_near(predict(tiny, 1e-5), predict(huge, 1e6), 1e-3);
        assert!(predict(huge, 1e6) > 4.0, "{huge}");
    }
}

#[test]
fn the_scale_counts_weights_and_the_largest_target() {
    let median = LossKind::Quantile(0.5);
    let weighted = fit(median, &[0.0, 300.0, 0.0, 1e9, 1e9], &[1.0, 1.0, 1.0, 0.0, 0.0]);
    assert_near(1.0 / weighted.strength().l2, 3.0 * 400.0 / 3.0, 1e-9);
    let both = Y.map(|y| [y, 1000.0 * y]);
    let several = fit(median, Targets::Many(both.as_flattened(), 2), &[1.0; 5]);
    assert_near(1.0 / several.strength().l2, 5.0 * 1200.0, 1e-9);
}
