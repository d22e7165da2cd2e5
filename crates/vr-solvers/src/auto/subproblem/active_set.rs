//! The subproblem when a Gram matrix has lost its digits: an active-set method on a trusted
//! factorisation, after Lawson and Hanson's for non-negative least squares (1974).
//!
//! It never multiplies by the Hessian. Along a Newton step, the gradient in the free weights shrinks
//! in proportion, so one gradient from the data serves throughout.

use vr_core::ColumnPenalty;

use crate::algebra::costs::MAX_FACTORED;
use crate::algebra::vector;
use crate::problem::penalty::smooth_range;
use crate::problem::task::{Sweep, Task};
use crate::proof::certificate::{Oracle, Whitening};

/// A weight that may move, with the interval on which its penalty is smooth.
struct Free {
    place: usize,
    range: (f64, f64),
    gradient: f64,
}

/// The point that the step leads to, and the factorisations that it took. `factorisations` says how
/// many of each size may be spent. `None` if that is none, or the penalty is not a sum over weights.
pub(crate) fn exact_target(
    task: &Task<'_>,
    oracle: &dyn Oracle,
    (at, point): (&Sweep, &[f64]),
    factorisations: &dyn Fn(usize) -> usize,
) -> Option<(Vec<f64>, usize, usize)> {
    let regulariser = task.regulariser();
    let places = task.with_intercepts(regulariser.places().collect());
    let entries: Vec<_> =
        places.iter().map(|&place| regulariser.entry(place)).collect::<Option<_>>()?;
    let free = places
        .iter()
        .zip(entries)
        .filter_map(|(&place, entry)| release(place, entry, point[place], at.gradient[place]));
    let mut free = Vec::from_iter(free);
    let size = free.len();
    let most = if size <= MAX_FACTORED { factorisations(size) } else { 0 };
    let spread = task.datafit.spread_at(task, at.objective);
    let mut target = point.to_vec();
    let mut spent = 0;
    while spent < most && !free.is_empty() {
        spent += 1;
        let factor =
            Whitening::new(task, oracle, &Vec::from_iter(free.iter().map(|weight| weight.place)))?;
        let gradient = Vec::from_iter(free.iter().map(|weight| weight.gradient));
        let room = |direction: &[f64]| {
            let of = |(weight, &step): (&Free, &f64)| {
                let edge = if step > 0.0 { weight.range.1 } else { weight.range.0 };
                if step == 0.0 {
                    f64::INFINITY
                } else {
                    ((edge - target[weight.place]) / step).abs()
                }
            };
            Vec::from_iter(free.iter().zip(direction).map(of))
        };
        let nearest = |rooms: &[f64]| rooms.iter().copied().fold(f64::INFINITY, f64::min);
        // Along a null direction only the penalty changes, and it falls until a weight meets a kink.
        let flat =
            factor.null_descent(&gradient, spread).filter(|flat| nearest(&room(flat)).is_finite());
        let longest = if flat.is_some() { f64::INFINITY } else { 1.0 };
        let direction = flat.unwrap_or_else(|| factor.step(&gradient));
        let rooms = room(&direction);
        let length = nearest(&rooms).min(longest);
        for ((weight, &step), &room) in free.iter_mut().zip(&direction).zip(&rooms) {
            let edge = if step > 0.0 { weight.range.1 } else { weight.range.0 };
            target[weight.place] =
                if room <= length { edge } else { target[weight.place] + length * step };
            weight.gradient *= 1.0 - length / longest;
        }
        if length == longest {
            break;
        }
        let mut rooms = rooms.into_iter();
        free.retain(|_| rooms.next().is_some_and(|room| room > length));
    }
    (spent > 0 && vector::sum(&target).is_finite()).then_some((target, spent, size))
}

/// The weight, unless it is at a kink and would stay there.
fn release(place: usize, entry: ColumnPenalty, weight: f64, loss_gradient: f64) -> Option<Free> {
    let gradient = entry.residual(weight, loss_gradient);
    let downhill = if gradient > 0.0 { weight.next_down() } else { weight.next_up() };
    let range = smooth_range(&entry, weight)
        .or_else(|| smooth_range(&entry, downhill).filter(|_| gradient != 0.0))?;
    Some(Free { place, range, gradient })
}
