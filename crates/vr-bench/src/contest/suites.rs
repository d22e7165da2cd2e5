//! The suites: which problems each has, and what is measured on them.

use serde::Serialize;

use super::catalogue::{self, Case};
use super::ours::Entrant;

/// A group of measurements. [`Plan::suite_names`](super::Plan::suite_names) has these and more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Suite {
    /// `auto` against every peer on the 14 main problems.
    Main,
    /// VR-SGD with its default step against scikit-learn's SAGA.
    VrSgd,
    /// `auto` against every peer on other losses, penalties and data.
    HeldOut,
    /// Multinomial fits, a path and cross-validation, against every peer.
    Jobs,
    /// A tight tolerance on the main problems, and many seeds on the raw ones.
    Robustness,
    /// Ten times the data.
    Scaling,
}

impl Suite {
    /// Each of these suites, in the order that they run.
    pub const ALL: [Self; 6] =
        [Self::Main, Self::VrSgd, Self::HeldOut, Self::Jobs, Self::Robustness, Self::Scaling];

    /// Its name in flags and files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Main => "main",
            Self::VrSgd => "vr-sgd",
            Self::HeldOut => "held-out",
            Self::Jobs => "jobs",
            Self::Robustness => "robustness",
            Self::Scaling => "scaling",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Measure {
    Race(Entrant),
    Whole,
    Robustness,
    Scaling,
}

/// All that defines a suite. A new suite is one more of these, since `Suite` cannot grow without
/// breaking a `match` on it.
#[derive(Debug)]
pub(super) struct Listing {
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    pub(super) measure: Measure,
    pub(super) cases: fn() -> Vec<Case>,
    /// It runs only when named, so that nobody sees its times while tuning.
    pub(super) is_blind: bool,
}

const fn race(name: &'static str, title: &'static str, cases: fn() -> Vec<Case>) -> Listing {
    Listing { name, title, measure: Measure::Race(Entrant::Auto), cases, is_blind: false }
}

/// In the order that they run.
pub(super) static SUITES: [Listing; 11] = [
    race("main", "The main problems", || catalogue::MAIN.into()),
    race("second", "The second contest", || catalogue::SECOND.into()),
    Listing {
        measure: Measure::Race(Entrant::VrSgd),
        ..race("vr-sgd", "VR-SGD against SAGA", || catalogue::l2_logistic().collect())
    },
    race("held-out", "Held-out problems", || catalogue::HELD_OUT.into()),
    race("jobs", "Many classes, a path and cross-validation", || catalogue::JOBS.into()),
    race("insurance", "Counts, costs and medians", || catalogue::INSURANCE.into()),
    Listing { is_blind: true, ..race("blind", "Blind problems", || catalogue::BLIND.into()) },
    Listing {
        measure: Measure::Whole,
        ..race("whole-jobs", "Whole jobs", || catalogue::WHOLE_JOBS.into())
    },
    Listing {
        measure: Measure::Whole,
        is_blind: true,
        ..race("unseen", "Whole jobs on unseen data", || catalogue::UNSEEN.into())
    },
    Listing {
        measure: Measure::Robustness,
        ..race("robustness", "Robustness", || catalogue::MAIN.into())
    },
    Listing {
        measure: Measure::Scaling,
        ..race("scaling", "Scaling", || catalogue::SCALING.into())
    },
];

impl Listing {
    pub(super) fn entrant(&self) -> Entrant {
        match self.measure {
            Measure::Race(entrant) => entrant,
            Measure::Whole | Measure::Robustness | Measure::Scaling => Entrant::Auto,
        }
    }
}
