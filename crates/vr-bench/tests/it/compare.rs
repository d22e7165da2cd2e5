//! Comparisons on small synthetic data.

use std::fs;

use vr_bench::compare::Comparison;
use vr_data::{Dataset, ReadOptions, Synthetic};
use vr_solvers::{Saga, Svrg};

fn comparison<'a>() -> Comparison<'a> {
    let data = Synthetic::binary(300, 20, 0.3).generate().unwrap();
    Comparison::new("synthetic <data>", data).unit_rows().l2(1e-3)
}

fn read(text: &str) -> Dataset {
    ReadOptions::new().read(text.as_bytes()).unwrap()
}

#[test]
fn an_outside_method_is_treated_like_a_named_one() {
    let comparison = comparison().intercept(true).seeds(3).named("saga").unwrap();
    let results = comparison.method("mine", |step| Saga::new().step(step)).run(|_| {}).unwrap();
    let [named, outside] = &results.standings()[..] else { panic!("{results}") };
    assert_eq!((named.step, &named.passes), (outside.step, &outside.passes));
    assert!(named.passes.len() == 3 && named.passes.iter().all(|passes| passes.is_finite()));
    assert_ne!(named.passes[0], named.passes[1]);
}

#[test]
fn more_than_two_classes_are_a_multinomial() {
    let row = |i: usize| format!("{},{},{}\n", i % 3, i % 5, ["a", "b", "c"][(i + i / 20) % 3]);
    let data = read(&format!("x,z,y\n{}", (0..60).map(row).collect::<String>()));
    let comparison = Comparison::new("three", data).l2(0.1).seeds(1).named("saga").unwrap();
    let results = comparison.method("mine", |step| Saga::new().step(step)).run(|_| {}).unwrap();
    let [named, outside] = &results.standings()[..] else { panic!("{results}") };
    assert!(named.passes == outside.passes && named.passes[0].is_finite());
    assert!(results.to_string().contains("multinomial loss of 3 classes"));
}

#[test]
fn tuning_makes_up_for_a_method_whose_steps_are_in_other_units() {
    let comparison = comparison().named("vr-sgd").unwrap();
    let comparison = comparison.method("timid", |step| Svrg::vr_sgd().step(step / 10.0));
    let standings = comparison.seeds(1).run(|_| {}).unwrap().standings();
    let ratio = standings[1].step.unwrap() / standings[0].step.unwrap();
    assert!((4.0..25.0).contains(&ratio), "{standings:?}");
}

#[test]
fn the_page_has_bands_and_marks_what_the_budget_cut_short() {
    let names = ["vr-sgd++", "sgd", "auto"];
    let comparison = names.into_iter().try_fold(comparison(), Comparison::named).unwrap();
    let results = comparison.max_passes(60.0).run(|_| {}).unwrap();
    assert_eq!(results.standings()[2].step, None);
    let folder = tempfile::tempdir().unwrap();
    results.write(folder.path()).unwrap();
    let page = fs::read_to_string(folder.path().join("index.html")).unwrap();
    assert!(page.contains("synthetic &lt;data&gt;, 300 × 20") && !page.contains("NaN"));
    assert!(page.contains("fill-opacity") && page.contains("5 of 5 cut short at 60"));
    let traces = fs::read_to_string(folder.path().join("traces.csv")).unwrap();
    assert!(traces.contains("\n\"auto\",tuned,,6,") && traces.contains("\n\"sgd\",trial,0.2,1,"));
}

#[test]
fn what_cannot_be_compared_is_refused_with_its_cause() {
    let on = |text: &str| Comparison::new("tiny", read(text));
    for (comparison, expected) in [
        (comparison().seeds(0), "seeds is 0"),
        (comparison().max_passes(f64::NAN), "budget is NaN"),
        (comparison().loss("hinge"), "no smooth loss is named \"hinge\""),
        (comparison().l1(-1.0), "l1 is -1"),
        (comparison().l1(10.0), "already optimal"),
        (on("1 1:1\n1 1:2\n"), "tiny: it needs rows of two classes"),
        (on("0.5 1:1\n1 1:2\n2 1:3\n"), "use the squared loss"),
        (on("x,y\n1,low\n2,high\n").loss("squared"), "labels are text"),
        (on("1 1:1\n-1 1:-1\n").l2(0.0), "separation"),
    ] {
        let error = comparison.named("svrg").unwrap().run(|_| {}).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
    assert!(comparison().named("adam").unwrap_err().to_string().contains("vr-sgd++"));
    assert!(comparison().run(|_| {}).unwrap_err().to_string().contains("no method"));
}
