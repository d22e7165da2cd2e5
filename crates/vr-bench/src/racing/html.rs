//! Small pieces of HTML.

use super::curve::Curve;
use super::runs::Runs;
use super::text::step_label;
use super::tuning::GRID;

pub(crate) const STYLE: &str = include_str!("page.css");

pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A table whose cells are already HTML.
pub(crate) fn table(
    class: &str,
    headings: &[&str],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> String {
    let head: String = headings.iter().map(|heading| format!("<th>{heading}</th>")).collect();
    let row = |cells: Vec<String>| format!("<tr><td>{}</td></tr>\n", cells.join("</td><td>"));
    let body: String = rows.into_iter().map(row).collect();
    format!(
        "<div class=\"scroll\"><table class=\"{class}\">\n<thead><tr>{head}</tr></thead>\n\
         <tbody>\n{body}</tbody></table></div>\n"
    )
}

pub(crate) fn aside(text: &str) -> String {
    format!("<span class=\"aside\">{text}</span>")
}

/// A power of ten written out, such as 3.1×10⁻⁸.
pub(crate) fn scientific(value: f64) -> String {
    let text = format!("{value:.1e}");
    let Some((digits, exponent)) = text.split_once('e').filter(|_| value != 0.0) else {
        return value.to_string();
    };
    let power = format!("10<sup>{}</sup>", exponent.replace('-', "−"));
    if digits == "1.0" { power } else { format!("{digits}×{power}") }
}

/// A tuned step, with a note if a better one may lie outside the grid.
pub(crate) fn tuned_step(runs: &Runs) -> String {
    let is_at_an_end = [GRID[0], GRID[GRID.len() - 1]].contains(&runs.step);
    step_label(runs.step) + &if is_at_an_end { aside(" end of the grid") } else { String::new() }
}

/// The passes to the target with their range, or what happened instead.
pub(crate) fn passes(runs: &Runs) -> String {
    let needed = runs.interval(|curve| curve.cost_to_target().passes);
    let mut notes = Vec::new();
    if needed.high.is_finite() && needed.low < needed.high {
        notes.push(format!("({:.1} to {:.1})", needed.low, needed.high));
    }
    let seeds = runs.curves.len();
    let diverged = runs.count(Curve::diverged);
    if diverged > 0 {
        notes.push(format!("{diverged} of {seeds} diverged"));
    }
    let cut = runs.count(Curve::is_cut_short);
    if let Some(curve) = runs.curves.iter().find(|curve| curve.is_cut_short()) {
        notes.push(format!("† {cut} of {seeds} cut short at {:.0}", curve.passes()));
        if needed.median.is_infinite() {
            notes.push(format!(
                "with {} left",
                scientific(runs.interval(Curve::least_error).median)
            ));
        }
    }
    let median = needed.median.is_finite().then(|| format!("{:.1} ", needed.median));
    median.unwrap_or_default() + &aside(&notes.join(" "))
}

/// The median seconds to the target.
pub(crate) fn seconds(runs: &Runs) -> String {
    let median = runs.interval(|curve| curve.cost_to_target().seconds).median;
    if median.is_finite() { format!("{median:.3}") } else { "–".to_owned() }
}
