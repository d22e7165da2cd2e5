//! How many scores a row has, as a type, so that the loops over a single score vanish.

use vr_core::{Loss, Row};

use crate::draws::Draw;

/// The scores of a row, and their loss. Weights are one table with a line for each column.
pub(crate) trait Scores: Copy {
    fn count(self) -> usize;

    /// The length of a line, with its padding.
    fn stride(self) -> usize;

    /// `row` as it meets the weights of score `k` in the table.
    fn lane(self, row: impl Row, k: usize) -> impl Row;

    /// Turns a line of margins into the loss's derivatives.
    fn differentiate(self, draw: &Draw, line: &mut [f64]);
}

/// One score, with this loss.
#[derive(Clone, Copy)]
pub(crate) struct One<L>(pub(crate) L);

impl<L: Loss + Copy> Scores for One<L> {
    #[inline(always)]
    fn count(self) -> usize {
        1
    }

    #[inline(always)]
    fn stride(self) -> usize {
        1
    }

    #[inline(always)]
    fn lane(self, row: impl Row, _: usize) -> impl Row {
        row
    }

    #[inline(always)]
    fn differentiate(self, draw: &Draw, line: &mut [f64]) {
        line[0] = self.0.derivative(line[0] + draw.offset, draw.target);
    }
}
