//! The French motor policies. Each recipe takes the paths of `freMTPL2freq` and `freMTPL2sev`.

use std::collections::HashMap;
use std::path::PathBuf;

use vr_data::{Dataset, ReadOptions};

use super::data::Data;
use super::error::Error;

/// Each policy's number of claims with its exposure, and its id.
fn policies(files: &[PathBuf]) -> Result<(Data, Vec<f64>), Error> {
    let options = ReadOptions::new().label_column("ClaimNb");
    let table = options.carry_column("IDpol").carry_column("Exposure").open(&files[0])?;
    let (ids, exposures) = (carried(&table, 0)?, carried(&table, 1)?);
    Ok((Data::of(table)?.with_exposures(Some(exposures)), ids))
}

fn carried(table: &Dataset, column: usize) -> Result<Vec<f64>, Error> {
    let numbers = table.carried()[column].numbers()?.into_iter().collect::<Option<_>>();
    numbers.ok_or_else(|| Error::Measurement("a policy lacks its id or its exposure".into()))
}

pub(super) fn claim_counts(files: &[PathBuf]) -> Result<Data, Error> {
    Ok(policies(files)?.0)
}

/// The sum of each policy's claims.
pub(super) fn claim_amounts(files: &[PathBuf]) -> Result<Data, Error> {
    let claims = Data::of(ReadOptions::new().label_column("ClaimAmount").open(&files[1])?)?;
    let mut totals = HashMap::new();
    for (row, amount) in claims.targets().iter().enumerate() {
        let add = |_, id: f64| *totals.entry(id.to_bits()).or_insert(0.0) += amount;
        claims.matrix().for_each_nonzero(row, add);
    }
    let (counts, ids) = policies(files)?;
    let amounts = ids.iter().map(|id| totals.get(&id.to_bits()).copied().unwrap_or(0.0)).collect();
    let exposures = counts.exposures().map(<[f64]>::to_vec);
    Ok(Data::new(counts.into_parts().0, amounts)?.with_exposures(exposures))
}

/// The amounts above 0, without exposures.
pub(super) fn positive_amounts(files: &[PathBuf]) -> Result<Data, Error> {
    first_positive_amounts(files, usize::MAX)
}

pub(super) fn first_positive_amounts(files: &[PathBuf], count: usize) -> Result<Data, Error> {
    let all = claim_amounts(files)?.with_exposures(None);
    let rows = (0..all.targets().len()).filter(|&row| all.targets()[row] > 0.0);
    all.pick(&Vec::from_iter(rows.take(count)))
}
