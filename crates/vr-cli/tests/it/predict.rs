use crate::support::{Folder, assert_mentions, synthetic};

#[test]
fn predictions_use_the_files_labels() {
    let folder = Folder::new();
    let weights = folder.train("two.svm")["weights"].clone();
    let predicted = folder.ok("predict model.json two.svm").out;
    for (written, shown) in [(["1", "2"], ["1", "2"]), (["-1.0", "+1"], ["-1", "1"])] {
        folder.write("d.svm", synthetic(&written));
        assert_eq!(folder.train("d.svm")["weights"], weights);
        let expected: Vec<_> =
            predicted.lines().map(|label| shown[usize::from(label == "1")]).collect();
        assert_eq!(folder.ok("predict model.json d.svm").out.lines().collect::<Vec<_>>(), expected);
    }
}

#[test]
fn the_model_keeps_its_index_base_and_its_width() {
    let folder = Folder::new();
    folder.write("d.svm", "1 0:1\n2 1:1\n3 2:1\n");
    folder.train("d.svm --loss squared --l2 1e-12 --no-intercept --tol 1e-12");
    for (rows, warnings) in [("0 1:1\n0 1:2\n", 0), ("0 1:1 7:5\n0 1:2 9:1\n", 1)] {
        folder.write("t.svm", rows);
        let ran = folder.ok("predict model.json t.svm");
        let values: Vec<f64> =
            ran.out.lines().map(|line| line.parse::<f64>().unwrap().round()).collect();
        assert_eq!(values, [2.0, 4.0]);
        assert_eq!(ran.err.matches("ignor").count(), warnings, "{}", ran.err);
    }
}

#[test]
fn metrics_go_to_standard_error() {
    let folder = Folder::new();
    folder.train("two.svm");
    let ran = folder.ok("predict model.json two.svm --output p.txt");
    let (predicted, rows) = (folder.read("p.txt"), folder.read("two.svm"));
    let right =
        predicted.lines().zip(rows.lines()).filter(|(label, row)| row.starts_with(label)).count();
    let line = ran.err.lines().find_map(|line| line.strip_prefix("accuracy")).unwrap();
    assert!((line.trim().parse::<f64>().unwrap() - right as f64 / 90.0).abs() < 1e-6);
    assert!(ran.out.is_empty() && ran.err.contains("log loss") && ran.err.contains("AUC"));

    folder.write("other.svm", synthetic(&["-1", "1"]));
    assert_mentions(&folder.ok("predict model.json other.svm").err, "45 of 90 rows");
    folder.train("two.svm --loss huber");
    assert_mentions(&folder.ok("predict model.json two.svm").err, "RMSE");
    folder.refuses("predict model.json two.svm --probability", &["--loss logistic"]);
}

const TABLE: &str =
    "=size,<colour>,kind\n1,red,=small\n2,blue,=small\n3,red,=small\n7,blue,big\n8,red,big\n";

#[test]
fn tables_are_matched_by_name_with_or_without_labels() {
    let folder = Folder::new();
    folder.write("d.csv", TABLE);
    folder.train("d.csv --label kind --standardize");
    let expected = folder.ok("predict model.json d.csv --probability").out;
    folder.write("t.csv", "<colour>;=size\nred;1\nblue;2\nred;3\nblue;7\nred;8\n");
    let ran = folder.ok("predict model.json t.csv --probability");
    assert_eq!(ran.out, expected);
    assert!(!ran.err.contains("accuracy"));
    let listing = folder.ok("inspect model.json --top 2").out;
    assert!(listing.contains("=size") && listing.matches("<colour>=").count() == 1, "{listing}");
}

#[test]
fn data_ranks_the_weights_by_their_effect() {
    let folder = Folder::new();
    // y = area/100 + 2·pool. The deviations are 500 and 0.5.
    folder.write("d.csv", "area,pool,y\n1000,0,10\n2000,0,20\n1000,1,12\n2000,1,22\n");
    folder.train("d.csv --loss squared --l2 0");
    let ranking = |flags: &str| {
        let listing = folder.ok(&format!("inspect model.json{flags}")).out;
        listing.split_once("\n\n").unwrap().1.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(ranking(""), "weight column +2 pool +0.01 area");
    assert_eq!(ranking(" --data d.csv"), "effect weight column +5 +0.01 area +1 +2 pool");
    folder.write("no-pools.csv", "pool,area\n0,100\n0,300\n");
    assert_eq!(ranking(" --data no-pools.csv"), "effect weight column +1 +0.01 area 0 +2 pool");
    folder.refuses("inspect d.csv --data d.csv", &["--data", "no model"]);
}

#[test]
fn a_model_after_the_data_is_pointed_out() {
    let folder = Folder::new();
    folder.train("two.svm");
    folder.refuses("predict two.svm model.json", &["two.svm", "the model comes first"]);
    assert!(!folder.run("predict two.svm two.svm").err.contains("comes first"));
}

#[test]
fn users_text_stays_text() {
    let folder = Folder::new();
    folder.write("d.csv", TABLE);
    folder.train("d.csv --label kind");
    assert!(folder.ok("predict model.json d.csv").out.starts_with("=small\n"));
    folder.ok("predict model.json d.csv --output p.csv");
    assert!(folder.read("p.csv").starts_with("'=small\n"));
    folder.ok("path d.csv --label kind --grid l2 --points 3 --output w.csv --plot w.svg");
    assert_mentions(&folder.read("w.csv"), ",'=size,");
    assert_mentions(&folder.read("w.svg"), "&lt;colour&gt;=red");
}
