//! Tables: delimited text, and the formats whose cells are [`typed`].
//!
//! In text, the first lines settle the [`delimiter`] and the [`layout`], and the [`rows`] are parsed
//! in parallel. A typed file declares its columns. Either way, each column gets its [role](roles) and
//! the rows are [merged](merge). What is still text is then [guessed](guess) at, a [`survey`] settles
//! which rows and columns stay, and [`assemble`] makes the data set or lists every fault.

mod assemble;
mod categories;
mod cells;
mod coder;
mod delimiter;
mod encode;
mod faults;
mod field;
mod guess;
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
pub(super) mod typed;

use std::borrow::Cow;
use std::path::Path;

pub(super) use categories::{UNKNOWN, places_among};
use layout::{HEAD_ROWS, Layout, tolerate};
use merge::Merged;
pub(super) use names::is_label_name;
use plan::Plan;
use rows::{Action, Parser};
use tally::Place;
use typed::{Records, Sink};

use crate::error::{Error, Result, quoted};
use crate::input::{Block, Blocks, parse_in_order};
use crate::limits::require_memory;
use crate::spelling::Evidence;
use crate::{
    Dataset, DecimalMark, Format, Notice, NoticeKind, Origin, ReadOptions, Setting, strings,
};

/// What a column costs before it has a row: its name, its role, and its share of the bookkeeping.
const BYTES_PER_COLUMN: u64 = 400;

/// One file of a table.
pub(super) enum Input<'a> {
    /// The first lines, and the blocks that have handed them out.
    Delimited(Block, Blocks<'a>),
    /// Typed cells, laid out by a person.
    #[cfg_attr(not(feature = "xlsx"), expect(dead_code, reason = "only a workbook has one"))]
    Sheet(typed::Grid),
    Declared(typed::Table<'a>),
}

/// Where a file's columns go.
struct Routes {
    /// For each column of the plan, its position in the file.
    positions: Vec<usize>,
    /// For each column of the file.
    actions: Vec<Action>,
    /// The positions of the columns to carry along.
    carried: Vec<usize>,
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

    pub(super) fn add(
        &mut self,
        input: Input<'_>,
        format: Format,
        path: Option<&Path>,
    ) -> Result<()> {
        match input {
            Input::Delimited(head, blocks) => self.add_text(head, blocks, path),
            Input::Sheet(grid) => {
                let rows = (grid.head(HEAD_ROWS)?, None);
                let mut layout = Layout::find(rows, 0, b',', &self.layout_options())?;
                let (first_row, starts_with_text) =
                    (layout.offset as u32, layout.starts_with_text());
                layout.declared = grid.columns(first_row)?;
                layout.declared.truncate(layout.width);
                let routes = self.enter(&mut layout, Origin::new(format), path)?;
                let declared = { layout }.declared;
                self.add_typed(
                    &mut grid.into_sheet(first_row, starts_with_text),
                    &routes,
                    &declared,
                )
            }
            Input::Declared(mut table) => {
                let mut layout = Layout::declared(&table.columns, table.header_line);
                let routes = self.enter(&mut layout, Origin::new(format), path)?;
                self.add_typed(&mut *table.records, &routes, &layout.declared)
            }
        }
    }

    /// A later file has no header if the first had none.
    fn layout_options(&self) -> Cow<'a, ReadOptions> {
        match &self.table {
            Some((.., origin)) if origin.header_line.is_none() => {
                Cow::Owned(self.options.clone().header(false))
            }
            _ => Cow::Borrowed(self.options),
        }
    }

    /// Lines a file up with the table, which the first file starts.
    fn enter(
        &mut self,
        layout: &mut Layout,
        origin: Origin,
        path: Option<&Path>,
    ) -> Result<Routes> {
        let (options, format) = (self.options, origin.format);
        let (plan, merged, _) = match &mut self.table {
            Some(table) => table,
            None => {
                let table = self.start(layout, origin)?;
                self.table.insert(table)
            }
        };
        let file = merged.files.0.len();
        merged.files.0.push((path.map(Path::to_owned), format));
        for cell in layout.header.iter().flat_map(|header| &header.cells) {
            let place = Place { file, line: cell.line };
            tally::check_encoding(&cell.text, place, options, &mut merged.first_foreign)?;
        }

        let positions =
            if file == 0 { (0..layout.width).collect() } else { positions_in_later(plan, layout)? };
        let mut actions = vec![Action::Skip; layout.width];
        positions.iter().zip(&merged.actions).for_each(|(&at, &action)| actions[at] = action);
        let carried = plan.carried.iter().map(|&position| positions[position]).collect();
        plan.notices.splice(..0, layout.notices.drain(..));
        Ok(Routes { positions, actions, carried })
    }

    fn add_typed(
        &mut self,
        records: &mut dyn Records,
        routes: &Routes,
        declared: &[typed::Declared],
    ) -> Result<()> {
        let options = self.options;
        let (plan, merged, origin) = self.table.as_mut().expect("the file was entered");
        origin.decimal_mark = options.decimal_mark.or(origin.decimal_mark);
        let mut divisors = vec![1.0; declared.len()];
        for (column, &at) in plan.columns.iter().zip(&routes.positions) {
            let in_unit =
                declared[at].unit.filter(|(unit, _)| column.unit.as_deref() == Some(unit));
            divisors[at] = in_unit.map_or(1.0, |(_, divisor)| divisor);
        }
        let sink = |at: usize| {
            Sink::new(at, routes.actions[at], divisors[at], routes.carried.contains(&at), options)
        };
        let sinks = || (0..declared.len()).map(sink).collect();
        typed::read(records, sinks, &routes.carried, merged, options)
    }

    fn add_text(&mut self, head: Block, mut blocks: Blocks<'_>, path: Option<&Path>) -> Result<()> {
        let options = self.options;
        let (delimiter, offset) = delimiter::find(&head, options, self.is_vector)?;
        let rows = head::rows_of(&head, offset, delimiter, HEAD_ROWS);
        let mut layout = Layout::find(rows, offset, delimiter, &self.layout_options())?;
        let origin = Origin { delimiter: Some(char::from(delimiter)), ..Origin::new(Format::Csv) };
        let Routes { actions, carried, .. } = self.enter(&mut layout, origin, path)?;
        let (plan, merged, origin) = self.table.as_mut().expect("the file was entered");
        let mark = options.decimal_mark.or_else(|| {
            let shown = first_evidence(&layout, &actions, options);
            // A later file that leaves the mark in doubt is taken to agree with an earlier one.
            let mark = shown.sure_mark().or(origin.decimal_mark);
            mark.or_else(|| trained_mark(&shown, options, &mut plan.notices))
        });
        let (starts_with_text, shape) = (layout.starts_with_text(), merged.shape);
        let parser = Parser { options, delimiter, mark, starts_with_text, actions, shape, carried };
        let Layout { offset, .. } = { layout };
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

    fn start(&self, layout: &Layout, mut origin: Origin) -> Result<(Plan, Merged, Origin)> {
        require_memory(layout.width as u64 * BYTES_PER_COLUMN)?;
        let mut plan = roles::plan(layout, self.options)?;
        origin.header_line = layout.header.as_ref().map(|header| header.line());
        if plan.features.is_empty() && !self.is_vector {
            let is_unsplit = layout.width == 1 && origin.format == Format::Csv;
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

/// What the first rows show of the decimal mark.
fn first_evidence(layout: &Layout, actions: &[Action], options: &ReadOptions) -> Evidence {
    let mut evidence = Evidence::default();
    for (cell, action) in layout.body.iter().flat_map(|row| row.cells.iter().zip(actions)) {
        if matches!(action, Action::Number(_))
            && options.missing_words.exactly(&cell.text).is_none()
        {
            evidence.read(&cell.text, cell.line, 0);
        }
        if evidence.sure_mark().is_some() {
            break;
        }
    }
    evidence
}

/// The decimal mark that was named in training, with a notice if it decides a number.
fn trained_mark(
    shown: &Evidence,
    options: &ReadOptions,
    notices: &mut Vec<Notice>,
) -> Option<DecimalMark> {
    let mark = options.schema.as_ref()?.decimal_mark()?;
    notices.extend(shown.first_unsure().map(|number| {
        let name = if mark == DecimalMark::Comma { "comma" } else { "point" };
        let message = format!("read {number} with a decimal {name}, as in training");
        Notice::new(NoticeKind::Interpreted, message, &[Setting::DecimalMark])
    }));
    Some(mark)
}
