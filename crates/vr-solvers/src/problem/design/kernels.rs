//! The loops over some rows that are compiled for each kind of matrix.

use vr_core::{Row, Rows, Simd, StoredColumn};

use super::OuterProducts;
use crate::problem::design::dual_step::{self, Epoch};
use crate::problem::design::panel::{Panel, Wanted};

/// Some rows, and the rows that come next, which a kernel prefetches as it goes.
#[derive(Clone, Copy)]
pub(crate) struct Batch<'a> {
    pub(crate) simd: Simd,
    pub(crate) rows: &'a [u32],
    pub(crate) ahead: &'a [u32],
}

pub(crate) struct Shape {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) stored: usize,
    pub(super) is_dense: bool,
}

/// Row `k` of a batch is written `aₖ`.
pub(crate) trait Kernels: Sync {
    fn shape(&self) -> Shape;

    fn column(&self, j: usize) -> Option<StoredColumn<'_>>;

    /// `out[k] = aₖ·weights + intercept`.
    fn margins(&self, batch: Batch<'_>, weights: &[f64], intercept: f64, out: &mut [f64]);

    /// Adds `scales[k]·aₖ` to `out`, starting at `negative_offset` where the scale is negative.
    fn scatter(&self, batch: Batch<'_>, scales: &[f64], out: &mut [f64], negative_offset: usize);

    /// `out[k] = Σ aₖⱼ²·metric[j]`, or the plain squared length.
    fn squared_norms(&self, batch: Batch<'_>, metric: Option<&[f64]>, out: &mut [f64]);

    /// `out[j] += scales[k]·aₖⱼ²`.
    fn scatter_squares(&self, batch: Batch<'_>, scales: &[f64], out: &mut [f64]);

    /// Adds `scales[k]·aₖaₖᵀ` to `out`.
    fn outer_products(&self, batch: Batch<'_>, scales: &[f64], out: &mut OuterProducts);

    /// Appends the rows' stored entries to `out`.
    fn copy(&self, batch: Batch<'_>, out: &mut Panel);

    /// Appends the rows' non-zeros in the wanted columns, with their places as their columns.
    fn select(&self, batch: Batch<'_>, wanted: Wanted<'_>, out: &mut Panel);

    /// Whether every stored entry of the rows is 1.
    fn are_ones(&self, batch: Batch<'_>) -> bool;

    /// One step of dual ascent on each row.
    fn dual_steps(&self, batch: Batch<'_>, epoch: &mut Epoch<'_>);
}

/// Calls `visit(k, row)` for each row of the batch, on the batch's instruction set.
#[inline(always)]
fn each_row<'m, M: Rows>(matrix: &'m M, batch: Batch<'_>, visit: impl FnMut(usize, M::Row<'m>)) {
    // Sparse rows gain nothing from vectors, and lose by the indirection.
    if M::Row::DENSE {
        batch.simd.run(
            #[inline(always)]
            move || visit_rows(matrix, batch, visit),
        );
    } else {
        visit_rows(matrix, batch, visit);
    }
}

#[inline(always)]
fn visit_rows<'m, M: Rows>(
    matrix: &'m M,
    batch: Batch<'_>,
    mut visit: impl FnMut(usize, M::Row<'m>),
) {
    for (k, &i) in batch.rows.iter().enumerate() {
        if let Some(&next) = batch.ahead.get(k) {
            matrix.row(next as usize).prefetch();
        }
        visit(k, matrix.row(i as usize));
    }
}

impl<M: Rows> Kernels for M {
    fn shape(&self) -> Shape {
        Shape {
            rows: self.n_rows(),
            columns: self.n_cols(),
            stored: self.n_stored(),
            is_dense: <M::Row<'_> as Row>::DENSE,
        }
    }

    fn column(&self, j: usize) -> Option<StoredColumn<'_>> {
        self.stored_column(j)
    }

    fn margins(&self, batch: Batch<'_>, weights: &[f64], intercept: f64, out: &mut [f64]) {
        each_row(
            self,
            batch,
            #[inline(always)]
            move |k, row| out[k] = row.dot(weights) + intercept,
        );
    }

    fn scatter(&self, batch: Batch<'_>, scales: &[f64], out: &mut [f64], negative_offset: usize) {
        each_row(
            self,
            batch,
            #[inline(always)]
            move |k, row| {
                let offset = std::hint::select_unpredictable(scales[k] < 0.0, negative_offset, 0);
                row.add_to(scales[k], &mut out[offset..]);
            },
        );
    }

    fn squared_norms(&self, batch: Batch<'_>, metric: Option<&[f64]>, out: &mut [f64]) {
        each_row(
            self,
            batch,
            #[inline(always)]
            move |k, row| {
                out[k] = match metric {
                    Some(metric) => row.sum(metric, |value, scale| value * value * scale),
                    None => row.squared_norm(),
                }
            },
        );
    }

    fn scatter_squares(&self, batch: Batch<'_>, scales: &[f64], out: &mut [f64]) {
        each_row(
            self,
            batch,
            #[inline(always)]
            move |k, row| {
                let scale = scales[k];
                row.update(out, |total, value| *total += scale * value * value);
            },
        );
    }

    fn outer_products(&self, batch: Batch<'_>, scales: &[f64], out: &mut OuterProducts) {
        batch.simd.run(
            #[inline(always)]
            move || {
                visit_rows(
                    self,
                    batch,
                    #[inline(always)]
                    move |k, row| out.add(row, scales[k]),
                );
            },
        );
    }

    fn copy(&self, batch: Batch<'_>, out: &mut Panel) {
        each_row(
            self,
            batch,
            #[inline(always)]
            move |_, row| out.push(row),
        );
    }

    fn select(&self, batch: Batch<'_>, wanted: Wanted<'_>, out: &mut Panel) {
        visit_rows(
            self,
            batch,
            #[inline(always)]
            move |_, row| out.push_selection(row, wanted),
        );
    }

    fn are_ones(&self, batch: Batch<'_>) -> bool {
        let mut are_ones = true;
        for &i in batch.rows {
            self.row(i as usize).for_each(|_, value| are_ones &= value == 1.0);
        }
        are_ones
    }

    fn dual_steps(&self, batch: Batch<'_>, epoch: &mut Epoch<'_>) {
        if M::Row::DENSE {
            batch.simd.run(
                #[inline(always)]
                move || dual_step::on_rows(self, batch.rows, batch.ahead, epoch),
            );
        } else {
            dual_step::on_rows(self, batch.rows, batch.ahead, epoch);
        }
    }
}
