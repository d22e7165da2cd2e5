//! A quadratic plus a penalty that only has a prox: FISTA with a step for each weight, and with the
//! adaptive restart of O'Donoghue and Candès (2015).

use vr_core::ColumnPenalty;

use crate::algebra::vector;
use crate::auto::hessian::Hessian;

/// Steps that met more curvature than they allow for are shortened to this share of what would do.
const BACKTRACKING: f64 = 0.8;
/// The rounding error of that comparison.
const SLACK: f64 = 1e-9;

/// `ridges` are the penalty's L2 terms, and `prox` takes the rest. It may shorten the steps.
pub(super) fn minimise(
    hessian: &mut dyn Hessian,
    start: &[f64],
    gradient: &[f64],
    ridges: &[ColumnPenalty],
    prox: &dyn Fn(&mut [f64], &mut [f64]),
    accuracy: f64,
) -> Vec<f64> {
    let count = start.len();
    let curvatures = &hessian.diagonal().curvatures;
    let mut steps = Vec::from_iter((0..count).map(|k| 1.0 / (curvatures[k] + ridges[k].l2())));
    prox(&mut start.to_vec(), &mut steps);

    // The model's slope is linear in the weights, so it is extrapolated along with them.
    let mut weights = start.to_vec();
    let mut slope = Vec::from_iter((0..count).map(|k| gradient[k] + ridges[k].l2() * start[k]));
    let mut ahead = weights.clone();
    let mut slope_ahead = slope.clone();
    let mut since_restart = 0.0;
    let mut largest_move = 0.0_f64;
    loop {
        let mut next = Vec::from_iter((0..count).map(|k| ahead[k] - steps[k] * slope_ahead[k]));
        prox(&mut next, &mut steps);
        let moves = vector::difference(&next, &ahead);
        let mut next_slope = hessian.multiply(&moves);
        (0..count).for_each(|k| next_slope[k] += ridges[k].l2() * moves[k]);
        let moved = vector::sum_of_pairs(&moves, &steps, |m, step| m * m / step);
        let excess = vector::dot(&moves, &next_slope) / moved;
        if excess > 1.0 + SLACK && !hessian.is_spent() {
            vector::scale(&mut steps, BACKTRACKING / excess);
            continue;
        } else if excess > 2.0 || !moved.is_finite() {
            return weights;
        }
        largest_move = largest_move.max(moved);
        if moved <= accuracy * accuracy * largest_move || hessian.is_spent() {
            return next;
        }
        vector::add_scaled(&mut next_slope, 1.0, &slope_ahead);

        let agreement: f64 = (0..count).map(|k| moves[k] * (next[k] - weights[k]) / steps[k]).sum();
        since_restart = if agreement < 0.0 { 0.0 } else { since_restart + 1.0 };
        let momentum = since_restart / (since_restart + 3.0);
        for k in 0..count {
            ahead[k] = next[k] + momentum * (next[k] - weights[k]);
            slope_ahead[k] = next_slope[k] + momentum * (next_slope[k] - slope[k]);
        }
        weights = next;
        slope = next_slope;
    }
}
