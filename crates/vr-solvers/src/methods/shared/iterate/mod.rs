//! The weights during an epoch. With many scores, they are all the places of one table.
//!
//! Every step is `x ← prox(x − step·(drift + Σ scaleᵢ·aᵢ + l2·x))`, with a `drift` that
//! only rows can change. The four representations give the same iterates at different costs.

mod affine;
mod eager;
mod general;
mod lazy;

pub(crate) use affine::Affine;
pub(crate) use eager::Eager;
pub(crate) use general::{ByScore, General};
pub(crate) use lazy::Lazy;
use vr_core::{ColumnPenalty, IdleSteps, Row};

use crate::problem::task::{Columns, Task};

pub(crate) trait Iterate {
    /// The inner product of the weights with `row`. A step's margins come before its pushes.
    fn margin(&mut self, row: impl Row) -> f64;

    /// Adds `scale·row` to the gradient of the coming step.
    fn push(&mut self, row: impl Row, scale: f64);

    /// Adds `scale·row` to the drift, from the coming step on. The row's margin comes first.
    fn steer(&mut self, row: impl Row, scale: f64);

    /// Writes the drift.
    fn drift(&self, out: &mut [f64]);

    fn step(&mut self);

    /// Writes the weights, and the sum of the weights after each step.
    fn finish(self, last: &mut [f64], sum: &mut [f64]);
}

/// The constants of an epoch's steps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    pub(crate) step: f64,
    /// The part of the penalty's `l2` that is taken by its gradient, not by its prox.
    pub(crate) explicit_l2: f64,
    /// A ridge that is added to the penalty, on the intercept too. It is taken by its gradient.
    pub(crate) added_l2: f64,
}

impl Rule {
    pub(crate) fn new(step: f64, explicit_l2: f64) -> Self {
        Self { step, explicit_l2, added_l2: 0.0 }
    }

    /// All of the ridge that is taken by its gradient.
    fn gradient_l2(self) -> f64 {
        self.explicit_l2 + self.added_l2
    }

    /// The repeated step of a column, unless it oscillates.
    fn idle_steps(self, column: &ColumnPenalty) -> Option<IdleSteps> {
        let (lower, upper) = column.bounds();
        let stronger = ColumnPenalty::new(column.l1(), column.l2() + self.added_l2).ok()?;
        IdleSteps::new(&stronger.with_bounds(lower, upper).ok()?, self.step, self.gradient_l2())
    }

    /// Adding this multiple of a gradient to the weights before a step equals adding the gradient
    /// to the step's drift. So a push is one sparse update, and the step itself needs no row.
    fn push_gain(self) -> f64 {
        -self.step / (1.0 - self.step * self.gradient_l2())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Representation {
    Affine,
    Eager,
    General,
    Lazy,
}

impl Representation {
    /// The cheapest one that suits the penalty.
    pub(crate) fn choose(task: &Task<'_>, rule: Rule) -> Self {
        // What one column costs a vector loop, beside what one non-zero costs the sparse forms.
        const EAGER_BEATS_AFFINE: f64 = 2.5;
        const EAGER_BEATS_LAZY: f64 = 24.0;
        let width = task.d() as f64 / task.row_length();
        if !task.columns.all(|column| rule.idle_steps(column).is_some()) {
            return Self::General;
        }
        let Columns::Uniform(column) = &task.columns else {
            return if width <= EAGER_BEATS_AFFINE { Self::General } else { Self::Lazy };
        };
        // An affine iterate rewrites every column each time that its scale has decayed.
        let rewrites_are_rare = rule.step * (column.l2() + rule.added_l2) * width < 1.0;
        if column.is_smooth() && rewrites_are_rare && width > EAGER_BEATS_AFFINE {
            Self::Affine
        } else if width <= EAGER_BEATS_LAZY {
            Self::Eager
        } else {
            Self::Lazy
        }
    }
}

/// Evaluates `$body` with `$new(start, drift)` making the cheapest iterate that suits the task.
macro_rules! with_iterate {
    ($task:expr, $rule:expr, |$new:ident| $body:expr) => {{
        use $crate::methods::shared::iterate::{
            Affine, ByScore, Eager, General, Lazy, Representation,
        };
        match Representation::choose($task, $rule) {
            Representation::Affine => {
                let $new = |start: &[f64], drift: &[f64]| Affine::new($task, $rule, start, drift);
                $body
            }
            Representation::Eager => {
                let $new = |start: &[f64], drift: &[f64]| Eager::new($task, $rule, start, drift);
                $body
            }
            Representation::Lazy => {
                let $new = |start: &[f64], drift: &[f64]| Lazy::new($task, $rule, start, drift);
                $body
            }
            Representation::General => {
                let $new = |start: &[f64], drift: &[f64]| {
                    General::new(ByScore::of($task), $rule, start, drift)
                };
                $body
            }
        }
    }};
}
pub(crate) use with_iterate;

/// The repeated step of the weight at `place`. The representation was chosen to have one.
fn idle_steps(task: &Task<'_>, rule: Rule, place: usize) -> IdleSteps {
    let column = task.columns.get(task.lines.locate(place).0);
    column
        .and_then(|column| rule.idle_steps(&column))
        .expect("only `General` is chosen for a penalty without repeated steps")
}
