//! A line search along the weights' own direction, under the hinge.
//!
//! Smoothing leaves rows just short of the margin. Where the classes are separable, the loss of those
//! rows dwarfs the penalty, and a slightly longer point has none.

use crate::problem::task::Task;
use crate::proof::driver::ROUNDING;

/// A factor from 1 to 2 for `point`: that of the last kink up to which the objective falls.
/// `margins` are those of `point`, without the offsets.
pub(super) fn best_stretch(task: &Task<'_>, point: &[f64], margins: &[f64]) -> f64 {
    let doubled = Vec::from_iter(point.iter().map(|weight| 2.0 * weight));
    if !task.regulariser().value(&doubled).is_finite() {
        return 1.0;
    }
    let (mut slope, curvature) = task.regulariser().along(point, &doubled);
    // The growth at which a row's loss starts or ends, and how far the slope rises there.
    let mut kinks = Vec::new();
    for (i, (margin, target)) in margins.iter().zip(&*task.samples.targets).enumerate() {
        let shortfall = 1.0 - target * (margin + task.samples.offset(i));
        let rate = task.samples.weight(i) * target * margin / task.n() as f64;
        if shortfall > 0.0 || (shortfall == 0.0 && rate < 0.0) {
            slope -= rate;
        }
        let growth = shortfall / (target * margin);
        if 0.0 < growth && growth < 1.0 {
            kinks.push((growth, rate.abs()));
        }
    }
    if slope >= 0.0 {
        return 1.0;
    }
    kinks.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut stretch = 1.0;
    for (growth, rise) in kinks {
        if slope + curvature * growth >= 0.0 {
            break;
        }
        // Rounding must not leave the row short of its margin.
        stretch = 1.0 + growth + ROUNDING;
        slope += rise;
    }
    stretch
}
