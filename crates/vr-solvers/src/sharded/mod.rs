//! Fitting a linear model whose rows stay in shards, on other machines if need be.
//!
//! The coordinator, [`solve`], puts questions to a [`Cluster`]. Each shard replies with [`answer`],
//! and the cluster adds the answers up. Both are plain vectors whose length does not depend on the
//! number of rows, and no answer depends on an earlier question, so any of them may be asked twice.
//!
//! This module serves the Python package. It is no part of the crate's stable interface.

mod copy;
mod local;
mod messages;
mod products;
mod rounds;
mod secants;
mod shard;
mod survey;
#[cfg(test)]
mod tests;
mod whole;

use std::ops::ControlFlow;

pub use shard::{Memory, answer};
use vr_core::{Loss, Penalty};

use self::messages::Curvature;
use self::rounds::{Rounds, Route};
use self::survey::Link;
use self::whole::Whole;
use crate::auto::newton::Newton;
use crate::error::require;
use crate::problem::datafit::Softmax;
use crate::problem::multinomial::check_classes;
use crate::problem::task::Task;
use crate::{Control, MultinomialSolution, Report, Solution, SolveError};

/// The most columns for which shards send a Hessian: 260 KiB with one score.
const NARROW: usize = 256;
/// The most weights in any triangle that they send, of many classes or of a block: 4 MiB.
const LARGEST_TRIANGLE: usize = 1024;

fn is_narrow(task: &Task<'_>) -> bool {
    task.d() <= NARROW && task.d() * task.lines.scores <= LARGEST_TRIANGLE
}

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
    /// Whether Newton steps may take the place of local epochs.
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
    control: Control<'_>,
) -> Result<Solution, SolveError> {
    let task = Task::of_shape((plan.n_cols, 1), &plan.loss, plan.penalty, &control)?;
    drive(cluster, task, plan, control).map(Solution::from_point)
}

/// As [`solve`], with the multinomial loss in place of the plan's.
///
/// # Errors
/// Also if there is no Newton step for the problem, since local epochs fit one score a row.
pub fn solve_multinomial(
    cluster: &dyn Cluster,
    plan: Plan<'_>,
    n_classes: usize,
    control: Control<'_>,
) -> Result<MultinomialSolution, SolveError> {
    check_classes(n_classes)?;
    let shape = Task::of_shape((plan.n_cols, n_classes), &Softmax, plan.penalty, &control)?;
    let found = drive(cluster, shape.borrowed(), plan, control)?;
    Ok(MultinomialSolution::from_point(&shape, found))
}

fn route(task: &Task<'_>, allow_newton: bool) -> Result<Route, SolveError> {
    if allow_newton && is_narrow(task) {
        Ok(Route::Hessian)
    } else if allow_newton && task.columns.are_smooth() {
        Ok(Route::Products)
    } else if task.lines.scores == 1 {
        Ok(Route::Epochs)
    } else {
        let what = "a multinomial on shards needs the solver auto and, with L1 or bounds, at most \
                    256 columns and 1024 weights";
        Err(SolveError::Unsupported { what })
    }
}

fn drive(
    cluster: &dyn Cluster,
    mut task: Task<'_>,
    plan: Plan<'_>,
    mut control: Control<'_>,
) -> Result<(Vec<f64>, Report), SolveError> {
    control.validate()?;
    task.intercept = plan.intercept;
    require(task.columns.all(|_| true), "the penalty", f64::NAN, "a sum over the columns")?;
    let route = route(&task, plan.allow_newton)?;

    let (link, survey) = Link::open(cluster, &task)?;
    let task = task.centred_at(link.centres.clone());
    survey.inform(&link, &task);
    let wanted = if route == Route::Hessian { Curvature::Full } else { Curvature::Diagonal };
    let whole = Whole::new(&link, &task, wanted, control.tolerance);
    let rounds = Rounds::new(&whole, route, control.seed);
    let mut newton = Newton::new(&task, rounds, control.tolerance);
    let mut observer = control.observer.take();
    let control = control.observer(|check, weights| match &mut observer {
        _ if link.is_cancelled() => ControlFlow::Break(()),
        Some(observer) => observer(check, weights),
        None => ControlFlow::Continue(()),
    });
    task.drive(&whole, &mut newton, control)
}
