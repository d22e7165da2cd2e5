//! Columns of dates and times.

use std::ops::RangeInclusive;

use chrono::Datelike;

use super::Guesser;
use crate::calendar::date_of;
use crate::error::{Error, quoted};
use crate::read::table::faults::{Fault, Judge};
use crate::read::table::field::Field;
use crate::read::table::tally::Entry;
use crate::spelling::{Kind, Stamp};
use crate::{Calendar, DateOrder, Role, Setting};

const ORDERS: [DateOrder; 3] = [DateOrder::DayFirst, DateOrder::MonthFirst, DateOrder::YearFirst];

/// From this year on, one of two digits more likely stands for the century before, as of a birth.
const FIRST_DOUBTFUL_YEAR: i32 = 2045;

type Stamps<'a> = [(&'a Entry, Stamp)];

fn parse(text: &str) -> Option<Stamp> {
    Stamp::parse(text).filter(|stamp| ORDERS.iter().any(|&order| stamp.seconds(order).is_some()))
}

/// What pandas and databases write for no date.
fn is_no_date(text: &str) -> bool {
    ["nat", "infinity", "-infinity", "0000-00-00", "0000-00-00 00:00:00"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word))
}

impl Guesser<'_, '_> {
    pub(super) fn holds_dates(&self, field: &Field) -> bool {
        let parse = |text| parse(text).map(Some).or(is_no_date(text).then_some(None));
        let found = self.mostly(field, field.count(Kind::Number), parse);
        found.is_some_and(|all| field.place.is_some() || all.iter().any(|(_, at)| at.is_some()))
    }

    /// Gives the field's text its seconds since 1970, and notes in its calendar how it was read.
    pub(super) fn read_dates(&mut self, field: &mut Field) -> Result<(), Fault> {
        let plan = self.judge.plan;
        let trained = match &plan.columns[field.position].role {
            Role::Dates(calendar) if self.judge.options.schema.is_some() => Some(&**calendar),
            _ => None,
        };
        for entry in field.tally.iter_mut().flat_map(|tally| &mut tally.entries) {
            if is_no_date(&entry.text) {
                entry.kind = Kind::Missing;
            }
        }
        let entries = field.tally.iter().flat_map(|tally| tally.entries.iter().enumerate());
        let mut found: Vec<(usize, (&Entry, Stamp))> = entries
            .filter(|(_, entry)| entry.count > 0)
            .filter_map(|(code, entry)| {
                Some((
                    code,
                    (entry, parse(&entry.text).or_else(|| Stamp::parse_compact(&entry.text))?),
                ))
            })
            .collect();
        let n_stored = self.n_rows() - field.tally.as_ref().map_or(0, |tally| tally.codes.len());
        let count = |is_counted: fn(&Stamp) -> bool| -> usize {
            let counted = found.iter().filter(|(_, (_, stamp))| is_counted(stamp));
            counted.map(|(_, (entry, _))| entry.count).sum()
        };
        let has_days = match trained {
            Some(calendar) => calendar.first_day.is_some(),
            None => n_stored + count(Stamp::has_day) >= count(|stamp| !stamp.has_day()),
        };
        let is_zoned =
            (n_stored > 0 && plan.declared[field.position].is_zoned) || count(Stamp::is_zoned) > 0;
        found.retain(|(_, (_, stamp))| stamp.has_day() || !has_days);
        let (codes, stamps): (Vec<_>, Vec<_>) = found.into_iter().unzip();

        let order = self.order(field, &stamps, trained.and_then(|calendar| calendar.order))?;
        let read = |(_, stamp): &(_, Stamp)| stamp.seconds(order.unwrap_or(DateOrder::DayFirst));
        let values: Vec<Option<f64>> = stamps.iter().map(read).collect();
        if let Some((&(entry, _), _)) = stamps.iter().zip(&values).find(|(_, at)| at.is_none()) {
            let message = format!(
                "{} is no date with the {}, which is how {} is read",
                quoted(&entry.text),
                order.unwrap_or(DateOrder::DayFirst),
                plan.describe(field.position)
            );
            let is_given = self.judge.options.date_order.is_some();
            let settings: &[_] = if is_given { &[Setting::DateOrder] } else { &[] };
            let error = Error::malformed(message).settled_by(settings);
            return Err(self.judge.of_column(error, field, entry.first));
        }
        self.doubt_centuries(field, &stamps, &values);
        if n_stored > 0 && stamps.iter().any(|(_, stamp)| stamp.needs_order()) {
            self.doubt_stored_dates(field);
        }
        let is_mixed = is_zoned && stamps.iter().any(|(_, stamp)| !stamp.is_zoned());
        let differs =
            trained.is_some_and(|known| known.is_zoned != is_zoned && !known.hours.is_empty());
        if is_mixed || (differs && n_stored + stamps.len() > 0) {
            let whereabouts = match is_zoned {
                _ if is_mixed => "in some cells and none in others",
                true => "here and none in training",
                false => "in training and none here",
            };
            let message = format!(
                "the times in {} have a zone {whereabouts}; took those without for UTC",
                plan.describe(field.position)
            );
            self.report.doubts.push((message, None));
        }
        for (code, value) in codes.into_iter().zip(values) {
            let entry = &mut field.tally.get_or_insert_default().entries[code];
            (entry.kind, entry.value) = (Kind::Number, value);
        }
        let first_day = has_days.then_some(0);
        let learnt = Calendar { first_day, is_zoned, order, ..Calendar::default() };
        field.calendar = Some(Box::new(trained.cloned().unwrap_or(learnt)));
        Ok(())
    }

    /// The order of day, month and year, unless it makes no difference.
    fn order(
        &mut self,
        field: &Field,
        stamps: &Stamps,
        trained: Option<DateOrder>,
    ) -> Result<Option<DateOrder>, Fault> {
        let open = || stamps.iter().filter(|(_, stamp)| stamp.needs_order());
        let said = self.judge.options.date_order.or(self.judge.plan.declared[field.position].order);
        if said.is_some() || open().next().is_none() {
            let matters = stamps.iter().any(|(_, s)| s.needs_order() || s.has_short_year());
            return Ok(said.or(trained).filter(|_| matters));
        }
        let moments = |order| open().filter_map(move |(_, stamp)| stamp.seconds(order));
        let n_fitting = ORDERS.map(|order| moments(order).count());
        let most = n_fitting.iter().max();
        let fitting = ORDERS.iter().zip(&n_fitting).filter(|&(_, count)| Some(count) == most);
        let mut orders: Vec<DateOrder> = fitting.map(|(&order, _)| order).collect();
        // Most short years could be days. The year is seldom first, unless the days would then
        // scatter the dates over more years.
        let span = |order| {
            moments(order).fold(f64::MIN, f64::max) - moments(order).fold(f64::MAX, f64::min)
        };
        if let [first, .., DateOrder::YearFirst] = orders[..]
            && trained != Some(DateOrder::YearFirst)
            && span(first) <= span(DateOrder::YearFirst)
        {
            orders.pop();
        }
        let is_doubtful = |stamp: &Stamp| {
            orders.iter().any(|&order| stamp.seconds(order) != stamp.seconds(orders[0]))
        };
        let Some(&(entry, stamp)) = open().find(|(_, stamp)| is_doubtful(stamp)) else {
            return Ok(Some(orders[0]).filter(|&order| orders.len() == 1 || order != ORDERS[0]));
        };
        let (shown, column) = (quoted(&entry.text), self.judge.plan.describe(field.position));
        let date = |order| stamp.seconds(order).map(|seconds| date_of(seconds).to_string());
        if let Some(order) = trained.filter(|order| orders.contains(order)) {
            let message = format!(
                "{column} does not show its order of day and month; read it with the {order}, as \
                 in training, so that {shown} is {}",
                date(order).unwrap_or_default()
            );
            self.report.doubts.push((message, Some(Setting::DateOrder)));
            return Ok(Some(order));
        }
        let mut dates: Vec<String> = orders.into_iter().filter_map(date).collect();
        dates.dedup();
        let message =
            format!("{shown} may be {}, and no cell of {column} tells which", dates.join(" or "));
        let error = Error::ambiguous(message).or_by(Setting::DateOrder, None);
        Err(self.judge.of_column(error, field, entry.first))
    }

    /// Dates that were saved as counts cannot be told from other numbers, but their name is a clue.
    pub(super) fn note_counted_dates(&mut self, field: &Field) {
        /// From about 1955 to 2100.
        const COUNTS: [(&str, RangeInclusive<f64>); 4] = [
            ("a spreadsheet's days", 2e4..=7.3e4),
            ("year, month and day in a row", 1.955e7..=2.1e7),
            ("seconds since 1970", 1e8..=4.1e9),
            ("milliseconds since 1970", 1e11..=4.1e12),
        ];
        let Judge { plan, options, .. } = *self.judge;
        let name = plan.columns[field.position].name.as_deref().unwrap_or_default().as_bytes();
        let has = |word: &str| {
            name.windows(word.len()).any(|at| at.eq_ignore_ascii_case(word.as_bytes()))
        };
        if !options.interprets || options.schema.is_some() || !(has("date") || has("timestamp")) {
            return;
        }
        let numbers = self.stored.column(field).filter(|&number| number != 0.0);
        let fits = |range: &RangeInclusive<f64>| {
            numbers.clone().next().is_some()
                && numbers.clone().all(|number| range.contains(&number))
        };
        if let Some((what, _)) = COUNTS.iter().find(|(_, range)| fits(range)) {
            let column = plan.describe(field.position);
            let message = format!(
                "read {column} as plain numbers, though they may be {what}; to have them read as \
                 dates, save them like 2024-03-25"
            );
            self.report.doubts.push((message, None));
        }
    }

    fn doubt_centuries(&mut self, field: &Field, stamps: &Stamps, values: &[Option<f64>]) {
        let short = stamps.iter().zip(values).filter(|((_, stamp), _)| stamp.has_short_year());
        let mut years = short.filter_map(|((entry, _), &at)| Some((entry, date_of(at?).year())));
        if let Some((entry, year)) = years.find(|&(_, year)| year >= FIRST_DOUBTFUL_YEAR) {
            let message = format!(
                "took {} in {} to be in {year}; if it is in {}, write the years in full",
                quoted(&entry.text),
                self.judge.plan.describe(field.position),
                year - 100
            );
            self.report.doubts.push((message, None));
        }
    }

    /// A spreadsheet that opens dates in a foreign order converts those up to the 12th, wrongly,
    /// and leaves the others as text.
    fn doubt_stored_dates(&mut self, field: &Field) {
        if self.stored.column(field).all(|seconds| date_of(seconds).day() <= 12) {
            let message = format!(
                "{} mixes text with dates that are all in the first 12 days of a month, so a \
                 spreadsheet may have swapped their day and month; check them against the source",
                self.judge.plan.describe(field.position)
            );
            self.report.doubts.push((message, None));
        }
    }
}
