//! Matrix Market text.

mod header;

use std::cmp::Ordering;

use header::Header;

use super::{coordinates, words};
use crate::builder::{MatrixBuilder, grow};
use crate::error::{Error, Result, quoted};
use crate::input::{Block, Blocks, parse_in_order};
use crate::{Matrix, number, strings};

/// The matrix, and whether the file lists every value.
pub(super) fn read(mut blocks: Blocks<'_>) -> Result<(Matrix, bool)> {
    let header = Header::read(&mut blocks)?;
    let mut all = Entries::default();
    parse_in_order(
        blocks,
        |block, entries: &mut Entries| entries.parse(block, &header),
        |entries| all.append(entries, &header),
    )?;
    if (all.values.len() as u64) < header.n_entries {
        let (found, declared) = (all.values.len(), header.n_entries);
        return Err(Error::malformed(format!(
            "the file is truncated: it has {found} of its {declared} entries"
        )));
    }
    let matrix = match (header.is_array, header.mirror) {
        (true, None) => MatrixBuilder::from_column_major(header.n_rows, header.n_cols, &all.values),
        (true, Some(sign)) => all.into_triangle(&header, sign)?.into_matrix(&header),
        (false, _) => all.into_matrix(&header),
    };
    Ok((matrix?, header.is_array))
}

/// Entries in the file's order.
#[derive(Debug, Default)]
struct Entries {
    /// Rows and columns from 0; none in an array.
    places: Vec<(u32, u32)>,
    values: Vec<f64>,
    /// The first entry and the line of each run of entries on consecutive lines.
    runs: Vec<(usize, u64)>,
}

impl Entries {
    fn parse(&mut self, block: &Block, header: &Header) -> Result<()> {
        self.places.clear();
        self.values.clear();
        self.runs.clear();
        let mut expected_line = 0;
        for (line, text) in block.lines() {
            if matches!(text.trim_ascii_start(), [] | [b'%', ..]) {
                continue;
            }
            if std::mem::replace(&mut expected_line, line + 1) != line {
                self.runs.push((self.values.len(), line));
            }
            self.push(text, header).map_err(|error| error.at_line(line))?;
        }
        Ok(())
    }

    fn push(&mut self, line: &[u8], header: &Header) -> Result<()> {
        let mut words = words(line);
        let mut next = || words.next().unwrap_or((line.trim_ascii_end().len() + 1, b""));
        if !header.is_array {
            let (row, column) =
                (index(next(), "row", header.n_rows)?, index(next(), "column", header.n_cols)?);
            self.places.push((row, column));
        }
        self.values.push(if header.is_pattern {
            1.0
        } else {
            let (column, word) = next();
            number::finite(word)
                .ok_or_else(|| number::not_a_number("value", word).at_column(column))?
        });
        if header.mirror == Some(-1.0)
            && self.places.last().is_some_and(|(row, column)| row == column)
            && self.values.last() != Some(&0.0)
        {
            return Err(Error::malformed("a skew-symmetric matrix has only zeros on its diagonal"));
        }
        match next() {
            (_, []) => Ok(()),
            (column, word) => {
                Err(Error::malformed(format!("{} follows the entry", quoted(word)))
                    .at_column(column))
            }
        }
    }

    fn append(&mut self, later: &Self, header: &Header) -> Result<()> {
        grow(&mut self.runs, later.runs.len())?;
        grow(&mut self.places, later.places.len())?;
        grow(&mut self.values, later.values.len())?;
        self.runs.extend(later.runs.iter().map(|&(entry, line)| (self.values.len() + entry, line)));
        self.places.extend_from_slice(&later.places);
        self.values.extend_from_slice(&later.values);
        if self.values.len() as u64 > header.n_entries {
            let message = format!("there are more entries than the {} declared", header.n_entries);
            return Err(Error::malformed(message).at_line(self.line_of(header.n_entries as usize)));
        }
        Ok(())
    }

    fn line_of(&self, entry: usize) -> u64 {
        let (first, line) = self.runs[self.runs.partition_point(|&(first, _)| first <= entry) - 1];
        line + (entry - first) as u64
    }

    /// Gives the values of a symmetric array their places, in its lower triangle.
    fn into_triangle(mut self, header: &Header, sign: f64) -> Result<Self> {
        let (size, below) = (header.n_rows as u32, u32::from(sign < 0.0));
        grow(&mut self.places, self.values.len())?;
        let column = |column| (column + below..size).map(move |row| (row, column));
        self.places.extend((0..size).flat_map(column));
        Ok(self)
    }

    /// Each entry and each mirror image, as its number and its `(row, column, value)`.
    fn mirrored(
        &self,
        header: &Header,
    ) -> impl Iterator<Item = (usize, (usize, u32, f64))> + Clone {
        let mirror = header.mirror;
        self.places.iter().zip(&self.values).enumerate().flat_map(
            move |(entry, (&(row, column), &value))| {
                let image = mirror
                    .filter(|_| row != column)
                    .map(|sign| (entry, (column as usize, row, sign * value)));
                std::iter::once((entry, (row as usize, column, value))).chain(image)
            },
        )
    }

    fn into_matrix(self, header: &Header) -> Result<Matrix> {
        let entries = self.mirrored(header).map(|(_, entry)| entry);
        let (matrix, repeated) = coordinates::gather(header.n_rows, header.n_cols, entries)?;
        // A symmetric file that lists both triangles would have every value doubled.
        let has_side = |side| self.places.iter().any(|(row, column)| row.cmp(column) == side);
        if let Some((row, column)) = repeated
            && header.mirror.is_some()
            && has_side(Ordering::Less)
            && has_side(Ordering::Greater)
        {
            return Err(self.repeated(header, row, column));
        }
        drop(self);
        matrix.finish()
    }

    fn repeated(&self, header: &Header, row: usize, column: u32) -> Error {
        let entries = self.mirrored(header).filter(|&(_, (i, j, _))| (i, j) == (row, column));
        let lines: Vec<_> = entries.take(2).map(|(entry, _)| self.line_of(entry)).collect();
        let message = format!(
            "row {}, column {} appears twice, first on line {}; a symmetric file lists one triangle",
            row + 1,
            column + 1,
            lines[0]
        );
        Error::malformed(message).at_line(lines[1])
    }
}

#[inline(always)]
fn index((column, word): (usize, &[u8]), what: &str, count: usize) -> Result<u32> {
    let inside = number::whole(word).filter(|index| (1..=count as u64).contains(index));
    inside.map(|index| index as u32 - 1).ok_or_else(|| outside(word, what, count).at_column(column))
}

#[cold]
fn outside(word: &[u8], what: &str, count: usize) -> Error {
    let (word, size) = (quoted(word), strings::counted(count, what));
    Error::malformed(format!("the {what} {word} is not among the {size}, which count from 1"))
}
