//! Where a stochastic loop reads its rows.

use vr_core::Rows;

use crate::methods::shared::draws::{Draw, LOOKAHEAD};
use crate::problem::design::Reader;
use crate::problem::design::panel::Panel;
use crate::problem::task::Task;

pub(crate) trait Source {
    type Matrix: Rows;
    /// The draws to gather at a time.
    const RUN: usize;

    /// A matrix with the rows of `draws`, and the rows `held` of the last matrix. Both are
    /// renumbered to match.
    fn load(&mut self, held: &mut [u32], draws: &mut [Draw]) -> &Self::Matrix;
}

/// The user's matrix, in place.
impl<M: Rows> Source for &M {
    type Matrix = M;
    /// The cache misses of many draws overlap, which those of single draws would not.
    const RUN: usize = 1024;

    fn load(&mut self, _: &mut [u32], _: &mut [Draw]) -> &M {
        self
    }
}

/// Copies of the drawn rows. A loop over them is compiled once for all kinds of storage, and with
/// many scores each entry is used so often that the copy costs little.
pub(crate) struct Copied<'a> {
    reader: Reader<'a>,
    /// The rows that were copied last.
    rows: Vec<u32>,
}

impl<'a> Copied<'a> {
    pub(crate) fn new(task: &'a Task<'a>) -> Self {
        Self { reader: task.reader().copying(false), rows: vec![0] }
    }
}

impl Source for Copied<'_> {
    type Matrix = Panel;
    /// Few enough to stay in cache.
    const RUN: usize = 32;

    fn load(&mut self, held: &mut [u32], draws: &mut [Draw]) -> &Panel {
        let mut rows: Vec<u32> = held.iter().map(|&k| self.rows[k as usize]).collect();
        rows.extend(draws.iter().map(|draw| draw.row));
        let numbers = held.iter_mut().chain(draws.iter_mut().map(|draw| &mut draw.row));
        numbers.zip(0..).for_each(|(number, k)| *number = k);
        self.rows = rows;
        let ahead = self.rows.get(LOOKAHEAD..).unwrap_or_default();
        self.reader.panel(&self.rows, ahead).expect("the reader copies")
    }
}
