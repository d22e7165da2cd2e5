//! What Python asks for, as an estimator of `vr-models`.

use std::collections::BTreeMap;

use pyo3::prelude::*;
use vr_models::{Estimator, LossKind, Multiclass};

use crate::errors::invalid;
use crate::solver::{self, Value};

/// `vrsgd._records.Loss`: a name of `vr`, and the parameter if the loss has one.
#[derive(FromPyObject)]
pub(crate) struct NamedLoss(String, Option<f64>);

impl NamedLoss {
    pub(crate) fn kind(&self) -> PyResult<LossKind> {
        let Self(name, parameter) = self;
        match LossKind::from_parts(name, Some(parameter.unwrap_or(f64::NAN))) {
            Some(loss) if loss.parameter().is_some() == parameter.is_some() => Ok(loss),
            Some(_) => {
                let verb = if parameter.is_some() { "takes no" } else { "needs a" };
                Err(invalid(format!("the loss '{name}' {verb} loss_parameter")))
            }
            None => {
                let known = Vec::from_iter(LossKind::all(Some(1.0)).map(|loss| loss.to_string()));
                Err(invalid(format!("loss must be one of {}, not '{name}'", known.join(", "))))
            }
        }
    }
}

/// `vrsgd._records.Settings`.
#[derive(FromPyObject)]
pub(crate) struct Settings {
    pub(crate) loss: NamedLoss,
    pub(crate) l1: f64,
    pub(crate) l2: f64,
    pub(crate) groups: Option<Vec<usize>>,
    pub(crate) group_scores: bool,
    pub(crate) penalty_factors: Option<Vec<f64>>,
    /// One pair for all columns, or one for each.
    pub(crate) bounds: Vec<(f64, f64)>,
    pub(crate) intercept: bool,
    pub(crate) standardize: bool,
    one_vs_rest: bool,
    pub(crate) solver: String,
    solver_options: Option<BTreeMap<String, Value>>,
    pub(crate) tolerance: f64,
    pub(crate) max_passes: f64,
    pub(crate) seed: u64,
    pub(crate) verbose: bool,
}

impl Settings {
    pub(crate) fn estimator(&self) -> PyResult<Estimator> {
        let loss = self.loss.kind()?;
        let mut estimator = Estimator::new(loss)
            .l1(self.l1)
            .l2(self.l2)
            .group_classes(self.group_scores)
            .intercept(self.intercept)
            .standardize(self.standardize)
            .solver(solver::tuned(&self.solver, self.solver_options.iter().flatten())?)
            .tolerance(self.tolerance)
            .max_passes(self.max_passes)
            .seed(self.seed);
        if let Some(groups) = &self.groups {
            estimator = estimator.groups(groups.clone());
        }
        if let Some(factors) = &self.penalty_factors {
            estimator = estimator.penalty_factors(factors.clone());
        }
        if loss.is_classifier() {
            estimator = estimator.multiclass(scheme(self.one_vs_rest));
        }
        Ok(match self.bounds[..] {
            [(lower, upper)] => estimator.bounds(lower, upper),
            _ => estimator.column_bounds(self.bounds.clone()),
        })
    }
}

pub(crate) fn scheme(one_vs_rest: bool) -> Multiclass {
    if one_vs_rest { Multiclass::OneVsRest } else { Multiclass::Multinomial }
}
