//! `index.html`: one file, with no script and no link to another.

use super::{Report, panels, plots, summary, verdicts};
use crate::racing::curve::TARGET;
use crate::racing::html::{self, STYLE, aside, escape, scientific};
use crate::racing::text::step_label;
use crate::racing::tuning::{CLOSE, GRID, HOPELESS, SEEDS};
use crate::replicate::figures::Figure;
use crate::replicate::paper_set::PaperSet;
use crate::replicate::scope::Scope;
use crate::replicate::skip_reason;
use crate::replicate::study::LENGTHENING;

pub(super) fn render(report: &Report) -> String {
    let findings = &report.findings;
    let link = |figure: &&Figure| format!("<a href=\"#figure-{0}\">{0}</a>", figure.number);
    format!(
        include_str!("page.html"),
        style = STYLE,
        summary = summary::sentences(findings).join(" "),
        headline = summary::headline(report.panels).map(plots::standalone).unwrap_or_default(),
        warnings = warnings(report),
        seeds = SEEDS,
        lengthening = LENGTHENING,
        scope = scope(report),
        links = report.figures.iter().map(link).collect::<Vec<_>>().join(" "),
        tuned_tally = verdicts::tally(findings.iter().map(|finding| &finding.tuned)),
        paper_tally = verdicts::tally(findings.iter().flat_map(|finding| &finding.at_paper_steps)),
        claims = verdicts::table(findings),
        data = data_table(report),
        target = scientific(TARGET),
        grid = GRID.map(step_label).join(", "),
        close = ((CLOSE - 1.0) * 100.0).round(),
        hopeless = HOPELESS,
        figures = report.figures.iter().map(|figure| section(report, figure)).collect::<String>(),
    )
}

fn warnings(report: &Report) -> String {
    let texts = report.data.iter().flat_map(|data| data.warnings());
    texts.map(|text| format!("<p class=\"warning\">{}</p>\n", escape(&text))).collect()
}

fn scope(report: &Report) -> String {
    let used =
        report.data.iter().filter(|data| report.panels.iter().any(|panel| panel.set == data.set()));
    let sets: Vec<_> = used.map(|data| data.name()).collect();
    let sets = match sets.as_slice() {
        [] => return "Nothing ran: the chosen figures need a data set that was not found.".into(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    };
    let count = report.panels.len();
    match report.options.scope {
        Scope::Full => {
            format!(
                "This is a full run on {sets}: {count} panels, with every penalty of the paper on the real sets."
            )
        }
        Scope::Quick => format!(
            "This is a quick run on {sets}: {count} panels, at some of the paper's penalties. Its \
             verdicts rest on fewer problems and shorter runs than those of <code>--full</code>, and may differ."
        ),
    }
}

fn data_table(report: &Report) -> String {
    let wanted = |set: &PaperSet| {
        report.figures.iter().any(|figure| figure.sets.contains(set))
            || report.panels.iter().any(|panel| panel.set == *set)
    };
    let row = |set: PaperSet| {
        let data = report.data.iter().find(|data| data.set() == set);
        let [size, origin, budget] = match data {
            Some(data) => [
                format!("{} × {}", data.matrix().n_rows(), data.matrix().n_cols()),
                escape(data.origin()),
                format!("{} passes", set.budget(report.options.scope)),
            ],
            None => [
                "–".into(),
                format!("<b>Skipped</b>: {}", skip_reason(set, report.options)),
                "–".into(),
            ],
        };
        let credit =
            if data.is_some_and(|data| data.is_synthetic()) { "–" } else { set.credit() };
        vec![data.map_or(set.to_string(), |data| data.name()), size, origin, budget, aside(credit)]
    };
    let rows = PaperSet::ALL.into_iter().filter(wanted).map(row);
    html::table("data", &["Set", "Rows × columns", "Source", "Budget", "Credit"], rows)
}

fn section(report: &Report, figure: &Figure) -> String {
    let own: Vec<_> = report.panels.iter().filter(|p| p.figure.number == figure.number).collect();
    let skipped = figure
        .sets
        .iter()
        .filter(|&&set| own.iter().all(|panel| panel.set != set || panel.synthetic));
    let skipped: Vec<_> = skipped.map(PaperSet::to_string).collect();
    let stand_in = own.iter().find(|panel| panel.synthetic || !figure.sets.contains(&panel.set));
    let mut note = match stand_in {
        _ if skipped.is_empty() => String::new(),
        Some(panel) => format!(
            "Skipped for want of the data: {}. In its place: {}.",
            skipped.join(", "),
            panel.data_name
        ),
        None => format!("Skipped for want of the data: {}.", skipped.join(", ")),
    };
    for (_, reason) in report.uncertified.iter().filter(|panel| panel.0 == figure.number) {
        note += &format!(" Left out: {}.", escape(reason));
    }
    format!(
        "<section id=\"figure-{0}\">\n<h2>Figure {0}. {1}</h2>\n<p class=\"aside\">{note}</p>\n{2}</section>\n",
        figure.number,
        figure.title,
        own.into_iter().map(panels::render).collect::<String>(),
    )
}
