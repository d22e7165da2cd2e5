//! A smooth penalty on sparse rows, where the untouched columns share two scalars.
//!
//! The weights are `scale·u + shift·drift`, so a step that touches no column only updates `scale`
//! and `shift`. Their running sum is `scale_sum·u + shift_sum·drift + correction`, where the
//! correction takes back what a push would otherwise add to the steps before it.

use vr_core::{IdleSteps, Row};

use super::{Iterate, Rule, idle_steps};
use crate::problem::task::Task;

/// Below this scale, `u` is large enough to cost the running sum three digits.
const SMALLEST_SCALE: f64 = 1e-3;

/// One column's numbers, side by side in one cache line.
#[derive(Clone, Copy)]
struct Cell {
    u: f64,
    correction: f64,
    drift: f64,
}

pub(crate) struct Affine {
    cells: Vec<Cell>,
    /// One step maps `w` to `ratio·w + gain·drift`.
    ratio: f64,
    gain: f64,
    push_gain: f64,
    scale: f64,
    shift: f64,
    scale_sum: f64,
    shift_sum: f64,
}

impl Affine {
    pub(crate) fn new(task: &Task<'_>, rule: Rule, start: &[f64], drift: &[f64]) -> Self {
        let steps: IdleSteps = idle_steps(task, rule, 0);
        let cell = |(&u, &drift)| Cell { u, correction: 0.0, drift };
        Self {
            cells: start.iter().zip(drift).map(cell).collect(),
            ratio: steps.once(1.0, 0.0),
            gain: steps.once(0.0, 1.0),
            push_gain: rule.push_gain(),
            scale: 1.0,
            shift: 0.0,
            scale_sum: 0.0,
            shift_sum: 0.0,
        }
    }

    /// Moves the scalars into the cells, so that `u` is the weights and `correction` their sum.
    #[cold]
    fn settle(&mut self) {
        for cell in &mut self.cells {
            cell.correction += self.scale_sum * cell.u + self.shift_sum * cell.drift;
            cell.u = self.scale * cell.u + self.shift * cell.drift;
        }
        (self.scale, self.shift, self.scale_sum, self.shift_sum) = (1.0, 0.0, 0.0, 0.0);
    }
}

impl Iterate for Affine {
    #[inline(always)]
    fn margin(&mut self, row: impl Row) -> f64 {
        let (mut along_u, mut along_drift) = (0.0, 0.0);
        row.update(&mut self.cells, |cell, value| {
            along_u += value * cell.u;
            along_drift += value * cell.drift;
        });
        self.scale * along_u + self.shift * along_drift
    }

    #[inline(always)]
    fn push(&mut self, row: impl Row, scale: f64) {
        let to_u = scale * (self.push_gain / self.scale);
        let to_correction = to_u * -self.scale_sum;
        row.update(&mut self.cells, |cell, value| {
            cell.u += to_u * value;
            cell.correction += to_correction * value;
        });
    }

    #[inline(always)]
    fn steer(&mut self, row: impl Row, scale: f64) {
        let to_u = scale * (-self.shift / self.scale);
        let to_correction = -(to_u * self.scale_sum + scale * self.shift_sum);
        row.update(&mut self.cells, |cell, value| {
            cell.u += to_u * value;
            cell.correction += to_correction * value;
            cell.drift += scale * value;
        });
    }

    fn drift(&self, out: &mut [f64]) {
        out.iter_mut().zip(&self.cells).for_each(|(out, cell)| *out = cell.drift);
    }

    #[inline(always)]
    fn step(&mut self) {
        self.scale *= self.ratio;
        self.shift = self.ratio * self.shift + self.gain;
        self.scale_sum += self.scale;
        self.shift_sum += self.shift;
        if self.scale < SMALLEST_SCALE {
            self.settle();
        }
    }

    fn finish(mut self, last: &mut [f64], sum: &mut [f64]) {
        self.settle();
        for ((cell, last), sum) in self.cells.iter().zip(last).zip(sum) {
            (*last, *sum) = (cell.u, cell.correction);
        }
    }
}
