//! The best length of a step, from its margins. No trial touches the matrix.

use crate::algebra::vector::{self, Total};
use crate::problem::datafit::Terms;
use crate::problem::design::panel::BLOCK;
use crate::problem::task::{Sweep, Task, split};
use crate::proof::driver::ROUNDING;

tuning! {
    /// A length is good enough once the slope has fallen to this share of the first: Wolfe's strong
    /// condition.
    flat_enough: f64 = 0.1,
    /// Near separation, Newton steps are too short by about this much.
    longest: f64 = 8.0,
    /// What multiplies a length at which the objective rose, at the least and at the most.
    least_backtracking: f64 = 1e-6,
    most_backtracking: f64 = 0.5,
    max_trials: usize = 40,
}

/// A step from a point, and a bound on the penalty along it.
pub(crate) struct Line {
    pub(crate) step: Vec<f64>,
    /// The objective's slope at length 0. It is about twice the fall that the step should bring.
    pub(crate) slope: f64,
    /// See [`Regulariser::along`](crate::problem::penalty::Regulariser::along).
    linear: f64,
    quadratic: f64,
    longest: f64,
}

impl Line {
    pub(crate) fn new(task: &Task<'_>, at: &Sweep, point: &[f64], target: &[f64]) -> Self {
        let step = vector::difference(target, point);
        let (linear, quadratic) = task.regulariser().along(point, target);
        let longest = if task.columns.are_smooth() { TUNING.longest } else { 1.0 };
        Self { slope: vector::dot(&at.gradient, &step) + linear, step, linear, quadratic, longest }
    }

    /// A length that lowers the objective about as far as any does. `shifts` are the step's margins.
    pub(super) fn search(&self, task: &Task<'_>, at: &Sweep, shifts: &[f64]) -> f64 {
        let ceiling = at.loss + ROUNDING * at.objective;
        let (mut short, mut long) = (0.0, f64::INFINITY);
        let mut t = 1.0;
        for _ in 0..TUNING.max_trials {
            let [value, slope, curvature] = loss_along(task, &at.margins, shifts, t);
            let value = value + t * (self.linear + 0.5 * t * self.quadratic);
            let slope = slope + self.linear + t * self.quadratic;
            let is_flat = slope.abs() <= TUNING.flat_enough * -self.slope;
            if (is_flat && value <= ceiling) || (slope <= 0.0 && t == self.longest) {
                return t;
            }
            *if slope <= 0.0 { &mut short } else { &mut long } = t;
            let newton = t - slope / (curvature + self.quadratic);
            // Down the side of an exponential, Newton's method would crawl.
            let has_risen = value > ceiling || value.is_nan();
            let is_useful = short < newton
                && newton < long
                && !(has_risen && newton > TUNING.most_backtracking * t);
            t = if is_useful {
                newton
            } else if short == 0.0 {
                let tangents_meet = (value - ceiling - t * slope) / (self.slope - slope);
                tangents_meet.max(TUNING.least_backtracking * t).min(TUNING.most_backtracking * t)
            } else {
                (short * long).sqrt()
            }
            .min(self.longest);
        }
        short
    }
}

/// The mean loss at `margins + t·shifts`, and its first two derivatives in `t`.
fn loss_along(task: &Task<'_>, margins: &[f64], shifts: &[f64], t: f64) -> [f64; 3] {
    let lines = task.lines;
    let means = task.mean_by_chunks(&|chunk| {
        let (mut value, mut slope, mut curvature) = (Total::default(), 0.0, 0.0);
        let mut terms = Terms::new(lines);
        let mut buffer = lines.zeros(BLOCK);
        for positions in split(chunk, BLOCK) {
            let shifts = &shifts[task.span(&positions)];
            let buffer = &mut buffer[..shifts.len()];
            buffer.copy_from_slice(&margins[task.span(&positions)]);
            vector::add_scaled(buffer, t, shifts);
            task.evaluate_block(positions.clone(), buffer, &mut terms);
            for table in [&mut terms.values, &mut terms.derivatives, &mut terms.curvatures] {
                task.samples.weigh(lines, positions.start, &mut table[..shifts.len()]);
            }
            value.add(vector::sum(&terms.values[..shifts.len()]));
            slope += vector::dot(shifts, &terms.derivatives);
            buffer.copy_from_slice(shifts);
            task.datafit.remove_common_shift(lines, &terms.curvatures, buffer);
            curvature +=
                vector::sum_of_pairs(buffer, &terms.curvatures, |shift, h| h * shift * shift);
        }
        vec![value.value(), slope, curvature]
    });
    [means[0], means[1], means[2]]
}
