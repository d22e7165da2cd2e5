//! Stochastic dual coordinate ascent (Shalev-Shwartz and Zhang, 2013), accelerated by proximal
//! points (the same authors, 2016; Lin, Mairal and Harchaoui's Catalyst, 2015).
//!
//! Each sample holds a line θᵢ of loss derivatives, and the weights are those that the penalty pairs
//! with the slopes `−mean(sᵢ·aᵢθᵢᵀ)`. It is a variance-reduced method: as in VR-SGD, a step's noise
//! vanishes at the optimum. But it needs no snapshot, gives each row a step size of its own, and
//! its θ is a dual point that proves the result far sooner than the loss's derivatives would.
//!
//! On large data two lanes of samples step at once, each on its own copy of the slopes, and the copies
//! are merged several times an epoch (Ma, Smith, Jaggi, Jordan, Richtárik and Takáč's CoCoA+, 2015).
//! The data's shape fixes the lanes, so the threads do not change the result.

mod lane;
mod proximal;
mod schedule;
mod softmax;

use vr_core::Random;

use self::lane::{Lane, Record};
use self::proximal::ProximalTerm;
use self::schedule::Schedule;
use crate::algebra::vector;
use crate::problem::design::dual_step::Shared;
use crate::problem::task::{Sweep, Task};
use crate::proof::driver::{Advance, Method, Safeguard};
use crate::{Check, Control};

tuning! {
    /// The entries between a row's prefetch and its use, and the fewest and most rows that they
    /// make.
    lookahead_entries: f64 = 200.0,
    fewest_lookahead_rows: f64 = 2.0,
    most_lookahead_rows: f64 = 12.0,
    /// The relative accuracy of a step that is iterated. More would not save an epoch.
    step_accuracy: f64 = 0.02,
    /// Shrinking: skip rows whose term of the gap is under this share of the mean, for up to so
    /// many passes.
    negligible_slack: f64 = 0.2,
    longest_rest: f64 = 1.5,
    /// The proximal centre moves once epochs have done this much work, however many samples rest.
    passes_per_move: f64 = 0.5,
    /// An epoch counts as at least this many passes, for sorting out the samples that rest.
    epoch_overhead: f64 = 0.02,
    /// With two lanes, each expects the other to change the slopes as it does itself. Its steps are
    /// shortened a little too, since that guess is wrong for rare columns.
    anticipation: f64 = 2.0,
    caution: f64 = 1.25,
    /// Two lanes need this many samples.
    lane_samples: usize = 256,
    /// A round between two merges has this many entries, and this many more for each column.
    round_entries: f64 = 50_000.0,
    round_entries_per_column: f64 = 10.0,
    max_rounds: f64 = 64.0,
    /// An epoch with less than this share of a round's work is better off on one lane.
    least_round: f64 = 0.25,
    /// What a step costs beside its row's entries.
    step_entries: f64 = 20.0,
    /// The slopes in one job of a merge.
    merged_slopes: usize = 1 << 15,
}

pub(crate) struct DualAscent<'a> {
    task: &'a Task<'a>,
    /// Whether samples rest, steps are inexact and the proximal term adapts. If not, this is plain SDCA.
    is_tuned: bool,
    records: Vec<Record>,
    n_lanes: usize,
    /// One stream for each lane's order.
    randoms: [Random; 2],
    /// With two lanes, each one's copy of the slopes.
    copies: [Vec<f64>; 2],
    /// A line for each sample. With one score it is a copy of the records', made for the certificate.
    thetas: Vec<f64>,
    proximal: ProximalTerm<'a>,
    schedule: Schedule,
    are_ones: bool,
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
        let is_large =
            task.n() >= TUNING.lane_samples && rounds(task, task.n()) >= TUNING.least_round;
        Some(Self {
            task,
            is_tuned,
            records: task.samples.targets.iter().zip(&norms).map(record).collect(),
            // With several scores, merging would cost more than the second lane saves.
            n_lanes: if is_tuned && is_large && task.lines.scores == 1 { 2 } else { 1 },
            randoms: [2, 3].map(|stream| Random::stream(control.seed, stream)),
            copies: Default::default(),
            thetas: Vec::new(),
            proximal,
            schedule: Schedule::new(task, control.tolerance),
            are_ones: false,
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
            let pairs = self.records.iter_mut().zip(&self.thetas);
            pairs.for_each(|(record, &theta)| record.theta = theta);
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
            if self.passes - self.moved_at >= TUNING.passes_per_move || !self.is_tuned {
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
            let pairs = self.thetas.iter_mut().zip(&self.records);
            pairs.for_each(|(theta, record)| *theta = record.theta);
        }
        self.passes - start
    }

    /// Returns the mean curvature that the steps met.
    fn epoch(&mut self) -> f64 {
        let (task, n) = (self.task, self.task.n() as f64);
        let negligible =
            if self.is_tuned { TUNING.negligible_slack * self.slack / n } else { f64::MIN };
        let overdue = self.passes - TUNING.longest_rest;
        let mut lanes = Lane::deal(task, &mut self.records, self.n_lanes, &mut self.randoms[0]);
        let jobs = lanes.iter_mut().zip(&mut self.randoms);
        let draw = |(lane, random): (&mut Lane<'_>, _)| {
            lane.draw_order(negligible as f32, overdue as f32, random)
        };
        let visits: usize = task.workers.map(jobs, draw).into_iter().sum();

        let (gain, intercept_gain) = self.proximal.gains();
        let inverse_ridge = self.proximal.inverse_ridge();
        let (columns, slopes) = self.proximal.state();
        let lookahead = TUNING.lookahead_entries / task.row_length();
        let (anticipation, caution) =
            if lanes.len() > 1 { (TUNING.anticipation, TUNING.caution) } else { (1.0, 1.0) };
        let shared = Shared {
            loss: task.datafit.by_row(),
            columns,
            inverse_ridge: &inverse_ridge,
            leverage: (caution * gain, caution * intercept_gain),
            intercept_gain,
            anticipation,
            are_ones: self.are_ones,
            accuracy: if self.is_tuned { TUNING.step_accuracy } else { 0.0 },
            lookahead: lookahead.clamp(TUNING.fewest_lookahead_rows, TUNING.most_lookahead_rows)
                as usize,
            passes: self.passes,
        };
        if let [lane] = &mut lanes[..] {
            lane.step(shared, (slopes, &mut self.thetas), 0, 1);
        } else {
            let n_rounds = rounds(task, visits).clamp(1.0, TUNING.max_rounds) as usize;
            for round in 0..n_rounds {
                task.workers.map(lanes.iter_mut().zip(&mut self.copies), |(lane, copy)| {
                    copy.clear();
                    copy.extend_from_slice(slopes);
                    lane.step(shared, (copy, &mut []), round, n_rounds);
                });
                merge(task, slopes, &self.copies);
            }
        }
        self.passes += (visits as f64 / n).max(TUNING.epoch_overhead);
        self.slack = lanes.iter().map(|lane| lane.slack).sum();
        lanes.iter().map(|lane| lane.curvature).sum()
    }
}

/// The rounds that so many `steps` fill.
fn rounds(task: &Task<'_>, steps: usize) -> f64 {
    let round = TUNING.round_entries + TUNING.round_entries_per_column * task.d() as f64;
    steps as f64 * (task.row_length() + TUNING.step_entries) / round
}

/// Adds the true effect of each lane's steps to `slopes`.
fn merge(task: &Task<'_>, slopes: &mut [f64], [first, second]: &[Vec<f64>; 2]) {
    let copies = first.chunks(TUNING.merged_slopes).zip(second.chunks(TUNING.merged_slopes));
    task.workers.map(
        slopes.chunks_mut(TUNING.merged_slopes).zip(copies),
        |(slopes, (first, second))| {
            for (slope, (first, second)) in slopes.iter_mut().zip(first.iter().zip(second)) {
                *slope += ((first - *slope) + (second - *slope)) / TUNING.anticipation;
            }
        },
    );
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
