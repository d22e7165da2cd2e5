//! When a fit is done. `docs/solvers.md` states these rules for users.

use super::history::History;
use super::{Certificate, Method, Objective, Proof, Request, Safeguard};
use crate::Cause;
use crate::algebra::vector;

tuning! {
    /// Separable classes have no optimum, so their fit ends when its loss is this share of that at
    /// 0.
    separated_loss: f64 = 1e-6,
    /// Enough doublings of the weights to get there from any margin above the rounding error.
    max_doublings: usize = 64,
    /// A model that gains less than this share of its objective over the null model has its gap
    /// measured against that gain too. Otherwise a strong penalty would leave its weights without a
    /// correct digit.
    small_gain: f64 = 0.1,
    /// That stricter test is given up after this many checks that together leave this share of the
    /// gap.
    patience: usize = 2,
    patience_share: f64 = 0.9,
    /// The same for a method that does not descend, whose gap falls slowly. It also swings, ever
    /// more slowly under momentum, so such a method waits for this many times its earlier checks as
    /// well.
    patience_without_descent: usize = 12,
    share_without_descent: f64 = 0.99,
    swing: usize = 2,
    /// The objective has settled if it fell by less than this share of the tolerance, while the gap
    /// kept this share of itself. The dual point is then to blame, and a better one is worth its
    /// cost.
    settled_fall: f64 = 0.01,
    settled_gap: f64 = 0.5,
    /// Checks without progress after which a residual that misses the tolerance is not waited for.
    idle_to_prove: usize = 3,
    /// After a proof that fails, the passes must grow by this factor before the next.
    backoff: f64 = 1.15,
}

/// A looser tolerance than this counts as this one when we ask whether progress has ended.
/// Otherwise a rough fit would pay for factorisations that a fine one does without.
pub(crate) const FINE: f64 = 1e-6;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Verdict {
    Undecided,
    /// The tolerance is met, but the weights are still gaining digits that they need.
    WithinTolerance,
    Converged,
    Separated(Cause),
}

pub(crate) struct StoppingRule<'a, E> {
    objective: &'a dyn Objective<Evaluation = E>,
    tolerance: f64,
    floor: f64,
    /// The passes at the last proof that was computed.
    proved_at: f64,
    /// The gap at its last real fall within the tolerance, and the number of that check.
    least_gap: f64,
    fell_at: usize,
    checks: usize,
}

impl<'a, E: Default> StoppingRule<'a, E> {
    pub(crate) fn new(objective: &'a dyn Objective<Evaluation = E>, tolerance: f64) -> Self {
        let floor = objective.rounding_floor();
        Self {
            objective,
            tolerance,
            floor,
            proved_at: 0.0,
            least_gap: f64::INFINITY,
            fell_at: 0,
            checks: 0,
        }
    }

    /// Certifies the evaluated `point`. A verdict that ends the fit may come with a better point.
    pub(crate) fn judge(
        &mut self,
        method: &dyn Method<E>,
        point: &mut Vec<f64>,
        at: &mut E,
        history: &History,
        passes: f64,
        is_last: bool,
    ) -> (Certificate, Verdict) {
        self.checks += 1;
        let (proposal, descends) = (method.dual(), method.safeguard() == Safeguard::Descends);
        let mut certificate = self.objective.certify(point, at, proposal);
        if certificate.separable {
            // A method that descends also widens the margin on its way, which scaling does not.
            return self.follow_separation(point, at, certificate, descends && !is_last);
        } else if self.tolerance == 0.0 || !certificate.objective.is_finite() {
            return (certificate, Verdict::Undecided);
        }

        let is_due = is_last || passes >= TUNING.backoff * self.proved_at;
        // A stochastic method's objective also stands still by chance.
        let is_stuck = descends && history.idle() >= TUNING.idle_to_prove;
        if is_due && self.wants_proof(&certificate, history, is_last, is_stuck) {
            let allowance = passes - self.proved_at;
            let request = Request { proposal, tolerance: self.tolerance, allowance, is_last };
            match self.objective.prove(point, at, request) {
                Proof::Separation => {
                    let is_complete = certificate.objective
                        <= TUNING.separated_loss * self.objective.loss_at_zero();
                    let cause =
                        if is_complete { Cause::Separation } else { Cause::PartialSeparation };
                    return (certificate, Verdict::Separated(cause));
                }
                Proof::Unavailable if certificate.objective <= self.floor => {
                    certificate.gap = Some(certificate.objective);
                }
                Proof::Unavailable if certificate.residual.is_some_and(|r| r <= self.tolerance) => {
                    return (certificate, Verdict::Converged);
                }
                Proof::Unavailable => {}
                Proof::Gap { gap, floor, tidied } => {
                    self.proved_at = passes;
                    certificate.gap = Some(certificate.gap.map_or(gap, |usual| usual.min(gap)));
                    let floor = floor.max(self.floor);
                    if let Some(tidied) = tidied.filter(|_| self.meets(&certificate, floor)) {
                        self.adopt(tidied, point, at, &mut certificate, floor);
                    }
                    if certificate.objective <= floor {
                        return (certificate, Verdict::Converged);
                    }
                }
            }
        }
        let verdict = match self.meets(&certificate, self.floor) {
            true if is_last || self.has_its_digits(point, at, &certificate, descends) => {
                Verdict::Converged
            }
            true => Verdict::WithinTolerance,
            false => Verdict::Undecided,
        };
        (certificate, verdict)
    }

    fn meets(&self, certificate: &Certificate, floor: f64) -> bool {
        let Certificate { objective, gap, .. } = *certificate;
        gap.is_some_and(|gap| gap <= self.tolerance * objective || objective <= floor)
    }

    fn wants_proof(
        &self,
        certificate: &Certificate,
        history: &History,
        is_last: bool,
        is_stuck: bool,
    ) -> bool {
        let Certificate { objective, gap, residual, .. } = *certificate;
        let Some(gap) = gap else {
            let is_small = residual.is_some_and(|residual| residual <= self.tolerance);
            return is_last || is_stuck || is_small || objective <= self.floor;
        };
        let has_settled = history.last().is_some_and(|last| {
            last.objective - objective <= TUNING.settled_fall * self.tolerance.min(FINE) * objective
                && last.gap.is_some_and(|last| gap > TUNING.settled_gap * last)
        });
        !self.meets(certificate, self.floor) && (has_settled || is_last)
    }

    /// Whether the gap is small beside the gain over the null model too, or has stopped falling.
    fn has_its_digits(
        &mut self,
        point: &[f64],
        at: &E,
        certificate: &Certificate,
        descends: bool,
    ) -> bool {
        let Certificate { objective, gap, .. } = *certificate;
        let gap = gap.unwrap_or(0.0);
        let Some(null) = self.objective.null_objective(point, at) else { return true };
        let gain = null - objective + gap;
        let (patience, share) = match descends {
            true => (TUNING.patience, TUNING.patience_share),
            false => (TUNING.patience_without_descent, TUNING.share_without_descent),
        };
        if gap < share * self.least_gap {
            (self.least_gap, self.fell_at) = (gap, self.checks);
        }
        let patience = patience + if descends { 0 } else { TUNING.swing * self.fell_at };
        gain >= TUNING.small_gain * objective
            || gap <= self.tolerance * gain
            || objective <= self.floor
            || self.checks >= self.fell_at + patience
    }

    /// Takes `tidied` for the point, if the same lower bound certifies it too.
    fn adopt(
        &self,
        mut tidied: Vec<f64>,
        point: &mut Vec<f64>,
        at: &mut E,
        certificate: &mut Certificate,
        floor: f64,
    ) {
        let mut evaluation = E::default();
        self.objective.evaluate(&mut tidied, &mut evaluation);
        let mut other = self.objective.certify(&tidied, &evaluation, None);
        let rise = (other.objective - certificate.objective).max(0.0);
        other.gap = certificate.gap.map(|gap| (gap + rise).min(other.objective));
        if other.objective.is_finite() && self.meets(&other, floor) {
            *point = tidied;
            *at = evaluation;
            certificate.objective = other.objective;
            certificate.gap = other.gap;
        }
    }

    /// Doubles a point that separates the classes until its loss is nearly 0, unless the method `goes_on`.
    fn follow_separation(
        &self,
        point: &mut [f64],
        at: &mut E,
        mut certificate: Certificate,
        goes_on: bool,
    ) -> (Certificate, Verdict) {
        let enough = TUNING.separated_loss * self.objective.loss_at_zero();
        if goes_on && certificate.objective > enough {
            return (certificate, Verdict::Undecided);
        }
        // A tolerance of 0 asks for the method's own iterates.
        for _ in 0..TUNING.max_doublings * usize::from(self.tolerance > 0.0) {
            if certificate.objective <= enough {
                break;
            }
            vector::scale(point, 2.0);
            self.objective.evaluate(point, at);
            certificate = self.objective.certify(point, at, None);
        }
        (certificate, Verdict::Separated(Cause::Separation))
    }
}
