//! Sharded fits against fits on one machine.

use std::cell::Cell;
use std::ops::Range;

use vr_core::{ColumnPenalty, ColumnWise, CsrView, DenseView, ElasticNet, Loss, Penalty, Random};
use vr_losses::{Logistic, Squared};

use super::{Cluster, Memory, Plan, answer, solve, solve_multinomial};
use crate::algebra::vector;
use crate::{
    Auto, Control, MultinomialProblem, MultinomialSolver, Problem, Solution, SolveError, Solver,
    Stop,
};

const D: usize = 12;

/// Synthetic rows sorted by label, with unscaled, rare, constant and empty columns.
struct Shards<'a> {
    values: Vec<f64>,
    targets: Vec<f64>,
    weights: Vec<f64>,
    plan: Plan<'a>,
    /// The questions that will still be answered.
    patience: Cell<usize>,
}

impl<'a> Shards<'a> {
    fn new(
        loss: &'a dyn Loss,
        penalty: &'a dyn Penalty,
        intercept: bool,
        allow_newton: bool,
    ) -> Self {
        let (n, mut random) = (600, Random::new(3));
        let targets: Vec<f64> = (0..n).map(|i| if i < 250 { 1.0 } else { -1.0 }).collect();
        let mut entry = |i: usize, j: usize| {
            let signal = random.unit() + 0.03 * j as f64 * targets[i] - 0.5;
            match j {
                0 => 3000.0 + 200.0 * signal,
                1 => f64::from(i % 200 == 100),
                2 => 1.0,
                3 => 0.0,
                _ => signal * f64::from(random.unit() < 0.4),
            }
        };
        let values = (0..n * D).map(|k| entry(k / D, k % D)).collect();
        let weights = (0..n).map(|i| if i < 20 { 0.0 } else { 1.0 + (i % 3) as f64 }).collect();
        let plan = Plan { loss, penalty, n_cols: D, intercept, allow_newton };
        Self { values, targets, weights, plan, patience: Cell::new(usize::MAX) }
    }

    fn with_problem<R>(
        &self,
        rows: Range<usize>,
        work: impl FnOnce(Problem<'_, DenseView<'_>, &dyn Loss, &dyn Penalty>) -> Result<R, SolveError>,
    ) -> Result<R, SolveError> {
        let view =
            DenseView::new(rows.len(), D, &self.values[rows.start * D..rows.end * D]).unwrap();
        let problem =
            Problem::new(&view, &self.targets[rows.clone()], self.plan.loss, self.plan.penalty)?;
        work(problem.with_intercept(self.plan.intercept).with_sample_weights(&self.weights[rows])?)
    }

    fn on_one_machine(&self, control: Control<'_>) -> Solution {
        self.with_problem(0..600, |problem| Auto::new().solve(&problem, control)).unwrap()
    }
}

impl Cluster for Shards<'_> {
    fn ask(&self, question: &[f64], groups: usize) -> Option<Vec<Vec<f64>>> {
        self.patience.set(self.patience.get().checked_sub(1)?);
        let mut sums = vec![Vec::new(); groups];
        // The first shard has no weight, the second no rows, and the third a single one.
        for (k, ends) in [0, 20, 20, 21, 150, 300, 450, 600].windows(2).enumerate() {
            match self.with_problem(ends[0]..ends[1], |shard| answer(shard, k as u64, question)) {
                Err(SolveError::NoRows | SolveError::NoWeight) => {}
                answer => {
                    let (answer, sum) = (answer.unwrap(), &mut sums[k % groups]);
                    sum.resize(answer.len().max(sum.len()), 0.0);
                    vector::add_scaled(sum, 1.0, &answer);
                }
            }
        }
        Some(sums)
    }
}

#[test]
fn rounds_reach_the_optimum_of_one_machine_and_every_gap_bounds_the_error() {
    let non_negative = ColumnPenalty::new(1e-3, 1e-3).unwrap().with_bounds(0.0, f64::INFINITY);
    let penalties: [&dyn Penalty; 5] = [
        &ElasticNet::ridge(1e-3).unwrap(),
        &ElasticNet::lasso(5e-3).unwrap(),
        &ElasticNet::new(5e-3, 1e-3).unwrap(),
        &ColumnWise::new(vec![non_negative.unwrap(); D]),
        &ElasticNet::NONE,
    ];
    for (p, penalty) in penalties.into_iter().enumerate() {
        for case in 0..8 {
            let loss: &dyn Loss = if case & 1 == 0 { &Logistic } else { &Squared };
            let shards = Shards::new(loss, penalty, case & 2 == 0, case & 4 == 0);
            let best = shards.on_one_machine(Control::new().tolerance(1e-10));
            let fit = solve(&shards, shards.plan, Control::new().tolerance(1e-7)).unwrap();
            let (report, optimum) = (fit.report(), best.report().objective());
            let context = format!("penalty {p}, case {case}: {report:?}");
            assert!(fit.converged() && report.passes() <= 15.0, "{context}");
            assert!((report.objective() - optimum).abs() <= 1e-7 * optimum, "{context}");
            for check in report.trace() {
                assert!(check.gap.is_none_or(|gap| check.objective - optimum <= gap), "{context}");
            }
            if p == 1 || p == 2 {
                let zeros =
                    |fit: &Solution| Vec::from_iter(fit.weights().iter().map(|&w| w == 0.0));
                assert_eq!(zeros(&fit), zeros(&best), "{context}");
            }
        }
    }
}

#[test]
fn the_certificate_is_that_of_one_machine() {
    let weights: Vec<f64> = (0..D).map(|j| if j == 0 { 1e-4 } else { 0.1 }).collect();
    let control = || Control::new().warm_start(&weights, -0.7).tolerance(1.0).max_passes(0.0);
    for penalty in [ElasticNet::lasso(2.0), ElasticNet::ridge(1e3), Ok(ElasticNet::NONE)] {
        let penalty = penalty.unwrap();
        let shards = Shards::new(&Logistic, &penalty, true, true);
        let ours = solve(&shards, shards.plan, control()).unwrap().report().trace()[0];
        let theirs = shards.on_one_machine(control()).report().trace()[0];
        let distance = |check: crate::Check| check.residual.or(check.gap).unwrap();
        assert!(distance(theirs) != theirs.objective, "the gap says nothing");
        assert!((distance(ours) / distance(theirs) - 1.0).abs() < 1e-3, "{ours:?} {theirs:?}");
        assert!((ours.objective / theirs.objective - 1.0).abs() < 1e-13);
    }
}

#[test]
fn a_start_where_the_loss_has_no_curvature_recovers() {
    let (penalty, far) = (ElasticNet::ridge(1e-3).unwrap(), [0.5; D]);
    for allow_newton in [false, true] {
        let shards = Shards::new(&Logistic, &penalty, true, allow_newton);
        let fit =
            solve(&shards, shards.plan, Control::new().warm_start(&far, 0.0).max_passes(60.0));
        assert!(fit.as_ref().unwrap().converged(), "{fit:?}");
    }
}

#[test]
fn a_cluster_that_fails_at_any_question_ends_the_fit() {
    let penalty = ElasticNet::ridge(1e-3).unwrap();
    for patience in 0..9 {
        let shards = Shards::new(&Logistic, &penalty, true, false);
        shards.patience.set(patience);
        let stop = solve(&shards, shards.plan, Control::new()).map(|fit| fit.report().stop());
        // The constant column takes three surveys, and the first point one question.
        assert_eq!(stop.ok(), (patience >= 4).then_some(Stop::Cancelled));
    }
}

/// One shard that answers through a closure, and counts the questions.
struct Counted<F>(F, Cell<usize>);

impl<F: Fn(&[f64]) -> Result<Vec<f64>, SolveError>> Cluster for Counted<F> {
    fn ask(&self, question: &[f64], _: usize) -> Option<Vec<Vec<f64>>> {
        self.1.update(|count| count + 1);
        Some(vec![self.0(question).unwrap()])
    }
}

#[test]
fn wide_rows_reach_the_optimum_of_one_machine_in_few_exchanges() {
    // Synthetic one-hot rows with skewed categories, and more columns than the block takes.
    let (n, starts, mut random) = (1500, [0, 5, 20, 60, 260, 1100], Random::new(5));
    let (n_cols, mut indices, mut classes) = (starts[5] as usize, Vec::new(), Vec::new());
    for _ in 0..n {
        let pick = |ends: &[u32]| ends[0] + f64::from(ends[1] - ends[0]).powf(random.unit()) as u32;
        let row = Vec::from_iter(starts.windows(2).map(pick));
        classes.push((row[1] + row[2] / 4 + u32::from(random.unit() < 0.3)) as usize % 3);
        indices.extend(row);
    }
    let (offsets, ones) = (Vec::from_iter((0..=n).map(|i| 5 * i)), vec![1.0; 5 * n]);
    let rows = CsrView::new(n_cols, &offsets, &indices, &ones).unwrap();
    let penalty = ElasticNet::ridge(0.1 / n as f64).unwrap();
    let plan =
        Plan { loss: &Logistic, penalty: &penalty, n_cols, intercept: true, allow_newton: true };
    let check = |ours: &crate::Report, best: &crate::Report, exchanges: usize, most: usize| {
        assert!(ours.converged() && ours.method().contains("conjugate"), "{ours:?}");
        assert!((ours.objective() / best.objective() - 1.0).abs() <= 1e-6, "{ours:?} {best:?}");
        assert!(exchanges <= most, "{exchanges} exchanges");
    };
    let (control, exact) = (|| Control::new().tolerance(1e-6), || Control::new().tolerance(1e-9));

    let signs = Vec::from_iter(classes.iter().map(|&class| if class == 0 { 1.0 } else { -1.0 }));
    let binary = Problem::new(&rows, &signs, Logistic, &penalty).unwrap().with_intercept(true);
    let cluster = Counted(|question: &[f64]| answer(binary.clone(), 0, question), Cell::new(0));
    let fit = solve(&cluster, plan, control()).unwrap();
    check(fit.report(), Auto::new().solve(&binary, exact()).unwrap().report(), cluster.1.get(), 50);

    let shard = (&rows, &classes[..], None);
    let reply = |question: &[f64]| Memory::default().answer_multinomial(shard, plan, 3, question);
    let cluster = Counted(reply, Cell::new(0));
    let fit = solve_multinomial(&cluster, plan, 3, control()).unwrap();
    let whole = MultinomialProblem::new(&rows, &classes, 3, &penalty).unwrap().with_intercept(true);
    let best = Auto::new().solve_multinomial(&whole, exact()).unwrap();
    check(fit.report(), best.report(), cluster.1.get(), 72);
}

#[test]
fn a_plan_that_contradicts_itself_is_refused_before_any_question() {
    let penalty = ColumnWise::new(vec![ColumnPenalty::FREE; D]);
    let shards = Shards::new(&Logistic, &penalty, true, true);
    shards.patience.set(0);
    let narrower = solve(&shards, Plan { n_cols: D - 1, ..shards.plan }, Control::new());
    assert!(matches!(narrower, Err(SolveError::Length { found: D, .. })), "{narrower:?}");
    let one_class = solve_multinomial(&shards, shards.plan, 1, Control::new()).unwrap_err();
    assert!(one_class.to_string().contains("the number of classes"), "{one_class}");
}
