//! The flags that shape the penalty.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use vr_data::Schema;
use vr_models::Estimator;

use super::column_file;
use crate::failure::Failure;
use crate::{text, values};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Penalty")]
pub(super) struct PenaltyArgs {
    /// The strength of ‖w‖²/2 [default: 1/n, adjusted to the labels' unit, if no other penalty is
    /// given; else 0]
    #[arg(long, value_name = "X", value_parser = values::non_negative, allow_hyphen_values = true)]
    pub(super) l2: Option<f64>,

    /// The strength of ‖w‖₁, or of the norms of --groups [default: 0]
    #[arg(long, value_name = "X", value_parser = values::non_negative, allow_hyphen_values = true)]
    pub(super) l1: Option<f64>,

    /// Group lasso. A group's name a line, for each column in turn; or lines of COLUMN=GROUP
    #[arg(long, value_name = "FILE")]
    groups: Option<PathBuf>,

    /// Keep or drop each column for all classes or targets at once: its weights are one L1 group
    #[arg(long)]
    pub(super) group_classes: bool,

    /// What multiplies each column's penalty, 0 allowed. A number a line, or lines of COLUMN=NUMBER
    #[arg(long, value_name = "FILE")]
    penalty_factors: Option<PathBuf>,

    /// The same as --lower 0
    #[arg(long, conflicts_with = "lower")]
    non_negative: bool,

    /// The least that any weight may be
    #[arg(long, value_name = "X", value_parser = values::bound, allow_hyphen_values = true)]
    lower: Option<f64>,

    /// The most that any weight may be
    #[arg(long, value_name = "X", value_parser = values::bound, allow_hyphen_values = true)]
    upper: Option<f64>,

    /// A lower bound for each column, written like --penalty-factors
    #[arg(long, value_name = "FILE")]
    lower_bounds: Option<PathBuf>,

    /// An upper bound for each column, written like --penalty-factors
    #[arg(long, value_name = "FILE")]
    upper_bounds: Option<PathBuf>,
}

impl PenaltyArgs {
    pub(super) fn inputs(&self) -> Vec<&Path> {
        let files = [&self.groups, &self.penalty_factors, &self.lower_bounds, &self.upper_bounds];
        files.into_iter().filter_map(Option::as_deref).collect()
    }

    fn bounds(&self) -> (f64, f64) {
        let lower = self.lower.or(self.non_negative.then_some(0.0));
        (lower.unwrap_or(f64::NEG_INFINITY), self.upper.unwrap_or(f64::INFINITY))
    }

    pub(super) fn apply(&self, estimator: Estimator) -> Estimator {
        let estimator = self.l1.into_iter().fold(estimator, Estimator::l1);
        let estimator = estimator.group_classes(self.group_classes);
        let (lower, upper) = self.bounds();
        self.l2.into_iter().fold(estimator, Estimator::l2).bounds(lower, upper)
    }

    /// The settings that need the data's columns.
    pub(super) fn apply_files(
        &self,
        mut estimator: Estimator,
        schema: &Schema,
    ) -> Result<Estimator, Failure> {
        let numbers = |path: Option<&Path>, parse: fn(&str) -> Result<f64, String>, usual| {
            let Some(path) = path else { return Ok(vec![usual; schema.n_cols()]) };
            let given = column_file::read(path, schema, parse)?;
            Ok::<_, Failure>(given.into_iter().map(|value| value.unwrap_or(usual)).collect())
        };
        if let Some(path) = &self.groups {
            estimator = estimator.groups(read_groups(path, schema)?);
        }
        if let Some(path) = &self.penalty_factors {
            estimator = estimator.penalty_factors(numbers(Some(path), values::non_negative, 1.0)?);
        }
        if self.lower_bounds.is_some() || self.upper_bounds.is_some() {
            let lower = numbers(self.lower_bounds.as_deref(), values::bound, self.bounds().0)?;
            let upper = numbers(self.upper_bounds.as_deref(), values::bound, self.bounds().1)?;
            let bounds: Vec<_> = lower.into_iter().zip(upper).collect();
            if let Some(j) = bounds.iter().position(|(lower, upper)| lower > upper) {
                let name = text::column_namer(schema)(j);
                return Err(Failure::input(format!(
                    "the lower bound of the column {name:?} is above its upper bound"
                )));
            }
            estimator = estimator.column_bounds(bounds);
        }
        Ok(estimator)
    }
}

/// Numbers each group by its first column. A column that is not listed is a group of its own.
fn read_groups(path: &Path, schema: &Schema) -> Result<Vec<usize>, Failure> {
    let names = column_file::read(path, schema, |name| Ok(name.to_owned()))?;
    let mut first_columns = HashMap::new();
    let number = |(j, name): (usize, Option<String>)| {
        name.map_or(j, |name| *first_columns.entry(name).or_insert(j))
    };
    Ok(names.into_iter().enumerate().map(number).collect())
}
