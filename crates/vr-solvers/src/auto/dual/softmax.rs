//! The steps of dual ascent for the softmax, whose penalty is a ridge.

use crate::algebra::lines::Lines;
use crate::algebra::vector;
use crate::problem::datafit::softmax;
use crate::problem::design::dual_step::{Epoch, Shared, Visit};
use crate::problem::design::panel::Panel;
use crate::problem::penalty::Columns;

/// A softmax step keeps at least this share of each class's lesser probability, which stays positive.
const KEPT_PROBABILITY: f64 = 0.1;

/// One step on each of `rows`. `thetas` has a line for each sample.
pub(super) fn on_panel(
    lines: Lines,
    rows: &Panel,
    scaled: &Panel,
    thetas: &mut [f64],
    epoch: &mut Epoch<'_>,
) {
    let (slopes, intercept_slopes) = epoch.slopes.split_at_mut(epoch.slopes.len() - lines.stride);
    let Shared { columns, intercept_gain, .. } = epoch.shared;
    let gain = if let Columns::Uniform(all) = columns { all.l2().recip() } else { 1.0 };
    let (mut line, mut scratch) = (lines.zeros(1), lines.zeros(1));
    for (k, visit) in epoch.visits.iter_mut().enumerate() {
        lines.gather(scaled.row(k), slopes, &mut line);
        for (margin, slope) in line.iter_mut().zip(&*intercept_slopes) {
            *margin = gain * *margin + intercept_gain * slope;
        }
        softmax::differentiate(lines, &mut line, visit.target as usize);
        let theta = &mut thetas[visit.place as usize * lines.stride..][..lines.stride];
        lines.simd.run_wide(
            #[inline(always)]
            || step_softmax(visit, &mut line, theta, &mut scratch),
        );
        vector::scale(&mut line, -visit.share);
        lines.scatter(rows.row(k), slopes, &line);
        vector::add_scaled(intercept_slopes, 1.0, &line);
    }
}

/// Moves `theta` towards the `derivatives` at the present margins, and replaces those by the change.
///
/// The change solves `(I + leverage·(diag m − mmᵀ))·change = derivatives − theta`. Taking the
/// probabilities m halfway between the two keeps the step safe when they are far apart.
#[inline(always)]
fn step_softmax(
    visit: &mut Visit,
    derivatives: &mut [f64],
    theta: &mut [f64],
    scratch: &mut [f64],
) {
    let class = visit.target as usize;
    derivatives[class] += 1.0;
    let own = std::mem::replace(&mut theta[class], 0.0);
    theta[class] = 1.0 + own;
    let terms = || derivatives.iter().zip(&*theta);
    let mean = |(new, old): (&f64, &f64)| 0.5 * (new + old).abs() + f64::MIN_POSITIVE;
    scratch
        .iter_mut()
        .zip(terms())
        .for_each(|(out, pair)| *out = (pair.0 - pair.1).powi(2) / (2.0 * mean(pair)));
    visit.slack = Lines::sum(scratch);
    scratch.iter_mut().zip(terms()).for_each(|(out, (new, _))| *out = new * (1.0 - new));
    visit.curvature = 0.5 * Lines::sum(scratch);

    let damping = |pair| 1.0 / (1.0 + visit.leverage * mean(pair));
    scratch
        .iter_mut()
        .zip(terms())
        .for_each(|(out, pair)| *out = (pair.0 - pair.1) * damping(pair));
    let imbalance = Lines::sum(scratch);
    scratch.iter_mut().zip(terms()).for_each(|(out, pair)| *out = mean(pair) * damping(pair));
    let excess = imbalance / Lines::sum(scratch);
    for (out, pair @ (&new, &old)) in scratch.iter_mut().zip(terms()) {
        let next = old + (new - old) * damping(pair) - excess * *out;
        let floor = KEPT_PROBABILITY * if new < old { new } else { old };
        *out = if next > floor && new + old > 0.0 { next } else { floor };
    }
    let total = Lines::sum(scratch);
    vector::scale(scratch, 1.0 / total);
    // The own class takes what the others leave, which keeps the digits of a confident sample.
    scratch[class] = 0.0;
    scratch[class] = -Lines::sum(scratch);
    theta[class] = own;
    for ((change, theta), &next) in derivatives.iter_mut().zip(theta).zip(&*scratch) {
        *change = next - std::mem::replace(theta, next);
    }
}
