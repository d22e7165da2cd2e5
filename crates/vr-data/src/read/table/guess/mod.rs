//! Every guess at what a column's text means, made once all of its cells are known.
//!
//! A number or a date that came with its type never passes through here.

mod amounts;
mod dates;

use chrono::DateTime;

use super::faults::{Fault, Judge};
use super::field::{Field, are_many};
use super::report::Report;
use super::tally::{Entry, Tally};
use super::typed::{Purpose, Value};
use crate::builder::grow;
use crate::error::Result;
use crate::spelling::{self, Evidence, Kind};
use crate::{ColumnKind, DecimalMark, Matrix, Role};

/// The cells that were numbers or dates from the start.
#[derive(Clone, Copy)]
pub(super) struct Stored<'a> {
    pub(super) numbers: &'a Matrix,
    pub(super) labels: &'a [f64],
}

impl<'a> Stored<'a> {
    /// The field's cell in each row, with 0 for those in its tally. A column of text has none.
    fn column(self, field: &Field) -> impl ExactSizeIterator<Item = f64> + Clone + use<'a> {
        let place = field.place;
        (0..if place.is_some() { self.numbers.n_rows() } else { 0 }).map(move |row| match place {
            Some(place) if place < self.numbers.n_cols() => self.numbers.get(row, place),
            _ => self.labels[row],
        })
    }
}

pub(super) struct Guesser<'a, 'b> {
    pub(super) judge: &'b mut Judge<'a>,
    pub(super) stored: Stored<'b>,
    /// Whether a column that was parsed as text may have no word in it at all.
    pub(super) may_lack_words: bool,
    pub(super) faults: &'b mut Vec<Fault>,
    pub(super) report: &'b mut Report,
}

impl Guesser<'_, '_> {
    /// Gives each field its kind, and the text in a field of numbers or dates its values.
    pub(super) fn settle(&mut self, fields: &mut [Field]) -> Result<()> {
        fields.iter_mut().for_each(|field| field.kind = self.kind(field));
        self.judge.mark = self.decimal_mark(fields).unwrap_or_else(|fault| {
            self.faults.push(fault);
            Some(DecimalMark::Point)
        });
        for field in fields {
            if field.is_text() {
                self.spell_out(field)?;
                continue;
            }
            let found = match field.kind {
                ColumnKind::Dates => self.read_dates(field),
                ColumnKind::Numbers => self.read_numbers(field),
                _ => Ok(()),
            };
            self.faults.extend(found.err());
            self.gather(field)?;
        }
        Ok(())
    }

    fn n_rows(&self) -> usize {
        self.stored.numbers.n_rows()
    }

    fn kind(&self, field: &Field) -> ColumnKind {
        let Judge { plan, options, .. } = *self.judge;
        let role = &plan.columns[field.position].role;
        let is_fixed = (options.schema.as_ref())
            .is_some_and(|schema| !role.is_label() || schema.label_column().is_some());
        let purpose = plan.declared[field.position].purpose;
        let is_text = field.place.is_none();
        match field.observed_kind(self.n_rows()) {
            // A spreadsheet may have taken a few words of a column for dates.
            _ if matches!(role, Role::Dates(_)) => match is_fixed || self.holds_dates(field) {
                true => ColumnKind::Dates,
                false => ColumnKind::Mixed,
            },
            _ if is_fixed && !is_text => ColumnKind::Numbers,
            _ if is_fixed || plan.is_categorical[field.position] && is_text => ColumnKind::Text,
            ColumnKind::Empty => ColumnKind::Empty,
            _ if purpose.is_categorical() && is_text => {
                let is_numeric = role.is_label() && purpose == Purpose::Categories;
                if is_numeric && field.tally.as_deref().is_some_and(are_distinct_numbers) {
                    ColumnKind::Numbers
                } else {
                    ColumnKind::Text
                }
            }
            // Labels that are all `NA` or `?` are missing, not one class.
            ColumnKind::Text if role.is_label() && field.count(Kind::Word) == 0 => {
                ColumnKind::Empty
            }
            // In delimited text, only `'+1` and its like are words that become numbers.
            ColumnKind::Numbers
                if is_text && !self.may_lack_words && field.count(Kind::Word) == 0 =>
            {
                ColumnKind::Mixed
            }
            kind if !options.interprets || field.count(Kind::Word) == 0 => kind,
            _ if !role.is_label() && is_text && self.holds_dates(field) => ColumnKind::Dates,
            _ if self.holds_amounts(field) => ColumnKind::Numbers,
            kind => kind,
        }
    }

    /// What `parse` makes of the field's words, unless it fails on many of the field's cells.
    /// `n_others` cells have failed already.
    fn mostly<'f, T>(
        &self,
        field: &'f Field,
        mut n_others: usize,
        parse: impl Fn(&'f str) -> Option<T>,
    ) -> Option<Vec<(&'f Entry, T)>> {
        let n_values = self.n_rows() - field.count(Kind::Empty) - field.count(Kind::Missing);
        let mut found = Vec::new();
        for entry in field.tally.iter().flat_map(|tally| tally.of_kind(&[Kind::Word])) {
            match parse(&entry.text) {
                Some(parsed) => found.push((entry, parsed)),
                None => n_others += entry.count,
            }
            if are_many(n_others, n_values - n_others) {
                return None;
            }
        }
        Some(found)
    }

    /// The table's mark, from its numbers in text if its rows have not shown one.
    fn decimal_mark(&self, fields: &[Field]) -> Result<Option<DecimalMark>, Fault> {
        if self.judge.mark.is_some() {
            return Ok(self.judge.mark);
        }
        let mut evidence = Evidence::default();
        for field in fields.iter().filter(|field| field.kind == ColumnKind::Numbers) {
            for entry in field.tally.iter().flat_map(|tally| tally.of_kind(&[Kind::Number])) {
                evidence.read(entry.text.as_bytes(), entry.first.line, field.position + 1);
            }
        }
        let trained = self.judge.options.schema.as_ref().and_then(|schema| schema.decimal_mark());
        match (evidence.sure_mark(), trained) {
            (None, Some(mark)) => Ok(Some(mark)),
            _ => evidence.verdict(self.judge.delimiter).map_err(|doubt| self.judge.of_doubt(doubt)),
        }
    }

    fn read_numbers(&mut self, field: &mut Field) -> Result<(), Fault> {
        let mark = self.judge.mark.unwrap_or(DecimalMark::Point);
        let entries = field.tally.iter_mut().flat_map(|tally| &mut tally.entries);
        for entry in entries.filter(|entry| entry.kind == Kind::Number) {
            entry.value = spelling::value(entry.text.as_bytes(), mark);
        }
        self.note_counted_dates(field);
        let read = self.read_amounts(field);
        if let Some(tally) = &mut field.tally {
            tally.match_numbers(&self.judge.options.missing_words);
        }
        read
    }

    /// Puts the values of a field's text among those that were stored.
    fn gather(&self, field: &mut Field) -> Result<()> {
        let has_values =
            field.tally.iter().flat_map(|tally| &tally.entries).any(|e| e.value.is_some());
        if field.place.is_some() && !has_values && field.kind != ColumnKind::Dates {
            return Ok(());
        }
        let mut values = Vec::new();
        grow(&mut values, self.n_rows())?;
        values.extend(self.stored.column(field));
        values.resize(self.n_rows(), 0.0);
        if let Some(tally) = &field.tally {
            for (cell, &code) in tally.codes.iter().enumerate() {
                values[tally.row(cell)] = tally.entries[code as usize].value.unwrap_or(0.0);
            }
        }
        field.values = Some(values);
        Ok(())
    }

    /// Turns the numbers or dates of a field that proved to be text into text too.
    fn spell_out(&self, field: &mut Field) -> Result<()> {
        let has_dates = matches!(self.judge.plan.columns[field.position].role, Role::Dates(_));
        let typed =
            |stored: f64| match DateTime::from_timestamp_millis((stored * 1e3).round() as i64) {
                Some(moment) if has_dates => Value::Moment(moment.naive_utc()),
                _ => Value::Number(stored),
            };
        let values = self.stored.column(field).map(typed);
        match field.place.take() {
            Some(_) => field.tally.get_or_insert_default().add_values(values, self.judge.options),
            None => Ok(()),
        }
    }
}

/// Whether the texts could be numbers without two becoming one, or `007` becoming 7.
fn are_distinct_numbers(tally: &Tally) -> bool {
    let mut seen = std::collections::HashSet::new();
    let is_new_number = |entry: &Entry| {
        !matches!(entry.text.as_bytes(), [b'0', b'0'..=b'9', ..])
            && crate::number::finite(entry.text.as_bytes())
                .is_some_and(|number| seen.insert((number + 0.0).to_bits()))
    };
    tally.entries.iter().filter(|entry| entry.kind != Kind::Empty).all(is_new_number)
}
