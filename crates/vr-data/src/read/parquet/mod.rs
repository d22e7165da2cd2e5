//! Apache Parquet tables.

mod values;

use parquet::file::reader::FileReader;
use parquet::file::serialized_reader::SerializedFileReader;
use values::{Values, WHAT, failure};

use super::foreign::{Stored, damaged, guarded};
use super::records::{self, Records};
use super::source::Partition;
use super::table::Text;
use crate::error::{Error, Result, quoted};
use crate::limits::{MAX_EXPANDED_BYTES, check_expansion, check_rows, require_memory};
use crate::{Format, Notice, NoticeKind, ReadOptions, strings};

/// The table, whose line 0 has the names, so that each other line has its row's number.
pub(super) fn open(
    stored: Stored,
    partitions: &[Partition],
    options: &ReadOptions,
) -> Result<(Text<'static>, Vec<Notice>)> {
    let file = guarded(WHAT, || {
        let file: parquet::errors::Result<Box<dyn FileReader>> = match stored {
            Stored::File(file) => SerializedFileReader::new(file).map(|file| Box::new(file) as _),
            Stored::Memory(bytes) => {
                SerializedFileReader::new(bytes::Bytes::from(bytes)).map(|file| Box::new(file) as _)
            }
        };
        file.map_err(failure)
    })?;
    check_size(&*file)?;

    let schema = file.metadata().file_metadata().schema_descr();
    let mut header = Records::new(options);
    let mut leaves = Vec::new();
    let mut lists = Vec::new();
    for (leaf, column) in schema.columns().iter().enumerate() {
        if column.max_rep_level() == 0 {
            header.text(column.path().string().as_bytes())?;
            leaves.push(leaf);
        } else {
            lists.push(quoted(schema.get_column_root(leaf).name()));
        }
    }
    lists.dedup();
    let message =
        format!("left out for holding lists or maps: {}", strings::listed(lists.iter().cloned()));
    if leaves.is_empty() {
        return Err(Error::mismatch("the Parquet file has no column of plain values"));
    }
    let notices = (!lists.is_empty()).then(|| Notice::new(NoticeKind::Problem, message, &[]));
    let mut constants = Records::new(options);
    for (key, value) in partitions {
        if schema.columns().iter().all(|column| column.name() != key) {
            header.text(key.as_bytes())?;
            constants.text(value.as_bytes())?;
        }
    }
    header.end_row()?;

    let blank = Records::new(options);
    let mut rows =
        Rows { file, leaves, constants, blank, next_group: 0, n_left: 0, columns: Vec::new() };
    let more = move |out: &mut Records| guarded(WHAT, || rows.write_some(out));
    Ok((records::table(Format::Parquet, header, 0, 0, more)?, notices.into_iter().collect()))
}

/// A few bytes can stand for billions of equal rows, which would take long to run out of memory.
fn check_size(file: &dyn FileReader) -> Result<()> {
    /// A label, a value and the row's place in the matrix.
    const MIN_BYTES_PER_ROW: u64 = 24;
    let mut n_rows = 0_u64;
    for group in file.metadata().row_groups() {
        let negative = |_| damaged(WHAT, "a size is negative");
        n_rows = n_rows.saturating_add(group.num_rows().try_into().map_err(negative)?);
        let bytes = group.total_byte_size().try_into().map_err(negative)?;
        check_expansion("a row group", bytes, MAX_EXPANDED_BYTES)?;
    }
    require_memory(check_rows(n_rows)? as u64 * MIN_BYTES_PER_ROW)
}

/// Turns the file's columns into rows, a batch at a time.
struct Rows {
    file: Box<dyn FileReader>,
    /// The columns to read.
    leaves: Vec<usize>,
    /// The cells that end each row.
    constants: Records,
    blank: Records,
    next_group: usize,
    /// The rows of the current group that are yet to come, and its columns.
    n_left: usize,
    columns: Vec<Values>,
}

impl Rows {
    fn write_some(&mut self, out: &mut Records) -> Result<bool> {
        /// Few enough to stay in a core's cache while they are turned.
        const BATCH_CELLS: usize = 1 << 15;
        while self.n_left == 0 {
            if self.next_group == self.file.num_row_groups() {
                return Ok(false);
            }
            let group = self.file.get_row_group(self.next_group).map_err(failure)?;
            let open = |&leaf: &usize| {
                let reader = group.get_column_reader(leaf).map_err(failure)?;
                Ok(Values::new(
                    reader,
                    group.metadata().column(leaf).column_descr_ptr(),
                    self.blank.clone(),
                ))
            };
            self.columns = self.leaves.iter().map(open).collect::<Result<_>>()?;
            self.n_left = group.metadata().num_rows() as usize;
            self.next_group += 1;
        }
        let count = self.n_left.min(BATCH_CELLS.div_ceil(self.columns.len()));
        self.columns.iter_mut().try_for_each(|column| column.read(count))?;
        for row in 0..count {
            self.columns.iter().try_for_each(|column| out.raw(column.cell(row)))?;
            out.raw(&self.constants.text)?;
            out.end_row()?;
        }
        self.n_left -= count;
        Ok(true)
    }
}
