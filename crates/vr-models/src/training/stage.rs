//! Solving a task under one set of sample weights.

use std::borrow::Cow;

use vr_core::{ColumnPenalty, ColumnWise, ElasticNet, GroupLasso, Loss, Penalty};
use vr_solvers::{Control, Report};

use super::design::Job;
use super::scaling::Scaling;
use super::{Point, Response, Source, Task, in_parallel};
use crate::datafit::Datafit;
use crate::error::{Error, Result};
use crate::{ClassWeights, LossKind, Multiclass, Progress, SolverKind, Strength};

pub(crate) struct Stage<'a> {
    pub(crate) task: &'a Task<'a>,
    /// Sample weights times class weights.
    weights: Option<Cow<'a, [f64]>>,
    scaling: Option<Scaling>,
    scales: Scales,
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
}

impl Task<'_> {
    pub(crate) fn stage<'s>(&'s self, sample_weights: Option<&'s [f64]>) -> Result<Stage<'s>> {
        let estimator = self.estimator;
        let weights = self.with_class_weights(sample_weights);
        self.require_some_count(weights.as_deref())?;
        let is_by_column = estimator.groups.is_none() && estimator.custom_penalty.is_none();
        let learn = |matrix: &dyn super::Design| {
            Scaling::learn(matrix, weights.as_deref(), estimator.intercept)
        };
        let scaling = estimator.standardize.then(|| self.matrix.with(learn));
        let scales = match &scaling {
            None => Scales::Penalty,
            Some(scaling) if !matches!(estimator.solver, SolverKind::Auto(_)) => {
                let copy = self.matrix.with(|matrix| scaling.apply(matrix))?;
                Scales::Copy(Source::Stored(Cow::Owned(copy)))
            }
            Some(scaling) if is_by_column && scaling.is_moderate() => Scales::Penalty,
            Some(_) => Scales::View,
        };
        Ok(Stage { task: self, weights, scaling, scales })
    }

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

impl Stage<'_> {
    pub(super) fn sample_weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    /// The number of rows whose weight is not 0.
    pub(crate) fn n_samples(&self) -> usize {
        let count = |weights: &[f64]| weights.iter().filter(|&&weight| weight > 0.0).count();
        self.sample_weights().map_or(self.task.set.n_rows(), count)
    }

    pub(super) fn total_weight(&self) -> f64 {
        self.sample_weights().map_or(self.task.set.n_rows() as f64, |weights| weights.iter().sum())
    }

    /// The unit in which the penalty measures column `j`.
    pub(super) fn scale(&self, j: usize) -> f64 {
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
            (_, None, None) => Strength { l1: 0.0, l2: 1.0 / self.n_samples() as f64 },
            (_, l1, l2) => Strength { l1: l1.unwrap_or(0.0), l2: l2.unwrap_or(0.0) },
        };
        if (estimator.groups.is_some() || estimator.group_classes) && strength.l1 == 0.0 {
            return Err(Error::unsupported("groups change only the L1 term; set l1 above 0"));
        }
        Ok(strength)
    }

    fn penalty(&self, Strength { l1, l2 }: Strength) -> Result<Box<dyn Penalty>> {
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
        Ok(Box::new(self.column_wise(Strength { l1, l2 }, |j| self.task.bounds(j))?))
    }

    /// `bounds` are in the data's own units.
    pub(super) fn column_wise(
        &self,
        Strength { l1, l2 }: Strength,
        bounds: impl Fn(usize) -> (f64, f64),
    ) -> Result<ColumnWise> {
        let column = |j| {
            let (factor, (lower, upper)) = (self.task.penalty_factor(j), bounds(j));
            let (in_penalty, in_matrix) =
                if self.scales_columns() { (1.0, self.scale(j)) } else { (self.scale(j), 1.0) };
            ColumnPenalty::new(l1 * factor * in_penalty, l2 * factor * in_penalty * in_penalty)?
                .with_bounds(lower * in_matrix, upper * in_matrix)
        };
        let columns: std::result::Result<_, _> = (0..self.task.width()).map(column).collect();
        Ok(ColumnWise::new(columns?))
    }

    /// Points go in and out in the data's own units.
    pub(crate) fn solve(
        &self,
        strength: Strength,
        start: Option<&Point>,
        place: Place,
        threads: usize,
    ) -> Result<(Point, Vec<Report>)> {
        self.solve_with(&*self.penalty(strength)?, start, place, threads)
    }

    pub(super) fn solve_with(
        &self,
        penalty: &dyn Penalty,
        start: Option<&Point>,
        place: Place,
        threads: usize,
    ) -> Result<(Point, Vec<Report>)> {
        let Some(scaling) = self.scaling.as_ref().filter(|_| self.scales_columns()) else {
            return self.run(penalty, start, place, threads);
        };
        let start = start.map(|point| scaling.to_scaled(point.clone()));
        let (point, reports) = self.run(penalty, start.as_ref(), place, threads)?;
        let mut point = scaling.to_original(point);
        // Rounding may have moved a weight just past its bound.
        for (j, weight) in point.weights.iter_mut().flat_map(|all| all.iter_mut().enumerate()) {
            let (lower, upper) = self.task.bounds(j);
            *weight = weight.clamp(lower, upper);
        }
        Ok((point, reports))
    }

    fn run(
        &self,
        penalty: &dyn Penalty,
        start: Option<&Point>,
        place: Place,
        threads: usize,
    ) -> Result<(Point, Vec<Report>)> {
        let Task { estimator, rule, response, .. } = self.task;
        let matrix = if let Scales::Copy(copy) = &self.scales { copy } else { &self.task.matrix };
        let view = self.scaling.as_ref().filter(|_| matches!(self.scales, Scales::View));
        let job = Job {
            view: view.map(Scaling::view).unwrap_or_default(),
            group_classes: estimator.group_classes,
            solver: estimator.solver,
            loss: self.task.datafit.borrowed(),
            offsets: self.task.set.offsets.as_deref(),
            penalty,
            sample_weights: self.sample_weights(),
            intercept: estimator.intercept,
        };
        let joint_control = || match start {
            Some(start) => self
                .control(place, None, threads)
                .warm_start_multinomial(&start.weights, &start.intercepts),
            None => self.control(place, None, threads),
        };
        let together = matrix.with(|m| match (response, &job.loss) {
            (Response::Codes(codes), _) if rule.multiclass == Some(Multiclass::Multinomial) => {
                Some(m.solve_multinomial(&job, codes, rule.n_classes(), joint_control()))
            }
            (Response::Values(values, 2..), Datafit::Smooth(loss))
                if self.joins_targets(*loss, penalty) =>
            {
                Some(m.solve_targets(&job, *loss, values, joint_control()))
            }
            _ => None,
        });
        if let Some((point, report)) = together.transpose()? {
            return Ok((point, vec![report]));
        }
        let solutions = in_parallel(rule.n_scores(), threads, |score, threads| {
            let mut control = self.control(place, (rule.n_scores() > 1).then_some(score), threads);
            if let Some(start) = start {
                control = control.warm_start(&start.weights[score], start.intercepts[score]);
            }
            Ok(matrix.with(|m| m.solve(&job, &response.targets(score), control))?.into_parts())
        })?;
        let (weights, intercepts, reports) = solutions.into_iter().collect();
        Ok((Point { weights, intercepts }, reports))
    }

    /// Targets are one problem if the penalty groups them, or if they share a ridge's Hessian.
    /// Otherwise each has its own, so that a large target cannot hide the error of a small one.
    fn joins_targets(&self, loss: &dyn Loss, penalty: &dyn Penalty) -> bool {
        let estimator = self.task.estimator;
        let is_ridge = || {
            estimator.bounds.are_absent()
                && (0..self.task.width())
                    .all(|j| penalty.column(j).is_some_and(|column| column.l1() == 0.0))
        };
        matches!(estimator.solver, SolverKind::Auto(_))
            && (estimator.group_classes || (loss.is_quadratic() && is_ridge()))
    }

    fn control(
        &self,
        Place { fold, point }: Place,
        class: Option<usize>,
        threads: usize,
    ) -> Control<'_> {
        let estimator = self.task.estimator;
        let mut control = Control::new().seed(estimator.seed).threads(threads);
        if let Some(tolerance) = estimator.tolerance {
            control = control.tolerance(tolerance);
        }
        // `Auto` ends by itself when it stalls, so a larger budget is spent only on progress.
        let is_patient =
            matches!(estimator.solver, SolverKind::Auto(_)) && estimator.tolerance != Some(0.0);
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
