//! `vr inspect`.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use vr_data::Dataset;
use vr_models::Model;

use super::{inspect_columns, inspect_data, inspect_model};
use crate::failure::Failure;
use crate::output;
use crate::reading::ReadArgs;

const EXAMPLES: &str = "\
Examples:
  vr inspect houses.csv --label price
  vr inspect houses.json --top 5 --data houses.csv";

/// Describe a data file, or a model and its largest weights
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The data, in one file or several, or a model file
    #[arg(value_name = "DATA|MODEL", required = true)]
    files: Vec<PathBuf>,

    /// How many of a model's weights to list
    #[arg(long, value_name = "N", default_value_t = 20)]
    top: usize,

    /// Rank a model's weights by their effect on this data: weight × the column's standard deviation
    #[arg(long, value_name = "DATA")]
    data: Option<PathBuf>,

    #[command(flatten)]
    reading: ReadArgs,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let description = match &args.files[..] {
        [file] if is_model(file) => {
            let model = Model::load(file)?;
            let data = args.data.as_ref().map(|file| features(args, file, &model)).transpose()?;
            inspect_model::describe(&model, args.top, data.as_ref())
        }
        _ if args.data.is_some() => {
            return Err(Failure::input("--data ranks a model's weights, but no model was given")
                .hint("write vr inspect MODEL --data DATA"));
        }
        files => {
            let dataset = args.reading.read(files, |options| options.profile().keep_arrays())?;
            inspect_data::describe(&dataset) + &inspect_columns::describe(&dataset)
        }
    };
    output::print(|out| out.write_all(description.as_bytes()))
}

/// The data as the model sees it.
fn features(args: &Args, file: &Path, model: &Model) -> Result<Dataset, Failure> {
    let schema = model.schema().clone();
    let mut dataset = args.reading.read(&[file.to_owned()], |options| options.schema(schema))?;
    if model.normalizes_rows() {
        dataset.normalize_rows();
    }
    Ok(dataset)
}

/// A pipe can be read only once, so it is taken for data.
pub(super) fn is_model(path: &Path) -> bool {
    /// We write the version first, but a tool that sorts the keys puts it after the classes.
    const MAX_HEAD_BYTES: u64 = 1 << 20;
    let mut head = Vec::new();
    if path.is_file() {
        let _ = File::open(path).and_then(|file| file.take(MAX_HEAD_BYTES).read_to_end(&mut head));
    }
    // This also drops byte-order marks and the zero bytes of UTF-16.
    head.retain(u8::is_ascii_graphic);
    // JSON records start with a brace too.
    let has = |word: &[u8]| head.windows(word.len()).any(|window| window == word);
    (head.starts_with(b"{\"") && has(b"\"format_version\":"))
        || head.starts_with(b"solver_typeL")
        || head.starts_with(b"solver_typeM")
}
