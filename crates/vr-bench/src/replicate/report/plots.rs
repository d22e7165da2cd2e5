//! The plots of a panel.

use vr_plot::{Axis, LinePlot, Series};

use crate::racing::curve::{Curve, TARGET};
use crate::racing::plots::{Effort, PASSES, SECONDS, frame, series};
use crate::racing::runs::Runs;
use crate::racing::text::step_label;
use crate::replicate::methods::Method;
use crate::replicate::study::{Entry, Panel, Steps};

/// The plots that stand side by side on the page.
pub(super) fn row(panel: &Panel) -> Vec<String> {
    let mut plots = Vec::new();
    if panel.figure.sweep.is_empty() {
        plots.push(comparison(panel, Steps::Tuned, PASSES).title("Tuned steps"));
        plots.push(comparison(panel, Steps::Tuned, SECONDS).title("Tuned steps, by time"));
        if panel.entries.iter().all(|entry| entry.paper.is_some()) {
            plots.push(comparison(panel, Steps::Paper, PASSES).title("The paper's example steps"));
        }
    } else {
        plots.extend(panel.entries.iter().map(sweep));
        plots.push(passes_by_step(panel));
    }
    plots.into_iter().map(|plot| plot.size(380, 280).to_svg()).collect()
}

/// One plot that explains itself away from the page: tuned steps, and the paper's examples in dots.
pub(super) fn standalone(panel: &Panel) -> String {
    let mut plot = frame(PASSES, TARGET).title(panel.problem()).size(720, 400);
    for entry in &panel.entries {
        let line = |runs: &Runs, note: &str| {
            let name = format!("{}, {note} {}", entry.method, step_label(runs.step));
            series(name, runs, PASSES).color(color(entry.method))
        };
        plot = plot.series(line(&entry.tuned, "tuned:"));
        if let Some(paper) = entry.paper.as_ref().filter(|paper| paper.step != entry.tuned.step) {
            plot = plot.series(line(paper, "example:").dotted());
        }
    }
    plot.to_svg()
}

fn comparison(panel: &Panel, steps: Steps, effort: Effort) -> LinePlot {
    let runs = panel.entries.iter().filter_map(|entry| Some((entry.method, entry.runs(steps)?)));
    runs.fold(frame(effort, TARGET), |plot, (method, runs)| {
        let line = series(method.to_string(), runs, effort).color(color(method));
        // A variant often lies on top of its original, which shows through the dashes.
        plot.series(if is_variant(method) { line.dashed() } else { line })
    })
}

fn sweep(entry: &Entry) -> LinePlot {
    let plot = frame(PASSES, TARGET).title(entry.method.to_string());
    entry
        .sweep
        .iter()
        .fold(plot, |plot, runs| plot.series(series(step_label(runs.step), runs, PASSES)))
}

fn passes_by_step(panel: &Panel) -> LinePlot {
    let plot = LinePlot::new(Axis::log("step × L"), Axis::log("passes to 10⁻¹⁰"));
    panel.entries.iter().fold(
        plot.title("Cost by step, projected past the budget"),
        |plot, entry| {
            let points = entry
                .sweep
                .iter()
                .map(|runs| (runs.step, runs.interval(Curve::projected_passes).median));
            plot.series(
                Series::new(entry.method.to_string(), points).color(color(entry.method)).markers(),
            )
        },
    )
}

fn is_variant(method: Method) -> bool {
    use Method::*;
    matches!(method, SvrgProx | VrSgdProx | VrSgdWholeEpoch | VrSgdGrowing | KatyushaGradient)
}

/// A method keeps its colour in every figure.
fn color(method: Method) -> usize {
    use Method::*;
    match method {
        Svrg => 0,
        VrSgd => 1,
        Katyusha => 2,
        ProxSvrg | AveragedSvrg => 3,
        SvrgProx => 5,
        KatyushaGradient => 6,
        VrSgdProx | VrSgdWholeEpoch | VrSgdGrowing => 7,
        Sgd | Gd | Fista | Saga | Sarah => 9,
    }
}
