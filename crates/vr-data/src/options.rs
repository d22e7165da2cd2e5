//! How to read a file.

use std::borrow::Cow;
use std::path::PathBuf;

use crate::spelling::MissingWords;
use crate::{DateOrder, DecimalMark, Format, IndexBase, Schema};

/// Options for reading a data set. Whatever is not set is worked out from the file.
///
/// A table's column is given by its name or, if no column has that name, by its position from 1.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) format: Option<Format>,
    pub(crate) encoding: Option<String>,
    pub(crate) schema: Option<Schema>,
    pub(crate) index_base: Option<IndexBase>,
    pub(crate) delimiter: Option<char>,
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) header: Option<bool>,
    pub(crate) skip_lines: Option<u64>,
    pub(crate) labels: LabelSource,
    pub(crate) dropped: Vec<String>,
    pub(crate) categorical: Vec<String>,
    pub(crate) carried: Vec<String>,
    pub(crate) missing: Missing,
    pub(crate) missing_words: MissingWords,
    pub(crate) interprets: bool,
    pub(crate) remembers: bool,
    pub(crate) date_order: Option<DateOrder>,
    pub(crate) classes: Vec<String>,
    pub(crate) member: Option<String>,
    pub(crate) weighted_labels: bool,
    #[cfg(feature = "mmap")]
    pub(crate) keep_arrays: bool,
    pub(crate) profile: bool,
}

/// What to do about a table's missing cells: empty ones and, among numbers, `NA`, `N/A`, `NaN`,
/// `null`, `None`, `?`, `-`, `.` and a spreadsheet's errors.
///
/// Unless it is an error, a row without a label is left out. Against a schema it stays; see
/// [`Dataset::partial_labels`](crate::Dataset::partial_labels).
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Missing {
    /// Refuse the table.
    #[default]
    Error,
    /// Fill in a number with its column's mean in training, and mark it in a 0/1 column if training
    /// had any to fill in. Empty text is a category of its own.
    Impute,
    /// Leave out the rows in which a feature is missing.
    DropRows,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) enum LabelSource {
    #[default]
    Detect,
    Column(String),
    File(PathBuf),
    Absent,
}

impl ReadOptions {
    /// Options with nothing set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The format. By default it comes from the file's extension, else from its content.
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// The encoding of a text without a byte-order mark, by a WHATWG name such as `windows-1251`.
    pub fn encoding(mut self, name: impl Into<String>) -> Self {
        self.encoding = Some(name.into());
        self
    }

    /// Reads the file into the columns of an earlier one, as prediction needs.
    ///
    /// The matrix has the schema's width. A table's columns are matched by name, with or without
    /// the labels. Columns that the schema lacks are ignored, with a notice.
    pub fn schema(mut self, schema: Schema) -> Self {
        self.schema = Some(schema);
        self
    }

    /// A LIBSVM file's first index. By default it is the schema's, else 0 if the file uses it.
    pub fn index_base(mut self, base: IndexBase) -> Self {
        self.index_base = Some(base);
        self
    }

    /// The ASCII character between a table's cells. A space stands for any run of blanks.
    pub fn delimiter(mut self, delimiter: char) -> Self {
        self.delimiter = Some(delimiter);
        self
    }

    /// The decimal mark of a table or a LIBSVM file.
    pub fn decimal_mark(mut self, mark: DecimalMark) -> Self {
        self.decimal_mark = Some(mark);
        self
    }

    /// Whether a table's first row names its columns.
    pub fn header(mut self, present: bool) -> Self {
        self.header = Some(present);
        self
    }

    /// Skips exactly this many lines at the top, in place of looking for a title.
    pub fn skip_lines(mut self, count: u64) -> Self {
        self.skip_lines = Some(count);
        self
    }

    /// A table's label column. By default it is the one named `label`, `labels`, `target`,
    /// `class` or `y`, else the last. In an `.npz` file it is the array of labels.
    pub fn label_column(mut self, column: impl Into<String>) -> Self {
        self.labels = LabelSource::Column(column.into());
        self
    }

    /// Takes the labels from a second file: one a line, or a NumPy or Matrix Market vector.
    pub fn labels_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.labels = LabelSource::File(path.into());
        self
    }

    /// Reads no labels: every column of a table is a feature.
    pub fn no_labels(mut self) -> Self {
        self.labels = LabelSource::Absent;
        self
    }

    /// Leaves out a table's column. Call it once for each.
    pub fn drop_column(mut self, column: impl Into<String>) -> Self {
        self.dropped.push(column.into());
        self
    }

    /// Reads a table's column as text even where it holds numbers, empty cells or ids.
    /// Call it once for each.
    pub fn categorical_column(mut self, column: impl Into<String>) -> Self {
        self.categorical.push(column.into());
        self
    }

    /// Carries a table's column along as it is, in [`Dataset::carried`](crate::Dataset::carried).
    /// It is no feature, unless the [schema](Self::schema) makes it one. Call it once for each.
    pub fn carry_column(mut self, column: impl Into<String>) -> Self {
        self.carried.push(column.into());
        self
    }

    /// What to do about a table's missing cells. By default they are an error.
    pub fn missing(mut self, missing: Missing) -> Self {
        self.missing = missing;
        self
    }

    /// Reads a cell that is `word`, such as `unknown` or `-999`, as an empty one. A number matches in
    /// any spelling. Call it once for each.
    pub fn missing_word(mut self, word: impl Into<String>) -> Self {
        self.missing_words.add(&word.into());
        self
    }

    /// Reads a table's columns as what they mean, where they would otherwise be text or an error.
    ///
    /// Dates and times become a trend and cycles; see [`Calendar`](crate::Calendar). `12%`, `$1,200`
    /// and `1248 CC` become numbers, and durations seconds. A declared index and a row of totals are
    /// left out, declared categories stay categories, and a sheet's merged cells are filled.
    pub fn interpret(mut self) -> Self {
        self.interprets = true;
        self
    }

    /// Keeps the [words for missing values](Self::missing_word) and a named
    /// [decimal mark](Self::decimal_mark) in the schema, so that they need not be given again.
    pub fn remember(mut self) -> Self {
        self.remembers = true;
        self
    }

    /// The order in dates such as `01/02/2024`. By default it is the one that fits the whole column.
    pub fn date_order(mut self, order: DateOrder) -> Self {
        self.date_order = Some(order);
        self
    }

    /// A model's classes. A text label that is none of them becomes the only class that it differs
    /// from just in case, width or a final full stop, with a notice. One like `NA` is missing.
    pub fn classes(mut self, classes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.classes = classes.into_iter().map(Into::into).collect();
        self.classes.sort_unstable();
        self
    }

    /// The sheet of a workbook, or the array of features in an `.npz` file. By default it is the
    /// first visible sheet with two columns or more, or the only array of two dimensions.
    pub fn member(mut self, name: impl Into<String>) -> Self {
        self.member = Some(name.into());
        self
    }

    /// Reads LIBSVM rows that start with `label:weight`, as XGBoost's may; see
    /// [`Dataset::sample_weights`](crate::Dataset::sample_weights).
    pub fn weighted_labels(mut self) -> Self {
        self.weighted_labels = true;
        self
    }

    /// Keeps a large, dense NumPy array of floats as it is stored, in
    /// [`Dataset::array`](crate::Dataset::array). Its file is mapped into memory where that is
    /// possible, and must then not change while the data set lives.
    #[cfg(feature = "mmap")]
    pub fn keep_arrays(mut self) -> Self {
        self.keep_arrays = true;
        self
    }

    /// Reads a table in order to describe it, in [`Dataset::profile`](crate::Dataset::profile).
    /// A column that would be an error is left out, and a doubt becomes a notice.
    pub fn profile(mut self) -> Self {
        self.profile = true;
        self
    }

    /// With the words for missing values that the schema has kept from training.
    pub(crate) fn with_trained_words(&self) -> Cow<'_, Self> {
        let words = self.schema.iter().flat_map(Schema::missing_words);
        words.fold(Cow::Borrowed(self), |all, word| Cow::Owned(all.into_owned().missing_word(word)))
    }

    /// What is asked for that only a table has, a label column aside.
    pub(crate) fn table_setting(&self) -> Option<&'static str> {
        let asked = [
            (!self.dropped.is_empty(), "columns to drop"),
            (!self.categorical.is_empty(), "categorical columns"),
            (!self.carried.is_empty(), "columns to carry along"),
            (!self.missing_words.is_empty(), "words for missing values"),
            (self.date_order.is_some(), "dates"),
            (self.delimiter.is_some(), "a delimiter"),
            (self.header == Some(true), "a header"),
        ];
        asked.into_iter().find_map(|(is_asked, what)| is_asked.then_some(what))
    }
}
