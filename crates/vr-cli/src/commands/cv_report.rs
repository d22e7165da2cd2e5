//! The scores of `vr cv`, as warnings, tables, JSON, CSV and a plot.

use serde_json::{Value, json};
use vr_models::{Candidate, CrossValidation, Model, Strength};
use vr_plot::{Axis, LinePlot, Series};

use crate::fitting::Sweep;
use crate::output;
use crate::text::{self, exact, printable, rounded};

pub(super) struct Report<'a> {
    /// One for each target that has its own penalty, or else just one.
    pub(super) all: &'a [CrossValidation],
    /// The refitted model.
    pub(super) model: &'a Model,
}

impl Report<'_> {
    /// Each result, with its target's name if there are several results.
    fn parts(&self) -> impl Iterator<Item = (Option<&str>, &CrossValidation)> {
        let name = |k: usize| (self.all.len() > 1).then(|| self.model.targets()[k].as_str());
        self.all.iter().enumerate().map(move |(k, scores)| (name(k), scores))
    }

    pub(super) fn n_folds(&self) -> usize {
        self.all[0].fold_of_row().iter().flatten().max().map_or(0, |last| last + 1)
    }

    pub(super) fn warn(&self) {
        let candidates = || self.all.iter().flat_map(CrossValidation::candidates);
        let missed = candidates().filter(|candidate| !candidate.converged).count();
        if missed > 0 {
            output::warn(format_args!(
                "at {missed} of {} points a fold did not converge; raise --max-passes",
                candidates().count()
            ));
        }
        let is_too_strong = |(_, scores): &(_, &CrossValidation)| matches!(scores.candidates(), [_, .., weakest] if weakest == scores.best());
        let too_strong = Vec::from_iter(self.parts().filter(is_too_strong));
        let Some((_, scores)) = too_strong.first() else { return };
        let names = Vec::from_iter(too_strong.iter().filter_map(|(name, _)| name.map(printable)));
        let whose =
            if names.is_empty() { String::new() } else { format!(" for {}", names.join(", ")) };
        output::warn(format_args!(
            "the weakest penalty scored best{whose}; try weaker ones with --min-ratio or --values"
        ));
        // A table's columns come in any units, and the largest then sets the whole grid.
        let is_table = !self.model.schema().columns().is_empty();
        if is_table && self.model.summary().is_some_and(|summary| !summary.standardize) {
            output::tell("hint: if the columns have different units, add --standardize");
        }
        // The grid starts at an `l1` in the labels' units, but a good `l2` does not grow with them.
        let (first, last) = (scores.candidates()[0].strength, scores.best().strength);
        if self.model.classes().is_none() && first.l1 > last.l1 && first.l2 > last.l2 {
            output::tell(
                "hint: with large labels, --l1-ratio makes l2 too strong; try --l2 0.001 in its place",
            );
        }
    }

    /// `json` with the first result's keys and, if there are several, a list of them all.
    pub(super) fn added_to(&self, mut json: Value) -> Value {
        if self.all.len() > 1 {
            let target = |((name, scores), strength): (_, &Strength)| {
                with_scores(json!({ "name": name, "l1": strength.l1, "l2": strength.l2 }), scores)
            };
            json["targets"] = self.parts().zip(self.model.target_strengths()).map(target).collect();
        }
        with_scores(json, &self.all[0])
    }

    /// An empty line follows each.
    pub(super) fn tables(&self) -> String {
        let titled = |(name, scores): (Option<&str>, _)| {
            let title = name.map(|name| format!("target {}\n", printable(name)));
            title.unwrap_or_default() + &table(scores) + "\n"
        };
        self.parts().map(titled).collect()
    }

    pub(super) fn csv(&self) -> String {
        let folds: String =
            (1..=self.all[0].best().scores.len()).map(|k| format!(",fold_{k}")).collect();
        let target_header = if self.all.len() > 1 { ",target" } else { "" };
        let mut csv = format!("l1,l2,mean,standard_error{folds}{target_header}\n");
        for (name, scores) in self.parts() {
            for Candidate { strength, scores, mean, standard_error, .. } in scores.candidates() {
                let numbers = [&[strength.l1, strength.l2, *mean, *standard_error], &scores[..]];
                let name = name.map(|name| vr_data::csv_cell(name).into_owned());
                let cells = numbers.concat().into_iter().map(exact).chain(name);
                csv += &(Vec::from_iter(cells).join(",") + "\n");
            }
        }
        csv
    }

    pub(super) fn plot(&self, sweep: &Sweep) -> String {
        // Errors are in their targets' units, so several fit on one axis only as shares.
        let metric = self.all[0].metric();
        let is_relative = self.all.len() > 1 && !metric.is_maximized();
        let label = format!("{metric}{}", if is_relative { ", over its largest" } else { "" });
        let mut plot = LinePlot::new(sweep.axis(), Axis::linear(label))
            .title(format!("Mean and standard error over {} folds", self.n_folds()));
        let x = |candidate: &Candidate| sweep.varied(candidate.strength);
        for (name, scores) in self.parts() {
            let all = scores.candidates().iter();
            let largest = all.clone().fold(f64::MIN_POSITIVE, |top, next| top.max(next.mean));
            let unit = if is_relative { largest } else { 1.0 };
            let means = all.clone().map(|candidate| (x(candidate), candidate.mean / unit));
            let errors = all.map(|candidate| candidate.standard_error / unit);
            plot = plot
                .series(Series::new(name.unwrap_or_default(), means).markers().error_bars(errors))
                .rule(x(scores.best()), "best")
                .rule(x(scores.one_standard_error()), "1se");
        }
        plot.to_svg()
    }
}

fn with_scores(mut json: Value, scores: &CrossValidation) -> Value {
    json["best"] = candidate_json(scores.best());
    json["one_standard_error"] = candidate_json(scores.one_standard_error());
    json["points"] = scores.candidates().iter().map(candidate_json).collect();
    json
}

fn candidate_json(candidate: &Candidate) -> Value {
    let Candidate { strength, scores, mean, standard_error, converged, .. } = candidate;
    json!({
        "l1": strength.l1,
        "l2": strength.l2,
        "mean": mean,
        "standard_error": standard_error,
        "scores": scores,
        "converged": converged,
    })
}

fn table(scores: &CrossValidation) -> String {
    let header =
        ["l1", "l2", &scores.metric().to_string(), "std. error"].map(String::from).to_vec();
    let row = |candidate: &Candidate| {
        let marks = [("best", scores.best()), ("1se", scores.one_standard_error())];
        let marks = marks.iter().filter(|(_, marked)| *marked == candidate).map(|(mark, _)| *mark);
        vec![
            rounded(candidate.strength.l1, 4),
            rounded(candidate.strength.l2, 4),
            rounded(candidate.mean, 6),
            rounded(candidate.standard_error, 2),
            marks.collect::<Vec<_>>().join(", "),
        ]
    };
    text::table(
        &[header].into_iter().chain(scores.candidates().iter().map(row)).collect::<Vec<_>>(),
    )
}
