//! Every named solver with many classes, with offsets, and with a loss of unbounded curvature.

use vr_core::estimator::Sarah as Recursive;
use vr_core::{ColumnPenalty, ColumnWise, CsrMatrix, GroupLasso, Random};
use vr_losses::Squared;
use vr_solvers::{
    Auto, Catalyst, Control, DenseView, ElasticNet, Epoch, Fista, Katyusha, LooplessSvrg, Loss,
    MultinomialProblem, MultinomialSolver, Penalty, Problem, ProximalGradient, Saga, Sarah, Sdca,
    Sgd, ShortStep, Solver, Stochastic, StochasticMethod, Svrg,
};

const ROWS: usize = 60;
const COLUMNS: usize = 50;
const CLASSES: usize = 3;

/// Synthetic rows of two entries each, sparse enough for every lazy path.
fn sparse_rows() -> CsrMatrix {
    let mut random = Random::new(5);
    let indices = (0..ROWS).flat_map(|i| [i % 5, 5 + random.below(COLUMNS - 5)].map(|j| j as u32));
    let indices = indices.collect();
    let values = (0..2 * ROWS).map(|_| 0.2 + random.unit()).collect();
    CsrMatrix::new(COLUMNS, (0..=ROWS).map(|i| 2 * i).collect(), indices, values).unwrap()
}

/// SARAH as an outside method, which may take mini-batches.
#[derive(Clone)]
struct Outside;

impl StochasticMethod for Outside {
    const NAME: &str = "outside";
    const DEFAULT_STEP: f64 = 0.5;

    fn advance(&mut self, epoch: &mut Epoch<'_>) {
        epoch.anchor(&mut Recursive::new());
        epoch.take_steps(&mut Recursive::new(), 2 * epoch.n_samples(), epoch.step());
    }
}

/// Calls `$check` with each solver that takes any penalty, and the accuracy to ask of it.
macro_rules! each_solver {
    ($check:ident $(, $penalty:ident)?) => {
        $check($($penalty,)? &Svrg::vr_sgd(), 1e-7);
        $check($($penalty,)? &Katyusha::new(), 1e-7);
        $check($($penalty,)? &Katyusha::new().short_step(ShortStep::Momentum), 1e-7);
        $check($($penalty,)? &Saga::new(), 1e-7);
        $check($($penalty,)? &Sarah::new(), 1e-7);
        $check($($penalty,)? &LooplessSvrg::new(), 1e-7);
        $check($($penalty,)? &Catalyst::new(), 1e-7);
        $check($($penalty,)? &ProximalGradient::new(), 1e-7);
        $check($($penalty,)? &Fista::new(), 1e-7);
        $check($($penalty,)? &Stochastic::new(Outside).batch(3), 1e-7);
        $check($($penalty,)? &Sgd::new(), 5e-2);
    };
}

fn assert_fits_classes(penalty: &dyn Penalty, solver: &impl MultinomialSolver, accuracy: f64) {
    let matrix = sparse_rows();
    let matrix = matrix.view();
    let classes = Vec::from_iter((0..ROWS).map(|i| (i % 5 + i / 50) % CLASSES));
    let problem = MultinomialProblem::new(&matrix, &classes, CLASSES, penalty).unwrap();
    let problem = problem.with_intercept(true);
    let control = |tolerance| Control::new().tolerance(tolerance).max_passes(3000.0);
    let best = Auto::new().solve_multinomial(&problem, control(1e-10)).unwrap();
    let found = solver.solve_multinomial(&problem, control(accuracy)).unwrap();
    let error = found.report().objective() / best.report().objective() - 1.0;
    assert!(error.abs() <= 1.1 * accuracy, "{}: off by {error:e}", found.report().method());
}

#[test]
fn each_reaches_the_multinomial_optimum_of_newtons_method() {
    let positive = ColumnPenalty::new(0.0, 0.02).unwrap().with_bounds(0.1, 0.8).unwrap();
    let ridge = ElasticNet::ridge(0.02).unwrap();
    let penalties: [&dyn Penalty; 4] = [
        &ridge,
        &ElasticNet::new(0.005, 0.02).unwrap(),
        &ColumnWise::new(vec![positive; COLUMNS]),
        &GroupLasso::new(&Vec::from_iter((0..COLUMNS).map(|j| j / 2)), 0.005, 0.02).unwrap(),
    ];
    for penalty in penalties {
        each_solver!(assert_fits_classes, penalty);
    }
    assert_fits_classes(&ridge, &Sdca::new(), 1e-7);
}

/// Under least squares, an offset is the same as a shift of the target.
fn assert_takes_offsets(solver: &impl Solver, _: f64) {
    let matrix = sparse_rows();
    let matrix = matrix.view();
    let offsets = Vec::from_iter((0..ROWS).map(|i| (i % 4) as f64 - 1.0));
    let targets = Vec::from_iter((0..ROWS).map(|i| (i % 7) as f64));
    let shifted = Vec::from_iter(targets.iter().zip(&offsets).map(|(y, offset)| y - offset));
    let problem = |y| Problem::new(&matrix, y, Squared, ElasticNet::ridge(0.02).unwrap()).unwrap();
    let control = || Control::new().tolerance(0.0).max_passes(9.0);
    let plain = solver.solve(&problem(&shifted), control()).unwrap();
    let offset =
        solver.solve(&problem(&targets).with_offsets(&offsets).unwrap(), control()).unwrap();
    let mut pairs = plain.weights().iter().zip(offset.weights());
    assert!(pairs.all(|(a, b)| (a - b).abs() < 1e-10), "{}", plain.report().method());
    assert!(plain.weights()[0] > 0.1, "{}", plain.report().method());
}

#[test]
fn each_adds_the_offsets_to_its_margins() {
    each_solver!(assert_takes_offsets);
    assert_takes_offsets(&Sdca::new(), 0.0);
}

/// Half the Poisson deviance, for positive targets.
struct Counts;

impl Loss for Counts {
    fn value(&self, z: f64, y: f64) -> f64 {
        z.exp() - y - y * (z - y.ln())
    }

    fn derivative(&self, z: f64, y: f64) -> f64 {
        z.exp() - y
    }

    fn curvature(&self, z: f64, _: f64) -> f64 {
        z.exp()
    }

    fn smoothness(&self) -> f64 {
        f64::INFINITY
    }

    fn conjugate(&self, u: f64, y: f64) -> f64 {
        if u + y > 0.0 { (u + y) * (u + y).ln() - u - y * y.ln() } else { f64::INFINITY }
    }
}

/// With a 0/1 column and an intercept, each of the two groups is predicted by its mean.
#[test]
fn the_svrg_family_takes_a_loss_without_a_curvature_bound() {
    let column = Vec::from_iter((0..ROWS).map(|i| (i % 2) as f64));
    let matrix = DenseView::new(ROWS, 1, &column).unwrap();
    for scale in [1e-3, 1.0, 1e4] {
        let targets = Vec::from_iter((0..ROWS).map(|i| scale * [1.0, 5.0, 3.0, 7.0][i % 4]));
        let problem = Problem::new(&matrix, &targets, Counts, ElasticNet::NONE).unwrap();
        let problem = problem.with_intercept(true);
        for solver in [Svrg::vr_sgd(), Svrg::original(), Svrg::proximal()] {
            let solution = solver.solve(&problem, Control::new().tolerance(1e-7)).unwrap();
            assert!(solution.converged(), "{scale}: {:?}", solution.report().stop());
            assert!((solution.intercept() - (2.0 * scale).ln()).abs() < 1e-3);
            assert!((solution.weights()[0] - 3f64.ln()).abs() < 1e-3);
        }
        let errors = [
            Saga::new().solve(&problem, Control::new()),
            Katyusha::new().solve(&problem, Control::new()),
            Fista::new().solve(&problem, Control::new()),
            Sdca::new().solve(&problem, Control::new()),
        ];
        for error in errors {
            assert!(error.unwrap_err().to_string().contains("auto, vr-sgd, svrg or prox-svrg"));
        }
    }
}

#[test]
fn sdca_says_what_it_lacks() {
    let matrix = DenseView::new(2, 1, &[1.0, 2.0]).unwrap();
    let problem = Problem::new(&matrix, &[1.0, 2.0], Squared, ElasticNet::lasso(0.1).unwrap());
    let error = Sdca::new().solve(&problem.unwrap(), Control::new()).unwrap_err();
    assert!(error.to_string().contains("needs an L2 term"));
}
