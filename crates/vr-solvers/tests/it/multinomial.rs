//! Multinomial logistic regression.

use proptest::prelude::*;
use vr_core::Random;
use vr_losses::Logistic;
use vr_solvers::*;

use crate::certificate::assert_gaps_bound_errors;
use crate::determinism::variants;
use crate::reference::{evaluate, minimise};
use crate::support::*;

fn softmax_loss(margins: &[f64], class: f64) -> (f64, Vec<f64>) {
    let total: f64 = margins.iter().map(|z| z.exp()).sum();
    let derivative = |(k, z): (usize, &f64)| z.exp() / total - f64::from(k == class as usize);
    (total.ln() - margins[class as usize], margins.iter().enumerate().map(derivative).collect())
}

/// A row's class is the largest of its first entries, after noise.
fn classes(seed: u64, (n, d, density): (usize, usize, f64), k: usize) -> Data {
    let (mut data, mut random) = (Data::random(seed, n, d, density), Random::new(seed));
    for (i, (target, row)) in data.targets.iter_mut().zip(&data.rows).enumerate() {
        let scores = Vec::from_iter((0..k).map(|class| row[class % d] + 2.0 * random.unit()));
        let likeliest = (0..k).max_by(|&a, &b| scores[a].total_cmp(&scores[b])).unwrap();
        *target = if i < 2 * k { i % k } else { likeliest } as f64;
    }
    data
}

fn fit(
    data: &Data,
    solver: &impl MultinomialSolver,
    penalty: &dyn Penalty,
    control: Control<'_>,
) -> Result<MultinomialSolution, SolveError> {
    let (matrix, classes) =
        (data.sparse(), Vec::from_iter(data.targets.iter().map(|&y| y as usize)));
    let (matrix, k) = (matrix.view(), classes.iter().max().unwrap() + 1);
    let problem =
        MultinomialProblem::new(&matrix, &classes, k, penalty)?.with_intercept(data.intercept);
    solver.solve_multinomial(&problem.with_sample_weights(&data.weights)?, control)
}

#[track_caller]
fn certified(data: &Data, penalty: &dyn Penalty, tolerance: f64) -> MultinomialSolution {
    let solution = fit(data, &Auto::new(), penalty, Control::new().tolerance(tolerance)).unwrap();
    assert!(solution.converged(), "{:?}", solution.report());
    solution
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn it_agrees_with_the_reference_and_its_gap_bounds_the_error(seed in 0..1000_u64, k in 2..7_usize, l1 in 0.003..0.05, l2 in 0.003..0.1) {
        let data = classes(seed, (40, 4, 0.7), k);
        for penalty in penalties(4, l1, l2) {
            let best = minimise(&data, &softmax_loss, 0.5, &*penalty, k).objective;
            let solution = certified(&data, &*penalty, 1e-10);
            let points = solution.weights().iter().zip(solution.intercepts()).map(|(w, b)| [&w[..], &[*b]].concat());
            assert_close(evaluate(&data, &softmax_loss, &*penalty, &Vec::from_iter(points)).0, best, 1e-9, seed);
            assert_close(solution.intercepts().iter().sum(), 0.0, 1e-12, "the intercepts' sum");
            assert_gaps_bound_errors(solution.report(), best);
            let solution = fit(&data, &Svrg::vr_sgd(), &*penalty, Control::new().tolerance(1e-8)).unwrap();
            assert_gaps_bound_errors(solution.report(), best);
            assert_close(solution.report().objective(), best, 1e-6, "VR-SGD");
        }
    }
}

#[test]
fn wide_data_is_certified_by_every_route() {
    let mut routes = String::new();
    for seed in [0, 3] {
        let data = classes(seed, (150, 900, 0.01), 5);
        for penalty in penalties(900, 3e-3, 1e-2).into_iter().chain([Box::new(ridge(1e-6)) as _]) {
            routes += certified(&data, &*penalty, 1e-8).report().method();
        }
        let best = minimise(&data, &softmax_loss, 0.5, &ridge(0.1), 5).objective;
        assert_gaps_bound_errors(certified(&data, &ridge(0.1), 1e-10).report(), best);
    }
    routes += certified(&classes(1, (600, 500, 0.05), 5), &ridge(1e-7), 1e-8).report().method();
    for route in ["dual coordinate ascent", "conjugate gradients"] {
        assert!(routes.contains(route), "nothing took {route}");
    }
}

#[test]
fn more_classes_than_fit_in_registers() {
    let data = classes(1, (100, 2, 1.0), 33);
    let best = minimise(&data, &softmax_loss, 0.5, &ridge(0.05), 33).objective;
    assert_close(
        certified(&data, &ridge(0.05), 1e-10).report().objective(),
        best,
        1e-9,
        "33 classes",
    );
}

#[test]
fn two_classes_are_logistic_regression_with_half_the_ridge() {
    let data = Data::random(3, 60, 4, 0.8);
    let binary = data.fit(Any::Auto, &Logistic, &ridge(0.05), tight()).unwrap();
    let data = Data { targets: data.targets.iter().map(|y| y.max(0.0)).collect(), ..data };
    let (weights, intercepts, _) = certified(&data, &ridge(0.1), 1e-12).into_parts();
    (0..4).for_each(|j| assert_close(weights[1][j] - weights[0][j], binary.weights()[j], 1e-5, j));
    assert_close(intercepts[1] - intercepts[0], binary.intercept(), 1e-5, "the intercept");
}

#[test]
fn column_scales_and_offsets_do_not_stop_it() {
    for seed in 0..8 {
        let mut data = classes(seed, (400, 5, 1.0), 4);
        let skewed = |a: &[f64]| {
            vec![1e5 + 1e3 * a[0], 1e-3 * a[1], f64::from(a[2] > 1.15), 300.0 * (a[3] + a[0]), a[4]]
        };
        data.rows.iter_mut().for_each(|row| *row = skewed(row));
        for penalty in
            [ridge(1e-4), ElasticNet::lasso(1e-3).unwrap(), ElasticNet::new(1e-3, 1e-4).unwrap()]
        {
            assert!(certified(&data, &penalty, 1e-6).report().passes() < 100.0);
        }
    }
}

#[test]
fn without_a_penalty_it_proves_its_result_or_names_separation() {
    let data = classes(3, (80, 3, 1.0), 3);
    let best = minimise(&data, &softmax_loss, 0.5, &ElasticNet::NONE, 3).objective;
    let report = certified(&data, &ElasticNet::NONE, 1e-7).into_parts().2;
    assert!(report.is_proved() && report.residual().is_some());
    assert_close(report.objective(), best, 1e-11, "no penalty");

    let apart =
        Data::one_column(&[-3.0, -2.0, 0.0, 0.5, 2.0, 4.0], &[0.0, 0.0, 1.0, 1.0, 2.0, 2.0])
            .with_intercept();
    let solution = fit(&apart, &Auto::new(), &ElasticNet::NONE, Control::new()).unwrap();
    assert_eq!(solution.report().stop(), Stop::Separable);
}

#[test]
fn warm_starts_stop_at_once_or_save_work() {
    for data in [classes(1, (300, 4, 1.0), 3), classes(1, (150, 900, 0.01), 5)] {
        let (weights, intercepts, _) = certified(&data, &ridge(0.05), 1e-10).into_parts();
        let refit = |l2| {
            let control = Control::new().warm_start_multinomial(&weights, &intercepts);
            fit(&data, &Auto::new(), &ridge(l2), control).unwrap().into_parts().2
        };
        assert!(refit(0.05).converged() && refit(0.05).trace().len() == 1);
        assert!(
            refit(0.049).converged()
                && refit(0.049).passes() <= certified(&data, &ridge(0.049), 1e-6).report().passes()
        );
        assert!(refit(1e-4).converged());
    }
}

#[test]
fn threads_and_instructions_change_no_bit() {
    for data in [classes(3, (6000, 8, 0.9), 5), classes(3, (3000, 400, 0.06), 5)] {
        for penalty in [ridge(1e-2), ElasticNet::lasso(1e-3).unwrap()] {
            let found =
                variants(6.0).map(|control| fit(&data, &Auto::new(), &penalty, control).unwrap());
            assert!(found.iter().all(|fit| (fit.weights(), fit.intercepts())
                == (found[0].weights(), found[0].intercepts())));
        }
    }
}

#[test]
fn extreme_values_give_finite_numbers_or_an_error() {
    for size in [1e200, 1e150, 1e-150, 1e-200, 0.0] {
        for (intercept, penalty) in
            [(false, ridge(0.1)), (true, ElasticNet::NONE), (true, ElasticNet::lasso(0.1).unwrap())]
        {
            let data = Data {
                intercept,
                ..Data::one_column(&[size, -size, 2.0 * size, 0.5 * size], &[0.0, 1.0, 2.0, 1.0])
            };
            match fit(&data, &Auto::new(), &penalty, Control::new()) {
                Ok(fit) => assert!(
                    fit.weights().concat().iter().chain(fit.intercepts()).all(|x| x.is_finite())
                ),
                Err(error) => assert_eq!(error, SolveError::Magnitude),
            }
        }
    }
}

#[test]
fn bad_input_is_refused() {
    let matrix = DenseView::new(2, 1, &[1.0, 2.0]).unwrap();
    let error = |classes: &[usize], k| {
        MultinomialProblem::new(&matrix, classes, k, ridge(0.1)).unwrap_err()
    };
    assert!(matches!(error(&[0, 3], 3), SolveError::Target { row: 1, .. }));
    assert!(matches!(error(&[0, 0], 1), SolveError::Setting { .. }));
    assert!(matches!(error(&[0], 2), SolveError::Length { .. }));

    let data = Data::one_column(&[1.0, 2.0], &[0.0, 2.0]);
    let error = |data: &Data, control| fit(data, &Auto::new(), &ridge(0.1), control).unwrap_err();
    assert!(matches!(
        error(&data.clone().with_intercept(), Control::new()),
        SolveError::EmptyClass { class: 1, .. }
    ));
    assert!(matches!(
        error(&data, Control::new().warm_start(&[0.0], 0.0)),
        SolveError::Length { .. }
    ));
    assert!(matches!(
        error(&data, Control::new().warm_start_multinomial(&[], &[])),
        SolveError::Length { .. }
    ));
}
