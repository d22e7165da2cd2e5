//! The scores that `vr predict` prints where the data has labels.

use vr_data::Labels;
use vr_models::{Classes, Label, Metric, Model, Predictions, TargetRange, Targets};

use crate::failure::Failure;
use crate::fitting::side_by_side;
use crate::row_values::{Source, Table};
use crate::{output, text};

/// Scores the rows that have every label.
pub(super) fn report(
    model: &Model,
    table: &Table<'_>,
    predictions: &Predictions<'_>,
) -> Result<(), Failure> {
    let all = table.dataset.n_rows();
    let (mut rows, labels) = match (table.dataset.labels(), table.dataset.partial_labels()) {
        (Some(labels), _) => (Vec::from_iter(0..all), labels),
        (_, Some((rows, labels))) => (rows.to_vec(), labels),
        _ => return Ok(()),
    };
    let (mut targets, mut several) = (Targets::from(labels), Vec::new());
    if let ([_, others @ ..], Some(first)) = (model.targets(), labels.as_numeric()) {
        if others.iter().any(|name| table.carried(name).is_none()) {
            output::tell("note: scores need a file with the column of every target");
            return Ok(());
        }
        let column = |name: &String| {
            let cells = table.cells(
                &Source::new("--targets", "label", name.as_ref(), TargetRange::Any).only_column(),
            )?;
            Ok(rows.iter().map(|&row| cells[row].unwrap_or(f64::NAN)).collect())
        };
        let values =
            side_by_side(first, &others.iter().map(column).collect::<Result<Vec<_>, Failure>>()?);
        let complete = values
            .chunks(1 + others.len())
            .zip(rows)
            .filter(|(values, _)| !values.iter().any(|value| value.is_nan()));
        rows = complete.clone().map(|(_, row)| row).collect();
        several.extend(complete.flat_map(|(values, _)| values));
        targets = Targets::Many(&several, 1 + others.len());
    }
    if rows.len() < all {
        let unlabelled = all - rows.len();
        output::tell(format_args!(
            "note: {unlabelled} of {all} rows have no label, and are not scored"
        ));
    }
    let is_unexposed = |&&row: &&usize| predictions.scores(row)[0] == f64::NEG_INFINITY;
    if let count @ 1.. = rows.iter().filter(is_unexposed).count() {
        output::tell(format_args!(
            "note: {count} of {all} rows have an exposure of 0, and are not scored"
        ));
    }
    warn_of_unknown_classes(model, labels);
    let (predictions, metrics) = (predictions.select(&rows), Metric::all_for(model.loss()));
    let width = metrics.iter().map(|metric| metric.to_string().len()).fold(8, usize::max);
    for &metric in metrics {
        match predictions.evaluate(metric, targets) {
            Ok(value) => {
                output::tell(format_args!("{metric:<width$}  {}", text::rounded(value, 6)))
            }
            Err(error) => output::tell(error),
        }
    }
    Ok(())
}

fn warn_of_unknown_classes(model: &Model, labels: &Labels) {
    if let Some(classes) = model.classes() {
        let (unknown, all) = (count_unknown(classes, labels), labels.len());
        if unknown > 0 {
            output::warn(format_args!(
                "{unknown} of {all} rows have a label other than {classes}, and count as wrong"
            ));
        }
    }
}

fn count_unknown(classes: &Classes, labels: &Labels) -> usize {
    let is_unknown = |label: &Label<'_>| classes.position(*label).is_none();
    match labels {
        Labels::Numeric(values) => {
            values.iter().copied().map(Label::Number).filter(is_unknown).count()
        }
        Labels::Text(text) => text.iter().map(Label::Text).filter(is_unknown).count(),
    }
}
