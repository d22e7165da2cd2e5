//! Reading one file, or several as one.

mod arff;
mod content;
mod coordinates;
mod detect;
#[cfg(any(feature = "npz", feature = "parquet", feature = "xlsx"))]
mod foreign;
mod json;
mod labels;
mod libsvm;
mod market;
mod matrices;
pub(crate) mod npy;
#[cfg(feature = "npz")]
mod npz;
#[cfg(feature = "parquet")]
mod parquet;
mod source;
mod table;
#[cfg(feature = "xlsx")]
mod xlsx;

use std::io::Read;
use std::path::Path;

use content::{Content, Opened};
use source::Source;

use crate::error::{Error, Result};
use crate::options::LabelSource;
use crate::{Dataset, Labels, Missing, Notice, Origin, ReadOptions, Setting};

/// Reads the data set at `path` with the default [`ReadOptions`].
pub fn read(path: impl AsRef<Path>) -> Result<Dataset> {
    ReadOptions::new().open(path)
}

impl ReadOptions {
    /// Reads the data set at `path`, on the threads of rayon's current pool. A folder stands for the
    /// files in it; see [`open_all`](Self::open_all).
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Dataset> {
        self.open_all([path])
    }

    /// Reads several files as one, with the rows of each after those of the last. They must all be
    /// tables with the same columns, all LIBSVM text, or all matrices.
    ///
    /// A folder stands for the files in and below it, in the order of their names, without those
    /// whose name starts with `.` or `_`. A folder named `key=value` gives the Parquet files in it
    /// that column.
    pub fn open_all(&self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Dataset> {
        let paths: Vec<_> = paths.into_iter().collect();
        let for_tables = self.with_trained_words();
        let mut reader = Reader::new(self, &for_tables, false)?;
        for path in &paths {
            for file in source::files_at(path.as_ref())? {
                let added = Source::open(&file).and_then(|source| reader.add(source));
                added.map_err(|error| error.in_file(&file.path))?;
            }
        }
        let data = reader.finish().and_then(|data| self.with_labels(data));
        data.map_err(|error| match &paths[..] {
            [path] => error.in_file(path.as_ref()),
            _ => error,
        })
    }

    /// Reads a data set from standard input, memory or any other source, which needs no buffer.
    pub fn read(&self, source: impl Read + Send) -> Result<Dataset> {
        let for_tables = self.with_trained_words();
        let mut reader = Reader::new(self, &for_tables, false)?;
        reader.add(Source::of_stream(Box::new(source)))?;
        self.with_labels(reader.finish()?)
    }

    /// Reads a file of labels or weights: one a line, with or without a header, or a NumPy or
    /// Matrix Market vector. Of the options, only the encoding and the decimal mark apply.
    pub fn open_labels(&self, path: impl AsRef<Path>) -> Result<Labels> {
        let options = self.for_vector().missing(Missing::Error);
        options.open_vector(path.as_ref())?.labels.ok_or_else(Error::no_rows)
    }

    fn for_vector(&self) -> Self {
        Self {
            encoding: self.encoding.clone(),
            decimal_mark: self.decimal_mark,
            missing: self.missing,
            ..Self::default()
        }
    }

    /// A data set of labels and no features.
    fn open_vector(&self, path: &Path) -> Result<Dataset> {
        let read = || {
            let mut reader = Reader::new(self, self, true)?;
            reader.add(Source::open(&source::Listed::alone(path))?)?;
            let data = reader.finish()?;
            match data.schema.columns().len() {
                n_columns if data.n_cols() > 0 => Err(matrices::not_a_vector(n_columns)),
                _ => Ok(data),
            }
        };
        read().map_err(|error| error.in_vector().in_file(path))
    }

    fn with_labels(&self, mut data: Dataset) -> Result<Dataset> {
        match &self.labels {
            LabelSource::Absent => (data.labels, data.labelled_rows) = (None, None),
            LabelSource::File(path) => {
                let file = labels::from_file(data.n_rows_in_file(), |header| {
                    Self { header, ..self.for_vector() }.open_vector(path)
                })?;
                labels::attach(&mut data, file, self).map_err(|error| error.in_file(path))?;
            }
            LabelSource::Detect | LabelSource::Column(_) => {}
        }
        labels::match_classes(&mut data, &self.classes);
        Ok(data)
    }
}

/// The files so far.
struct Reader<'a> {
    options: &'a ReadOptions,
    /// With what a schema adds, which another format need not mind.
    for_tables: &'a ReadOptions,
    is_vector: bool,
    /// How the first was stored, and the rows of all.
    files: Option<(Origin, Rows<'a>)>,
    notices: Vec<Notice>,
}

enum Rows<'a> {
    Table(Box<table::Reader<'a>>),
    Libsvm(Box<libsvm::Reader<'a>>),
    Matrices(matrices::Reader<'a>),
}

impl<'a> Reader<'a> {
    fn new(options: &'a ReadOptions, for_tables: &'a ReadOptions, is_vector: bool) -> Result<Self> {
        if options.schema.as_ref().is_some_and(|schema| !schema.is_consistent()) {
            return Err(Error::mismatch("the schema kept from training is damaged"));
        }
        Ok(Self { options, for_tables, is_vector, files: None, notices: Vec::new() })
    }

    fn add(&mut self, source: Source<'_>) -> Result<()> {
        let path = source.path;
        // Writers of many parts leave some empty.
        let unless_empty = |error: Error| if error.is_no_rows() { Ok(()) } else { Err(error) };
        let Opened { content, origin, notices } =
            match content::open(source, self.options, self.is_vector) {
                Ok(opened) => opened,
                Err(error) => return unless_empty(error),
            };
        self.notices.extend(notices);
        let format = origin.format;
        let (first, rows) = self.files.get_or_insert_with(|| {
            let rows = match content {
                Content::Table(_) => {
                    Rows::Table(Box::new(table::Reader::new(self.for_tables, self.is_vector)))
                }
                Content::Libsvm(..) => Rows::Libsvm(Box::new(libsvm::Reader::new(self.options))),
                Content::Matrix(_) => Rows::Matrices(matrices::Reader::new(self.options)),
            };
            (origin, rows)
        });
        match (rows, content) {
            (Rows::Table(table), Content::Table(input)) => table.add(input, format, path),
            (Rows::Libsvm(rows), Content::Libsvm(head, blocks)) => rows.add(head, blocks),
            (Rows::Matrices(all), Content::Matrix(matrix)) => all.add(matrix),
            _ => Err(Error::mismatch(format!(
                "its format is {format}, which cannot be joined to the first file's, {}",
                first.format
            ))),
        }
        .or_else(unless_empty)
        .map_err(|error| after_choices(error.in_source(path, format), &self.notices))
    }

    fn finish(self) -> Result<Dataset> {
        let (stored, rows) = self.files.ok_or_else(Error::no_rows)?;
        let mut data = match rows {
            Rows::Table(table) => table.finish(),
            Rows::Libsvm(rows) => rows.finish(),
            Rows::Matrices(all) => all.finish(),
        }
        .map_err(|error| after_choices(error, &self.notices))?;
        let origin = data.origin.get_or_insert_with(|| stored.clone());
        origin.compression = stored.compression;
        origin.encoding = origin.encoding.or(stored.encoding);
        data.notices.splice(..0, self.notices);
        Ok(data)
    }
}

/// The fault may be that the wrong sheet was read, and an error comes without the notices.
fn after_choices(error: Error, notices: &[Notice]) -> Error {
    let choice = notices.iter().rfind(|notice| notice.settings() == [Setting::Member]);
    choice
        .into_iter()
        .fold(error, |error, choice| error.with_line(choice).or_by(Setting::Member, None))
}

/// The runs of a line between blanks, each with its column from 1.
fn words(line: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let mut column = 1;
    line.split(u8::is_ascii_whitespace).filter_map(move |word| {
        let start = column;
        column += word.len() + 1;
        (!word.is_empty()).then_some((start, word))
    })
}
