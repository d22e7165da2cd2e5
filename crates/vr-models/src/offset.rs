//! Numbers that are added to the margins, and not fitted.

use serde::{Deserialize, Serialize};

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

pub(crate) fn offsets_of(exposures: &[f64], n_rows: usize) -> Result<Vec<f64>> {
    let range = vr_core::TargetRange::Positive;
    require_length("exposures", exposures.len(), n_rows)?;
    if let Some(row) = exposures.iter().position(|&exposure| !range.contains(exposure)) {
        let (value, expected) = (exposures[row], range.requirement());
        return Err(Error::Value { what: "exposure", row, value, expected });
    }
    Ok(exposures.iter().map(|&exposure| vr_core::elementary::ln(exposure)).collect())
}
