//! Columns of numbers with a unit or a sign.

use std::collections::BTreeMap;

use super::Guesser;
use crate::error::{Error, quoted};
use crate::read::table::faults::Fault;
use crate::read::table::field::{Field, are_many};
use crate::read::table::tally::Entry;
use crate::spelling::{self, Amount, Evidence, Kind, Unit};
use crate::strings::counted;
use crate::{DecimalMark, Setting};

/// With more endings than this, a column holds names that start with a number, such as addresses.
const MAX_UNITS: usize = 8;

/// Up to this many labels that recur, such as `3 stars` or `5+`, are the names of classes.
const MAX_NAMED_CLASSES: usize = 20;

type Amounts<'a> = [(&'a Entry, Amount<'a>)];

/// Each unit with its number of cells and the first of them, the most common unit first.
fn units<'a>(amounts: &'a Amounts) -> Vec<(&'a Unit, usize, &'a Entry)> {
    let mut counts = BTreeMap::new();
    for (entry, amount) in amounts.iter().filter(|(_, amount)| !amount.unit.0.is_empty()) {
        counts.entry(&amount.unit).or_insert((0, *entry)).0 += entry.count;
    }
    let mut units = Vec::from_iter(counts.into_iter().map(|(unit, (n, first))| (unit, n, first)));
    units.sort_by_key(|&(_, count, _)| std::cmp::Reverse(count));
    units
}

impl Guesser<'_, '_> {
    /// The field's numbers without a unit, each with its number of cells. Zeros fit any unit.
    fn bare_numbers<'f>(&'f self, field: &'f Field) -> impl Iterator<Item = (f64, usize)> {
        let entries = field.tally.iter().flat_map(|tally| tally.of_kind(&[Kind::Number]));
        let in_text =
            entries.filter_map(|e| Some((spelling::plain_value(e.text.as_bytes())?, e.count)));
        let stored = self.stored.column(field).map(|number| (number, 1));
        stored.chain(in_text).filter(|&(number, _)| number != 0.0)
    }

    pub(super) fn holds_amounts(&self, field: &Field) -> bool {
        let found = self.mostly(field, 0, Amount::parse);
        let Some(amounts) = found.filter(|all| !all.is_empty()) else { return false };
        let n_amounts: usize = amounts.iter().map(|(entry, _)| entry.count).sum();
        let is_sure = |entry: &Entry| spelling::is_quantity(entry.text.as_bytes()) == Some(true);
        if self.judge.plan.columns[field.position].role.is_label()
            && amounts.len() <= MAX_NAMED_CLASSES.min(n_amounts / 2)
            && !amounts.iter().any(|(entry, _)| is_sure(entry))
        {
            return false;
        }
        let units = units(&amounts);
        let Some(&(unit, count, _)) = units.first() else { return true };
        // Among bare numbers, `3o` is a slip and has no unit.
        let n_bare: usize = self.bare_numbers(field).map(|(_, count)| count).sum();
        let n_others: usize = units[1..].iter().map(|&(_, count, _)| count).sum();
        let are_measures = || amounts.iter().all(|(_, amount)| amount.is_measure);
        (unit.goes_without_saying() || n_bare <= n_amounts)
            && (n_others == 0
                || (n_others < count && !are_many(n_others, count))
                || (units.len() <= MAX_UNITS && are_measures()))
    }

    /// Gives the field its unit, and values to the words that are amounts in it.
    pub(super) fn read_amounts(&mut self, field: &mut Field) -> Result<(), Fault> {
        let (plan, options) = (self.judge.plan, self.judge.options);
        field.unit = plan.columns[field.position].unit.clone().map(Unit);
        let known = field.unit.clone().filter(|unit| !unit.0.is_empty());
        let is_training = options.schema.is_none();
        if field.unit.is_none()
            && !(options.interprets && (!is_training || self.holds_amounts(field)))
        {
            return Ok(());
        }
        let entries = field.tally.iter().flat_map(|tally| tally.entries.iter().enumerate());
        let words = entries.filter(|(_, entry)| entry.kind == Kind::Word && entry.count > 0);
        let (codes, amounts): (Vec<usize>, Vec<_>) = words
            .filter_map(|(code, entry)| Some((code, (entry, Amount::parse(&entry.text)?))))
            // Training may have had as numbers what is printed as money here.
            .filter(|(_, (_, amount))| {
                is_training || known.is_some() || amount.unit.goes_without_saying()
            })
            .unzip();
        let units = units(&amounts);
        let most_common = units.first().map(|&(unit, ..)| unit.clone());
        let unit = known.clone().or(most_common).unwrap_or_default();
        let column = plan.describe(field.position);
        let is_rescaled = plan.declared[field.position].unit.is_some_and(|(of, _)| of == unit.0);
        let clash = self.bare_numbers(field).find(|&(number, _)| unit.clashes_with(number));
        let clash = clash.filter(|_| !is_rescaled).map(|(number, _)| number);
        if amounts.is_empty() {
            self.report.doubts.extend(clash.map(|number| {
                let unit = quoted(&unit.0);
                (
                    format!("took the bare {number} in {column} to be in {unit}, as in training"),
                    None,
                )
            }));
            if is_training && is_rescaled {
                self.report.amounts.push(format!("{column} (durations, in seconds)"));
            }
            return Ok(());
        }

        let is_other = |other: &Unit| !other.0.is_empty() && *other != unit;
        let others = || units.iter().filter(|(other, ..)| is_other(other));
        let n_others: usize = others().map(|&(_, count, _)| count).sum();
        let n_fitting = self.n_rows() - field.n_missing() - n_others;
        if clash.is_some() || n_others >= n_fitting || are_many(n_others, n_fitting) {
            let shown = units.iter().map(|&(unit, count, first)| {
                format!(
                    "{} in {}, as in {}",
                    quoted(&unit.0),
                    counted(count, "cell"),
                    quoted(&first.text)
                )
            });
            let shown = shown.chain(clash.map(|number| format!("none, as in {number}")));
            let shown = shown.take(MAX_UNITS + 1).collect::<Vec<_>>().join("; ");
            let message = if is_training || known.is_none() || clash.is_some() {
                format!("{column} mixes units: {shown}. Convert them to one")
            } else {
                format!("{column} was in {} in training, but here has {shown}", quoted(&unit.0))
            };
            let place = others().next().map_or(amounts[0].0, |&(.., first)| first).first;
            return Err(self.judge.of_column(Error::ambiguous(message), field, place));
        }
        if let Some((_, _, first)) = others().next() {
            let (cells, unit) = (counted(n_others, "cell"), quoted(&unit.0));
            let message = format!(
                "{column} is in {unit}; took {cells} in another unit, such as {}, for missing",
                quoted(&first.text)
            );
            self.report
                .doubts
                .push((message, Some(Setting::CategoricalColumn).filter(|_| is_training)));
        }
        if is_training || field.unit.is_none() {
            self.report.amounts.push(format!("{column} (like {})", quoted(&amounts[0].0.text)));
        }

        let mark = self.mark_of(&amounts, &unit, field.position)?;
        let read = |(_, amount): &(_, Amount)| match is_other(&amount.unit) {
            true => (Kind::Missing, None),
            false => (Kind::Number, amount.value(mark)),
        };
        let cells: Vec<_> = amounts.iter().map(read).collect();
        let tally = field.tally.get_or_insert_default();
        for (code, cell) in codes.into_iter().zip(cells) {
            let entry = &mut tally.entries[code];
            (entry.kind, entry.value) = cell;
        }
        (field.unit, field.mark) = (Some(unit), Some(mark));
        Ok(())
    }

    /// The amounts' own decimal mark where they show one, and otherwise the table's.
    fn mark_of(
        &self,
        amounts: &Amounts,
        unit: &Unit,
        position: usize,
    ) -> Result<DecimalMark, Fault> {
        let mut evidence = Evidence::default();
        for (entry, amount) in amounts {
            evidence.read(amount.digits.as_bytes(), entry.first.line, position + 1);
        }
        let has = |mark| amounts.iter().any(|(_, amount)| amount.digits.contains(mark));
        // Other columns cannot make `$1,200` or `1.200 €` a fraction, against the currency's custom.
        let of_table = self.judge.mark.filter(|mark| match mark {
            DecimalMark::Point => unit.takes_point() || !unit.is_currency() || !has('.'),
            DecimalMark::Comma => !unit.takes_point() || !has(','),
        });
        let are_counts = || amounts.iter().any(|(entry, _)| entry.text.ends_with('+'));
        let by_custom =
            (!has('.') && (unit.takes_point() || are_counts())).then_some(DecimalMark::Point);
        if let Some(mark) =
            self.judge.options.decimal_mark.or(evidence.sure_mark()).or(of_table).or(by_custom)
        {
            return Ok(mark);
        }
        // Money seldom has three places, so `1.200 €` is as doubtful as between semicolons.
        let delimiter = if unit.is_currency() { b';' } else { self.judge.delimiter };
        let shown = evidence.verdict(delimiter).map_err(|doubt| self.judge.of_doubt(doubt))?;
        Ok(shown.unwrap_or(DecimalMark::Point))
    }
}
