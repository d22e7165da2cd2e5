//! Some columns as a matrix of their own.

use std::borrow::Cow;
use std::sync::OnceLock;

use vr_core::{Rows, StoredColumn};

use super::panel::{Entries, Panel};
use super::{Column, OwnedColumn};

pub(crate) struct Subset<'a> {
    columns: &'a [OwnedColumn],
    /// The values of every column that stores only ones.
    ones: Vec<f64>,
    /// A copy by rows, for the rare pass that needs them.
    rows: OnceLock<Panel>,
}

impl<'a> Subset<'a> {
    pub(crate) fn new(columns: &'a [OwnedColumn], height: usize) -> Self {
        Self { columns, ones: vec![1.0; height], rows: OnceLock::new() }
    }

    fn transposed(&self) -> Panel {
        let mut rows = vec![(Vec::new(), Vec::new()); self.n_rows()];
        for (column, j) in self.columns.iter().zip(0..) {
            column.get().for_each(|i, value| {
                rows[i].0.push(j);
                rows[i].1.push(value);
            });
        }
        let mut panel = Panel::new(self.n_cols(), false);
        rows.iter().for_each(|(columns, values)| panel.push(Entries { columns, values }));
        panel
    }
}

impl Rows for Subset<'_> {
    type Row<'r>
        = Entries<'r>
    where
        Self: 'r;

    fn n_rows(&self) -> usize {
        self.ones.len()
    }

    fn n_cols(&self) -> usize {
        self.columns.len()
    }

    fn n_stored(&self) -> usize {
        self.columns.iter().map(|column| column.get().len()).sum()
    }

    fn row(&self, i: usize) -> Entries<'_> {
        self.rows.get_or_init(|| self.transposed()).row(i)
    }

    fn stored_column(&self, j: usize) -> Option<StoredColumn<'_>> {
        let (rows, values) = match self.columns[j].get() {
            Column::Dense(values) => return Some(StoredColumn::Dense(values.into())),
            Column::Sparse(rows, values) => (rows, values),
            Column::Ones(rows) => (rows, &self.ones[..rows.len()]),
        };
        Some(StoredColumn::Sparse { rows: Cow::Borrowed(rows), values: Cow::Borrowed(values) })
    }
}
