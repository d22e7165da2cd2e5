//! The flags that lay out a path.

use vr_models::{Grid, Strength};
use vr_plot::Axis;

use super::FitArgs;
use crate::failure::Failure;
use crate::values;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Grid")]
pub(crate) struct GridArgs {
    /// The strength that varies; the other may be fixed by its flag [default: l1, unless fixed]
    #[arg(long, value_enum, value_name = "TERM")]
    grid: Option<Term>,

    /// Vary both, as glmnet does: l1 = R·λ and l2 = (1 − R)·λ
    #[arg(long, value_name = "R", value_parser = values::fraction, allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["grid", "l1", "l2"])]
    l1_ratio: Option<f64>,

    /// The number of strengths, evenly spaced in the logarithm
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = clap::value_parser!(u16).range(1..=10_000))]
    points: u16,

    /// The last strength over the first [default: 1e-3 for l1, at most 1e-6 for l2]
    #[arg(long, value_name = "R", value_parser = values::proper_fraction, allow_hyphen_values = true)]
    min_ratio: Option<f64>,

    /// Exactly these strengths
    #[arg(long, value_name = "X,...", value_delimiter = ',', value_parser = values::non_negative)]
    #[arg(conflicts_with_all = ["points", "min_ratio"])]
    values: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum Term {
    L1,
    L2,
}

/// A grid, and how to show it.
pub(crate) struct Sweep {
    pub(crate) grid: Grid,
    pub(crate) len: usize,
    varies_l1: bool,
}

impl GridArgs {
    /// `needs_ridge` makes `l2` the strength that varies by default.
    pub(crate) fn resolve(&self, fit: &FitArgs, needs_ridge: bool) -> Result<Sweep, Failure> {
        let is_fixed = |strength: Option<f64>| strength.is_some_and(|value| value > 0.0);
        let varies_l2 = needs_ridge || fit.penalty.l1.is_some();
        let term = self.grid.unwrap_or(if varies_l2 { Term::L2 } else { Term::L1 });
        let (name, strength, l1_ratio) = match term {
            Term::L1 => ("l1", fit.penalty.l1, 1.0),
            Term::L2 => ("l2", fit.penalty.l2, 0.0),
        };
        if is_fixed(strength) {
            return Err(Failure::input(format!(
                "--{name} fixes the strength that the grid varies"
            ))
            .hint("list its values with --values, or vary the other with --grid"));
        }
        let l1_ratio = self.l1_ratio.unwrap_or(l1_ratio);
        let (mut grid, mut len) = (Grid::elastic_net(l1_ratio), usize::from(self.points));
        grid = self.min_ratio.into_iter().fold(grid.points(len), Grid::min_ratio);
        if !self.values.is_empty() {
            (grid, len) = (grid.values(self.values.clone()), self.values.len());
        }
        Ok(Sweep { grid, len, varies_l1: l1_ratio > 0.0 })
    }
}

impl Sweep {
    pub(crate) fn varied(&self, strength: Strength) -> f64 {
        if self.varies_l1 { strength.l1 } else { strength.l2 }
    }

    pub(crate) fn axis(&self) -> Axis {
        Axis::log(if self.varies_l1 { "l1" } else { "l2" }).reversed()
    }
}
