//! A user's loss or penalty that breaks its contract ends in an error, and never in a proof.

use vr_losses::Logistic;
use vr_solvers::*;

use crate::support::*;

/// The logistic loss, with constants added to its value and to its conjugate.
struct Shifted {
    value: f64,
    conjugate: f64,
}

impl Loss for Shifted {
    fn value(&self, z: f64, y: f64) -> f64 {
        Logistic.value(z, y) + self.value
    }

    fn derivative(&self, z: f64, y: f64) -> f64 {
        Logistic.derivative(z, y)
    }

    fn curvature(&self, z: f64, y: f64) -> f64 {
        Logistic.curvature(z, y)
    }

    fn smoothness(&self) -> f64 {
        Logistic.smoothness()
    }

    fn conjugate(&self, u: f64, y: f64) -> f64 {
        Logistic.conjugate(u, y) + self.conjugate
    }
}

/// A ridge whose value is half of what its prox and its conjugate imply.
struct Halved(ElasticNet);

impl Penalty for Halved {
    fn value(&self, weights: &[f64]) -> f64 {
        0.5 * self.0.value(weights)
    }

    fn prox(&self, weights: &mut [f64], step: f64) {
        self.0.prox(weights, step);
    }

    fn l2(&self) -> f64 {
        self.0.l2()
    }

    fn scaled_conjugate(&self, dual: &[f64]) -> Option<vr_core::ScaledConjugate> {
        self.0.scaled_conjugate(dual)
    }
}

#[test]
fn a_negative_gap_is_an_error() {
    let data = Data::random(1, 60, 4, 0.7);
    let (wrong, lasso) =
        (Shifted { value: 0.0, conjugate: -0.1 }, ElasticNet::lasso(0.01).unwrap());
    let cases: [(&dyn Loss, &dyn Penalty); 3] =
        [(&wrong, &lasso), (&wrong, &ElasticNet::NONE), (&Logistic, &Halved(ridge(0.1)))];
    for (k, (loss, penalty)) in cases.into_iter().enumerate() {
        for solver in Any::all().into_iter().filter(|solver| !solver.is_noisy()) {
            let fit = data.fit(solver, loss, penalty, Control::new());
            assert!(matches!(fit, Err(SolveError::NegativeGap { .. })), "{k}, {solver:?}: {fit:?}");
        }
    }
}

#[test]
fn a_multinomial_refuses_one_too() {
    let matrix = Data::random(1, 60, 4, 0.7).dense();
    let (matrix, classes) = (matrix.view(), Vec::from_iter((0..60).map(|i| i % 3)));
    let penalty = Halved(ridge(0.1));
    let problem = MultinomialProblem::new(&matrix, &classes, 3, &penalty as &dyn Penalty).unwrap();
    let fit = Auto::new().solve_multinomial(&problem, Control::new());
    assert!(matches!(fit, Err(SolveError::NegativeGap { .. })), "{fit:?}");
}

#[test]
fn a_negative_objective_is_an_error() {
    let data = Data::random(1, 60, 4, 0.7);
    // The first is negative from the start, and the second only on the way.
    for value in [-5.0, -0.68] {
        for solver in Any::all() {
            let loss = Shifted { value, conjugate: -value };
            let error = data.fit(solver, &loss, &ridge(0.01), Control::new()).unwrap_err();
            assert!(error.to_string().contains("add a constant"), "{solver:?}: {error}");
        }
    }
}
