//! Defaults that must suit the data, whatever its units.

use std::path::Path;

use crate::support::{Folder, assert_mentions, assert_near, number};

const HOUSES: &str = "area,price\n50,200000\n80,290000\n100,350000\n120,410000\n150,500000\n";

fn predictions(folder: &Folder, args: &str) -> Vec<f64> {
    let printed = folder.ok(&format!("predict model.json {args}")).out;
    printed.lines().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn a_robust_regression_of_prices_finds_their_line() {
    let folder = Folder::new();
    folder.write("h.csv", HOUSES);
    for loss in ["quantile", "huber", "epsilon-insensitive"] {
        let flags = format!("h.csv --loss {loss} --standardize");
        let said = folder.ok(&format!("train {flags} --model model.json")).err;
        assert_near(&folder.model()["weights"][0][0], 3000.0, 1.0);
        assert_near(&folder.model()["intercepts"][0], 50_000.0, 100.0);
        assert_mentions(&said, "(--l2 0.2 sets it to 1/n)");
        assert_eq!(said.contains("warning: the labels vary by about 84000"), loss != "quantile");
        for penalty in ["--l2 0.2", "-C 1"] {
            assert_eq!(folder.json(&format!("train {flags} {penalty}"))["l2"], 0.2);
            assert!(!folder.ok(&format!("train {flags} {penalty}")).err.contains("default l2"));
        }
    }
}

#[test]
fn the_hint_for_an_absurd_threshold_ends_the_warning() {
    let folder = Folder::new();
    folder.write("rates.csv", "x,y\n1,0.001\n2,0.002\n3,0.003\n4,0.004\n");
    let train = "train rates.csv --loss epsilon-insensitive --standardize --model model.json";
    let said = folder.ok(train).err;
    assert_mentions(&said, "most residuals are ignored");
    let flag = said.lines().find_map(|line| line.split_once("; try ")).unwrap().1;
    assert!(!folder.ok(&format!("{train} {flag}")).err.contains("warning"));
    assert_near(&folder.model()["weights"][0][0], 0.001, 1e-4);
}

#[test]
fn a_poisson_regression_of_tiny_rates_finds_their_slope() {
    let folder = Folder::new();
    let row = |at: i32| {
        format!("{},{}\n", f64::from(at) / 50.0, 5e-5 * (0.7 * f64::from(at) / 50.0).exp())
    };
    folder.write("rates.csv", "x,y\n".to_owned() + &(-100..100).map(row).collect::<String>());
    assert_near(&folder.train("rates.csv --loss poisson")["weights"][0][0], 0.7, 0.01);
}

#[test]
fn a_row_without_exposure_is_left_out_and_predicted_as_0() {
    let folder = Folder::new();
    let rows = "x,years,y\n1,1,1\n2,2,5\n3,0.5,2\n4,1,6\n";
    folder.write("a.csv", rows);
    folder.write("b.csv", format!("{rows}9,0,0\n"));
    let flags = "--loss poisson --exposure years --tol 1e-13";
    let expected = folder.train(&format!("a.csv {flags}"));
    let scores = folder.ok("predict model.json a.csv").err;
    let found = folder.train(&format!("b.csv {flags}"));
    assert_near(&found["weights"][0][0], number(&expected["weights"][0][0]), 1e-6);
    assert_eq!(predictions(&folder, "b.csv")[4], 0.0);
    assert_mentions(&folder.ok("predict model.json b.csv").err, scores.lines().next().unwrap());
    folder.write("c.csv", format!("{rows}9,0,1\n"));
    folder
        .refuses(&format!("train c.csv {flags}"), &["line 6", "the exposure is 0, but the label"]);
}

#[test]
fn an_offset_and_an_exposure_are_summed() {
    let folder = Folder::new();
    let rows = [(1.0, 1.0, 0.3, 1), (2.0, 2.0, -0.2, 5), (3.0, 0.5, 0.0, 2), (4.0, 1.0, 1.0, 6)];
    let line = |(x, years, base, y): (f64, f64, f64, u8)| {
        format!("{x},{years},{base},{},{y}\n", years.ln() + base)
    };
    folder.write("p.csv", "x,years,base,sum,y\n".to_owned() + &rows.map(line).concat());
    folder.train("p.csv --loss poisson --tol 1e-13 --offset sum --drop years,base");
    let expected = predictions(&folder, "p.csv");
    let model =
        folder.train("p.csv --loss poisson --tol 1e-13 --exposure years --offset base --drop sum");
    assert_eq!(model["format_version"], 3);
    folder.write("zeros.txt", "0\n0\n0\n0\n");
    let without = predictions(&folder, "p.csv --offset zeros.txt");
    for (row, found) in predictions(&folder, "p.csv").into_iter().enumerate() {
        assert!((found - expected[row]).abs() < 1e-5);
        assert!((without[row] * rows[row].2.exp() - found).abs() < 1e-9);
    }
}

#[test]
fn a_model_remembers_its_missing_words() {
    let folder = Folder::new();
    folder.write("v.csv", "v,y\n1.0,2\n2.0,4\n-999,5\n3.0,6\n4.0,8\n");
    assert_eq!(folder.train("v.csv --loss squared --missing-word -999")["format_version"], 3);
    assert!((predictions(&folder, "v.csv")[2] - 5.0).abs() < 1e-3);
}

#[test]
fn one_table_gives_one_model_in_every_format() {
    let folder = Folder::new();
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../vr-data/tests/formats/typed");
    let models = ["csv", "jsonl", "parquet", "xlsx"].map(|ending| {
        folder.copy_in(&samples.join(format!("sales.{ending}")));
        let model = folder.train(&format!("sales.{ending} --loss squared --standardize"));
        (model["weights"].clone(), model["intercepts"].clone(), predictions(&folder, "sales.csv"))
    });
    assert!(models.iter().all(|model| *model == models[0]));
    assert_mentions(&folder.ok("inspect sales.jsonl").out, "a number in $");
    assert_mentions(&folder.ok("inspect model.json").out, "squared loss");
}

#[test]
fn dates_have_flags_for_their_order_and_for_the_literal_reading() {
    let folder = Folder::new();
    folder.write("d.csv", "day,y\n01/01/2020,1\n02/01/2020,2\n03/01/2020,3\n");
    folder.refuses("train d.csv --loss squared", &["line 3", "--date-order"]);
    let model = folder.train("d.csv --loss squared --l2 0 --date-order dmy");
    assert_near(&model["weights"][0][0], 1.0, 1e-6);
    let literal = folder.train("d.csv --loss squared --no-interpret");
    assert_eq!((&model["format_version"], &literal["format_version"]), (&3.into(), &1.into()));
    assert_eq!(folder.train("d.csv --loss squared --categorical day"), literal);
}
