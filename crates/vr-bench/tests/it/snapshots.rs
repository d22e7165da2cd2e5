//! Seeded traces of every method, path and extension. Each has a test of its own, so that a change
//! shows every trace that it moves.
//!
//! The steps are fixed, except in the snapshots of the defaults.

use std::fmt::Write;
use std::sync::LazyLock;

use vr_bench::replicate::{Dataset, FIGURES, Method, PaperSet, Scope, Task, Trial, optimum};
use vr_core::Simd;

/// The first rows of Adult.
pub(crate) static SAMPLE: LazyLock<Dataset> =
    LazyLock::new(|| Dataset::embedded_adult().unwrap().head(1000));

/// The first objective of the figures for each combination of loss and penalties.
fn tasks() -> Vec<Task> {
    let kind = |task: &Task| (task.loss, task.l2 > 0.0, task.l1 > 0.0);
    let mut tasks: Vec<Task> = Vec::new();
    for task in FIGURES.iter().flat_map(|figure| figure.tasks(PaperSet::Adult, Scope::Full)) {
        if tasks.iter().all(|known| kind(known) != kind(&task)) {
            tasks.push(task);
        }
    }
    tasks
}

fn trial(data: &Dataset, task: Task, method: Method) -> Trial<'_> {
    Trial::new(data, task, method, method.first_step(task.loss))
}

pub(crate) fn assert_snapshot(name: &str, table: &str) {
    insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!(name, table);
    });
}

fn assert_traces(method: Method) {
    static OPTIMA: LazyLock<Vec<(Task, f64)>> = LazyLock::new(|| {
        tasks().into_iter().map(|task| (task, optimum(&SAMPLE, task).unwrap().value)).collect()
    });
    let mut table = format!(
        "{:<32}{:>7}{:>8}   F - F* after epochs 1, 2 and 4\n",
        "objective", "step·L", "passes"
    );
    for &(task, optimum) in &*OPTIMA {
        let points = trial(&SAMPLE, task, method).epochs(4).unwrap();
        let (step, passes) = (method.first_step(task.loss), points[4].passes);
        let [a, b, c] = [1, 2, 4].map(|epoch| points[epoch].objective - optimum);
        let task = task.to_string();
        writeln!(table, "{task:<32}{step:>7.2}{passes:>8.1}   {a:.4e}  {b:.4e}  {c:.4e}").unwrap();
    }
    assert_snapshot(&method.slug(), &table);
}

macro_rules! methods {
    ($($test:ident: $method:ident,)*) => {
        const _: () = assert!([$(Method::$method),*].len() == Method::ALL.len());
        $(#[test]
        fn $test() {
            assert_traces(Method::$method);
        })*
    };
}

methods! {
    svrg: Svrg,
    svrg_prox: SvrgProx,
    svrg_averaged: AveragedSvrg,
    prox_svrg: ProxSvrg,
    vr_sgd: VrSgd,
    vr_sgd_prox: VrSgdProx,
    vr_sgd_whole_epoch: VrSgdWholeEpoch,
    vr_sgd_growing: VrSgdGrowing,
    katyusha: Katyusha,
    katyusha_gradient: KatyushaGradient,
    sgd: Sgd,
    gd: Gd,
    fista: Fista,
    saga: Saga,
    sarah: Sarah,
}

fn assert_same_bits(
    data: &Dataset,
    tasks: &[Task],
    epochs: usize,
    vary: fn(Trial<'_>) -> Trial<'_>,
) {
    for method in Method::ALL {
        for &task in tasks {
            let trial = trial(data, task, method);
            let [plain, varied] = [trial, vary(trial)].map(|trial| {
                trial
                    .epochs(epochs)
                    .unwrap()
                    .iter()
                    .map(|point| point.objective)
                    .collect::<Vec<_>>()
            });
            assert_eq!(plain, varied, "{method}, {task}");
        }
    }
}

#[test]
fn the_scalar_path_gives_the_same_traces() {
    assert_same_bits(&SAMPLE, &tasks(), 4, |trial| trial.simd(Simd::scalar()));
}

/// On all the rows, since a sweep over few is not shared among threads.
#[test]
fn more_threads_give_the_same_traces() {
    assert_same_bits(&Dataset::embedded_adult().unwrap(), &tasks()[..1], 2, |trial| {
        trial.threads(4)
    });
}
