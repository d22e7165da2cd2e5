//! The true hinge objective, against optima found without smoothing.

use proptest::prelude::*;
use vr_solvers::*;

use crate::certificate::assert_gaps_bound_errors;
use crate::reference::evaluate;
use crate::support::*;

pub(crate) fn fit(
    data: &Data,
    solver: impl Solver,
    penalty: &dyn Penalty,
    control: Control<'_>,
) -> Result<Solution, SolveError> {
    let matrix = data.sparse();
    let matrix = matrix.view();
    let problem =
        HingeProblem::new(&matrix, &data.targets, penalty)?.with_intercept(data.intercept);
    Smoothing::new(solver).solve(&problem.with_sample_weights(&data.weights)?, control)
}

pub(crate) fn objective(data: &Data, penalty: &dyn Penalty, point: Vec<f64>) -> f64 {
    evaluate(data, &|z, y| ((1.0 - y * z[0]).max(0.0), vec![]), penalty, &[point]).0
}

/// The minimum of a convex function of one number.
fn ternary_search(f: &dyn Fn(f64) -> f64) -> f64 {
    let (mut low, mut high) = (-50.0, 50.0);
    for _ in 0..90 {
        let third = (high - low) / 3.0;
        if f(low + third) < f(high - third) { high -= third } else { low += third }
    }
    f(low)
}

/// Exact coordinate ascent on the dual of a ridge problem without an intercept or weights.
pub(crate) fn by_dual_ascent(data: &Data, l2: f64) -> f64 {
    let (n, mut weights) = (data.rows.len(), vec![0.0; data.width() + 1]);
    let mut alphas = vec![0.0; n];
    for i in (0..n).cycle().take(5000 * n) {
        let (row, y, scale) = (&data.rows[i], data.targets[i], 1.0 / (l2 * n as f64));
        let dot = |other: &[f64]| row.iter().zip(other).map(|(a, b)| a * b).sum::<f64>();
        let alpha = (alphas[i] + (1.0 - y * dot(&weights)) / (scale * dot(row))).clamp(0.0, 1.0);
        weights.iter_mut().zip(row).for_each(|(w, a)| *w += scale * (alpha - alphas[i]) * y * a);
        alphas[i] = alpha;
    }
    objective(data, &ridge(l2), weights)
}

#[track_caller]
fn assert_solved(
    data: &Data,
    penalty: &dyn Penalty,
    solution: &Solution,
    best: f64,
    tolerance: f64,
) {
    let (report, point) =
        (solution.report(), [solution.weights(), &[solution.intercept()]].concat());
    assert!(report.converged(), "{report:?}");
    assert_close(
        report.objective(),
        objective(data, penalty, point),
        1e-14,
        "the hinge's own objective",
    );
    assert_close(report.objective(), best, tolerance, report.method());
    assert_gaps_bound_errors(report, best);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn it_agrees_with_dual_ascent(seed in 0..1000_u64, l2 in 0.01..0.3) {
        let data = Data::random(4 * seed, 40, 4, 1.0);
        let (best, penalty) = (by_dual_ascent(&data, l2), ridge(l2));
        let solution = fit(&data, Auto::new(), &penalty, Control::new().tolerance(1e-8)).unwrap();
        assert_solved(&data, &penalty, &solution, best, 1e-8);
        let solution = fit(&data, Svrg::vr_sgd(), &penalty, tight().tolerance(1e-3)).unwrap();
        assert_solved(&data, &penalty, &solution, best, 1e-3);
    }

    #[test]
    fn it_agrees_with_a_search_over_a_weight_and_an_intercept(seed in 0..1000_u64, l1 in 0.0..0.1, l2 in prop_oneof![Just(0.0), 0.01..0.3]) {
        let mut data = Data::random(seed, 30, 2, 1.0).with_intercept();
        data.rows.iter_mut().for_each(|row| row.truncate(1));
        let penalty = ElasticNet::new(l1, l2).unwrap();
        let best = ternary_search(&|w| ternary_search(&|b| objective(&data, &penalty, vec![w, b])));
        assert_solved(&data, &penalty, &fit(&data, Auto::new(), &penalty, Control::new()).unwrap(), best, 1e-6);
    }
}

#[test]
fn without_a_penalty_the_result_is_proved_too() {
    let data = Data::one_column(&[1.0, 2.0, 3.0, -1.0, -2.0], &[1.0, -1.0, 1.0, -1.0, -1.0]);
    let best = ternary_search(&|w| objective(&data, &ElasticNet::NONE, vec![w, 0.0]));
    let solution = fit(&data, Auto::new(), &ElasticNet::NONE, Control::new()).unwrap();
    assert!(solution.report().is_proved());
    assert_close(solution.report().objective(), best, 1e-5, "no penalty");
}

#[test]
fn a_stage_that_fails_fails_the_fit() {
    let data = Data::random(0, 40, 4, 1.0);
    let error =
        |step| fit(&data, Svrg::vr_sgd().step(step), &ridge(0.1), Control::new()).unwrap_err();
    assert!(matches!(error(100.0), SolveError::Diverged { .. }));
    assert!(matches!(error(-1.0), SolveError::Setting { .. }));
}

#[test]
fn an_endless_budget_ends_at_an_invalid_step_or_a_stall() {
    let data = Data::random(1, 40, 4, 1.0);
    let endless = || Control::new().max_passes(f64::INFINITY);
    let refused = fit(&data, Svrg::vr_sgd().step(f64::NAN), &ridge(0.1), endless());
    assert!(matches!(refused, Err(SolveError::Setting { .. })));
    let unreachable = || endless().tolerance(1e-30);
    let by_auto = fit(&data, Auto::new(), &ridge(0.1), unreachable());
    for solution in [by_auto, fit(&data, Svrg::vr_sgd(), &ridge(0.1), unreachable())] {
        let report = solution.unwrap().into_parts().2;
        assert_eq!((report.stop(), report.cause()), (Stop::Stalled, Some(&Cause::Rounding)));
    }
}
