//! Log links and quantiles, and the flags that give each row a value.

use crate::support::{Folder, assert_mentions, assert_near, number};

const POLICIES: &str = include_str!("../peers/policies.csv");
const FREQUENCY: &str = "--loss poisson --label count --drop size,cost,level";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("p.csv", POLICIES);
    folder
}

fn column(at: usize) -> Vec<f64> {
    POLICIES.lines().skip(1).map(|line| line.split(',').nth(at).unwrap().parse().unwrap()).collect()
}

fn lines_of(values: impl IntoIterator<Item = impl ToString>) -> String {
    values.into_iter().map(|value| value.to_string() + "\n").collect()
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([',', '\n']).filter_map(|cell| cell.parse().ok()).collect()
}

/// `tests/peers/record.py` made the table and the answers.
#[test]
fn objectives_agree_with_the_peers() {
    let folder = folder();
    for line in include_str!("../peers/answers.txt").lines() {
        let [_, flags, theirs] = line.split(" | ").collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let is_used = |name: &&str| flags.split([' ', ',']).any(|word| word == *name);
        let unused =
            ["years", "count", "size", "cost", "level"].into_iter().filter(|name| !is_used(name));
        let unused = unused.collect::<Vec<_>>().join(",");
        let report = folder.json(&format!("train p.csv {flags} --drop {unused} --tol 1e-9"));
        let error = number(&report["objective"]) / theirs.parse::<f64>().unwrap() - 1.0;
        assert!(report["proved"] == true && error.abs() < 1e-8, "{line}: {report}");
    }
}

#[test]
fn prediction_remembers_the_exposure_and_gives_the_mean() {
    let (folder, years) = (folder(), column(4));
    let model = folder.train(&format!("p.csv {FREQUENCY} --exposure years --tol 1e-13"));
    assert_eq!((&model["format_version"], &model["schema"]["n_cols"]), (&2.into(), &4.into()));
    let ran = folder.ok("predict model.json p.csv");
    assert_mentions(&ran.err, "deviance explained");
    let (means, rates) =
        (numbers(&ran.out), numbers(&folder.ok("predict model.json p.csv --no-offset").out));
    assert_near(&means.iter().sum::<f64>().into(), column(5).iter().sum(), 1e-4);
    assert_near(&means[7].into(), rates[7] * years[7], 1e-12);
    assert_eq!(
        folder.ok("predict model.json p.csv --keep age").out.lines().next(),
        Some("age,count")
    );
    folder.write("bare.csv", "age,power,density,noise\n40,1,800,0\n");
    folder.refuses("predict model.json bare.csv", &["`years`", "--exposure"]);
    folder.refuses("export model.json out.txt", &["log link"]);

    // A column comes before a file of its name, which is too short to be taken for it.
    folder.write("years", "1\n");
    assert_eq!(folder.train(&format!("p.csv {FREQUENCY} --exposure years --tol 1e-13")), model);
    folder.refuses(&format!("train p.csv {FREQUENCY} --weights years"), &["1 weights for 120"]);

    folder.write("logs.txt", lines_of(years.iter().map(|years| years.ln())));
    folder.train(&format!("p.csv {FREQUENCY},years --offset logs.txt --tol 1e-13"));
    folder.refuses("predict model.json p.csv", &["--offset"]);
    assert_near(
        &numbers(&folder.ok("predict model.json p.csv --offset logs.txt").out)[7].into(),
        means[7],
        1e-5,
    );
}

#[test]
fn a_value_out_of_range_is_refused_with_its_line() {
    let folder = Folder::new();
    let table =
        |row: &str| format!("x,note,years,y\n1,\"two\nlines\",1,2\n\n2,a,1,\n{row}\n4,a,1,3\n");
    for (row, flags, fault) in [
        ("3,a,1,-1", "--loss poisson", "the label is -1"),
        ("3,a,1,0", "--loss gamma", "the label is 0"),
        ("3,a,0,1", "--loss poisson --exposure years", "the exposure is 0"),
        ("3,a,,1", "--loss poisson --exposure years", "is missing"),
        ("3,a,long,1", "--loss squared --offset years", "\"long\""),
        ("3,a,-2,1", "--loss squared --weights years", "the weight is -2"),
        ("3,a,-2,1", "--loss tweedie --targets y,years", "the label is -2"),
    ] {
        folder.write("t.csv", table(row));
        folder.refuses(&format!("train t.csv {flags}"), &["t.csv: line 6", fault]);
    }
    folder.write("t.svm", "# counts\n1 1:1\n-3 1:2\n");
    folder.refuses("train t.svm --loss poisson", &["t.svm: line 3"]);
    folder.write("e.txt", "years\n1\n-1\n");
    folder.refuses("train t.svm --loss squared --exposure e.txt", &["e.txt: line 3"]);
    folder.refuses("train t.svm --loss squared --weights absent.txt", &["no such file"]);
    folder.refuses("train t.svm --loss squared --quantile 0.9", &["--loss quantile"]);
}

#[test]
fn a_row_without_a_target_or_an_exposure_can_be_left_out() {
    let folder = Folder::new();
    let rest = "x,years,a,b\n1,1,2,0\n2,0.5,1,3\n4,2,7,1\n";
    folder.write("rest.csv", rest);
    let flags = "--loss poisson --targets a,b --exposure years --tol 1e-12";
    let expected = number(&folder.json(&format!("train rest.csv {flags}"))["objective"]);
    for (row, missing) in [("3,1,,5", "impute"), ("3,1,5,NA", "impute"), ("3,,5,5", "drop-rows")] {
        folder.write("t.csv", format!("{rest}{row}\n"));
        let report = folder.json(&format!("train t.csv {flags} --missing {missing}"));
        assert_near(&report["objective"], expected, 1e-10);
        assert_eq!(report["n_samples"], 3);
    }
}

#[test]
fn several_targets_are_predicted_side_by_side() {
    let (folder, flags) = (folder(), "--loss huber --tol 1e-12 --drop years,size,cost");
    folder.train(&format!("p.csv {flags},level --label count"));
    let alone = numbers(&folder.ok("predict model.json p.csv").out);
    folder.train(&format!("p.csv {flags} --targets level,count"));
    let ran = folder.ok("predict model.json p.csv --csv");
    assert!(ran.out.starts_with("level,count\n") && ran.err.contains("RMSE"));
    assert_near(&numbers(&ran.out)[2 * 9 + 1].into(), alone[9], 1e-5);
    folder.write("bare.csv", "age,power,density,noise\n40,1,800,0\n");
    assert_eq!(numbers(&folder.ok("predict model.json bare.csv").out).len(), 2);
    folder.refuses(&format!("train p.csv {flags} --targets level,level"), &["twice"]);
}

#[test]
fn folds_and_groups_come_from_a_column_or_a_file() {
    let folder = Folder::new();
    // The fits are the means of the other folds, which are 5.5, 1.5 and 5.
    folder.write("t.csv", "x,fold,y\n1,10,9\n1,2,1\n1,30,2\n1,2,1\n1,10,9\n1,30,2\n");
    folder.write("names.txt", lines_of(["b", "a", "c", "a", "b", "c"]));
    let scores = |flags: &str| {
        let report = folder.json(&format!("cv t.csv --loss squared --grid l2 --values 1 {flags}"));
        assert_eq!((&report["folds"], &report["n_features"]), (&3.into(), &1.into()));
        Vec::from_iter(
            report["best"]["scores"]
                .as_array()
                .unwrap()
                .iter()
                .map(|s| (1e3 * number(s)).round() as u32),
        )
    };
    assert_eq!(scores("--fold-ids fold"), [4500, 7500, 3000]);
    assert_eq!(scores("--fold-ids names.txt --drop fold"), [7500, 4500, 3000]);
    // A stray file that has the column's name is not read.
    folder.write("fold", "x\n");
    assert_eq!(scores("--fold-ids fold"), [4500, 7500, 3000]);
    let mut grouped = scores("--fold-groups fold --folds 3");
    grouped.sort_unstable();
    assert_eq!(grouped, [3000, 4500, 7500]);
}

#[test]
fn the_lasso_of_groups_takes_factors_and_grouped_classes() {
    let folder = Folder::new();
    folder.write("three.svm", crate::support::synthetic(&["0", "1", "2"]));
    folder.write("groups.txt", "a\na\nb\nb\n");
    let kept = |flags: &str| {
        let model = folder.train(&format!("three.svm {flags}"));
        let of_class =
            |weights: &serde_json::Value| [0, 1, 2, 3].map(|j| number(&weights[j]) != 0.0);
        [0, 1, 2].map(|class| of_class(&model["weights"][class]))
    };
    folder.write("factors.txt", "100\n100\n0\n0\n");
    let flags = "--l1 0.02 --groups groups.txt --penalty-factors factors.txt";
    assert_eq!(kept(flags), [[false, false, true, true]; 3]);
    let (apart, together) = (kept("--l1 0.05"), kept("--l1 0.05 --group-classes"));
    assert!(apart[0] != apart[1] && together[0].contains(&true));
    assert_eq!(together, [together[0]; 3]);
    folder.write("factors.txt", "1\n2\n0\n0\n");
    folder.refuses(&format!("train three.svm {flags}"), &["same penalty factor"]);
}
