//! The coordinator's line to the shards, and what it learns of their rows before the first round.

use std::cell::Cell;

use super::Cluster;
use super::messages::{Curvature, Place, Question};
use crate::linear::{LEVEL, NullModel, Task};
use crate::{SolveError, vector};

/// Each survey corrects the centres by the means that are left. The second correction is exact for
/// a constant column, and a third survey sees the result.
const SURVEYS: usize = 3;

pub(super) struct Link<'a> {
    cluster: &'a dyn Cluster,
    /// The sum of the sample weights.
    pub(super) mass: f64,
    /// The nearly constant columns, which every shard centres alike.
    pub(super) centres: Vec<(u32, f64)>,
    is_cancelled: Cell<bool>,
}

/// The means of [`Question::Survey`].
pub(super) struct Survey(Vec<f64>);

impl<'a> Link<'a> {
    pub(super) fn open(
        cluster: &'a dyn Cluster,
        task: &Task<'_>,
    ) -> Result<(Self, Survey), SolveError> {
        let mut link =
            Self { cluster, mass: 1.0, centres: Vec::new(), is_cancelled: Cell::new(false) };
        let mut survey = Survey(link.mean(Question::Survey).ok_or(SolveError::NoWeight)?);
        link.mass = survey.0[0];
        vector::scale(&mut survey.0, 1.0 / link.mass);
        if task.intercept && task.datafit.is_binary() && survey.0[1].min(survey.0[2]) == 0.0 {
            return Err(SolveError::OneClass);
        } else if !survey.0.iter().all(|mean| mean.is_finite()) {
            return Err(SolveError::Magnitude);
        }
        let (squares, means) = survey.columns();
        let is_level = |&j: &usize| {
            task.intercept && squares[j] - means[j].powi(2) < (LEVEL * means[j]).powi(2)
        };
        link.centres = (0..task.d()).filter(is_level).map(|j| (j as u32, 0.0)).collect();
        for _ in 1..SURVEYS * usize::from(!link.centres.is_empty()) {
            link.centres
                .iter_mut()
                .for_each(|(j, centre)| *centre += survey.columns().1[*j as usize]);
            survey = Survey(link.mean(Question::Survey).ok_or(SolveError::NoWeight)?);
        }
        Ok((link, survey))
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.is_cancelled.get()
    }

    /// Each group's share of the mean answer. There are none once the fit is cancelled.
    pub(super) fn ask(&self, question: Question<'_>, groups: usize) -> Vec<Vec<f64>> {
        let sums = (!self.is_cancelled())
            .then(|| self.cluster.ask(&question.encode(&self.centres), groups));
        let Some(mut sums) = sums.flatten() else {
            self.is_cancelled.set(true);
            return Vec::new();
        };
        sums.retain(|sum| !sum.is_empty());
        sums.iter_mut().for_each(|sum| vector::scale(sum, 1.0 / self.mass));
        sums
    }

    pub(super) fn mean(&self, question: Question<'_>) -> Option<Vec<f64>> {
        self.ask(question, 1).pop()
    }
}

impl Survey {
    /// Each column's mean square and mean.
    fn columns(&self) -> (&[f64], &[f64]) {
        let rest = &self.0[7..];
        rest.split_at(rest.len() / 2)
    }

    /// Gives `task`, which has no rows, what it would otherwise compute from them. The null model is
    /// one Newton step from 0, which is exact for least squares, or the log odds of two classes.
    pub(super) fn inform(&self, link: &Link<'_>, task: &Task<'_>) {
        let [_, positives, negatives, value, derivative, square, curvature] =
            std::array::from_fn(|k| self.0[k]);
        let slope = f64::from(task.intercept) * derivative;
        let mut intercept = if curvature > 0.0 { -slope / curvature } else { 0.0 };
        let mut loss = value + 0.5 * slope * intercept;
        if task.datafit.is_binary() && positives.min(negatives) > 0.0 {
            let classes = task.of_two_classes([negatives, positives]);
            intercept = classes.null_model().intercepts[0];
            loss = classes.null_model().loss;
        } else if task.intercept && loss < LEVEL * LEVEL * value {
            // Large targets have cancelled in that sum.
            let point = [&vec![0.0; task.d()][..], &[intercept]].concat();
            let at = Place { point: &point, damping: 0.0 };
            loss = link
                .mean(Question::Evaluate { at, curvature: Curvature::None })
                .map_or(loss, |means| means[0]);
        }
        let variance = if task.datafit.is_quadratic() {
            2.0 * curvature * loss
        } else {
            square - slope * slope
        };
        let spreads = vec![variance.max(0.0).sqrt()];
        let null =
            NullModel { intercepts: vec![intercept], loss, spreads, curvature, shares: Vec::new() };
        task.cache.null_model.get_or_init(|| null);
        task.cache.loss_at_zero.get_or_init(|| value);
        task.cache.squares.get_or_init(|| self.columns().0.to_vec());
    }
}
