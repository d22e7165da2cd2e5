//! Which method runs: dual ascent for as long as it suits and is quick, and then Newton's method.

use vr_core::{ColumnPenalty, Loss};

use super::dual::DualAscent;
use super::hessian::ByRows;
use super::newton::{LocalModel, Memory, Newton};
use crate::algebra::costs::Costs;
use crate::algebra::vector;
use crate::methods::smoothing::Stages;
use crate::problem::datafit::RowLoss;
use crate::problem::task::{Columns, Sweep, Task};
use crate::proof::driver::{Advance, Method, Safeguard};
use crate::{Check, Control, Report, SolveError};

tuning! {
    /// Data is sparse if a row stores less than this share of the columns.
    sparse: f64 = 0.05,
    /// The largest [`DualAscent::condition`] that is worth a try on wide data with kinks in its
    /// penalty, where working sets are quick.
    wide_condition: f64 = 30.0,
    /// One row in so many shows how the rows' lengths are spread over the columns.
    probed: usize = 16,
    /// Dual steps move only the weights that make up the rows' lengths, so those must be at least
    /// this many. Raw amounts beside one-hot columns are fewer.
    fewest_columns: f64 = 4.0,
    /// Newton's method is slow on tall data only if the probe misses this share of the columns.
    rare_share: f64 = 0.25,
}

pub(super) struct Planner<'a> {
    dual: Option<DualAscent<'a>>,
    /// What the dual ascent was, once it has been given up.
    abandoned: Option<String>,
    primal: Primal<'a>,
}

enum Primal<'a> {
    Newton(Box<Newton<'a, LocalModel<'a>>>),
    /// Newton's method on a smoothed kink.
    Stages(Box<Stages<'a>>),
}

impl Planner<'_> {
    pub(super) fn solve(
        task: &Task<'_>,
        memory: &mut Memory,
        control: Control<'_>,
    ) -> Result<(Vec<f64>, Report), SolveError> {
        let dual = (!memory.is_dual_slow).then(|| dual_ascent_if_suited(task, &control)).flatten();
        let primal = match task.datafit.by_row() {
            Some(RowLoss::Kink(kink)) => {
                // A smoothed kink makes steps stagnate now and then, so only a stage that fails casts
                // doubt on the Gram matrix.
                let (memory, mut has_failed) = (&mut *memory, false);
                let solve = move |loss: &dyn Loss, offsets: &[f64], control: Control<'_>| {
                    let mut stage = Task { datafit: &loss, is_recentred: false, ..task.borrowed() };
                    stage.samples.offsets = Some(offsets.into());
                    memory.forget_curvature();
                    let mut newton = Newton::on(&stage, memory, &control);
                    newton.may_refine = has_failed;
                    let (point, report) = stage.drive(&stage, &mut newton, control)?;
                    has_failed |= !report.converged();
                    Ok((point, report))
                };
                Primal::Stages(Box::new(Stages::new(task, kink, Box::new(solve), &control)))
            }
            _ => Primal::Newton(Box::new(Newton::on(task, memory, &control))),
        };
        let mut planner = Planner { dual, abandoned: None, primal };
        let found = task.drive(task, &mut planner, control);
        let is_dual_slow = planner.abandoned.is_some();
        drop(planner);
        memory.is_dual_slow |= is_dual_slow;
        found
    }

    fn method(&self) -> &dyn Method<Sweep> {
        match (&self.dual, &self.primal) {
            (Some(dual), _) => dual,
            (None, Primal::Newton(newton)) => &**newton,
            (None, Primal::Stages(stages)) => &**stages,
        }
    }

    fn method_mut(&mut self) -> &mut dyn Method<Sweep> {
        match (&mut self.dual, &mut self.primal) {
            (Some(dual), _) => dual,
            (None, Primal::Newton(newton)) => &mut **newton,
            (None, Primal::Stages(stages)) => &mut **stages,
        }
    }
}

fn dual_ascent_if_suited<'a>(task: &'a Task<'a>, control: &Control<'_>) -> Option<DualAscent<'a>> {
    let is_smooth = task.columns.are_smooth();
    if Costs::of(task).is_narrow()
        || ByRows::is_short(task)
        || (task.design.is_by_columns() && !is_smooth)
    {
        return None;
    }
    let is_wide = 2 * task.d() >= task.n();
    let has_ridge = task.columns.all(|column| column.l2() > 0.0);
    let can_run = match task.datafit.smooth_loss() {
        Some(loss) => loss.smoothness().is_finite() && (has_ridge || !is_wide),
        None => has_ridge,
    };
    if !can_run || !(is_wide || task.row_length() < TUNING.sparse * task.d() as f64) {
        return None;
    }
    let spread = Spread::of(task);
    // Newton's method is quick on tall data, unless it has rare columns or the loss has a kink.
    let is_needed = is_wide || !task.datafit.is_smooth() || spread.missed > TUNING.rare_share;
    let limit = if is_wide && !is_smooth { TUNING.wide_condition } else { f64::INFINITY };
    (is_needed && spread.effective_columns >= TUNING.fewest_columns).then_some(())?;
    DualAscent::new(task, control, true).filter(|dual| dual.condition() <= limit)
}

/// How the rows' squared lengths are spread over the columns, in the penalty's units.
struct Spread {
    /// The number of equal columns that would be as concentrated.
    effective_columns: f64,
    /// The share of the columns that have none.
    missed: f64,
}

impl Spread {
    fn of(task: &Task<'_>) -> Self {
        let mut squares =
            task.probe(task.n().div_ceil(TUNING.probed)).column_squares()[..task.d()].to_vec();
        if let Columns::Each(all) = &task.columns {
            let unit =
                |one: &ColumnPenalty| if one.l2() > 0.0 { one.l2() } else { one.l1().powi(2) };
            squares.iter_mut().zip(all.iter()).for_each(|(square, one)| *square /= unit(one));
        }
        Self {
            effective_columns: vector::sum(&squares).powi(2) / vector::dot(&squares, &squares),
            missed: vector::sum_of(&squares, |square| f64::from(square == 0.0)) / task.d() as f64,
        }
    }
}

impl Method<Sweep> for Planner<'_> {
    fn prepare(&mut self, point: &mut [f64], budget: f64) -> f64 {
        self.method_mut().prepare(point, budget)
    }

    fn observe(&mut self, check: &Check) {
        self.method_mut().observe(check);
        let Some(dual) = self.dual.take_if(|dual| dual.is_slow()) else { return };
        if let (Primal::Stages(stages), Some(duals)) = (&mut self.primal, dual.dual()) {
            stages.centre_on(duals);
        }
        self.abandoned = Some(dual.describe());
        self.method_mut().observe(check);
    }

    fn advance(&mut self, at: &Sweep, point: &mut [f64], budget: f64) -> Advance {
        self.method_mut().advance(at, point, budget)
    }

    fn dual(&self) -> Option<&[f64]> {
        self.method().dual()
    }

    fn failure(&self) -> Option<SolveError> {
        self.method().failure()
    }

    fn safeguard(&self) -> Safeguard {
        self.method().safeguard()
    }

    fn describe(&self) -> String {
        let last = self.method().describe();
        self.abandoned.as_ref().map_or(last.clone(), |first| format!("{first}, then {last}"))
    }
}
