//! What opens the report: three sentences and a plot.

use crate::racing::text::number;
use crate::replicate::claims::{Evidence, Finding, Verdict};
use crate::replicate::study::Panel;

/// The figure whose methods and problems are the paper's main comparison.
const MAIN_FIGURE: u8 = 5;

/// The tally, and then the main comparison at tuned steps and at the paper's examples.
pub(super) fn sentences(findings: &[Finding]) -> [String; 3] {
    let tuned = tally(findings.iter().map(|finding| &finding.tuned));
    let first =
        format!("Of the paper's {} claims, with every step tuned, {tuned}.", findings.len());
    let [second, third] = main_comparison(findings).unwrap_or_else(|| {
        let paper = tally(findings.iter().flat_map(|finding| &finding.at_paper_steps));
        [
            format!("At the paper's example steps, {paper}."),
            "The main comparison of the methods is in figures 5 to 7, which did not run.".into(),
        ]
    });
    [first, second, third]
}

fn tally<'a>(evidence: impl Iterator<Item = &'a Evidence> + Clone) -> String {
    let clause = |verdict| {
        let count = evidence.clone().filter(|evidence| evidence.verdict == verdict).count();
        let (one, many) = match verdict {
            Verdict::Holds => ("holds", "hold"),
            Verdict::HoldsInPart => ("holds in part", "hold in part"),
            Verdict::NoDifference => {
                ("shows no measurable difference", "show no measurable difference")
            }
            Verdict::DoesNotHold => ("does not hold", "do not hold"),
            Verdict::NotTested => ("was not tested", "were not tested"),
        };
        (count > 0).then(|| format!("{count} {}", if count == 1 { one } else { many }))
    };
    match &Verdict::ALL.into_iter().filter_map(clause).collect::<Vec<_>>()[..] {
        [] => "none was tested".to_owned(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}

fn main_comparison(findings: &[Finding]) -> Option<[String; 2]> {
    let find = |id| findings.iter().find(|finding| finding.id == id);
    let (svrg, katyusha) = (find("vr-sgd-beats-svrg")?, find("vr-sgd-beats-katyusha")?);
    let median = |evidence: &Evidence| evidence.median.map(number);
    let tuned = format!(
        "At the median of {} logistic problems, the better of SVRG and Prox-SVRG then needs {} \
         times the passes of VR-SGD, and Katyusha {} times.",
        svrg.tuned.cases.len(),
        median(&svrg.tuned)?,
        median(&katyusha.tuned)?,
    );
    let paper = format!(
        "At the steps that the paper gives as examples, they need {} and {} times.",
        median(svrg.at_paper_steps.as_ref()?)?,
        median(katyusha.at_paper_steps.as_ref()?)?,
    );
    Some([tuned, paper])
}

/// The main comparison on the first set at its weakest penalty, or else the first panel.
pub(super) fn headline(panels: &[Panel]) -> Option<&Panel> {
    let is_main = |panel: &&Panel| {
        panel.figure.number == MAIN_FIGURE && panel.grid().last() == Some(&panel.task)
    };
    panels.iter().find(is_main).or(panels.first())
}
