//! A linear problem as the driver and the methods see it: a datafit, a design and a penalty.
//!
//! A *point* is a table with a line of weights for each column and a last line of intercepts, which
//! stay 0 if none are fitted. With one score, that is the weights followed by the intercept.

mod centring;
mod copies;
mod null_model;
mod products;
mod samples;
mod solve;
mod statistics;
mod sweep;

use std::sync::{Arc, LazyLock, Mutex, OnceLock};

pub(crate) use centring::LEVEL;
pub(crate) use copies::Copies;
pub(crate) use null_model::{Moments, NullModel};
pub(crate) use products::split;
pub(crate) use samples::Samples;
pub use statistics::ColumnStatistics;
pub(crate) use sweep::Sweep;
use vr_core::{ColumnPenalty, CsrView, ElasticNet, Loss, Penalty, Rows, Simd};

use crate::algebra::lines::Lines;
use crate::algebra::workers::Workers;
use crate::problem::check_width;
use crate::problem::datafit::Datafit;
use crate::problem::design::{Design, Kernels};
pub(crate) use crate::problem::penalty::Columns;
use crate::problem::penalty::{Groups, Regulariser};
use crate::{Control, Problem, SolveError};

/// A problem without its type parameters: `Σ sᵢ·lossᵢ / n + penalty`.
pub(crate) struct Task<'a> {
    pub(crate) design: Design<'a>,
    pub(crate) datafit: &'a dyn Datafit,
    /// It applies to each score's weights, unless `groups` span the scores.
    pub(crate) penalty: &'a dyn Penalty,
    pub(crate) columns: Columns,
    pub(crate) groups: Option<Arc<Groups>>,
    pub(crate) samples: Samples<'a>,
    pub(crate) lines: Lines,
    pub(crate) intercept: bool,
    /// Whether we centred the design ourselves, so that the caller expects other intercepts.
    pub(crate) is_recentred: bool,
    pub(crate) simd: Simd,
    pub(crate) workers: Workers,
    pub(crate) cache: Arc<Cache>,
}

/// What is computed from a task's samples at most once.
#[derive(Default)]
pub(crate) struct Cache {
    pub(crate) squares: OnceLock<Vec<f64>>,
    pub(crate) null_model: OnceLock<NullModel>,
    pub(crate) loss_at_zero: OnceLock<f64>,
    /// The weighted mean of each row times a 1 in the place of its class.
    pub(crate) class_sums: OnceLock<Vec<f64>>,
    /// Tables that passes have finished with. Fresh memory costs more than clearing them.
    spare: Mutex<Vec<Vec<f64>>>,
}

impl Cache {
    /// What still holds when the same samples have other columns.
    pub(crate) fn for_other_columns(&self) -> Arc<Self> {
        let (null_model, loss_at_zero) = (self.null_model.clone(), self.loss_at_zero.clone());
        Arc::new(Self { null_model, loss_at_zero, ..Self::default() })
    }
}

/// What every kind of problem gives to make a task.
pub(crate) struct Parts<'a> {
    pub(crate) matrix: &'a dyn Kernels,
    pub(crate) datafit: &'a dyn Datafit,
    pub(crate) samples: Samples<'a>,
    pub(crate) scores: usize,
    pub(crate) intercept: bool,
}

impl<'a> Task<'a> {
    pub(crate) fn new<M: Rows, L: Loss, P: Penalty>(
        problem: &'a Problem<'_, M, L, P>,
        control: &Control<'_>,
    ) -> Result<Self, SolveError> {
        Self::assemble(problem.parts(&problem.loss), &problem.penalty, control)
    }

    pub(crate) fn assemble(
        parts: Parts<'a>,
        penalty: &'a dyn Penalty,
        control: &Control<'_>,
    ) -> Result<Self, SolveError> {
        let task = Self::unpenalised(parts, control).penalised(penalty);
        task.require_every_class()?;
        Ok(task)
    }

    pub(crate) fn unpenalised(parts: Parts<'a>, control: &Control<'_>) -> Self {
        let Parts { matrix, datafit, samples, scores, intercept } = parts;
        Self {
            design: Design::new(matrix),
            datafit,
            penalty: &ElasticNet::NONE,
            columns: Columns::Uniform(ColumnPenalty::FREE),
            groups: None,
            samples,
            lines: Lines::new(scores, control.simd),
            intercept,
            is_recentred: false,
            simd: control.simd,
            workers: control.workers,
            cache: Arc::default(),
        }
    }

    /// A task whose rows are elsewhere. It has no samples, so its cache must be filled for it.
    pub(crate) fn of_shape(
        (width, scores): (usize, usize),
        datafit: &'a dyn Datafit,
        penalty: &'a dyn Penalty,
        control: &Control<'_>,
    ) -> Result<Self, SolveError> {
        static EMPTY: LazyLock<CsrView<'static>> =
            LazyLock::new(|| CsrView::new(0, &[0], &[], &[]).expect("an empty matrix is valid"));
        check_width(width, penalty.n_cols())?;
        let (matrix, samples) = (&*EMPTY, Samples::default());
        let parts = Parts { matrix, datafit, samples, scores, intercept: false };
        let mut task = Self::unpenalised(parts, control);
        task.design.width = width;
        Ok(task.penalised(penalty))
    }

    fn penalised(self, penalty: &'a dyn Penalty) -> Self {
        let columns = Columns::of(penalty, self.d());
        let groups = Groups::of(penalty, self.lines, self.d()).map(Arc::new);
        Self { penalty, columns, groups, ..self }
    }

    /// The same loss with another penalty. All that was computed from the samples is kept.
    pub(crate) fn with_penalty<'t>(&'t self, penalty: &'t dyn Penalty) -> Task<'t> {
        Task { cache: self.cache.clone(), ..self.borrowed() }.penalised(penalty)
    }

    /// The intercept of a class without rows has no optimum.
    pub(crate) fn require_every_class(&self) -> Result<(), SolveError> {
        if !self.intercept {
            return Ok(());
        }
        let targets = &self.samples.targets;
        if self.datafit.is_binary() && targets.iter().all(|&y| y == targets[0]) {
            return Err(SolveError::OneClass);
        }
        let shares = if self.datafit.is_coupled() { &self.null_model().shares[..] } else { &[] };
        match shares.iter().position(|&share| share == 0.0) {
            Some(class) => Err(SolveError::EmptyClass { class }),
            None => Ok(()),
        }
    }

    /// Makes each column's weights for all scores one group, if that is `wanted`.
    pub(crate) fn grouping_scores(self, wanted: bool) -> Result<Self, SolveError> {
        if !wanted || self.lines.scores == 1 || self.columns.all(|column| column.l1() == 0.0) {
            return Ok(self);
        }
        let what = "grouped classes or targets take L1, L2, factors and groups, but no bounds";
        let groups = Groups::across_scores(self.penalty, self.lines, self.d());
        let groups = Some(Arc::new(groups.ok_or(SolveError::Unsupported { what })?));
        Ok(Self { columns: Columns::Opaque, groups, ..self })
    }

    /// The same problem on other samples of the matrix.
    pub(crate) fn on(&self, samples: Samples<'a>) -> Self {
        Self {
            design: self.design.clone(),
            columns: self.columns.clone(),
            groups: self.groups.clone(),
            samples,
            cache: Arc::default(),
            ..*self
        }
    }

    /// About `count` evenly spaced rows, without their targets and weights.
    pub(crate) fn probe(&self, count: usize) -> Self {
        let positions = Vec::from_iter((0..self.n() as u32).step_by(self.n().div_ceil(count)));
        self.on(self.samples.rows_only(&positions))
    }

    /// The same problem, as a value whose fields can be replaced.
    pub(crate) fn borrowed(&self) -> Task<'_> {
        self.on(self.samples.borrowed())
    }

    /// The same rows, for passes that make one number a row or a column.
    pub(crate) fn one_score(&self) -> Task<'_> {
        Task { lines: Lines::new(1, self.simd), ..self.borrowed() }
    }

    /// The loss of a task that was made from a [`Problem`].
    pub(crate) fn loss(&self) -> &'a dyn Loss {
        self.datafit.smooth_loss().expect("a problem's task has its loss")
    }

    pub(crate) fn regulariser(&self) -> Regulariser<'_> {
        Regulariser {
            penalty: self.penalty,
            columns: &self.columns,
            groups: self.groups.as_deref(),
            lines: self.lines,
            d: self.d(),
        }
    }

    /// The number of samples: rows whose weight is not 0.
    pub(crate) fn n(&self) -> usize {
        self.samples.len()
    }

    /// The number of columns, which is also the number of the intercepts' line.
    pub(crate) fn d(&self) -> usize {
        self.design.width
    }

    /// Where the intercepts start in a point.
    pub(crate) fn n_weights(&self) -> usize {
        self.d() * self.lines.stride
    }

    /// The length of a point.
    pub(crate) fn size(&self) -> usize {
        self.n_weights() + self.lines.stride
    }

    /// The mean number of stored entries in a row, at least 1.
    pub(crate) fn row_length(&self) -> f64 {
        self.design.row_length
    }
}
