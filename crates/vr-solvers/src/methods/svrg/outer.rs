//! The outer loop of Algorithms 1 to 3 of the VR-SGD paper: step sizes, snapshots and starts.

use super::epoch::InnerLoop;
use super::{EpochLength, Snapshot, Start, StepSchedule, Svrg, Variant};
use crate::algebra::vector;
use crate::proof::driver::{Advance, Method, ROUNDING, Safeguard};

/// The default step of SVRG and Prox-SVRG, times L.
const CAUTIOUS_STEP: f64 = 0.2;
/// The first length of a growing epoch, over n. Far from the optimum, a fresh gradient gains more
/// than further steps would.
const SHORTEST_EPOCH: f64 = 0.25;
/// VR-SGD++'s factor from one epoch to the next, and its last length over n.
const PLUS_PLUS_GROWTH: f64 = 1.75;
const PLUS_PLUS_EPOCH: f64 = 2.0;

pub(super) struct Epochs<I> {
    settings: Svrg,
    inner: I,
    completed: u32,
    /// Where the next epoch starts, and where the last one did, both before momentum.
    start: Vec<f64>,
    previous_start: Vec<f64>,
    snapshot_sum: Vec<f64>,
    /// The lowest objective so far and its snapshot.
    best: (f64, Vec<f64>),
    previous_objective: f64,
    /// What backing off has left of the default step.
    caution: f64,
    /// The last epoch's step, times L.
    multiple: f64,
    /// How far the last epoch lowered the objective.
    fall: f64,
    /// The length of an adaptive epoch, over n.
    adaptive_length: f64,
}

impl<I: InnerLoop> Method<I::Evaluation> for Epochs<I> {
    fn advance(&mut self, at: &I::Evaluation, snapshot: &mut [f64], budget: f64) -> Advance {
        let objective = I::objective(at);
        let rose = self.note_objective(objective, snapshot);
        if self.settings.step.is_none() && (objective > 2.0 * self.best.0 || objective.is_nan()) {
            return self.retreat(snapshot);
        }
        self.completed += 1;
        self.multiple = self.step_multiple(at);
        let mut last = self.start_with_momentum(rose);

        // m stochastic steps against the full gradient in `at`.
        let steps = self.length(budget);
        let (mut sum, m) =
            (self.inner.run(at, snapshot, &mut last, self.multiple, steps), steps as f64);

        match self.settings.snapshot {
            Snapshot::Average => vector::scale(&mut sum, 1.0 / m),
            Snapshot::AverageBeforeLast if m > 1.0 => {
                vector::add_scaled(&mut sum, -1.0, &last);
                vector::scale(&mut sum, 1.0 / (m - 1.0));
            }
            Snapshot::Last | Snapshot::AverageBeforeLast => sum.copy_from_slice(&last),
        }
        snapshot.copy_from_slice(&sum);
        self.start = match self.settings.start {
            Start::Last => last,
            Start::Snapshot => sum,
        };

        vector::add_scaled(&mut self.snapshot_sum, 1.0, snapshot);
        Advance { passes: m * self.passes_per_step(), used_evaluation: true }
    }

    /// The paper's output rule: the mean of the snapshots, if it is better.
    fn alternative(&self) -> Option<Vec<f64>> {
        let mean = self.snapshot_sum.iter().map(|sum| sum / f64::from(self.completed));
        (self.completed > 1 && self.settings.variant() == Variant::VrSgd).then(|| mean.collect())
    }

    fn safeguard(&self) -> Safeguard {
        if self.settings.step.is_some() { Safeguard::None } else { Safeguard::BacksOff }
    }

    fn describe(&self) -> String {
        match self.completed {
            0 => self.settings.variant().name().to_owned(),
            _ => format!("{}, step {:.3}/L", self.settings.variant().name(), self.multiple),
        }
    }
}

impl<I: InnerLoop> Epochs<I> {
    pub(super) fn new(settings: Svrg, inner: I) -> Self {
        Self {
            settings,
            inner,
            completed: 0,
            start: Vec::new(),
            previous_start: Vec::new(),
            snapshot_sum: Vec::new(),
            best: (f64::INFINITY, Vec::new()),
            previous_objective: f64::INFINITY,
            caution: 1.0,
            multiple: 0.0,
            fall: f64::INFINITY,
            adaptive_length: 0.5,
        }
    }

    /// Returns whether the objective rose.
    fn note_objective(&mut self, objective: f64, snapshot: &[f64]) -> bool {
        if self.completed == 0 {
            (self.start, self.previous_start) = (snapshot.to_vec(), snapshot.to_vec());
            self.snapshot_sum = vec![0.0; snapshot.len()];
        }
        if objective < self.best.0 {
            self.best = (objective, snapshot.to_vec());
        }
        let fell = objective <= self.previous_objective * (1.0 + ROUNDING);
        self.adapt_length(self.previous_objective - objective);
        self.previous_objective = objective;
        if !fell {
            self.caution *= 0.5;
        }
        !fell
    }

    /// Goes back to the best snapshot after a step that was far too large.
    fn retreat(&mut self, snapshot: &mut [f64]) -> Advance {
        snapshot.copy_from_slice(&self.best.1);
        (self.completed, self.previous_objective) = (0, f64::INFINITY);
        Advance { passes: 0.0, used_evaluation: true }
    }

    fn step_multiple(&self, at: &I::Evaluation) -> f64 {
        let first = self.settings.step.unwrap_or_else(|| {
            let default = match self.settings.variant() {
                Variant::VrSgd => self.inner.bold_step(at),
                Variant::Svrg | Variant::ProxSvrg => CAUTIOUS_STEP,
            };
            match self.settings.schedule {
                StepSchedule::Fixed => self.caution * default,
                StepSchedule::Growing(alpha) => self.caution * default * alpha,
            }
        });
        match self.settings.schedule {
            StepSchedule::Fixed => first,
            StepSchedule::Growing(alpha) => first / alpha.max(2.0 / f64::from(self.completed + 1)),
        }
    }

    fn start_with_momentum(&mut self, objective_rose: bool) -> Vec<f64> {
        let mut point = self.start.clone();
        if self.settings.momentum > 0.0 && !objective_rose {
            let last_move = vector::difference(&self.start, &self.previous_start);
            vector::add_scaled(&mut point, self.settings.momentum, &last_move);
        }
        std::mem::swap(&mut self.previous_start, &mut self.start);
        point
    }

    fn passes_per_step(&self) -> f64 {
        self.inner.cost_of_a_draw() * self.batch() as f64 / self.inner.n() as f64
    }

    fn batch(&self) -> usize {
        self.settings.batch.min(self.inner.n())
    }

    /// More steps help until noise limits an epoch, which then gains about two digits.
    fn adapt_length(&mut self, fall: f64) {
        let rate = fall / std::mem::replace(&mut self.fall, fall);
        if rate > 0.25 && rate.is_finite() {
            self.adaptive_length = (2.0 * self.adaptive_length).min(4.0);
        } else if rate > 0.0 && rate < 0.01 {
            self.adaptive_length = (0.5 * self.adaptive_length).max(0.25);
        }
    }

    /// The steps of the coming epoch.
    fn length(&self, budget: f64) -> usize {
        let grown = |factor: f64| SHORTEST_EPOCH * factor.powf(f64::from(self.completed - 1));
        let multiple = match self.settings.epoch_length {
            EpochLength::Fixed(multiple) => multiple,
            EpochLength::Growing(most) => most.min(grown(2.0)),
            EpochLength::PlusPlus => PLUS_PLUS_EPOCH.min(grown(PLUS_PLUS_GROWTH)),
            EpochLength::Adaptive => self.adaptive_length,
        };
        let wanted = multiple * self.inner.n() as f64 / self.batch() as f64;
        (wanted.min((budget - 1.0) / self.passes_per_step()).round() as usize).max(1)
    }
}
