//! What the states of one job share: the matrix by columns, and each fold's moments.

use std::borrow::Cow;
use std::sync::OnceLock;

use vr_core::{CsrView, Rows};

use super::moments::{Moments, OnMoments};
use super::{Lazy, RowLoss, State};
use crate::algebra::costs::Costs;
use crate::problem::datafit::Softmax;
use crate::problem::design::Kernels;
use crate::problem::task::{Copies, Parts, Samples, Task};
use crate::problem::{check_sample_weights, check_sizes};
use crate::{Control, SolveError};

/// A matrix of any type.
pub struct Matrix<'a> {
    kernels: &'a dyn Kernels,
    n_rows: usize,
    columns: OnceLock<Copies>,
}

impl<'a> Matrix<'a> {
    /// # Errors
    /// If it has no rows, or too many rows or columns.
    pub fn new(matrix: &'a impl Rows) -> Result<Self, SolveError> {
        check_sizes(matrix, None)?;
        Ok(Self { kernels: matrix, n_rows: matrix.n_rows(), columns: OnceLock::new() })
    }
}

/// The loss, and so what the targets are.
#[derive(Clone, Copy)]
pub enum Loss<'a> {
    /// Each row has this many targets in turn, which are in the loss's range.
    Targets(RowLoss<'a>, usize),
    /// Each row has the number of one of this many classes.
    Softmax(usize),
}

/// A problem without its targets, rows' weights and penalty.
#[allow(missing_docs, reason = "the fields are a problem's")]
pub struct Job<'a> {
    pub matrix: &'a Matrix<'a>,
    pub loss: Loss<'a>,
    pub offsets: Option<&'a [f64]>,
    pub intercept: bool,
    /// Whether a column's weights for all scores are one group.
    pub groups_scores: bool,
    /// How many times `auto` is to solve each state.
    pub solves: usize,
    /// From [`Job::split`].
    pub parts: Vec<Moments>,
}

/// Which of a job's parts a state's rows are.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Part {
    All,
    Without(usize),
    Only(usize),
}

impl Job<'_> {
    fn task<'t>(
        &'t self,
        mut targets: Cow<'t, [f64]>,
        weights: Option<&[f64]>,
        control: &Control<'_>,
    ) -> Result<Task<'t>, SolveError> {
        let Matrix { kernels: matrix, n_rows, .. } = *self.matrix;
        weights.map_or(Ok(()), |weights| check_sample_weights(weights, n_rows))?;
        let (datafit, scores) = match &self.loss {
            Loss::Targets(loss, count) => (loss.datafit(), *count),
            Loss::Softmax(classes) => (&Softmax as _, *classes),
        };
        if let Loss::Targets(_, count @ 2..) = self.loss {
            // The padding repeats the last target, so that the loss accepts it.
            let stride = crate::algebra::lines::Lines::new(count, control.simd).stride;
            let rows = targets.chunks(count);
            targets = rows.flat_map(|row| (0..stride).map(|k| row[k.min(count - 1)])).collect();
        }
        let samples = Samples::new(n_rows, targets, weights, self.offsets);
        let parts = Parts { matrix, datafit, samples, scores, intercept: self.intercept };
        Ok(Task::unpenalised(parts, control))
    }

    /// Takes the moments of each of `count` parts of the rows, where that pays. Every fold and
    /// strength is then solved and scored without another pass.
    ///
    /// # Errors
    /// If the weights are not valid.
    pub fn split(
        &mut self,
        (targets, weights): (Cow<'_, [f64]>, Option<&[f64]>),
        (part_of_row, count): (&[usize], usize),
        control: &Control<'_>,
    ) -> Result<(), SolveError> {
        let task = self.task(targets, weights, control)?;
        let costs = Costs::of(&task);
        let parts = (task.datafit.is_quadratic()
            && costs.affords_moments(self.solves * count)
            && costs.has_room_for(count))
        .then(|| Moments::of_parts(&task, part_of_row, count));
        drop(task);
        self.parts = parts.unwrap_or_default();
        Ok(())
    }

    /// A new state. If the job was split, `weights` must be 0 outside the `part`, and else as they were.
    ///
    /// # Errors
    /// If the weights are not valid.
    pub fn state<'s>(
        &'s self,
        (targets, weights): (Cow<'s, [f64]>, Option<&[f64]>),
        part: Part,
        control: &Control<'_>,
    ) -> Result<State<'s>, SolveError> {
        let task = self.task(targets, weights, control)?;
        let is_in = |k: usize| match part {
            Part::All => true,
            Part::Without(left_out) => k != left_out,
            Part::Only(own) => k == own,
        };
        let parts = self.parts.iter().enumerate().filter(|&(k, _)| is_in(k));
        let moments = Moments::merged(parts.map(|(_, part)| part));
        let moments = moments.map_or(Lazy::Untried, |sum| Lazy::Ready(OnMoments::new(&task, sum)));
        let Self { solves, groups_scores, .. } = *self;
        let columns = Some(&self.matrix.columns);
        Ok(State { solves, groups_scores, columns, moments, ..State::new(task) })
    }
}

/// The constant that fits `targets` best, and its mean loss.
///
/// # Errors
/// If there are no targets, or the weights are not valid.
pub fn best_constant(
    loss: RowLoss<'_>,
    targets: &[f64],
    weights: Option<&[f64]>,
    offsets: Option<&[f64]>,
) -> Result<(f64, f64), SolveError> {
    let bounds = vec![0; targets.len() + 1];
    let no_columns = CsrView::<f64, u32>::new(0, &bounds, &[], &[]).expect("empty rows are valid");
    let (matrix, loss) = (&Matrix::new(&no_columns)?, Loss::Targets(loss, 1));
    let job = Job {
        matrix,
        loss,
        offsets,
        intercept: true,
        groups_scores: false,
        solves: 0,
        parts: Vec::new(),
    };
    let task = job.task(targets.into(), weights, &Control::new())?;
    Ok((task.null_model().intercepts[0], task.null_model().loss))
}
