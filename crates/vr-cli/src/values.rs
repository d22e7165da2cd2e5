//! Parsers of flags' values. Clap adds the flag's name to their errors.

fn number(text: &str, holds: impl Fn(f64) -> bool, expected: &str) -> Result<f64, String> {
    let value = text.trim().parse::<f64>().ok().filter(|&value| holds(value));
    value.map(|value| value + 0.0).ok_or_else(|| format!("it must be {expected}"))
}

pub(crate) fn non_negative(text: &str) -> Result<f64, String> {
    number(text, |value| value >= 0.0 && value.is_finite(), "a finite number, at least 0")
}

pub(crate) fn positive(text: &str) -> Result<f64, String> {
    number(text, |value| value > 0.0 && value.is_normal(), "a finite number above 0")
}

pub(crate) fn fraction(text: &str) -> Result<f64, String> {
    number(text, |value| (0.0..=1.0).contains(&value), "a number from 0 to 1")
}

pub(crate) fn proper_fraction(text: &str) -> Result<f64, String> {
    number(text, |value| value > 0.0 && value < 1.0, "a number above 0 and below 1")
}

/// `None` leaves out each row in turn.
pub(crate) type FoldCount = Option<usize>;

pub(crate) fn folds(text: &str) -> Result<FoldCount, String> {
    match text.parse::<u32>() {
        Ok(count @ 2..) => Ok(Some(count as usize)),
        _ if text == "loo" => Ok(None),
        _ => Err("it must be a whole number from 2 up, or loo".into()),
    }
}

pub(crate) fn tweedie_power(text: &str) -> Result<f64, String> {
    number(text, |value| (1.0..=2.0).contains(&value), "a number from 1 to 2")
}

pub(crate) fn momentum(text: &str) -> Result<f64, String> {
    number(text, |value| (0.0..1.0).contains(&value), "a number at least 0 and below 1")
}

pub(crate) fn bound(text: &str) -> Result<f64, String> {
    number(text, |value| !value.is_nan(), "a number, inf or -inf")
}
