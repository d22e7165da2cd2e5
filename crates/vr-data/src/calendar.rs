//! The columns of a matrix that a date becomes.

use std::fmt;

use chrono::{DateTime, Datelike, Month, NaiveDate, Weekday};
use serde::{Deserialize, Serialize};

pub(crate) const SECONDS_A_DAY: f64 = 86_400.0;
const SECONDS_AN_HOUR: f64 = 3_600.0;

/// The order of the numbers in a date such as `01/02/03`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DateOrder {
    /// Day, month, year.
    DayFirst,
    /// Month, day, year.
    MonthFirst,
    /// Year, month, day.
    YearFirst,
}

impl fmt::Display for DateOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::DayFirst => "day first",
            Self::MonthFirst => "month first",
            Self::YearFirst => "year first",
        })
    }
}

/// How a column of dates is encoded: a trend in days, then 1 for a missing date if training had any,
/// then a 0/1 column for each month, weekday and hour that is listed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Calendar {
    /// The day on which the trend is 0, counted from 1970-01-01. Times of day have none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_day: Option<i32>,
    /// Whether a 0/1 column marks the missing dates.
    pub marks_missing: bool,
    /// In ascending order, from 0 for January.
    pub months: Vec<u8>,
    /// In ascending order, from 0 for Monday.
    pub weekdays: Vec<u8>,
    /// In ascending order.
    pub hours: Vec<u8>,
    /// Whether the times had a zone, and so were turned into UTC.
    pub is_zoned: bool,
    /// The order in which training was read, if its dates needed one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<DateOrder>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cycle {
    Month,
    Weekday,
    Hour,
}

impl Cycle {
    pub(crate) fn length(self) -> u8 {
        match self {
            Self::Month => 12,
            Self::Weekday => 7,
            Self::Hour => 24,
        }
    }

    /// The whole months, days or hours up to a moment, from a start of the cycle.
    fn steps_to(self, seconds: f64) -> i64 {
        /// 1970 began on a Thursday.
        const DAYS_SINCE_MONDAY: i64 = 3;
        match self {
            Self::Month => {
                let date = date_of(seconds);
                i64::from(date.year()) * 12 + i64::from(date.month0())
            }
            Self::Weekday => day_of(seconds) + DAYS_SINCE_MONDAY,
            Self::Hour => (seconds / SECONDS_AN_HOUR).floor() as i64,
        }
    }

    /// The month, weekday or hour of a moment, which is in seconds since 1970.
    pub(crate) fn phase(self, seconds: f64) -> u8 {
        self.steps_to(seconds).rem_euclid(self.length().into()) as u8
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Month => "month",
            Self::Weekday => "weekday",
            Self::Hour => "hour",
        }
    }

    /// Such as `month=Jan`.
    pub(crate) fn category(self, phase: u8) -> String {
        let name = match self {
            Self::Month => {
                Month::try_from(phase.wrapping_add(1)).ok().map(|m| m.name()[..3].into())
            }
            Self::Weekday => Weekday::try_from(phase).ok().map(|day| day.to_string()),
            Self::Hour => None,
        };
        format!("{}={}", self.name(), name.unwrap_or_else(|| format!("{phase:02}")))
    }
}

fn day_of(seconds: f64) -> i64 {
    (seconds / SECONDS_A_DAY).floor() as i64
}

pub(crate) fn date_of(seconds: f64) -> NaiveDate {
    DateTime::from_timestamp(seconds.floor() as i64, 0).unwrap_or_default().date_naive()
}

/// The one way to count seconds, so that a moment has the same bits from every format.
pub(crate) fn seconds(whole: i64, nanos: u32) -> f64 {
    whole as f64 + f64::from(nanos) / 1e9
}

impl Calendar {
    /// Settles the cycles from the moments of training, and the first day if there is to be one.
    pub(crate) fn learn(&mut self, moments: impl Iterator<Item = f64> + Clone) {
        let has_days = self.first_day.is_some();
        let first = moments.clone().fold(f64::INFINITY, f64::min);
        let last = moments.clone().fold(first, f64::max);
        self.first_day = has_days.then(|| day_of(first) as i32);
        let phases = |cycle: Cycle| {
            // Within a single round, a cycle cannot be told from the trend.
            let span = cycle.steps_to(last).saturating_sub(cycle.steps_to(first)).saturating_add(1);
            if span < 2 * i64::from(cycle.length()) && (has_days || cycle != Cycle::Hour) {
                return Vec::new();
            }
            let seen = moments.clone().fold(0_u32, |seen, at| seen | 1 << cycle.phase(at));
            let is_seen = |phase: &u8| seen >> phase & 1 == 1 && seen.count_ones() > 1;
            (0..cycle.length()).filter(is_seen).collect()
        };
        self.months = phases(Cycle::Month);
        self.hours = phases(Cycle::Hour);
        // A date that stands for its whole month falls on any weekday by chance.
        let same_day = |shift: f64| {
            moments.clone().all(|at| date_of(at + shift).day() == date_of(first + shift).day())
        };
        if !same_day(0.0) && !same_day(SECONDS_A_DAY) {
            self.weekdays = phases(Cycle::Weekday);
        }
    }

    /// The days from the trend's start to a moment.
    pub(crate) fn trend(&self, seconds: f64) -> f64 {
        let since = match self.first_day {
            Some(day) => seconds - f64::from(day) * SECONDS_A_DAY,
            None => seconds.rem_euclid(SECONDS_A_DAY),
        };
        since / SECONDS_A_DAY
    }

    /// The cycles in use, each with its phases.
    pub(crate) fn cycles(&self) -> impl Iterator<Item = (Cycle, &[u8])> {
        let all = [
            (Cycle::Month, &self.months[..]),
            (Cycle::Weekday, &self.weekdays[..]),
            (Cycle::Hour, &self.hours[..]),
        ];
        all.into_iter().filter(|(_, phases)| !phases.is_empty())
    }

    pub(crate) fn width(&self) -> usize {
        let n_phases: usize = self.cycles().map(|(_, phases)| phases.len()).sum();
        1 + usize::from(self.marks_missing) + n_phases
    }

    pub(crate) fn feature_names(&self, column: &str) -> Vec<String> {
        let mut names = vec![format!("{column} in days")];
        names.extend(self.marks_missing.then(|| format!("{column} is missing")));
        for (cycle, phases) in self.cycles() {
            names.extend(phases.iter().map(|&at| format!("{column} {}", cycle.category(at))));
        }
        names
    }

    pub(crate) fn is_consistent(&self) -> bool {
        self.cycles().all(|(cycle, phases)| {
            phases.is_sorted_by(|a, b| a < b) && phases.iter().all(|&at| at < cycle.length())
        })
    }
}

/// Such as `days since 2017-12-01, weekday (7)`.
impl fmt::Display for Calendar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.first_day {
            Some(day) => write!(f, "days since {}", date_of(f64::from(day) * SECONDS_A_DAY))?,
            None => f.write_str("days since midnight")?,
        }
        f.write_str(if self.is_zoned { " UTC" } else { "" })?;
        self.cycles().try_for_each(|(cycle, all)| write!(f, ", {} ({})", cycle.name(), all.len()))
    }
}
