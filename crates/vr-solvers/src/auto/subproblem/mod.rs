//! Where a Newton step leads: the minimum of a quadratic model of the loss, plus the true penalty.

mod accelerated;
mod active_set;
mod coordinate;
mod group_newton;
mod group_prox;

pub(crate) use active_set::exact_target;
use vr_core::ColumnPenalty;

use super::hessian::{Frame, Hessian};
use crate::algebra::vector;
use crate::problem::task::{Sweep, Task};

/// The accuracy to ask of a stored Hessian, whose iterations cost next to nothing.
pub(crate) const FULL_ACCURACY: f64 = 1e-8;

/// The model around `point`, in the weights of `frame`.
pub(crate) struct Subproblem<'a> {
    pub(crate) task: &'a Task<'a>,
    pub(crate) at: &'a Sweep,
    pub(crate) point: &'a [f64],
    pub(crate) frame: &'a Frame,
    /// The relative residual at which an iterative method may stop.
    pub(crate) accuracy: f64,
}

impl Subproblem<'_> {
    /// The whole point at the minimum, by the best method for the penalty.
    pub(crate) fn solve(&self, hessian: &mut dyn Hessian) -> Vec<f64> {
        let Self { task, frame, accuracy, .. } = *self;
        let regulariser = task.regulariser();
        // A member of a group has its L2 term here, and its norm in the frame.
        let ridge =
            |place| ColumnPenalty::new(0.0, regulariser.l2(place)).unwrap_or(ColumnPenalty::FREE);
        let entry = |&place: &usize| regulariser.entry(place).unwrap_or_else(|| ridge(place));
        let penalties = Vec::from_iter(frame.places.iter().map(entry));
        let start = vector::pick(self.point, &frame.places);
        let mut gradient = vector::pick(&self.at.gradient, &frame.places);
        let diagonal = hessian.diagonal();
        frame.centre_gradient(&diagonal.means, &mut gradient);
        // Without any curvature the step would be infinite.
        let is_stuck = |&k: &usize| diagonal.is_blind_to(k) && penalties[k].l2() == 0.0;
        (0..frame.len()).filter(is_stuck).for_each(|k| gradient[k] = 0.0);

        let mut weights = if regulariser.is_opaque() {
            accelerated::minimise(
                hessian,
                &start,
                &gradient,
                &penalties,
                &self.opaque_prox(),
                accuracy,
            )
        } else if frame.groups.is_empty() && penalties.iter().all(ColumnPenalty::is_smooth) {
            let ridge = Vec::from_iter(penalties.iter().map(ColumnPenalty::l2));
            let right =
                Vec::from_iter((0..frame.len()).map(|k| -gradient[k] - ridge[k] * start[k]));
            let mut weights = hessian.solve(&ridge, &right, accuracy);
            vector::add_scaled(&mut weights, 1.0, &start);
            weights
        } else {
            let is_dense = task.row_length() == task.d() as f64 && task.lines.scores == 1;
            coordinate::minimise(
                hessian,
                frame,
                (&start, &gradient),
                &penalties,
                accuracy,
                is_dense,
            )
        };
        frame.uncentre(&hessian.diagonal().means, &start, &mut weights);
        let mut target = self.point.to_vec();
        vector::put(&mut target, &frame.places, &weights);
        target
    }

    /// [`Penalty::prox_by_column`](vr_core::Penalty::prox_by_column) in the frame's order.
    fn opaque_prox(&self) -> impl Fn(&mut [f64], &mut [f64]) {
        |weights, steps| {
            let places = &self.frame.places;
            let [mut point, mut table] = [&*weights, &*steps].map(|values| {
                let mut table = vec![0.0; self.task.size()];
                vector::put(&mut table, places, values);
                table
            });
            self.task.regulariser().prox_by_column(&mut point, &mut table);
            weights.copy_from_slice(&vector::pick(&point, places));
            steps.copy_from_slice(&vector::pick(&table, places));
        }
    }
}
