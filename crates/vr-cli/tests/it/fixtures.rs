//! Model files of each format version. They must always load and predict the same: never rewrite them.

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

fn assert_predict_as_expected(version: &str, cases: &[(&str, &str)]) {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(version);
    let folder = Folder::new();
    std::fs::read_dir(fixtures).unwrap().for_each(|entry| folder.copy_in(&entry.unwrap().path()));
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
