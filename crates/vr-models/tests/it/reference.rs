//! The objective written out afresh, and minimised by accelerated proximal gradient descent or,
//! where the loss has a kink, by Chambolle and Pock's method. It shares no code with the crates.

use vr_models::{Estimator, LossKind, Model, Multiclass};

use crate::support::{D, Data};

#[derive(Clone, Debug)]
pub(crate) struct Spec {
    pub(crate) loss: LossKind,
    pub(crate) l1: f64,
    pub(crate) l2: f64,
    pub(crate) groups: Option<[usize; D]>,
    pub(crate) factors: Option<[f64; D]>,
    pub(crate) bounds: (f64, f64),
    pub(crate) intercept: bool,
    pub(crate) standardize: bool,
    pub(crate) group_classes: bool,
    pub(crate) multiclass: Option<Multiclass>,
}

/// For each score, the weights and then the intercept.
type Point = Vec<[f64; D + 1]>;

impl Spec {
    pub(crate) fn new(loss: LossKind, l1: f64, l2: f64) -> Self {
        let bounds = (f64::NEG_INFINITY, f64::INFINITY);
        Self {
            loss,
            l1,
            l2,
            groups: None,
            factors: None,
            bounds,
            intercept: true,
            standardize: false,
            group_classes: false,
            multiclass: None,
        }
    }

    pub(crate) fn estimator(&self) -> Estimator {
        let mut estimator = Estimator::new(self.loss).l1(self.l1).l2(self.l2).tolerance(1e-10);
        if let Some(groups) = self.groups {
            estimator = estimator.groups(groups.to_vec());
        }
        if let Some(factors) = self.factors {
            estimator = estimator.penalty_factors(factors.to_vec());
        }
        let estimator = estimator.bounds(self.bounds.0, self.bounds.1).max_passes(1e5);
        let estimator = self.multiclass.into_iter().fold(estimator, Estimator::multiclass);
        estimator
            .group_classes(self.group_classes)
            .intercept(self.intercept)
            .standardize(self.standardize)
    }

    /// The loss of row `i` and its derivative in each score.
    fn losses(&self, data: &Data, i: usize, z: &[f64]) -> (f64, Vec<f64>) {
        let y = data.y[i];
        if z.len() > 1 && data.second.is_none() && self.multiclass != Some(Multiclass::OneVsRest) {
            let sum: f64 = z.iter().map(|z| z.exp()).sum();
            let slope = |(k, z): (usize, &f64)| z.exp() / sum - f64::from(k as f64 == y);
            return (sum.ln() - z[y as usize], z.iter().enumerate().map(slope).collect());
        }
        let terms = (0..z.len()).map(|k| self.loss(z[k], self.target(data, i, k, z.len())));
        (terms.clone().map(|term| term.0).sum(), terms.map(|term| term.1).collect())
    }

    /// Of row `i` and score `k`: a class is −1 or +1.
    fn target(&self, data: &Data, i: usize, k: usize, n_scores: usize) -> f64 {
        match &data.second {
            Some(second) => [data.y[i], second[i]][k],
            None if !self.loss.is_classifier() => data.y[i],
            None => 2.0 * f64::from(data.y[i] == if n_scores == 1 { 1.0 } else { k as f64 }) - 1.0,
        }
    }

    fn loss(&self, z: f64, y: f64) -> (f64, f64) {
        let (short, residual, mean) = ((1.0 - y * z).max(0.0), z - y, z.exp());
        let beyond = |epsilon: f64| residual - residual.clamp(-epsilon, epsilon);
        let huber = |r: f64, delta: f64| {
            let clipped = r.clamp(-delta, delta);
            (clipped * (r - clipped / 2.0), clipped)
        };
        match self.loss {
            LossKind::Logistic => ((-y * z).exp().ln_1p(), -y / (1.0 + (y * z).exp())),
            LossKind::Squared => (residual * residual / 2.0, residual),
            LossKind::SquaredHinge => (short * short, -2.0 * y * short),
            LossKind::SmoothHinge(w) => (huber(short, w).0 / w, -y * huber(short, w).1 / w),
            LossKind::Huber(delta) => huber(residual, delta),
            LossKind::Poisson => (y * (y / mean).max(1e-300).ln() - y + mean, mean - y),
            LossKind::Gamma => ((mean / y).ln() + y / mean - 1.0, 1.0 - y / mean),
            LossKind::Tweedie(p) => (
                y.powf(2.0 - p) / ((1.0 - p) * (2.0 - p)) - y * mean.powf(1.0 - p) / (1.0 - p)
                    + mean.powf(2.0 - p) / (2.0 - p),
                mean.powf(1.0 - p) * (mean - y),
            ),
            LossKind::SquaredEpsilonInsensitive(e) => (beyond(e).powi(2), 2.0 * beyond(e)),
            LossKind::EpsilonInsensitive(e) => (beyond(e).abs(), f64::NAN),
            LossKind::Quantile(q) => ((-q * residual).max((1.0 - q) * residual), f64::NAN),
            _ => (short, f64::NAN),
        }
    }

    /// A loss with a kink is the largest θ·(z − y) − ε·|θ| over these slopes θ. The last is ε.
    pub(crate) fn kink(&self, y: f64) -> Option<(f64, f64, f64)> {
        match self.loss {
            LossKind::Hinge => Some(((-y).min(0.0), (-y).max(0.0), 0.0)),
            LossKind::Quantile(q) => Some((-q, 1.0 - q, 0.0)),
            LossKind::EpsilonInsensitive(e) => Some((-1.0, 1.0, e)),
            _ => None,
        }
    }

    fn scales(&self, data: &Data) -> [f64; D] {
        std::array::from_fn(|j| {
            let mean =
                |f: &dyn Fn(f64) -> f64| rows(data).map(|(row, _, s)| s * f(row[j])).sum::<f64>();
            let centre = mean(&|x| x);
            if self.standardize { mean(&|x| (x - centre).powi(2)).sqrt() } else { 1.0 }
        })
    }

    /// The length of the group of score `k` and column `j`, and the group's size.
    fn group(&self, point: &Point, k: usize, j: usize) -> (f64, f64) {
        let scores = if self.group_classes { &point[..] } else { &point[k..=k] };
        let columns = (0..D).filter(|&i| self.groups.map_or(i == j, |of| of[i] == of[j]));
        let members = columns.flat_map(|i| scores.iter().map(move |v| v[i]));
        (members.clone().map(|v| v * v).sum::<f64>().sqrt(), members.count() as f64)
    }

    /// A proximal step from `point` against `gradient`.
    fn descend(&self, scales: &[f64; D], point: &Point, gradient: &Point, step: f64) -> Point {
        let down =
            |(v, g): (&[f64; D + 1], &[f64; D + 1])| std::array::from_fn(|j| v[j] - step * g[j]);
        let moved: Point = point.iter().zip(gradient).map(down).collect();
        let prox = |k: usize, j: usize| {
            let ((length, size), factor) =
                (self.group(&moved, k, j), self.factors.map_or(1.0, |all| all[j]));
            let kept = (1.0 - step * factor * self.l1 * size.sqrt() / length).max(0.0);
            let shrunk = moved[k][j] * kept / (1.0 + step * factor * self.l2);
            shrunk.clamp(self.bounds.0 * scales[j], self.bounds.1 * scales[j])
        };
        let score =
            |k: usize| std::array::from_fn(|j| if j < D { prox(k, j) } else { moved[k][j] });
        (0..point.len()).map(score).collect()
    }

    /// A row in the scaled columns, and then the intercept's 1.
    fn scaled(&self, row: &[f64], scales: &[f64; D]) -> [f64; D + 1] {
        std::array::from_fn(|j| if j < D { row[j] / scales[j] } else { f64::from(self.intercept) })
    }

    /// The objective and the loss's gradient, in weights of the scaled columns.
    fn evaluate(&self, data: &Data, scales: &[f64; D], point: &Point) -> (f64, Point) {
        let (mut value, mut gradient) = (0.0, vec![[0.0; D + 1]; point.len()]);
        for (row, i, share) in rows(data) {
            let x = self.scaled(row, scales);
            let z: Vec<f64> = point.iter().map(|v| dot(v, &x) + offset(data, i)).collect();
            let (loss, slopes) = self.losses(data, i, &z);
            value += share * loss;
            for (gradient, slope) in gradient.iter_mut().zip(slopes) {
                (0..=D).for_each(|j| gradient[j] += share * slope * x[j]);
            }
        }
        for (k, j) in (0..point.len()).flat_map(|k| (0..D).map(move |j| (k, j))) {
            let (v, (length, size)) = (&point[k], self.group(point, k, j));
            let penalty = self.l1 * length / size.sqrt() + self.l2 * v[j] * v[j] / 2.0;
            value += self.factors.map_or(1.0, |factors| factors[j]) * penalty;
        }
        (value, gradient)
    }

    fn point_of(&self, scales: &[f64; D], model: &Model) -> Point {
        let scaled = |(weights, &intercept): (&vr_models::Weights, &f64)| {
            assert!((0..D).all(|j| (self.bounds.0..=self.bounds.1).contains(&weights.get(j))));
            std::array::from_fn(|j| if j < D { weights.get(j) * scales[j] } else { intercept })
        };
        model.weights().iter().zip(model.intercepts()).map(scaled).collect()
    }

    pub(crate) fn objective(&self, data: &Data, model: &Model) -> f64 {
        let scales = self.scales(data);
        self.evaluate(data, &scales, &self.point_of(&scales, model)).0
    }

    /// How far a proximal gradient step moves the model, which is 0 only at the optimum.
    pub(crate) fn residual(&self, data: &Data, model: &Model) -> f64 {
        let scales = self.scales(data);
        let point = self.point_of(&scales, model);
        let next = self.descend(&scales, &point, &self.evaluate(data, &scales, &point).1, 1.0);
        next.iter().flatten().zip(point.iter().flatten()).map(|(a, b)| (a - b).abs()).sum()
    }

    fn mean_square(&self, data: &Data, scales: &[f64; D]) -> f64 {
        let squares = |row: &[f64]| 1.0 + (0..D).map(|j| (row[j] / scales[j]).powi(2)).sum::<f64>();
        rows(data).map(|(row, _, share)| share * squares(row)).sum()
    }

    pub(crate) fn minimum(&self, data: &Data, n_scores: usize) -> f64 {
        let scales = self.scales(data);
        let step = 0.5 / self.mean_square(data, &scales);
        let mut point = vec![[0.0; D + 1]; n_scores];
        let mut ahead = point.clone();
        for _ in 0..2500 {
            let next = self.descend(&scales, &ahead, &self.evaluate(data, &scales, &ahead).1, step);
            (ahead, point) = (beyond(&next, &point, 0.975), next);
        }
        self.evaluate(data, &scales, &point).0
    }

    pub(crate) fn minimum_of_kink(&self, data: &Data, n_scores: usize) -> f64 {
        let scales = self.scales(data);
        let step = self.mean_square(data, &scales).sqrt().recip();
        let rows =
            Vec::from_iter(rows(data).map(|(row, i, share)| (self.scaled(row, &scales), i, share)));
        let mut duals = vec![vec![0.0; rows.len()]; n_scores];
        let mut point = vec![[0.0; D + 1]; n_scores];
        let mut ahead = point.clone();
        for _ in 0..3000 {
            let mut gradient = vec![[0.0; D + 1]; n_scores];
            for (k, gradient) in gradient.iter_mut().enumerate() {
                for (&(x, i, share), theta) in rows.iter().zip(&mut duals[k]) {
                    let y = self.target(data, i, k, n_scores);
                    let (least, most, epsilon) = self.kink(y).unwrap();
                    let raised = *theta + step * (dot(&ahead[k], &x) + offset(data, i) - y);
                    *theta =
                        (raised - raised.clamp(-step * epsilon, step * epsilon)).clamp(least, most);
                    gradient.iter_mut().zip(x).for_each(|(g, x)| *g += share * *theta * x);
                }
            }
            let next = self.descend(&scales, &point, &gradient, step);
            (ahead, point) = (beyond(&next, &point, 1.0), next);
        }
        self.evaluate(data, &scales, &point).0
    }
}

fn dot(a: &[f64; D + 1], b: &[f64; D + 1]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Continues the move from `before` to `now` by this fraction of it.
fn beyond(now: &Point, before: &Point, fraction: f64) -> Point {
    let score =
        |k: usize| std::array::from_fn(|j| now[k][j] + fraction * (now[k][j] - before[k][j]));
    (0..now.len()).map(score).collect()
}

fn offset(data: &Data, i: usize) -> f64 {
    data.offsets.as_ref().map_or(0.0, |all| all[i])
}

/// Each row with its number and its share of the weight.
fn rows(data: &Data) -> impl Iterator<Item = (&[f64], usize, f64)> {
    let weight = |i: usize| data.weights.as_ref().map_or(1.0, |all| all[i]);
    let total: f64 = (0..data.y.len()).map(weight).sum();
    data.x.chunks(D).enumerate().map(move |(i, row)| (row, i, weight(i) / total))
}
