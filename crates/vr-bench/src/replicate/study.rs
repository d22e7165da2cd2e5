//! Runs the panels of the figures, sharing runs between them through the journal.

use super::datasets::Dataset;
use super::error::Error;
use super::figures::{EASY_STEPS, Figure};
use super::journal::Journal;
use super::methods::Method;
use super::paper_set::PaperSet;
use super::reference::{self, Optimum};
use super::scope::Scope;
use super::task::{LossKind, Task};
use super::trial::Trial;
use crate::racing::curve::{Curve, Point, TARGET};
use crate::racing::runs::Runs;
use crate::racing::tuning::{self, Runner, SEEDS, TUNING_SEED};

/// How far rounding may put a solver's objective below the reference's.
const ROUNDING: f64 = 2e-12;
/// What multiplies the budget of a run that may decide a verdict.
pub(super) const LENGTHENING: f64 = 4.0;

/// The methods of one figure on one problem.
#[derive(Debug)]
pub(super) struct Panel {
    pub(super) figure: &'static Figure,
    pub(super) set: PaperSet,
    pub(super) data_name: String,
    pub(super) synthetic: bool,
    pub(super) task: Task,
    pub(super) optimum: Optimum,
    pub(super) entries: Vec<Entry>,
}

/// One method's runs in a panel.
#[derive(Debug)]
pub(super) struct Entry {
    pub(super) method: Method,
    pub(super) tuned: Runs,
    pub(super) paper: Option<Runs>,
    pub(super) sweep: Vec<Runs>,
    /// Every step that was tried on the tuning seed, as far as it ran.
    pub(super) trials: Vec<Runs>,
    /// Which of the runs have had the longer budget.
    pub(super) lengthened: Vec<Steps>,
}

/// Which step each method takes in a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Steps {
    Tuned,
    Paper,
}

impl Entry {
    pub(super) fn runs(&self, steps: Steps) -> Option<&Runs> {
        match steps {
            Steps::Tuned => Some(&self.tuned),
            Steps::Paper => self.paper.as_ref(),
        }
    }
}

impl Panel {
    pub(super) fn entry(&self, method: Method) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.method == method)
    }

    /// All the objectives that the paper's figure has for this data set.
    pub(super) fn grid(&self) -> Vec<Task> {
        self.figure.tasks(self.set, Scope::Full)
    }

    pub(super) fn problem(&self) -> String {
        format!("{}, {}", self.data_name, self.task)
    }

    pub(super) fn file_stem(&self) -> String {
        let data = self.data_name.replace(' ', "-");
        format!("figure-{:02}-{data}-{}", self.figure.number, self.task.slug()).to_lowercase()
    }
}

/// A data set in the form for each loss.
pub(super) struct Subject {
    pub(super) data: Dataset,
    logistic: Form,
    squared: Form,
    budget: f64,
}

/// Prepared data, with what identifies work on it in the journal.
struct Form {
    data: Dataset,
    digest: u64,
    sample: Dataset,
}

impl Form {
    fn new(data: Dataset) -> Self {
        Self { digest: data.digest(), sample: data.head(100), data }
    }

    fn key(&self, task: Task) -> String {
        format!("{} {:016x} {}", self.data.set(), self.digest, task.slug())
    }

    /// The result of a tiny run. When a change to a solver moves it, that solver's old runs in the
    /// journal no longer count.
    fn signature(&self, task: Task, method: Method) -> Result<String, Error> {
        let points =
            Trial::new(&self.sample, task, method, method.first_step(task.loss)).epochs(3)?;
        Ok(format!("{:.9e}", points.iter().map(|point| point.objective).sum::<f64>()))
    }
}

impl Subject {
    pub(super) fn new(data: Dataset, scope: Scope) -> Self {
        Self {
            logistic: Form::new(data.prepared_for(LossKind::Logistic)),
            squared: Form::new(data.prepared_for(LossKind::Squared)),
            budget: data.set().budget(scope),
            data,
        }
    }

    fn form(&self, task: Task) -> &Form {
        match task.loss {
            LossKind::Logistic => &self.logistic,
            LossKind::Squared => &self.squared,
        }
    }

    pub(super) fn run_panel(
        &self,
        figure: &'static Figure,
        task: Task,
        journal: &mut Journal,
    ) -> Result<Panel, Error> {
        let form = self.form(task);
        let optimum = match journal.get(&form.key(task)) {
            Some(known) => known,
            None => {
                let optimum = reference::optimum(&form.data, task)?;
                journal.put(form.key(task), optimum)?;
                optimum
            }
        };
        let mut entries = Vec::new();
        for &method in figure.methods {
            entries.push(self.runner(task, method, optimum, journal)?.entry(figure.sweep)?);
        }
        Ok(Panel {
            figure,
            set: self.data.set(),
            data_name: self.data.name(),
            synthetic: self.data.is_synthetic(),
            task,
            optimum,
            entries,
        })
    }

    /// Runs `method` again with the longer budget. A longer run may want another step.
    pub(super) fn lengthen(
        &self,
        panel: &mut Panel,
        method: Method,
        steps: Steps,
        journal: &mut Journal,
    ) -> Result<(), Error> {
        let mut runner = self.runner(panel.task, method, panel.optimum, journal)?;
        runner.budget *= LENGTHENING;
        for entry in panel.entries.iter_mut().filter(|entry| entry.method == method) {
            match steps {
                Steps::Tuned => (entry.tuned, entry.trials) = runner.tuned(entry.tuned.step)?,
                Steps::Paper => entry.paper = runner.at_paper_step()?,
            }
            entry.lengthened.push(steps);
        }
        Ok(())
    }

    fn runner<'a>(
        &'a self,
        task: Task,
        method: Method,
        optimum: Optimum,
        journal: &'a mut Journal,
    ) -> Result<JournalRunner<'a>, Error> {
        let form = self.form(task);
        let key = format!("{} {} {}", form.key(task), method.slug(), form.signature(task, method)?);
        let budget = self.budget;
        Ok(JournalRunner { data: &form.data, task, method, optimum, budget, key, journal })
    }
}

struct JournalRunner<'a> {
    data: &'a Dataset,
    task: Task,
    method: Method,
    optimum: Optimum,
    budget: f64,
    key: String,
    journal: &'a mut Journal,
}

impl JournalRunner<'_> {
    fn entry(&mut self, sweep: &[f64]) -> Result<Entry, Error> {
        let sweep = sweep.iter().map(|&step| self.swept(step)).collect::<Result<_, _>>()?;
        let (tuned, trials) = self.tuned(self.method.first_step(self.task.loss))?;
        let paper = self.at_paper_step()?;
        Ok(Entry { method: self.method, tuned, paper, sweep, trials, lengthened: Vec::new() })
    }

    /// Steps that are only drawn run on one seed.
    fn swept(&mut self, step: f64) -> Result<Runs, Error> {
        if EASY_STEPS.contains(&step) {
            return self.score(step, SEEDS);
        }
        Ok(Runs { step, curves: vec![self.finish(step, TUNING_SEED)?] })
    }

    fn tuned(&mut self, start: f64) -> Result<(Runs, Vec<Runs>), Error> {
        let (step, trials) = tuning::tune(self, start)?;
        Ok((self.score(step, SEEDS)?, trials))
    }

    fn at_paper_step(&mut self) -> Result<Option<Runs>, Error> {
        self.method.paper_step(self.task.loss).map(|step| self.score(step, SEEDS)).transpose()
    }
}

impl Runner for JournalRunner<'_> {
    type Error = Error;

    fn budget(&self) -> f64 {
        self.budget
    }

    fn run(&mut self, step: f64, seed: u64, stop: &dyn Fn(&Curve) -> bool) -> Result<Curve, Error> {
        let key = format!("{} step {step} seed {seed}", self.key);
        let optimum = self.optimum.value;
        let mut curve = Curve { seed, optimum, target: TARGET, points: Vec::new() };
        // Replaying `stop` makes the result the same whichever figure ran first.
        for point in self.journal.get::<Vec<Point>>(&key).unwrap_or_default() {
            curve.points.push(point);
            if stop(&curve) {
                return Ok(curve);
            }
        }

        let trial = Trial::new(self.data, self.task, self.method, step).seed(seed);
        curve.points = trial.until(|points| stop(&Curve { points: points.to_vec(), ..curve }))?;
        let excess = curve.points.iter().map(|p| optimum - p.objective).fold(0.0, f64::max);
        if excess > ROUNDING {
            return Err(Error::BelowOptimum { run: key, excess });
        }
        self.journal.put(key, &curve.points)?;
        Ok(curve)
    }
}
