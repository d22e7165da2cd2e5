//! Public data sets, from the folder in `VR_DATA_DIR`.

use std::collections::HashMap;
use std::path::Path;

use crate::liblinear::assert_models_cross;
use crate::support::{Folder, number};

fn folder_with(names: &[&str]) -> Folder {
    let (folder, data) = (Folder::new(), std::env::var("VR_DATA_DIR").expect("VR_DATA_DIR is set"));
    names.iter().for_each(|name| folder.copy_in(&Path::new(&data).join(format!("{name}.gz"))));
    folder
}

#[test]
#[ignore = "needs VR_DATA_DIR"]
fn vr_sgd_reaches_known_optima_and_its_gap_bounds_the_error() {
    let folder = folder_with(&["a9a", "protein"]);
    // The optima are known to 13 digits, from Newton's method.
    for (problem, optimum) in [
        ("a9a.gz --l2 1e-4", 0.3361787035767),
        ("a9a.gz --l1 1e-5", 0.3245548894603),
        ("a9a.gz --loss squared --l2 1e-5", 0.2246491686268),
        ("protein.gz --l2 1e-5", 0.02569489332101),
    ] {
        let flags = "--solver vr-sgd --normalize-rows --no-intercept --trace trace.csv";
        let report = folder.json(&format!("train {problem} {flags}"));
        assert_eq!(report["converged"], true, "{problem}");
        assert!((number(&report["objective"]) / optimum - 1.0).abs() <= 1e-6, "{problem}");
        // Each check is where some looser tolerance would have stopped.
        for check in folder.read("trace.csv").lines().skip(1) {
            let cells: Vec<f64> =
                check.split(',').take(4).map(|cell| cell.parse().unwrap()).collect();
            assert!(cells[3] >= cells[2] - optimum - 1e-13, "{problem}: {check}");
        }
    }
}

#[test]
#[ignore = "needs VR_DATA_DIR"]
fn the_insurance_problems_reach_their_optima() {
    let folder = folder_with(&["freMTPL2freq.csv", "freMTPL2sev.csv"]);
    let text = |name| vr_data::read_text(folder.path(name)).unwrap();
    let id = |line: &str| line.split(',').next().unwrap().parse::<f64>().unwrap().to_bits();
    let (mut totals, policies) = (HashMap::new(), text("freMTPL2freq.csv.gz"));
    for line in text("freMTPL2sev.csv.gz").lines().skip(1) {
        *totals.entry(id(line)).or_insert(0.0) +=
            line.rsplit(',').next().unwrap().parse::<f64>().unwrap();
    }
    for (name, is_all) in [("all.csv", true), ("positive.csv", false)] {
        let header = format!("{},Amount\n", policies.lines().next().unwrap());
        let rows =
            policies.lines().skip(1).map(|line| (line, *totals.get(&id(line)).unwrap_or(&0.0)));
        let rows = rows
            .filter(|row| is_all || row.1 > 0.0)
            .map(|(line, total)| format!("{line},{total}\n"));
        folder.write(name, header + &rows.collect::<String>());
    }
    // The optima are known to 13 digits, from Newton's method.
    for (problem, optimum) in [
        ("freMTPL2freq.csv.gz --loss poisson --label ClaimNb --exposure Exposure", 0.1602588786844),
        ("positive.csv --loss gamma --label Amount --drop ClaimNb,Exposure", 0.8262741216262),
        (
            "all.csv --loss tweedie --label Amount --drop ClaimNb --exposure Exposure",
            31.59835586188,
        ),
    ] {
        let report = folder.json(&format!("train {problem} --drop IDpol --l2 1e-4 --tol 1e-10"));
        assert_eq!((&report["proved"], &report["n_features"]), (&true.into(), &46.into()));
        assert!(
            (number(&report["objective"]) / optimum - 1.0).abs() <= 1e-9,
            "{problem}: {report}"
        );
    }
}

#[test]
#[ignore = "needs VR_DATA_DIR"]
fn published_tables_train_and_predict_with_the_first_command() {
    let folder = folder_with(&[]);
    let tables = Path::new(&std::env::var("VR_DATA_DIR").unwrap()).with_file_name("tables");
    std::fs::read_dir(tables).unwrap().for_each(|entry| folder.copy_in(&entry.unwrap().path()));
    // The optima are those of pandas and scikit-learn, from `benches/tables/pipeline.py`.
    for (file, flags, n_rows, optimum) in [
        ("penguins.csv", "--label species", 344, 0.01887433948628),
        ("auto-mpg.data", "--label 1 --loss squared", 398, 5.456368217926),
        ("diabetes.arff", "--label class", 758, 0.4739874419181),
        ("Default.xlsx", "--label default", 10_000, 0.07858741699949),
        ("house-train.csv", "--label SalePrice --loss squared", 1460, 274482202.737),
    ] {
        let objective = number(&folder.train(&format!("{file} {flags}"))["objective"]);
        assert!((objective / optimum - 1.0).abs() <= 1e-6, "{file}: {objective}");
        assert_eq!(folder.ok(&format!("predict model.json {file}")).out.lines().count(), n_rows);
    }
    let submission = folder.ok("predict model.json house-test.csv --keep Id").out;
    assert!(submission.starts_with("Id,SalePrice\n1461,"));
    assert_eq!(submission.lines().count(), 1 + 1459);

    // Prices dwarf Huber's δ of 1, so its Newton steps overshoot again and again.
    let huber = "train house-train.csv --label SalePrice --loss huber --l1 1e-3 --standardize";
    assert_eq!(folder.json(huber)["proved"], true);
}

#[test]
#[ignore = "needs VR_DATA_DIR and liblinear-tools"]
fn liblinear_predicts_the_same_labels() {
    for names in [["a9a", "a9a.t"], ["letter.scale", "letter.scale.t"]] {
        let folder = folder_with(&names);
        assert!(
            folder
                .command("gzip", &format!("-d {}.gz {}.gz", names[0], names[1]))
                .status()
                .unwrap()
                .success()
        );
        assert_models_cross(&folder, names, "--tol 1e-2", "-s 0 -B 1");
    }
}
