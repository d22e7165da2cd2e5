//! Flags that give each row a value, from a column of the table or from a file.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use vr_data::{Carried, Dataset, Labels, ReadOptions};
use vr_models::{Folds, LossKind, TargetRange};

use crate::failure::Failure;
use crate::reading::ReadArgs;
use crate::{place, text};

/// One such flag, as it was given.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    flag: &'static str,
    /// What messages call one value.
    noun: &'static str,
    name: &'a Path,
    range: TargetRange,
    is_column: bool,
    /// Whether a column of this name comes before the file.
    prefers_column: bool,
    /// Whether its values are fold ids, of which −1 is never held out.
    is_fold: bool,
}

impl<'a> Source<'a> {
    /// The file called `name`, or else the column.
    pub(crate) fn new(
        flag: &'static str,
        noun: &'static str,
        name: &'a Path,
        range: TargetRange,
    ) -> Self {
        let is_column = !name.exists() || name.is_dir();
        Self { flag, noun, name, range, is_column, prefers_column: false, is_fold: false }
    }

    /// The column of that name, or else the file.
    pub(crate) fn column_first(self) -> Self {
        Self { prefers_column: true, ..self }
    }

    pub(crate) fn offsets(name: &'a Path) -> Self {
        Self::new("--offset", "offset", name, TargetRange::Any).column_first()
    }

    pub(crate) fn exposures(name: &'a Path, loss: LossKind) -> Self {
        Self::new("--exposure", "exposure", name, loss.exposure_range()).column_first()
    }

    pub(crate) fn fold_ids(name: &'a Path) -> Self {
        Self {
            is_fold: true,
            ..Self::new("--fold-ids", "fold", name, TargetRange::Any).column_first()
        }
    }

    pub(crate) fn only_column(self) -> Self {
        Self { is_column: true, ..self }
    }

    fn column(&self) -> String {
        self.name.to_string_lossy().into_owned()
    }

    /// Adds to a failed read what it has to do with this flag.
    fn explain(&self, failure: Failure) -> Failure {
        let (flag, name) = (self.flag, self.column());
        if failure.mentions("columns to carry along") {
            Failure::input(format!(
                "{flag} {name}: there is no such file, and the data is no table"
            ))
        } else if failure.mentions(&format!("no column `{name}`")) {
            failure.hint(format!("check {flag}, which says where each row's {} is", self.noun))
        } else {
            failure
        }
    }
}

/// A data set, with the columns that some sources name.
pub(crate) struct Table<'a> {
    pub(crate) dataset: Dataset,
    paths: &'a [PathBuf],
    reading: &'a ReadArgs,
    /// What was asked for, for each of the last of the carried columns.
    columns: Vec<String>,
}

impl<'a> Table<'a> {
    /// The data need not have the `optional` columns.
    pub(crate) fn read(
        reading: &'a ReadArgs,
        paths: &'a [PathBuf],
        (sources, optional): (&[Source<'_>], &[String]),
        adjust: impl Fn(ReadOptions) -> ReadOptions,
    ) -> Result<Self, Failure> {
        let read = |columns: Vec<String>| {
            let carry = |options| columns.iter().fold(adjust(options), ReadOptions::carry_column);
            Ok(Self { dataset: reading.read(paths, carry)?, paths, reading, columns })
        };
        let names = |wanted: fn(&Source<'_>) -> bool| {
            Vec::from_iter(sources.iter().filter(|source| wanted(source)).map(Source::column))
        };
        let needed = names(|source| source.is_column);
        let doubtful = names(|source| source.prefers_column && !source.is_column);
        // A missing column fails at the header, so a second try costs little. A pipe allows none.
        if paths.iter().all(|path| path.is_file() || path.is_dir()) {
            let mut tries = vec![[&doubtful, optional].concat(), optional.to_vec(), doubtful];
            tries.retain(|extra| !extra.is_empty());
            tries.dedup();
            if let Some(table) =
                tries.into_iter().find_map(|extra| read([needed.clone(), extra].concat()).ok())
            {
                return Ok(table);
            }
        }
        let columns = sources.iter().filter(|source| source.is_column);
        read(needed)
            .map_err(|failure| columns.fold(failure, |failure, source| source.explain(failure)))
    }

    /// The column that was asked for by `name`.
    pub(crate) fn carried(&self, name: &str) -> Option<&Carried> {
        let from_end = self.columns.iter().rev().position(|column| column == name)?;
        self.dataset.carried().iter().rev().nth(from_end)
    }

    fn column_of(&self, source: &Source<'_>) -> Option<&Carried> {
        self.carried(&source.column()).filter(|_| source.is_column || source.prefers_column)
    }

    /// What finds the source's column in another file: its name, or its position if it has none.
    pub(crate) fn column_name(&self, source: &Source<'_>) -> Option<String> {
        let has_names = self.dataset.schema().columns().iter().any(|column| column.name.is_some());
        let column = self.column_of(source)?;
        Some(if has_names { column.name().to_owned() } else { source.column() })
    }

    pub(crate) fn refuse(&self, row: usize, fault: &str) -> Failure {
        Failure::input(format!("{}: {fault}", place::of_row(self.paths, &self.dataset, row)))
    }

    /// A number for each row, or `None` where its cell is missing.
    pub(crate) fn cells(&self, source: &Source<'_>) -> Result<Vec<Option<f64>>, Failure> {
        let Some(column) = self.column_of(source) else {
            let numbers = self.numbers_in_file(source)?;
            return Ok(self.dataset.rows_in_file().map(|row| Some(numbers[row])).collect());
        };
        let cells = column.numbers().map_err(|error| match error.line() {
            Some(row) => {
                let (row, noun) = (row as usize - 1, source.noun);
                self.refuse(
                    row,
                    &format!(
                        "the {noun} {:?} in {:?} is not clearly a number",
                        column.text(row),
                        column.name()
                    ),
                )
            }
            None => error.into(),
        })?;
        for (row, cell) in cells.iter().enumerate() {
            if let Some(fault) = cell.and_then(|value| outside(source.noun, value, source.range)) {
                return Err(self.refuse(row, &format!("in {:?}, {fault}", column.name())));
            }
        }
        Ok(cells)
    }

    /// A number for each row.
    pub(crate) fn numbers(&self, source: &Source<'_>) -> Result<Vec<f64>, Failure> {
        let number =
            |(row, cell): (usize, Option<f64>)| cell.ok_or_else(|| self.missing(source, row));
        self.cells(source)?.into_iter().enumerate().map(number).collect()
    }

    pub(crate) fn missing(&self, source: &Source<'_>, row: usize) -> Failure {
        self.refuse(row, &format!("the {} in {:?} is missing", source.noun, source.column()))
    }

    /// Numbers the distinct values in order: numbers by size, and text as it first appears.
    pub(crate) fn codes(&self, source: &Source<'_>) -> Result<Vec<usize>, Failure> {
        let names: Vec<String> = match self.column_of(source) {
            Some(column) => {
                (0..self.dataset.n_rows()).map(|row| column.text(row).into_owned()).collect()
            }
            None => {
                let labels = self.open(source)?;
                self.require_every_row(source, labels.len())?;
                let names: Vec<String> = match labels {
                    Labels::Numeric(numbers) => numbers.into_iter().map(text::exact).collect(),
                    Labels::Text(words) => words.iter().map(String::from).collect(),
                };
                self.dataset.rows_in_file().map(|row| names[row].clone()).collect()
            }
        };
        let is_missing =
            |name: &String| name.is_empty() || self.reading.is_missing_word(|| name.into());
        if let Some(row) = names.iter().position(is_missing) {
            return Err(self.missing(source, row));
        }
        let mut order: Vec<&String> = names.iter().collect();
        // Whole numbers are compared exactly, since an id may have more digits than a double.
        order.sort_by_cached_key(|name| name.parse::<i128>().ok());
        let is_kept = |name: &str| source.is_fold && name.replace(',', ".").parse() == Ok(-1.0);
        let mut codes = HashMap::new();
        for name in order {
            let unused = codes.len();
            codes
                .entry(name)
                .or_insert_with(|| if is_kept(name) { Folds::NEVER_HELD_OUT } else { unused });
        }
        Ok(names.iter().map(|name| codes[name]).collect())
    }

    fn open(&self, source: &Source<'_>) -> Result<Labels, Failure> {
        let labels = ReadOptions::new().open_labels(source.name);
        labels.map_err(|error| Failure::input(format!("{} {error}", source.flag)))
    }

    fn numbers_in_file(&self, source: &Source<'_>) -> Result<Vec<f64>, Failure> {
        let labels = self.open(source)?;
        let (count, noun) = (labels.len(), source.noun);
        let refuse = |row, fault| {
            in_file(source, format!("{}: {fault}", place::of_value(source.name, count, row)))
        };
        let numbers = match labels {
            Labels::Numeric(numbers) => numbers,
            Labels::Text(words) => {
                let is_word = |text: &&str| !text.parse().is_ok_and(f64::is_finite);
                let (word, row) =
                    words.iter().zip(0..).find(|(text, _)| is_word(text)).unwrap_or(("", 0));
                return Err(refuse(row, format!("the {noun} is {word:?}, not a finite number")));
            }
        };
        if let Some((row, fault)) = first_outside(noun, &numbers, source.range) {
            return Err(refuse(row, fault));
        }
        self.require_every_row(source, count).map(|()| numbers)
    }

    fn require_every_row(&self, source: &Source<'_>, count: usize) -> Result<(), Failure> {
        let (noun, n_rows) = (source.noun, self.dataset.n_rows_in_file());
        if count == n_rows {
            return Ok(());
        }
        Err(in_file(source, format!("there are {count} {noun}s for {n_rows} rows")))
    }
}

fn in_file(source: &Source<'_>, fault: String) -> Failure {
    Failure::input(format!("{} {}: {fault}", source.flag, source.name.display()))
}

/// The first row whose value is not in `range`, and what to say of it.
pub(crate) fn first_outside(
    noun: &str,
    values: &[f64],
    range: TargetRange,
) -> Option<(usize, String)> {
    values.iter().enumerate().find_map(|(row, &value)| Some((row, outside(noun, value, range)?)))
}

fn outside(noun: &str, value: f64, range: TargetRange) -> Option<String> {
    let fault =
        || format!("the {noun} is {}; it must be {}", text::exact(value), range.requirement());
    (!range.contains(value)).then(fault)
}
