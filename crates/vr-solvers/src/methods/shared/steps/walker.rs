//! The steps themselves: margins, derivatives, estimates, and the move.

use std::iter::repeat_n;

use vr_core::estimator::{Estimator, Term};
use vr_core::{Row, Rows};

use super::{Buffers, Scores};
use crate::methods::shared::draws::{self, Draw};
use crate::methods::shared::iterate::{Iterate, Rule};
use crate::problem::task::Task;

pub(super) struct Walker<'a, S, I> {
    task: &'a Task<'a>,
    scores: S,
    pub(super) weights: I,
    /// A step maps an intercept `b` to `ratio·b − step·drift`. If none is fitted, it stays 0.
    intercept_ratio: f64,
    intercept_step: f64,
    intercept_push_gain: f64,
}

/// What lasts from one step to the next, beside the weights.
pub(super) struct Scratch<B: Buffers> {
    pub(super) intercepts: B::Of<Intercept>,
    /// The last batch, and for each row a line of what it adds to the coming step's gradient.
    pub(super) rows: B::Of<u32>,
    corrections: B::Of<f64>,
    /// For a recursive estimator, each row's derivatives before the last step.
    previous: B::Of<f64>,
}

/// One score's weight on a column of ones, which has no penalty.
#[derive(Clone, Copy, Default)]
pub(super) struct Intercept {
    pub(super) value: f64,
    pub(super) drift: f64,
    pub(super) sum: f64,
}

impl<B: Buffers> Scratch<B> {
    /// `values` and `drifts` are the intercepts' lines.
    pub(super) fn new(batch: usize, values: &[f64], drifts: &[f64]) -> Self {
        let intercept = |(&value, &drift)| Intercept { value, drift, sum: 0.0 };
        Self {
            intercepts: B::collect(values.iter().zip(drifts).map(intercept)),
            rows: B::collect(repeat_n(0, batch)),
            corrections: B::collect(repeat_n(0.0, batch * values.len())),
            previous: B::collect(repeat_n(0.0, batch * values.len())),
        }
    }

    #[inline(always)]
    fn take(&mut self) -> Self {
        Self {
            intercepts: std::mem::take(&mut self.intercepts),
            rows: std::mem::take(&mut self.rows),
            corrections: std::mem::take(&mut self.corrections),
            previous: std::mem::take(&mut self.previous),
        }
    }
}

impl<'a, S: Scores, I: Iterate> Walker<'a, S, I> {
    pub(super) fn new(task: &'a Task<'a>, scores: S, weights: I, rule: Rule) -> Self {
        let intercept_step = if task.intercept { rule.step } else { 0.0 };
        let intercept_ratio = 1.0 - intercept_step * rule.added_l2;
        let intercept_push_gain = -intercept_step / intercept_ratio;
        Self { task, scores, weights, intercept_ratio, intercept_step, intercept_push_gain }
    }

    /// Takes one step for each batch of `draws`.
    #[inline(always)]
    pub(super) fn take_steps<B: Buffers>(
        &mut self,
        matrix: &impl Rows,
        estimator: &mut impl Estimator,
        draws: &[Draw],
        kept: &mut Scratch<B>,
    ) {
        // Only a local can live in registers.
        let mut scratch = kept.take();
        let is_recursive = estimator.is_recursive();
        let stride = self.scores.stride();
        for (number, batch) in draws.chunks_exact(scratch.rows.as_mut().len()).enumerate() {
            // A recursive estimate needs its rows on both sides of the step before it.
            if is_recursive {
                for (draw, line) in
                    batch.iter().zip(scratch.previous.as_mut().chunks_exact_mut(stride))
                {
                    let row = matrix.row(draw.row as usize);
                    self.differentiate(row, draw, scratch.intercepts.as_mut(), line);
                }
                self.descend(matrix, &mut scratch);
            }
            for (place, draw) in batch.iter().enumerate() {
                if let Some(near) = draws::prefetch(matrix, draws, number * batch.len() + place) {
                    estimator.prefetch(near.position as usize * stride);
                }
                self.estimate(matrix.row(draw.row as usize), draw, place, estimator, &mut scratch);
            }
            if !is_recursive {
                self.descend(matrix, &mut scratch);
            }
        }
        *kept = scratch;
    }

    /// Writes the loss's derivatives at the weights to `line`.
    #[inline(always)]
    fn differentiate(
        &mut self,
        row: impl Row,
        draw: &Draw,
        intercepts: &[Intercept],
        line: &mut [f64],
    ) {
        for (k, margin) in line[..self.scores.count()].iter_mut().enumerate() {
            *margin = self.weights.margin(self.scores.lane(row, k)) + intercepts[k].value;
        }
        self.scores.differentiate(draw, line);
    }

    /// Asks the estimator about each score of the draw at `place` in its batch.
    #[inline(always)]
    fn estimate<B: Buffers>(
        &mut self,
        row: impl Row,
        draw: &Draw,
        place: usize,
        estimator: &mut impl Estimator,
        scratch: &mut Scratch<B>,
    ) {
        let stride = self.scores.stride();
        let position = draw.position as usize;
        let intercepts = scratch.intercepts.as_mut();
        let line = &mut scratch.corrections.as_mut()[place * stride..][..stride];
        self.differentiate(row, draw, intercepts, line);
        scratch.rows.as_mut()[place] = draw.row;
        for (k, correction) in line[..self.scores.count()].iter_mut().enumerate() {
            let mut term = Term::new(position * stride + k, self.task.n(), *correction);
            term.previous = scratch.previous.as_mut()[place * stride + k];
            term.share = self.task.samples.weight(position) / self.task.n() as f64;
            term.factor = draw.factor;
            let estimate = estimator.estimate(term);
            if estimate.lasting != 0.0 {
                self.weights.steer(self.scores.lane(row, k), estimate.lasting);
                intercepts[k].drift += estimate.lasting;
            }
            *correction = estimate.once;
        }
    }

    /// Steps along the base plus the last batch's corrections.
    #[inline(always)]
    pub(super) fn descend<B: Buffers>(&mut self, matrix: &impl Rows, scratch: &mut Scratch<B>) {
        let intercepts = &mut scratch.intercepts.as_mut()[..self.scores.count()];
        let lines = scratch.corrections.as_mut().chunks_exact(self.scores.stride());
        for (&row, line) in scratch.rows.as_mut().iter().zip(lines) {
            let row = matrix.row(row as usize);
            for (k, (intercept, &correction)) in intercepts.iter_mut().zip(line).enumerate() {
                if correction != 0.0 {
                    self.weights.push(self.scores.lane(row, k), correction);
                    intercept.value += self.intercept_push_gain * correction;
                }
            }
        }
        self.weights.step();
        for intercept in intercepts {
            intercept.value =
                self.intercept_ratio * intercept.value - self.intercept_step * intercept.drift;
            intercept.sum += intercept.value;
        }
    }
}
