//! L1 or bounds on sparse rows: a column catches up in closed form when a row next touches it.

use vr_core::{IdleSteps, Row};

use super::{Iterate, Rule, idle_steps};
use crate::problem::task::{Columns, Task};

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Cell {
    weight: f64,
    sum: f64,
    drift: f64,
    /// The steps that `weight` and `sum` have taken.
    taken: usize,
}

pub(crate) struct Lazy {
    cells: Vec<Cell>,
    /// One for each column, or one for all.
    steps: Vec<IdleSteps>,
    push_gain: f64,
    taken: usize,
}

impl Lazy {
    pub(crate) fn new(task: &Task<'_>, rule: Rule, start: &[f64], drift: &[f64]) -> Self {
        let kinds = if matches!(task.columns, Columns::Uniform(_)) { 1 } else { start.len() };
        let cell = |(&weight, &drift)| Cell { weight, sum: 0.0, drift, taken: 0 };
        Self {
            cells: start.iter().zip(drift).map(cell).collect(),
            steps: (0..kinds).map(|j| idle_steps(task, rule, j)).collect(),
            push_gain: rule.push_gain(),
            taken: 0,
        }
    }

    #[inline(always)]
    fn catch_up(&mut self, j: usize) -> f64 {
        let (cell, steps) = (&mut self.cells[j], &self.steps[j.min(self.steps.len() - 1)]);
        if cell.taken < self.taken {
            // The first step absorbs the last push, and usually returns an idle weight to 0.
            let first = steps.once(cell.weight, cell.drift);
            let (weight, sum) = steps.repeat(first, cell.drift, self.taken - cell.taken - 1);
            *cell = Cell { weight, sum: cell.sum + first + sum, taken: self.taken, ..*cell };
        }
        cell.weight
    }
}

impl Iterate for Lazy {
    #[inline(always)]
    fn margin(&mut self, row: impl Row) -> f64 {
        let mut margin = 0.0;
        row.for_each(
            #[inline(always)]
            |j, value| margin += value * self.catch_up(j),
        );
        margin
    }

    #[inline(always)]
    fn push(&mut self, row: impl Row, scale: f64) {
        let scale = self.push_gain * scale;
        row.update(&mut self.cells, |cell, value| cell.weight += scale * value);
    }

    #[inline(always)]
    fn steer(&mut self, row: impl Row, scale: f64) {
        row.update(&mut self.cells, |cell, value| cell.drift += scale * value);
    }

    fn drift(&self, out: &mut [f64]) {
        out.iter_mut().zip(&self.cells).for_each(|(out, cell)| *out = cell.drift);
    }

    #[inline(always)]
    fn step(&mut self) {
        self.taken += 1;
    }

    fn finish(mut self, last: &mut [f64], sum: &mut [f64]) {
        for j in 0..self.cells.len() {
            (last[j], sum[j]) = (self.catch_up(j), self.cells[j].sum);
        }
    }
}
