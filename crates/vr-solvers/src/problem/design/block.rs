//! A block of rows, and its products with the weights of one score or of many.

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};
use vr_core::StoredColumn;

use super::{Batch, Design, Kernels, Storage};
use crate::algebra::lines::Lines;
use crate::algebra::vector;
use crate::problem::design::panel::{BLOCK, DensePanel, Panel};

/// With many scores, rows that store this share of their columns take a dense matrix product.
const DENSE_PRODUCT_SHARE: f64 = 0.3;

/// The rows of a panel, which is numbered from 0.
static PANEL_ROWS: [u32; BLOCK] = {
    let mut rows = [0; BLOCK];
    let mut k = 0;
    while k < BLOCK {
        rows[k] = k as u32;
        k += 1;
    }
    rows
};

/// Turns row numbers into blocks. It reads rows in place if it can, and else through a panel.
pub(crate) struct Reader<'a> {
    design: &'a Design<'a>,
    lines: Lines,
    intercept: bool,
    /// The rows as they are stored, and as the view shows them.
    stored: Option<Panel>,
    viewed: Option<Panel>,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(design: &'a Design<'a>, lines: Lines, intercept: bool) -> Self {
        // With many scores each entry is used many times, so copying it first costs little.
        let copies =
            lines.scores > 1 || design.view.is_some() || design.storage == Storage::DenseColumns;
        let reader = Self { design, lines, intercept, stored: None, viewed: None };
        let is_full = design.row_length >= DENSE_PRODUCT_SHARE * design.width as f64;
        if copies { reader.copying(lines.scores > 1 && is_full) } else { reader }
    }

    /// A reader whose blocks all have a panel. Dense storage always gives a dense one.
    pub(crate) fn copying(self, is_dense: bool) -> Self {
        let panel = || Panel::new(self.design.width, is_dense || self.design.is_dense());
        Self { stored: Some(panel()), viewed: self.design.view.as_ref().map(|_| panel()), ..self }
    }

    /// Calls `work` with at most [`BLOCK`] `rows`. It may prefetch the rows `ahead`.
    pub(crate) fn read(&mut self, rows: &[u32], ahead: &[u32], work: &mut dyn FnMut(Block<'_>)) {
        let Self { design, lines, intercept, .. } = *self;
        let batch = Batch { simd: lines.simd, rows, ahead };
        let block =
            Block { kernels: design.matrix, batch, panel: None, lines, intercept, d: design.width };
        let Some(panel) = self.panel(rows, ahead) else { return work(block) };
        let dense = DensePanel(panel);
        work(Block {
            kernels: if panel.is_dense { &dense } else { panel },
            batch: Batch { rows: &PANEL_ROWS[..rows.len()], ahead: &[], ..batch },
            panel: Some(panel),
            ..block
        });
    }

    /// A copy of any number of `rows`, if this reader copies.
    pub(crate) fn panel(&mut self, rows: &[u32], ahead: &[u32]) -> Option<&mut Panel> {
        let stored = self.stored.as_mut()?;
        stored.clear();
        if self.design.storage == Storage::DenseColumns && rows.len() > 1 {
            gather_from_columns(self.design, Batch { simd: self.lines.simd, rows, ahead }, stored);
        } else {
            self.design.matrix.copy(Batch { simd: self.lines.simd, rows, ahead }, stored);
        }
        let Some((view, viewed)) = self.design.view.as_ref().zip(self.viewed.as_mut()) else {
            return Some(stored);
        };
        view.apply(stored, viewed);
        Some(viewed)
    }
}

/// Copies a column at a time, which uses whole cache lines of a matrix in Fortran order.
fn gather_from_columns(design: &Design<'_>, batch: Batch<'_>, out: &mut Panel) {
    for j in 0..design.width {
        // A column that needs converting would be converted whole, for each block.
        let Some(StoredColumn::Dense(column)) = design.borrowed_column(j) else {
            return design.matrix.copy(batch, out);
        };
        if j == 0 {
            out.push_blank(batch.rows.len());
        }
        let entries = out.values_mut()[j..].iter_mut().step_by(design.width);
        entries.zip(batch.rows).for_each(|(entry, &i)| *entry = column[i as usize]);
    }
}

/// Some rows. A *table* has a line for each column and a last one for the intercepts, which are a
/// column of ones if the problem has them.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    pub(crate) kernels: &'a dyn Kernels,
    pub(crate) batch: Batch<'a>,
    panel: Option<&'a Panel>,
    lines: Lines,
    intercept: bool,
    d: usize,
}

impl Block<'_> {
    /// The same rows for the first of two products, since the second has more time to prefetch in.
    pub(crate) fn without_prefetch(self) -> Self {
        Self { batch: Batch { ahead: &[], ..self.batch }, ..self }
    }

    fn many_scores(&self) -> Option<&Panel> {
        self.panel.filter(|_| self.lines.scores > 1)
    }

    /// Writes each row times `table`: one line a row.
    pub(crate) fn margins(&self, table: &[f64], out: &mut [f64]) {
        let (lines, d) = (self.lines, self.d);
        let Some(panel) = self.many_scores() else {
            return self.kernels.margins(self.batch, table, table[d], out);
        };
        let out = &mut out[..panel.len() * lines.stride];
        if panel.is_dense {
            let weights = by_lines(lines, &table[..d * lines.stride]);
            let rows = MatRef::from_column_major_slice(panel.values(), d, panel.len());
            matmul(by_lines_mut(lines, out), Accum::Replace, weights, rows, 1.0, Par::Seq);
        } else {
            lines.gather_rows(panel, table, out);
        }
        for line in out.chunks_exact_mut(lines.stride) {
            vector::add_scaled(line, 1.0, lines.at(table, d));
        }
    }

    /// Adds each row times its line of `scales` to `table`.
    pub(crate) fn scatter(&self, scales: &[f64], table: &mut [f64]) {
        let (lines, d) = (self.lines, self.d);
        let Some(panel) = self.many_scores() else {
            self.kernels.scatter(self.batch, scales, table, 0);
            table[d] += f64::from(self.intercept) * vector::sum(scales);
            return;
        };
        let (weights, intercepts) = table.split_at_mut(d * lines.stride);
        if panel.is_dense {
            let rows = MatRef::from_row_major_slice(panel.values(), panel.len(), d);
            let scales = by_lines(lines, scales);
            matmul(by_lines_mut(lines, weights), Accum::Add, scales, rows, 1.0, Par::Seq);
        } else {
            lines.scatter_rows(panel, weights, scales);
        }
        if self.intercept {
            lines.add_lines(scales, intercepts);
        }
    }

    /// As [`scatter`](Self::scatter) for one score, into two tables: the second takes the rows whose
    /// scale is negative.
    pub(crate) fn scatter_by_sign(&self, scales: &[f64], tables: &mut [f64]) {
        let d = self.d;
        self.kernels.scatter(self.batch, scales, tables, d + 1);
        tables[d] += vector::sum_of(scales, |s| if s > 0.0 { s } else { 0.0 });
        tables[2 * d + 1] += vector::sum_of(scales, |s| if s > 0.0 { 0.0 } else { s });
    }

    /// As [`scatter`](Self::scatter), with the squares of the rows' entries.
    pub(crate) fn scatter_squares(&self, scales: &[f64], table: &mut [f64]) {
        let Some(panel) = self.many_scores() else {
            self.kernels.scatter_squares(self.batch, scales, table);
            table[self.d] += f64::from(self.intercept) * vector::sum(scales);
            return;
        };
        let mut squares = panel.clone();
        squares.values_mut().iter_mut().for_each(|value| *value *= *value);
        Block { panel: Some(&squares), ..*self }.scatter(scales, table);
    }

    /// `out[k] = Σ aₖⱼ²·metric[j]`, or the plain squared length, without the intercept's 1.
    pub(crate) fn squared_norms(&self, metric: Option<&[f64]>, out: &mut [f64]) {
        self.kernels.squared_norms(self.batch, metric, out);
    }
}

/// A table as a matrix with one line a column.
fn by_lines(lines: Lines, table: &[f64]) -> MatRef<'_, f64> {
    MatRef::from_column_major_slice(table, lines.stride, table.len() / lines.stride)
}

fn by_lines_mut(lines: Lines, table: &mut [f64]) -> MatMut<'_, f64> {
    let count = table.len() / lines.stride;
    MatMut::from_column_major_slice_mut(table, lines.stride, count)
}
