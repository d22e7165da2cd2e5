//! Single columns, for the methods that change one weight at a time.

use std::borrow::Cow;
use std::ops::Range;

use vr_core::{DenseRow, Row, Simd, StoredColumn};

use super::Design;
use crate::algebra::vector;
use crate::problem::design::panel::{ABSENT, Entries};

/// A column's values, indexed by the samples' positions.
#[derive(Clone, Copy)]
pub(crate) enum Column<'a> {
    Dense(&'a [f64]),
    Sparse(&'a [u32], &'a [f64]),
    /// Every stored value is 1, which saves two thirds of the reading.
    Ones(&'a [u32]),
}

impl<'a> From<&'a StoredColumn<'_>> for Column<'a> {
    fn from(column: &'a StoredColumn<'_>) -> Self {
        match column {
            StoredColumn::Dense(values) => Self::Dense(values),
            StoredColumn::Sparse { rows, values } => Self::Sparse(rows, values),
        }
    }
}

/// A copy of a [`Column`].
pub(crate) enum OwnedColumn {
    Dense(Vec<f64>),
    Sparse(Vec<u32>, Vec<f64>),
    Ones(Vec<u32>),
}

impl OwnedColumn {
    #[inline]
    pub(crate) fn get(&self) -> Column<'_> {
        match self {
            Self::Dense(values) => Column::Dense(values),
            Self::Sparse(positions, values) => Column::Sparse(positions, values),
            Self::Ones(positions) => Column::Ones(positions),
        }
    }
}

impl<'a> Column<'a> {
    /// The column, if it is the matrix's own memory.
    #[inline]
    pub(crate) fn lent(column: &StoredColumn<'a>) -> Option<Self> {
        use Cow::Borrowed;
        match *column {
            StoredColumn::Dense(Borrowed(values)) => Some(Self::Dense(values)),
            StoredColumn::Sparse { rows: Borrowed(rows), values: Borrowed(values) } => {
                Some(Self::Sparse(rows, values))
            }
            _ => None,
        }
    }

    pub(crate) fn has_only_ones(self) -> bool {
        match self {
            Self::Dense(_) => false,
            Self::Sparse(_, values) => values.iter().all(|&value| value == 1.0),
            Self::Ones(_) => true,
        }
    }

    /// A copy of its entries in some `rows`, or in all. `positions` has each row's place among them.
    pub(crate) fn on_rows(self, rows: Option<&[u32]>, positions: &[u32]) -> OwnedColumn {
        if let Self::Dense(values) = self {
            let pick = |rows: &[u32]| rows.iter().map(|&i| values[i as usize]).collect();
            return OwnedColumn::Dense(rows.map_or_else(|| values.to_vec(), pick));
        }
        let are_ones = self.has_only_ones();
        let mut kept = Vec::with_capacity(self.len());
        let mut values = Vec::with_capacity(if are_ones { 0 } else { self.len() });
        self.for_each(|row, value| {
            let position = if rows.is_some() { positions[row] } else { row as u32 };
            if position != ABSENT {
                kept.push(position);
                values.extend((!are_ones).then_some(value));
            }
        });
        if are_ones { OwnedColumn::Ones(kept) } else { OwnedColumn::Sparse(kept, values) }
    }

    pub(crate) fn len(self) -> usize {
        match self {
            Self::Dense(values) => values.len(),
            Self::Sparse(positions, _) | Self::Ones(positions) => positions.len(),
        }
    }

    /// Calls `visit(position, value)` for each stored entry.
    #[inline(always)]
    pub(crate) fn for_each(self, mut visit: impl FnMut(usize, f64)) {
        match self {
            Self::Dense(values) => DenseRow::from(values).for_each(visit),
            Self::Sparse(columns, values) => Entries { columns, values }.for_each(visit),
            Self::Ones(positions) => positions.iter().for_each(|&i| visit(i as usize, 1.0)),
        }
    }

    /// Σ term(aᵢ, tableᵢ) over the stored entries. Four at a time, so that the additions do not wait
    /// for each other.
    #[inline(always)]
    pub(crate) fn sum(self, simd: Simd, table: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
        match self {
            Self::Dense(values) => simd.run(
                #[inline(always)]
                move || DenseRow::from(values).sum(table, term),
            ),
            Self::Sparse(positions, values) => {
                let (positions, values) = (positions.as_chunks::<4>(), values.as_chunks::<4>());
                let mut lanes = [0.0; 4];
                for (positions, values) in positions.0.iter().zip(values.0) {
                    (0..4).for_each(|k| lanes[k] += term(values[k], table[positions[k] as usize]));
                }
                let rest = positions.1.iter().zip(values.1);
                let total = (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
                rest.fold(total, |total, (&i, &value)| total + term(value, table[i as usize]))
            }
            Self::Ones(positions) => {
                let (fours, rest) = positions.as_chunks::<4>();
                let mut lanes = [0.0; 4];
                for positions in fours {
                    (0..4).for_each(|k| lanes[k] += term(1.0, table[positions[k] as usize]));
                }
                let total = (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
                rest.iter().fold(total, |total, &i| total + term(1.0, table[i as usize]))
            }
        }
    }

    #[inline(always)]
    pub(crate) fn dot(self, simd: Simd, table: &[f64]) -> f64 {
        self.sum(simd, table, |a, b| a * b)
    }

    /// Two such sums, which read a sparse column only once.
    #[inline(always)]
    pub(crate) fn sums(
        self,
        simd: Simd,
        table: &[f64],
        terms: impl Fn(f64, f64) -> [f64; 2],
    ) -> [f64; 2] {
        if let Self::Dense(_) = self {
            let first = self.sum(simd, table, |a, b| terms(a, b)[0]);
            return [first, self.sum(simd, table, |a, b| terms(a, b)[1])];
        }
        // The two pairs of totals take turns, so that the additions wait less for each other.
        let (mut next, mut other) = ([0.0; 2], [0.0; 2]);
        self.for_each(|i, a| {
            let terms = terms(a, table[i]);
            (next, other) = (other, [next[0] + terms[0], next[1] + terms[1]]);
        });
        [next[0] + other[0], next[1] + other[1]]
    }

    pub(crate) fn add_to(self, simd: Simd, scale: f64, out: &mut [f64]) {
        match self {
            Self::Dense(values) => simd.run(
                #[inline(always)]
                move || vector::add_scaled(out, scale, values),
            ),
            _ => self.for_each(
                #[inline(always)]
                move |i, a| out[i] += scale * a,
            ),
        }
    }

    /// Writes `aᵢ·factors[i]` for the positions in `range` to `out`, which holds zeros.
    pub(crate) fn write_product(self, range: Range<usize>, factors: &[f64], out: &mut [f64]) {
        let within = |positions: &[u32]| {
            let [start, end] =
                [range.start, range.end].map(|i| positions.partition_point(|&p| (p as usize) < i));
            start..end
        };
        let factors = &factors[range.clone()];
        let part = match self {
            Self::Dense(values) => {
                let terms = values[range].iter().zip(factors);
                return out.iter_mut().zip(terms).for_each(|(out, (a, factor))| *out = a * factor);
            }
            Self::Sparse(positions, values) => {
                Self::Sparse(&positions[within(positions)], &values[within(positions)])
            }
            Self::Ones(positions) => Self::Ones(&positions[within(positions)]),
        };
        part.for_each(|i, a| out[i - range.start] = a * factors[i - range.start]);
    }

    /// `out[i] += scale·aᵢ·factors[i]`.
    #[inline(always)]
    pub(crate) fn add_product_to(self, simd: Simd, scale: f64, factors: &[f64], out: &mut [f64]) {
        let factors = &factors[..out.len()];
        match self {
            Self::Dense(values) => simd.run(
                #[inline(always)]
                move || {
                    let terms = values.iter().zip(factors);
                    out.iter_mut().zip(terms).for_each(|(o, (a, f))| *o += scale * a * f);
                },
            ),
            _ => self.for_each(|i, a| out[i] += scale * a * factors[i]),
        }
    }
}

impl<'a> Design<'a> {
    /// Column `j` as the view shows it, indexed by row. The matrix must be stored by columns.
    pub(crate) fn viewed_column(&self, j: usize) -> StoredColumn<'a> {
        let column = self.stored_column(j).expect("a matrix stores all columns or none");
        match &self.view {
            Some(view) => view.apply_to_column(j, column, self.height()),
            None => column,
        }
    }
}
