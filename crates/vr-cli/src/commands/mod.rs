//! One module a command, each with its `Args` and its `run`.

pub(crate) mod convert;
pub(crate) mod cv;
mod cv_report;
pub(crate) mod export;
pub(crate) mod inspect;
mod inspect_columns;
mod inspect_data;
mod inspect_model;
pub(crate) mod path;
pub(crate) mod predict;
mod predict_scores;
pub(crate) mod train;
