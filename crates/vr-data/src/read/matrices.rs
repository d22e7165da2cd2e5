//! Data sets of bare matrices, whose columns are known by position.

use crate::builder::{MatrixBuilder, filled};
use crate::dataset::Features;
use crate::error::{Error, Result};
use crate::{Dataset, Labels, Matrix, Notice, NoticeKind, ReadOptions, Schema, strings};

/// One file's matrix.
pub(super) struct Bare {
    pub(super) features: Features,
    pub(super) labels: Option<Labels>,
    /// Whether the file lists every value. Only one that leaves out its zeros may differ from the
    /// schema in width.
    pub(super) is_array: bool,
}

impl Bare {
    pub(super) fn dense(features: Features) -> Self {
        Self { features, labels: None, is_array: true }
    }

    pub(super) fn of_labels(labels: Labels) -> Result<Self> {
        let nothing = MatrixBuilder::from_rows(labels.len(), 0, |_, _| Ok(()))?;
        Ok(Self { labels: Some(labels), ..Self::dense(Features::Matrix(nothing)) })
    }
}

/// Reads one or more matrices as one.
pub(super) struct Reader<'a> {
    options: &'a ReadOptions,
    parts: Vec<Bare>,
    notices: Vec<Notice>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        Self { options, parts: Vec::new(), notices: Vec::new() }
    }

    /// The width that the schema or the first matrix has settled.
    fn n_cols(&self) -> Option<usize> {
        let first = self.parts.first().map(|first| first.features.shape().1);
        self.options.schema.as_ref().map(Schema::n_cols).or(first)
    }

    pub(super) fn add(&mut self, part: Bare) -> Result<()> {
        let found = part.features.shape().1;
        if let Some(known) = self.n_cols().filter(|&known| known != found) {
            let has_schema = self.options.schema.is_some();
            let other = if has_schema { "training had" } else { "that of the first file has" };
            let message = format!(
                "the matrix has {}, but {other} {known}",
                strings::counted(found, "column")
            );
            if part.is_array || !has_schema {
                return Err(Error::mismatch(message));
            }
            if found > known {
                let message = message + "; ignored the rest";
                self.notices.push(Notice::new(NoticeKind::UnknownColumns, message, &[]));
            }
        }
        let kind = |part: &Bare| part.labels.as_ref().map(std::mem::discriminant);
        if self.parts.first().is_some_and(|first| kind(first) != kind(&part)) {
            return Err(Error::mismatch("its labels are not of the same kind as the first file's"));
        }
        self.parts.push(part);
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<Dataset> {
        let n_cols = self.n_cols().ok_or_else(Error::no_rows)?;
        let labels =
            self.parts.iter_mut().filter_map(|part| part.labels.take()).reduce(Labels::joined);
        let features = match &mut self.parts[..] {
            [only] if only.features.shape().1 == n_cols => self.parts.remove(0).features,
            parts => {
                let matrices = parts.iter_mut().map(|part| Ok(&*part.features.make_owned()?));
                let matrices = matrices.collect::<Result<Vec<&Matrix>>>()?;
                let n_rows = matrices.iter().map(|matrix| matrix.n_rows()).sum();
                let mut rows = matrices
                    .iter()
                    .flat_map(|&matrix| (0..matrix.n_rows()).map(move |row| (matrix, row)));
                let next = |_| rows.next().expect("the rows were counted");
                Features::Matrix(MatrixBuilder::from_copies(n_rows, n_cols, next)?)
            }
        };
        let schema = self.options.schema.clone().unwrap_or_else(|| Schema::positional(n_cols));
        Ok(Dataset { labels, notices: self.notices, ..Dataset::of(features, schema) })
    }
}

/// The values of a single row or column.
pub(super) fn vector(matrix: &Matrix) -> Result<Labels> {
    if matrix.n_cols() != 1 && matrix.n_rows() != 1 {
        return Err(not_a_vector(matrix.n_cols()));
    }
    let length = matrix.n_rows() * matrix.n_cols();
    crate::limits::check_empty_rows(length as u64, matrix.n_stored() as u64)?;
    let mut values = filled(length, 0.0)?;
    for row in 0..matrix.n_rows() {
        matrix.for_each_nonzero(row, |column, value| values[row + column] = value);
    }
    Ok(Labels::Numeric(values))
}

pub(super) fn not_a_vector(n_cols: usize) -> Error {
    Error::mismatch(format!("expected one value a row, found {n_cols}"))
}
