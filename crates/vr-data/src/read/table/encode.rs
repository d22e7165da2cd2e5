//! From a table's numbers and texts to one matrix.

use super::categories::UNKNOWN;
use crate::Matrix;
use crate::builder::MatrixBuilder;
use crate::error::Result;
use crate::limits::check_columns;

/// A feature, as the matrix gets it.
pub(super) enum Feature {
    Numbers {
        source: Source,
        /// The rows in which it is missing, ascending.
        gaps: Vec<usize>,
        stand_in: f64,
        /// Whether a 0/1 column follows that marks the gaps.
        is_marked: bool,
    },
    Categories {
        /// For each row, a position in `places`.
        codes: Vec<u32>,
        /// For each code a category, or [`UNKNOWN`].
        places: Vec<u32>,
        count: usize,
    },
}

/// Where a feature's numbers are.
pub(super) enum Source {
    /// In this column of the table's numbers.
    Stored(usize),
    Own(Vec<f64>),
}

impl Feature {
    fn width(&self) -> usize {
        match self {
            Self::Numbers { is_marked, .. } => 1 + usize::from(*is_marked),
            Self::Categories { count, .. } => *count,
        }
    }

    /// Whether it is a column of the numbers, and nothing more.
    fn is_plain(&self) -> bool {
        matches!(self, Self::Numbers { source: Source::Stored(_), gaps, is_marked: false, .. } if gaps.is_empty())
    }
}

/// The `rows` of `numbers`, with the gaps filled in and a 0/1 column for each category.
pub(super) fn encode(numbers: Matrix, features: &[Feature], rows: &[usize]) -> Result<Matrix> {
    if rows.len() == numbers.n_rows()
        && features.len() == numbers.n_cols()
        && features.iter().all(Feature::is_plain)
    {
        return Ok(numbers);
    }
    let n_cols = features.iter().map(Feature::width).sum();
    check_columns(n_cols as u64)?;
    let (mut scratch, mut next_gaps) = (vec![0.0; numbers.n_cols()], vec![0; features.len()]);
    MatrixBuilder::from_rows(rows.len(), n_cols, |kept, batch| {
        let row = rows[kept];
        let values = numbers.full_row(row, &mut scratch);
        // A gap takes two entries.
        batch.reserve(2 * features.len())?;
        let mut column = 0;
        for (feature, next_gap) in features.iter().zip(&mut next_gaps) {
            match feature {
                Feature::Categories { codes, places, .. } => match places[codes[row] as usize] {
                    UNKNOWN => {}
                    place => batch.push(column + place, 1.0),
                },
                Feature::Numbers { gaps, stand_in, is_marked, .. }
                    if gaps.get(*next_gap) == Some(&row) =>
                {
                    *next_gap += 1;
                    batch.push(column, *stand_in);
                    batch.push(column + 1, f64::from(*is_marked));
                }
                Feature::Numbers { source: Source::Stored(place), .. } => {
                    batch.push(column, values[*place])
                }
                Feature::Numbers { source: Source::Own(all), .. } => batch.push(column, all[row]),
            }
            column += feature.width() as u32;
        }
        Ok(())
    })
}
