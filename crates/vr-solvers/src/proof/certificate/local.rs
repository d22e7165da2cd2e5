//! The projected gap of a task whose rows are at hand.

use super::{Oracle, Projection};
use crate::algebra::costs::Costs;
use crate::algebra::gram::Gram;
use crate::algebra::sketch::{Sketch, Sketcher};
use crate::algebra::vector;
use crate::problem::task::{Copies, Sweep, Task};
use crate::proof::certificate::slack::Slack;
use crate::proof::driver::{Proof, Request};

/// The rows a column of the sample that is tried first. Any sample that spans the columns gives a
/// true gap, looser by the share that it leaves out.
const ROWS_PER_COLUMN: f64 = 20.0;
/// Below this derivative, a separated sample is lost in the factorisation's rounding.
const SATURATED: f64 = 1e-10;

pub(super) fn prove(task: &Task<'_>, point: &[f64], at: &Sweep, request: Request<'_>) -> Proof {
    let costs = Costs::of(task);
    let affords = |count: usize| costs.whitening(count) <= request.allowance.max(costs.trifle());
    let Some(places) = task.projected_places(point, task.n(), affords) else {
        return Proof::Unavailable;
    };
    if task.datafit.may_recede() && task.regulariser().has_unpenalised() {
        let is_saturated =
            task.lines.each(&at.derivatives).flatten().any(|theta| theta.abs() < SATURATED);
        let is_separated = at.objective <= request.tolerance * task.loss_at_zero()
            && task.separates_without_penalised_weights(point);
        if is_separated || ((is_saturated || request.is_last) && task.separating_column().is_some())
        {
            return Proof::Separation;
        }
    }
    let Some(centred) = task.recentred() else {
        return prove_on(task, point, at, &places, request);
    };
    // The named solvers run on the columns as they are, and so their sweeps have lost digits.
    let (mut point, mut at) = (point.to_vec(), Sweep::default());
    centred.shift_intercepts(1.0, &mut point);
    centred.sweep(&point, &mut at);
    let mut proof = prove_on(&centred, &point, &at, &places, request);
    if let Proof::Gap { tidied: Some(point), .. } = &mut proof {
        centred.shift_intercepts(-1.0, point);
    }
    proof
}

fn prove_on(
    task: &Task<'_>,
    point: &[f64],
    at: &Sweep,
    places: &[usize],
    request: Request<'_>,
) -> Proof {
    let proposal = request.proposal.filter(|_| !task.datafit.is_smooth());
    let image = proposal.map(|duals| task.image(duals).0);
    let projection =
        Projection { task, point, at, image: image.as_deref().unwrap_or(&at.gradient) };
    let duals = proposal.unwrap_or(&at.derivatives);
    let curvatures = task.datafit.dual_metric(task, &at.margins, duals);
    let attempt = |sketch| projection.prove(&LocalOracle { task, at, duals, sketch }, places);
    let rows = ROWS_PER_COLUMN * places.len() as f64;
    let costs = Costs::of(task);
    if !Sketcher::takes_all(task, rows)
        && costs.whitening(places.len()) > costs.trifle()
        && proposal.is_none()
    {
        let proof = attempt(Sketcher::new(0).draw(task, &curvatures, rows).0);
        if !matches!(proof, Proof::Gap { gap, .. } if gap > request.tolerance * at.objective) {
            return proof;
        }
    }
    attempt(Sketch::of_all(task, curvatures))
}

/// The Hessian of a sketch, and the dual point that it moves.
pub(crate) struct LocalOracle<'a> {
    pub(crate) task: &'a Task<'a>,
    pub(crate) at: &'a Sweep,
    pub(crate) duals: &'a [f64],
    pub(crate) sketch: Sketch<'a>,
}

impl LocalOracle<'_> {
    /// The margins of `step`, as far as the loss sees them.
    fn shifts(&self, step: &[f64]) -> Vec<f64> {
        let Sketch { task, curvatures, .. } = &self.sketch;
        let mut shifts = task.times(step);
        task.datafit.remove_large_common_shift(task.lines, curvatures, &mut shifts);
        shifts
    }
}

impl Oracle for LocalOracle<'_> {
    fn gram(&self, places: &[usize]) -> Option<Vec<f64>> {
        let Sketch { task, curvatures, .. } = &self.sketch;
        if 2 * places.len() >= task.d() * task.lines.scores {
            return Some(Gram::of(task, curvatures).select(task.lines, places).entries);
        }
        let mut copies = Copies::default();
        let columns = places.iter().map(|&place| task.lines.locate(place).0);
        copies.fetch(task, columns.filter(|&j| j < task.d()));
        Some(Gram::of_columns(task, &copies, places, curvatures).entries)
    }

    fn products(&self, tables: &[f64]) -> Option<(Vec<f64>, Vec<f64>)> {
        Some(self.sketch.products(tables))
    }

    fn loss_slack(&self, step: &[f64], factor: f64) -> Option<Slack> {
        let (task, sketch, stride) = (self.task, &self.sketch, self.task.lines.stride);
        let mut changes = self.shifts(step);
        task.datafit.multiply(task.lines, &sketch.curvatures, &mut changes);
        let mut duals = self.duals.to_vec();
        for (k, change) in changes.chunks_exact(stride).enumerate() {
            let position = sketch.position(k);
            let scale = self.thinning() / task.samples.weight(position);
            vector::add_scaled(&mut duals[position * stride..], scale, change);
        }
        Some(task.loss_slack(self.at, &duals, [factor; 2]))
    }

    fn quartic(&self, step: &[f64]) -> Option<f64> {
        Some(vector::sum_of(&self.shifts(step), |shift| shift.powi(4)))
    }

    fn objective(&self, point: &[f64]) -> Option<f64> {
        let mut sweep = Sweep::default();
        self.task.sweep(point, &mut sweep);
        Some(sweep.objective)
    }

    fn thinning(&self) -> f64 {
        self.task.n() as f64 / self.sketch.task.n() as f64
    }
}
