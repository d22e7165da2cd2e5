//! The order in which a stochastic method visits the samples.

use vr_core::{AliasTable, Random};

use crate::SolveError;
use crate::problem::task::Task;

/// How a stochastic method picks its rows. No way biases the optimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sampling {
    /// Independent draws, in proportion to the sample weights. The rows of one mini-batch differ,
    /// unless there are sample weights.
    #[default]
    Uniform,
    /// Independent draws, in proportion to each row's smoothness constant Lᵢ. L is then their mean,
    /// not their maximum.
    Importance,
    /// Without replacement: every row once, in a new random order each time.
    Shuffled,
}

/// An endless seeded sequence of sample positions.
pub(crate) struct Sampler {
    random: Random,
    n: usize,
    order: Order,
    /// Each sample's weight over n times its chance, unless all are 1.
    factors: Option<Vec<f64>>,
}

enum Order {
    Independent,
    Weighted(AliasTable),
    /// Hands out a permutation as it is shuffled, and starts again after `run` draws.
    Distinct {
        positions: Vec<u32>,
        next: usize,
        run: usize,
    },
}

impl Sampler {
    /// `norms` are the samples' squared lengths, and `weights` have a mean of 1.
    pub(crate) fn new(
        sampling: Sampling,
        norms: &[f64],
        weights: Option<&[f64]>,
        batch: usize,
        seed: u64,
    ) -> Self {
        let n = norms.len();
        let distinct = |run| Order::Distinct { positions: (0..n as u32).collect(), next: 0, run };
        let by_weight = || match weights.and_then(AliasTable::new) {
            Some(table) => Order::Weighted(table),
            None if batch > 1 => distinct(batch.min(n)),
            None => Order::Independent,
        };
        let (order, factors) = match sampling {
            Sampling::Uniform => (by_weight(), None),
            Sampling::Shuffled => (distinct(n), weights.map(<[f64]>::to_vec)),
            Sampling::Importance => {
                let masses: Vec<f64> =
                    (0..n).map(|i| norms[i] * weights.map_or(1.0, |all| all[i])).collect();
                let mean = masses.iter().sum::<f64>() / n as f64;
                let factor = |&norm: &f64| if norm > 0.0 { mean / norm } else { 0.0 };
                match AliasTable::new(&masses) {
                    Some(table) => {
                        (Order::Weighted(table), Some(norms.iter().map(factor).collect()))
                    }
                    None => (by_weight(), None),
                }
            }
        };
        Self { random: Random::new(seed), n, order, factors }
    }

    /// The sampler of `task`, and each sample's squared length times its factor.
    pub(crate) fn with_norms(
        task: &Task<'_>,
        sampling: Sampling,
        batch: usize,
        seed: u64,
    ) -> (Self, Vec<f64>) {
        let mut norms = task.squared_norms();
        let sampler = Self::new(sampling, &norms, task.samples.weights.as_deref(), batch, seed);
        norms.iter_mut().enumerate().for_each(|(i, norm)| *norm *= sampler.factor(i));
        (sampler, norms)
    }

    /// The sampler of `task`, and the L that a step is measured in.
    pub(crate) fn with_smoothness(
        task: &Task<'_>,
        sampling: Sampling,
        batch: usize,
        seed: u64,
    ) -> Result<(Self, f64), SolveError> {
        require_bounded_curvature(task)?;
        let (sampler, norms) = Self::with_norms(task, sampling, batch, seed);
        Ok((sampler, smoothness(task, &norms, task.datafit.smoothness())?))
    }

    #[inline]
    pub(crate) fn draw(&mut self) -> usize {
        match &mut self.order {
            Order::Independent => self.random.below(self.n),
            Order::Weighted(table) => table.draw(&mut self.random),
            Order::Distinct { positions, next, run } => {
                positions.swap(*next, *next + self.random.below(self.n - *next));
                let drawn = positions[*next];
                *next = if *next + 1 == *run { 0 } else { *next + 1 };
                drawn as usize
            }
        }
    }

    /// What multiplies the gradient of a drawn sample.
    #[inline(always)]
    pub(crate) fn factor(&self, position: usize) -> f64 {
        self.factors.as_ref().map_or(1.0, |factors| factors[position])
    }
}

/// The largest smoothness constant of a drawn term, plus the penalty's `l2`.
pub(crate) fn smoothness(
    task: &Task<'_>,
    norms: &[f64],
    curvature: f64,
) -> Result<f64, SolveError> {
    let smoothness = norms.iter().copied().fold(0.0, f64::max) * curvature + task.penalty.l2();
    if smoothness.is_normal() {
        Ok(smoothness)
    } else if smoothness == 0.0 && task.column_magnitudes().iter().all(|&top| top == 0.0) {
        // The loss is constant, so any step will do.
        Ok(1.0)
    } else {
        Err(SolveError::Magnitude)
    }
}

pub(crate) fn require_bounded_curvature(task: &Task<'_>) -> Result<(), SolveError> {
    let what = "this loss has no bound on its curvature, so it needs the solver auto, vr-sgd, svrg \
                or prox-svrg";
    task.datafit.smoothness().is_finite().then_some(()).ok_or(SolveError::Unsupported { what })
}
