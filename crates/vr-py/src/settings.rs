//! What Python asks for, and what it gets back.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use vr_solvers::{Cause, Check, Report};

/// `vrsgd._records.Settings`.
#[derive(FromPyObject)]
pub(crate) struct Settings {
    /// Logistic, or else squared.
    pub(crate) logistic: bool,
    pub(crate) l1: f64,
    pub(crate) l2: f64,
    pub(crate) positive: bool,
    pub(crate) intercept: bool,
    pub(crate) solver: String,
    pub(crate) tolerance: f64,
    pub(crate) max_passes: f64,
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) verbose: bool,
}

impl Settings {
    pub(crate) fn bounds(&self) -> (f64, f64) {
        (if self.positive { 0.0 } else { f64::NEG_INFINITY }, f64::INFINITY)
    }
}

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

/// The fields of `vrsgd._records.Outcome`.
pub(crate) fn outcome<'py>(
    py: Python<'py>,
    (weights, intercepts): Coefficients,
    report: &Report,
    separating_column: Option<usize>,
) -> PyResult<Bound<'py, PyDict>> {
    let (fields, trace) = (PyDict::new(py), PyDict::new(py));
    let column = |value: fn(&Check) -> f64| {
        report.trace().iter().map(value).collect::<Vec<_>>().into_pyarray(py)
    };
    trace.set_item("passes", column(|check| check.passes))?;
    trace.set_item("seconds", column(|check| check.seconds))?;
    trace.set_item("objective", column(|check| check.objective))?;
    trace.set_item("gap", column(|check| check.gap.unwrap_or(f64::NAN)))?;
    fields.set_item("weights", weights.concat().into_pyarray(py))?;
    fields.set_item("intercepts", intercepts.into_pyarray(py))?;
    fields.set_item("converged", report.converged())?;
    fields.set_item("proved", report.is_proved())?;
    fields.set_item("objective", report.objective())?;
    fields.set_item("gap", report.gap().unwrap_or(f64::NAN))?;
    fields.set_item("passes", report.passes())?;
    fields.set_item("cause", report.cause().map(ToString::to_string))?;
    fields.set_item("remedy", report.cause().map(remedy))?;
    fields.set_item("separating_column", separating_column)?;
    fields.set_item("method", report.method())?;
    fields.set_item("trace", trace)?;
    Ok(fields)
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
