//! What a fit returns, and what it tells on the way.

use serde::{Deserialize, Serialize};
use vr_solvers::{Check, Report};

use crate::Model;

/// A model, and how its fit went.
#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    pub(crate) model: Model,
    pub(crate) strength: Strength,
    pub(crate) reports: Vec<Report>,
    pub(crate) separating_column: Option<usize>,
}

/// The two strengths of a penalty.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Strength {
    /// Of `‖w‖₁`, or of the groups' norms.
    pub l1: f64,
    /// Of `‖w‖²/2`.
    pub l2: f64,
}

/// One check of one of the problems that a fit, a path or cross-validation solves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The solver's measurements.
    pub check: Check,
    /// The number of the class in one-vs-rest, or of a target that is fitted by itself.
    pub class: Option<usize>,
    /// On a path, the number of the point.
    pub point: Option<usize>,
    /// In cross-validation, the number of the fold.
    pub fold: Option<usize>,
}

impl Fit {
    /// The model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The model, without the rest.
    pub fn into_model(self) -> Model {
        self.model
    }

    /// The penalty that was applied. If [each target has its own](Model::target_strengths), the first's.
    pub fn strength(&self) -> Strength {
        self.strength
    }

    /// Whether every problem met the tolerance.
    pub fn converged(&self) -> bool {
        self.reports.iter().all(Report::converged)
    }

    /// Whether a duality gap proves that; see [`Report::is_proved`].
    pub fn is_proved(&self) -> bool {
        self.reports.iter().all(Report::is_proved)
    }

    /// A column that separates the classes by itself, if that is why there is no optimum.
    pub fn separating_column(&self) -> Option<usize> {
        self.separating_column
    }

    /// The objective; the sum over the targets, or over the classes in one-vs-rest.
    pub fn objective(&self) -> f64 {
        self.reports.iter().map(Report::objective).sum()
    }

    /// An upper bound on the objective's distance from its minimum, where there is one.
    pub fn gap(&self) -> Option<f64> {
        self.reports.iter().map(Report::gap).sum()
    }

    /// The passes over the data; in one-vs-rest, those of the slowest class.
    pub fn passes(&self) -> f64 {
        self.reports.iter().map(Report::passes).fold(0.0, f64::max)
    }

    /// The solver's report, with its trace: one for each class in one-vs-rest and for each target
    /// that is fitted by itself, else just one.
    pub fn reports(&self) -> &[Report] {
        &self.reports
    }
}
