//! Small synthetic problems for the tests that compare a tuned path with a plain transcription.

use std::ops::ControlFlow;

use proptest::prelude::*;
use vr_core::{
    ColumnPenalty, ColumnWise, CsrMatrix, DenseMatrix, ElasticNet, GroupLasso, Loss, Penalty,
    Random, Rows,
};
use vr_losses::{Logistic, Squared};

use crate::methods::shared::sampling::Sampler;
use crate::{Control, Problem, Sampling, Solver, Update};

pub(crate) fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        rng_seed,
        failure_persistence: None,
        cases,
        ..Default::default()
    }
}

pub(crate) struct Table {
    pub(crate) rows: Vec<Vec<f64>>,
    /// −1 or +1, which suits every loss.
    pub(crate) targets: Vec<f64>,
    pub(crate) sample_weights: Option<Vec<f64>>,
    pub(crate) intercept: bool,
}

impl Table {
    /// Values are exact in `f32`, and no row is empty.
    pub(crate) fn random(seed: u64, n: usize, d: usize, density: f64) -> Self {
        let mut random = Random::stream(seed, 99);
        let mut row = |_| {
            let certain = random.below(d);
            let entry = |j| {
                let value = f64::from((random.unit() * 2.0 - 1.0) as f32);
                if j == certain || random.unit() < density { value } else { 0.0 }
            };
            (0..d).map(entry).collect()
        };
        let rows = (0..n).map(&mut row).collect();
        let targets = (0..n).map(|i| if i % 3 == 0 { 1.0 } else { -1.0 }).collect();
        let weights = (0..n).map(|_| 0.1 + random.unit()).collect();
        Self {
            rows,
            targets,
            sample_weights: (seed & 2 == 2).then_some(weights),
            intercept: seed & 1 == 1,
        }
    }

    pub(crate) fn dense(&self) -> DenseMatrix<f32> {
        let values = self.rows.iter().flatten().map(|&value| value as f32).collect();
        DenseMatrix::new(self.rows.len(), self.rows[0].len(), values).unwrap()
    }

    pub(crate) fn sparse(&self) -> CsrMatrix {
        let (mut offsets, mut indices, mut values) = (vec![0], Vec::new(), Vec::new());
        for row in &self.rows {
            for (j, &value) in (0..).zip(row).filter(|(_, value)| **value != 0.0) {
                indices.push(j);
                values.push(value);
            }
            offsets.push(values.len());
        }
        CsrMatrix::new(self.rows[0].len(), offsets, indices, values).unwrap()
    }

    /// Row `i` with the intercept's entry appended.
    pub(crate) fn augmented(&self, i: usize) -> Vec<f64> {
        [&self.rows[i][..], &[f64::from(self.intercept)]].concat()
    }

    pub(crate) fn squared_norms(&self) -> Vec<f64> {
        (0..self.rows.len()).map(|i| self.augmented(i).iter().map(|a| a * a).sum()).collect()
    }

    /// The sample weights, with a mean of 1.
    pub(crate) fn relative_weights(&self) -> Option<Vec<f64>> {
        let weights = self.sample_weights.as_ref()?;
        let mean = weights.iter().sum::<f64>() / weights.len() as f64;
        Some(weights.iter().map(|weight| weight / mean).collect())
    }

    /// The gradient of row `i`'s unweighted loss at a point.
    pub(crate) fn gradient(&self, loss: &dyn Loss, i: usize, point: &[f64]) -> Vec<f64> {
        let row = self.augmented(i);
        let margin = row.iter().zip(point).map(|(a, x)| a * x).sum();
        row.iter().map(|a| a * loss.derivative(margin, self.targets[i])).collect()
    }

    pub(crate) fn full_gradient(&self, loss: &dyn Loss, point: &[f64]) -> Vec<f64> {
        let (n, weights) = (self.rows.len(), self.relative_weights());
        let mut mean = vec![0.0; point.len()];
        for i in 0..n {
            let share = weights.as_ref().map_or(1.0, |weights| weights[i]) / n as f64;
            mean.iter_mut().zip(self.gradient(loss, i, point)).for_each(|(m, g)| *m += share * g);
        }
        mean
    }

    /// The weights at each check after the first, within `passes`.
    pub(crate) fn checked_weights(
        &self,
        matrix: &impl Rows,
        (loss, penalty): (&dyn Loss, &dyn Penalty),
        solver: &impl Solver,
        (seed, passes): (u64, f64),
    ) -> Vec<Vec<f64>> {
        let mut problem = Problem::new(matrix, &self.targets, loss, penalty).unwrap();
        if let Some(weights) = &self.sample_weights {
            problem = problem.with_sample_weights(weights).unwrap();
        }
        let mut seen = Vec::new();
        let control = Control::new().tolerance(0.0).max_passes(passes).seed(seed);
        let control = control.observer(|_, weights| {
            seen.push(weights.to_vec());
            ControlFlow::Continue(())
        });
        // A run that diverges must follow the transcription too.
        let _ = solver.solve(&problem.with_intercept(self.intercept), control);
        seen.split_off(1)
    }
}

/// Asserts that each checked point has the plain one's weights. With `exact_zeros`, so do its zeros.
pub(crate) fn assert_same_weights(tuned: &[Vec<f64>], plain: &[Vec<f64>], exact_zeros: bool) {
    assert!(!tuned.is_empty() && tuned.len() <= plain.len(), "{} checks", tuned.len());
    for (epoch, (tuned, plain)) in tuned.iter().zip(plain).enumerate() {
        for (j, (&a, &b)) in tuned.iter().zip(plain).enumerate() {
            let same =
                (a - b).abs() <= 1e-10 * (1.0 + b.abs()) && !(exact_zeros && b == 0.0 && a != 0.0);
            assert!(same, "epoch {epoch}, column {j}: tuned {a:e}, plain {b:e}");
        }
    }
}

pub(crate) fn penalties(d: usize, l1: f64, l2: f64) -> Vec<Box<dyn Penalty>> {
    let column = |j: usize| {
        let factor = (j % 3) as f64;
        let lower = if j.is_multiple_of(2) { -0.05 } else { f64::NEG_INFINITY };
        ColumnPenalty::new(factor * l1, factor * l2).unwrap().with_bounds(lower, 0.3).unwrap()
    };
    vec![
        Box::new(ElasticNet::NONE),
        Box::new(ElasticNet::ridge(l2).unwrap()),
        Box::new(ElasticNet::lasso(l1).unwrap()),
        Box::new(ElasticNet::new(l1, l2).unwrap()),
        Box::new(ColumnWise::new((0..d).map(column).collect())),
        Box::new(GroupLasso::new(&(0..d).map(|j| j / 3).collect::<Vec<_>>(), l1, l2).unwrap()),
    ]
}

/// One problem, as a plain transcription sees it.
#[derive(Clone, Copy)]
pub(crate) struct Case<'a> {
    pub(crate) table: &'a Table,
    pub(crate) loss: &'a dyn Loss,
    pub(crate) penalty: &'a dyn Penalty,
    pub(crate) seed: u64,
}

impl Case<'_> {
    pub(crate) fn shape(self) -> (usize, usize) {
        (self.table.rows.len(), self.table.rows[0].len())
    }

    pub(crate) fn sampler(self) -> Sampler {
        let (norms, weights) = (self.table.squared_norms(), self.table.relative_weights());
        Sampler::new(Sampling::Uniform, &norms, weights.as_deref(), 1, self.seed)
    }

    pub(crate) fn smoothness(self) -> f64 {
        let longest = self.table.squared_norms().into_iter().fold(0.0, f64::max);
        longest * self.loss.smoothness() + self.penalty.l2()
    }

    pub(crate) fn strong_convexity(self) -> f64 {
        let of_column = |j| self.penalty.column(j).map_or(self.penalty.l2(), |column| column.l2());
        (0..self.shape().1).map(of_column).fold(f64::INFINITY, f64::min)
    }

    pub(crate) fn objective(self, point: &[f64]) -> f64 {
        let (n, d) = self.shape();
        let weights = self.table.relative_weights().unwrap_or(vec![1.0; n]);
        let loss = |i: usize| {
            let margin = self.table.augmented(i).iter().zip(point).map(|(a, x)| a * x).sum();
            weights[i] * self.loss.value(margin, self.table.targets[i])
        };
        (0..n).map(loss).sum::<f64>() / n as f64 + self.penalty.value(&point[..d])
    }

    /// A step of `eta` from `from`, along a loss `gradient` that was taken at `at`.
    pub(crate) fn step(
        self,
        from: &[f64],
        at: &[f64],
        gradient: &[f64],
        eta: f64,
        update: Update,
    ) -> Vec<f64> {
        let (d, l2) = (self.shape().1, self.penalty.l2());
        let is_smooth = (0..d).all(|j| self.penalty.column(j).is_some_and(|c| c.is_smooth()));
        let mut next: Vec<f64> = from.iter().zip(gradient).map(|(x, g)| x - eta * g).collect();
        for j in 0..d {
            if update == Update::Prox && is_smooth {
                next[j] /= 1.0 + eta * l2;
            } else {
                next[j] -= eta * l2 * at[j];
            }
        }
        self.penalty.prox(&mut next[..d], eta);
        next
    }

    /// `base` plus the gradient of row `i` at `now`, minus that at `then`.
    pub(crate) fn corrected(self, base: &[f64], i: usize, now: &[f64], then: &[f64]) -> Vec<f64> {
        let [now, then] = [now, then].map(|point| self.table.gradient(self.loss, i, point));
        (0..base.len()).map(|j| base[j] + now[j] - then[j]).collect()
    }
}

/// A table and a loss, on which to try every kind of penalty and storage.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trial {
    seed: u64,
    logistic: bool,
    width_and_density: (usize, f64),
    l1: f64,
    l2: f64,
}

impl Trial {
    /// In the widest table, most columns are non-zero in one row of the 20 or in none.
    pub(crate) fn any() -> impl Strategy<Value = Self> {
        let shapes = prop::sample::select(vec![(5, 0.9), (16, 0.1), (60, 0.01)]);
        (0..1000_u64, any::<bool>(), shapes, 1e-4..2e-2, prop_oneof![1e-6..1e-3, 1e-3..0.5])
            .prop_map(|(seed, logistic, width_and_density, l1, l2)| Self {
                seed,
                logistic,
                width_and_density,
                l1,
                l2,
            })
    }

    /// Asserts that `solver` checks the points that `plain` lists, for as long as `passes` last.
    pub(crate) fn compare(
        self,
        solver: &impl Solver,
        passes: f64,
        plain: &dyn Fn(Case<'_>) -> Vec<Vec<f64>>,
    ) {
        let Self { seed, logistic, width_and_density: (d, density), l1, l2 } = self;
        let table = Table::random(seed, 20, d, density);
        let loss: &dyn Loss = if logistic { &Logistic } else { &Squared };
        for penalty in penalties(d, l1, l2) {
            let expected = plain(Case { table: &table, loss, penalty: &*penalty, seed });
            let (terms, run) = ((loss, &*penalty), (seed, passes));
            let exact_zeros = penalty.column(0).is_some_and(|column| column.l1() > 0.0);
            let sparse = table.checked_weights(&table.sparse().view(), terms, solver, run);
            assert_same_weights(&sparse, &expected, exact_zeros);
            let dense = table.checked_weights(&table.dense().view(), terms, solver, run);
            assert_same_weights(&dense, &expected, exact_zeros);
        }
    }
}

pub(crate) fn updates() -> impl Strategy<Value = Update> {
    prop::sample::select(vec![Update::Gradient, Update::Prox])
}
