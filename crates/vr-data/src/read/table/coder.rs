//! Turning a table's fields into features and labels.

use super::categories::{Categories, UNKNOWN};
use super::encode::{Feature, Source};
use super::field::Field;
use super::plan::Plan;
use super::report::Report;
use crate::builder::grow;
use crate::error::{Result, quoted};
use crate::imputation::mean_of;
use crate::{Calendar, Column, Labels, Matrix, Role, TextLabels};

/// Gives the columns their final roles on the way.
pub(super) struct Coder<'a> {
    pub(super) plan: &'a Plan,
    pub(super) columns: Vec<Column>,
    pub(super) numbers: &'a Matrix,
    pub(super) rows: &'a [usize],
    pub(super) is_kept: &'a [bool],
    pub(super) report: &'a mut Report,
    pub(super) is_training: bool,
}

impl Coder<'_> {
    /// Adds the features that a field becomes.
    pub(super) fn add(&mut self, mut field: Field, features: &mut Vec<Feature>) -> Result<()> {
        let (position, is_training) = (field.position, self.is_training);
        let column = &mut self.columns[position];
        column.unit = field.unit.take().filter(|_| field.is_used()).map(|unit| unit.0);
        if !field.is_used() {
            column.role = Role::Dropped;
            return Ok(());
        }
        let gaps: Vec<usize> = field.missing_rows().filter(|&row| self.is_kept[row]).collect();
        if field.is_text() {
            features.extend(self.categories(field, gaps.len()));
            return Ok(());
        }
        let mut cycles = Vec::new();
        if let (Some(mut calendar), Some(values)) = (field.calendar, &mut field.values) {
            let mut is_known = self.is_kept.to_vec();
            gaps.iter().for_each(|&row| is_known[row] = false);
            if is_training {
                calendar.marks_missing = !gaps.is_empty();
                self.learn(position, &mut calendar, values, &is_known);
            }
            cycles = self.cycles(position, &calendar, values, &is_known)?;
            values.iter_mut().for_each(|value| *value = calendar.trend(*value));
            self.columns[position].role = Role::Dates(calendar);
        } else if is_training {
            column.role = if gaps.is_empty() { Role::Number } else { Role::Imputed };
        }
        let source = field.values.map(Source::Own).or(field.place.map(Source::Stored));
        let source = source.expect("a field of numbers has a place for them");
        let Column { role, mean, .. } = &mut self.columns[position];
        if is_training && !gaps.is_empty() {
            let mut ahead = gaps.iter().peekable();
            let known = self.rows.iter().filter(|&row| ahead.next_if_eq(&row).is_none());
            let value = |&row: &usize| match &source {
                Source::Stored(place) => self.numbers.get(row, *place),
                Source::Own(values) => values[row],
            };
            *mean = Some(mean_of(known.map(value), self.rows.len()));
        }
        if !gaps.is_empty() {
            self.report.filled.push((self.plan.describe(position), gaps.len()));
            self.report.is_unexpected |= !role.marks_missing();
        }
        let (stand_in, is_marked) = (mean.unwrap_or(0.0), role.marks_missing());
        features.push(Feature::Numbers { source, gaps, stand_in, is_marked });
        features.append(&mut cycles);
        Ok(())
    }

    fn learn(
        &mut self,
        position: usize,
        calendar: &mut Calendar,
        seconds: &[f64],
        is_known: &[bool],
    ) {
        let known = seconds.iter().zip(is_known).filter(|&(_, &is_known)| is_known);
        calendar.learn(known.map(|(&seconds, _)| seconds));
        let order = calendar.order.map(|order| format!("{order}; ")).unwrap_or_default();
        self.report.dates.push(format!("{} ({order}{calendar})", self.plan.describe(position)));
    }

    /// The months, weekdays and hours of some dates, as categories.
    fn cycles(
        &mut self,
        position: usize,
        calendar: &Calendar,
        seconds: &[f64],
        is_known: &[bool],
    ) -> Result<Vec<Feature>> {
        let mut features = Vec::new();
        for (cycle, phases) in calendar.cycles() {
            // A missing date has the code after the last phase.
            let mut places = vec![UNKNOWN; usize::from(cycle.length()) + 1];
            (0..).zip(phases).for_each(|(place, &phase)| places[usize::from(phase)] = place);
            let mut is_met = vec![false; places.len()];
            let mut codes = Vec::new();
            grow(&mut codes, seconds.len())?;
            codes.extend(seconds.iter().zip(is_known).map(|(&seconds, &is_known)| {
                let phase = if is_known { cycle.phase(seconds) } else { cycle.length() };
                is_met[usize::from(phase)] = true;
                u32::from(phase)
            }));
            let is_new = |&phase: &u8| is_met[usize::from(phase)] && !phases.contains(&phase);
            self.report.unknown.extend((0..cycle.length()).filter(is_new).map(|phase| {
                format!("{} in {}", quoted(cycle.category(phase)), self.plan.describe(position))
            }));
            features.push(Feature::Categories { codes, places, count: phases.len() });
        }
        Ok(features)
    }

    fn categories(&mut self, field: Field, n_gaps: usize) -> Option<Feature> {
        let column = &mut self.columns[field.position];
        let name = || self.plan.describe(field.position);
        let tally = field.tally?;
        let known = if let Role::Categories(known) = &column.role { &known[..] } else { &[] };
        let categories = Categories::of(&tally, self.rows, known);
        if self.is_training {
            self.report.add_learnt(&name(), &categories.names, false);
        } else {
            self.report.add_matched(&name(), &categories);
        }
        if n_gaps > 0 {
            let is_known = categories.names.first().is_some_and(String::is_empty);
            let told = if is_known { &mut self.report.empty } else { &mut self.report.uncoded };
            told.push((name(), n_gaps));
            self.report.is_unexpected |= !is_known;
        }
        let Categories { names, places, .. } = categories;
        let count = names.len();
        column.role = Role::Categories(names);
        Some(Feature::Categories { codes: tally.codes, places, count })
    }

    /// The places in the data set of the rows that have a label, unless all do, and those labels.
    pub(super) fn labels(
        &mut self,
        mut field: Field,
        stored: Vec<f64>,
    ) -> Option<(Option<Vec<usize>>, Labels)> {
        let Column { role, unit, .. } = &mut self.columns[field.position];
        if !field.is_used() {
            return None;
        }
        *unit = field.unit.take().map(|unit| unit.0);
        let mut numbers = field.values.take().unwrap_or(stored);
        if field.tally.is_none() && self.rows.len() == numbers.len() {
            numbers.shrink_to_fit();
            return Some((None, Labels::Numeric(numbers)));
        }
        let mut has_label = self.is_kept.to_vec();
        field.missing_rows().for_each(|row| has_label[row] = false);
        let labelled: Vec<usize> =
            (0..self.rows.len()).filter(|&at| has_label[self.rows[at]]).collect();
        let rows = labelled.iter().map(|&at| self.rows[at]);
        if !field.is_text() {
            *role = Role::NumericLabel;
            let values = rows.map(|row| numbers[row]).collect();
            return Some((Some(labelled), Labels::Numeric(values)));
        }
        *role = Role::TextLabel;
        let rows: Vec<usize> = rows.collect();
        let tally = field.tally?;
        let Categories { names: classes, places, .. } = Categories::of(&tally, &rows, &[]);
        if self.is_training {
            self.report.add_learnt(&self.plan.describe(field.position), &classes, true);
        }
        let codes = rows.iter().map(|&row| places[tally.codes[row] as usize]).collect();
        Some((Some(labelled), Labels::Text(TextLabels { classes, codes })))
    }
}
