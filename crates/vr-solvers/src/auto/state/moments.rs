//! Least squares from the rows' moments alone.
//!
//! A quadratic loss is known everywhere by its value, gradient and Hessian at one point. Those are
//! means over the rows, so a fold's are merged from those of its parts. They also give the duality
//! gap, to which we add all that their rounding errors can hide.

use std::time::Instant;

use vr_core::Penalty;

use crate::algebra::gram::Gram;
use crate::algebra::vector;
use crate::auto::hessian::{Frame, Stored};
use crate::auto::subproblem::{FULL_ACCURACY, Subproblem};
use crate::problem::task::{ColumnStatistics, Sweep, Task};
use crate::proof::certificate::DualPoint;
use crate::proof::certificate::slack::Slack;
use crate::proof::driver::{Advance, Certificate, Method, Objective, Safeguard};
use crate::{Cause, Control, Report, SolveError};

tuning! {
    /// A column that varies by less than this share of its values is centred before it is squared.
    level: f64 = 0.1,
    /// A variance has enough digits to scale a column by if it is this share of the mean square.
    resolved_variance: f64 = 1e-4,
    /// A loss has enough digits to score by if its rounding error is below this share of it.
    resolved_loss: f64 = 1e-9,
    /// The moments' rounding errors seldom allow a proof of less.
    least_tolerance: f64 = 1e-10,
    /// A step counts as a pass. One is exact, and others make up for an ill-conditioned factor.
    max_passes: f64 = 4.0,
}

/// The mean loss of some rows, around a point whose weights are 0.
#[derive(Clone)]
pub struct Moments {
    centres: Vec<(u32, f64)>,
    /// That point's intercepts.
    origin: Vec<f64>,
    /// The rows' number, and their total weight.
    rows: usize,
    mass: f64,
    loss: f64,
    gradient: Vec<f64>,
    /// One score's Hessian. Its last column is of ones, even without intercepts.
    gram: Gram,
}

impl Moments {
    /// Of each part's rows. All are around the null model of the whole.
    pub(super) fn of_parts(task: &Task<'_>, part_of_row: &[usize], count: usize) -> Vec<Self> {
        let centres = task.level_centres(TUNING.level);
        let centred = task.centred_at(centres.clone());
        let mut members = vec![Vec::new(); count];
        (0..task.n())
            .for_each(|i| members[part_of_row[task.samples.row(i) as usize]].push(i as u32));
        let of_part = |positions: &Vec<u32>| {
            let weights =
                Vec::from_iter(positions.iter().map(|&i| task.samples.weight(i as usize)));
            let mass = vector::sum(&weights);
            let mut samples = task.samples.select(positions);
            if task.samples.weights.is_some() {
                let mean = mass / weights.len() as f64;
                samples =
                    samples.with_weights(weights.iter().map(|weight| weight / mean).collect());
            }
            Self { mass, ..Self::of(&centred.on(samples), &task.null_model().intercepts, &centres) }
        };
        // Only the last part, of rows that no fold holds out, can be empty.
        members.iter().take_while(|positions| !positions.is_empty()).map(of_part).collect()
    }

    fn of(task: &Task<'_>, origin: &[f64], centres: &[(u32, f64)]) -> Self {
        let (mut point, mut at) = (task.lines.zeros(task.d()), Sweep::default());
        point.extend(origin);
        task.sweep(&point, &mut at);
        let curvature = task.typical_curvature();
        let scales = Vec::from_iter((0..task.n()).map(|i| curvature * task.samples.weight(i)));
        let gram = Gram::of(&Task { intercept: true, ..task.one_score() }, &scales);
        let (centres, origin, rows) = (centres.to_vec(), origin.to_vec(), task.n());
        Self {
            centres,
            origin,
            rows,
            mass: rows as f64,
            loss: at.loss,
            gradient: at.gradient,
            gram,
        }
    }

    pub(super) fn merged<'p>(parts: impl Iterator<Item = &'p Self> + Clone) -> Option<Self> {
        let mass: f64 = parts.clone().map(|part| part.mass).sum();
        let mut sum = Self { mass, rows: 0, loss: 0.0, ..parts.clone().next()?.clone() };
        sum.gradient.fill(0.0);
        sum.gram.entries.fill(0.0);
        for part in parts {
            let share = part.mass / mass;
            sum.rows += part.rows;
            sum.loss += share * part.loss;
            vector::add_scaled(&mut sum.gradient, share, &part.gradient);
            vector::add_scaled(&mut sum.gram.entries, share, &part.gram.entries);
        }
        Some(sum)
    }

    fn entry(&self, a: usize, b: usize) -> f64 {
        self.gram.row(a)[b]
    }

    /// Each score's move from the origin to `point`, the intercept's last.
    fn moves(&self, task: &Task<'_>, point: &[f64]) -> Vec<Vec<f64>> {
        let of_score = |score: usize| {
            let mut moves = task.lines.score(point, score);
            moves[task.d()] -= self.origin[score];
            moves
        };
        (0..task.lines.scores).map(of_score).collect()
    }

    /// The loss and its gradient, without margins.
    fn evaluate(&self, task: &Task<'_>, point: &[f64], at: &mut Sweep) {
        at.gradient.clone_from(&self.gradient);
        at.loss = self.loss;
        for (score, moves) in self.moves(task, point).iter().enumerate() {
            let mut change = self.gram.times(task.simd, moves);
            change[task.d()] *= f64::from(task.intercept);
            for ((line, change), step) in
                task.lines.each_mut(&mut at.gradient).zip(change).zip(moves)
            {
                at.loss += step * (line[score] + 0.5 * change);
                line[score] += change;
            }
        }
        at.loss = if at.loss < 0.0 { 0.0 } else { at.loss };
    }

    /// The rounding error of the loss at `point`, and that of a gradient over its column's length.
    ///
    /// Each moment is off by a share of the lengths of its two columns, and `size` adds those up.
    fn errors(&self, task: &Task<'_>, point: &[f64]) -> (f64, f64) {
        let share = f64::EPSILON * (8.0 + (self.rows as f64).sqrt());
        let of_score = |moves: &Vec<f64>| {
            moves.iter().enumerate().map(|(j, step)| step.abs() * self.entry(j, j).sqrt()).sum()
        };
        let of_weights = Vec::<f64>::from_iter(self.moves(task, point).iter().map(of_score));
        let size = vector::dot(&of_weights, &of_weights).sqrt() + (2.0 * self.loss).sqrt();
        (share * size * size, share * size)
    }
}

/// A task that is solved on its moments, and the Hessian with its factor, which every solve shares.
pub(super) struct OnMoments<'a> {
    /// Its columns are centred as the moments' are.
    task: Task<'a>,
    moments: Moments,
    hessian: Option<(Vec<usize>, Stored)>,
    /// The seconds that taking the moments cost, until a solve has reported them.
    unreported: Option<f64>,
}

impl<'a> OnMoments<'a> {
    /// The gap of a penalty that leaves a weight free needs the rows.
    pub(super) fn suits(task: &Task<'_>, penalty: &dyn Penalty, control: &Control<'_>) -> bool {
        let is_held = || {
            let task = task.with_penalty(penalty);
            !task.regulariser().is_opaque() && !task.regulariser().has_unpenalised()
        };
        control.tolerance >= TUNING.least_tolerance
            && control.max_passes > TUNING.max_passes
            && is_held()
    }

    pub(super) fn of(task: &Task<'a>) -> Self {
        let clock = Instant::now();
        let (centres, origin) = (task.level_centres(TUNING.level), &task.null_model().intercepts);
        let moments = Moments::of(&task.centred_at(centres.clone()), origin, &centres);
        let unreported = Some(clock.elapsed().as_secs_f64());
        Self { unreported, ..Self::new(task, moments) }
    }

    pub(super) fn new(task: &Task<'a>, moments: Moments) -> Self {
        let mut task =
            Task { cache: task.cache.for_other_columns(), ..task.on(task.samples.clone()) };
        task.centre_at(moments.centres.clone());
        Self { task, moments, hessian: None, unreported: None }
    }

    pub(super) fn solve(
        &mut self,
        penalty: &dyn Penalty,
        groups_scores: bool,
        point: Vec<f64>,
        control: &mut Control<'_>,
    ) -> Result<(Vec<f64>, Report), SolveError> {
        let task = &self.task.with_penalty(penalty).grouping_scores(groups_scores)?;
        let (frame, moments) = (Frame::of_all(task), &self.moments);
        self.hessian.take_if(|(places, _)| *places != frame.places);
        let (_, hessian) = self.hessian.get_or_insert_with(|| {
            (frame.places.clone(), Stored::for_every_score(task, &frame, &moments.gram))
        });
        let earlier = self.unreported.take().map(Report::of_preparation);
        let mut steps =
            ExactSteps { task, frame, hessian, unreported: f64::from(earlier.is_some()) };
        let control = control.leg(point, earlier).max_passes(TUNING.max_passes);
        task.drive(&Quadratic { task, moments }, &mut steps, control)
    }

    fn sweep(&self, point: &[f64]) -> (Vec<f64>, Sweep) {
        let (mut point, mut at) = (point.to_vec(), Sweep::default());
        self.task.shift_intercepts(1.0, &mut point);
        self.moments.evaluate(&self.task, &point, &mut at);
        (point, at)
    }

    /// The mean loss, unless rounding has taken too many of its digits.
    pub(super) fn loss(&self, point: &[f64]) -> Option<f64> {
        let (point, at) = self.sweep(point);
        let (error, _) = self.moments.errors(&self.task, &point);
        (error < TUNING.resolved_loss * at.loss).then_some(at.loss)
    }

    /// Where the intercepts are optimal, centring does not change it.
    pub(super) fn gradient(&self, point: &[f64]) -> Vec<f64> {
        self.sweep(point).1.gradient
    }

    /// `None` if rounding has taken too many digits of some column's.
    pub(super) fn column_statistics(&self) -> Option<Vec<ColumnStatistics>> {
        let (moments, d) = (&self.moments, self.task.d());
        let view = self.task.design.view.as_deref();
        let of_column = |j: usize| {
            let [mean, square] = [d, j].map(|other| moments.entry(j, other) / moments.entry(d, d));
            let variance = square - mean * mean;
            let is_empty =
                square == 0.0 && mean == 0.0 && moments.gradient[j * self.task.lines.stride] == 0.0;
            let is_resolved =
                variance >= TUNING.resolved_variance * square && variance.powi(2).is_normal();
            let mean = mean + view.map_or(0.0, |view| view.centre(j));
            (is_empty || is_resolved).then(|| ColumnStatistics { mean, deviation: variance.sqrt() })
        };
        (0..d).map(of_column).collect()
    }
}

struct Quadratic<'a> {
    task: &'a Task<'a>,
    moments: &'a Moments,
}

impl Objective for Quadratic<'_> {
    type Evaluation = Sweep;

    fn evaluate(&self, point: &mut [f64], at: &mut Sweep) {
        self.task.make_representable(point);
        self.moments.evaluate(self.task, point, at);
        at.objective = at.loss + self.task.regulariser().value(point);
    }

    /// The dual point is the residuals less their mean. Its image is taken at its worst.
    fn certify(&self, point: &[f64], at: &Sweep, _: Option<&[f64]>) -> Certificate {
        let Self { task, moments } = *self;
        let (d, (error, of_gradient)) = (task.d(), moments.errors(task, point));
        let (means, curvature) = (task.lines.at(&at.gradient, d), moments.entry(d, d));
        let mut image = at.gradient.clone();
        for (j, line) in task.lines.each_mut(&mut image).enumerate() {
            for (entry, mean) in line.iter_mut().zip(means) {
                *entry -= mean * moments.entry(j, d) / curvature;
                *entry += (2.0 * of_gradient * moments.entry(j, j).sqrt()).copysign(*entry);
            }
        }
        // The last term also covers the worst image's effect on the penalty's pairing.
        let of_means = 0.5 * vector::dot(means, means) / curvature;
        let loss_slack = |[factor, _]: [f64; 2]| Slack {
            value: (1.0 - factor).powi(2) * at.loss + of_means + 4.0 * error,
            size: 0.0,
        };
        let gap = task.gap(point, at, &DualPoint::balanced(image), &loss_slack);
        // An objective within its rounding error of 0 must not pass for a perfect fit.
        let gap = gap.filter(|_| at.objective > error);
        Certificate { objective: at.objective, gap, residual: None, separable: false }
    }

    fn null_objective(&self, point: &[f64], at: &Sweep) -> Option<f64> {
        self.task.null_objective(point, at)
    }

    fn loss_at_zero(&self) -> f64 {
        self.task.loss_at_zero()
    }

    fn rounding_floor(&self) -> f64 {
        f64::NEG_INFINITY
    }

    fn obstacle(&self) -> Option<Cause> {
        None
    }
}

struct ExactSteps<'a> {
    task: &'a Task<'a>,
    frame: Frame,
    hessian: &'a mut Stored,
    /// The pass that formed the Gram matrix, until a step has used it.
    unreported: f64,
}

impl Method<Sweep> for ExactSteps<'_> {
    fn advance(&mut self, at: &Sweep, point: &mut [f64], _budget: f64) -> Advance {
        let (task, frame) = (self.task, &self.frame);
        self.hessian.restart();
        let target =
            Subproblem { task, at, point, frame, accuracy: FULL_ACCURACY }.solve(self.hessian);
        if vector::sum(&target).is_finite() {
            point.copy_from_slice(&target);
        }
        Advance { passes: std::mem::take(&mut self.unreported), used_evaluation: true }
    }

    fn safeguard(&self) -> Safeguard {
        Safeguard::Descends
    }

    fn describe(&self) -> String {
        let name = if self.task.columns.are_smooth() { "Newton" } else { "proximal Newton" };
        format!("{name} with the Gram matrix")
    }
}
