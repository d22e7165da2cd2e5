use std::path::PathBuf;

use vr_bench::compare::Comparison;

use crate::{Outcome, workspace_root};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A data file with labels, in any format that `vr` reads
    data: PathBuf,

    /// The methods: any solver of `vr`, vr-sgd++ or katyusha-momentum
    #[arg(
        long,
        value_name = "A,B",
        value_delimiter = ',',
        default_value = "vr-sgd,svrg,katyusha,saga"
    )]
    methods: Vec<String>,

    /// logistic, squared, squared-hinge, smooth-hinge or huber
    #[arg(long, value_name = "NAME", default_value = "logistic")]
    loss: String,

    /// The strength of ‖w‖²/2 [default: 1/n, or 0 with --l1]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    l2: Option<f64>,

    /// The strength of ‖w‖₁ [default: 0]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    l1: Option<f64>,

    /// Fit an intercept
    #[arg(long)]
    intercept: bool,

    /// Scale each row to unit length, as the paper does
    #[arg(long)]
    normalize_rows: bool,

    /// The seeds to score. One more tunes the steps
    #[arg(long, value_name = "N", default_value_t = 5)]
    seeds: usize,

    /// The budget of each run
    #[arg(long, value_name = "N", default_value_t = 100.0)]
    max_passes: f64,

    /// Where to write the page [default: target/compare]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: Args) -> Outcome {
    let mut comparison = Comparison::open(&args.data)?
        .loss(args.loss)
        .intercept(args.intercept)
        .seeds(args.seeds)
        .max_passes(args.max_passes);
    if let Some(l1) = args.l1 {
        comparison = comparison.l1(l1);
    }
    if let Some(l2) = args.l2 {
        comparison = comparison.l2(l2);
    }
    if args.normalize_rows {
        comparison = comparison.unit_rows();
    }
    for name in &args.methods {
        comparison = comparison.named(name)?;
    }
    let results = comparison.run(|news| eprintln!("{news}"))?;
    let out = args.out.unwrap_or_else(|| workspace_root().join("target/compare"));
    results.write(&out)?;
    println!("\n{results}\n\nWrote {}", out.join("index.html").display());
    Ok(())
}
