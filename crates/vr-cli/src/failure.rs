//! Why a command failed, and its exit status.

use std::fmt;
use std::process::ExitCode;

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

    pub(crate) fn status(&self) -> ExitCode {
        ExitCode::from(self.status)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "error: {}", self.message)?;
        self.hints.iter().try_for_each(|hint| write!(f, "\nhint: {hint}"))
    }
}
