use std::path::PathBuf;
use std::time::Instant;

use vr_bench::replicate::{self, Options, Scope};

use crate::{Outcome, workspace_root};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder with any of a9a, protein, covtype.binary and sido0 [default: only the embedded Adult]
    #[arg(long, value_name = "DIR")]
    data_dir: Option<PathBuf>,

    /// Run every penalty of the paper, not just a few for each figure
    #[arg(long)]
    full: bool,

    /// Run only these figures, from 1 to 10
    #[arg(long = "figure", value_name = "N", value_delimiter = ',', value_parser = clap::value_parser!(u8).range(1..=10))]
    figures: Vec<u8>,

    /// Where to write the report [default: target/replicate]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Run a synthetic set of Sido0's shape if the real one is missing. It counts in no verdict
    #[arg(long)]
    synthetic: bool,

    /// Start again, instead of resuming from the runs already finished in the output folder
    #[arg(long)]
    fresh: bool,
}

pub(crate) fn run(args: Args) -> Outcome {
    let options = Options {
        out: args.out.unwrap_or_else(|| workspace_root().join("target/replicate")),
        data_dir: args.data_dir,
        scope: if args.full { Scope::Full } else { Scope::Quick },
        figures: args.figures,
        synthetic: args.synthetic,
        fresh: args.fresh,
    };
    let start = Instant::now();
    let seconds = || start.elapsed().as_secs();
    let verdicts = replicate::run(&options, |news| eprintln!("{:>4} s  {news}", seconds()))?;
    println!("\n{verdicts}\nWrote {} in {} s", options.out.join("index.html").display(), seconds());
    Ok(())
}
