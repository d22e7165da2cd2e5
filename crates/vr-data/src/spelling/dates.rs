//! Dates and times as people spell them. This finds the parts, and chrono knows the calendar.

use chrono::{Month, NaiveDate, NaiveTime, Timelike, Weekday};

use crate::{DateOrder, calendar};

/// A year of two digits is in the 1900s from this one on, as in POSIX.
const FIRST_SHORT_YEAR: u32 = 69;

/// A date, a time of day or both, as one cell has it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stamp {
    day: Day,
    time: Time,
}

#[derive(Debug, Clone, Copy)]
enum Day {
    Unsaid,
    Known(NaiveDate),
    /// Three numbers, whose order the cell does not give.
    Numbers([Digits; 3]),
    /// A month's name, and two numbers of which the later is by custom the year.
    Named(u32, [Digits; 2]),
}

#[derive(Debug, Clone, Copy, Default)]
struct Time {
    /// Since midnight in UTC, so that a zone may move it out of its day.
    seconds: i64,
    nanos: u32,
    is_zoned: bool,
}

#[derive(Debug, Clone, Copy, Default)]
struct Digits {
    value: u32,
    count: usize,
}

impl Stamp {
    pub(crate) fn parse(cell: &str) -> Option<Self> {
        /// `Wednesday, September 30th, 2020 at 10:30:00.123456789 PM +02:00` fits.
        const MAX_BYTES: usize = 80;
        if cell.len() > MAX_BYTES {
            return None;
        }
        let Some(colon) = cell.find(':') else {
            return Some(Self { day: day(&[cell])?, time: Time::default() });
        };
        let before = cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
        let mut rest = Scanner(&cell[before.len()..]);
        let time = rest.time()?;
        // Java follows the offset with the zone's name, and C puts the year last.
        let after = if rest.0.starts_with('[') && rest.0.ends_with(']') { "" } else { rest.0 };
        let is_bare = before.is_empty() && after.is_empty();
        if is_bare {
            // `09:00-10:00` is a span, and no time in a zone.
            return (!cell.contains('-')).then_some(Self { day: Day::Unsaid, time });
        }
        Some(Self { day: day(&[before, after])?, time })
    }

    /// Eight digits, which are a date only where one is expected.
    pub(crate) fn parse_compact(cell: &str) -> Option<Self> {
        let date = NaiveDate::parse_from_str(cell, "%Y%m%d").ok().filter(|_| cell.len() == 8)?;
        Some(Self { day: Day::Known(date), time: Time::default() })
    }

    pub(crate) fn has_day(&self) -> bool {
        !matches!(self.day, Day::Unsaid)
    }

    pub(crate) fn needs_order(&self) -> bool {
        matches!(self.day, Day::Numbers(_))
    }

    pub(crate) fn has_short_year(&self) -> bool {
        matches!(self.day, Day::Named(..) | Day::Numbers([.., Digits { count: ..4, .. }]))
    }

    pub(crate) fn is_zoned(&self) -> bool {
        self.time.is_zoned
    }

    /// The seconds since 1970, if it is a date in that order.
    pub(crate) fn seconds(&self, order: DateOrder) -> Option<f64> {
        let date = match (self.day, order) {
            (Day::Unsaid, _) => NaiveDate::default(),
            (Day::Known(date), _) => date,
            (Day::Numbers([d, m, y]), DateOrder::DayFirst)
            | (Day::Numbers([m, d, y]), DateOrder::MonthFirst)
            | (Day::Numbers([y, m, d]), DateOrder::YearFirst) => date(y, m.value, d.value)?,
            (Day::Named(month, [y, d]), DateOrder::YearFirst) | (Day::Named(month, [d, y]), _) => {
                date(y, month, d.value)?
            }
        };
        let midnight = date.and_time(NaiveTime::MIN).and_utc().timestamp();
        Some(calendar::seconds(midnight + self.time.seconds, self.time.nanos))
    }
}

fn date(year: Digits, month: u32, day: u32) -> Option<NaiveDate> {
    let century = match year {
        Digits { count: 4, .. } => 0,
        Digits { count: 2, value: FIRST_SHORT_YEAR.. } => 1900,
        Digits { count: 2, .. } => 2000,
        _ => return None,
    };
    NaiveDate::from_ymd_opt((century + year.value) as i32, month, day)
}

/// The date that the pieces of a cell spell.
fn day(pieces: &[&str]) -> Option<Day> {
    let (mut numbers, mut count, mut month) = ([Digits::default(); 3], 0, None);
    // What follows each number, blanks aside.
    let mut marks = [None; 3];
    for piece in pieces {
        let mut rest = Scanner(piece);
        while let Some(next) = rest.0.chars().next() {
            if next.is_ascii_digit() {
                *numbers.get_mut(count)? = rest.digits()?;
                marks[count] = rest.0.trim_start().chars().next().filter(|&c| is_mark(c));
                count += 1;
            } else if is_mark(next) || next == ' ' || next == ',' {
                rest.0 = &rest.0[next.len_utf8()..];
            } else {
                let word = rest.word();
                if !is_filler(word) && month.replace(month_named(word)?).is_some() {
                    return None;
                }
            }
        }
    }
    let is_short = |number: Digits| number.count <= 2;
    let is_year = |number: Digits| number.count == 4;
    let known = |year, month, day| date(year, month, day).map(Day::Known);
    // `2020.10` is a number, and `1 2 30` is a list.
    let is_joined = marks[0].is_some_and(|mark| count > 2 || mark != '.');
    let is_even = is_joined && (marks[0] == marks[1] || marks[0].is_some_and(|c| !c.is_ascii()));
    match (month, &numbers[..count]) {
        (Some(month), &[y]) if is_year(y) => known(y, month, 1),
        (Some(month), &[y, d] | &[d, y]) if is_year(y) && is_short(d) => known(y, month, d.value),
        (Some(month), &[a, b]) if is_short(a) && is_short(b) => Some(Day::Named(month, [a, b])),
        (None, &[y, m] | &[m, y]) if is_joined && is_year(y) && m.count == 2 => {
            known(y, m.value, 1)
        }
        (None, &[y, m, d]) if is_even && is_year(y) && is_short(m) && is_short(d) => {
            known(y, m.value, d.value)
        }
        (None, &[a, b, c]) if is_even && is_short(a) && is_short(b) && c.count != 3 => {
            Some(Day::Numbers([a, b, c]))
        }
        _ => None,
    }
}

fn is_mark(character: char) -> bool {
    "-/.'年月日년월일".contains(character)
}

fn is_filler(word: &str) -> bool {
    const WORDS: [&str; 8] = ["t", "st", "nd", "rd", "th", "of", "at", "de"];
    WORDS.iter().any(|filler| word.eq_ignore_ascii_case(filler)) || word.parse::<Weekday>().is_ok()
}

fn month_named(word: &str) -> Option<u32> {
    /// In German, French, Spanish, Italian, Portuguese and Dutch.
    const NAMES: [&str; 12] = [
        "januar jänner janvier enero gennaio janeiro januari",
        "februar février febrero febbraio fevereiro februari",
        "märz mrz mars marzo março maart mrt",
        "avril abril aprile",
        "mai mayo maggio maio mei",
        "juni juin junio giugno junho",
        "juli juillet julio luglio julho",
        "août agosto augustus",
        "septembre septiembre settembre setembro",
        "oktober octobre octubre ottobre outubro",
        "novembre noviembre novembro",
        "dezember décembre diciembre dicembre dezembro",
    ];
    if let Ok(month) = word.parse::<Month>() {
        return Some(month.number_from_month());
    }
    let word = Some(word).filter(|word| word.chars().count() >= 3)?.to_lowercase();
    let starts_one = |names: &str| names.split(' ').any(|name| name.starts_with(&word));
    let mut found = (1..).zip(NAMES).filter(|(_, names)| starts_one(names));
    found.next().filter(|_| found.next().is_none()).map(|(month, _)| month)
}

/// What is left of a cell.
#[derive(Clone, Copy)]
struct Scanner<'a>(&'a str);

impl<'a> Scanner<'a> {
    fn run(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let run;
        (run, self.0) = self.0.split_at(self.0.find(|c| !belongs(c)).unwrap_or(self.0.len()));
        run
    }

    fn word(&mut self) -> &'a str {
        self.run(|c| c.is_alphabetic() && !is_mark(c))
    }

    /// From one to four digits.
    fn digits(&mut self) -> Option<Digits> {
        let run = Some(self.run(|c| c.is_ascii_digit())).filter(|run| run.len() <= 4)?;
        Some(Digits { value: run.parse().ok()?, count: run.len() })
    }

    fn two_digits(&mut self) -> Option<u32> {
        self.digits().filter(|digits| digits.count == 2).map(|digits| digits.value)
    }

    /// Steps over blanks and the first of `words` that follows them, if any does.
    fn take(&mut self, words: &[&'static str]) -> Option<&'static str> {
        let rest = self.0.trim_start();
        let starts =
            |word: &&str| rest.get(..word.len()).is_some_and(|s| s.eq_ignore_ascii_case(word));
        let word = words.iter().copied().find(starts)?;
        self.0 = &rest[word.len()..];
        Some(word)
    }

    fn time(&mut self) -> Option<Time> {
        let mut hour = self.digits().filter(|digits| digits.count <= 2)?.value;
        self.take(&[":"])?;
        let (minute, mut second, mut nanos) = (self.two_digits()?, 0, 0);
        if self.take(&[":"]).is_some() {
            second = self.two_digits()?;
            if let [b'.' | b',', b'0'..=b'9', ..] = self.0.as_bytes() {
                self.0 = &self.0[1..];
                let digits = self.run(|c| c.is_ascii_digit()).bytes().chain([b'0'; 9]).take(9);
                nanos = digits.fold(0, |nanos, digit| 10 * nanos + u32::from(digit - b'0'));
            }
        }
        if let Some(half) = self.take(&["am", "a.m.", "pm", "p.m."]) {
            let afternoon = if half.starts_with('p') { 12 } else { 0 };
            hour = Some(hour).filter(|&hour| hour <= 12)? % 12 + afternoon;
        }
        let since_midnight = match (hour, minute, second) {
            (24, 0, 0) => calendar::SECONDS_A_DAY as u32,
            _ => NaiveTime::from_hms_opt(hour, minute, second)?.num_seconds_from_midnight(),
        };
        let is_utc = self.take(&["z", "utc", "gmt"]).is_some();
        let offset = match self.take(&["+", "-"]) {
            Some(sign) => Some(self.offset()? * if sign == "-" { -1 } else { 1 }),
            None => None,
        };
        self.take(&["utc"]);
        let seconds = i64::from(since_midnight) - offset.unwrap_or(0);
        Some(Time { seconds, nanos, is_zoned: is_utc || offset.is_some() })
    }

    /// `2`, `02`, `0200` or `02:00`, in seconds.
    fn offset(&mut self) -> Option<i64> {
        /// No zone is further from UTC.
        const MAX_HOURS: u32 = 14;
        let (hours, minutes) = match self.digits()? {
            Digits { value, count: 3.. } => (value / 100, value % 100),
            Digits { value, .. } if self.take(&[":"]).is_some() => (value, self.two_digits()?),
            Digits { value, .. } => (value, 0),
        };
        (hours <= MAX_HOURS && minutes < 60).then_some(i64::from(hours * 60 + minutes) * 60)
    }
}
