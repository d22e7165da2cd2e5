use std::collections::HashSet;

use serde_json::{Value, json};

use crate::support::{Folder, assert_mentions, assert_near, number, synthetic};

#[test]
fn the_json_and_the_trace_agree() {
    let folder = Folder::new();
    let report = folder.json("train two.svm --solver svrg --trace t.csv --plot t.svg");
    let facts =
        ["solver", "converged", "n_samples", "n_features", "l2"].map(|key| report[key].clone());
    assert_eq!(Value::from(facts), json!(["svrg", true, 90, 4, 1.0 / 90.0]));
    assert!(number(&report["read_seconds"]) > 0.0 && number(&report["fit_seconds"]) > 0.0);
    let trace = folder.read("t.csv");
    assert!(trace.starts_with("passes,seconds,objective,gap"));
    let last: Vec<&str> = trace.lines().last().unwrap().split(',').collect();
    for (key, cell) in [("passes", last[0]), ("objective", last[2]), ("gap", last[3])] {
        assert_near(&report[key], cell.parse().unwrap(), 0.0);
    }
    assert_mentions(&folder.read("t.svg"), "duality gap");
    let unpenalised = folder.json("train two.svm --l2 0");
    assert!(number(&unpenalised["gap"]) <= 1e-6 && unpenalised["proved"] == true);
}

#[test]
fn a_tolerance_of_zero_spends_the_budget() {
    let report = Folder::new().json("train two.svm --solver vr-sgd --tol 0 --max-passes 30");
    assert_eq!((number(&report["passes"]), &report["converged"]), (30.0, &json!(false)));
}

#[test]
fn each_variant_takes_its_own_way_to_the_optimum() {
    let folder = Folder::new();
    let optimum = number(&folder.json("train two.svm --tol 1e-10")["objective"]);
    let mut seen = HashSet::new();
    for variant in [
        "",
        "--step 0.3",
        "--snapshot last",
        "--snapshot average",
        "--start snapshot",
        "--update prox",
        "--step 0.3 --growing-step 0.5",
        "--sampling importance",
        "--sampling shuffled",
        "--batch 4",
        "--epoch-length 1",
        "--epoch-length growing",
        "--epoch-length adaptive",
        "--momentum 0.3",
    ] {
        let report = folder.json(&format!("train two.svm --solver vr-sgd {variant}"));
        assert_near(&report["objective"], optimum, 1e-6);
        assert!(seen.insert(report["gap"].to_string()), "{variant} changes nothing");
    }
}

#[test]
fn a_bad_flag_is_named() {
    let folder = Folder::new();
    for (flags, parts) in [
        ("--l2 -1", &["--l2", "at least 0"][..]),
        ("--l1 nan", &["--l1"]),
        ("--tol 1e999", &["--tol"]),
        ("--solver newton", &["--solver", "katyusha"]),
        ("--step 1", &["--step", "--solver vr-sgd"]),
        ("--solver saga --batch 2", &["--batch", "--solver vr-sgd"]),
        ("--huber-delta 2", &["--loss huber"]),
        ("--loss squared --class-weight balanced", &["--class-weight", "--loss logistic"]),
        ("--class-weight 1:2", &["--class-weight"]),
        ("--class-weight -1=2", &["--class-weight", "0, 1"]),
        ("-C 1 --l2 1", &["-C", "--l2"]),
        ("--threads -1", &["--threads"]),
        ("--solver svrg --momentum -0.5", &["--momentum"]),
        ("--lower 1 --upper 0", &["--lower"]),
        ("--json --model -", &["--json"]),
    ] {
        folder.refuses(&format!("train two.svm {flags}"), parts);
    }
    folder.write("three.svm", synthetic(&["1", "2", "3"]));
    folder.refuses("train three.svm --solver sdca --l1 0.1", &["L2 term", "vr-sgd"]);
    folder.refuses("train three.svm --solver sdca --step 1", &["--step", "sdca"]);
    folder.refuses("train three.svm --short-step momentum", &["--solver katyusha"]);
    folder.ok("train three.svm --solver katyusha --short-step momentum");
    folder.ok("train three.svm --solver vr-sgd --epoch-length vr-sgd++");
    folder.write("bad.svm", "1 1:1\n0 1:x\n");
    folder.refuses("train bad.svm", &["bad.svm", "line 2"]);
    folder.refuses("train absent.svm", &["absent.svm"]);
}

#[test]
fn equivalent_flags_give_equal_models() {
    let folder = Folder::new();
    folder.write("w.txt", "3\n1\n".repeat(45));
    folder.write("all.txt", "\u{feff}1\r\n0.5,\r\n\r\n\"1\"\r\n0\r\n");
    folder.write("some.txt", "4 = 0\n2=0.5\n");
    folder.write("zeros.txt", "0\n".repeat(4));
    folder.write("groups.txt", "a\nb\nc\nb\n");
    folder.write("pair.txt", "2=x\n4=x\n");
    let mut seen = HashSet::new();
    for (one, other) in [
        ("", "-C 1"),
        ("--l1 0.1", "-C 0.1111111111111111 --l1-ratio 1"),
        ("--weights w.txt", "--class-weight 0=3"),
        ("--penalty-factors all.txt", "--penalty-factors some.txt"),
        ("--non-negative", "--lower-bounds zeros.txt"),
        ("--upper 0", "--upper-bounds zeros.txt"),
        ("--l1 0.1 --groups groups.txt", "--l1 0.1 --groups pair.txt"),
    ] {
        let [one, other] = [one, other].map(|flags| folder.train(&format!("two.svm {flags}")));
        assert_near(&one["objective"], number(&other["objective"]), 1e-12);
        assert!(seen.insert(one["weights"].to_string()));
    }
}

#[test]
fn a_bad_side_file_is_refused_with_its_place() {
    let folder = Folder::new();
    for (flag, content, fault) in [
        ("--weights", "1\n2\n", "2 weights for 90 rows"),
        ("--weights", "1\n-2\n", "row 2"),
        ("--penalty-factors", "1\n\n-1\n1\n1\n", "line 3"),
        ("--penalty-factors", "1\n1\n", "2 values for 4 columns"),
        ("--penalty-factors", "0=1\n", "no column \"0\""),
        ("--groups", "1=a\n1=b\n", "line 2"),
        ("--upper 0 --lower-bounds", "3=1\n", "column \"3\""),
    ] {
        folder.write("side.txt", content);
        folder.refuses(&format!("train two.svm {flag} side.txt"), &[fault]);
    }
}

#[test]
fn a_warm_start_matches_columns_by_name_and_stops_at_once() {
    let folder = Folder::new();
    folder.write("a.csv", "p,q,y\n1,5,0\n2,3,1\n4,4,0\n3,1,1\n");
    folder.write("b.csv", "y,q,p\n0,5,1\n1,3,2\n0,4,4\n1,1,3\n");
    folder.train("a.csv --tol 1e-9");
    assert_near(&folder.json("train b.csv --warm-start model.json")["passes"], 0.0, 0.0);
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    let folder = Folder::new();
    for command in
        ["", "train", "predict", "path", "cv", "inspect", "convert", "export", "completions"]
    {
        assert_mentions(&folder.ok(&format!("{command} --help")).out, "Example");
    }
    for shell in ["bash", "zsh", "fish"] {
        assert_mentions(&folder.ok(&format!("completions {shell}")).out, "normalize-rows");
    }
}
