//! Where the typed cells of one column go.

use super::Value;
use crate::error::{Error, Result};
use crate::limits::MAX_LINE_BYTES;
use crate::read::table::rows::{Action, Odds, Parsed, Texts};
use crate::spelling::MissingWords;
use crate::{Carried, DecimalMark, ReadOptions, Setting, calendar};

pub(in crate::read) struct Sink {
    pub(super) action: Action,
    /// The column's position in its file.
    position: usize,
    /// What a stored number is divided by, to be in the column's unit.
    divisor: f64,
    /// The words for a missing value, if any is a number.
    missing: Option<MissingWords>,
    /// Among text, a number must agree with the mark that the user named.
    has_decimal_comma: bool,
    /// With 0 for each of `odds`.
    pub(super) numbers: Vec<f64>,
    odds: Odds,
    texts: Texts,
    pub(super) carried: Option<Carried>,
}

impl Sink {
    pub(in crate::read::table) fn new(
        position: usize,
        action: Action,
        divisor: f64,
        is_carried: bool,
        options: &ReadOptions,
    ) -> Self {
        Self {
            action,
            position,
            divisor,
            missing: options.missing_words.has_number().then(|| options.missing_words.clone()),
            has_decimal_comma: options.decimal_mark == Some(DecimalMark::Comma),
            numbers: Vec::new(),
            odds: Odds::default(),
            texts: Texts::default(),
            carried: is_carried.then(Carried::default),
        }
    }

    /// Whether anything becomes of the column. If not, it need not be decoded.
    #[cfg(feature = "parquet")]
    pub(in crate::read) fn is_read(&self) -> bool {
        !matches!(self.action, Action::Skip) || self.carried.is_some()
    }

    #[cfg(feature = "parquet")]
    pub(in crate::read) fn wants_text(&self) -> bool {
        matches!(self.action, Action::Text(_))
    }

    /// Whether the way that a number is spelled may matter.
    pub(in crate::read) fn keeps_spelling(&self) -> bool {
        !matches!(self.action, Action::Number(_)) || self.carried.is_some()
    }

    /// Takes the next row's cell.
    #[inline(always)]
    pub(in crate::read) fn push(&mut self, value: Value<&[u8]>, line: u64) -> Result<()> {
        if let (Action::Number(_), None, None) = (self.action, &self.missing, &self.carried)
            && let Some(number) = value.number()
        {
            self.numbers.push(if self.divisor == 1.0 { number } else { number / self.divisor });
            return Ok(());
        }
        self.push_any(value, line).map_err(|error| error.at_line(line).at_column(self.position + 1))
    }

    fn push_any(&mut self, value: Value<&[u8]>, line: u64) -> Result<()> {
        match value {
            _ if matches!(self.action, Action::Skip) && self.carried.is_none() => return Ok(()),
            Value::Formula => return Err(self.unsaved_formula()),
            Value::Text(text) if text.len() > MAX_LINE_BYTES => {
                let limit = MAX_LINE_BYTES >> 20;
                let message = format!("the cell is longer than the limit of {limit} MiB");
                return Err(Error::too_large(message));
            }
            _ => {}
        }
        if let Some(carried) = &mut self.carried {
            carried.push(&value.text(), value.is_number())?;
        }
        let (place, number) = match (self.action, value) {
            (Action::Skip, _) => return Ok(()),
            (Action::Text(_), _) => return self.push_text(value, line),
            (Action::Moment(place), Value::Moment(moment)) => {
                let moment = moment.and_utc();
                (
                    place,
                    Some(calendar::seconds(moment.timestamp(), moment.timestamp_subsec_nanos())),
                )
            }
            (Action::Moment(place), _) => (place, None),
            (Action::Number(place), _) => (place, value.number()),
        };
        let row = self.numbers.len();
        let word = self.missing.as_ref().and_then(|words| match value {
            Value::Moment(_) => None,
            _ => words.spelling_of(number?),
        });
        match (number, word) {
            (Some(number), None) => self.numbers.push(number / self.divisor),
            _ => {
                let text = word.map_or_else(|| value.text(), |word| word.as_bytes().into());
                self.odds.push(row, place, line, &text)?;
                self.numbers.push(0.0);
            }
        }
        Ok(())
    }

    #[inline]
    fn push_text(&mut self, value: Value<&[u8]>, line: u64) -> Result<()> {
        let mut text = value.text();
        if self.has_decimal_comma && value.is_number() {
            text.to_mut().iter_mut().filter(|byte| **byte == b'.').for_each(|byte| *byte = b',');
        }
        let code = self.texts.code(&text, line)?;
        self.texts.codes.push(code);
        Ok(())
    }

    fn unsaved_formula(&self) -> Error {
        Error::malformed(
            "the formula was saved without its value; open the workbook in a spreadsheet, \
             recalculate it and save it again",
        )
        .or_by(Setting::DropColumn, [(self.position + 1).to_string()])
    }

    /// Hands over the odd cells and the texts, and forgets the rest.
    pub(super) fn drain(&mut self, out: &mut Parsed) -> Result<()> {
        self.numbers.clear();
        if let Some(carried) = &mut self.carried {
            *carried = Carried::default();
        }
        if let Action::Text(place) = self.action {
            std::mem::swap(&mut out.texts[place], &mut self.texts);
        }
        self.odds.drain(|odd, text| out.odds.push(odd.row, odd.place, odd.line, text))
    }
}
