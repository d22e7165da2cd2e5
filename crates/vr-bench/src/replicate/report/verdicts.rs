//! The verdicts, for programs, the docs, the terminal and the page.

use crate::racing::html::{self, aside};
use crate::racing::text::{number, with_range};
use crate::replicate::claims::{Case, Evidence, Finding, Outcome, Verdict};

pub(super) fn json(findings: &[Finding]) -> String {
    format!("{:#}\n", serde_json::json!(findings))
}

pub(super) fn markdown(findings: &[Finding]) -> String {
    let cell = |e: &Evidence| {
        [e.verdict.to_string(), numbers(e)].join(": ").trim_end_matches(": ").to_owned()
    };
    let mut text = String::from(
        "| § | claim | every step tuned | at the paper's example steps |\n|---|---|---|---|\n",
    );
    for finding in findings {
        let paper = finding.at_paper_steps.as_ref().map_or("–".to_owned(), cell);
        text += &format!(
            "| {} | {} | {} | {paper} |\n",
            finding.section,
            finding.claim,
            cell(&finding.tuned)
        );
    }
    text
}

pub(super) fn text(findings: &[Finding]) -> String {
    let mut text = format!("{:<26}{:<26}claim\n", "tuned steps", "example steps");
    for finding in findings {
        let paper =
            finding.at_paper_steps.as_ref().map_or("-".to_owned(), |e| e.verdict.to_string());
        text += &format!("{:<26}{paper:<26}{}\n", finding.tuned.verdict, finding.claim);
    }
    text
}

/// How many claims get each verdict.
pub(super) fn tally<'a>(evidence: impl Iterator<Item = &'a Evidence> + Clone) -> String {
    Verdict::ALL
        .map(|verdict| {
            let count = evidence.clone().filter(|e| e.verdict == verdict).count();
            format!("<div class=\"count {}\"><b>{count}</b>{verdict}</div>", class(verdict))
        })
        .concat()
}

pub(super) fn table(findings: &[Finding]) -> String {
    let cell = |e: &Evidence| {
        let numbers = aside(&numbers(e));
        format!("<span class=\"verdict {}\">{}</span> {numbers}", class(e.verdict), e.verdict)
    };
    let row = |finding: &Finding| {
        let Finding { claim, measure, rule, .. } = finding;
        let body = match finding.tuned.verdict {
            Verdict::NotTested => format!("<p>{measure} No problem of this run bears on it.</p>"),
            _ => format!("<p>{measure} {rule}</p>{}", cases(finding)),
        };
        let details = format!("<details><summary>{claim}</summary>{body}</details>");
        let paper = finding.at_paper_steps.as_ref().map_or(aside("–"), cell);
        vec![finding.section.to_owned(), details, cell(&finding.tuned), paper]
    };
    let headings = ["§", "The paper's claim", "Every step tuned", "At the paper's example steps"];
    html::table("claims", &headings, findings.iter().map(row))
}

fn cases(finding: &Finding) -> String {
    let cell = |case: &Case| {
        let (class, word) = match case.outcome {
            Outcome::Supports => ("good", "supports"),
            Outcome::Leans => ("mixed", "leans its way"),
            Outcome::Ties => ("neutral", "ties"),
            Outcome::Contradicts => ("bad", "does not support"),
        };
        let mark = if case.cut_short { "†" } else { "" };
        format!("{}{mark} <span class=\"{class}\">{word}</span>", with_range(case.interval))
    };
    let row = |case: &Case| {
        let mut paper = finding.at_paper_steps.iter().flat_map(|evidence| &evidence.cases);
        let twin = paper.find(|other| other.figure == case.figure && other.problem == case.problem);
        let figure = format!("<a href=\"#figure-{0}\">{0}</a>", case.figure);
        vec![figure, case.problem.clone(), cell(case), twin.map(cell).unwrap_or_default()]
    };
    html::table(
        "cases",
        &["Figure", "Problem", "Tuned", "Example steps"],
        finding.tuned.cases.iter().map(row),
    )
}

fn class(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Holds => "good",
        Verdict::HoldsInPart => "mixed",
        Verdict::DoesNotHold => "bad",
        Verdict::NoDifference | Verdict::NotTested => "neutral",
    }
}

/// The problems that meet the claim and the median of its measure, or nothing if it was not tested.
fn numbers(evidence: &Evidence) -> String {
    let Some(median) = evidence.median else { return String::new() };
    let mark = if evidence.depends_on_budget { " ‡" } else { "" };
    format!("{} of {}, median {}{mark}", evidence.supporting, evidence.cases.len(), number(median))
}
