//! Why a column cannot be read, and the settings that would change that.

use super::field::Field;
use super::merge::Files;
use super::plan::Plan;
use super::tally::{Entry, Place};
use crate::error::{Error, quoted};
use crate::limits::MAX_CLASSES;
use crate::spelling::{self, Kind};
use crate::{ColumnKind, DecimalMark, Missing, ReadOptions, Role, Setting, strings};

/// More distinct stray words than this are not ways to write "missing".
const MAX_MISSING_WORDS: usize = 5;

pub(super) struct Fault {
    pub(super) position: usize,
    pub(super) place: Place,
    pub(super) error: Error,
}

/// Words the faults of one table.
pub(super) struct Judge<'a> {
    pub(super) plan: &'a Plan,
    pub(super) options: &'a ReadOptions,
    pub(super) files: &'a Files,
    pub(super) mark: Option<DecimalMark>,
    pub(super) delimiter: u8,
    /// What to call a column in an option.
    pub(super) option_name: &'a dyn Fn(usize) -> String,
}

impl Judge<'_> {
    /// Whatever is wrong with the column's values, missing ones aside.
    pub(super) fn of_values(&self, field: &Field) -> Option<Fault> {
        if field.is_text() {
            self.quantities(field).or_else(|| self.too_many_classes(field))
        } else {
            self.strays(field)
        }
    }

    fn strays(&self, field: &Field) -> Option<Fault> {
        let strays = field.strays();
        let first = strays.clone().next()?;
        let (shown, column) = (quoted(&first.text), self.plan.describe(field.position));
        let has_dates = field.kind == ColumnKind::Dates;
        let cause = match first.kind {
            _ if has_dates => format!("{shown} is not a date, but {column} holds dates"),
            Kind::NotFinite => format!("{shown} in {column} is not a finite number"),
            Kind::Number => {
                let has_comma = field.mark.or(self.mark) == Some(DecimalMark::Comma);
                let mark = if has_comma { "comma" } else { "point" };
                format!("{shown} in {column} does not fit the table's decimal {mark}")
            }
            _ => format!("{shown} is not a number, but {column} holds numbers"),
        };
        let mut error = Error::malformed(cause + &in_all(strays.clone()));
        let has_other_mark = !has_dates && strays.clone().any(|entry| entry.kind == Kind::Number);
        if has_other_mark && self.options.decimal_mark.is_some() {
            error = error.or_by(Setting::DecimalMark, None);
        }
        let is_typable = |entry: &Entry| !entry.text.contains(char::is_control);
        if !has_other_mark
            && self.can_be_missing(field)
            && strays.clone().count() <= MAX_MISSING_WORDS
            && strays.clone().all(is_typable)
        {
            error = error.or_by(Setting::MissingWord, strays.map(|entry| entry.text.clone()));
        }
        Some(self.of_column(error, field, first.first))
    }

    /// Prices and percentages that were not read as numbers. Nobody means each to be a category.
    fn quantities(&self, field: &Field) -> Option<Fault> {
        let position = field.position;
        if self.options.schema.is_some()
            || self.plan.is_categorical[position]
            || self.plan.declared[position].purpose.is_categorical()
        {
            return None;
        }
        let words = field.tally.as_ref()?.of_kind(&[Kind::Word]);
        let mut words = words.map(|entry| (entry, spelling::is_quantity(entry.text.as_bytes())));
        if words.clone().any(|(_, is_sure)| is_sure.is_none()) {
            return None;
        }
        // Beside plain numbers, `12-` is an accountant's minus.
        let has_numbers = field.count(Kind::Number) > 0;
        let (entry, _) = words.find(|&(entry, is_sure)| {
            is_sure == Some(true) || (has_numbers && entry.text.ends_with('-'))
        })?;
        let error = Error::ambiguous(format!(
            "{} holds numbers with a unit or a sign, such as {}; save them as plain numbers",
            self.plan.describe(position),
            quoted(&entry.text)
        ));
        Some(self.of_column(error, field, entry.first))
    }

    /// A fault that reading the column in another way would avoid.
    pub(super) fn of_column(&self, error: Error, field: &Field, place: Place) -> Fault {
        self.fault(self.with_ways_around(error, field), field.position, place)
    }

    /// A doubt about the decimal mark, which has its line and column but not its file.
    pub(super) fn of_doubt(&self, error: Error) -> Fault {
        let position = error.column().map_or(0, |column| column - 1);
        let place = Place { file: 0, line: error.line().unwrap_or(1) };
        match self.files.0.len() {
            1 => self.fault(error, position, place),
            _ => Fault { position, place, error },
        }
    }

    fn too_many_classes(&self, field: &Field) -> Option<Fault> {
        let one_too_many = field.tally.as_ref()?.entries.get(MAX_CLASSES)?;
        self.is_label(field).then(|| {
            let column = self.plan.describe(field.position);
            let message =
                format!("the labels in {column} are past the limit of {MAX_CLASSES} classes");
            let error = Error::too_large(message).settled_by(&[Setting::LabelColumn]);
            self.fault(error, field.position, one_too_many.first)
        })
    }

    /// The column's missing cells, which the options or the schema cannot deal with.
    pub(super) fn of_missing(&self, field: &Field) -> Option<Fault> {
        let missing = field.tally.as_ref()?.of_kind(field.missing_kinds());
        let first = missing.clone().next()?;
        let (shown, column) = (quoted(&first.text), self.plan.describe(field.position));
        let mut message = match spelling::kind(first.text.as_bytes()) {
            Kind::Empty if field.is_text() => format!("the cell in {column} is empty"),
            _ if field.kind == ColumnKind::Dates => format!("the date in {column} is missing"),
            Kind::Empty => format!("the cell is empty, but {column} holds numbers"),
            Kind::NotFinite => format!("{shown} in {column} is not a finite number"),
            _ => format!("{shown} is not a number, but {column} holds numbers"),
        } + &in_all(missing);
        let way_out = if self.has_stand_in(field) {
            Setting::Impute
        } else {
            message += "; the model keeps no mean to fill in, until it is trained again";
            Setting::DropRows
        };
        let error = Error::malformed(message).or_by(way_out, None);
        let error = if self.is_label(field) { error } else { self.with_ways_around(error, field) };
        Some(self.fault(error, field.position, first.first))
    }

    pub(super) fn of_no_labels(&self, field: &Field, place: Place) -> Fault {
        let message = format!("every label in {} is missing", self.plan.describe(field.position));
        self.fault(
            Error::malformed(message).settled_by(&[Setting::LabelColumn]),
            field.position,
            place,
        )
    }

    pub(super) fn of_totals(&self, place: Place) -> Fault {
        let mut error = Error::ambiguous("the last row seems to hold totals; delete it if so");
        if self.options.schema.is_none() || !self.plan.columns[0].role.holds_numbers() {
            error = error.or_by(Setting::CategoricalColumn, [(self.option_name)(0)]);
        }
        self.fault(error, 0, place)
    }

    /// Whether something can take the place of the column's missing cells.
    pub(super) fn has_stand_in(&self, field: &Field) -> bool {
        let column = &self.plan.columns[field.position];
        self.options.schema.is_none() || column.role != Role::Number || column.mean.is_some()
    }

    fn can_be_missing(&self, field: &Field) -> bool {
        match self.options.missing {
            Missing::Error => false,
            Missing::Impute => self.has_stand_in(field),
            Missing::DropRows => true,
        }
    }

    fn is_label(&self, field: &Field) -> bool {
        self.plan.columns[field.position].role.is_label()
    }

    /// Adds the settings that read the column in another way, or not at all. A schema allows few.
    fn with_ways_around(&self, error: Error, field: &Field) -> Error {
        let name = || [(self.option_name)(field.position)];
        match (self.options.schema.is_some(), self.is_label(field)) {
            (true, true) => error.or_by(Setting::NoLabels, None),
            (true, false) => error,
            (false, true) => {
                error.or_by(Setting::LabelColumn, None).or_by(Setting::CategoricalColumn, name())
            }
            (false, false) => {
                error.or_by(Setting::CategoricalColumn, name()).or_by(Setting::DropColumn, name())
            }
        }
    }

    fn fault(&self, error: Error, position: usize, place: Place) -> Fault {
        Fault { position, place, error: self.files.locate(error.at_column(position + 1), place) }
    }
}

fn in_all<'a>(entries: impl Iterator<Item = &'a Entry>) -> String {
    match entries.map(|entry| entry.count).sum() {
        1_usize => String::new(),
        count => format!(" ({} in all)", strings::counted(count, "such cell")),
    }
}
