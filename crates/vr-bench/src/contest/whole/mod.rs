//! Whole jobs: what a user waits for, with every contender at its default settings.

mod ours;
mod peers;
mod report;

use serde::{Deserialize, Serialize};

pub(super) use self::ours::Ours;
use self::peers::Rival;
pub(super) use self::report::markdown;
use super::bench::Bench;
use super::catalogue::Case;
use super::error::Error;
use super::job::{Job, Strength};
use super::ours::Attempt;
use super::race::median_seconds;
use super::{exchange, memory};

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct WholeJob {
    problem: String,
    ours: Ours,
    /// The favourite first.
    peers: Vec<Rival>,
    peak_bytes: Option<usize>,
    /// Of one fit at a cross-validation's weakest penalty.
    one_fit_peak_bytes: Option<usize>,
}

/// How a contender ended a job.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Finish {
    seconds: f64,
    /// The mean held-out deviance at the chosen penalty. Without folds, the mean loss.
    score: Option<f64>,
    /// The `l1` that a cross-validation chose.
    penalty: Option<f64>,
}

impl WholeJob {
    pub(super) fn run(bench: &Bench<'_>, case: &Case, attempt: Attempt<'_>) -> Result<Self, Error> {
        let job = complete_job(bench, case, attempt)?;
        let attempt = Attempt { job: &job, ..attempt };
        let mut whole =
            Self { problem: case.to_string(), ours: Ours::run(attempt)?, ..Self::default() };
        let out = &bench.plan.options.out;
        let exported = exchange::export(attempt, out)?;
        if !whole.ours.was_cancelled {
            let seconds = &mut whole.ours.finish.seconds;
            *seconds = median_seconds(*seconds, || Ok(Ours::run(attempt)?.finish.seconds))?;
            whole.peak_bytes = memory::peak_bytes(bench, exported.path())?;
        }
        if let [_, .., weakest] = job.penalties[..]
            && whole.peak_bytes.is_some()
        {
            let one_fit = Job { penalties: vec![weakest], folds: 0, ..job.clone() };
            let exported = exchange::export(Attempt { job: &one_fit, ..attempt }, out)?;
            whole.one_fit_peak_bytes = memory::peak_bytes(bench, exported.path())?;
        }
        if bench.plan.options.python.is_some() {
            let key = ("whole job's peers", &whole.problem, bench.plan.favourite_only);
            let race = || Ok(peers::race(bench.plan, case, attempt, exported.path()));
            whole.peers = bench.saved.keep(key, bench.plan.reuse_peers, race)?;
        }
        Ok(whole)
    }
}

/// Does our side once, and describes it in a line.
pub(super) fn once(bench: &Bench<'_>, case: &Case, attempt: Attempt<'_>) -> Result<String, Error> {
    let job = complete_job(bench, case, attempt)?;
    let ours = Ours::run(Attempt { job: &job, ..attempt })?;
    Ok(WholeJob { ours, ..WholeJob::default() }.news())
}

/// Gives a cross-validation glmnet's own penalties, and deals its rows to the folds in turn.
fn complete_job(bench: &Bench<'_>, case: &Case, attempt: Attempt<'_>) -> Result<Job, Error> {
    let Attempt { data, job, .. } = attempt;
    if job.folds == 0 {
        return Ok(job.clone());
    }
    let key = ("glmnet's penalties", case.to_string(), data.fingerprint());
    let strengths = bench.cache.keep(key, true, || peers::glmnet_penalties(bench.plan, attempt))?;
    Ok(Job {
        penalties: strengths.into_iter().map(|l1| Strength { l2: 0.0, l1 }).collect(),
        fold_of_row: (0..data.targets().len()).map(|row| row % job.folds).collect(),
        ..job.clone()
    })
}
