//! `index.html`: one file, with no script and no link to another.

use vr_plot::{Axis, LinePlot, Series};

use super::results::{Entry, Results};
use crate::racing::curve::Curve;
use crate::racing::html::{self, STYLE, escape, scientific};
use crate::racing::plots::{Effort, PASSES, SECONDS, frame, series};
use crate::racing::runs::Runs;
use crate::racing::text::{step_label, with_range};
use crate::racing::tuning::GRID;

pub(super) fn render(results: &Results) -> String {
    let first = &results.entries[0];
    let plots =
        [errors(results, PASSES).title("By passes"), errors(results, SECONDS).title("By time")];
    let speedup = format!("Speed-up over {}", escape(&first.name));
    let headings = ["Method", "Tuned step", "Passes (range)", "Seconds", &speedup];
    let accuracy = match results.optimum.gap {
        Some(gap) => {
            format!("certified to {}", scientific(gap.max(f64::EPSILON * results.optimum.value)))
        }
        None => "with no penalty and so no certificate".to_owned(),
    };
    format!(
        include_str!("page.html"),
        style = STYLE,
        problem = escape(&results.problem),
        plots = plots.map(|plot| plot.size(570, 380).to_svg()).concat(),
        table = html::table("standings", &headings, results.entries.iter().map(|e| row(e, first))),
        tuning = passes_by_step(results).size(720, 340).to_svg(),
        seeds = first.scored.curves.len(),
        target = scientific(results.optimum.target),
        budget = results.max_passes,
        optimum = results.optimum.value,
        accuracy = accuracy,
        grid = GRID.map(step_label).join(", "),
    )
}

pub(super) fn errors(results: &Results, effort: Effort) -> LinePlot {
    let lines = results.entries.iter().map(|entry| series(&entry.name, &entry.scored, effort));
    lines.fold(frame(effort, results.optimum.target), LinePlot::series)
}

fn passes_by_step(results: &Results) -> LinePlot {
    let line = |(color, entry): (usize, &Entry)| {
        let best = entry.trials.iter().find(|runs| runs.step == entry.scored.step)?;
        // The early rate of a trial that was dropped would flatter it.
        let ran_as_long = |runs: &&Runs| {
            runs.curves[0].arrived()
                || runs.curves[0].passes() >= best.curves[0].passes().min(results.max_passes)
        };
        let points = entry
            .trials
            .iter()
            .filter(ran_as_long)
            .map(|runs| (runs.step, runs.curves[0].projected_passes()));
        Some(Series::new(&entry.name, points).color(color).markers())
    };
    let plot = LinePlot::new(Axis::log("step × L"), Axis::log("passes to the target"));
    results.entries.iter().enumerate().filter_map(line).fold(plot, LinePlot::series)
}

fn row(entry: &Entry, first: &Entry) -> Vec<String> {
    let speedup = entry.scored.paired(&first.scored, Curve::speedup_over);
    let is_cut_short = entry.scored.is_cut_short() || first.scored.is_cut_short();
    vec![
        escape(&entry.name),
        entry.step().map_or("–".to_owned(), |_| html::tuned_step(&entry.scored)),
        html::passes(&entry.scored),
        html::seconds(&entry.scored),
        with_range(speedup) + if is_cut_short { " †" } else { "" },
    ]
}
