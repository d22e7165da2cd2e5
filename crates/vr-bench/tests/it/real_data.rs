//! The author's own optima, and the plot that the authors publish with their code, `Adult_L2.png`.

use std::path::PathBuf;

use vr_bench::replicate::{Dataset, LossKind, Method, PaperSet, TARGET, Task, Trial, optimum};

const TASK: Task = Task::logistic(1e-6, 0.0);
const OPTIMUM: f64 = 0.323_288_846_917_992_53;

fn read(set: PaperSet) -> Dataset {
    let folder = std::env::var_os("VR_DATA_DIR").expect("VR_DATA_DIR names the data folder");
    Dataset::read(set, &set.find_in(&PathBuf::from(folder)).expect("the set's file")).unwrap()
}

fn authors_adult() -> Dataset {
    read(PaperSet::Adult).prepared_for(LossKind::Logistic)
}

/// The four values that the author's scripts for the journal version hold.
#[test]
#[ignore = "needs VR_DATA_DIR"]
fn the_reference_finds_the_authors_four_optima() {
    let (adult, covtype) = (read(PaperSet::Adult), read(PaperSet::Covtype));
    for (data, task, published) in [
        (&covtype, Task::squared(1e-5, 0.0), 0.475_329_389_248_235),
        (&covtype, Task::logistic(1e-4, 0.0), 0.677_043_159_445_869),
        (&adult, Task::squared(1e-4, 0.0), 0.225_533_846_816_392),
        (&adult, Task::logistic(1e-5, 0.0), 0.326_527_714_774_211),
    ] {
        let miss = optimum(&data.prepared_for(task.loss), task).unwrap().value - published;
        println!("{}, {task}: off by {miss:.1e}", data.set());
        assert!(miss.abs() < 1e-12, "{}, {task}: off by {miss:e}", data.set());
    }
}

#[test]
#[ignore = "needs VR_DATA_DIR"]
fn the_reference_finds_the_optimum_of_the_published_plot() {
    assert!((optimum(&authors_adult(), TASK).unwrap().value - OPTIMUM).abs() < 1e-12);
}

#[test]
#[ignore = "needs VR_DATA_DIR"]
fn passes_to_the_target_are_within_a_fifth_of_the_published_plot() {
    let data = authors_adult();
    for (method, step, published) in [
        (Method::VrSgd, 1.85, 31.0),
        (Method::Katyusha, 1.0 / 3.0, 59.0),
        (Method::Svrg, 0.2, 235.0),
    ] {
        let points = Trial::new(&data, TASK, method, step).until(|points| {
            points.iter().any(|p| p.objective - OPTIMUM <= TARGET || p.passes > 300.0)
        });
        let passes = points.unwrap().last().unwrap().passes;
        println!("{method}: {passes} passes");
        assert!(
            (passes / published - 1.0).abs() <= 0.2,
            "{method} took {passes}, not about {published}"
        );
    }
}

#[test]
#[ignore = "needs VR_DATA_DIR"]
fn prox_svrg_leaves_the_published_error_within_a_factor_of_two() {
    let last = Trial::new(&authors_adult(), TASK, Method::ProxSvrg, 0.2).epochs(80).unwrap()[80];
    let left = last.objective - OPTIMUM;
    println!("Prox-SVRG: {left:.2e} left after {} passes", last.passes);
    assert!(
        (last.passes - 240.0).abs() < 1e-6 && (0.5..=2.0).contains(&(left / 3.5e-8)),
        "{left:e} is left"
    );
}
