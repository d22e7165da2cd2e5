//! Folds and groups that users bring.

use vr_models::{CrossValidation, Error, Estimator, Folds, Grid, LossKind, Metric, TrainingSet};

use crate::support::{Data, assert_mentions, assert_near};

fn validate(
    data: &Data,
    loss: LossKind,
    groups: &[usize],
    folds: Folds,
) -> Result<CrossValidation, Error> {
    let matrix = data.dense();
    let set = TrainingSet::new(&matrix, &data.y)?.with_row_groups(groups)?;
    let set = data.offsets.as_deref().into_iter().try_fold(set, TrainingSet::with_offsets)?;
    Estimator::new(loss).tolerance(1e-12).cross_validate(&set, &Grid::l2().values(vec![0.1]), folds)
}

#[test]
fn given_folds_score_as_separate_fits_with_their_offsets() {
    let data = Data::for_loss(LossKind::Poisson).with_offsets();
    let numbers = Vec::from_iter((0..60).map(|i| [70, 3, 12][i / 25]));
    for metric in [Metric::Deviance, Metric::DevianceExplained, Metric::Rmse] {
        let found =
            validate(&data, LossKind::Poisson, &numbers, Folds::given().metric(metric)).unwrap();
        assert_eq!(found.best().scores.len(), 3);
        for (number, &score) in [3, 12, 70].into_iter().zip(&found.best().scores) {
            let part =
                |is_held| data.select((0..60).filter(|&i| (numbers[i] == number) == is_held));
            let fit = part(false).fit(&Estimator::new(LossKind::Poisson).l2(0.1).tolerance(1e-12));
            let held = part(true);
            let predictions = fit.model().predict(&held.dense()).unwrap();
            let predictions = predictions.with_offsets(held.offsets.as_ref().unwrap()).unwrap();
            assert_near(score, predictions.evaluate(metric, &held.y).unwrap(), 1e-4);
        }
    }
}

#[test]
fn groups_stay_together_in_folds_of_about_one_size() {
    let groups = Vec::from_iter((0..60).map(|i| if i < 20 { 99 } else { i % 10 }));
    let found = validate(&Data::new(2), LossKind::Logistic, &groups, Folds::new(3)).unwrap();
    let folds = found.fold_of_row();
    assert!((0..60).all(|i| (0..i).all(|j| groups[i] != groups[j] || folds[i] == folds[j])));
    assert!((0..3).all(|fold| folds.iter().filter(|&&found| found == Some(fold)).count() == 20));
}

#[test]
fn folds_that_cannot_work_are_refused() {
    let data = Data::new(2);
    let by_class = Vec::from_iter(data.y.iter().map(|&y| y as usize));
    let refusal =
        |groups: &[usize], folds| validate(&data, LossKind::Logistic, groups, folds).unwrap_err();
    assert_mentions(refusal(&by_class, Folds::given()), "the class 0 is in one fold");
    assert_mentions(refusal(&by_class, Folds::new(3)), "the number of groups");
    assert_mentions(refusal(&[4; 60], Folds::given()), "at least 2");
    assert_mentions(refusal(&[4; 3], Folds::given()), "3 row groups");
}

#[test]
fn rare_counts_are_dealt_over_the_folds() {
    let mut data = Data::for_loss(LossKind::Poisson);
    data.y = (0..60).map(|i| f64::from(i < 2)).collect();
    for seed in 0..10 {
        let (estimator, grid) =
            (Estimator::new(LossKind::Poisson).seed(seed), Grid::l1().points(1));
        let found = data
            .with_set(false, |set| estimator.cross_validate(set, &grid, Folds::new(2)))
            .unwrap();
        assert_ne!(found.fold_of_row()[0], found.fold_of_row()[1]);
    }
}
