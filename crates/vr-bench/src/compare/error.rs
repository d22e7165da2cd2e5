use std::io;
use std::path::PathBuf;

use vr_solvers::SolveError;

/// Why a comparison stopped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum Error {
    #[error("{}: {source}", path.display())]
    #[non_exhaustive]
    Io { path: PathBuf, source: io::Error },
    #[error(transparent)]
    Read(#[from] vr_data::Error),
    #[error(transparent)]
    Penalty(#[from] vr_core::PenaltyError),
    #[error("{0}")]
    Setting(String),
    #[error("{data}: {fault}")]
    #[non_exhaustive]
    Problem { data: String, fault: String },
    #[error("{method}: {source}")]
    #[non_exhaustive]
    Solver { method: String, source: SolveError },
}
