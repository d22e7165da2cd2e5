//! Fits and paths on one machine.

use std::ops::ControlFlow;

use numpy::{PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use rayon::prelude::*;
use vr_models::{
    Classes, Error, Estimator, Fit, Grid, LabelScale, Model, Targets, TrainingSet, Weights,
};

use crate::arrays::{Matrix, Vector, optional_slice, with_view};
use crate::errors::{invalid, of_model};
use crate::outcome::{outcome, print_check};
use crate::settings::Settings;
use crate::threads::{self, Interrupt};

/// `vrsgd._records.Job`.
#[derive(FromPyObject)]
pub(crate) struct Job<'py> {
    pub(crate) settings: Settings,
    /// A classifier's are the numbers of its classes, from 0.
    targets: PyReadonlyArray2<'py, f64>,
    sample_weights: Option<Vector<'py>>,
    offsets: Option<Vector<'py>>,
    start: Option<Start<'py>>,
    grid: Option<Strengths>,
}

/// A row of weights and an intercept for each score.
#[derive(FromPyObject)]
pub(crate) struct Start<'py>(PyReadonlyArray2<'py, f64>, Vector<'py>);

impl Start<'_> {
    pub(crate) fn coefficients(&self) -> PyResult<(Vec<Vec<f64>>, Vec<f64>)> {
        let weights = self.0.as_array().rows().into_iter().map(|row| row.to_vec()).collect();
        Ok((weights, self.1.as_slice()?.to_vec()))
    }
}

/// `vrsgd._records.Grid`.
#[derive(FromPyObject)]
struct Strengths {
    l1_ratio: f64,
    values: Option<Vec<f64>>,
    points: usize,
    min_ratio: Option<f64>,
}

impl Strengths {
    fn grid(&self) -> Grid {
        let grid = Grid::elastic_net(self.l1_ratio).points(self.points);
        let grid = self.min_ratio.into_iter().fold(grid, Grid::min_ratio);
        self.values.clone().into_iter().fold(grid, Grid::values)
    }
}

/// A [`Job`] that may run without the GIL.
pub(crate) struct Task<'a> {
    estimator: Estimator,
    pub(crate) targets: Targets<'a>,
    pub(crate) sample_weights: Option<&'a [f64]>,
    offsets: Option<&'a [f64]>,
    pub(crate) grid: Option<Grid>,
    verbose: bool,
}

impl Job<'_> {
    pub(crate) fn n_targets(&self) -> usize {
        self.targets.shape()[1]
    }

    pub(crate) fn task(&self) -> PyResult<Task<'_>> {
        let mut estimator = self.settings.estimator()?;
        if let Some(start) = &self.start {
            let (loss, (weights, intercepts)) = (self.settings.loss.kind()?, start.coefficients()?);
            let numbers = (0..weights.len().max(2)).map(|class| class as f64);
            let classes = loss.is_classifier().then(|| Classes::Numeric(numbers.collect()));
            let model = Model::new(loss, classes, &weights, &intercepts).map_err(of_model)?;
            estimator = estimator.warm_start(model);
        }
        if !self.targets.is_c_contiguous() {
            return Err(invalid("y is not in C order"));
        }
        Ok(Task {
            estimator,
            targets: Targets::Many(self.targets.as_slice()?, self.n_targets()),
            sample_weights: optional_slice(&self.sample_weights)?,
            offsets: optional_slice(&self.offsets)?,
            grid: self.grid.as_ref().map(Strengths::grid),
            verbose: self.settings.verbose,
        })
    }
}

impl<'a> Task<'a> {
    /// The set with the job's sample weights and offsets.
    pub(crate) fn completed<'s>(&'s self, set: TrainingSet<'s>) -> Result<TrainingSet<'s>, Error> {
        let set =
            self.sample_weights.into_iter().try_fold(set, TrainingSet::with_sample_weights)?;
        self.offsets.into_iter().try_fold(set, TrainingSet::with_offsets)
    }

    /// The estimator, which prints its checks on request and stops at an interrupt.
    pub(crate) fn watched(&self, interrupt: Interrupt) -> Estimator {
        let verbose = self.verbose;
        self.estimator.clone().observer(move |progress| {
            if verbose {
                print_check("passes", &progress.check);
            }
            if interrupt.is_set() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    }

    fn run(&self, set: TrainingSet<'a>, interrupt: Interrupt) -> Result<Vec<Fit>, Error> {
        let (set, estimator) = (self.completed(set)?, self.watched(interrupt));
        match &self.grid {
            Some(grid) => estimator.path(&set, grid),
            None => estimator.fit(&set).map(|fit| vec![fit]),
        }
    }
}

/// What the job's labels multiply the default `l2` by.
#[pyfunction]
pub(crate) fn l2_factor(job: Job<'_>, has_intercept: bool) -> PyResult<f64> {
    let (loss, task) = (job.settings.loss.kind()?, job.task()?);
    let labels =
        LabelScale::of(loss, has_intercept, task.targets, task.sample_weights, task.offsets);
    Ok(labels.map_or(1.0, |labels| labels.l2_factor))
}

/// Runs the jobs in parallel on one matrix. Each gives one outcome, or one for each of its strengths.
#[pyfunction]
pub(crate) fn fit<'py>(
    py: Python<'py>,
    matrix: Matrix<'py>,
    jobs: Vec<Job<'py>>,
    threads: usize,
) -> PyResult<Vec<Vec<Bound<'py, PyTuple>>>> {
    let (matrix, tasks) = (matrix.slices()?, jobs.iter().map(Job::task));
    let tasks = tasks.collect::<PyResult<Vec<_>>>()?;
    let paths = threads::run(py, threads, |interrupt| {
        with_view!(matrix, |view| {
            run_all(&tasks, &|k| TrainingSet::new(view, tasks[k].targets), &interrupt)
        })
    })?;
    let outcome_of = |fit: Fit| {
        let (model, strength) = (fit.model(), fit.strength());
        let weights = model.weights().iter().map(Weights::to_vec).collect();
        let coefficients = (weights, model.intercepts().to_vec());
        outcome(
            py,
            coefficients,
            (strength.l1, strength.l2),
            fit.separating_column(),
            fit.reports(),
        )
    };
    paths.into_iter().map(|fits| fits.into_iter().map(outcome_of).collect()).collect()
}

fn run_all<'a>(
    tasks: &[Task<'a>],
    set_of: &(dyn Fn(usize) -> Result<TrainingSet<'a>, Error> + Sync),
    interrupt: &Interrupt,
) -> PyResult<Vec<Vec<Fit>>> {
    let run = |k: usize| tasks[k].run(set_of(k)?, interrupt.clone());
    let results: Vec<_> = (0..tasks.len()).into_par_iter().with_max_len(1).map(run).collect();
    // The first error in the jobs' order, whichever thread met one first.
    results.into_iter().map(|result| result.map_err(of_model)).collect()
}
