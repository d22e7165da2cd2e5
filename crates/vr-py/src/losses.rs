//! What Python needs to know of a loss, so that it names none itself.

use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;

use crate::arrays::Vector;
use crate::settings::NamedLoss;

#[pyfunction]
pub(crate) fn is_classifier(loss: NamedLoss) -> PyResult<bool> {
    Ok(loss.kind()?.is_classifier())
}

/// What a regressor predicts at these margins.
#[pyfunction]
pub(crate) fn means<'py>(
    loss: NamedLoss,
    margins: Vector<'py>,
) -> PyResult<Bound<'py, PyArray1<f64>>> {
    let loss = loss.kind()?;
    let means = Vec::from_iter(margins.as_slice()?.iter().map(|&margin| loss.mean(margin)));
    Ok(means.into_pyarray(margins.py()))
}
