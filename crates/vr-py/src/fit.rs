//! A fit on one machine.

use std::ops::ControlFlow;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use vr_models::{
    Classes, Estimator, Fit, LossKind, Model, Multiclass, SolverKind, TrainingSet, Weights,
};

use crate::arrays::{Matrix, Vector, optional_slice, with_view};
use crate::errors::of_model;
use crate::settings::{Coefficients, Settings, outcome, print_check};
use crate::threads::{self, Interrupt};

/// Fits one target. `start` has the classes and the coefficients of an earlier fit.
#[pyfunction]
pub(crate) fn fit<'py>(
    py: Python<'py>,
    matrix: Matrix<'py>,
    targets: Vector<'py>,
    sample_weights: Option<Vector<'py>>,
    settings: Settings,
    start: Option<(Vec<f64>, Coefficients)>,
) -> PyResult<Bound<'py, PyDict>> {
    let (matrix, targets) = (matrix.slices()?, targets.as_slice()?);
    let sample_weights = optional_slice(&sample_weights)?;
    let fit = threads::run(py, settings.threads, |interrupt| {
        let estimator = estimator(&settings, start, interrupt).map_err(of_model)?;
        with_view!(matrix, |view| fit_set(
            &estimator,
            TrainingSet::new(view, targets),
            sample_weights
        ))
        .map_err(of_model)
    })?;
    let model = fit.model();
    let weights = model.weights().iter().map(Weights::to_vec).collect();
    outcome(py, (weights, model.intercepts().to_vec()), &fit.reports()[0], fit.separating_column())
}

fn fit_set<'a>(
    estimator: &Estimator,
    set: Result<TrainingSet<'a>, vr_models::Error>,
    sample_weights: Option<&'a [f64]>,
) -> Result<Fit, vr_models::Error> {
    match sample_weights {
        Some(weights) => estimator.fit(&set?.with_sample_weights(weights)?),
        None => estimator.fit(&set?),
    }
}

fn estimator(
    settings: &Settings,
    start: Option<(Vec<f64>, Coefficients)>,
    interrupt: Interrupt,
) -> Result<Estimator, vr_models::Error> {
    let loss = if settings.logistic { LossKind::Logistic } else { LossKind::Squared };
    let ((lower, upper), verbose) = (settings.bounds(), settings.verbose);
    let mut estimator = Estimator::new(loss)
        .l1(settings.l1)
        .l2(settings.l2)
        .bounds(lower, upper)
        .intercept(settings.intercept)
        .solver(settings.solver.parse::<SolverKind>()?)
        .tolerance(settings.tolerance)
        .max_passes(settings.max_passes)
        .seed(settings.seed)
        .observer(move |progress| {
            if verbose {
                print_check("passes", &progress.check);
            }
            if interrupt.is_set() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    if settings.logistic {
        estimator = estimator.multiclass(Multiclass::Multinomial);
    }
    if let Some((classes, (weights, intercepts))) = start {
        let classes = settings.logistic.then_some(Classes::Numeric(classes));
        estimator = estimator.warm_start(Model::new(loss, classes, &weights, &intercepts)?);
    }
    Ok(estimator)
}
