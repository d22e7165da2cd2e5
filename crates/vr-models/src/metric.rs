//! The measures of how good predictions are.

use std::fmt;

/// A measure of predictions against true labels. With several targets, it is the mean over them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Metric {
    /// The share of right labels. A label that the model lacks counts as wrong.
    Accuracy,
    /// The mean of −ln(the chance given to the true class).
    LogLoss,
    /// The area under the ROC curve. With more than two classes, the mean of each class's area
    /// against the rest, over the classes that occur.
    Auc,
    /// The root of the mean squared error.
    Rmse,
    /// The mean absolute error.
    Mae,
    /// The share of the labels' variance that is explained.
    R2,
    /// The mean deviance, which is twice the mean loss.
    Deviance,
    /// The share of the deviance that is explained. The comparison is with the best constant on the
    /// same rows, which keeps their offsets.
    DevianceExplained,
    /// The mean pinball loss, at the model's quantile.
    Pinball,
    /// The mean squared error.
    Mse,
}

impl Metric {
    /// Whether a larger value is a better one.
    pub fn is_maximized(self) -> bool {
        matches!(self, Self::Accuracy | Self::Auc | Self::R2 | Self::DevianceExplained)
    }
}

impl fmt::Display for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Accuracy => "accuracy",
            Self::LogLoss => "log loss",
            Self::Auc => "AUC",
            Self::Rmse => "RMSE",
            Self::Mse => "MSE",
            Self::Mae => "MAE",
            Self::R2 => "R²",
            Self::Deviance => "deviance",
            Self::DevianceExplained => "deviance explained",
            Self::Pinball => "pinball loss",
        })
    }
}
