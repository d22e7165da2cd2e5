//! The estimators against their formulas, written with whole gradient vectors.

use vr_core::estimator::{Estimator, Saga, Sarah, Sgd, StochasticGradient, Svrg};
use vr_core::{DenseView, Loss, Random};

const ROWS: [[f64; 2]; 3] = [[1.0, 2.0], [0.0, -1.0], [3.0, 0.5]];
const TARGETS: [f64; 3] = [1.0, -2.0, 0.5];
const ANCHOR: Vector = [0.3, -0.7];

type Vector = [f64; 2];

struct Squared;

impl Loss for Squared {
    fn value(&self, z: f64, y: f64) -> f64 {
        0.5 * (z - y) * (z - y)
    }

    fn derivative(&self, z: f64, y: f64) -> f64 {
        z - y
    }

    fn curvature(&self, _: f64, _: f64) -> f64 {
        1.0
    }

    fn smoothness(&self) -> f64 {
        1.0
    }

    fn conjugate(&self, u: f64, y: f64) -> f64 {
        u * (y + 0.5 * u)
    }
}

fn gradient(i: usize, x: Vector) -> Vector {
    ROWS[i].map(|a| a * (ROWS[i][0] * x[0] + ROWS[i][1] * x[1] - TARGETS[i]))
}

fn mean(gradients: [Vector; 3]) -> Vector {
    [0, 1].map(|j| gradients.iter().map(|g| g[j]).sum::<f64>() / 3.0)
}

fn at_anchor() -> [Vector; 3] {
    [0, 1, 2].map(|i| gradient(i, ANCHOR))
}

fn corrected(base: Vector, now: Vector, then: Vector) -> Vector {
    [0, 1].map(|j| base[j] + now[j] - then[j])
}

/// Compares estimates at random points and rows, after an anchor, with `formula`.
fn assert_follows(estimator: impl Estimator, mut formula: impl FnMut(usize, Vector) -> Vector) {
    let matrix = DenseView::new(3, 2, ROWS.as_flattened()).unwrap();
    let mut estimates = StochasticGradient::new(&matrix, &TARGETS, Squared, estimator).unwrap();
    let assert_close = |found: &[f64], expected: Vector| {
        assert!((0..2).all(|j| (found[j] - expected[j]).abs() < 1e-12), "{found:?}, {expected:?}");
    };
    assert_close(estimates.anchor(&ANCHOR).unwrap(), mean(at_anchor()));
    let mut random = Random::new(3);
    for _ in 0..30 {
        let (i, x) = (random.below(3), [random.unit(), random.unit()]);
        assert_close(estimates.estimate(&x, i).unwrap(), formula(i, x));
    }
}

#[test]
fn sgd_is_one_gradient() {
    assert_follows(Sgd::new(), gradient);
}

#[test]
fn svrg_corrects_the_anchors_gradient() {
    assert_follows(Svrg::new(), |i, x| {
        corrected(mean(at_anchor()), gradient(i, x), at_anchor()[i])
    });
}

#[test]
fn saga_corrects_the_mean_of_its_table() {
    let mut table = at_anchor();
    assert_follows(Saga::new(), |i, x| {
        let estimate = corrected(mean(table), gradient(i, x), table[i]);
        table[i] = gradient(i, x);
        estimate
    });
}

#[test]
fn sarah_corrects_its_last_estimate() {
    let (mut estimate, mut previous) = (mean(at_anchor()), ANCHOR);
    assert_follows(Sarah::new(), |i, x| {
        estimate = corrected(estimate, gradient(i, x), gradient(i, previous));
        previous = x;
        estimate
    });
}

#[test]
fn arguments_that_do_not_fit_are_refused() {
    let matrix = DenseView::new(3, 2, ROWS.as_flattened()).unwrap();
    assert!(StochasticGradient::new(&matrix, &[1.0], Squared, Sgd::new()).is_err());
    let mut estimates = StochasticGradient::new(&matrix, &TARGETS, Squared, Saga::new()).unwrap();
    let message = estimates.anchor(&[0.0]).unwrap_err().to_string();
    assert_eq!(message, "there are 1 weights, but the matrix needs 2");
    assert!(estimates.estimate(&ANCHOR, 3).unwrap_err().to_string().contains("no row 3"));
}
