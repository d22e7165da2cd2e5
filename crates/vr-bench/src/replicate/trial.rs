//! One seeded run of one method at one step.

use vr_core::{ElasticNet, Loss, Simd};
use vr_losses::{Logistic, Squared};
use vr_solvers::Control;

use super::datasets::Dataset;
use super::error::Error;
use super::methods::Method;
use super::task::{LossKind, Task};
use crate::racing::curve::Point;
use crate::racing::recording::record;

/// A run that has not started yet.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Trial<'a> {
    data: &'a Dataset,
    task: Task,
    method: Method,
    step: f64,
    seed: u64,
    threads: usize,
    simd: Simd,
}

impl<'a> Trial<'a> {
    /// A run from zero with a step of `step`/L, on seed 1 and one thread.
    pub fn new(data: &'a Dataset, task: Task, method: Method, step: f64) -> Self {
        Self { data, task, method, step, seed: 1, threads: 1, simd: Simd::detect() }
    }

    /// The seed of the sample order.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The number of threads. The seconds are those of the calling thread alone.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// The instruction set.
    pub fn simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    /// The starting point and `count` epochs, or fewer if the method diverges.
    pub fn epochs(self, count: usize) -> Result<Vec<Point>, Error> {
        self.until(|points| points.len() > count)
    }

    /// Runs until `stop` accepts the points so far, or the method diverges.
    pub fn until(self, stop: impl FnMut(&[Point]) -> bool) -> Result<Vec<Point>, Error> {
        let loss: &dyn Loss = match self.task.loss {
            LossKind::Logistic => &Logistic,
            LossKind::Squared => &Squared,
        };
        let penalty = ElasticNet::new(self.task.l1, self.task.l2)?;
        let data = (self.data.matrix(), self.data.labels());
        let solve = |control: Control<'_>| {
            let control = control.seed(self.seed).threads(self.threads).simd(self.simd);
            self.method.solver(self.step).solve_stored(data, (Some(loss), &penalty), false, control)
        };
        Ok(record(solve, stop)?)
    }
}
