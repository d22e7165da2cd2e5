//! Several targets, each with a penalty of its own.

use crate::error::{Result, require_length};
use crate::model::Rule;
use crate::{
    CrossValidation, Estimator, Fit, Folds, Grid, Progress, Strength, Summary, Targets, TrainingSet,
};

impl Estimator {
    /// As [`cross_validate`](Self::cross_validate), with a grid and scores for each target by itself,
    /// so that none is drowned by another's unit. There is only one result if the set has one label
    /// a row, or the targets are [grouped](Self::group_classes).
    ///
    /// ```
    /// use vr_models::{DenseView, Estimator, Folds, Grid, LossKind, Targets, TrainingSet};
    ///
    /// let values: Vec<f64> = (0..20).map(|i| f64::from(i * 7 % 11)).collect();
    /// let y: Vec<f64> = values.chunks(2).flat_map(|row| [1e5 * row[0], 0.1 * row[1]]).collect();
    /// let x = DenseView::new(10, 2, &values)?;
    /// let set = TrainingSet::new(&x, Targets::Many(&y, 2))?;
    /// let estimator = Estimator::new(LossKind::Squared);
    /// let all = estimator.cross_validate_targets(&set, &Grid::l1(), Folds::new(5))?;
    /// let best: Vec<_> = all.iter().map(|scores| scores.best().strength).collect();
    /// let fit = estimator.fit_targets(&set, &best)?;
    /// assert!((fit.model().weights()[1].get(1) - 0.1).abs() < 0.001);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`cross_validate`](Self::cross_validate).
    pub fn cross_validate_targets(
        &self,
        set: &TrainingSet<'_>,
        grid: &Grid,
        folds: Folds,
    ) -> Result<Vec<CrossValidation>> {
        // Every strength fits a constant alike, and no grid can start from it.
        let any_strength = grid.clone().values(vec![1.0]);
        self.for_each_target(set, |estimator, alone, _| {
            let is_constant =
                matches!(alone.labels, Targets::Numeric(y) if y.iter().all(|&v| v == y[0]));
            let is_idle = is_constant
                && self.count_separate(set) > 1
                && self.intercept
                && set.offsets.is_none();
            estimator.cross_validate(alone, if is_idle { &any_strength } else { grid }, folds)
        })
    }

    /// Fits one model, with a strength for each result of
    /// [`cross_validate_targets`](Self::cross_validate_targets). Separate targets take no warm start.
    ///
    /// # Errors
    /// As [`fit`](Self::fit), or if the number of strengths is wrong.
    pub fn fit_targets(&self, set: &TrainingSet<'_>, strengths: &[Strength]) -> Result<Fit> {
        require_length("strengths", strengths.len(), self.count_separate(set))?;
        let fits = self.for_each_target(set, |estimator, alone, target| {
            estimator.clone().strength(strengths[target]).fit(alone)
        })?;
        let mut fit = fits.into_iter().reduce(joined).expect("there is a target");
        if strengths.len() > 1 {
            let (converged, objective, model) = (fit.converged(), fit.objective(), &mut fit.model);
            model.rule =
                Rule::new(self.loss, None, None).with_targets(strengths.len(), set.target_names);
            model.summary = model.summary.map(|first| Summary { converged, objective, ..first });
            model.target_strengths = strengths.to_vec();
        }
        Ok(fit)
    }

    /// How many parts of `set` have a penalty of their own.
    fn count_separate(&self, set: &TrainingSet<'_>) -> usize {
        if self.group_classes || self.loss.is_classifier() { 1 } else { set.labels.per_row() }
    }

    /// Does `work` on each of those parts in turn. The observer is told the target's number.
    fn for_each_target<R>(
        &self,
        set: &TrainingSet<'_>,
        work: impl Fn(&Self, &TrainingSet<'_>, usize) -> Result<R>,
    ) -> Result<Vec<R>> {
        let (Targets::Many(values, _), count @ 2..) = (set.labels, self.count_separate(set)) else {
            return Ok(vec![work(self, set, 0)?]);
        };
        let of_target = |target: usize| {
            let labels = Vec::from_iter(values.iter().skip(target).step_by(count).copied());
            let mut alone = set.borrowed();
            (alone.labels, alone.target_names) = (Targets::Numeric(&labels), None);
            let mut estimator = Self { warm_start: None, ..self.clone() };
            if let Some(watch) = self.observer.clone() {
                estimator = estimator.observer(move |progress| {
                    watch.0(&Progress { class: Some(target), ..*progress })
                });
            }
            work(&estimator, &alone, target)
        };
        (0..count).map(of_target).collect()
    }
}

/// Appends the scores of `next` to those of `fit`.
fn joined(mut fit: Fit, next: Fit) -> Fit {
    fit.model.weights.extend(next.model.weights);
    fit.model.intercepts.extend(next.model.intercepts);
    fit.reports.extend(next.reports);
    fit
}
