//! The softmax sees only the differences between a column's weights. Along their common shift, no
//! gradient of the loss can help a solver, so the penalty's minimum is found directly.

use vr_core::ColumnPenalty;

use super::Regulariser;
use crate::algebra::vector;

/// A shift that lowers the penalty by less than this share would only turn zeros into rounding errors.
const NEGLIGIBLE: f64 = 1e-14;

impl Regulariser<'_> {
    /// Adds to each line of `point` the one number that makes its penalty least, where it is known.
    pub(crate) fn shift_lines(self, point: &mut [f64]) {
        let is_symmetric = self.groups.is_some_and(|groups| groups.span_scores());
        for (j, line) in self.lines.each_mut(point).enumerate() {
            let entry = self.entry(j * self.lines.stride);
            if let Some(entry) = entry.or(is_symmetric.then_some(ColumnPenalty::FREE)) {
                let shift = best_shift(line, &entry);
                line.iter_mut().for_each(|weight| *weight += shift);
            }
        }
    }
}

fn best_shift(line: &[f64], penalty: &ColumnPenalty) -> f64 {
    let count = line.len() as f64;
    let mean = vector::sum(line) / count;
    if penalty.is_smooth() {
        return -mean;
    } else if line.iter().all(|&weight| weight == 0.0) {
        return 0.0;
    }
    let mut sorted = line.to_vec();
    sorted.sort_by(|a, b| b.total_cmp(a));
    // The slope rises with the shift, and jumps each time that one more weight turns positive.
    let slope = |shift: f64, positive: usize| {
        penalty.l2() * count * (mean + shift) + penalty.l1() * (2.0 * positive as f64 - count)
    };
    let turning = (0..line.len()).find(|&k| slope(-sorted[k], k + 1) >= 0.0);
    let k = turning.unwrap_or(line.len() - 1);
    let overshoot = slope(-sorted[k], k).max(0.0);
    let shift = -sorted[k] - if overshoot > 0.0 { overshoot / (penalty.l2() * count) } else { 0.0 };
    let (lower, upper) = penalty.bounds();
    let shift = shift.max(lower - sorted[line.len() - 1]).min(upper - sorted[0]);
    let value = |shift: f64| line.iter().map(|w| penalty.value(w + shift)).sum::<f64>();
    if value(shift) < value(0.0) * (1.0 - NEGLIGIBLE) { shift } else { 0.0 }
}
