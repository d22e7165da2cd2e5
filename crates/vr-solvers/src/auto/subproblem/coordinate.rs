//! A quadratic plus a penalty on each weight or group, by coordinate descent (Friedman, Hastie and
//! Tibshirani, 2010).
//!
//! It finds which weights rest at 0 or on a bound, but crawls when columns are correlated. So the
//! free weights then take Newton's step together, where the Hessian is stored or some are groups.
//! Sparse columns are instead revisited as often as they gain, after Glasmachers and Dogan (2013).

use std::ops::Range;

use vr_core::{ColumnPenalty, Random};

use super::group_newton::{self, FreeGroup};
use super::group_prox;
use crate::algebra::vector;
use crate::auto::hessian::{Frame, Hessian};
use crate::problem::penalty::smooth_range;
use crate::proof::driver::ROUNDING;

tuning! {
    max_cycles: usize = 5000,
    /// Weights at rest are looked at in one of so many cycles: most stay there, and a look costs a
    /// column.
    cycles_per_look: usize = 5,
    /// Revisiting starts once a cycle moves this share of the last one's squared length.
    slow_cycle: f64 = 0.2,
    /// Newton's step on groups needs about this many cycles to have settled which are at rest.
    cycles_per_group_step: usize = 8,
    /// While weights are still switching, a direct solve waits for this many cycles, and for one
    /// more for each so many free weights. It costs about that much.
    cycles_per_solve: usize = 2,
    weights_per_cycle: usize = 8,
    /// The lengths that are tried for a direct step which runs into kinks, before it stops at the
    /// first.
    projected_lengths: [f64; 4] = [1.0, 0.5, 0.25, 0.06],
    /// A first kink this near means that the step is huge, as along a null direction, and cannot be
    /// projected.
    too_near: f64 = 1e-6,
    /// Overshooting a kink by this share makes sure that rounding does not leave a weight short of
    /// it.
    overshoot: f64 = 1e-12,
    /// A weight is revisited if it gained this many times the mean for its work, until those that
    /// are gain less than this share of it.
    hot: f64 = 2.0,
    cooled: f64 = 0.3,
    /// What a step costs beside its column's entries.
    step_entries: usize = 24,
    /// A group's step is taken again if it met this many times the curvature that it allowed for.
    too_steep: f64 = 1.5,
}

/// `is_dense` says that there is one score, and that no column is sparse.
pub(super) fn minimise(
    hessian: &mut dyn Hessian,
    frame: &Frame,
    (start, gradient): (&[f64], &[f64]),
    penalties: &[ColumnPenalty],
    accuracy: f64,
    is_dense: bool,
) -> Vec<f64> {
    let (is_direct, has_groups) = (hessian.solves_directly(), !frame.groups.is_empty());
    let mut descent = Descent {
        hessian,
        frame,
        start,
        gradient,
        penalties,
        weights: start.to_vec(),
        steepness: vec![1.0; frame.groups.len()],
        group_order: (0..frame.groups.len()).collect(),
        order: (frame.n_grouped()..start.len()).collect(),
        gains: vec![0.0; start.len()],
    };
    let mut random = Random::new(0);
    // Groups have no exact solve to end on, so they end once their moves are rounding errors.
    let (grouped, curvatures) =
        (&start[..frame.n_grouped()], &descent.hessian.diagonal().curvatures);
    let noise = vector::sum_of_pairs(grouped, curvatures, |w, h| h * (ROUNDING * w).powi(2));
    let (mut largest_move, mut last_move) = (0.0_f64, f64::INFINITY);
    let (mut is_solved, mut is_slow) = (false, false);
    // The cycles since the last joint move.
    let mut waited = 0;
    for _ in 0..TUNING.max_cycles {
        // A fixed order is the worst for columns with a common factor (Lee and Wright, 2019).
        random.shuffle(&mut descent.group_order);
        if is_dense && !is_direct {
            random.shuffle(&mut descent.order);
        }
        let visits_all = is_direct || waited % TUNING.cycles_per_look <= 1;
        let Cycle { moved, free, switched } = descent.cycle(visits_all);
        largest_move = largest_move.max(moved);
        let is_accurate = moved <= accuracy * accuracy * largest_move + noise || moved.is_nan();
        if is_accurate || (is_solved && switched == 0) || descent.hessian.is_spent() {
            break;
        }
        is_slow |= moved > TUNING.slow_cycle * std::mem::replace(&mut last_move, moved);
        (waited, is_solved) = (waited + 1, false);
        let waiting = if is_direct {
            TUNING.cycles_per_solve + free / TUNING.weights_per_cycle
        } else {
            TUNING.cycles_per_group_step
        };
        if has_groups {
            if waited > waiting {
                descent.solve_free_weights();
                waited = 0;
            }
        } else if is_direct && (waited > waiting || switched == 0) {
            // Each solve that stops short puts at least one more weight to rest.
            while !descent.solve_free_weights() && !descent.hessian.is_spent() {}
            (waited, is_solved) = (0, true);
        } else if !is_direct && !is_dense && is_slow {
            descent.revisit(&descent.order.clone());
        }
    }
    descent.weights
}

/// The Hessian tracks `weights − start`.
struct Descent<'a> {
    hessian: &'a mut dyn Hessian,
    frame: &'a Frame,
    start: &'a [f64],
    gradient: &'a [f64],
    penalties: &'a [ColumnPenalty],
    weights: Vec<f64>,
    /// For each group, how many times its diagonal bounds its Hessian, as far as steps have shown.
    steepness: Vec<f64>,
    /// The groups and the weights outside them, in the order of a cycle.
    group_order: Vec<usize>,
    order: Vec<usize>,
    /// The squared length of each weight's last move.
    gains: Vec<f64>,
}

#[derive(Default)]
struct Cycle {
    /// The squared length of the moves, in units of curvature.
    moved: f64,
    free: usize,
    /// How many weights came to rest, left it or changed sign.
    switched: usize,
}

fn norm(weights: &[f64]) -> f64 {
    vector::dot(weights, weights).sqrt()
}

impl Descent<'_> {
    fn cycle(&mut self, visits_all: bool) -> Cycle {
        let mut cycle = Cycle::default();
        for turn in 0..self.group_order.len() {
            let group = self.group_order[turn];
            let (members, l1) = &self.frame.groups[group];
            if visits_all || norm(&self.weights[members.clone()]) > 0.0 {
                self.step_group(group, members.clone(), *l1, &mut cycle);
            }
        }
        for turn in 0..self.order.len() {
            let k = self.order[turn];
            let old_range = smooth_range(&self.penalties[k], self.weights[k]);
            if !visits_all && old_range.is_none() {
                self.gains[k] = 0.0;
                continue;
            }
            cycle.moved += self.step(k);
            let range = smooth_range(&self.penalties[k], self.weights[k]);
            cycle.free += usize::from(range.is_some());
            cycle.switched += usize::from(range != old_range);
        }
        cycle
    }

    /// Minimises over one weight, and returns the squared length of its move.
    #[inline(always)]
    fn step(&mut self, k: usize) -> f64 {
        let curvature = self.hessian.diagonal().curvatures[k];
        let slope = self.gradient[k] + self.hessian.product(k);
        let new = self.penalties[k].minimiser(curvature * self.weights[k] - slope, curvature);
        self.gains[k] = self.set(k, new, curvature);
        self.gains[k]
    }

    /// The work of a step on each of `weights`, in entries.
    fn work(&self, weights: &[usize]) -> f64 {
        weights.iter().map(|&k| (self.hessian.entries(k) + TUNING.step_entries) as f64).sum()
    }

    /// After a cycle over `weights`, spends about as much again on those that gained most for their
    /// work, and likewise among those. Short columns that are nearly the same then get the many steps
    /// that they need, while the long ones wait.
    fn revisit(&mut self, weights: &[usize]) {
        let work = self.work(weights);
        let rate = weights.iter().map(|&k| self.gains[k]).sum::<f64>() / work;
        let is_hot = |&k: &usize| self.gains[k] > TUNING.hot * rate * self.work(&[k]);
        let hot = Vec::from_iter(weights.iter().copied().filter(is_hot));
        let (own, mut left) = (self.work(&hot), work);
        while own > 0.0 && left > own {
            let moved: f64 = hot.iter().map(|&k| self.step(k)).sum();
            if moved.is_nan() || moved <= TUNING.cooled * rate * own {
                break;
            }
            self.revisit(&hot);
            left -= 2.0 * own;
        }
    }

    /// Returns the squared length of the move.
    #[inline(always)]
    fn set(&mut self, k: usize, new: f64, curvature: f64) -> f64 {
        let change = new - std::mem::replace(&mut self.weights[k], new);
        if change != 0.0 {
            self.hessian.add(k, change);
        }
        (curvature + self.penalties[k].l2()) * change * change
    }

    /// A proximal step on one group, in the metric of the Hessian's diagonal.
    fn step_group(&mut self, group: usize, members: Range<usize>, l1: f64, cycle: &mut Cycle) {
        let was_free = norm(&self.weights[members.clone()]) > 0.0;
        let diagonal = self.hessian.diagonal().curvatures[members.clone()].to_vec();
        let mut products = Vec::from_iter(members.clone().map(|k| self.hessian.product(k)));
        loop {
            let old = self.weights[members.clone()].to_vec();
            let metric = |k: usize| self.steepness[group] * diagonal[k];
            let slope = |(k, member): (usize, usize)| {
                metric(k) * old[k] - self.gradient[member] - products[k]
            };
            let slopes = Vec::from_iter(members.clone().enumerate().map(slope));
            let l2 = self.penalties[members.start].l2();
            let new = group_prox::minimiser(
                &slopes,
                &Vec::from_iter((0..old.len()).map(|k| metric(k) + l2)),
                l1,
            );
            if new == old {
                break;
            }
            let moves = members.clone().zip(new.iter().zip(&diagonal));
            cycle.moved +=
                moves.map(|(k, (&new, &curvature))| self.set(k, new, curvature)).sum::<f64>();
            let before = std::mem::replace(
                &mut products,
                members.clone().map(|k| self.hessian.product(k)).collect(),
            );
            let step = vector::difference(&new, &old);
            let met = vector::dot(&step, &vector::difference(&products, &before));
            let steepness = (met / vector::sum_of_pairs(&step, &diagonal, |s, h| h * s * s))
                .min(old.len() as f64);
            if steepness <= TUNING.too_steep * self.steepness[group] {
                break;
            }
            self.steepness[group] = steepness;
        }
        let is_free = norm(&self.weights[members.clone()]) > 0.0;
        cycle.free += usize::from(is_free) * members.len();
        cycle.switched += usize::from(is_free != was_free);
    }

    /// The interval in which each weight may move smoothly, unless it is at rest.
    fn ranges(&self, weights: &[f64]) -> Vec<Option<(f64, f64)>> {
        let mut ranges =
            Vec::from_iter(self.penalties.iter().zip(weights).map(|(p, &w)| smooth_range(p, w)));
        for (members, _) in &self.frame.groups {
            if norm(&weights[members.clone()]) == 0.0 {
                ranges[members.clone()].fill(None);
            }
        }
        ranges
    }

    fn here(&self) -> Origin {
        let products = (0..self.weights.len()).map(|k| self.hessian.product(k)).collect();
        Origin { weights: self.weights.clone(), ranges: self.ranges(&self.weights), products }
    }

    /// Moves the free weights towards their joint minimum, and returns whether no kink stopped them.
    fn solve_free_weights(&mut self) -> bool {
        let from = self.here();
        let count = from.weights.len();
        let (mut ridge, mut right) = (vec![f64::INFINITY; count], vec![0.0; count]);
        for k in (0..count).filter(|&k| from.ranges[k].is_some()) {
            ridge[k] = self.penalties[k].l2();
            right[k] =
                -self.penalties[k].residual(from.weights[k], self.gradient[k] + from.products[k]);
        }
        let mut groups = Vec::new();
        for (members, l1) in &self.frame.groups {
            let weights = &from.weights[members.clone()];
            let (size, members) = (norm(weights), members.clone());
            let curvature = l1 / size;
            if curvature.is_finite() {
                ridge[members.clone()].iter_mut().for_each(|ridge| *ridge += curvature);
                vector::add_scaled(&mut right[members.clone()], -curvature, weights);
                groups.push(FreeGroup {
                    members,
                    curvature,
                    unit: weights.iter().map(|w| w / size).collect(),
                });
            }
        }
        let direction = match self.frame.groups.is_empty() {
            true => self.hessian.solve(&ridge, &right, 0.0),
            false => group_newton::step(self.hessian, &groups, &ridge, &right),
        };
        let room = |k: usize| {
            let (lower, upper) = from.ranges[k].filter(|_| direction[k] != 0.0)?;
            Some((if direction[k] > 0.0 { upper } else { lower } - from.weights[k]) / direction[k])
        };
        let of_groups = groups.iter().filter_map(|group| group.room(&from.weights, &direction));
        let first_stop = (0..count).filter_map(room).chain(of_groups).fold(f64::INFINITY, f64::min)
            * (1.0 + TUNING.overshoot);

        // Up to the first stop the model surely falls. Past it, weights halt at their kinks.
        let longer = TUNING
            .projected_lengths
            .into_iter()
            .filter(|&length| length > first_stop && first_stop > TUNING.too_near);
        let mut lengths = longer.chain([first_stop.min(1.0)]);
        if !lengths.any(|length| self.move_to(&from, length, &direction)) && !groups.is_empty() {
            // A norm is not quadratic, so there even a step short of every kink may be too long.
            let mut shorter = TUNING.projected_lengths[1..].iter().chain(&[0.0]);
            shorter.any(|share| self.move_to(&from, share * first_stop.min(1.0), &direction));
        }
        first_stop >= 1.0
    }

    /// Moves the free weights of `from`, halting each weight or group at its kink. Returns whether the model fell.
    fn move_to(&mut self, from: &Origin, length: f64, direction: &[f64]) -> bool {
        for (k, range) in from.ranges.iter().enumerate() {
            let Some((lower, upper)) = *range else { continue };
            self.weights[k] = (from.weights[k] + length * direction[k]).max(lower).min(upper);
        }
        for (members, _) in &self.frame.groups {
            let (old, new) = (&from.weights[members.clone()], &mut self.weights[members.clone()]);
            if vector::dot(old, new) < 0.0 {
                new.fill(0.0);
            }
        }
        let products = self.hessian.multiply(&vector::difference(&self.weights, self.start));
        let of_weight = |k: usize| {
            let (old, new, penalty) = (from.weights[k], self.weights[k], &self.penalties[k]);
            let smooth = self.gradient[k]
                + 0.5 * (from.products[k] + products[k] + penalty.l2() * (old + new));
            smooth * (new - old) + penalty.l1() * (new.abs() - old.abs())
        };
        let of_group = |(members, l1): &(Range<usize>, f64)| {
            let (old, new) = (&from.weights[members.clone()], &self.weights[members.clone()]);
            let growth = vector::sum_of_pairs(new, old, |new, old| (new - old) * (new + old));
            l1 * growth / (norm(new) + norm(old)).max(f64::MIN_POSITIVE)
        };
        (0..products.len())
            .map(of_weight)
            .chain(self.frame.groups.iter().map(of_group))
            .sum::<f64>()
            < 0.0
    }
}

/// Where a joint move starts.
struct Origin {
    weights: Vec<f64>,
    ranges: Vec<Option<(f64, f64)>>,
    /// The Hessian's product there.
    products: Vec<f64>,
}
