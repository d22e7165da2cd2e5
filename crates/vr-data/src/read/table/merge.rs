//! Joining a table's blocks, in the order of its files.

use std::path::PathBuf;

use super::plan::Plan;
use super::rows::{Action, Parsed, Remarks, Shape, is_total};
use super::tally::{Place, Tally};
use super::typed::Holds;
use crate::builder::{MatrixBuilder, grow};
use crate::error::{Error, Result};
use crate::limits::check_rows;
use crate::spelling::Evidence;
use crate::{Carried, Format, ReadOptions, Role};

/// The files of a table, for its errors.
#[derive(Debug, Default)]
pub(super) struct Files(pub(super) Vec<(Option<PathBuf>, Format)>);

impl Files {
    pub(super) fn locate(&self, error: Error, place: Place) -> Error {
        let (path, format) = &self.0[place.file];
        error.at_line(place.line).in_source(path.as_deref(), *format)
    }
}

/// The blocks so far.
pub(super) struct Merged {
    pub(super) files: Files,
    /// For each column of the plan.
    pub(super) actions: Vec<Action>,
    pub(super) shape: Shape,
    /// The position of each column of numbers, and of each column of text.
    positions: [Vec<usize>; 2],
    pub(super) numbers: MatrixBuilder,
    pub(super) labels: Vec<f64>,
    /// By position. A column of nothing but numbers has none, so that a wide table stays small.
    pub(super) tallies: Vec<Option<Box<Tally>>>,
    pub(super) carried: Vec<Carried>,
    /// The number of rows that start with `Total`, and the place of the last row if it is one.
    pub(super) totals: (usize, Option<Place>),
    /// For each skipped row of nothing but empty cells, the number of rows above it and its line.
    pub(super) empty_rows: Vec<(usize, u64)>,
    pub(super) evidence: Evidence,
    /// Where the first header that is not UTF-8 is.
    pub(super) first_foreign: Option<Place>,
}

impl Merged {
    pub(super) fn new(plan: &Plan) -> Self {
        let mut actions = vec![Action::Skip; plan.columns.len()];
        let (mut numbers, mut texts) = (Vec::new(), Vec::new());
        let label = plan.label();
        for &position in plan.features.iter().chain(&label) {
            let role = &plan.columns[position].role;
            let has_moments =
                matches!(role, Role::Dates(_)) && plan.declared[position].holds == Holds::Dates;
            if role.holds_numbers() || has_moments {
                let action = if has_moments { Action::Moment } else { Action::Number };
                actions[position] = action(numbers.len());
                numbers.push(position);
            } else {
                actions[position] = Action::Text(texts.len());
                texts.push(position);
            }
        }
        let has_numeric_label = label.is_some() && numbers.last() == label.as_ref();
        let n_numbers = numbers.len() - usize::from(has_numeric_label);
        Self {
            files: Files::default(),
            actions,
            shape: Shape { n_numbers, has_numeric_label, n_texts: texts.len() },
            positions: [numbers, texts],
            numbers: MatrixBuilder::new(n_numbers),
            labels: Vec::new(),
            tallies: plan.columns.iter().map(|_| None).collect(),
            carried: vec![Carried::default(); plan.carried.len()],
            totals: (0, None),
            empty_rows: Vec::new(),
            evidence: Evidence::default(),
            first_foreign: None,
        }
    }

    /// Takes a block of the last of `files`, and leaves `parsed` ready for another.
    pub(super) fn append(&mut self, parsed: &mut Parsed, options: &ReadOptions) -> Result<()> {
        let file = self.files.0.len() - 1;
        let n_above = self.numbers.n_rows();
        check_rows((n_above + parsed.batch.ends.len()) as u64)?;
        let [number_positions, text_positions] = &self.positions;

        for (&position, texts) in text_positions.iter().zip(&mut parsed.texts) {
            let tally = self.tallies[position].get_or_insert_default();
            let mut distinct: Vec<_> = texts.distinct.drain().collect();
            distinct.sort_unstable_by_key(|&(_, (code, _))| code);
            let admit = |(cell, (_, line)): (Vec<u8>, (u32, u64))| {
                let code = tally.admit(&cell, Place { file, line }, options);
                code.map_err(|error| error.at_column(position + 1))
            };
            let codes = distinct.into_iter().map(admit).collect::<Result<Vec<_>>>()?;
            tally.extend(texts.codes.drain(..).map(|code| codes[code as usize]))?;
        }
        parsed.odds.drain(|odd, cell| {
            let position = number_positions[odd.place];
            let tally = self.tallies[position].get_or_insert_default();
            let code = tally.admit(cell, Place { file, line: odd.line }, options);
            tally.extend([code.map_err(|error| error.at_column(position + 1))?].into_iter())?;
            grow(&mut tally.rows, 1)?;
            tally.rows.push((n_above + odd.row) as u32);
            Ok(())
        })?;
        for (carried, later) in self.carried.iter_mut().zip(&mut parsed.carried) {
            carried.append(later)?;
        }

        let Remarks { totals: (n_totals, last), empty_rows } = std::mem::take(&mut parsed.remarks);
        if !parsed.batch.ends.is_empty() {
            self.totals = (self.totals.0 + n_totals, last.map(|line| Place { file, line }));
        }
        grow(&mut self.empty_rows, empty_rows.len())?;
        self.empty_rows.extend(empty_rows.into_iter().map(|(row, line)| (n_above + row, line)));
        self.evidence.append(std::mem::take(&mut parsed.evidence));
        grow(&mut self.labels, parsed.labels.len())?;
        self.labels.extend_from_slice(&parsed.labels);
        self.numbers.append(&parsed.batch, 0)
    }

    /// The place of the last row, if it alone starts with `Total` and that is no category.
    pub(super) fn totals_row(&self, plan: &Plan) -> Option<Place> {
        let is_known = matches!(&plan.columns[0].role, Role::Categories(all)
            if all.iter().any(|one| is_total(one.as_bytes())));
        let is_sample = plan.is_categorical[0] || is_known || plan.columns.len() == 1;
        self.totals.1.filter(|_| self.totals.0 == 1 && !is_sample)
    }

    /// Takes the last row away.
    pub(super) fn pop_row(&mut self) {
        self.numbers.pop_row();
        self.labels.pop();
        self.carried.iter_mut().for_each(Carried::pop);
        self.tallies.iter_mut().flatten().for_each(|tally| tally.pop(self.numbers.n_rows()));
    }
}
