//! `vr cv`.

use std::path::PathBuf;

use vr_models::{CrossValidation, Folds, Metric, TargetRange};

use super::cv_report::Report;
use crate::failure::Failure;
use crate::fitting::{FitArgs, GridArgs, Work, name_of, outcome};
use crate::row_values::Source;
use crate::{output, values};

const EXAMPLES: &str = "\
Examples:
  vr cv a9a --model a9a.json --plot cv.svg
  vr cv churn.csv --label left --standardize --grid l2 --metric auc --select 1se --model churn.json";

/// Choose a penalty by cross-validation, and refit with it on all rows
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The number of folds; --seed deals the rows, each class evenly. `loo` leaves out each row of a ridge in turn
    #[arg(long, value_name = "K|loo", default_value = "5", value_parser = values::folds)]
    folds: values::FoldCount,

    /// Your own folds: each row's fold, from a column of the table, or else a file of one a line.
    /// A row with -1 is never held out
    #[arg(long, value_name = "COLUMN|FILE", conflicts_with_all = ["folds", "fold_groups"])]
    fold_ids: Option<PathBuf>,

    /// Keep the rows that share a value here, such as a patient's, in one fold
    #[arg(long, value_name = "COLUMN|FILE")]
    fold_groups: Option<PathBuf>,

    /// How to score held-out rows [default: log-loss, accuracy, deviance, pinball or rmse, by the loss]
    #[arg(long, value_enum)]
    metric: Option<MetricName>,

    /// Average the folds' scores by their rows' total weight, as cv.glmnet does, and not equally
    #[arg(long)]
    weight_folds: bool,

    /// Which penalty to refit with
    #[arg(long, value_enum, default_value_t = Selection::Best)]
    select: Selection,

    /// Where to save the refitted model
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,

    /// Write each penalty's scores, as CSV
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Plot the score against the penalty, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    grid: GridArgs,

    #[command(flatten)]
    fit: FitArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Selection {
    /// The one with the best mean score
    Best,
    /// The strongest within one standard error of the best
    #[value(name = "1se")]
    OneStandardError,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum MetricName {
    LogLoss,
    Accuracy,
    Auc,
    Rmse,
    Mse,
    Mae,
    R2,
    Deviance,
    DevianceExplained,
    Pinball,
}

impl From<MetricName> for Metric {
    fn from(name: MetricName) -> Self {
        match name {
            MetricName::LogLoss => Self::LogLoss,
            MetricName::Accuracy => Self::Accuracy,
            MetricName::Auc => Self::Auc,
            MetricName::Rmse => Self::Rmse,
            MetricName::Mse => Self::Mse,
            MetricName::Mae => Self::Mae,
            MetricName::R2 => Self::R2,
            MetricName::Deviance => Self::Deviance,
            MetricName::DevianceExplained => Self::DevianceExplained,
            MetricName::Pinball => Self::Pinball,
        }
    }
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let sweep = args.grid.resolve(&args.fit, args.folds.is_none())?;
    let named = args.fold_ids.as_deref().or(args.fold_groups.as_deref());
    let file = named.filter(|name| name.is_file());
    let mut plan = args.fit.plan(file, &[&args.model, &args.output, &args.plot])?;
    let folds = if let Some(name) = &args.fold_ids {
        plan.row_groups = Some(Source::fold_ids(name));
        plan.work = Work::CrossValidation { points: sweep.len, folds: None };
        Folds::given()
    } else {
        let groups = |name| Source::new("--fold-groups", "group", name, TargetRange::Any);
        plan.row_groups = named.map(|name| groups(name).column_first());
        plan.work = Work::CrossValidation { points: sweep.len, folds: args.folds };
        args.folds.map_or(Folds::leave_one_out(), Folds::new)
    };
    let folds = args.metric.map_or(folds, |metric| folds.metric(metric.into()));
    let ((all, refit), run) = plan.run(|estimator, set| {
        let all = estimator.cross_validate_targets(
            set,
            &sweep.grid,
            folds.weighted(args.weight_folds),
        )?;
        let chosen = |scores: &CrossValidation| match args.select {
            Selection::Best => scores.best().strength,
            Selection::OneStandardError => scores.one_standard_error().strength,
        };
        let refit = estimator.fit_targets(set, &Vec::from_iter(all.iter().map(chosen)))?;
        Ok((all, refit))
    })?;

    let report = Report { all: &all, model: refit.model() };
    let n_folds = report.n_folds();
    report.warn();
    if n_folds == 1 && matches!(args.select, Selection::OneStandardError) {
        output::warn("one fold has no standard error, so --select 1se chose the best");
    }
    outcome::warn_unless_converged(&refit, &run);
    output::write_text(args.model.as_deref(), || refit.model().to_json())?;
    output::write_text(args.output.as_deref(), || report.csv())?;
    output::write_text(args.plot.as_deref(), || report.plot(&sweep))?;

    let mut names = <MetricName as clap::ValueEnum>::value_variants().iter();
    let mut json = report.added_to(outcome::json(&refit));
    json["metric"] = names.find(|&&name| Metric::from(name) == all[0].metric()).map(name_of).into();
    json["folds"] = n_folds.into();
    let summary = || outcome::summary(&refit, &run, args.model.as_deref());
    run.conclude(json, || report.tables() + &summary())
}
