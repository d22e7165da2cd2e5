//! A first pass over a workbook's parts, for their sizes and for what calamine does not tell.

use std::io::Read;
use std::ops::RangeInclusive;

use memchr::memmem;
use quick_xml::events::Event;

use super::WHAT;
use crate::error::{Error, Result};
use crate::limits::{MAX_WORKBOOK_BYTES, check_expansion, require_memory};
use crate::read::foreign::{Zip, damaged, expanded_size};

/// What a workbook may have. Each costs calamine another pass over a sheet, which few need.
#[derive(Debug, Default)]
pub(super) struct Contents {
    pub(super) has_merged_cells: bool,
    pub(super) has_formulas: bool,
    /// Whether its writer, which computes nothing, asks for the formulas to be computed.
    pub(super) awaits_calculation: bool,
    pub(super) totals: Vec<Totals>,
}

/// The rows of totals at the foot of an Excel table.
#[derive(Debug)]
pub(super) struct Totals {
    pub(super) table: String,
    pub(super) rows: RangeInclusive<u32>,
    pub(super) columns: RangeInclusive<u32>,
}

/// calamine keeps what it unpacks without asking whether it fits, so the sizes are proved first.
pub(super) fn survey(archive: &mut Zip) -> Result<Contents> {
    check_declared_sizes(archive)?;
    let mut contents = Contents::default();
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(|error| damaged(WHAT, error))?;
        let declared = member.size();
        let is_table = memmem::find(member.name_raw(), b"tables/").is_some();
        let found = contents.scan(member.take(declared + 1), is_table);
        if found.map_err(|error| damaged(WHAT, error))? != declared {
            return Err(damaged(WHAT, "a part is not of the size that it declares"));
        }
    }
    Ok(contents)
}

fn check_declared_sizes(archive: &mut Zip) -> Result<()> {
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
    require_memory(total * MEMORY_PER_BYTE)
}

impl Contents {
    /// Reads a part to its end, and returns its size.
    fn scan(&mut self, mut part: impl Read, is_table: bool) -> std::io::Result<u64> {
        const STEP: u64 = 1 << 16;
        /// More than the longest word that is looked for, which two steps may share.
        const OVERLAP: usize = 32;
        let (mut text, mut size) = (Vec::new(), 0);
        loop {
            text.drain(..text.len().saturating_sub(OVERLAP));
            let count = part.by_ref().take(STEP).read_to_end(&mut text)?;
            if count == 0 {
                return Ok(size);
            }
            let has = |word: &[u8]| memmem::find(&text, word).is_some();
            self.has_merged_cells |= has(b"mergeCell ");
            self.has_formulas |= has(b"f>");
            self.awaits_calculation |= has(b"fullCalcOnLoad=\"1\"");
            if is_table && size == 0 {
                self.totals.extend(Totals::of(&text));
            }
            size += count as u64;
        }
    }
}

impl Totals {
    /// From the start of a table's part.
    fn of(xml: &[u8]) -> Option<Self> {
        let mut reader = quick_xml::Reader::from_reader(xml);
        let table = loop {
            match reader.read_event().ok()? {
                Event::Start(element) | Event::Empty(element) => break element,
                Event::Eof => return None,
                _ => {}
            }
        };
        let attribute = |name| Some(table.try_get_attribute(name).ok()??.value.into_owned());
        let n_rows: u32 = attribute("totalsRowCount")?.parse().ok()?;
        let range = attribute("ref")?;
        let (first, last) = range.split_once(':')?;
        let ((_, left), (bottom, right)) = (place(first)?, place(last)?);
        let rows = bottom.checked_sub(n_rows.checked_sub(1)?)?..=bottom;
        Some(Self { table: attribute("displayName")?, rows, columns: left..=right })
    }
}

/// The row and the column of `B7`, from 0.
fn place(name: &str) -> Option<(u32, u32)> {
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_uppercase())?);
    let push =
        |column: u32, letter: u8| column.checked_mul(26)?.checked_add((letter - b'@').into());
    Some((
        digits.parse::<u32>().ok()?.checked_sub(1)?,
        letters.bytes().try_fold(0, push)?.checked_sub(1)?,
    ))
}
