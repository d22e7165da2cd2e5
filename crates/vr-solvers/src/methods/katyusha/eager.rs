//! Any penalty, by a loop over all of the columns at every step.

use vr_core::{ColumnPenalty, Row};

use super::ShortStep;
use super::coupling::{Column, Coupled, Coupling};
use crate::algebra::vector::soft_threshold;
use crate::methods::shared::iterate::ByScore;
use crate::problem::task::{Columns, Task};

#[derive(Clone, Copy)]
enum Prox<'a> {
    Identity,
    /// Soft thresholds for y and z.
    Thresholds([f64; 2]),
    Opaque(ByScore<'a>),
}

pub(super) struct Eager<'a> {
    coupling: Coupling,
    prox: Prox<'a>,
    x: Vec<f64>,
    y: Vec<f64>,
    z: Vec<f64>,
    sum: Vec<f64>,
    /// The drift between steps.
    gradient: Vec<f64>,
    snapshot: Vec<f64>,
    drift: Vec<f64>,
}

impl<'a> Eager<'a> {
    pub(super) fn new(task: &Task<'a>, coupling: Coupling, columns: &[Column]) -> Self {
        let prox = match task.columns {
            Columns::Uniform(column) if column.is_smooth() && column.l2() == task.penalty.l2() => {
                Prox::Identity
            }
            Columns::Uniform(column)
                if Ok(column) == ColumnPenalty::new(column.l1(), task.penalty.l2()) =>
            {
                Prox::Thresholds(coupling.prox_steps().map(|step| step * column.l1()))
            }
            _ => Prox::Opaque(ByScore::of(task)),
        };
        let each = |field: &dyn Fn(&Column) -> f64| columns.iter().map(field).collect();
        Self {
            coupling,
            prox,
            x: each(&|c| coupling.couple(c.y, c.z, c.snapshot)),
            y: each(&|c| c.y),
            z: each(&|c| c.z),
            sum: each(&|c| c.sum),
            gradient: each(&|c| c.drift),
            snapshot: each(&|c| c.snapshot),
            drift: each(&|c| c.drift),
        }
    }

    #[inline(always)]
    fn fused_step(&mut self, prox: impl Fn(f64, f64) -> (f64, f64)) {
        let Self { coupling, x, y, z, sum, gradient, snapshot, drift, .. } = self;
        fused_loop(*coupling, x, y, z, sum, gradient, snapshot, drift, prox);
    }

    fn opaque_step(&mut self, penalty: ByScore<'_>) {
        let Self { coupling, x, y, z, sum, gradient, snapshot, drift, .. } = self;
        let by_momentum = coupling.short_step == ShortStep::Momentum;
        for (((y, z), &x), &gradient) in y.iter_mut().zip(&mut *z).zip(&*x).zip(&*gradient) {
            let (far, near) = coupling.descend(*y, x, gradient);
            // The momentum needs y from before the step, which z keeps until then.
            (*y, *z) = (far, if by_momentum { *y } else { near });
        }
        gradient.copy_from_slice(drift);
        let [long, short] = coupling.prox_steps();
        penalty.prox(y, long);
        if by_momentum {
            for ((z, &x), &y) in z.iter_mut().zip(&*x).zip(&*y) {
                *z = coupling.follow(x, *z, y);
            }
        } else {
            penalty.prox(z, short);
        }
        for ((((x, sum), &y), &z), &snapshot) in
            x.iter_mut().zip(sum).zip(&*y).zip(&*z).zip(&*snapshot)
        {
            (*x, *sum) = (coupling.couple(y, z, snapshot), coupling.accumulate(*sum, z));
        }
    }
}

#[inline(always)]
#[allow(clippy::too_many_arguments, reason = "separate slices tell the compiler that none overlap")]
fn fused_loop(
    coupling: Coupling,
    x: &mut [f64],
    y: &mut [f64],
    z: &mut [f64],
    sum: &mut [f64],
    gradient: &mut [f64],
    snapshot: &[f64],
    drift: &[f64],
    prox: impl Fn(f64, f64) -> (f64, f64),
) {
    let outputs = x.iter_mut().zip(y).zip(z).zip(sum).zip(gradient);
    for (((((x, y), z), sum), gradient), (&snapshot, &drift)) in
        outputs.zip(snapshot.iter().zip(drift))
    {
        let (far, near) = coupling.descend(*y, *x, *gradient);
        let (far, near) = prox(far, near);
        let near = match coupling.short_step {
            ShortStep::Prox => near,
            ShortStep::Momentum => coupling.follow(*x, *y, far),
        };
        (*x, *y, *z) = (coupling.couple(far, near, snapshot), far, near);
        (*sum, *gradient) = (coupling.accumulate(*sum, near), drift);
    }
}

impl Coupled for Eager<'_> {
    #[inline(always)]
    fn margin(&mut self, row: impl Row) -> f64 {
        row.dot(&self.x)
    }

    #[inline(always)]
    fn push(&mut self, row: impl Row, scale: f64) {
        row.add_to(scale, &mut self.gradient);
    }

    #[inline(always)]
    fn step(&mut self) {
        match self.prox {
            Prox::Identity => self.fused_step(|y, z| (y, z)),
            Prox::Thresholds([long, short]) => {
                self.fused_step(|y, z| (soft_threshold(y, long), soft_threshold(z, short)));
            }
            Prox::Opaque(penalty) => self.opaque_step(penalty),
        }
    }

    fn finish(self, columns: &mut [Column]) {
        for (j, column) in columns.iter_mut().enumerate() {
            (column.y, column.z, column.sum) = (self.y[j], self.z[j], self.sum[j]);
        }
    }
}
