//! `vr path` and `vr cv`.

use crate::support::{Folder, assert_mentions, assert_near, number};

#[test]
fn a_path_lists_what_single_fits_find() {
    let folder = Folder::new();
    let report = folder.json("path two.svm --points 6 --l2 0.01 --tol 1e-12 --output w.csv");
    let points = report["points"].as_array().unwrap();
    assert_eq!((points.len(), number(&points[0]["nonzeros"])), (6, 0.0));
    let model = folder.train(&format!("two.svm --l1 {} --l2 0.01 --tol 1e-12", points[2]["l1"]));
    assert_near(&points[2]["objective"], number(&model["objective"]), 1e-10);

    let table = folder.read("w.csv");
    let lines: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
    let cell =
        |name| lines[3][lines[0].iter().position(|cell| *cell == name).unwrap()].parse().unwrap();
    assert_near(&model["intercepts"][0], cell("intercept"), 1e-4);
    assert_near(&model["weights"][0][1], cell("2"), 1e-4);
    assert_eq!(folder.ok("path two.svm").out.lines().count(), 51);
    folder.refuses("path two.svm --grid l2 --l2 1", &["--l2", "--values"]);
}

#[test]
fn cross_validation_refits_the_chosen_penalty() {
    let folder = Folder::new();
    for (choice, key) in [("best", "best"), ("1se", "one_standard_error")] {
        let report = folder.json(&format!(
            "cv two.svm --points 20 --select {choice} --model cv.json --plot cv.svg"
        ));
        assert!(number(&report["one_standard_error"]["l1"]) > number(&report["best"]["l1"]));
        folder.train(&format!("two.svm --l1 {}", report[key]["l1"]));
        assert_eq!(folder.read("cv.json"), folder.read("model.json"));
    }
    assert_mentions(&folder.read("cv.svg"), "log loss");
    let table =
        folder.ok("cv two.svm --grid l2 --values 0.1,1 --folds 3 --metric auc --output s.csv").out;
    assert!(table.contains("AUC") && table.contains("best"));
    assert!(
        folder.read("s.csv").starts_with("l1,l2,mean,standard_error,fold_1,fold_2,fold_3\n0,1,")
    );
    folder.refuses("cv two.svm --metric rmse", &["RMSE", "accuracy"]);
}

#[test]
fn a_grid_that_is_too_strong_gets_its_likely_cause() {
    let folder = Folder::new();
    let row = |i: usize| format!("{},{},{}\n", i * 10_000, i % 2, i + 30 * (i % 2));
    folder.write("d.csv", "large,small,y\n".to_owned() + &(0..30).map(row).collect::<String>());
    let command = "cv d.csv --loss squared --points 2";
    assert_mentions(&folder.ok(command).err, "add --standardize");
    let ran = folder.ok(&format!("{command} --standardize"));
    assert!(ran.err.contains("weakest penalty") && !ran.err.contains("hint"), "{}", ran.err);
    assert_mentions(&ran.out, "all fits took");
    let ran = folder.ok(&format!("{command} --standardize --l1-ratio 0.5"));
    assert_mentions(&ran.err, "--l1-ratio makes l2 too strong");
}

#[test]
fn leaving_one_out_scores_as_a_fold_for_each_row_does() {
    let folder = Folder::new();
    let cv = "cv two.svm --loss squared --values 0.01,1 --metric mae --tol 1e-13";
    let exact = folder.json(&format!("{cv} --folds loo --output s.csv --plot s.svg"));
    let refitted = folder.json(&format!("{cv} --folds 90 --grid l2"));
    assert_eq!(exact["folds"], 90);
    for point in 0..2 {
        for key in ["l2", "mean", "standard_error"] {
            let expected = refitted["points"][point][key].as_f64().unwrap();
            assert_near(&exact["points"][point][key], expected, 1e-7);
        }
    }
    assert!(folder.read("s.csv").starts_with("l1,l2,mean,standard_error\n"));
    folder.refuses("cv two.svm --folds loo", &["the squared loss"]);
    folder.refuses("cv two.svm --folds loo --loss squared --grid l1", &["no l1"]);
    folder.refuses("cv two.svm --folds 1", &["--folds", "or loo"]);
}

/// `price` is 100000·a, `rate` is 0.1·b, and `flat` is 7.
fn with_targets() -> Folder {
    let folder = Folder::new();
    let row = |a: u32| format!("{a},{b},{},0.{b},7\n", 100_000 * a, b = 2 - a % 2);
    folder.write(
        "d.csv",
        "a,b,price,rate,flat\n".to_owned() + &(1..=10).map(row).collect::<String>(),
    );
    folder
}

#[test]
fn separate_targets_each_get_their_own_penalty() {
    let (folder, cv) = (with_targets(), "cv d.csv --loss squared --standardize");
    let files = "--model model.json --output s.csv --plot s.svg";
    let report = folder.json(&format!("{cv} --targets price,rate,flat {files}"));
    let model = folder.model();
    assert_near(&model["weights"][0][0], 1e5, 200.0);
    assert_near(&model["weights"][1][1], 0.1, 2e-4);
    assert_near(&model["intercepts"][2], 7.0, 1e-9);
    for (k, flags) in ["price --drop rate,flat", "rate --drop price,flat"].into_iter().enumerate() {
        let alone = folder.json(&format!("{cv} --label {flags}"));
        for key in ["l1", "best", "one_standard_error", "points"] {
            assert_eq!(report["targets"][k][key], alone[key], "{key} of {flags}");
            assert_eq!(report[key], report["targets"][0][key]);
        }
        assert_eq!(model["target_strengths"][k]["l1"], alone["l1"]);
    }
    assert_eq!(folder.read("s.csv").lines().filter(|line| line.ends_with(",rate")).count(), 50);
    assert_mentions(&folder.read("s.svg"), "rate");
    assert_mentions(&folder.ok("inspect model.json").out, "l1 = 5e-5, l2 = 0 for rate");
}

#[test]
fn grouped_targets_share_one_penalty() {
    let folder = with_targets();
    let flags = "d.csv --loss squared --targets price,rate --group-classes";
    let report = folder.json(&format!("cv {flags} --model cv.json"));
    assert!(report.get("targets").is_none());
    folder.train(&format!("{flags} --l1 {}", report["l1"]));
    assert_eq!(folder.read("cv.json"), folder.read("model.json"));
}

/// The penalty is so strong that a fold predicts the mean of the rows that it trains on.
const MEANS: &str = "cv d.csv --loss squared --values 1e9 --metric mse --fold-ids";

#[test]
fn the_fold_minus_one_is_never_held_out() {
    let folder = Folder::new();
    for minus_one in ["-1", "-1.0"] {
        folder.write(
            "d.csv",
            format!("x,fold,y\n1,{minus_one},2\n2,0,4\n3,1,12\n4,{minus_one},10\n"),
        );
        let scores = &folder.json(&format!("{MEANS} fold"))["best"]["scores"];
        assert_eq!(scores.as_array().unwrap().len(), 2);
        assert_near(&scores[0], (4.0_f64 - 24.0 / 3.0).powi(2), 1e-6);
        assert_near(&scores[1], (12.0_f64 - 16.0 / 3.0).powi(2), 1e-6);
    }
    assert_eq!(folder.json("cv d.csv --loss squared --fold-groups fold --folds 3")["folds"], 3);

    folder.write("split.txt", "-1\n-1\n0\n-1\n");
    let best = &folder.json(&format!("{MEANS} split.txt"))["best"];
    assert_near(&best["mean"], (12.0_f64 - 16.0 / 3.0).powi(2), 1e-6);
    assert_eq!(best["standard_error"], 0.0);
    assert_mentions(
        &folder.ok(&format!("{MEANS} split.txt --select 1se")).err,
        "no standard error",
    );
    folder.write("none.txt", "-1\n".repeat(4));
    folder.refuses(&format!("{MEANS} none.txt"), &["the number of folds is 0"]);

    folder.write("c.csv", "x,fold,y\n1,-1,a\n2,-1,b\n3,0,a\n4,1,b\n");
    assert_eq!(folder.json("cv c.csv --fold-ids fold")["folds"], 2);
}

#[test]
fn weighted_folds_give_the_mean_over_the_rows() {
    let folder = Folder::new();
    folder.write("d.csv", "x,fold,w,y\n1,1,1,0\n2,1,2,3\n3,2,1,6\n");
    // The folds predict 6 and 2, and score (36 + 2·9)/3 = 18 and 16.
    let best =
        |flags: &str| folder.json(&format!("{MEANS} fold --weights w {flags}"))["best"].clone();
    assert_near(&best("")["mean"], 17.0, 1e-6);
    assert_near(&best("--weight-folds")["mean"], 17.5, 1e-6);
    assert_near(&best("--weight-folds")["standard_error"], 0.75_f64.sqrt(), 1e-6);
}
