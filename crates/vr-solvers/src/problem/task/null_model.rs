//! The null model: the best intercepts when every weight is 0.

use super::{Samples, Task, split};
use crate::algebra::vector;
use crate::problem::datafit::Terms;
use crate::problem::design::panel::BLOCK;

/// The search ends once the loss can fall by no more than this share of itself.
const ACCURACY: f64 = 1e-14;
/// Enough for bisection to exhaust a double, after the bracket has been found.
const MAX_TRIALS: usize = 100;

#[derive(Clone, Debug, Default)]
pub(crate) struct NullModel {
    /// One line. All are 0 in a problem without intercepts.
    pub(crate) intercepts: Vec<f64>,
    pub(crate) loss: f64,
    /// The root mean square of each score's loss derivative.
    pub(crate) spreads: Vec<f64>,
    /// The mean curvature.
    pub(crate) curvature: f64,
    /// For the softmax, each class's share of the sample weights.
    pub(crate) shares: Vec<f64>,
}

/// Weighted means of one score's loss, when its margins are a constant plus the offsets.
#[derive(Clone, Copy)]
pub(crate) struct Moments {
    pub(crate) value: f64,
    pub(crate) derivative: f64,
    pub(crate) squared_derivative: f64,
    pub(crate) curvature: f64,
}

impl Task<'_> {
    pub(crate) fn null_model(&self) -> &NullModel {
        self.cache.null_model.get_or_init(|| self.datafit.null_model(self))
    }

    /// The mean loss at the point 0, which gives the objective's scale. An exponential can be
    /// astronomical there, so for a loss without a largest curvature the null model caps it.
    pub(crate) fn loss_at_zero(&self) -> f64 {
        let is_unbounded = self.datafit.is_smooth() && self.datafit.smoothness().is_infinite();
        let cap = is_unbounded.then(|| self.null_model()).map(|null| null.loss + null.curvature);
        let at_zero = *self.cache.loss_at_zero.get_or_init(|| self.datafit.loss_at_zero(self));
        cap.map_or(at_zero, |cap| cap.min(at_zero))
    }

    /// The mean loss where every weight is 0.
    pub(crate) fn loss_of_constants(&self, intercepts: &[f64]) -> f64 {
        self.moments(intercepts).iter().map(|score| score.value).sum()
    }

    pub(crate) fn typical_curvature(&self) -> f64 {
        self.datafit.typical_curvature(self)
    }

    pub(crate) fn has_two_kinds_of_sample(&self) -> bool {
        self.datafit.is_binary() && self.samples.offsets.is_none() && self.lines.scores == 1
    }

    /// A task of two samples whose loss at any constant margin is the same as this one's.
    fn merged_by_class(&self) -> Task<'_> {
        let targets = &self.samples.targets;
        let weights = [-1.0, 1.0].map(|class| match &self.samples.weights {
            Some(weights) => {
                vector::sum_of_pairs(targets, weights, |y, s| f64::from(y == class) * s)
            }
            None => vector::sum_of(targets, |y| f64::from(y == class)),
        });
        self.of_two_classes(weights)
    }

    /// The same problem on one negative and one positive sample, which have these `weights`.
    pub(crate) fn of_two_classes(&self, weights: [f64; 2]) -> Task<'_> {
        self.on(Samples::new(2, &[-1.0, 1.0][..], Some(&weights), None))
    }

    /// The null model of a loss that has no closed form for it.
    pub(crate) fn search_null_model(&self) -> NullModel {
        let merged = self.has_two_kinds_of_sample().then(|| self.merged_by_class());
        let task = merged.as_ref().unwrap_or(self);
        task.null_model_by(&|intercepts| task.moments(intercepts))
    }

    /// Newton's method on each score's intercept, with bisection whenever that is slow.
    pub(crate) fn null_model_by(&self, moments_at: &dyn Fn(&[f64]) -> Vec<Moments>) -> NullModel {
        let mut intercepts = self.lines.zeros(1);
        let mut brackets = vec![Bracket::OPEN; self.lines.scores];
        let mut moments = moments_at(&intercepts);
        if !self.has_two_kinds_of_sample() {
            self.cache.loss_at_zero.get_or_init(|| moments.iter().map(|score| score.value).sum());
        }
        for _ in 0..MAX_TRIALS * usize::from(self.intercept) {
            let mut is_done = true;
            for ((intercept, bracket), at) in intercepts.iter_mut().zip(&mut brackets).zip(&moments)
            {
                if let Some(next) = bracket.next_trial(*intercept, at) {
                    *intercept = next;
                    is_done = false;
                }
            }
            if is_done {
                break;
            }
            moments = moments_at(&intercepts);
        }
        NullModel {
            intercepts,
            loss: moments.iter().map(|score| score.value).sum(),
            spreads: moments.iter().map(|score| score.squared_derivative.sqrt()).collect(),
            curvature: moments.iter().map(|score| score.curvature / moments.len() as f64).sum(),
            shares: Vec::new(),
        }
    }

    /// Each score's moments at these `intercepts`.
    pub(crate) fn moments(&self, intercepts: &[f64]) -> Vec<Moments> {
        let lines = self.lines;
        let constant = intercepts.repeat(BLOCK);
        let means = self.mean_by_chunks(&|chunk| {
            let mut totals = lines.zeros(4);
            let mut terms = Terms::new(lines);
            let (mut margins, mut squares) = (constant.clone(), constant.clone());
            for positions in split(chunk, BLOCK) {
                let len = positions.len() * lines.stride;
                margins.copy_from_slice(&constant);
                self.samples.add_offsets(lines, positions.start, &mut margins[..len]);
                self.evaluate_block(positions.clone(), &margins[..len], &mut terms);
                squares.iter_mut().zip(&terms.derivatives).for_each(|(square, d)| *square = d * d);
                let Terms { values, derivatives, curvatures } = &mut terms;
                let kinds = [values, derivatives, &mut squares, curvatures];
                for (totals, table) in totals.chunks_mut(lines.stride).zip(kinds) {
                    self.samples.weigh(lines, positions.start, &mut table[..len]);
                    lines.add_lines(&table[..len], totals);
                }
            }
            totals
        });
        let of_score = |score: usize| {
            let [value, derivative, squared_derivative, curvature] =
                [0, 1, 2, 3].map(|kind| lines.at(&means, kind)[score]);
            Moments { value, derivative, squared_derivative, curvature }
        };
        (0..lines.scores).map(of_score).collect()
    }
}

/// What is known of where a convex function of one number is least.
#[derive(Clone, Copy)]
struct Bracket {
    low: f64,
    high: f64,
    last_step: f64,
}

impl Bracket {
    const OPEN: Self =
        Self { low: f64::NEG_INFINITY, high: f64::INFINITY, last_step: f64::INFINITY };

    /// `None` once `here` is good enough.
    fn next_trial(&mut self, here: f64, at: &Moments) -> Option<f64> {
        let slope = at.derivative;
        // A loss that overflows is on its far side.
        let is_too_high = if slope.is_finite() { slope > 0.0 } else { self.low.is_finite() };
        *if is_too_high { &mut self.high } else { &mut self.low } = here;
        // The loss is never negative, which bounds the step where it has little curvature.
        let newton = -slope / at.curvature.max(0.5 * slope * slope / at.value);
        let reach = newton.abs().min(self.high - self.low);
        if slope == 0.0 || (slope.is_finite() && slope.abs() * reach <= ACCURACY * at.value) {
            return None;
        }
        let is_slow = newton.abs() > 0.5 * self.last_step;
        let is_inside = self.low < here + newton && here + newton < self.high;
        let next = match (self.high - self.low).is_finite() {
            true if is_slow || !is_inside => self.low.midpoint(self.high),
            false if is_slow => here + (2.0 * self.last_step).max(newton.abs()).copysign(newton),
            _ => here + newton,
        };
        self.last_step = (next - here).abs();
        (next != here && next.is_finite()).then_some(next)
    }
}
