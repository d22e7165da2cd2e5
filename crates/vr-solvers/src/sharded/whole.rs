//! The objective of all shards together, and its certificate.

use std::cell::{Cell, RefCell};

use super::messages::{Curvature, Place, Question};
use super::survey::Link;
use super::{NARROW, is_narrow};
use crate::Cause;
use crate::algebra::gram::Gram;
use crate::auto::newton::Damping;
use crate::problem::task::{Sweep, Task};
use crate::proof::certificate::slack::Slack;
use crate::proof::certificate::{DualPoint, Oracle, Projection};
use crate::proof::driver::{Certificate, Objective, Proof, Request};

const UNKNOWN: Slack = Slack { value: f64::INFINITY, size: 0.0 };

pub(super) struct Whole<'a> {
    pub(super) link: &'a Link<'a>,
    /// The problem without its rows.
    pub(super) task: &'a Task<'a>,
    pub(super) tolerance: f64,
    /// What the next evaluation asks for.
    pub(super) wanted: Cell<Curvature>,
    pub(super) damping: Cell<Damping>,
    /// What the last one found, beside its sweep.
    pub(super) curvature: RefCell<Vec<f64>>,
    misclassified: Cell<f64>,
}

impl<'a> Whole<'a> {
    pub(super) fn new(
        link: &'a Link<'a>,
        task: &'a Task<'a>,
        wanted: Curvature,
        tolerance: f64,
    ) -> Self {
        let (wanted, damping) = (Cell::new(wanted), Cell::new(Damping::COLD));
        Self {
            link,
            task,
            tolerance,
            wanted,
            damping,
            curvature: RefCell::default(),
            misclassified: Cell::new(1.0),
        }
    }

    /// The sweep of `point` without its margins, the share misclassified, and the `curvature`.
    fn sweep(&self, at: Place<'_>, curvature: Curvature) -> Option<(Sweep, f64, Vec<f64>)> {
        let size = self.task.size();
        let mut means = self.link.mean(Question::Evaluate { at, curvature })?;
        let curvature = means.split_off(2 + (size << u8::from(self.task.splits_signs())));
        let negative_part = means.split_off(2 + size);
        let gradient = means.split_off(2);
        let objective = means[0] + self.task.regulariser().value(at.point);
        Some((
            Sweep { objective, loss: means[0], gradient, negative_part, ..Sweep::default() },
            means[1],
            curvature,
        ))
    }

    /// The same gap as on one machine, if that might meet the tolerance, and else a looser one. The
    /// loss's slack depends on factors that only the totals decide, so it costs another question.
    fn gap(&self, point: &[f64], at: &Sweep) -> Option<f64> {
        if self.task.intercept && self.task.datafit.is_coupled() {
            return self.gap_of_classes(point, at);
        }
        let dual = DualPoint::of_derivatives(at);
        let lowest = self.task.gap(point, at, &dual, &|_| Slack::default())?;
        self.task.gap(point, at, &dual, &|factors| {
            let might_do = lowest <= self.tolerance * at.objective;
            let means =
                might_do.then(|| self.link.mean(Question::Slack { point, factors })).flatten();
            means.map_or(UNKNOWN, |means| Slack { value: means[0], size: means[1] })
        })
    }

    /// With an intercept for each class, the dual point is a mixture that only the totals decide.
    fn gap_of_classes(&self, point: &[f64], at: &Sweep) -> Option<f64> {
        let task = self.task;
        if task.regulariser().has_unpenalised() {
            return None;
        }
        let shares = &task.null_model().shares;
        let excess = &at.gradient[task.n_weights()..][..shares.len()];
        let ask = |factor: f64| {
            let mut means = self.link.mean(Question::Mixed { point, excess, shares, factor })?;
            let image = means.split_off(2);
            Some((Slack { value: means[0], size: means[1] }, image))
        };
        let (unscaled, image) = ask(1.0)?;
        task.gap(point, at, &DualPoint::balanced(image), &|[factor, _]| match factor == 1.0 {
            true => unscaled,
            false => ask(factor).map_or(UNKNOWN, |(slack, _)| slack),
        })
    }
}

/// The whole Hessian, from the answer to [`Curvature::Full`].
pub(super) fn unpack(task: &Task<'_>, triangle: &[f64]) -> Gram {
    square_of(triangle, (task.d() + 1) * task.lines.scores)
}

/// The whole matrix of a lower triangle that is listed row by row.
pub(super) fn square_of(triangle: &[f64], size: usize) -> Gram {
    let entry = |j: usize, k: usize| triangle[j.max(k) * (j.max(k) + 1) / 2 + j.min(k)];
    Gram { size, entries: (0..size * size).map(|i| entry(i / size, i % size)).collect() }
}

impl Objective for Whole<'_> {
    type Evaluation = Sweep;

    fn evaluate(&self, point: &mut [f64], sweep: &mut Sweep) {
        self.task.make_representable(point);
        match self.sweep(Place { point, damping: self.damping.get().0 }, self.wanted.get()) {
            Some((found, misclassified, curvature)) => {
                *sweep = found;
                self.misclassified.set(misclassified);
                self.curvature.replace(curvature);
            }
            None => sweep.objective = f64::NAN,
        }
    }

    fn certify(&self, point: &[f64], at: &Sweep, _: Option<&[f64]>) -> Certificate {
        let task = self.task;
        let is_finite = at.objective.is_finite();
        let gap = if is_finite { self.gap(point, at) } else { None };
        let has_no_gap = is_finite && gap.is_none();
        let classifies_all = self.misclassified.get() == 0.0 && task.datafit.may_recede();
        Certificate {
            objective: at.objective,
            gap,
            residual: has_no_gap.then(|| task.residual(point, &at.gradient)),
            separable: has_no_gap && classifies_all && task.grows_for_free(point),
        }
    }

    fn prove(&self, point: &[f64], at: &Sweep, request: Request<'_>) -> Proof {
        let task = self.task;
        let is_narrow = is_narrow(task);
        let places =
            task.projected_places(point, usize::MAX, |_| is_narrow && request.allowance > 0.0);
        match places.filter(|places| is_narrow || places.len() * task.size() <= NARROW.pow(3)) {
            Some(places) => {
                let oracle = Remote { whole: self, at: Place { point, damping: 0.0 } };
                Projection { task, point, at, image: &at.gradient }.prove(&oracle, &places)
            }
            None => Proof::Unavailable,
        }
    }

    fn null_objective(&self, point: &[f64], at: &Sweep) -> Option<f64> {
        self.task.null_objective(point, at)
    }

    fn loss_at_zero(&self) -> f64 {
        self.task.loss_at_zero()
    }

    fn obstacle(&self) -> Option<Cause> {
        None
    }
}

/// The shards' Hessian at one point.
pub(super) struct Remote<'a> {
    pub(super) whole: &'a Whole<'a>,
    pub(super) at: Place<'a>,
}

impl Remote<'_> {
    fn projected(&self, step: &[f64], factor: f64) -> Option<Vec<f64>> {
        self.whole.link.mean(Question::Projected { point: self.at.point, step, factor })
    }
}

impl Oracle for Remote<'_> {
    fn gram(&self, places: &[usize]) -> Option<Vec<f64>> {
        let task = self.whole.task;
        if is_narrow(task) {
            let (.., triangle) = self.whole.sweep(self.at, Curvature::Full)?;
            return Some(unpack(task, &triangle).select(task.lines, places).entries);
        }
        let mut units = vec![0.0; places.len() * task.size()];
        units.chunks_mut(task.size()).zip(places).for_each(|(unit, &place)| unit[place] = 1.0);
        Some(self.products(&units)?.1)
    }

    fn products(&self, directions: &[f64]) -> Option<(Vec<f64>, Vec<f64>)> {
        let mut images = self.whole.link.mean(Question::Products { at: self.at, directions })?;
        let inner = images.split_off(directions.len());
        Some((images, inner))
    }

    fn loss_slack(&self, step: &[f64], factor: f64) -> Option<Slack> {
        self.projected(step, factor).map(|means| Slack { value: means[0], size: means[1] })
    }

    fn quartic(&self, step: &[f64]) -> Option<f64> {
        self.projected(step, 1.0).map(|means| means[2] * self.whole.link.mass)
    }

    fn objective(&self, point: &[f64]) -> Option<f64> {
        self.whole
            .sweep(Place { point, damping: 0.0 }, Curvature::None)
            .map(|(sweep, ..)| sweep.objective)
    }
}
