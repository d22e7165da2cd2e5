//! What is to become of each column.

use super::head::column;
use super::layout::Layout;
use super::names::{LABEL_NAMES, find};
use crate::error::{Result, quoted};
use crate::options::LabelSource;
use crate::spelling::Kind;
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
    pub(super) declared: Vec<bool>,
    /// Whether the file itself says that each column is text.
    pub(super) is_nominal: Vec<bool>,
    /// The columns whose first words are all like `12%`, each with one of them and its line.
    pub(super) quantities: Vec<(usize, String, u64)>,
    pub(super) notices: Vec<Notice>,
}

impl Plan {
    /// Every column is one of numbers, until it is given another role.
    pub(super) fn of(layout: &Layout) -> Self {
        Self {
            columns: layout.names().map(Column::of_numbers).collect(),
            features: Vec::new(),
            carried: Vec::new(),
            declared: vec![false; layout.width],
            is_nominal: vec![false; layout.width],
            quantities: Vec::new(),
            notices: Vec::new(),
        }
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
            && !self.declared[0]
            && self.columns[0].name.as_deref().is_none_or(|name| name == "Unnamed: 0")
    }

    /// One word among the first rows makes a column either text or an error, so it is parsed as text.
    pub(super) fn may_be_text(
        &self,
        position: usize,
        layout: &Layout,
        options: &ReadOptions,
    ) -> bool {
        self.declared[position]
            || self.is_nominal[position]
            || column(&layout.body, position)
                .any(|(cell, kind)| kind == Kind::Word && !options.is_missing_word(&cell.text))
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
        let kept = || (0..self.columns.len()).filter(|&at| self.columns[at].role != Role::Dropped);
        let folded: Vec<_> =
            self.columns.iter().map(|c| c.name.as_deref().map(strings::fold)).collect();
        let with_name = |name: &&str| kept().rfind(|&at| folded[at].as_deref() == Some(*name));
        let named: Vec<usize> = LABEL_NAMES.iter().filter_map(with_name).collect();
        let last =
            kept().rfind(|&at| column(&layout.body, at).any(|(_, kind)| kind != Kind::Empty));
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
