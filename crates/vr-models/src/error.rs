//! Why a fit, a prediction or a model file was refused.

use std::io;
use std::path::PathBuf;

use vr_core::PenaltyError;
use vr_losses::LossError;
use vr_solvers::SolveError;

use crate::Metric;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why a fit, a prediction or a model file was refused. Rows and columns count from 0.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum Error {
    #[error("the data has no labels")]
    NoLabels,
    #[error("the label of row {row} is not finite")]
    #[non_exhaustive]
    Label { row: usize },
    #[error("the {what} of row {row} is {value}; it must be {expected}")]
    #[non_exhaustive]
    Value { what: &'static str, row: usize, value: f64, expected: &'static str },
    #[error("every row that counts has the label {label}, and a classifier needs two classes")]
    #[non_exhaustive]
    OneClass { label: String },
    #[error("the labels look like a continuous target or identifiers, not classes: {evidence}")]
    #[non_exhaustive]
    ContinuousTarget { evidence: String },
    #[error("the labels are text, and a regression loss needs numbers")]
    TextTarget,
    #[error("there are more than {} classes", vr_data::limits::MAX_CLASSES)]
    TooManyClasses,
    #[error("{n_classes} classes over {n_rows} rows and {n_cols} columns do not fit in memory")]
    #[non_exhaustive]
    OutOfMemory { n_classes: usize, n_rows: usize, n_cols: usize },
    #[error("a class weight is given for {label}, but the classes are {classes}")]
    #[non_exhaustive]
    UnknownClass { label: String, classes: String },
    #[error("there are {found} {what}, where {expected} are needed")]
    #[non_exhaustive]
    Length { what: &'static str, found: usize, expected: usize },
    #[error("{name} is {value}; it must be {expected}")]
    #[non_exhaustive]
    Setting { name: &'static str, value: f64, expected: &'static str },
    /// Never returned: every solver fits a multinomial.
    #[error("this solver cannot fit a multinomial problem")]
    MultinomialSolver,
    /// Settings that cannot work together, or with this data. The message names what can.
    #[error("{0}")]
    Unsupported(String),
    #[error("{metric} is undefined here: {reason}")]
    #[non_exhaustive]
    Undefined { metric: Metric, reason: &'static str },
    #[error("the score of row {row} is too large for double precision")]
    #[non_exhaustive]
    Overflow { row: usize },
    #[error("cross-validation was cancelled")]
    Cancelled,
    #[error("{}not a usable model: {reason}", prefix(path))]
    #[non_exhaustive]
    Damaged { path: Option<PathBuf>, reason: String },
    #[error(
        "{}the model has format version {version}, and this release reads up to {newest}; upgrade it",
        prefix(path)
    )]
    #[non_exhaustive]
    NewerFormat { path: Option<PathBuf>, version: u64, newest: u64 },
    #[error("cannot write {}: {cause}", path.display())]
    #[non_exhaustive]
    Write { path: PathBuf, cause: io::Error },
    #[error(transparent)]
    Read(#[from] vr_data::Error),
    #[error(transparent)]
    Solve(#[from] SolveError),
    #[error(transparent)]
    Penalty(#[from] PenaltyError),
    #[error(transparent)]
    Loss(#[from] LossError),
}

fn prefix(path: &Option<PathBuf>) -> String {
    path.as_ref().map_or_else(String::new, |path| format!("{}: ", path.display()))
}

impl Error {
    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Self::Unsupported(message.into())
    }

    pub(crate) fn damaged(reason: impl ToString) -> Self {
        Self::Damaged { path: None, reason: reason.to_string() }
    }
}

pub(crate) fn require(
    holds: bool,
    name: &'static str,
    value: f64,
    expected: &'static str,
) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Setting { name, value, expected }) }
}

pub(crate) fn require_non_negative(name: &'static str, value: f64) -> Result<()> {
    require((0.0..=f64::MAX).contains(&value), name, value, "finite and at least 0")
}

pub(crate) fn require_length(what: &'static str, found: usize, expected: usize) -> Result<()> {
    if found == expected { Ok(()) } else { Err(Error::Length { what, found, expected }) }
}
