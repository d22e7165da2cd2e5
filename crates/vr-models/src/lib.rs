#![doc = include_str!("../README.md")]

mod cross_validation;
mod datafit;
mod default_penalty;
mod error;
mod estimator;
mod file;
mod fit;
mod folds;
mod grid;
mod held_out;
mod labels;
mod loss_kind;
mod metric;
mod model;
mod multiclass;
mod offset;
mod path;
mod prediction;
mod ridge;
mod scoring;
mod separate_targets;
mod solver_kind;
mod training;
mod training_set;
mod weights;

pub use cross_validation::{Candidate, CrossValidation};
pub use default_penalty::LabelScale;
pub use error::Error;
pub use estimator::{ClassWeights, Estimator};
pub use fit::{Fit, Progress, Strength};
pub use folds::Folds;
pub use grid::Grid;
pub use labels::{Classes, Label, Targets};
pub use loss_kind::LossKind;
pub use metric::Metric;
pub use model::{Model, Summary};
pub use multiclass::Multiclass;
pub use offset::Offset;
pub use prediction::Predictions;
#[doc(hidden)]
pub use ridge::{Resolution, Ridge};
pub use solver_kind::SolverKind;
pub use training_set::TrainingSet;
#[cfg(feature = "faer")]
pub use vr_core::FaerView;
pub use vr_core::{ColumnMajorView, CscView, CsrView, DenseView, PenaltyError, Rows, TargetRange};
pub use weights::Weights;
