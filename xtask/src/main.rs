//! The workspace's chores: one module for each subcommand, each a few lines over a library.

mod bench;
mod replicate;
mod test_python;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

type Outcome = Result<(), Box<dyn Error>>;

/// The workspace's chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Rerun the paper's experiments and judge its claims
    Replicate(replicate::Args),
    /// Race the solvers against other libraries, or against another commit
    Bench(bench::Args),
    /// Print the peak memory of one fit, for `bench`
    #[command(hide = true)]
    ProbeMemory { folder: PathBuf },
    /// Fit one job at each tolerance on the input, for `bench --against`
    #[command(hide = true)]
    ServeFits { folder: PathBuf },
    /// Lint and test the Python package
    TestPython(test_python::Args),
}

fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Replicate(args) => replicate::run(args),
        Task::Bench(args) => bench::run(args),
        Task::ProbeMemory { folder } => bench::probe_memory(&folder),
        Task::ServeFits { folder } => vr_bench::contest::serve_fits(&folder),
        Task::TestPython(args) => test_python::run(args),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
