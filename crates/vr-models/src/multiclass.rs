//! The schemes for more than two classes.

use serde::{Deserialize, Serialize};

/// How to fit more than two classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Multiclass {
    /// One softmax problem over all classes. It needs the logistic loss.
    Multinomial,
    /// A binary problem for each class, in parallel.
    OneVsRest,
}
