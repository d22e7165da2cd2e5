//! What a cell's number format says of its number.

/// How a number is shown.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Shown {
    /// With places for digits, as `#,##0.00 EUR` has. calamine takes those letters for a date's.
    Digits,
    Percent,
    Otherwise,
}

impl Shown {
    pub(super) fn by(format: &str) -> Self {
        let (mut signs, mut rest) = (String::new(), format.chars());
        while let Some(next) = rest.next().filter(|&next| next != ';') {
            match next {
                '"' => _ = rest.find(|&next| next == '"'),
                '[' => _ = rest.find(|&next| next == ']'),
                '\\' | '_' | '*' => _ = rest.next(),
                _ => signs.push(next.to_ascii_lowercase()),
            }
        }
        // In `ss.00`, the zeros are parts of a second.
        let whole = signs.split("s.0").next().unwrap_or_default();
        let is_clock = format.to_ascii_lowercase().contains("s].0");
        match whole.contains(['0', '#', '?']) && !is_clock {
            true if signs.contains('%') => Self::Percent,
            true => Self::Digits,
            false => Self::Otherwise,
        }
    }
}
