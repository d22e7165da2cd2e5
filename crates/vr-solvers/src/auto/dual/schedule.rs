//! When dual ascent has its point checked, and when it gives up.
//!
//! An epoch measures the loss's slack for free. That falls in step with the gap, so one check tells
//! how far it must fall, and a fit needs only two or three.

use crate::Check;
use crate::algebra::costs::Costs;
use crate::problem::task::Task;

tuning! {
    /// The slack that an epoch meets is about this many times what it leaves.
    lag: f64 = 2.0,
    /// A check waits for this share of the slack that should just do, since a miss costs another.
    margin: f64 = 0.7,
    /// The most passes between two checks: this many, or this share of those so far.
    longest_wait: f64 = 12.0,
    longest_wait_share: f64 = 0.5,
    /// Newton's method takes about this many stored Hessians or Gram matrices of the rows, or else
    /// about this many passes.
    newton_hessians: f64 = 4.0,
    newton_passes: f64 = 500.0,
    /// Above this relative gap, the objective's own fall hides the rate.
    telling_gap: f64 = 0.3,
    /// Until then, dual ascent may spend this share of what Newton's method would.
    fair_chance: f64 = 0.1,
}

pub(super) struct Schedule {
    tolerance: f64,
    /// The slack at which the next check is due.
    goal: f64,
    /// The passes and the relative gap of each check.
    checks: Vec<(f64, f64)>,
    /// What Newton's method would cost.
    rival: f64,
}

impl Schedule {
    pub(super) fn new(task: &Task<'_>, tolerance: f64) -> Self {
        let costs = Costs::of(task);
        let mut rival = (TUNING.newton_hessians * costs.stored_hessian()).min(TUNING.newton_passes);
        if task.columns.are_smooth() {
            rival = rival.min(TUNING.newton_hessians * costs.row_gram());
        }
        Self {
            tolerance,
            goal: TUNING.lag * tolerance * task.loss_at_zero(),
            checks: Vec::new(),
            rival,
        }
    }

    pub(super) fn observe(&mut self, check: &Check, passes: f64, slack: f64) {
        let gap = check.gap.map_or(1.0, |gap| gap / check.objective);
        self.checks.push((passes, gap));
        if passes > 0.0 {
            self.goal = TUNING.margin * slack * (self.tolerance / gap).min(1.0);
        }
    }

    /// Whether the last check had a gap that says anything.
    pub(super) fn is_near(&self) -> bool {
        self.checks.last().is_some_and(|&(_, gap)| gap < 1.0)
    }

    pub(super) fn is_due(&self, passes: f64, slack: f64) -> bool {
        let checked = self.checks.last().map_or(0.0, |&(passes, _)| passes);
        slack <= self.goal
            || slack.is_nan()
            || passes - checked >= TUNING.longest_wait.max(TUNING.longest_wait_share * checked)
    }

    /// Whether, at the rate of the later half of its passes, it needs longer than Newton's method.
    pub(super) fn is_slow(&self) -> bool {
        let Some(&(passes, gap)) =
            self.checks.last().filter(|(passes, _)| *passes >= TUNING.longest_wait)
        else {
            return false;
        };
        let earlier = self.checks.iter().rev().find(|(earlier, _)| *earlier <= 0.5 * passes);
        let (then, old_gap) = earlier.copied().unwrap_or((0.0, 1.0));
        let digits_left = (gap / self.tolerance.max(f64::EPSILON)).ln().max(1.0);
        let has_had_its_chance =
            gap < TUNING.telling_gap || passes >= TUNING.fair_chance * self.rival;
        gap.is_nan()
            || (has_had_its_chance
                && (old_gap / gap).ln() * self.rival < digits_left * (passes - then))
    }
}
