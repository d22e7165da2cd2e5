//! Numbers that are added to the margins, and not fitted.

use serde::{Deserialize, Serialize};
use vr_core::TargetRange;

use crate::error::{Error, Result, require_length};

/// What a model remembers of the offsets that it was fitted with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Offset {
    /// Whether they were given as exposures, whose logarithms are the offsets.
    #[serde(rename = "exposure")]
    pub is_exposure: bool,
    /// The table's column that held them, if one did.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub column: Option<String>,
    /// Plain offsets that were added to the logarithms of the exposures.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub added: Option<Box<Offset>>,
}

impl Offset {
    pub(crate) fn new(is_exposure: bool, column: Option<&str>) -> Self {
        Self { is_exposure, column: column.map(String::from), added: None }
    }

    /// These offsets, then those that were added to them.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |part| part.added.as_deref())
    }
}

pub(crate) fn check_offsets(offsets: &[f64], n_rows: usize) -> Result<()> {
    require_length("offsets", offsets.len(), n_rows)?;
    match offsets.iter().position(|offset| !offset.is_finite()) {
        Some(row) => {
            Err(Error::Value { what: "offset", row, value: offsets[row], expected: "finite" })
        }
        None => Ok(()),
    }
}

pub(crate) fn offsets_of(exposures: &[f64], n_rows: usize, range: TargetRange) -> Result<Vec<f64>> {
    require_length("exposures", exposures.len(), n_rows)?;
    if let Some(row) = exposures.iter().position(|&exposure| !range.contains(exposure)) {
        let (value, expected) = (exposures[row], range.requirement());
        return Err(Error::Value { what: "exposure", row, value, expected });
    }
    let logarithm = |&exposure: &f64| match exposure {
        0.0 => f64::NEG_INFINITY,
        _ => vr_core::elementary::ln(exposure),
    };
    Ok(exposures.iter().map(logarithm).collect())
}
