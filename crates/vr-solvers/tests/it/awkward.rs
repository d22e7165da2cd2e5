//! Ordinary columns that defeat plain arithmetic, and problems without a single optimum.

use vr_core::{ColumnPenalty, ColumnWise, Random};
use vr_losses::{Logistic, Squared};
use vr_solvers::*;

use crate::reference::optimum;
use crate::support::*;

const NONE: ElasticNet = ElasticNet::NONE;

/// By `auto` on dense and on sparse rows, and in shards.
fn fit_three_ways(data: &Data, loss: &dyn Loss, penalty: &dyn Penalty) -> [Solution; 3] {
    [
        data.fit_on(&data.dense().view(), Any::Auto, (loss, penalty), Control::new()),
        data.fit(Any::Auto, loss, penalty, Control::new()),
        data.fit_in_shards(loss, penalty, Control::new()),
    ]
    .map(Result::unwrap)
}

/// `auto` proves the `best` objective, which has six decimals, and no named solver claims another.
#[track_caller]
fn assert_least_squares(data: &Data, penalty: &dyn Penalty, best: f64) -> [Solution; 3] {
    for solver in Any::all() {
        let fit = data.fit(solver, &Squared, penalty, Control::new()).unwrap();
        assert!(!fit.converged() || fit.report().objective() < best + 1e-6, "{solver:?}");
    }
    fit_three_ways(data, &Squared, penalty).map(|fit| {
        assert!(fit.report().is_proved(), "{fit:?}");
        assert_close(fit.report().objective(), best, 1e-6, fit.report().method());
        fit
    })
}

/// Standard normal columns, with targets that the first two explain in part.
fn gaussian(n: usize, d: usize) -> Data {
    let mut random = Random::new(5);
    let rows = Vec::from_iter((0..n).map(|_| Vec::from_iter((0..d).map(|_| normal(&mut random)))));
    let targets =
        Vec::from_iter(rows.iter().map(|row| 2.0 * row[0] - row[1] + normal(&mut random)));
    Data::new(rows, &targets).with_intercept()
}

impl Data {
    fn with_signs(self) -> Self {
        Self { targets: self.targets.iter().map(|y| y.signum()).collect(), ..self }
    }
}

fn starts_and_ends() -> Data {
    let lengths = [10.0, 90.0, 30.0, 70.0, 20.0, 60.0];
    let start = |i: usize| 1.7e9 + 5e6 * i as f64;
    let rows = (0..6).map(|i| vec![start(i), start(i) + lengths[i]]).collect();
    Data::new(rows, &[10.0, 90.0, 31.0, 70.0, 19.0, 60.0]).with_intercept()
}

#[test]
fn two_timestamps_give_their_difference() {
    for fit in assert_least_squares(&starts_and_ends(), &NONE, 0.143965) {
        assert_close(fit.weights()[0], -1.003, 1e-3, "the start");
        assert_close(fit.weights()[1], 1.003, 1e-3, "the end");
    }
    assert_least_squares(&starts_and_ends(), &ridge(1.0 / 6.0), 0.311567);
}

#[test]
fn unpenalised_timestamps_beside_a_penalised_column_do_too() {
    let data = starts_and_ends().with_rows(|row| vec![row[0], row[1], row[1] % 7.0]);
    let (free, dropped) = (ColumnPenalty::FREE, ColumnPenalty::new(100.0, 0.0).unwrap());
    assert_least_squares(&data, &ColumnWise::new(vec![free, free, dropped]), 0.143965);
}

#[test]
fn powers_of_years_fit_a_cubic() {
    let rows = (2010..=2020).map(|year| (1..=3).map(|p| f64::from(year).powi(p)).collect());
    let targets = [-125.0, -63.0, -27.0, -7.0, -1.0, 1.0, 1.0, 9.0, 27.0, 65.0, 125.0];
    assert_least_squares(&Data::new(rows.collect(), &targets).with_intercept(), &NONE, 0.118669);
}

#[test]
fn an_offset_changes_neither_the_weights_nor_the_work() {
    let lasso = ElasticNet::lasso(0.01).unwrap();
    // Seconds and milliseconds since 1970.
    for (offset, spread) in [(1.7e9, 1.0), (1.7e12, 1e3), (1.7e12, 1e10)] {
        let far = gaussian(200, 3).with_rows(|row| vec![offset + spread * row[0], row[1], row[2]]);
        for (far, loss) in [(far.clone(), &Squared as &dyn Loss), (far.with_signs(), &Logistic)] {
            let centred = far.with_rows(|row| vec![row[0] - offset, row[1], row[2]]);
            for penalty in [ridge(0.005), lasso, NONE] {
                let expected = fit_three_ways(&centred, loss, &penalty);
                for (fit, expected) in fit_three_ways(&far, loss, &penalty).iter().zip(expected) {
                    let (report, context) = (fit.report(), (offset, spread, penalty, fit));
                    assert!(report.is_proved(), "{context:?}");
                    assert!(report.passes() <= expected.report().passes() + 3.0, "{context:?}");
                    assert_close(fit.weights()[0] / expected.weights()[0], 1.0, 1e-3, context);
                }
            }
        }
    }
}

#[test]
fn a_constant_column_gets_no_weight() {
    for constant in [0.1, 1.0, 2020.0, 1.7e12] {
        let data = gaussian(50, 2).with_rows(|row| vec![row[0], constant, row[1]]);
        for (data, loss) in [(data.clone(), &Squared as &dyn Loss), (data.with_signs(), &Logistic)]
        {
            let named = Any::all().map(|solver| data.fit(solver, loss, &NONE, Control::new()));
            let named = named.into_iter().flatten().filter(Solution::converged);
            for fit in fit_three_ways(&data, loss, &NONE).into_iter().chain(named) {
                assert!(fit.converged() && fit.weights()[1] == 0.0, "{constant}: {fit:?}");
            }
        }
    }
}

#[test]
fn collinear_columns_share_their_weight_by_least_norm() {
    let single = gaussian(50, 2);
    let weight = optimum(&single, &Squared, &NONE).points[0][0];
    let data = single.with_rows(|row| vec![row[0], 10.0 * row[0], row[1]]);
    for fit in fit_three_ways(&data, &Squared, &NONE) {
        assert!(fit.report().is_proved(), "{fit:?}");
        assert_close(fit.weights()[0], weight / 101.0, 1e-9, &fit);
        assert_close(fit.weights()[1], 10.0 * weight / 101.0, 1e-9, &fit);
    }
}

/// Weights that mix the centred rows are the shortest of all that give their margins.
#[test]
fn wide_least_squares_has_the_least_norm() {
    for (n, d) in [(8, 20), (30, 200), (20, 1500)] {
        let unit = |j: usize| (1 + j % 10) as f64;
        let mut data = gaussian(n, d).with_rows(|row| (0..d).map(|j| unit(j) * row[j]).collect());
        let shortest = Vec::from_iter((0..d).map(|j| data.rows[0][j] - data.rows[1][j]));
        let margin = |row: &Vec<f64>| row.iter().zip(&shortest).map(|(a, w)| a * w).sum();
        data.targets = data.rows.iter().map(margin).collect();
        let fit = data.fit(Any::Auto, &Squared, &NONE, Control::new()).unwrap();
        assert!(fit.report().is_proved(), "{:?}", fit.report());
        (0..d).for_each(|j| assert_close(fit.weights()[j], shortest[j], 1e-4, (n, d, j)));
    }
}

#[test]
fn partial_separation_names_its_column() {
    let rows = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0].map(|x| vec![0.0, x]);
    let data = Data::new(rows.into(), &[-1.0, 1.0, -1.0, 1.0, 1.0, 1.0, 1.0]).with_intercept();
    for solver in Any::all() {
        let fit = data.fit(solver, &Logistic, &NONE, Control::new()).unwrap();
        assert_eq!(fit.report().cause(), Some(&Cause::PartialSeparation), "{solver:?}");
        assert_eq!(fit.report().separating_column(), Some(1), "{solver:?}");
    }
    for fit in fit_three_ways(&data, &Logistic, &NONE) {
        assert_eq!(fit.report().stop(), Stop::Separable);
        assert_close(fit.report().objective(), 4.0 / 7.0 * 2_f64.ln(), 1e-5, "the infimum");
    }
}

#[test]
fn partial_separation_by_two_columns_blames_neither() {
    // Rows on the diagonal have either class, and those off it the class of their side.
    let mut data = gaussian(60, 2).with_signs();
    for (row, y) in data.rows.iter_mut().zip(&data.targets) {
        *row = vec![row[1].round(), row[1].round() + y * f64::from(row[0].abs() > 1.0)];
    }
    for fit in fit_three_ways(&data, &Logistic, &NONE) {
        assert_eq!(fit.report().cause(), Some(&Cause::PartialSeparation), "{fit:?}");
        assert_eq!(fit.report().separating_column(), None);
    }
}

#[test]
fn a_penalised_column_that_separates_leaves_an_optimum() {
    let mut data = gaussian(40, 2).with_signs();
    data.rows.iter_mut().zip(&data.targets).for_each(|(row, &y)| row[1] = y);
    let weak = ColumnPenalty::new(0.0, 1e-9).unwrap();
    for (columns, stop) in [
        ([ColumnPenalty::FREE, weak], Stop::Converged),
        ([weak, ColumnPenalty::FREE], Stop::Separable),
    ] {
        let fit = data.fit(Any::Auto, &Logistic, &ColumnWise::new(columns.into()), Control::new());
        assert_eq!(fit.unwrap().report().stop(), stop);
    }
}

#[test]
fn separable_classes_end_at_a_loss_near_zero() {
    let data = gaussian(178, 13);
    let class = |row: &Vec<f64>| (0..3).max_by(|&a, &b| row[a].total_cmp(&row[b])).unwrap();
    let (matrix, classes) = (data.dense(), Vec::from_iter(data.rows.iter().map(class)));
    let matrix = matrix.view();
    let problem = MultinomialProblem::new(&matrix, &classes, 3, NONE).unwrap().with_intercept(true);
    let fit = Auto::new().solve_multinomial(&problem, Control::new()).unwrap();
    assert_eq!(fit.report().cause(), Some(&Cause::Separation));
    assert!(fit.report().objective() < 1e-5);
}

/// The null model is within the tolerance of these optima, so the gap alone would accept it.
#[test]
fn a_strong_penalty_still_gives_three_digits() {
    let tiny = gaussian(400, 4).with_rows(|row| row.iter().map(|a| 1e-5 * a).collect());
    let small = gaussian(400, 4).with_rows(|row| row.iter().map(|a| 0.05 * a).collect());
    let cases = [(tiny, &Squared as &dyn Loss, 0.0025), (small.with_signs(), &Logistic, 2500.0)];
    for (data, loss, l2) in cases {
        // So near 0, each weight is its column's covariance with the targets, over `l2`.
        let mean = data.targets.iter().sum::<f64>() / 400.0;
        let unit = if loss.is_classifier() { 0.5 } else { 1.0 };
        let terms =
            |j: usize| data.rows.iter().zip(&data.targets).map(move |(a, y)| a[j] * (y - mean));
        let named = Any::all().into_iter().filter(|solver| !solver.is_noisy());
        let patient = || Control::new().max_passes(4000.0);
        let named = named.map(|solver| data.fit(solver, loss, &ridge(l2), patient()).unwrap());
        // So strong a ridge shortens the steps of the intercept, and some run out of passes.
        let named = named.filter(|fit| fit.converged() || !loss.is_classifier());
        for fit in fit_three_ways(&data, loss, &ridge(l2)).into_iter().chain(named) {
            let expected = unit * terms(0).sum::<f64>() / 400.0 / l2;
            assert!(fit.report().is_proved(), "{fit:?}");
            assert_close(fit.weights()[0] / expected, 1.0, 1e-3, (l2, fit.report().method()));
        }
    }
}

#[test]
fn without_a_factorisation_convergence_is_not_called_a_proof() {
    // Each column has two rows of its own, so the optimum is their mean.
    let d = 5000;
    let (offsets, columns) = ((0..=2 * d).collect(), (0..2 * d as u32).map(|i| i / 2).collect());
    let matrix = vr_core::CsrMatrix::new(d, offsets, columns, vec![1.0; 2 * d]).unwrap();
    let (matrix, targets) = (matrix.view(), [1.0, 3.0].repeat(d));
    let problem = Problem::new(&matrix, &targets, Squared, NONE).unwrap();
    let fit = Auto::new().solve(&problem, Control::new()).unwrap();
    assert!(fit.converged() && !fit.report().is_proved() && fit.report().gap().is_none());
    assert_close(fit.report().objective(), 0.5, 1e-6, "the objective");
}
