//! Each row's residual in the ridge that is fitted without it.
//!
//! It is the row's ordinary residual over 1 − h, where h is the row's leverage.

use faer::{Mat, MatRef};

use super::algebra::{BLOCK, product};
use super::{Ridge, Side, Spectrum, transposed};
use crate::TrainingSet;
use crate::error::{Error, Result};
use crate::training::{Storage, in_parallel};

/// The α of the fit without a row of this weight is a strength times this function of the weight.
pub(super) type AlphaFactor<'a> = &'a (dyn Fn(f64) -> f64 + Sync);

#[allow(clippy::missing_errors_doc, reason = "hidden from the documentation")]
impl Ridge {
    /// What `keep` makes of each block of rows, in their order. It gets the first row, and the
    /// residuals by row, target and α. Every α must be above 0.
    pub fn leave_one_out<R: Send>(
        &self,
        set: &TrainingSet<'_>,
        alphas: &[f64],
        keep: impl Fn(usize, Vec<f64>) -> R + Sync,
    ) -> Result<Vec<R>> {
        self.require_same_shape(set)?;
        set.matrix.with(|matrix| self.residuals(matrix, alphas, &|_| 1.0, &keep))
    }

    pub(super) fn residuals<R: Send>(
        &self,
        matrix: &dyn Storage,
        strengths: &[f64],
        factor: AlphaFactor<'_>,
        keep: &(dyn Fn(usize, Vec<f64>) -> R + Sync),
    ) -> Result<Vec<R>> {
        let (n_rows, Spectrum { side, basis, .. }) = (self.targets.ncols(), &self.spectrum);
        let mut roots = vec![0.0; n_rows];
        self.centred
            .rows
            .iter()
            .zip(&self.centred.roots)
            .for_each(|(&row, &root)| roots[row] = root);
        let kept = |first: usize, residuals: Vec<f64>| {
            if residuals.iter().all(|residual| residual.is_finite()) {
                return Ok(keep(first, residuals));
            }
            Err(Error::unsupported(
                "the weakest penalty is lost in the rounding of the data, so that a fit without one \
                 of the rows has no unique weights; try only stronger ones",
            ))
        };
        if let Side::Rows { lift } = *side {
            return Ok(vec![kept(0, self.by_rows(matrix, &roots, lift, strengths, factor)?)?]);
        }
        let rotate = self.centred.times(matrix, basis);
        in_parallel(n_rows.div_ceil(BLOCK), self.threads, |block, _| {
            let first = block * BLOCK;
            let rows = Vec::from_iter(first..n_rows.min(first + BLOCK));
            let (rotated, roots) = (rotate(&rows)?, &roots[first..][..rows.len()]);
            let own = f64::from(self.intercept) / self.centred.total_weight;
            let residual = |i: usize, k: usize, _, fit: f64, form: f64| {
                (self.targets[(k, first + i)] - fit) / (1.0 - roots[i].powi(2) * (form + own))
            };
            kept(first, self.each_solve(rotated.as_ref(), roots, strengths, factor, &residual))
        })
    }

    /// Here 1 − h is α times the diagonal of the inverse, less the part of the constant vector.
    fn by_rows(
        &self,
        matrix: &dyn Storage,
        all_roots: &[f64],
        lift: f64,
        strengths: &[f64],
        factor: AlphaFactor<'_>,
    ) -> Result<Vec<f64>> {
        let (rows, roots) = (&self.centred.rows, &self.centred.roots);
        let own = f64::from(self.intercept) / self.centred.total_weight;
        let residual = |i: usize, _, alpha: f64, dual: f64, diagonal: f64| {
            dual / roots[i] / (diagonal - own * roots[i].powi(2) / (lift + alpha))
        };
        let basis = self.spectrum.basis.as_ref();
        let found = self.each_solve(basis, roots, strengths, factor, &residual);
        let n_targets = self.targets.nrows();
        let per_row = n_targets * strengths.len();
        let mut all = vec![0.0; all_roots.len() * per_row];
        for (i, row) in rows.iter().enumerate() {
            all[row * per_row..][..per_row].copy_from_slice(&found[i * per_row..][..per_row]);
        }

        // A row without weight is left out already, so its residual is the ordinary one.
        let idle = Vec::from_iter((0..all_roots.len()).filter(|&row| all_roots[row] == 0.0));
        for (a, strength) in strengths.iter().enumerate().filter(|_| !idle.is_empty()) {
            let alphas = vec![strength * factor(0.0); n_targets];
            let weights = transposed(&self.scaled_weights(matrix, &alphas)?);
            let predict = self.centred.times(matrix, &weights);
            for block in idle.chunks(BLOCK) {
                let fits = predict(block)?;
                for (i, &row) in block.iter().enumerate() {
                    for k in 0..n_targets {
                        let place = row * per_row + k * strengths.len() + a;
                        all[place] = self.targets[(k, row)] - fits[(k, i)];
                    }
                }
            }
        }
        Ok(all)
    }

    /// With D the inverse of the eigenvalues plus α, `finish(i, k, α, zᵢᵀ·D·loadsₖ, zᵢᵀ·D·zᵢ)` by
    /// column i of `z`, target k and strength. Neighbours that have the same α share their products.
    fn each_solve(
        &self,
        z: MatRef<'_, f64>,
        roots: &[f64],
        strengths: &[f64],
        factor: AlphaFactor<'_>,
        finish: &dyn Fn(usize, usize, f64, f64, f64) -> f64,
    ) -> Vec<f64> {
        let Spectrum { values, loads, .. } = &self.spectrum;
        let (size, n_targets, count) = (values.len(), loads.ncols(), strengths.len());
        let factors = Vec::from_iter(roots.iter().map(|root| factor(root * root)));
        let (mut results, mut first) = (Vec::with_capacity(roots.len() * n_targets * count), 0);
        for run in factors.chunk_by(|a, b| a == b) {
            let alpha = |a: usize| strengths[a] * run[0];
            let inverses = Mat::from_fn(size, count, |j, a| (values[j] + alpha(a)).recip());
            let z = z.subcols(first, run.len());
            let squares = Mat::from_fn(size, run.len(), |j, i| z[(j, i)] * z[(j, i)]);
            let forms = product(inverses.transpose(), squares.as_ref());
            let of_target = |k: usize| {
                let solved = Mat::from_fn(size, count, |j, a| loads[(j, k)] * inverses[(j, a)]);
                product(solved.transpose(), z)
            };
            let fits = Vec::from_iter((0..n_targets).map(of_target));
            for i in 0..run.len() {
                for (k, fits) in fits.iter().enumerate() {
                    let result = |a| finish(first + i, k, alpha(a), fits[(a, i)], forms[(a, i)]);
                    results.extend((0..count).map(result));
                }
            }
            first += run.len();
        }
        results
    }
}
