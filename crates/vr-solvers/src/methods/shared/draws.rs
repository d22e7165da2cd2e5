//! Samples drawn ahead of their steps, so that the inner loop does not wait for memory.

use vr_core::{Row, Rows};

use crate::methods::shared::sampling::Sampler;
use crate::problem::task::Task;

/// How many steps ahead a row is prefetched. Its place in the matrix is fetched twice as far ahead.
pub(crate) const LOOKAHEAD: usize = 6;

/// All that a step needs to know about its sample.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Draw {
    pub(crate) position: u32,
    pub(crate) row: u32,
    pub(crate) target: f64,
    pub(crate) offset: f64,
    /// What multiplies this sample's gradient.
    pub(crate) factor: f64,
}

/// Draws `batch` samples for each of `steps` steps, and hands them to `run` in whole batches,
/// about `gathered` at a time.
pub(crate) fn in_runs(
    task: &Task<'_>,
    sampler: &mut Sampler,
    (steps, batch): (usize, usize),
    gathered: usize,
    run: &mut dyn FnMut(&mut [Draw]),
) {
    let (mut positions, mut draws) = (Vec::new(), Vec::new());
    let mut remaining = steps;
    while remaining > 0 {
        let count = remaining.min(gathered.div_ceil(batch));
        positions.clear();
        positions.extend((0..count * batch).map(|_| sampler.draw()));
        draws.clear();
        draws.extend(positions.iter().map(|&position| Draw {
            position: position as u32,
            row: task.samples.row(position),
            target: task.samples.targets[position],
            offset: task.samples.offset(position),
            factor: sampler.factor(position) / batch as f64,
        }));
        run(&mut draws);
        remaining -= count;
    }
}

/// The steps of an epoch that draws `epoch`·n rows, cut short to draw at most `budget`·n.
pub(crate) fn steps_within(n: usize, epoch: f64, budget: f64) -> usize {
    ((epoch.min(budget) * n as f64).round() as usize).max(1)
}

/// Prefetches for the draws that follow `draws[k]`, and returns the one whose row it fetched.
#[inline(always)]
pub(crate) fn prefetch<'a>(matrix: &impl Rows, draws: &'a [Draw], k: usize) -> Option<&'a Draw> {
    if let Some(far) = draws.get(k + 2 * LOOKAHEAD) {
        matrix.prefetch_bounds(far.row as usize);
    }
    let near = draws.get(k + LOOKAHEAD)?;
    matrix.row(near.row as usize).prefetch();
    Some(near)
}
