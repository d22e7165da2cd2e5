//! Rust errors as Python exceptions: `OSError` for the system's faults, else `ValueError`.

use std::io;

use pyo3::PyErr;
use pyo3::exceptions::PyValueError;
use vr_core::MatrixError;

pyo3::create_exception!(
    vrsgd._native,
    UnsortedIndices,
    PyValueError,
    "A sparse row has its columns out of order, or one of them twice."
);

pub(crate) fn invalid(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

pub(crate) fn of_matrix(error: MatrixError) -> PyErr {
    let fault = if let MatrixError::ByColumns { fault, .. } = &error { fault } else { &error };
    match fault {
        MatrixError::Unsorted { .. } => UnsortedIndices::new_err(error.to_string()),
        _ => invalid(format!("Input X is invalid: {error}")),
    }
}

pub(crate) fn of_data(error: vr_data::Error) -> PyErr {
    match error.kind() {
        vr_data::ErrorKind::Io(kind) => io::Error::new(kind, error.to_string()).into(),
        _ => invalid(error),
    }
}

pub(crate) fn of_model(error: vr_models::Error) -> PyErr {
    match error {
        vr_models::Error::Read(error) => of_data(error),
        vr_models::Error::Write { ref cause, .. } => {
            io::Error::new(cause.kind(), error.to_string()).into()
        }
        _ => invalid(error),
    }
}
