//! Races methods on one problem, each at its own best step and on several seeds.
//!
//! ```no_run
//! use vr_bench::compare::Comparison;
//! use vr_solvers::{Sampling, Svrg};
//!
//! let results = Comparison::open("a9a")?
//!     .l2(1e-5)
//!     .named("vr-sgd")?
//!     .method("reshuffled", |step| Svrg::vr_sgd().sampling(Sampling::Shuffled).step(step))
//!     .run(|news| eprintln!("{news}"))?;
//! results.write("comparison")?;
//! println!("{results}");
//! # Ok::<(), vr_bench::compare::Error>(())
//! ```

mod entrant;
mod error;
mod files;
mod instance;
mod page;
mod results;

use std::fmt;
use std::path::Path;

use vr_data::Dataset;
use vr_solvers::{MultinomialSolver, Solver};

use self::entrant::Entrant;
pub use self::error::Error;
use self::instance::{Instance, Objective};
pub use self::results::{Results, Standing};
use crate::racing::tuning::SEEDS;

/// The budget of a run, unless a user sets one.
const PASSES: f64 = 100.0;

/// A problem and the methods to race on it.
///
/// It starts with the logistic loss, no intercept, five seeds and a budget of 100 passes. `l2` is
/// 1/n until it or `l1` is set.
#[must_use]
pub struct Comparison<'a> {
    name: String,
    data: Dataset,
    objective: Objective,
    seeds: usize,
    max_passes: f64,
    entrants: Vec<Entrant<'a>>,
}

impl<'a> Comparison<'a> {
    /// A comparison on `data`, which the page calls `name`.
    pub fn new(name: impl Into<String>, data: Dataset) -> Self {
        Self {
            name: name.into(),
            objective: Objective::new(),
            data,
            seeds: SEEDS,
            max_passes: PASSES,
            entrants: Vec::new(),
        }
    }

    /// A comparison on a file in any format that `vr-data` reads.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        // The page may be published, so it names no folder.
        let name = path.file_name().unwrap_or_default().display().to_string();
        Ok(Self::new(name, vr_data::read(path)?))
    }

    /// The loss, by the name that `vr` gives it. It must be smooth.
    pub fn loss(mut self, name: impl Into<String>) -> Self {
        self.objective.loss = name.into();
        self
    }

    /// The strength of ‖w‖₁.
    pub fn l1(mut self, l1: f64) -> Self {
        self.objective.l1 = l1;
        self
    }

    /// The strength of ‖w‖²/2.
    pub fn l2(mut self, l2: f64) -> Self {
        self.objective.l2 = Some(l2);
        self
    }

    /// Whether to fit an intercept.
    pub fn intercept(mut self, intercept: bool) -> Self {
        self.objective.intercept = intercept;
        self
    }

    /// Scales each row to unit length, as the paper does.
    pub fn unit_rows(mut self) -> Self {
        self.data.normalize_rows();
        self.objective.unit_rows = true;
        self
    }

    /// How many seeds are scored. One more tunes the steps.
    pub fn seeds(self, seeds: usize) -> Self {
        Self { seeds, ..self }
    }

    /// The budget of each run.
    pub fn max_passes(self, max_passes: f64) -> Self {
        Self { max_passes, ..self }
    }

    /// Adds one of the solvers that `vr` names, `vr-sgd++` or `katyusha-momentum`.
    pub fn named(mut self, name: &str) -> Result<Self, Error> {
        self.entrants.push(Entrant::named(name)?);
        Ok(self)
    }

    /// Adds a method of your own. `at_step` gives its solver for a step, in units of 1/L.
    pub fn method<S: Solver + MultinomialSolver>(
        mut self,
        name: impl Into<String>,
        at_step: impl Fn(f64) -> S + 'a,
    ) -> Self {
        self.entrants.push(Entrant::outside(name.into(), at_step));
        self
    }

    /// Finds the optimum, tunes each method's step on one seed, and scores it on the others.
    pub fn run(&self, mut progress: impl FnMut(&str)) -> Result<Results, Error> {
        self.validate()?;
        let instance = Instance::new(&self.name, &self.data, &self.objective)?;
        let optimum = instance.optimum()?;
        progress(&format!("F* = {}", optimum.value));
        let mut entries = Vec::new();
        for entrant in &self.entrants {
            progress(&format!("[{}/{}] {}", entries.len() + 1, self.entrants.len(), entrant.name));
            entries.push(entrant.race(&instance, optimum, self.max_passes, self.seeds)?);
        }
        let problem = instance.to_string();
        Ok(Results { problem, optimum, max_passes: self.max_passes, entries })
    }

    fn validate(&self) -> Result<(), Error> {
        let fault = if self.entrants.is_empty() {
            "there is no method to compare".to_owned()
        } else if self.seeds == 0 {
            "the number of seeds is 0; it must be at least 1".to_owned()
        } else if !(1.0..=f64::MAX).contains(&self.max_passes) {
            format!("the budget is {} passes; it must be finite and at least 1", self.max_passes)
        } else {
            return Ok(());
        };
        Err(Error::Setting(fault))
    }
}

impl fmt::Debug for Comparison<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Comparison")
            .field("name", &self.name)
            .field("objective", &self.objective)
            .finish_non_exhaustive()
    }
}
