//! A copy of a few rows, small enough to stay in cache.

use vr_core::{DenseRow, Row, Rows};

/// The most rows in a block.
pub(crate) const BLOCK: usize = 128;
/// The place of a column that a selection leaves out.
pub(crate) const ABSENT: u32 = u32::MAX;

#[derive(Clone, Default)]
pub(crate) struct Panel {
    pub(crate) width: usize,
    /// Whether every row has `width` values. `columns` then lists the columns once, for all rows.
    pub(crate) is_dense: bool,
    /// Where each row starts and the last one ends. The entries may run on past that.
    offsets: Vec<usize>,
    columns: Vec<u32>,
    values: Vec<f64>,
}

/// One row of a panel.
#[derive(Clone, Copy)]
pub(crate) struct Entries<'a> {
    pub(crate) columns: &'a [u32],
    pub(crate) values: &'a [f64],
}

impl Panel {
    pub(crate) fn new(width: usize, is_dense: bool) -> Self {
        let columns = if is_dense { (0..width as u32).collect() } else { Vec::new() };
        Self { width, is_dense, offsets: vec![0], columns, values: Vec::new() }
    }

    pub(crate) fn clear(&mut self) {
        self.offsets.truncate(1);
    }

    pub(crate) fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline(always)]
    pub(crate) fn row(&self, k: usize) -> Entries<'_> {
        let entries = self.offsets[k]..self.offsets[k + 1];
        let columns = if self.is_dense { &self.columns } else { &self.columns[entries.clone()] };
        Entries { columns, values: &self.values[entries] }
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Entries<'_>> {
        (0..self.len()).map(|k| self.row(k))
    }

    pub(crate) fn values(&self) -> &[f64] {
        &self.values[..self.end()]
    }

    pub(crate) fn values_mut(&mut self) -> &mut [f64] {
        let end = self.end();
        &mut self.values[..end]
    }

    #[inline(always)]
    fn end(&self) -> usize {
        self.offsets[self.offsets.len() - 1]
    }

    /// Makes room for `count` more entries, and returns where they start.
    #[inline(always)]
    fn reserve(&mut self, count: usize) -> usize {
        let start = self.end();
        if self.values.len() < start + count {
            self.grow(start + count);
        }
        start
    }

    #[cold]
    fn grow(&mut self, least: usize) {
        /// Entries of room to spare, so that most rows find theirs ready.
        const SPARE: usize = 1024;
        self.values.resize(least + SPARE, 0.0);
        if !self.is_dense {
            self.columns.resize(least + SPARE, 0);
        }
    }

    /// Appends `count` dense rows, whose values the caller writes.
    pub(crate) fn push_blank(&mut self, count: usize) {
        let start = self.reserve(count * self.width);
        let width = self.width;
        self.offsets.extend((1..=count).map(|k| start + k * width));
    }

    #[inline(always)]
    pub(crate) fn push<R: Row>(&mut self, row: R) {
        let count = if self.is_dense { self.width } else { row.n_stored() };
        let start = self.reserve(count);
        let values = &mut self.values[start..start + count];
        if self.is_dense {
            if !R::DENSE {
                values.fill(0.0);
            }
            row.update(values, |entry, value| *entry = value);
        } else {
            let mut slots = self.columns[start..start + count].iter_mut().zip(values);
            row.for_each(|j, value| {
                if let Some((column, entry)) = slots.next() {
                    *column = j as u32;
                    *entry = value;
                }
            });
        }
        self.offsets.push(start + count);
    }

    /// Appends the non-zeros of `row` in the wanted columns. The panel must be sparse.
    #[inline(always)]
    pub(crate) fn push_selection(&mut self, row: impl Row, Wanted { list, places }: Wanted<'_>) {
        let is_indexed = row.value_at(0).is_some();
        let most = if is_indexed { list.len() } else { row.n_stored() };
        let start = self.reserve(most);
        let room = start..start + most;
        let columns = &mut self.columns[room.clone()];
        let values = &mut self.values[room];
        let mut count = 0;
        // Writing every entry and keeping some avoids a branch that cannot be predicted.
        let mut push = |place: u32, value: f64| {
            columns[count] = place;
            values[count] = value;
            count += usize::from((place != ABSENT) & (value != 0.0));
        };
        if is_indexed {
            list.iter()
                .zip(0..)
                .for_each(|(&j, place)| push(place, row.value_at(j).unwrap_or(0.0)));
        } else {
            row.for_each(|j, value| push(places[j], value));
        }
        self.offsets.push(start + count);
    }

    /// Adds `shift` to a column of the last row, which need not store it yet.
    pub(crate) fn shift_last_row(&mut self, column: u32, shift: f64) {
        let start = self.offsets[self.len() - 1];
        if self.is_dense {
            self.values[start + column as usize] += shift;
            return;
        }
        let end = self.reserve(1);
        let place = start + self.columns[start..end].partition_point(|&other| other < column);
        if place == end || self.columns[place] != column {
            self.columns.copy_within(place..end, place + 1);
            self.values.copy_within(place..end, place + 1);
            self.columns[place] = column;
            self.values[place] = 0.0;
            let last = self.len();
            self.offsets[last] += 1;
        }
        self.values[place] += shift;
    }

    /// Multiplies each entry by its column's factor.
    pub(crate) fn scale_columns(&mut self, factors: &[f64]) {
        let end = self.end();
        let values = &mut self.values[..end];
        if self.is_dense {
            for row in values.chunks_mut(self.width.max(1)) {
                row.iter_mut().zip(factors).for_each(|(value, factor)| *value *= factor);
            }
        } else {
            let entries = values.iter_mut().zip(&self.columns);
            entries.for_each(|(value, &j)| *value *= factors[j as usize]);
        }
    }
}

impl Row for Entries<'_> {
    #[inline(always)]
    fn n_stored(self) -> usize {
        self.values.len()
    }

    #[inline(always)]
    fn for_each(self, mut visit: impl FnMut(usize, f64)) {
        for (&column, &value) in self.columns.iter().zip(self.values) {
            visit(column as usize, value);
        }
    }
}

impl Rows for Panel {
    type Row<'r> = Entries<'r>;

    fn n_rows(&self) -> usize {
        self.len()
    }

    fn n_cols(&self) -> usize {
        self.width
    }

    fn n_stored(&self) -> usize {
        self.end()
    }

    #[inline(always)]
    fn row(&self, i: usize) -> Entries<'_> {
        self.row(i)
    }
}

/// A dense panel, whose rows take the vector kernels.
pub(crate) struct DensePanel<'a>(pub(crate) &'a Panel);

impl Rows for DensePanel<'_> {
    type Row<'r>
        = DenseRow<'r>
    where
        Self: 'r;

    fn n_rows(&self) -> usize {
        self.0.len()
    }

    fn n_cols(&self) -> usize {
        self.0.width
    }

    fn n_stored(&self) -> usize {
        self.0.end()
    }

    #[inline(always)]
    fn row(&self, i: usize) -> DenseRow<'_> {
        self.0.values[i * self.0.width..][..self.0.width].into()
    }
}

/// Some columns: as a list, and as each column's place in that list or `ABSENT`.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<'a> {
    pub(crate) list: &'a [usize],
    pub(crate) places: &'a [u32],
}
