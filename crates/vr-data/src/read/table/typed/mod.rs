//! Tables whose cells have types: Parquet, workbooks, ARFF and JSON.
//!
//! A source says what it [knows of its columns](Declared), and pours [values](Value) into a
//! [`Sink`] for each. A number or a date goes in as it is; only text is left to be guessed at.

mod grid;
mod sink;
mod value;

pub(in crate::read) use grid::Grid;
#[cfg(feature = "xlsx")]
pub(in crate::read) use grid::Placed;
pub(in crate::read) use sink::Sink;
pub(in crate::read) use value::Value;

use super::merge::Merged;
use super::rows::{Action, Parsed, Remarks};
use crate::builder::grow;
use crate::error::Result;
use crate::{DateOrder, ReadOptions};

/// What a file says of one of its columns.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::read) struct Declared {
    pub(in crate::read) holds: Holds,
    pub(in crate::read) purpose: Purpose,
    /// A unit, and how many of the stored numbers make one of it.
    pub(in crate::read) unit: Option<(&'static str, f64)>,
    /// Whether its dates are in UTC, and not on some local clock.
    pub(in crate::read) is_zoned: bool,
    /// The order of its dates, where those are text.
    pub(in crate::read) order: Option<DateOrder>,
    pub(in crate::read) is_empty: bool,
}

/// The unit of a duration.
#[cfg(any(feature = "parquet", feature = "xlsx"))]
pub(in crate::read) const SECONDS: &str = "s";

/// The type of most of a column's cells.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::read) enum Holds {
    #[default]
    Text,
    Numbers,
    Dates,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(not(feature = "parquet"), expect(dead_code, reason = "only Parquet has them all"))]
pub(in crate::read) enum Purpose {
    #[default]
    Data,
    /// Categories. As labels, they are numbers if that loses nothing.
    Categories,
    /// Categories of which some are no numbers, or the same number.
    Names,
    Index,
    Partition,
}

impl Purpose {
    pub(super) fn is_categorical(self) -> bool {
        matches!(self, Self::Categories | Self::Names)
    }
}

/// The rows of a file.
pub(in crate::read) trait Records: Send {
    /// Pours up to `chunk.capacity` rows into the empty `chunk`, and none only at the end.
    fn fill(&mut self, chunk: &mut Chunk) -> Result<()>;
}

/// A file that names its columns apart from its rows.
pub(in crate::read) struct Table<'a> {
    pub(in crate::read) columns: Vec<(Vec<u8>, Declared)>,
    /// The line of the names, or 0 if the file has no lines.
    pub(in crate::read) header_line: u64,
    pub(in crate::read) records: Box<dyn Records + 'a>,
}

/// Some rows, column by column.
pub(in crate::read) struct Chunk {
    /// One for each of the file's columns.
    pub(in crate::read) sinks: Vec<Sink>,
    pub(in crate::read) n_rows: usize,
    pub(in crate::read) capacity: usize,
    remarks: Remarks,
}

impl Chunk {
    fn new(sinks: Vec<Sink>) -> Self {
        /// Few enough to stay in a core's cache while they are turned into rows.
        const CELLS: usize = 1 << 16;
        /// Each visit to a column has its cost, so a wide table gets more, up to a limit.
        const MIN_ROWS: usize = 256;
        const MAX_CELLS: usize = 1 << 21;
        let capacity = (CELLS / sinks.len()).max(MIN_ROWS).min(MAX_CELLS.div_ceil(sinks.len()));
        Self { sinks, n_rows: 0, capacity, remarks: Remarks::default() }
    }

    /// Moves the rows to `out`. `carried` has the positions of the columns to carry along.
    fn drain(&mut self, merged: &Merged, carried: &[usize], out: &mut Parsed) -> Result<()> {
        let n_numbers = merged.shape.n_numbers;
        let n_rows = std::mem::take(&mut self.n_rows);
        let mut columns: Vec<&[f64]> = vec![&[]; n_numbers + 1];
        for sink in &self.sinks {
            if let Action::Number(place) | Action::Moment(place) = sink.action {
                columns[place] = &sink.numbers;
            }
        }
        out.labels.clear();
        grow(&mut out.labels, n_rows)?;
        out.labels.extend_from_slice(columns.pop().unwrap_or_default());
        out.batch.reset(n_rows * n_numbers)?;
        for row in 0..n_rows {
            (0..).zip(&columns).for_each(|(place, column)| out.batch.push(place, column[row]));
            out.batch.end_row();
        }
        out.carried = carried.iter().filter_map(|&at| self.sinks[at].carried.clone()).collect();
        out.texts.resize_with(merged.shape.n_texts, Default::default);
        out.remarks = std::mem::take(&mut self.remarks);
        self.sinks.iter_mut().try_for_each(|sink| sink.drain(out))
    }
}

/// Adds all of `records` to `merged`. One thread decodes a chunk while another merges the last.
pub(super) fn read(
    records: &mut dyn Records,
    sinks: impl Fn() -> Vec<Sink>,
    carried: &[usize],
    merged: &mut Merged,
    options: &ReadOptions,
) -> Result<()> {
    let (mut full, mut next) = (Chunk::new(sinks()), Chunk::new(sinks()));
    let mut parsed = Parsed::default();
    records.fill(&mut full)?;
    while full.n_rows > 0 {
        let merge = || {
            full.drain(merged, carried, &mut parsed)?;
            merged.append(&mut parsed, options)
        };
        let (filled, appended) = rayon::join(|| records.fill(&mut next), merge);
        appended.and(filled)?;
        std::mem::swap(&mut full, &mut next);
    }
    Ok(())
}
