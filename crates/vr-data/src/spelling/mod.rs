//! Cells as people spell them. Here are numbers: decimal commas, grouped thousands, typographic signs.

mod amounts;
mod dates;
mod missing;

use std::borrow::Cow;

pub(crate) use amounts::{Amount, Unit};
pub(crate) use dates::Stamp;
pub(crate) use missing::MissingWords;
use unicode_normalization::UnicodeNormalization;

use crate::error::{Error, Result, quoted};
use crate::{DecimalMark, Setting, number, strings};

/// What a cell holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Empty,
    Number,
    /// `nan`, `inf` or `1e999`.
    NotFinite,
    /// `NA`, `?` and other stand-ins for a value of any kind.
    Missing,
    Word,
}

pub(crate) fn kind(cell: &[u8]) -> Kind {
    if cell.is_empty() {
        Kind::Empty
    } else if is_stand_in(cell) {
        Kind::Missing
    } else if plain_value(cell).is_some() {
        Kind::Number
    } else if fast_float2::parse::<f64, _>(cell).is_ok() {
        Kind::NotFinite
    } else {
        Kind::Word
    }
}

fn is_stand_in(cell: &[u8]) -> bool {
    const WORDS: [&str; 8] = ["na", "n/a", "<na>", "null", "none", "?", "-", "."];
    const SPREADSHEET_ERRORS: [&str; 9] =
        ["n/a", "div/0!", "value!", "ref!", "name?", "num!", "null!", "spill!", "calc!"];
    let is_among = |text: &[u8], words: &[&str]| {
        words.iter().any(|word| text.eq_ignore_ascii_case(word.as_bytes()))
    };
    match cell {
        [b'0'..=b'9', ..] => false,
        [b'#', error @ ..] => is_among(error, &SPREADSHEET_ERRORS),
        _ => is_among(cell, &WORDS),
    }
}

/// Whether `cell` stands for no value, if it is among numbers.
pub(crate) fn is_missing(cell: &[u8]) -> bool {
    let unsigned = cell.strip_prefix(b"-").unwrap_or(cell);
    cell.is_empty() || is_stand_in(cell) || unsigned.eq_ignore_ascii_case(b"nan")
}

/// The shortest text that reads back as the finite `value`.
pub(crate) fn shortest(value: f64, digits: &mut zmij::Buffer) -> &str {
    let text = digits.format_finite(value);
    text.strip_suffix(".0").unwrap_or(text)
}

/// The finite number that all of `cell` spells with this decimal mark.
pub(crate) fn value(cell: &[u8], mark: DecimalMark) -> Option<f64> {
    let (decimal, group) = match mark {
        DecimalMark::Point => (b'.', b','),
        DecimalMark::Comma => (b',', b'.'),
    };
    if !cell.contains(&b',')
        && (mark == DecimalMark::Point || !cell.contains(&b'.'))
        && let Some(value) = number::finite(cell)
    {
        return Some(value);
    }
    let cell = in_ascii(cell)?;
    let (sign, unsigned) = cell.split_at(usize::from(matches!(cell.first()?, b'+' | b'-')));
    let is_group = |byte: &u8| [group, b' ', b'\''].contains(byte);
    let n_whole = unsigned.iter().take_while(|b| b.is_ascii_digit() || is_group(b)).count();
    let (whole, tail) = unsigned.split_at(n_whole);
    if let Some(separator) = whole.iter().find(|byte| is_group(byte)) {
        let mut groups = whole.split(|byte| byte == separator);
        let all_digits = |group: &[u8]| group.iter().all(u8::is_ascii_digit);
        let leads = |first: &[u8]| (1..=3).contains(&first.len()) && first[0] != b'0';
        let grouped = groups.next().is_some_and(|first| leads(first) && all_digits(first))
            && groups.all(|group| group.len() == 3 && all_digits(group));
        if !grouped || tail.iter().any(u8::is_ascii_alphabetic) {
            return None;
        }
    }
    if tail.contains(&group) {
        return None;
    }
    let mut plain = Vec::with_capacity(cell.len());
    plain.extend(sign.iter().chain(whole.iter().filter(|byte| !is_group(byte))));
    plain.extend(tail.iter().map(|&byte| if byte == decimal { b'.' } else { byte }));
    number::finite(&plain)
}

/// The number with a decimal point, or else with a decimal comma.
pub(crate) fn plain_value(cell: &[u8]) -> Option<f64> {
    value(cell, DecimalMark::Point).or_else(|| value(cell, DecimalMark::Comma))
}

/// The number, unless it depends on the decimal mark.
fn sure_value(cell: &[u8]) -> Option<f64> {
    plain_value(cell)
        .filter(|&one| value(cell, DecimalMark::Comma).is_none_or(|other| one == other))
}

fn in_ascii(cell: &[u8]) -> Option<Cow<'_, [u8]>> {
    if cell.is_ascii() {
        return Some(cell.into());
    }
    let plain = |character: char| match character {
        '\u{2212}' | '\u{2013}' => Some(b'-'),
        '\u{2019}' => Some(b'\''),
        // Full-width forms, but not superscripts: `10²` is not 102.
        '\u{ff01}'..='\u{ff5e}' => u8::try_from(character.nfkc().next()?).ok(),
        _ if character.is_whitespace() => Some(b' '),
        _ => character.is_ascii().then_some(character as u8),
    };
    strings::clean(cell).chars().map(plain).collect::<Option<Vec<u8>>>().map(Cow::Owned)
}

/// Whether `cell` is a number with a unit or a currency sign, and if so whether it surely measures
/// something, as `12%` and `1.5 kg` do and `2nd` does not.
pub(crate) fn is_quantity(cell: &[u8]) -> Option<bool> {
    let start = cell.iter().position(u8::is_ascii_digit)?;
    let end = cell.iter().rposition(u8::is_ascii_digit)? + 1;
    let digits = &cell[start..end];
    (kind(digits) == Kind::Number).then(|| {
        digits.iter().any(|byte| b".,".contains(byte))
            || strings::clean(cell).contains(['%', '$', '€', '£', '¥', '₹', '('])
    })
}

/// Whether `cell` is a date, or surely an amount. Neither is the name of a column of its like.
pub(crate) fn is_date_or_amount(cell: &[u8]) -> [bool; 2] {
    let text = strings::cleaned(cell);
    [Stamp::parse(&text).is_some(), Amount::parse(&text).is_some_and(|amount| amount.is_measure)]
}

/// A cell that bears on the decimal mark.
#[derive(Debug, Clone)]
struct Witness {
    shown: String,
    line: u64,
    column: usize,
}

/// What the numbers so far say of the decimal mark. `1.5` is sure; `1.500` may be a whole number.
#[derive(Debug, Clone, Default)]
pub(crate) struct Evidence {
    /// The first witness for the point, and for the comma.
    sure: [Option<Witness>; 2],
    unsure: [Option<Witness>; 2],
}

impl Evidence {
    /// Reads a number whose mark is not known, taking a lone point or comma for a decimal mark.
    pub(crate) fn read(&mut self, cell: &[u8], line: u64, column: usize) -> Option<f64> {
        let (witness, value) =
            match (value(cell, DecimalMark::Point), value(cell, DecimalMark::Comma)) {
                (Some(point), None) => (&mut self.sure[0], point),
                (None, Some(comma)) => (&mut self.sure[1], comma),
                (Some(point), Some(comma)) if point.abs() < comma.abs() => {
                    (&mut self.unsure[0], point)
                }
                (Some(point), Some(comma)) if comma.abs() < point.abs() => {
                    (&mut self.unsure[1], comma)
                }
                (either, _) => return either,
            };
        witness.get_or_insert_with(|| Witness { shown: quoted(cell), line, column });
        Some(value)
    }

    /// The mark of the first number that left no doubt.
    #[inline]
    pub(crate) fn sure_mark(&self) -> Option<DecimalMark> {
        match &self.sure {
            [None, None] => None,
            [Some(_), None] => Some(DecimalMark::Point),
            [Some(a), Some(b)] if (a.line, a.column) < (b.line, b.column) => {
                Some(DecimalMark::Point)
            }
            [_, Some(_)] => Some(DecimalMark::Comma),
        }
    }

    /// The first number that the two marks read differently.
    pub(crate) fn first_unsure(&self) -> Option<&str> {
        self.unsure.iter().flatten().map(|witness| witness.shown.as_str()).next()
    }

    pub(crate) fn append(&mut self, later: Self) {
        let ours = self.sure.iter_mut().chain(&mut self.unsure);
        for (ours, theirs) in ours.zip(later.sure.into_iter().chain(later.unsure)) {
            *ours = ours.take().or(theirs);
        }
    }

    /// The mark that makes every answer of [`read`](Self::read) right, if the file shows one.
    pub(crate) fn verdict(&self, delimiter: u8) -> Result<Option<DecimalMark>> {
        let [point, comma] =
            [0, 1].map(|mark| self.sure[mark].as_ref().or(self.unsure[mark].as_ref()));
        let either = |witness: &Witness| {
            format!("{} may have a decimal mark or a thousands separator", witness.shown)
        };
        let (witness, message) = match (point, comma) {
            (None, None) => return Ok(None),
            // Semicolons are what spreadsheets write where the comma is the decimal mark.
            (Some(_), None) if self.sure[0].is_some() || delimiter != b';' => {
                return Ok(Some(DecimalMark::Point));
            }
            (None, Some(_)) if self.sure[1].is_some() => return Ok(Some(DecimalMark::Comma)),
            (Some(only), None) | (None, Some(only)) => (only, either(only)),
            (Some(point), Some(comma)) => {
                let (shown, other, line) = (&comma.shown, &point.shown, point.line);
                (
                    comma,
                    format!("the decimal mark is unclear: here is {shown}, on line {line} {other}"),
                )
            }
        };
        let error = Error::ambiguous(message).at_line(witness.line).at_column(witness.column);
        Err(error.settled_by(&[Setting::DecimalMark]))
    }
}
