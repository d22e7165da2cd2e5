//! Newton's step by conjugate gradients on rows at hand: their sample, and the preconditioner.
//!
//! The preconditioner starts as the diagonal. We switch to a factored one once the iterations have
//! cost as much as building it, and build it anew by the same rule. A partial factor saves only a
//! share of the iterations, so it waits until those of a single step cost more than it does.

use super::newton_cg::{NewtonCg, ridge_of};
use super::partial_cholesky::PartialCholesky;
use super::preconditioner::{Blocks, CentredDiagonal, Preconditioner};
use super::row_gram::{RowGram, Woodbury};
use crate::algebra::costs::Costs;
use crate::algebra::sketch::{Sketch, Sketcher};
use crate::problem::task::{Sweep, Task};

tuning! {
    /// A factored preconditioner that costs less than this many sweeps is built at once.
    cheap_sweeps: f64 = 25.0,
    /// If the Gram matrix of the rows costs less than this many sweeps, no other route is tried.
    short_sweeps: f64 = 4.0,
    /// Rebuild a factor once the iterations with it have cost this share of a new one.
    stale_share: f64 = 0.5,
    /// End a solve once it predicts this share of the gap that the tolerance allows.
    gap_share: f64 = 0.25,
    /// Cut a solve on the diagonal short once it has cost this many partial factors.
    partial_factors: f64 = 1.5,
}

pub(in crate::auto) struct ByRows<'a> {
    task: &'a Task<'a>,
    /// Each column's L2 term, and a 0 for the intercepts.
    ridge: Vec<f64>,
    factored: Option<Factored>,
    /// That of an earlier solve, until the first step.
    earlier: Option<RowGram>,
    /// The passes of all iterations, and what they were when it was built.
    spent: f64,
    built_at: f64,
    /// Whether a solve on the diagonal was cut short.
    was_slow: bool,
    /// The passes of the last step.
    pub(in crate::auto) passes: f64,
}

enum Factored {
    RowGram(RowGram),
    Blocks(Blocks),
    Partial(PartialCholesky),
}

impl<'a> ByRows<'a> {
    pub(in crate::auto) fn new(task: &'a Task<'a>, earlier: Option<RowGram>) -> Self {
        let ridge = Vec::new();
        Self {
            task,
            ridge,
            factored: None,
            earlier,
            spent: 0.0,
            built_at: 0.0,
            was_slow: false,
            passes: 0.0,
        }
    }

    /// What a later solve can use.
    pub(in crate::auto) fn take_row_gram(&mut self) -> Option<RowGram> {
        match self.factored.take() {
            Some(Factored::RowGram(gram)) => Some(gram),
            _ => self.earlier.take(),
        }
    }

    pub(in crate::auto) fn preconditioner_name(&self) -> Option<&'static str> {
        self.factored.as_ref().map(|factored| match factored {
            Factored::RowGram(_) => "the Gram matrix of the rows",
            Factored::Blocks(_) => "a block for each score",
            Factored::Partial(_) => "a factor of the commonest columns",
        })
    }

    /// Whether the steps would go through the Gram matrix of the rows from the start.
    pub(in crate::auto) fn is_short(task: &Task<'_>) -> bool {
        // Least squares then ends in one step.
        let limit =
            if task.datafit.is_quadratic() { TUNING.cheap_sweeps } else { TUNING.short_sweeps };
        task.columns.are_smooth() && task.n() <= task.d() && Costs::of(task).row_gram() <= limit
    }

    /// The step from `point`, with about `rows` rows in its Hessian, to a relative residual of `accuracy`
    /// or a relative gap of `tolerance`.
    pub(in crate::auto) fn step(
        &mut self,
        (at, point): (&Sweep, &[f64]),
        (sketcher, curvatures, rows): (&mut Sketcher, &[f64], f64),
        (accuracy, tolerance): (f64, f64),
        allowance: f64,
    ) -> Vec<f64> {
        let task = self.task;
        if self.ridge.is_empty() {
            self.ridge = ridge_of(task);
            let earlier = self.earlier.take().and_then(|gram| gram.rescaled(&self.ridge));
            self.factored = earlier.map(Factored::RowGram);
        }
        let (sketch, passes) = sketcher.draw(task, curvatures, rows);
        self.passes = passes;
        let share = sketch.task.n() as f64 / task.n() as f64;
        let of_partial = share * PartialCholesky::cost(task, &sketch);
        self.refresh((sketcher, &sketch), curvatures, of_partial);
        let patience = match self.factored {
            None if !self.was_slow => TUNING.partial_factors * of_partial,
            _ => f64::INFINITY,
        };
        let (preconditioner, building) = self.preconditioner(&sketch, curvatures);

        let (iteration, mut passes) = (share + preconditioner.passes(), 0.0);
        let equations = NewtonCg {
            task,
            hessian: &sketch,
            ridge: &self.ridge,
            preconditioner: &*preconditioner,
            accuracy,
            least_fall: 0.0,
            gap: TUNING.gap_share * tolerance,
            smoothing: None,
        };
        let step = equations.step((at, point), || {
            passes += iteration;
            passes >= allowance.min(patience)
        });
        drop(preconditioner);
        self.was_slow |= passes >= patience;
        self.spent += passes;
        self.passes += building + passes;
        step
    }

    /// Builds a factored preconditioner if it is due.
    fn refresh(
        &mut self,
        (sketcher, sketch): (&mut Sketcher, &Sketch<'_>),
        curvatures: &[f64],
        of_partial: f64,
    ) {
        let (task, costs) = (self.task, Costs::of(self.task));
        // With one score, a block is the whole Hessian, and storing that is another route.
        let of_blocks = if task.lines.scores > 1 { Blocks::cost(task) } else { f64::INFINITY };
        let of_rows =
            if task.n() <= task.d() * task.lines.scores { costs.row_gram() } else { f64::INFINITY };
        let is_stale = |cost: f64| {
            self.spent - self.built_at >= TUNING.stale_share * cost && !task.datafit.is_quadratic()
        };
        let (wants_whole, wants_partial) = match self.factored {
            Some(Factored::RowGram(_)) => (false, false),
            Some(Factored::Blocks(_)) => (is_stale(of_blocks), false),
            ref rough => (
                of_blocks.min(of_rows) <= self.spent.max(TUNING.cheap_sweeps),
                if rough.is_some() { is_stale(of_partial) } else { self.was_slow },
            ),
        };
        if !wants_whole && !wants_partial {
            return;
        }
        self.built_at = self.spent;
        self.passes += 1.0;
        self.factored = if !wants_whole {
            PartialCholesky::new(task, &self.ridge, sketch).map(Factored::Partial)
        } else if of_rows < of_blocks {
            Some(Factored::RowGram(RowGram::new(task, &self.ridge)))
        } else {
            Some(Factored::Blocks(Blocks::new(task, &self.ridge, sketcher, curvatures)))
        };
    }

    /// The preconditioner of this step, and the passes that it took.
    fn preconditioner<'p>(
        &'p self,
        sketch: &Sketch<'_>,
        curvatures: &[f64],
    ) -> (Box<dyn Preconditioner + 'p>, f64) {
        match &self.factored {
            Some(Factored::RowGram(gram)) => {
                (Box::new(Woodbury::new(self.task, gram, curvatures)), 0.0)
            }
            Some(Factored::Blocks(blocks)) => (Box::new(blocks), 0.0),
            Some(Factored::Partial(factor)) => (Box::new(factor), 0.0),
            None => (
                Box::new(CentredDiagonal::new(self.task, sketch, &self.ridge)),
                sketch.task.n() as f64 / self.task.n() as f64,
            ),
        }
    }
}
