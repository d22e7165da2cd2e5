//! The data that a model is fitted to.

use std::borrow::Cow;
use std::fmt;

use vr_core::{Rows, TargetRange};
use vr_data::{Dataset, Schema};
use vr_solvers::SolveError;

use crate::error::{Error, Result, require_length, require_non_negative};
use crate::offset::{check_offsets, offsets_of};
use crate::training::Source;
use crate::{Offset, Targets};

/// A borrowed matrix with a label for each row, and perhaps a weight, an offset and a group.
pub struct TrainingSet<'a> {
    pub(crate) matrix: Source<'a>,
    pub(crate) labels: Targets<'a>,
    pub(crate) sample_weights: Option<&'a [f64]>,
    pub(crate) offsets: Option<Cow<'a, [f64]>>,
    is_exposure: bool,
    offset_column: Option<&'a str>,
    /// Set if plain offsets were added to the exposures', with their column if they had one.
    added_column: Option<Option<&'a str>>,
    pub(crate) row_groups: Option<&'a [usize]>,
    pub(crate) target_names: Option<&'a [String]>,
    pub(crate) schema: Cow<'a, Schema>,
    pub(crate) unit_rows: bool,
    /// Where the matrix came from, for learning a table's means again.
    dataset: Option<&'a Dataset>,
}

impl<'a> TrainingSet<'a> {
    /// The rows of `matrix`, with their labels.
    ///
    /// # Errors
    /// If there are no rows, or not one finite label for each.
    pub fn new<M: Rows>(matrix: &'a M, labels: impl Into<Targets<'a>>) -> Result<Self> {
        let labels = finite(labels.into(), matrix.n_rows())?;
        Self::of(Source::View(matrix), labels, Cow::Owned(Schema::positional(matrix.n_cols())))
    }

    /// A data set of `vr-data`. Models keep its schema. Its [array](Dataset::array) is borrowed with
    /// the feature `mmap`, which compiles the solvers for float32 too, and is otherwise copied.
    ///
    /// # Errors
    /// If it has no rows or no labels.
    pub fn from_dataset(dataset: &'a Dataset) -> Result<Self> {
        let labels = dataset.labels().ok_or(Error::NoLabels)?.into();
        let matrix = match dataset.array() {
            #[cfg(feature = "mmap")]
            Some(vr_data::ArrayView::Single(view)) => Source::View(view),
            #[cfg(feature = "mmap")]
            Some(vr_data::ArrayView::Double(view)) => Source::View(view),
            _ => Source::Stored(Cow::Borrowed(dataset.matrix())),
        };
        let set = Self::of(matrix, labels, Cow::Borrowed(dataset.schema()))?;
        Ok(Self { dataset: Some(dataset), ..set })
    }

    fn of(matrix: Source<'a>, labels: Targets<'a>, schema: Cow<'a, Schema>) -> Result<Self> {
        if labels.len() == 0 {
            return Err(SolveError::NoRows.into());
        }
        if schema.n_cols() > vr_data::limits::MAX_COLUMNS {
            let (name, value) = ("the number of columns", schema.n_cols() as f64);
            return Err(Error::Setting { name, value, expected: "at most a billion" });
        }
        Ok(Self {
            matrix,
            labels,
            sample_weights: None,
            offsets: None,
            is_exposure: false,
            offset_column: None,
            added_column: None,
            row_groups: None,
            target_names: None,
            schema,
            unit_rows: false,
            dataset: None,
        })
    }

    /// Replaces the labels by a number for each of `names`, for one row after another. The model
    /// remembers the names of several.
    ///
    /// # Errors
    /// If their number is wrong, or one is not finite.
    pub fn with_targets(self, values: &'a [f64], names: &'a [String]) -> Result<Self> {
        let labels = finite(Targets::Many(values, names.len()), self.n_rows())?;
        Ok(Self { labels, target_names: Some(names), ..self })
    }

    /// One number a row, which is added to its margin. All targets of a row share it.
    ///
    /// # Errors
    /// If their number is wrong, or one is not finite.
    pub fn with_offsets(self, offsets: &'a [f64]) -> Result<Self> {
        check_offsets(offsets, self.n_rows())?;
        Ok(Self { offsets: Some(offsets.into()), is_exposure: false, added_column: None, ..self })
    }

    /// Makes the logarithms of `exposures` the offsets, so that a log link fits a rate.
    ///
    /// # Errors
    /// If their number is wrong, or one is not positive and finite.
    pub fn with_exposures(self, exposures: &[f64]) -> Result<Self> {
        let offsets = offsets_of(exposures, self.n_rows(), TargetRange::Positive)?;
        Ok(Self { offsets: Some(offsets.into()), is_exposure: true, added_column: None, ..self })
    }

    /// Adds `offsets` to the logarithms of the [exposures](Self::with_exposures). The model remembers
    /// that it needs both, and the table's `column` that these came from.
    ///
    /// # Errors
    /// If there are no exposures, or not one finite offset for each.
    pub fn with_added_offsets(mut self, offsets: &[f64], column: Option<&'a str>) -> Result<Self> {
        check_offsets(offsets, self.n_rows())?;
        let takes_more = self.is_exposure && self.added_column.is_none();
        let Some(sums) = self.offsets.as_mut().filter(|_| takes_more) else {
            return Err(Error::unsupported(
                "offsets can be added only to exposures, and only once",
            ));
        };
        sums.to_mut().iter_mut().zip(offsets).for_each(|(sum, offset)| *sum += offset);
        Ok(Self { added_column: Some(column), ..self })
    }

    /// Names the table's column that the offsets or exposures came from, for the model to remember.
    #[must_use]
    pub fn with_offset_column(self, name: &'a str) -> Self {
        Self { offset_column: Some(name), ..self }
    }

    pub(crate) fn offset(&self) -> Option<Offset> {
        let added = self.added_column.map(|column| Box::new(Offset::new(false, column)));
        self.offsets
            .as_ref()
            .map(|_| Offset { added, ..Offset::new(self.is_exposure, self.offset_column) })
    }

    /// Any number for each row. Cross-validation keeps the rows of one number in one fold.
    ///
    /// # Errors
    /// If there is not one for each row.
    pub fn with_row_groups(self, groups: &'a [usize]) -> Result<Self> {
        require_length("row groups", groups.len(), self.n_rows())?;
        Ok(Self { row_groups: Some(groups), ..self })
    }

    /// One weight a row. A weight of 2 equals repeating the row, and 0 equals deleting it. That
    /// goes for the means that stand in for a table's missing numbers too.
    ///
    /// # Errors
    /// If their number is wrong, one is negative or not finite, or all are 0.
    pub fn with_sample_weights(self, weights: &'a [f64]) -> Result<Self> {
        require_length("sample weights", weights.len(), self.n_rows())?;
        weights.iter().try_for_each(|&weight| require_non_negative("a sample weight", weight))?;
        let total = weights.iter().sum();
        require_non_negative("the sum of the sample weights", total)?;
        if total == 0.0 {
            return Err(SolveError::NoWeight.into());
        }
        Self { sample_weights: Some(weights), ..self }.with_means_of(weights)
    }

    /// Whether means stand in for some missing numbers.
    pub(crate) fn has_gaps(&self) -> bool {
        self.schema.columns().iter().any(|column| column.role.marks_missing())
    }

    /// The set with its missing numbers filled in from rows of these weights, if it has any.
    pub(crate) fn refilled(&self, weights: &[f64]) -> Result<Option<TrainingSet<'_>>> {
        self.has_gaps().then(|| self.borrowed().with_means_of(weights)).transpose()
    }

    pub(crate) fn borrowed(&self) -> TrainingSet<'_> {
        let schema = Cow::Borrowed(&*self.schema);
        let offsets = self.offsets.as_deref().map(Cow::Borrowed);
        TrainingSet { matrix: self.matrix.borrowed(), schema, offsets, ..*self }
    }

    fn with_means_of(mut self, weights: &[f64]) -> Result<Self> {
        let refilled = self.dataset.map(|dataset| dataset.refilled(weights)).transpose()?;
        if let Some((schema, matrix)) = refilled.flatten() {
            self.schema = Cow::Owned(schema);
            self.matrix = matrix.map_or(self.matrix, |matrix| Source::Stored(Cow::Owned(matrix)));
        }
        Ok(self)
    }

    /// Says that the rows have been scaled to unit length, so that a model must do the same to the
    /// rows that it predicts.
    #[must_use]
    pub fn with_unit_rows(self, unit_rows: bool) -> Self {
        Self { unit_rows, ..self }
    }

    /// The number of rows.
    pub fn n_rows(&self) -> usize {
        self.labels.len()
    }

    /// The number of columns.
    pub fn n_cols(&self) -> usize {
        self.schema.n_cols()
    }
}

fn finite(labels: Targets<'_>, n_rows: usize) -> Result<Targets<'_>> {
    let labels = labels.checked(n_rows)?;
    if let Targets::Numeric(values) | Targets::Many(values, _) = labels
        && let Some(position) = values.iter().position(|value| !value.is_finite())
    {
        return Err(Error::Label { row: position / labels.per_row() });
    }
    Ok(labels)
}

impl fmt::Debug for TrainingSet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TrainingSet")
            .field("n_rows", &self.n_rows())
            .field("n_cols", &self.n_cols())
            .finish_non_exhaustive()
    }
}
