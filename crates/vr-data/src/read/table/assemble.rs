//! Making a data set of a table whose rows have all been read.

use super::coder::Coder;
use super::encode::encode;
use super::faults::Judge;
use super::field::Field;
use super::merge::Merged;
use super::names::option_namer;
use super::plan::Plan;
use super::survey::Survey;
use crate::dataset::Features;
use crate::error::{Error, Result};
use crate::imputation::learn_means;
use crate::{Dataset, Format, Notice, NoticeKind, Origin, ReadOptions, Schema, Setting, strings};

/// A row without a label is left out if `needs_labels`.
pub(super) fn assemble(
    plan: &Plan,
    mut merged: Merged,
    mut origin: Origin,
    options: &ReadOptions,
    needs_labels: bool,
) -> Result<Dataset> {
    let totals = merged.totals_row(plan);
    let skipped_totals = totals.filter(|_| options.interprets).inspect(|_| merged.pop_row());
    let n_rows = merged.numbers.n_rows();
    if n_rows == 0 {
        return Err(Error::no_rows());
    }
    let mut notices = file_notices(&merged, &mut origin, options);
    notices.extend_from_slice(&plan.notices);
    notices.extend(skipped_totals.map(|_| {
        let message = "left out the last row, which holds totals by its first word".to_owned();
        let can_be_kept = options.schema.is_none();
        Notice::new(
            NoticeKind::Skipped,
            message,
            can_be_kept.then_some(Setting::CategoricalColumn).as_slice(),
        )
    }));

    // Counting names is slow in a wide table, and only an error needs it.
    let namer = std::cell::LazyCell::new(|| option_namer(&plan.columns));
    let option_name = &|position| namer(position);
    let delimiter = origin.delimiter.map_or(b',', |delimiter| delimiter as u8);
    let (files, mark) = (&merged.files, origin.decimal_mark);
    let mut survey = Survey::new(
        Judge { plan, options, files, mark, delimiter, option_name },
        (merged.numbers.finish()?, merged.labels),
        &merged.actions,
        merged.tallies,
        origin.format != Format::Csv || skipped_totals.is_some(),
    )?;
    origin.decimal_mark = survey.judge.mark;
    for (carried, &position) in merged.carried.iter_mut().zip(&plan.carried) {
        carried.name =
            plan.columns[position].name.clone().unwrap_or_else(|| plan.describe(position));
        (carried.decimal_mark, carried.interprets) = (origin.decimal_mark, options.interprets);
        carried.missing_words = options.missing_words.clone();
    }
    if let Some(place) = totals.filter(|_| !options.interprets) {
        survey.refuse_totals(place);
    }
    if options.schema.is_none() {
        survey.doubt_unmatched_words(&merged.carried);
    }
    survey.settle_labels(needs_labels);
    survey.settle_columns()?;
    survey.settle_gaps();
    let profile = if options.profile { survey.profile()? } else { Vec::new() };
    let rows = survey.kept_rows()?;
    let Survey { numbers, label_numbers, features, label, is_kept, mut faults, mut report, .. } =
        survey;
    faults.sort_by_key(|fault| (fault.place, fault.position));
    if let Some(error) = Error::joined(faults.into_iter().map(|fault| fault.error).collect()) {
        return Err(error);
    }
    if rows.is_empty() {
        return Err(Error::mismatch("every row has a missing cell").or_by(Setting::Impute, None));
    }
    if !options.profile && !report.identifiers.is_empty() && !features.iter().any(Field::is_used) {
        let ids = features.iter().filter(|field| field.is_text());
        let message = format!(
            "no feature is left: most rows have a text of their own in {}, as with ids or names",
            strings::listed(report.identifiers)
        );
        let names = ids.map(|field| option_name(field.position));
        return Err(Error::mismatch(message).or_by(Setting::CategoricalColumn, names));
    }

    let mut coder = Coder {
        plan,
        columns: plan.columns.clone(),
        numbers: &numbers,
        rows: &rows,
        is_kept: &is_kept,
        report: &mut report,
        is_training: options.schema.is_none(),
    };
    let labels = label.and_then(|label| coder.labels(label, label_numbers));
    let mut coded = Vec::with_capacity(features.len());
    features.into_iter().try_for_each(|field| coder.add(field, &mut coded))?;
    let mut columns = coder.columns;
    let matrix = encode(numbers, &{ coded }, &rows)?;
    let schema = match &options.schema {
        Some(schema) => schema.clone(),
        None => {
            learn_means(&matrix, &mut columns, None);
            Schema::of_table(columns).remembering(options)
        }
    };
    notices.extend(report.notices());

    let mut data = Dataset {
        origin: Some(origin),
        notices,
        profile,
        ..Dataset::of(Features::Matrix(matrix), schema)
    };
    match labels {
        Some((Some(labelled), labels)) => data.set_partial_labels(labelled, labels),
        labels => data.labels = labels.map(|(_, labels)| labels),
    }
    data.left_out_rows = (0..n_rows).filter(|&row| !is_kept[row]).collect();
    for carried in merged.carried {
        data.carried.push(if rows.len() < n_rows { carried.select(&rows)? } else { carried });
    }
    Ok(data)
}

fn file_notices(merged: &Merged, origin: &mut Origin, options: &ReadOptions) -> Vec<Notice> {
    let mut notices = Vec::new();
    let foreign = merged.tallies.iter().flatten().filter_map(|tally| tally.first_foreign);
    if let Some(place) = foreign.chain(merged.first_foreign).min() {
        origin.encoding = Some(encoding_rs::WINDOWS_1252.name());
        let message =
            format!("line {} is not UTF-8; took its encoding for Windows-1252", place.line);
        notices.push(Notice::new(NoticeKind::Encoding, message, &[Setting::Encoding]));
    }
    // Whoever pastes the predictions beside the file must know that they do not line up.
    let between = 1..merged.numbers.n_rows();
    let mut skipped = merged.empty_rows.iter().filter(|(n_above, _)| between.contains(n_above));
    if options.schema.is_some()
        && let Some((_, line)) = skipped.next()
    {
        let rows = strings::counted(1 + skipped.count(), "row");
        let message =
            format!("skipped {rows} with nothing but empty cells, the first on line {line}");
        notices.push(Notice::new(NoticeKind::Problem, message, &[]));
    }
    notices
}
