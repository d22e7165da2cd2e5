//! Newton's steps with a stored Hessian, which is kept while that gains more digits than a new one.

use super::{Context, LocalModel};
use crate::algebra::gram::Gram;
use crate::algebra::vector;
use crate::auto::hessian::{Frame, Stored};
use crate::auto::line_search::Line;
use crate::auto::subproblem::{FULL_ACCURACY, Subproblem};
use crate::problem::task::{Sweep, Task};

tuning! {
    /// What choosing a sketch's rows costs.
    drawing_sweeps: f64 = 0.1,
    /// An old Hessian whose step promises more than this share of the last one is replaced.
    slowest_rate: f64 = 0.25,
    /// Below this share, the change that a step made in the gradient is rounding error.
    measurable_step: f64 = 1e-26,
}

pub(super) struct StoredSteps {
    frame: Frame,
    /// In the frame's order.
    gram: Option<Gram>,
    /// What a pilot fit adds to its diagonal, in the order of a point.
    pub(super) extra_diagonal: Vec<f64>,
}

impl StoredSteps {
    /// It keeps the Hessian of `earlier` steps, if that is in the same order.
    pub(super) fn new(task: &Task<'_>, earlier: Option<Self>) -> Self {
        let frame = Frame::of_all(task);
        let gram = earlier.filter(|old| old.frame.places == frame.places).and_then(|old| old.gram);
        Self { frame, gram, extra_diagonal: Vec::new() }
    }

    pub(super) fn forget(&mut self) {
        self.gram = None;
    }

    pub(super) fn target(&mut self, model: &mut LocalModel<'_>, context: Context<'_>) -> Vec<f64> {
        let (task, frame) = (model.task, &self.frame);
        let Context { at, point, last, .. } = context;
        let subproblem = Subproblem { task, at, point, frame, accuracy: FULL_ACCURACY };
        let solve = |gram: &Gram| subproblem.solve(&mut Stored::new(task, frame, gram.clone()));
        let is_final = model.has_one_hessian();
        if let Some(gram) = &mut self.gram {
            if let Some(last) = last
                .filter(|last| !is_final && last.promise > TUNING.measurable_step * last.objective)
            {
                let change = |now: &[f64], then: &[f64]| {
                    vector::pick(&vector::difference(now, then), &frame.places)
                };
                gram.update(&change(point, &last.from), &change(&at.gradient, &last.gradient));
            }
            let target = solve(gram);
            let Some(last) = last else { return target };
            let rate = (0.5 * Line::new(task, at, point, &target).slope / last.promise).abs();
            let sampling_error =
                if model.takes_all_terms() { 0.0 } else { model.costs.weights() / model.terms() };
            let cost = model.costs.gram(model.terms()) + TUNING.drawing_sweeps;
            // A new Hessian squares the rate, down to its sampling error, and takes `cost` more time.
            if rate < TUNING.slowest_rate
                && (is_final || rate.powf(1.0 + cost) <= (rate * rate).max(sampling_error))
            {
                return target;
            }
        }
        let mut whole = sample_hessian(model, at);
        whole.add_to_diagonal(&self.extra_diagonal);
        solve(self.gram.insert(whole.select(task.lines, &frame.places)))
    }
}

fn sample_hessian(model: &mut LocalModel<'_>, at: &Sweep) -> Gram {
    let (task, n) = (model.task, model.task.n() as f64);
    let (curvatures, terms) = (model.curvatures(at), model.terms());
    let (gram, passes) = if task.datafit.is_coupled() && !model.takes_all_terms() {
        let (seed, leverages, passes) = model.sketcher().prepare(task);
        let (gram, terms) = Gram::of_pairs(task, &curvatures, Some((terms, leverages)), seed);
        (gram, passes + (terms as f64 / n).min(1.0))
    } else if model.has_one_hessian() || task.datafit.is_coupled() {
        (Gram::of(task, &curvatures), 1.0)
    } else {
        let (sketch, passes) =
            model.sketcher().draw(task, &curvatures, terms / task.lines.scores as f64);
        (Gram::of(&sketch.task, &sketch.curvatures), passes + sketch.task.n() as f64 / n)
    };
    task.recycle(curvatures);
    model.passes += passes;
    gram
}
