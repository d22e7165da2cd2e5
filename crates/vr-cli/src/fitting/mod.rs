//! What `vr train`, `vr path` and `vr cv` share: their flags, and the run from file to result.

mod column_file;
mod grid;
mod objective;
pub(crate) mod outcome;
mod penalty;
mod progress;
mod solver;

use std::path::{Path, PathBuf};
use std::time::Instant;

pub(crate) use grid::{GridArgs, Sweep};
use serde_json::Value;
use vr_data::{Dataset, ReadOptions};
use vr_models::{Estimator, TrainingSet};

use crate::failure::Failure;
use crate::output;
use crate::reading::ReadArgs;

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true)]
pub(crate) struct FitArgs {
    /// The data: CSV, Parquet, .xlsx, ARFF, LIBSVM, Matrix Market, .npy or .npz, perhaps compressed.
    /// Several files, or a folder of them, are read as one; - is standard input
    #[arg(help_heading = None, required = true)]
    data: Vec<PathBuf>,

    /// Print one JSON object in place of the summary
    #[arg(long, help_heading = None)]
    json: bool,

    #[command(flatten)]
    objective: objective::ObjectiveArgs,

    #[command(flatten)]
    penalty: penalty::PenaltyArgs,

    #[command(flatten)]
    solver: solver::SolverArgs,

    #[command(flatten)]
    reading: ReadArgs,
}

/// Flags that have been checked as far as they can be without the data.
pub(crate) struct Plan<'a> {
    args: &'a FitArgs,
    pub(crate) estimator: Estimator,
    stdout_is_taken: bool,
}

/// What is known about a finished run, whatever its result.
pub(crate) struct Run<'a> {
    args: &'a FitArgs,
    stdout_is_taken: bool,
    n_samples: usize,
    n_features: usize,
    read_seconds: f64,
    fit_seconds: f64,
}

/// A value's name on the command line.
pub(crate) fn name_of(value: &impl clap::ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

impl FitArgs {
    pub(crate) fn plan(
        &self,
        other_input: Option<&Path>,
        outputs: &[&Option<PathBuf>],
    ) -> Result<Plan<'_>, Failure> {
        let mut inputs = [self.reading.inputs(&self.data), self.penalty.inputs()].concat();
        inputs.extend(self.objective.weights.as_deref().into_iter().chain(other_input));
        let outputs: Vec<&Path> = outputs.iter().filter_map(|output| output.as_deref()).collect();
        output::check(&inputs, &outputs)?;
        let stdout_is_taken = outputs.iter().any(|path| output::is_stdout(path));
        if stdout_is_taken && self.json {
            return Err(Failure::input("--json needs standard output to itself; name a file"));
        }
        let estimator = self.solver.apply(self.penalty.apply(self.objective.estimator()?))?;
        Ok(Plan { args: self, estimator, stdout_is_taken })
    }
}

impl<'a> Plan<'a> {
    /// Reads the data and times `work` on it. `points` is the length of its path, if it has one.
    pub(crate) fn run<R>(
        self,
        points: Option<usize>,
        work: impl FnOnce(Estimator, &TrainingSet<'_>) -> Result<R, vr_models::Error>,
    ) -> Result<(R, Run<'a>), Failure> {
        let Self { args, estimator, stdout_is_taken } = self;
        let clock = Instant::now();
        let keeps_arrays = !args.objective.normalize_rows;
        let adjust =
            |options: ReadOptions| if keeps_arrays { options.keep_arrays() } else { options };
        let mut dataset = args.reading.read(&args.data, adjust)?;
        if args.objective.normalize_rows {
            dataset.normalize_rows();
        }
        let (n_samples, n_features) = (dataset.n_rows(), dataset.n_cols());
        let weights =
            row_weights(&dataset, args.objective.sample_weights(dataset.n_rows_in_file())?);
        let estimator = args.penalty.apply_files(estimator, dataset.schema())?;
        let read_seconds = clock.elapsed().as_secs_f64();

        let monitor = progress::Monitor::start(points);
        let clock = Instant::now();
        let mut set =
            TrainingSet::from_dataset(&dataset)?.with_unit_rows(args.objective.normalize_rows);
        if let Some(weights) = &weights {
            set = set.with_sample_weights(weights)?;
        }
        let result = work(estimator.observer(monitor.observer()), &set)?;
        let fit_seconds = clock.elapsed().as_secs_f64();
        Ok((
            result,
            Run { args, stdout_is_taken, n_samples, n_features, read_seconds, fit_seconds },
        ))
    }
}

/// The weights of the rows that were kept: those given for each row of the file, times its own.
fn row_weights(dataset: &Dataset, given: Option<Vec<f64>>) -> Option<Vec<f64>> {
    let own = dataset.sample_weights();
    let Some(given) = given else { return own.map(<[f64]>::to_vec) };
    let weight = |(row, in_file): (usize, usize)| given[in_file] * own.map_or(1.0, |own| own[row]);
    Some(dataset.rows_in_file().enumerate().map(weight).collect())
}

impl Run<'_> {
    /// Prints `json` with the run's own keys added, or else the summary.
    pub(crate) fn conclude(
        &self,
        mut json: Value,
        summary: impl FnOnce() -> String,
    ) -> Result<(), Failure> {
        if self.args.json {
            json["solver"] = self.args.solver.name().into();
            json["n_samples"] = self.n_samples.into();
            json["n_features"] = self.n_features.into();
            json["read_seconds"] = self.read_seconds.into();
            json["fit_seconds"] = self.fit_seconds.into();
            output::print(|out| writeln!(out, "{json}"))
        } else if self.stdout_is_taken {
            output::tell(summary().trim_end());
            Ok(())
        } else {
            output::print(|out| out.write_all(summary().as_bytes()))
        }
    }
}
