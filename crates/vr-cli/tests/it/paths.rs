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
