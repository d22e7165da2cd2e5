//! Numbers, names and tables for people.

use vr_data::Schema;
use vr_models::{Label, LossKind, Model, Offset, Strength};

/// The shortest text that reads back as the same number.
pub(crate) fn exact(value: f64) -> String {
    Label::Number(value).to_string()
}

/// A number to `digits` significant digits.
pub(crate) fn rounded(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits - 1);
    match scientific.parse::<f64>() {
        Ok(value) if value == 0.0 || (1e-3..1e7).contains(&value.abs()) => value.to_string(),
        Ok(value) => format!("{value:e}"),
        Err(_) => scientific,
    }
}

pub(crate) fn strength(strength: Strength) -> String {
    format!("l1 = {}, l2 = {}", rounded(strength.l1, 4), rounded(strength.l2, 4))
}

/// The penalty of each target, if they have their own.
pub(crate) fn target_strengths(model: &Model) -> Option<String> {
    let describe =
        |(name, &own): (&String, _)| format!("{} for {}", strength(own), printable(name));
    let parts = Vec::from_iter(model.targets().iter().zip(model.target_strengths()).map(describe));
    (!parts.is_empty()).then(|| parts.join("; "))
}

/// Users' text, without the characters that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    let escape = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    text.chars().map(escape).collect()
}

pub(crate) fn csv_label(label: Label<'_>) -> String {
    match label {
        Label::Number(value) => exact(value),
        Label::Text(text) => vr_data::csv_cell(text).into_owned(),
    }
}

/// Names a column as its file does: by its header, or by its index.
pub(crate) fn column_namer(schema: &Schema) -> impl Fn(usize) -> String {
    let (names, first) = (schema.feature_names(), first_index(schema));
    move |j| names.as_ref().map_or_else(|| (j + first).to_string(), |names| names[j].clone())
}

/// The number that users know the first column by.
pub(crate) fn first_index(schema: &Schema) -> usize {
    schema.index_base().map_or(1, |base| base as usize)
}

/// The class or target of a score, where each class has its own.
pub(crate) fn class_of_score(model: &Model, score: usize) -> Option<Label<'_>> {
    let target = model.targets().get(score).map(|name| Label::Text(name));
    target.or(model.multiclass().and(model.classes()).map(|classes| classes.label(score)))
}

pub(crate) fn count_nonzeros(model: &Model) -> usize {
    model.weights().iter().map(|weights| weights.nonzeros().count()).sum()
}

/// `logistic loss, 26 classes, multinomial`.
pub(crate) fn kind_of(model: &Model) -> String {
    let scheme = match model.multiclass() {
        None => "",
        Some(vr_models::Multiclass::Multinomial) => ", multinomial",
        Some(_) => ", one-vs-rest",
    };
    let classes = model.classes().map(|classes| format!(", {} classes{scheme}", classes.count()));
    let parameter = match model.loss() {
        LossKind::Tweedie(power) => format!(" of power {power}"),
        LossKind::Quantile(level) => format!(" at {level}"),
        LossKind::EpsilonInsensitive(epsilon) | LossKind::SquaredEpsilonInsensitive(epsilon) => {
            format!(" with epsilon {epsilon}")
        }
        _ => String::new(),
    };
    let targets = model.targets().first().map(|_| format!(", {} targets", model.targets().len()));
    let offsets = model.offset().into_iter().flat_map(Offset::parts).map(|offset| {
        let source = offset.column.as_ref().map_or("a file".to_owned(), |name| format!("{name:?}"));
        format!(", {} from {source}", if offset.is_exposure { "exposure" } else { "offset" })
    });
    let details: String = [classes, targets].into_iter().flatten().chain(offsets).collect();
    format!("{} loss{parameter}{details}", model.loss())
}

/// Lines of `name  value`.
pub(crate) fn facts(facts: &[(&str, String)]) -> String {
    table(
        &facts
            .iter()
            .map(|(name, value)| vec![name.to_string(), value.clone()])
            .collect::<Vec<_>>(),
    )
}

/// Cells in columns that line up on the left.
pub(crate) fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| Some(row.get(column)?.chars().count())).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let line = |row: &Vec<String>| {
        let pad = |(cell, width): (&String, &usize)| {
            cell.clone() + &" ".repeat(width + 2 - cell.chars().count())
        };
        row.iter().zip(&widths).map(pad).collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
