//! Fitting a linear model whose rows stay in shards, on other machines if need be.
//!
//! The coordinator, [`solve`], puts questions to a [`Cluster`]. Each shard replies with [`answer`],
//! and the cluster adds the answers up. Both are plain vectors whose length does not depend on the
//! number of rows, and shards keep nothing between questions, so any of them may be asked twice.
//!
//! This module serves the Python package. It is no part of the crate's stable interface.

mod local;
mod messages;
mod rounds;
mod secants;
mod shard;
mod survey;
#[cfg(test)]
mod tests;
mod whole;

use std::ops::ControlFlow;

pub use shard::answer;
use vr_core::{CsrView, Loss, Penalty};

use self::messages::Curvature;
use self::rounds::Rounds;
use self::survey::Link;
use self::whole::Whole;
use crate::auto::newton::Newton;
use crate::error::require;
use crate::linear::Task;
use crate::{Control, Problem, Solution, SolveError};

/// The most columns for which shards send a Hessian: 260 KiB.
const NARROW: usize = 256;

/// The transport between the coordinator and the shards.
pub trait Cluster {
    /// Has every shard [`answer`] the question, splits the shards into at most `groups` groups, and
    /// returns each group's sum. An empty answer stands for zeros.
    ///
    /// `None` cancels the fit, and the cluster keeps the reason.
    fn ask(&self, question: &[f64], groups: usize) -> Option<Vec<Vec<f64>>>;
}

/// What the coordinator knows of the problem. It must agree with the shards' own.
#[derive(Clone, Copy)]
#[allow(missing_docs, missing_debug_implementations, reason = "the fields are a problem's")]
pub struct Plan<'a> {
    pub loss: &'a dyn Loss,
    /// It must describe itself column by column.
    pub penalty: &'a dyn Penalty,
    pub n_cols: usize,
    pub intercept: bool,
    /// Whether narrow data may take Newton steps in place of local epochs.
    pub allow_newton: bool,
}

/// Fits the problem that the shards hold together. The control and the report count rounds where
/// they speak of passes.
///
/// # Errors
/// If a setting is out of range, the data overflows, or no row counts.
pub fn solve(
    cluster: &dyn Cluster,
    plan: Plan<'_>,
    mut control: Control<'_>,
) -> Result<Solution, SolveError> {
    control.validate()?;
    let Plan { loss, penalty, n_cols, intercept, allow_newton } = plan;
    // All that needs no rows is shared with the other solvers, through a problem of one empty row.
    let blank = CsrView::<f64, u32>::new(n_cols, &[0, 0], &[], &[]).expect("an empty row is valid");
    let problem = Problem::new(&blank, &[1.0], loss, penalty)?;
    let mut task = Task::new(&problem, &control)?;
    task.intercept = intercept;
    require(task.columns.all(|_| true), "the penalty", f64::NAN, "a sum over the columns")?;

    let (link, survey) = Link::open(cluster, &task)?;
    let task = task.centred_at(link.centres.clone());
    survey.inform(&link, &task);
    let wanted =
        if allow_newton && n_cols <= NARROW { Curvature::Full } else { Curvature::Diagonal };
    let whole = Whole::new(&link, &task, wanted, control.tolerance);
    let mut newton = Newton::new(&task, Rounds::new(&whole, control.seed), control.tolerance);
    let mut observer = control.observer.take();
    let control = control.observer(|check, weights| match &mut observer {
        _ if link.is_cancelled() => ControlFlow::Break(()),
        Some(observer) => observer(check, weights),
        None => ControlFlow::Continue(()),
    });
    task.drive(&whole, &mut newton, control).map(Solution::from_point)
}
