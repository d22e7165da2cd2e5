//! How a file was stored.

use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};

/// A file format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// LIBSVM or SVMlight text: `label index:value ...`.
    Libsvm,
    /// A table of delimited text: CSV, TSV and their like.
    Csv,
    /// Matrix Market text, coordinate or array.
    MatrixMarket,
    /// A NumPy `.npy` array.
    Npy,
    /// NumPy's archive of arrays, or a sparse matrix of SciPy's. It needs the feature `npz`.
    Npz,
    /// An Apache Parquet table. It needs the feature `parquet`.
    Parquet,
    /// An Excel workbook. It needs the feature `xlsx`.
    Xlsx,
    /// Weka's ARFF text, dense or sparse.
    Arff,
    /// JSON records: one a line, or a list of them. It is known by its content alone.
    Json,
}

impl Format {
    /// The format that a file name's extension stands for, looking past that of a compressor.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        match inner_extension(path.as_ref())?.as_str() {
            "svm" | "libsvm" | "svmlight" => Some(Self::Libsvm),
            "csv" | "tsv" | "tab" => Some(Self::Csv),
            "mtx" | "mm" => Some(Self::MatrixMarket),
            "npy" => Some(Self::Npy),
            "npz" => Some(Self::Npz),
            "parquet" | "pq" => Some(Self::Parquet),
            "xlsx" | "xlsm" => Some(Self::Xlsx),
            "arff" => Some(Self::Arff),
            _ => None,
        }
    }

    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::Csv | Self::Parquet | Self::Xlsx | Self::Arff | Self::Json)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Libsvm => "LIBSVM",
            Self::Csv => "CSV",
            Self::MatrixMarket => "Matrix Market",
            Self::Npy => "NumPy",
            Self::Npz => "NumPy archive",
            Self::Parquet => "Parquet",
            Self::Xlsx => "Excel",
            Self::Arff => "ARFF",
            Self::Json => "JSON",
        })
    }
}

/// A compressor. Readers know each by the file's first bytes, whatever its name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Compression {
    /// gzip.
    Gzip,
    /// bzip2.
    Bzip2,
    /// xz.
    Xz,
    /// Zstandard.
    Zstd,
}

impl Compression {
    /// The compressor that a file name's extension stands for.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        match extension(path.as_ref())?.as_str() {
            "gz" => Some(Self::Gzip),
            "bz2" => Some(Self::Bzip2),
            "xz" => Some(Self::Xz),
            "zst" | "zstd" => Some(Self::Zstd),
            _ => None,
        }
    }
}

impl fmt::Display for Compression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
        })
    }
}

/// The extension, or the one before it if it is a compressor's.
pub(crate) fn inner_extension(path: &Path) -> Option<String> {
    match Compression::from_path(path) {
        Some(_) => extension(Path::new(path.file_stem()?)),
        None => extension(path),
    }
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}

/// What parts a number's whole from its fraction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DecimalMark {
    /// `1234.5` or `1,234.5`.
    Point,
    /// `1234,5` or `1.234,5`.
    Comma,
}

/// How the file behind a [`Dataset`](crate::Dataset) was stored, or the first of several. None of it
/// changes the data.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The format.
    pub format: Format,
    /// The compressor, if any.
    pub compression: Option<Compression>,
    /// The name of the text's encoding; `None` for a binary format.
    pub encoding: Option<&'static str>,
    /// What separates a table's cells. A space stands for any run of spaces and tabs.
    pub delimiter: Option<char>,
    /// A table's decimal mark.
    pub decimal_mark: Option<DecimalMark>,
    /// The line of a table's header.
    pub header_line: Option<u64>,
}

impl Origin {
    pub(crate) fn new(format: Format) -> Self {
        let (delimiter, decimal_mark, header_line) = (None, None, None);
        Self { format, compression: None, encoding: None, delimiter, decimal_mark, header_line }
    }
}
