//! The flags and JSON keys of every release, as `release/` records them.

use std::collections::BTreeSet;
use std::fs;
use std::mem::discriminant;
use std::path::Path;

use serde_json::{Map, Value};

use crate::support::Folder;

/// This file of each release.
fn recorded(name: &str) -> Vec<String> {
    let folders =
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../release")).unwrap();
    let releases =
        folders.map(|entry| entry.unwrap().path()).filter(|path| path.join("api.rs").exists());
    let records = Vec::from_iter(releases.map(|path| fs::read_to_string(path.join(name)).unwrap()));
    assert!(records.len() >= 2);
    records
}

#[test]
fn every_released_flag_takes_its_values() {
    let folder = Folder::new();
    // `-h` ends the command once all before it has been parsed.
    folder.refuses("train --no-such-flag -h", &["--no-such-flag"]);
    folder.refuses("train --solver no-such-solver -h", &["no-such-solver"]);
    let records = recorded("vr-flags.txt");
    for line in BTreeSet::from_iter(records.iter().flat_map(|record| record.lines())) {
        let words: Vec<_> = line.split(' ').collect();
        let (flag, values) = (words[..2].join(" "), &words[2..]);
        for value in if values.is_empty() { &[""] } else { values } {
            folder.ok(&format!("{flag} {value} -h"));
        }
    }
}

#[test]
fn every_released_json_key_holds_the_same_type() {
    let folder = Folder::new();
    folder.write("two.svm", include_str!("../../../../release/two.svm"));
    for record in recorded("reports.json") {
        for (command, released) in &serde_json::from_str::<Map<String, Value>>(&record).unwrap() {
            assert_covers(&folder.json(command), released, command);
        }
    }
}

/// What the release left null may have a value now.
fn assert_covers(found: &Value, released: &Value, place: &str) {
    let is_alike = released.is_null() || discriminant(found) == discriminant(released);
    assert!(is_alike, "{place} was like {released}, and is {found}");
    for (key, released) in released.as_object().into_iter().flatten() {
        let found = found.get(key).unwrap_or_else(|| panic!("{place} has lost {key}"));
        assert_covers(found, released, &format!("{place}: {key}"));
    }
    for (index, released) in released.as_array().into_iter().flatten().enumerate() {
        assert_covers(&found[index], released, &format!("{place}[{index}]"));
    }
}
