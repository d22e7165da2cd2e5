//! Finding, from its first lines, where a table starts and whether it has a header.

use std::collections::HashSet;

use super::cells::Cell;
use super::head::{Row, column, is_numeric, most_common};
use super::header::is_header;
use super::names::names_every_feature;
use super::typed::{Declared, Holds};
use crate::error::{Error, Result, quoted};
use crate::spelling::{Kind, is_date_or_amount, is_missing};
use crate::{Notice, NoticeKind, ReadOptions, Setting, number, strings};

/// The most rows that are looked at.
pub(super) const HEAD_ROWS: usize = 2000;

/// The top of a table.
pub(super) struct Layout<'a> {
    pub(super) header: Option<Row<'a>>,
    /// The first rows of data, without empty ones.
    pub(super) body: Vec<Row<'a>>,
    /// Where they start.
    pub(super) offset: usize,
    /// The number of columns, without empty ones at the end.
    pub(super) width: usize,
    /// What a typed file says of each column. Delimited text says nothing.
    pub(super) declared: Vec<Declared>,
    pub(super) notices: Vec<Notice>,
}

impl<'a> Layout<'a> {
    /// The layout of a file that declares its columns, on the given line.
    pub(super) fn declared(columns: &'a [(Vec<u8>, Declared)], line: u64) -> Self {
        let names = columns.iter().map(|(name, _)| Cell { text: name.into(), line }).collect();
        Self {
            header: Some(Row::of_names(names, 0)),
            body: Vec::new(),
            offset: 0,
            width: columns.len(),
            declared: columns.iter().map(|&(_, declared)| declared).collect(),
            notices: Vec::new(),
        }
    }

    /// Whether a column must be parsed as text. In delimited text, one word among the first rows
    /// makes it either text or an error.
    pub(super) fn has_words(&self, position: usize, options: &ReadOptions) -> bool {
        match self.declared.get(position) {
            Some(declared) => declared.holds != Holds::Numbers,
            None => column(&self.body, position).any(|(cell, kind)| {
                kind == Kind::Word && options.missing_words.exactly(&cell.text).is_none()
            }),
        }
    }

    pub(super) fn is_empty(&self, position: usize) -> bool {
        match self.declared.get(position) {
            Some(declared) => declared.is_empty,
            None => column(&self.body, position).all(|(_, kind)| kind == Kind::Empty),
        }
    }

    /// Whether a column seems to have nothing but missing cells.
    pub(super) fn is_blank(&self, position: usize) -> bool {
        let mut cells = column(&self.body, position);
        self.is_empty(position)
            || (!self.body.is_empty() && cells.all(|(cell, _)| is_missing(&cell.text)))
    }

    /// Whether the first column holds text, so that `# 1` could be one of its cells. The cells decide
    /// and not the column's role, so that training and prediction see the same rows.
    pub(super) fn starts_with_text(&self) -> bool {
        column(&self.body, 0).any(|(_, kind)| kind == Kind::Word)
    }

    /// Each column's name, where it has one.
    pub(super) fn names(&self) -> impl Iterator<Item = Option<String>> {
        (0..self.width).map(|position| {
            let name = strings::clean(&self.header.as_ref()?.cells[position].text);
            (!name.is_empty()).then_some(name)
        })
    }

    /// From the first rows, which start at `offset`, and the error that cut them short.
    pub(super) fn find(
        (rows, error): (Vec<Row<'a>>, Option<Error>),
        offset: usize,
        delimiter: u8,
        options: &ReadOptions,
    ) -> Result<Self> {
        let top =
            rows.iter().find(|row| !row.is_comment() || row.is_quoted_and_full()).map(Row::line);
        let (comments, mut body): (Vec<_>, Vec<_>) =
            rows.into_iter().partition(|row| row.is_comment() && Some(row.line()) != top);
        let start = match options.skip_lines {
            None if !body.is_empty() => title_length(&body, options),
            _ => 0,
        };
        let title: Vec<_> = body.drain(..start).collect();
        let mut notices = Vec::new();
        if options.categorical.is_empty() {
            refuse_late_header(&body, options)
                .or_else(|doubt| tolerate(doubt, options, &mut notices))?;
        }
        let Some((first, rest)) = body.split_first() else {
            return Err(error.unwrap_or_else(Error::no_rows));
        };
        let comment = comments.iter().rfind(|comment| comment.line() < first.line());
        let commented_header = comment
            .and_then(|comment| comment.uncommented(delimiter))
            .filter(|row| row.cells.len() == first.cells.len() && row.cells.len() > 1)
            .filter(|row| holds_names(row, &body, delimiter, options));
        let first_is_header = match options.header {
            Some(true) if commented_header.is_some() => {
                is_header(first, rest, options).unwrap_or(false)
            }
            Some(said) => said,
            None => is_header(first, rest, options).or_else(|doubt| {
                tolerate(doubt, options, &mut notices).map(|()| first.kinds.contains(&Kind::Word))
            })?,
        };
        let mut header = if first_is_header {
            Some(body.remove(0))
        } else {
            commented_header.filter(|_| options.header != Some(false) && title.is_empty())
        };
        let Some(first) = body.first() else {
            return Err(error.unwrap_or_else(Error::no_rows));
        };
        // A lone `# 5` may be data. Only the reader of the body knows, once the columns are known.
        let offset = header.as_ref().or(title.last()).map_or(offset, |row| row.end);
        if let Some(header) = &mut header
            && header.cells.len() + 1 == first.cells.len()
            && header.cells.len() < first.extent()
            && has_row_names(&body, delimiter)
        {
            // R leaves out the cell above its row names.
            header.cells.insert(0, Cell { line: header.line(), ..Cell::default() });
            header.kinds.insert(0, Kind::Empty);
        }
        let top = header.as_ref().unwrap_or(first);
        let widest = body.iter().map(Row::extent).filter(|&extent| extent <= top.cells.len()).max();
        let width = top.extent().max(widest.unwrap_or(0));
        notices.extend(title.first().map(|row| title_notice(row, top.line())));
        Ok(Self { header, body, offset, width, declared: Vec::new(), notices })
    }
}

/// Whoever only wants the table described hears of the doubt, and gets the likelier reading.
pub(super) fn tolerate(
    doubt: Error,
    options: &ReadOptions,
    notices: &mut Vec<Notice>,
) -> Result<()> {
    if !options.profile {
        return Err(doubt);
    }
    notices.push(Notice::of_problem(&doubt));
    Ok(())
}

/// Whether a comment as wide as the table is its header. Between blanks, any sentence might fit.
fn holds_names(comment: &Row, body: &[Row], delimiter: u8, options: &ReadOptions) -> bool {
    comment.kinds.iter().all(|&kind| kind == Kind::Word)
        || (comment.kinds[0] == Kind::Word
            && is_header(comment, body, options)
                .map_or(options.header == Some(true), |is_header| is_header && delimiter != b' '))
}

/// A title as wide as the table cannot be told from a header above a row of units.
fn refuse_late_header(rows: &[Row], options: &ReadOptions) -> Result<()> {
    for (at, row) in rows.iter().enumerate().take(8).skip(1) {
        let mut numeric =
            (0..row.extent()).filter(|&position| is_numeric(&rows[at + 1..], position));
        if row.kinds[..row.extent()].iter().all(|&kind| kind == Kind::Word)
            && let (Some(position), Some(_)) = (numeric.next(), numeric.next())
            && !(options.interprets && is_date_or_amount(&row.cells[position].text).contains(&true))
        {
            let message = format!(
                "{} is not a number, and the row seems to be a header or to hold units",
                quoted(&row.cells[position].text)
            );
            let error = Error::ambiguous(message).at_line(row.line()).at_column(position + 1);
            return Err(error.settled_by(&[Setting::SkipLines]));
        }
    }
    Ok(())
}

fn title_notice(first: &Row, table_line: u64) -> Notice {
    let shown = first.cells.iter().find(|cell| !cell.is_empty()).map(|cell| quoted(&cell.text));
    let message = format!(
        "the table starts on line {table_line}; skipped the title above it ({})",
        shown.unwrap_or_default()
    );
    Notice::new(NoticeKind::Skipped, message, &[Setting::SkipLines])
}

/// The number of rows above the table. Without a header to go by, only a lone text counts as a
/// title, since anything else may be a damaged row of data.
fn title_length(rows: &[Row], options: &ReadOptions) -> usize {
    let usual = most_common(rows.iter().map(Row::n_filled));
    // R's header is one cell short. Where training knows its names, no later row can pass for it.
    let is_short_header = |row: &Row| {
        row.n_filled() + 1 == usual
            && row.n_filled() > 1
            && options
                .schema
                .as_ref()
                .is_some_and(|schema| names_every_feature(&row.names(), schema))
    };
    let full =
        rows.iter().position(|row| row.n_filled() >= usual || is_short_header(row)).unwrap_or(0);
    if is_header(&rows[full], &rows[full + 1..], options).unwrap_or(false) {
        return full;
    }
    let is_title = |row: &&Row| {
        let recurs = || column(&rows[full..], 0).any(|(cell, _)| cell.text == row.cells[0].text);
        row.extent() == 1 && row.kinds[0] == Kind::Word && !recurs()
    };
    rows[..full].iter().take_while(is_title).count()
}

/// Between commas, one number too many is more likely a decimal comma.
fn has_row_names(body: &[Row], delimiter: u8) -> bool {
    let mut seen = HashSet::new();
    column(body, 0).zip(1..).all(|((cell, kind), count)| match kind {
        Kind::Word => seen.insert(&cell.text),
        _ => delimiter != b',' && body.len() > 2 && number::whole(&cell.text) == Some(count),
    })
}
