//! Whether time and memory grow in proportion to the data.

use serde::{Deserialize, Serialize};

use super::bench::Bench;
use super::catalogue::Case;
use super::error::Error;
use super::memory::Footprint;
use super::ours::Attempt;
use super::{TOLERANCE, exchange};

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Scaling {
    pub(super) problem: String,
    pub(super) rows: usize,
    pub(super) stored: usize,
    pub(super) certified: bool,
    pub(super) seconds: f64,
    pub(super) passes: f64,
    pub(super) footprint: Footprint,
}

impl Scaling {
    pub(super) fn run(bench: &Bench<'_>, case: &Case, attempt: Attempt<'_>) -> Result<Self, Error> {
        let answer = attempt.run(TOLERANCE)?;
        let exported = exchange::export(attempt, &bench.plan.options.out)?;
        Ok(Self {
            problem: case.to_string(),
            rows: attempt.data.matrix().n_rows(),
            stored: attempt.data.matrix().n_stored(),
            certified: answer.converged,
            seconds: answer.seconds,
            passes: answer.passes.unwrap_or(f64::NAN),
            footprint: Footprint::measure(bench, attempt, exported.path())?,
        })
    }
}
