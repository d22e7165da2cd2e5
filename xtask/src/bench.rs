use std::path::{Path, PathBuf};
use std::time::Instant;
use std::{env, io};

use clap::builder::PossibleValuesParser;
use vr_bench::contest::{self, Mode, Options, Plan, Python};

use crate::{Outcome, workspace_root};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder of the data sets in docs/performance.md, compressed or not
    #[arg(long, value_name = "DIR")]
    data_dir: PathBuf,

    /// Run only these suites [default: all but blind and unseen]
    #[arg(long = "suite", value_name = "NAME", value_delimiter = ',', value_parser = PossibleValuesParser::new(Plan::suite_names()))]
    suites: Vec<String>,

    /// Run only the problems whose name has all these words, such as "a9a raw". May be repeated
    #[arg(long = "problem", value_name = "WORDS")]
    filters: Vec<String>,

    /// Time only our side, which needs no Python. Whole jobs still ask R once for glmnet's penalties
    #[arg(long)]
    no_peers: bool,

    /// Leave out the peak memory and the sweep, which take more fits
    #[arg(long)]
    no_memory: bool,

    /// Fit each problem once at the default tolerance, and print its time, passes and route
    #[arg(long, group = "mode")]
    once: bool,

    /// As --once, and print every check
    #[arg(long, group = "mode")]
    trace: bool,

    /// Race a build of this commit instead of the peers, in alternating fits
    #[arg(long, value_name = "COMMIT", group = "mode")]
    against: Option<String>,

    /// Print each problem's name and shape, and fit nothing
    #[arg(long, group = "mode")]
    list: bool,

    /// Cancel a fit of ours after this long [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(1..))]
    patience: Option<u32>,

    /// Run only the peer that is expected to be the fastest on each problem
    #[arg(long, conflicts_with_all = ["no_peers", "mode"])]
    favourite_only: bool,

    /// Keep the problems that an earlier run finished in the output folder
    #[arg(long)]
    resume: bool,

    /// Time our side again, but keep the peers' times that the output folder has
    #[arg(long, conflicts_with_all = ["no_peers", "mode"])]
    reuse_peers: bool,

    /// The folder of the peers' environments, which are made if need be [default: target/peers]
    #[arg(long, value_name = "DIR")]
    peers_dir: Option<PathBuf>,

    /// An interpreter that has benches/peers/requirements.txt. Without --peers-dir, adelie and
    /// the multicore LIBLINEAR are then left out [default: one made in the peers' folder]
    #[arg(long, value_name = "PATH")]
    python: Option<PathBuf>,

    /// Where to keep parsed data, optima and other commits' builds [default: target/bench-cache]
    #[arg(long, value_name = "DIR")]
    cache: Option<PathBuf>,

    /// Where to write the tables and plots [default: target/bench]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Args {
    fn into_plan(self) -> io::Result<Plan> {
        let (root, program) = (workspace_root(), env::current_exe()?);
        let chore = |name: &str| vec![program.clone().into(), name.into()];
        let installs = self.python.is_none() || self.peers_dir.is_some();
        let peers_dir = self.peers_dir.unwrap_or_else(|| root.join("target/peers"));
        let numpy1 = installs.then(|| Python::Venv(peers_dir.join("numpy1")));
        let python = self.python.map_or(Python::Venv(peers_dir), Python::Existing);
        let mut plan = Plan::new(Options {
            data_dir: self.data_dir,
            out: self.out.unwrap_or_else(|| root.join("target/bench")),
            suites: Vec::new(),
            filters: self.filters,
            python: (!self.no_peers).then_some(python),
            scripts: root.join("benches/peers"),
            memory_probe: if self.no_memory { Vec::new() } else { chore("probe-memory") },
        });
        plan.suites = self.suites;
        plan.mode = match self.against {
            Some(commit) => {
                Mode::Paired { repository: root.into(), commit, server: chore("serve-fits") }
            }
            None if self.once || self.trace => Mode::Once { trace: self.trace },
            None if self.list => Mode::List,
            None => Mode::Contest,
        };
        plan.cache = self.cache.unwrap_or_else(|| root.join("target/bench-cache"));
        plan.numpy1 = numpy1;
        plan.patience = self.patience.map_or(plan.patience, f64::from);
        plan.sweeps = !self.no_memory;
        plan.favourite_only = self.favourite_only;
        plan.resume = self.resume;
        plan.reuse_peers = self.reuse_peers;
        Ok(plan)
    }
}

pub(crate) fn run(args: Args) -> Outcome {
    let plan = args.into_plan()?;
    let start = Instant::now();
    let summary = plan.run(|news| eprintln!("{:>4} s  {news}", start.elapsed().as_secs()))?;
    if !summary.tables.is_empty() {
        println!("\n{}\nWrote {}", summary.tables, plan.options.out.join("results.md").display());
    }
    match summary.failures {
        0 => Ok(()),
        count => Err(format!("{count} of the problems could not be measured").into()),
    }
}

pub(crate) fn probe_memory(folder: &Path) -> Outcome {
    contest::probe_memory(folder)?.inspect(|bytes| println!("{bytes}"));
    Ok(())
}
