//! Our side of a whole job.

use std::time::Instant;

use serde::{Deserialize, Serialize};
use vr_models::{CrossValidation, Folds, Metric};
use vr_solvers::Stop;

use super::Finish;
use crate::contest::error::Error;
use crate::contest::job::Kind;
use crate::contest::ours::Attempt;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(in crate::contest) struct Ours {
    pub(super) finish: Finish,
    /// Whether the patience ran out. The seconds are then only a bound.
    pub(super) was_cancelled: bool,
    /// Whether the last fit has a proof, and every fold's converged.
    pub(super) is_proved: bool,
    /// Of the last fit.
    pub(super) method: String,
}

impl Ours {
    /// Times the cross-validation, if the job has folds, and the fit on all the rows.
    pub(in crate::contest) fn run(attempt: Attempt<'_>) -> Result<Self, Error> {
        let Attempt { data, job, .. } = attempt;
        let start = Instant::now();
        let cancelled = || {
            let finish = Finish { seconds: start.elapsed().as_secs_f64(), ..Finish::default() };
            Ok(Self { finish, was_cancelled: true, ..Self::default() })
        };
        let estimator =
            attempt.estimator_from(start).standardize(job.kind == Some(Kind::CrossValidation));
        let (mut set, mut scores) = (data.training_set()?, None);
        if job.folds > 0 {
            set = set.with_row_groups(&job.fold_of_row)?;
            scores = match estimator.cross_validate(&set, &attempt.grid(), Folds::given()) {
                Err(vr_models::Error::Cancelled) => return cancelled(),
                scores => Some(scores?),
            };
        }
        let penalty = scores.as_ref().map(|scores| scores.best().strength.l1);
        let fit = estimator.l1(penalty.unwrap_or(job.penalties[0].l1)).fit(&set)?;
        let seconds = start.elapsed().as_secs_f64();
        if fit.reports().iter().any(|report| report.stop() == Stop::Cancelled) {
            return cancelled();
        }
        let score = match &scores {
            Some(scores) => best_deviance(scores),
            None => data.objective(job.loss, job.penalties[0], fit.model()),
        };
        let mut candidates = scores.iter().flat_map(CrossValidation::candidates);
        Ok(Self {
            finish: Finish { seconds, score: Some(score), penalty },
            was_cancelled: false,
            is_proved: fit.is_proved() && candidates.all(|candidate| candidate.converged),
            method: fit.reports()[0].method().to_owned(),
        })
    }
}

/// The best candidate's score as glmnet gives it: the mean deviance of all held-out rows.
fn best_deviance(scores: &CrossValidation) -> f64 {
    let of_fold = |&fold: &usize| match (scores.metric(), scores.best().scores[fold]) {
        (Metric::Rmse, root) => root * root,
        (Metric::LogLoss, half) => 2.0 * half,
        (_, deviance) => deviance,
    };
    let folds = scores.fold_of_row();
    folds.iter().flatten().map(of_fold).sum::<f64>() / folds.len() as f64
}

#[cfg(test)]
mod tests {
    use vr_data::Synthetic;

    use super::*;
    use crate::contest::catalogue::WHOLE_JOBS;
    use crate::contest::data::Data;
    use crate::contest::job::{Job, Strength};
    use crate::contest::ours::Entrant;

    #[test]
    fn the_score_is_the_mean_over_the_rows_of_uneven_folds() {
        let matrix = Synthetic::dense(3, 2).generate().unwrap().into_parts().0;
        let data = Data::new(matrix, vec![1.0, 2.0, 6.0]).unwrap();
        let penalties = vec![Strength { l2: 0.0, l1: 1e3 }];
        let job = Job { penalties, folds: 2, fold_of_row: vec![0, 1, 0], ..WHOLE_JOBS[1].job() };
        let ours = Ours::run(Attempt::new(&data, &job, Entrant::Auto)).unwrap();
        // Under so strong a penalty the folds predict the others' means, 2 and 3.5.
        assert!((ours.finish.score.unwrap() - (1.0 + 2.25 + 16.0) / 3.0).abs() < 1e-9);
        assert!(ours.is_proved);
    }
}
