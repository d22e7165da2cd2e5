//! Making a data set of a table whose rows have all been read.

use super::categories::Categories;
use super::encode::{Feature, encode};
use super::faults::Judge;
use super::field::Field;
use super::merge::Merged;
use super::names::option_namer;
use super::plan::Plan;
use super::report::Report;
use super::survey::Survey;
use crate::dataset::Features;
use crate::error::{Error, Result};
use crate::imputation::impute;
use crate::{
    Column, Dataset, Labels, Notice, NoticeKind, Origin, ReadOptions, Role, Schema, Setting,
    TextLabels, strings,
};

/// A row without a label is left out if `needs_labels`.
pub(super) fn assemble(
    plan: &Plan,
    merged: Merged,
    mut origin: Origin,
    options: &ReadOptions,
    needs_labels: bool,
) -> Result<Dataset> {
    let n_rows = merged.numbers.n_rows();
    if n_rows == 0 {
        return Err(Error::no_rows());
    }
    let mut notices = file_notices(&merged, &mut origin, options);
    notices.extend_from_slice(&plan.notices);

    // Counting names is slow in a wide table, and only an error needs it.
    let namer = std::cell::LazyCell::new(|| option_namer(&plan.columns));
    let option_name = &|position| namer(position);
    let judge =
        Judge { plan, options, files: &merged.files, mark: origin.decimal_mark, option_name };
    let mut survey = Survey::new(
        judge,
        merged.numbers.finish()?,
        merged.labels,
        &merged.actions,
        merged.tallies,
    )?;
    survey.check_totals(merged.totals);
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
        rows: &rows,
        is_kept: &is_kept,
        report: &mut report,
        is_training: options.schema.is_none(),
    };
    let labels = label.and_then(|label| coder.labels(label, label_numbers));
    let features: Vec<Feature> =
        features.into_iter().filter_map(|field| coder.feature(field)).collect();
    let mut columns = coder.columns;
    let mut matrix = encode(numbers, &{ features }, &rows)?;
    let schema = match &options.schema {
        Some(schema) => schema.clone(),
        None => {
            matrix = impute(&matrix, &mut columns, None)?.unwrap_or(matrix);
            Schema::of_table(columns)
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
    for (mut carried, &position) in merged.carried.into_iter().zip(&plan.carried) {
        carried.name =
            plan.columns[position].name.clone().unwrap_or_else(|| plan.describe(position));
        carried.decimal_mark = data.origin().and_then(|origin| origin.decimal_mark);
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

/// Turns fields into features and labels, and gives their columns their final roles.
struct Coder<'a> {
    plan: &'a Plan,
    columns: Vec<Column>,
    rows: &'a [usize],
    is_kept: &'a [bool],
    report: &'a mut Report,
    is_training: bool,
}

impl Coder<'_> {
    fn feature(&mut self, field: Field) -> Option<Feature> {
        let column = &mut self.columns[field.position];
        if !field.is_used() {
            column.role = Role::Dropped;
            return None;
        }
        let gaps: Vec<usize> = field.missing_rows().filter(|&row| self.is_kept[row]).collect();
        let name = || self.plan.describe(field.position);
        if let Some(place) = field.place {
            if !gaps.is_empty() {
                self.report.filled.push((name(), gaps.len()));
                if self.is_training {
                    column.role = Role::Imputed;
                }
                self.report.is_unexpected |= column.role != Role::Imputed;
            }
            let is_marked = column.role == Role::Imputed;
            return Some(Feature::Numbers {
                place,
                gaps,
                stand_in: column.mean.unwrap_or(0.0),
                is_marked,
            });
        }
        let tally = field.tally?;
        let known = if let Role::Categories(known) = &column.role { &known[..] } else { &[] };
        let categories = Categories::of(&tally, self.rows, known);
        if self.is_training {
            self.report.add_learnt(&name(), &categories.names, false);
        } else {
            self.report.add_matched(&name(), &categories);
        }
        if !gaps.is_empty() {
            let is_known = categories.names.first().is_some_and(String::is_empty);
            let told = if is_known { &mut self.report.empty } else { &mut self.report.uncoded };
            told.push((name(), gaps.len()));
            self.report.is_unexpected |= !is_known;
        }
        let Categories { names, places, .. } = categories;
        let count = names.len();
        column.role = Role::Categories(names);
        Some(Feature::Categories { codes: tally.codes, places, count })
    }

    /// The places in the data set of the rows that have a label, unless all do, and those labels.
    fn labels(
        &mut self,
        field: Field,
        mut numbers: Vec<f64>,
    ) -> Option<(Option<Vec<usize>>, Labels)> {
        let role = &mut self.columns[field.position].role;
        if !field.is_used() {
            return None;
        }
        if field.tally.is_none() && self.rows.len() == numbers.len() {
            numbers.shrink_to_fit();
            return Some((None, Labels::Numeric(numbers)));
        }
        let mut has_label = self.is_kept.to_vec();
        field.missing_rows().for_each(|row| has_label[row] = false);
        let labelled: Vec<usize> =
            (0..self.rows.len()).filter(|&at| has_label[self.rows[at]]).collect();
        let rows = labelled.iter().map(|&at| self.rows[at]);
        if !field.is_text() {
            *role = Role::NumericLabel;
            let values = rows.map(|row| numbers[row]).collect();
            return Some((Some(labelled), Labels::Numeric(values)));
        }
        *role = Role::TextLabel;
        let rows: Vec<usize> = rows.collect();
        let tally = field.tally?;
        let Categories { names: classes, places, .. } = Categories::of(&tally, &rows, &[]);
        if self.is_training {
            self.report.add_learnt(&self.plan.describe(field.position), &classes, true);
        }
        let codes = rows.iter().map(|&row| places[tally.codes[row] as usize]).collect();
        Some((Some(labelled), Labels::Text(TextLabels { classes, codes })))
    }
}
