//! Why a fit gave no model.

/// Why a problem was refused or a fit failed. Rows and columns count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum SolveError {
    #[error("the data has no rows")]
    NoRows,
    #[error("the matrix has more than {} rows or columns", u32::MAX)]
    TooLarge,
    #[error("there are {found} {what}, but the matrix needs {expected}")]
    #[non_exhaustive]
    Length { what: &'static str, found: usize, expected: usize },
    #[error("the target of row {row} is {value}; it must be {expected}")]
    #[non_exhaustive]
    Target { row: usize, value: f64, expected: &'static str },
    #[error("the sample weight of row {row} is {value}; it must be finite and at least 0")]
    #[non_exhaustive]
    SampleWeight { row: usize, value: f64 },
    #[error("every sample weight is 0")]
    NoWeight,
    #[error("every row that counts is of one class, so the intercept has no optimum")]
    OneClass,
    #[error("no row that counts is of class {class}, so its intercept has no optimum")]
    #[non_exhaustive]
    EmptyClass { class: usize },
    #[error("{name} is {value}; it must be {expected}")]
    #[non_exhaustive]
    Setting { name: &'static str, value: f64, expected: &'static str },
    #[error("the values are too large or too small to square in double precision; rescale them")]
    Magnitude,
    #[error(
        "the fit diverged: after {passes} passes the objective is {objective:.3e}, up from \
         {best:.3e}; the step is too large"
    )]
    #[non_exhaustive]
    Diverged { passes: f64, objective: f64, best: f64 },
    #[error(
        "the duality gap is {gap:.3e}, and a true one is never negative; the conjugate of the loss \
         or of the penalty does not match its value"
    )]
    #[non_exhaustive]
    NegativeGap { gap: f64 },
    #[error("{what}")]
    #[non_exhaustive]
    Unsupported { what: &'static str },
}

/// Refuses the setting `name` unless it `holds`.
pub(crate) fn require(
    holds: bool,
    name: &'static str,
    value: f64,
    expected: &'static str,
) -> Result<(), SolveError> {
    if holds { Ok(()) } else { Err(SolveError::Setting { name, value, expected }) }
}

pub(crate) fn require_positive(name: &'static str, value: f64) -> Result<(), SolveError> {
    require(value > 0.0 && value.is_finite(), name, value, "finite and above 0")
}

pub(crate) fn require_length(
    what: &'static str,
    found: usize,
    expected: usize,
) -> Result<(), SolveError> {
    if found == expected { Ok(()) } else { Err(SolveError::Length { what, found, expected }) }
}
