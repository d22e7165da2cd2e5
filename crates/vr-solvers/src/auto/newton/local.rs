//! Newton's steps from rows at hand: which Hessian to use, and how closely to solve with it.

use super::stored::StoredSteps;
use super::{Context, Damping, Memory, Model, Outcome, pilot};
use crate::algebra::costs::Costs;
use crate::algebra::gram::Gram;
use crate::algebra::sketch::{Sketch, Sketcher};
use crate::algebra::vector;
use crate::auto::hessian::{ByColumns, ByRows, Frame, Stored};
use crate::auto::line_search::Line;
use crate::auto::subproblem::{FULL_ACCURACY, Subproblem, exact_target};
use crate::auto::working_set;
use crate::problem::task::{Sweep, Task};
use crate::proof::certificate::LocalOracle;

tuning! {
    /// A first sketch has this many terms a weight, or costs this many sweeps if that buys more.
    terms_per_weight: f64 = 20.0,
    sketch_sweeps: f64 = 0.3,
    /// The most passes between two checks, and those that a step needs beside its iterations.
    max_inner_passes: f64 = 200.0,
    step_passes: f64 = 3.0,
    /// Decay of the running count of coordinate descent's passes.
    decay: f64 = 0.7,
    /// The passes that a pilot fit needs in the budget.
    pilot_budget: f64 = 4.0,
    /// An exact step may cost this many passes, or as many as the fit has spent.
    exact_passes: f64 = 60.0,
    /// The relative residuals of an iterative solve: the loosest, and the tightest that is of use
    /// with a sampled Hessian, with the exact one, and with a quadratic loss in its first and later
    /// steps.
    loosest: f64 = 0.2,
    tightest_sampled: f64 = 0.1,
    tightest_exact: f64 = 0.03,
    tightest_first_quadratic: f64 = 1e-3,
    tightest_quadratic: f64 = 1e-6,
}

pub(crate) struct LocalModel<'a> {
    pub(super) task: &'a Task<'a>,
    pub(super) costs: Costs,
    seed: u64,
    pub(super) memory: &'a mut Memory,
    by_rows: ByRows<'a>,
    /// The weights of the last step, if it was on a working set.
    frame: Option<Frame>,
    /// The passes not yet reported, and those of the whole fit.
    pub(super) passes: f64,
    all_passes: f64,
    had_pilot: bool,
}

impl Drop for LocalModel<'_> {
    fn drop(&mut self) {
        self.memory.row_gram = self.by_rows.take_row_gram();
    }
}

impl<'a> LocalModel<'a> {
    pub(super) fn new(task: &'a Task<'a>, memory: &'a mut Memory, seed: u64) -> Self {
        let costs = Costs::of(task);
        let is_gram_cheap = task.datafit.is_quadratic() && costs.affords_moments(1);
        let sampled =
            (TUNING.terms_per_weight * costs.weights()).max(costs.terms_for(TUNING.sketch_sweeps));
        let curvature = &mut memory.curvature;
        curvature.terms =
            curvature.terms.max(if is_gram_cheap { costs.all_terms() } else { sampled });
        let earlier = curvature.stored.take();
        let by_rows = ByRows::new(task, memory.row_gram.take());
        let this = Self {
            task,
            costs,
            seed,
            memory,
            by_rows,
            frame: None,
            passes: 0.0,
            all_passes: 0.0,
            had_pilot: false,
        };
        if (earlier.is_some() || costs.is_narrow()) && this.may_store() {
            this.memory.curvature.stored = Some(StoredSteps::new(task, earlier));
        }
        this
    }

    pub(super) fn terms(&self) -> f64 {
        self.memory.curvature.terms
    }

    pub(super) fn sketcher(&mut self) -> &mut Sketcher {
        self.memory.sketcher.get_or_insert_with(|| Sketcher::new(self.seed))
    }

    fn is_stored(&self) -> bool {
        self.memory.curvature.stored.is_some()
    }

    /// With more weights than margins, the whole Hessian is singular. Most weights of a non-smooth
    /// problem then rest at 0, and a smooth one is better solved through its rows.
    fn may_store(&self) -> bool {
        let task = self.task;
        let is_of_use = task.d() <= task.n()
            || task.regulariser().is_opaque()
            || (task.columns.are_smooth() && !ByRows::is_short(task));
        is_of_use && !self.memory.is_growing
    }

    /// Whether so many terms are wanted that all may as well be taken.
    pub(super) fn takes_all_terms(&self) -> bool {
        2.0 * self.terms() >= self.costs.all_terms()
    }

    pub(super) fn has_one_hessian(&self) -> bool {
        self.task.datafit.is_quadratic() && self.takes_all_terms()
    }

    pub(super) fn curvatures(&self, at: &Sweep) -> Vec<f64> {
        self.task.curvatures(&at.margins, self.memory.curvature.damping.0)
    }

    /// The rows of a Hessian that is used through its products.
    fn rows(&self) -> f64 {
        self.terms() / self.task.lines.scores as f64
    }

    /// The forcing term. Solving closely pays only once the model is close to the objective, and
    /// only as far as the tolerance asks.
    fn accuracy(&self, Context { last, shortfall, tolerance, .. }: Context<'_>) -> f64 {
        let task = self.task;
        let is_smooth = task.columns.are_smooth();
        // Before any step, only a warm start's gap says how close it is.
        let at_first = if shortfall > 0.0 { tolerance / shortfall } else { 1.0 };
        let closeness =
            last.map_or(at_first, |last| (last.promise.abs() / last.objective).powf(0.25));
        let useful = if is_smooth && !Sketcher::takes_all(task, self.rows()) {
            closeness.max(TUNING.tightest_sampled)
        } else if is_smooth && task.datafit.is_quadratic() {
            last.map_or(TUNING.tightest_first_quadratic, |_| TUNING.tightest_quadratic)
        } else {
            closeness.max(TUNING.tightest_exact)
        };
        // With an L2 term the gap goes as the square of the residual.
        let needed =
            if task.columns.all(|column| column.l2() > 0.0) { shortfall.sqrt() } else { shortfall };
        useful.max(0.5 * needed).min(TUNING.loosest)
    }

    fn target_by_rows(&mut self, context: Context<'_>, allowance: f64) -> Vec<f64> {
        let (curvatures, accuracy, rows) =
            (self.curvatures(context.at), self.accuracy(context), self.rows());
        let hessian = (
            self.memory.sketcher.get_or_insert_with(|| Sketcher::new(self.seed)),
            &curvatures[..],
            rows,
        );
        // Only an exact model predicts the gap, and only a gap that is not yet met says when to stop.
        let is_exact = self.task.datafit.is_quadratic() && Sketcher::takes_all(self.task, rows);
        let tolerance = if is_exact && context.shortfall < 1.0 { context.tolerance } else { 0.0 };
        let goal = (accuracy, tolerance);
        let mut target = self.by_rows.step((context.at, context.point), hessian, goal, allowance);
        self.passes += self.by_rows.passes;
        vector::add_scaled(&mut target, 1.0, context.point);
        target
    }

    fn target_by_columns(&mut self, context: Context<'_>, allowance: f64) -> Vec<f64> {
        let (task, Context { at, point, .. }) = (self.task, context);
        let (frame, copying) = if task.regulariser().is_opaque() {
            let frame = Frame::of_all(task);
            let passes = frame.fetch(task, &mut self.memory.copies);
            (frame, passes)
        } else {
            working_set::choose(task, &mut self.memory.copies, at, point)
        };
        self.passes += copying;
        let curvatures = self.curvatures(at);
        let subproblem =
            Subproblem { task, at, point, frame: &frame, accuracy: self.accuracy(context) };
        let target = if self.costs.affords_storing(frame.len(), self.memory.descent_passes) {
            self.passes += 1.0;
            let gram = Gram::of_columns(task, &self.memory.copies, &frame.places, &curvatures);
            Subproblem { accuracy: FULL_ACCURACY, ..subproblem }
                .solve(&mut Stored::new(task, &frame, gram))
        } else {
            let ones = vec![1.0; task.n() * usize::from(task.datafit.is_coupled())];
            let mut hessian =
                ByColumns::new(task, &frame, (&self.memory.copies, &ones), &curvatures, allowance);
            let target = subproblem.solve(&mut hessian);
            let passes = hessian.passes();
            self.passes += passes;
            // A step that ran out of passes is never forgotten.
            let decay = if passes < TUNING.max_inner_passes { TUNING.decay } else { 1.0 };
            self.memory.descent_passes = decay * self.memory.descent_passes + passes;
            target
        };
        self.frame = Some(frame);
        target
    }

    /// The margins of a step, from the working set's columns if those are all that it changes.
    fn margins_of(&mut self, step: &[f64]) -> Vec<f64> {
        let task = self.task;
        let Some(frame) = self.frame.as_ref().filter(|_| task.lines.scores == 1) else {
            self.passes += 1.0;
            return task.times(step);
        };
        let mut margins = vec![step[task.d()]; task.n()];
        let mut entries = 0;
        for &j in frame.places[..frame.n_weights].iter().filter(|&&j| step[j] != 0.0) {
            self.memory.copies.get(&task.design, j).add_to(task.simd, step[j], &mut margins);
            entries += self.memory.copies.get(&task.design, j).len();
        }
        self.passes += entries as f64 / (task.n() as f64 * task.row_length());
        margins
    }
}

impl Model for LocalModel<'_> {
    fn prepare(&mut self, point: &mut [f64], budget: f64) -> bool {
        let task = self.task;
        let wants_pilot =
            self.is_stored() && budget >= TUNING.pilot_budget && !self.has_one_hessian();
        if let Some(passes) = wants_pilot.then(|| pilot::fit(task, self.seed, point)).flatten() {
            self.passes += passes;
            self.had_pilot = true;
            return true;
        }
        if task.intercept {
            point[task.n_weights()..].copy_from_slice(&task.null_model().intercepts);
        }
        self.memory.curvature.damping = Damping::COLD;
        task.datafit.is_quadratic()
    }

    fn target(&mut self, context: Context<'_>) -> Vec<f64> {
        let task = self.task;
        self.frame = None;
        // We switch to a stored Hessian once the iterations have cost as much as forming one.
        if !self.is_stored()
            && self.may_store()
            && self.memory.curvature.iterative_passes > self.costs.stored_hessian()
        {
            self.memory.curvature.stored = Some(StoredSteps::new(task, None));
        }
        if let Some(mut stored) = self.memory.curvature.stored.take() {
            let target = stored.target(self, context);
            self.memory.curvature.stored = Some(stored);
            return target;
        }
        let before = self.passes;
        let allowance = (context.budget - TUNING.step_passes).clamp(1.0, TUNING.max_inner_passes);
        let target = match task.columns.are_smooth() {
            true => self.target_by_rows(context, allowance),
            false => self.target_by_columns(context, allowance),
        };
        self.memory.curvature.iterative_passes += self.passes - before;
        target
    }

    fn exact_target(&mut self, Context { at, point, .. }: Context<'_>) -> Option<Vec<f64>> {
        let (task, costs) = (self.task, self.costs);
        let allowance = self.all_passes.max(TUNING.exact_passes * costs.trifle().max(1.0));
        let factorisations = |size: usize| (allowance / costs.whitening(size)) as usize;
        let sketch = Sketch::of_all(task, self.curvatures(at));
        let oracle = LocalOracle { task, at, duals: &at.derivatives, sketch };
        let (target, count, size) = exact_target(task, &oracle, (at, point), &factorisations)?;
        // Like a stored Hessian, a factorisation counts the rows that it reads and not its arithmetic.
        self.passes += count as f64 * costs.whitening(size).min(TUNING.step_passes);
        self.frame = None;
        Some(target)
    }

    fn search(&mut self, line: &Line, at: &Sweep) -> Option<f64> {
        Some(line.search(self.task, at, &self.margins_of(&line.step)))
    }

    fn is_accurate(&self) -> bool {
        self.is_stored() || !self.task.columns.are_smooth()
    }

    fn learn(&mut self, outcome: Outcome) {
        self.memory.curvature.damping = self.memory.curvature.damping.after(outcome);
        if outcome != Outcome::Good {
            self.memory.curvature.terms *= 2.0;
        }
        if let (Outcome::Poor, Some(stored)) = (outcome, &mut self.memory.curvature.stored) {
            stored.forget();
        }
    }

    fn take_passes(&mut self) -> f64 {
        self.all_passes += self.passes + 1.0;
        std::mem::take(&mut self.passes)
    }

    fn describe(&self) -> String {
        let is_smooth = self.task.columns.are_smooth();
        let name = if is_smooth { "Newton" } else { "proximal Newton" };
        let hessian = match self.memory.curvature.stored {
            Some(_) if self.has_one_hessian() => "the Gram matrix",
            Some(_) if self.takes_all_terms() => "the exact Hessian",
            Some(_) => "a sampled Hessian",
            None if is_smooth => "conjugate gradients",
            None if self.task.regulariser().is_opaque() => "accelerated proximal steps",
            None => "coordinate descent on working sets",
        };
        let preconditioner = self.by_rows.preconditioner_name().filter(|_| !self.is_stored());
        let preconditioner = preconditioner.map_or(String::new(), |name| format!(" and {name}"));
        let start = if self.had_pilot { ", from a fit to a subsample" } else { "" };
        format!("{name} with {hessian}{preconditioner}{start}")
    }
}
