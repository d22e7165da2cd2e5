//! The penalty of a fit that names none.
//!
//! An `l2` of 1/n suits labels of about 1. In another unit, the loss and the penalty may grow at
//! different rates, and 1/n may flatten the model to a constant. The default makes up for that.

use std::ops::RangeInclusive;

use crate::{Estimator, LossKind, Targets, TrainingSet};

/// Labels of these scales are near enough to 1 for 1/n.
const USUAL_SCALES: RangeInclusive<f64> = 0.1..=10.0;

/// How large a regression's labels are, and what follows for the default penalty.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LabelScale {
    /// The labels' mean under a log link. Otherwise, with the offsets taken off, their mean distance
    /// from their mean, or from 0 if there is no intercept.
    pub scale: f64,
    /// The default `l2` is this over n.
    pub l2_factor: f64,
}

impl LabelScale {
    /// Several targets get the weakest of their penalties, which flattens none of them.
    #[doc(hidden)]
    pub fn of(
        loss: LossKind,
        has_intercept: bool,
        labels: Targets<'_>,
        weights: Option<&[f64]>,
        offsets: Option<&[f64]>,
    ) -> Option<Self> {
        let (Targets::Numeric(values) | Targets::Many(values, _)) = labels else { return None };
        let per_row = labels.per_row();
        let total = weights.map_or(labels.len() as f64, |all| all.iter().sum());
        let of_target = |target: usize| {
            let at = |all: Option<&[f64]>, row: usize| all.and_then(|all| all.get(row).copied());
            let rows = values.iter().skip(target).step_by(per_row).enumerate();
            let rows = rows.map(|(row, &label)| {
                let offset = at(offsets, row).filter(|_| loss.power().is_none()).unwrap_or(0.0);
                (at(weights, row).unwrap_or(1.0) / total, label - offset)
            });
            let rows = rows.filter(|&(share, _)| share > 0.0);
            // Counting from one of the labels leaves equal ones no spread from rounding.
            let (_, first) = rows.clone().next()?;
            let mean = first + rows.clone().map(|(share, y)| share * (y - first)).sum::<f64>();
            let centre = if has_intercept && loss.power().is_none() { mean } else { 0.0 };
            let scale: f64 = rows.map(|(share, label)| share * (label - centre).abs()).sum();
            let l2_factor = l2_factor(loss, scale);
            (scale.is_normal() && l2_factor.is_normal()).then_some(Self { scale, l2_factor })
        };
        let all = (0..per_row).filter(|_| !loss.is_classifier()).filter_map(of_target);
        all.min_by(|a, b| a.l2_factor.total_cmp(&b.l2_factor))
    }
}

/// The growth of the loss with the labels' scale, over that of the squared weights.
fn l2_factor(loss: LossKind, scale: f64) -> f64 {
    match (loss, loss.power()) {
        _ if USUAL_SCALES.contains(&scale) => 1.0,
        // Under a log link, the weights have no unit.
        (_, Some(power)) => scale.powf(2.0 - power),
        (LossKind::Quantile(_) | LossKind::EpsilonInsensitive(_), _) => 1.0 / scale,
        (LossKind::Huber(delta), _) => (delta / scale).min(1.0),
        _ => 1.0,
    }
}

impl Estimator {
    /// The scale that the default penalty follows. Classes, labels that are all equal and a
    /// [custom loss](Self::custom_loss) have none, and get an `l2` of 1/n.
    pub fn label_scale(&self, set: &TrainingSet<'_>) -> Option<LabelScale> {
        let (weights, offsets) = (set.sample_weights, set.offsets.as_deref());
        let is_named = self.custom_loss.is_none();
        is_named.then(|| LabelScale::of(self.loss, self.intercept, set.labels, weights, offsets))?
    }

    /// For a fit to `n_samples` rows of `set`.
    pub(crate) fn default_l2(&self, set: &TrainingSet<'_>, n_samples: usize) -> f64 {
        self.label_scale(set).map_or(1.0, |labels| labels.l2_factor) / n_samples as f64
    }
}
