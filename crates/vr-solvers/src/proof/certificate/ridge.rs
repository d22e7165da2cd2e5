//! The penalty's part of the Hessian that is factored.
//!
//! The softmax is flat along the common shift of a column's weights. A weak ridge is then all the
//! curvature there, and dividing by it magnifies the gradient's rounding errors. But the best shift
//! is known, so we take it directly and pin that direction with the column's own curvature.

use std::ops::Range;

use crate::algebra::vector;
use crate::problem::task::Task;

pub(super) struct Ridge {
    /// The L2 term at each place.
    strengths: Vec<f64>,
    /// Each pinned line among the places, and the curvature of its sum.
    pins: Vec<(Range<usize>, f64)>,
}

impl Ridge {
    pub(super) fn new(task: &Task<'_>, places: &[usize]) -> Self {
        let (regulariser, scores) = (task.regulariser(), task.lines.scores);
        let pin = |(k, line): (usize, &[usize])| {
            let (j, score) = task.lines.locate(line[0]);
            let is_whole = score == 0 && line[scores - 1] == line[0] + scores - 1;
            let entry = regulariser.entry(line[0]).filter(|_| is_whole)?;
            (entry.is_smooth() && entry.l2() > 0.0)
                .then(|| (k..k + scores, task.typical_curvature() * task.column_squares()[j]))
        };
        let lines = places.windows(scores).enumerate().filter(|_| task.datafit.is_coupled());
        Self {
            strengths: places.iter().map(|&place| regulariser.l2(place)).collect(),
            pins: lines.filter_map(pin).collect(),
        }
    }

    /// Adds this part times `direction` to `out`.
    pub(super) fn add_product(&self, direction: &[f64], out: &mut [f64]) {
        for ((out, strength), entry) in out.iter_mut().zip(&self.strengths).zip(direction) {
            *out += strength * entry;
        }
        for (line, curvature) in &self.pins {
            let pull = curvature * vector::sum(&direction[line.clone()]);
            out[line.clone()].iter_mut().for_each(|out| *out += pull);
        }
    }

    /// Newton's step from `weights` along the pinned directions.
    pub(super) fn shifts(&self, weights: &[f64]) -> Vec<f64> {
        let mut step = vec![0.0; weights.len()];
        for (line, _) in &self.pins {
            step[line.clone()].fill(-vector::sum(&weights[line.clone()]) / line.len() as f64);
        }
        step
    }
}
