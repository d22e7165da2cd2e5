//! The manual against `docs/claims.json`, the verdicts of the full run.

use std::fs;

use serde_json::Value;

fn read(path: &str) -> String {
    fs::read_to_string(format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn claims() -> Vec<Value> {
    serde_json::from_str(&read("docs/claims.json")).unwrap()
}

/// A verdict as the table gives it, with its figures counted afresh from the cases.
fn cell(evidence: &Value) -> String {
    let Some(verdict) = evidence["verdict"].as_str() else { return "–".to_owned() };
    let cases = evidence["cases"].as_array().unwrap();
    if cases.is_empty() {
        return verdict.to_owned();
    }
    let supporting = cases.iter().filter(|case| case["outcome"] == "supports").count();
    // JSON has null for infinity.
    let value = |case: &Value| case["value"].as_f64().unwrap_or(f64::INFINITY);
    let mut values: Vec<f64> = cases.iter().map(value).collect();
    values.sort_by(f64::total_cmp);
    let median = match (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0 {
        f64::INFINITY => "∞".to_owned(),
        median @ 0.01.. => format!("{median:.2}"),
        median => format!("{median:.0e}"),
    };
    let mark = if evidence["depends_on_budget"] == true { " ‡" } else { "" };
    format!("{verdict}: {supporting} of {}, median {median}{mark}", cases.len())
}

#[test]
fn the_table_of_verdicts_is_the_full_runs() {
    let row = |claim: &Value| {
        let [section, text] = ["section", "claim"].map(|key| claim[key].as_str().unwrap());
        format!("| {section} | {text} | {} | {} |", cell(claim), cell(&claim["at_paper_steps"]))
    };
    let page = read("docs/replication.md");
    let table = page.lines().skip_while(|line| !line.starts_with("| § |")).skip(2);
    let table: Vec<&str> = table.take_while(|line| !line.is_empty()).collect();
    assert_eq!(table, claims().iter().map(row).collect::<Vec<_>>());
}

#[test]
fn the_readmes_tally_is_the_full_runs() {
    let claims = claims();
    let count = |verdict: &&str| claims.iter().filter(|claim| claim["verdict"] == *verdict).count();
    let verdicts =
        ["holds", "holds in part", "no measurable difference", "does not hold", "not tested"];
    let counts = verdicts.iter().map(count).filter(|&count| count > 0);
    let readme = read("README.md");
    let sentence = readme.split_once("\nOf [").unwrap().1.split_once(".\n").unwrap().0;
    let numbers = sentence.split_whitespace().filter_map(|word| word.parse::<usize>().ok());
    assert!(numbers.eq([claims.len()].into_iter().chain(counts)), "{sentence}");
}
