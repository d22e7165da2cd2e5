//! The cells of one sheet.

use std::collections::BTreeMap;
use std::io::{Read, Seek};
use std::ops::Range;

use calamine::{DataRef, Dimensions, ExcelDateTime, Xlsx};
use chrono::{NaiveDate, NaiveTime};

use super::WHAT;
use super::archive::Contents;
use super::formats::Shown;
use crate::builder::grow;
use crate::calendar::SECONDS_A_DAY;
use crate::error::{Error, Result, quoted};
use crate::limits::{MAX_SHEET_CELLS, MAX_WORKBOOK_BYTES, check_expansion};
use crate::read::foreign::damaged;
use crate::read::table::typed::{Grid, Placed, SECONDS, Value};
use crate::{Notice, NoticeKind, ReadOptions, spelling};

/// Excel's own limits.
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;

type Unit = (&'static str, f64);

#[derive(Default)]
pub(super) struct Sheet {
    grid: Grid,
    /// Those from the first to the last that has a cell.
    pub(super) columns: Range<u32>,
    /// For each column, the unit that the formats of all its numbers show, if they show one.
    units: BTreeMap<u32, Option<Unit>>,
    /// Whether a cell is listed that has no value, and whether one has 0.
    has_empty: bool,
    has_zero: bool,
}

impl Sheet {
    /// The sheet, unless it is empty.
    pub(super) fn read<R: Read + Seek>(
        workbook: &mut Xlsx<R>,
        name: &str,
        contents: &Contents,
        options: &ReadOptions,
    ) -> Result<Option<Self>> {
        let mut reader = workbook.worksheet_cells_reader(name).map_err(broken)?;
        let formats = reader.styles().iter().map(|style| style.number_format.as_ref());
        let shown: Vec<Shown> =
            formats.map(|format| Shown::by(format.map_or("", |f| &f.format_code))).collect();
        let mut sheet = Self::default();
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(broken)? {
            let shown = shown.get(style).copied().unwrap_or(Shown::Otherwise);
            sheet.push(cell.get_position(), cell.get_value(), shown)?;
        }
        drop(reader);
        let may_be_unsaved = sheet.has_empty || (sheet.has_zero && contents.awaits_calculation);
        if options.interprets && contents.has_formulas && may_be_unsaved {
            sheet.mark_unsaved_formulas(workbook, name, contents)?;
        }
        Ok((!sheet.grid.cells.is_empty()).then_some(sheet))
    }

    fn push(&mut self, (row, column): (u32, u32), data: &DataRef, shown: Shown) -> Result<()> {
        let printed;
        let mut unit = None;
        let value = match data {
            DataRef::Empty | DataRef::SharedString("") => {
                self.has_empty = true;
                return Ok(());
            }
            DataRef::Int(value) => Value::Integer(*value),
            DataRef::Float(value) => Value::Number(*value),
            DataRef::Bool(value) => Value::boolean(*value),
            DataRef::SharedString(text) => Value::Text(text.as_bytes()),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                Value::Text(text.as_bytes())
            }
            DataRef::DateTime(moment) if shown != Shown::Otherwise => {
                Value::Number(moment.as_f64())
            }
            DataRef::DateTime(moment) if moment.is_duration() => {
                unit = Some((SECONDS, 1.0 / SECONDS_A_DAY));
                Value::Number(moment.as_f64())
            }
            DataRef::DateTime(moment) => match date_and_time(moment) {
                // A time of day has no date to be a moment with.
                Some((_, time)) if (0.0..1.0).contains(&moment.as_f64()) => {
                    printed = time.to_string();
                    Value::Text(printed.as_bytes())
                }
                Some((Some(date), time)) => Value::Moment(date.and_time(time)),
                _ => Value::Missing,
            },
            DataRef::Error(error) => {
                printed = error.to_string();
                let is_known = spelling::is_missing(printed.as_bytes());
                Value::Text(if is_known { printed.as_bytes() } else { b"#N/A" })
            }
        };
        if self.grid.cells.last().is_some_and(|last| (last.row, last.column) >= (row, column)) {
            return Err(damaged(WHAT, "a cell is out of place"));
        }
        if value.is_number() {
            self.has_zero |= matches!(value, Value::Number(0.0));
            let unit = unit.or((shown == Shown::Percent).then_some(("%", 0.01)));
            // A number in the first row may be a name.
            if unit.is_some() || self.grid.cells.first().is_some_and(|first| first.row < row) {
                self.units.entry(column).or_insert(unit).take_if(|known| Some(*known) != unit);
            }
        }
        self.put(row, column, value)
    }

    fn put(&mut self, row: u32, column: u32, value: Value<&[u8]>) -> Result<()> {
        if row >= MAX_ROWS || column >= MAX_COLUMNS {
            return Err(damaged(WHAT, "a cell is out of place"));
        }
        for (range, at) in [(&mut self.grid.rows, row), (&mut self.columns, column)] {
            *range = if range.end == 0 {
                at..at + 1
            } else {
                range.start.min(at)..range.end.max(at + 1)
            };
        }
        if self.grid.rows.len() as u64 * self.columns.len() as u64 > MAX_SHEET_CELLS {
            return Err(too_many_cells()
                .at_line(u64::from(row) + 1)
                .at_column(column as usize + 1)
                .in_rows());
        }
        self.grid.push(row, column, value)?;
        // Each cell may repeat one long shared string.
        check_expansion("the sheet", self.grid.text_bytes() as u64, MAX_WORKBOOK_BYTES)
    }

    /// Libraries write a formula with no value, or every formula with the value 0.
    fn mark_unsaved_formulas<R: Read + Seek>(
        &mut self,
        workbook: &mut Xlsx<R>,
        name: &str,
        contents: &Contents,
    ) -> Result<()> {
        let mut reader = workbook.worksheet_cells_reader(name).map_err(broken)?;
        let (mut zeros, mut is_computed) = (Vec::new(), !contents.awaits_calculation);
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(broken)? {
            match cell.value {
                _ if cell.formula.is_none() => {}
                DataRef::Empty => self.put(cell.pos.0, cell.pos.1, Value::Formula)?,
                DataRef::Float(0.0) => grow(&mut zeros, 1).map(|()| zeros.push(cell.pos))?,
                _ => is_computed = true,
            }
        }
        for (row, column) in zeros.into_iter().filter(|_| !is_computed) {
            self.put(row, column, Value::Formula)?;
        }
        self.sort();
        Ok(())
    }

    /// It keeps the order of two cells in one place.
    fn sort(&mut self) {
        self.grid.cells.sort_by_key(|cell| (cell.row, cell.column));
    }

    /// Gives each row of a merged region its value. Text stays in one column, since it is often a title.
    fn fill(&mut self, regions: &[Dimensions]) -> Result<usize> {
        let (n_cells, mut area) = (self.grid.cells.len(), 0);
        for &Dimensions { start, end } in regions {
            let found =
                self.grid.cells[..n_cells].binary_search_by_key(&start, |c| (c.row, c.column));
            let Ok(value) = found.map(|at| self.grid.cells[at].value) else { continue };
            let is_text = matches!(value, Value::Text(_));
            let rows = start.0..=end.0.min(self.grid.rows.end - 1);
            let columns = start.1..=if is_text { start.1 } else { end.1.min(self.columns.end - 1) };
            for row in rows {
                area += 1 + columns.clone().count() as u64;
                if area > MAX_SHEET_CELLS {
                    return Err(too_many_cells());
                }
                // A title that is two rows high is still one title.
                let known = &self.grid.cells[..n_cells];
                if known.binary_search_by_key(&row, |cell| cell.row).is_ok() {
                    let others = columns.clone().filter(|&column| (row, column) != start);
                    grow(&mut self.grid.cells, columns.clone().count())?;
                    self.grid.cells.extend(others.map(|column| Placed { row, column, value }));
                }
            }
        }
        self.sort();
        Ok(self.grid.cells.len() - n_cells)
    }

    /// The cells as they are meant, from the first column in use.
    pub(super) fn into_grid<R: Read + Seek>(
        mut self,
        workbook: &mut Xlsx<R>,
        name: &str,
        contents: &Contents,
        options: &ReadOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<Grid> {
        if options.interprets && contents.has_merged_cells {
            let count = self.fill(&workbook.merge_cells_by_sheet_name(name).map_err(broken)?)?;
            let cells = crate::strings::counted(count, "merged cell");
            let message = format!("gave {cells} the value that each shows");
            notices.extend((count > 0).then(|| Notice::new(NoticeKind::Interpreted, message, &[])));
        }
        if options.interprets && !contents.totals.is_empty() {
            workbook.load_tables().map_err(broken)?;
            let tables = workbook.table_names_in_sheet(name);
            for totals in contents.totals.iter().filter(|totals| tables.contains(&&totals.table)) {
                let is_total = |cell: &Placed| {
                    totals.rows.contains(&cell.row) && totals.columns.contains(&cell.column)
                };
                self.grid.cells.retain(|cell| !is_total(cell));
                let (row, table) = (u64::from(*totals.rows.start()) + 1, quoted(&totals.table));
                let message =
                    format!("left out row {row}, which holds the totals of the table {table}");
                notices.push(Notice::new(NoticeKind::Skipped, message, &[]));
            }
        }
        let Self { mut grid, columns, units, .. } = self;
        let (first, last) = grid.cells.first().zip(grid.cells.last()).ok_or_else(Error::no_rows)?;
        grid.rows = first.row.max(options.skip_lines.map_or(0, |n| n.min(MAX_ROWS.into()) as u32))
            ..last.row + 1;
        grid.cells.retain(|cell| cell.row >= grid.rows.start);
        grid.cells.iter_mut().for_each(|cell| cell.column -= columns.start);
        grid.width = columns.len();
        // 12% is the number 0.12 in a sheet, unless a model has learnt it as 12.
        let is_wanted =
            |&(unit, _): &Unit| options.schema.is_some() || (options.interprets && unit == SECONDS);
        let placed = |(column, unit): (u32, Option<Unit>)| {
            Some(((column - columns.start) as usize, unit.filter(is_wanted)?))
        };
        grid.units = units.into_iter().filter_map(placed).collect();
        Ok(grid)
    }
}

fn broken(error: calamine::XlsxError) -> Error {
    damaged(WHAT, error)
}

fn too_many_cells() -> Error {
    Error::too_large(format!("the sheet is past the limit of {MAX_SHEET_CELLS} cells"))
}

/// There is no date for Excel's 29 February 1900.
fn date_and_time(moment: &ExcelDateTime) -> Option<(Option<NaiveDate>, NaiveTime)> {
    let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
    let date = NaiveDate::from_ymd_opt(year.into(), month.into(), day.into());
    Some((
        date,
        NaiveTime::from_hms_milli_opt(hour.into(), minute.into(), second.into(), milli.into())?,
    ))
}
