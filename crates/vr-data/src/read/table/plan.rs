//! What is to become of each column.

use super::layout::Layout;
use super::names::{LABEL_NAMES, find};
use super::typed::{Declared, Purpose};
use crate::error::{Result, quoted};
use crate::options::LabelSource;
use crate::{Column, Notice, NoticeKind, ReadOptions, Role, Setting, strings};

/// What to do with each of a file's columns.
#[derive(Debug)]
pub(super) struct Plan {
    /// In the file's order. Without a schema, a role says only how the column is parsed.
    pub(super) columns: Vec<Column>,
    /// The positions of the features, in the matrix's order.
    pub(super) features: Vec<usize>,
    /// The positions of the columns to carry along.
    pub(super) carried: Vec<usize>,
    /// Whether the user called each column categorical.
    pub(super) is_categorical: Vec<bool>,
    /// What the first file says of each column.
    pub(super) declared: Vec<Declared>,
    pub(super) notices: Vec<Notice>,
}

impl Plan {
    /// Every column is one of numbers, until it is given another role.
    pub(super) fn of(layout: &Layout) -> Self {
        let mut declared = layout.declared.clone();
        declared.resize(layout.width, Declared::default());
        Self {
            columns: layout.names().map(Column::of_numbers).collect(),
            features: Vec::new(),
            carried: Vec::new(),
            is_categorical: vec![false; layout.width],
            declared,
            notices: Vec::new(),
        }
    }

    /// Whether a column is the index of a data frame, by the file's word or by pandas' name for one.
    pub(super) fn is_index(&self, position: usize) -> bool {
        let name = self.columns[position].name.as_deref();
        self.declared[position].purpose == Purpose::Index
            || name.is_some_and(|name| name.starts_with("__index_level_"))
    }

    pub(super) fn label(&self) -> Option<usize> {
        self.columns.iter().position(|column| column.role.is_label())
    }

    /// A column as messages call it.
    pub(super) fn describe(&self, position: usize) -> String {
        let name = self.columns[position].name.as_ref();
        name.map_or_else(|| format!("column {}", position + 1), quoted)
    }

    pub(super) fn starts_with_row_names(&self, layout: &Layout) -> bool {
        layout.header.is_some()
            && self.columns.len() > 1
            && !self.is_categorical[0]
            && self.columns[0].name.as_deref().is_none_or(|name| name == "Unnamed: 0")
    }

    pub(super) fn may_be_text(
        &self,
        position: usize,
        layout: &Layout,
        options: &ReadOptions,
    ) -> bool {
        self.is_categorical[position]
            || self.declared[position].purpose.is_categorical()
            || layout.has_words(position, options)
    }

    pub(super) fn label_role(
        &self,
        position: usize,
        layout: &Layout,
        options: &ReadOptions,
    ) -> Role {
        if self.may_be_text(position, layout, options) {
            Role::TextLabel
        } else {
            Role::NumericLabel
        }
    }

    pub(super) fn choose_label(
        &mut self,
        layout: &Layout,
        options: &ReadOptions,
    ) -> Result<Option<usize>> {
        match &options.labels {
            LabelSource::File(_) | LabelSource::Absent => return Ok(None),
            LabelSource::Column(wanted) => {
                let position = find(&self.columns, wanted, &[Setting::LabelColumn])?;
                return Ok(Some(position));
            }
            LabelSource::Detect => {}
        }
        let may_be_label = |&at: &usize| {
            self.columns[at].role != Role::Dropped
                && !matches!(self.declared[at].purpose, Purpose::Index | Purpose::Partition)
        };
        let kept = || (0..self.columns.len()).filter(may_be_label);
        let folded: Vec<_> =
            self.columns.iter().map(|c| c.name.as_deref().map(strings::fold)).collect();
        let with_name = |name: &&str| kept().rfind(|&at| folded[at].as_deref() == Some(*name));
        let named: Vec<usize> = LABEL_NAMES.iter().filter_map(with_name).collect();
        let last = kept().rfind(|&at| !layout.is_empty(at));
        let Some(position) = named.first().copied().or(last) else { return Ok(None) };
        let is_plain = (named.len() == 1 && Some(position) == last)
            || matches!(folded[position].as_deref(), Some("label" | "target"));
        if !is_plain {
            let which = self.describe(position);
            let message = match (&layout.header, named.is_empty()) {
                (None, _) => {
                    format!("there is no header; took the last column, {which}, for the labels")
                }
                (_, true) => format!("took the last column, {which}, for the labels"),
                (_, false) => format!("took {which} for the labels, by its name"),
            };
            self.notices.push(Notice::new(
                NoticeKind::LabelColumn,
                message,
                &[Setting::LabelColumn],
            ));
        }
        Ok(Some(position))
    }
}
