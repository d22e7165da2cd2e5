//! The one loop that every method runs in. It owns the budget, the stop reason and the observer.

mod history;
mod stopping;

use std::time::Instant;

use self::history::History;
pub(crate) use self::stopping::FINE;
use self::stopping::{StoppingRule, Verdict};
use crate::{Cause, Check, Control, Report, SolveError, Stop};

/// The relative rounding error of an objective.
pub(crate) const ROUNDING: f64 = 32.0 * f64::EPSILON;
/// A relative change in the objective that rounding may hide.
pub(crate) const IMMEASURABLE: f64 = 1e-12;

/// Something to minimise.
pub(crate) trait Objective {
    /// All that is known about one point after a pass over the data.
    type Evaluation: Default;

    /// Evaluates `point`, first moving it into the penalty's domain.
    fn evaluate(&self, point: &mut [f64], evaluation: &mut Self::Evaluation);

    /// What every check computes. The `proposal` is the method's [dual point](Method::dual).
    fn certify(
        &self,
        point: &[f64],
        at: &Self::Evaluation,
        proposal: Option<&[f64]>,
    ) -> Certificate;

    /// A dearer certificate, for when the usual one has no gap or a poor one.
    fn prove(&self, _point: &[f64], _at: &Self::Evaluation, _request: Request<'_>) -> Proof {
        Proof::Unavailable
    }

    /// The objective of the null model, if the weights have something to gain over it.
    fn null_objective(&self, _point: &[f64], _at: &Self::Evaluation) -> Option<f64> {
        None
    }

    /// The loss at 0, which gives the objective's scale.
    fn loss_at_zero(&self) -> f64;

    /// An objective this small is a perfect fit. Where F* is 0, no gap is small beside F.
    fn rounding_floor(&self) -> f64 {
        ROUNDING * ROUNDING * self.loss_at_zero()
    }

    /// A property of the data that explains slow progress.
    fn obstacle(&self) -> Option<Cause>;

    fn separating_column(&self) -> Option<usize> {
        None
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Certificate {
    pub(crate) objective: f64,
    pub(crate) gap: Option<f64>,
    pub(crate) residual: Option<f64>,
    /// Multiples of the point take the objective to 0, so there is no optimum.
    pub(crate) separable: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) proposal: Option<&'a [f64]>,
    pub(crate) tolerance: f64,
    /// The passes that a proof may cost, unless it is the only one to be had.
    pub(crate) allowance: f64,
    /// Whether the fit ends after this check.
    pub(crate) is_last: bool,
}

pub(crate) enum Proof {
    /// It would cost too much.
    Unavailable,
    Gap {
        gap: f64,
        /// As [`Objective::rounding_floor`], for this point's weights.
        floor: f64,
        /// A point to prefer if it is as good: the optimum of least norm.
        tidied: Option<Vec<f64>>,
    },
    /// The objective falls for ever in some direction.
    Separation,
}

/// A way to get from one point to the next.
pub(crate) trait Method<Evaluation> {
    /// Moves `point`, whose evaluation is `at`, within `budget` passes if it can.
    fn advance(&mut self, at: &Evaluation, point: &mut [f64], budget: f64) -> Advance;

    /// Improves a cold start before its first check, and returns the passes spent.
    fn prepare(&mut self, _point: &mut [f64], _budget: f64) -> f64 {
        0.0
    }

    /// Takes note of the check of the point that the next `advance` starts from.
    fn observe(&mut self, _check: &Check) {}

    /// A line for each sample that is a better dual point than the loss's derivatives.
    fn dual(&self) -> Option<&[f64]> {
        None
    }

    /// Another point to return if it beats the best one checked, and the tolerance was missed.
    fn alternative(&self) -> Option<Vec<f64>> {
        None
    }

    /// An error that ends the fit.
    fn failure(&self) -> Option<SolveError> {
        None
    }

    fn safeguard(&self) -> Safeguard;

    fn describe(&self) -> String;
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Advance {
    /// Apart from the evaluation that the method was given.
    pub(crate) passes: f64,
    /// Whether the method needed that evaluation, which then costs it one pass and its time.
    pub(crate) used_evaluation: bool,
}

/// What a method does about a rising objective, and so what the driver must watch for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Safeguard {
    /// Nothing: the driver reports divergence.
    None,
    /// It shrinks its step.
    BacksOff,
    /// Its objective rises and falls on the way, so only a long lack of progress is final.
    Settles,
    /// It finds descent wherever there is any, whatever the columns' scales. So a lack of progress
    /// is final.
    Descends,
}

/// Runs `method` from `point`, and returns the best point.
pub(crate) fn drive<E: Default>(
    objective: &dyn Objective<Evaluation = E>,
    method: &mut dyn Method<E>,
    mut point: Vec<f64>,
    control: &mut Control<'_>,
    n_weights: usize,
) -> Result<(Vec<f64>, Report), SolveError> {
    control.validate()?;
    let mut clock = Instant::now();
    let is_cold = point.iter().all(|&weight| weight == 0.0);
    let earlier = control.earlier.take().unwrap_or_else(|| Report::of_preparation(0.0));
    let Check { mut passes, mut seconds, .. } = earlier.last;
    if is_cold {
        passes += method.prepare(&mut point, control.max_passes - passes);
    }
    seconds += clock.elapsed().as_secs_f64();
    let mut evaluation = E::default();
    let mut history = History::new(objective.loss_at_zero());
    let mut rule = StoppingRule::new(objective, control.tolerance);

    let (stop, separation) = loop {
        clock = Instant::now();
        objective.evaluate(&mut point, &mut evaluation);
        let evaluation_seconds = clock.elapsed().as_secs_f64();
        let safeguard = method.safeguard();
        let is_spent = passes + 1.0 > control.max_passes;
        let is_stalled = control.tolerance > 0.0 && history.is_stalled(safeguard);
        let is_last = is_spent || is_stalled;
        let (certificate, verdict) =
            rule.judge(method, &mut point, &mut evaluation, &history, passes, is_last);
        let Certificate { objective: value, gap, residual, .. } = certificate;
        let check = Check { passes, seconds, objective: value, gap, residual };
        history.record(check, &point, verdict != Verdict::Undecided)?;
        let observer = control.observer.as_mut();
        let cancelled = observer.is_some_and(|watch| watch(&check, &point[..n_weights]).is_break());

        match verdict {
            Verdict::Converged => break (Stop::Converged, None),
            Verdict::WithinTolerance if cancelled => break (Stop::Converged, None),
            Verdict::Separated(cause) => break (Stop::Separable, Some(cause)),
            _ if safeguard == Safeguard::None && history.is_diverging() => {
                return Err(history.divergence());
            }
            _ if cancelled => break (Stop::Cancelled, None),
            _ if is_spent => break (Stop::Budget, None),
            _ if is_stalled => break (Stop::Stalled, None),
            _ => {}
        }

        clock = Instant::now();
        method.observe(&check);
        let advance = method.advance(&evaluation, &mut point, control.max_passes - passes);
        method.failure().map_or(Ok(()), Err)?;
        let shared = f64::from(advance.used_evaluation);
        passes += advance.passes + shared;
        seconds += clock.elapsed().as_secs_f64() + shared * evaluation_seconds;
    };

    if stop == Stop::Budget {
        if method.safeguard() == Safeguard::None && history.ended_above_its_start() {
            return Err(history.divergence());
        }
        if let Some(mut other) = method.alternative() {
            objective.evaluate(&mut other, &mut evaluation);
            let Certificate { objective, gap, residual, .. } =
                objective.certify(&other, &evaluation, None);
            history.offer(Check { passes, seconds, objective, gap, residual }, &other);
        }
    }
    // Scales and offsets do not slow a method that descends, and a stall is not slowness.
    let may_be_slowed = stop != Stop::Stalled && method.safeguard() != Safeguard::Descends;
    let explains = |cause: &Cause| *cause == Cause::Magnitude || may_be_slowed;
    let obstacle = || objective.obstacle().filter(explains);
    let cause = match stop {
        Stop::Stalled => obstacle().or(Some(Cause::Rounding)),
        Stop::Budget if control.tolerance > 0.0 => obstacle().or_else(|| Some(history.symptom())),
        _ => separation,
    };
    let separating_column =
        (stop == Stop::Separable).then(|| objective.separating_column()).flatten();
    let (best_point, best, trace) = history.finish();
    let trace = [earlier.trace, trace].concat();
    let last = Check { passes, seconds, ..best };
    Ok((
        best_point,
        Report { last, stop, cause, separating_column, method: method.describe(), trace },
    ))
}
