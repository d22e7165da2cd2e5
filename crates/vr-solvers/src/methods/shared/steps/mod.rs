//! The one loop of stochastic proximal steps, for any estimator, iterate and number of scores.

mod buffers;
mod scores;
mod source;
mod walker;

pub(crate) use buffers::{Buffers, Several, Single};
pub(crate) use scores::{One, Scores};
pub(crate) use source::{Copied, Source};
use vr_core::estimator::Estimator;
use walker::{Scratch, Walker};

use crate::methods::shared::draws;
use crate::methods::shared::iterate::{Iterate, Rule, with_iterate};
use crate::methods::shared::sampling::Sampler;
use crate::problem::datafit::clear_padding;
use crate::problem::task::Task;

/// Takes steps on one problem.
pub(crate) struct Stepper<'a, R, S> {
    pub(crate) source: R,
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

impl<R: Source, S: Scores> Stepper<'_, R, S> {
    /// Moves the stretch's point and base, and returns the sum of the points after each step.
    pub(crate) fn run<B: Buffers>(
        &mut self,
        estimator: &mut impl Estimator,
        stretch: Stretch<'_>,
    ) -> Vec<f64> {
        let end = self.task.n_weights();
        with_iterate!(self.task, stretch.rule, |new| {
            let weights = new(&stretch.point[..end], &stretch.base[..end]);
            self.run_on::<B>(weights, estimator, stretch)
        })
    }

    fn run_on<B: Buffers>(
        &mut self,
        weights: impl Iterate,
        estimator: &mut impl Estimator,
        Stretch { rule, batches, point, base }: Stretch<'_>,
    ) -> Vec<f64> {
        let Self { ref mut source, scores, task, ref mut sampler, batch } = *self;
        let end = task.n_weights();
        let mut walker = Walker::new(task, scores, weights, rule);
        let mut scratch = Scratch::<B>::new(batch, &point[end..], &base[end..]);
        // A recursive estimator's last batch still has to join a step.
        let held = if estimator.is_recursive() { batch } else { 0 };
        draws::in_runs(task, sampler, (batches, batch), R::RUN, &mut |draws| {
            let matrix = source.load(&mut scratch.rows.as_mut()[..held], draws);
            task.simd.run(
                #[inline(always)]
                || walker.take_steps(matrix, estimator, draws, &mut scratch),
            );
        });
        if held > 0 {
            walker.descend(source.load(scratch.rows.as_mut(), &mut []), &mut scratch);
        }

        let mut sum = vec![0.0; point.len()];
        walker.weights.drift(&mut base[..end]);
        walker.weights.finish(&mut point[..end], &mut sum[..end]);
        for (place, intercept) in (end..).zip(scratch.intercepts.as_mut()) {
            point[place] = intercept.value;
            base[place] = intercept.drift;
            sum[place] = intercept.sum;
        }
        // Bounds that exclude 0 have moved the padding too.
        clear_padding(task.lines, point);
        clear_padding(task.lines, &mut sum);
        sum
    }
}
