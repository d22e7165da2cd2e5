//! Solving a task under one set of sample weights.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Mutex, OnceLock, PoisonError};

use vr_core::{ColumnPenalty, ColumnWise, ElasticNet, GroupLasso, Penalty};
use vr_solvers::state::{Part, Penalties, State};
use vr_solvers::{Control, Report};

use super::scaling::Scaling;
use super::storage::Job;
use super::{Point, Problems, Response, Source, Task, in_parallel};
use crate::error::{Error, Result};
use crate::{ClassWeights, LossKind, Multiclass, Progress, Strength};

pub(crate) struct Stage<'a> {
    pub(crate) task: &'a Task<'a>,
    problems: &'a Problems<'a>,
    part: Part,
    /// Sample weights times class weights.
    weights: Option<Cow<'a, [f64]>>,
    scaling: Option<Scaling>,
    scales: Scales,
    /// Each column's penalty at strengths of 1, once a path has needed it.
    unit_terms: OnceLock<Vec<ColumnPenalty>>,
    /// Each problem's, once it has been used.
    states: Vec<Mutex<Option<State<'a>>>>,
}

/// Where the scales of standardised columns are applied.
enum Scales {
    /// In the penalty, which costs nothing. It is also the choice when there are none.
    Penalty,
    /// As `auto` reads the matrix.
    View,
    /// In a copy of the matrix, since the named solvers read each row too often for a view.
    Copy(Source<'static>),
}

/// Where a problem lies in a larger job.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    pub(crate) fold: Option<usize>,
    pub(crate) point: Option<usize>,
    /// The tolerance, unless the estimator sets one.
    pub(crate) tolerance: Option<f64>,
}

impl Problems<'_> {
    /// `sample_weights` are 0 outside the `part`.
    pub(crate) fn stage<'s>(
        &'s self,
        sample_weights: Option<&'s [f64]>,
        part: Part,
    ) -> Result<Stage<'s>> {
        let (task, estimator) = (self.task, self.task.estimator);
        let weights = task.with_class_weights(sample_weights);
        task.require_some_count(weights.as_deref())?;
        let mut first = self.state(0, weights.as_deref(), part)?;
        let scaling = estimator.standardize.then(|| {
            Scaling::new(&first.column_statistics(), self.storage.is_dense(), estimator.intercept)
        });
        let scales = match &scaling {
            None => Scales::Penalty,
            Some(scaling) if !task.is_auto() => {
                Scales::Copy(Source::Stored(Cow::Owned(scaling.apply(self.storage)?)))
            }
            Some(scaling) if estimator.penalises_by_column() && scaling.is_moderate() => {
                Scales::Penalty
            }
            Some(_) => Scales::View,
        };
        let states = self.jobs.iter().map(|_| Mutex::default()).collect();
        let unit_terms = OnceLock::new();
        let mut stage =
            Stage { task, problems: self, part, weights, scaling, scales, unit_terms, states };
        stage.states[0] = Mutex::new(Some(stage.viewed(first)));
        Ok(stage)
    }
}

impl Task<'_> {
    /// The logarithm of a mean of 0 is not finite.
    fn require_some_count(&self, weights: Option<&[f64]>) -> Result<()> {
        let is_all_zero = |score| {
            let counts = |row: usize| weights.is_none_or(|all| all[row] > 0.0);
            self.response
                .targets(score)
                .iter()
                .enumerate()
                .all(|(row, &y)| y == 0.0 || !counts(row))
        };
        if self.power().is_some()
            && self.estimator.intercept
            && (0..self.rule.n_scores()).any(is_all_zero)
        {
            return Err(Error::unsupported(
                "every label that a fit or a fold trains on is 0, so the intercept of a log link has \
                 no optimum",
            ));
        }
        Ok(())
    }

    fn with_class_weights<'s>(&'s self, weights: Option<&'s [f64]>) -> Option<Cow<'s, [f64]>> {
        let (n_rows, n_classes) = (self.set.n_rows(), self.rule.n_classes());
        let times = |factor: &dyn Fn(usize) -> f64| {
            Some((0..n_rows).map(|row| weights.map_or(1.0, |all| all[row]) * factor(row)).collect())
        };
        if let Some(factors) = &self.row_factors {
            times(&|row| factors[row])
        } else if self.estimator.class_weights == Some(ClassWeights::Balanced) {
            let totals = self.response.totals(n_rows, n_classes, weights);
            let share = totals.iter().sum::<f64>() / n_classes as f64;
            times(&|row| share / totals[self.response.class(row)])
        } else {
            weights.map(Cow::Borrowed)
        }
    }
}

impl<'a> Stage<'a> {
    fn viewed(&self, state: State<'a>) -> State<'a> {
        match self.applied_scaling() {
            Some(scaling) => scaling.view(state),
            None => state,
        }
    }

    /// Calls `work` with the state of problem `k`, and the scores that it has.
    fn with_state<R>(
        &self,
        k: usize,
        work: impl FnOnce(&mut State<'a>, Range<usize>) -> Result<R>,
    ) -> Result<R> {
        let mut kept = self.states[k].lock().unwrap_or_else(PoisonError::into_inner);
        let new =
            || self.problems.state(k, self.sample_weights(), self.part).map(|new| self.viewed(new));
        let mut state = kept.take().map_or_else(new, Ok)?;
        let result = work(&mut state, self.problems.scores(k));
        *kept = self.problems.keeps_states.then_some(state);
        result
    }

    pub(super) fn each_state<R>(
        &self,
        work: impl Fn(&mut State<'a>, Range<usize>) -> Result<R>,
    ) -> Result<Vec<R>> {
        (0..self.states.len()).map(|k| self.with_state(k, &work)).collect()
    }

    /// The scaling, if solvers see scaled columns.
    fn applied_scaling(&self) -> Option<&Scaling> {
        self.scaling.as_ref().filter(|_| self.scales_columns())
    }

    pub(super) fn in_solver_units<'p>(&self, point: &'p Point) -> Cow<'p, Point> {
        self.applied_scaling()
            .map_or(Cow::Borrowed(point), |scaling| Cow::Owned(scaling.to_scaled(point.clone())))
    }

    fn sample_weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    /// The number of rows whose weight is not 0.
    pub(crate) fn n_samples(&self) -> usize {
        let count = |weights: &[f64]| weights.iter().filter(|&&weight| weight > 0.0).count();
        self.sample_weights().map_or(self.task.set.n_rows(), count)
    }

    fn total_weight(&self) -> f64 {
        self.sample_weights().map_or(self.task.set.n_rows() as f64, |weights| weights.iter().sum())
    }

    /// The unit in which the penalty measures column `j`.
    pub(crate) fn scale(&self, j: usize) -> f64 {
        self.scaling.as_ref().map_or(1.0, |scaling| scaling.scales[j])
    }

    /// Whether solvers see scaled columns, and so weights in their units.
    fn scales_columns(&self) -> bool {
        !matches!(self.scales, Scales::Penalty)
    }

    /// The penalty that the estimator asks for.
    pub(crate) fn strength(&self) -> Result<Strength> {
        let estimator = self.task.estimator;
        let strength = match (estimator.cost, estimator.l1, estimator.l2) {
            (Some((c, l1_ratio)), ..) => {
                let doubling = if estimator.loss == LossKind::Squared { 2.0 } else { 1.0 };
                let total = 1.0 / (doubling * c * self.total_weight());
                Strength { l1: l1_ratio * total, l2: (1.0 - l1_ratio) * total }
            }
            (_, None, None) => {
                Strength { l1: 0.0, l2: estimator.default_l2(self.task.set, self.n_samples()) }
            }
            (_, l1, l2) => Strength { l1: l1.unwrap_or(0.0), l2: l2.unwrap_or(0.0) },
        };
        if (estimator.groups.is_some() || estimator.group_classes) && strength.l1 == 0.0 {
            return Err(Error::unsupported("groups change only the L1 term; set l1 above 0"));
        }
        Ok(strength)
    }

    pub(super) fn penalty(&self, Strength { l1, l2 }: Strength) -> Result<Box<dyn Penalty>> {
        let estimator = self.task.estimator;
        if let Some(make) = &estimator.custom_penalty {
            return Ok(make.0(Strength { l1, l2 }));
        }
        if let Some(groups) = &estimator.groups {
            let lasso = GroupLasso::new(groups, l1, l2)?;
            return Ok(Box::new(match &estimator.penalty_factors {
                Some(factors) => lasso.with_factors(factors)?,
                None => lasso,
            }));
        }
        let is_uniform = estimator.penalty_factors.is_none()
            && estimator.bounds.are_absent()
            && (self.scaling.is_none() || self.scales_columns());
        if is_uniform {
            return Ok(Box::new(ElasticNet::new(l1, l2)?));
        }
        Ok(Box::new(ColumnWise::new(
            self.column_terms(Strength { l1, l2 }, |j| self.task.bounds(j))?,
        )))
    }

    /// `bounds` are in the data's own units.
    pub(super) fn column_terms(
        &self,
        Strength { l1, l2 }: Strength,
        bounds: impl Fn(usize) -> (f64, f64),
    ) -> Result<Vec<ColumnPenalty>> {
        let column = |j| {
            let (factor, (lower, upper)) = (self.task.penalty_factor(j), bounds(j));
            let (in_penalty, in_matrix) =
                if self.scales_columns() { (1.0, self.scale(j)) } else { (self.scale(j), 1.0) };
            ColumnPenalty::new(l1 * factor * in_penalty, l2 * factor * in_penalty * in_penalty)?
                .with_bounds(lower * in_matrix, upper * in_matrix)
        };
        Ok((0..self.task.width()).map(column).collect::<std::result::Result<_, _>>()?)
    }

    /// Points go in and out in the data's own units.
    pub(crate) fn solve(
        &self,
        strength: Strength,
        start: Option<&Point>,
        place: Place,
        threads: usize,
    ) -> Result<(Point, Vec<Report>)> {
        let estimator = self.task.estimator;
        if estimator.penalises_by_column() && strength.l1 > 0.0 && self.problems.is_path_of_auto() {
            let unit = || self.column_terms(Strength { l1: 1.0, l2: 1.0 }, |j| self.task.bounds(j));
            let terms = match self.unit_terms.get() {
                Some(terms) => terms,
                None => unit().map(|terms| self.unit_terms.get_or_init(|| terms))?,
            };
            return self.solve_with(
                Penalties::Multiples(terms, [strength.l1, strength.l2]),
                start,
                place,
                threads,
            );
        }
        self.solve_with(Penalties::Whole(&*self.penalty(strength)?), start, place, threads)
    }

    pub(super) fn solve_with(
        &self,
        penalty: Penalties<'_>,
        start: Option<&Point>,
        place: Place,
        threads: usize,
    ) -> Result<(Point, Vec<Report>)> {
        let start = start.map(|point| self.in_solver_units(point));
        let solve = |k: usize, threads: usize| {
            let control = self.control(place, (self.states.len() > 1).then_some(k), threads);
            self.solve_problem(k, penalty, start.as_deref(), control)
        };
        let (mut point, mut reports) = (Point::default(), Vec::new());
        for (weights, intercepts, report) in in_parallel(self.states.len(), threads, solve)? {
            point.weights.extend(weights);
            point.intercepts.extend(intercepts);
            reports.push(report);
        }
        let Some(scaling) = self.applied_scaling() else { return Ok((point, reports)) };
        let mut point = scaling.to_original(point);
        // Rounding may have moved a weight just past its bound.
        for (j, weight) in point.weights.iter_mut().flat_map(|all| all.iter_mut().enumerate()) {
            let (lower, upper) = self.task.bounds(j);
            *weight = weight.clamp(lower, upper);
        }
        Ok((point, reports))
    }

    fn solve_problem<'c>(
        &self,
        k: usize,
        penalty: Penalties<'_>,
        start: Option<&'c Point>,
        mut control: Control<'c>,
    ) -> Result<(Vec<Vec<f64>>, Vec<f64>, Report)> {
        let Task { estimator, rule, response, datafit, .. } = self.task;
        let penalty = match penalty {
            Penalties::Whole(penalty) if !self.task.is_auto() => penalty,
            _ => {
                return self.with_state(k, |state, scores| {
                    Ok(state
                        .solve(penalty, start.map(|start| start.of(scores)), control)?
                        .into_parts())
                });
            }
        };
        let matrix = if let Scales::Copy(copy) = &self.scales { copy } else { &self.task.matrix };
        let job = &Job {
            solver: estimator.solver,
            offsets: self.task.set.offsets.as_deref(),
            penalty,
            sample_weights: self.sample_weights(),
            intercept: estimator.intercept,
        };
        if let (Response::Codes(codes), Some(Multiclass::Multinomial)) = (response, rule.multiclass)
        {
            if let Some(start) = start {
                control = control.warm_start_multinomial(&start.weights, &start.intercepts);
            }
            return Ok(matrix
                .with(|m| m.solve_multinomial(job, codes, rule.n_classes(), control))?
                .into_parts());
        }
        if let Some(start) = start {
            control = control.warm_start(&start.weights[k], start.intercepts[k]);
        }
        let solution =
            matrix.with(|m| m.solve(job, datafit.borrowed(), &response.targets(k), control));
        let (weights, intercept, report) = solution?.into_parts();
        Ok((vec![weights], vec![intercept], report))
    }

    fn control(
        &self,
        Place { fold, point, tolerance }: Place,
        class: Option<usize>,
        threads: usize,
    ) -> Control<'_> {
        let estimator = self.task.estimator;
        let mut control = Control::new().seed(estimator.seed).threads(threads);
        if let Some(tolerance) = estimator.tolerance.or(tolerance) {
            control = control.tolerance(tolerance);
        }
        // `Auto` ends by itself when it stalls, so a larger budget is spent only on progress.
        let is_patient = self.task.is_auto() && estimator.tolerance != Some(0.0);
        if let Some(max_passes) = estimator.max_passes.or(is_patient.then_some(1e4)) {
            control = control.max_passes(max_passes);
        }
        match &estimator.observer {
            Some(watch) => {
                control.observer(move |&check, _| watch.0(&Progress { check, class, point, fold }))
            }
            None => control,
        }
    }
}
