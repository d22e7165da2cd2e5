//! Scoring predictions against true labels.

use vr_solvers::state::best_constant;

use crate::datafit::Datafit;
use crate::error::{Error, Result, require};
use crate::{LossKind, Metric, Predictions, Targets};

impl Metric {
    /// The metrics that suit a loss, with the usual choice for cross-validation first.
    pub fn all_for(loss: LossKind) -> &'static [Self] {
        match loss {
            LossKind::Logistic => &[Self::LogLoss, Self::Accuracy, Self::Auc],
            _ if loss.is_classifier() => &[Self::Accuracy, Self::Auc],
            _ if loss.power().is_some() => {
                &[Self::Deviance, Self::DevianceExplained, Self::Rmse, Self::Mae, Self::R2]
            }
            LossKind::Quantile(_) => &[Self::Pinball, Self::Rmse, Self::Mae, Self::R2],
            _ => &[Self::Rmse, Self::Mae, Self::R2],
        }
    }

    pub(crate) fn require_suits(self, loss: LossKind) -> Result<()> {
        let suitable = Self::all_for(loss);
        let is_for_values = matches!(self, Self::Deviance | Self::DevianceExplained | Self::Mse);
        if suitable.contains(&self) || (is_for_values && !loss.is_classifier()) {
            return Ok(());
        }
        let names = suitable.iter().map(Self::to_string).collect::<Vec<_>>().join(" or ");
        Err(Error::unsupported(format!("{self} does not suit the {loss} loss; use {names}")))
    }

    fn undefined(self, reason: &'static str) -> Error {
        Error::Undefined { metric: self, reason }
    }
}

/// The right answers for some predictions.
pub(crate) struct Truth {
    pub(crate) answers: Answers,
    pub(crate) weights: Option<Vec<f64>>,
    /// The loss that deviances are of, and its Tweedie power if it has one.
    pub(crate) datafit: Datafit,
    pub(crate) power: Option<f64>,
}

pub(crate) enum Answers {
    /// One list a target.
    Values(Vec<Vec<f64>>),
    Classes(Vec<Option<usize>>),
}

impl Truth {
    fn weight(&self, row: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[row])
    }

    fn mean(&self, terms: impl Iterator<Item = f64>) -> f64 {
        let weigh = |(sum, total), (row, term): (usize, f64)| {
            (sum + self.weight(row) * term, total + self.weight(row))
        };
        let (sum, total) = terms.enumerate().fold((0.0, 0.0), weigh);
        sum / total
    }

    /// It does not overflow where the terms' squares would.
    fn root_mean_square(&self, terms: impl Iterator<Item = f64> + Clone) -> f64 {
        let largest = terms.clone().fold(f64::MIN_POSITIVE, |top, term| top.max(term.abs()));
        largest * self.mean(terms.map(|term| (term / largest).powi(2))).sqrt()
    }
}

impl Predictions<'_> {
    /// Measures the predictions against a true label for each row.
    ///
    /// # Errors
    /// If the metric does not suit the loss or is undefined on these labels, or the number of labels
    /// is wrong.
    pub fn evaluate<'t>(&self, metric: Metric, labels: impl Into<Targets<'t>>) -> Result<f64> {
        let (labels, loss) = (labels.into(), self.rule.loss);
        metric.require_suits(loss)?;
        let (given, needed) = (labels.per_row(), self.rule.targets.len().max(1));
        require(given == needed, "the number of targets", given as f64, "the model's")?;
        let answers = match (&self.rule.classes, labels.checked(self.n_rows())?) {
            (None, Targets::Numeric(values) | Targets::Many(values, _))
                if !(0..self.n_rows()).all(|row| self.is_exposed(row)) =>
            {
                let rows = Vec::from_iter((0..self.n_rows()).filter(|&row| self.is_exposed(row)));
                let kept = rows.iter().flat_map(|&row| &values[row * given..][..given]);
                let kept = Vec::from_iter(kept.copied());
                return self.select(&rows).evaluate(metric, Targets::Many(&kept, given));
            }
            (Some(classes), labels) => Answers::Classes(classes.positions(labels)),
            (None, Targets::Numeric(values) | Targets::Many(values, _)) => {
                let target = |k| values.iter().skip(k).step_by(given).copied().collect();
                Answers::Values((0..given).map(target).collect())
            }
            (None, Targets::Text(_)) => return Err(Error::TextTarget),
        };
        let (datafit, power) = (loss.datafit()?, loss.power());
        self.measure(metric, &Truth { answers, weights: None, datafit, power })
    }

    /// The metric must suit the loss.
    pub(crate) fn measure(&self, metric: Metric, truth: &Truth) -> Result<f64> {
        if self.n_rows() == 0 {
            return Err(metric.undefined("there are no rows"));
        }
        match &truth.answers {
            Answers::Values(targets) => {
                let of_target = |k: usize| self.measure_values(metric, k, &targets[k], truth);
                Ok((0..targets.len()).map(of_target).sum::<Result<f64>>()? / targets.len() as f64)
            }
            Answers::Classes(classes) => self.measure_classes(metric, classes, truth),
        }
    }

    fn measure_values(
        &self,
        metric: Metric,
        target: usize,
        values: &[f64],
        truth: &Truth,
    ) -> Result<f64> {
        let scores = self.scores[target..].iter().step_by(self.rule.n_scores()).copied();
        let pairs = scores.zip(values.iter().copied());
        let errors = pairs.clone().map(|(score, value)| self.rule.loss.mean(score) - value);
        let mean_loss = || truth.mean(pairs.clone().map(|(z, y)| truth.datafit.value(z, y)));
        let range = truth.datafit.target_range();
        match metric {
            Metric::Deviance | Metric::DevianceExplained
                if !values.iter().all(|&value| range.contains(value)) =>
            {
                Err(metric.undefined("some labels are outside the range of the loss"))
            }
            Metric::Deviance => Ok(2.0 * mean_loss()),
            Metric::DevianceExplained => match self.null_loss(values, truth) {
                Some(null) => Ok(1.0 - mean_loss() / null),
                None => Err(metric.undefined("a constant fits the labels exactly")),
            },
            Metric::Pinball => Ok(mean_loss()),
            Metric::Mse => Ok(truth.mean(errors.map(|error| error * error))),
            Metric::Mae => Ok(truth.mean(errors.map(f64::abs))),
            Metric::R2 if values.iter().all(|&value| value == values[0]) => {
                Err(metric.undefined("the labels are all equal"))
            }
            Metric::R2 => {
                let mean = truth.mean(values.iter().copied());
                let spread = truth.root_mean_square(values.iter().map(|value| value - mean));
                Ok(1.0 - (truth.root_mean_square(errors) / spread).powi(2))
            }
            _ => Ok(truth.root_mean_square(errors)),
        }
    }

    /// The mean loss of the best constant, unless that leaves nothing to explain.
    fn null_loss(&self, values: &[f64], truth: &Truth) -> Option<f64> {
        let offsets = self.offsets.as_deref();
        let is_level = |all: &[f64]| all.iter().all(|&value| value == all[0]);
        let is_all_zero = truth.power.is_some() && values.iter().all(|&value| value == 0.0);
        if is_all_zero || (is_level(values) && offsets.is_none_or(is_level)) {
            return None;
        }
        let best =
            best_constant(truth.datafit.borrowed(), values, truth.weights.as_deref(), offsets);
        best.ok().map(|(_, loss)| loss).filter(|&loss| loss > 0.0)
    }

    fn measure_classes(
        &self,
        metric: Metric,
        classes: &[Option<usize>],
        truth: &Truth,
    ) -> Result<f64> {
        let rows = classes.iter().enumerate();
        match metric {
            Metric::Accuracy => {
                Ok(truth.mean(rows.map(|(row, &class)| f64::from(class == Some(self.class(row))))))
            }
            _ if classes.contains(&None) => {
                Err(metric.undefined("some labels are not among the model's classes"))
            }
            Metric::LogLoss => Ok(truth.mean(
                rows.filter_map(|(row, &class)| Some(-self.log_probabilities(row)?[class?])),
            )),
            _ => self.auc(classes, truth).ok_or(metric.undefined("the rows are all of one class")),
        }
    }

    fn auc(&self, classes: &[Option<usize>], truth: &Truth) -> Option<f64> {
        let (n_rows, n_scores) = (self.n_rows(), self.rule.n_scores());
        // A multiclass margin ranks rows only once the other classes' margins are allowed for.
        let ranks = |row| match n_scores {
            1 => self.scores(row).to_vec(),
            _ => self.log_probabilities(row).unwrap_or_else(|| self.scores(row).to_vec()),
        };
        let ranks: Vec<f64> = (0..n_rows).flat_map(ranks).collect();
        let area = |score: usize| {
            let positive = Some(if n_scores == 1 { 1 } else { score });
            let row =
                |i: usize| (ranks[i * n_scores + score], classes[i] == positive, truth.weight(i));
            area_under_curve((0..n_rows).map(row).collect())
        };
        let areas: Vec<f64> = (0..n_scores).filter_map(area).collect();
        (!areas.is_empty()).then(|| areas.iter().sum::<f64>() / areas.len() as f64)
    }
}

/// The chance that a positive outranks a negative, from `(rank, is positive, weight)`. Ties count half.
fn area_under_curve(mut rows: Vec<(f64, bool, f64)>) -> Option<f64> {
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut area, mut positives, mut negatives) = (0.0, 0.0, 0.0);
    for tied in rows.chunk_by(|a, b| a.0 == b.0) {
        let weight_of =
            |side| tied.iter().filter(|row| row.1 == side).map(|row| row.2).sum::<f64>();
        let (positive, negative) = (weight_of(true), weight_of(false));
        area += positive * (negatives + 0.5 * negative);
        positives += positive;
        negatives += negative;
    }
    (positives > 0.0 && negatives > 0.0).then(|| area / positives / negatives)
}
