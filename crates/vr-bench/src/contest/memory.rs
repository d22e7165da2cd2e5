//! How much memory a fit takes, and how near its sweep comes to the memory's speed.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use serde::{Deserialize, Serialize};

use super::bench::Bench;
use super::error::Error;
use super::exchange::Task;
use super::ours::Attempt;
use super::{TOLERANCE, exchange, whole};

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Footprint {
    pub(super) matrix_bytes: usize,
    /// The resident peak of a process that loads the data and fits it. Known on Linux.
    pub(super) peak_bytes: Option<usize>,
    pub(super) sweep_seconds: Option<f64>,
    /// The matrix's bytes a second in a sweep, over the machine's bandwidth.
    pub(super) bandwidth_share: Option<f64>,
}

impl Footprint {
    /// `exported` holds the job of `attempt`.
    pub(super) fn measure(
        bench: &Bench<'_>,
        attempt: Attempt<'_>,
        exported: &Path,
    ) -> Result<Self, Error> {
        let matrix_bytes = attempt.data.matrix().size_in_bytes();
        let sweep_seconds = if bench.plan.sweeps { attempt.sweep_seconds()? } else { None };
        let peak_bytes = peak_bytes(bench, exported)?;
        let bandwidth_share = sweep_seconds
            .zip(bench.bandwidth)
            .map(|(seconds, bandwidth)| matrix_bytes as f64 / seconds / bandwidth);
        Ok(Self { matrix_bytes, peak_bytes, sweep_seconds, bandwidth_share })
    }
}

/// The peak of a new process that does the job in `exported`, if the plan has a probe.
pub(super) fn peak_bytes(bench: &Bench<'_>, exported: &Path) -> Result<Option<usize>, Error> {
    let Some((program, arguments)) = bench.plan.options.memory_probe.split_first() else {
        return Ok(None);
    };
    let output =
        Command::new(program).args(arguments).arg(exported).stderr(Stdio::inherit()).output();
    let output = output.map_err(Error::at(program.as_ref()))?;
    Ok(String::from_utf8_lossy(&output.stdout).trim().parse().ok())
}

/// Does the job that the benchmark left in `folder`, and returns this process's peak memory in
/// bytes. Only a new process has a peak that owes nothing to earlier work.
pub fn probe_memory(folder: &Path) -> Result<Option<usize>, Error> {
    let (data, Task { job, entrant, patience, .. }) = exchange::import(folder)?;
    let attempt = Attempt { patience, ..Attempt::new(&data, &job, entrant) };
    if job.kind.is_some() {
        whole::Ours::run(attempt)?;
    } else {
        attempt.run(TOLERANCE)?;
    }
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    Ok(line
        .and_then(|kibibytes| kibibytes.trim().parse::<usize>().ok())
        .map(|kibibytes| 1024 * kibibytes))
}
