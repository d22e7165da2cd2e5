//! The grammar of a LIBSVM line: `[label[:weight]] [qid:n] index:value ... [# comment]`.

use crate::builder::Batch;
use crate::error::{Error, Result, quoted};
use crate::input::Block;
use crate::limits::MAX_COLUMNS;
use crate::{DecimalMark, Setting, number};

/// The rows of one block, with indices as the file has them.
#[derive(Debug, Default)]
pub(super) struct Parsed {
    pub(super) batch: Batch,
    pub(super) labels: Vec<f64>,
    pub(super) weights: Vec<f64>,
    pub(super) first_labelled: Option<u64>,
    pub(super) first_unlabelled: Option<u64>,
    pub(super) uses_zero: bool,
    /// One past the largest index.
    pub(super) index_end: u32,
}

pub(super) struct Parser {
    pub(super) zero_is_an_error: bool,
    pub(super) decimal_mark: Option<DecimalMark>,
    /// Whether a first pair is a label and its weight.
    pub(super) has_weights: bool,
}

impl Parser {
    pub(super) fn parse(&self, block: &Block, out: &mut Parsed) -> Result<()> {
        out.batch.reset(block.text.len() / 4)?;
        out.labels.clear();
        (out.first_labelled, out.first_unlabelled, out.uses_zero, out.index_end) =
            (None, None, false, 0);
        let (mut rest, mut line) = (&block.text[..], block.first_line);
        while !rest.is_empty() {
            rest = match self.usual_line(rest, out) {
                Some(after) => {
                    out.first_labelled.get_or_insert(line);
                    after
                }
                None => self.any_line(rest, line, out).map_err(|error| error.at_line(line))?,
            };
            line += 1;
        }
        Ok(())
    }

    /// The fast path: a label, then ascending indices. It returns the text after the line, or
    /// `None` for [`any_line`](Self::any_line) to start the line again.
    fn usual_line<'a>(&self, text: &'a [u8], out: &mut Parsed) -> Option<&'a [u8]> {
        if self.decimal_mark == Some(DecimalMark::Comma) || self.has_weights {
            return None;
        }
        let (label, mut rest) = number::leading_number(text)?;
        let mut index_end = u64::from(self.zero_is_an_error);
        let (mut uses_zero, mut is_empty) = (false, true);
        let after = loop {
            match rest {
                [b' ' | b'\t', b'0'..=b'9', ..] => rest = &rest[1..],
                [b'\n', after @ ..] => break after,
                [b' ' | b'\t' | b'\r', after @ ..] => {
                    rest = after;
                    continue;
                }
                _ => return None,
            }
            let (index, length) = number::leading_digits(rest)?;
            let value;
            (value, rest) = number::leading_number(rest[length..].strip_prefix(b":")?)?;
            if index < index_end {
                return None;
            }
            (index_end, is_empty) = (index + 1, false);
            uses_zero |= index == 0;
            out.batch.push(index as u32, value);
        };
        if !is_empty {
            out.index_end = out.index_end.max(index_end as u32);
        }
        out.uses_zero |= uses_zero;
        out.labels.push(label);
        out.batch.end_row();
        Some(after)
    }

    /// The whole grammar, with its errors.
    fn any_line<'a>(&self, text: &'a [u8], line: u64, out: &mut Parsed) -> Result<&'a [u8]> {
        let row_start = out.batch.ends.last().copied().unwrap_or(0);
        out.batch.indices.truncate(row_start);
        out.batch.values.truncate(row_start);

        let end = memchr::memchr(b'\n', text).expect("a block ends with a line end");
        let content = &text[..memchr::memchr(b'#', &text[..end]).unwrap_or(end)];
        // Joined files have a byte-order mark in the middle.
        let content = content.strip_prefix("\u{feff}".as_bytes()).unwrap_or(content);
        let mut tokens = crate::read::words(content).peekable();
        if tokens.peek().is_none() {
            return Ok(&text[end + 1..]);
        }
        let is_label = |(_, token): &(usize, &[u8])| self.has_weights || !token.contains(&b':');
        let label = tokens.next_if(is_label);
        if let Some((column, label)) = label {
            self.label(label, out).map_err(|error| error.at_column(column))?;
            out.first_labelled.get_or_insert(line);
        } else {
            out.first_unlabelled.get_or_insert(line);
        }
        let first_pair = tokens.peek().filter(|_| label.is_none()).copied();
        // A first pair that cannot be a feature may be XGBoost's `label:weight`.
        let or_weighted = |error: Error, is_first: bool| match first_pair {
            Some((_, pair)) if is_first && self.label(pair, &mut Parsed::default()).is_ok() => {
                error.or_by(Setting::WeightedLabels, None)
            }
            _ => error,
        };
        let is_first = |column: usize| first_pair.is_some_and(|(first, _)| first == column);
        let mut entries = Vec::new();
        for (column, token) in tokens.filter(|(_, token)| !is_query_id(token)) {
            let (index, value) = self
                .entry(token)
                .map_err(|error| or_weighted(error.at_column(column), is_first(column)))?;
            entries.try_reserve(1).map_err(Error::out_of_memory)?;
            entries.push((index, column as u32, value));
        }
        entries.sort_unstable_by_key(|&(index, column, _)| (index, column));
        if let Some([(_, earlier, _), (index, column, _)]) =
            entries.array_windows().find(|[a, b]| a.0 == b.0)
        {
            let message = format!("index {index} appears twice in the row");
            let error = Error::malformed(message).at_column(*column as usize);
            return Err(or_weighted(error, is_first(*earlier as usize)));
        }
        for (index, _, value) in entries {
            out.uses_zero |= index == 0;
            out.index_end = out.index_end.max(index + 1);
            out.batch.push(index, value);
        }
        out.batch.end_row();
        Ok(&text[end + 1..])
    }

    /// A label, perhaps with a colon and its weight.
    fn label(&self, token: &[u8], out: &mut Parsed) -> Result<()> {
        let mut parts = token.splitn(2, |&byte| byte == b':');
        out.labels.push(self.number("label", parts.next().unwrap_or_default())?);
        let weight = parts.next().map_or(Ok(1.0), |weight| self.number("weight", weight))?;
        if weight < 0.0 {
            return Err(Error::malformed(format!("the weight {weight} is negative")));
        }
        out.weights.extend(self.has_weights.then_some(weight));
        Ok(())
    }

    fn entry(&self, token: &[u8]) -> Result<(u32, f64)> {
        let Some(colon) = token.iter().position(|&byte| byte == b':') else {
            return Err(Error::malformed(format!("expected index:value, found {}", quoted(token))));
        };
        let (index, value) = (&token[..colon], &token[colon + 1..]);
        match number::whole(index) {
            None => Err(Error::malformed(format!(
                "the index {} is not a whole number of 0 or more",
                quoted(index)
            ))),
            Some(0) if self.zero_is_an_error => {
                Err(Error::mismatch("found index 0, but indices were said to start at 1")
                    .settled_by(&[Setting::IndexBase]))
            }
            Some(whole) if whole > MAX_COLUMNS as u64 => Err(Error::too_large(format!(
                "the index {} is past the limit of {MAX_COLUMNS} columns",
                quoted(index)
            ))),
            Some(whole) => Ok((whole as u32, self.number("value", value)?)),
        }
    }

    fn number(&self, what: &str, text: &[u8]) -> Result<f64> {
        let with_comma = || {
            let swap = |&byte: &u8| match byte {
                b',' => b'.',
                b'.' => b',',
                other => other,
            };
            number::finite(&text.iter().map(swap).collect::<Vec<_>>())
        };
        let said_comma = self.decimal_mark == Some(DecimalMark::Comma);
        if let Some(value) = if said_comma { with_comma() } else { number::finite(text) } {
            Ok(value)
        } else if said_comma && number::finite(text).is_some() {
            let message = format!("the {what} {} has a decimal point, not a comma", quoted(text));
            Err(Error::mismatch(message).settled_by(&[Setting::DecimalMark]))
        } else if with_comma().is_some() {
            let or_else = if what == "label" {
                ", or is a list of labels, which is not supported"
            } else {
                ""
            };
            let message = format!("the {what} {} has a decimal comma{or_else}", quoted(text));
            Err(Error::malformed(message).settled_by(&[Setting::DecimalMark]))
        } else {
            Err(number::not_a_number(what, text))
        }
    }
}

fn is_query_id(token: &[u8]) -> bool {
    token.strip_prefix(b"qid:").is_some_and(|id| !id.is_empty() && !id.contains(&b':'))
}
