//! `vr predict`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use vr_data::{ArrayView, Carried, Dataset, Format, Matrix, ReadOptions};
use vr_models::{Classes, Label, LossKind, Model, Offset, Predictions};

use super::{inspect, predict_scores};
use crate::failure::Failure;
use crate::reading::ReadArgs;
use crate::row_values::{Source, Table};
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

    /// What is added to each row's margin: a column, or else a file [default: the column of training]
    #[arg(long, value_name = "COLUMN|FILE")]
    offset: Option<PathBuf>,

    /// Each row's exposure, whose logarithm is the offset [default: the column of training]
    #[arg(long, value_name = "COLUMN|FILE")]
    exposure: Option<PathBuf>,

    /// Take every offset for 0 and every exposure for 1, which predicts a rate
    #[arg(long, conflicts_with_all = ["offset", "exposure"])]
    no_offset: bool,

    #[command(flatten)]
    reading: ReadArgs,
}

/// Where offsets or exposures come from.
struct Offsets<'a> {
    source: Source<'a>,
    is_exposure: bool,
    /// Whether the model names the column, and no flag does.
    is_remembered: bool,
}

impl Args {
    /// A flag replaces the model's offsets, or its own kind of them if the model has both.
    fn offsets<'a>(&'a self, model: &'a Model) -> Result<Vec<Offsets<'a>>, Failure> {
        let source = |name, is_exposure| match is_exposure {
            true => Source::exposures(name, model.loss()),
            false => Source::offsets(name),
        };
        let mut all = Vec::new();
        for (name, is_exposure) in [(&self.exposure, true), (&self.offset, false)] {
            let source = name.as_deref().map(|name| source(name, is_exposure));
            all.extend(source.map(|source| Offsets { source, is_exposure, is_remembered: false }));
        }
        let remembered = model
            .offset()
            .filter(|offset| !self.no_offset && (all.is_empty() || offset.added.is_some()));
        for &Offset { is_exposure, ref column, .. } in
            remembered.into_iter().flat_map(Offset::parts)
        {
            if all.iter().all(|given| given.is_exposure != is_exposure) {
                let name = column.as_ref().ok_or_else(|| needs_offsets(is_exposure))?;
                let source = source(name.as_ref(), is_exposure).only_column();
                all.push(Offsets { source, is_exposure, is_remembered: true });
            }
        }
        Ok(all)
    }
}

fn needs_offsets(is_exposure: bool) -> Failure {
    let noun = if is_exposure { "exposure" } else { "offset" };
    Failure::input(format!("the model was fitted with an {noun} for each row, and needs them here"))
        .hint(format!("name their column or file with --{noun}, or do without by --no-offset"))
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let destination = args.output.as_deref().unwrap_or(Path::new("-"));
    let mut inputs = [vec![&*args.model], args.reading.inputs(&args.data)].concat();
    let named = [&args.offset, &args.exposure].into_iter().filter_map(Option::as_deref);
    inputs.extend(named.filter(|name| name.is_file()));
    output::check(&inputs, &[destination])?;
    let model = Model::load(&args.model).map_err(|error| {
        let failure = Failure::from(error);
        if args.data.iter().any(|file| inspect::is_model(file)) {
            return failure.hint("the model comes first: vr predict MODEL DATA");
        }
        failure
    })?;
    if args.probability && model.loss() != LossKind::Logistic {
        let message = format!("a model of the {} loss has no --probability", model.loss());
        return Err(Failure::input(message).hint("train a classifier with --loss logistic"));
    }
    let offsets = args.offsets(&model)?;
    let sources = Vec::from_iter(offsets.iter().map(|offsets| offsets.source));
    let other_targets = model.targets().get(1..).unwrap_or_default();
    let table = Table::read(&args.reading, &args.data, (&sources, other_targets), |options| {
        let options = args.keep.iter().fold(options, ReadOptions::carry_column);
        let options = options.schema(model.schema().clone()).keep_arrays();
        match model.classes() {
            Some(Classes::Text(classes)) => options.classes(classes),
            _ => options,
        }
    })?;
    let (dataset, kept) = (&table.dataset, &table.dataset.carried()[..args.keep.len()]);
    let mut predictions = predict(&model, dataset)?;
    for Offsets { source, is_exposure, is_remembered } in offsets {
        // Without a header, a column's position holds only while the label is still there.
        let is_unnamed = model.schema().columns().iter().all(|column| column.name.is_none());
        let has_labels = dataset.labels().is_some() || dataset.partial_labels().is_some();
        if is_unnamed && !has_labels && is_remembered {
            return Err(needs_offsets(is_exposure));
        }
        let add = if is_exposure { Predictions::with_exposures } else { Predictions::with_offsets };
        predictions = add(predictions, &table.numbers(&source)?)?;
    }

    let has_header = args.csv || !args.keep.is_empty();
    if let Some(classes) = model.classes().filter(|_| args.probability && !has_header) {
        output::tell(format_args!("columns: the label, then the chances of {classes}"));
    }
    let is_csv =
        has_header || args.probability || Format::from_path(destination) == Some(Format::Csv);
    output::write(destination, |out| {
        if has_header {
            writeln!(out, "{}", header(&model, kept, args.probability))?;
        }
        write_rows(out, &model, kept, &predictions, is_csv, args.probability)
    })?;
    predict_scores::report(&model, &table, &predictions)
}

fn predict<'a>(model: &'a Model, dataset: &Dataset) -> Result<Predictions<'a>, vr_models::Error> {
    match dataset.array() {
        Some(ArrayView::Single(view)) => model.predict(view),
        Some(ArrayView::Double(view)) => model.predict(view),
        _ => match dataset.matrix() {
            Matrix::Dense(matrix) => model.predict(&matrix.view()),
            Matrix::Sparse(matrix) => model.predict(&matrix.view()),
        },
    }
}

/// The prediction has the name of the labels in training, unless a kept column has it too.
fn header(model: &Model, kept: &[Carried], with_chances: bool) -> String {
    let mut names: Vec<String> = kept.iter().map(|column| column.name().to_owned()).collect();
    let schema = model.schema();
    let label = schema.label_column().and_then(|at| schema.columns()[at].name.clone());
    let single = [label.unwrap_or("prediction".to_owned())];
    for label in if model.targets().is_empty() { &single } else { model.targets() } {
        let mut label = label.clone();
        while names.contains(&label) {
            label.insert_str(0, "predicted_");
        }
        names.push(label);
    }
    let classes = model.classes().filter(|_| with_chances).into_iter().flat_map(Classes::iter);
    names.extend(classes.map(|class| format!("probability_{class}")));
    names.iter().map(|name| vr_data::csv_cell(name)).collect::<Vec<_>>().join(",")
}

fn write_rows(
    out: &mut dyn Write,
    model: &Model,
    kept: &[Carried],
    predictions: &Predictions<'_>,
    is_csv: bool,
    with_chances: bool,
) -> io::Result<()> {
    for row in 0..predictions.n_rows() {
        for column in kept {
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
        for value in predictions.values(row).take(model.targets().len()).skip(1) {
            write!(out, ",{}", Label::Number(value))?;
        }
        for chance in
            with_chances.then(|| predictions.probabilities(row)).flatten().unwrap_or_default()
        {
            write!(out, ",{}", Label::Number(chance))?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}
