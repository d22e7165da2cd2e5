//! Newton's step in the free weights when some of them are groups.
//!
//! At `w`, a group's norm has the Hessian `(l1/‖w‖)·(I − uuᵀ)`, with `u = w/‖w‖`. The first term is
//! a ridge, which a stored Hessian can factor. Conjugate gradients supply the second.

use std::cell::RefCell;
use std::ops::Range;

use crate::algebra::{conjugate_gradients, vector};
use crate::auto::hessian::Hessian;

/// The relative residual of a step. The next cycles of coordinate descent may change the groups.
const ACCURACY: f64 = 0.2;

/// A group that is not at 0.
pub(super) struct FreeGroup {
    pub(super) members: Range<usize>,
    /// `l1/‖w‖`, and `u`.
    pub(super) curvature: f64,
    pub(super) unit: Vec<f64>,
}

/// Solves for `right`. `ridge` has the groups' curvatures in it, and is infinite for a weight at rest.
pub(super) fn step(
    hessian: &mut dyn Hessian,
    groups: &[FreeGroup],
    ridge: &[f64],
    right: &[f64],
) -> Vec<f64> {
    let curvatures = &hessian.diagonal().curvatures;
    let inverse = Vec::from_iter(curvatures.iter().zip(ridge).map(|(h, r)| 1.0 / (h + r)));
    let is_direct = hessian.solves_directly();
    let hessian = RefCell::new(hessian);
    let precondition = |residual: &[f64], out: &mut [f64]| {
        if is_direct {
            return out.copy_from_slice(&hessian.borrow_mut().solve(ridge, residual, 0.0));
        }
        out.iter_mut().zip(residual.iter().zip(&inverse)).for_each(|(s, (r, m))| *s = r * m);
        groups.iter().for_each(|group| group.correct(&inverse, out));
    };
    conjugate_gradients::solve(right, ACCURACY, precondition, |direction| {
        let mut hessian = hessian.borrow_mut();
        let mut product = hessian.multiply(direction);
        for (entry, (&ridge, v)) in product.iter_mut().zip(ridge.iter().zip(direction)) {
            *entry = if ridge.is_finite() { *entry + ridge * v } else { 0.0 };
        }
        for FreeGroup { members, curvature, unit } in groups {
            let along = vector::dot(unit, &direction[members.clone()]);
            vector::add_scaled(&mut product[members.clone()], -curvature * along, unit);
        }
        (product, hessian.is_spent())
    })
}

impl FreeGroup {
    /// Turns a solution with the diagonal into one with this group's block, by Sherman and Morrison's formula.
    fn correct(&self, inverse: &[f64], solution: &mut [f64]) {
        let (inverse, solution) =
            (&inverse[self.members.clone()], &mut solution[self.members.clone()]);
        let shrunk = self.curvature * vector::sum_of_pairs(&self.unit, inverse, |u, m| u * u * m);
        let extra =
            self.curvature * vector::dot(&self.unit, solution) / (1.0 - shrunk).max(f64::EPSILON);
        solution
            .iter_mut()
            .zip(self.unit.iter().zip(inverse))
            .for_each(|(s, (u, m))| *s += extra * u * m);
    }

    /// The length of `direction` at which the group has shrunk to nothing along `u`.
    pub(super) fn room(&self, weights: &[f64], direction: &[f64]) -> Option<f64> {
        let along = |table: &[f64]| vector::dot(&self.unit, &table[self.members.clone()]);
        Some(-along(weights) / along(direction)).filter(|&length| length > 0.0)
    }
}
