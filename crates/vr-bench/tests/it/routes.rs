//! The route and the passes of `auto` on small synthetic shapes, so that a review shows what a change
//! to its rules does.
//!
//! faer's last bits depend on the processor. So passes are rounded, and objectives keep six digits.

use vr_core::{ElasticNet, GroupLasso, Loss, Penalty, Rows, Simd};
use vr_data::{Matrix, Synthetic};
use vr_losses::{Logistic, Squared};
use vr_solvers::{
    Auto, Control, HingeProblem, MultinomialProblem, MultinomialSolver, Problem, Report, Smoothing,
    Solver,
};

use crate::snapshots::assert_snapshot;

#[derive(Clone, Copy)]
enum Datafit {
    Smooth(&'static dyn Loss),
    Hinge,
    Classes(usize),
}

use Datafit::{Classes, Hinge, Smooth};

fn fit(
    matrix: &impl Rows,
    y: &[f64],
    datafit: Datafit,
    penalty: &dyn Penalty,
    simd: Simd,
) -> Report {
    let (auto, control) = (Auto::new(), Control::new().simd(simd));
    match datafit {
        Smooth(loss) => {
            let problem = Problem::new(matrix, y, loss, penalty).unwrap().with_intercept(true);
            auto.solve(&problem, control).unwrap().into_parts().2
        }
        Hinge => {
            let problem = HingeProblem::new(matrix, y, penalty).unwrap();
            Smoothing::new(auto).solve(&problem, control).unwrap().into_parts().2
        }
        Classes(count) => {
            let classes = Vec::from_iter(y.iter().map(|&class| class as usize));
            let problem = MultinomialProblem::new(matrix, &classes, count, penalty).unwrap();
            auto.solve_multinomial(&problem.with_intercept(true), control).unwrap().into_parts().2
        }
    }
}

fn assert_route(name: &str, shape: Synthetic, datafit: Datafit, penalty: &dyn Penalty) {
    let shape = if let Classes(count) = datafit { shape.classes(count) } else { shape };
    let (matrix, labels) = shape.generate().unwrap().into_parts();
    let labels = labels.unwrap();
    let y = labels.as_numeric().unwrap();
    let [text, scalar] = [Simd::detect(), Simd::scalar()].map(|simd| {
        let report = match &matrix {
            Matrix::Dense(matrix) => fit(&matrix.view(), y, datafit, penalty, simd),
            Matrix::Sparse(matrix) => fit(&matrix.view(), y, datafit, penalty, simd),
        };
        assert!(report.is_proved(), "{report:?}");
        let (route, checks) = (report.method(), report.trace().len());
        let (passes, objective) = (report.passes(), report.objective());
        format!("{route}\n{passes:.0} passes, {checks} checks, objective {objective:.5e}\n")
    });
    assert_eq!(text, scalar);
    assert_snapshot(&format!("auto-{}", name.replace('_', "-")), &text);
}

fn net(l1: f64, l2: f64) -> ElasticNet {
    ElasticNet::new(l1, l2).unwrap()
}

fn groups(d: usize, l1: f64) -> GroupLasso {
    GroupLasso::new(&Vec::from_iter((0..d).map(|j| j / 4)), l1, 0.0).unwrap()
}

macro_rules! routes {
    ($($test:ident: $shape:expr, $datafit:expr, $penalty:expr;)*) => {
        $(#[test]
        fn $test() {
            assert_route(stringify!($test), $shape, $datafit, &$penalty);
        })*
    };
}

routes! {
    tiny: Synthetic::dense(100, 5), Smooth(&Logistic), net(0.0, 1e-2);
    tall: Synthetic::dense(20_000, 20).correlation(0.8), Smooth(&Logistic), net(0.0, 1e-4);
    tall_least_squares: Synthetic::dense(5000, 20).regression(), Smooth(&Squared), net(1e-2, 0.0);
    tall_unpenalised: Synthetic::dense(3000, 10).noise(2.0), Smooth(&Logistic), net(0.0, 0.0);
    tall_sparse: Synthetic::sparse(20_000, 2000, 10), Smooth(&Logistic), net(0.0, 1e-5);
    tall_sparse_l1: Synthetic::sparse(20_000, 2000, 10), Smooth(&Logistic), net(1e-4, 0.0);
    rare_columns: Synthetic::sparse(20_000, 9000, 10), Smooth(&Logistic), net(0.0, 1e-5);
    rare_columns_l1: Synthetic::sparse(20_000, 9000, 10), Smooth(&Logistic), net(1e-4, 0.0);
    tall_hinge: Synthetic::dense(3000, 10), Hinge, net(0.0, 1e-3);
    tall_classes: Synthetic::dense(3000, 10), Classes(4), net(0.0, 1e-3);
    wide_ridge: Synthetic::dense(40, 2000).regression(), Smooth(&Squared), net(0.0, 1e-2);
    wide_lasso: Synthetic::dense(60, 1000).regression(), Smooth(&Squared), net(5e-2, 0.0);
    wide_groups: Synthetic::dense(100, 600), Smooth(&Logistic), groups(600, 2e-2);
    text: Synthetic::sparse(2000, 10_000, 30), Smooth(&Logistic), net(0.0, 5e-4);
    text_l1: Synthetic::sparse(2000, 10_000, 30), Smooth(&Logistic), net(1e-3, 0.0);
    text_hinge: Synthetic::sparse(2000, 10_000, 30), Hinge, net(0.0, 5e-4);
    text_classes: Synthetic::sparse(1000, 5000, 30), Classes(5), net(0.0, 1e-3);
    text_classes_l1: Synthetic::sparse(1000, 5000, 30), Classes(5), net(1e-3, 0.0);
}
