//! The two ends of a fit on Dask: a partition's answers, and the coordinator that asks.

use std::cell::RefCell;
use std::ops::ControlFlow;

use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use vr_core::{ColumnPenalty, ColumnWise, ElasticNet, Loss, Penalty, Rows};
use vr_losses::{Logistic, Squared};
use vr_solvers::sharded::{self, Cluster, Plan};
use vr_solvers::{Control, Problem, SolveError};

use crate::arrays::{Matrix, Vector, optional_slice, with_view};
use crate::errors::invalid;
use crate::settings::{Settings, outcome, print_check};
use crate::threads;

fn loss(settings: &Settings) -> &'static dyn Loss {
    if settings.logistic { &Logistic } else { &Squared }
}

fn penalty(settings: &Settings, n_cols: usize) -> PyResult<Box<dyn Penalty>> {
    if !settings.positive {
        return Ok(Box::new(ElasticNet::new(settings.l1, settings.l2).map_err(invalid)?));
    }
    let (column, (lower, upper)) =
        (ColumnPenalty::new(settings.l1, settings.l2), settings.bounds());
    let column = column.and_then(|column| column.with_bounds(lower, upper)).map_err(invalid)?;
    Ok(Box::new(ColumnWise::new(vec![column; n_cols])))
}

/// One partition's answer to a question of [`coordinate`]. A classifier's targets are ±1.
#[pyfunction]
pub(crate) fn answer<'py>(
    matrix: Matrix<'py>,
    targets: Vector<'py>,
    sample_weights: Option<Vector<'py>>,
    settings: Settings,
    index: u64,
    question: Vector<'py>,
) -> PyResult<Bound<'py, PyArray1<f64>>> {
    let (py, matrix, targets) = (targets.py(), matrix.slices()?, targets.as_slice()?);
    let (sample_weights, question) = (optional_slice(&sample_weights)?, question.as_slice()?);
    // Dask gives each task one thread.
    let answer = threads::run(py, 1, |_| {
        let answer = with_view!(matrix, |view| {
            let penalty = penalty(&settings, view.n_cols())?;
            Problem::new(view, targets, loss(&settings), &*penalty)
                .and_then(|shard| match sample_weights {
                    Some(weights) => shard.with_sample_weights(weights),
                    None => Ok(shard),
                })
                .and_then(|shard| {
                    sharded::answer(shard.with_intercept(settings.intercept), index, question)
                })
        });
        match answer {
            Err(SolveError::NoRows | SolveError::NoWeight) => Ok(Vec::new()),
            answer => answer.map_err(invalid),
        }
    })?;
    Ok(answer.into_pyarray(py))
}

/// A Python function as the cluster. Its first exception ends the fit.
struct Callback<'a> {
    ask: &'a Py<PyAny>,
    failure: RefCell<Option<PyErr>>,
}

impl Cluster for Callback<'_> {
    fn ask(&self, question: &[f64], groups: usize) -> Option<Vec<Vec<f64>>> {
        let sums = Python::attach(|py| {
            let sums = self.ask.bind(py).call1((PyArray1::from_slice(py, question), groups))?;
            sums.extract::<Vec<Vector<'_>>>()?
                .iter()
                .map(|sum| Ok(sum.as_slice()?.to_vec()))
                .collect()
        });
        Result::map_err(sums, |error| self.failure.replace(Some(error))).ok()
    }
}

/// Fits through `ask(question, groups)`, on the calling thread, where Ctrl-C reaches `ask`.
#[pyfunction]
pub(crate) fn coordinate(
    py: Python<'_>,
    ask: Py<PyAny>,
    n_cols: usize,
    settings: Settings,
    start: Option<(Vec<f64>, f64)>,
) -> PyResult<Bound<'_, PyDict>> {
    let solution = py.detach(|| {
        let cluster = Callback { ask: &ask, failure: RefCell::new(None) };
        let (loss, penalty) = (loss(&settings), &*penalty(&settings, n_cols)?);
        let (intercept, allow_newton) = (settings.intercept, settings.solver == "auto");
        let control = Control::new().tolerance(settings.tolerance).max_passes(settings.max_passes);
        let mut control = control.seed(settings.seed).threads(1).observer(|check, _| {
            if settings.verbose {
                print_check("rounds", check);
            }
            ControlFlow::Continue(())
        });
        if let Some((weights, intercept)) = &start {
            control = control.warm_start(weights, *intercept);
        }
        let plan = Plan { loss, penalty, n_cols, intercept, allow_newton };
        let solution = sharded::solve(&cluster, plan, control);
        cluster.failure.take().map_or_else(|| solution.map_err(invalid), Err)
    })?;
    let (weights, intercept, report) = solution.into_parts();
    outcome(py, (vec![weights], vec![intercept]), &report, report.separating_column())
}
