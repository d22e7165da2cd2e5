//! Problems whose loss has a kink.

use vr_core::{Penalty, Rows, TargetRange};

use crate::{Kink, Problem, SolveError};

/// A [`Problem`] whose loss is a [`Kink`]. [`Smoothing::solve_kink`](crate::Smoothing::solve_kink) fits it.
///
/// ```
/// use vr_solvers::{Auto, Control, DenseView, ElasticNet, Kink, KinkProblem, Smoothing};
///
/// // A line through the medians ignores the outlier.
/// let matrix = DenseView::new(5, 1, &[1.0, 2.0, 3.0, 4.0, 5.0])?;
/// let targets = [2.0, 4.0, 600.0, 8.0, 10.0];
/// let problem = KinkProblem::new(&matrix, &targets, Kink::Quantile(0.5), ElasticNet::NONE)?;
/// let solution = Smoothing::new(Auto::new()).solve_kink(&problem, Control::new())?;
/// assert!(solution.converged() && (solution.weights()[0] - 2.0).abs() < 1e-3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct KinkProblem<'a, M, P>(pub(crate) Problem<'a, M, Kink, P>);

impl<'a, M: Rows, P: Penalty> KinkProblem<'a, M, P> {
    /// A problem with one target a row.
    ///
    /// # Errors
    /// As [`Problem::new`], or if the kink's parameter is out of range.
    pub fn new(
        matrix: &'a M,
        targets: &'a [f64],
        kink: Kink,
        penalty: P,
    ) -> Result<Self, SolveError> {
        kink.validate()?;
        let range = (kink != Kink::Hinge).then_some(TargetRange::Any);
        Problem::checked(matrix, targets, range, kink, penalty).map(Self)
    }

    /// See [`Problem::with_intercept`].
    #[must_use]
    pub fn with_intercept(self, intercept: bool) -> Self {
        Self(self.0.with_intercept(intercept))
    }

    /// See [`Problem::with_sample_weights`].
    ///
    /// # Errors
    /// If their number is wrong, one is negative or not finite, or all are 0.
    pub fn with_sample_weights(self, weights: &'a [f64]) -> Result<Self, SolveError> {
        self.0.with_sample_weights(weights).map(Self)
    }

    /// See [`Problem::with_offsets`].
    ///
    /// # Errors
    /// If their number is wrong, or one is not finite.
    pub fn with_offsets(self, offsets: &'a [f64]) -> Result<Self, SolveError> {
        self.0.with_offsets(offsets).map(Self)
    }
}

/// A support vector machine: the [`KinkProblem`] of the hinge max(0, 1 − yz).
/// [`Smoothing::solve`](crate::Smoothing::solve) fits it.
#[derive(Debug)]
pub struct HingeProblem<'a, M, P>(pub(crate) KinkProblem<'a, M, P>);

impl<'a, M: Rows, P: Penalty> HingeProblem<'a, M, P> {
    /// A problem with one target a row.
    ///
    /// # Errors
    /// If there are no rows, the sizes disagree, or a target is not −1 or +1.
    pub fn new(matrix: &'a M, targets: &'a [f64], penalty: P) -> Result<Self, SolveError> {
        KinkProblem::new(matrix, targets, Kink::Hinge, penalty).map(Self)
    }

    /// See [`Problem::with_intercept`].
    #[must_use]
    pub fn with_intercept(self, intercept: bool) -> Self {
        Self(self.0.with_intercept(intercept))
    }

    /// See [`Problem::with_sample_weights`].
    ///
    /// # Errors
    /// If their number is wrong, one is negative or not finite, or all are 0.
    pub fn with_sample_weights(self, weights: &'a [f64]) -> Result<Self, SolveError> {
        self.0.with_sample_weights(weights).map(Self)
    }
}
