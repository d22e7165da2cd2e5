//! Exact leave-one-out, against a fit without each row.

use vr_core::{CsrMatrix, Random};
use vr_models::{
    CrossValidation, DenseView, Estimator, Folds, Grid, LossKind, Metric, Rows, TrainingSet,
};

use crate::support::{D, Data, assert_mentions, assert_near};

fn ridge() -> Estimator {
    Estimator::new(LossKind::Squared).tolerance(1e-14)
}

fn grid() -> Grid {
    Grid::l2().values(vec![2.0, 0.01])
}

fn exact(estimator: &Estimator, set: &TrainingSet<'_>, metric: Metric) -> CrossValidation {
    estimator.cross_validate(set, &grid(), Folds::leave_one_out().metric(metric)).unwrap()
}

/// Compares each strength's mean squared error with that of a fold for each row.
#[track_caller]
fn assert_equals_refits(estimator: &Estimator, set: &TrainingSet<'_>, weights: Option<&[f64]>) {
    let found = exact(estimator, set, Metric::Deviance);
    let count = found.fold_of_row().iter().flatten().count();
    let folds = Folds::new(count).metric(Metric::Deviance);
    let refits = estimator.cross_validate(set, &grid(), folds).unwrap();
    for (found, refit) in found.candidates().iter().zip(refits.candidates()) {
        let (mut sum, mut total) = (0.0, 0.0);
        for (row, fold) in refits.fold_of_row().iter().enumerate() {
            let weight = weights.map_or(1.0, |all| all[row]);
            sum += fold.map_or(0.0, |fold| weight * refit.scores[fold]);
            total += weight;
        }
        assert_near(found.mean, sum / total, 1e-6 * found.mean);
        if weights.is_none() {
            assert_near(found.standard_error, refit.standard_error, 1e-6 * found.mean);
        }
    }
}

#[test]
fn it_equals_refits_on_tall_square_and_wide_data() {
    let full = Data::new(0).with_offsets().with_second_target().weighted();
    for n_rows in [3, D, D + 1, D + 2, 10, 30] {
        for data in [Data::new(0).select(0..n_rows), full.select(0..n_rows)] {
            for estimator in [
                ridge(),
                ridge().intercept(false),
                ridge().penalty_factors(vec![1.0, 0.1, 3.0, 1.0, 20.0, 0.5]),
            ] {
                let weights = data.weights.as_deref();
                data.with_set(false, |set| assert_equals_refits(&estimator, set, weights));
            }
        }
    }
}

/// Synthetic rows of three entries. The first is far from 0, and only its column is full.
fn very_sparse(n_rows: usize, n_cols: usize) -> (CsrMatrix, Vec<f64>) {
    let mut random = Random::new(3);
    let (mut indices, mut values, mut y) = (Vec::new(), Vec::new(), Vec::new());
    for i in 0..n_rows {
        let half = (n_cols - 1) / 2;
        indices.extend([0, 1 + i % 7, 1 + half + i * i % half].map(|j| j as u32));
        let row = [random.unit(), random.unit(), 1.0];
        values.extend([1e7 + row[0], row[1], row[2]]);
        y.push(row[0] - 2.0 * row[1] + random.unit());
    }
    (CsrMatrix::new(n_cols, (0..=n_rows).map(|i| 3 * i).collect(), indices, values).unwrap(), y)
}

#[test]
fn it_equals_refits_on_sparse_data_with_a_column_far_from_zero() {
    for (n_rows, n_cols) in [(300, 41), (25, 600)] {
        let (matrix, y) = very_sparse(n_rows, n_cols);
        let (view, weights) = (matrix.view(), Vec::from_iter((0..n_rows).map(|i| (i % 3) as f64)));
        let set = TrainingSet::new(&view, &y).unwrap().with_sample_weights(&weights).unwrap();
        assert_equals_refits(&ridge(), &set, Some(&weights));
        let on = |threads| exact(&ridge().threads(threads), &set, Metric::Rmse);
        assert_eq!(on(1), on(0));
    }
}

#[test]
fn standardizing_takes_the_scales_of_all_rows() {
    let data = Data::new(0);
    let deviation = |j: usize| {
        let column = Vec::from_iter(data.x.iter().skip(j).step_by(D));
        let mean = column.iter().copied().sum::<f64>() / 60.0;
        (column.iter().map(|&x| (x - mean).powi(2)).sum::<f64>() / 60.0).sqrt()
    };
    let x = data.x.iter().enumerate().map(|(k, x)| x / deviation(k % D)).collect();
    let found = data.with_set(true, |set| exact(&ridge().standardize(true), set, Metric::Mae));
    let folds = Folds::new(60).metric(Metric::Mae);
    let scaled = Data { x, ..data.clone() };
    let refits = scaled.with_set(false, |set| ridge().cross_validate(set, &grid(), folds)).unwrap();
    for (found, refit) in found.candidates().iter().zip(refits.candidates()) {
        assert_near(found.mean, refit.mean, 1e-7);
        assert_near(found.standard_error, refit.standard_error, 1e-7);
    }
}

#[test]
fn a_metric_is_of_all_rows_together() {
    let data = Data::new(0);
    let of = |metric| data.with_set(false, |set| exact(&ridge(), set, metric)).best().clone();
    let (squares, root, share) = (of(Metric::Deviance), of(Metric::Rmse), of(Metric::R2));
    let mean = data.y.iter().sum::<f64>() / 60.0;
    let variance = data.y.iter().map(|y| (y - mean).powi(2)).sum::<f64>() / 60.0;
    assert_near(root.mean, squares.mean.sqrt(), 1e-12);
    assert_near(root.standard_error, squares.standard_error / (2.0 * root.mean), 1e-12);
    assert_near(share.mean, 1.0 - squares.mean / variance, 1e-12);
    assert_near(share.standard_error, squares.standard_error / variance, 1e-12);
}

fn mean_error(matrix: &impl Rows, y: &[f64], estimator: &Estimator, l2: f64) -> f64 {
    let (set, grid) = (TrainingSet::new(matrix, y).unwrap(), Grid::l2().values(vec![l2]));
    estimator.cross_validate(&set, &grid, Folds::leave_one_out()).unwrap().best().mean
}

#[test]
fn nearly_equal_columns_keep_their_digits() {
    // With a penalty that vanishes, predictions depend only on the span of the columns.
    let mut random = Random::new(5);
    let plain = Vec::from_iter((0..80).map(|_| (200.0 * random.unit()).floor()));
    let y = Vec::from_iter(plain.chunks(2).map(|row| row[0] - row[1] + 10.0 * random.unit()));
    let close = plain.chunks(2).flat_map(|row| [row[0], row[0] + row[1] / (1 << 28) as f64]);
    let close = Vec::from_iter(close);
    let [expected, found] = [&plain, &close]
        .map(|x| mean_error(&DenseView::new(40, 2, x).unwrap(), &y, &ridge(), 1e-30));
    assert_near(found, expected, 1e-5 * expected);
}

#[test]
fn anything_but_a_ridge_is_refused() {
    let data = Data::new(0);
    let refusal = |data: &Data, estimator: Estimator, grid: Grid| {
        let folds = Folds::leave_one_out();
        data.with_set(false, |set| estimator.cross_validate(set, &grid, folds)).unwrap_err()
    };
    for (estimator, grid, part) in [
        (Estimator::new(LossKind::Huber(1.0)), grid(), "the squared loss"),
        (ridge(), Grid::l1(), "no l1"),
        (ridge().l1(0.1), grid(), "no l1"),
        (ridge(), Grid::l2().values(vec![1.0, 0.0]), "every l2"),
        (ridge().bounds(0.0, 1.0), grid(), "bounds"),
        (ridge().groups(vec![0; D]), grid(), "groups"),
        (ridge().penalty_factors(vec![0.0; D]), grid(), "penalty factor"),
    ] {
        assert_mentions(refusal(&data, estimator, grid), part);
    }
    assert_mentions(refusal(&data.select(0..1), ridge(), grid()), "at least 2");
    let huge = Data { x: data.x.iter().map(|x| x * 1e200).collect(), ..data.clone() };
    assert_mentions(refusal(&huge, ridge(), grid()), "too large");
    let (matrix, groups) = (data.dense(), Vec::from_iter((0..60).map(|i| i / 2)));
    let set = TrainingSet::new(&matrix, &data.y).unwrap().with_row_groups(&groups).unwrap();
    let error = ridge().cross_validate(&set, &grid(), Folds::leave_one_out()).unwrap_err();
    assert_mentions(error, "groups of rows");
}
