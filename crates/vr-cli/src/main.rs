//! The `vr` command: arguments in, text out.

mod commands;
mod failure;
mod fitting;
mod hints;
mod memory;
mod output;
mod place;
mod reading;
mod row_values;
mod text;
mod values;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::commands::{convert, cv, export, inspect, path, predict, train};
use crate::failure::Failure;

const EXAMPLES: &str = "\
Examples:
  vr train a9a --model a9a.json
  vr predict a9a.json a9a.t
  vr cv houses.csv --label price --loss squared --standardize --model houses.json
  vr inspect houses.json

Exit status: 0 with a result, 2 for bad input or usage, 1 for any other failure.";

/// Fits regularised linear models, and proves how near the optimum they are.
#[derive(Debug, Parser)]
#[command(name = "vr", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// The most threads to use; results do not depend on it [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: Option<u16>,
}

#[derive(Debug, Subcommand)]
enum Command {
    Train(train::Args),
    Predict(predict::Args),
    Path(path::Args),
    Cv(cv::Args),
    Inspect(inspect::Args),
    Convert(convert::Args),
    Export(export::Args),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(vr completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    match start_threads(cli.threads).and_then(|()| run(cli.command)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            output::tell(&failure);
            failure.status()
        }
    }
}

/// The main thread joins the pool, so it never sleeps while it waits for a short parallel job.
fn start_threads(threads: Option<u16>) -> Result<(), Failure> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0).into());
    pool.use_current_thread().build_global().map_err(|error| {
        Failure::other(format!("cannot start the threads: {error}")).hint("use --threads 1")
    })
}

fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Train(args) => train::run(&args),
        Command::Predict(args) => predict::run(&args),
        Command::Path(args) => path::run(&args),
        Command::Cv(args) => cv::run(&args),
        Command::Inspect(args) => inspect::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Export(args) => export::run(&args),
        Command::Completions { shell } => {
            // The generator panics on a closed pipe, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "vr", &mut script);
            output::print(|out| out.write_all(&script))
        }
    }
}
