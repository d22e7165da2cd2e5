//! This build against another commit's, in alternating fits that share the machine's noise.
//!
//! Both run as fit servers, so that neither profits from the state of this process's allocator.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use serde::{Deserialize, Serialize};

use super::error::Error;
use super::ours::Answer;
use super::process::Server;
use super::search::Goal;
use crate::median;

/// Pairs are run until there are this many, or until this many seconds are spent.
const PAIRS: usize = 25;
const PAIR_SECONDS: f64 = 2.0;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Paired {
    pub(super) problem: String,
    /// Each at its own loosest sufficient tolerance.
    pub(super) to_target: Comparison,
    /// At the default tolerance.
    pub(super) certified: Comparison,
}

/// Each array has this build first, and then the other.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Comparison {
    pub(super) seconds: [f64; 2],
    pub(super) passes: [Option<f64>; 2],
    /// The time of a build that did not get there is only a lower bound.
    pub(super) arrived: [bool; 2],
    pub(super) pairs: usize,
    /// The median, over the pairs, of the other build's time over this one's.
    pub(super) speedup: f64,
}

impl Paired {
    /// `commands` start the two fit servers, and `exported` holds the job.
    pub(super) fn run(
        problem: String,
        commands: [&[OsString]; 2],
        exported: &Path,
        goal: Goal<'_>,
    ) -> Result<Self, Error> {
        let mut servers = [start(commands[0], exported)?, start(commands[1], exported)?];
        let mut fit = |side: usize, tolerance: f64| servers[side].ask::<Answer>(tolerance);
        let ours = goal.search(|tolerance| fit(0, tolerance))?;
        let theirs = goal.search(|tolerance| fit(1, tolerance))?;
        let both = [&ours, &theirs];
        let mut seconds = |side, tolerance| Ok(fit(side, tolerance)?.seconds);
        let to_target = Comparison::run(
            both.map(|search| search.arrival.as_ref().unwrap_or(&search.proof)),
            both.map(|search| search.arrival.is_some()),
            &mut seconds,
        )?;
        let certified = Comparison::run(
            both.map(|search| &search.proof),
            both.map(|search| search.proof.converged),
            &mut seconds,
        )?;
        Ok(Self { problem, to_target, certified })
    }
}

fn start(command: &[OsString], exported: &Path) -> Result<Server, Error> {
    let missing = || Error::Measurement("the fit server has no command".into());
    let (program, arguments) = command.split_first().ok_or_else(missing)?;
    let epitaph = format!("{} ended, with the message above", program.display());
    Server::start(Command::new(program).args(arguments).arg(exported), epitaph)
}

impl Comparison {
    /// Repeats the fits `first`. `seconds` times one side at a tolerance.
    fn run(
        first: [&Answer; 2],
        arrived: [bool; 2],
        mut seconds: impl FnMut(usize, f64) -> Result<f64, Error>,
    ) -> Result<Self, Error> {
        let mut pairs = vec![first.map(|answer| answer.seconds)];
        while pairs.len() < PAIRS && pairs.iter().flatten().sum::<f64>() < PAIR_SECONDS {
            // Each goes first in turn, since the second finds the cache and the clock changed.
            let leader = pairs.len() % 2;
            let mut pair = [0.0; 2];
            for side in [leader, 1 - leader] {
                pair[side] = seconds(side, first[side].tolerance)?;
            }
            pairs.push(pair);
        }
        Ok(Self {
            seconds: [0, 1].map(|side| median(pairs.iter().map(|pair| pair[side]))),
            passes: first.map(|answer| answer.passes),
            arrived,
            pairs: pairs.len(),
            speedup: median(pairs.iter().map(|[ours, theirs]| theirs / ours)),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_builds_take_turns_at_their_own_tolerances_and_a_burst_of_noise_cancels() {
        let answer = |tolerance, seconds| Answer { tolerance, seconds, ..Answer::default() };
        let mut calls = Vec::new();
        let fit = |side: usize, tolerance| {
            calls.push((side, tolerance));
            Ok([0.125, 0.25][side] * if calls.len() > 2 { 4.0 } else { 1.0 })
        };
        let first = [&answer(0.1, 0.125), &answer(0.3, 0.25)];
        let comparison = Comparison::run(first, [true; 2], fit).unwrap();
        assert_eq!((comparison.speedup, comparison.pairs), (2.0, 3));
        assert_eq!(calls, [(1, 0.3), (0, 0.1), (0, 0.1), (1, 0.3)]);
    }
}
