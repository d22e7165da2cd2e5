//! The flags and JSON keys of the release, as `release/` records them.

use std::mem::discriminant;

use serde_json::{Map, Value};

use crate::support::Folder;

#[test]
fn every_released_flag_takes_its_values() {
    let folder = Folder::new();
    // `-h` ends the command once all before it has been parsed.
    folder.refuses("train --no-such-flag -h", &["--no-such-flag"]);
    folder.refuses("train --solver no-such-solver -h", &["no-such-solver"]);
    for line in include_str!("../../../../release/vr-flags.txt").lines() {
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
    let reports: Map<String, Value> =
        serde_json::from_str(include_str!("../../../../release/reports.json")).unwrap();
    for (command, released) in &reports {
        assert_covers(&folder.json(command), released, command);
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
