//! The penalty's share of a duality gap: `penalty(w) + penalty*(v) − v·w`, which is never negative.

use vr_core::ColumnPenalty;

use super::Regulariser;
use crate::algebra::vector::{self, soft_threshold};
use crate::proof::certificate::slack::Slack;

impl Regulariser<'_> {
    /// The largest factor up to 1 at which that multiple of `dual` has a finite conjugate, and the
    /// slack there. `None` if the penalty does not know its conjugate.
    ///
    /// With both an L1 and an L2 term every factor will do, but the slack is huge if the L2 term is
    /// weak. So the factor that the L1 term alone asks for is tried too. `loss_slack` estimates what
    /// a factor costs on the other side.
    pub(crate) fn slack(
        self,
        point: &[f64],
        dual: &[f64],
        loss_slack: impl Fn(f64) -> f64,
    ) -> Option<(f64, Slack)> {
        if self.is_opaque() {
            return self.opaque_slack(point, dual);
        }
        let (needed, within_l1) = self.feasible_factors(dual);
        let at = |factor: f64| (factor, self.slack_at(point, dual, factor));
        let cost = |(factor, slack): &(f64, Slack)| slack.value + loss_slack(*factor);
        let first = at(needed);
        let second =
            (within_l1 < needed && loss_slack(within_l1) < cost(&first)).then(|| at(within_l1));
        Some(second.filter(|second| cost(second) < cost(&first)).unwrap_or(first))
    }

    /// The least multiple of the L1 terms that holds at 0 the weights that have one, against `gradient`.
    pub(crate) fn dual_norm(self, gradient: &[f64]) -> f64 {
        let mut largest = 0.0_f64;
        let mut note =
            |size: f64, l1: f64| largest = largest.max(if l1 > 0.0 { size / l1 } else { 0.0 });
        match self.groups {
            Some(groups) => {
                groups.all().iter().for_each(|group| note(groups.norm(group, gradient), group.l1))
            }
            None => self.each_entry(|place, entry| {
                let (lower, upper) = entry.bounds();
                let may_move = if gradient[place] < 0.0 { upper > 0.0 } else { lower < 0.0 };
                note(f64::from(may_move) * gradient[place].abs(), entry.l1());
            }),
        }
        largest
    }

    /// The factor that the conjugate needs, and that which brings `dual` within every L1 term too.
    fn feasible_factors(self, dual: &[f64]) -> (f64, f64) {
        let (mut needed, mut within_l1) = (1.0_f64, 1.0_f64);
        let mut note = |size: f64, l1: f64, l2: f64| {
            if size > l1 && l2 == 0.0 {
                needed = needed.min(l1 / size);
            } else if size > l1 && l1 > 0.0 {
                within_l1 = within_l1.min(l1 / size);
            }
        };
        if let Some(groups) = self.groups {
            groups
                .all()
                .iter()
                .for_each(|group| note(groups.norm(group, dual), group.l1, group.l2));
        } else if let Some(all) = self.flat() {
            if all.l1() > 0.0 || all.l2() == 0.0 {
                note(vector::largest_magnitude(&dual[..self.n_weights()]), all.l1(), all.l2());
            }
        } else {
            self.each_entry(|place, entry| {
                let (lower, upper) = entry.bounds();
                if (if dual[place] > 0.0 { upper } else { lower }).is_infinite() {
                    note(dual[place].abs(), entry.l1(), entry.l2());
                }
            });
        }
        (needed, within_l1.min(needed))
    }

    fn slack_at(self, point: &[f64], dual: &[f64], factor: f64) -> Slack {
        let mut total = 0.0;
        if let Some(groups) = self.groups {
            for group in groups.all() {
                let excess = (factor * groups.norm(group, dual) - group.l1).max(0.0);
                let conjugate = if group.l2 > 0.0 { 0.5 * excess * excess / group.l2 } else { 0.0 };
                let pairing: f64 = groups.places(group).iter().map(|&k| dual[k] * point[k]).sum();
                total += group.value(groups.norm(group, point)) + conjugate - factor * pairing;
            }
        } else if let Some(all) = self.flat() {
            let inverse = if all.l2() > 0.0 { all.l2().recip() } else { 0.0 };
            total = vector::sum_of_pairs(&dual[..self.n_weights()], point, |v, weight| {
                let best = soft_threshold(factor * v, all.l1()) * inverse;
                slack_of_entry(&all, weight, factor * v, best)
            });
        } else {
            self.each_entry(|place, entry| {
                let v = factor * dual[place];
                // Most weights of a sparse model rest at 0, where they add nothing.
                if point[place] != 0.0 || v.abs() > entry.l1() || v.is_nan() {
                    total += slack_of_entry(&entry, point[place], v, maximiser(&entry, v));
                }
            });
        }
        Slack { value: total, size: self.value(point) }
    }

    fn opaque_slack(self, point: &[f64], dual: &[f64]) -> Option<(f64, Slack)> {
        let dual = &dual[..self.n_weights()];
        let of_score = |score| self.penalty.scaled_conjugate(&self.lines.score(dual, score));
        let each: Vec<_> = (0..self.lines.scores).map(of_score).collect::<Option<_>>()?;
        let factor = each.iter().map(|score| score.scale).fold(1.0, f64::min);
        let mut conjugate = 0.0;
        for score in &each {
            // A conjugate is convex and at most 0 at 0, so further shrinking lowers it in proportion.
            conjugate +=
                score.value * if score.scale > factor { factor / score.scale } else { 1.0 };
        }
        let pairing = factor * vector::dot(dual, point);
        let value = self.value(point);
        let size = value.abs() + conjugate.abs() + pairing.abs();
        Some((factor, Slack { value: value + conjugate - pairing, size }))
    }
}

/// The weight that maximises `v·w − penalty(w)`, for a `v` in the conjugate's domain.
fn maximiser(entry: &ColumnPenalty, v: f64) -> f64 {
    let (lower, upper) = entry.bounds();
    let bound = if v > 0.0 { upper } else { lower };
    if entry.l2() > 0.0 {
        entry.minimiser(v, 0.0)
    } else if v.abs() > entry.l1() && bound.is_finite() {
        bound
    } else {
        0.0_f64.clamp(lower, upper)
    }
}

/// Written in differences from the `best` weight, so that it keeps its digits near 0.
#[inline(always)]
fn slack_of_entry(entry: &ColumnPenalty, weight: f64, v: f64, best: f64) -> f64 {
    (best - weight) * (v - 0.5 * entry.l2() * (best + weight))
        - entry.l1() * (best.abs() - weight.abs())
}
