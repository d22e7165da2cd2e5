//! The workspace's chores: one module for each subcommand, each a few lines over a library.

mod bench;
mod check_api;
mod compare;
mod replicate;
mod test_python;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use clap::Parser;

type Outcome = Result<(), Box<dyn Error>>;

/// The workspace's chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Rerun the paper's experiments and judge its claims
    Replicate(replicate::Args),
    /// Race methods on a data file, each at its best step, and plot them
    Compare(compare::Args),
    /// Race the solvers against other libraries, or against another commit
    Bench(bench::Args),
    /// Print the peak memory of one fit, for `bench`
    #[command(hide = true)]
    ProbeMemory { folder: PathBuf },
    /// Fit one job at each tolerance on the input, for `bench --against`
    #[command(hide = true)]
    ServeFits { folder: PathBuf },
    /// Check that the public Rust API still has all that each release had
    CheckApi,
    /// Lint and test the Python package
    TestPython(test_python::Args),
}

fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

fn call(command: &mut Command) -> Outcome {
    let program = command.get_program().display().to_string();
    let status = command.status().map_err(|error| format!("cannot run {program}: {error}"))?;
    let arguments: Vec<_> = command.get_args().map(|argument| argument.to_string_lossy()).collect();
    if status.success() {
        Ok(())
    } else {
        Err(format!("`{program} {}` failed", arguments.join(" ")).into())
    }
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Replicate(args) => replicate::run(args),
        Task::Compare(args) => compare::run(args),
        Task::Bench(args) => bench::run(args),
        Task::ProbeMemory { folder } => bench::probe_memory(&folder),
        Task::ServeFits { folder } => vr_bench::contest::serve_fits(&folder),
        Task::CheckApi => check_api::run(),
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

#[cfg(test)]
mod tests {
    use clap::error::ErrorKind;

    use super::*;

    /// `-h` ends the parsing once all before it has been accepted.
    fn accepts(words: &[&str]) -> bool {
        let parsed = Task::try_parse_from([&["xtask"], words, &["-h"]].concat());
        parsed.is_err_and(|error| error.kind() == ErrorKind::DisplayHelp)
    }

    #[test]
    fn every_released_flag_takes_its_values() {
        assert!(!accepts(&["bench", "--no-such-flag"]));
        assert!(!accepts(&["bench", "--suite", "no-such-suite"]));
        let folders = std::fs::read_dir(workspace_root().join("release")).unwrap();
        let files = folders.map(|entry| entry.unwrap().path().join("xtask-flags.txt"));
        let records =
            Vec::from_iter(files.filter(|file| file.exists()).map(std::fs::read_to_string));
        assert!(records.len() >= 2);
        for line in records.iter().flat_map(|record| record.as_ref().unwrap().lines()) {
            match line.split(' ').collect::<Vec<_>>()[..] {
                [command, flag] => assert!(accepts(&[command, flag]), "{line}"),
                [command, flag, ref values @ ..] => {
                    assert!(values.iter().all(|value| accepts(&[command, flag, value])), "{line}");
                }
                _ => panic!("{line} names no flag"),
            }
        }
    }
}
