//! Every route of `auto` on synthetic data, judged by the optimality conditions.

use vr_core::{ColumnPenalty, ColumnWise, ElasticNet, GroupLasso, Loss, Penalty, Random, Simd};
use vr_losses::{Huber, Logistic, SmoothHinge, Squared, SquaredHinge};

use crate::testing::Table;
use crate::{Auto, Control, Problem, Solution, Solver};

/// A table whose labels follow its first columns, with a tenth of them flipped.
fn learnable(seed: u64, n: usize, d: usize, density: f64) -> Table {
    let (mut table, mut random) = (Table::random(seed, n, d, density), Random::new(seed));
    for (row, y) in table.rows.iter().zip(&mut table.targets) {
        let score: f64 = row.iter().take(d.div_ceil(3)).sum();
        *y = if (score > 0.1) == (random.unit() < 0.9) { 1.0 } else { -1.0 };
    }
    table
}

fn fit(table: &Table, loss: &dyn Loss, penalty: &dyn Penalty, control: Control<'_>) -> Solution {
    let matrix = table.sparse();
    let view = matrix.view();
    let mut problem = Problem::new(&view, &table.targets, loss, penalty).unwrap();
    if let Some(weights) = &table.sample_weights {
        problem = problem.with_sample_weights(weights).unwrap();
    }
    Auto::new().solve(&problem.with_intercept(table.intercept), control).unwrap()
}

/// Fits tightly, and asserts by plain arithmetic that a proximal gradient step stays in place.
fn assert_optimal(table: &Table, loss: &dyn Loss, penalty: &dyn Penalty) -> Solution {
    let solution = fit(table, loss, penalty, Control::new().tolerance(1e-11).max_passes(2e4));
    assert!(solution.converged(), "{:?}", solution.report());
    let point = [solution.weights(), &[solution.intercept()]].concat();
    let (d, gradient) = (point.len() - 1, table.full_gradient(loss, &point));
    let mut moved: Vec<f64> =
        (0..d).map(|j| point[j] - gradient[j] - penalty.l2() * point[j]).collect();
    penalty.prox(&mut moved, 1.0);
    let distance = (0..d).map(|j| (moved[j] - point[j]).abs()).fold(gradient[d].abs(), f64::max);
    assert!(distance < 1e-5, "{distance:e} by {}", solution.report().method());
    solution
}

fn penalties(d: usize, l1: f64, l2: f64) -> Vec<Box<dyn Penalty>> {
    let column = |j: usize| {
        let lower = if j.is_multiple_of(2) { 0.0 } else { -0.3 };
        ColumnPenalty::new((j % 3) as f64 * l1, l2).unwrap().with_bounds(lower, 0.8).unwrap()
    };
    vec![
        Box::new(ElasticNet::ridge(l2).unwrap()),
        Box::new(ElasticNet::lasso(l1).unwrap()),
        Box::new(ElasticNet::new(l1, l2).unwrap()),
        Box::new(ColumnWise::new((0..d).map(column).collect())),
        Box::new(GroupLasso::new(&Vec::from_iter((0..d).map(|j| j / 3)), l1, 0.0).unwrap()),
    ]
}

#[test]
fn every_route_reaches_the_optimum() {
    let losses: [&dyn Loss; 5] =
        [&Logistic, &Squared, &SquaredHinge, &SmoothHinge::default(), &Huber::new(0.3).unwrap()];
    let shapes = [
        (60, 5, 0.9, 1e-3),
        (12_000, 24, 0.3, 1e-5),
        (150, 600, 0.02, 3e-3),
        (900, 400, 0.01, 1e-5),
    ];
    let mut methods = String::new();
    for (n, d, density, l2) in shapes {
        for (seed, loss) in (1..).zip(losses) {
            let table = learnable(seed, n, d, density);
            for penalty in penalties(d, 1e-3, l2) {
                methods += assert_optimal(&table, loss, &*penalty).report().method();
            }
        }
    }
    let unscaled = learnable(6, 1500, 1200, 0.05);
    methods +=
        assert_optimal(&unscaled, &Logistic, &ElasticNet::ridge(1e-7).unwrap()).report().method();
    for route in
        ["Gram", "exact", "sampled", "subsample", "dual", "conjugate", "working", "accelerated"]
    {
        assert!(methods.contains(route), "no problem took the route \"{route}\"");
    }
}

#[test]
fn slow_dual_ascent_hands_over_to_newton() {
    let mut table = learnable(1, 300, 5000, 0.001);
    for i in 0..100 {
        table.rows[i] = table.rows[100 + i].clone();
    }
    let solution = assert_optimal(&table, &Squared, &ElasticNet::ridge(1e-6).unwrap());
    assert!(solution.report().method().contains("ascent, then Newton"));
}

/// Raw amounts that are sums of one-hot columns, as a table's dates and times are.
#[test]
fn amounts_beside_rare_categories_take_few_passes() {
    let (n, levels, amounts) = (6000, 700, 4);
    let mut table = Table { intercept: true, ..Table::random(0, n, amounts + 2 * levels, 0.0) };
    let mut random = Random::new(0);
    for (row, y) in table.rows.iter_mut().zip(&mut table.targets) {
        let (first, second) = (random.below(levels), random.below(levels));
        let values = [first, first / 30, second + first, random.below(1000)].map(|v| v as f64);
        row.fill(0.0);
        row[..amounts].copy_from_slice(&values);
        row[amounts + first] = 1.0;
        row[amounts + levels + second] = 1.0;
        *y = if values[2] + values[3] > 2400.0 * random.unit() { 1.0 } else { -1.0 };
    }
    let ridge = ElasticNet::ridge(1.0 / n as f64).unwrap();
    for loss in [&Squared as &dyn Loss, &Logistic] {
        let solution = fit(&table, loss, &ridge, Control::new());
        let report = solution.report();
        assert!(report.method().contains("commonest") && report.passes() < 200.0, "{report:?}");
        // By strong convexity, this bounds the error.
        let point = [solution.weights(), &[solution.intercept()]].concat();
        let gradient = table.full_gradient(loss, &point);
        let squares =
            gradient.iter().zip(solution.weights()).map(|(g, w)| (g + ridge.l2() * w).powi(2));
        assert!(squares.sum::<f64>() / (2.0 * ridge.l2()) < 1e-4 * report.objective());
    }
}

/// Two categories and their pairs. The optimum without a penalty is each pair's mean.
#[test]
fn many_collinear_columns_without_a_penalty_are_proved() {
    let (n, levels) = (3000, 13);
    let pairs = levels * levels;
    let mut table = Table::random(0, n, pairs + 2 * levels, 0.0);
    (table.intercept, table.sample_weights) = (true, None);
    let mut random = Random::new(0);
    for (i, (row, y)) in table.rows.iter_mut().zip(&mut table.targets).enumerate() {
        let pair = i % pairs;
        row.fill(0.0);
        for j in [pair, pairs + pair / levels, pairs + levels + pair % levels] {
            row[j] = 1.0;
        }
        *y = random.unit() + (pair % 7) as f64;
    }
    let squares_of = |pair: usize| {
        let cell = Vec::from_iter(table.targets[pair..].iter().step_by(pairs).copied());
        let mean = cell.iter().sum::<f64>() / cell.len() as f64;
        cell.iter().map(|y| (y - mean).powi(2)).sum::<f64>()
    };
    let best = (0..pairs).map(squares_of).sum::<f64>() / (2.0 * n as f64);
    let solution = fit(&table, &Squared, &ElasticNet::NONE, Control::new());
    let report = solution.report();
    assert!(report.is_proved() && (report.objective() / best - 1.0).abs() < 1e-10, "{report:?}");
}

#[test]
fn sparse_data_without_rare_columns_goes_straight_to_newton() {
    let solution =
        assert_optimal(&learnable(1, 4000, 500, 0.02), &Squared, &ElasticNet::ridge(1e-5).unwrap());
    assert!(!solution.report().method().contains("dual"), "{:?}", solution.report());
}

/// A factor that all columns share is the worst case of cyclic coordinate descent.
#[test]
fn groups_of_correlated_columns_converge() {
    let (n, d) = (60, 600);
    let (mut table, mut random) = (learnable(2, n, d, 1.0), Random::new(2));
    for row in &mut table.rows {
        let common = 4.0 * random.unit();
        row.iter_mut().for_each(|value| *value += common);
    }
    let groups = GroupLasso::new(&Vec::from_iter((0..d).map(|j| j / 4)), 2e-3, 0.0).unwrap();
    for loss in [&Squared as &dyn Loss, &Logistic] {
        let solution = assert_optimal(&table, loss, &groups);
        assert!(solution.report().passes() < 1000.0, "{:?}", solution.report());
    }
}

/// Nearly as many weights as rows are not 0, where coordinate descent alone takes for ever.
#[test]
fn a_lasso_that_nearly_interpolates_converges() {
    for (seed, loss) in [(0, &Squared as &dyn Loss), (1, &Squared), (1, &Logistic)] {
        let lasso = ElasticNet::lasso(1e-5).unwrap();
        let solution = fit(&learnable(seed, 50, 1000, 1.0), loss, &lasso, Control::new());
        let support = solution.weights().iter().filter(|&&weight| weight != 0.0).count();
        assert!(solution.converged() && support <= 50, "{support}: {:?}", solution.report());
    }
}

/// Scaling a column and its penalty together changes nothing but that weight's unit.
#[test]
fn column_scales_do_not_slow_it() {
    for (n, d, density) in [(12_000, 12, 0.5), (200, 700, 0.02)] {
        let mut table = learnable(1, n, d, density);
        let control = || Control::new().tolerance(1e-9);
        let plain = fit(&table, &Logistic, &ElasticNet::new(1e-3, 1e-4).unwrap(), control());
        let scale = |j: usize| 10_f64.powi(j as i32 % 9 - 3);
        for row in &mut table.rows {
            row.iter_mut().enumerate().for_each(|(j, value)| *value *= scale(j));
        }
        let column = |j| ColumnPenalty::new(1e-3 * scale(j), 1e-4 * scale(j).powi(2)).unwrap();
        let scaled =
            fit(&table, &Logistic, &ColumnWise::new((0..d).map(column).collect()), control());
        let (plain, scaled) = (plain.report(), scaled.report());
        assert!(scaled.converged() && scaled.passes() < 2.0 * plain.passes());
        assert!((scaled.objective() / plain.objective() - 1.0).abs() < 2e-9);
    }
}

/// Rare columns, a constant, an empty and a repeated one, and one near 1e5 beside those of 0 and 1.
#[test]
fn awkward_columns_converge_for_every_seed() {
    let mut table = learnable(1, 20_000, 8, 0.8);
    for (i, row) in table.rows.iter_mut().enumerate() {
        let rare = [i == 7, i % 5000 == 11, i % 400 == 0 && table.targets[i] > 0.0].map(f64::from);
        row.extend(rare.into_iter().chain([
            1.0,
            0.0,
            row[0],
            1e5 + 100.0 * row[1] + (i % 7) as f64,
        ]));
    }
    for penalty in [ElasticNet::ridge(1e-6).unwrap(), ElasticNet::lasso(1e-5).unwrap()] {
        let fits = (0..8).map(|seed| fit(&table, &Logistic, &penalty, Control::new().seed(seed)));
        let objectives = Vec::from_iter(fits.map(|solution| {
            assert!(solution.converged() && solution.report().passes() < 40.0, "{solution:?}");
            solution.report().objective()
        }));
        assert!(objectives.iter().all(|objective| (objective / objectives[0] - 1.0).abs() < 1e-6));
    }
}

#[test]
fn threads_and_instructions_do_not_change_a_bit() {
    for (n, d, density) in [(30_000, 20, 0.9), (3000, 2000, 0.05)] {
        let table = learnable(3, n, d, density);
        for penalty in [ElasticNet::ridge(1e-4).unwrap(), ElasticNet::lasso(2e-4).unwrap()] {
            let alone =
                fit(&table, &Logistic, &penalty, Control::new().threads(1).simd(Simd::scalar()));
            assert_eq!(alone.weights(), fit(&table, &Logistic, &penalty, Control::new()).weights());
        }
    }
}

#[test]
fn a_warm_start_stops_at_once_or_moves_on() {
    for (n, d, density) in [(12_000, 12, 0.5), (200, 700, 0.02)] {
        let (table, ridge) = (learnable(1, n, d, density), ElasticNet::ridge(1e-3).unwrap());
        let first = fit(&table, &Logistic, &ridge, Control::new());
        let warm = || Control::new().warm_start(first.weights(), first.intercept());
        // Dual ascent proves its result with a dual point of its own, which a restart must rebuild.
        let most =
            if first.report().method().contains("dual") { first.report().passes() } else { 0.0 };
        assert!(fit(&table, &Logistic, &ridge, warm()).report().passes() <= most);
        let weaker = ElasticNet::ridge(5e-4).unwrap();
        let [near, far] =
            [warm(), Control::new()].map(|start| fit(&table, &Logistic, &weaker, start));
        assert!((near.report().objective() / far.report().objective() - 1.0).abs() < 1e-6);
    }
}

#[test]
fn raw_amounts_beside_sparse_columns_go_straight_to_newton() {
    let mut table = learnable(1, 3000, 1000, 0.004);
    let ridge = ElasticNet::ridge(1e-4).unwrap();
    assert!(fit(&table, &Squared, &ridge, Control::new()).report().method().contains("dual"));
    table.rows.iter_mut().enumerate().for_each(|(i, row)| row[0] = (i * 37 % 2400) as f64);
    let solution = fit(&table, &Squared, &ridge, Control::new());
    assert!(solution.converged() && !solution.report().method().contains("dual"), "{solution:?}");
}
