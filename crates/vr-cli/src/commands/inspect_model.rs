//! `vr inspect MODEL`.

use vr_models::Model;

use crate::text::{self, printable, rounded};

pub(super) fn describe(model: &Model, top: usize) -> String {
    let mut facts = vec![("model", text::kind_of(model))];
    facts.extend(model.classes().map(|classes| ("classes", classes.to_string())));
    let rows = if model.normalizes_rows() { ", in rows scaled to unit length" } else { "" };
    facts.push(("columns", format!("{}{rows}", model.n_cols())));
    if let Some(summary) = model.summary() {
        let columns = if summary.standardize { ", on standardised columns" } else { "" };
        let (l1, l2) = (rounded(summary.l1, 6), rounded(summary.l2, 6));
        facts.push(("penalty", format!("l1 = {l1}, l2 = {l2}{columns}")));
        let state = if summary.converged { "converged" } else { "not converged" };
        facts.push(("objective", format!("{} ({state})", rounded(summary.objective, 10))));
    }
    if let [intercept] = model.intercepts() {
        facts.push(("intercept", rounded(*intercept, 6)));
    }
    facts.push(("weights", format!("{} not zero", text::count_nonzeros(model))));
    text::facts(&facts) + &largest_weights(model, top)
}

fn largest_weights(model: &Model, top: usize) -> String {
    let mut entries = Vec::new();
    for (score, weights) in model.weights().iter().enumerate() {
        entries.extend(weights.nonzeros().map(|(column, weight)| (score, column, weight)));
    }
    entries.sort_by(|a, b| b.2.abs().total_cmp(&a.2.abs()));
    entries.truncate(top);
    if entries.is_empty() {
        return String::new();
    }
    let name = text::column_namer(model.schema());
    let owner = model.multiclass().map(|_| "class").or(model.targets().first().map(|_| "target"));
    let header = ["weight", "column"].into_iter().chain(owner);
    let mut rows = vec![header.map(String::from).collect()];
    for (score, column, weight) in entries {
        let sign = if weight > 0.0 { "+" } else { "" };
        let mut row = vec![format!("{sign}{}", rounded(weight, 6)), printable(&name(column))];
        row.extend(text::class_of_score(model, score).map(|class| printable(&class.to_string())));
        rows.push(row);
    }
    format!("\n{}", text::table(&rows))
}
