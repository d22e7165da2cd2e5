//! Apache Parquet tables.

mod file;
mod notes;
mod values;

use file::SharedFile;
use notes::Notes;
use parquet::basic::{ConvertedType, LogicalType};
use parquet::file::reader::FileReader;
use parquet::file::serialized_reader::SerializedFileReader;
use rayon::prelude::*;
use values::{Meaning, Values, WHAT, failure};

use super::foreign::{Stored, damaged, guarded};
use super::source::Partition;
use super::table::typed::{Chunk, Declared, Purpose, Records, SECONDS, Table, Value};
use crate::error::{Error, Result, quoted};
use crate::limits::{MAX_EXPANDED_BYTES, check_expansion, check_rows, require_memory};
use crate::{Notice, NoticeKind, ReadOptions, strings};

/// The table, whose line 0 has the names, so that each other line has its row's number.
pub(super) fn open(
    stored: Stored,
    partitions: &[Partition],
    options: &ReadOptions,
) -> Result<(Table<'static>, Vec<Notice>)> {
    let file = guarded(WHAT, || {
        let file: parquet::errors::Result<Box<dyn FileReader>> = match stored {
            Stored::File(file) => {
                SerializedFileReader::new(SharedFile::new(file)).map(|file| Box::new(file) as _)
            }
            Stored::Memory(bytes) => {
                SerializedFileReader::new(bytes::Bytes::from(bytes)).map(|file| Box::new(file) as _)
            }
        };
        file.map_err(failure)
    })?;
    check_size(&*file)?;

    let schema = file.metadata().file_metadata().schema_descr();
    let notes = guarded(WHAT, || Ok(Notes::of(file.metadata().file_metadata())))?;
    let mut columns = Vec::new();
    let mut leaves = Vec::new();
    let mut lists = Vec::new();
    for (leaf, column) in schema.columns().iter().enumerate() {
        if column.max_rep_level() == 0 {
            let declared = declared(&*file, leaf, &notes, options);
            columns.push((column.path().string().into_bytes(), declared));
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
    let mut constants = Vec::new();
    for (key, value) in partitions {
        if schema.columns().iter().all(|column| column.name() != key) {
            let purpose = if options.interprets { Purpose::Partition } else { Purpose::Data };
            let declared = Declared { purpose, is_empty: value.is_empty(), ..Declared::default() };
            columns.push((key.clone().into_bytes(), declared));
            constants.push(value.clone());
        }
    }
    let rows =
        Rows { file, leaves, constants, next_group: 0, n_left: 0, n_read: 0, columns: Vec::new() };
    Ok((Table { columns, header_line: 0, records: Box::new(rows) }, notices.into_iter().collect()))
}

fn declared(file: &dyn FileReader, leaf: usize, notes: &Notes, options: &ReadOptions) -> Declared {
    let column = file.metadata().file_metadata().schema_descr().column(leaf);
    let (name, meaning) = (column.path().string(), Meaning::of(&column));
    let purpose = match column.converted_type() {
        _ if !options.interprets => Purpose::Data,
        _ if notes.indexes.contains(&name) => Purpose::Index,
        ConvertedType::ENUM => Purpose::Categories,
        _ if notes.categories.contains(&name) => Purpose::Categories,
        _ => Purpose::Data,
    };
    let per_second = notes.durations.get(&name).copied();
    let per_second = per_second.or(matches!(meaning, Meaning::Interval).then_some(1.0));
    let has_units = options.interprets || options.schema.is_some();
    let is_null = |group: &parquet::file::metadata::RowGroupMetaData| {
        let n_nulls =
            group.columns().get(leaf).and_then(|chunk| chunk.statistics()?.null_count_opt());
        n_nulls == u64::try_from(group.num_rows()).ok()
    };
    Declared {
        holds: meaning.holds(column.physical_type()),
        purpose,
        unit: per_second.filter(|_| has_units).map(|per_second| (SECONDS, per_second)),
        is_zoned: matches!(column.logical_type_ref(), Some(LogicalType::Timestamp(stamp))
            if stamp.is_adjusted_to_u_t_c),
        order: None,
        is_empty: column.logical_type_ref() == Some(&LogicalType::Unknown)
            || file.metadata().row_groups().iter().all(is_null),
    }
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
    if n_rows == 0 {
        return Err(Error::no_rows());
    }
    require_memory(check_rows(n_rows)? as u64 * MIN_BYTES_PER_ROW)
}

/// The file's row groups, a part at a time.
struct Rows {
    file: Box<dyn FileReader>,
    /// The columns of plain values.
    leaves: Vec<usize>,
    /// The cells that end each row.
    constants: Vec<String>,
    next_group: usize,
    /// The rows of the current group that are yet to come, and the columns of it that are read.
    n_left: usize,
    columns: Vec<Option<Values>>,
    n_read: u64,
}

impl Rows {
    fn open_group(&mut self, chunk: &Chunk) -> Result<()> {
        let group = self.file.get_row_group(self.next_group).map_err(failure)?;
        let open = |leaf: usize| {
            let reader = group.get_column_reader(leaf).map_err(failure)?;
            Ok(Values::new(reader, group.metadata().column(leaf).column_descr()))
        };
        let columns = self.leaves.iter().zip(&chunk.sinks);
        let columns = columns.map(|(&leaf, sink)| sink.is_read().then(|| open(leaf)).transpose());
        self.columns = columns.collect::<Result<_>>()?;
        self.n_left = group.metadata().num_rows() as usize;
        self.next_group += 1;
        Ok(())
    }
}

impl Records for Rows {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<()> {
        while self.n_left == 0 {
            if self.next_group == self.file.num_row_groups() {
                return Ok(());
            }
            guarded(WHAT, || self.open_group(chunk))?;
        }
        chunk.n_rows = self.n_left.min(chunk.capacity);
        let lines = self.n_read + 1..self.n_read + 1 + chunk.n_rows as u64;
        let (stored, constant) = chunk.sinks.split_at_mut(self.leaves.len());
        let read = self.columns.par_iter_mut().zip(stored).map(|(column, sink)| match column {
            Some(column) => guarded(WHAT, || column.read(lines.clone(), sink)),
            None => Ok(()),
        });
        read.collect::<Vec<_>>().into_iter().collect::<Result<()>>()?;
        for (value, sink) in self.constants.iter().zip(constant) {
            lines.clone().try_for_each(|line| sink.push(Value::Text(value.as_bytes()), line))?;
        }
        self.n_left -= chunk.n_rows;
        self.n_read += chunk.n_rows as u64;
        Ok(())
    }
}
