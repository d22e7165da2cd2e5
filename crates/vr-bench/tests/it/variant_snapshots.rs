//! Seeded traces of what the paper's figures leave out: other paths through the solvers, default
//! steps and extensions.

use std::fmt::Write;
use std::ops::ControlFlow;

use vr_core::{CsrMatrix, DenseMatrix, ElasticNet};
use vr_data::Matrix;
use vr_losses::Logistic;
use vr_models::SolverKind;
use vr_solvers::{Check, Control, EpochLength, Katyusha, Sampling, ShortStep, StepSchedule, Svrg};

use crate::snapshots::{SAMPLE, assert_snapshot};

/// A logistic problem on the sample of Adult.
struct Setting {
    matrix: Matrix,
    penalty: ElasticNet,
    intercept: bool,
    /// The checks to show.
    checks: [usize; 3],
}

impl Setting {
    fn new() -> Self {
        let penalty = ElasticNet::ridge(1e-4).unwrap();
        Self { matrix: SAMPLE.matrix().clone(), penalty, intercept: false, checks: [1, 2, 4] }
    }

    /// The sample with `n_cols` columns, and each row scaled by `length(row)`.
    fn reshaped(n_cols: usize, length: impl Fn(usize) -> f64) -> Self {
        let Matrix::Sparse(rows) = SAMPLE.matrix().clone() else { panic!("a head is sparse") };
        let (_, offsets, indices, mut values) = rows.into_parts();
        for (row, &[start, end]) in offsets.array_windows().enumerate() {
            values[start..end].iter_mut().for_each(|value| *value *= length(row));
        }
        let matrix = Matrix::Sparse(CsrMatrix::new(n_cols, offsets, indices, values).unwrap());
        Self { matrix, ..Self::new() }
    }

    /// Empty columns make the rows sparse enough for weights to catch up only when they are touched.
    fn wide_elastic_net() -> Self {
        Self { penalty: ElasticNet::new(1e-3, 1e-5).unwrap(), ..Self::reshaped(1000, |_| 1.0) }
    }

    fn dense() -> Self {
        let (n_rows, n_cols) = (SAMPLE.matrix().n_rows(), SAMPLE.matrix().n_cols());
        let mut values = vec![0.0; n_rows * n_cols];
        for (row, line) in values.chunks_mut(n_cols).enumerate() {
            SAMPLE.matrix().for_each_nonzero(row, |column, value| line[column] = value);
        }
        let matrix = Matrix::Dense(DenseMatrix::new(n_rows, n_cols, values).unwrap());
        Self { matrix, ..Self::new() }
    }

    fn table(&self, solvers: &[(&str, SolverKind)]) -> String {
        let mut table = format!("{:<12}passes and F at checks {:?}\n", "solver", self.checks);
        for &(label, solver) in solvers {
            let mut seen = 0;
            let control = Control::new().tolerance(0.0).seed(1).observer(|_, _| {
                seen += 1;
                if seen > self.checks[2] {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            let data = (&self.matrix, SAMPLE.labels());
            let report = solver.solve_stored(
                data,
                (Some(&Logistic), &self.penalty),
                self.intercept,
                control,
            );
            let cell = |check: Check| format!("{:>6.2} {:.9}", check.passes, check.objective);
            let cells = self.checks.map(|index| cell(report.as_ref().unwrap().trace()[index]));
            writeln!(table, "{label:<12}{}", cells.join("  ")).unwrap();
        }
        table
    }

    fn assert(&self, name: &str, solvers: &[(&str, SolverKind)]) {
        assert_snapshot(name, &self.table(solvers));
    }

    /// One solver of each inner loop, at a step that all of them can take.
    fn assert_each_loop(&self, name: &str) {
        let stepped = |name| (name, named(name).with_step(0.3).unwrap());
        self.assert(name, &["vr-sgd", "katyusha", "saga", "sarah", "sgd", "fista"].map(stepped));
    }

    fn assert_vr_sgd(&self, name: &str, variant: impl Fn(Svrg) -> Svrg) {
        self.assert(name, &[("vr-sgd", variant(Svrg::vr_sgd().step(0.75)).into())]);
    }
}

fn named(name: &str) -> SolverKind {
    name.parse().unwrap()
}

#[test]
fn lazy_l1() {
    Setting::wide_elastic_net().assert_each_loop("lazy-l1");
}

#[test]
fn intercept() {
    Setting { intercept: true, ..Setting::new() }.assert_each_loop("intercept");
}

#[test]
fn dense_rows() {
    Setting::dense().assert_each_loop("dense-rows");
}

#[test]
fn default_steps() {
    let names = ["vr-sgd", "svrg", "prox-svrg", "katyusha", "saga", "sarah", "sgd", "gd", "fista"];
    Setting::new().assert("default-steps", &names.map(|name| (name, named(name))));
}

/// The step stops growing in epoch 9.
#[test]
fn growing_step_past_its_cap() {
    Setting { checks: [8, 10, 12], ..Setting::new() }.assert_vr_sgd("growing-step-capped", |s| {
        s.step(0.02).schedule(StepSchedule::Growing(0.2))
    });
}

#[test]
fn mini_batch() {
    Setting::new().assert_vr_sgd("mini-batch", |s| s.batch(8));
}

#[test]
fn importance_sampling() {
    Setting::reshaped(123, |row| 0.5 + (row % 4) as f64)
        .assert_vr_sgd("importance-sampling", |s| s.sampling(Sampling::Importance));
}

#[test]
fn shuffled_sampling() {
    Setting::new().assert_vr_sgd("shuffled-sampling", |s| s.sampling(Sampling::Shuffled));
}

#[test]
fn doubling_epochs() {
    Setting { checks: [1, 3, 5], ..Setting::new() }
        .assert_vr_sgd("doubling-epochs", |s| s.epoch_length(EpochLength::Growing(2.0)));
}

#[test]
fn adaptive_epochs() {
    Setting { checks: [1, 4, 7], ..Setting::new() }
        .assert_vr_sgd("adaptive-epochs", |s| s.epoch_length(EpochLength::Adaptive));
}

#[test]
fn momentum() {
    Setting::new().assert_vr_sgd("momentum", |s| s.momentum(0.5));
}

#[test]
fn vr_sgd_plus_plus() {
    Setting { checks: [2, 4, 6], ..Setting::new() }
        .assert_vr_sgd("vr-sgd-plus-plus", |s| s.epoch_length(EpochLength::PlusPlus));
}

/// At its default step, with a ridge and with an elastic net that takes the lazy path.
fn assert_solver(name: &str, solver: SolverKind) {
    let mut table = Setting::new().table(&[("l2", solver)]);
    table += &Setting::wide_elastic_net().table(&[("l1, l2", solver)]);
    assert_snapshot(name, &table);
}

#[test]
fn loopless_svrg() {
    assert_solver("l-svrg", named("l-svrg"));
}

#[test]
fn catalyst() {
    assert_solver("catalyst", named("catalyst"));
}

#[test]
fn katyusha_option_two() {
    assert_solver("katyusha-momentum", Katyusha::new().short_step(ShortStep::Momentum).into());
}

#[test]
fn sdca() {
    assert_solver("sdca", named("sdca"));
}
