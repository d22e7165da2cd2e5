//! Which method runs: dual ascent for as long as it suits and is quick, and then Newton's method.

use vr_core::Loss;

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

/// Data is sparse if a row stores less than this share of the columns.
const SPARSE: f64 = 0.05;
/// The largest [`DualAscent::condition`] that is worth a try: on tall data that is not sparse, where
/// Newton's method is quick, and on wide data with kinks in its penalty, where working sets are.
const TALL_CONDITION: f64 = 0.5;
const WIDE_CONDITION: f64 = 30.0;
/// Data has rare columns if this share of them is missing from one row in so many.
const RARE_COLUMNS: (f64, usize) = (0.25, 16);
/// Scales are mixed if, among so many entries, the mean square is this many times the lower quartile.
const PROBED_ENTRIES: f64 = 2000.0;
const MIXED_SCALES: f64 = 1000.0;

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
    // Newton's method is quick on tall data, unless it has rare columns or the loss has a kink.
    let is_tall_and_hard = !is_wide
        && task.row_length() < SPARSE * task.d() as f64
        && (!task.datafit.is_smooth() || has_rare_columns(task));
    let has_ridge = task.columns.all(|column| column.l2() > 0.0);
    let can_run = match task.datafit.smooth_loss() {
        Some(loss) => loss.smoothness().is_finite() && (has_ridge || is_tall_and_hard),
        None => has_ridge,
    };
    let limit = match (is_wide, is_smooth) {
        (true, false) => WIDE_CONDITION,
        (false, _) if !is_tall_and_hard => TALL_CONDITION,
        _ => f64::INFINITY,
    };
    if !can_run || has_mixed_scales(task) {
        return None;
    }
    DualAscent::new(task, control, true).filter(|dual| dual.condition() <= limit)
}

fn has_rare_columns(task: &Task<'_>) -> bool {
    let mut is_missed = vec![true; task.d()];
    task.probe(task.n().div_ceil(RARE_COLUMNS.1)).each_entry(|_, j, _| is_missed[j] = false);
    is_missed.iter().filter(|&&missed| missed).count() as f64 > RARE_COLUMNS.0 * task.d() as f64
}

/// Whether a few entries make up nearly all of the rows' lengths, as raw amounts
/// do beside one-hot columns. Dual steps would then move only their weights.
fn has_mixed_scales(task: &Task<'_>) -> bool {
    // A penalty that differs by column is taken to follow their scales.
    if !matches!(task.columns, Columns::Uniform(_)) {
        return false;
    }
    let mut squares = Vec::new();
    let probe = task.probe((PROBED_ENTRIES / task.row_length()) as usize + 1);
    probe.each_entry(|_, _, value| squares.extend((value != 0.0).then_some(value * value)));
    let (mean, quarter) = (vector::sum(&squares) / squares.len() as f64, squares.len() / 4);
    !squares.is_empty()
        && mean > MIXED_SCALES * *squares.select_nth_unstable_by(quarter, f64::total_cmp).1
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
