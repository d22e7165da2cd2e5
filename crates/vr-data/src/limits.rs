//! Sizes past which a file is refused, before memory is set aside for it.

use crate::error::{Error, Result};

/// The most columns in a matrix, and so the largest index in a LIBSVM file.
pub const MAX_COLUMNS: usize = 1_000_000_000;

/// The most cells in a table's row.
pub const MAX_TABLE_COLUMNS: usize = 2_000_000;

/// The most rows in a table, and that a Matrix Market or NumPy header may declare.
pub const MAX_DECLARED_ROWS: usize = 2_000_000_000;

/// The most rows that a Matrix Market header may declare beyond its number of entries.
/// Such rows are empty, yet each takes memory.
pub const MAX_EMPTY_ROWS: usize = 10_000_000;

/// The most bytes in a line, or in a table's row that spans several lines.
pub const MAX_LINE_BYTES: usize = 64 << 20;

/// The most distinct text labels.
pub const MAX_CLASSES: usize = 65_536;

/// The most bytes that an `.npz` file, or a row group of a Parquet file, may expand to.
pub const MAX_EXPANDED_BYTES: u64 = 16 << 30;

/// The most bytes that a workbook may expand to.
pub const MAX_WORKBOOK_BYTES: u64 = 2 << 30;

/// The most cells, empty ones included, in the rows and columns that a worksheet uses.
pub const MAX_SHEET_CELLS: u64 = 100_000_000;

/// Fails at once if `bytes` cannot be had. It goes before work that would take long to run out of
/// memory, or that could not fail cleanly. Nothing is kept.
pub(crate) fn require_memory(bytes: u64) -> Result<()> {
    let mut probe = Vec::<u8>::new();
    let bytes = usize::try_from(bytes).unwrap_or(usize::MAX);
    probe.try_reserve_exact(bytes).map_err(Error::out_of_memory)?;
    // An unused allocation would be optimised away.
    std::hint::black_box(&probe);
    Ok(())
}

#[cfg(any(feature = "npz", feature = "parquet", feature = "xlsx"))]
pub(crate) fn check_expansion(what: &str, bytes: u64, limit: u64) -> Result<()> {
    if bytes <= limit {
        return Ok(());
    }
    let limit = limit >> 30;
    Err(Error::too_large(format!("{what} expands to {bytes} bytes, past the limit of {limit} GiB")))
}

pub(crate) fn check_columns(count: u64) -> Result<usize> {
    check(count, MAX_COLUMNS, "columns")
}

pub(crate) fn check_rows(count: u64) -> Result<usize> {
    check(count, MAX_DECLARED_ROWS, "rows")
}

pub(crate) fn check_empty_rows(n_rows: u64, n_entries: u64) -> Result<()> {
    check(n_rows.saturating_sub(n_entries), MAX_EMPTY_ROWS, "empty rows").map(drop)
}

fn check(count: u64, limit: usize, what: &str) -> Result<usize> {
    usize::try_from(count).ok().filter(|&count| count <= limit).ok_or_else(|| {
        // Reading a larger number saturates.
        let or_more = if count == u64::MAX { " or more" } else { "" };
        Error::too_large(format!("{count}{or_more} {what} are past the limit of {limit}"))
    })
}
