//! A panel on the page: its plots, and their numbers.

use super::plots;
use crate::racing::html::{self, aside, scientific};
use crate::racing::text::step_label;
use crate::replicate::study::{Entry, Panel};

pub(super) fn render(panel: &Panel) -> String {
    let headings = ["Method", "Tuned step", "Passes (range)", "Seconds", "Example step", "Passes"];
    let optimum = format!(
        "F* = {:.13}, certified to {}",
        panel.optimum.value,
        // A gap below the rounding error of F is luck, not proof.
        scientific(panel.optimum.certificate.max(1e-15))
    );
    format!(
        "<figure>\n<figcaption><b>{}</b> {}</figcaption>\n<div class=\"plots\">{}</div>\n{}</figure>\n",
        panel.problem(),
        aside(&optimum),
        plots::row(panel).concat(),
        html::table("numbers", &headings, panel.entries.iter().map(row)),
    )
}

fn row(entry: &Entry) -> Vec<String> {
    let paper = entry.paper.as_ref();
    vec![
        entry.method.to_string(),
        html::tuned_step(&entry.tuned),
        html::passes(&entry.tuned),
        html::seconds(&entry.tuned),
        paper.map_or("–".to_owned(), |runs| step_label(runs.step)),
        paper.map_or("–".to_owned(), html::passes),
    ]
}
