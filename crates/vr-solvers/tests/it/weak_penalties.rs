//! Piecewise losses under a penalty so weak that the problem is nearly a linear program.

use vr_core::Random;
use vr_losses::SquaredHinge;
use vr_solvers::*;

use crate::certificate::assert_gaps_bound_errors;
use crate::hinge::{by_dual_ascent, fit, objective};
use crate::support::*;

fn scaled(data: &Data, factor: f64) -> Data {
    data.with_rows(|row| row.iter().map(|value| factor * value).collect())
}

/// Within the default budget of passes.
#[track_caller]
fn assert_proved(solution: &Solution) {
    let report = solution.report();
    assert!(report.is_proved(), "{:?}", report.trace().last());
}

/// Synthetic word counts: a few words are in most rows, and most words are in few.
fn documents(n: usize, d: usize) -> Data {
    let mut random = Random::new(3);
    let mut rows = vec![vec![0.0; d]; n];
    for row in &mut rows {
        (0..30).for_each(|_| row[(d as f64).powf(random.unit()) as usize - 1] += 1.0);
    }
    let class = |row: &Vec<f64>| (row[1] - row[2] - row[3] + 2.0 * normal(&mut random)).signum();
    let targets = Vec::from_iter(rows.iter().map(class));
    Data::new(rows, &targets)
}

#[test]
fn a_hard_margin_is_proved_in_any_units() {
    let data = Data::random(0, 30, 200, 1.0);
    let best = by_dual_ascent(&data, 0.01);
    for factor in [1e3, 1e4, 1e5] {
        let solution = fit(&scaled(&data, factor), Auto::new(), &ridge(0.01), Control::new());
        let solution = solution.unwrap();
        assert_proved(&solution);
        assert_close(solution.report().objective() * factor * factor / best, 1.0, 1e-6, factor);
    }
}

#[test]
fn tall_separable_classes_do_not_take_a_step_for_each_support_vector() {
    let mut data = Data::random(0, 600, 150, 1.0).with_intercept();
    data.targets = data.rows.iter().map(|row| (row[0] + row[1] - row[2] - 0.2).signum()).collect();
    let solution = fit(&scaled(&data, 1e3), Auto::new(), &ridge(1e-3), Control::new()).unwrap();
    assert_proved(&solution);
}

#[test]
fn independent_sparse_rows_are_not_slowed_by_a_weak_penalty() {
    let (data, penalty) = (documents(1500, 8000), ridge(1e-7));
    assert_proved(&fit(&data, Auto::new(), &penalty, Control::new()).unwrap());
    let solution = data.fit(Any::Auto, &SquaredHinge, &penalty, Control::new()).unwrap();
    assert_proved(&solution);
}

#[test]
fn a_hinge_on_columns_in_raw_units_is_proved_under_a_trace_of_a_penalty() {
    for seed in 0..8 {
        let mut data = Data::random(seed, 300, 5, 1.0).with_intercept();
        for row in &mut data.rows {
            (row[0], row[1]) = (4000.0 + 800.0 * row[0], 2008.0 + row[1].round());
        }
        let free = fit(&data, Auto::new(), &ElasticNet::NONE, Control::new().tolerance(1e-9));
        let (weights, intercept, _) = free.unwrap().into_parts();
        for penalty in [ridge(1e-9), ElasticNet::lasso(1e-7).unwrap()] {
            let solution = fit(&data, Auto::new(), &penalty, Control::new()).unwrap();
            assert_proved(&solution);
            // The unpenalised weights are nearly optimal, and no lower bound may lie above them.
            let ceiling = objective(&data, &penalty, [&weights[..], &[intercept]].concat());
            assert_gaps_bound_errors(solution.report(), ceiling);
        }
    }
}
