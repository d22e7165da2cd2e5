//! Fitting each fold's path, and scoring it on the rows that were held out.

use vr_solvers::Report;
use vr_solvers::state::Part;

use crate::datafit::Datafit;
use crate::error::{Error, Result};
use crate::path::{walk, was_cancelled};
use crate::scoring::{Answers, Truth};
use crate::training::{Place, Point, Problems, Purpose, Response, Task, in_parallel};
use crate::{Grid, LossKind, Metric, Multiclass, Predictions, Strength};

/// A fold's default tolerance under an L1 term alone. Its gap is about the square root of its error,
/// so this leaves the score far more digits than the choice of rows does.
const FOLD_TOLERANCE: f64 = 1e-3;

/// One fold at one strength.
pub(crate) struct Trial {
    pub(crate) score: f64,
    pub(crate) objective: f64,
    pub(crate) converged: bool,
}

/// The strengths, and each fold's trial of each.
pub(crate) fn fit_folds(
    task: &Task<'_>,
    grid: &Grid,
    (fold_of_row, n_folds): (&[Option<usize>], usize),
    metric: Metric,
) -> Result<(Vec<Strength>, Vec<Vec<Trial>>)> {
    let (estimator, purpose) = (task.estimator, grid.purpose(task.estimator));
    let shares_rows = !task.set.has_gaps();
    let folds = shares_rows.then_some((fold_of_row, n_folds));
    task.with_problems(Purpose { folds, ..purpose }, |problems| {
        let strengths = {
            let whole = problems.stage(task.set.sample_weights, Part::All)?;
            grid.strengths(&whole, &whole.null_model(Place::default(), estimator.threads)?)?
        };
        let trials = in_parallel(n_folds, estimator.threads, |number, threads| {
            let fold = Fold::new(task, fold_of_row, number);
            // A mean of all rows would tell the fit about the held-out ones.
            let Some(refilled) = task.set.refilled(&fold.training_weights)? else {
                return fold.trials(problems, &strengths, metric, threads);
            };
            Task::new(estimator, &refilled)?
                .with_problems(purpose, |own| fold.trials(own, &strengths, metric, threads))
        })?;
        Ok((strengths, trials))
    })
}

struct Fold {
    number: usize,
    held_out: Vec<usize>,
    training_weights: Vec<f64>,
    test_weights: Vec<f64>,
}

type Scorer<'a> = Box<dyn Fn(&Point) -> Result<f64> + 'a>;

impl Fold {
    fn new(task: &Task<'_>, fold_of_row: &[Option<usize>], number: usize) -> Self {
        let n_rows = fold_of_row.len();
        let held_out = Vec::from_iter((0..n_rows).filter(|&row| fold_of_row[row] == Some(number)));
        let mut training_weights = task.set.sample_weights.map_or(vec![1.0; n_rows], <[_]>::to_vec);
        let mut test_weights = vec![0.0; n_rows];
        held_out
            .iter()
            .for_each(|&row| test_weights[row] = std::mem::take(&mut training_weights[row]));
        Self { number, held_out, training_weights, test_weights }
    }

    fn trials(
        &self,
        problems: &Problems<'_>,
        strengths: &[Strength],
        metric: Metric,
        threads: usize,
    ) -> Result<Vec<Trial>> {
        let score = match from_mean_loss(problems.task, metric) {
            Some(convert) => {
                let rows = problems.state(0, Some(&self.test_weights), Part::Only(self.number))?;
                Box::new(move |point: &Point| {
                    Ok(convert(rows.mean_loss((&point.weights, &point.intercepts))?))
                })
            }
            None => self.scorer(problems.task, metric),
        };
        let stage = problems.stage(Some(&self.training_weights), Part::Without(self.number))?;
        let place = Place { fold: Some(self.number), ..Place::default() };
        let null = stage.null_model(place, threads)?;
        let is_loose = problems.task.is_auto()
            && matches!(problems.task.datafit, Datafit::Smooth(_))
            && strengths.iter().all(|strength| strength.l1 > 0.0 && strength.l2 == 0.0);
        let place = Place { tolerance: is_loose.then_some(FOLD_TOLERANCE), ..place };
        walk(&stage, null, strengths, place, threads, |point, _, reports| {
            if was_cancelled(&reports) {
                return Err(Error::Cancelled);
            }
            Ok(Trial {
                score: score(point)?,
                objective: reports.iter().map(Report::objective).sum(),
                converged: reports.iter().all(Report::converged),
            })
        })
    }

    fn scorer<'a>(&'a self, task: &'a Task<'_>, metric: Metric) -> Scorer<'a> {
        let rows = &self.held_out;
        let pick = |all: &[f64]| rows.iter().map(|&row| all[row]).collect();
        let answers = match &task.response {
            Response::Values(..) => Answers::Values(
                (0..task.rule.n_scores()).map(|k| pick(&task.response.targets(k))).collect(),
            ),
            classes => Answers::Classes(rows.iter().map(|&row| Some(classes.class(row))).collect()),
        };
        let (datafit, power) = (task.datafit.clone(), task.power());
        let truth = Truth { answers, weights: task.set.sample_weights.map(pick), datafit, power };
        let offsets = task.set.offsets.as_deref().map(pick);
        Box::new(move |point| {
            let (scores, offsets) = (task.scores(point, rows), offsets.clone());
            Predictions { rule: &task.rule, scores, offsets }.measure(metric, &truth)
        })
    }
}

/// The metric as a function of the mean loss, if it is one. The solver has quick ways to that.
fn from_mean_loss(task: &Task<'_>, metric: Metric) -> Option<fn(f64) -> f64> {
    let is_named = task.estimator.custom_loss.is_none();
    (task.rule.n_scores() == 1 || task.rule.multiclass == Some(Multiclass::Multinomial))
        .then_some(())?;
    match metric {
        Metric::LogLoss | Metric::Pinball if is_named => Some(|loss| loss),
        Metric::Deviance => Some(|loss| 2.0 * loss),
        Metric::Mse if is_named && task.estimator.loss == LossKind::Squared => {
            Some(|loss| 2.0 * loss)
        }
        Metric::Rmse if is_named && task.estimator.loss == LossKind::Squared => {
            Some(|loss| (2.0 * loss).sqrt())
        }
        _ => None,
    }
}
