//! The paper's experiments: data in, tuned runs, verdicts and a report out.
//!
//! [`FIGURES`] defines the experiments, a [`Trial`] is one run, and [`run`] does everything.

mod claims;
mod datasets;
mod error;
mod figures;
mod journal;
mod methods;
mod paper_set;
mod reference;
mod report;
mod scope;
mod study;
mod task;
mod trial;

use std::fs;
use std::path::PathBuf;

pub use self::datasets::Dataset;
pub use self::error::Error;
pub use self::figures::{FIGURES, Figure};
use self::journal::Journal;
pub use self::methods::Method;
pub use self::paper_set::PaperSet;
use self::paper_set::SCALED_COVTYPE;
pub use self::reference::{Optimum, optimum};
use self::report::Report;
pub use self::scope::Scope;
use self::study::{Panel, Subject};
pub use self::task::{LossKind, Task};
pub use self::trial::Trial;
pub use crate::racing::curve::{Point, TARGET};

/// What to replicate.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The folder for the report and the journal of finished runs.
    pub out: PathBuf,
    /// The folder with the paper's data sets. Adult is embedded, and the rest may be missing.
    pub data_dir: Option<PathBuf>,
    /// How much of each figure to run.
    pub scope: Scope,
    /// The figures to run, or none for all.
    pub figures: Vec<u8>,
    /// Whether a synthetic set of its shape stands in for a missing Sido0.
    pub synthetic: bool,
    /// Whether to forget the runs in the journal.
    pub fresh: bool,
}

/// Runs the experiments, writes the report, and returns its verdicts as text.
pub fn run(options: &Options, mut progress: impl FnMut(&str)) -> Result<String, Error> {
    let figures = chosen_figures(&options.figures)?;
    let mut subjects = Vec::new();
    for set in PaperSet::ALL {
        // Adult always loads, since it may stand in for Covtype.
        if set == PaperSet::Adult || figures.iter().any(|figure| figure.sets.contains(&set)) {
            match load(set, options)? {
                Some(data) => {
                    progress(&format!("{}: {}", data.name(), data.origin()));
                    data.warnings().iter().for_each(|text| progress(&format!("warning: {text}")));
                    subjects.push(Subject::new(data, options.scope));
                }
                None => progress(&format!("{set}: skipped, {}", skip_reason(set, options))),
            }
        }
    }

    let mut plan = Vec::new();
    for &figure in &figures {
        for subject in subjects_of(figure, &subjects) {
            // A synthetic set decides nothing, and is not worth a whole grid.
            let scope = if subject.data.is_synthetic() { Scope::Quick } else { options.scope };
            let tasks = figure.tasks(subject.data.set(), scope);
            plan.extend(tasks.into_iter().map(|task| (figure, subject, task)));
        }
    }
    // One set at a time, so that an interrupted run has finished the small ones.
    plan.sort_by_key(|(_, subject, _)| subject.data.set());
    fs::create_dir_all(&options.out).map_err(Error::at(&options.out))?;
    let mut journal = Journal::open(&options.out.join("journal.jsonl"), options.fresh)?;
    let (mut panels, mut uncertified) = (Vec::new(), Vec::new());
    for (done, &(figure, subject, task)) in plan.iter().enumerate() {
        let (number, name) = (figure.number, subject.data.name());
        progress(&format!("[{}/{}] figure {number}: {name}, {task}", done + 1, plan.len()));
        match subject.run_panel(figure, task, &mut journal) {
            Err(error @ Error::Uncertified { .. }) => {
                progress(&format!("left out: {error}"));
                uncertified.push((number, error.to_string()));
            }
            panel => panels.push(panel?),
        }
    }
    if options.scope == Scope::Full {
        lengthen_deciding_runs(&mut panels, &subjects, &mut journal, &mut progress)?;
    }
    panels.sort_by_key(|panel| panel.figure.number);

    let report = Report {
        options,
        figures: &figures,
        data: subjects.iter().map(|subject| &subject.data).collect(),
        findings: claims::judge(&panels),
        panels: &panels,
        uncertified,
    };
    report.write()?;
    Ok(report.summary())
}

/// Gives a longer budget to each run that was cut short where that may decide a verdict.
fn lengthen_deciding_runs(
    panels: &mut [Panel],
    subjects: &[Subject],
    journal: &mut Journal,
    progress: &mut impl FnMut(&str),
) -> Result<(), Error> {
    while let Some((index, method, steps)) = claims::deciding_run(panels) {
        let panel = &mut panels[index];
        progress(&format!("a longer budget for {method}: {}", panel.problem()));
        let subject = subjects.iter().find(|subject| subject.data.set() == panel.set);
        subject.expect("a panel's data is loaded").lengthen(panel, method, steps, journal)?;
    }
    Ok(())
}

fn chosen_figures(numbers: &[u8]) -> Result<Vec<&'static Figure>, Error> {
    if let Some(&unknown) = numbers.iter().find(|&&n| FIGURES.iter().all(|f| f.number != n)) {
        return Err(Error::UnknownFigure(unknown));
    }
    Ok(FIGURES.iter().filter(|f| numbers.is_empty() || numbers.contains(&f.number)).collect())
}

fn load(set: PaperSet, options: &Options) -> Result<Option<Dataset>, Error> {
    if let Some(folder) = &options.data_dir {
        // A mistyped folder must not pass for one that lacks every set.
        fs::read_dir(folder).map_err(Error::at(folder))?;
        if let Some(path) = set.find_in(folder) {
            let data = Dataset::read(set, &path)?;
            data.check_shape(&path)?;
            return Ok(Some(data));
        }
    }
    match set {
        PaperSet::Adult => Dataset::embedded_adult().map(Some),
        PaperSet::Sido0 if options.synthetic => Dataset::synthetic_sido0().map(Some),
        _ => Ok(None),
    }
}

fn skip_reason(set: PaperSet, options: &Options) -> String {
    match options.data_dir {
        Some(_) if set == PaperSet::Covtype => {
            format!("the data folder has no {SCALED_COVTYPE}, nor the author's {}", set.file_name())
        }
        Some(_) => format!("the data folder has no {}", set.file_name()),
        None => format!("it needs --data-dir with {}", set.file_name()),
    }
}

fn subjects_of<'a>(figure: &Figure, subjects: &'a [Subject]) -> Vec<&'a Subject> {
    let among = |sets: &[PaperSet]| -> Vec<_> {
        subjects.iter().filter(|subject| sets.contains(&subject.data.set())).collect()
    };
    let found = among(figure.sets);
    if found.is_empty() && figure.accepts_stand_in() { among(&[PaperSet::Adult]) } else { found }
}
