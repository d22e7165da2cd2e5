//! Finding columns by their names.

use std::collections::HashMap;

use crate::error::{Error, Result, quoted};
use crate::{Column, Schema, Setting, strings};

/// Names that mark the label column, the likeliest first.
pub(super) const LABEL_NAMES: [&str; 5] = ["label", "labels", "target", "class", "y"];

pub(crate) fn is_label_name(name: &str) -> bool {
    LABEL_NAMES.contains(&&*strings::fold(name))
}

pub(super) fn names_every_feature(row: &[String], schema: &Schema) -> bool {
    let names: Vec<_> =
        row.iter().map(|name| Some(name.as_str()).filter(|n| !n.is_empty())).collect();
    has_names(schema)
        && (schema.columns().iter().zip(by_name(schema.columns(), &names)))
            .all(|(column, found)| found.is_some() || column.role.width() == 0)
}

pub(super) fn has_names(schema: &Schema) -> bool {
    schema.columns().iter().any(|column| column.name.is_some())
}

/// For each of `known`, its position among `names`. Equal names pair off in order, and names that
/// only look alike take what is left.
pub(super) fn by_name(known: &[Column], names: &[Option<&str>]) -> Vec<Option<usize>> {
    let (mut found, mut taken) = (vec![None; known.len()], vec![false; names.len()]);
    for key in [str::to_owned, strings::fold] {
        let mut free: HashMap<_, Vec<usize>> = HashMap::new();
        for position in (0..names.len()).rev().filter(|&position| !taken[position]) {
            free.entry(names[position].map(key)).or_default().push(position);
        }
        for (column, found) in known.iter().zip(&mut found).filter(|(_, found)| found.is_none()) {
            *found = free.get_mut(&column.name.as_deref().map(key)).and_then(Vec::pop);
            found.inspect(|&position| taken[position] = true);
        }
    }
    found
}

/// The column that a user means: by its name, by a name much like it, or by its position from 1.
pub(super) fn find(columns: &[Column], wanted: &str, setting: &[Setting]) -> Result<usize> {
    let names = || columns.iter().enumerate().filter_map(|(at, c)| Some((at, c.name.as_deref()?)));
    let (cleaned, folded) = (strings::clean(wanted.as_bytes()), strings::fold(wanted));
    let mut found: Vec<_> = names().filter(|&(_, name)| name == cleaned).collect();
    if found.is_empty() {
        found.extend(names().filter(|(_, name)| strings::fold(name) == folded));
    }
    let message = match (&found[..], wanted.parse::<usize>()) {
        ([(position, _)], _) => return Ok(*position),
        ([], Ok(count)) if (1..=columns.len()).contains(&count) => return Ok(count - 1),
        ([(first, _), (second, _), ..], _) => format!(
            "columns {} and {} are both named {}; give a position",
            first + 1,
            second + 1,
            quoted(wanted)
        ),
        ([], Err(_)) if names().next().is_some() => {
            let names = strings::listed(names().map(|(_, name)| quoted(name)));
            format!("there is no column {}; the header has {names}", quoted(wanted))
        }
        ([], parsed) => format!(
            "there is no column {}; {}positions go from 1 to {}",
            quoted(wanted),
            if parsed.is_err() { "the table has no header, and " } else { "" },
            columns.len()
        ),
    };
    Err(Error::mismatch(message).settled_by(setting))
}

/// What to call each column in an option: its name where that is safe, else its position.
pub(super) fn option_namer(columns: &[Column]) -> impl Fn(usize) -> String {
    let mut counts = HashMap::new();
    for name in columns.iter().filter_map(|column| column.name.as_deref()) {
        *counts.entry(name).or_insert(0) += 1;
    }
    move |position| {
        let is_safe = |name: &&str| {
            counts[name] == 1
                && !name.starts_with('-')
                && !name.contains(|c: char| c == ',' || c.is_control())
        };
        let name = columns[position].name.as_deref().filter(is_safe);
        name.map_or_else(|| (position + 1).to_string(), str::to_owned)
    }
}
