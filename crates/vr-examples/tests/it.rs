//! The outside loss and penalty reach their closed forms with every solver, on borrowed matrices.

use vr_examples::{Expectile, Length, Relaxed};
use vr_models::{Estimator, Folds, Grid, LossKind, TrainingSet};
use vr_solvers::{
    Auto, Catalyst, Control, CsrView, DenseView, FaerView, Fista, Katyusha, LooplessSvrg, Problem,
    ProximalGradient, Rows, Saga, Sampling, Sarah, Snapshot, Solver, Stochastic, Svrg, Update,
};

/// Each column meets one row, with a target above the prediction. So the loss is
/// `0.8·‖w − (3, 4)‖²/4`, and the penalty shortens (3, 4) by `0.4/0.4 = 1`.
fn assert_closed_form(matrix: &impl Rows, solver: impl Solver) {
    let problem =
        Problem::new(matrix, &[3.0, 4.0], Expectile { level: 0.8 }, Length { strength: 0.4 })
            .unwrap();
    let solution = solver.solve(&problem, Control::new().tolerance(1e-10).max_passes(1e6)).unwrap();
    assert!(solution.converged() && solution.report().gap().is_some());
    let weights = solution.weights();
    assert!((weights[0] - 2.4).abs() < 1e-4 && (weights[1] - 3.2).abs() < 1e-4, "{solution:?}");
}

#[test]
fn every_solver_takes_them() {
    let matrix = DenseView::new(2, 2, &[1.0, 0.0, 0.0, 1.0]).unwrap();
    assert_closed_form(&matrix, Auto::new());
    assert_closed_form(&matrix, Svrg::vr_sgd());
    assert_closed_form(&matrix, Katyusha::new());
    assert_closed_form(&matrix, Saga::new());
    assert_closed_form(&matrix, Sarah::new());
    assert_closed_form(&matrix, ProximalGradient::new());
    assert_closed_form(&matrix, Fista::new());
    assert_closed_form(&matrix, LooplessSvrg::new());
    assert_closed_form(&matrix, Catalyst::new());
}

#[test]
fn the_outside_method_takes_them_with_any_sampling() {
    let matrix = CsrView::new(2, &[0, 1, 2], &[0_u32, 1], &[1.0, 1.0]).unwrap();
    for sampling in [Sampling::Uniform, Sampling::Importance, Sampling::Shuffled] {
        assert_closed_form(&matrix, Stochastic::new(Relaxed::new(0.5)).sampling(sampling));
    }
}

/// As above, the path shortens (3, 4) by `l1/0.4`, and so starts at 2.
#[test]
fn paths_and_cross_validation_take_them() {
    let matrix = DenseView::new(4, 2, &[1.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 1.0]).unwrap();
    let set = TrainingSet::new(&matrix, &[3.0, 4.0, 3.0, 4.0]).unwrap();
    let set = set.with_row_groups(&[0, 0, 1, 1]).unwrap();
    let estimator = Estimator::new(LossKind::Squared)
        .custom_loss(Expectile { level: 0.8 })
        .custom_penalty(|strength| Length { strength: strength.l1 })
        .intercept(false)
        .tolerance(1e-12);
    let grid = Grid::l1().points(2).min_ratio(0.2);
    let path = estimator.path(&set, &grid).unwrap();
    assert!((path[0].strength().l1 - 2.0).abs() < 1e-8);
    assert_eq!(path[0].model().weights()[0].to_vec(), [0.0, 0.0]);
    assert!((path[1].model().weights()[0].get(1) - 3.2).abs() < 1e-4);
    // The held-out errors are 0.6 and 0.8, and the deviance is 0.8 times their mean square.
    let scores = estimator.cross_validate(&set, &grid, Folds::given()).unwrap();
    assert!((scores.best().mean - 0.4).abs() < 1e-4);
}

#[test]
fn faer_and_sprs_matrices_are_borrowed() {
    let dense = faer::Mat::<f64>::identity(2, 2);
    assert_closed_form(&FaerView::new(dense.as_ref()).unwrap(), Auto::new());
    let sparse = sprs::CsMatI::<f64, u32, usize>::eye(2);
    assert_closed_form(&CsrView::from_sprs(sparse.view()).unwrap(), Auto::new());
}

/// With β = 0 the table never changes within an epoch, which leaves VR-SGD.
#[test]
fn the_outside_method_without_relaxation_is_vr_sgd() {
    let matrix = DenseView::new(3, 2, &[1.0, 0.5, -0.3, 2.0, 0.7, 0.7]).unwrap();
    let penalty = Length { strength: 0.1 };
    let problem =
        Problem::new(&matrix, &[3.0, -4.0, 1.0], Expectile { level: 0.8 }, penalty).unwrap();
    let control = || Control::new().tolerance(0.0).max_passes(12.0);
    let outside = Stochastic::new(Relaxed::new(0.0)).step(0.5).solve(&problem, control()).unwrap();
    let vr_sgd = Svrg::vr_sgd().snapshot(Snapshot::Average).update(Update::Prox).step(0.5);
    let inside = vr_sgd.solve(&problem, control()).unwrap();
    assert_eq!(outside.report().trace().len(), 5);
    for (a, b) in outside.report().trace().iter().zip(inside.report().trace()) {
        assert!((a.objective - b.objective).abs() < 1e-13 && a.passes == b.passes, "{a:?}, {b:?}");
    }
}
