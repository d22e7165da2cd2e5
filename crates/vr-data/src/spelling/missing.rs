//! The words that a user calls missing.

use super::{Kind, kind, plain_value};
use crate::strings;

/// Each word, with its value if it is a number.
#[derive(Debug, Clone, Default)]
pub(crate) struct MissingWords(Vec<(String, Option<f64>)>);

/// A value is finite, and follows from its word.
impl PartialEq for MissingWords {
    fn eq(&self, other: &Self) -> bool {
        self.words().eq(other.words())
    }
}

impl Eq for MissingWords {}

impl MissingWords {
    pub(crate) fn add(&mut self, word: &str) {
        let word = strings::clean(word.as_bytes());
        if self.words().all(|known| known != word) {
            let value = plain_value(word.as_bytes());
            self.0.push((word, value));
        }
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(word, _)| word.as_str())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn has_number(&self) -> bool {
        self.0.iter().any(|(_, value)| value.is_some())
    }

    /// The word that is this number, also after rounding to single precision.
    pub(crate) fn spelling_of(&self, number: f64) -> Option<&str> {
        let is_it = |value: f64| number == value || number == f64::from(value as f32);
        self.0.iter().find(|(_, value)| value.is_some_and(is_it)).map(|(word, _)| word.as_str())
    }

    /// The word that `cell` is, letter for letter.
    pub(crate) fn exactly(&self, cell: &[u8]) -> Option<&str> {
        let text = (!self.is_empty()).then(|| strings::cleaned(cell))?;
        self.words().find(|word| *word == text)
    }

    /// The word that `cell` is, as text or as a number whose decimal mark does not matter.
    pub(crate) fn matching(&self, cell: &[u8]) -> Option<&str> {
        self.exactly(cell).or_else(|| {
            let is_number = self.has_number() && kind(cell) == Kind::Number;
            self.spelling_of(is_number.then(|| super::sure_value(cell))??)
        })
    }
}
