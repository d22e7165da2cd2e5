//! Choosing each column's role, from the options and the first rows.

use super::head::column;
use super::layout::Layout;
use super::matching;
use super::names::{find, is_pandas_index};
use super::plan::Plan;
use crate::error::{Result, quoted};
use crate::options::LabelSource;
use crate::spelling::{Kind, is_quantity};
use crate::{Notice, NoticeKind, ReadOptions, Role, Setting};

/// `nominal` lists the columns that the file declares to be text.
pub(super) fn plan(layout: &Layout, nominal: &[usize], options: &ReadOptions) -> Result<Plan> {
    let mut plan = Plan::of(layout);
    nominal.iter().for_each(|&position| plan.is_nominal[position] = true);
    // A prediction file need not have every column that the options of training name.
    let found = |wanted: &[String], setting| -> Result<Vec<usize>> {
        let all = wanted.iter().map(|wanted| find(&plan.columns, wanted, setting));
        all.filter(|position| position.is_ok() || options.schema.is_none()).collect()
    };
    let dropped = found(&options.dropped, &[Setting::DropColumn])?;
    for position in found(&options.categorical, &[Setting::CategoricalColumn])? {
        plan.declared[position] = true;
    }
    for position in dropped {
        plan.columns[position].role = Role::Dropped;
    }
    let carried = options.carried.iter().map(|wanted| find(&plan.columns, wanted, &[]));
    plan.carried = carried.collect::<Result<_>>()?;
    match &options.schema {
        Some(schema) => matching::follow(&mut plan, schema, layout, options)?,
        None => infer(&mut plan, layout, options)?,
    }
    Ok(plan)
}

fn infer(plan: &mut Plan, layout: &Layout, options: &ReadOptions) -> Result<()> {
    if plan.starts_with_row_names(layout) && options.labels != LabelSource::Column("1".into()) {
        plan.columns[0].role = Role::Dropped;
        let message = "left out column 1, which has no name, as row names".to_owned();
        plan.notices.push(Notice::new(NoticeKind::Skipped, message, &[]));
    }
    for position in 0..plan.columns.len() {
        if is_pandas_index(&plan.columns[position]) && !plan.declared[position] {
            plan.columns[position].role = Role::Dropped;
            let message = format!("left out {} as row names", plan.describe(position));
            plan.notices.push(Notice::new(NoticeKind::Skipped, message, &[]));
        }
    }
    for &position in &plan.carried {
        plan.columns[position].role = Role::Dropped;
    }
    let label = plan.choose_label(layout, options)?;
    for position in 0..plan.columns.len() {
        if Some(position) == label {
            // Classes that are declared as 0 and 1 are still numbers.
            plan.is_nominal[position] = false;
            plan.columns[position].role = plan.label_role(position, layout, options);
        } else if plan.columns[position].role != Role::Dropped {
            plan.features.push(position);
            if plan.may_be_text(position, layout, options) {
                plan.columns[position].role = Role::Categories(Vec::new());
            }
        }
        if matches!(plan.columns[position].role, Role::Categories(_) | Role::TextLabel) {
            plan.quantities.extend(quantity(layout, position));
        }
    }
    Ok(())
}

/// Prices and percentages are all text, but nobody means each of them to be a category.
fn quantity(layout: &Layout, position: usize) -> Option<(usize, String, u64)> {
    let words = column(&layout.body, position).filter(|&(_, kind)| kind == Kind::Word);
    let mut words = words.map(|(cell, _)| (cell, is_quantity(&cell.text)));
    if words.clone().any(|(_, is_sure)| is_sure.is_none()) {
        return None;
    }
    // Beside plain numbers, `12-` is an accountant's minus.
    let has_numbers = column(&layout.body, position).any(|(_, kind)| kind == Kind::Number);
    let (cell, _) = words.find(|&(cell, is_sure)| {
        is_sure == Some(true) || (has_numbers && cell.text.ends_with(b"-"))
    })?;
    Some((position, quoted(&cell.text), cell.line))
}
