//! What a path or a fold keeps from one solve to the next never changes its answer or its proof.

use vr_core::{CsrMatrix, Random};
use vr_models::{
    ColumnMajorView, DenseView, Estimator, Fit, Folds, Grid, LossKind, Metric, Rows, TrainingSet,
};

use crate::support::assert_near;

/// Synthetic rows with a common factor, columns of many scales, and one column repeated.
struct Table {
    d: usize,
    x: Vec<f64>,
    y: Vec<f64>,
    weights: Vec<f64>,
}

impl Table {
    fn new(seed: u64, (n, d, density): (usize, usize, f64), loss: LossKind) -> Self {
        let (mut random, mut x, mut y) = (Random::new(seed), Vec::new(), Vec::new());
        for _ in 0..n {
            let common = random.unit();
            let mut entry = |j: usize| {
                let value = (1 + j % 5) as f64 * (common + random.unit() - 0.7);
                if random.unit() < density { value } else { 0.0 }
            };
            let mut row = Vec::from_iter((0..d).map(&mut entry));
            row[d - 1] = row[0];
            let signal = row.iter().step_by(7).take(12).sum::<f64>() / 3.0 + random.unit() - 0.8;
            y.push(match loss {
                LossKind::Logistic => f64::from(signal > 0.0),
                LossKind::Poisson => (0.3 * signal).exp().floor(),
                _ => signal,
            });
            x.extend(row);
        }
        Self { d, x, y, weights: (0..n).map(|i| (i % 4) as f64).collect() }
    }

    fn dense(&self) -> DenseView<'_> {
        DenseView::new(self.y.len(), self.d, &self.x).unwrap()
    }

    fn sparse(&self) -> CsrMatrix {
        let (mut offsets, mut indices, mut values) = (vec![0], Vec::new(), Vec::new());
        for row in self.x.chunks(self.d) {
            for (&value, j) in row.iter().zip(0..).filter(|(value, _)| **value != 0.0) {
                indices.push(j);
                values.push(value);
            }
            offsets.push(indices.len());
        }
        CsrMatrix::new(self.d, offsets, indices, values).unwrap()
    }

    fn set<'a>(&'a self, matrix: &'a impl Rows) -> TrainingSet<'a> {
        TrainingSet::new(matrix, &self.y).unwrap().with_sample_weights(&self.weights).unwrap()
    }
}

/// Each point's gap must cover its distance from a cold, tight fit, which keeps no state.
fn assert_true_gaps(estimator: &Estimator, set: &TrainingSet<'_>, path: &[Fit]) {
    for fit in path {
        let best = estimator.clone().strength(fit.strength()).tolerance(1e-11).fit(set).unwrap();
        let (error, gap) = (fit.objective() - best.objective(), fit.gap().unwrap());
        assert!(fit.is_proved() && error <= gap + 1e-13, "{error:e} against {gap:e}");
        assert!(error >= -best.gap().unwrap() - 1e-11 * fit.objective(), "{error:e}");
        for check in fit.reports()[0].trace() {
            assert!(check.gap.is_none_or(|gap| check.objective - best.objective() <= gap + 1e-13));
        }
    }
}

/// Long strides make the strong rule miss columns, and a loose tolerance leaves errors to see.
#[test]
fn a_screened_path_has_true_gaps_for_all_columns() {
    let shapes = [(40, 900, 1.0), (300, 1500, 0.02)];
    let losses = [LossKind::Squared, LossKind::Logistic, LossKind::Poisson];
    for (seed, (shape, loss)) in (0..).zip(shapes.iter().flat_map(|&s| losses.map(|l| (s, l)))) {
        let table = Table::new(seed, shape, loss);
        let estimator = Estimator::new(loss).standardize(seed % 2 == 0).intercept(seed != 3);
        let estimator = if seed == 4 { estimator.bounds(0.0, f64::INFINITY) } else { estimator };
        let (dense, sparse) = (table.dense(), table.sparse());
        let sparse = sparse.view();
        let set = if shape.2 < 1.0 { table.set(&sparse) } else { table.set(&dense) };
        for (grid, tolerance) in
            [(Grid::l1().points(4), 1e-2), (Grid::elastic_net(0.9).points(12), 1e-6)]
        {
            let path = estimator.clone().tolerance(tolerance).path(&set, &grid.min_ratio(0.02));
            assert_true_gaps(&estimator, &set, &path.unwrap());
        }
    }
}

#[test]
fn a_matrix_stored_by_columns_gives_the_same_path() {
    let table = Table::new(1, (40, 900, 1.0), LossKind::Logistic);
    let by_columns = (0..900).flat_map(|j| table.x[j..].iter().step_by(900).map(|&v| v as f32));
    let by_columns = Vec::from_iter(by_columns);
    let matrix = ColumnMajorView::new(40, 900, &by_columns).unwrap();
    let (estimator, set) = (Estimator::new(LossKind::Logistic), table.set(&matrix));
    assert_true_gaps(&estimator, &set, &estimator.path(&set, &Grid::l1().points(8)).unwrap());
}

#[test]
fn a_tall_least_squares_path_reads_the_rows_once() {
    let table = Table::new(0, (3000, 30, 0.8), LossKind::Squared);
    let (matrix, estimator) = (table.dense(), Estimator::new(LossKind::Squared));
    let set = table.set(&matrix);
    for grid in [Grid::l1(), Grid::l2()] {
        let path = estimator.path(&set, &grid.points(20)).unwrap();
        assert_true_gaps(&estimator, &set, &path);
        // A step on the moments counts as one pass, and forming them as another.
        assert!(path.iter().map(Fit::passes).sum::<f64>() <= 21.0);
    }
}

/// The moments cannot resolve so small a loss, and must leave the proof to the rows.
#[test]
fn a_nearly_perfect_fit_has_a_true_gap() {
    let mut table = Table::new(0, (2000, 8, 1.0), LossKind::Squared);
    for (i, (y, row)) in table.y.iter_mut().zip(table.x.chunks(8)).enumerate() {
        *y = 1e6 * (row[1] - row[2]) + 1e-4 * (i as f64).sin();
    }
    let matrix = table.dense();
    let set = TrainingSet::new(&matrix, &table.y).unwrap();
    let fit = Estimator::new(LossKind::Squared).l2(1e-22).fit(&set).unwrap();
    // The noise has a mean square of 1e-8/2, and the weights add 1e-10.
    assert!(fit.is_proved());
    assert_near(fit.objective(), 2.6e-9, 2e-11);
}

#[test]
fn folds_on_shared_moments_or_columns_equal_fits_of_their_own_rows() {
    for (shape, loss) in [((900, 12, 0.7), LossKind::Squared), ((45, 900, 1.0), LossKind::Logistic)]
    {
        let mut table = Table::new(2, shape, loss);
        for (i, row) in table.x.chunks_mut(shape.1).enumerate().filter(|_| shape.1 < shape.0) {
            // A year, a constant, and a column that only one fold has.
            row[2..5].copy_from_slice(&[2010.0 + (i % 9) as f64, 3.0, f64::from(i == 5)]);
        }
        let (matrix, metric) = (table.dense(), Metric::all_for(loss)[0]);
        let estimator = Estimator::new(loss).standardize(true).tolerance(1e-9);
        let grid = Grid::elastic_net(0.8).points(6).min_ratio(0.02);
        let scores = estimator.cross_validate(&table.set(&matrix), &grid, Folds::new(3)).unwrap();
        for fold in 0..3 {
            let is_held_out = |i: usize| scores.fold_of_row()[i] == Some(fold);
            let kept = (0..shape.0).map(|i| table.weights[i] * f64::from(!is_held_out(i)));
            let kept = Vec::from_iter(kept);
            let own =
                TrainingSet::new(&matrix, &table.y).unwrap().with_sample_weights(&kept).unwrap();
            let held_out = (0..shape.0).filter(|&i| is_held_out(i)).flat_map(|i| vec![i; i % 4]);
            let held_out = Vec::from_iter(held_out);
            let labels = Vec::from_iter(held_out.iter().map(|&i| table.y[i]));
            for candidate in scores.candidates() {
                let tight = estimator.clone().strength(candidate.strength).tolerance(1e-12);
                let fit = tight.fit(&own).unwrap();
                let predictions = fit.model().predict(&matrix).unwrap().select(&held_out);
                assert_near(candidate.objectives[fold] / fit.objective(), 1.0, 2e-9);
                assert_near(
                    candidate.scores[fold],
                    predictions.evaluate(metric, &labels).unwrap(),
                    1e-4,
                );
            }
        }
    }
}

#[test]
fn a_fold_stops_early_only_by_default_and_the_scores_stand() {
    let table = Table::new(5, (400, 1500, 0.02), LossKind::Logistic);
    let (matrix, grid) = (table.sparse(), Grid::l1().points(30).min_ratio(0.02));
    let matrix = matrix.view();
    let (estimator, set) = (Estimator::new(LossKind::Logistic), table.set(&matrix));
    let [loose, usual, tight] = [None, Some(1e-6), Some(1e-11)].map(|tolerance| {
        let estimator = tolerance.into_iter().fold(estimator.clone(), Estimator::tolerance);
        estimator.cross_validate(&set, &grid, Folds::new(4)).unwrap()
    });
    let worst_error = |scores: &vr_models::CrossValidation| {
        let pairs = scores.candidates().iter().zip(tight.candidates());
        let pairs = pairs.flat_map(|(found, best)| found.objectives.iter().zip(&best.objectives));
        pairs.map(|(found, best)| found / best - 1.0).fold(0.0, f64::max)
    };
    assert!(worst_error(&usual) <= 1e-6 && worst_error(&usual) < worst_error(&loose));
    assert!(worst_error(&loose) <= 1e-3);
    let best = tight.best();
    assert_near(loose.best().mean, best.mean, 0.02 * best.standard_error);
}
