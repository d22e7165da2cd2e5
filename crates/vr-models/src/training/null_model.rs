//! The model that an infinite penalty gives, and the strengths at which paths begin.

use std::collections::BTreeMap;

use vr_core::Loss;

use super::{Place, Point, Stage};
use crate::error::Result;
use crate::prediction::log_softmax;
use crate::{Multiclass, Strength};

impl Stage<'_> {
    /// The best model whose penalised weights are as near to 0 as their bounds allow.
    pub(crate) fn null_model(&self, place: Place, threads: usize) -> Result<Point> {
        let task = self.task;
        let weights = vec![vec![0.0; task.width()]; task.rule.n_scores()];
        let constant = Point { weights, intercepts: self.best_constants()? };
        if self.null_model_is_constant() {
            return Ok(constant);
        }
        let pinned = self.column_wise(Strength { l1: 0.0, l2: 0.0 }, |j| {
            let (lower, upper) = task.bounds(j);
            let nearest = 0.0_f64.clamp(lower, upper);
            if task.penalty_factor(j) == 0.0 { (lower, upper) } else { (nearest, nearest) }
        })?;
        Ok(self.solve_with(&pinned, Some(&constant), place, threads)?.0)
    }

    fn null_model_is_constant(&self) -> bool {
        let estimator = self.task.estimator;
        !estimator.penalty_factors.as_ref().is_some_and(|factors| factors.contains(&0.0))
            && estimator.bounds.all(|lower, upper| lower <= 0.0 && upper >= 0.0)
    }

    /// The intercepts that are optimal when every weight is 0.
    fn best_constants(&self) -> Result<Vec<f64>> {
        let task = self.task;
        let (rule, loss) = (&task.rule, task.estimator.loss.smooth()?);
        if !task.estimator.intercept {
            return Ok(vec![0.0; rule.n_scores()]);
        }
        if rule.classes.is_none() {
            let weight = |row: usize| self.sample_weights().map_or(1.0, |all| all[row]);
            let targets = task.response.targets(0);
            let samples: Vec<_> =
                targets.iter().enumerate().map(|(i, &y)| (y, weight(i))).collect();
            return Ok(vec![best_constant(&*loss, &samples)]);
        }
        let totals =
            task.response.totals(task.set.n_rows(), rule.n_classes(), self.sample_weights());
        let total: f64 = totals.iter().sum();
        let against_rest = |&own: &f64| best_constant(&*loss, &[(1.0, own), (-1.0, total - own)]);
        Ok(match rule.multiclass {
            None => vec![against_rest(&totals[1])],
            Some(Multiclass::OneVsRest) => totals.iter().map(against_rest).collect(),
            Some(Multiclass::Multinomial) => {
                let mean = totals.iter().map(|own| own.ln()).sum::<f64>() / totals.len() as f64;
                totals.iter().map(|own| own.ln() - mean).collect()
            }
        })
    }

    /// The smallest `l1` at which `null`, the null model, is optimal.
    pub(crate) fn largest_l1(&self, null: &Point) -> Result<f64> {
        let task = self.task;
        let estimator = task.estimator;
        // Each group's gradient norm and size, by its number and its score.
        let mut groups = BTreeMap::<(usize, usize), (f64, f64)>::new();
        let mut largest = 0.0_f64;
        for (score, gradient) in self.gradients(null)?.iter().enumerate() {
            for j in (0..task.width()).filter(|&j| task.penalty_factor(j) > 0.0) {
                let (lower, upper) = task.bounds(j);
                let may_move = if gradient[j] < 0.0 { upper > 0.0 } else { lower < 0.0 };
                let slope = f64::from(may_move) * gradient[j].abs()
                    / self.scale(j)
                    / task.penalty_factor(j);
                if estimator.groups.is_none() && !estimator.group_classes {
                    largest = largest.max(slope);
                    continue;
                }
                let group = estimator.groups.as_ref().map_or(j, |group_of| group_of[j]);
                let (norm, size) = groups
                    .entry((group, score * usize::from(!estimator.group_classes)))
                    .or_default();
                *norm = norm.hypot(slope);
                *size += 1.0;
            }
        }
        let largest =
            groups.values().map(|(norm, size)| norm / size.sqrt()).fold(largest, f64::max);
        // The margin keeps the first point's zeros exact, whatever the error of the null model.
        Ok(largest * (1.0 + if self.null_model_is_constant() { 1e-10 } else { 1e-4 }))
    }

    /// The gradient of the mean loss in the weights of each score.
    fn gradients(&self, point: &Point) -> Result<Vec<Vec<f64>>> {
        let task = self.task;
        let (loss, total) = (task.estimator.loss.smooth()?, self.total_weight());
        let n_scores = task.rule.n_scores();
        let targets = task.rule.multiclass.is_none().then(|| task.response.targets(0));
        let is_constant = self.null_model_is_constant();
        let mut gradients = vec![vec![0.0; task.width()]; n_scores];
        task.matrix.with(|matrix| {
            for row in 0..matrix.height() {
                let share = self.sample_weights().map_or(1.0, |all| all[row]) / total;
                let mut scores =
                    if is_constant { point.intercepts.clone() } else { task.scores(point, &[row]) };
                if task.rule.multiclass == Some(Multiclass::Multinomial) {
                    scores = log_softmax(scores);
                }
                for (score, gradient) in gradients.iter_mut().enumerate() {
                    let is_own = f64::from(task.response.class(row) == score);
                    let derivative = match (&targets, task.rule.multiclass) {
                        (Some(targets), _) => loss.derivative(scores[score], targets[row]),
                        (_, Some(Multiclass::Multinomial)) => scores[score].exp() - is_own,
                        _ => loss.derivative(scores[score], 2.0 * is_own - 1.0),
                    };
                    matrix.add_to(row, share * derivative, gradient);
                }
            }
        });
        Ok(gradients)
    }

    /// An `l2` that shrinks every direction by at least half: a bound on the trace of the Hessian.
    pub(crate) fn largest_l2(&self) -> Result<f64> {
        let task = self.task;
        let smoothness = task.estimator.loss.smooth()?.smoothness();
        if task.estimator.standardize {
            return Ok(smoothness * task.width() as f64);
        }
        let (total, mut trace) = (self.total_weight(), 0.0);
        task.matrix.with(|matrix| {
            for row in 0..matrix.height() {
                let share = self.sample_weights().map_or(1.0, |all| all[row]) / total;
                matrix.visit(row, &mut |_, value| trace += share * value * value);
            }
        });
        Ok(smoothness * trace)
    }
}

/// The margin that minimises the loss of `(target, weight)` pairs, by bisection.
fn best_constant(loss: &dyn Loss, samples: &[(f64, f64)]) -> f64 {
    if loss.is_quadratic() {
        let total: f64 = samples.iter().map(|(_, weight)| weight).sum();
        return samples.iter().map(|(y, weight)| y * (weight / total)).sum();
    }
    /// No ratio of two weights has a larger logarithm.
    const REACH: f64 = 1500.0;
    let reach = if loss.is_classifier() { REACH } else { 0.0 };
    let (mut low, mut high) = samples.iter().fold((f64::MAX, f64::MIN), |(low, high), &(y, _)| {
        (low.min(y - reach), high.max(y + reach))
    });
    for _ in 0..80 {
        let middle = low.midpoint(high);
        let slope: f64 = samples.iter().map(|&(y, s)| s * loss.derivative(middle, y)).sum();
        if slope == 0.0 || middle == low || middle == high {
            break;
        }
        *(if slope > 0.0 { &mut high } else { &mut low }) = middle;
    }
    low.midpoint(high)
}
