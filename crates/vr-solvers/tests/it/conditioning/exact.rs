//! Objectives and optima in double-double arithmetic, which has 31 digits. It shares no code with
//! the solvers: Newton's method, whose steps find their zeros by an active set.

use faer::linalg::solvers::Solve;
use faer::{Mat, Side, fx128 as Wide};

use super::cases::{Case, Family};

/// The shares by which the Hessian's diagonal is raised, in turn, until collinear columns factor.
const LIFTS: [f64; 4] = [1e-28, 1e-24, 1e-18, 1e-10];
/// Newton's method ends once it promises less than this share of the objective.
const ACCURACY: f64 = 1e-18;
/// An objective below this share of that at 0 is a perfect fit.
const PERFECT: f64 = 1e-40;
/// A log loss below this classifies every row.
const VANISHING: f64 = 1e-6;
const MAX_STEPS: usize = 200;

pub(super) struct Optimum {
    pub(super) objective: f64,
    /// Whether rows are separated: the loss vanishes, or margins still move by whole units.
    pub(super) recedes: bool,
}

/// A case whose rows end with the intercept's entry. A point has one such line for each score.
pub(super) struct Exact<'a> {
    case: &'a Case,
    rows: Vec<Vec<Wide>>,
}

fn dot(a: &[Wide], b: &[Wide]) -> Wide {
    a.iter().zip(b).fold(Wide::ZERO, |sum, (&a, &b)| sum + a * b)
}

impl<'a> Exact<'a> {
    fn centred_at(case: &'a Case, centres: &[f64]) -> Self {
        let one = Wide::from(f64::from(case.data.intercept));
        let row = |row: &Vec<f64>| {
            let centred = row.iter().zip(centres).map(|(&a, &c)| Wide::from(a) - Wide::from(c));
            centred.chain([one]).collect()
        };
        Self { case, rows: case.data.rows.iter().map(row).collect() }
    }

    /// The objective of a `point`.
    pub(super) fn objective_of(case: &'a Case, point: &[f64]) -> f64 {
        let exact = Self::centred_at(case, &vec![0.0; case.data.width()]);
        exact.objective(&Vec::from_iter(point.iter().map(|&w| Wide::from(w)))).0
    }

    pub(super) fn optimum_of(case: &'a Case) -> Optimum {
        let first = case.data.rows[0].iter().map(|a| a * f64::from(case.data.intercept));
        Self::centred_at(case, &Vec::from_iter(first)).minimise()
    }

    fn width(&self) -> usize {
        self.rows[0].len()
    }

    /// The strengths of the L1 and L2 terms on the weight at `place`.
    fn penalty(&self, place: usize) -> (Wide, Wide) {
        let penalised = self.case.unpenalised..self.width() - 1;
        let factor = f64::from(penalised.contains(&(place % self.width())));
        ((factor * self.case.l1).into(), (factor * self.case.l2).into())
    }

    /// Each row's share of the weight, its loss, its derivatives, and its chance of each class.
    fn terms(&self, point: &[Wide]) -> impl Iterator<Item = (Wide, Wide, Vec<Wide>, Vec<Wide>)> {
        let data = &self.case.data;
        let total = data.weights.iter().fold(Wide::ZERO, |sum, &s| sum + Wide::from(s));
        self.rows.iter().zip(&data.targets).zip(&data.weights).map(move |((row, &y), &weight)| {
            let share = Wide::from(weight) / total;
            let mut margins = Vec::from_iter(point.chunks(row.len()).map(|line| dot(row, line)));
            let class = match self.case.family {
                Family::Squared => {
                    let residual = margins[0] - Wide::from(y);
                    return (share, Wide::from(0.5) * residual * residual, vec![residual], vec![]);
                }
                // The negative class has a margin of 0.
                Family::Logistic => {
                    margins.push(Wide::ZERO);
                    usize::from(y < 0.0)
                }
                Family::Multinomial => y as usize,
            };
            let top = margins.iter().fold(margins[0], |top, &z| if z > top { z } else { top });
            let powers = Vec::from_iter(margins.iter().map(|&z| (z - top).exp()));
            let sum = powers.iter().fold(Wide::ZERO, |sum, &power| sum + power);
            let chances = Vec::from_iter(powers.iter().map(|&power| power / sum));
            let mut derivatives = chances.clone();
            derivatives[class] -= Wide::ONE;
            (share, sum.ln() + (top - margins[class]), derivatives, chances)
        })
    }

    fn objective(&self, point: &[Wide]) -> Wide {
        let loss = self.terms(point).fold(Wide::ZERO, |sum, (share, loss, ..)| sum + share * loss);
        point.iter().enumerate().fold(loss, |sum, (place, &w)| {
            let (l1, l2) = self.penalty(place);
            sum + l1 * w.abs() + Wide::from(0.5) * l2 * w * w
        })
    }

    /// The gradient and the Hessian of all but the L1 term.
    fn model(&self, point: &[Wide]) -> (Vec<Wide>, Vec<Vec<Wide>>) {
        let (size, width) = (point.len(), self.width());
        let mut gradient = Vec::from_iter((0..size).map(|a| self.penalty(a).1 * point[a]));
        let mut hessian = vec![vec![Wide::ZERO; size]; size];
        for ((share, _, derivatives, chances), row) in self.terms(point).zip(&self.rows) {
            for a in 0..size {
                let (k, entry) = (a / width, share * row[a % width]);
                gradient[a] += entry * derivatives[k];
                for (l, part) in hessian[a][..=a].chunks_mut(width).enumerate() {
                    let curvature = chances.get(k).map_or(Wide::ONE, |&chance| {
                        chance * (Wide::from(f64::from(k == l)) - chances[l])
                    });
                    let factor = entry * curvature;
                    part.iter_mut().zip(row).for_each(|(sum, &other)| *sum += factor * other);
                }
            }
        }
        (0..size).for_each(|a| hessian[a][a] += self.penalty(a).1);
        let whole = (0..size).map(|a| (0..size).map(|b| hessian[a.max(b)][a.min(b)]).collect());
        (gradient, whole.collect())
    }

    /// The step to the minimum of the model plus the L1 term. It ends where the KKT conditions hold.
    fn step(&self, point: &[Wide], gradient: &[Wide], hessian: &[Vec<Wide>]) -> Vec<Wide> {
        let places = || (0..point.len()).filter(|&a| hessian[a][a].0 > 0.0);
        let has_kink = |a: usize| self.penalty(a).0.0 > 0.0;
        let sign = |a: usize| (point[a].0 != 0.0 || !has_kink(a)).then(|| point[a].0.signum());
        let mut signs = Vec::from_iter((0..point.len()).map(sign));
        let mut step = vec![Wide::ZERO; point.len()];
        for _ in 0..MAX_STEPS {
            let slope = |a: usize, step: &[Wide]| gradient[a] + dot(&hessian[a], step);
            let active = Vec::from_iter(places().filter_map(|a| Some((a, signs[a]?))));
            let count = active.len();
            let factor = LIFTS.iter().find_map(|&lift| {
                let scale = |r, c| Wide::ONE + Wide::from(if r == c { lift } else { 0.0 });
                let entry = |r: usize, c: usize| hessian[active[r].0][active[c].0] * scale(r, c);
                Mat::from_fn(count, count, entry).llt(Side::Lower).ok()
            });
            let mut moves = Mat::from_fn(count, 1, |r, _| {
                -slope(active[r].0, &step) - self.penalty(active[r].0).0 * Wide::from(active[r].1)
            });
            factor.expect("a lift makes it definite").solve_in_place(&mut moves);

            let (mut length, mut blocker) = (Wide::ONE, None);
            for (r, &(a, sign)) in active.iter().enumerate() {
                let room = -(point[a] + step[a]) / moves[(r, 0)];
                if has_kink(a) && moves[(r, 0)].0 * sign < 0.0 && room < length {
                    (length, blocker) = (room, Some(a));
                }
            }
            active.iter().enumerate().for_each(|(r, &(a, _))| step[a] += length * moves[(r, 0)]);
            if let Some(a) = blocker {
                (step[a], signs[a]) = (-point[a], None);
                continue;
            }
            let is_pulled = |&a: &usize| {
                slope(a, &step).abs() > self.penalty(a).0 * Wide::from(1.0 + f64::EPSILON)
            };
            let Some(a) = places().filter(|&a| signs[a].is_none()).find(is_pulled) else { break };
            signs[a] = Some(-slope(a, &step).0.signum());
        }
        step
    }

    fn minimise(&self) -> Optimum {
        let mut point = vec![Wide::ZERO; self.width() * self.case.family.scores()];
        let mut objective = self.objective(&point);
        let perfect = PERFECT * objective.0;
        for _ in 0..MAX_STEPS {
            let (gradient, hessian) = self.model(&point);
            let step = self.step(&point, &gradient, &hessian);
            let promise = dot(&step, &Vec::from_iter(hessian.iter().map(|row| dot(row, &step))));
            let lower = (0..f64::MANTISSA_DIGITS as i32).find_map(|halvings| {
                let length = Wide::from(0.5_f64.powi(halvings));
                let next = Vec::from_iter(point.iter().zip(&step).map(|(&w, &s)| w + length * s));
                let is_worth_it = (length * promise).0 > ACCURACY * objective.0 + perfect;
                let value = is_worth_it.then(|| self.objective(&next))?;
                (value < objective).then_some((next, value))
            });
            let is_separated = self.case.family != Family::Squared && objective.0 < ACCURACY;
            match lower.filter(|_| !is_separated) {
                Some(next) => (point, objective) = next,
                None => return self.ending(objective, &step),
            }
        }
        // Any point's objective bounds the optimum from above, and the test sees if it is beaten.
        self.ending(objective, &vec![Wide::ZERO; point.len()])
    }

    fn ending(&self, objective: Wide, step: &[Wide]) -> Optimum {
        let moves_far = self.rows.iter().any(|row| {
            let shifts = Vec::from_iter(step.chunks(row.len()).map(|line| dot(row, line).0));
            let other = if shifts.len() > 1 { shifts[0] } else { 0.0 };
            shifts.iter().any(|shift| (shift - other).abs() > 0.1)
        });
        let vanishes = self.case.l1 + self.case.l2 == 0.0 && objective.0 < VANISHING;
        Optimum { objective: objective.0, recedes: moves_far || vanishes }
    }
}
