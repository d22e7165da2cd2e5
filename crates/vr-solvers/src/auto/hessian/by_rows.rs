//! Newton's step under a smooth penalty, by conjugate gradients on a Hessian that is never formed.
//!
//! The preconditioner starts as the diagonal. We switch to a factored one once the iterations have
//! cost as much as building it, and build it anew by the same rule.

use super::preconditioner::{Blocks, Diagonal, Preconditioner};
use super::row_gram::{RowGram, Woodbury};
use crate::auto::costs::Costs;
use crate::auto::sketch::{Sketch, Sketcher};
use crate::linear::{Sweep, Task};
use crate::{conjugate_gradients, vector};

/// A factored preconditioner that costs less than this many sweeps is built at once.
const CHEAP_SWEEPS: f64 = 25.0;
/// Data is short if the Gram matrix of its rows costs less than this, so that nothing else is tried.
const SHORT_SWEEPS: f64 = 4.0;
/// A factored preconditioner is stale once its iterations have cost this share of a new one.
const STALE_SHARE: f64 = 0.5;

pub(in crate::auto) struct ByRows<'a> {
    task: &'a Task<'a>,
    /// Each column's L2 term, and a 0 for the intercepts.
    ridge: Vec<f64>,
    row_gram: Option<RowGram>,
    blocks: Option<Blocks>,
    /// The passes of the iterations since the last factored preconditioner was built.
    spent: f64,
    /// The passes of the last step.
    pub(in crate::auto) passes: f64,
}

impl<'a> ByRows<'a> {
    pub(in crate::auto) fn new(task: &'a Task<'a>) -> Self {
        Self { task, ridge: Vec::new(), row_gram: None, blocks: None, spent: 0.0, passes: 0.0 }
    }

    pub(in crate::auto) fn preconditioner_name(&self) -> Option<&'static str> {
        let by_rows = self.row_gram.as_ref().map(|_| "the Gram matrix of the rows");
        by_rows.or(self.blocks.as_ref().map(|_| "a block for each score"))
    }

    /// Whether the steps would go through the Gram matrix of the rows from the start.
    pub(in crate::auto) fn is_short(task: &Task<'_>) -> bool {
        task.columns.are_smooth()
            && task.n() <= task.d()
            && Costs::of(task).row_gram() <= SHORT_SWEEPS
    }

    /// The step from `point`, with about `rows` rows in its Hessian, to a relative residual of `accuracy`.
    pub(in crate::auto) fn step(
        &mut self,
        (at, point): (&Sweep, &[f64]),
        (sketcher, curvatures, rows): (&mut Sketcher, &[f64], f64),
        accuracy: f64,
        allowance: f64,
    ) -> Vec<f64> {
        let (task, lines) = (self.task, self.task.lines);
        if self.ridge.is_empty() {
            self.ridge = (0..=task.d()).map(|j| task.regulariser().l2(j * lines.stride)).collect();
        }
        let (sketch, passes) = sketcher.draw(task, curvatures, rows);
        self.passes = passes;
        self.refresh(sketcher, curvatures);
        let share = sketch.task.n() as f64 / task.n() as f64;
        let (preconditioner, building) = self.preconditioner(&sketch, curvatures);

        let add_ridge =
            |out: &mut [f64], table: &[f64]| lines.add_scaled_each(out, &self.ridge, table);
        let mut right = at.gradient.clone();
        add_ridge(&mut right, point);
        vector::scale(&mut right, -1.0);
        let iteration = share + preconditioner.passes();
        let mut passes = 0.0;
        let precondition = |residual: &[f64], out: &mut [f64]| preconditioner.apply(residual, out);
        let step = conjugate_gradients::solve(&right, accuracy, precondition, |direction| {
            let mut product = sketch.multiply(direction);
            add_ridge(&mut product, direction);
            passes += iteration;
            (product, passes >= allowance)
        });
        drop(preconditioner);
        self.spent += passes;
        self.passes += building + passes;
        step
    }

    /// Builds a factored preconditioner if it is due.
    fn refresh(&mut self, sketcher: &mut Sketcher, curvatures: &[f64]) {
        let (task, costs) = (self.task, Costs::of(self.task));
        // With one score, a block is the whole Hessian, and storing that is another route.
        let of_blocks = if task.lines.scores > 1 { Blocks::cost(task) } else { f64::INFINITY };
        let of_rows =
            if task.n() <= task.d() * task.lines.scores { costs.row_gram() } else { f64::INFINITY };
        let is_due = match (&self.row_gram, &self.blocks) {
            (Some(_), _) => false,
            (_, Some(_)) => self.spent >= STALE_SHARE * of_blocks && !task.datafit.is_quadratic(),
            _ => of_blocks.min(of_rows) <= self.spent.max(CHEAP_SWEEPS),
        };
        if !is_due {
            return;
        }
        self.spent = 0.0;
        self.passes += 1.0;
        if of_rows < of_blocks {
            self.row_gram = Some(RowGram::new(task, &self.ridge));
        } else {
            self.blocks = Some(Blocks::new(task, &self.ridge, sketcher, curvatures));
        }
    }

    /// The preconditioner of this step, and the passes that it took.
    fn preconditioner<'p>(
        &'p self,
        sketch: &Sketch<'_>,
        curvatures: &[f64],
    ) -> (Box<dyn Preconditioner + 'p>, f64) {
        match (&self.row_gram, &self.blocks) {
            (Some(gram), _) => (Box::new(Woodbury::new(self.task, gram, curvatures)), 0.0),
            (_, Some(blocks)) => (Box::new(blocks), 0.0),
            _ => (
                Box::new(Diagonal::new(self.task, sketch, &self.ridge)),
                sketch.task.n() as f64 / self.task.n() as f64,
            ),
        }
    }
}
