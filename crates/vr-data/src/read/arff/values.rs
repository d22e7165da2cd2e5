//! The words of an ARFF line: bare, or in single or double quotes with backslash escapes.

use std::borrow::Cow;

use crate::error::{Error, Result};

#[derive(Debug)]
pub(super) struct Value<'a> {
    pub(super) text: Cow<'a, [u8]>,
    is_quoted: bool,
}

impl Value<'_> {
    pub(super) fn is_missing(&self) -> bool {
        !self.is_quoted && matches!(*self.text, [] | [b'?'])
    }
}

/// What is left of a line.
pub(super) struct Scanner<'a>(pub(super) &'a [u8]);

impl<'a> Scanner<'a> {
    /// The next byte that is no blank, unless only a comment is left.
    pub(super) fn peek(&mut self) -> Option<u8> {
        self.0 = self.0.trim_ascii_start();
        self.0.first().copied().filter(|&byte| byte != b'%')
    }

    /// Steps over `byte`, if it comes next.
    pub(super) fn take(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.0 = &self.0[usize::from(is_next)..];
        is_next
    }

    /// The next value. As in Weka, one without quotes ends at a blank, a comma, a brace or a comment.
    pub(super) fn value(&mut self) -> Result<Value<'a>> {
        let Some(quote @ (b'\'' | b'"')) = self.peek() else {
            let ends = |byte: &u8| byte.is_ascii_whitespace() || b",{}%".contains(byte);
            let text;
            (text, self.0) = self.0.split_at(self.0.iter().position(ends).unwrap_or(self.0.len()));
            return Ok(Value { text: text.into(), is_quoted: false });
        };
        let mut text = Vec::new();
        let mut bytes = self.0[1..].iter();
        while let Some(&byte) = bytes.next() {
            if byte == quote {
                self.0 = bytes.as_slice();
                return Ok(Value { text: text.into(), is_quoted: true });
            }
            text.extend(match (byte == b'\\').then(|| bytes.next()) {
                None => Some(byte),
                Some(Some(b'n')) => Some(b'\n'),
                Some(Some(b'r')) => Some(b'\r'),
                Some(Some(b't')) => Some(b'\t'),
                Some(escaped) => escaped.copied(),
            });
        }
        Err(Error::malformed("the quote is never closed"))
    }

    /// The values up to a brace or the end of the line, between commas or blanks.
    pub(super) fn list(&mut self, values: &mut Vec<Value<'a>>) -> Result<()> {
        values.clear();
        let mut expects_value = false;
        while expects_value || !matches!(self.peek(), None | Some(b'{' | b'}')) {
            crate::builder::grow(values, 1)?;
            values.push(self.value()?);
            expects_value = self.take(b',');
        }
        Ok(())
    }
}
