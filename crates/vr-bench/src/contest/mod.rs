//! The contest with other libraries, and our own stress tests.
//!
//! A contender's time is that of the fit alone, with the data in memory in the layout it prefers,
//! at the loosest of its tolerances whose weights come within the problem's target of F*.

mod bandwidth;
mod baseline;
mod bench;
mod catalogue;
mod data;
mod error;
mod exchange;
mod fit_server;
mod insurance;
mod job;
mod memory;
mod once;
mod ours;
mod paired;
mod peers;
mod plan;
mod process;
mod race;
mod recipes;
mod report;
mod robustness;
mod run;
mod scaling;
mod search;
mod source;
mod store;
mod suites;
mod whole;

pub use self::error::Error;
pub use self::fit_server::serve_fits;
pub use self::memory::probe_memory;
pub use self::peers::Python;
pub use self::plan::{Mode, Options, Plan};
pub use self::run::Summary;
pub use self::suites::Suite;

/// The default tolerance of a fit, which is what a user waits for.
const TOLERANCE: f64 = 1e-6;
/// The threads that each contender may use.
const THREADS: usize = 2;

/// Runs the suites, and writes the results after each problem.
pub fn run(options: &Options, progress: impl FnMut(&str)) -> Result<Summary, Error> {
    Plan::new(options.clone()).run(progress)
}
