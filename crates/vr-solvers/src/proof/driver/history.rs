//! What the checks so far say: the best point, convergence, divergence and stalling.

use super::{ROUNDING, Safeguard};
use crate::{Cause, Check, SolveError};

tuning! {
    /// Checks in a row above the starting objective that count as divergence.
    rises_to_diverge: usize = 4,
    /// Checks in a row that hover well above the best objective and count as divergence.
    hovers_to_diverge: usize = 25,
    /// Checks in a row without any progress that count as a stall.
    idle_to_stall: usize = 12,
    /// The same for a method that does not descend. Its stages may need several checks each.
    idle_to_settle: usize = 40,
}

pub(crate) struct History {
    trace: Vec<Check>,
    best: Check,
    best_point: Vec<f64>,
    loss_at_zero: f64,
    /// The lowest objective and the lowest gap or residual, as of the last real progress.
    records: (f64, f64),
    idle: usize,
}

impl History {
    pub(crate) fn new(loss_at_zero: f64) -> Self {
        let objective = f64::INFINITY;
        Self {
            trace: Vec::new(),
            best: Check { passes: 0.0, seconds: 0.0, objective, gap: None, residual: None },
            best_point: Vec::new(),
            loss_at_zero,
            records: (f64::INFINITY, f64::INFINITY),
            idle: 0,
        }
    }

    /// Adds a check. A `decisive` one is returned even if an earlier objective was lower.
    pub(crate) fn record(
        &mut self,
        check: Check,
        point: &[f64],
        decisive: bool,
    ) -> Result<(), SolveError> {
        let first_is_finite = || check.objective.is_finite() && self.loss_at_zero.is_finite();
        if self.trace.is_empty() && !first_is_finite() {
            return Err(SolveError::Magnitude);
        }
        if let Some(gap) = check.gap.filter(|&gap| gap < 0.0 && check.objective >= 0.0) {
            return Err(SolveError::NegativeGap { gap });
        }
        // The tolerance is relative to the objective, which therefore must not cross 0.
        if check.objective < -ROUNDING * self.loss_at_zero.abs() {
            let expected = "at least 0, so add a constant to the loss";
            return Err(SolveError::Setting {
                name: "the objective",
                value: check.objective,
                expected,
            });
        }
        if decisive {
            self.best.objective = f64::INFINITY;
        }
        self.offer(check, point);
        self.trace.push(check);

        let distance = check.residual.or(check.gap).unwrap_or(f64::INFINITY);
        let (objective_record, distance_record) = self.records;
        self.idle += 1;
        if check.objective < objective_record * (1.0 - ROUNDING) || distance < 0.7 * distance_record
        {
            self.records = (objective_record.min(check.objective), distance_record.min(distance));
            self.idle = 0;
        }
        Ok(())
    }

    /// Keeps `point` if it is the best. Among objectives that only rounding tells apart, the later
    /// point is the more accurate.
    pub(crate) fn offer(&mut self, check: Check, point: &[f64]) {
        if check.objective <= self.best.objective * (1.0 + ROUNDING) {
            self.best = check;
            self.best_point.clear();
            self.best_point.extend_from_slice(point);
        }
    }

    fn ceiling(&self) -> f64 {
        self.trace[0].objective.max(self.loss_at_zero) * 1.01
    }

    fn last_are_above(&self, count: usize, level: f64) -> bool {
        let is_above = |check: &Check| check.objective > level || check.objective.is_nan();
        self.trace.len() > count && self.trace.iter().rev().take(count).all(is_above)
    }

    pub(crate) fn is_diverging(&self) -> bool {
        let hovering = self.best.objective + 1e-2 * self.ceiling();
        self.last_are_above(1, 1e8 * self.ceiling())
            || self.last_are_above(TUNING.rises_to_diverge, self.ceiling())
            || self.last_are_above(TUNING.hovers_to_diverge, hovering)
    }

    pub(crate) fn ended_above_its_start(&self) -> bool {
        self.last_are_above((self.trace.len() - 1).max(1), self.ceiling())
    }

    pub(crate) fn divergence(&self) -> SolveError {
        let Check { passes, objective, .. } = self.trace[self.trace.len() - 1];
        SolveError::Diverged { passes, objective, best: self.best.objective }
    }

    pub(crate) fn last(&self) -> Option<&Check> {
        self.trace.last()
    }

    /// The checks in a row that made no real progress.
    pub(crate) fn idle(&self) -> usize {
        self.idle
    }

    pub(crate) fn is_stalled(&self, safeguard: Safeguard) -> bool {
        match safeguard {
            Safeguard::Descends => self.idle >= TUNING.idle_to_stall,
            Safeguard::Settles => self.idle >= TUNING.idle_to_settle,
            Safeguard::None | Safeguard::BacksOff => false,
        }
    }

    /// Why the budget did not suffice, judged from the trace alone.
    pub(crate) fn symptom(&self) -> Cause {
        let rose = |pair: &&[Check]| pair[1].objective > pair[0].objective * (1.0 + 1e-9);
        if self.trace.windows(2).filter(rose).count() * 4 > self.trace.len() {
            Cause::LargeStep
        } else if self.idle >= TUNING.idle_to_stall {
            Cause::Rounding
        } else {
            Cause::SlowProgress
        }
    }

    /// The best point, its check and the trace.
    pub(crate) fn finish(self) -> (Vec<f64>, Check, Vec<Check>) {
        (self.best_point, self.best, self.trace)
    }
}
