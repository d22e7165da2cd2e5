//! Tables: CSV and other delimited text, and the formats that are turned into it.
//!
//! The first lines settle the [`delimiter`], the [`layout`] and the [`roles`] of the columns. The
//! [`rows`] are parsed in parallel and [merged](merge). A [`survey`] of whole columns then says what
//! each holds, and [`assemble`] makes the data set or lists every fault.

mod assemble;
mod categories;
mod cells;
mod delimiter;
mod encode;
mod faults;
mod field;
mod head;
mod header;
mod layout;
mod matching;
mod merge;
mod names;
mod plan;
mod report;
mod roles;
mod rows;
mod survey;
mod tally;

use std::path::Path;

pub(super) use categories::{UNKNOWN, places_among};
use layout::{Layout, tolerate};
use merge::Merged;
pub(super) use names::is_label_name;
use plan::Plan;
use rows::{Action, Parser};
use tally::Place;

use crate::error::{Error, Result, quoted};
use crate::input::{Block, Blocks, parse_in_order};
use crate::limits::require_memory;
use crate::spelling::{Evidence, Kind};
use crate::{Dataset, DecimalMark, Format, Origin, ReadOptions, Setting, strings};

/// What a column costs before it has a row: its name, its role, and its share of the bookkeeping.
const BYTES_PER_COLUMN: u64 = 400;

/// One file of a table.
pub(super) struct Text<'a> {
    pub(super) format: Format,
    /// The start of `blocks`, which has handed it out.
    pub(super) head: Block,
    pub(super) blocks: Blocks<'a>,
    /// The columns that the file declares to be text.
    pub(super) nominal: Vec<usize>,
}

impl Text<'_> {
    /// Whether a program wrote the rows under a header that it declared.
    fn is_exact(&self) -> bool {
        matches!(self.format, Format::Parquet | Format::Arff)
    }
}

/// Reads one or more files as one table.
pub(super) struct Reader<'a> {
    options: &'a ReadOptions,
    /// Whether the table holds labels and no features.
    is_vector: bool,
    /// What the first file with rows settled, and the rows so far.
    table: Option<(Plan, Merged, Origin)>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(options: &'a ReadOptions, is_vector: bool) -> Self {
        Self { options, is_vector, table: None }
    }

    pub(super) fn add(&mut self, text: Text<'_>, path: Option<&Path>) -> Result<()> {
        let options = self.options;
        let is_exact = text.is_exact();
        let (delimiter, offset) = match text.format {
            Format::Csv => delimiter::find(&text.head, options, self.is_vector)?,
            _ => (b',', 0),
        };
        let layout = match &self.table {
            _ if is_exact => Layout::declared(&text.head, delimiter),
            Some((.., origin)) if origin.header_line.is_none() => {
                Layout::find(&text.head, offset, delimiter, &options.clone().header(false))
            }
            _ => Layout::find(&text.head, offset, delimiter, options),
        }?;
        let (plan, merged, origin) = match &mut self.table {
            Some(table) => table,
            None => {
                let table = self.start(&text, &layout, delimiter)?;
                self.table.insert(table)
            }
        };
        let file = merged.files.0.len();
        merged.files.0.push((path.map(Path::to_owned), text.format));
        for cell in layout.header.iter().flat_map(|header| &header.cells) {
            let place = Place { file, line: cell.line };
            tally::check_encoding(&cell.text, place, options, &mut merged.first_foreign)?;
        }

        let positions = if file == 0 {
            (0..layout.width).collect()
        } else {
            positions_in_later(plan, &layout)?
        };
        let mut actions = vec![Action::Skip; layout.width];
        positions.iter().zip(&merged.actions).for_each(|(&at, &action)| actions[at] = action);
        let mark = options.decimal_mark.or_else(|| decimal_mark(&layout, &actions, options));
        // A later file that leaves the mark in doubt is taken to agree with an earlier one.
        let mark = mark.or(origin.decimal_mark);
        let carried = plan.carried.iter().map(|&position| positions[position]).collect();
        // The cells decide and not the column's role, so that training and prediction see the same rows.
        let starts_with_text = head::column(&layout.body, 0).any(|(_, kind)| kind == Kind::Word);
        let parser = Parser {
            options,
            delimiter,
            mark,
            is_exact,
            starts_with_text,
            actions,
            shape: merged.shape,
            carried,
        };
        let Layout { offset, notices, .. } = { layout };
        plan.notices.splice(..0, notices);
        let Text { head, mut blocks, .. } = text;
        blocks.put_back(&{ head }, offset);
        blocks.keep_quotes_whole(delimiter);

        parse_in_order(
            blocks,
            |block, parsed| parser.parse(block, parsed),
            |parsed| merged.append(parsed, options),
        )?;
        let shown = std::mem::take(&mut merged.evidence).verdict(delimiter);
        let shown =
            shown.or_else(|doubt| tolerate(doubt, options, &mut plan.notices).map(|()| None))?;
        origin.decimal_mark = mark.or(shown);
        Ok(())
    }

    fn start(&self, text: &Text, layout: &Layout, delimiter: u8) -> Result<(Plan, Merged, Origin)> {
        require_memory(layout.width as u64 * BYTES_PER_COLUMN)?;
        let mut plan = roles::plan(layout, &text.nominal, self.options)?;
        let mut origin = Origin::new(text.format);
        origin.delimiter = (text.format == Format::Csv).then_some(char::from(delimiter));
        origin.header_line = layout.header.as_ref().map(|header| header.line());
        if plan.features.is_empty() && !self.is_vector {
            let is_unsplit = layout.width == 1 && text.format == Format::Csv;
            let error = Error::mismatch("the table has no column but that of the labels");
            let error = error.settled_by(if is_unsplit { &[Setting::Delimiter] } else { &[] });
            tolerate(error, self.options, &mut plan.notices)?;
        }
        let merged = Merged::new(&plan);
        Ok((plan, merged, origin))
    }

    pub(super) fn finish(self) -> Result<Dataset> {
        let (plan, merged, origin) = self.table.ok_or_else(Error::no_rows)?;
        let needs_labels = self.options.schema.is_none() && !self.is_vector;
        assemble::assemble(&plan, merged, origin, self.options, needs_labels)
    }
}

/// For each column of the first file, its position in a later one.
fn positions_in_later(plan: &Plan, layout: &Layout) -> Result<Vec<usize>> {
    let line = layout.header.as_ref().or(layout.body.first()).map_or(1, |row| row.line());
    let refuse = |message: String| Error::mismatch(message).at_line(line);
    if layout.width != plan.columns.len() {
        let (found, known) = (strings::counted(layout.width, "column"), plan.columns.len());
        return Err(refuse(format!(
            "the table has {found}, but that of the first file has {known}"
        )));
    }
    if layout.header.is_none() {
        return Ok((0..layout.width).collect());
    }
    let names: Vec<_> = layout.names().collect();
    let names: Vec<_> = names.iter().map(Option::as_deref).collect();
    let found = names::by_name(&plan.columns, &names).into_iter().zip(&plan.columns);
    found
        .map(|(position, column)| {
            let name = || quoted(column.name.as_deref().unwrap_or_default());
            position.ok_or_else(|| {
                refuse(format!("the header lacks {}, which the first file has", name()))
            })
        })
        .collect()
}

/// The decimal mark, if the first rows leave no doubt.
fn decimal_mark(layout: &Layout, actions: &[Action], options: &ReadOptions) -> Option<DecimalMark> {
    let mut evidence = Evidence::default();
    let mut cells = layout.body.iter().flat_map(|row| row.cells.iter().zip(actions));
    cells.find_map(|(cell, action)| {
        if matches!(action, Action::Number(_)) && !options.is_missing_word(&cell.text) {
            evidence.read(&cell.text, cell.line, 0);
        }
        evidence.sure_mark()
    })
}
