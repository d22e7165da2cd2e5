//! From an estimator and a training set to the problems that solvers take, and back to a model.
//!
//! A [`Task`] holds what all fits of one set share, and [`Problems`] what the solver makes of that.
//! A [`Stage`] adds what depends on the sample weights, the solver's states included. So a fold of
//! cross-validation is a stage whose held-out rows weigh nothing.

mod compact;
mod null_model;
mod problems;
mod response;
mod scaling;
mod settings;
mod stage;
mod storage;
mod warm_start;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use problems::{Problems, Purpose};
use rayon::prelude::*;
pub(crate) use response::Response;
pub(crate) use stage::{Place, Stage};
pub(crate) use storage::{Source, Storage};
use vr_solvers::state::{Coefficients, Part};
use vr_solvers::{Report, SolveError};

use crate::datafit::Datafit;
use crate::error::Result;
use crate::model::Rule;
use crate::{Estimator, Fit, Model, Strength, Summary, TrainingSet, Weights};

impl Estimator {
    /// Fits a model. A spent budget or a cancelled fit still gives the best one so far.
    ///
    /// # Errors
    /// If the settings do not suit each other or the data, or the solver diverges.
    pub fn fit(&self, set: &TrainingSet<'_>) -> Result<Fit> {
        let task = Task::new(self, set)?;
        let has_l1 = self.cost.map_or(self.l1.unwrap_or(0.0), |(_, l1_ratio)| l1_ratio) > 0.0;
        task.with_problems(Purpose { strengths: 1, has_l1, folds: None }, |problems| {
            let stage = problems.stage(set.sample_weights, Part::All)?;
            let strength = stage.strength()?;
            let start = self.warm_start.as_ref().map(|model| task.point_of(model)).transpose()?;
            let start = start.filter(|point| !stage.is_hopeless(point));
            let (point, reports) =
                stage.solve(strength, start.as_ref(), Place::default(), self.threads)?;
            task.finish(&point, strength, reports)
        })
    }
}

/// Weights and an intercept for each score, over a task's columns.
#[derive(Clone, Debug, Default)]
pub(crate) struct Point {
    pub(crate) weights: Vec<Vec<f64>>,
    pub(crate) intercepts: Vec<f64>,
}

impl Point {
    pub(crate) fn of(&self, scores: Range<usize>) -> Coefficients<'_> {
        (&self.weights[scores.clone()], &self.intercepts[scores])
    }
}

pub(crate) struct Task<'a> {
    pub(crate) estimator: &'a Estimator,
    pub(crate) set: &'a TrainingSet<'a>,
    pub(crate) rule: Rule,
    pub(crate) datafit: Datafit,
    pub(crate) response: Response<'a>,
    /// Each row's factor, where class weights were given by label.
    pub(crate) row_factors: Option<Vec<f64>>,
    pub(crate) matrix: Source<'a>,
    /// The set's column for each of the matrix's, if empty ones were left out.
    columns: Option<Vec<u32>>,
}

impl Estimator {
    /// Whether the penalty is known to be a sum of each column's own terms.
    fn penalises_by_column(&self) -> bool {
        self.groups.is_none() && self.custom_penalty.is_none()
    }
}

impl<'a> Task<'a> {
    pub(crate) fn new(estimator: &'a Estimator, set: &'a TrainingSet<'a>) -> Result<Self> {
        settings::validate(estimator, set.n_cols())?;
        let response::Encoded { response, classes, row_factors } =
            response::encode(estimator, set)?;
        let rule = Rule::new(estimator.loss, classes, estimator.multiclass)
            .with_targets(set.labels.per_row(), set.target_names);
        let datafit = estimator.datafit()?;
        settings::validate_offsets(set, &rule)?;
        settings::validate_grouped_classes(estimator, &rule, &datafit)?;
        // An empty column counts towards its group's size, and a bound can force a weight on it.
        let empty_columns_are_idle = estimator.penalises_by_column()
            && estimator.bounds.all(|lower, upper| lower <= 0.0 && upper >= 0.0);
        let (columns, matrix) =
            match empty_columns_are_idle.then(|| set.matrix.with(compact::compact)).flatten() {
                Some((columns, matrix)) => (Some(columns), Source::Stored(Cow::Owned(matrix))),
                None => (None, set.matrix.borrowed()),
            };
        let task = Self { estimator, set, rule, datafit, response, row_factors, matrix, columns };
        settings::require_memory(&task.rule, set.n_rows(), task.width())?;
        Ok(task)
    }

    pub(crate) fn width(&self) -> usize {
        self.columns.as_ref().map_or(self.set.n_cols(), Vec::len)
    }

    /// The set's column for column `j` of the task's matrix.
    fn column(&self, j: usize) -> usize {
        self.columns.as_ref().map_or(j, |columns| columns[j] as usize)
    }

    pub(crate) fn penalty_factor(&self, j: usize) -> f64 {
        self.estimator.penalty_factors.as_ref().map_or(1.0, |factors| factors[self.column(j)])
    }

    fn bounds(&self, j: usize) -> (f64, f64) {
        self.estimator.bounds.of(self.column(j))
    }

    fn offset(&self, row: usize) -> f64 {
        self.set.offsets.as_ref().map_or(0.0, |offsets| offsets[row])
    }

    /// The Tweedie power of the loss that is fitted, if it has one.
    pub(crate) fn power(&self) -> Option<f64> {
        self.estimator.loss.power().filter(|_| self.estimator.custom_loss.is_none())
    }

    /// The scores of `rows`, one row after another.
    pub(crate) fn scores(&self, point: &Point, rows: &[usize]) -> Vec<f64> {
        self.matrix.with(|matrix| {
            let scores = point.weights.iter().zip(&point.intercepts);
            let of_row = |&row| {
                scores
                    .clone()
                    .map(move |(weights, b)| matrix.dot(row, weights) + b + self.offset(row))
            };
            rows.iter().flat_map(of_row).collect()
        })
    }

    pub(crate) fn finish(
        &self,
        point: &Point,
        strength: Strength,
        reports: Vec<Report>,
    ) -> Result<Fit> {
        // Undoing a tiny column scale can overflow.
        if !point.weights.iter().flatten().chain(&point.intercepts).all(|w| w.is_finite()) {
            return Err(SolveError::Magnitude.into());
        }
        let by_column = |weights: &Vec<f64>| {
            let entries = weights.iter().enumerate().map(|(j, &weight)| (self.column(j), weight));
            Weights::new(self.set.n_cols(), entries)
        };
        let model = Model {
            rule: self.rule.clone(),
            weights: point.weights.iter().map(by_column).collect(),
            intercepts: point.intercepts.iter().map(|intercept| intercept + 0.0).collect(),
            schema: self.set.schema.clone().into_owned(),
            normalize_rows: self.set.unit_rows,
            offset: self.set.offset(),
            summary: None,
            target_strengths: Vec::new(),
        };
        let separating = reports.iter().find_map(Report::separating_column);
        let separating_column = separating.map(|j| self.column(j));
        let mut fit = Fit { model, strength, reports, separating_column };
        fit.model.summary = Some(Summary {
            converged: fit.converged(),
            objective: fit.objective(),
            l1: strength.l1,
            l2: strength.l2,
            standardize: self.estimator.standardize,
        });
        Ok(fit)
    }
}

/// Runs `work(job, threads)` for each of `count` jobs, on at most `threads` threads in all. The
/// results, and so the first error, come in the jobs' order.
pub(crate) fn in_parallel<R: Send>(
    count: usize,
    threads: usize,
    work: impl Fn(usize, usize) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let in_turn = || (0..count).map(|job| work(job, threads)).collect();
    // A job may use the whole pool, so threads that run out of jobs help with the last ones.
    let shared = || (0..count).into_par_iter().with_max_len(1).map(|job| work(job, 0)).collect();
    let results: Vec<Result<R>> = if count == 1 || threads == 1 {
        return in_turn();
    } else if threads == 0 || threads >= rayon::current_num_threads() {
        shared()
    } else if let Ok(pool) = rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
        pool.install(shared)
    } else {
        return in_turn();
    };
    results.into_iter().collect()
}
