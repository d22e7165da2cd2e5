//! The two ends of a fit on Dask: a partition's answers, and the coordinator that asks.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use vr_core::{ColumnPenalty, ColumnWise, ElasticNet, Loss, Penalty, Rows};
use vr_solvers::sharded::{self, Cluster, Memory, Plan};
use vr_solvers::{Control, Problem, SolveError};

use crate::arrays::{Matrix, Vector, optional_slice, with_view};
use crate::errors::{invalid, of_model};
use crate::fit::Start;
use crate::outcome::{outcome, print_check};
use crate::settings::Settings;
use crate::threads;

/// Calls `work` with what the coordinator and the partitions all make of `settings`.
fn with_plan<R>(
    settings: &Settings,
    n_cols: usize,
    work: impl FnOnce(Plan<'_>) -> PyResult<R>,
) -> PyResult<R> {
    let kind = settings.loss.kind()?;
    let loss = kind.smooth_loss().map_err(of_model)?;
    let loss: &dyn Loss = &*loss
        .ok_or_else(|| invalid(format!("Dask needs a smooth loss, and '{kind}' has a kink")))?;
    let penalty = &*penalty(settings, n_cols)?;
    let (intercept, allow_newton) = (settings.intercept, settings.solver == "auto");
    work(Plan { loss, penalty, n_cols, intercept, allow_newton })
}

fn penalty(settings: &Settings, n_cols: usize) -> PyResult<Box<dyn Penalty>> {
    let Settings { l1, l2, penalty_factors, bounds, .. } = settings;
    if penalty_factors.is_none() && bounds[..] == [(f64::NEG_INFINITY, f64::INFINITY)] {
        return Ok(Box::new(ElasticNet::new(*l1, *l2).map_err(invalid)?));
    }
    if penalty_factors.as_ref().is_some_and(|factors| factors.len() != n_cols)
        || ![1, n_cols].contains(&bounds.len())
    {
        let fault = format!("penalty_factors and bounds need a value for each of {n_cols} columns");
        return Err(invalid(fault));
    }
    let column = |j: usize| {
        let factor = penalty_factors.as_ref().map_or(1.0, |factors| factors[j]);
        let (lower, upper) = bounds[j % bounds.len()];
        ColumnPenalty::new(l1 * factor, l2 * factor)?.with_bounds(lower, upper)
    };
    let columns = (0..n_cols).map(column).collect::<Result<_, _>>();
    Ok(Box::new(ColumnWise::new(columns.map_err(invalid)?)))
}

/// A partition's targets, sample weights and offsets.
type PerRow<V> = (V, Option<V>, Option<V>);

/// One partition in one fit.
#[pyclass(frozen)]
#[derive(Default)]
pub(crate) struct Shard(Mutex<Memory>);

#[pymethods]
impl Shard {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// The answer to a question of [`coordinate`]. The targets of two classes are ±1, and those of
    /// more are their numbers.
    fn answer<'py>(
        &self,
        matrix: Matrix<'py>,
        rows: PerRow<Vector<'py>>,
        settings: Settings,
        n_scores: usize,
        index: u64,
        question: Vector<'py>,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let (py, matrix, question) = (question.py(), matrix.slices()?, question.as_slice()?);
        let rows = (rows.0.as_slice()?, optional_slice(&rows.1)?, optional_slice(&rows.2)?);
        // Dask gives each task one thread.
        let answer = threads::run(py, 1, |_| {
            let memory = &mut self.0.lock().unwrap_or_else(PoisonError::into_inner);
            with_view!(matrix, |view| with_plan(&settings, view.n_cols(), |plan| {
                match answer_from(memory, view, rows, plan, (n_scores, index), question) {
                    Err(SolveError::NoRows | SolveError::NoWeight) => Ok(Vec::new()),
                    answer => answer.map_err(invalid),
                }
            }))
        })?;
        Ok(answer.into_pyarray(py))
    }
}

fn answer_from(
    memory: &mut Memory,
    view: &impl Rows,
    (targets, weights, offsets): PerRow<&[f64]>,
    plan: Plan<'_>,
    (n_scores, index): (usize, u64),
    question: &[f64],
) -> Result<Vec<f64>, SolveError> {
    if n_scores > 1 {
        let classes = Vec::from_iter(targets.iter().map(|&class| class as usize));
        return memory.answer_multinomial((view, &classes, weights), plan, n_scores, question);
    }
    let shard = Problem::new(view, targets, plan.loss, plan.penalty)?;
    let shard = weights.into_iter().try_fold(shard, Problem::with_sample_weights)?;
    let shard = offsets.into_iter().try_fold(shard, Problem::with_offsets)?;
    memory.answer(shard.with_intercept(plan.intercept), index, question)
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
pub(crate) fn coordinate<'py>(
    py: Python<'py>,
    ask: Py<PyAny>,
    shape: (usize, usize),
    settings: Settings,
    start: Option<Start<'py>>,
) -> PyResult<Bound<'py, PyTuple>> {
    let ((n_scores, n_cols), start) = (shape, start.as_ref().map(Start::coefficients).transpose()?);
    let (weights, intercepts, report) = py.detach(|| {
        let cluster = Callback { ask: &ask, failure: RefCell::new(None) };
        let control = Control::new().tolerance(settings.tolerance).max_passes(settings.max_passes);
        let control = control.seed(settings.seed).threads(1).observer(|check, _| {
            if settings.verbose {
                print_check("rounds", check);
            }
            ControlFlow::Continue(())
        });
        let control = match &start {
            Some((weights, intercepts)) if n_scores > 1 => {
                control.warm_start_multinomial(weights, intercepts)
            }
            Some((weights, intercepts)) => control.warm_start(&weights[0], intercepts[0]),
            None => control,
        };
        let parts = with_plan(&settings, n_cols, |plan| {
            let parts = if n_scores > 1 {
                sharded::solve_multinomial(&cluster, plan, n_scores, control)
                    .map(|s| s.into_parts())
            } else {
                let parts = sharded::solve(&cluster, plan, control).map(|s| s.into_parts());
                parts.map(|(weights, intercept, report)| (vec![weights], vec![intercept], report))
            };
            parts.map_err(invalid)
        });
        cluster.failure.take().map_or(parts, Err)
    })?;
    outcome(py, (weights, intercepts), (settings.l1, settings.l2), None, &[report])
}
