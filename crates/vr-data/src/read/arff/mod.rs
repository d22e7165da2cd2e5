//! Weka's ARFF text: declared attributes, then dense or sparse rows.

mod values;

use std::collections::HashSet;

use values::{Scanner, Value};

use super::table::typed::{self, Chunk, Declared, Holds, Purpose, Records, Sink, Table};
use crate::error::{Error, Result, quoted};
use crate::input::{Block, Blocks};
use crate::limits::MAX_TABLE_COLUMNS;
use crate::{DateOrder, number, spelling, strings};

struct Attribute {
    name: Vec<u8>,
    kind: Kind,
    declared: Declared,
}

enum Kind {
    Numeric,
    /// The value that a sparse row leaves out, and all values.
    Nominal(Vec<u8>, HashSet<Vec<u8>>),
    /// A string, or a date with the order that its pattern has.
    Text(Option<DateOrder>),
}

/// The table, whose lines are the file's, with the names on that of `@data`.
pub(super) fn open(mut blocks: Blocks<'_>) -> Result<Table<'_>> {
    let (attributes, header_line) = read_header(&mut blocks)?;
    let columns = attributes.iter().map(|one| (one.name.clone(), one.declared)).collect();
    let rows = Rows { attributes, blocks, block: Block::default(), next: (0, 0) };
    Ok(Table { columns, header_line, records: Box::new(rows) })
}

struct Rows<'a> {
    attributes: Vec<Attribute>,
    blocks: Blocks<'a>,
    block: Block,
    /// Where the next line starts in the block, and its number.
    next: (usize, u64),
}

impl Records for Rows<'_> {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<()> {
        while chunk.n_rows < chunk.capacity {
            if self.next.0 == self.block.text.len() {
                let has_more = self.blocks.next(&mut self.block)?;
                self.next = (0, self.block.first_line);
                if !has_more {
                    break;
                }
            }
            let (rest, line) = (&self.block.text[self.next.0..], self.next.1);
            let length = memchr::memchr(b'\n', rest).expect("a block ends with a line end");
            self.next = (self.next.0 + length + 1, line + 1);
            if Scanner(&rest[..length]).peek().is_some() {
                let mut row = Row { attributes: &self.attributes, sinks: &mut chunk.sinks, line };
                row.read(&rest[..length]).map_err(|error| error.at_line(line))?;
                chunk.n_rows += 1;
            }
        }
        Ok(())
    }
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
            return Ok(Self::new(name, Kind::Nominal(first, all)));
        }
        let kind = match &line.value()?.text.to_ascii_lowercase()[..] {
            b"numeric" | b"real" | b"integer" => Kind::Numeric,
            b"string" => Kind::Text(None),
            b"date" => Kind::Text(line.value().ok().and_then(|pattern| order_of(&pattern.text))),
            other => {
                return Err(Error::malformed(format!(
                    "the type of {} is {}; expected numeric, string, date or values in braces. A name with blanks needs quotes",
                    quoted(name),
                    quoted(other)
                )));
            }
        };
        Ok(Self::new(name, kind))
    }

    fn new(name: Vec<u8>, kind: Kind) -> Self {
        let mut declared = Declared::default();
        match &kind {
            Kind::Numeric => declared.holds = Holds::Numbers,
            // `{0, 1}` is a 0/1 column already, which keeps a sparse file's matrix sparse.
            Kind::Nominal(_, all) if all.iter().all(|value| matches!(value[..], [b'0' | b'1'])) => {
                declared.holds = Holds::Numbers;
            }
            Kind::Nominal(_, all) => {
                let numbers = all.iter().filter_map(|value| number::finite(value));
                let numbers: HashSet<u64> = numbers.map(f64::to_bits).collect();
                let are_numbers = numbers.len() == all.len();
                declared.purpose = if are_numbers { Purpose::Categories } else { Purpose::Names };
            }
            Kind::Text(order) => declared.order = *order,
        }
        Self { name, kind, declared }
    }

    fn typed<'v>(&self, value: &'v Value) -> Result<typed::Value<&'v [u8]>> {
        let refuse = |fault: &str| {
            Err(Error::malformed(format!(
                "{} is not {fault} {}",
                quoted(&value.text),
                quoted(&self.name)
            )))
        };
        match &self.kind {
            _ if value.is_missing() => Ok(typed::Value::Missing),
            Kind::Numeric if fast_float2::parse::<f64, _>(&value.text).is_ok() => {
                Ok(typed::Value::Numeral(&value.text))
            }
            Kind::Numeric if spelling::is_missing(&value.text) => Ok(typed::Value::Missing),
            Kind::Numeric => refuse("a number, as declared for"),
            Kind::Nominal(_, all) if !all.contains(&*value.text) => {
                refuse("among the values declared for")
            }
            Kind::Nominal(..) | Kind::Text(_) => Ok(self.named(&value.text)),
        }
    }

    fn named<'v>(&self, text: &'v [u8]) -> typed::Value<&'v [u8]> {
        match (self.declared.holds, text) {
            (Holds::Numbers, [digit]) => typed::Value::Integer((digit - b'0').into()),
            _ => typed::Value::Text(text),
        }
    }

    /// What a sparse row leaves out.
    fn omitted(&self) -> typed::Value<&[u8]> {
        match &self.kind {
            Kind::Numeric => typed::Value::Integer(0),
            Kind::Nominal(first, _) => self.named(first),
            Kind::Text(_) => typed::Value::Missing,
        }
    }
}

/// The order of a pattern such as `dd-MM-yyyy`.
fn order_of(pattern: &[u8]) -> Option<DateOrder> {
    pattern.iter().find_map(|letter| match letter {
        b'd' => Some(DateOrder::DayFirst),
        b'M' => Some(DateOrder::MonthFirst),
        b'y' => Some(DateOrder::YearFirst),
        _ => None,
    })
}

/// Where one line's values go.
struct Row<'a> {
    attributes: &'a [Attribute],
    sinks: &'a mut [Sink],
    line: u64,
}

impl Row<'_> {
    fn push(&mut self, position: usize, value: &Value) -> Result<()> {
        let (attribute, sink) = (&self.attributes[position], &mut self.sinks[position]);
        if matches!(attribute.kind, Kind::Numeric)
            && !sink.keeps_spelling()
            && let Some(number) = number::finite(&value.text)
        {
            return sink.push(typed::Value::Number(number), self.line);
        }
        let value = attribute.typed(value);
        sink.push(value.map_err(|error| error.at_column(position + 1))?, self.line)
    }

    fn omit(&mut self, mut positions: std::ops::Range<usize>) -> Result<()> {
        positions.try_for_each(|at| self.sinks[at].push(self.attributes[at].omitted(), self.line))
    }

    fn read(&mut self, text: &[u8]) -> Result<()> {
        let mut line = Scanner(text);
        let is_sparse = line.take(b'{');
        let mut values = Vec::new();
        crate::builder::grow(&mut values, if is_sparse { 0 } else { self.attributes.len() })?;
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
        if is_sparse { self.read_sparse(&values) } else { self.read_dense(&values) }
    }

    fn read_dense(&mut self, values: &[Value]) -> Result<()> {
        let attributes = self.attributes;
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
        (0..attributes.len()).try_for_each(|position| self.push(position, &values[position]))
    }

    fn read_sparse(&mut self, values: &[Value]) -> Result<()> {
        let attributes = self.attributes;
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
            self.omit(next..position)?;
            self.push(position, value)?;
            next = position + 1;
        }
        self.omit(next..attributes.len())
    }
}
