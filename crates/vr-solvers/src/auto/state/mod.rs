//! What is known about one problem from one solve to the next.
//!
//! A path changes only the penalty, and the folds of cross-validation differ only in their rows. A
//! single fit is the same code with a new state.
//!
//! This module serves `vr-models`. It is no part of the crate's stable interface.

#![allow(missing_debug_implementations, reason = "these hold a solver's workings")]

mod job;
mod moments;
mod null_model;
mod screen;

use std::sync::{Arc, OnceLock};

pub use job::{Job, Loss, Matrix, Part, best_constant};
use vr_core::{ColumnPenalty, ColumnWise, Penalty};

use self::moments::OnMoments;
use self::screen::{Screen, Source};
use super::newton::Memory;
use super::planner::Planner;
use crate::algebra::costs::Costs;
use crate::error::require_length;
pub use crate::problem::datafit::RowLoss;
use crate::problem::design::View;
pub use crate::problem::task::ColumnStatistics;
use crate::problem::task::{Copies, Task};
use crate::{Control, MultinomialSolution, Report, SolveError};

/// One list of weights and one intercept for each score.
pub type Coefficients<'a> = (&'a [Vec<f64>], &'a [f64]);

/// The penalty of one solve.
#[derive(Clone, Copy)]
pub enum Penalties<'a> {
    /// Any at all.
    Whole(&'a dyn Penalty),
    /// Each column's terms, times a strength for the L1 terms and one for the L2 terms. The terms
    /// must be the same at every solve of a state, which then need not read them all again.
    Multiples(&'a [ColumnPenalty], [f64; 2]),
}

/// The penalty on some columns, each with its `terms` times the `strengths`.
fn multiples<'t>(
    terms: impl Iterator<Item = &'t ColumnPenalty>,
    [l1, l2]: [f64; 2],
) -> Result<ColumnWise, SolveError> {
    let mut columns = Vec::with_capacity(terms.size_hint().0);
    for terms in terms {
        let (lower, upper) = terms.bounds();
        let column = ColumnPenalty::new(l1 * terms.l1(), l2 * terms.l2());
        columns.push(
            column.and_then(|one| one.with_bounds(lower, upper)).or(Err(SolveError::Magnitude))?,
        );
    }
    Ok(ColumnWise::new(columns))
}

/// A problem on some rows, without its penalty.
pub struct State<'a> {
    task: Task<'a>,
    /// How many solves are expected, which says what is worth preparing.
    solves: usize,
    groups_scores: bool,
    /// The matrix by columns, which all states of a job share.
    columns: Option<&'a OnceLock<Copies>>,
    memory: Memory,
    moments: Lazy<OnMoments<'a>>,
    screen: Lazy<Screen>,
}

/// Something that is made when it is first needed, if it suits the problem.
enum Lazy<T> {
    Untried,
    Unsuited,
    Ready(T),
}

impl<'a> State<'a> {
    pub(crate) fn new(task: Task<'a>) -> Self {
        Self {
            task,
            solves: 1,
            groups_scores: false,
            columns: None,
            memory: Memory::default(),
            moments: Lazy::Untried,
            screen: Lazy::Untried,
        }
    }

    /// The same problem on the columns `(aⱼ − centres[j]) / scales[j]`, without a copy of the matrix.
    /// Weights then go in and come out in those units.
    #[must_use]
    pub fn scaled(self, centres: &[f64], scales: &[f64]) -> Self {
        let centres = (0..).zip(centres.iter().copied()).filter(|&(_, centre)| centre != 0.0);
        let factors = Some(scales.iter().map(|scale| scale.recip()).collect());
        let mut task = self.task;
        task.design.view = Some(Arc::new(View { centres: centres.collect(), factors }));
        task.cache = task.cache.for_other_columns();
        Self { solves: self.solves, groups_scores: self.groups_scores, ..Self::new(task) }
    }

    /// Minimises the loss plus `penalty`, by `auto`.
    ///
    /// # Errors
    /// As [`Solver::solve`](crate::Solver::solve).
    pub fn solve(
        &mut self,
        penalty: Penalties<'_>,
        start: Option<Coefficients<'_>>,
        mut control: Control<'_>,
    ) -> Result<MultinomialSolution, SolveError> {
        control.validate()?;
        self.task.require_every_class()?;
        self.task.workers = control.workers;
        let mut point = self.task.point_of(start)?;
        let found = match penalty {
            Penalties::Whole(penalty) => self.solve_whole(penalty, (point, None), control)?,
            Penalties::Multiples(terms, strengths) => {
                match self.solve_screened((terms, strengths), &mut point, &mut control)? {
                    Some(report) if report.is_final() => (point, report),
                    earlier => self.solve_whole(
                        &multiples(terms.iter(), strengths)?,
                        (point, earlier),
                        control,
                    )?,
                }
            }
        };
        Ok(MultinomialSolution::from_point(&self.task, found))
    }

    /// A single fit, from the control's start.
    pub(crate) fn solve_once(
        task: Task<'_>,
        penalty: &dyn Penalty,
        groups_scores: bool,
        control: Control<'_>,
    ) -> Result<(Vec<f64>, Report), SolveError> {
        task.require_every_class()?;
        control.validate()?;
        let point = task.first_point(&control)?;
        State { groups_scores, ..State::new(task) }.solve_whole(penalty, (point, None), control)
    }

    /// A warm solve among many, on the columns that may be used. `None` if that does not suit.
    fn solve_screened(
        &mut self,
        (terms, strengths): (&[ColumnPenalty], [f64; 2]),
        point: &mut [f64],
        control: &mut Control<'_>,
    ) -> Result<Option<Report>, SolveError> {
        let suits = self.solves > 1
            && strengths[0] > 0.0
            && control.tolerance > 0.0
            && !self.affords_moments();
        let Some(columns) = self.columns.filter(|_| suits) else { return Ok(None) };
        let source = Source::new(&self.task, columns);
        if matches!(self.screen, Lazy::Untried) {
            self.screen = Screen::new(source, terms, point).map_or(Lazy::Unsuited, Lazy::Ready);
        }
        let Lazy::Ready(screen) = &mut self.screen else { return Ok(None) };
        screen.solve(source, (terms, strengths), point, control).map(Some)
    }

    /// Goes on from a point, and the report of the way there, with all columns.
    fn solve_whole(
        &mut self,
        penalty: &dyn Penalty,
        (point, mut earlier): (Vec<f64>, Option<Report>),
        mut control: Control<'_>,
    ) -> Result<(Vec<f64>, Report), SolveError> {
        let (groups_scores, d) = (self.groups_scores, self.task.d());
        require_length("columns in the penalty", penalty.n_cols().unwrap_or(d), d)?;
        if self.affords_moments()
            && OnMoments::suits(&self.task, penalty, &control)
            && let Some(moments) = self.moments()
        {
            let (found, report) =
                moments.solve(penalty, groups_scores, point.clone(), &mut control)?;
            if report.is_final() {
                return Ok((found, report));
            }
            // Rounding in the moments is too large for a proof, so the rows start afresh.
            self.moments = Lazy::Unsuited;
            earlier = Some(report);
        }
        let task = self.task.with_penalty(penalty).grouping_scores(groups_scores)?;
        let recentred = task.recentred();
        let task = recentred.as_ref().unwrap_or(&task);
        self.memory.follow(&task.design.view);
        Planner::solve(task, &mut self.memory, control.leg(point, earlier))
    }

    fn affords_moments(&self) -> bool {
        match self.moments {
            Lazy::Untried => {
                self.task.datafit.is_quadratic()
                    && Costs::of(&self.task).affords_moments(self.solves)
            }
            Lazy::Unsuited => false,
            Lazy::Ready(_) => true,
        }
    }

    /// The moments of a quadratic loss, if they are worth having.
    fn moments(&mut self) -> Option<&mut OnMoments<'a>> {
        if matches!(self.moments, Lazy::Untried) && self.affords_moments() {
            self.moments = Lazy::Ready(OnMoments::of(&self.task));
        }
        if let Lazy::Ready(moments) = &mut self.moments { Some(moments) } else { None }
    }

    /// Each column's weighted mean and standard deviation.
    pub fn column_statistics(&mut self) -> Vec<ColumnStatistics> {
        let known = self.moments().and_then(|moments| moments.column_statistics());
        known.unwrap_or_else(|| self.task.column_statistics())
    }

    /// The weighted mean loss of a model on this state's rows.
    ///
    /// # Errors
    /// If the model has another shape, or is not finite.
    pub fn mean_loss(&self, model: Coefficients<'_>) -> Result<f64, SolveError> {
        let point = self.task.point_of(Some(model))?;
        let known =
            if let Lazy::Ready(moments) = &self.moments { moments.loss(&point) } else { None };
        let margins = || {
            let source = self.columns.map(|columns| Source::new(&self.task, columns));
            source
                .and_then(|source| source.times(&point))
                .unwrap_or_else(|| self.task.times(&point))
        };
        Ok(known.unwrap_or_else(|| self.task.mean_loss(margins())))
    }
}
