//! Choosing a penalty by cross-validation.

use crate::error::Result;
use crate::held_out::fit_folds;
use crate::training::Task;
use crate::{Estimator, Folds, Grid, Metric, Strength, TrainingSet};

/// How one strength fared.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Candidate {
    /// The penalty. Refit with [`Estimator::strength`].
    pub strength: Strength,
    /// The metric on each fold. [`Folds::leave_one_out`] gives only the mean and its error.
    pub scores: Vec<f64>,
    /// Their mean, which is [weighted](Folds::weighted) on request.
    pub mean: f64,
    /// The standard error of that mean. A single fold has none, and gives 0.
    pub standard_error: f64,
    /// The objective of each fold's fit, on the rows that it was trained on.
    pub objectives: Vec<f64>,
    /// Whether the fit of every fold met the tolerance.
    pub converged: bool,
}

/// The result of [`Estimator::cross_validate`].
#[derive(Clone, Debug, PartialEq)]
pub struct CrossValidation {
    metric: Metric,
    candidates: Vec<Candidate>,
    fold_of_row: Vec<Option<usize>>,
}

impl CrossValidation {
    /// The metric of the scores.
    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// Every strength, from the strongest down.
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    /// The fold that held out each row. A row without weight is in none, and nor is one that is
    /// [never held out](Folds::NEVER_HELD_OUT).
    pub fn fold_of_row(&self) -> &[Option<usize>] {
        &self.fold_of_row
    }

    /// The strength with the best mean; of equals, the strongest.
    pub fn best(&self) -> &Candidate {
        let better = |best, next| if self.badness(next) < self.badness(best) { next } else { best };
        self.candidates.iter().fold(&self.candidates[0], better)
    }

    /// The strongest penalty whose mean is within one standard error of the best.
    pub fn one_standard_error(&self) -> &Candidate {
        let best = self.best();
        let limit = self.badness(best) + best.standard_error;
        self.candidates.iter().find(|candidate| self.badness(candidate) <= limit).unwrap_or(best)
    }

    fn badness(&self, candidate: &Candidate) -> f64 {
        if self.metric.is_maximized() { -candidate.mean } else { candidate.mean }
    }
}

impl Estimator {
    /// Scores each strength of `grid` on held-out rows. The grid comes from all rows, and each fold
    /// learns its own column scales, balanced class weights and means for missing numbers. Several
    /// targets share one strength here; see [`cross_validate_targets`](Self::cross_validate_targets).
    ///
    /// The folds run in parallel. Each copies the matrix if it fills in missing numbers, or
    /// standardises for a named solver. Otherwise they share it, though a solver may copy the
    /// columns that it works on, or a matrix that is stored by columns.
    ///
    /// ```
    /// use vr_models::{DenseView, Estimator, Folds, Grid, LossKind, TrainingSet};
    ///
    /// let values: Vec<f64> = (0..40).map(|i| f64::from(i * 7 % 11)).collect();
    /// let y: Vec<f64> = values.chunks(2).map(|row| 3.0 * row[0]).collect();
    /// let x = DenseView::new(20, 2, &values)?;
    /// let set = TrainingSet::new(&x, &y)?;
    /// let estimator = Estimator::new(LossKind::Squared);
    /// let scores = estimator.cross_validate(&set, &Grid::l1().points(10), Folds::new(5))?;
    /// let fit = estimator.strength(scores.best().strength).fit(&set)?;
    /// assert!((fit.model().weights()[0].get(0) - 3.0).abs() < 0.01);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`path`](Self::path), or if there are too few rows for the folds, the metric is undefined
    /// on one, or the observer cancels a fit.
    pub fn cross_validate(
        &self,
        set: &TrainingSet<'_>,
        grid: &Grid,
        folds: Folds,
    ) -> Result<CrossValidation> {
        let is_own_regression = self.custom_loss.is_some() && !self.loss.is_classifier();
        let usual =
            if is_own_regression { Metric::Deviance } else { Metric::all_for(self.loss)[0] };
        let metric = folds.metric.unwrap_or(usual);
        metric.require_suits(self.loss)?;
        let task = Task::new(self, set)?;
        if folds.leaves_one_out {
            let (candidates, fold_of_row) = crate::ridge::leave_one_out(&task, grid, metric)?;
            return Ok(CrossValidation { metric, candidates, fold_of_row });
        }
        let (n_folds, fold_of_row) = folds.assign(&task)?;
        let (strengths, by_fold) = fit_folds(&task, grid, (&fold_of_row, n_folds), metric)?;
        let fold_weights = folds.weights(n_folds, &fold_of_row, set.sample_weights);
        let candidate = |(index, &strength): (usize, &Strength)| {
            let scores: Vec<f64> = by_fold.iter().map(|fold| fold[index].score).collect();
            let (mean, standard_error) = mean_and_standard_error(&scores, &fold_weights);
            let converged = by_fold.iter().all(|fold| fold[index].converged);
            let objectives = by_fold.iter().map(|fold| fold[index].objective).collect();
            Candidate { strength, scores, mean, standard_error, objectives, converged }
        };
        let candidates = strengths.iter().enumerate().map(candidate).collect();
        Ok(CrossValidation { metric, candidates, fold_of_row })
    }
}

fn mean_and_standard_error(scores: &[f64], weights: &[f64]) -> (f64, f64) {
    let (total, pairs) = (weights.iter().sum::<f64>(), scores.iter().zip(weights));
    let mean = pairs.clone().map(|(score, weight)| weight * score).sum::<f64>() / total;
    let spread =
        pairs.fold(0.0, |norm, (score, weight)| (weight.sqrt() * (score - mean)).hypot(norm));
    let freedom = (scores.len() - 1).max(1) as f64;
    (mean, spread / (total * freedom).sqrt())
}
