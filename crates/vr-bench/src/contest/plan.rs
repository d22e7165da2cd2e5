//! What a run is asked to measure.

use std::ffi::OsString;
use std::path::PathBuf;

use super::catalogue::Case;
use super::error::Error;
use super::ours::PATIENCE;
use super::peers::Python;
use super::suites::{Listing, Measure, SUITES, Suite};

/// What to measure.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The folder with the data sets. A problem whose file it lacks is skipped.
    pub data_dir: PathBuf,
    /// The folder for the results.
    pub out: PathBuf,
    /// The suites to run, or none for all.
    pub suites: Vec<Suite>,
    /// Only the problems whose name has all the words of one of these, or none for all.
    pub filters: Vec<String>,
    /// The peers' interpreter, or `None` to run only our side.
    pub python: Option<Python>,
    /// The folder `benches/peers`.
    pub scripts: PathBuf,
    /// A command that prints [`probe_memory`](super::probe_memory) of its last argument, or nothing
    /// to go without.
    pub memory_probe: Vec<OsString>,
}

/// [`Options`], and the rest of what `cargo xtask bench` can ask for.
#[doc(hidden)]
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    pub options: Options,
    /// Names from [`Plan::suite_names`], or none for all but the blind ones.
    pub suites: Vec<String>,
    pub mode: Mode,
    /// Where to keep parsed data, optima and builds of other commits.
    pub cache: PathBuf,
    /// The interpreter of the peers that need NumPy 1, or `None` to go without them.
    pub numpy1: Option<Python>,
    /// The seconds after which a fit of ours is cancelled.
    pub patience: f64,
    /// Whether to measure the sweep and the machine's bandwidth.
    pub sweeps: bool,
    /// Whether to run only the peer that is expected to win.
    pub favourite_only: bool,
    /// Whether to keep the problems that an earlier run finished in the same folder.
    pub resume: bool,
    /// Whether to keep the peers' times from an earlier run in the same folder.
    pub reuse_peers: bool,
}

/// What to do with each problem.
#[doc(hidden)]
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Mode {
    /// What its suite measures.
    Contest,
    /// Load the data and give its shape.
    List,
    /// One fit at the default tolerance, and perhaps its every check.
    Once { trace: bool },
    /// Alternate between a build of `commit` in `repository` and `server`, a command that runs
    /// [`serve_fits`](super::serve_fits) on its last argument.
    Paired { repository: PathBuf, commit: String, server: Vec<OsString> },
}

impl Plan {
    /// Does what `options` say, and no more.
    pub fn new(options: Options) -> Self {
        let suites = if options.suites.is_empty() { &Suite::ALL[..] } else { &options.suites };
        Self {
            suites: suites.iter().map(|suite| suite.name().to_owned()).collect(),
            mode: Mode::Contest,
            cache: options.out.join("cache"),
            numpy1: None,
            patience: PATIENCE,
            sweeps: true,
            favourite_only: false,
            resume: false,
            reuse_peers: false,
            options,
        }
    }

    /// Every suite, in the order that they run.
    pub fn suite_names() -> impl Iterator<Item = &'static str> {
        SUITES.iter().map(|suite| suite.name)
    }

    pub(super) fn problems(&self) -> Result<Vec<(&'static Listing, Case)>, Error> {
        let filters = &self.options.filters;
        let is_wanted = |case: &Case| {
            let name = case.to_string();
            let matches = |words: &String| words.split_whitespace().all(|word| name.contains(word));
            filters.is_empty() || filters.iter().any(matches)
        };
        let problems: Vec<_> = SUITES
            .iter()
            .filter(|suite| self.runs(suite))
            .flat_map(|suite| (suite.cases)().into_iter().map(move |case| (suite, case)))
            .filter(|(_, case)| is_wanted(case))
            .collect();
        if problems.is_empty() {
            let message = format!("no problem of these suites matches {filters:?}");
            return Err(Error::Measurement(message));
        }
        Ok(problems)
    }

    fn runs(&self, suite: &Listing) -> bool {
        if !self.suites.is_empty() {
            return self.suites.iter().any(|name| name == suite.name);
        }
        // In the other modes, this suite would only repeat the main problems.
        let repeats = suite.measure == Measure::Robustness && !matches!(self.mode, Mode::Contest);
        let lacks_server =
            suite.measure == Measure::Whole && matches!(self.mode, Mode::Paired { .. });
        !suite.is_blind && !repeats && !lacks_server
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn suites_run(plan: &Plan) -> HashSet<&'static str> {
        plan.problems().unwrap().iter().map(|(suite, _)| suite.name).collect()
    }

    #[test]
    fn each_suite_of_the_options_has_its_problems() {
        for suite in Suite::ALL {
            let plan = Plan::new(Options { suites: vec![suite], ..Options::default() });
            assert_eq!(suites_run(&plan), [suite.name()].into());
        }
    }

    #[test]
    fn the_blind_suite_runs_only_when_named() {
        let mut plan = Plan::new(Options { filters: vec!["imdb".into()], ..Options::default() });
        plan.suites.clear();
        assert_eq!(suites_run(&plan), ["second", "whole-jobs"].into());
        plan.suites.push("blind".into());
        assert_eq!(suites_run(&plan), ["blind"].into());
    }

    /// Results are saved by name.
    #[test]
    fn no_two_problems_of_a_suite_share_a_name() {
        for suite in &SUITES {
            let cases = (suite.cases)();
            let names: HashSet<_> = cases.iter().map(Case::to_string).collect();
            assert_eq!(names.len(), cases.len(), "{}", suite.name);
        }
    }
}
