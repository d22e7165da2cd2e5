//! Writing data sets without losing a digit.

mod formats;
mod sink;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use sink::Sink;

use crate::error::{Error, Result};
use crate::limits::MAX_TABLE_COLUMNS;
use crate::{Compression, Dataset, Format, Setting, write_atomically};

/// Options for writing a data set. Each number gets the fewest digits that read back exactly.
///
/// LIBSVM text has numeric labels only, so text labels are written as their
/// [codes](crate::TextLabels::codes). Matrix Market and NumPy files hold no labels; see
/// [`labels_file`](Self::labels_file).
///
/// ```
/// use vr_data::{Format, ReadOptions, WriteOptions};
///
/// let data = ReadOptions::new().read("1 2:0.1\n".as_bytes())?;
/// let mut text = Vec::new();
/// WriteOptions::new().format(Format::Csv).write(&data, &mut text)?;
/// assert_eq!(text, b"x1,x2,label\n0,0.1,1\n");
/// # Ok::<(), vr_data::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct WriteOptions {
    format: Option<Format>,
    compression: Option<Compression>,
    labels_file: Option<PathBuf>,
}

impl WriteOptions {
    /// Options with nothing set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The format. By default it comes from the file's extension, else it is LIBSVM.
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// The compressor. By default it comes from the file's extension.
    pub fn compression(mut self, compression: Compression) -> Self {
        self.compression = Some(compression);
        self
    }

    /// Saves the labels in a second file, in place of the first: one a line, or as a NumPy or
    /// Matrix Market vector if its extension says so.
    pub fn labels_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.labels_file = Some(path.into());
        self
    }

    /// Saves `data` at `path`, [whole or not at all](write_atomically). A table whose name ends in
    /// `.tsv` or `.tab` gets tabs.
    pub fn save(&self, data: &Dataset, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let format = self.format.or(Format::from_path(path)).unwrap_or(Format::Libsvm);
        let compression = self.compression.or(Compression::from_path(path));
        let has_tabs =
            matches!(crate::origin::inner_extension(path).as_deref(), Some("tsv" | "tab"));
        let delimiter = if has_tabs { b'\t' } else { b',' };
        write_atomically(path, |out| {
            self.emit(data, format, delimiter, Sink::new(out, compression))
        })
        .map_err(|error| Error::io(error).in_file(path))
    }

    /// Writes `data` to standard output, memory or any other sink, which needs no buffer.
    pub fn write(&self, data: &Dataset, mut out: impl Write) -> Result<()> {
        let format = self.format.unwrap_or(Format::Libsvm);
        self.emit(data, format, b',', Sink::new(&mut out, self.compression)).map_err(Error::io)
    }

    fn emit(
        &self,
        data: &Dataset,
        format: Format,
        delimiter: u8,
        mut sink: Sink,
    ) -> io::Result<()> {
        let labels = data.labels().filter(|_| self.labels_file.is_none());
        let n_columns = data.n_cols() + usize::from(labels.is_some());
        if format == Format::Csv && n_columns > MAX_TABLE_COLUMNS {
            let message =
                format!("{n_columns} columns are past a table's limit of {MAX_TABLE_COLUMNS}");
            return Err(io::Error::other(Error::too_large(message).settled_by(&[Setting::Format])));
        }
        match format {
            Format::Libsvm => formats::libsvm(data, labels, &mut sink)?,
            Format::Csv => formats::table(data, labels, delimiter, &mut sink)?,
            Format::MatrixMarket => formats::market(data.matrix(), &mut sink)?,
            Format::Npy => formats::npy(data.matrix(), &mut sink)?,
            Format::Npz | Format::Parquet | Format::Xlsx | Format::Arff | Format::Json => {
                let written = "LIBSVM, CSV, Matrix Market and .npy";
                let message = format!("the {format} format is only read; {written} are written");
                return Err(io::Error::other(Error::mismatch(message)));
            }
        }
        sink.finish()?;
        // Before the first file takes its place, so that a failure here leaves the old pair whole.
        if let (Some(path), Some(labels)) = (&self.labels_file, data.labels()) {
            let write = |out: &mut dyn Write| {
                let mut sink = Sink::new(out, Compression::from_path(path));
                formats::labels(labels, Format::from_path(path), &mut sink)?;
                sink.finish()
            };
            write_atomically(path, write)
                .map_err(|error| io::Error::other(Error::io(error).in_file(path)))?;
        }
        Ok(())
    }
}
