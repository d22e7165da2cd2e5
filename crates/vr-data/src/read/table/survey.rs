//! Settling which of a table's columns and rows go into the data set.

use std::collections::HashSet;

use super::faults::{Fault, Judge};
use super::field::Field;
use super::guess::{Guesser, Stored};
use super::report::Report;
use super::rows::Action;
use super::tally::{Place, Tally};
use crate::builder::{filled, grow};
use crate::error::{Result, quoted};
use crate::spelling::Kind;
use crate::{Carried, ColumnKind, ColumnProfile, Matrix, Missing, Notice, Role};

/// A table with all of its cells known.
pub(super) struct Survey<'a> {
    pub(super) judge: Judge<'a>,
    pub(super) numbers: Matrix,
    /// The label's column, if it was parsed as numbers.
    pub(super) label_numbers: Vec<f64>,
    /// In the matrix's order.
    pub(super) features: Vec<Field>,
    pub(super) label: Option<Field>,
    /// Whether each row is kept.
    pub(super) is_kept: Vec<bool>,
    pub(super) faults: Vec<Fault>,
    pub(super) report: Report,
}

impl<'a> Survey<'a> {
    pub(super) fn new(
        mut judge: Judge<'a>,
        (numbers, label_numbers): (Matrix, Vec<f64>),
        actions: &[Action],
        mut tallies: Vec<Option<Box<Tally>>>,
        may_lack_words: bool,
    ) -> Result<Self> {
        let plan = judge.plan;
        let field = |&position: &usize| {
            let place = match actions[position] {
                Action::Number(place) | Action::Moment(place) => Some(place),
                Action::Skip | Action::Text(_) => None,
            };
            Field::new(position, place, tallies[position].take())
        };
        let mut features: Vec<_> = plan.features.iter().chain(&plan.label()).map(field).collect();
        let (mut faults, mut report) = (Vec::new(), Report::default());
        let stored = Stored { numbers: &numbers, labels: &label_numbers };
        Guesser {
            judge: &mut judge,
            stored,
            may_lack_words,
            faults: &mut faults,
            report: &mut report,
        }
        .settle(&mut features)?;
        let at_fault: HashSet<usize> = faults.iter().map(|fault| fault.position).collect();
        let others = features.iter().filter(|field| !at_fault.contains(&field.position));
        faults.extend(others.filter_map(|field| judge.of_values(field)));
        let label = plan.label().and_then(|_| features.pop());
        let is_kept = filled(numbers.n_rows(), true)?;
        Ok(Self { judge, numbers, label_numbers, features, label, is_kept, faults, report })
    }

    pub(super) fn kept_rows(&self) -> Result<Vec<usize>> {
        let mut rows = Vec::new();
        grow(&mut rows, self.is_kept.len())?;
        rows.extend((0..self.is_kept.len()).filter(|&row| self.is_kept[row]));
        Ok(rows)
    }

    /// Refuses a last row of totals.
    pub(super) fn refuse_totals(&mut self, place: Place) {
        // Among numbers, `Total` is a stray word too.
        self.faults.retain(|fault| (fault.position, fault.place) != (0, place));
        self.faults.push(self.judge.of_totals(place));
    }

    /// Doubts each of the user's words for a missing value that neither these columns nor the
    /// `carried` ones have.
    pub(super) fn doubt_unmatched_words(&mut self, carried: &[Carried]) {
        let tallies = || self.features.iter().chain(&self.label).flat_map(|field| &field.tally);
        let is_unmatched = |word: &&str| {
            !tallies().any(|tally| tally.matched.contains(*word))
                && !carried.iter().flat_map(Carried::matched_words).any(|met| met == *word)
        };
        for word in self.judge.options.missing_words.words().filter(is_unmatched) {
            let message =
                format!("no cell is {}, which was named as a missing value", quoted(word));
            self.report.doubts.push((message, None));
        }
    }

    /// Deals with missing labels, which cost their rows if `needs_labels`.
    pub(super) fn settle_labels(&mut self, needs_labels: bool) {
        let Some(label) = self.label.as_ref().filter(|label| label.n_missing() > 0) else { return };
        if label.n_missing() == self.is_kept.len() {
            if self.judge.options.schema.is_none() {
                let first = label.tally.iter().find_map(|tally| Some(tally.entries.first()?.first));
                self.faults.push(self.judge.of_no_labels(label, first.unwrap_or_default()));
            }
        } else if self.judge.options.missing == Missing::Error {
            self.faults.extend(self.judge.of_missing(label));
        } else if needs_labels {
            label.missing_rows().for_each(|row| self.is_kept[row] = false);
            self.report.n_unlabelled = label.n_missing();
        }
    }

    /// Leaves out the features from which nothing could be learnt.
    pub(super) fn settle_columns(&mut self) -> Result<()> {
        let Judge { plan, options, .. } = self.judge;
        if options.schema.is_some() || self.features.iter().all(|field| field.tally.is_none()) {
            return Ok(());
        }
        let rows = self.kept_rows()?;
        for field in self.features.iter_mut().filter(|field| !plan.is_categorical[field.position]) {
            let n_missing = field.missing_rows().filter(|&row| self.is_kept[row]).count();
            if field.kind == ColumnKind::Mixed {
                let word = field.tally.iter().find_map(|tally| tally.of_kind(&[Kind::Word]).next());
                let example = word.map(|word| format!(" (with {})", quoted(&word.text)));
                self.report
                    .mixed
                    .push(plan.describe(field.position) + &example.unwrap_or_default());
            }
            if n_missing == rows.len() {
                field.kind = ColumnKind::Empty;
            } else if field.identifies(&rows) {
                field.kind = ColumnKind::Identifiers;
            }
            let told = match field.kind {
                ColumnKind::Empty => &mut self.report.blank,
                ColumnKind::Identifiers => &mut self.report.identifiers,
                _ => continue,
            };
            told.push(plan.describe(field.position));
        }
        Ok(())
    }

    /// Refuses missing features or leaves out their rows, unless they are to be filled in.
    pub(super) fn settle_gaps(&mut self) {
        let Judge { plan, options, .. } = self.judge;
        let mut is_complete = self.is_kept.clone();
        for field in self.features.iter().filter(|field| field.is_used() && field.n_missing() > 0) {
            let knows_empty = match &plan.columns[field.position].role {
                Role::Categories(known) => known.first().is_some_and(String::is_empty),
                _ => false,
            };
            match options.missing {
                Missing::Error
                    if knows_empty || (plan.is_categorical[field.position] && field.is_text()) => {}
                Missing::Impute if self.judge.has_stand_in(field) => {}
                Missing::Error | Missing::Impute => {
                    self.faults.extend(self.judge.of_missing(field))
                }
                Missing::DropRows => {
                    let gaps = field.missing_rows().filter(|&row| self.is_kept[row]);
                    let count = gaps.inspect(|&row| is_complete[row] = false).count();
                    if count > 0 {
                        self.report.incomplete.1.push((plan.describe(field.position), count));
                    }
                }
            }
        }
        self.report.incomplete.0 =
            self.is_kept.iter().zip(&is_complete).filter(|(a, b)| a != b).count();
        self.is_kept = is_complete;
    }

    /// Describes each of the plan's columns, and leaves out those with a fault in place of failing.
    pub(super) fn profile(&mut self) -> Result<Vec<ColumnProfile>> {
        let unread =
            ColumnProfile { kind: ColumnKind::Unread, n_missing: 0, n_distinct: 0, problem: None };
        let mut profile = vec![unread; self.judge.plan.columns.len()];
        for fault in self.faults.drain(..) {
            profile[fault.position]
                .problem
                .get_or_insert(Notice::of_problem(&fault.error.without_file()));
        }
        let mut nonzeros = vec![Vec::new(); self.numbers.n_cols()];
        for row in 0..self.numbers.n_rows() {
            let mut pushed = Ok(());
            self.numbers.for_each_nonzero(row, |place, value| {
                match grow(&mut nonzeros[place], 1) {
                    Ok(()) => nonzeros[place].push(value),
                    failure => pushed = failure,
                }
            });
            pushed?;
        }
        nonzeros.push(self.label_numbers.iter().copied().filter(|&value| value != 0.0).collect());
        for field in self.features.iter_mut().chain(&mut self.label) {
            let n_cells = field.tally.as_ref().map_or(0, |tally| tally.codes.len());
            let n_numbers = field.place.map_or(0, |place| {
                let values = &mut nonzeros[place];
                let has_zero = values.len() + n_cells < self.is_kept.len();
                values.sort_unstable_by(f64::total_cmp);
                values.dedup();
                values.len() + usize::from(has_zero)
            });
            let entries = field.tally.iter().flat_map(|tally| &tally.entries);
            let n_texts =
                entries.filter(|e| e.count > 0 && !field.missing_kinds().contains(&e.kind)).count();
            let column = &mut profile[field.position];
            column.kind = field.kind;
            column.n_missing = field.n_missing();
            column.n_distinct = n_numbers + n_texts;
            if column.problem.is_some() {
                field.kind = ColumnKind::Unread;
            }
        }
        Ok(profile)
    }
}
