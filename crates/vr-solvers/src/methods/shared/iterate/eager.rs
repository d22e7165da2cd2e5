//! The same penalty on every column, as one vector loop a step. Best when rows are nearly full.

use vr_core::{IdleSteps, Row};

use super::{Iterate, Rule, idle_steps};
use crate::problem::task::Task;

pub(crate) struct Eager {
    steps: IdleSteps,
    push_gain: f64,
    drift: Vec<f64>,
    weights: Vec<f64>,
    sum: Vec<f64>,
}

impl Eager {
    pub(crate) fn new(task: &Task<'_>, rule: Rule, start: &[f64], drift: &[f64]) -> Self {
        let (steps, push_gain) = (idle_steps(task, rule, 0), rule.push_gain());
        Self {
            steps,
            push_gain,
            drift: drift.to_vec(),
            weights: start.to_vec(),
            sum: vec![0.0; start.len()],
        }
    }
}

impl Iterate for Eager {
    #[inline(always)]
    fn margin(&mut self, row: impl Row) -> f64 {
        row.dot(&self.weights)
    }

    #[inline(always)]
    fn push(&mut self, row: impl Row, scale: f64) {
        row.add_to(self.push_gain * scale, &mut self.weights);
    }

    #[inline(always)]
    fn steer(&mut self, row: impl Row, scale: f64) {
        row.add_to(scale, &mut self.drift);
    }

    fn drift(&self, out: &mut [f64]) {
        out.copy_from_slice(&self.drift);
    }

    #[inline(always)]
    fn step(&mut self) {
        let steps = self.steps;
        for ((weight, sum), &drift) in self.weights.iter_mut().zip(&mut self.sum).zip(&self.drift) {
            *weight = steps.once(*weight, drift);
            *sum += *weight;
        }
    }

    fn finish(self, last: &mut [f64], sum: &mut [f64]) {
        last.copy_from_slice(&self.weights);
        sum.copy_from_slice(&self.sum);
    }
}
