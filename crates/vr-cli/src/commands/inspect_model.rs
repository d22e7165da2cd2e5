//! `vr inspect MODEL`.

use std::collections::HashMap;

use vr_data::Dataset;
use vr_models::Model;

use crate::text::{self, printable, rounded};

pub(super) fn describe(model: &Model, top: usize, data: Option<&Dataset>) -> String {
    let mut facts = vec![("model", text::kind_of(model))];
    facts.extend(model.classes().map(|classes| ("classes", classes.to_string())));
    let rows = if model.normalizes_rows() { ", in rows scaled to unit length" } else { "" };
    facts.push(("columns", format!("{}{rows}", model.n_cols())));
    if let Some(summary) = model.summary() {
        let columns = if summary.standardize { ", on standardised columns" } else { "" };
        let (l1, l2) = (rounded(summary.l1, 6), rounded(summary.l2, 6));
        let penalty = text::target_strengths(model).unwrap_or(format!("l1 = {l1}, l2 = {l2}"));
        facts.push(("penalty", penalty + columns));
        let state = if summary.converged { "converged" } else { "not converged" };
        facts.push(("objective", format!("{} ({state})", rounded(summary.objective, 10))));
    }
    if let [intercept] = model.intercepts() {
        facts.push(("intercept", rounded(*intercept, 6)));
    }
    facts.push(("weights", format!("{} not zero", text::count_nonzeros(model))));
    text::facts(&facts) + &largest_weights(model, top, data)
}

struct Entry {
    score: usize,
    column: usize,
    weight: f64,
    /// The weight times its column's standard deviation, where there is data to give that.
    effect: Option<f64>,
}

fn largest_weights(model: &Model, top: usize, data: Option<&Dataset>) -> String {
    let deviations = data.map(standard_deviations);
    let mut entries = Vec::new();
    for (score, weights) in model.weights().iter().enumerate() {
        for (column, weight) in weights.nonzeros() {
            let effect =
                deviations.as_ref().map(|all| all.get(&column).map_or(0.0, |d| weight * d));
            entries.push(Entry { score, column, weight, effect });
        }
    }
    let size = |entry: &Entry| entry.effect.unwrap_or(entry.weight).abs();
    entries.sort_by(|a, b| size(b).total_cmp(&size(a)));
    entries.truncate(top);
    if entries.is_empty() {
        return String::new();
    }
    let name = text::column_namer(model.schema());
    let owner = model.multiclass().map(|_| "class").or(model.targets().first().map(|_| "target"));
    let header = data.map(|_| "effect").into_iter().chain(["weight", "column"]).chain(owner);
    let mut rows = vec![header.map(String::from).collect()];
    for Entry { score, column, weight, effect } in entries {
        let mut row = Vec::from_iter(effect.map(|effect| signed(effect, 3)));
        row.extend([signed(weight, 6), printable(&name(column))]);
        row.extend(text::class_of_score(model, score).map(|class| printable(&class.to_string())));
        rows.push(row);
    }
    format!("\n{}", text::table(&rows))
}

fn signed(value: f64, digits: usize) -> String {
    format!("{}{}", if value > 0.0 { "+" } else { "" }, rounded(value, digits))
}

/// Of each column that is not all zero.
fn standard_deviations(data: &Dataset) -> HashMap<usize, f64> {
    #[derive(Default)]
    struct Column {
        n_nonzero: usize,
        mean: f64,
        /// The norm of the non-zeros' distances from the mean.
        spread: f64,
    }
    let n = data.n_rows();
    let mut columns: HashMap<usize, Column> = HashMap::new();
    let mut sweep = |visit: &dyn Fn(&mut Column, f64)| {
        for row in 0..n {
            data.matrix()
                .for_each_nonzero(row, |j, value| visit(columns.entry(j).or_default(), value));
        }
    };
    sweep(&|column, value| {
        column.n_nonzero += 1;
        column.mean += value / n as f64;
    });
    sweep(&|column, value| column.spread = column.spread.hypot(value - column.mean));
    let deviation = |column: Column| {
        let of_zeros = column.mean * ((n - column.n_nonzero) as f64).sqrt();
        column.spread.hypot(of_zeros) / (n as f64).sqrt()
    };
    columns.into_iter().map(|(j, column)| (j, deviation(column))).collect()
}
