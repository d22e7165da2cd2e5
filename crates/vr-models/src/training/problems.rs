//! A task as the solver's problems: one for all scores together, or one for each.

use std::borrow::Cow;
use std::ops::Range;

use vr_solvers::Control;
use vr_solvers::state::{Job, Loss, Matrix, Part, RowLoss, State};

use super::{Response, Storage, Task};
use crate::error::Result;
use crate::{Multiclass, SolverKind, Strength};

/// What a task's problems are about to be used for.
#[derive(Clone, Copy)]
pub(crate) struct Purpose<'a> {
    /// How many strengths each set of rows is solved at, and whether they have an L1 term.
    pub(crate) strengths: usize,
    pub(crate) has_l1: bool,
    /// The fold that holds out each row, and the number of folds.
    pub(crate) folds: Option<(&'a [Option<usize>], usize)>,
}

pub(crate) struct Problems<'a> {
    pub(crate) task: &'a Task<'a>,
    pub(super) storage: &'a dyn Storage,
    pub(super) jobs: Vec<Job<'a>>,
    /// Whether a state will be solved again.
    pub(super) keeps_states: bool,
}

impl Task<'_> {
    pub(crate) fn with_problems<R>(
        &self,
        purpose: Purpose<'_>,
        work: impl FnOnce(&Problems<'_>) -> Result<R>,
    ) -> Result<R> {
        self.matrix.with(|storage| {
            let matrix = storage.erased()?;
            let (loss, count) = self.loss_of_each(purpose.has_l1);
            let job = |_| self.job(&matrix, loss, purpose.strengths);
            let jobs = (0..count).map(job).collect();
            let mut problems =
                Problems { task: self, storage, jobs, keeps_states: purpose.strengths > 1 };
            purpose.folds.map_or(Ok(()), |folds| problems.split(folds))?;
            work(&problems)
        })
    }

    pub(crate) fn is_auto(&self) -> bool {
        matches!(self.estimator.solver, SolverKind::Auto(_))
    }

    fn job<'j>(&'j self, matrix: &'j Matrix<'j>, loss: Loss<'j>, strengths: usize) -> Job<'j> {
        Job {
            matrix,
            loss,
            offsets: self.set.offsets.as_deref(),
            intercept: self.estimator.intercept,
            groups_scores: self.estimator.group_classes,
            solves: if self.is_auto() { strengths } else { 0 },
            parts: Vec::new(),
        }
    }

    /// The loss of each problem, and the number of problems.
    ///
    /// Targets are one problem if the penalty groups them, or if they share a ridge's Hessian.
    /// Otherwise each has its own, so that a large target cannot hide the error of a small one.
    fn loss_of_each(&self, has_l1: bool) -> (Loss<'_>, usize) {
        let (estimator, loss, n_scores) =
            (self.estimator, self.datafit.borrowed(), self.rule.n_scores());
        let is_ridge = || match &estimator.custom_penalty {
            Some(make) => {
                let penalty = make.0(Strength { l1: f64::from(has_l1), l2: 1.0 });
                (0..self.width()).all(|j| penalty.column(j).is_some_and(|one| one.is_smooth()))
            }
            None => !has_l1 && estimator.bounds.are_absent(),
        };
        match (&self.response, loss) {
            _ if self.rule.multiclass == Some(Multiclass::Multinomial) => {
                (Loss::Softmax(n_scores), 1)
            }
            (Response::Values(..), RowLoss::Smooth(smooth))
                if self.is_auto()
                    && (estimator.group_classes || (smooth.is_quadratic() && is_ridge())) =>
            {
                (Loss::Targets(loss, n_scores), 1)
            }
            _ => (Loss::Targets(loss, 1), n_scores),
        }
    }
}

impl<'a> Problems<'a> {
    pub(super) fn is_path_of_auto(&self) -> bool {
        self.keeps_states && self.task.is_auto()
    }

    /// The scores of problem `k`.
    pub(super) fn scores(&self, k: usize) -> Range<usize> {
        if self.jobs.len() == 1 { 0..self.task.rule.n_scores() } else { k..k + 1 }
    }

    fn targets(&self, k: usize) -> Cow<'a, [f64]> {
        match &self.task.response {
            Response::Codes(codes) if self.jobs.len() == 1 => {
                codes.iter().map(|&code| code as f64).collect()
            }
            Response::Values(values, _) if self.jobs.len() == 1 => Cow::Borrowed(values),
            response => response.targets(k),
        }
    }

    fn control(&self) -> Control<'static> {
        Control::new().threads(self.task.estimator.threads)
    }

    /// The rows that no fold holds out are the last part.
    fn split(&mut self, (fold_of_row, count): (&[Option<usize>], usize)) -> Result<()> {
        // Balanced class weights differ from fold to fold.
        if self.task.rule.classes.is_some() {
            return Ok(());
        }
        let part_of_row = Vec::from_iter(fold_of_row.iter().map(|fold| fold.unwrap_or(count)));
        for k in 0..self.jobs.len() {
            let (rows, control) = ((self.targets(k), self.task.set.sample_weights), self.control());
            self.jobs[k].split(rows, (&part_of_row, count + 1), &control)?;
        }
        Ok(())
    }

    pub(crate) fn state(&self, k: usize, weights: Option<&[f64]>, part: Part) -> Result<State<'_>> {
        Ok(self.jobs[k].state((self.targets(k), weights), part, &self.control())?)
    }
}
