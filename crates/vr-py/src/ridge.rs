//! What one eigendecomposition tells of least squares and of every ridge.

use numpy::{IntoPyArray, PyArray1, PyArray2, PyArray3, PyArrayMethods};
use pyo3::prelude::*;
use vr_models::{Error, Resolution, TrainingSet};

use crate::arrays::{Matrix, with_view};
use crate::errors::of_model;
use crate::fit::Job;
use crate::outcome::Coefficients;
use crate::threads;

type Floats<'py> = Bound<'py, PyArray1<f64>>;
type Table<'py> = Bound<'py, PyArray2<f64>>;
/// `vrsgd._records.Coefficients`.
type Arrays<'py> = (Table<'py>, Floats<'py>);

/// A decomposition that waits for Python to choose its strength.
#[pyclass(frozen)]
pub(crate) struct Ridge(vr_models::Ridge);

#[pymethods]
impl Ridge {
    /// At one α for each target, of the data that it was made from.
    fn coefficients<'py>(
        &self,
        py: Python<'py>,
        matrix: Matrix<'py>,
        job: Job<'py>,
        alphas: Vec<f64>,
        threads: usize,
    ) -> PyResult<Arrays<'py>> {
        arrays(py, on_set(py, &matrix, &job, threads, &|set| self.0.coefficients(set, &alphas))?)
    }
}

/// The singular values with the rank, and the ridge at `alpha`. At 0 it is of least norm.
#[pyfunction]
pub(crate) fn least_norm<'py>(
    py: Python<'py>,
    matrix: Matrix<'py>,
    job: Job<'py>,
    alpha: f64,
    threads: usize,
) -> PyResult<((Floats<'py>, usize), Arrays<'py>)> {
    let (intercept, alphas) = (job.settings.intercept, vec![alpha; job.n_targets()]);
    let (coefficients, ridge) = on_set(py, &matrix, &job, threads, &|set| {
        let ridge = vr_models::Ridge::new(set, intercept, Resolution::Squared)?;
        Ok((ridge.coefficients(set, &alphas)?, ridge))
    })?;
    Ok(((ridge.singular_values().into_pyarray(py), ridge.rank()), arrays(py, coefficients)?))
}

/// The decomposition, the weighted sum of the squared residuals by target and α, and the residuals
/// by row, target and α. Those have no rows unless they are to be kept.
#[pyfunction]
pub(crate) fn leave_one_out<'py>(
    matrix: Matrix<'py>,
    job: Job<'py>,
    alphas: Vec<f64>,
    by_svd: bool,
    keep: bool,
    threads: usize,
    py: Python<'py>,
) -> PyResult<(Ridge, Table<'py>, Bound<'py, PyArray3<f64>>)> {
    let least = alphas.iter().copied().fold(f64::INFINITY, f64::min);
    let resolution = if by_svd { Resolution::Singular } else { Resolution::Above(least) };
    let (intercept, weights) = (job.settings.intercept, job.task()?.sample_weights);
    let (n_targets, per_row) = (job.n_targets(), (job.n_targets() * alphas.len()).max(1));
    let summarize = |first: usize, residuals: Vec<f64>| {
        let mut sums = vec![0.0; per_row];
        for (i, row) in residuals.chunks(per_row).enumerate() {
            let weight = weights.map_or(1.0, |all| all[first + i]);
            sums.iter_mut().zip(row).for_each(|(sum, r)| *sum += weight * r * r);
        }
        (sums, if keep { residuals } else { Vec::new() })
    };
    let (blocks, ridge) = on_set(py, &matrix, &job, threads, &|set| {
        let ridge = vr_models::Ridge::new(set, intercept, resolution)?;
        Ok((ridge.leave_one_out(set, &alphas, summarize)?, ridge))
    })?;
    let sums = Vec::from_iter((0..per_row).map(|k| blocks.iter().map(|(sums, _)| sums[k]).sum()));
    let residuals = Vec::from_iter(blocks.into_iter().flat_map(|(_, residuals)| residuals));
    let shape = [residuals.len() / per_row, n_targets, alphas.len()];
    let sums = sums.into_pyarray(py).reshape([n_targets, alphas.len()])?;
    Ok((Ridge(ridge), sums, residuals.into_pyarray(py).reshape(shape)?))
}

fn on_set<R: Send>(
    py: Python<'_>,
    matrix: &Matrix<'_>,
    job: &Job<'_>,
    threads: usize,
    work: &(dyn Fn(&TrainingSet<'_>) -> Result<R, Error> + Sync),
) -> PyResult<R> {
    let (matrix, task) = (matrix.slices()?, job.task()?);
    threads::run(py, threads, |_| {
        let run = |set: Result<TrainingSet<'_>, Error>| work(&task.completed(set?)?);
        with_view!(matrix, |view| run(TrainingSet::new(view, task.targets)).map_err(of_model))
    })
}

fn arrays(py: Python<'_>, (weights, intercepts): Coefficients) -> PyResult<Arrays<'_>> {
    Ok((crate::outcome::table(py, &weights)?, intercepts.into_pyarray(py)))
}
