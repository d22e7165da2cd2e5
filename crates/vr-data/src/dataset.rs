//! A matrix with its labels and its meaning.

use std::sync::OnceLock;

use crate::array::Array;
use crate::builder::MatrixBuilder;
use crate::error::{Error, Result};
use crate::{ArrayView, Carried, ColumnProfile, Labels, Matrix, Notice, Origin, Schema};

/// Samples in the rows of a matrix, with their labels if they have any.
#[derive(Debug, Clone)]
pub struct Dataset {
    pub(crate) features: Features,
    pub(crate) labels: Option<Labels>,
    /// The rows that `labels` belong to, unless that is all of them.
    pub(crate) labelled_rows: Option<Vec<usize>>,
    pub(crate) sample_weights: Option<Vec<f64>>,
    pub(crate) carried: Vec<Carried>,
    pub(crate) left_out_rows: Vec<usize>,
    pub(crate) schema: Schema,
    pub(crate) origin: Option<Origin>,
    pub(crate) notices: Vec<Notice>,
    pub(crate) profile: Vec<ColumnProfile>,
    pub(crate) is_normalized: bool,
    /// The matrix before its rows were normalised, if it has cells to fill in again.
    pub(crate) unscaled: Option<Matrix>,
}

#[derive(Debug, Clone)]
pub(crate) enum Features {
    Matrix(Matrix),
    /// With its copy, once something has asked for a matrix.
    #[cfg_attr(not(feature = "mmap"), expect(dead_code, reason = "only that feature makes one"))]
    Array(Array, OnceLock<Matrix>),
}

const COPY_FITS: &str = "a copy of the array fits in memory";

impl Features {
    pub(crate) fn shape(&self) -> (usize, usize) {
        match self {
            Self::Matrix(matrix) => (matrix.n_rows(), matrix.n_cols()),
            Self::Array(array, _) => array.view().shape(),
        }
    }

    pub(crate) fn owned(&self) -> Option<&Matrix> {
        match self {
            Self::Matrix(matrix) => Some(matrix),
            Self::Array(..) => None,
        }
    }

    /// Replaces an array with its copy.
    pub(crate) fn make_owned(&mut self) -> Result<&mut Matrix> {
        match self {
            Self::Matrix(matrix) => Ok(matrix),
            Self::Array(array, copy) => {
                *self = Self::Matrix(copy.take().map_or_else(|| array.view().to_matrix(), Ok)?);
                self.make_owned()
            }
        }
    }
}

impl Dataset {
    /// A data set from memory. There must be a label for each row, and numbers must be finite.
    pub fn new(matrix: Matrix, labels: Option<Labels>) -> Result<Self> {
        let schema = Schema::positional(matrix.n_cols());
        let mut dataset = Self::of(Features::Matrix(matrix), schema);
        if let Some(labels) = labels {
            dataset.set_labels(labels)?;
        }
        Ok(dataset)
    }

    pub(crate) fn of(features: Features, schema: Schema) -> Self {
        Self {
            features,
            labels: None,
            labelled_rows: None,
            sample_weights: None,
            carried: Vec::new(),
            left_out_rows: Vec::new(),
            schema,
            origin: None,
            notices: Vec::new(),
            profile: Vec::new(),
            is_normalized: false,
            unscaled: None,
        }
    }

    /// Gives `labels` to `rows`, which ascend.
    pub(crate) fn set_partial_labels(&mut self, rows: Vec<usize>, labels: Labels) {
        self.labels = (!rows.is_empty()).then_some(labels);
        self.labelled_rows = (1..self.n_rows()).contains(&rows.len()).then_some(rows);
    }

    /// Leaves out the rows without a label, and learns the means from the others.
    pub(crate) fn drop_unlabelled(&mut self) -> Result<()> {
        let Some(rows) = self.labelled_rows.take() else { return Ok(()) };
        let mut weights = vec![0.0; self.n_rows()];
        rows.iter().for_each(|&row| weights[row] = 1.0);
        let unlabelled = self.rows_in_file().zip(&weights).filter(|&(_, &weight)| weight == 0.0);
        let unlabelled: Vec<usize> = unlabelled.map(|(row, _)| row).collect();
        if let Some((schema, matrix)) = self.refilled(&weights)? {
            self.schema = schema;
            matrix.into_iter().for_each(|matrix| self.features = Features::Matrix(matrix));
        }
        let all = &*self.features.make_owned()?;
        let kept = MatrixBuilder::from_copies(rows.len(), all.n_cols(), |row| (all, rows[row]))?;
        self.features = Features::Matrix(kept);
        self.carried = self.carried.iter().map(|all| all.select(&rows)).collect::<Result<_>>()?;
        if let Some(weights) = &mut self.sample_weights {
            *weights = rows.iter().map(|&row| weights[row]).collect();
        }
        self.left_out_rows.extend(unlabelled);
        self.left_out_rows.sort_unstable();
        Ok(())
    }

    pub(crate) fn set_labels(&mut self, labels: Labels) -> Result<()> {
        let (n_labels, n_rows) = (labels.len(), self.n_rows());
        if n_labels != n_rows {
            return Err(Error::mismatch(format!("there are {n_labels} labels for {n_rows} rows")));
        }
        if let Some(row) =
            labels.as_numeric().and_then(|all| all.iter().position(|y| !y.is_finite()))
        {
            return Err(Error::malformed(format!("the label of row {} is not finite", row + 1)));
        }
        (self.labels, self.labelled_rows) = (Some(labels), None);
        Ok(())
    }

    /// The number of samples.
    pub fn n_rows(&self) -> usize {
        self.features.shape().0
    }

    /// The number of features.
    pub fn n_cols(&self) -> usize {
        self.features.shape().1
    }

    /// The features, a row for each sample.
    ///
    /// # Panics
    /// If they are an [`array`](Self::array), which the first call copies, and memory runs out.
    pub fn matrix(&self) -> &Matrix {
        match &self.features {
            Features::Matrix(matrix) => matrix,
            Features::Array(array, copy) => {
                copy.get_or_init(|| array.view().to_matrix().expect(COPY_FITS))
            }
        }
    }

    /// The features as their file stores them, where `ReadOptions::keep_arrays` kept them so.
    pub fn array(&self) -> Option<ArrayView<'_>> {
        match &self.features {
            Features::Matrix(_) => None,
            Features::Array(array, _) => Some(array.view()),
        }
    }

    /// The labels, if every row has one.
    pub fn labels(&self) -> Option<&Labels> {
        self.labels.as_ref().filter(|_| self.labelled_rows.is_none())
    }

    /// Where only some rows of a prediction file have a label: those rows, and their labels.
    pub fn partial_labels(&self) -> Option<(&[usize], &Labels)> {
        self.labelled_rows.as_deref().zip(self.labels.as_ref())
    }

    /// Each row's weight, if the file was read with
    /// [`weighted_labels`](crate::ReadOptions::weighted_labels).
    pub fn sample_weights(&self) -> Option<&[f64]> {
        self.sample_weights.as_deref()
    }

    /// The columns that were [carried along](crate::ReadOptions::carry_column), in that order.
    pub fn carried(&self) -> &[Carried] {
        &self.carried
    }

    /// The number of rows in the file, with those that were left out for a missing cell.
    pub fn n_rows_in_file(&self) -> usize {
        self.n_rows() + self.left_out_rows.len()
    }

    /// Each row's place among the file's rows, from 0. It lines a second file up with the data.
    pub fn rows_in_file(&self) -> impl Iterator<Item = usize> {
        let mut left_out = self.left_out_rows.iter().peekable();
        (0..self.n_rows_in_file()).filter(move |row| left_out.next_if_eq(&row).is_none())
    }

    /// What each of the [schema's columns](Schema::columns) holds, if a table was read with
    /// [`profile`](crate::ReadOptions::profile).
    pub fn profile(&self) -> &[ColumnProfile] {
        &self.profile
    }

    /// What the columns mean. Keep it with a model, to read prediction files against.
    pub fn schema(&self) -> &Schema {
        &self.schema
    }

    /// How the file was stored, if the data came from one.
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_ref()
    }

    /// The choices made while reading that a user should hear of.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// Scales each row to unit length, in place; see [`Matrix::normalize_rows`].
    ///
    /// # Panics
    /// As [`matrix`](Self::matrix).
    pub fn normalize_rows(&mut self) {
        let matrix = self.features.make_owned().expect(COPY_FITS);
        let has_gaps = self.schema.columns().iter().any(|column| column.role.marks_missing());
        if has_gaps && !self.is_normalized {
            self.unscaled = Some(matrix.clone());
        }
        matrix.normalize_rows();
        self.is_normalized = true;
    }

    /// Gives up the matrix and the labels, without a copy of a matrix.
    ///
    /// # Panics
    /// As [`matrix`](Self::matrix).
    pub fn into_parts(self) -> (Matrix, Option<Labels>) {
        let matrix = match self.features {
            Features::Matrix(matrix) => matrix,
            Features::Array(array, _) => array.view().to_matrix().expect(COPY_FITS),
        };
        (matrix, self.labels.filter(|_| self.labelled_rows.is_none()))
    }
}
