//! The options that an error or a notice can point to.

#[cfg(doc)]
use crate::{Missing, ReadOptions};

/// One of the [`ReadOptions`], as an [`Error`](crate::Error) or a [`Notice`](crate::Notice)
/// points to it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// [`ReadOptions::format`].
    Format,
    /// [`ReadOptions::encoding`].
    Encoding,
    /// [`ReadOptions::index_base`].
    IndexBase,
    /// [`ReadOptions::delimiter`].
    Delimiter,
    /// [`ReadOptions::decimal_mark`].
    DecimalMark,
    /// [`ReadOptions::header`].
    Header,
    /// [`ReadOptions::skip_lines`].
    SkipLines,
    /// [`ReadOptions::label_column`].
    LabelColumn,
    /// [`ReadOptions::labels_file`].
    LabelsFile,
    /// [`ReadOptions::drop_column`].
    DropColumn,
    /// [`ReadOptions::categorical_column`].
    CategoricalColumn,
    /// [`ReadOptions::missing`], with [`Missing::Impute`].
    Impute,
    /// [`ReadOptions::missing`], with [`Missing::DropRows`].
    DropRows,
    /// [`ReadOptions::missing_word`].
    MissingWord,
    /// [`ReadOptions::no_labels`].
    NoLabels,
    /// [`ReadOptions::member`].
    Member,
    /// [`ReadOptions::weighted_labels`].
    WeightedLabels,
    /// [`ReadOptions::date_order`].
    DateOrder,
}
