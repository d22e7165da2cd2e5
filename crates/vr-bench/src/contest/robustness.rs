//! Whether `auto` certifies a tight tolerance, and on raw data whatever its seed.

use serde::{Deserialize, Serialize};

use super::catalogue::Case;
use super::data::Form;
use super::error::Error;
use super::ours::{Answer, Attempt};

pub(super) const TIGHT: f64 = 1e-10;
const RAW_SEEDS: u64 = 20;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Robustness {
    pub(super) problem: String,
    pub(super) seeds: usize,
    pub(super) certified: usize,
    /// The largest |F − F*|/F* of any seed, against the known optimum.
    pub(super) worst_error: f64,
    pub(super) median_seconds: f64,
    pub(super) most_seconds: f64,
    pub(super) most_passes: f64,
}

impl Robustness {
    pub(super) fn run(case: &Case, attempt: Attempt<'_>) -> Result<Self, Error> {
        let seeds = 0..if case.form == Form::Raw { RAW_SEEDS } else { 1 };
        let fit = |seed| Attempt { seed, ..attempt }.run(TIGHT);
        let answers = seeds.map(fit).collect::<Result<Vec<_>, _>>()?;
        let most = |measure: &dyn Fn(&Answer) -> f64| {
            answers.iter().map(measure).max_by(f64::total_cmp).unwrap_or(f64::NAN)
        };
        Ok(Self {
            problem: case.to_string(),
            seeds: answers.len(),
            certified: answers.iter().filter(|answer| answer.converged).count(),
            worst_error: most(&|answer| answer.error(case.optimum.as_slice()).abs()),
            median_seconds: crate::median(answers.iter().map(|answer| answer.seconds)),
            most_seconds: most(&|answer| answer.seconds),
            most_passes: most(&|answer| answer.passes.unwrap_or(f64::NAN)),
        })
    }
}
