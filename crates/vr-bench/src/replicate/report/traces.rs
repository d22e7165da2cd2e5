//! Every run of a panel as CSV.

use crate::racing::text::{CSV_HEADER, csv_lines};
use crate::replicate::study::Panel;

pub(super) fn csv(panel: &Panel) -> String {
    let mut text = String::from(CSV_HEADER);
    for entry in &panel.entries {
        let roles = [
            ("tuned", std::slice::from_ref(&entry.tuned)),
            ("paper", entry.paper.as_slice()),
            ("sweep", &entry.sweep),
            ("trial", &entry.trials),
        ];
        for (role, all) in roles {
            text.extend(all.iter().map(|runs| csv_lines(&entry.method.slug(), role, runs)));
        }
    }
    text
}
