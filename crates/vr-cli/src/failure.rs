//! Why a command failed, and its exit status.

use std::process::ExitCode;

use vr_models::{Error, PenaltyError};
use vr_solvers::SolveError;

use crate::output;

#[derive(Debug)]
pub(crate) struct Failure {
    status: u8,
    message: String,
    hints: Vec<String>,
}

impl Failure {
    /// Bad input or usage.
    pub(crate) fn input(message: impl ToString) -> Self {
        Self { status: 2, message: message.to_string(), hints: Vec::new() }
    }

    pub(crate) fn other(message: impl ToString) -> Self {
        Self { status: 1, ..Self::input(message) }
    }

    /// Adds what the user could do about it.
    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }

    pub(crate) fn mentions(&self, words: &str) -> bool {
        self.message.contains(words)
    }

    pub(crate) fn report(self) -> ExitCode {
        output::tell(format_args!("error: {}", self.message));
        for hint in self.hints {
            output::tell(format_args!("hint: {hint}"));
        }
        ExitCode::from(self.status)
    }
}

/// Names the flags behind the library's words.
impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let hint = match &error {
            Error::Write { .. } | Error::Cancelled => return Self::other(error),
            Error::Solve(SolveError::Diverged { .. }) => {
                return Self::other(error).hint("lower --step, or leave it out");
            }
            Error::Solve(SolveError::Magnitude) => {
                "--standardize or --normalize-rows rescales them"
            }
            Error::NoLabels => {
                "name their file with --labels or, in a table, their column with --label"
            }
            Error::OneClass { .. } => {
                "check that --label names the right column; for regression use --loss squared"
            }
            Error::ContinuousTarget { .. } => {
                "for regression use --loss squared; name another column with --label; or, if they \
                 are classes, say so with --multiclass"
            }
            Error::TooManyClasses => "for regression use --loss squared or --loss huber",
            Error::TextTarget => {
                "classify with --loss logistic, or name another column with --label"
            }
            Error::Penalty(PenaltyError::Bounds { .. }) => "check --lower and --upper",
            Error::Penalty(PenaltyError::GroupFactors { .. }) => {
                "in --penalty-factors, give every column of a group the same number"
            }
            Error::UnknownClass { .. } => "check the labels in --class-weight",
            Error::Undefined { .. } => "use fewer --folds, or another --metric",
            Error::Overflow { row, .. } => {
                let row = row + 1;
                return Self::input(format!("the score of row {row} overflows double precision"));
            }
            _ => return Self::input(error),
        };
        Self::input(error).hint(hint)
    }
}
