//! JSON records: one a line, or a list of them.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;
use std::io::Read;

use foldhash::HashMap;
use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::table::typed::{Grid, Table, Value};
use crate::builder::{filled, grow};
use crate::error::{Error, Result, quoted};
use crate::input::{DOS_END_OF_FILE, Stream};
use crate::limits::{MAX_TABLE_COLUMNS, check_rows};
use crate::{Notice, NoticeKind, Setting, strings};

pub(super) fn open(mut stream: Stream<'_>) -> Result<(Table<'static>, Vec<Notice>)> {
    let mut text = Vec::new();
    stream.read_to_end(&mut text).map_err(|error| match error.kind() {
        std::io::ErrorKind::OutOfMemory => Error::too_large("the data does not fit in memory"),
        _ => Error::io(error),
    })?;
    text.pop_if(|last| *last == DOS_END_OF_FILE);
    blank_comments(&mut text);
    let mut reader = Reader::default();
    reader.read(&with_plain_literals(&text)?)?;
    drop(text);
    reader.finish()
}

/// Whether a line is a comment, or Markdown's fence around pasted text. No line of JSON starts so.
pub(super) fn is_comment(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [b'#', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..])
}

/// Blanks keep the places of errors right.
fn blank_comments(text: &mut [u8]) {
    let lines = text.split_mut(|byte| b"\n\r".contains(byte));
    lines.filter(|line| is_comment(line)).for_each(|line| line.fill(b' '));
}

/// Python writes `NaN` and `Infinity`, which JSON lacks. They become `null` and a string.
fn with_plain_literals(text: &[u8]) -> Result<Cow<'_, [u8]>> {
    const LITERALS: [(&[u8], &[u8]); 3] =
        [(b"NaN", b"null"), (b"Infinity", b"\"infinity\""), (b"-Infinity", b"\"-infinity\"")];
    if LITERALS[..2].iter().all(|(word, _)| memchr::memmem::find(text, word).is_none()) {
        return Ok(text.into());
    }
    let (mut plain, mut rest, mut is_quoted) = (Vec::new(), text, false);
    while let Some(&byte) = rest.first() {
        let literal = LITERALS.iter().find(|(word, _)| !is_quoted && rest.starts_with(word));
        let kept = &rest[..if byte == b'\\' { rest.len().min(2) } else { 1 }];
        let (old, new) = literal.copied().unwrap_or((kept, kept));
        is_quoted ^= byte == b'"';
        grow(&mut plain, new.len())?;
        plain.extend_from_slice(new);
        rest = &rest[old.len()..];
    }
    Ok(plain.into())
}

#[derive(Default)]
struct Reader {
    grid: Grid,
    /// Each key's number, in order of appearance.
    numbers: HashMap<String, usize>,
    keys: Vec<Key>,
    /// The first column, and the key that the current record had last.
    first: Option<usize>,
    previous: Option<usize>,
    /// The current key, after those of the objects around it: `a.b`.
    path: String,
    lists: BTreeSet<String>,
    /// Whether a record has had a value outside a list or an object.
    has_plain_value: bool,
    /// What stopped the parser, if that was no fault of the syntax.
    error: Option<Error>,
}

struct Key {
    /// The column after it. A new key goes where its record has it, so that the last stays last.
    next: Option<usize>,
    last_row: Option<u32>,
}

impl Reader {
    fn read(&mut self, text: &[u8]) -> Result<()> {
        let mut parser = serde_json::Deserializer::from_slice(text);
        while parser.end().is_err() {
            let Err(cause) = Level::Top.of(self).deserialize(&mut parser) else { continue };
            if let Some(error) = self.error.take() {
                return Err(error.at_line(u64::from(self.grid.rows.end) + 1).in_rows());
            }
            let message = cause.to_string();
            let message = message.rsplit_once(" at line ").map_or(&*message, |(what, _)| what);
            let message: String = message.chars().filter(|c| !c.is_control()).take(200).collect();
            let is_foreign =
                message.contains("unicode code point") && str::from_utf8(text).is_err();
            let error = Error::malformed(format!("the JSON is cut short or damaged ({message})"));
            let error = error.at_line(cause.line().max(1) as u64).at_column(cause.column().max(1));
            return Err(error.settled_by(if is_foreign { &[Setting::Encoding] } else { &[] }));
        }
        Ok(())
    }

    fn push(&mut self, value: Value<&[u8]>) -> Result<()> {
        let number = match self.numbers.get(&self.path) {
            Some(&number) => number,
            None => self.add_key()?,
        };
        let row = self.grid.rows.end;
        if self.keys[number].last_row.replace(row) == Some(row) {
            return Err(Error::malformed(format!("the record has {} twice", quoted(&self.path))));
        }
        self.previous = Some(number);
        match value {
            Value::Missing => Ok(()),
            _ => self.grid.push(row, number as u32, value),
        }
    }

    fn add_key(&mut self) -> Result<usize> {
        let number = self.keys.len();
        if number == MAX_TABLE_COLUMNS {
            let message =
                format!("the keys are past a table's limit of {MAX_TABLE_COLUMNS} columns");
            return Err(Error::too_large(message));
        }
        let link = self.previous.map_or(&mut self.first, |previous| &mut self.keys[previous].next);
        let next = link.replace(number);
        grow(&mut self.keys, 1)?;
        self.keys.push(Key { next, last_row: None });
        self.numbers.insert(self.path.clone(), number);
        Ok(number)
    }

    /// Keeps an error of ours, and stops the parser.
    fn checked<E: de::Error>(&mut self, result: Result<()>) -> Result<(), E> {
        self.error = result.err();
        self.error.as_ref().map_or(Ok(()), |_| Err(E::custom("")))
    }

    fn finish(mut self) -> Result<(Table<'static>, Vec<Notice>)> {
        if self.grid.rows.is_empty() {
            return Err(Error::no_rows());
        }
        let is_wrapped =
            self.grid.rows.len() == 1 && (!self.has_plain_value || self.lists.contains("data"));
        if is_wrapped || self.keys.is_empty() {
            return Err(Error::mismatch(
                "the JSON holds no records of plain values; save one object for each row, as \
                 pandas' `to_json(orient=\"records\")` does",
            ));
        }
        let mut positions = filled(self.keys.len(), 0)?;
        let in_order = std::iter::successors(self.first, |&number| self.keys[number].next);
        (0..).zip(in_order).for_each(|(position, number)| positions[number] = position);
        self.grid.cells.iter_mut().for_each(|cell| cell.column = positions[cell.column as usize]);
        self.grid.width = positions.len();
        let mut columns =
            Vec::from_iter(self.grid.columns(0)?.into_iter().map(|all| (Vec::new(), all)));
        for (name, number) in self.numbers {
            columns[positions[number] as usize].0 = name.into_bytes();
        }
        let lists = strings::listed(self.lists.iter().map(quoted));
        let notice = (!lists.is_empty()).then(|| {
            Notice::new(NoticeKind::Problem, format!("left out for holding lists: {lists}"), &[])
        });
        let records = Box::new(self.grid.into_records());
        Ok((Table { columns, header_line: 0, records }, Vec::from_iter(notice)))
    }
}

/// What the parser is at.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    /// A record, or a list of them.
    Top,
    Record,
    Key,
    Cell,
    /// The value of a key in an object in a record.
    InnerCell,
}

struct Part<'a>(&'a mut Reader, Level);

impl Level {
    fn of(self, reader: &mut Reader) -> Part<'_> {
        Part(reader, self)
    }
}

impl Part<'_> {
    fn cell<E: de::Error>(self, value: Value<&[u8]>) -> Result<(), E> {
        let Self(reader, level) = self;
        reader.has_plain_value |= level == Level::Cell;
        let pushed = match level {
            Level::Cell | Level::InnerCell => reader.push(value),
            _ => Err(not_a_record()),
        };
        reader.checked(pushed)
    }
}

fn not_a_record() -> Error {
    Error::malformed("this is no record; each row must be an object in braces")
}

impl<'de> DeserializeSeed<'de> for Part<'_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Part<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a record")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.cell(Value::Missing)
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.cell(Value::boolean(value))
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.cell(Value::Integer(value))
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        match i64::try_from(value) {
            Ok(value) => self.cell(Value::Integer(value)),
            Err(_) => self.cell(Value::Numeral(value.to_string().as_bytes())),
        }
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        self.cell(Value::Number(value))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        if self.1 == Level::Key {
            self.0.path += text;
            return Ok(());
        }
        self.cell(Value::Text(text.as_bytes()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let Self(reader, level) = self;
        match level {
            Level::Top => while list.next_element_seed(Level::Record.of(reader))?.is_some() {},
            Level::Record => reader.checked(Err(not_a_record()))?,
            _ => {
                if !reader.lists.contains(&reader.path) {
                    reader.lists.insert(reader.path.clone());
                }
                while list.next_element::<IgnoredAny>()?.is_some() {}
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let Self(reader, level) = self;
        let is_record = matches!(level, Level::Top | Level::Record);
        if is_record {
            reader.path.clear();
            reader.previous = None;
        } else {
            reader.path.push('.');
        }
        let (start, inner) =
            (reader.path.len(), if is_record { Level::Cell } else { Level::InnerCell });
        while object.next_key_seed(Level::Key.of(reader))?.is_some() {
            object.next_value_seed(inner.of(reader))?;
            reader.path.truncate(start);
        }
        reader.grid.rows.end += u32::from(is_record);
        reader.checked(check_rows(reader.grid.rows.end.into()).map(drop))
    }
}
