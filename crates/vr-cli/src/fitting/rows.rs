//! What the flags give each row besides its features: targets, a weight, an offset and a fold.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use vr_data::{Labels, ReadOptions};
use vr_models::{Folds, LossKind, TargetRange, TrainingSet};

use crate::failure::Failure;
use crate::output;
use crate::reading::{MissingName, ReadArgs};
use crate::row_values::{Source, Table, first_outside};

/// What stands in for a cell of a row that is left out. Every range holds it.
const FILLER: f64 = 1.0;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Problem")]
pub(super) struct RowArgs {
    /// Sample weights: a file of one a line, or else a column of the table
    #[arg(long, value_name = "FILE|COLUMN")]
    weights: Option<PathBuf>,

    /// What is added to each row's margin: a column of the table, or else a file of one a line
    #[arg(long, value_name = "COLUMN|FILE")]
    offset: Option<PathBuf>,

    /// Each row's exposure, such as its years at risk. Its logarithm is added to the offset
    #[arg(long, value_name = "COLUMN|FILE")]
    exposure: Option<PathBuf>,

    /// Regress several columns of a table at once, in place of --label
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    #[arg(conflicts_with_all = ["label", "labels", "no_labels"])]
    targets: Vec<PathBuf>,
}

/// A number for each row, and the table's column that had them, if one did.
type Column = (Vec<f64>, Option<String>);

/// The data, and the values of those flags for each of its rows.
pub(super) struct Rows<'a> {
    pub(super) table: Table<'a>,
    weights: Option<Vec<f64>>,
    offsets: Option<Column>,
    exposures: Option<Column>,
    /// One row after another, if there are several.
    targets: Vec<f64>,
    target_names: Vec<String>,
    groups: Option<Vec<usize>>,
    /// How many rows weigh nothing for want of a cell or of any exposure.
    pub(super) n_left_out: usize,
}

impl RowArgs {
    pub(super) fn inputs(&self) -> impl Iterator<Item = &Path> {
        let names = [&self.weights, &self.offset, &self.exposure];
        names.into_iter().filter_map(Option::as_deref).filter(|name| name.is_file())
    }

    pub(super) fn read<'a>(
        &self,
        (reading, paths): (&'a ReadArgs, &'a [PathBuf]),
        loss: LossKind,
        groups: Option<Source<'_>>,
        adjust: impl Fn(ReadOptions) -> ReadOptions,
    ) -> Result<Rows<'a>, Failure> {
        if self.targets.len() > 1 && loss.is_classifier() {
            return Err(Failure::input(format!("--targets does not apply to --loss {loss}"))
                .hint("it works with a regression, such as --loss squared"));
        }
        let range = loss.target_range();
        let weights = self.weights.as_deref();
        let weights =
            weights.map(|name| Source::new("--weights", "weight", name, TargetRange::NonNegative));
        let offsets = self.offset.as_deref().map(Source::offsets);
        let exposures = self.exposure.as_deref().map(|name| Source::exposures(name, loss));
        // The reader takes the first target for the label.
        let others = self.targets.iter().skip(1);
        let others = Vec::from_iter(
            others.map(|name| Source::new("--targets", "label", name, range).only_column()),
        );
        let sources = Vec::from_iter(
            [weights, offsets, exposures, groups].into_iter().flatten().chain(others.clone()),
        );
        let label = self.targets.first().map(|name| name.to_string_lossy());
        let adjust =
            |options| label.as_deref().into_iter().fold(adjust(options), ReadOptions::label_column);
        let table = Table::read(reading, paths, (&sources, &[]), adjust)?;

        let labels = table.dataset.labels().and_then(Labels::as_numeric);
        if let Some((row, fault)) = labels.and_then(|all| first_outside("label", all, range)) {
            return Err(table.refuse(row, &format!("{fault} for the {loss} loss")).hint(
                "amounts that can be 0 suit --loss tweedie, and negative ones --loss squared",
            ));
        }
        let mut is_left_out = vec![false; table.dataset.n_rows()];
        let mut filled = |source: &Source<'_>, may_drop: bool| {
            let cells = table.cells(source)?;
            if let Some(row) = cells.iter().position(Option::is_none).filter(|_| !may_drop) {
                return Err(table
                    .missing(source, row)
                    .hint("--missing drop-rows leaves out such rows"));
            }
            is_left_out.iter_mut().zip(&cells).for_each(|(is_out, cell)| *is_out |= cell.is_none());
            Ok(Vec::from_iter(cells.into_iter().map(|cell| cell.unwrap_or(FILLER))))
        };
        let drops_rows = reading.missing == MissingName::DropRows;
        let given = weights.map(|source| filled(&source, drops_rows)).transpose()?;
        let mut named =
            |source| Ok::<_, Failure>((filled(&source, drops_rows)?, table.column_name(&source)));
        let offsets = offsets.map(&mut named).transpose()?;
        let mut exposures = exposures.map(named).transpose()?;
        let columns =
            others.iter().map(|source| filled(source, reading.missing != MissingName::Error));
        let columns = columns.collect::<Result<Vec<_>, _>>()?;
        let (targets, target_names) = match labels {
            Some(first) if !others.is_empty() => {
                (side_by_side(first, &columns), target_names(&table, &others)?)
            }
            _ => Default::default(),
        };

        let n_left_out = is_left_out.iter().filter(|&&is_out| is_out).count();
        if n_left_out > 0 {
            output::tell(format_args!(
                "note: missing values: left out {n_left_out} of {} rows, which lack a target, a \
                 weight or an offset",
                is_left_out.len()
            ));
        }
        if let Some(((exposures, _), first)) = exposures.as_mut().zip(labels) {
            let has_count =
                |row: usize| first[row] != 0.0 || columns.iter().any(|all| all[row] != 0.0);
            leave_out_unexposed(&table, exposures, has_count, &mut is_left_out)?;
        }
        let n_left_out = is_left_out.iter().filter(|&&is_out| is_out).count();
        let kept = (n_left_out > 0)
            .then(|| is_left_out.iter().map(|&is_out| f64::from(!is_out)).collect());
        let factors = [given, table.dataset.sample_weights().map(<[f64]>::to_vec), kept];
        let weights = factors
            .into_iter()
            .flatten()
            .reduce(|a, b| a.iter().zip(b).map(|(a, b)| a * b).collect());
        let groups = groups.map(|source| table.codes(&source)).transpose()?;
        Ok(Rows { table, weights, offsets, exposures, targets, target_names, groups, n_left_out })
    }
}

/// A row with an exposure of 0 tells nothing if its count is 0, and is impossible otherwise.
fn leave_out_unexposed(
    table: &Table<'_>,
    exposures: &mut [f64],
    has_count: impl Fn(usize) -> bool,
    is_left_out: &mut [bool],
) -> Result<(), Failure> {
    let mut count = 0;
    for (row, exposure) in exposures.iter_mut().enumerate().filter(|(_, at)| **at == 0.0) {
        if !is_left_out[row] && has_count(row) {
            let failure = table.refuse(row, "the exposure is 0, but the label is not");
            return Err(failure.hint("give the row its true exposure, or delete it"));
        }
        count += usize::from(!is_left_out[row]);
        (*exposure, is_left_out[row]) = (FILLER, true);
    }
    if count > 0 {
        let all = exposures.len();
        output::tell(format_args!("note: left out {count} of {all} rows, whose exposure is 0"));
    }
    Ok(())
}

/// The targets of one row after another.
pub(crate) fn side_by_side(first: &[f64], others: &[Vec<f64>]) -> Vec<f64> {
    let row = |(row, &label): (usize, &f64)| {
        [label].into_iter().chain(others.iter().map(move |column| column[row]))
    };
    first.iter().enumerate().flat_map(row).collect()
}

fn target_names(table: &Table<'_>, others: &[Source<'_>]) -> Result<Vec<String>, Failure> {
    let schema = table.dataset.schema();
    let name = |at: usize| schema.columns()[at].name.clone().unwrap_or((at + 1).to_string());
    let others = others.iter().filter_map(|source| table.column_name(source));
    let names = Vec::from_iter(schema.label_column().map(name).into_iter().chain(others));
    match (1..names.len()).find(|&at| names[..at].contains(&names[at])) {
        Some(at) => Err(Failure::input(format!("--targets names {:?} twice", names[at]))),
        None => Ok(names),
    }
}

impl Rows<'_> {
    pub(super) fn n_targets(&self) -> usize {
        self.target_names.len().max(1)
    }

    /// The folds that `--fold-ids` makes.
    pub(super) fn n_given_folds(&self) -> usize {
        let folds = self.groups.iter().flatten().filter(|&&id| id != Folds::NEVER_HELD_OUT);
        folds.collect::<HashSet<_>>().len()
    }

    /// The number of rows whose weight is not 0.
    pub(super) fn n_counted(&self) -> usize {
        let count = |weights: &Vec<f64>| weights.iter().filter(|&&weight| weight > 0.0).count();
        self.weights.as_ref().map_or(self.table.dataset.n_rows(), count)
    }

    pub(super) fn training_set(&self) -> Result<TrainingSet<'_>, vr_models::Error> {
        let mut set = TrainingSet::from_dataset(&self.table.dataset)?;
        if !self.targets.is_empty() {
            set = set.with_targets(&self.targets, &self.target_names)?;
        }
        set = match (&self.exposures, &self.offsets) {
            (Some((exposures, _)), Some((offsets, column))) => {
                set.with_exposures(exposures)?.with_added_offsets(offsets, column.as_deref())?
            }
            (Some((exposures, _)), None) => set.with_exposures(exposures)?,
            (None, Some((offsets, _))) => set.with_offsets(offsets)?,
            (None, None) => set,
        };
        let first = self.exposures.as_ref().or(self.offsets.as_ref());
        let column = first.and_then(|(_, column)| column.as_deref());
        set = column.into_iter().fold(set, TrainingSet::with_offset_column);
        set = self.groups.as_deref().into_iter().try_fold(set, TrainingSet::with_row_groups)?;
        self.weights.as_deref().into_iter().try_fold(set, TrainingSet::with_sample_weights)
    }
}
