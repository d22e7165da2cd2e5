//! What went wrong, where, and which setting would help.

use std::collections::{HashSet, TryReserveError};
use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::{Format, Setting};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

const NO_ROWS: &str = "there are no rows of data";

/// Why a data set could not be read or made. It prints as `file: line 3, column 7: cause`, with
/// a further line for each further column of a table that is at fault.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(Box<Details>);

/// The broad cause of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not open or read the file.
    Io(io::ErrorKind),
    /// The file breaks the rules of its format, or is cut short.
    Malformed,
    /// The file can be read in more than one way; see [`Error::settings`].
    Ambiguous,
    /// The file is past one of the [`limits`](crate::limits), or does not fit in memory.
    TooLarge,
    /// The options, the schema or the labels do not suit the data.
    Mismatch,
}

#[derive(Debug, thiserror::Error)]
struct Details {
    kind: ErrorKind,
    message: String,
    path: Option<PathBuf>,
    line: Option<u64>,
    column: Option<usize>,
    /// What `line` counts: a workbook, Parquet and JSON have rows.
    unit: &'static str,
    settings: Vec<Setting>,
    values: Vec<(Setting, String)>,
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The file, if it was opened by path.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The line, from 1, as an editor counts it; in a workbook, Parquet or JSON, the row.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The column, from 1: the cell in a table, and the byte in other text.
    pub fn column(&self) -> Option<usize> {
        self.0.column
    }

    /// The options that could settle the matter, for a program to name in its own terms.
    pub fn settings(&self) -> &[Setting] {
        &self.0.settings
    }

    /// The values to give `setting`, where they are known: the columns to drop, for example.
    pub fn values(&self, setting: Setting) -> impl Iterator<Item = &str> {
        self.0.values.iter().filter(move |(of, _)| *of == setting).map(|(_, value)| value.as_str())
    }

    fn new(kind: ErrorKind, message: String) -> Self {
        let (path, line, column) = (None, None, None);
        let (settings, values) = (Vec::new(), Vec::new());
        Self(Box::new(Details {
            kind,
            message,
            path,
            line,
            column,
            unit: "line",
            settings,
            values,
        }))
    }

    /// One error that lists all of `faults`, at the place of the first. It keeps the settings that
    /// settle every fault or, if none does, those that settle any.
    pub(crate) fn joined(faults: Vec<Self>) -> Option<Self> {
        /// More lines than this would push the first ones out of a terminal's memory.
        const MAX_LISTED: usize = 500;
        let mut faults = faults.into_iter();
        let mut all = faults.next()?;
        let mut shared = all.0.settings.clone();
        let unlisted = faults.len().saturating_sub(MAX_LISTED);
        for (count, mut fault) in faults.enumerate() {
            shared.retain(|setting| fault.0.settings.contains(setting));
            fault.0.settings.retain(|setting| !all.0.settings.contains(setting));
            all.0.settings.append(&mut fault.0.settings);
            all.0.values.append(&mut fault.0.values);
            fault.0.path.take_if(|path| Some(&*path) == all.0.path.as_ref());
            if count < MAX_LISTED {
                all = all.with_line(fault);
            }
        }
        if unlisted > 0 {
            all = all.with_line(format_args!("and {unlisted} more"));
        }
        if !shared.is_empty() {
            all.0.settings = shared;
        }
        let mut seen = HashSet::new();
        all.0.values.retain(|value| seen.insert(value.clone()));
        Some(all)
    }

    pub(crate) fn no_rows() -> Self {
        Self::malformed(NO_ROWS)
    }

    pub(crate) fn is_no_rows(&self) -> bool {
        self.0.message == NO_ROWS
    }

    pub(crate) fn malformed(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Malformed, message.into())
    }

    pub(crate) fn ambiguous(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Ambiguous, message.into())
    }

    pub(crate) fn too_large(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::TooLarge, message.into())
    }

    pub(crate) fn mismatch(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Mismatch, message.into())
    }

    pub(crate) fn io(error: io::Error) -> Self {
        // Decoders hand their errors through `Read`.
        error
            .downcast()
            .unwrap_or_else(|error| Self::new(ErrorKind::Io(error.kind()), error.to_string()))
    }

    pub(crate) fn out_of_memory(_: TryReserveError) -> Self {
        Self::too_large("the data does not fit in the memory available")
    }

    pub(crate) fn at_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self
    }

    pub(crate) fn at_column(mut self, column: usize) -> Self {
        self.0.column = Some(column);
        self
    }

    pub(crate) fn settled_by(mut self, settings: &[Setting]) -> Self {
        self.0.settings = settings.to_vec();
        self
    }

    /// Adds a setting that settles the matter when it is given `values`.
    pub(crate) fn or_by(
        mut self,
        setting: Setting,
        values: impl IntoIterator<Item = String>,
    ) -> Self {
        self.0.settings.push(setting);
        self.0.values.extend(values.into_iter().map(|value| (setting, value)));
        self
    }

    /// Calls the line a row. Line 0 is that of names which the file keeps apart from its rows.
    pub(crate) fn in_rows(mut self) -> Self {
        self.0.unit = "row";
        self.0.line.take_if(|line| *line == 0);
        self
    }

    /// Keeps only the settings that reach a file of labels.
    pub(crate) fn in_vector(self) -> Self {
        let applies = matches!(self.settings(), [Setting::Encoding | Setting::DecimalMark]);
        if applies { self } else { self.settled_by(&[]) }
    }

    /// Names the file, if it has a name, and counts rows if its format has no lines.
    pub(crate) fn in_source(self, path: Option<&Path>, format: Format) -> Self {
        let has_rows = matches!(format, Format::Parquet | Format::Xlsx | Format::Json);
        path.into_iter().fold(if has_rows { self.in_rows() } else { self }, Self::in_file)
    }

    /// Says in which part of its file the fault lies.
    #[cfg(feature = "npz")]
    pub(crate) fn within(mut self, part: &str) -> Self {
        if !self.is_no_rows() {
            self.0.message = format!("{part}: {}", self.0.message);
        }
        self
    }

    /// Adds a line to the message.
    pub(crate) fn with_line(mut self, line: impl fmt::Display) -> Self {
        self.0.message += &format!("\n  {line}");
        self
    }

    pub(crate) fn without_file(mut self) -> Self {
        self.0.path = None;
        self
    }

    /// Names the file, unless the error already lies in another one.
    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.0.path.get_or_insert_with(|| path.to_owned());
        self
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = &self.path {
            write!(f, "{}: ", path.display())?;
        }
        let unit = self.unit;
        match (self.line, self.column) {
            (Some(line), Some(column)) => write!(f, "{unit} {line}, column {column}: ")?,
            (Some(line), None) => write!(f, "{unit} {line}: ")?,
            (None, _) => {}
        }
        f.write_str(&self.message)
    }
}

/// A piece of a file, fit for a message: short, quoted, and without control characters.
pub(crate) fn quoted(text: impl AsRef<[u8]>) -> String {
    const SHOWN: usize = 40;
    let text = text.as_ref();
    let text = String::from_utf8_lossy(&text[..text.len().min(5 * SHOWN)]);
    let mut shown = String::new();
    for character in text.chars().take(SHOWN) {
        match character {
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    let rest = if text.chars().count() > SHOWN { "..." } else { "" };
    format!("`{shown}{rest}`")
}
