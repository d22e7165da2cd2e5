//! Steps, figures and traces as text.

use super::interval::Interval;
use super::runs::Runs;

pub(crate) const CSV_HEADER: &str = "method,role,step,seed,passes,seconds,objective,error\n";

/// A line for each check of each seed.
pub(crate) fn csv_lines(method: &str, role: &str, runs: &Runs) -> String {
    let mut text = String::new();
    let step = if runs.step.is_nan() { String::new() } else { runs.step.to_string() };
    for curve in &runs.curves {
        for point in &curve.points {
            let error = point.objective - curve.optimum;
            text += &format!(
                "{method},{role},{step},{},{},{},{:?},{error:e}\n",
                curve.seed, point.passes, point.seconds, point.objective
            );
        }
    }
    text
}

/// A step in units of 1/L, as the paper would write it.
pub(crate) fn step_label(step: f64) -> String {
    let fractions = [(3.0 / 7.0, "3/(7L)"), (1.0 / 3.0, "1/(3L)")];
    let fraction = fractions.into_iter().find(|&(value, _)| value == step);
    fraction.map_or_else(|| format!("{step}/L"), |(_, label)| label.to_owned())
}

pub(crate) fn number(value: f64) -> String {
    match value {
        f64::INFINITY => "∞".to_owned(),
        0.0 | 0.01.. => format!("{value:.2}"),
        _ => format!("{value:.0e}"),
    }
}

/// A median, and its range where that shows in the digits.
pub(crate) fn with_range(interval: Interval) -> String {
    let [median, low, high] = [interval.median, interval.low, interval.high].map(number);
    if low == high { median } else { format!("{median} ({low} to {high})") }
}
