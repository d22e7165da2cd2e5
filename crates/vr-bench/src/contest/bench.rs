//! What the problems of a run share: the caches, the peers and the optima.

use std::ffi::OsString;

use super::catalogue::Case;
use super::data::Data;
use super::error::Error;
use super::job::Job;
use super::ours::{Answer, Attempt, Entrant};
use super::peers::Peers;
use super::plan::{Mode, Plan};
use super::store::Store;
use super::{bandwidth, baseline};

/// The fit that finds F* may take this many times as long as one that is timed.
const REFERENCE_PATIENCE: f64 = 10.0;

pub(super) struct Bench<'a> {
    pub(super) plan: &'a Plan,
    /// Parsed data and optima.
    pub(super) cache: Store,
    /// Each problem's results.
    pub(super) saved: Store,
    pub(super) peers: Option<Peers>,
    /// The command of the other commit's fit server.
    pub(super) baseline: Vec<OsString>,
    /// Bytes a second.
    pub(super) bandwidth: Option<f64>,
}

impl<'a> Bench<'a> {
    pub(super) fn start(plan: &'a Plan, has_races: bool) -> Result<Self, Error> {
        let is_contest = matches!(plan.mode, Mode::Contest);
        let baseline = match &plan.mode {
            Mode::Paired { repository, commit, .. } => {
                vec![baseline::build(repository, commit, &plan.cache)?.into()]
            }
            _ => Vec::new(),
        };
        let python = plan.options.python.as_ref().filter(|_| is_contest && has_races);
        let start = |python| Peers::start(python, plan.numpy1.as_ref(), &plan.options.scripts);
        Ok(Self {
            plan,
            cache: Store::open(plan.cache.clone())?,
            saved: Store::open(plan.options.out.join("saved"))?,
            peers: python.map(start).transpose()?,
            baseline,
            bandwidth: (is_contest && plan.sweeps).then(bandwidth::measure),
        })
    }

    pub(super) fn attempt<'d>(
        &self,
        data: &'d Data,
        job: &'d Job,
        entrant: Entrant,
    ) -> Attempt<'d> {
        Attempt { patience: self.plan.patience, ..Attempt::new(data, job, entrant) }
    }

    /// An answer whose objectives stand for F*.
    pub(super) fn reference(&self, case: &Case, data: &Data) -> Result<Answer, Error> {
        if let Some(known) = self.known_reference(case, data) {
            return Ok(known);
        }
        self.cache.keep((case.to_string(), data.fingerprint()), false, || {
            let job = case.job();
            let mut attempt = self.attempt(data, &job, Entrant::Auto);
            attempt.patience *= REFERENCE_PATIENCE;
            let answer = attempt.run(case.precision)?;
            let failure = format!("F* could not be certified to {:e}", case.precision);
            answer.converged.then_some(answer).ok_or(Error::Measurement(failure))
        })
    }

    pub(super) fn known_reference(&self, case: &Case, data: &Data) -> Option<Answer> {
        match case.optimum {
            Some(optimum) => Some(Answer { objectives: vec![optimum], ..Answer::default() }),
            None => self.cache.get((case.to_string(), data.fingerprint())),
        }
    }
}
