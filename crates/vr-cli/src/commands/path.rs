//! `vr path`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;

use serde_json::json;
use vr_models::{Fit, Model};
use vr_plot::{Axis, LinePlot, Series};

use crate::failure::Failure;
use crate::fitting::{FitArgs, GridArgs, Sweep, Work, outcome};
use crate::output;
use crate::text::{self, exact, rounded};

const EXAMPLES: &str = "\
Examples:
  vr path a9a --plot weights.svg
  vr path houses.csv --label price --loss squared --standardize --output weights.csv
  vr path a9a --grid l2 --values 1e-2,1e-3,1e-4 --json";

/// Fit a model at each strength of a falling penalty
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Write each point's penalty, objective, intercept and weights, as CSV
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Plot the largest weights against the penalty, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    grid: GridArgs,

    #[command(flatten)]
    fit: FitArgs,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let sweep = args.grid.resolve(&args.fit, false)?;
    let mut plan = args.fit.plan(None, &[&args.output, &args.plot])?;
    plan.work = Work::Path { points: sweep.len };
    let (fits, run) = plan.run(|estimator, set| estimator.path(set, &sweep.grid))?;

    let missed: Vec<&Fit> = fits.iter().filter(|fit| !fit.converged()).collect();
    if let Some(last) = missed.last() {
        let (count, all, place) = (missed.len(), fits.len(), text::strength(last.strength()));
        output::warn(format_args!("{count} of {all} points did not converge; the last is {place}"));
        outcome::warn_unless_converged(last, &run);
    }
    if let Some(path) = &args.output {
        output::write(path, |out| write_csv(out, &fits))?;
    }
    output::write_text(args.plot.as_deref(), || plot(&fits, &sweep))?;
    let points: Vec<_> = fits.iter().map(outcome::json).collect();
    run.conclude(json!({ "converged": missed.is_empty(), "points": points }), || table(&fits))
}

fn table(fits: &[Fit]) -> String {
    let header = ["l1", "l2", "non-zeros", "objective", "gap", "passes"].map(String::from).to_vec();
    let row = |fit: &Fit| {
        let mut cells = vec![
            rounded(fit.strength().l1, 4),
            rounded(fit.strength().l2, 4),
            text::count_nonzeros(fit.model()).to_string(),
            rounded(fit.objective(), 8),
            fit.gap().map_or("none".to_owned(), |gap| rounded(gap, 2)),
            rounded(fit.passes(), 4),
        ];
        cells.extend((!fit.converged()).then(|| "not converged".to_owned()));
        cells
    };
    text::table(&[header].into_iter().chain(fits.iter().map(row)).collect::<Vec<_>>())
}

/// The largest magnitude of each `(score, column)` whose weight is ever not 0.
fn peaks(fits: &[Fit]) -> BTreeMap<(usize, usize), f64> {
    let mut peaks = BTreeMap::new();
    for (score, weights) in fits.iter().flat_map(|fit| fit.model().weights().iter().enumerate()) {
        for (column, weight) in weights.nonzeros() {
            let peak = peaks.entry((score, column)).or_insert(0.0);
            *peak = weight.abs().max(*peak);
        }
    }
    peaks
}

/// Adds the score's class to `name`, where each class has its own weights.
fn in_class(model: &Model, score: usize, name: String) -> String {
    text::class_of_score(model, score).map(|class| format!("{name} [{class}]")).unwrap_or(name)
}

fn write_csv(out: &mut dyn Write, fits: &[Fit]) -> io::Result<()> {
    let (model, in_use) = (fits[0].model(), peaks(fits));
    let name = text::column_namer(model.schema());
    let intercepts = (0..model.intercepts().len()).map(|k| in_class(model, k, "intercept".into()));
    let weights = in_use.keys().map(|&(score, column)| in_class(model, score, name(column)));
    write!(out, "l1,l2,nonzeros,objective,gap,converged")?;
    intercepts.chain(weights).try_for_each(|name| write!(out, ",{}", vr_data::csv_cell(&name)))?;
    for fit in fits {
        let (model, gap) = (fit.model(), fit.gap().map(exact).unwrap_or_default());
        let [l1, l2, objective] =
            [fit.strength().l1, fit.strength().l2, fit.objective()].map(exact);
        let (nonzeros, converged) = (text::count_nonzeros(model), fit.converged());
        write!(out, "\n{l1},{l2},{nonzeros},{objective},{gap},{converged}")?;
        let weights = in_use.keys().map(|&(score, column)| model.weights()[score].get(column));
        let mut numbers = model.intercepts().iter().copied().chain(weights);
        numbers.try_for_each(|number| write!(out, ",{}", exact(number)))?;
    }
    writeln!(out)
}

fn plot(fits: &[Fit], sweep: &Sweep) -> String {
    /// The plot has this many colours.
    const NAMED: usize = 10;
    const DRAWN: usize = 100;
    let model = fits[0].model();
    let mut largest: Vec<_> = peaks(fits).into_iter().collect();
    largest.sort_by(|a, b| b.1.total_cmp(&a.1));
    let title = match largest.len() {
        ..=DRAWN => "Weights along the path".to_owned(),
        all => format!("The {DRAWN} largest of {all} weights along the path"),
    };
    let name = text::column_namer(model.schema());
    let mut plot = LinePlot::new(sweep.axis(), Axis::linear("weight")).title(title);
    for (rank, &((score, column), _)) in largest.iter().take(DRAWN).enumerate() {
        let point =
            |fit: &Fit| (sweep.varied(fit.strength()), fit.model().weights()[score].get(column));
        let points = fits.iter().map(point);
        plot = plot.series(match rank {
            ..NAMED => Series::new(in_class(model, score, name(column)), points),
            _ => Series::new("", points).dotted(),
        });
    }
    plot.to_svg()
}
