//! The Python processes that time the peers, and the environments that they run in.

use std::cell::RefCell;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde::{Deserialize, Serialize};

use super::THREADS;
use super::catalogue::ADELIE;
use super::error::Error;
use super::process::{Server, complete};

pub(super) const REQUIREMENTS: &str = "requirements.txt";
pub(super) const NUMPY1_REQUIREMENTS: &str = "requirements-numpy1.txt";

/// Where the peers are installed.
#[derive(Clone, Debug)]
pub enum Python {
    /// An interpreter that already has them.
    Existing(PathBuf),
    /// A virtual environment, which is made in this folder if need be.
    Venv(PathBuf),
}

/// See `serve.py` and `timing.py`, which read it.
#[derive(Clone, Copy, Serialize)]
pub(super) struct Request<'a> {
    pub(super) folder: &'a Path,
    pub(super) favourite: &'a str,
    pub(super) only: Option<&'a str>,
    /// The most seconds for any one fit.
    pub(super) limit: f64,
    pub(super) rules: Rules<'a>,
}

#[derive(Clone, Copy, Serialize)]
pub(super) struct Rules<'a> {
    pub(super) optima: &'a [f64],
    pub(super) target: f64,
    pub(super) repeats: usize,
    pub(super) repeat_seconds: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct PeerResult {
    pub(super) solver: String,
    pub(super) setting: String,
    pub(super) outcome: Outcome,
    pub(super) seconds: f64,
    pub(super) tolerance: Option<f64>,
    pub(super) least_error: Option<f64>,
    pub(super) failure: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Outcome {
    /// It reached the target in `seconds`.
    Reached,
    /// It had not after `seconds`.
    Slower,
    /// It stopped short of the target at its tightest tolerance.
    Missed,
    Failed,
}

/// A server for each environment: the main one, and perhaps the one with NumPy 1.
pub(super) struct Peers(RefCell<Vec<Server>>);

impl Peers {
    pub(super) fn start(
        main: &Python,
        numpy1: Option<&Python>,
        scripts: &Path,
    ) -> Result<Self, Error> {
        let mut servers = vec![serve(main, scripts, REQUIREMENTS, "roster")?];
        if let Some(python) = numpy1 {
            servers.push(serve(python, scripts, NUMPY1_REQUIREMENTS, "roster_numpy1")?);
        }
        Ok(Self(RefCell::new(servers)))
    }

    /// The favourite's environment goes first, and its best time is the other's to beat.
    pub(super) fn race(&self, request: Request<'_>) -> Result<Vec<PeerResult>, Error> {
        let mut servers = self.0.borrow_mut();
        let mut servers: Vec<_> = servers.iter_mut().collect();
        if request.favourite == ADELIE {
            servers.reverse();
        }
        let mut results: Vec<PeerResult> = Vec::new();
        for server in servers {
            let reached = results.iter().filter(|peer| peer.outcome == Outcome::Reached);
            let best = reached.map(|peer| peer.seconds).fold(request.limit, f64::min);
            results.extend(server.ask::<Vec<PeerResult>>((request, best))?);
        }
        Ok(results)
    }
}

fn serve(
    python: &Python,
    scripts: &Path,
    requirements: &str,
    roster: &str,
) -> Result<Server, Error> {
    let mut command = python.command(&scripts.join(requirements))?;
    command.arg(scripts.join("serve.py")).arg(roster);
    let epitaph = format!(
        "the peers' process ended, with the message above; it needs benches/peers/{requirements}"
    );
    Server::start(&mut command, epitaph)
}

impl Python {
    /// Its interpreter, after any installation that it needs.
    pub(super) fn command(&self, requirements: &Path) -> Result<Command, Error> {
        Ok(match self {
            Self::Existing(interpreter) => peer_command(interpreter),
            Self::Venv(folder) => peer_command(install(folder, requirements)?),
        })
    }
}

/// `program`, with the threads that every contender has.
pub(super) fn peer_command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    // These two would force OpenBLAS onto kernels for another processor.
    command.env_remove("OPENBLAS_CORETYPE").env_remove("OPENBLAS_L2_SIZE");
    for name in ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMEXPR_NUM_THREADS"] {
        command.env(name, THREADS.to_string());
    }
    command
}

/// Returns the environment's interpreter.
fn install(venv: &Path, requirements: &Path) -> Result<PathBuf, Error> {
    let (interpreter, receipt) = (venv.join("bin/python"), venv.join("installed.txt"));
    let wanted = fs::read(requirements).map_err(Error::at(requirements))?;
    if fs::read(&receipt).ok().as_ref() != Some(&wanted) {
        complete(Command::new("python3").args(["-m", "venv"]).arg(venv))?;
        complete(
            Command::new(&interpreter)
                .args(["-m", "pip", "install", "--quiet", "-r"])
                .arg(requirements),
        )?;
        fs::write(&receipt, wanted).map_err(Error::at(&receipt))?;
    }
    Ok(interpreter)
}
