//! From a table's numbers and texts to one matrix.

use super::categories::UNKNOWN;
use crate::Matrix;
use crate::builder::MatrixBuilder;
use crate::error::Result;
use crate::limits::check_columns;

/// A feature, as the matrix gets it.
pub(super) enum Feature {
    Numbers {
        /// Its column among the numbers.
        place: usize,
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

impl Feature {
    fn width(&self) -> usize {
        match self {
            Self::Numbers { is_marked, .. } => 1 + usize::from(*is_marked),
            Self::Categories { count, .. } => *count,
        }
    }

    /// Whether it is a column of the numbers, and nothing more.
    fn is_plain(&self) -> bool {
        matches!(self, Self::Numbers { gaps, is_marked: false, .. } if gaps.is_empty())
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
    let mut column_of_place = vec![None; numbers.n_cols()];
    // Each feature that adds to the numbers, with its first column and its next gap.
    let mut additions = Vec::new();
    let mut n_cols = 0;
    for feature in features {
        if let Feature::Numbers { place, .. } = feature {
            column_of_place[*place] = Some(n_cols as u32);
        }
        if !feature.is_plain() {
            additions.push((feature, n_cols as u32, 0));
        }
        n_cols += feature.width();
    }
    check_columns(n_cols as u64)?;
    let mut added = Vec::new();
    MatrixBuilder::from_rows(rows.len(), n_cols, |kept, batch| {
        let row = rows[kept];
        for (feature, first, next_gap) in &mut additions {
            match feature {
                Feature::Categories { codes, places, .. } => match places[codes[row] as usize] {
                    UNKNOWN => {}
                    place => added.push((*first + place, 1.0)),
                },
                Feature::Numbers { gaps, stand_in, is_marked, .. } => {
                    if gaps.get(*next_gap) == Some(&row) {
                        *next_gap += 1;
                        added.push((*first, *stand_in));
                        added.extend(is_marked.then_some((*first + 1, 1.0)));
                    }
                }
            }
        }
        batch.reserve(features.len() + added.len())?;
        let mut added = added.drain(..).peekable();
        numbers.for_each_nonzero(row, |place, value| {
            let Some(column) = column_of_place[place] else { return };
            while let Some((before, value)) = added.next_if(|&(other, _)| other < column) {
                batch.push(before, value);
            }
            batch.push(column, value);
        });
        added.for_each(|(column, value)| batch.push(column, value));
        Ok(())
    })
}
