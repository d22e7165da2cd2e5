//! Our side of the contest, through `vr-models` as `vr` and the Python package go.

use std::ops::ControlFlow;
use std::time::Instant;

use serde::{Deserialize, Serialize};
use vr_models::{Estimator, Fit, Folds, Grid, LossKind, TrainingSet};
use vr_solvers::{Check, ProximalGradient, Svrg};

use super::THREADS;
use super::data::Data;
use super::error::Error;
use super::job::{Job, LossName, Strength};

/// A job is cancelled after this many seconds, so that one failure cannot hold up the rest.
pub(super) const PATIENCE: f64 = 60.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Entrant {
    Auto,
    VrSgd,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Attempt<'a> {
    pub(super) data: &'a Data,
    pub(super) job: &'a Job,
    pub(super) entrant: Entrant,
    pub(super) seed: u64,
    /// The seconds after which the job is cancelled.
    pub(super) patience: f64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Answer {
    pub(super) tolerance: f64,
    pub(super) seconds: f64,
    /// F of each fit, by fold and then by penalty.
    pub(super) objectives: Vec<f64>,
    pub(super) converged: bool,
    /// Of all the fits. Cross-validation does not report them.
    pub(super) passes: Option<f64>,
    pub(super) method: String,
    /// The fold that held out each row, if there are folds.
    pub(super) fold_of_row: Vec<usize>,
    /// The checks of each fit. Cross-validation does not report them.
    pub(super) traces: Vec<Vec<Step>>,
}

/// One check, as the solver reports it. The fit server sends the fields in this order.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Step {
    pub(super) passes: f64,
    pub(super) seconds: f64,
    pub(super) objective: f64,
    pub(super) gap: Option<f64>,
}

impl Entrant {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::VrSgd => "vr-sgd",
        }
    }
}

impl<'a> Attempt<'a> {
    pub(super) fn new(data: &'a Data, job: &'a Job, entrant: Entrant) -> Self {
        Self { data, job, entrant, seed: 0, patience: PATIENCE }
    }

    /// Does the job to a duality gap of `tolerance`·F, and times everything after the loading.
    pub(super) fn run(self, tolerance: f64) -> Result<Answer, Error> {
        let start = Instant::now();
        let estimator = self.estimator_from(start).tolerance(tolerance);
        let set = self.data.training_set()?;
        let fits = match *self.job.penalties {
            _ if self.job.folds > 0 => {
                return Ok(Answer { tolerance, ..self.cross_validate(&estimator, &set, start)? });
            }
            [only] => vec![estimator.l2(only.l2).l1(only.l1).fit(&set)?],
            _ => estimator.path(&set, &self.grid())?,
        };
        let seconds = start.elapsed().as_secs_f64();
        let judge =
            |(fit, &strength): (&Fit, _)| self.data.objective(self.job.loss, strength, fit.model());
        let step = |&Check { passes, seconds, objective, gap, .. }: &Check| Step {
            passes,
            seconds,
            objective,
            gap,
        };
        let trace = |fit: &Fit| fit.reports()[0].trace().iter().map(step).collect();
        Ok(Answer {
            tolerance,
            seconds,
            objectives: fits.iter().zip(&self.job.penalties).map(judge).collect(),
            converged: fits.len() == self.job.penalties.len() && fits.iter().all(Fit::converged),
            passes: Some(fits.iter().map(Fit::passes).sum()),
            method: fits.last().map_or("", |fit| fit.reports()[0].method()).to_owned(),
            fold_of_row: Vec::new(),
            traces: fits.iter().map(trace).collect(),
        })
    }

    /// The folds' weights are not kept, so these objectives are the solver's own. The peers'
    /// answers still check them.
    fn cross_validate(
        self,
        estimator: &Estimator,
        set: &TrainingSet<'_>,
        start: Instant,
    ) -> Result<Answer, Error> {
        let scores = estimator.cross_validate(set, &self.grid(), Folds::new(self.job.folds))?;
        let seconds = start.elapsed().as_secs_f64();
        let of_fold = |fold: usize| {
            scores.candidates().iter().map(move |candidate| candidate.objectives[fold])
        };
        Ok(Answer {
            seconds,
            objectives: (0..self.job.folds).flat_map(of_fold).collect(),
            converged: scores.candidates().iter().all(|candidate| candidate.converged),
            method: "cross-validation".to_owned(),
            fold_of_row: scores.fold_of_row().iter().flatten().copied().collect(),
            ..Answer::default()
        })
    }

    /// It cancels its fits once the patience has run out.
    pub(super) fn estimator_from(self, start: Instant) -> Estimator {
        let patience = self.patience;
        self.estimator().observer(move |_| {
            if start.elapsed().as_secs_f64() < patience {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })
    }

    fn estimator(self) -> Estimator {
        let loss = match self.job.loss {
            LossName::Logistic | LossName::Multinomial => LossKind::Logistic,
            LossName::Squared => LossKind::Squared,
            LossName::Hinge => LossKind::Hinge,
            LossName::SquaredHinge => LossKind::SquaredHinge,
            LossName::Huber => LossKind::Huber(1.0),
            LossName::Poisson => LossKind::Poisson,
            LossName::Gamma => LossKind::Gamma,
            LossName::Tweedie => LossKind::Tweedie(1.5),
            LossName::Median => LossKind::Quantile(0.5),
            LossName::NinthDecile => LossKind::Quantile(0.9),
        };
        let estimator =
            Estimator::new(loss).intercept(self.job.intercept).seed(self.seed).threads(THREADS);
        match self.entrant {
            Entrant::Auto => estimator,
            Entrant::VrSgd => estimator.solver(Svrg::vr_sgd()),
        }
    }

    pub(super) fn grid(self) -> Grid {
        let Strength { l2, l1 } = self.job.penalties[0];
        Grid::elastic_net(l1 / (l1 + l2))
            .values(self.job.penalties.iter().map(|strength| strength.l1 + strength.l2).collect())
    }

    /// The seconds of one sweep for F and its gradient, which is all that a step of gradient
    /// descent costs. It is measured only where there is one score, and a largest curvature.
    pub(super) fn sweep_seconds(self) -> Result<Option<f64>, Error> {
        use LossName::{Huber, Logistic, Squared, SquaredHinge};
        if !matches!(self.job.loss, Logistic | Squared | SquaredHinge | Huber) {
            return Ok(None);
        }
        let descent = self
            .estimator()
            .solver(ProximalGradient::new().step(1.0))
            .tolerance(0.0)
            .max_passes(5.0);
        let fit = descent.fit(&self.data.training_set()?)?;
        let steps =
            fit.reports()[0].trace().windows(2).map(|pair| pair[1].seconds - pair[0].seconds);
        Ok(Some(crate::median(steps)))
    }
}

impl Answer {
    /// The largest (F − F*)/F* of any fit.
    pub(super) fn error(&self, optima: &[f64]) -> f64 {
        let error = |(fit, least)| {
            self.objectives.get(fit).map_or(f64::INFINITY, |found: &f64| found / least - 1.0)
        };
        optima.iter().enumerate().map(error).max_by(f64::total_cmp).unwrap_or(f64::NAN)
    }
}
