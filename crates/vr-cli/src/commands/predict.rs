//! `vr predict`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use vr_data::{ArrayView, Dataset, Format, Labels, Matrix, ReadOptions};
use vr_models::{Classes, Label, LossKind, Metric, Model, Predictions};

use crate::failure::Failure;
use crate::reading::ReadArgs;
use crate::{output, text};

const EXAMPLES: &str = "\
Examples:
  vr predict a9a.json a9a.t
  vr predict churn.json customers.csv --probability --output scores.csv
  vr predict houses.json test.csv --keep Id --output submission.csv";

/// Print one prediction a row and, where the data has labels, score them
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A model file, ours or LIBLINEAR's
    model: PathBuf,

    /// The data, in one file or several, or - for standard input
    #[arg(required = true)]
    data: Vec<PathBuf>,

    /// Where to write the predictions [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Follow each label with the chance of every class, by ascending label, as CSV
    #[arg(long)]
    probability: bool,

    /// Write CSV with a header that names the prediction and each class's probability
    #[arg(long)]
    csv: bool,

    /// Columns of the data to copy in front of the predictions, such as an id; it implies --csv
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    keep: Vec<String>,

    #[command(flatten)]
    reading: ReadArgs,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let destination = args.output.as_deref().unwrap_or(Path::new("-"));
    let inputs = [vec![&*args.model], args.reading.inputs(&args.data)].concat();
    output::check(&inputs, &[destination])?;
    let model = Model::load(&args.model)?;
    if args.probability && model.loss() != LossKind::Logistic {
        let message = format!("a model of the {} loss has no --probability", model.loss());
        return Err(Failure::input(message).hint("train a classifier with --loss logistic"));
    }
    let dataset = args.reading.read(&args.data, |options| {
        let options = args.keep.iter().fold(options, ReadOptions::carry_column);
        let options = options.schema(model.schema().clone()).keep_arrays();
        match model.classes() {
            Some(Classes::Text(classes)) => options.classes(classes),
            _ => options,
        }
    })?;
    let predictions = predict(&model, &dataset)?;

    let has_header = args.csv || !args.keep.is_empty();
    if let Some(classes) = model.classes().filter(|_| args.probability && !has_header) {
        output::tell(format_args!("columns: the label, then the chances of {classes}"));
    }
    let is_csv =
        has_header || args.probability || Format::from_path(destination) == Some(Format::Csv);
    output::write(destination, |out| {
        if has_header {
            writeln!(out, "{}", header(&model, &dataset, args.probability))?;
        }
        write_rows(out, &dataset, &predictions, is_csv, args.probability)
    })?;
    if let Some(labels) = dataset.labels() {
        report_metrics(&model, &predictions, labels);
    } else if let Some((rows, labels)) = dataset.partial_labels() {
        let (unlabelled, all) = (dataset.n_rows() - rows.len(), dataset.n_rows());
        output::tell(format_args!(
            "note: {unlabelled} of {all} rows have no label, and are not scored"
        ));
        report_metrics(&model, &predictions.select(rows), labels);
    }
    Ok(())
}

fn predict<'a>(model: &'a Model, dataset: &Dataset) -> Result<Predictions<'a>, vr_models::Error> {
    match dataset.array() {
        Some(ArrayView::Single(view)) => model.predict(view),
        Some(ArrayView::Double(view)) => model.predict(view),
        None => match dataset.matrix() {
            Matrix::Dense(matrix) => model.predict(&matrix.view()),
            Matrix::Sparse(matrix) => model.predict(&matrix.view()),
        },
    }
}

/// The prediction has the name of the labels in training, unless a kept column has it too.
fn header(model: &Model, dataset: &Dataset, with_chances: bool) -> String {
    let mut names: Vec<String> =
        dataset.carried().iter().map(|column| column.name().to_owned()).collect();
    let schema = model.schema();
    let label = schema.label_column().and_then(|at| schema.columns()[at].name.clone());
    let mut label = label.unwrap_or("prediction".to_owned());
    while names.contains(&label) {
        label.insert_str(0, "predicted_");
    }
    names.push(label);
    let classes = model.classes().filter(|_| with_chances).into_iter().flat_map(Classes::iter);
    names.extend(classes.map(|class| format!("probability_{class}")));
    names.iter().map(|name| vr_data::csv_cell(name)).collect::<Vec<_>>().join(",")
}

fn write_rows(
    out: &mut dyn Write,
    dataset: &Dataset,
    predictions: &Predictions<'_>,
    is_csv: bool,
    with_chances: bool,
) -> io::Result<()> {
    for row in 0..predictions.n_rows() {
        for column in dataset.carried() {
            // A negative number is no formula, and must stay a number.
            match column.text(row) {
                number if number.parse().is_ok_and(f64::is_finite) => write!(out, "{number},"),
                text => write!(out, "{},", vr_data::csv_cell(&text)),
            }?;
        }
        match predictions.label(row) {
            Label::Text(label) if is_csv => out.write_all(vr_data::csv_cell(label).as_bytes()),
            Label::Text(label) if label.contains(char::is_control) => {
                out.write_all(text::printable(label).as_bytes())
            }
            label => write!(out, "{label}"),
        }?;
        for chance in
            with_chances.then(|| predictions.probabilities(row)).flatten().unwrap_or_default()
        {
            write!(out, ",{}", Label::Number(chance))?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

fn report_metrics(model: &Model, predictions: &Predictions<'_>, labels: &Labels) {
    if let Some(classes) = model.classes() {
        let (unknown, all) = (count_unknown(classes, labels), labels.len());
        if unknown > 0 {
            output::warn(format_args!(
                "{unknown} of {all} rows have a label other than {classes}, and count as wrong"
            ));
        }
    }
    for &metric in Metric::all_for(model.loss()) {
        match predictions.evaluate(metric, labels) {
            Ok(value) => output::tell(format_args!("{metric:<8}  {}", text::rounded(value, 6))),
            Err(error) => output::tell(error),
        }
    }
}

fn count_unknown(classes: &Classes, labels: &Labels) -> usize {
    let is_unknown = |label: &Label<'_>| classes.position(*label).is_none();
    match labels {
        Labels::Numeric(values) => {
            values.iter().copied().map(Label::Number).filter(is_unknown).count()
        }
        Labels::Text(text) => text.iter().map(Label::Text).filter(is_unknown).count(),
    }
}
