//! Weka's ARFF text: declared attributes, then dense or sparse rows.

mod values;

use std::collections::HashSet;

use values::{Scanner, Value};

use super::records::{self, Records};
use super::table::Text;
use crate::error::{Error, Result, quoted};
use crate::input::{Block, Blocks};
use crate::limits::MAX_TABLE_COLUMNS;
use crate::{Format, ReadOptions, number, spelling, strings};

struct Attribute {
    name: Vec<u8>,
    kind: Kind,
}

enum Kind {
    Numeric,
    /// The value that a sparse row leaves out, and all values.
    Nominal(Vec<u8>, HashSet<Vec<u8>>),
    /// A string or a date.
    Text,
}

/// The table, whose lines are the file's, with the names on that of `@data`.
pub(super) fn open<'a>(mut blocks: Blocks<'a>, options: &ReadOptions) -> Result<Text<'a>> {
    let (attributes, data_line) = read_header(&mut blocks)?;
    let mut header = Records::new(options);
    attributes.iter().try_for_each(|attribute| header.text(&attribute.name))?;
    header.end_row()?;
    let nominal = (0..attributes.len()).filter(|&at| attributes[at].is_categorical()).collect();

    // A short sparse row may stand for a long one, so that a block is turned a line at a time.
    let mut block = Block::default();
    let mut next = (0, 0);
    let more = move |out: &mut Records| {
        if next.0 == block.text.len() {
            if !blocks.next(&mut block)? {
                return Ok(false);
            }
            next = (0, block.first_line);
        }
        let (start, line) = next;
        let length =
            memchr::memchr(b'\n', &block.text[start..]).expect("a block ends with a line end");
        next = (start + length + 1, line + 1);
        write_row(&block.text[start..][..length], &attributes, out)
            .map_err(|error| error.at_line(line))?;
        Ok(true)
    };
    Ok(Text { nominal, ..records::table(Format::Arff, header, data_line, 0, more)? })
}

/// The attributes and the line of `@data`. It leaves `blocks` after that line.
fn read_header(blocks: &mut Blocks<'_>) -> Result<(Vec<Attribute>, u64)> {
    let mut block = Block::default();
    let mut attributes = Vec::new();
    while blocks.next(&mut block)? {
        let mut offset = 0;
        for (line, text) in block.lines() {
            offset += text.len() + 1;
            if read_declaration(text, &mut attributes).map_err(|error| error.at_line(line))? {
                blocks.put_back(&block, offset);
                return Ok((attributes, line));
            }
        }
    }
    Err(Error::malformed("the ARFF file has no line `@data`"))
}

/// Reads a line of the header, and says whether it is the last.
fn read_declaration(text: &[u8], attributes: &mut Vec<Attribute>) -> Result<bool> {
    let mut line = Scanner(text);
    if line.peek().is_none() {
        return Ok(false);
    }
    match &line.value()?.text.to_ascii_lowercase()[..] {
        b"@relation" => Ok(false),
        b"@attribute" if attributes.len() == MAX_TABLE_COLUMNS => Err(Error::too_large(format!(
            "the attributes are past a table's limit of {MAX_TABLE_COLUMNS} columns"
        ))),
        b"@attribute" => {
            crate::builder::grow(attributes, 1)?;
            attributes.push(Attribute::read(&mut line)?);
            Ok(false)
        }
        b"@data" if !attributes.is_empty() && line.peek().is_none() => Ok(true),
        _ => Err(Error::malformed(format!(
            "expected `@attribute` or, after those, `@data`; found {}",
            quoted(text)
        ))),
    }
}

impl Attribute {
    fn read(line: &mut Scanner) -> Result<Self> {
        let name = line.value()?.text.into_owned();
        if line.take(b'{') {
            let mut values = Vec::new();
            line.list(&mut values)?;
            if !line.take(b'}') {
                return Err(Error::malformed(format!(
                    "the values of {} lack their `}}`",
                    quoted(name)
                )));
            }
            let first = values.first().map(|value| value.text.to_vec()).unwrap_or_default();
            let all = values.into_iter().map(|value| value.text.into_owned()).collect();
            return Ok(Self { name, kind: Kind::Nominal(first, all) });
        }
        let kind = match &line.value()?.text.to_ascii_lowercase()[..] {
            b"numeric" | b"real" | b"integer" => Kind::Numeric,
            b"string" | b"date" => Kind::Text,
            other => {
                return Err(Error::malformed(format!(
                    "the type of {} is {}; expected numeric, string, date or values in braces. A name with blanks needs quotes",
                    quoted(name),
                    quoted(other)
                )));
            }
        };
        Ok(Self { name, kind })
    }

    /// `{0, 1}` is a 0/1 column already, which keeps a sparse file's matrix sparse.
    fn is_categorical(&self) -> bool {
        matches!(&self.kind, Kind::Nominal(_, all) if all.iter().any(|value| !matches!(value[..], [b'0' | b'1'])))
    }

    fn write(&self, value: &Value, out: &mut Records) -> Result<()> {
        let refuse = |fault: &str| {
            Err(Error::malformed(format!(
                "{} is not {fault} {}",
                quoted(&value.text),
                quoted(&self.name)
            )))
        };
        match &self.kind {
            _ if value.is_missing() => out.empty(),
            Kind::Numeric if fast_float2::parse::<f64, _>(&value.text).is_ok() => {
                out.numeral(&value.text)
            }
            Kind::Numeric if spelling::is_missing(&value.text) => out.empty(),
            Kind::Numeric => refuse("a number, as declared for"),
            Kind::Nominal(_, all) if !all.contains(&*value.text) => {
                refuse("among the values declared for")
            }
            Kind::Nominal(..) | Kind::Text => out.text(&value.text),
        }
    }

    /// Writes what a sparse row leaves out.
    fn write_omitted(&self, out: &mut Records) -> Result<()> {
        match &self.kind {
            Kind::Numeric => out.raw(b"0,"),
            Kind::Nominal(first, _) if first == b"0" => out.raw(b"0,"),
            Kind::Nominal(first, _) => out.text(first),
            Kind::Text => out.empty(),
        }
    }
}

fn write_row(text: &[u8], attributes: &[Attribute], out: &mut Records) -> Result<()> {
    let mut line = Scanner(text);
    if line.peek().is_none() {
        return out.raw(b"\n");
    }
    let is_sparse = line.take(b'{');
    let mut values = Vec::new();
    line.list(&mut values)?;
    if is_sparse && !line.take(b'}') {
        return Err(Error::malformed("the sparse row lacks its `}`"));
    }
    line.take(b',');
    match line.peek() {
        None => {}
        Some(b'{') => {
            return Err(Error::mismatch(
                "the row has a weight in braces, which is not read; remove it",
            ));
        }
        Some(_) => return Err(Error::malformed(format!("{} follows the row", quoted(line.0)))),
    }
    if is_sparse {
        write_sparse(&values, attributes, out)?;
    } else {
        write_dense(&values, attributes, out)?;
    }
    out.end_row()
}

fn write_dense(values: &[Value], attributes: &[Attribute], out: &mut Records) -> Result<()> {
    // Some writers end each row with a comma.
    if values.len() < attributes.len()
        || values[attributes.len()..].iter().any(|value| !value.text.is_empty())
    {
        return Err(Error::malformed(format!(
            "the row has {} for {}; a value with blanks needs quotes",
            strings::counted(values.len(), "value"),
            strings::counted(attributes.len(), "attribute")
        )));
    }
    let mut cells = attributes.iter().zip(values).zip(1..);
    cells.try_for_each(|((attribute, value), column)| {
        attribute.write(value, out).map_err(|error| error.at_column(column))
    })
}

fn write_sparse(values: &[Value], attributes: &[Attribute], out: &mut Records) -> Result<()> {
    let (pairs, []) = values.as_chunks() else {
        return Err(Error::malformed("a sparse row must have an index before each value"));
    };
    let mut next = 0;
    for [index, value] in pairs {
        let position = number::whole(&index.text)
            .filter(|&at| (next as u64..attributes.len() as u64).contains(&at));
        let Some(position) = position.map(|at| at as usize) else {
            let (index, last) = (quoted(&index.text), attributes.len() - 1);
            return Err(Error::malformed(format!(
                "the index {index} is out of order, or not from 0 to {last}"
            )));
        };
        attributes[next..position].iter().try_for_each(|attribute| attribute.write_omitted(out))?;
        attributes[position].write(value, out).map_err(|error| error.at_column(position + 1))?;
        next = position + 1;
    }
    attributes[next..].iter().try_for_each(|attribute| attribute.write_omitted(out))
}
