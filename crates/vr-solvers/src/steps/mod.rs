//! The one loop of stochastic proximal steps, for any estimator, iterate and number of scores.

mod scores;

pub(crate) use scores::{One, Scores};
use vr_core::Rows;
use vr_core::estimator::{Estimator, Term};

use crate::draws::{self, Draw};
use crate::iterate::{Iterate, Rule, with_iterate};
use crate::linear::Task;
use crate::sampling::Sampler;

/// Takes steps on one problem.
pub(crate) struct Stepper<'a, M, S> {
    pub(crate) matrix: &'a M,
    pub(crate) scores: S,
    pub(crate) task: &'a Task<'a>,
    pub(crate) sampler: Sampler,
    /// The rows in a step.
    pub(crate) batch: usize,
}

/// A stretch of steps with one rule.
pub(crate) struct Stretch<'a> {
    pub(crate) rule: Rule,
    /// The batches to draw. A recursive estimator takes one step more, on its base alone.
    pub(crate) batches: usize,
    pub(crate) point: &'a mut [f64],
    /// The base of the estimates, shaped like a point.
    pub(crate) base: &'a mut [f64],
}

impl<M: Rows, S: Scores> Stepper<'_, M, S> {
    /// Moves the stretch's point and base, and returns the sum of the points after each step.
    pub(crate) fn run<E: Estimator + ?Sized>(
        &mut self,
        estimator: &mut E,
        stretch: Stretch<'_>,
    ) -> Vec<f64> {
        let n_weights = self.task.d() * self.scores.stride();
        with_iterate!(self.task, stretch.rule, |new| {
            let weights = new(&stretch.point[..n_weights], &stretch.base[..n_weights]);
            self.run_on(weights, estimator, stretch)
        })
    }

    fn run_on<E: Estimator + ?Sized>(
        &mut self,
        weights: impl Iterate,
        estimator: &mut E,
        Stretch { rule, batches, point, base }: Stretch<'_>,
    ) -> Vec<f64> {
        let Self { matrix, scores, task, batch, .. } = *self;
        let n_weights = task.d() * scores.stride();
        let mut state = State {
            matrix,
            scores,
            weights,
            intercepts: Intercepts::new(task, rule, &point[n_weights..], &base[n_weights..]),
            rows: vec![0; batch],
            corrections: vec![0.0; batch * scores.stride()],
            previous: vec![0.0; batch * scores.stride()],
        };
        draws::in_runs(task, &mut self.sampler, (batches, batch), &mut |draws| {
            task.simd.run(
                #[inline(always)]
                || state.take_steps(task, estimator, draws),
            );
        });
        if estimator.is_recursive() {
            state.descend();
        }

        let State { weights, intercepts, .. } = state;
        let mut sum = vec![0.0; point.len()];
        weights.drift(&mut base[..n_weights]);
        weights.finish(&mut point[..n_weights], &mut sum[..n_weights]);
        for (place, intercept) in (n_weights..).zip(intercepts.cells) {
            (point[place], base[place], sum[place]) =
                (intercept.value, intercept.drift, intercept.sum);
        }
        sum
    }
}

/// Each score's intercept: a column of ones without a penalty.
struct Intercepts {
    cells: Vec<Intercept>,
    /// A step maps `b` to `ratio·b − step·drift`. Without intercepts, they stay 0.
    ratio: f64,
    step: f64,
    push_gain: f64,
}

#[derive(Clone, Copy)]
struct Intercept {
    value: f64,
    drift: f64,
    sum: f64,
}

impl Intercepts {
    fn new(task: &Task<'_>, rule: Rule, values: &[f64], drifts: &[f64]) -> Self {
        let step = if task.intercept { rule.step } else { 0.0 };
        let ratio = 1.0 - step * rule.added_l2;
        let cell = |(&value, &drift)| Intercept { value, drift, sum: 0.0 };
        let cells = values.iter().zip(drifts).map(cell).collect();
        Self { cells, ratio, step, push_gain: -step / ratio }
    }
}

struct State<'a, M, S, I> {
    matrix: &'a M,
    scores: S,
    weights: I,
    intercepts: Intercepts,
    /// The last batch, and for each row a line of what it adds to the coming step's gradient.
    rows: Vec<u32>,
    corrections: Vec<f64>,
    /// For a recursive estimator, each row's derivatives before the last step.
    previous: Vec<f64>,
}

impl<M: Rows, S: Scores, I: Iterate> State<'_, M, S, I> {
    /// Takes one step for each batch of `draws`.
    #[inline(always)]
    fn take_steps<E: Estimator + ?Sized>(
        &mut self,
        task: &Task<'_>,
        estimator: &mut E,
        draws: &[Draw],
    ) {
        let is_recursive = estimator.is_recursive();
        let stride = self.scores.stride();
        for (number, batch) in draws.chunks_exact(self.rows.len()).enumerate() {
            // A recursive estimate needs its rows on both sides of the step before it.
            if is_recursive {
                for (draw, line) in batch.iter().zip(self.previous.chunks_exact_mut(stride)) {
                    let row = self.matrix.row(draw.row as usize);
                    differentiate(
                        self.scores,
                        &mut self.weights,
                        &self.intercepts,
                        row,
                        draw,
                        line,
                    );
                }
                self.descend();
            }
            for (place, draw) in batch.iter().enumerate() {
                if let Some(near) =
                    draws::prefetch(self.matrix, draws, number * batch.len() + place)
                {
                    estimator.prefetch(near.position as usize * stride);
                }
                self.estimate(task, estimator, draw, place);
            }
            if !is_recursive {
                self.descend();
            }
        }
    }

    /// Asks the estimator about each score of the draw at `place` in its batch.
    #[inline(always)]
    fn estimate<E: Estimator + ?Sized>(
        &mut self,
        task: &Task<'_>,
        estimator: &mut E,
        draw: &Draw,
        place: usize,
    ) {
        let stride = self.scores.stride();
        let position = draw.position as usize;
        let row = self.matrix.row(draw.row as usize);
        let line = &mut self.corrections[place * stride..][..stride];
        differentiate(self.scores, &mut self.weights, &self.intercepts, row, draw, line);
        self.rows[place] = draw.row;
        for (k, correction) in line[..self.scores.count()].iter_mut().enumerate() {
            let mut term = Term::new(position * stride + k, task.n(), *correction);
            term.previous = self.previous[place * stride + k];
            term.share = task.samples.weight(position) / task.n() as f64;
            term.factor = draw.factor;
            let estimate = estimator.estimate(term);
            if estimate.lasting != 0.0 {
                self.weights.steer(self.scores.lane(row, k), estimate.lasting);
                self.intercepts.cells[k].drift += estimate.lasting;
            }
            *correction = estimate.once;
        }
    }

    /// Steps along the base plus the last batch's corrections.
    #[inline(always)]
    fn descend(&mut self) {
        let Intercepts { cells, ratio, step, push_gain } = &mut self.intercepts;
        let cells = &mut cells[..self.scores.count()];
        let lines = self.corrections.chunks_exact(self.scores.stride());
        for (&row, line) in self.rows.iter().zip(lines) {
            for (k, (cell, &correction)) in cells.iter_mut().zip(line).enumerate() {
                if correction != 0.0 {
                    self.weights
                        .push(self.scores.lane(self.matrix.row(row as usize), k), correction);
                    cell.value += *push_gain * correction;
                }
            }
        }
        self.weights.step();
        for cell in cells {
            cell.value = *ratio * cell.value - *step * cell.drift;
            cell.sum += cell.value;
        }
    }
}

/// Writes the loss's derivatives at the weights to `line`.
#[inline(always)]
fn differentiate(
    scores: impl Scores,
    weights: &mut impl Iterate,
    intercepts: &Intercepts,
    row: impl vr_core::Row,
    draw: &Draw,
    line: &mut [f64],
) {
    for (k, margin) in line[..scores.count()].iter_mut().enumerate() {
        *margin = weights.margin(scores.lane(row, k)) + intercepts.cells[k].value;
    }
    scores.differentiate(draw, line);
}
