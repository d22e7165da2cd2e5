//! Small problems, and every solver behind one type.

use proptest::test_runner::{Config, RngSeed};
use vr_core::{ColumnPenalty, ColumnWise, CsrMatrix, DenseMatrix, GroupLasso, Random};
use vr_solvers::*;

pub(crate) fn seeded(cases: u32) -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases, ..Default::default() }
}

pub(crate) fn ridge(l2: f64) -> ElasticNet {
    ElasticNet::ridge(l2).unwrap()
}

pub(crate) fn tight() -> Control<'static> {
    Control::new().tolerance(1e-12).max_passes(20_000.0)
}

/// A standard normal number, by the method of Box and Muller.
pub(crate) fn normal(random: &mut Random) -> f64 {
    (-2.0 * (1.0 - random.unit()).ln()).sqrt() * (std::f64::consts::TAU * random.unit()).cos()
}

#[track_caller]
pub(crate) fn assert_close(found: f64, expected: f64, within: f64, what: impl std::fmt::Debug) {
    assert!((found - expected).abs() <= within, "{what:?}: {found} is not {expected}");
}

/// Every kind of penalty that has a duality gap.
pub(crate) fn penalties(d: usize, l1: f64, l2: f64) -> Vec<Box<dyn Penalty>> {
    let each = |column: &dyn Fn(usize) -> ColumnPenalty| {
        Box::new(ColumnWise::new((0..d).map(column).collect()))
    };
    let bounded = |l1, l2, lower, upper| {
        ColumnPenalty::new(l1, l2).unwrap().with_bounds(lower, upper).unwrap()
    };
    let groups = Vec::from_iter((0..d).map(|j| j / 2));
    vec![
        Box::new(ridge(l2)),
        Box::new(ElasticNet::lasso(l1).unwrap()),
        Box::new(ElasticNet::new(l1, l2).unwrap()),
        each(&|_| bounded(l1, 0.0, 0.0, f64::INFINITY)),
        each(&|j| {
            bounded(l1 * (j % 2) as f64, l2 * (j % 3) as f64, if j == 1 { 0.1 } else { -0.2 }, 0.3)
        }),
        Box::new(GroupLasso::new(&groups, l1, 0.0).unwrap()),
        Box::new(GroupLasso::new(&groups, l1, l2).unwrap()),
    ]
}

#[derive(Clone, Debug)]
pub(crate) struct Data {
    pub(crate) rows: Vec<Vec<f64>>,
    pub(crate) targets: Vec<f64>,
    pub(crate) weights: Vec<f64>,
    pub(crate) intercept: bool,
}

impl Data {
    pub(crate) fn new(rows: Vec<Vec<f64>>, targets: &[f64]) -> Self {
        Self { weights: vec![1.0; rows.len()], rows, targets: targets.to_vec(), intercept: false }
    }

    pub(crate) fn one_column(column: &[f64], targets: &[f64]) -> Self {
        Self::new(column.iter().map(|&x| vec![x]).collect(), targets)
    }

    /// Noisy classes ±1, which suit every loss. The seed's low bits add an intercept and weights.
    pub(crate) fn random(seed: u64, n: usize, d: usize, density: f64) -> Self {
        let mut random = Random::stream(seed, 7);
        let mut entry = |_| if random.unit() < density { 2.0 * random.unit() - 0.8 } else { 0.0 };
        let rows: Vec<Vec<f64>> = (0..n).map(|_| (0..d).map(&mut entry).collect()).collect();
        let mut class = |row: &Vec<f64>| (row[0] - row[d - 1] + 2.0 * random.unit() - 0.8).signum();
        let mut targets: Vec<f64> = rows.iter().map(&mut class).collect();
        targets[..2].copy_from_slice(&[1.0, -1.0]);
        let weight =
            |i| if seed & 2 == 0 { 1.0 } else { f64::from(i != 5) * (0.2 + random.unit()) };
        Self { rows, targets, weights: (0..n).map(weight).collect(), intercept: seed & 1 == 1 }
    }

    pub(crate) fn with_rows(&self, row: impl Fn(&[f64]) -> Vec<f64>) -> Self {
        Self { rows: self.rows.iter().map(|old| row(old)).collect(), ..self.clone() }
    }

    pub(crate) fn with_intercept(self) -> Self {
        Self { intercept: true, ..self }
    }

    pub(crate) fn width(&self) -> usize {
        self.rows[0].len()
    }

    pub(crate) fn dense(&self) -> DenseMatrix {
        DenseMatrix::new(self.rows.len(), self.width(), self.rows.concat()).unwrap()
    }

    /// The entries, column after column.
    pub(crate) fn by_columns(&self) -> Vec<f64> {
        (0..self.width()).flat_map(|j| self.rows.iter().map(move |row| row[j])).collect()
    }

    pub(crate) fn sparse(&self) -> CsrMatrix {
        let stored =
            |row: &Vec<f64>| Vec::from_iter((0..).zip(row.clone()).filter(|(_, a)| *a != 0.0));
        let (mut offsets, mut entries) = (vec![0], Vec::<(u32, f64)>::new());
        for row in &self.rows {
            entries.extend(stored(row));
            offsets.push(entries.len());
        }
        let (indices, values) = entries.into_iter().unzip();
        CsrMatrix::new(self.width(), offsets, indices, values).unwrap()
    }

    pub(crate) fn fit(
        &self,
        solver: Any,
        loss: &dyn Loss,
        penalty: &dyn Penalty,
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        self.fit_on(&self.sparse().view(), solver, (loss, penalty), control)
    }

    pub(crate) fn fit_on(
        &self,
        matrix: &impl Rows,
        solver: Any,
        (loss, penalty): (&dyn Loss, &dyn Penalty),
        control: Control<'_>,
    ) -> Result<Solution, SolveError> {
        let problem = Problem::new(matrix, &self.targets, loss, penalty)?;
        let problem = &problem.with_intercept(self.intercept).with_sample_weights(&self.weights)?;
        match solver {
            Any::Auto => Auto::new().solve(problem, control),
            Any::Svrg(solver) => solver.solve(problem, control),
            Any::Katyusha(solver) => solver.solve(problem, control),
            Any::Saga(solver) => solver.solve(problem, control),
            Any::Sarah(solver) => solver.solve(problem, control),
            Any::Sgd(solver) => solver.solve(problem, control),
            Any::Descent(solver) => solver.solve(problem, control),
            Any::Fista(solver) => solver.solve(problem, control),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Any {
    Auto,
    Svrg(Svrg),
    Katyusha(Katyusha),
    Saga(Saga),
    Sarah(Sarah),
    Sgd(Sgd),
    Descent(ProximalGradient),
    Fista(Fista),
}

impl Any {
    pub(crate) fn all() -> [Self; 11] {
        [
            Self::Auto,
            Self::Svrg(Svrg::vr_sgd()),
            Self::Svrg(Svrg::original()),
            Self::Svrg(Svrg::proximal()),
            Self::Katyusha(Katyusha::new()),
            Self::Katyusha(Katyusha::new().update(Update::Gradient)),
            Self::Saga(Saga::new()),
            Self::Sarah(Sarah::new()),
            Self::Sgd(Sgd::new()),
            Self::Descent(ProximalGradient::new()),
            Self::Fista(Fista::new()),
        ]
    }

    /// The same method with a fixed step, if it takes one.
    pub(crate) fn step(self, multiple: f64) -> Option<Self> {
        Some(match self {
            Self::Auto => return None,
            Self::Svrg(solver) => Self::Svrg(solver.step(multiple)),
            Self::Katyusha(solver) => Self::Katyusha(solver.step(multiple)),
            Self::Saga(solver) => Self::Saga(solver.step(multiple)),
            Self::Sarah(solver) => Self::Sarah(solver.step(multiple)),
            Self::Sgd(solver) => Self::Sgd(solver.step(multiple)),
            Self::Descent(solver) => Self::Descent(solver.step(multiple)),
            Self::Fista(solver) => Self::Fista(solver.step(multiple)),
        })
    }

    /// SGD's noise never vanishes, so it reaches no tight tolerance.
    pub(crate) fn is_noisy(self) -> bool {
        matches!(self, Self::Sgd(_))
    }
}
