//! `vr train`.

use std::path::PathBuf;

use vr_models::{Fit, Model};
use vr_plot::{Axis, LinePlot, Series};
use vr_solvers::Check;

use crate::failure::Failure;
use crate::fitting::{FitArgs, outcome};
use crate::text::{self, exact};
use crate::{output, values};

const EXAMPLES: &str = "\
Examples:
  vr train a9a --model a9a.json
  vr train houses.csv --label price --loss squared --l1 0.01 --standardize --model houses.json
  vr train policies.csv --label claims --loss poisson --exposure years --model frequency.json
  vr train news20.bz2 -C 1 --normalize-rows --json
  vr train covtype.gz --solver vr-sgd --normalize-rows --no-intercept --l2 1e-6 --plot gap.svg

It minimises  mean loss(a·w + b + offset, y) + (l2/2)·‖w‖² + l1·‖w‖₁.
Ctrl-C stops at the next check and keeps the best model so far. A second gives it up.";

/// Fit a model
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Where to save the model
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,

    /// Start from a saved model
    #[arg(long, value_name = "MODEL")]
    warm_start: Option<PathBuf>,

    /// Write the passes, seconds, objective and gap of every check, as CSV
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,

    /// Plot the gap against the passes, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    fit: FitArgs,

    /// The C of LIBLINEAR and scikit-learn, in place of --l1 and --l2: the penalty is 1/(C·n)
    #[arg(short = 'C', value_name = "C", help_heading = "Penalty")]
    #[arg(value_parser = values::positive, allow_hyphen_values = true, conflicts_with_all = ["l1", "l2"])]
    cost: Option<f64>,

    /// The share of -C's penalty that is L1 [default: 0]
    #[arg(long, value_name = "R", help_heading = "Penalty", requires = "cost")]
    #[arg(value_parser = values::fraction, allow_hyphen_values = true, conflicts_with_all = ["l1", "l2"])]
    l1_ratio: Option<f64>,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let outputs = [&args.model, &args.trace, &args.plot];
    let mut plan = args.fit.plan(args.warm_start.as_deref(), &outputs)?;
    if let Some(c) = args.cost {
        plan.estimator = plan.estimator.cost(c, args.l1_ratio.unwrap_or(0.0));
        plan.has_cost = true;
    }
    if let Some(path) = &args.warm_start {
        plan.estimator = plan.estimator.warm_start(Model::load(path)?);
    }
    let (fit, run) = plan.run(|estimator, set| estimator.fit(set))?;

    outcome::warn_unless_converged(&fit, &run);
    output::write_text(args.model.as_deref(), || fit.model().to_json())?;
    output::write_text(args.trace.as_deref(), || trace_csv(&fit))?;
    output::write_text(args.plot.as_deref(), || trace_plot(&fit))?;
    run.conclude(outcome::json(&fit), || outcome::summary(&fit, &run, args.model.as_deref()))
}

fn trace_csv(fit: &Fit) -> String {
    let class_header = if fit.reports().len() > 1 { ",class" } else { "" };
    let mut csv = format!("passes,seconds,objective,gap,residual{class_header}\n");
    for (score, report) in fit.reports().iter().enumerate() {
        let class = text::class_of_score(fit.model(), score).filter(|_| fit.reports().len() > 1);
        for &Check { passes, seconds, objective, gap, residual, .. } in report.trace() {
            let numbers = [Some(passes), Some(seconds), Some(objective), gap, residual];
            let cells = numbers.map(|number| number.map(exact).unwrap_or_default());
            let cells: Vec<_> = cells.into_iter().chain(class.map(text::csv_label)).collect();
            csv += &(cells.join(",") + "\n");
        }
    }
    csv
}

fn trace_plot(fit: &Fit) -> String {
    let measure = if fit.gap().is_some() { "duality gap" } else { "optimality residual" };
    let mut plot =
        LinePlot::new(Axis::linear("passes"), Axis::log(measure)).title(text::kind_of(fit.model()));
    for (score, report) in fit.reports().iter().enumerate() {
        let class = text::class_of_score(fit.model(), score).filter(|_| fit.reports().len() > 1);
        let point = |check: &Check| Some((check.passes, check.gap.or(check.residual)?));
        let name = class.map(|class| class.to_string()).unwrap_or_default();
        let line = Series::new(name, report.trace().iter().filter_map(point));
        plot = plot.series(if report.trace().len() <= 50 { line.markers() } else { line });
    }
    plot.to_svg()
}
