//! Numbers with a unit or a sign: `12%`, `$1,200`, `(35.00)`, `1248 CC`, `10,000+`.

use super::{Kind, kind, value};
use crate::DecimalMark;

const CURRENCY_SIGNS: &str = "$€£¥₹₩₽₺₪₫₱₦₴฿¢￥";

/// Codes and abbreviations, each with the sign that means the same.
const CURRENCY_CODES: [(&str, &str); 24] = [
    ("USD", "$"),
    ("US$", "$"),
    ("EUR", "€"),
    ("GBP", "£"),
    ("JPY", "¥"),
    ("￥", "¥"),
    ("INR", "₹"),
    ("Rs", "₹"),
    ("Rs.", "₹"),
    ("KRW", "₩"),
    ("RUB", "₽"),
    ("BRL", "R$"),
    ("AUD", "AUD"),
    ("CAD", "CAD"),
    ("CHF", "CHF"),
    ("CNY", "CNY"),
    ("CZK", "CZK"),
    ("DKK", "DKK"),
    ("MXN", "MXN"),
    ("NOK", "NOK"),
    ("PLN", "PLN"),
    ("SEK", "SEK"),
    ("ZAR", "ZAR"),
    ("kr", "kr"),
];

/// One cell.
#[derive(Debug, Clone)]
pub(crate) struct Amount<'a> {
    /// The number without its sign, whose decimal mark is not known yet.
    pub(crate) digits: &'a str,
    is_negative: bool,
    /// Empty if there is only a sign.
    pub(crate) unit: Unit,
    /// Whether it measures something beyond doubt, as `1.5 kg` does and the seat `12C` does not.
    pub(crate) is_measure: bool,
}

/// A unit, in one spelling for `KG` and `kg`, `year` and `years`, or `EUR` and `€`.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Unit(pub(crate) String);

impl Unit {
    fn of(before: &str, after: &str) -> Self {
        let part = |text: &str| match currency(text) {
            Some(sign) => sign.to_owned(),
            // `m` and `M` differ by a billion.
            None if text.chars().count() == 1 => text.replace('K', "k"),
            None => {
                let text = text.to_lowercase();
                let is_plural = text.len() > 2 && !text.contains('/');
                text.strip_suffix('s').filter(|_| is_plural).unwrap_or(&text).to_owned()
            }
        };
        let parts = [before, after].into_iter().filter(|text| !text.is_empty());
        Self(parts.map(part).collect::<Vec<_>>().join(" "))
    }

    pub(crate) fn is_currency(&self) -> bool {
        currency(&self.0).is_some()
    }

    /// Whether it is a currency that is written with a decimal point wherever it is at home.
    pub(crate) fn takes_point(&self) -> bool {
        ["$", "£", "¥", "₹"].contains(&&*self.0)
    }

    /// Whether a bare number beside it surely means the same.
    pub(crate) fn goes_without_saying(&self) -> bool {
        self.0.is_empty() || self.is_currency()
    }

    /// Whether a bare `number` in the same column is probably on another scale.
    pub(crate) fn clashes_with(&self, number: f64) -> bool {
        const MULTIPLES: [&str; 13] = [
            "k", "m", "M", "B", "mn", "bn", "mio", "cr", "lakh", "crore", "thousand", "million",
            "billion",
        ];
        let last = self.0.rsplit(' ').next().unwrap_or_default();
        number != 0.0 && (MULTIPLES.contains(&last) || (last == "%" && number.abs() < 1.0))
    }
}

/// The usual sign for `text`, if it names a currency: `€`, `EUR`, or `HK$`.
fn currency(text: &str) -> Option<&str> {
    if let Some((_, sign)) = CURRENCY_CODES.iter().find(|(code, _)| text.eq_ignore_ascii_case(code))
    {
        return Some(sign);
    }
    let country = text.strip_suffix(|c| CURRENCY_SIGNS.contains(c))?;
    (country.len() <= 3 && country.bytes().all(|byte| byte.is_ascii_uppercase())).then_some(text)
}

fn is_minus(character: char) -> bool {
    matches!(character, '-' | '\u{2212}' | '\u{2013}')
}

/// Whether what follows a number could be its unit.
fn is_unit(text: &str) -> bool {
    /// `square meters` fits; an address or a sentence does not.
    const MAX_CHARACTERS: usize = 14;
    let is_ordinal = ["st", "nd", "rd", "th"].iter().any(|end| text.eq_ignore_ascii_case(end));
    let is_sign = |c: char| "%‰°/\"".contains(c) || CURRENCY_SIGNS.contains(c);
    text.starts_with(|c: char| c.is_alphabetic() || is_sign(c))
        && text.chars().all(|c| c.is_alphabetic() || is_sign(c) || " .²³^23".contains(c))
        && !text.trim_end_matches(['2', '3']).contains(['2', '3'])
        && text.chars().count() <= MAX_CHARACTERS
        && text.split(' ').count() <= 2
        && !is_ordinal
        && text.parse::<chrono::Month>().is_err()
}

impl<'a> Amount<'a> {
    pub(crate) fn parse(cell: &'a str) -> Option<Self> {
        /// Units that are often written without a blank.
        const SHORT_UNITS: [&str; 16] = [
            "k", "M", "g", "mg", "kg", "lb", "oz", "m", "mm", "cm", "km", "ml", "kb", "mb", "gb",
            "tb",
        ];
        let Some(start) = cell.find(|c: char| c.is_ascii_digit()) else {
            return Self::accountants_zero(cell);
        };
        // `$.50` starts at its point, but `Rs.50` does not.
        let lead =
            cell[..start].strip_suffix('.').filter(|lead| !lead.ends_with(char::is_alphabetic));
        let (before, rest) = cell.split_at(lead.map_or(start, str::len));
        let in_number = |c: char| c.is_ascii_digit() || ".,' \u{2019}".contains(c);
        let run = &rest[..rest.find(|c| !in_number(c)).unwrap_or(rest.len())];
        let (digits, after) =
            rest.split_at(run.trim_end_matches(|c: char| !c.is_ascii_digit()).len());

        let is_sign = |c: char| is_minus(c) || "+() ".contains(c);
        let (prefix, suffix) = (before.trim_matches(is_sign), after.trim_matches(is_sign));
        let count =
            |wanted: fn(char) -> bool| [before, after].map(|text| text.matches(wanted).count());
        let (opened, closed) = (count(|c| c == '('), count(|c| c == ')'));
        let n_minuses = count(is_minus).iter().sum::<usize>() + opened[0];
        // In `5-door`, the hyphen joins two words.
        let is_hyphenated = after.starts_with(is_minus) && suffix.starts_with(char::is_alphabetic);
        if (opened[1], closed[0], closed[1]) != (0, 0, opened[0])
            || n_minuses > 1
            || is_hyphenated
            || !(prefix.is_empty() || currency(prefix).is_some())
            || !(suffix.is_empty() || is_unit(suffix))
            || (kind(digits.as_bytes()) != Kind::Number && in_lakhs(digits).is_none())
        {
            return None;
        }
        let unit = Unit::of(prefix, suffix);
        let is_measure = !before.is_empty()
            || !after.starts_with(|c: char| c.is_ascii_alphabetic())
            || digits.contains(['.', ','])
            || SHORT_UNITS.contains(&&*unit.0);
        Some(Self { digits, is_negative: n_minuses == 1, unit, is_measure })
    }

    /// Excel's accounting format shows 0 as `$ -`.
    fn accountants_zero(cell: &str) -> Option<Self> {
        let sign = cell.strip_suffix(is_minus).or(cell.strip_prefix(is_minus))?.trim();
        let unit = Unit(currency(sign)?.to_owned());
        Some(Self { digits: "0", is_negative: false, unit, is_measure: true })
    }

    pub(crate) fn value(&self, mark: DecimalMark) -> Option<f64> {
        let size = value(self.digits.as_bytes(), mark).or_else(|| in_lakhs(self.digits))?;
        Some(self.signed(size))
    }

    pub(crate) fn signed(&self, size: f64) -> f64 {
        if self.is_negative { 0.0 - size } else { size }
    }
}

/// India groups the digits above the thousands by twos: `12,34,567.50`.
fn in_lakhs(digits: &str) -> Option<f64> {
    let whole = digits.split('.').next()?;
    let lengths: Vec<usize> = whole.split(',').map(str::len).collect();
    let [1..=2, middle @ .., 3] = &lengths[..] else { return None };
    let is_grouped = !middle.is_empty() && middle.iter().all(|&length| length == 2);
    let plain = whole.replace(',', "") + &digits[whole.len()..];
    crate::number::finite(plain.as_bytes()).filter(|_| is_grouped)
}
