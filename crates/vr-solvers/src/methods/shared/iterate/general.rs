//! Any penalty, through its prox on all of the weights at every step.

use vr_core::{Penalty, Row};

use super::{Iterate, Rule};
use crate::algebra::lines::Lines;
use crate::algebra::vector;
use crate::problem::task::Task;

/// A penalty on each score's weights in a table.
#[derive(Clone, Copy)]
pub(crate) struct ByScore<'a> {
    pub(crate) penalty: &'a dyn Penalty,
    pub(crate) lines: Lines,
}

impl<'a> ByScore<'a> {
    pub(crate) fn of(task: &Task<'a>) -> Self {
        Self { penalty: task.penalty, lines: task.lines }
    }

    pub(crate) fn prox(self, table: &mut [f64], step: f64) {
        if self.lines.scores == 1 {
            return self.penalty.prox(table, step);
        }
        for score in 0..self.lines.scores {
            let mut weights = self.lines.score(table, score);
            self.penalty.prox(&mut weights, step);
            self.lines.set_score(table, score, &weights);
        }
    }
}

pub(crate) struct General<'a> {
    penalty: ByScore<'a>,
    rule: Rule,
    drift: Vec<f64>,
    weights: Vec<f64>,
    gradient: Vec<f64>,
    sum: Vec<f64>,
}

impl<'a> General<'a> {
    pub(crate) fn new(penalty: ByScore<'a>, rule: Rule, start: &[f64], drift: &[f64]) -> Self {
        let sum = vec![0.0; start.len()];
        Self {
            penalty,
            rule,
            drift: drift.to_vec(),
            weights: start.to_vec(),
            gradient: drift.to_vec(),
            sum,
        }
    }

    pub(crate) fn weights(&self) -> &[f64] {
        &self.weights
    }
}

impl Iterate for General<'_> {
    #[inline(always)]
    fn margin(&mut self, row: impl Row) -> f64 {
        row.dot(&self.weights)
    }

    #[inline(always)]
    fn push(&mut self, row: impl Row, scale: f64) {
        row.add_to(scale, &mut self.gradient);
    }

    #[inline(always)]
    fn steer(&mut self, row: impl Row, scale: f64) {
        row.add_to(scale, &mut self.drift);
        row.add_to(scale, &mut self.gradient);
    }

    fn drift(&self, out: &mut [f64]) {
        out.copy_from_slice(&self.drift);
    }

    #[inline(always)]
    fn step(&mut self) {
        let Rule { step, explicit_l2, .. } = self.rule;
        let gradient_l2 = self.rule.gradient_l2();
        let shrink = 1.0 / (1.0 + step * (self.penalty.penalty.l2() - explicit_l2));
        for ((w, g), &drift) in self.weights.iter_mut().zip(&mut self.gradient).zip(&self.drift) {
            *w = shrink * (*w - step * (*g + gradient_l2 * *w));
            *g = drift;
        }
        self.penalty.prox(&mut self.weights, shrink * step);
        vector::add_scaled(&mut self.sum, 1.0, &self.weights);
    }

    fn finish(self, last: &mut [f64], sum: &mut [f64]) {
        last.copy_from_slice(&self.weights);
        sum.copy_from_slice(&self.sum);
    }
}
