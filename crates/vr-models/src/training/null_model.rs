//! The model that an infinite penalty gives, and the strengths at which paths begin.

use std::collections::BTreeMap;

use super::{Place, Point, Stage};
use crate::datafit::{Datafit, Sample};
use crate::error::Result;
use crate::estimator::CustomPenalty;
use crate::prediction::log_softmax;
use crate::{Multiclass, Strength};

impl Stage<'_> {
    /// The best model whose penalised weights are as near to 0 as their bounds allow.
    pub(crate) fn null_model(&self, place: Place, threads: usize) -> Result<Point> {
        let task = self.task;
        let weights = vec![vec![0.0; task.width()]; task.rule.n_scores()];
        let constant = Point { weights, intercepts: self.best_constants() };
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

    /// The rows that have weight, with the targets of one score.
    pub(super) fn samples(&self, score: usize) -> Vec<Sample> {
        let targets = self.task.response.targets(score);
        let sample = |(row, &target)| Sample {
            target,
            offset: self.task.offset(row),
            weight: self.weight(row),
        };
        targets.iter().enumerate().map(sample).filter(|sample| sample.weight > 0.0).collect()
    }

    /// The rows that have weight.
    pub(super) fn rows(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.task.set.n_rows()).filter(|&row| self.weight(row) > 0.0)
    }

    fn weight(&self, row: usize) -> f64 {
        self.sample_weights().map_or(1.0, |all| all[row])
    }

    /// The intercepts that are optimal when every weight is 0.
    pub(super) fn best_constants(&self) -> Vec<f64> {
        let task = self.task;
        let rule = &task.rule;
        let best = |samples: &[Sample]| task.datafit.best_constant(samples, task.power());
        if !task.estimator.intercept {
            return vec![0.0; rule.n_scores()];
        }
        if rule.classes.is_none() || task.set.offsets.is_some() {
            return (0..rule.n_scores()).map(|score| best(&self.samples(score))).collect();
        }
        let totals =
            task.response.totals(task.set.n_rows(), rule.n_classes(), self.sample_weights());
        let total: f64 = totals.iter().sum();
        let against_rest = |&own: &f64| {
            best(&[(1.0, own), (-1.0, total - own)].map(|(target, weight)| Sample {
                target,
                offset: 0.0,
                weight,
            }))
        };
        match rule.multiclass {
            None => vec![against_rest(&totals[1])],
            Some(Multiclass::OneVsRest) => totals.iter().map(against_rest).collect(),
            Some(Multiclass::Multinomial) => {
                let mean = totals.iter().map(|own| own.ln()).sum::<f64>() / totals.len() as f64;
                totals.iter().map(|own| own.ln() - mean).collect()
            }
        }
    }

    /// The smallest `l1` at which `null`, the null model, is optimal.
    pub(crate) fn largest_l1(&self, null: &Point) -> f64 {
        let gradients = self.gradients(null);
        let largest = match &self.task.estimator.custom_penalty {
            Some(make) => self.largest_by_prox(make, &gradients),
            None => self.dual_norm(&gradients),
        };
        // The margin keeps the first point's zeros exact, whatever the error of the null model. With a
        // kink, a whole segment of weights is optimal at the threshold itself.
        let is_sharp =
            self.null_model_is_constant() && matches!(self.task.datafit, Datafit::Smooth(_));
        largest * (1.0 + if is_sharp { 1e-10 } else { 1e-4 })
    }

    /// Weights of 0 are optimal if a proximal gradient step leaves them there. It is infinite if no
    /// strength does that.
    fn largest_by_prox(&self, make: &CustomPenalty, gradients: &[Vec<f64>]) -> f64 {
        /// Powers of two whose squares do not overflow, and enough halvings to exhaust a double.
        const EXPONENTS: (f64, f64) = (-400.0, 400.0);
        const HALVINGS: usize = 64;
        let holds_at_zero = |exponent: f64| {
            let penalty = make.0(Strength { l1: exponent.exp2(), l2: 0.0 });
            gradients.iter().all(|gradient| {
                let mut step =
                    Vec::from_iter(gradient.iter().enumerate().map(|(j, g)| -g / self.scale(j)));
                let is_sized = penalty.n_cols().is_none_or(|n_cols| n_cols == step.len());
                if is_sized {
                    penalty.prox(&mut step, 1.0);
                }
                step.iter().all(|&weight| weight == 0.0)
            })
        };
        let (mut low, mut high) = EXPONENTS;
        if !holds_at_zero(high) {
            return f64::INFINITY;
        }
        for _ in 0..HALVINGS {
            let middle = low.midpoint(high);
            *(if holds_at_zero(middle) { &mut high } else { &mut low }) = middle;
        }
        high.exp2()
    }

    fn dual_norm(&self, gradients: &[Vec<f64>]) -> f64 {
        let task = self.task;
        let estimator = task.estimator;
        // Each group's gradient norm and size, by its number and its score.
        let mut groups = BTreeMap::<(usize, usize), (f64, f64)>::new();
        let mut largest = 0.0_f64;
        for (score, gradient) in gradients.iter().enumerate() {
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
        groups.values().map(|(norm, size)| norm / size.sqrt()).fold(largest, f64::max)
    }

    /// The gradient of the mean loss in the weights of each score, at the null model.
    fn gradients(&self, null: &Point) -> Vec<Vec<f64>> {
        let (task, total) = (self.task, self.total_weight());
        let mut gradients = vec![vec![0.0; task.width()]; task.rule.n_scores()];
        let rows = self.rows();
        task.matrix.with(|matrix| {
            if task.rule.multiclass != Some(Multiclass::Multinomial) {
                for (score, gradient) in gradients.iter_mut().enumerate() {
                    for (row, slope) in rows.clone().zip(self.slopes(null, score)) {
                        matrix.add_to(row, self.weight(row) / total * slope, gradient);
                    }
                }
                return;
            }
            let is_constant = self.null_model_is_constant();
            for row in rows {
                let scores =
                    if is_constant { null.intercepts.clone() } else { task.scores(null, &[row]) };
                for (class, (gradient, chance)) in
                    gradients.iter_mut().zip(log_softmax(scores)).enumerate()
                {
                    let slope = chance.exp() - f64::from(task.response.class(row) == class);
                    matrix.add_to(row, self.weight(row) / total * slope, gradient);
                }
            }
        });
        gradients
    }

    /// [`samples`](Self::samples), with their whole margins at the null model in place of offsets.
    fn at_null_model(&self, null: &Point, score: usize) -> Vec<Sample> {
        let mut samples = self.samples(score);
        samples.iter_mut().for_each(|sample| sample.offset += null.intercepts[score]);
        if !self.null_model_is_constant() {
            let rows = self.rows();
            self.task.matrix.with(|matrix| {
                for (sample, row) in samples.iter_mut().zip(rows) {
                    sample.offset += matrix.dot(row, &null.weights[score]);
                }
            });
        }
        samples
    }

    /// The loss's slope on each row that has weight. Rows on a kink get the one mixture of its two
    /// slopes at which the intercept is optimal.
    fn slopes(&self, null: &Point, score: usize) -> Vec<f64> {
        /// A margin this close to a kink, relative to its terms, is on it but for rounding.
        const ON_KINK: f64 = 1e-12;
        let (datafit, samples) = (&self.task.datafit, self.at_null_model(null, score));
        let slopes_at = |shift: f64| {
            let size = |s: &Sample| s.offset.abs() + s.target.abs() + null.intercepts[score].abs();
            let step = |s: &Sample| shift * size(s).max(f64::EPSILON);
            Vec::from_iter(samples.iter().map(|s| datafit.slope(s.offset + step(s), s.target)))
        };
        if matches!(datafit, Datafit::Smooth(_)) || !self.task.estimator.intercept {
            return slopes_at(0.0);
        }
        let (below, above) = (slopes_at(-ON_KINK), slopes_at(ON_KINK));
        let sum = |slopes: &[f64]| {
            samples.iter().zip(slopes).map(|(s, slope)| s.weight * slope).sum::<f64>()
        };
        let (least, most) = (sum(&below), sum(&above));
        let share = if most > least { (least / (least - most)).clamp(0.0, 1.0) } else { 0.0 };
        below.iter().zip(&above).map(|(below, above)| below + share * (above - below)).collect()
    }

    /// The loss's largest curvature, or else a typical one at the null model.
    fn curvature(&self, null: &Point) -> f64 {
        let datafit = &self.task.datafit;
        let mean = |score, term: &dyn Fn(f64, f64) -> f64| {
            let terms = self.at_null_model(null, score).into_iter();
            terms.map(|s| s.weight * term(s.offset, s.target)).sum::<f64>() / self.total_weight()
        };
        let of_score = |score| match datafit {
            Datafit::Smooth(loss) if loss.smoothness().is_finite() => loss.smoothness(),
            Datafit::Smooth(loss) => mean(score, &|z, y| loss.curvature(z, y)),
            Datafit::Kink(_) if datafit.is_classifier() => 1.0,
            // The slope turns by about 1 over the spread of the residuals.
            Datafit::Kink(_) => mean(score, &|z, y| datafit.value(z, y)).recip(),
        };
        (0..self.task.rule.n_scores()).map(of_score).fold(0.0, f64::max)
    }

    /// An `l2` that shrinks every direction by at least half: a bound on the trace of the Hessian.
    pub(crate) fn largest_l2(&self, null: &Point) -> f64 {
        let (task, curvature) = (self.task, self.curvature(null));
        if task.estimator.standardize {
            return curvature * task.width() as f64;
        }
        let (total, mut trace) = (self.total_weight(), 0.0);
        task.matrix.with(|matrix| {
            for row in 0..matrix.height() {
                let share = self.weight(row) / total;
                matrix.visit(row, &mut |_, value| trace += share * value * value);
            }
        });
        curvature * trace
    }
}
