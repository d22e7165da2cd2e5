//! The columns' means and standard deviations, for values of any size.

use vr_core::Row;

use super::{Task, split};
use crate::problem::design::Column;
use crate::problem::design::panel::BLOCK;

/// Of one column, under the rows' weights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColumnStatistics {
    /// Exactly its value, if the column is constant.
    pub mean: f64,
    /// Exactly 0, if it is.
    pub deviation: f64,
}

#[derive(Clone, Copy)]
struct Sums {
    count: usize,
    /// The share of the weight in rows that store the column.
    stored: f64,
    least: f64,
    most: f64,
    mean: f64,
}

/// The variance is in units of the largest magnitude, so that it cannot overflow.
#[derive(Clone, Copy)]
struct Spread {
    mean: f64,
    per_unit: f64,
    variance: f64,
}

impl Task<'_> {
    pub(crate) fn column_statistics(&self) -> Vec<ColumnStatistics> {
        let (least, most) = (f64::INFINITY, f64::NEG_INFINITY);
        let mut sums = vec![Sums { count: 0, stored: 0.0, least, most, mean: 0.0 }; self.d()];
        self.update_columns(&mut sums, |sums, share, value| {
            sums.count += 1;
            sums.stored += share;
            sums.least = if value < sums.least { value } else { sums.least };
            sums.most = if value > sums.most { value } else { sums.most };
            sums.mean += share * value;
        });
        let magnitude = |sums: &Sums| sums.most.max(-sums.least).max(f64::MIN_POSITIVE);
        let start = |sums: &Sums| Spread {
            mean: sums.mean,
            per_unit: magnitude(sums).recip(),
            variance: 0.0,
        };
        let mut spreads = Vec::from_iter(sums.iter().map(start));
        self.update_columns(&mut spreads, |spread, share, value| {
            spread.variance += share * ((value - spread.mean) * spread.per_unit).powi(2);
        });
        let finish = |(sums, spread): (&Sums, &Spread)| {
            let has_gaps = sums.count < self.n();
            if sums.count == 0 || (sums.least == sums.most && (!has_gaps || sums.most == 0.0)) {
                let mean = if sums.count > 0 { sums.most } else { 0.0 };
                return ColumnStatistics { mean, deviation: 0.0 };
            }
            let absent = if has_gaps { (1.0 - sums.stored).max(0.0) } else { 0.0 };
            let variance = spread.variance + absent * (sums.mean * spread.per_unit).powi(2);
            ColumnStatistics { mean: sums.mean, deviation: magnitude(sums) * variance.sqrt() }
        };
        sums.iter().zip(&spreads).map(finish).collect()
    }

    /// Calls `update` with a column's place in `table`, and the share and value of each stored entry.
    fn update_columns<S>(&self, table: &mut [S], update: impl Fn(&mut S, f64, f64)) {
        if self.design.is_by_columns() {
            let shares = self.by_row(|_| 1.0);
            for (j, sums) in table.iter_mut().enumerate() {
                Column::from(&self.design.viewed_column(j)).for_each(|row, value| {
                    if shares[row] > 0.0 {
                        update(sums, shares[row], value);
                    }
                });
            }
            return;
        }
        let (mut reader, mut buffer) = (self.reader().copying(false), [0; BLOCK]);
        for positions in split(0..self.n(), self.block_len()) {
            let rows = self.samples.rows_at(positions.clone(), &mut buffer);
            let Some(panel) = reader.panel(rows, &[]) else { continue };
            for (row, i) in panel.rows().zip(positions) {
                let share = self.samples.weight(i) / self.n() as f64;
                row.update(table, |sums, value| update(sums, share, value));
            }
        }
    }
}
