//! The libraries' errors and notices, with the flags that would settle them.

use vr_data::{Error, ErrorKind, Notice, NoticeKind, Setting};
use vr_models::PenaltyError;
use vr_solvers::SolveError;

use crate::failure::Failure;
use crate::output;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        use std::io::ErrorKind::{IsADirectory, NotADirectory, NotFound, PermissionDenied};
        let failure = match error.kind() {
            ErrorKind::Io(NotFound | IsADirectory | NotADirectory | PermissionDenied) => {
                Self::input(&error)
            }
            ErrorKind::Io(_) => Self::other(&error),
            _ => Self::input(&error),
        };
        let hint = |&setting: &Setting| phrase(setting, &error.values(setting).collect::<Vec<_>>());
        error.settings().iter().filter_map(hint).fold(failure, Self::hint)
    }
}

impl From<vr_models::Error> for Failure {
    fn from(error: vr_models::Error) -> Self {
        use vr_models::Error;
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

/// Prints a notice, as a note if it tells of routine and else as a warning.
pub(crate) fn tell(notice: &Notice) {
    use NoticeKind::{Interpreted, LabelColumn, MatchedLabels, Missing, OneHot, Skipped};
    match notice.kind() {
        OneHot | LabelColumn | Skipped | Missing | MatchedLabels | Interpreted => {
            output::tell(format_args!("note: {}", with_advice(notice)));
        }
        _ => output::warn(with_advice(notice)),
    }
}

pub(crate) fn with_advice(notice: &Notice) -> String {
    let phrases = notice.settings().iter().filter_map(|&setting| phrase(setting, &[]));
    match phrases.collect::<Vec<_>>().join("; ") {
        advice if advice.is_empty() => notice.to_string(),
        advice => format!("{notice} ({advice})"),
    }
}

/// The flag for `setting`, ready to paste where its `values` are known, and what it does.
fn phrase(setting: Setting, values: &[&str]) -> Option<String> {
    let (flag, effect) = match setting {
        Setting::Format => ("--format", "names the format"),
        Setting::Encoding => ("--encoding", "names the encoding"),
        Setting::IndexBase => ("--index-base", "sets the first index"),
        Setting::Delimiter => ("--delimiter", "names the separator"),
        Setting::DecimalMark => ("--decimal point or --decimal comma", "names the mark"),
        Setting::Header => ("--header or --no-header", "says which"),
        Setting::SkipLines => ("--skip-lines", "says where the table starts"),
        Setting::LabelColumn => ("--label", "names the column of labels"),
        Setting::LabelsFile => ("--labels", "names a file of labels"),
        Setting::NoLabels => ("--no-labels", "leaves the labels unread"),
        Setting::DropColumn => ("--drop", "leaves a column out"),
        Setting::CategoricalColumn => ("--categorical", "reads a column as categories"),
        Setting::Impute => ("--missing impute", "fills in missing cells"),
        Setting::DropRows => ("--missing drop-rows", "leaves out the rows with missing cells"),
        Setting::MissingWord => ("--missing-word", "reads a word as a missing value"),
        Setting::Member => ("--sheet or --array", "names another"),
        Setting::WeightedLabels => ("--weighted-labels", "reads XGBoost's label:weight"),
        Setting::DateOrder => (
            "--date-order dmy or --date-order mdy",
            "puts the day or the month first, and ymd the year",
        ),
        _ => return None,
    };
    let flags = match setting {
        _ if values.is_empty() => flag.to_owned(),
        Setting::MissingWord => {
            let flags = values.iter().map(|word| format!("{flag} {}", shell_word(word)));
            flags.collect::<Vec<_>>().join(" ")
        }
        _ => format!("{flag} {}", shell_word(&values.join(","))),
    };
    Some(format!("{flags} {effect}"))
}

/// `text` as one word of a POSIX shell.
fn shell_word(text: &str) -> String {
    if text.chars().all(|c| c.is_alphanumeric() || "_-.,/+".contains(c)) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', "'\\''"))
}
