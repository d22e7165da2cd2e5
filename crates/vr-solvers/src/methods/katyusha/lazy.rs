//! A ridge on sparse rows: a column catches up when a row next touches it.
//!
//! Without a push, a step is a linear map of the five numbers of a [`Column`], the same for every
//! column. A table holds its powers. All columns catch up whenever the table would run out.

use vr_core::{ColumnPenalty, Row};

use super::coupling::{Column, Coupled, Coupling};
use crate::problem::task::{Columns, Task};

/// Columns for each non-zero of a row, up to which a vector loop over all of them is faster.
const EAGER_BEATS_LAZY: f64 = 4.0;
/// Smaller coefficients count for nothing, and would decay into slow subnormal numbers.
const NEGLIGIBLE: f64 = 1e-100;

/// y, z, the sum, and the x of the step that led to them.
type State = [f64; 4];

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Cell {
    state: State,
    snapshot: f64,
    drift: f64,
    taken: usize,
}

/// What a unit of y, z, the sum, the snapshot and the drift becomes after some steps.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Power([State; 5]);

impl Power {
    #[inline(always)]
    fn apply(&self, cell: &Cell) -> State {
        let ([y, z, sum, _], [of_y, of_z, of_sum, of_snapshot, of_drift]) = (cell.state, &self.0);
        let mut state = [0.0; 4];
        for k in 0..4 {
            let constant = of_snapshot[k] * cell.snapshot + of_drift[k] * cell.drift;
            state[k] = (of_y[k] * y + of_z[k] * z) + (of_sum[k] * sum + constant);
        }
        state
    }
}

pub(super) struct Lazy {
    cells: Vec<Cell>,
    powers: Vec<Power>,
    /// What a unit push adds to the state after its step.
    push: State,
    taken: usize,
}

impl Lazy {
    /// `None` unless the penalty is a ridge and the rows are sparse enough.
    pub(super) fn new(
        task: &Task<'_>,
        coupling: Coupling,
        columns: &[Column],
        steps: usize,
    ) -> Option<Self> {
        let width = task.d() as f64 / task.row_length();
        let ridge = ColumnPenalty::new(0.0, task.penalty.l2()).ok()?;
        if width <= EAGER_BEATS_LAZY
            || !matches!(task.columns, Columns::Uniform(all) if all == ridge)
        {
            return None;
        }
        // Catching up all columns then costs an eighth of what the steps in between do.
        let horizon = ((8.0 * width) as usize).min(steps);
        let cell = |c: &Column| Cell {
            state: [c.y, c.z, c.sum, 0.0],
            snapshot: c.snapshot,
            drift: c.drift,
            taken: 0,
        };
        let pushed = coupling.smooth_step(Column::default(), 1.0);
        Some(Self {
            cells: columns.iter().map(cell).collect(),
            powers: powers(coupling, horizon),
            push: [pushed.y, pushed.z, pushed.sum, 0.0],
            taken: 0,
        })
    }

    #[inline(always)]
    fn settle(&mut self) {
        for cell in &mut self.cells {
            (cell.state, cell.taken) = (self.powers[self.taken - cell.taken].apply(cell), 0);
        }
        self.taken = 0;
    }
}

/// The maps of 0 to `horizon` steps.
fn powers(coupling: Coupling, horizon: usize) -> Vec<Power> {
    let mut units: [Column; 5] = std::array::from_fn(|unit| {
        let [y, z, sum, snapshot, drift] = std::array::from_fn(|k| f64::from(k == unit));
        Column { y, z, sum, snapshot, drift }
    });
    let flush = |value: f64| if value.abs() < NEGLIGIBLE { 0.0 } else { value };
    let mut powers = vec![Power(units.map(|unit| [unit.y, unit.z, unit.sum, 0.0]))];
    powers.extend((0..horizon).map(|_| {
        Power(units.each_mut().map(|unit| {
            let x = coupling.couple(unit.y, unit.z, unit.snapshot);
            let next = coupling.smooth_step(*unit, 0.0);
            [unit.y, unit.z, unit.sum] = [next.y, next.z, next.sum].map(flush);
            [unit.y, unit.z, unit.sum, x]
        }))
    }));
    powers
}

impl Coupled for Lazy {
    /// Takes the row's columns through the coming step too, which leaves only the push to add.
    #[inline(always)]
    fn margin(&mut self, row: impl Row) -> f64 {
        if self.taken + 1 == self.powers.len() {
            self.settle();
        }
        let (powers, taken) = (&self.powers[..], self.taken + 1);
        let mut margin = 0.0;
        row.update(
            &mut self.cells,
            #[inline(always)]
            |cell, value| {
                (cell.state, cell.taken) = (powers[taken - cell.taken].apply(cell), taken);
                margin += value * cell.state[3];
            },
        );
        margin
    }

    #[inline(always)]
    fn push(&mut self, row: impl Row, scale: f64) {
        let push = self.push.map(|unit| unit * scale);
        row.update(&mut self.cells, |cell, value| {
            cell.state.iter_mut().zip(push).for_each(|(entry, push)| *entry += push * value);
        });
    }

    #[inline(always)]
    fn step(&mut self) {
        self.taken += 1;
    }

    fn finish(mut self, columns: &mut [Column]) {
        self.settle();
        for (column, cell) in columns.iter_mut().zip(&self.cells) {
            [column.y, column.z, column.sum, _] = cell.state;
        }
    }
}
