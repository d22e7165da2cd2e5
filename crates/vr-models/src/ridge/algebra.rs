//! What a ridge's spectrum needs of faer. Each generic routine is called from one place, to keep the
//! build short, and on one thread, so that no result depends on their number.

use std::ops::Range;

use faer::diag::Diag;
use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::linalg::matmul::triangular::BlockStructure;
use faer::linalg::{evd, matmul, svd};
use faer::{Accum, Mat, MatRef, Par};
use vr_solvers::SolveError;

use crate::error::{Error, Result};
use crate::training::in_parallel;

/// The lines in one dense product, at which it reaches its speed.
pub(super) const BLOCK: usize = 256;
/// A sum is cut into at most this many parts, whose matrices have at most this many entries in all.
const MAX_PARTS: usize = 16;
const PART_ENTRIES: usize = 1 << 24;

pub(super) fn zeros(height: usize, width: usize) -> Result<Mat<f64>> {
    let mut matrix = Mat::new();
    matrix.try_reserve(height, width).map_err(|_| out_of_memory(height, width))?;
    matrix.resize_with(height, width, |_, _| 0.0);
    Ok(matrix)
}

pub(super) fn add_scaled(sum: &mut [f64], factor: f64, vector: &[f64]) {
    sum.iter_mut().zip(vector).for_each(|(entry, value)| *entry += factor * value);
}

pub(super) fn add_matrix(sum: &mut Mat<f64>, part: &Mat<f64>) {
    (0..sum.ncols()).for_each(|j| add_scaled(sum.col_as_slice_mut(j), 1.0, part.col_as_slice(j)));
}

pub(super) fn product(left: MatRef<'_, f64>, right: MatRef<'_, f64>) -> Mat<f64> {
    let mut result = Mat::zeros(left.nrows(), right.ncols());
    matmul::matmul(result.as_mut(), Accum::Replace, left, right, 1.0, Par::Seq);
    result
}

/// Adds the outer product of each of `columns` with itself to the lower triangle of `sum`.
pub(super) fn add_squares(sum: &mut Mat<f64>, columns: MatRef<'_, f64>) {
    let (lower, full) = (BlockStructure::TriangularLower, BlockStructure::Rectangular);
    let (sum, rows) = (sum.as_mut(), columns.transpose());
    matmul::triangular::matmul(sum, lower, Accum::Add, columns, full, rows, full, 1.0, Par::Seq);
}

type AddBlock<'a> = &'a (dyn Fn(&mut Mat<f64>, Range<usize>) -> Result<()> + Sync);

/// The matrix of this shape to which `add` has added each block of `count` lines.
pub(super) fn sum_of_blocks(
    (height, width): (usize, usize),
    count: usize,
    threads: usize,
    add: AddBlock<'_>,
) -> Result<Mat<f64>> {
    let n_blocks = count.div_ceil(BLOCK);
    let affordable = (PART_ENTRIES / (height * width).max(1)).clamp(2, MAX_PARTS);
    let n_parts = n_blocks.clamp(1, affordable);
    let mut parts = in_parallel(n_parts, threads, |part, _| {
        let mut sum = zeros(height, width)?;
        for block in part * n_blocks / n_parts..(part + 1) * n_blocks / n_parts {
            add(&mut sum, block * BLOCK..count.min((block + 1) * BLOCK))?;
        }
        Ok(sum)
    })?;
    let mut total = parts.remove(0);
    parts.iter().for_each(|part| add_matrix(&mut total, part));
    Ok(total)
}

/// The eigenvalues and eigenvectors of the positive semidefinite matrix with this lower triangle.
pub(super) fn eigenpairs(lower: &Mat<f64>) -> Result<(Vec<f64>, Mat<f64>)> {
    let size = lower.nrows();
    require_finite(lower)?;
    let (mut values, mut vectors) = (Diag::zeros(size), zeros(size, size)?);
    let wanted = evd::ComputeEigenvectors::Yes;
    let scratch = evd::self_adjoint_evd_scratch::<f64>(size, wanted, Par::Seq, Default::default());
    evd::self_adjoint_evd(
        lower.as_ref(),
        values.as_mut(),
        Some(vectors.as_mut()),
        Par::Seq,
        MemStack::new(&mut buffer(scratch, lower.as_ref())?),
        Default::default(),
    )
    .map_err(|_| no_convergence())?;
    Ok((values.column_vector().iter().map(|value: &f64| value.max(0.0)).collect(), vectors))
}

/// The thin decomposition U·diag(σ)·Vᵀ of a matrix that is no wider than it is tall, as (U, σ, V).
pub(super) fn singular_triples(tall: MatRef<'_, f64>) -> Result<(Mat<f64>, Vec<f64>, Mat<f64>)> {
    let ((height, width), thin) = (tall.shape(), svd::ComputeSvdVectors::Thin);
    let (mut left, mut right) = (zeros(height, width)?, zeros(width, width)?);
    let mut values = Diag::zeros(width);
    let scratch = svd::svd_scratch::<f64>(height, width, thin, thin, Par::Seq, Default::default());
    svd::svd(
        tall,
        values.as_mut(),
        Some(left.as_mut()),
        Some(right.as_mut()),
        Par::Seq,
        MemStack::new(&mut buffer(scratch, tall)?),
        Default::default(),
    )
    .map_err(|_| no_convergence())?;
    Ok((left, values.column_vector().iter().copied().collect(), right))
}

pub(super) fn require_finite(matrix: &Mat<f64>) -> Result<()> {
    let is_finite = |j| matrix.col_as_slice(j).iter().all(|entry| entry.is_finite());
    if (0..matrix.ncols()).all(is_finite) { Ok(()) } else { Err(SolveError::Magnitude.into()) }
}

fn buffer(scratch: StackReq, matrix: MatRef<'_, f64>) -> Result<MemBuffer> {
    MemBuffer::try_new(scratch).map_err(|_| out_of_memory(matrix.nrows(), matrix.ncols()))
}

fn out_of_memory(height: usize, width: usize) -> Error {
    Error::unsupported(format!(
        "a dense matrix of {height} by {width} does not fit in memory; leaving one row out needs \
         one, and a few folds do not"
    ))
}

fn no_convergence() -> Error {
    Error::unsupported("the decomposition of the matrix did not converge; rescale its columns")
}
