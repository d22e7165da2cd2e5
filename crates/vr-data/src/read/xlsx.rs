//! Excel's `.xlsx` workbooks.

use std::io::{self, Read, Seek};

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::foreign::{Zip, damaged, expanded_size, guarded};
use super::records::{self, Records};
use super::table::Text;
use crate::builder::grow;
use crate::error::{Error, Result, quoted};
use crate::limits::{MAX_SHEET_CELLS, MAX_WORKBOOK_BYTES, check_expansion, require_memory};
use crate::{Format, Notice, NoticeKind, ReadOptions, Setting, spelling, strings};

const WHAT: &str = "workbook";

/// Excel's own limits.
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;

/// One sheet as a table, whose lines are the sheet's rows.
pub(super) fn open(
    mut archive: Zip,
    options: &ReadOptions,
    is_vector: bool,
) -> Result<(Text<'static>, Vec<Notice>)> {
    check_size(&mut archive)?;
    let (sheet, notices) = guarded(WHAT, || {
        let mut workbook = Xlsx::new(archive.into_inner()).map_err(|error| damaged(WHAT, error))?;
        choose_sheet(&mut workbook, options, is_vector)
    })?;
    let first_row = sheet.rows[0].index;
    let mut next = (first_row, 0);
    let more = move |out: &mut Records| sheet.write_row(&mut next, out);
    let skip_lines = options.skip_lines.unwrap_or(0);
    let text = records::table(
        Format::Xlsx,
        Records::new(options),
        u64::from(first_row) + 1,
        skip_lines,
        more,
    )?;
    Ok((text, notices))
}

/// calamine keeps what it unpacks without asking whether it fits, so the sizes are proved first.
fn check_size(archive: &mut Zip) -> Result<()> {
    /// A short shared string takes about four times its XML.
    const MEMORY_PER_BYTE: u64 = 4;
    /// Sheets pack some ten to twenty times, since every cell names its place.
    const MAX_RATIO: u64 = 200;
    /// Below this size, any ratio is harmless.
    const SMALL: u64 = 32 << 20;
    let total = expanded_size(archive)?;
    check_expansion("the workbook", total, MAX_WORKBOOK_BYTES)?;
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(|error| damaged(WHAT, error))?;
        if member.size() > SMALL.max(member.compressed_size().saturating_mul(MAX_RATIO)) {
            let message = format!(
                "a part of the workbook expands past the limit of {MAX_RATIO} times its size"
            );
            return Err(Error::too_large(message));
        }
    }
    require_memory(total * MEMORY_PER_BYTE)?;
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(|error| damaged(WHAT, error))?;
        let declared = member.size();
        let found = io::copy(&mut member.take(declared + 1), &mut io::sink());
        if found.map_err(|error| damaged(WHAT, error))? != declared {
            return Err(damaged(WHAT, "a part is not of the size that it declares"));
        }
    }
    Ok(())
}

fn choose_sheet<R: Read + Seek>(
    workbook: &mut Xlsx<R>,
    options: &ReadOptions,
    is_vector: bool,
) -> Result<(Sheet, Vec<Notice>)> {
    let sheets =
        workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let sheets: Vec<_> = sheets.cloned().collect();
    if let Some(wanted) = &options.member {
        let names = || sheets.iter().map(|sheet| &sheet.name);
        let by_name = names().find(|name| strings::fold(name) == strings::fold(wanted));
        let by_position = || names().nth(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        let Some(name) = names().find(|name| *name == wanted).or(by_name).or_else(by_position)
        else {
            let known = strings::listed(names().map(quoted));
            let message = format!("there is no sheet {}; the workbook has {known}", quoted(wanted));
            return Err(Error::mismatch(message).settled_by(&[Setting::Member]));
        };
        return Ok((Sheet::read(workbook, name, options)?.ok_or_else(Error::no_rows)?, Vec::new()));
    }
    let visible = sheets.iter().filter(|sheet| sheet.visible == SheetVisible::Visible);
    let names: Vec<&String> = visible.map(|sheet| &sheet.name).collect();
    // A single column is a cover page, unless it is all that is needed or all that there is.
    let is_enough = options.schema.as_ref().is_some_and(|schema| {
        schema.n_cols() == 1
            || schema.columns().iter().filter(|column| column.role.width() > 0).count() == 1
    });
    let mut chosen = None;
    for &name in &names {
        let Some(sheet) = Sheet::read(workbook, name, options)? else { continue };
        if is_vector || is_enough || sheet.columns.len() > 1 {
            chosen = Some((name, sheet));
            break;
        }
        chosen.get_or_insert((name, sheet));
    }
    let (name, sheet) = chosen.ok_or_else(Error::no_rows)?;
    let others = names.into_iter().filter(|&other| other != name && has_cells(workbook, other));
    let others = strings::listed(others.map(quoted));
    let message = format!("read the sheet {}, and not {others}", quoted(name));
    let notice = Notice::new(NoticeKind::Skipped, message, &[Setting::Member]);
    Ok((sheet, (!others.is_empty()).then_some(notice).into_iter().collect()))
}

fn has_cells<R: Read + Seek>(workbook: &mut Xlsx<R>, name: &str) -> bool {
    let cells = workbook.worksheet_cells_reader(name);
    cells.is_ok_and(|mut cells| !matches!(cells.next_cell(), Ok(None)))
}

/// The cells of a sheet. Its width is known only at the end, so the rows are padded later.
struct Sheet {
    cells: Records,
    /// Those with a cell; there is at least one.
    rows: Vec<Row>,
    columns: std::ops::Range<u32>,
}

struct Row {
    index: u32,
    columns: std::ops::Range<u32>,
    /// Where its cells end in the sheet's text.
    end: usize,
}

impl Sheet {
    fn read<R: Read + Seek>(
        workbook: &mut Xlsx<R>,
        name: &str,
        options: &ReadOptions,
    ) -> Result<Option<Self>> {
        let mut reader =
            workbook.worksheet_cells_reader(name).map_err(|error| damaged(WHAT, error))?;
        let mut sheet = Self { cells: Records::new(options), rows: Vec::new(), columns: 0..0 };
        while let Some(cell) = reader.next_cell().map_err(|error| damaged(WHAT, error))? {
            if !matches!(cell.get_value(), DataRef::Empty | DataRef::SharedString("")) {
                sheet.push(cell.get_position(), cell.get_value())?;
            }
        }
        Ok((!sheet.rows.is_empty()).then_some(sheet))
    }

    fn push(&mut self, (index, column): (u32, u32), value: &DataRef) -> Result<()> {
        let last = self.rows.last().map(|row| (row.index, row.columns.end));
        if index >= MAX_ROWS || column >= MAX_COLUMNS || last > Some((index, column)) {
            return Err(damaged(WHAT, "a cell is out of place"));
        }
        let start = if last.is_some() { self.columns.start.min(column) } else { column };
        self.columns = start..self.columns.end.max(column + 1);
        let mut row = self.rows.pop_if(|row| row.index == index).unwrap_or(Row {
            index,
            columns: column..column,
            end: 0,
        });
        let n_rows = index + 1 - self.rows.first().map_or(index, |first| first.index);
        if u64::from(n_rows) * self.columns.len() as u64 > MAX_SHEET_CELLS {
            let message = format!("the sheet is past the limit of {MAX_SHEET_CELLS} cells");
            let error = Error::too_large(message).at_line(u64::from(index) + 1);
            return Err(error.at_column(column as usize + 1).in_rows());
        }
        (row.columns.end..column).try_for_each(|_| self.cells.empty())?;
        write_cell(value, &mut self.cells)?;
        // Each cell may repeat one long shared string.
        check_expansion("the sheet", self.cells.text.len() as u64, MAX_WORKBOOK_BYTES)?;
        (row.columns.end, row.end) = (column + 1, self.cells.text.len());
        grow(&mut self.rows, 1)?;
        self.rows.push(row);
        Ok(())
    }

    /// Writes the next row, given its index and the number of `rows` written, and moves both on.
    fn write_row(&self, (index, n_written): &mut (u32, usize), out: &mut Records) -> Result<bool> {
        let Some(row) = self.rows.get(*n_written) else { return Ok(false) };
        if row.index == *index {
            let start = n_written.checked_sub(1).map_or(0, |above| self.rows[above].end);
            (self.columns.start..row.columns.start).try_for_each(|_| out.empty())?;
            out.raw(&self.cells.text[start..row.end])?;
            (row.columns.end..self.columns.end).try_for_each(|_| out.empty())?;
            *n_written += 1;
        } else {
            self.columns.clone().try_for_each(|_| out.empty())?;
        }
        *index += 1;
        out.end_row().map(|()| true)
    }
}

fn write_cell(value: &DataRef, out: &mut Records) -> Result<()> {
    match value {
        DataRef::Empty => out.empty(),
        DataRef::Int(value) => out.display(value),
        DataRef::Float(value) => out.number(*value),
        DataRef::Bool(value) => out.boolean(*value),
        DataRef::SharedString(text) => out.text(text.as_bytes()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            out.text(text.as_bytes())
        }
        DataRef::DateTime(moment) if moment.is_duration() => out.number(moment.as_f64()),
        DataRef::DateTime(moment) => out.display(iso(moment)),
        DataRef::Error(error) => {
            let text = error.to_string();
            out.display(if spelling::is_missing(text.as_bytes()) { &text } else { "#N/A" })
        }
    }
}

/// A date, a time of day, or both.
fn iso(moment: &ExcelDateTime) -> String {
    let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    let fraction = if milli > 0 { format!(".{milli:03}") } else { String::new() };
    let time = format!("{hour:02}:{minute:02}:{second:02}{fraction}");
    match time.as_str() {
        _ if (0.0..1.0).contains(&moment.as_f64()) => time,
        "00:00:00" => date,
        _ => format!("{date} {time}"),
    }
}
