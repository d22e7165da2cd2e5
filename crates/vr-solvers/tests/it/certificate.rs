//! The gap is never below the true error, and falls to the tolerance.

use proptest::prelude::*;
use vr_core::Random;
use vr_losses::{Huber, Logistic, SmoothHinge, Squared, SquaredHinge};
use vr_solvers::*;

use crate::reference::optimum;
use crate::support::*;

fn losses() -> [Box<dyn Loss>; 5] {
    let (huber, hinge) = (Huber::new(0.4).unwrap(), SmoothHinge::new(0.5).unwrap());
    [
        Box::new(Logistic),
        Box::new(Squared),
        Box::new(SquaredHinge),
        Box::new(huber),
        Box::new(hinge),
    ]
}

#[track_caller]
pub(crate) fn assert_gaps_bound_errors(report: &Report, best: f64) {
    for check in report.trace() {
        let (gap, error) = (check.gap.unwrap(), check.objective - best);
        assert!(
            gap >= error - 1e-15,
            "{}: the gap {gap:e} is below the error {error:e}",
            report.method()
        );
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn along_every_solvers_path(seed in 0..1000_u64, l1 in 0.005..0.1, l2 in 0.005..0.3) {
        let data = Data::random(seed, 24, 4, 0.7);
        for (loss, penalty) in losses().iter().flat_map(|loss| penalties(4, l1, l2).into_iter().map(move |p| (loss, p))) {
            let best = optimum(&data, &**loss, &*penalty).objective;
            for solver in Any::all() {
                let solution = data.fit(solver, &**loss, &*penalty, Control::new().tolerance(1e-10).max_passes(150.0)).unwrap();
                assert_gaps_bound_errors(solution.report(), best);
                if solver == Any::Auto {
                    prop_assert!(solution.converged(), "{:?}", solution.report());
                    assert_close(solution.report().objective(), best, 1e-9, seed);
                }
            }
        }
    }

    #[test]
    fn at_any_distance_from_the_optimum(seed in 0..1000_u64, l1 in 0.005..0.1, l2 in 0.005..0.3) {
        let (data, mut random) = (Data::random(seed, 24, 4, 0.7), Random::new(seed));
        for (loss, penalty) in losses().iter().flat_map(|loss| penalties(4, l1, l2).into_iter().map(move |p| (loss, p))) {
            let best = optimum(&data, &**loss, &*penalty);
            for power in -9..3 {
                let mut nudge = |x: &f64| x + f64::from(random.unit() < 0.6) * (random.unit() - 0.5) * 10_f64.powi(power);
                let point: Vec<f64> = best.points[0].iter().map(&mut nudge).collect();
                let control = Control::new().max_passes(0.0).warm_start(&point[..4], point[4]);
                let solution = data.fit(Any::Fista(Fista::new()), &**loss, &*penalty, control).unwrap();
                assert_gaps_bound_errors(solution.report(), best.objective);
            }
        }
    }
}

#[test]
fn every_variance_reduced_solver_certifies_every_penalty() {
    let data = Data::random(3, 60, 4, 0.7);
    for penalty in penalties(4, 0.02, 0.02) {
        for solver in Any::all().into_iter().filter(|solver| !solver.is_noisy()) {
            let solution = data
                .fit(solver, &Logistic, &*penalty, Control::new().max_passes(20_000.0))
                .unwrap();
            assert!(solution.converged(), "{solver:?}: {:?}", solution.report().trace().last());
        }
    }
}

#[test]
fn without_a_penalty_solvers_stop_on_a_projected_gap() {
    let data = Data::random(3, 60, 4, 0.7);
    let best = optimum(&data, &Logistic, &ElasticNet::NONE).objective;
    for solver in Any::all().into_iter().filter(|solver| !solver.is_noisy()) {
        let solution = data
            .fit(solver, &Logistic, &ElasticNet::NONE, Control::new().max_passes(20_000.0))
            .unwrap();
        let report = solution.report();
        assert!(report.is_proved() && report.residual().unwrap() <= 1e-6, "{solver:?}");
        assert_close(report.objective(), best, 1e-10, solver);
        assert!(report.gap().unwrap() >= report.objective() - best - 1e-15, "{solver:?}");
    }
}
