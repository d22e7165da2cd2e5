//! A whole replication, on a small synthetic file.

use std::fs;
use std::path::Path;

use serde_json::Value;
use vr_bench::replicate::{self, Options};

fn synthetic_rows(count: usize) -> String {
    let row = |i: usize| {
        let label = if i.is_multiple_of(3) != i.is_multiple_of(7) { 1 } else { -1 };
        format!("{label} {}:1 {}:1 {}:0.5\n", 1 + i % 3, 4 + i % 5, 9 + i % 11)
    };
    (0..count).map(row).collect()
}

fn options(folder: &Path) -> Options {
    fs::write(folder.join("a9a"), synthetic_rows(400)).unwrap();
    let (out, data_dir) = (folder.join("out"), Some(folder.to_owned()));
    Options { out, data_dir, figures: vec![5], ..Options::default() }
}

#[test]
fn a_run_writes_its_page_traces_and_claims_and_names_what_it_skipped() {
    let folder = tempfile::tempdir().unwrap();
    let options = options(folder.path());
    replicate::run(&options, |_| {}).unwrap();
    let read = |name: &str| fs::read_to_string(options.out.join(name)).unwrap();

    let page = read("index.html");
    assert!(page.contains("the data folder has no covtype.binary.scale"));
    assert!(page.contains("a9a has 400 rows and 19 columns, but the paper's Adult has 32562"));
    assert!(page.find("<svg") < page.find("<h2>Verdicts"), "a plot opens the page");
    assert!(page.contains("<svg") && !page.contains("src=") && !page.contains("NaN"));
    let traces = read("traces/figure-05-adult-logistic-l2-1e-4.csv");
    assert!(traces.contains("\nkatyusha,tuned,") && traces.contains("\nvr-sgd,paper,1.2,2,3,"));
    assert!(traces.contains("\nvr-sgd,trial,1.2,1,3,"));
    let claims: Vec<Value> = serde_json::from_str(&read("claims.json")).unwrap();
    let claim = claims.iter().find(|claim| claim["id"] == "vr-sgd-beats-svrg").unwrap();
    assert_eq!(claim["cases"].as_array().unwrap().len(), 2);
    let [low, value, high] = ["low", "value", "high"].map(|key| claim["cases"][0][key].as_f64());
    assert!(low.is_some() && low < value && value < high, "{claim}");
    let untested = claims.iter().find(|claim| claim["id"] == "windows-are-alike").unwrap();
    assert_eq!(untested["verdict"], "not tested");
}

#[test]
fn the_scaled_covtype_runs_with_a_warning_unless_the_unscaled_one_is_there() {
    let folder = tempfile::tempdir().unwrap();
    let options = Options { figures: vec![1], ..options(folder.path()) };
    let page = || {
        replicate::run(&options, |_| {}).unwrap();
        fs::read_to_string(options.out.join("index.html")).unwrap()
    };
    fs::write(folder.path().join("covtype.binary.scale"), synthetic_rows(200)).unwrap();
    let scaled = page();
    assert!(scaled.contains("the author used the unscaled") && scaled.contains("scaled Covtype, "));
    fs::write(folder.path().join("covtype.binary"), synthetic_rows(200).replace("0.5", "7"))
        .unwrap();
    assert!(!page().contains("the author used the unscaled"));
}

#[test]
fn a_file_that_cannot_be_the_papers_set_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let options = options(folder.path());
    fs::write(folder.path().join("protein"), "1 76:1\n0 1:1\n").unwrap();
    let error = replicate::run(&options, |_| {}).unwrap_err().to_string();
    assert!(error.contains("protein: it has 2 rows and 76 columns"), "{error}");
    assert!(error.contains("145751 and 74"), "{error}");
}

#[test]
fn an_interrupted_run_keeps_its_finished_work_and_redoes_the_rest() {
    let folder = tempfile::tempdir().unwrap();
    let options = options(folder.path());
    let journal = options.out.join("journal.jsonl");
    let run =
        || replicate::run(&options, |_| {}).map(|_| fs::read_to_string(&journal).unwrap()).unwrap();
    let whole = run();
    assert_eq!(run(), whole, "a finished run has nothing to add");

    let kept = &whole[..whole[..whole.len() / 2].rfind('\n').unwrap() + 10];
    fs::write(&journal, kept).unwrap();
    let resumed = run();
    assert!(resumed.starts_with(kept));
    assert_eq!(
        resumed.lines().count(),
        whole.lines().count() + 1,
        "only the torn line is repeated"
    );
}

#[test]
fn a_mistyped_data_folder_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let options =
        Options { data_dir: Some(folder.path().join("absent")), ..options(folder.path()) };
    assert!(replicate::run(&options, |_| {}).unwrap_err().to_string().contains("absent"));
}
