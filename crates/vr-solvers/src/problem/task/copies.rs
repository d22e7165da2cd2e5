//! The columns of a task that a method has asked for.

use vr_core::Row;

use super::Task;
use crate::problem::design::panel::{ABSENT, Panel, Wanted};
use crate::problem::design::{Column, Design, OwnedColumn};

/// A copied column that stores more than this share of its rows is kept dense.
const DENSE_SHARE: f64 = 1.0 / 3.0;

/// Each column is fetched once, and is borrowed if the matrix is stored by columns.
#[derive(Default)]
pub(crate) struct Copies {
    /// Each column's index in `held`, or `ABSENT`.
    indices: Vec<u32>,
    held: Vec<Held>,
    /// The positions and values of sparse columns, one pair for each pass that copied some.
    batches: Vec<(Vec<u32>, Vec<f64>)>,
}

enum Held {
    /// The matrix has it as it is wanted.
    Lent {
        are_ones: bool,
    },
    Own(OwnedColumn),
    InBatch {
        batch: usize,
        entries: std::ops::Range<usize>,
    },
}

impl Copies {
    pub(crate) fn has(&self, j: usize) -> bool {
        self.indices.get(j).is_some_and(|&index| index != ABSENT)
    }

    /// `design` is the one that it was fetched from.
    #[inline]
    pub(crate) fn get<'c>(&'c self, design: &Design<'c>, j: usize) -> Column<'c> {
        match &self.held[self.indices[j] as usize] {
            Held::Lent { are_ones } => {
                match design.stored_column(j).as_ref().and_then(Column::lent) {
                    Some(Column::Sparse(positions, _)) if *are_ones => Column::Ones(positions),
                    column => column.expect("the matrix lent it before"),
                }
            }
            Held::Own(column) => column.get(),
            Held::InBatch { batch, entries } => match &self.batches[*batch] {
                (positions, values) if values.is_empty() => {
                    Column::Ones(&positions[entries.clone()])
                }
                (positions, values) => {
                    Column::Sparse(&positions[entries.clone()], &values[entries.clone()])
                }
            },
        }
    }

    /// Fetches those of `columns` that are missing, and returns the passes that it took.
    pub(crate) fn fetch(&mut self, task: &Task<'_>, columns: impl Iterator<Item = usize>) -> f64 {
        self.indices.resize(task.d(), ABSENT);
        let mut new = Vec::new();
        for j in columns {
            if self.indices[j] == ABSENT {
                self.indices[j] = (self.held.len() + new.len()) as u32;
                new.push(j);
            }
        }
        if new.is_empty() {
            0.0
        } else if task.design.is_by_columns() {
            self.borrow(task, &new);
            0.0
        } else {
            self.copy(task, &new);
            1.0
        }
    }

    fn borrow(&mut self, task: &Task<'_>, new: &[usize]) {
        let (rows, positions) = (task.samples.rows.as_deref(), task.positions_of_rows());
        for &j in new {
            let column = task.design.viewed_column(j);
            self.held.push(match Column::lent(&column).filter(|_| rows.is_none()) {
                Some(column) => Held::Lent { are_ones: column.has_only_ones() },
                None => Held::Own(Column::from(&column).on_rows(rows, &positions)),
            });
        }
    }

    /// Selects the columns' entries from the rows, and then sorts them by column. Each chunk of the
    /// samples writes its own stretch of every column, so both steps use all threads.
    fn copy(&mut self, task: &Task<'_>, new: &[usize]) {
        let mut places = vec![ABSENT; task.d()];
        new.iter().zip(0..).for_each(|(&j, place)| places[j] = place);
        let chunks = Vec::from_iter(task.chunks(4 * new.len()));
        let selections = task.workers.map(chunks, |chunk| {
            let mut selection = Panel::new(new.len(), false);
            task.one_score().each_block(chunk, &mut |_, block| {
                block.kernels.select(
                    block.batch,
                    Wanted { list: new, places: &places },
                    &mut selection,
                );
            });
            let mut counts = vec![0; new.len()];
            selection.rows().for_each(|row| row.update(&mut counts, |count, _| *count += 1));
            let are_ones = selection.values().iter().all(|&value| value == 1.0);
            (selection, counts, are_ones)
        });
        let count = |k: usize| selections.iter().map(|(_, counts, _)| counts[k]).sum::<usize>();
        let is_dense = |k: usize| count(k) as f64 > DENSE_SHARE * task.n() as f64;
        let are_ones = selections.iter().all(|&(.., are_ones)| are_ones);

        let total = (0..new.len()).filter(|&k| !is_dense(k)).map(count).sum();
        let mut positions = vec![0; total];
        let mut values = vec![0.0; if are_ones { 0 } else { total }];
        let mut dense =
            Vec::from_iter((0..new.len()).map(|k| vec![0.0; usize::from(is_dense(k)) * task.n()]));
        let mut stretches =
            Vec::from_iter(selections.iter().map(|_| Vec::with_capacity(new.len())));
        let (mut free_positions, mut free_values) = (&mut positions[..], &mut values[..]);
        for (k, column) in dense.iter_mut().enumerate() {
            let is_dense = !column.is_empty();
            let mut free_rows = &mut column[..];
            for ((selection, counts, _), stretches) in selections.iter().zip(&mut stretches) {
                stretches.push(if is_dense {
                    Stretch::Dense(take(&mut free_rows, selection.len()))
                } else {
                    let positions = take(&mut free_positions, counts[k]).iter_mut();
                    Stretch::Sparse(positions, take(&mut free_values, counts[k]).iter_mut())
                });
            }
        }
        let jobs = task.chunks(4 * new.len()).zip(&selections).zip(stretches);
        task.workers.map(jobs, |((chunk, (selection, ..)), mut stretches)| {
            for (k, row) in selection.rows().enumerate() {
                row.update(&mut stretches, |stretch, value| stretch.put(k, chunk.start, value));
            }
        });

        let mut start = 0;
        for (k, column) in dense.into_iter().enumerate() {
            self.held.push(if column.is_empty() {
                start += count(k);
                Held::InBatch { batch: self.batches.len(), entries: start - count(k)..start }
            } else {
                Held::Own(OwnedColumn::Dense(column))
            });
        }
        self.batches.push((positions, values));
    }
}

/// The part of a copied column that one chunk of the samples fills.
enum Stretch<'a> {
    Dense(&'a mut [f64]),
    Sparse(std::slice::IterMut<'a, u32>, std::slice::IterMut<'a, f64>),
}

impl Stretch<'_> {
    /// Writes the entry of row `k` of a chunk whose first position is `start`.
    #[inline(always)]
    fn put(&mut self, k: usize, start: usize, value: f64) {
        match self {
            Self::Dense(values) => values[k] = value,
            Self::Sparse(positions, values) => {
                positions.next().into_iter().for_each(|slot| *slot = (start + k) as u32);
                values.next().into_iter().for_each(|slot| *slot = value);
            }
        }
    }
}

/// Splits off the first `count` items, or as many as there are.
fn take<'a, T>(items: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    items.split_off_mut(..count.min(items.len())).unwrap_or_default()
}
