//! The peers of a whole job. Each is a process of `whole_jobs.R` or `whole_jobs.py`.

use std::path::Path;
use std::process::Command;

use serde::{Deserialize, Serialize};

use super::Finish;
use crate::contest::catalogue::{ADELIE, CV_GLMNET, Case};
use crate::contest::error::Error;
use crate::contest::exchange;
use crate::contest::job::{Job, Kind, LossName};
use crate::contest::ours::Attempt;
use crate::contest::peers::{NUMPY1_REQUIREMENTS, Outcome, REQUIREMENTS, peer_command};
use crate::contest::plan::Plan;
use crate::contest::process::{Server, complete};
use crate::contest::race::median_seconds;

/// After the favourite, a peer gets this multiple of the best time so far, or a few seconds.
const PACE: f64 = 1.5;
const LEAST_LIMIT: f64 = 3.0;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Rival {
    pub(super) name: String,
    pub(super) outcome: Outcome,
    /// Of a peer that was stopped, it has only the limit.
    pub(super) finish: Finish,
    pub(super) failure: Option<String>,
}

#[derive(Clone, Copy)]
enum Runtime {
    R,
    Python,
    Numpy1,
}

/// The favourite first.
fn roster(job: &Job) -> Vec<(&'static str, Runtime)> {
    const FOR_PATHS: [(&str, Runtime); 3] =
        [(CV_GLMNET, Runtime::R), (ADELIE, Runtime::Numpy1), ("scikit-learn", Runtime::Python)];
    let [glmnet, adelie, scikit_learn] = FOR_PATHS;
    match (job.kind, job.loss) {
        (Some(Kind::Quantile), _) => {
            vec![("quantreg, pfn", Runtime::R), ("quantreg, fnb", Runtime::R)]
        }
        (Some(Kind::FixedEffects), _) => vec![("pyfixest", Runtime::Python)],
        // adelie's multinomial penalty groups the classes, and scikit-learn has no Poisson Lasso.
        (_, LossName::Multinomial) => vec![glmnet, scikit_learn],
        (_, LossName::Poisson) => vec![glmnet, adelie],
        _ => FOR_PATHS.into(),
    }
}

/// Runs each peer in turn on the job of `attempt`, which `folder` holds.
pub(super) fn race(plan: &Plan, case: &Case, attempt: Attempt<'_>, folder: &Path) -> Vec<Rival> {
    let (mut rivals, mut limit) = (Vec::new(), case.limit);
    for (name, runtime) in roster(attempt.job) {
        let is_wanted = !plan.favourite_only || name.starts_with(case.favourite);
        let command = is_wanted.then(|| command(plan, runtime, attempt, folder).transpose());
        let Some(command) = command.flatten() else { continue };
        let stopped = Finish { seconds: limit, ..Finish::default() };
        let (outcome, finish, failure) = match command.and_then(|it| time(it, name, limit)) {
            Ok(Some(finish)) => (Outcome::Reached, finish, None),
            Ok(None) => (Outcome::Slower, stopped, None),
            Err(error) => (Outcome::Failed, stopped, Some(error.to_string())),
        };
        limit = limit.min((PACE * finish.seconds).max(LEAST_LIMIT));
        rivals.push(Rival { name: name.to_owned(), outcome, finish, failure });
    }
    rivals
}

/// `None` if it overran `limit`.
fn time(mut command: Command, name: &str, limit: f64) -> Result<Option<Finish>, Error> {
    let epitaph = "its process ended, with the message above".to_owned();
    let mut server = Server::start(command.arg(name), epitaph)?;
    let Some(first) = server.ask_within::<Finish>((), limit)? else { return Ok(None) };
    let seconds = median_seconds(first.seconds, || Ok(server.ask::<Finish>(())?.seconds))?;
    Ok(Some(Finish { seconds, ..first }))
}

/// The path that glmnet chooses for itself.
pub(super) fn glmnet_penalties(plan: &Plan, attempt: Attempt<'_>) -> Result<Vec<f64>, Error> {
    let exported = exchange::export(attempt, &plan.options.out)?;
    let list = complete(r_command(plan, attempt, exported.path()).arg("penalties"))?;
    Ok(serde_json::from_str(&list)?)
}

/// It still lacks the peer's name. `None` if the plan goes without that runtime.
fn command(
    plan: &Plan,
    runtime: Runtime,
    attempt: Attempt<'_>,
    folder: &Path,
) -> Result<Option<Command>, Error> {
    let (python, requirements) = match runtime {
        Runtime::R => return Ok(Some(r_command(plan, attempt, folder))),
        Runtime::Python => (&plan.options.python, REQUIREMENTS),
        Runtime::Numpy1 => (&plan.numpy1, NUMPY1_REQUIREMENTS),
    };
    let Some(python) = python else { return Ok(None) };
    let mut command = python.command(&plan.options.scripts.join(requirements))?;
    command.arg(plan.options.scripts.join("whole_jobs.py")).arg(folder);
    Ok(Some(command))
}

/// R has no reader of JSON, so it is told the job in arguments.
fn r_command(plan: &Plan, attempt: Attempt<'_>, folder: &Path) -> Command {
    let Attempt { data, job, .. } = attempt;
    let mut command = peer_command("Rscript");
    command.arg(plan.options.scripts.join("whole_jobs.R")).arg(folder).arg(job.loss.words());
    command.args([data.matrix().n_cols(), job.folds].map(|count| count.to_string()));
    command
}
