//! Labels from a second file, and labels that must be a model's classes.

use super::table::{UNKNOWN, is_label_name, places_among};
use crate::error::{Error, Result, quoted};
use crate::spelling::is_missing;
use crate::{Dataset, Labels, Notice, NoticeKind, ReadOptions, strings};

/// The labels for `n_rows` rows. `open` reads their file, with or without a header if it is told.
pub(super) fn from_file(
    n_rows: usize,
    open: impl Fn(Option<bool>) -> Result<Dataset>,
) -> Result<Dataset> {
    let file = open(None)?;
    let has_header = file.origin().is_some_and(|origin| origin.header_line.is_some());
    // A class that comes only once, and first, looks like a header.
    if has_header && file.n_rows() + 1 == n_rows && matches!(file.labels, Some(Labels::Text(_))) {
        let starts_with_name = |file: &Dataset| {
            file.labels.as_ref().and_then(Labels::first_text).is_some_and(is_label_name)
        };
        return Ok(open(Some(false)).ok().filter(|again| !starts_with_name(again)).unwrap_or(file));
    }
    Ok(file)
}

/// Gives `data` the labels of `file`, which has a row for each row of the data's file.
pub(super) fn attach(data: &mut Dataset, file: Dataset, options: &ReadOptions) -> Result<()> {
    let (n_labels, n_rows) = (file.n_rows(), data.n_rows_in_file());
    if n_labels != n_rows {
        return Err(Error::mismatch(format!("there are {n_labels} labels for {n_rows} rows")));
    }
    let labels = file.labels.ok_or_else(Error::no_rows)?;
    if file.labelled_rows.is_none() && n_rows == data.n_rows() {
        return data.set_labels(labels);
    }
    let position =
        |row| file.labelled_rows.as_ref().map_or(Some(row), |rows| rows.binary_search(&row).ok());
    let found = data
        .rows_in_file()
        .enumerate()
        .filter_map(|(row, in_file)| Some((row, position(in_file)?)));
    let (rows, positions): (Vec<_>, Vec<_>) = found.unzip();
    let n_unlabelled = data.n_rows() - rows.len();
    data.set_partial_labels(rows, labels.select(positions.into_iter()));
    if options.schema.is_none() && data.labelled_rows.is_some() {
        data.drop_unlabelled()?;
        let message = format!(
            "missing values: left out {} without a label",
            strings::counted(n_unlabelled, "row")
        );
        data.notices.push(Notice::new(NoticeKind::Missing, message, &[]));
    }
    Ok(())
}

/// Renames text labels to the `classes` that they stand for, and takes away those like `NA`.
pub(super) fn match_classes(data: &mut Dataset, classes: &[String]) {
    let Some(Labels::Text(labels)) = data.labels.as_ref().filter(|_| !classes.is_empty()) else {
        return;
    };
    let mut renamed = Vec::new();
    let places = places_among(labels.classes(), classes);
    let names = labels.classes().iter().zip(places).map(|(name, place)| match place {
        UNKNOWN if is_missing(name.as_bytes()) => None,
        UNKNOWN => Some(name),
        place => {
            let class = &classes[place as usize];
            renamed
                .extend((class != name).then(|| format!("{} for {}", quoted(name), quoted(class))));
            Some(class)
        }
    });
    let names: Vec<Option<&String>> = names.collect();
    let row = |at: usize| data.labelled_rows.as_ref().map_or(at, |rows| rows[at]);
    let known = labels
        .codes()
        .iter()
        .enumerate()
        .filter_map(|(at, &code)| Some((row(at), names[code as usize]?)));
    let (rows, texts): (Vec<usize>, Vec<&String>) = known.unzip();
    let labels = Labels::Text(texts.into_iter().collect());
    data.set_partial_labels(rows, labels);
    if !renamed.is_empty() {
        let message = format!("took the label {}", strings::listed(renamed));
        data.notices.push(Notice::new(NoticeKind::MatchedLabels, message, &[]));
    }
}
