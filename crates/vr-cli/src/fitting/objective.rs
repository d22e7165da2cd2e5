//! The flags that say which loss to minimise.

use vr_models::{ClassWeights, Estimator, LossKind, Multiclass};

use super::name_of;
use crate::failure::Failure;
use crate::values;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Problem")]
pub(super) struct ObjectiveArgs {
    /// The loss; logistic and the hinges classify, and the others are for regression
    #[arg(long, value_enum, value_name = "NAME", default_value_t = LossName::Logistic)]
    loss: LossName,

    /// The residual beyond which the huber loss is linear [default: 1]
    #[arg(long, value_name = "X", value_parser = values::positive, allow_hyphen_values = true)]
    huber_delta: Option<f64>,

    /// The width over which smooth-hinge rounds its corner [default: 1]
    #[arg(long, value_name = "X", value_parser = values::positive, allow_hyphen_values = true)]
    hinge_width: Option<f64>,

    /// The power of the tweedie loss, from 1 (poisson) to 2 (gamma) [default: 1.5]
    #[arg(long, value_name = "P", value_parser = values::tweedie_power, allow_hyphen_values = true)]
    tweedie_power: Option<f64>,

    /// The quantile that the quantile loss fits [default: 0.5]
    #[arg(long, value_name = "Q", value_parser = values::proper_fraction, allow_hyphen_values = true)]
    quantile: Option<f64>,

    /// The residual that the epsilon-insensitive losses ignore [default: 0.1]
    #[arg(long, value_name = "E", value_parser = values::non_negative, allow_hyphen_values = true)]
    epsilon: Option<f64>,

    /// How to fit more than two classes [default: multinomial if logistic, else one-vs-rest]
    #[arg(long, value_enum, value_name = "SCHEME")]
    multiclass: Option<Scheme>,

    /// Fix the intercept at 0
    #[arg(long)]
    no_intercept: bool,

    /// Scale each row to unit length, in prediction too
    #[arg(long)]
    pub(super) normalize_rows: bool,

    /// Apply the penalty to columns of unit variance; the weights stay in the data's units
    #[arg(long)]
    standardize: bool,

    /// `balanced`, or LABEL=WEIGHT,... where other labels weigh 1
    #[arg(long, value_name = "SPEC", value_parser = class_weights, allow_hyphen_values = true)]
    class_weight: Option<ClassWeights>,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum LossName {
    Logistic,
    Squared,
    SquaredHinge,
    SmoothHinge,
    Hinge,
    Huber,
    Poisson,
    Gamma,
    Tweedie,
    Quantile,
    EpsilonInsensitive,
    SquaredEpsilonInsensitive,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Scheme {
    Multinomial,
    #[value(alias = "ovr")]
    OneVsRest,
}

/// A label may hold commas and equals signs: a pair ends at the first `=NUMBER` before a comma.
fn class_weights(spec: &str) -> Result<ClassWeights, String> {
    if spec == "balanced" {
        return Ok(ClassWeights::Balanced);
    }
    let (mut pairs, mut pending) = (Vec::new(), String::new());
    for piece in spec.split(',') {
        pending += piece;
        match pending.rsplit_once('=').filter(|(_, weight)| weight.trim().parse::<f64>().is_ok()) {
            Some((label, weight)) => {
                pairs.push((label.trim().to_owned(), values::non_negative(weight)?));
                pending.clear();
            }
            None => pending.push(','),
        }
    }
    if !pending.is_empty() {
        return Err("it must be `balanced`, or pairs such as -1=1,1=2.5".to_owned());
    }
    Ok(ClassWeights::ByLabel(pairs))
}

impl ObjectiveArgs {
    pub(super) fn estimator(&self) -> Result<Estimator, Failure> {
        let loss = self.loss()?;
        let mut estimator =
            Estimator::new(loss).intercept(!self.no_intercept).standardize(self.standardize);
        if let Some(scheme) = self.multiclass {
            estimator = estimator.multiclass(match scheme {
                Scheme::Multinomial => Multiclass::Multinomial,
                Scheme::OneVsRest => Multiclass::OneVsRest,
            });
        }
        if let Some(weights) = &self.class_weight {
            estimator = estimator.class_weights(weights.clone());
        }
        Ok(estimator)
    }

    /// Whether a flag gives δ or ε.
    pub(super) fn has_threshold(&self) -> bool {
        self.huber_delta.or(self.epsilon).is_some()
    }

    pub(super) fn loss(&self) -> Result<LossKind, Failure> {
        let epsilon = self.epsilon.unwrap_or(0.1);
        let loss = match self.loss {
            LossName::Logistic => LossKind::Logistic,
            LossName::Squared => LossKind::Squared,
            LossName::SquaredHinge => LossKind::SquaredHinge,
            LossName::SmoothHinge => LossKind::SmoothHinge(self.hinge_width.unwrap_or(1.0)),
            LossName::Hinge => LossKind::Hinge,
            LossName::Huber => LossKind::Huber(self.huber_delta.unwrap_or(1.0)),
            LossName::Poisson => LossKind::Poisson,
            LossName::Gamma => LossKind::Gamma,
            LossName::Tweedie => LossKind::Tweedie(self.tweedie_power.unwrap_or(1.5)),
            LossName::Quantile => LossKind::Quantile(self.quantile.unwrap_or(0.5)),
            LossName::EpsilonInsensitive => LossKind::EpsilonInsensitive(epsilon),
            LossName::SquaredEpsilonInsensitive => LossKind::SquaredEpsilonInsensitive(epsilon),
        };
        let has_tube =
            matches!(self.loss, LossName::EpsilonInsensitive | LossName::SquaredEpsilonInsensitive);
        let (flag, suitable) = if self.huber_delta.is_some() && self.loss != LossName::Huber {
            ("--huber-delta", LossName::Huber)
        } else if self.hinge_width.is_some() && self.loss != LossName::SmoothHinge {
            ("--hinge-width", LossName::SmoothHinge)
        } else if self.tweedie_power.is_some() && self.loss != LossName::Tweedie {
            ("--tweedie-power", LossName::Tweedie)
        } else if self.quantile.is_some() && self.loss != LossName::Quantile {
            ("--quantile", LossName::Quantile)
        } else if self.epsilon.is_some() && !has_tube {
            ("--epsilon", LossName::EpsilonInsensitive)
        } else if self.class_weight.is_some() && !loss.is_classifier() {
            ("--class-weight", LossName::Logistic)
        } else if self.multiclass.is_some() && !loss.is_classifier() {
            ("--multiclass", LossName::Logistic)
        } else {
            return Ok(loss);
        };
        Err(Failure::input(format!("{flag} does not apply to --loss {loss}"))
            .hint(format!("it works with --loss {}", name_of(&suitable))))
    }
}
