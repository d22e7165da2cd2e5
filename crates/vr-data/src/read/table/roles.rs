//! Choosing each column's role, from the options and the first rows.

use super::layout::Layout;
use super::matching;
use super::names::find;
use super::plan::Plan;
use super::typed::Holds;
use crate::error::Result;
use crate::options::LabelSource;
use crate::{Notice, NoticeKind, ReadOptions, Role, Setting};

pub(super) fn plan(layout: &Layout, options: &ReadOptions) -> Result<Plan> {
    let mut plan = Plan::of(layout);
    // A prediction file need not have every column that the options of training name.
    let found = |wanted: &[String], setting| -> Result<Vec<usize>> {
        let all = wanted.iter().map(|wanted| find(&plan.columns, wanted, setting));
        all.filter(|position| position.is_ok() || options.schema.is_none()).collect()
    };
    let dropped = found(&options.dropped, &[Setting::DropColumn])?;
    for position in found(&options.categorical, &[Setting::CategoricalColumn])? {
        plan.is_categorical[position] = true;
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
    let is_kept = |at: usize| plan.is_categorical[at] || plan.carried.contains(&at);
    let indexes = (0..plan.columns.len()).filter(|&at| plan.is_index(at) && !is_kept(at));
    let indexes: Vec<usize> = indexes.collect();
    for &position in plan.carried.iter().chain(&indexes) {
        plan.columns[position].role = Role::Dropped;
    }
    let label = plan.choose_label(layout, options)?;
    for position in indexes.into_iter().filter(|&at| Some(at) != label) {
        let message = format!("left out {} as row names", plan.describe(position));
        plan.notices.push(Notice::new(NoticeKind::Skipped, message, &[]));
    }
    for position in 0..plan.columns.len() {
        let declared = plan.declared[position];
        let has_dates = declared.holds == Holds::Dates
            && options.interprets
            && !plan.is_categorical[position]
            && !declared.purpose.is_categorical();
        let role = match &plan.columns[position].role {
            _ if Some(position) == label => plan.label_role(position, layout, options),
            Role::Dropped => continue,
            _ if has_dates => Role::Dates(Box::default()),
            _ if plan.may_be_text(position, layout, options) => Role::Categories(Vec::new()),
            _ => Role::Number,
        };
        plan.features.extend((Some(position) != label).then_some(position));
        let unit = declared.unit.filter(|_| role.holds_numbers());
        plan.columns[position].unit = unit.map(|(unit, _)| unit.to_owned());
        plan.columns[position].role = role;
    }
    Ok(())
}
