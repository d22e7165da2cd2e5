//! How many scores a row has, as a type, so that the loops over a single score vanish.

use vr_core::{Loss, Row};

use crate::methods::shared::draws::Draw;
use crate::problem::datafit::softmax;
use crate::problem::task::Task;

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

/// The scores of any task.
impl Scores for &Task<'_> {
    #[inline(always)]
    fn count(self) -> usize {
        self.lines.scores
    }

    #[inline(always)]
    fn stride(self) -> usize {
        self.lines.stride
    }

    #[inline(always)]
    fn lane(self, row: impl Row, k: usize) -> impl Row {
        Lane { row, stride: self.lines.stride, k }
    }

    fn differentiate(self, draw: &Draw, line: &mut [f64]) {
        if self.datafit.is_coupled() {
            softmax::differentiate(self.lines, line, draw.target as usize);
        } else {
            One(self.loss()).differentiate(draw, line);
        }
    }
}

/// A row whose entry j meets place `k` of line j.
#[derive(Clone, Copy)]
struct Lane<R> {
    row: R,
    stride: usize,
    k: usize,
}

impl<R: Row> Row for Lane<R> {
    #[inline(always)]
    fn n_stored(self) -> usize {
        self.row.n_stored()
    }

    #[inline(always)]
    fn for_each(self, mut visit: impl FnMut(usize, f64)) {
        self.row.for_each(
            #[inline(always)]
            |j, value| visit(j * self.stride + self.k, value),
        );
    }
}
