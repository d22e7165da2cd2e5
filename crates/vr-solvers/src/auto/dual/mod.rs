//! Stochastic dual coordinate ascent (Shalev-Shwartz and Zhang, 2013), accelerated by proximal
//! points (the same authors, 2016; Lin, Mairal and Harchaoui's Catalyst, 2015).
//!
//! Each sample holds a line θᵢ of loss derivatives, and the weights are those that the penalty pairs
//! with the slopes `−mean(sᵢ·aᵢθᵢᵀ)`. It is a variance-reduced method: as in VR-SGD, a step's noise
//! vanishes at the optimum. But it needs no snapshot, gives each row a step size of its own, and
//! its θ is a dual point that proves the result far sooner than the loss's derivatives would.

mod proximal;
mod schedule;
pub(crate) mod steps;

use vr_core::Random;

use self::proximal::ProximalTerm;
use self::schedule::Schedule;
use self::steps::{Epoch, Visit};
use crate::design::Panel;
use crate::driver::{Advance, Method, Safeguard};
use crate::linear::{BLOCK, Sweep, Task, split};
use crate::penalty::Columns;
use crate::{Check, Control, vector};

/// The entries between a row's prefetch and its use, and the fewest and most rows that they make.
const LOOKAHEAD_ENTRIES: f64 = 200.0;
const LOOKAHEAD_ROWS: (f64, f64) = (2.0, 12.0);
/// The relative accuracy of a step that is iterated. More would not save an epoch.
const STEP_ACCURACY: f64 = 0.02;
/// A sample whose slack is below this share of the mean rests, until this many passes have gone by.
const NEGLIGIBLE_SLACK: f64 = 0.2;
const LONGEST_REST: f64 = 1.5;
/// The proximal centre moves once epochs have done this much work, however many samples rest.
const PASSES_PER_MOVE: f64 = 0.5;
/// The rows that the softmax copies at a time: few enough to stay in the first cache.
const PANEL_ROWS: usize = 16;
/// An epoch counts as at least this many passes, for sorting out the samples that rest.
const EPOCH_OVERHEAD: f64 = 0.02;

/// What is kept of a sample between its steps.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Record {
    theta: f64,
    target: f64,
    /// Its squared length in the proximal term's metric.
    norm: f64,
    /// Its share of the loss's slack at its last step, over the loss at 0.
    slack: f32,
    /// The passes at that step.
    visited: f32,
}

pub(crate) struct DualAscent<'a> {
    task: &'a Task<'a>,
    /// Whether samples rest, steps are inexact and the proximal term adapts. If not, this is plain SDCA.
    is_tuned: bool,
    records: Vec<Record>,
    /// A line for each sample. With one score it is a copy of the records', made for the certificate.
    thetas: Vec<f64>,
    proximal: ProximalTerm<'a>,
    schedule: Schedule,
    are_ones: bool,
    order: Vec<u32>,
    random: Random,
    passes: f64,
    /// The passes at the last move of the proximal term's centre.
    moved_at: f64,
    /// The samples' slacks, added up over the loss at 0.
    slack: f64,
}

impl<'a> DualAscent<'a> {
    /// About the epochs that plain dual ascent takes for a digit, unless the data is wide.
    pub(super) fn condition(&self) -> f64 {
        self.proximal.condition()
    }

    /// `None` unless every column has an L2 term, or else an L1 term and the method `is_tuned`. With
    /// several scores, it must be the softmax with a ridge.
    pub(crate) fn new(task: &'a Task<'a>, control: &Control<'_>, is_tuned: bool) -> Option<Self> {
        if task.lines.scores > 1 && !(task.datafit.is_coupled() && task.columns.are_smooth()) {
            return None;
        }
        let (proximal, norms) = ProximalTerm::new(task, is_tuned)?;
        let record =
            |(&target, &norm)| Record { theta: 0.0, target, norm, slack: 0.0, visited: f32::MIN };
        Some(Self {
            task,
            is_tuned,
            records: task.samples.targets.iter().zip(&norms).map(record).collect(),
            thetas: Vec::new(),
            proximal,
            schedule: Schedule::new(task, control.tolerance),
            are_ones: false,
            order: Vec::new(),
            random: Random::stream(control.seed, 2),
            passes: 0.0,
            moved_at: 0.0,
            slack: 0.0,
        })
    }

    /// Whether Newton's method will be quicker from here.
    pub(super) fn is_slow(&self) -> bool {
        self.schedule.is_slow()
    }

    /// Starts from `point`, with θ = 0 or the derivatives `at` it.
    fn start(&mut self, point: &[f64], at: Option<&Sweep>) {
        let task = self.task;
        self.thetas = at.map_or_else(|| task.lines.zeros(task.n()), |at| at.derivatives.clone());
        if task.lines.scores == 1 {
            self.records
                .iter_mut()
                .zip(&self.thetas)
                .for_each(|(record, &theta)| record.theta = theta);
            self.are_ones = has_only_ones(task);
        }
        self.proximal.start(point, at.map(|at| &at.gradient[..]));
    }

    /// Runs epochs until a check is due, and returns the passes spent.
    fn run(&mut self, point: &mut [f64], budget: f64) -> f64 {
        let start = self.passes;
        loop {
            let curvature = self.epoch();
            let slack = self.slack * self.task.loss_at_zero();
            let is_due = !self.is_tuned
                || self.schedule.is_due(self.passes, slack)
                || self.passes - start + 1.0 > budget;
            if is_due {
                self.proximal.write_point(point);
            }
            if self.passes - self.moved_at >= PASSES_PER_MOVE || !self.is_tuned {
                self.moved_at = self.passes;
                self.proximal.move_centre(slack, curvature);
            } else {
                self.proximal.move_intercepts();
            }
            if is_due {
                break;
            }
        }
        if self.task.lines.scores == 1 {
            self.thetas
                .iter_mut()
                .zip(&self.records)
                .for_each(|(theta, record)| *theta = record.theta);
        }
        self.passes - start
    }

    /// Lists the samples that the next epoch visits, in a random order.
    fn draw_order(&mut self) {
        let n = self.records.len();
        let negligible = if self.is_tuned {
            (NEGLIGIBLE_SLACK * self.slack / n as f64) as f32
        } else {
            f32::MIN
        };
        let overdue = (self.passes - LONGEST_REST) as f32;
        self.order.resize(n, 0);
        let mut count = 0;
        for (record, position) in self.records.iter().zip(0..) {
            self.order[count] = position;
            count += usize::from((record.slack >= negligible) | (record.visited <= overdue));
        }
        self.order.truncate(count);
        self.random.shuffle(&mut self.order);
    }

    /// Returns the mean curvature that the steps met.
    fn epoch(&mut self) -> f64 {
        self.draw_order();
        let (task, n) = (self.task, self.task.n() as f64);
        let lookahead = (LOOKAHEAD_ENTRIES / task.row_length())
            .clamp(LOOKAHEAD_ROWS.0, LOOKAHEAD_ROWS.1) as usize;
        let mapped = task
            .samples
            .rows
            .as_ref()
            .map(|rows| Vec::from_iter(self.order.iter().map(|&i| rows[i as usize])));
        let rows = mapped.as_deref().unwrap_or(&self.order);
        let (gain, intercept_gain) = self.proximal.gains();
        let inverse_ridge = self.proximal.inverse_ridge();
        let scale = 1.0 / task.loss_at_zero().max(f64::MIN_POSITIVE);
        let mut reader = task.reader();
        let mut visits = [Visit::default(); BLOCK];
        let mut curvature = 0.0;
        let len = if task.lines.scores > 1 { PANEL_ROWS } else { BLOCK };
        for batch in split(0..rows.len(), len) {
            let visits = &mut visits[..batch.len()];
            // Gathering a block's records first lets their cache misses overlap.
            for (visit, &position) in visits.iter_mut().zip(&self.order[batch.clone()]) {
                let i = position as usize;
                let Record { theta, target, norm, .. } = self.records[i];
                let share = task.samples.weight(i) / n;
                let leverage = share * (gain * norm + intercept_gain);
                *visit = Visit {
                    position,
                    target,
                    offset: task.samples.offset(i),
                    theta,
                    share,
                    leverage,
                    ..*visit
                };
            }
            let (columns, slopes) = self.proximal.state();
            let accuracy = if self.is_tuned { STEP_ACCURACY } else { 0.0 };
            let (datafit, are_ones) = (task.datafit, self.are_ones);
            let mut epoch = Epoch {
                datafit,
                columns,
                slopes,
                intercept_gain,
                visits,
                are_ones,
                accuracy,
                lookahead,
            };
            if task.lines.scores == 1 {
                let ahead = rows.get(batch.start + lookahead..).unwrap_or_default();
                reader.read(&rows[batch], ahead, &mut |block| {
                    block.kernels.dual_steps(block.batch, &mut epoch)
                });
            } else if let Some(panel) = reader.panel(&rows[batch.clone()], &rows[batch.end..]) {
                let scaled =
                    matches!(columns, Columns::Each(_)).then(|| scaled_copy(panel, &inverse_ridge));
                steps::on_panel(
                    task.lines,
                    panel,
                    scaled.as_ref().unwrap_or(panel),
                    &mut self.thetas,
                    &mut epoch,
                );
            }
            for visit in &*visits {
                let record = &mut self.records[visit.position as usize];
                let slack = (scale * visit.share * visit.slack) as f32;
                *record =
                    Record { theta: visit.theta, slack, visited: self.passes as f32, ..*record };
                curvature += visit.share * visit.curvature;
            }
        }
        self.passes += (rows.len() as f64 / n).max(EPOCH_OVERHEAD);
        self.slack = self.records.iter().map(|record| f64::from(record.slack)).sum();
        curvature
    }
}

fn scaled_copy(panel: &Panel, factors: &[f64]) -> Panel {
    let mut copy = panel.clone();
    copy.scale_columns(factors);
    copy
}

fn has_only_ones(task: &Task<'_>) -> bool {
    let are_ones = |chunk| {
        let mut are_ones = true;
        task.each_block(chunk, &mut |_, block| {
            are_ones = are_ones && block.kernels.are_ones(block.batch)
        });
        are_ones
    };
    task.design.view.is_none()
        && !task.design.is_dense()
        && task.workers.map(task.chunks(0), are_ones).into_iter().all(|all| all)
}

impl Method<Sweep> for DualAscent<'_> {
    /// Starts from θ = 0, which needs no sweep.
    fn prepare(&mut self, point: &mut [f64], budget: f64) -> f64 {
        let task = self.task;
        if budget < 2.0 || !self.is_tuned {
            return 0.0;
        }
        if task.intercept {
            point[task.n_weights()..].copy_from_slice(&task.null_model().intercepts);
        }
        self.start(point, None);
        1.0 + self.run(point, budget - 1.0)
    }

    fn observe(&mut self, check: &Check) {
        self.schedule.observe(check, self.passes, self.slack * self.task.loss_at_zero());
    }

    fn advance(&mut self, at: &Sweep, point: &mut [f64], budget: f64) -> Advance {
        let is_first = self.thetas.is_empty();
        // The gap is about how far the weights that a warm start's θ implies are from its own.
        let used_evaluation =
            is_first && self.schedule.is_near() && vector::largest_magnitude(point) > 0.0;
        if is_first {
            self.start(point, used_evaluation.then_some(at));
        }
        Advance { passes: self.run(point, budget - f64::from(used_evaluation)), used_evaluation }
    }

    fn dual(&self) -> Option<&[f64]> {
        (!self.thetas.is_empty()).then_some(&self.thetas)
    }

    fn safeguard(&self) -> Safeguard {
        Safeguard::BacksOff
    }

    fn describe(&self) -> String {
        let kind = if self.proximal.is_accelerated() { "accelerated " } else { "" };
        format!("{kind}dual coordinate ascent")
    }
}
