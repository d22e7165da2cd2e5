//! The paper's data sets: unit-length rows, and labels of −1 and +1.

use std::io;
use std::path::Path;

use vr_core::{CsrMatrix, DenseMatrix};
use vr_data::{Format, Labels, Matrix, ReadOptions, Synthetic};

use super::error::Error;
use super::paper_set::PaperSet;
use super::task::LossKind;

const EMBEDDED_ADULT: &[u8] = include_bytes!("../../data/adult.svm.gz");

/// A copy of one of the paper's sets, ready for the experiments.
#[derive(Debug)]
pub struct Dataset {
    set: PaperSet,
    origin: String,
    synthetic: bool,
    /// Whether this is Covtype with each column scaled to \[0, 1\].
    scaled: bool,
    matrix: Matrix,
    labels: Vec<f64>,
}

impl Dataset {
    /// Scales the rows to unit length, and takes the larger of two labels as +1.
    pub fn new(
        set: PaperSet,
        origin: String,
        mut matrix: Matrix,
        labels: &[f64],
    ) -> Result<Self, Error> {
        let mut classes = labels.to_vec();
        classes.sort_by(f64::total_cmp);
        classes.dedup();
        let &[_, positive] = classes.as_slice() else {
            return Err(Error::Labels { origin, count: classes.len() });
        };
        let scaled = set == PaperSet::Covtype && largest_magnitude(&matrix) <= 1.0;
        matrix.normalize_rows();
        let labels = labels.iter().map(|&y| if y == positive { 1.0 } else { -1.0 }).collect();
        Ok(Self { set, origin, synthetic: false, scaled, matrix, labels })
    }

    /// The copy of Adult that is built into the program.
    pub fn embedded_adult() -> Result<Self, Error> {
        let data = ReadOptions::new().format(Format::Libsvm).read(EMBEDDED_ADULT)?;
        Self::from_file(PaperSet::Adult, "the embedded copy (not byte for byte a9a)".into(), data)
    }

    /// A seeded synthetic set with the shape and density of Sido0.
    pub(super) fn synthetic_sido0() -> Result<Self, Error> {
        let data = Synthetic::binary(12_678, 4_932, 0.0984).informative_share(0.05).generate()?;
        let origin = "a seeded synthetic set of its shape, which counts in no verdict".into();
        Ok(Self { synthetic: true, ..Self::from_file(PaperSet::Sido0, origin, data)? })
    }

    /// Reads a LIBSVM file.
    pub fn read(set: PaperSet, path: &Path) -> Result<Self, Error> {
        let data = ReadOptions::new().format(Format::Libsvm).open(path)?;
        // The report may be published, so it names no folder.
        Self::from_file(set, path.file_name().unwrap_or_default().display().to_string(), data)
    }

    fn from_file(set: PaperSet, origin: String, data: vr_data::Dataset) -> Result<Self, Error> {
        let (matrix, labels) = data.into_parts();
        Self::new(set, origin, matrix, labels.as_ref().and_then(Labels::as_numeric).unwrap_or(&[]))
    }

    /// The first `count` rows, stored sparsely.
    pub fn head(&self, count: usize) -> Self {
        let count = count.min(self.labels.len());
        Self {
            origin: format!("the first {count} rows of {}", self.origin),
            matrix: sparse_copy(&self.matrix, count, false),
            labels: self.labels[..count].to_vec(),
            ..*self
        }
    }

    /// The data as the author's scripts prepare it for `loss`.
    ///
    /// Adult ends in an empty row labelled −1, as their copy does. For the logistic loss, each unit
    /// row gets a 1 in front and is scaled to unit length again.
    pub fn prepared_for(&self, loss: LossKind) -> Self {
        let mut labels = self.labels.clone();
        if self.lacks_the_empty_row() {
            labels.push(-1.0);
        }
        let constant = loss == LossKind::Logistic;
        let mut matrix = match self.matrix {
            Matrix::Dense(_) => dense_copy(&self.matrix, labels.len(), constant),
            Matrix::Sparse(_) => sparse_copy(&self.matrix, labels.len(), constant),
        };
        if constant {
            matrix.normalize_rows();
        }
        Self { origin: self.origin.clone(), matrix, labels, ..*self }
    }

    fn lacks_the_empty_row(&self) -> bool {
        self.set == PaperSet::Adult && self.labels.len() + 1 == self.set.shape().0
    }

    /// The rows, with Adult's empty one, and the columns.
    fn shape(&self) -> (usize, usize) {
        (self.labels.len() + usize::from(self.lacks_the_empty_row()), self.matrix.n_cols())
    }

    /// Refuses the file at `path` unless it has the shape of the paper's set, or could be a sample
    /// of its rows.
    pub(super) fn check_shape(&self, path: &Path) -> Result<(), Error> {
        let (rows, columns) = self.shape();
        let (paper_rows, paper_columns) = self.set.shape();
        if self.shape() == self.set.shape() || (rows < paper_rows && columns <= paper_columns) {
            return Ok(());
        }
        let reason = format!(
            "it has {} rows and {columns} columns, but the paper's {} has {paper_rows} and \
             {paper_columns}; docs/replication.md says how to prepare it",
            self.labels.len(),
            self.set
        );
        Err(Error::at(path)(io::Error::new(io::ErrorKind::InvalidData, reason)))
    }

    /// How this copy differs from the author's, in sentences for a reader of the verdicts.
    pub(super) fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.shape() != self.set.shape() {
            let ((rows, columns), (paper_rows, paper_columns)) = (self.shape(), self.set.shape());
            warnings.push(format!(
                "{} has {rows} rows and {columns} columns, but the paper's {} has {paper_rows} and \
                 {paper_columns}. Verdicts that rest on it do not judge the paper.",
                self.origin, self.set
            ));
        }
        if self.scaled {
            warnings.push(format!(
                "{} has each column scaled to [0, 1], but the author used the unscaled \
                 covtype.binary. These are other problems with other optima, on which VR-SGD's \
                 lead is smaller, so verdicts that rest on them may be unfair to the paper.",
                self.origin
            ));
        }
        warnings
    }

    /// Which of the paper's sets this is.
    pub fn set(&self) -> PaperSet {
        self.set
    }

    /// The rows.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The labels.
    pub fn labels(&self) -> &[f64] {
        &self.labels
    }

    pub(super) fn is_synthetic(&self) -> bool {
        self.synthetic
    }

    pub(super) fn name(&self) -> String {
        match (self.synthetic, self.scaled) {
            (true, _) => format!("synthetic {}", self.set),
            (_, true) => format!("scaled {}", self.set),
            _ => self.set.to_string(),
        }
    }

    pub(super) fn origin(&self) -> &str {
        &self.origin
    }

    /// A hash of the contents, which stays the same from one Rust release to the next.
    pub(super) fn digest(&self) -> u64 {
        let mut hash = 0u64;
        let mut mix =
            |word: u64| hash = (hash.rotate_left(26) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        for (row, label) in self.labels.iter().enumerate() {
            mix(label.to_bits());
            self.matrix.for_each_nonzero(row, |column, value| {
                mix(column as u64);
                mix(value.to_bits());
            });
        }
        hash
    }
}

fn largest_magnitude(matrix: &Matrix) -> f64 {
    let mut largest = 0.0_f64;
    for row in 0..matrix.n_rows() {
        matrix.for_each_nonzero(row, |_, value| largest = largest.max(value.abs()));
    }
    largest
}

const STILL_VALID: &str = "the rows of a valid matrix are valid";

/// Visits a row with a 1 in front if `constant`. Rows past the matrix's end are otherwise empty.
fn visit_row(matrix: &Matrix, row: usize, constant: bool, mut visit: impl FnMut(usize, f64)) {
    if constant {
        visit(0, 1.0);
    }
    if row < matrix.n_rows() {
        matrix.for_each_nonzero(row, |column, value| visit(column + usize::from(constant), value));
    }
}

fn sparse_copy(matrix: &Matrix, n_rows: usize, constant: bool) -> Matrix {
    let (mut offsets, mut indices, mut values) = (vec![0], Vec::new(), Vec::new());
    for row in 0..n_rows {
        visit_row(matrix, row, constant, |column, value| {
            indices.push(column as u32);
            values.push(value);
        });
        offsets.push(values.len());
    }
    let n_cols = matrix.n_cols() + usize::from(constant);
    Matrix::Sparse(CsrMatrix::new(n_cols, offsets, indices, values).expect(STILL_VALID))
}

fn dense_copy(matrix: &Matrix, n_rows: usize, constant: bool) -> Matrix {
    let n_cols = matrix.n_cols() + usize::from(constant);
    let mut values = vec![0.0; n_rows * n_cols];
    for row in 0..n_rows {
        visit_row(matrix, row, constant, |column, value| values[row * n_cols + column] = value);
    }
    Matrix::Dense(DenseMatrix::new(n_rows, n_cols, values).expect(STILL_VALID))
}
