//! What one problem says of a claim, and what many say together.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::racing::interval::Interval;

/// The values of a measure that bear a claim out.
#[derive(Clone, Copy)]
pub(super) enum Bar {
    /// A difference of no stated size. A ratio counts as one from this value up.
    Lead(f64),
    /// A large difference: a ratio of at least this.
    Margin(f64),
    /// A ratio within this factor of 1.
    Within(f64),
    /// At least this, where a ratio of 1 needs no ruling out.
    AtLeast(f64),
}

/// Steps are tuned on a grid that doubles, which alone can leave a method this far from its best.
pub(super) const RESOLUTION: f64 = 1.05;

/// What one problem says of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(in crate::replicate) enum Outcome {
    Supports,
    /// There is a difference in the claim's direction, but a smaller one.
    Leans,
    /// The methods cannot be told apart, and the claim is not ruled out.
    Ties,
    Contradicts,
}

impl Bar {
    pub(super) fn outcome(self, figure: Interval) -> Outcome {
        let is_within = |factor: f64| (factor.recip()..=factor).contains(&figure.median);
        let supports_if = |holds| if holds { Outcome::Supports } else { Outcome::Contradicts };
        let (bar, could_hide) = match self {
            Self::Within(factor) => return supports_if(is_within(factor)),
            Self::AtLeast(bar) => return supports_if(figure.median >= bar),
            Self::Lead(bar) => (bar, true),
            Self::Margin(bar) => (bar, figure.high >= bar),
        };
        if figure.contains(1.0) || is_within(bar.min(RESOLUTION)) {
            if could_hide { Outcome::Ties } else { Outcome::Contradicts }
        } else if (1.0..bar).contains(&figure.median) {
            Outcome::Leans
        } else {
            supports_if(figure.median >= bar)
        }
    }
}

impl fmt::Display for Bar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Lead(bar) | Self::Margin(bar) => {
                write!(f, "at least {bar:.2}, and above 1 on every seed,")
            }
            Self::Within(factor) => write!(f, "from {:.2} to {factor:.2}", factor.recip()),
            Self::AtLeast(bar) if bar < 0.01 => write!(f, "at least {bar:e}"),
            Self::AtLeast(bar) => write!(f, "at least {bar:.2}"),
        }
    }
}

/// How often the paper says that its claim is true.
#[derive(Clone, Copy)]
pub(super) enum Frequency {
    /// "Consistently", or no qualifier.
    Always,
    /// "Usually", "generally", "in most cases".
    Usually,
    Often,
}

impl Frequency {
    pub(super) fn rule(self, bar: Bar) -> String {
        let share = match self {
            Self::Always => "nine problems in ten, and in part on a third",
            Self::Usually => "more than half of the problems, and in part on a third",
            Self::Often => "a third of the problems",
        };
        format!("Holds if the median over the seeds is {bar} on {share}.")
    }

    pub(super) fn verdict(self, outcomes: &[Outcome]) -> Verdict {
        let count = |outcome| outcomes.iter().filter(|&&found| found == outcome).count();
        let total = outcomes.len();
        let supporting = count(Outcome::Supports);
        let on_a_third = 3 * supporting >= total;
        let holds = match self {
            Self::Always => 10 * supporting >= 9 * total,
            Self::Usually => 2 * supporting > total,
            Self::Often => on_a_third,
        };
        if total == 0 {
            Verdict::NotTested
        } else if holds {
            Verdict::Holds
        } else if on_a_third {
            Verdict::HoldsInPart
        } else if 2 * count(Outcome::Ties) > total {
            Verdict::NoDifference
        } else {
            Verdict::DoesNotHold
        }
    }
}

/// What all the problems say of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::replicate) enum Verdict {
    Holds,
    HoldsInPart,
    NoDifference,
    DoesNotHold,
    NotTested,
}

impl Verdict {
    pub(in crate::replicate) const ALL: [Self; 5] =
        [Self::Holds, Self::HoldsInPart, Self::NoDifference, Self::DoesNotHold, Self::NotTested];
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Holds => "holds",
            Self::HoldsInPart => "holds in part",
            Self::NoDifference => "no measurable difference",
            Self::DoesNotHold => "does not hold",
            Self::NotTested => "not tested",
        })
    }
}

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use super::Outcome::*;
    use super::*;

    #[test]
    fn a_lead_counts_only_if_every_seed_shows_it() {
        for (bar, seeds, expected) in [
            (Bar::Lead(1.05), [1.02, 1.1, 1.2], Supports),
            (Bar::Lead(1.05), [0.98, 1.1, 1.2], Ties),
            (Bar::Lead(1.01), [1.0001, 1.0002, 1.0003], Ties),
            (Bar::Lead(1.05), [0.7, 0.8, 0.9], Contradicts),
            (Bar::Margin(1.5), [1.1, 1.2, 1.3], Leans),
            (Bar::Margin(1.5), [0.9, 1.0, 1.1], Contradicts),
            (Bar::Margin(1.5), [0.9, 1.6, 1.7], Ties),
            (Bar::Within(1.15), [0.9, 1.0, 1.1], Supports),
        ] {
            assert_eq!(bar.outcome(Interval::of(seeds)), expected, "{bar}: {seeds:?}");
        }
    }

    #[test]
    fn only_problems_that_meet_a_claim_make_it_hold_in_part() {
        for (frequency, outcomes, expected) in [
            (Frequency::Always, &[Supports, Leans, Leans][..], Verdict::HoldsInPart),
            (Frequency::Always, &[Supports, Leans, Leans, Leans], Verdict::DoesNotHold),
            (Frequency::Usually, &[Supports, Supports, Contradicts], Verdict::Holds),
            (Frequency::Often, &[Supports, Contradicts, Contradicts], Verdict::Holds),
            (Frequency::Usually, &[Ties, Ties, Contradicts], Verdict::NoDifference),
            (Frequency::Always, &[], Verdict::NotTested),
        ] {
            assert_eq!(frequency.verdict(outcomes), expected, "{outcomes:?}");
        }
    }
}
