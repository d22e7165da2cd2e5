//! Centred and scaled columns, without a copy of the matrix.
//!
//! Each entry is centred before it meets a weight or another entry. Correcting products afterwards
//! would be cheaper, but a column near 1e12 has lost its digits by then.

use vr_core::{DenseRow, StoredColumn};

use crate::algebra::vector::Total;
use crate::problem::design::panel::Panel;

/// Shows column `j` as `(aⱼ − centreⱼ)·factorⱼ`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct View {
    /// The centred columns, ascending, with their centres. Sparse rows get an entry for each.
    pub(crate) centres: Vec<(u32, f64)>,
    pub(crate) factors: Option<Vec<f64>>,
}

impl View {
    pub(super) fn apply(&self, stored: &Panel, out: &mut Panel) {
        out.clear();
        for row in stored.rows() {
            if stored.is_dense {
                out.push(DenseRow::from(row.values))
            } else {
                out.push(row)
            }
            self.centres.iter().for_each(|&(column, centre)| out.shift_last_row(column, -centre));
        }
        if let Some(factors) = &self.factors {
            out.scale_columns(factors);
        }
    }

    /// Column `j` of a matrix of `height` rows, as the view shows it.
    pub(super) fn apply_to_column<'a>(
        &self,
        j: usize,
        mut column: StoredColumn<'a>,
        height: usize,
    ) -> StoredColumn<'a> {
        let centre = self.centre(j);
        let factor = self.factors.as_ref().map_or(1.0, |factors| factors[j]);
        if let StoredColumn::Sparse { rows, values } = &column
            && centre != 0.0
        {
            let mut full = vec![0.0; height];
            rows.iter().zip(values.iter()).for_each(|(&i, &value)| full[i as usize] = value);
            column = StoredColumn::Dense(full.into());
        }
        if centre != 0.0 || factor != 1.0 {
            let (StoredColumn::Dense(values) | StoredColumn::Sparse { values, .. }) = &mut column;
            values.to_mut().iter_mut().for_each(|value| *value = (*value - centre) * factor);
        }
        column
    }

    pub(crate) fn centre(&self, j: usize) -> f64 {
        let found = self.centres.binary_search_by_key(&(j as u32), |&(column, _)| column);
        found.map_or(0.0, |k| self.centres[k].1)
    }

    /// `intercept + sign·Σ centreⱼ·weight(j)`, rounded once. With a sign of 1, it turns the
    /// matrix's intercept into the centred one.
    pub(crate) fn shift(&self, intercept: f64, sign: f64, weight: impl Fn(usize) -> f64) -> f64 {
        let mut total = Total::default();
        total.add(intercept);
        for &(column, centre) in &self.centres {
            total.add_product(sign * centre, weight(column as usize));
        }
        total.value()
    }
}
