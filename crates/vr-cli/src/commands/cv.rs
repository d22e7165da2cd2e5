//! `vr cv`.

use std::path::PathBuf;

use serde_json::{Value, json};
use vr_models::{Candidate, CrossValidation, Folds, Metric, Model, TargetRange};
use vr_plot::{Axis, LinePlot, Series};

use crate::failure::Failure;
use crate::fitting::{FitArgs, GridArgs, Sweep, name_of, outcome};
use crate::row_values::Source;
use crate::text::{self, exact, rounded};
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
    folds: Folds,

    /// Your own folds: each row's fold, from a column of the table, or else a file of one a line
    #[arg(long, value_name = "COLUMN|FILE", conflicts_with_all = ["folds", "fold_groups"])]
    fold_ids: Option<PathBuf>,

    /// Keep the rows that share a value here, such as a patient's, in one fold
    #[arg(long, value_name = "COLUMN|FILE")]
    fold_groups: Option<PathBuf>,

    /// How to score held-out rows [default: log-loss, accuracy, deviance, pinball or rmse, by the loss]
    #[arg(long, value_enum)]
    metric: Option<MetricName>,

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
            MetricName::Mae => Self::Mae,
            MetricName::R2 => Self::R2,
            MetricName::Deviance => Self::Deviance,
            MetricName::DevianceExplained => Self::DevianceExplained,
            MetricName::Pinball => Self::Pinball,
        }
    }
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let sweep = args.grid.resolve(&args.fit, args.folds == Folds::leave_one_out())?;
    let named = args.fold_ids.as_deref().or(args.fold_groups.as_deref());
    let file = named.filter(|name| name.is_file());
    let mut plan = args.fit.plan(file, &[&args.model, &args.output, &args.plot])?;
    let (flag, noun, folds) = match args.fold_ids {
        Some(_) => ("--fold-ids", "fold", Folds::given()),
        None => ("--fold-groups", "group", args.folds),
    };
    plan.row_groups =
        named.map(|name| Source::new(flag, noun, name, TargetRange::Any).column_first());
    let folds = args.metric.map_or(folds, |metric| folds.metric(metric.into()));
    let ((scores, refit), run) = plan.run(Some(sweep.len), |estimator, set| {
        let scores = estimator.cross_validate(set, &sweep.grid, folds)?;
        let chosen = match args.select {
            Selection::Best => scores.best(),
            Selection::OneStandardError => scores.one_standard_error(),
        };
        let refit = estimator.strength(chosen.strength).fit(set)?;
        Ok((scores, refit))
    })?;

    warn_about(&scores, refit.model());
    outcome::warn_unless_converged(&refit, &run);
    output::write_text(args.model.as_deref(), || refit.model().to_json())?;
    output::write_text(args.output.as_deref(), || csv(&scores))?;
    output::write_text(args.plot.as_deref(), || plot(&scores, &sweep))?;

    let mut names = <MetricName as clap::ValueEnum>::value_variants().iter();
    let mut json = outcome::json(&refit);
    json["metric"] = names.find(|&&name| Metric::from(name) == scores.metric()).map(name_of).into();
    json["folds"] = n_folds(&scores).into();
    json["best"] = candidate_json(scores.best());
    json["one_standard_error"] = candidate_json(scores.one_standard_error());
    json["points"] = scores.candidates().iter().map(candidate_json).collect();
    let summary = || outcome::summary(&refit, &run, args.model.as_deref());
    run.conclude(json, || format!("{}\n{}", table(&scores), summary()))
}

fn n_folds(scores: &CrossValidation) -> usize {
    scores.fold_of_row().iter().flatten().max().map_or(0, |last| last + 1)
}

fn warn_about(scores: &CrossValidation, model: &Model) {
    let all = scores.candidates();
    let missed = all.iter().filter(|candidate| !candidate.converged).count();
    if missed > 0 {
        output::warn(format_args!(
            "at {missed} of {} points a fold did not converge; raise --max-passes",
            all.len()
        ));
    }
    if all.len() > 1 && all.last() == Some(scores.best()) {
        output::warn(
            "the weakest penalty scored best; try weaker ones with --min-ratio or --values",
        );
        // A table's columns come in any units, and the largest then sets the whole grid.
        let is_table = !model.schema().columns().is_empty();
        if is_table && model.summary().is_some_and(|summary| !summary.standardize) {
            output::tell("hint: if the columns have different units, add --standardize");
        }
        // The grid starts at an `l1` in the labels' units, but a good `l2` does not grow with them.
        let (first, last) = (all[0].strength, scores.best().strength);
        if model.classes().is_none() && first.l1 > last.l1 && first.l2 > last.l2 {
            output::tell(
                "hint: with large labels, --l1-ratio makes l2 too strong; try --l2 0.001 in its place",
            );
        }
    }
}

fn candidate_json(candidate: &Candidate) -> Value {
    let Candidate { strength, scores, mean, standard_error, converged, .. } = candidate;
    json!({
        "l1": strength.l1,
        "l2": strength.l2,
        "mean": mean,
        "standard_error": standard_error,
        "scores": scores,
        "converged": converged,
    })
}

fn table(scores: &CrossValidation) -> String {
    let header =
        ["l1", "l2", &scores.metric().to_string(), "std. error"].map(String::from).to_vec();
    let row = |candidate: &Candidate| {
        let marks = [("best", scores.best()), ("1se", scores.one_standard_error())];
        let marks = marks.iter().filter(|(_, marked)| *marked == candidate).map(|(mark, _)| *mark);
        vec![
            rounded(candidate.strength.l1, 4),
            rounded(candidate.strength.l2, 4),
            rounded(candidate.mean, 6),
            rounded(candidate.standard_error, 2),
            marks.collect::<Vec<_>>().join(", "),
        ]
    };
    text::table(
        &[header].into_iter().chain(scores.candidates().iter().map(row)).collect::<Vec<_>>(),
    )
}

fn csv(scores: &CrossValidation) -> String {
    let folds: String = (1..=scores.best().scores.len()).map(|k| format!(",fold_{k}")).collect();
    let mut csv = format!("l1,l2,mean,standard_error{folds}\n");
    for Candidate { strength, scores, mean, standard_error, .. } in scores.candidates() {
        let numbers = [&[strength.l1, strength.l2, *mean, *standard_error], &scores[..]].concat();
        csv += &(numbers.into_iter().map(exact).collect::<Vec<_>>().join(",") + "\n");
    }
    csv
}

fn plot(scores: &CrossValidation, sweep: &Sweep) -> String {
    let (all, folds) = (scores.candidates(), n_folds(scores));
    let x = |candidate: &Candidate| sweep.varied(candidate.strength);
    let means = Series::new("", all.iter().map(|candidate| (x(candidate), candidate.mean)));
    LinePlot::new(sweep.axis(), Axis::linear(scores.metric().to_string()))
        .title(format!("Mean and standard error over {folds} folds"))
        .series(means.markers().error_bars(all.iter().map(|candidate| candidate.standard_error)))
        .rule(x(scores.best()), "best")
        .rule(x(scores.one_standard_error()), "1se")
        .to_svg()
}
