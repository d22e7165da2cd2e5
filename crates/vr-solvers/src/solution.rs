//! What a fit returns.

use std::fmt;

/// The result of a fit.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub(crate) weights: Vec<f64>,
    pub(crate) intercept: f64,
    pub(crate) report: Report,
}

/// How a fit went, whatever the shape of its weights.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// The check of the returned point, with the passes and seconds of the whole fit.
    pub(crate) last: Check,
    pub(crate) stop: Stop,
    pub(crate) cause: Option<Cause>,
    pub(crate) separating_column: Option<usize>,
    pub(crate) method: String,
    pub(crate) trace: Vec<Check>,
}

impl Solution {
    /// From the weights followed by the intercept.
    pub(crate) fn from_point((mut weights, report): (Vec<f64>, Report)) -> Self {
        let intercept = weights.pop().unwrap_or_default();
        Self { weights, intercept, report }
    }

    /// One weight a column.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// The intercept: 0 if none was fitted.
    pub fn intercept(&self) -> f64 {
        self.intercept
    }

    /// Whether the tolerance was met.
    pub fn converged(&self) -> bool {
        self.report.converged()
    }

    /// The objective, the gap, the passes and the trace.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The weights, the intercept and the report.
    pub fn into_parts(self) -> (Vec<f64>, f64, Report) {
        (self.weights, self.intercept, self.report)
    }
}

impl Report {
    /// Work that was done before a fit's first check.
    pub(crate) fn of_preparation(seconds: f64) -> Self {
        Self {
            last: Check {
                passes: 0.0,
                seconds,
                objective: f64::INFINITY,
                gap: None,
                residual: None,
            },
            stop: Stop::Budget,
            cause: None,
            separating_column: None,
            method: String::new(),
            trace: Vec::new(),
        }
    }

    /// Whether no other method need go on from here.
    pub(crate) fn is_final(&self) -> bool {
        self.is_proved() || self.stop == Stop::Cancelled
    }

    /// Replaces gaps that were those of a smaller problem by the distance from `least`, a lower
    /// bound on the whole one.
    pub(crate) fn restate_gaps(&mut self, least: Option<f64>) {
        let own = self.last.gap.filter(|_| least.is_some());
        for check in &mut self.trace {
            check.gap = least.zip(own).map(|(least, own)| (check.objective - least).max(own));
        }
        self.last.gap = own;
    }

    /// Whether the tolerance was met.
    pub fn converged(&self) -> bool {
        self.stop == Stop::Converged
    }

    /// Whether a duality gap proves that the tolerance was met. A fit can converge without one, on
    /// its [`residual`](Self::residual), if it has too many unpenalised weights to factor or its
    /// penalty has no conjugate.
    pub fn is_proved(&self) -> bool {
        self.converged() && self.last.gap.is_some()
    }

    /// After [`Stop::Separable`], a column that separates the classes by itself, if there is one.
    pub fn separating_column(&self) -> Option<usize> {
        self.separating_column
    }

    /// Why the fit ended.
    pub fn stop(&self) -> Stop {
        self.stop
    }

    /// The objective at the returned point.
    pub fn objective(&self) -> f64 {
        self.last.objective
    }

    /// See [`Check::gap`].
    pub fn gap(&self) -> Option<f64> {
        self.last.gap
    }

    /// See [`Check::residual`].
    pub fn residual(&self) -> Option<f64> {
        self.last.residual
    }

    /// The passes of the whole fit.
    pub fn passes(&self) -> f64 {
        self.last.passes
    }

    /// The likely reason that the tolerance was missed, where one is known.
    pub fn cause(&self) -> Option<&Cause> {
        self.cause.as_ref()
    }

    /// What ran, in words for people. The wording may change.
    pub fn method(&self) -> &str {
        &self.method
    }

    /// Every check, in order.
    pub fn trace(&self) -> &[Check] {
        &self.trace
    }
}

/// One measurement of a point on all of the data.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// The passes spent to reach the point. A sweep that only measures is not counted.
    pub passes: f64,
    /// The wall-clock time of those passes.
    pub seconds: f64,
    /// The objective F.
    pub objective: f64,
    /// An upper bound on F − F*. If some weight is unpenalised and unbounded, it costs a
    /// factorisation, and only the checks near the end have one.
    pub gap: Option<f64>,
    /// If some weight is unpenalised and unbounded: the largest entry of the shortest subgradient,
    /// each divided by its column's root mean square and by that of the loss's derivative at the
    /// best constant. It bounds nothing.
    pub residual: Option<f64>,
}

/// Why a fit ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stop {
    /// The tolerance was met.
    Converged,
    /// The budget of passes was spent.
    Budget,
    /// The observer cancelled the fit.
    Cancelled,
    /// Rounding errors prevent further progress.
    Stalled,
    /// Unpenalised weights separate the classes, or some of their rows, so there is no optimum.
    Separable,
}

/// The likely reason that a fit missed its tolerance. `Display` gives a clause for a warning.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cause {
    /// The classes are separable and there is no penalty.
    Separation,
    /// Columns differ widely in scale, which slows every first-order method.
    #[non_exhaustive]
    ColumnScales {
        /// The largest column scale over the smallest. A column's scale is its largest magnitude,
        /// and an intercept's is 1.
        ratio: f64,
    },
    /// Some column's values are too large or too small to square in double precision.
    Magnitude,
    /// The objective rose in many epochs.
    LargeStep,
    /// The tolerance is too near the rounding error of the objective or its gradient.
    Rounding,
    /// The objective was still falling.
    SlowProgress,
    /// Unpenalised weights tell the class of some rows without error.
    PartialSeparation,
    /// A column varies by less than a thousandth of its values. It is then nearly the intercept's
    /// own, which slows every first-order method.
    ColumnOffset,
    /// The columns agree in scale, but are all far larger or smaller than the intercept's 1.
    InterceptScale,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Separation => f.write_str(
                "the classes show perfect separation, so without a penalty the weights have no optimum",
            ),
            Self::PartialSeparation => f.write_str(
                "some rows show perfect separation, so without a penalty some weights have no optimum",
            ),
            Self::ColumnOffset => {
                f.write_str("a column varies by less than a thousandth of its values")
            }
            Self::InterceptScale => {
                f.write_str("the columns are far larger or smaller than the intercept's own 1")
            }
            Self::ColumnScales { ratio } => {
                write!(f, "the columns differ in scale by a ratio of {ratio:.1e}")
            }
            Self::Magnitude => f.write_str("some values are too large or too small to square in double precision"),
            Self::LargeStep => f.write_str("the objective often rose, so the step may be too large"),
            Self::Rounding => f.write_str("the tolerance is below the rounding error of this problem"),
            Self::SlowProgress => f.write_str(
                "the objective was still falling; a weak penalty or correlated columns slow it",
            ),
        }
    }
}
