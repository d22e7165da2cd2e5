//! Matrices that are stored by columns, and offsets.

use vr_core::{ColumnMajorView, ColumnPenalty, ColumnWise, CscView, CsrRow, StoredColumn};
use vr_losses::{Logistic, Squared};
use vr_solvers::*;

use crate::support::*;

fn transposed(data: &Data) -> Data {
    let column = |j| data.rows.iter().map(|row| row[j]).collect();
    Data::new((0..data.width()).map(column).collect(), &[])
}

fn objective(data: &Data, matrix: &impl Rows, solver: Any, goal: (&dyn Loss, &dyn Penalty)) -> f64 {
    let control = Control::new().tolerance(1e-9).max_passes(20_000.0);
    let solution = data.fit_on(matrix, solver, goal, control).unwrap();
    assert!(solution.converged(), "{:?}", solution.report());
    solution.report().objective()
}

#[test]
fn columns_and_rows_give_the_same_optimum() {
    for (seed, (n, d, density)) in (0..).zip([(200, 6, 0.7), (40, 300, 1.0), (300, 900, 0.02)]) {
        for data in [seed, 3].map(|seed| Data::random(seed, n, d, density)) {
            let (by_rows, columns) = (data.sparse(), transposed(&data));
            let (sparse, flat) = (columns.sparse(), columns.rows.concat());
            let sparse = sparse.view();
            let csc = CscView::new(n, sparse.offsets(), sparse.indices(), sparse.values()).unwrap();
            let fortran = ColumnMajorView::new(n, d, &flat).unwrap();
            let named = Any::Svrg(Svrg::vr_sgd());
            for solver in [Any::Auto, named].into_iter().take(if d < n { 2 } else { 1 }) {
                for penalty in penalties(d, 5e-3, 1e-2) {
                    let goal = (&Logistic as &dyn Loss, &*penalty);
                    let best = objective(&data, &by_rows.view(), solver, goal);
                    assert_close(objective(&data, &csc, solver, goal), best, 2e-9, "CSC");
                    assert_close(objective(&data, &fortran, solver, goal), best, 2e-9, "Fortran");
                }
            }
        }
    }
}

/// A matrix that fails the test if a row is read.
struct OnlyColumns<'a>(CscView<'a>);

impl Rows for OnlyColumns<'_> {
    type Row<'r>
        = CsrRow<'r, f64>
    where
        Self: 'r;

    fn n_rows(&self) -> usize {
        self.0.n_rows()
    }

    fn n_cols(&self) -> usize {
        self.0.n_cols()
    }

    fn n_stored(&self) -> usize {
        self.0.n_stored()
    }

    fn row(&self, i: usize) -> Self::Row<'_> {
        panic!("row {i} was read, which copies a CSC matrix");
    }

    fn stored_column(&self, j: usize) -> Option<StoredColumn<'_>> {
        self.0.stored_column(j)
    }
}

#[test]
fn a_wide_lasso_reads_its_columns_in_place() {
    for seed in 0..4 {
        let data = Data::random(seed, 300, 900, 0.02);
        let sparse = transposed(&data).sparse();
        let sparse = sparse.view();
        let csc = CscView::new(300, sparse.offsets(), sparse.indices(), sparse.values()).unwrap();
        let (columns, lasso) = (OnlyColumns(csc), ElasticNet::lasso(2e-3).unwrap());
        for loss in [&Squared as &dyn Loss, &Logistic] {
            let best = objective(&data, &data.sparse().view(), Any::Auto, (loss, &lasso));
            assert_close(objective(&data, &columns, Any::Auto, (loss, &lasso)), best, 2e-9, seed);
        }
    }
}

/// An offset is a column whose weight is held at 1.
#[test]
fn offsets_are_a_column_with_a_fixed_weight() {
    for (n, d, density) in [(9000, 6, 0.7), (40, 300, 1.0), (1000, 3000, 0.01)] {
        let data = Data::random(3, n, d, density);
        let offsets = Vec::from_iter((0..n).map(|i| (i % 7) as f64 / 3.0 - 0.5));
        let mut wider = data.clone();
        wider.rows.iter_mut().zip(&offsets).for_each(|(row, &offset)| row.push(offset));
        for (l1, l2) in [(0.0, 1e-2), (2e-3, 0.0)] {
            let mut columns = vec![ColumnPenalty::new(l1, l2).unwrap(); d];
            columns.push(ColumnPenalty::FREE.with_bounds(1.0, 1.0).unwrap());
            let goal = (&Logistic as &dyn Loss, &ColumnWise::new(columns) as &dyn Penalty);
            let best = objective(&wider, &wider.sparse().view(), Any::Auto, goal);

            let (matrix, penalty) = (data.sparse(), ElasticNet::new(l1, l2).unwrap());
            let matrix = matrix.view();
            let problem = Problem::new(&matrix, &data.targets, Logistic, penalty).unwrap();
            let problem = problem.with_sample_weights(&data.weights).unwrap().with_intercept(true);
            let problem = problem.with_offsets(&offsets).unwrap();
            let solution = Auto::new().solve(&problem, Control::new().tolerance(1e-9)).unwrap();
            assert_close(solution.report().objective(), best, 2e-9, solution.report().method());
        }
    }
}
