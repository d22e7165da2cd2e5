//! What Python gets back from a fit, and is told on the way.

use numpy::{IntoPyArray, PyArray2, PyArrayMethods};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use vr_solvers::{Cause, Check, Report, Stop};

/// One list of weights and one intercept for each score.
pub(crate) type Coefficients = (Vec<Vec<f64>>, Vec<f64>);

/// Writes a check to `sys.stderr`, which a notebook shows.
pub(crate) fn print_check(unit: &str, check: &Check) {
    let (name, distance) = match check.gap {
        Some(gap) => ("gap", gap),
        None => ("residual", check.residual.unwrap_or(f64::NAN)),
    };
    let Check { passes, objective, .. } = check;
    let line = format!("{passes:7.1} {unit}  objective {objective:.10e}  {name} {distance:.2e}\n");
    // A closed stream is no reason to lose the fit.
    let _ = Python::attach(|py| {
        py.import("sys")?.getattr("stderr")?.call_method1("write", (line,)).map(drop)
    });
}

/// The fields of `vrsgd._records.Outcome`, in order.
pub(crate) fn outcome<'py>(
    py: Python<'py>,
    (weights, intercepts): Coefficients,
    strength: (f64, f64),
    separating_column: Option<usize>,
    reports: &[Report],
) -> PyResult<Bound<'py, PyTuple>> {
    let weights = table(py, &weights)?;
    let reports = reports.iter().map(|one| report(py, one)).collect::<PyResult<Vec<_>>>()?;
    (weights, intercepts.into_pyarray(py), strength, separating_column, reports).into_pyobject(py)
}

pub(crate) fn table<'py>(
    py: Python<'py>,
    rows: &[Vec<f64>],
) -> PyResult<Bound<'py, PyArray2<f64>>> {
    rows.concat().into_pyarray(py).reshape([rows.len(), rows.first().map_or(0, Vec::len)])
}

/// The fields of `vrsgd._records.Report`, in order.
fn report<'py>(py: Python<'py>, report: &Report) -> PyResult<Bound<'py, PyTuple>> {
    let column = |value: fn(&Check) -> f64| {
        report.trace().iter().map(value).collect::<Vec<_>>().into_pyarray(py)
    };
    let trace = PyDict::new(py);
    trace.set_item("passes", column(|check| check.passes))?;
    trace.set_item("seconds", column(|check| check.seconds))?;
    trace.set_item("objective", column(|check| check.objective))?;
    trace.set_item("gap", column(|check| check.gap.unwrap_or(f64::NAN)))?;
    let fields = (
        report.converged(),
        report.is_proved(),
        report.stop() == Stop::Budget,
        report.objective(),
        report.gap().unwrap_or(f64::NAN),
        report.passes(),
        report.cause().map(ToString::to_string),
        report.cause().map(remedy),
        report.method(),
        trace,
    );
    fields.into_pyobject(py)
}

/// What would help, as `vrsgd._warnings` names it.
fn remedy(cause: &Cause) -> &'static str {
    match cause {
        Cause::Separation | Cause::PartialSeparation => "penalty",
        Cause::ColumnScales { .. } | Cause::ColumnOffset => "standardising",
        Cause::Magnitude => "rescaling",
        Cause::LargeStep => "step",
        Cause::Rounding => "tolerance",
        _ => "budget",
    }
}
