//! One fused pass that gives the objective, the full gradient and all that the certificate needs.

use std::ops::Range;

use super::{Task, split};
use crate::algebra::vector::{self, Total};
use crate::problem::datafit::Terms;
use crate::problem::design::panel::BLOCK;

/// The evaluation of one point.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sweep {
    pub(crate) objective: f64,
    /// The mean loss: the objective without the penalty.
    pub(crate) loss: f64,
    /// The gradient of the mean loss, shaped like a point.
    pub(crate) gradient: Vec<f64>,
    /// With one score and an intercept: the part of the gradient that comes from negative derivatives.
    pub(crate) negative_part: Vec<f64>,
    /// A line for each sample, with its offset.
    pub(crate) margins: Vec<f64>,
    /// A line of loss derivatives for each sample, without its weight.
    pub(crate) derivatives: Vec<f64>,
}

impl Task<'_> {
    /// The datafit on the samples at `positions`, which are at most a block.
    pub(crate) fn evaluate_block(&self, positions: Range<usize>, margins: &[f64], out: &mut Terms) {
        self.datafit.evaluate(self.lines, margins, self.samples.targets_at(positions), out);
    }

    /// Where the lines of the samples at `positions` lie in a table with one line a sample.
    pub(crate) fn span(&self, positions: &Range<usize>) -> Range<usize> {
        positions.start * self.lines.stride..positions.end * self.lines.stride
    }

    pub(crate) fn sweep(&self, point: &[f64], sweep: &mut Sweep) {
        let len = self.n() * self.lines.stride;
        if sweep.margins.len() != len {
            sweep.margins = vec![0.0; len];
            sweep.derivatives = vec![0.0; len];
        }
        self.recycle(std::mem::take(&mut sweep.gradient));
        let total = match self.sweeps_by_columns() {
            true => self.sweep_by_columns(point, sweep),
            false => self.sweep_by_rows(point, sweep),
        };
        sweep.loss = total / self.n() as f64;
        sweep.objective = sweep.loss + self.regulariser().value(point);
    }

    /// Adds the offsets to a block's `margins`, writes its `derivatives`, and returns its weighted loss.
    fn finish_block(
        &self,
        positions: Range<usize>,
        margins: &mut [f64],
        derivatives: &mut [f64],
        terms: &mut Terms,
    ) -> f64 {
        self.samples.add_offsets(self.lines, positions.start, margins);
        self.evaluate_block(positions.clone(), margins, terms);
        derivatives.copy_from_slice(&terms.derivatives[..margins.len()]);
        let values = &mut terms.values[..margins.len()];
        self.samples.weigh(self.lines, positions.start, values);
        vector::sum(values)
    }

    fn sweep_by_rows(&self, point: &[f64], sweep: &mut Sweep) -> f64 {
        // Keeping the two signs apart costs little, and lets the certificate balance them.
        let width = self.size() << u8::from(self.splits_signs());
        let len = self.chunk_len(width) * self.lines.stride;
        let outputs = sweep.margins.chunks_mut(len).zip(sweep.derivatives.chunks_mut(len));
        let jobs = self.chunks(width).zip(outputs);
        let parts = self.workers.map(jobs, |(chunk, (margins, derivatives))| {
            let mut totals = self.cleared(width);
            let mut terms = Terms::new(self.lines);
            let mut loss = Total::default();
            let start = chunk.start;
            self.each_block(chunk, &mut |positions, block| {
                let local = self.span(&(positions.start - start..positions.end - start));
                let (margins, derivatives) = (&mut margins[local.clone()], &mut derivatives[local]);
                block.without_prefetch().margins(point, margins);
                loss.add(self.finish_block(positions.clone(), margins, derivatives, &mut terms));
                let scales = &mut terms.derivatives[..margins.len()];
                self.samples.weigh(self.lines, positions.start, scales);
                self.scatter(block, scales, &mut totals);
            });
            (totals, loss.value())
        });
        let (totals, losses): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        (sweep.gradient, sweep.negative_part) = self.join_signs(self.average(totals));
        vector::sum(&losses)
    }

    fn sweep_by_columns(&self, point: &[f64], sweep: &mut Sweep) -> f64 {
        sweep.margins = self.times(point);
        let total = self.finish_margins(&mut sweep.margins, &mut sweep.derivatives);
        (sweep.gradient, sweep.negative_part) = self.image(&sweep.derivatives);
        total
    }

    /// [`finish_block`](Self::finish_block) on all samples.
    fn finish_margins(&self, margins: &mut [f64], derivatives: &mut [f64]) -> f64 {
        let len = self.chunk_len(0) * self.lines.stride;
        let jobs = self.chunks(0).zip(margins.chunks_mut(len).zip(derivatives.chunks_mut(len)));
        let totals = self.workers.map(jobs, |(chunk, (margins, derivatives))| {
            let (mut terms, mut loss) = (Terms::new(self.lines), Total::default());
            let len = BLOCK * self.lines.stride;
            let blocks = margins.chunks_mut(len).zip(derivatives.chunks_mut(len));
            for (positions, (margins, derivatives)) in split(chunk, BLOCK).zip(blocks) {
                loss.add(self.finish_block(positions, margins, derivatives, &mut terms));
            }
            loss.value()
        });
        vector::sum(&totals)
    }

    /// `margins` are without their offsets.
    pub(crate) fn mean_loss(&self, mut margins: Vec<f64>) -> f64 {
        let mut derivatives = vec![0.0; margins.len()];
        self.finish_margins(&mut margins, &mut derivatives) / self.n() as f64
    }

    /// The gradient of the mean loss where the samples have these `margins`.
    pub(crate) fn gradient_at(&self, margins: &[f64]) -> Vec<f64> {
        self.mean_of(self.size(), &|positions, block, totals| {
            let mut terms = Terms::new(self.lines);
            let margins = &margins[self.span(&positions)];
            self.evaluate_block(positions.clone(), margins, &mut terms);
            let scales = &mut terms.derivatives[..margins.len()];
            self.samples.weigh(self.lines, positions.start, scales);
            block.scatter(scales, totals);
        })
    }

    /// Each sample's weight times its line of curvatures at `margins`.
    ///
    /// A `damping` up to 1 raises them towards `θ²/(2·loss)`, the curvature of the parabola that has
    /// the loss's value and slope θ and whose minimum is 0. That is safe over long steps, where the
    /// loss is nearly linear and its own curvature says nothing.
    pub(crate) fn curvatures(&self, margins: &[f64], damping: f64) -> Vec<f64> {
        let largest = self.datafit.smoothness();
        let mut table = self.cleared(margins.len());
        let jobs = self.chunks(0).zip(table.chunks_mut(self.chunk_len(0) * self.lines.stride));
        self.workers.map(jobs, |(chunk, table)| {
            let mut terms = Terms::new(self.lines);
            let blocks = table.chunks_mut(BLOCK * self.lines.stride);
            for (positions, out) in split(chunk, BLOCK).zip(blocks) {
                self.evaluate_block(positions.clone(), &margins[self.span(&positions)], &mut terms);
                let inputs = terms.values.iter().zip(&terms.derivatives).zip(&terms.curvatures);
                self.simd.run(
                    #[inline(always)]
                    || {
                        for (out, ((&value, theta), &h)) in out.iter_mut().zip(inputs) {
                            let secant =
                                if value > 0.0 { 0.5 * theta * theta / value } else { 0.0 };
                            let floor = damping * if secant < largest { secant } else { largest };
                            *out = if h < floor { floor } else { h };
                        }
                    },
                );
                self.samples.weigh(self.lines, positions.start, out);
            }
        });
        table
    }
}
