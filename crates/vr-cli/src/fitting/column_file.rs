//! Files that give columns a value: groups, penalty factors and bounds.
//!
//! One has either a value a line for every column in turn, or lines of `COLUMN=VALUE` for some.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;

use vr_data::Schema;

use crate::failure::Failure;
use crate::text;

/// Each column's value, where the file has one.
pub(super) fn read<T: Clone>(
    path: &Path,
    schema: &Schema,
    parse: impl Fn(&str) -> Result<T, String>,
) -> Result<Vec<Option<T>>, Failure> {
    let content = vr_data::read_text(path).map_err(Failure::input)?.replace("\r\n", "\n");
    let refuse = |fault: String| Failure::input(format!("{}: {fault}", path.display()));
    let lines = content.split(['\n', '\r']).map(bare).zip(1..);
    let lines: Vec<(&str, usize)> =
        lines.filter(|(line, _)| !line.is_empty() && !line.starts_with("# ")).collect();
    let value_at = |text: &str, line: usize| match bare(text) {
        "" => Err(refuse(format!("line {line}: the value is missing"))),
        text => parse(text).map_err(|fault| refuse(format!("line {line}: {text:?}: {fault}"))),
    };

    let n_cols = schema.n_cols();
    if !lines.iter().any(|(line, _)| line.contains('=')) {
        let values = lines.iter().map(|&(text, line)| value_at(text, line).map(Some));
        let values = values.collect::<Result<Vec<_>, _>>()?;
        if values.len() != n_cols {
            return Err(refuse(format!("there are {} values for {n_cols} columns", values.len()))
                .hint("give one value a line and no header, or lines of COLUMN=VALUE"));
        }
        return Ok(values);
    }
    let (names, mut values) = (Names::of(schema), vec![None; n_cols]);
    for (text, line) in lines {
        let (name, value) = text
            .rsplit_once('=')
            .ok_or_else(|| refuse(format!("line {line}: {text:?} is not COLUMN=VALUE")))?;
        let (name, value) = (bare(name), value_at(value, line)?);
        let columns = names
            .find(name)
            .ok_or_else(|| refuse(format!("line {line}: the data has no column {name:?}")))?;
        if columns.into_iter().any(|j| values[j].replace(value.clone()).is_some()) {
            return Err(refuse(format!("line {line}: the column {name:?} already has a value")));
        }
    }
    Ok(values)
}

/// Without the blanks, empty cells and quotes that a spreadsheet adds.
fn bare(text: &str) -> &str {
    let text =
        text.trim_end_matches(|c: char| c.is_whitespace() || ",;\u{1a}".contains(c)).trim_start();
    let inside = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.filter(|inside| !inside.contains('"')).map_or(text, str::trim)
}

/// The matrix's columns behind each name. That of a text column covers all of its categories.
enum Names {
    Table(HashMap<String, Range<usize>>),
    Indices(Range<usize>),
}

impl Names {
    fn of(schema: &Schema) -> Self {
        let Some(features) = schema.feature_names() else {
            let first = text::first_index(schema);
            return Self::Indices(first..first + schema.n_cols());
        };
        let mut names: HashMap<_, _> =
            features.into_iter().enumerate().map(|(j, name)| (name, j..j + 1)).collect();
        let mut next = 0;
        for (column, position) in schema.columns().iter().zip(1_usize..) {
            let width = column.role.width();
            if width == 0 {
                continue;
            }
            let name = column.name.clone().unwrap_or_else(|| position.to_string());
            names.entry(name).or_insert(next..next + width);
            next += width;
        }
        Self::Table(names)
    }

    fn find(&self, name: &str) -> Option<Range<usize>> {
        match self {
            Self::Table(names) => names.get(name).cloned(),
            Self::Indices(indices) => {
                let index = name.parse().ok().filter(|index| indices.contains(index))?;
                Some(index - indices.start..index - indices.start + 1)
            }
        }
    }
}
