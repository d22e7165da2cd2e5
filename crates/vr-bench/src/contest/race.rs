//! One problem of the contest: our time to the target against the peers'.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::bench::Bench;
use super::catalogue::{Case, SAGA};
use super::error::Error;
use super::exchange;
use super::job::Job;
use super::memory::Footprint;
use super::ours::{Answer, Attempt, Entrant};
use super::peers::{Outcome, PeerResult, Request, Rules};

/// A fit is repeated this often, or until this many seconds are spent, and the median counts.
const REPEATS: usize = 7;
const REPEAT_SECONDS: f64 = 0.6;
/// Against SAGA alone there is no rival to set the pace, so this multiple of our time does.
const SAGA_PACE: f64 = 10.0;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Race {
    pub(super) problem: String,
    pub(super) target: f64,
    pub(super) optima: Vec<f64>,
    /// At the loosest tolerance that reaches the target.
    pub(super) ours: Option<Timing>,
    /// At the default tolerance, with the proof.
    pub(super) certified: Option<Timing>,
    pub(super) footprint: Footprint,
    /// The fastest first.
    pub(super) peers: Vec<PeerResult>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Timing {
    pub(super) seconds: f64,
    pub(super) tolerance: f64,
    pub(super) passes: Option<f64>,
    pub(super) method: String,
}

impl Race {
    pub(super) fn run(bench: &Bench<'_>, case: &Case, attempt: Attempt<'_>) -> Result<Self, Error> {
        let Answer { objectives: optima, fold_of_row, .. } = bench.reference(case, attempt.data)?;
        let attempt = Attempt { job: &Job { fold_of_row, ..attempt.job.clone() }, ..attempt };
        let search = case.goal(&optima).search(|tolerance| attempt.run(tolerance))?;
        let proof = Some(search.proof).filter(|proof| proof.converged);
        let [ours, certified] = [search.arrival, proof]
            .map(|answer| answer.map(|first| time(attempt, first)).transpose());

        let exported = exchange::export(attempt, &bench.plan.options.out)?;
        let mut race = Self {
            problem: case.to_string(),
            target: case.target,
            optima,
            ours: ours?,
            certified: certified?,
            footprint: Footprint::measure(bench, attempt, exported.path())?,
            peers: Vec::new(),
        };
        race.peers = race.time_peers(bench, case, attempt.entrant, exported.path())?;
        Ok(race)
    }

    fn time_peers(
        &self,
        bench: &Bench<'_>,
        case: &Case,
        entrant: Entrant,
        folder: &Path,
    ) -> Result<Vec<PeerResult>, Error> {
        let Some(peers) = &bench.peers else { return Ok(Vec::new()) };
        let (only, limit) = match (entrant, &self.ours) {
            (Entrant::VrSgd, Some(ours)) => (Some(SAGA), (SAGA_PACE * ours.seconds).max(1.0)),
            (Entrant::VrSgd, None) => (Some(SAGA), case.limit),
            (Entrant::Auto, _) => (bench.plan.favourite_only.then_some(case.favourite), case.limit),
        };
        let rules = Rules {
            optima: &self.optima,
            target: case.target,
            repeats: REPEATS,
            repeat_seconds: REPEAT_SECONDS,
        };
        let request = Request { folder, favourite: case.favourite, only, limit, rules };
        let key = ("peers", &self.problem, only);
        let mut results = bench.saved.keep(key, bench.plan.reuse_peers, || peers.race(request))?;
        for peer in &results {
            case.goal(&self.optima).check(&peer.solver, peer.least_error.unwrap_or(0.0))?;
        }
        results.sort_by(|a, b| a.outcome.cmp(&b.outcome).then(a.seconds.total_cmp(&b.seconds)));
        Ok(results)
    }

    /// The fastest peer or, if none arrived, the one that was stopped soonest.
    pub(super) fn rival(&self) -> Option<&PeerResult> {
        self.peers.first().filter(|peer| peer.outcome <= Outcome::Slower)
    }

    /// The rival's time over ours: 0 if we missed the target.
    pub(super) fn speedup(&self) -> Option<f64> {
        Some(self.rival()?.seconds / seconds(self.ours.as_ref()))
    }

    /// Our certified time over the rival's time to the target: infinite if we have no proof.
    pub(super) fn proof_ratio(&self) -> Option<f64> {
        Some(seconds(self.certified.as_ref()) / self.rival()?.seconds)
    }
}

fn seconds(timing: Option<&Timing>) -> f64 {
    timing.map_or(f64::INFINITY, |timing| timing.seconds)
}

fn time(attempt: Attempt<'_>, first: Answer) -> Result<Timing, Error> {
    let Answer { seconds, tolerance, passes, method, .. } = first;
    let seconds = median_seconds(seconds, || Ok(attempt.run(tolerance)?.seconds))?;
    Ok(Timing { seconds, tolerance, passes, method })
}

/// Repeats a job that took `first` seconds, if it is a short one.
pub(super) fn median_seconds(
    first: f64,
    mut again: impl FnMut() -> Result<f64, Error>,
) -> Result<f64, Error> {
    let mut times = vec![first];
    while times.len() < REPEATS && times.iter().sum::<f64>() < REPEAT_SECONDS {
        times.push(again()?);
    }
    Ok(crate::median(times.into_iter()))
}
