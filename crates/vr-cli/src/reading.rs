//! The flags that say how to read a data file.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use vr_data::{Dataset, DateOrder, DecimalMark, Format, IndexBase, Missing, ReadOptions};

use crate::failure::Failure;
use crate::{hints, memory};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct ReadArgs {
    /// The data's format [default: by its extension, else by its content]
    #[arg(long, value_enum)]
    format: Option<FormatName>,

    /// A table's label column, by name or by position from 1 [default: the one named label, target,
    /// class or y, else the last]
    #[arg(long, value_name = "NAME")]
    label: Option<String>,

    /// Take the labels from a second file: one a line, or a .npy or Matrix Market vector
    #[arg(long, value_name = "FILE", conflicts_with = "label")]
    labels: Option<PathBuf>,

    /// Read no labels: every column of a table is a feature
    #[arg(long, conflicts_with_all = ["label", "labels"])]
    no_labels: bool,

    /// Columns of a table to leave out, by name or position
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    drop: Vec<String>,

    /// Columns of a table to one-hot encode even where they hold numbers, dates or ids
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    categorical: Vec<String>,

    /// What to do about a table's missing cells
    #[arg(long, value_enum, value_name = "HOW", default_value_t = MissingName::Impute)]
    // A hint may name another, to be added to the command as it stands.
    #[arg(overrides_with = "missing")]
    pub(crate) missing: MissingName,

    /// Read this word, such as `unknown` or -999, as a missing value; it may be repeated, and the
    /// model remembers it
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    missing_word: Vec<String>,

    /// The order in dates such as 01/02/2024 [default: the one that fits the whole column]
    #[arg(long, value_enum, value_name = "ORDER")]
    date_order: Option<OrderName>,

    /// Take a table literally: dates and amounts are text, an index and totals are data, and merged
    /// cells are empty
    #[arg(long, conflicts_with = "date_order")]
    no_interpret: bool,

    /// A workbook's sheet, or the array of features in an .npz file [default: the first; X]
    #[arg(long, visible_alias = "array", value_name = "NAME")]
    sheet: Option<String>,

    /// LIBSVM rows start with label:weight, as XGBoost's may
    #[arg(long)]
    weighted_labels: bool,

    /// What separates a table's cells: a character, `tab` or `space` [default: detected]
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<char>,

    /// The decimal mark [default: detected]
    #[arg(long, value_enum, value_name = "MARK")]
    decimal: Option<MarkName>,

    /// A table's first row names its columns [default: detected]
    #[arg(long)]
    header: bool,

    /// A table's first row is data
    #[arg(long, conflicts_with = "header")]
    no_header: bool,

    /// Skip exactly this many lines at the top [default: a table's title]
    #[arg(long, value_name = "N")]
    skip_lines: Option<u64>,

    /// The encoding of text without a byte-order mark, such as windows-1251 [default: utf-8]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,

    /// A LIBSVM file's first index [default: the model's, else 0 if the file uses it]
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(..=1))]
    index_base: Option<u8>,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
pub(crate) enum FormatName {
    #[value(alias = "svmlight", alias = "svm")]
    Libsvm,
    #[value(alias = "tsv")]
    Csv,
    #[value(alias = "matrix-market")]
    Mtx,
    Npy,
    Npz,
    Parquet,
    Xlsx,
    Arff,
    #[value(alias = "jsonl", alias = "ndjson")]
    Json,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum OrderName {
    /// Day first
    #[value(alias = "day-first")]
    Dmy,
    /// Month first
    #[value(alias = "month-first")]
    Mdy,
    /// Year first
    #[value(alias = "year-first")]
    Ymd,
}

#[derive(Debug, Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum MissingName {
    /// Fill in a number with the training mean and mark it; empty text is a category
    Impute,
    /// Leave out the rows that have any
    DropRows,
    /// Refuse the table
    Error,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Libsvm => Self::Libsvm,
            FormatName::Csv => Self::Csv,
            FormatName::Mtx => Self::MatrixMarket,
            FormatName::Npy => Self::Npy,
            FormatName::Npz => Self::Npz,
            FormatName::Parquet => Self::Parquet,
            FormatName::Xlsx => Self::Xlsx,
            FormatName::Arff => Self::Arff,
            FormatName::Json => Self::Json,
        }
    }
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum MarkName {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

fn delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "expected one character, `tab` or `space`"),
    }
}

impl ReadArgs {
    /// Reads `paths` as one, or standard input for `-`, and prints the reader's notices. `adjust`
    /// adds the command's own options.
    pub(crate) fn read(
        &self,
        paths: &[PathBuf],
        adjust: impl FnOnce(ReadOptions) -> ReadOptions,
    ) -> Result<Dataset, Failure> {
        let options = adjust(self.options());
        let names: Vec<_> = paths.iter().map(|path| path.to_string_lossy()).collect();
        if names.len() > 1 && names.contains(&"-".into()) {
            return Err(Failure::input("standard input cannot be one of several files"));
        }
        let dataset = memory::refusing(&names.join(", "), || match paths {
            [path] if path == "-" => options.read(std::io::stdin()),
            _ => options.open_all(paths),
        })?;
        dataset.notices().iter().for_each(hints::tell);
        Ok(dataset)
    }

    /// `data`, and the files that these flags read.
    pub(crate) fn inputs<'a>(&'a self, data: &'a [PathBuf]) -> Vec<&'a Path> {
        data.iter().chain(&self.labels).map(PathBuf::as_path).collect()
    }

    /// Whether `--missing-word` names a cell, which is looked at only if that flag was given.
    pub(crate) fn is_missing_word<'c>(&self, cell: impl Fn() -> Cow<'c, str>) -> bool {
        self.missing_word.iter().any(|word| *word == cell())
    }

    fn options(&self) -> ReadOptions {
        fn with<T>(
            options: ReadOptions,
            values: impl IntoIterator<Item = T>,
            set: fn(ReadOptions, T) -> ReadOptions,
        ) -> ReadOptions {
            values.into_iter().fold(options, set)
        }
        let mark = self.decimal.map(|name| match name {
            MarkName::Point => DecimalMark::Point,
            MarkName::Comma => DecimalMark::Comma,
        });
        let order = self.date_order.map(|name| match name {
            OrderName::Dmy => DateOrder::DayFirst,
            OrderName::Mdy => DateOrder::MonthFirst,
            OrderName::Ymd => DateOrder::YearFirst,
        });
        let base =
            self.index_base.map(|base| if base == 0 { IndexBase::Zero } else { IndexBase::One });
        let header = (self.header || self.no_header).then_some(self.header);
        let missing = match self.missing {
            MissingName::Impute => Missing::Impute,
            MissingName::DropRows => Missing::DropRows,
            MissingName::Error => Missing::Error,
        };

        let mut options = ReadOptions::new().missing(missing).remember();
        if !self.no_interpret {
            options = options.interpret();
        }
        options = with(options, order, ReadOptions::date_order);
        options = with(options, &self.missing_word, ReadOptions::missing_word);
        options = with(options, &self.sheet, ReadOptions::member);
        if self.weighted_labels {
            options = options.weighted_labels();
        }
        options = with(options, self.format.map(Format::from), ReadOptions::format);
        options = with(options, &self.label, ReadOptions::label_column);
        options = with(options, &self.labels, ReadOptions::labels_file);
        options = with(options, &self.drop, ReadOptions::drop_column);
        options = with(options, &self.categorical, ReadOptions::categorical_column);
        options = with(options, self.delimiter, ReadOptions::delimiter);
        options = with(options, mark, ReadOptions::decimal_mark);
        options = with(options, header, ReadOptions::header);
        options = with(options, self.skip_lines, ReadOptions::skip_lines);
        options = with(options, &self.encoding, ReadOptions::encoding);
        options = with(options, base, ReadOptions::index_base);
        if self.no_labels { options.no_labels() } else { options }
    }
}
