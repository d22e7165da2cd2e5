//! Watching a fit: its objective, passes and CPU time at each check.

use std::ops::ControlFlow;

use cpu_time::ThreadTime;
use vr_solvers::{Check, Control, Report, SolveError};

use super::curve::Point;

/// A budget that only `stop` ends.
const ENDLESS: f64 = 1e9;

/// Runs `solve` until `stop` accepts the points so far, or the method diverges. It gets a control
/// with no tolerance and one thread, to which it adds a seed.
pub(crate) fn record(
    solve: impl FnOnce(Control<'_>) -> Result<Report, SolveError>,
    mut stop: impl FnMut(&[Point]) -> bool,
) -> Result<Vec<Point>, SolveError> {
    let mut points = Vec::new();
    let mut stopped = false;
    let mut clock = Clock::default();
    let observer = |check: &Check, _: &[f64]| {
        // JSON has no infinity or NaN, and `min` turns both into a number.
        let objective = check.objective.min(f64::MAX);
        points.push(Point { passes: check.passes, seconds: clock.read(check), objective });
        stopped = stop(&points);
        if stopped { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    match solve(Control::new().tolerance(0.0).max_passes(ENDLESS).threads(1).observer(observer)) {
        Err(SolveError::Diverged { .. }) if !stopped => {
            points.extend(points.last().map(|&last| Point { objective: f64::MAX, ..last }));
        }
        Err(SolveError::Diverged { .. }) | Ok(_) => {}
        Err(error) => return Err(error),
    }
    Ok(points)
}

/// The CPU time that a solver has worked for.
#[derive(Default)]
struct Clock {
    total: f64,
    /// The thread's clock and the solver's own at the last check.
    last: Option<(ThreadTime, f64)>,
}

impl Clock {
    /// The thread's clock leaves out other programs, and the solver's leaves out the certificate.
    /// Both bound an epoch's cost from above, so the smaller counts.
    fn read(&mut self, check: &Check) -> f64 {
        if let Some((thread, solver)) = self.last {
            self.total += thread.elapsed().as_secs_f64().min(check.seconds - solver);
        }
        self.last = Some((ThreadTime::now(), check.seconds));
        self.total
    }
}
