//! `vr convert`.

use std::io;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use vr_data::{ErrorKind, Format, Labels, WriteOptions};

use crate::failure::Failure;
use crate::reading::{FormatName, ReadArgs};
use crate::{output, text};

const EXAMPLES: &str = "\
Examples:
  vr convert houses.csv houses.svm.gz --label price --drop id
  vr convert a9a.bz2 a9a.mtx --labels-out a9a.labels
  vr convert x.npy - --labels y.npy --to csv";

/// Write a data set in another format, without losing a digit
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The data: a file, a folder of files, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,

    /// The file to write, or - for standard output; .gz, .bz2, .xz or .zst compresses it
    #[arg(value_name = "OUT")]
    output: PathBuf,

    /// The format to write [default: by the extension, else libsvm]
    #[arg(long, value_name = "FORMAT", value_parser = written_format())]
    to: Option<FormatName>,

    /// Write the labels to a file of their own [default: OUT.labels, for mtx and npy]
    #[arg(long, value_name = "FILE")]
    labels_out: Option<PathBuf>,

    #[command(flatten)]
    reading: ReadArgs,
}

/// The formats that can be written, of those that can be read.
fn written_format() -> impl TypedValueParser<Value = FormatName> {
    let written = [FormatName::Libsvm, FormatName::Csv, FormatName::Mtx, FormatName::Npy];
    let names = PossibleValuesParser::new(written.iter().filter_map(ValueEnum::to_possible_value));
    names.try_map(|name| FormatName::from_str(&name, false))
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let format = args.to.map(Format::from).or(Format::from_path(&args.output));
    let format = format.unwrap_or(Format::Libsvm);
    let holds_labels = matches!(format, Format::Libsvm | Format::Csv);
    let is_file =
        !output::is_stdout(&args.output) && (args.output.is_file() || !args.output.exists());
    let beside = (is_file && !holds_labels).then(|| args.output.with_added_extension("labels"));
    let labels_file = args.labels_out.clone().or(beside);
    if labels_file.as_deref().is_some_and(|path| path == "-") {
        return Err(Failure::input("--labels-out needs a file"));
    }
    let outputs: Vec<&Path> = [&*args.output].into_iter().chain(labels_file.as_deref()).collect();
    let input = std::slice::from_ref(&args.input);
    output::check(&args.reading.inputs(input), &outputs)?;

    let dataset = args.reading.read(input, |options| options)?;
    if dataset.sample_weights().is_some() {
        output::warn("the rows' weights are not written");
    }
    let options =
        labels_file.iter().fold(WriteOptions::new().format(format), WriteOptions::labels_file);
    let written = if output::is_stdout(&args.output) {
        options.write(&dataset, io::stdout().lock())
    } else {
        options.save(&dataset, &args.output)
    };
    if let Err(error) = written {
        return match error.kind() {
            ErrorKind::Io(io::ErrorKind::BrokenPipe) => Ok(()),
            ErrorKind::Io(_) => Err(Failure::other(format!("cannot write: {error}"))),
            _ => Err(Failure::input(error)),
        };
    }
    match (dataset.labels(), labels_file) {
        (None, _) if args.labels_out.is_some() => output::warn("the data has no labels to write"),
        (Some(_), Some(path)) if args.labels_out.is_none() => {
            output::tell(format_args!("note: the labels are in {}", path.display()));
        }
        (Some(_), None) if !holds_labels => {
            output::warn(format_args!("a {format} file holds no labels; --labels-out saves them"));
        }
        (Some(Labels::Text(labels)), None) if format == Format::Libsvm => {
            let code =
                |(code, class): (usize, &String)| format!("{code} = {}", text::printable(class));
            let codes: Vec<_> = labels.classes().iter().enumerate().map(code).collect();
            output::tell(format_args!("note: LIBSVM labels are numbers: {}", codes.join(", ")));
        }
        _ => {}
    }
    Ok(())
}
