//! The model files of `vr`.

use std::path::PathBuf;

use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use vr_data::Schema;
use vr_models::{Classes, Model, Multiclass, Weights};

use crate::errors::of_model;
use crate::outcome::Coefficients;
use crate::settings::{NamedLoss, scheme};

#[derive(FromPyObject)]
pub(crate) enum Labels {
    Numeric(Vec<f64>),
    Text(Vec<String>),
}

/// `vrsgd._records.Rule`.
#[derive(FromPyObject)]
pub(crate) struct Rule {
    loss: NamedLoss,
    one_vs_rest: bool,
    normalize_rows: bool,
    has_offset: bool,
}

/// A model to save: the text of one that was loaded, or its parts and its column names.
#[derive(FromPyObject)]
pub(crate) enum Contents {
    Text(String),
    Parts(Rule, Option<Labels>, Coefficients, Option<Vec<String>>),
}

#[pyfunction]
pub(crate) fn save_model(py: Python<'_>, path: PathBuf, contents: Contents) -> PyResult<()> {
    py.detach(|| model_of(contents)?.save(path).map_err(of_model))
}

fn model_of(contents: Contents) -> PyResult<Model> {
    let (rule, labels, (weights, intercepts), names) = match contents {
        Contents::Text(text) => return Model::from_text(&text).map_err(of_model),
        Contents::Parts(rule, labels, coefficients, names) => (rule, labels, coefficients, names),
    };
    let classes = labels.map(|labels| match labels {
        Labels::Numeric(values) => Classes::Numeric(values),
        Labels::Text(names) => Classes::Text(names),
    });
    Model::new(rule.loss.kind()?, classes, &weights, &intercepts)
        .and_then(|model| model.with_multiclass(scheme(rule.one_vs_rest)))
        .and_then(|model| names.map(Schema::named).into_iter().try_fold(model, Model::with_schema))
        .map(|model| model.with_unit_rows(rule.normalize_rows).with_offsets(rule.has_offset))
        .map_err(of_model)
}

/// The fields of `vrsgd._records.ModelFile`.
#[pyfunction]
pub(crate) fn load_model(py: Python<'_>, path: PathBuf) -> PyResult<Bound<'_, PyDict>> {
    let model = crate::threads::run(py, 1, |_| Model::load(path).map_err(of_model))?;
    let (fields, schema) = (PyDict::new(py), model.schema());
    match model.classes() {
        Some(Classes::Numeric(values)) => fields.set_item("classes", values)?,
        Some(Classes::Text(names)) => fields.set_item("classes", names)?,
        None => fields.set_item("classes", py.None())?,
    }
    let weights: Vec<f64> = model.weights().iter().flat_map(Weights::to_vec).collect();
    let has_header = schema.columns().iter().any(|column| column.name.is_some());
    fields.set_item("weights", weights.into_pyarray(py))?;
    fields.set_item("intercepts", model.intercepts().to_vec().into_pyarray(py))?;
    fields.set_item("loss", model.loss().to_string())?;
    fields.set_item("loss_parameter", model.loss().parameter())?;
    fields.set_item("has_offset", model.offset().is_some())?;
    fields.set_item("tie_order", model.tie_order())?;
    fields.set_item("one_vs_rest", model.multiclass() == Some(Multiclass::OneVsRest))?;
    fields.set_item("normalize_rows", model.normalizes_rows())?;
    fields.set_item("names", schema.feature_names().filter(|_| has_header))?;
    fields.set_item("text", model.to_json())?;
    Ok(fields)
}
