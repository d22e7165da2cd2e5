//! What every contender is asked to do.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum LossName {
    Logistic,
    Squared,
    Hinge,
    SquaredHinge,
    /// With a threshold of 1.
    Huber,
    Multinomial,
    Poisson,
    Gamma,
    /// With a power of 1.5.
    Tweedie,
    /// The pinball loss at a half.
    Median,
    /// The pinball loss at 0.9.
    NinthDecile,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Strength {
    pub(super) l2: f64,
    pub(super) l1: f64,
}

/// The kinds of whole job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Kind {
    /// What `cv.glmnet` does: a Lasso path on standardised columns, and a fit on all the rows.
    CrossValidation,
    Quantile,
    FixedEffects,
}

/// One fit for each penalty: on all the rows or, with folds, without each fold in turn.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Job {
    pub(super) loss: LossName,
    pub(super) intercept: bool,
    pub(super) penalties: Vec<Strength>,
    /// How many, or 0.
    pub(super) folds: usize,
    /// For the peers: the folds that our side dealt.
    pub(super) fold_of_row: Vec<usize>,
    /// Set for a whole job, which is done at default settings.
    pub(super) kind: Option<Kind>,
}

impl LossName {
    pub(super) fn words(self) -> &'static str {
        match self {
            Self::Logistic => "logistic",
            Self::Squared => "squared",
            Self::Hinge => "hinge",
            Self::SquaredHinge => "squared hinge",
            Self::Huber => "Huber",
            Self::Multinomial => "multinomial",
            Self::Poisson => "Poisson",
            Self::Gamma => "Gamma",
            Self::Tweedie => "Tweedie",
            Self::Median => "median",
            Self::NinthDecile => "ninth decile",
        }
    }

    pub(super) fn value(self, scores: &[f64], y: f64) -> f64 {
        let z = scores[0];
        match self {
            Self::Logistic => (-y * z).max(0.0) + (-z.abs()).exp().ln_1p(),
            Self::Squared => (z - y).powi(2) / 2.0,
            Self::Hinge => (1.0 - y * z).max(0.0),
            Self::SquaredHinge => (1.0 - y * z).max(0.0).powi(2),
            Self::Huber if (z - y).abs() < 1.0 => (z - y).powi(2) / 2.0,
            Self::Huber => (z - y).abs() - 0.5,
            Self::Poisson if y == 0.0 => z.exp(),
            Self::Poisson => y * (y.ln() - z) - y + z.exp(),
            Self::Gamma => z - y.ln() + y * (-z).exp() - 1.0,
            Self::Tweedie => 2.0 * (y.sqrt() - (z / 2.0).exp()).powi(2) / (z / 2.0).exp(),
            Self::Median => (z - y).abs() / 2.0,
            Self::NinthDecile => (0.9 * (y - z)).max(0.1 * (z - y)),
            Self::Multinomial => {
                let top = scores.iter().copied().fold(z, f64::max);
                top + scores.iter().map(|z| (z - top).exp()).sum::<f64>().ln() - scores[y as usize]
            }
        }
    }
}
