//! One fit at the default tolerance, described for whoever tunes the solver.

use super::ours::{Answer, Step};
use super::search::Goal;

/// `goal` has no optima if they are not known yet.
pub(super) fn describe(answer: &Answer, goal: Goal<'_>, with_trace: bool) -> String {
    let verdict = if answer.converged { "certified" } else { "NOT certified" };
    let mut text = format!("{verdict} in {:.4} s", answer.seconds);
    text.extend(answer.passes.map(|passes| format!(" and {passes:.1} passes")));
    if !goal.optima.is_empty() {
        text += &format!(", error {:.1e}", answer.error(goal.optima));
    }
    if let ([trace], [optimum]) = (&answer.traces[..], goal.optima)
        && let Some(step) = trace.iter().find(|step| step.objective / optimum - 1.0 <= goal.target)
    {
        let Step { seconds, passes, .. } = step;
        text += &format!("; {:e} at {seconds:.4} s and {passes:.1} passes", goal.target);
    }
    text += &format!(" ({})", answer.method);
    for (fit, trace) in answer.traces.iter().enumerate().filter(|_| with_trace) {
        text += &format!("\n  fit {fit}: passes, seconds, F, gap/F, error");
        text.extend(trace.iter().map(|step| line(step, goal.optima.get(fit))));
    }
    text
}

fn line(step: &Step, optimum: Option<&f64>) -> String {
    let Step { passes, seconds, objective, gap } = *step;
    let [gap, error] =
        [gap.map(|gap| gap / objective), optimum.map(|least| objective / least - 1.0)]
            .map(|share| share.map_or("–".to_owned(), |share| format!("{share:.1e}")));
    format!("\n{passes:10.1} {seconds:9.4} {objective:16.12} {gap:>8} {error:>8}")
}
