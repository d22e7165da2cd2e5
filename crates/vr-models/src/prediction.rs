//! Scores, labels and probabilities of new rows.

use rayon::prelude::*;
use vr_core::{Row, Rows};

use crate::error::{Error, Result, require_length};
use crate::model::Rule;
use crate::offset::{check_offsets, offsets_of};
use crate::{Label, LossKind, Model, Multiclass};

/// What a model says about each row of a matrix.
///
/// Methods that take a row panic if there is no such row.
#[derive(Clone, Debug)]
pub struct Predictions<'a> {
    pub(crate) rule: &'a Rule,
    /// One row after another.
    pub(crate) scores: Vec<f64>,
    /// One a row. The scores include them.
    pub(crate) offsets: Option<Vec<f64>>,
}

impl Model {
    /// Scores each row of `matrix`. A sparse matrix may have any width: absent columns are zero, and
    /// columns that the model lacks are ignored. Offsets are 0 and exposures are 1, until
    /// [`Predictions::with_offsets`] or [`Predictions::with_exposures`] gives them.
    ///
    /// # Errors
    /// If a dense matrix has another width than the model, or a score overflows.
    pub fn predict<M: Rows>(&self, matrix: &M) -> Result<Predictions<'_>> {
        if <M::Row<'_> as Row>::DENSE {
            require_length("columns", matrix.n_cols(), self.n_cols())?;
        }
        let n_scores = self.weights.len();
        let mut scores = vec![0.0; matrix.n_rows() * n_scores];
        let rows = scores.par_chunks_mut(n_scores).enumerate().with_min_len(4096);
        rows.for_each(|(i, scores)| self.score(matrix.row(i), scores));
        Predictions { rule: &self.rule, scores, offsets: None }.finite()
    }

    /// Sums by ascending column, as LIBLINEAR does, so that even near ties fall the same way.
    fn score(&self, row: impl Row, scores: &mut [f64]) {
        let (largest, relative_length) =
            if self.normalize_rows { length(row, self.n_cols()) } else { (1.0, 1.0) };
        for ((score, weights), intercept) in
            scores.iter_mut().zip(&self.weights).zip(&self.intercepts)
        {
            let mut sum = 0.0;
            if self.normalize_rows {
                row.for_each(|j, value| sum += weights.get(j) * (value / largest));
            } else {
                row.for_each(|j, value| sum += weights.get(j) * value);
            }
            *score = sum / relative_length + intercept;
        }
    }
}

/// Two factors of the length of the row's first `n_cols` columns, neither of which overflows.
fn length(row: impl Row, n_cols: usize) -> (f64, f64) {
    let known = |j: usize, value: f64| if j < n_cols { value.abs() } else { 0.0 };
    let (mut largest, mut squares) = (0.0_f64, 0.0);
    row.for_each(|j, value| largest = largest.max(known(j, value)));
    if largest == 0.0 {
        return (1.0, 1.0);
    }
    row.for_each(|j, value| squares += (known(j, value) / largest).powi(2));
    (largest, squares.sqrt())
}

impl<'a> Predictions<'a> {
    /// Adds an offset to each row's scores.
    ///
    /// # Errors
    /// If there is not one finite offset for each row, or a prediction overflows.
    pub fn with_offsets(self, offsets: &[f64]) -> Result<Self> {
        check_offsets(offsets, self.n_rows())?;
        self.shifted(offsets)
    }

    fn shifted(mut self, offsets: &[f64]) -> Result<Self> {
        let totals = self.offsets.get_or_insert_with(|| vec![0.0; offsets.len()]);
        let rows = self.scores.chunks_mut(self.rule.n_scores()).zip(totals);
        for ((scores, total), offset) in rows.zip(offsets) {
            scores.iter_mut().chain([total]).for_each(|sum| *sum += offset);
        }
        self.finite()
    }

    /// Adds the logarithm of an exposure to each row's scores. Under a log link, an exposure of 0
    /// predicts 0, with a score of −∞, and [`evaluate`](Self::evaluate) passes over its row.
    ///
    /// # Errors
    /// If there is not one exposure [in range](LossKind::exposure_range) for each row, or a
    /// prediction overflows.
    pub fn with_exposures(self, exposures: &[f64]) -> Result<Self> {
        let offsets = offsets_of(exposures, self.n_rows(), self.rule.loss.exposure_range())?;
        self.shifted(&offsets)
    }

    /// Whether the row's exposure is not 0.
    pub(crate) fn is_exposed(&self, row: usize) -> bool {
        self.offsets.as_ref().is_none_or(|all| all[row] > f64::NEG_INFINITY)
    }

    fn finite(self) -> Result<Self> {
        let overflows =
            |&score: &f64| !score.is_finite() || self.rule.loss.mean(score).is_infinite();
        let is_faulty =
            |&row: &usize| self.scores(row).iter().any(overflows) && self.is_exposed(row);
        match (0..self.n_rows()).find(is_faulty) {
            Some(row) => Err(Error::Overflow { row }),
            None => Ok(self),
        }
    }

    /// The number of rows.
    pub fn n_rows(&self) -> usize {
        self.scores.len() / self.rule.n_scores()
    }

    /// The predictions of `rows` alone, such as those that have a label to be scored against.
    #[must_use]
    pub fn select(&self, rows: &[usize]) -> Self {
        let scores = rows.iter().flat_map(|&row| self.scores(row)).copied().collect();
        let offsets = self.offsets.as_ref().map(|all| rows.iter().map(|&row| all[row]).collect());
        Self { rule: self.rule, scores, offsets }
    }

    /// The row's margins: one for each entry of [`Model::weights`].
    pub fn scores(&self, row: usize) -> &[f64] {
        let n_scores = self.rule.n_scores();
        &self.scores[row * n_scores..][..n_scores]
    }

    /// A regressor's prediction of each target. With a log link it is the mean, exp(score).
    pub fn values(&self, row: usize) -> impl ExactSizeIterator<Item = f64> {
        self.scores(row).iter().map(|&score| self.rule.loss.mean(score))
    }

    /// The predicted label, or a regressor's first [value](Self::values). In a tie the smaller label
    /// wins, except in a model of LIBLINEAR's, which keeps its own order.
    pub fn label(&self, row: usize) -> Label<'a> {
        match &self.rule.classes {
            Some(classes) => classes.label(self.class(row)),
            None => Label::Number(self.rule.loss.mean(self.scores(row)[0])),
        }
    }

    /// The chance of each class, by ascending label, if the loss is logistic. One-vs-rest chances
    /// are scaled to sum to 1.
    pub fn probabilities(&self, row: usize) -> Option<Vec<f64>> {
        Some(self.log_probabilities(row)?.into_iter().map(f64::exp).collect())
    }

    pub(crate) fn class(&self, row: usize) -> usize {
        let scores = self.scores(row);
        let score = |class: usize| {
            if let [margin] = scores { [0.0, *margin][class] } else { scores[class] }
        };
        let ranked = (0..self.rule.n_classes()).map(|rank| self.rule.in_tie_order(rank));
        ranked
            .reduce(|best, class| if score(class) > score(best) { class } else { best })
            .unwrap_or(0)
    }

    pub(crate) fn log_probabilities(&self, row: usize) -> Option<Vec<f64>> {
        if self.rule.loss != LossKind::Logistic {
            return None;
        }
        let log_sigmoid = |z: f64| z.min(0.0) - (-z.abs()).exp().ln_1p();
        let scores = self.scores(row);
        Some(match self.rule.multiclass {
            None => vec![log_sigmoid(-scores[0]), log_sigmoid(scores[0])],
            Some(Multiclass::Multinomial) => log_softmax(scores.to_vec()),
            Some(Multiclass::OneVsRest) => {
                log_softmax(scores.iter().copied().map(log_sigmoid).collect())
            }
        })
    }
}

pub(crate) fn log_softmax(mut scores: Vec<f64>) -> Vec<f64> {
    let top = scores.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let log_sum = scores.iter().map(|score| (score - top).exp()).sum::<f64>().ln();
    scores.iter_mut().for_each(|score| *score = (*score - top) - log_sum);
    scores
}
