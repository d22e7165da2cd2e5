//! `vr inspect DATA`: a table's columns.

use vr_data::{Column, ColumnKind, ColumnProfile, Dataset, Role};

use crate::{hints, text};

/// A wider table lists only the columns that are more than complete, plain numbers.
const ALL_SHOWN: usize = 200;

/// The categories that are named.
const FIRST_CATEGORIES: usize = 5;

pub(super) fn describe(dataset: &Dataset) -> String {
    let all: Vec<_> = dataset.schema().columns().iter().zip(dataset.profile()).collect();
    if all.is_empty() {
        return String::new();
    }
    let mut rows =
        vec![["", "name", "kind", "missing", "distinct", "read as"].map(String::from).to_vec()];
    let mut problems = String::new();
    for (&(column, profile), position) in all.iter().zip(1..) {
        if all.len() <= ALL_SHOWN
            || column.role != Role::Number
            || column.unit.is_some()
            || profile.n_missing > 0
        {
            rows.push(row(position, column, profile));
        }
        if let Some(problem) = &profile.problem {
            problems += &format!("problem: {}\n", hints::with_advice(problem));
        }
    }
    let rest = match all.len() + 1 - rows.len() {
        0 => String::new(),
        count => format!("and {count} columns of numbers, with none missing\n"),
    };
    let gap = if problems.is_empty() { "" } else { "\n" };
    format!("\n{}{rest}{gap}{problems}", text::table(&rows))
}

fn row(position: usize, column: &Column, profile: &ColumnProfile) -> Vec<String> {
    let kind = match profile.kind {
        ColumnKind::Numbers => "numbers",
        ColumnKind::Text => "text",
        ColumnKind::Mixed => "mixed",
        ColumnKind::Identifiers => "ids",
        ColumnKind::Dates => "dates",
        ColumnKind::Empty => "empty",
        _ => "",
    };
    let count = |count: usize| if kind.is_empty() { String::new() } else { count.to_string() };
    vec![
        position.to_string(),
        text::printable(column.name.as_deref().unwrap_or_default()),
        kind.to_owned(),
        count(profile.n_missing),
        count(profile.n_distinct),
        if profile.problem.is_some() { "a problem: see below".to_owned() } else { reading(column) },
    ]
}

fn reading(column: &Column) -> String {
    let unit = column.unit.as_deref().filter(|unit| !unit.is_empty());
    let unit = unit.map(|unit| format!(" in {}", text::printable(unit))).unwrap_or_default();
    match &column.role {
        Role::Number => format!("a number{unit}"),
        Role::Dates(calendar) if calendar.marks_missing => {
            format!("{calendar}, and a 0/1 column where missing")
        }
        Role::Dates(calendar) => calendar.to_string(),
        Role::Imputed => {
            format!(
                "a number{unit}, with the mean {} where missing, and a 0/1 column",
                text::rounded(column.mean.unwrap_or(0.0), 6)
            )
        }
        Role::NumericLabel | Role::TextLabel => format!("labels{unit}"),
        Role::Categories(all) => {
            let name = |one: &String| {
                if one.is_empty() { "(empty)".to_owned() } else { text::printable(one) }
            };
            let first: Vec<_> = all.iter().take(FIRST_CATEGORIES).map(name).collect();
            let more = if all.len() > first.len() { ", ..." } else { "" };
            format!("one-hot ({}): {}{more}", all.len(), first.join(", "))
        }
        _ => "left out".to_owned(),
    }
}
