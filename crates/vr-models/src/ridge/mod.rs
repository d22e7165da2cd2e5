//! A ridge regression at every strength, from one eigendecomposition.
//!
//! Let A be the centred matrix with each row times the root of its weight. A ridge of strength α
//! solves with AᵀA + αI or with AAᵀ + αI, whichever is smaller, and in its eigenvectors both are
//! diagonal. That gives the weights, and each row's residual in the fit without it. See Rifkin and
//! Lippert (2007), "Notes on regularized least squares".

mod algebra;
mod centred;
mod leave_one_out;
mod validation;

use std::fmt;

use faer::Mat;
pub(crate) use validation::leave_one_out;

use self::algebra::{add_scaled, eigenpairs, product, require_finite, singular_triples};
use self::centred::Centred;
use crate::error::{Error, Result, require_length};
use crate::training::Storage;
use crate::{Targets, TrainingSet};

/// Squaring a matrix resolves eigenvalues down to this share of the largest, with digits to spare.
const RESOLUTION: f64 = 1e-9;
/// A singular value counts if it is this share of the largest. Squaring loses those below 1e-8.
const RANK_CUTOFF: f64 = 1e-6;
/// The most entries of a sparse matrix that is made dense to resolve its spectrum: 128 MiB.
const DENSE_ENTRIES: usize = 1 << 24;

/// The decomposition for `Σ sᵢ·(yᵢ − oᵢ − aᵢ·w − b)² + α·‖w‖²`. The Python package uses it directly.
///
/// Each method that takes a training set needs the one that this was made from.
#[doc(hidden)]
pub struct Ridge {
    centred: Centred,
    intercept: bool,
    threads: usize,
    /// Less the offsets and their means, with a column for each row.
    targets: Mat<f64>,
    target_means: Vec<f64>,
    spectrum: Spectrum,
}

struct Spectrum {
    side: Side,
    values: Vec<f64>,
    /// An eigenvector in each row.
    basis: Mat<f64>,
    /// The right-hand side in that basis, with a column for each target.
    loads: Mat<f64>,
}

#[derive(Clone, Copy)]
enum Side {
    /// Of AᵀA.
    Columns,
    /// Of AAᵀ + `lift`·ccᵀ. With an intercept, c is the unit vector along the roots of the weights.
    /// Its eigenvalue would be 0, and a typical one keeps it apart from the rounding of the others.
    Rows { lift: f64 },
}

/// How finely a [`Ridge`] must know its eigenvalues.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Resolution {
    /// As squaring the matrix gives them.
    Squared,
    /// Well enough for strengths from this α up.
    Above(f64),
    /// As the singular values of the matrix itself give them.
    Singular,
}

#[allow(missing_docs, clippy::missing_errors_doc, reason = "hidden from the documentation")]
impl Ridge {
    pub fn new(set: &TrainingSet<'_>, intercept: bool, resolution: Resolution) -> Result<Self> {
        let scales = vec![1.0; set.n_cols()];
        set.matrix.with(|matrix| Self::of(matrix, scales, set, intercept, resolution, 0))
    }

    /// The penalty is on each weight times its column's scale. All but the matrix comes from `set`.
    fn of(
        matrix: &dyn Storage,
        scales: Vec<f64>,
        set: &TrainingSet<'_>,
        intercept: bool,
        resolution: Resolution,
        threads: usize,
    ) -> Result<Self> {
        let (Targets::Numeric(labels) | Targets::Many(labels, _)) = set.labels else {
            return Err(Error::TextTarget);
        };
        let centred = Centred::new(matrix, set.sample_weights, scales, intercept, threads)?;
        let (n_targets, offsets) = (set.labels.per_row(), set.offsets.as_deref());
        let label = |k, row: usize| labels[row * n_targets + k] - offsets.map_or(0.0, |o| o[row]);
        let mean = |k: usize| {
            let term = |&row: &usize| set.sample_weights.map_or(1.0, |s| s[row]) * label(k, row);
            centred.rows.iter().map(term).sum::<f64>() / centred.total_weight
        };
        let target_means =
            Vec::from_iter((0..n_targets).map(|k| if intercept { mean(k) } else { 0.0 }));
        let targets =
            Mat::from_fn(n_targets, set.n_rows(), |k, row| label(k, row) - target_means[k]);
        let weighted = Mat::from_fn(n_targets, centred.rows.len(), |k, i| {
            centred.roots[i] * targets[(k, centred.rows[i])]
        });
        let spectrum = Spectrum::of(&centred, matrix, &weighted, intercept, resolution)?;
        require_finite(&spectrum.loads)?;
        Ok(Self { centred, intercept, threads, targets, target_means, spectrum })
    }

    /// Those of A, from the largest down: as many as the set's rows or columns, whichever are fewer.
    pub fn singular_values(&self) -> Vec<f64> {
        let mut squares = self.spectrum.values.clone();
        if let (Side::Rows { lift }, true) = (self.spectrum.side, self.intercept) {
            let distance = |value: &f64| (value - lift).abs();
            let lifted = squares.iter_mut().min_by(|a, b| distance(a).total_cmp(&distance(b)));
            *lifted.expect("some row has weight") = 0.0;
        }
        squares.sort_by(|a, b| b.total_cmp(a));
        squares.resize(self.targets.ncols().min(self.centred.width()), 0.0);
        squares.into_iter().map(f64::sqrt).collect()
    }

    pub fn rank(&self) -> usize {
        let values = self.singular_values();
        values.iter().filter(|&&value| value > RANK_CUTOFF * values[0]).count()
    }

    /// The weights and intercept of each target at its own α. At 0 they are those of least norm.
    pub fn coefficients(
        &self,
        set: &TrainingSet<'_>,
        alphas: &[f64],
    ) -> Result<(Vec<Vec<f64>>, Vec<f64>)> {
        self.require_same_shape(set)?;
        require_length("strengths", alphas.len(), self.target_means.len())?;
        let scaled = set.matrix.with(|matrix| self.scaled_weights(matrix, alphas))?;
        let Centred { means, scales, .. } = &self.centred;
        let of_target = |(k, target_mean): (usize, &f64)| {
            let weights =
                Vec::from_iter(scaled.col_as_slice(k).iter().zip(scales).map(|(w, s)| w / s));
            let shift: f64 = weights.iter().zip(means).map(|(weight, mean)| weight * mean).sum();
            (weights, target_mean - shift)
        };
        Ok(self.target_means.iter().enumerate().map(of_target).unzip())
    }

    /// The weights on the scaled columns, with a column for each target.
    fn scaled_weights(&self, matrix: &dyn Storage, alphas: &[f64]) -> Result<Mat<f64>> {
        let Spectrum { side, values, basis, loads } = &self.spectrum;
        let cutoff = RANK_CUTOFF.powi(2) * largest(values);
        let solved = Mat::from_fn(values.len(), alphas.len(), |j, k| {
            let counts = alphas[k] > 0.0 || values[j] > cutoff;
            if counts { loads[(j, k)] / (values[j] + alphas[k]) } else { 0.0 }
        });
        match side {
            Side::Columns => Ok(product(basis.transpose(), solved.as_ref())),
            Side::Rows { .. } => {
                self.centred.combine(matrix, &product(solved.transpose(), basis.as_ref()))
            }
        }
    }

    fn require_same_shape(&self, set: &TrainingSet<'_>) -> Result<()> {
        require_length("rows", set.n_rows(), self.targets.ncols())?;
        require_length("columns", set.n_cols(), self.centred.width())
    }
}

impl Spectrum {
    /// `targets` are centred and weighted as the rows of A are.
    fn of(
        centred: &Centred,
        matrix: &dyn Storage,
        targets: &Mat<f64>,
        intercept: bool,
        resolution: Resolution,
    ) -> Result<Self> {
        let (count, width) = (centred.rows.len(), centred.width());
        let needs_svd = |values: &[f64]| {
            let least = values.iter().copied().fold(f64::INFINITY, f64::min);
            let is_needed = match resolution {
                Resolution::Squared => false,
                Resolution::Above(alpha) => least + alpha < RESOLUTION * largest(values),
                Resolution::Singular => true,
            };
            is_needed && width > 0 && (!centred.is_sparse() || count * width <= DENSE_ENTRIES)
        };
        let copy = |spare| centred.dense(matrix, &centred.rows, Some(&centred.roots), spare);
        let squares = |values: &[f64]| values.iter().map(|value| value * value).collect();

        if count > width + usize::from(intercept) {
            let (mut values, mut vectors) = eigenpairs(&centred.column_products(matrix)?)?;
            let loads = if needs_svd(&values) {
                let (left, singular, right) = singular_triples(copy(0)?.transpose())?;
                let along = product(left.transpose(), targets.transpose());
                (values, vectors) = (squares(&singular), right);
                Mat::from_fn(width, targets.nrows(), |j, k| singular[j] * along[(j, k)])
            } else {
                product(vectors.transpose(), centred.combine(matrix, targets)?.as_ref())
            };
            return Ok(Self { side: Side::Columns, values, basis: transposed(&vectors), loads });
        }

        let mut kernel = centred.row_products(matrix)?;
        let mean_value = (0..count).map(|i| kernel[(i, i)].max(0.0)).sum::<f64>() / count as f64;
        let lift = if intercept { mean_value } else { 0.0 };
        let length = (lift / centred.total_weight).sqrt();
        let constant = Vec::from_iter(centred.roots.iter().map(|root| length * root));
        for k in 0..count {
            add_scaled(&mut kernel.col_as_slice_mut(k)[k..], constant[k], &constant[k..]);
        }
        let (mut values, mut vectors) = eigenpairs(&kernel)?;
        if needs_svd(&values) {
            let mut lifted = copy(1)?;
            (0..count).for_each(|i| lifted[(width, i)] = constant[i]);
            let (_, singular, right) = singular_triples(lifted.as_ref())?;
            (values, vectors) = (squares(&singular), right);
        }
        let loads = product(vectors.transpose(), targets.transpose());
        Ok(Self { side: Side::Rows { lift }, values, basis: transposed(&vectors), loads })
    }
}

fn transposed(matrix: &Mat<f64>) -> Mat<f64> {
    Mat::from_fn(matrix.ncols(), matrix.nrows(), |i, j| matrix[(j, i)])
}

fn largest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}

impl fmt::Debug for Ridge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ridge").finish_non_exhaustive()
    }
}
