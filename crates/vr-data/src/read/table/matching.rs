//! Lining a table's columns up with those of a schema.

use super::layout::Layout;
use super::names::{by_name, find, has_names, is_label_name};
use super::plan::Plan;
use crate::error::{Error, Result, quoted};
use crate::options::LabelSource;
use crate::{Notice, NoticeKind, ReadOptions, Role, Schema, Setting, strings};

/// Gives the plan's columns the roles that the schema has for them.
pub(super) fn follow(
    plan: &mut Plan,
    schema: &Schema,
    layout: &Layout,
    options: &ReadOptions,
) -> Result<()> {
    let known = schema.columns();
    let row_names = plan.starts_with_row_names(layout);
    // The label option of training is harmless here, with or without that column.
    let other_label = match &options.labels {
        LabelSource::Column(wanted)
            if find(known, wanted, &[]).ok().is_none_or(|at| !known[at].role.is_label()) =>
        {
            Some(find(&plan.columns, wanted, &[Setting::LabelColumn])?)
        }
        _ => None,
    };
    let (found, mut label) = if has_names(schema) && layout.header.is_some() {
        let names: Vec<_> = plan.columns.iter().map(|column| column.name.as_deref()).collect();
        let found = by_name(known, &names);
        let label = match schema.label_column() {
            Some(label) => found[label],
            None => names.iter().enumerate().position(|(at, name)| {
                name.is_some_and(is_label_name) && !found.contains(&Some(at))
            }),
        };
        (found, label)
    } else {
        if row_names {
            plan.columns[0].role = Role::Dropped;
        }
        for position in 0..plan.columns.len() {
            if plan.is_index(position) {
                plan.columns[position].role = Role::Dropped;
            }
        }
        by_position(plan, schema, other_label, layout, options)?
    };
    label = other_label.or(label);

    let mut roles = vec![None; plan.columns.len()];
    let mut absent = Vec::new();
    for (at, found) in found.into_iter().enumerate() {
        let role = known.get(at).map_or(&Role::Number, |column| &column.role);
        match found {
            Some(position) if role.width() == 0 => roles[position] = Some(Role::Dropped),
            Some(position) => {
                roles[position] = Some(role.clone());
                plan.columns[position].mean = known.get(at).and_then(|column| column.mean);
                plan.columns[position].unit = known.get(at).and_then(|column| column.unit.clone());
                plan.features.push(position);
            }
            None if role.width() == 0 => {}
            None => {
                absent.push(known[at].name.as_ref().map_or(format!("column {}", at + 1), quoted))
            }
        }
    }
    if !absent.is_empty() {
        let message = format!("the header lacks {}, which training had", strings::listed(absent));
        return Err(
            Error::mismatch(message).at_line(layout.header.as_ref().map_or(1, |row| row.line()))
        );
    }
    if let Some(position) = label {
        if plan.features.contains(&position) {
            let message = format!("{} was a feature in training", plan.describe(position));
            return Err(Error::mismatch(message).settled_by(&[Setting::LabelColumn]));
        }
        // Rows that await their prediction often keep the column, empty. Where missing labels are
        // no error, later rows may still have one.
        let is_blank = options.missing == crate::Missing::Error && layout.is_blank(position);
        let is_unwanted = matches!(options.labels, LabelSource::File(_) | LabelSource::Absent);
        plan.columns[position].unit = schema.label_column().and_then(|at| known[at].unit.clone());
        roles[position] = Some(match schema.label_column() {
            _ if is_blank || is_unwanted => Role::Dropped,
            Some(label) => known[label].role.clone(),
            None => plan.label_role(position, layout, options),
        });
    }
    let is_unknown = |&at: &usize| {
        let is_row_names = (at == 0 && row_names) || plan.is_index(at);
        roles[at].is_none()
            && plan.columns[at].role != Role::Dropped
            && !is_row_names
            && !plan.carried.contains(&at)
    };
    let unknown = strings::listed((0..roles.len()).filter(is_unknown).map(|at| plan.describe(at)));
    if !unknown.is_empty() {
        let message = format!("ignored {unknown}, which training did not have");
        plan.notices.push(Notice::new(NoticeKind::UnknownColumns, message, &[]));
    }
    for (column, role) in plan.columns.iter_mut().zip(roles) {
        column.role = role.unwrap_or(Role::Dropped);
    }
    Ok(())
}

/// For each column of the schema its position in the file, and the position of the labels.
fn by_position(
    plan: &mut Plan,
    schema: &Schema,
    other_label: Option<usize>,
    layout: &Layout,
    options: &ReadOptions,
) -> Result<(Vec<Option<usize>>, Option<usize>)> {
    let known = schema.columns();
    if plan.columns.len() == known.len() && other_label.is_none() {
        return Ok(((0..known.len()).map(Some).collect(), schema.label_column()));
    }
    let is_feature = |at: usize| known.get(at).is_none_or(|column| column.role.width() > 0);
    let n_known = if known.is_empty() { schema.n_cols() } else { known.len() };
    let n_features = n_known - known.iter().filter(|column| column.role.width() == 0).count();
    let mut kept: Vec<_> = (0..plan.columns.len())
        .filter(|&at| plan.columns[at].role != Role::Dropped && Some(at) != other_label)
        .collect();
    let mut label = None;
    // A narrower table must not pass by having its labels counted as a feature.
    let says_label = |&at: &usize| {
        plan.columns[at].name.as_deref().map(strings::fold).is_some_and(|name| name == "label")
    };
    let has_labels = kept.len() == n_features + 1 || kept.iter().any(says_label);
    if has_labels && schema.label_column().is_none() && other_label.is_none() {
        label = plan.choose_label(layout, options)?;
        kept.retain(|&at| Some(at) != label);
    }
    let is_label = |at: usize| known.get(at).is_some_and(|column| column.role.is_label());
    let lacks_only_label = schema.label_column().is_some() && kept.len() + 1 == n_known;
    let present: &dyn Fn(usize) -> bool = if kept.len() == n_features {
        &is_feature
    } else if lacks_only_label {
        &|at| !is_label(at)
    } else {
        let message = format!(
            "the table has {}{}, but training had {}",
            strings::counted(kept.len(), "column"),
            if label.or(other_label).is_some() { " beside its labels" } else { "" },
            strings::counted(n_features, "feature"),
        );
        return Err(
            Error::mismatch(message).at_line(layout.body.first().map_or(1, |row| row.line()))
        );
    };
    let mut kept = kept.into_iter();
    Ok(((0..n_known).map(|at| if present(at) { kept.next() } else { None }).collect(), label))
}
