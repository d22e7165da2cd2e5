//! The penalties along a path.

use crate::error::{Error, Result, require, require_non_negative};
use crate::training::{Point, Purpose, Stage};
use crate::{Estimator, Strength};

/// A falling sequence of strengths λ: by default 50, evenly spaced in the logarithm.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Grid {
    l1_ratio: f64,
    points: usize,
    min_ratio: Option<f64>,
    values: Option<Vec<f64>>,
}

impl Grid {
    /// `l1` = λ, from the smallest that zeroes every penalised weight down to a thousandth of it.
    /// `l2` stays the estimator's.
    pub fn l1() -> Self {
        Self::elastic_net(1.0)
    }

    /// `l2` = λ, from the loss's smoothness times the mean ‖aᵢ‖² down to a millionth of it, or to
    /// 0.1/n if that is less. `l1` stays the estimator's. A loss without a largest curvature uses
    /// that of the null model.
    pub fn l2() -> Self {
        Self::elastic_net(0.0)
    }

    /// `l1` = `l1_ratio`·λ and `l2` = (1 − `l1_ratio`)·λ, as in glmnet.
    pub fn elastic_net(l1_ratio: f64) -> Self {
        Self { l1_ratio, points: 50, min_ratio: None, values: None }
    }

    /// The number of strengths.
    pub fn points(self, points: usize) -> Self {
        Self { points, ..self }
    }

    /// The last strength over the first.
    pub fn min_ratio(self, min_ratio: f64) -> Self {
        Self { min_ratio: Some(min_ratio), ..self }
    }

    /// Exactly these strengths, which are fitted from the largest down.
    pub fn values(self, values: Vec<f64>) -> Self {
        Self { values: Some(values), ..self }
    }

    pub(crate) fn purpose(&self, estimator: &Estimator) -> Purpose<'static> {
        let has_l1 = self.l1_ratio > 0.0 || estimator.l1.is_some_and(|l1| l1 > 0.0);
        Purpose { strengths: self.len(), has_l1, folds: None }
    }

    fn len(&self) -> usize {
        self.values.as_ref().map_or(self.points, Vec::len)
    }

    /// `null` is the stage's null model.
    pub(crate) fn strengths(&self, stage: &Stage<'_>, null: &Point) -> Result<Vec<Strength>> {
        let (estimator, ratio) = (stage.task.estimator, self.l1_ratio);
        require((0.0..=1.0).contains(&ratio), "the L1 ratio", ratio, "from 0 to 1")?;
        let clash =
            |fixed: Option<f64>, varies: bool| varies && fixed.is_some_and(|value| value > 0.0);
        if clash(estimator.l1, ratio > 0.0)
            || clash(estimator.l2, ratio < 1.0)
            || estimator.cost.is_some()
        {
            return Err(Error::unsupported(
                "a strength that the grid varies is also fixed; fix only l2 on an l1 grid, or l1 on \
                 an l2 grid",
            ));
        }
        let strength = |lambda: f64| Strength {
            l1: estimator.l1.unwrap_or(0.0) + ratio * lambda,
            l2: estimator.l2.unwrap_or(0.0) + (1.0 - ratio) * lambda,
        };
        Ok(self.lambdas(stage, null)?.into_iter().map(strength).collect())
    }

    fn lambdas(&self, stage: &Stage<'_>, null: &Point) -> Result<Vec<f64>> {
        const MAX_POINTS: usize = 10_000;
        let points = self.len();
        let is_usable = (1..=MAX_POINTS).contains(&points);
        require(is_usable, "the number of points", points as f64, "from 1 to 10000")?;
        if let Some(mut values) = self.values.clone() {
            values.iter().try_for_each(|&value| require_non_negative("a strength", value))?;
            values.sort_by(|a, b| b.total_cmp(a));
            values.dedup();
            return Ok(values);
        }
        let (first, usual_ratio) = if self.l1_ratio > 0.0 {
            (stage.largest_l1(null)? / self.l1_ratio, 1e-3)
        } else {
            let first = stage.largest_l2()?;
            (first, (0.1 / stage.n_samples() as f64 / first).min(1e-6))
        };
        if !first.is_normal() {
            return Err(Error::unsupported(format!(
                "the grid would start at {first}, since no penalised column moves the loss or the \
                 values overflow; list the strengths instead"
            )));
        }
        let ratio = self.min_ratio.unwrap_or(usual_ratio);
        require(ratio > 0.0 && ratio < 1.0, "the smallest ratio", ratio, "between 0 and 1")?;
        Ok((0..points).map(|k| first * ratio.powf(k as f64 / (points - 1).max(1) as f64)).collect())
    }
}
