//! The settings that every solver shares.

use std::fmt;
use std::ops::ControlFlow;

use vr_core::Simd;

use crate::algebra::workers::Workers;
use crate::error::{require, require_length};
use crate::{Check, Report, SolveError};

type Observer<'a> = Box<dyn FnMut(&Check, &[f64]) -> ControlFlow<()> + 'a>;

/// When to stop, where to start, and who watches.
#[must_use]
pub struct Control<'a> {
    pub(crate) tolerance: f64,
    pub(crate) max_passes: f64,
    pub(crate) seed: u64,
    pub(crate) workers: Workers,
    pub(crate) simd: Simd,
    pub(crate) start: Option<(&'a [f64], f64)>,
    pub(crate) multinomial_start: Option<(&'a [Vec<f64>], &'a [f64])>,
    pub(crate) observer: Option<Observer<'a>>,
    /// For one leg of a fit: its first point, and the report of the legs before it.
    pub(crate) point: Option<Vec<f64>>,
    pub(crate) earlier: Option<Report>,
}

impl<'a> Control<'a> {
    /// A tolerance of 1e-6, 1000 passes, seed 0 and all of rayon's threads.
    pub fn new() -> Self {
        Self {
            tolerance: 1e-6,
            max_passes: 1000.0,
            seed: 0,
            workers: Workers::up_to(0),
            simd: Simd::detect(),
            start: None,
            multinomial_start: None,
            observer: None,
            point: None,
            earlier: None,
        }
    }

    /// Stops when the duality gap is at most `tolerance` times the objective or, where no gap can be
    /// had, when [`Check::residual`] is at most `tolerance`. 0 runs the whole budget.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// The budget. One pass evaluates as many rows as the data has.
    pub fn max_passes(self, max_passes: f64) -> Self {
        Self { max_passes, ..self }
    }

    /// The seed. It fixes the result bit for bit on one machine, whatever the number of threads.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The most threads to work on at once, the caller's included. 0 is the size of rayon's pool.
    pub fn threads(self, threads: usize) -> Self {
        Self { workers: Workers::up_to(threads), ..self }
    }

    /// The instruction set, to compare the vector kernels with the scalar ones.
    pub fn simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    /// Starts from these weights and this intercept, not from 0.
    pub fn warm_start(self, weights: &'a [f64], intercept: f64) -> Self {
        Self { start: Some((weights, intercept)), ..self }
    }

    /// Starts a multinomial fit from these weights and intercepts, one of each a class.
    pub fn warm_start_multinomial(self, weights: &'a [Vec<f64>], intercepts: &'a [f64]) -> Self {
        Self { multinomial_start: Some((weights, intercepts)), ..self }
    }

    /// Calls `observer` on the caller's thread with each check and the weights that it measured.
    /// `ControlFlow::Break` cancels the fit, which then returns its best point so far.
    pub fn observer(self, observer: impl FnMut(&Check, &[f64]) -> ControlFlow<()> + 'a) -> Self {
        Self { observer: Some(Box::new(observer)), ..self }
    }

    /// The control of a fit's next leg, which goes on from `point` with the same budget and observer.
    pub(crate) fn leg(&mut self, point: Vec<f64>, earlier: Option<Report>) -> Control<'_> {
        let observer = self.observer.as_mut().map(|observer| Box::new(observer) as Observer<'_>);
        Control {
            start: None,
            multinomial_start: None,
            observer,
            point: Some(point),
            earlier,
            ..*self
        }
    }

    /// The first point: the weights, then the intercept.
    pub(crate) fn first_point(
        &self,
        n_cols: usize,
        intercept: bool,
    ) -> Result<Vec<f64>, SolveError> {
        if let Some((classes, _)) = self.multinomial_start {
            return Err(SolveError::Length {
                what: "starting classes",
                found: classes.len(),
                expected: 0,
            });
        }
        let Some((weights, start)) = self.start else {
            return Ok(vec![0.0; n_cols + 1]);
        };
        require_length("starting weights", weights.len(), n_cols)?;
        let point = [weights, &[if intercept { start } else { 0.0 }]].concat();
        point.iter().try_for_each(|&w| require(w.is_finite(), "a starting weight", w, "finite"))?;
        Ok(point)
    }

    pub(crate) fn validate(&self) -> Result<(), SolveError> {
        let Self { tolerance, max_passes, .. } = *self;
        let is_usable = (0.0..=f64::MAX).contains(&tolerance);
        require(is_usable, "the tolerance", tolerance, "finite and at least 0")?;
        require(max_passes >= 0.0, "the budget of passes", max_passes, "at least 0")
    }
}

impl Default for Control<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Control<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("tolerance", &self.tolerance)
            .field("max_passes", &self.max_passes)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}
