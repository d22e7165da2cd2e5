//! What `vr train`, `vr path` and `vr cv` share: their flags, and the run from file to result.

mod column_file;
mod defaults;
mod forecast;
mod grid;
mod interrupt;
mod objective;
pub(crate) mod outcome;
mod penalty;
mod progress;
mod rows;
mod solver;

use std::path::{Path, PathBuf};
use std::time::Instant;

pub(crate) use grid::{GridArgs, Sweep};
pub(crate) use rows::side_by_side;
use serde_json::Value;
use vr_data::ReadOptions;
use vr_models::{Estimator, TrainingSet};

use self::forecast::Forecast;
use crate::failure::Failure;
use crate::output;
use crate::reading::ReadArgs;
use crate::row_values::Source;

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true)]
pub(crate) struct FitArgs {
    /// The data: CSV, Parquet, .xlsx, JSON, ARFF, LIBSVM, Matrix Market, .npy or .npz, perhaps compressed.
    /// Several files, or a folder of them, are read as one; - is standard input
    #[arg(help_heading = None, required = true)]
    data: Vec<PathBuf>,

    /// Print one JSON object in place of the summary
    #[arg(long, help_heading = None)]
    json: bool,

    #[command(flatten)]
    objective: objective::ObjectiveArgs,

    #[command(flatten)]
    rows: rows::RowArgs,

    #[command(flatten)]
    penalty: penalty::PenaltyArgs,

    #[command(flatten)]
    solver: solver::SolverArgs,

    #[command(flatten)]
    reading: ReadArgs,
}

/// The fits that a command makes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Work {
    Fit,
    Path {
        points: usize,
    },
    /// Without a number of folds, the row groups are the folds.
    CrossValidation {
        points: usize,
        folds: Option<usize>,
    },
}

/// Flags that have been checked as far as they can be without the data.
pub(crate) struct Plan<'a> {
    args: &'a FitArgs,
    pub(crate) estimator: Estimator,
    /// Where the groups or folds of cross-validation come from.
    pub(crate) row_groups: Option<Source<'a>>,
    pub(crate) work: Work,
    has_outputs: bool,
    /// Whether `-C` gives the penalty.
    pub(crate) has_cost: bool,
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
    /// Whether those seconds cover a grid of penalties, and not one fit.
    has_grid: bool,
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
        inputs.extend(self.rows.inputs().chain(other_input));
        let outputs: Vec<&Path> = outputs.iter().filter_map(|output| output.as_deref()).collect();
        output::check(&inputs, &outputs)?;
        let stdout_is_taken = outputs.iter().any(|path| output::is_stdout(path));
        if stdout_is_taken && self.json {
            return Err(Failure::input("--json needs standard output to itself; name a file"));
        }
        let estimator = self.solver.apply(self.penalty.apply(self.objective.estimator()?))?;
        Ok(Plan {
            args: self,
            estimator,
            row_groups: None,
            work: Work::Fit,
            has_outputs: !outputs.is_empty(),
            has_cost: false,
            stdout_is_taken,
        })
    }
}

impl<'a> Plan<'a> {
    /// Reads the data and times `fit` on it.
    pub(crate) fn run<R>(
        self,
        fit: impl FnOnce(Estimator, &TrainingSet<'_>) -> Result<R, vr_models::Error>,
    ) -> Result<(R, Run<'a>), Failure> {
        let Self { args, estimator, row_groups, work, has_outputs, has_cost, stdout_is_taken } =
            self;
        let clock = Instant::now();
        let keeps_arrays = !args.objective.normalize_rows;
        let adjust =
            |options: ReadOptions| if keeps_arrays { options.keep_arrays() } else { options };
        let loss = args.objective.loss()?;
        let mut rows = args.rows.read((&args.reading, &args.data), loss, row_groups, adjust)?;
        let dataset = &mut rows.table.dataset;
        if args.objective.normalize_rows {
            dataset.normalize_rows();
        }
        let (n_samples, n_features) = (dataset.n_rows() - rows.n_left_out, dataset.n_cols());
        let estimator = args.penalty.apply_files(estimator, dataset.schema())?;
        let read_seconds = clock.elapsed().as_secs_f64();

        let forecast = match work {
            Work::Fit => None,
            Work::Path { points } => Some(Forecast::new(points, 1, 1)),
            Work::CrossValidation { points, folds } => {
                let targets = if args.penalty.group_classes { 1 } else { rows.n_targets() };
                Some(Forecast::new(points, folds.unwrap_or_else(|| rows.n_given_folds()), targets))
            }
        };
        let clock = Instant::now();
        let set = rows.training_set()?.with_unit_rows(args.objective.normalize_rows);
        if let Some(labels) = estimator.label_scale(&set) {
            if work == Work::Fit && !has_cost && args.penalty.l1.or(args.penalty.l2).is_none() {
                defaults::note_penalty(loss, labels, rows.n_counted());
            }
            if !args.objective.has_threshold() {
                defaults::check_threshold(loss, labels.scale);
            }
        }
        let monitor = progress::Monitor::start(forecast, work == Work::Fit && has_outputs);
        let result = match fit(estimator.observer(monitor.observer()), &set) {
            Err(vr_models::Error::Cancelled) => monitor.quit(),
            result => result?,
        };
        let fit_seconds = clock.elapsed().as_secs_f64();
        Ok((
            result,
            Run {
                args,
                stdout_is_taken,
                n_samples,
                n_features,
                read_seconds,
                fit_seconds,
                has_grid: work != Work::Fit,
            },
        ))
    }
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
