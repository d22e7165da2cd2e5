//! Cross-validation of a ridge that leaves out each row in turn.

use vr_solvers::state::Part;

use super::{Resolution, Ridge};
use crate::error::{Error, Result, require};
use crate::model::Rule;
use crate::scoring::{Answers, Truth};
use crate::training::{Place, Purpose, Task};
use crate::{Candidate, Grid, LossKind, Metric, Predictions};

/// The candidates, and the fold of each row.
pub(crate) fn leave_one_out(
    task: &Task<'_>,
    grid: &Grid,
    metric: Metric,
) -> Result<(Vec<Candidate>, Vec<Option<usize>>)> {
    let (estimator, set) = (task.estimator, task.set);
    require_ridge(task)?;
    let weight = |row: usize| set.sample_weights.map_or(1.0, |all| all[row]);
    let rows = Vec::from_iter((0..set.n_rows()).filter(|&row| weight(row) > 0.0));
    require(rows.len() > 1, "the number of rows with weight", rows.len() as f64, "at least 2")?;
    let purpose = Purpose { strengths: 1, has_l1: false, folds: None };
    let (strengths, scales) = task.with_problems(purpose, |problems| {
        let stage = problems.stage(set.sample_weights, Part::All)?;
        let null = stage.null_model(Place::default(), estimator.threads)?;
        let scale = |j| stage.scale(j) * task.penalty_factor(j).sqrt();
        Ok((grid.strengths(&stage, &null)?, Vec::from_iter((0..task.width()).map(scale))))
    })?;
    if strengths.iter().any(|strength| strength.l1 > 0.0) {
        return Err(refusal("a grid of l2, with no l1"));
    } else if strengths.iter().any(|strength| strength.l2 == 0.0) {
        return Err(refusal("every l2 to be above 0"));
    }

    // The objective is a mean over the rows that a fit keeps.
    let total: f64 = rows.iter().map(|&row| weight(row)).sum();
    let kept_weight = |left_out: f64| total - left_out;
    let l2 = Vec::from_iter(strengths.iter().map(|strength| strength.l2));
    let heaviest = rows.iter().map(|&row| weight(row)).fold(0.0, f64::max);
    let resolution = Resolution::Above(l2[l2.len() - 1] * kept_weight(heaviest));
    let blocks = task.matrix.with(|matrix| {
        let ridge =
            Ridge::of(matrix, scales, set, estimator.intercept, resolution, estimator.threads)?;
        ridge.residuals(matrix, &l2, &kept_weight, &|_, residuals| residuals)
    })?;

    let n_targets = task.rule.n_scores();
    let by_row = Vec::from_iter(blocks.iter().flat_map(|block| block.chunks(n_targets * l2.len())));
    let scorers = Vec::from_iter((0..n_targets).map(|k| Scorer::new(task, &rows, k)));
    let shares = Vec::from_iter(rows.iter().map(|&row| weight(row) / total));
    let candidate = |(point, &strength)| {
        let (mut mean, mut influences) = (0.0, vec![0.0; rows.len()]);
        for (k, scorer) in scorers.iter().enumerate() {
            let residuals =
                Vec::from_iter(rows.iter().map(|&row| by_row[row][k * l2.len() + point]));
            let score = scorer.score(metric, &residuals)?;
            add_influences(&mut influences, metric, score, &residuals, &shares);
            mean += score / n_targets as f64;
        }
        let count = rows.len() as f64;
        let spread = influences.iter().fold(0.0, |norm, influence| influence.hypot(norm));
        let standard_error = spread / n_targets as f64 * (count / (count - 1.0)).sqrt();
        let (scores, objectives) = Default::default();
        Ok(Candidate { strength, scores, mean, standard_error, objectives, converged: true })
    };
    let mut fold_of_row = vec![None; set.n_rows()];
    rows.iter().enumerate().for_each(|(fold, &row)| fold_of_row[row] = Some(fold));
    Ok((strengths.iter().enumerate().map(candidate).collect::<Result<_>>()?, fold_of_row))
}

fn require_ridge(task: &Task<'_>) -> Result<()> {
    let estimator = task.estimator;
    let is_grouped = estimator.groups.is_some() || estimator.group_classes;
    Err(if estimator.loss != LossKind::Squared || estimator.custom_loss.is_some() {
        refusal("the squared loss")
    } else if is_grouped || estimator.custom_penalty.is_some() || !estimator.bounds.are_absent() {
        refusal("an l2 penalty without groups or bounds")
    } else if estimator.penalty_factors.iter().flatten().any(|&factor| factor == 0.0) {
        refusal("every penalty factor to be above 0")
    } else if task.set.row_groups.is_some() {
        Error::unsupported(
            "leaving one row out would split the groups of rows; give a number of folds, or make \
             each group a fold",
        )
    } else {
        return Ok(());
    })
}

fn refusal(need: &str) -> Error {
    Error::unsupported(format!(
        "leaving one row out is exact only for a ridge, and needs {need}; otherwise give a number \
         of folds"
    ))
}

/// Scores the held-out predictions of all rows for one target together. One row has no R², and its
/// RMSE would be its absolute error.
struct Scorer {
    rule: Rule,
    labels: Vec<f64>,
    offsets: Option<Vec<f64>>,
    truth: Truth,
}

impl Scorer {
    fn new(task: &Task<'_>, rows: &[usize], target: usize) -> Self {
        let pick = |all: &[f64]| Vec::from_iter(rows.iter().map(|&row| all[row]));
        let labels = pick(&task.response.targets(target));
        let truth = Truth {
            answers: Answers::Values(vec![labels.clone()]),
            weights: task.set.sample_weights.map(pick),
            datafit: task.datafit.clone(),
            power: None,
        };
        let offsets = task.set.offsets.as_deref().map(pick);
        Self { rule: Rule::new(LossKind::Squared, None, None), labels, offsets, truth }
    }

    fn score(&self, metric: Metric, residuals: &[f64]) -> Result<f64> {
        let scores = self.labels.iter().zip(residuals).map(|(label, r)| label - r).collect();
        let offsets = self.offsets.clone();
        Predictions { rule: &self.rule, scores, offsets }.measure(metric, &self.truth)
    }
}

/// Adds how far each row moves the score, to first order. Each metric is a function of the mean
/// size of the residuals, so the norm of these gives its standard error by the delta method.
fn add_influences(sums: &mut [f64], metric: Metric, score: f64, residuals: &[f64], shares: &[f64]) {
    // In units of the largest, so that no square overflows.
    let unit = residuals.iter().fold(f64::MIN_POSITIVE, |top, residual| top.max(residual.abs()));
    let size = |r: &f64| if metric == Metric::Mae { r.abs() / unit } else { (r / unit).powi(2) };
    let mean: f64 = residuals.iter().zip(shares).map(|(r, share)| share * size(r)).sum();
    // The derivative of the score by the logarithm of that mean.
    let slope = match metric {
        Metric::Rmse => score / 2.0,
        Metric::R2 | Metric::DevianceExplained => score - 1.0,
        _ => score,
    };
    for ((sum, residual), share) in sums.iter_mut().zip(residuals).zip(shares) {
        *sum += if mean > 0.0 { slope * share * (size(residual) / mean - 1.0) } else { 0.0 };
    }
}
