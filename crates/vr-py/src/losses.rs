//! What Python needs to know of a loss, so that it names none itself.

use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use vr_models::LossKind;

use crate::arrays::Vector;
use crate::settings::NamedLoss;

#[pyfunction]
pub(crate) fn is_classifier(loss: NamedLoss) -> PyResult<bool> {
    Ok(loss.kind()?.is_classifier())
}

/// The parameter that `vr` gives the loss of this name unless told otherwise, if it takes one.
#[pyfunction]
pub(crate) fn usual_parameter(loss: &str) -> Option<f64> {
    match LossKind::from_parts(loss, Some(f64::NAN))? {
        LossKind::SmoothHinge(_) | LossKind::Huber(_) => Some(1.0),
        LossKind::Tweedie(_) => Some(1.5),
        LossKind::Quantile(_) => Some(0.5),
        LossKind::EpsilonInsensitive(_) | LossKind::SquaredEpsilonInsensitive(_) => Some(0.1),
        _ => None,
    }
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
