//! What a comparison found.

use std::fmt;

use super::instance::Optimum;
use crate::racing::curve::Curve;
use crate::racing::runs::Runs;
use crate::racing::text::step_label;

/// The runs of a [`Comparison`](super::Comparison). `Display` gives a table.
#[derive(Debug)]
pub struct Results {
    pub(super) problem: String,
    pub(super) optimum: Optimum,
    pub(super) max_passes: f64,
    pub(super) entries: Vec<Entry>,
}

#[derive(Debug)]
pub(super) struct Entry {
    pub(super) name: String,
    pub(super) scored: Runs,
    /// The steps that were tried on the tuning seed: none for a method without a step.
    pub(super) trials: Vec<Runs>,
}

impl Entry {
    pub(super) fn step(&self) -> Option<f64> {
        (!self.trials.is_empty()).then_some(self.scored.step)
    }
}

/// How one method did.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Standing {
    /// The method's name.
    pub name: String,
    /// Its tuned step in units of 1/L, if it has one.
    pub step: Option<f64>,
    /// Each seed's passes to the target: infinite if it did not arrive.
    pub passes: Vec<f64>,
}

impl Results {
    /// One for each method, in the order in which they were added.
    pub fn standings(&self) -> Vec<Standing> {
        let standing = |entry: &Entry| Standing {
            name: entry.name.clone(),
            step: entry.step(),
            passes: entry.scored.curves.iter().map(|curve| curve.cost_to_target().passes).collect(),
        };
        self.entries.iter().map(standing).collect()
    }
}

impl fmt::Display for Results {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.entries.iter().map(|entry| entry.name.chars().count()).fold(6, usize::max);
        writeln!(f, "{}", self.problem)?;
        write!(f, "{:<width$}  {:<8}  passes to {:.0e}", "method", "step", self.optimum.target)?;
        for entry in &self.entries {
            let step = entry.step().map_or("-".to_owned(), step_label);
            write!(f, "\n{:<width$}  {step:<8}  ", entry.name)?;
            let passes = entry.scored.interval(|curve| curve.cost_to_target().passes);
            if passes.high.is_finite() {
                write!(f, "{:.1} ({:.1} to {:.1})", passes.median, passes.low, passes.high)?;
            } else {
                let (arrived, seeds) =
                    (entry.scored.count(Curve::arrived), entry.scored.curves.len());
                let left = entry.scored.interval(Curve::least_error).median;
                write!(f, "{arrived} of {seeds} seeds arrived; the median error is {left:.1e}")?;
            }
        }
        Ok(())
    }
}
