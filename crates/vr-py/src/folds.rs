//! Cross-validation of least squares, in one call for all folds.

use numpy::PyArray2;
use pyo3::prelude::*;
use vr_models::{Error, Folds, Metric, TrainingSet};

use crate::arrays::{Matrix, Vector, with_view};
use crate::errors::{invalid, of_model};
use crate::fit::Job;
use crate::outcome::table;
use crate::threads;

/// The mean squared errors by strength and fold, and whether every fit converged.
///
/// A row whose fold is negative is never held out.
#[pyfunction]
pub(crate) fn held_out_errors<'py>(
    py: Python<'py>,
    matrix: Matrix<'py>,
    job: Job<'py>,
    fold_of_row: Vector<'py, i64>,
    threads: usize,
) -> PyResult<(Bound<'py, PyArray2<f64>>, bool)> {
    let (matrix, task) = (matrix.slices()?, job.task()?);
    let grid = task.grid.as_ref().ok_or_else(|| invalid("cross-validation needs a grid"))?;
    let group = |&fold: &i64| usize::try_from(fold).unwrap_or(Folds::NEVER_HELD_OUT);
    let groups = Vec::from_iter(fold_of_row.as_slice()?.iter().map(group));
    let found = threads::run(py, threads, |interrupt| {
        let run = |set: Result<TrainingSet<'_>, Error>| {
            let set = task.completed(set?)?.with_row_groups(&groups)?;
            task.watched(interrupt).cross_validate(&set, grid, Folds::given().metric(Metric::Mse))
        };
        with_view!(matrix, |view| run(TrainingSet::new(view, task.targets)).map_err(of_model))
    })?;
    let candidates = found.candidates();
    let errors = Vec::from_iter(candidates.iter().map(|one| one.scores.clone()));
    Ok((table(py, &errors)?, candidates.iter().all(|one| one.converged)))
}
