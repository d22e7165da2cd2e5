//! Traces, and model files of each format version. They must always mean the same: never rewrite them.

use std::path::Path;

use crate::support::Folder;

#[test]
fn version_1_models_predict_as_they_always_did() {
    assert_predict_as_expected(
        "v1",
        &[
            ("binary", "rows.svm --probability"),
            ("regression", "rows.svm"),
            ("multinomial", "rows.svm --probability"),
            ("one-vs-rest", "rows.svm --probability"),
            ("unit-rows", "rows.svm --probability"),
            ("imported", "rows.svm"),
            ("wide", "wide.svm"),
            ("table", "table.csv --probability"),
        ],
    );
}

#[test]
fn version_2_models_predict_as_they_always_did() {
    assert_predict_as_expected(
        "v2",
        &[("gaps", "gaps.csv --probability"), ("claims", "claims.csv")],
    );
}

#[test]
fn version_3_models_predict_as_they_always_did() {
    assert_predict_as_expected("v3", &[("sales", "sales.csv"), ("claims", "claims.csv")]);
}

#[test]
fn version_2_models_that_a_release_trained_predict_as_they_did() {
    let cases = [
        ("offset", "policies.csv"),
        ("binary-offset", "policies.csv --probability"),
        ("exposure", "policies.csv"),
        ("exposure-file", "policies.csv --exposure years.txt"),
        ("targets", "policies.csv"),
        ("imputed", "policies.csv"),
        ("poisson", "policies.csv"),
        ("gamma", "policies.csv"),
        ("tweedie", "policies.csv"),
        ("quantile", "policies.csv"),
        ("epsilon-insensitive", "policies.csv"),
        ("squared-epsilon-insensitive", "policies.csv"),
    ];
    assert_predict_as_expected("v2/trained", &cases);
}

/// Only other programs read a trace, so it must keep its columns. These seeded ones keep their rows too.
#[test]
fn a_trace_has_the_columns_and_rows_that_it_had() {
    let folder = folder_of("v2/trained");
    let run = "--drop years,cost,claims,power --solver svrg --tol 0 --max-passes 9 --trace new.csv";
    for (name, flags) in
        [("one-problem", "--label lapsed"), ("by-class", "--label region --multiclass one-vs-rest")]
    {
        folder.ok(&format!("train policies.csv {flags} {run}"));
        let (found, expected) = (folder.read("new.csv"), folder.read(&format!("{name}.trace.csv")));
        assert_eq!(found.lines().count(), expected.lines().count(), "{name}");
        let header = Vec::from_iter(expected.lines().next().unwrap().split(','));
        for (found, expected) in found.lines().zip(expected.lines()) {
            let found = Vec::from_iter(found.split(','));
            for (k, expected) in expected.split(',').enumerate() {
                let is_same = match (found[k].parse::<f64>(), expected.parse::<f64>()) {
                    // The time varies, and a later release may find a tighter bound.
                    (Ok(_), Ok(_)) if ["seconds", "gap"].contains(&header[k]) => true,
                    (Ok(found), Ok(expected)) => (found - expected).abs() < 1e-9,
                    _ => expected.is_empty() || found[k] == expected,
                };
                assert!(is_same, "{name}: {} was {expected}, and is {}", header[k], found[k]);
            }
        }
    }
}

fn folder_of(fixtures: &str) -> Folder {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(fixtures);
    let folder = Folder::new();
    let paths = std::fs::read_dir(fixtures).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.is_file()).for_each(|path| folder.copy_in(&path));
    folder
}

fn assert_predict_as_expected(version: &str, cases: &[(&str, &str)]) {
    let folder = folder_of(version);
    for (model, data) in cases {
        let found = folder.ok(&format!("predict {model}.json {data}")).out;
        let expected = folder.read(&format!("{model}.expected"));
        let cells = |text: &str| text.split([',', '\n']).map(String::from).collect::<Vec<_>>();
        assert_eq!(cells(&found).len(), cells(&expected).len(), "{model}");
        for (found, expected) in cells(&found).into_iter().zip(cells(&expected)) {
            match (found.parse::<f64>(), expected.parse::<f64>()) {
                (Ok(found), Ok(expected)) => assert!((found - expected).abs() < 1e-12, "{model}"),
                _ => assert_eq!(found, expected, "{model}"),
            }
        }
    }
}
