//! The coordinator's quadratic models: the summed Hessian, its products, or a model that is exact on
//! the shards' moves.

use std::collections::VecDeque;

use vr_core::{ColumnPenalty, Random};

use super::messages::{Curvature, Place, Question};
use super::products::ByProducts;
use super::secants::{self, Secants};
use super::whole::{Remote, Whole, unpack};
use super::{NARROW, is_narrow};
use crate::algebra::gram::Gram;
use crate::algebra::vector;
use crate::auto::hessian::{Frame, Hessian, Stored};
use crate::auto::line_search::Line;
use crate::auto::newton::{Context, Model, Outcome};
use crate::auto::subproblem::{FULL_ACCURACY, Subproblem, exact_target};
use crate::problem::task::Sweep;
use crate::proof::certificate::Oracle;

tuning! {
    /// A round of epochs weighs as many directions as fit in a narrow Hessian's bytes, but this many
    /// at least.
    min_directions: usize = 8,
    /// And this many at most.
    max_directions: usize = 40,
    /// For this many directions, a round keeps one past step and asks for one new move.
    directions_per_step: usize = 5,
    /// The fewest past steps that it keeps.
    min_steps: usize = 3,
    /// The fewest new moves that it asks for.
    min_moves: usize = 2,
    /// The accuracy to which the model on those directions is minimised.
    secant_accuracy: f64 = 1e-4,
    /// The diagonal understates the curvature of correlated columns, so it starts at this multiple.
    caution: f64 = 2.0,
    /// The factorisations of one exact step. Each costs a few exchanges.
    factorisations: usize = 4,
}

/// Where the steps come from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Route {
    Hessian,
    Products,
    Epochs,
}

pub(super) struct Rounds<'a> {
    whole: &'a Whole<'a>,
    frame: Frame,
    route: Route,
    random: Random,
    products: ByProducts,
    /// The one Hessian of a quadratic loss.
    gram: Option<Gram>,
    /// Recent moves of the weights, newest first: those taken, and those that shards proposed.
    steps: VecDeque<Vec<f64>>,
    proposals: VecDeque<Vec<f64>>,
    /// It doubles after each poor step.
    caution: f64,
}

impl Model for Rounds<'_> {
    fn prepare(&mut self, point: &mut [f64], _budget: f64) -> bool {
        let task = self.whole.task;
        point[task.n_weights()..].copy_from_slice(&task.null_model().intercepts);
        true
    }

    fn target(&mut self, context: Context<'_>) -> Vec<f64> {
        let (task, Context { at, point, .. }) = (self.whole.task, context);
        let minimum = |frame: &Frame, hessian: &mut dyn Hessian, accuracy| {
            Subproblem { task, at, point, frame, accuracy }.solve(hessian)
        };
        let mut target = match self.route {
            Route::Hessian => {
                let mut hessian = self.summed_hessian();
                minimum(&self.frame, &mut hessian, FULL_ACCURACY)
            }
            Route::Products => self.products.target(self.whole, context),
            Route::Epochs => {
                let mut hessian = self.hessian_on_local_moves(at, point);
                minimum(&self.frame, &mut hessian, TUNING.secant_accuracy)
            }
        };
        if !target.iter().all(|entry| entry.is_finite()) {
            target.copy_from_slice(point);
        }
        if self.route == Route::Epochs {
            self.steps.push_front(vector::difference(&target[..task.d()], point));
            self.steps
                .truncate((self.directions() / TUNING.directions_per_step).max(TUNING.min_steps));
        }
        // The Hessian comes with the next evaluation, before the step's outcome is known.
        self.whole.damping.update(|damping| damping.after(Outcome::Good));
        target
    }

    fn exact_target(&mut self, Context { at, point, .. }: Context<'_>) -> Option<Vec<f64>> {
        let whole = self.whole;
        let oracle = Remote { whole, at: Place { point, damping: whole.damping.get().0 } };
        let factorisations = |_| if is_narrow(whole.task) { TUNING.factorisations } else { 0 };
        let (target, ..) = exact_target(whole.task, &oracle, (at, point), &factorisations)?;
        whole.damping.update(|damping| damping.after(Outcome::Good));
        Some(target)
    }

    /// Each trial would be a round of its own, and so no better than retreating after one.
    fn search(&mut self, _: &Line, _: &Sweep) -> Option<f64> {
        None
    }

    fn is_accurate(&self) -> bool {
        true
    }

    fn learn(&mut self, outcome: Outcome) {
        if outcome == Outcome::Poor {
            // The first rise takes back what the step assumed.
            self.whole.damping.update(|damping| damping.after(outcome).after(outcome));
            self.caution *= 2.0;
        }
    }

    fn take_passes(&mut self) -> f64 {
        0.0
    }

    fn describe(&self) -> String {
        let name = match self.route {
            Route::Hessian => "Newton with the summed Hessian",
            Route::Products => "Newton with conjugate gradients",
            Route::Epochs => "local VR-SGD epochs",
        };
        name.to_owned()
    }
}

impl<'a> Rounds<'a> {
    pub(super) fn new(whole: &'a Whole<'a>, route: Route, seed: u64) -> Self {
        Self {
            whole,
            frame: Frame::of_all(whole.task),
            route,
            random: Random::new(seed),
            products: ByProducts::default(),
            gram: None,
            steps: VecDeque::new(),
            proposals: VecDeque::new(),
            caution: TUNING.caution,
        }
    }

    fn directions(&self) -> usize {
        (NARROW * NARROW / 2 / self.whole.task.size())
            .clamp(TUNING.min_directions, TUNING.max_directions)
    }

    fn summed_hessian(&mut self) -> Stored {
        let (whole, task) = (self.whole, self.whole.task);
        let unpacked =
            || unpack(task, &whole.curvature.borrow()).select(task.lines, &self.frame.places);
        let gram = if task.datafit.is_quadratic() {
            whole.wanted.set(Curvature::None);
            self.gram.get_or_insert_with(unpacked).clone()
        } else {
            unpacked()
        };
        Stored::new(task, &self.frame, gram)
    }

    fn hessian_on_local_moves(&mut self, sweep: &Sweep, point: &[f64]) -> Secants {
        let (whole, task, d) = (self.whole, self.whole.task, self.whole.task.d());
        let at = Place { point, damping: whole.damping.get().0 };
        let (gradient, diagonal) = (&sweep.gradient, &whole.curvature.borrow());
        let question = Question::Epochs { at, gradient, diagonal, seed: self.random.bits() as u32 };
        let moves = whole
            .link
            .ask(question, (self.directions() / TUNING.directions_per_step).max(TUNING.min_moves));
        moves.into_iter().for_each(|one| self.proposals.push_front(one));
        self.proposals.truncate(self.directions() - 1 - self.steps.len());

        let plain = secants::diagonal_of(task, diagonal);
        let steepest = |j: usize| {
            let penalty = task.columns.get(j).unwrap_or(ColumnPenalty::FREE);
            let residual = penalty.residual(point[j], gradient[j] - plain.means[j] * gradient[d]);
            residual / (self.caution * plain.curvatures[j] + penalty.l2())
        };
        let steepest = Vec::from_iter((0..d).map(steepest));
        // A weight that rests at 0 or on a bound, and would stay there, spoils a direction.
        let masked = |direction: &Vec<f64>| {
            direction.iter().zip(&steepest).map(|(&v, &s)| if s == 0.0 { 0.0 } else { v }).collect()
        };
        let candidates = [&steepest].into_iter().chain(&self.steps).chain(&self.proposals);
        let basis = secants::basis(&plain.curvatures, candidates.map(masked));

        let with_intercept = |q: &Vec<f64>| [q, &[-vector::dot(q, &plain.means)][..]].concat();
        let directions = Vec::from_iter(basis.iter().flat_map(with_intercept));
        let (products, _) = Remote { whole, at }.products(&directions).unwrap_or_default();
        let products = products.chunks(d + 1).map(|product| product[..d].to_vec()).collect();
        Secants::new(plain, basis, products, self.caution)
    }
}
