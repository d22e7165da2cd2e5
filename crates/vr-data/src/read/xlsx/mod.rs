//! Excel's `.xlsx` workbooks.

mod archive;
mod formats;
mod sheet;

use std::io::{Read, Seek};

use archive::Contents;
use calamine::{Reader, SheetType, SheetVisible, Xlsx};
use sheet::Sheet;

use super::foreign::{Zip, damaged, guarded};
use super::table::typed::Grid;
use crate::error::{Error, Result, quoted};
use crate::{Notice, NoticeKind, ReadOptions, Setting, strings};

const WHAT: &str = "workbook";

/// The cells of one sheet.
pub(super) fn open(
    mut archive: Zip,
    options: &ReadOptions,
    is_vector: bool,
) -> Result<(Grid, Vec<Notice>)> {
    let contents = archive::survey(&mut archive)?;
    guarded(WHAT, || {
        let mut workbook = Xlsx::new(archive.into_inner()).map_err(|error| damaged(WHAT, error))?;
        let (name, sheet, notice) = choose_sheet(&mut workbook, &contents, options, is_vector)?;
        let mut notices = Vec::from_iter(notice);
        Ok((sheet.into_grid(&mut workbook, &name, &contents, options, &mut notices)?, notices))
    })
}

/// A sheet's name and cells, and a notice of the others that might have been meant.
fn choose_sheet<R: Read + Seek>(
    workbook: &mut Xlsx<R>,
    contents: &Contents,
    options: &ReadOptions,
    is_vector: bool,
) -> Result<(String, Sheet, Option<Notice>)> {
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
        let sheet = Sheet::read(workbook, name, contents, options)?.ok_or_else(Error::no_rows)?;
        return Ok((name.clone(), sheet, None));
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
        let Some(sheet) = Sheet::read(workbook, name, contents, options)? else { continue };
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
    Ok((name.clone(), sheet, (!others.is_empty()).then_some(notice)))
}

fn has_cells<R: Read + Seek>(workbook: &mut Xlsx<R>, name: &str) -> bool {
    let cells = workbook.worksheet_cells_reader(name);
    cells.is_ok_and(|mut cells| !matches!(cells.next_cell(), Ok(None)))
}
