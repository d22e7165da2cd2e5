//! The few weights that a step on a wide, non-smooth problem may change (Johnson and Guestrin, 2015).
//!
//! Every sweep checks all weights, so one that was wrongly left out joins the next step.

use super::hessian::Frame;
use crate::problem::task::{Copies, Sweep, Task};

tuning! {
    /// The candidates that may always join: this many, or one in so many columns, since each step
    /// pays for a sweep over all of them. With few rows, at most this share of those.
    fewest_newcomers: usize = 256,
    columns_per_newcomer: usize = 128,
    newcomers_per_row: f64 = 0.5,
    /// A weight at 0 is a candidate once its gradient is within this share of `l1`.
    nearly: f64 = 0.2,
}

/// A weight or a group at 0, and how far it violates its optimality condition. The violation is
/// negative if it only nearly does.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub(super) violation: f64,
    /// The place of the weight, or the number of the group.
    pub(super) unit: usize,
}

/// Chooses the weights that are not 0, and as many again of those that most violate their optimality
/// condition. Fetches their columns, and returns the passes spent on that.
pub(super) fn choose(
    task: &Task<'_>,
    copies: &mut Copies,
    at: &Sweep,
    point: &[f64],
) -> (Frame, f64) {
    let regulariser = task.regulariser();
    let (mut chosen, mut candidates) = (Vec::new(), Vec::new());
    let mut consider =
        |unit: usize, is_used: bool, size: f64, l1: f64, violation: &dyn Fn() -> f64| {
            if is_used {
                chosen.push(unit);
            } else if size > (1.0 - TUNING.nearly) * l1 {
                match violation() {
                    0.0 if l1 > 0.0 => {
                        candidates.push(Candidate { violation: (size / l1 - 1.0).min(0.0), unit })
                    }
                    0.0 => {}
                    violation => candidates.push(Candidate { violation, unit }),
                }
            }
        };
    if let Some(groups) = regulariser.groups {
        for (unit, group) in groups.all().iter().enumerate() {
            let size = groups.norm(group, &at.gradient);
            let root = (groups.places(group).len() as f64).sqrt();
            consider(unit, groups.norm(group, point) > 0.0, size, group.l1, &|| {
                (size - group.l1).max(0.0) / root
            });
        }
    } else {
        regulariser.each_entry(|place, entry| {
            let gradient = at.gradient[place];
            consider(place, point[place] != 0.0, gradient.abs(), entry.l1(), &|| {
                entry.residual(0.0, gradient).abs()
            });
        });
    }

    keep_worst(task, &mut candidates, chosen.len());
    // A column that only nearly moves is worth copying, but not worth a pass of its own.
    let is_at_hand = |unit: usize| {
        let place = regulariser.groups.map_or(unit, |groups| groups.places(&groups.all()[unit])[0]);
        task.design.is_by_columns() || copies.has(task.lines.locate(place).0)
    };
    let must_copy = chosen.iter().any(|&unit| !is_at_hand(unit))
        || candidates
            .iter()
            .any(|candidate| candidate.violation > 0.0 && !is_at_hand(candidate.unit));
    chosen.extend(
        candidates
            .iter()
            .map(|candidate| candidate.unit)
            .filter(|&unit| must_copy || is_at_hand(unit)),
    );
    chosen.sort_unstable();
    let frame = Frame::of_units(task, chosen);
    let passes = frame.fetch(task, copies);
    (frame, passes)
}

/// Keeps as many candidates as may join so many weights or groups that are in use.
pub(super) fn keep_worst(task: &Task<'_>, candidates: &mut Vec<Candidate>, in_use: usize) {
    let by_rows = (TUNING.newcomers_per_row * task.n() as f64) as usize + 4;
    let room = in_use
        .max(TUNING.fewest_newcomers.max(task.d() / TUNING.columns_per_newcomer).min(by_rows));
    if candidates.len() > room {
        let worst_first = |a: &Candidate, b: &Candidate| {
            b.violation.total_cmp(&a.violation).then(a.unit.cmp(&b.unit))
        };
        candidates.select_nth_unstable_by(room, worst_first);
        candidates.truncate(room);
    }
}
