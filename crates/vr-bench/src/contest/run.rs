//! A run: each problem of a plan in turn.

use std::fs;

use super::bench::Bench;
use super::catalogue::Case;
use super::error::Error;
use super::paired::Paired;
use super::plan::{Mode, Plan};
use super::race::Race;
use super::report::{self, Results};
use super::robustness::Robustness;
use super::scaling::Scaling;
use super::suites::{Listing, Measure};
use super::whole::{self, WholeJob};
use super::{TOLERANCE, exchange, once};

/// What a finished benchmark has to say.
#[derive(Clone, Debug)]
pub struct Summary {
    /// The tables, as Markdown.
    pub tables: String,
    /// How many problems could not be measured.
    pub failures: usize,
}

impl Plan {
    /// Runs the suites. A mode that makes tables writes them after each problem.
    pub fn run(&self, mut progress: impl FnMut(&str)) -> Result<Summary, Error> {
        // A mistyped folder must not pass for one that lacks every set.
        fs::read_dir(&self.options.data_dir).map_err(Error::at(&self.options.data_dir))?;
        let problems = self.problems()?;
        let has_races = problems.iter().any(|(suite, _)| matches!(suite.measure, Measure::Race(_)));
        let bench = Bench::start(self, has_races)?;
        let has_tables = matches!(self.mode, Mode::Contest | Mode::Paired { .. });

        let mut results = Results::new(self, bench.bandwidth);
        for (done, (suite, case)) in problems.iter().enumerate() {
            let news = bench.measure(suite, case, &mut results).unwrap_or_else(|error| {
                results.failures.push(format!("{case}: {error}"));
                format!("failed: {error}")
            });
            progress(&format!("[{}/{}] {}: {case}: {news}", done + 1, problems.len(), suite.name));
            if has_tables {
                results.write(&self.options.out)?;
            }
        }
        let tables = if has_tables { results.markdown() } else { String::new() };
        Ok(Summary { tables, failures: results.failures.len() })
    }
}

impl Bench<'_> {
    /// Adds to `results`, and says in a line what it found.
    fn measure(
        &self,
        suite: &'static Listing,
        case: &Case,
        results: &mut Results,
    ) -> Result<String, Error> {
        let Some(data) = case.source.load(&self.plan.options.data_dir, &self.cache)? else {
            results.skipped.push(case.to_string());
            return Ok(format!("skipped, the data folder has no {}", case.source));
        };
        let data = &data.prepare(case.rows, case.form, case.loss)?;
        let (job, resume) = (case.job(), self.plan.resume);
        let attempt = self.attempt(data, &job, suite.entrant());
        let key = (suite.name, case.to_string());
        Ok(match (&self.plan.mode, suite.measure) {
            (Mode::List, _) => {
                let matrix = data.matrix();
                format!("{} × {}, {} stored", matrix.n_rows(), matrix.n_cols(), matrix.n_stored())
            }
            (Mode::Once { .. }, Measure::Whole) => whole::once(self, case, attempt)?,
            (Mode::Paired { .. }, Measure::Whole) => {
                return Err(Error::Measurement("whole jobs cannot be paired with a commit".into()));
            }
            (Mode::Contest, Measure::Whole) => {
                let key = (key, self.plan.options.python.is_some(), self.plan.favourite_only);
                let job = self.saved.keep(key, resume, || WholeJob::run(self, case, attempt))?;
                results.contest(suite).whole_jobs.push_mut(job).news()
            }
            (Mode::Once { trace }, _) => {
                let optima = self.known_reference(case, data).unwrap_or_default().objectives;
                let (answer, goal) = (attempt.run(TOLERANCE)?, case.goal(&optima));
                goal.check("our answer", answer.error(&optima))?;
                once::describe(&answer, goal, *trace)
            }
            (Mode::Paired { server, .. }, _) => {
                let paired = self.saved.keep((key, &self.baseline), resume, || {
                    let optima = self.reference(case, data)?.objectives;
                    let exported = exchange::export(attempt, &self.plan.options.out)?;
                    let commands = [server.as_slice(), &self.baseline];
                    Paired::run(case.to_string(), commands, exported.path(), case.goal(&optima))
                })?;
                report::paired_news(results.contest(suite).paired.push_mut(paired))
            }
            (Mode::Contest, Measure::Robustness) => {
                let row = self.saved.keep(key, resume, || Robustness::run(case, attempt))?;
                let row = results.robustness.push_mut(row);
                format!("{} of {} seeds certified", row.certified, row.seeds)
            }
            (Mode::Contest, Measure::Scaling) => {
                let row = self.saved.keep(key, resume, || Scaling::run(self, case, attempt))?;
                let row = results.scaling.push_mut(row);
                format!("{:.1} passes in {:.2} s", row.passes, row.seconds)
            }
            (Mode::Contest, Measure::Race(_)) => {
                let key = (key, self.peers.is_some(), self.plan.favourite_only);
                let race = self.saved.keep(key, resume, || Race::run(self, case, attempt))?;
                report::race_news(results.contest(suite).races.push_mut(race))
            }
        })
    }
}
