//! From measurements to verdicts.

mod catalogue;
mod measures;
mod rules;

use serde::Serialize;

use self::measures::{Measured, View};
use self::rules::{Bar, Frequency};
pub(super) use self::rules::{Outcome, Verdict};
use super::methods::Method;
use super::study::{Panel, Steps};
use crate::median;
use crate::racing::interval::Interval;

/// One empirical claim of the paper, and how to test it.
struct Claim {
    id: &'static str,
    section: &'static str,
    figures: &'static [u8],
    statement: &'static str,
    frequency: Frequency,
    /// What is measured or, for a claim that cannot be tested, why not.
    measure: &'static str,
    /// The measure on one panel, or `None` if the claim says nothing about it.
    value: fn(View<'_>) -> Option<Measured>,
    bar: Bar,
}

/// An entry of `claims.json`.
#[derive(Debug, Serialize)]
pub(super) struct Finding {
    pub(super) id: &'static str,
    pub(super) claim: &'static str,
    pub(super) section: &'static str,
    pub(super) figures: &'static [u8],
    pub(super) measure: &'static str,
    pub(super) rule: String,
    /// With every method at its best step.
    #[serde(flatten)]
    pub(super) tuned: Evidence,
    pub(super) at_paper_steps: Option<Evidence>,
}

#[derive(Debug, Serialize)]
pub(super) struct Evidence {
    pub(super) verdict: Verdict,
    pub(super) supporting: usize,
    pub(super) leaning: usize,
    pub(super) tied: usize,
    pub(super) median: Option<f64>,
    /// Whether the verdict would change if the runs that were cut short kept their late rate.
    pub(super) depends_on_budget: bool,
    pub(super) cases: Vec<Case>,
}

#[derive(Debug, Serialize)]
pub(super) struct Case {
    pub(super) figure: u8,
    pub(super) problem: String,
    #[serde(flatten)]
    pub(super) interval: Interval,
    pub(super) outcome: Outcome,
    /// Whether the budget ended a run behind the figure.
    pub(super) cut_short: bool,
}

/// Judges every claim by the panels on real data.
pub(super) fn judge(panels: &[Panel]) -> Vec<Finding> {
    let finding = |claim: &Claim| {
        let tuned = claim.evidence(panels, Steps::Tuned);
        let paper = claim.evidence(panels, Steps::Paper);
        Finding {
            id: claim.id,
            claim: claim.statement,
            section: claim.section,
            figures: claim.figures,
            measure: claim.measure,
            rule: claim.frequency.rule(claim.bar),
            tuned,
            at_paper_steps: (!paper.cases.is_empty()).then_some(paper),
        }
    };
    catalogue::CLAIMS.iter().map(finding).collect()
}

/// The panel, method and steps of runs whose budget may decide a verdict, and is not yet the longer.
pub(super) fn deciding_run(panels: &[Panel]) -> Option<(usize, Method, Steps)> {
    let of_claim = |claim: &Claim, steps| {
        let readings = claim.readings(panels, steps);
        if !claim.depends_on_budget(&readings) {
            return None;
        }
        readings.iter().filter(|reading| reading.outcome != reading.forecast).find_map(|reading| {
            let entries = panels[reading.panel].entries.iter();
            let mut untried = entries.filter(|entry| !entry.lengthened.contains(&steps));
            let entry = untried.find(|entry| reading.suspects.contains(&entry.method))?;
            Some((reading.panel, entry.method, steps))
        })
    };
    let of_any = |steps| catalogue::CLAIMS.iter().find_map(|claim| of_claim(claim, steps));
    of_any(Steps::Tuned).or_else(|| of_any(Steps::Paper))
}

/// A claim's measure on one panel.
struct Reading {
    panel: usize,
    measured: Measured,
    outcome: Outcome,
    /// The outcome if the runs that were cut short kept their late rate.
    forecast: Outcome,
    /// The methods that were cut short, behind either outcome.
    suspects: Vec<Method>,
}

impl Claim {
    fn readings(&self, panels: &[Panel], steps: Steps) -> Vec<Reading> {
        let reading = |(index, panel): (usize, &Panel)| {
            if panel.synthetic || !self.figures.contains(&panel.figure.number) {
                return None;
            }
            let measured = (self.value)(View { panel, steps, forecast: false })?;
            let forecast = (self.value)(View { panel, steps, forecast: true })?;
            Some(Reading {
                panel: index,
                outcome: self.bar.outcome(measured.interval),
                forecast: self.bar.outcome(forecast.interval),
                suspects: [&measured.cut_short[..], &forecast.cut_short].concat(),
                measured,
            })
        };
        panels.iter().enumerate().filter_map(reading).collect()
    }

    fn verdict(&self, readings: &[Reading], outcome: fn(&Reading) -> Outcome) -> Verdict {
        self.frequency.verdict(&readings.iter().map(outcome).collect::<Vec<_>>())
    }

    fn depends_on_budget(&self, readings: &[Reading]) -> bool {
        self.verdict(readings, |r| r.outcome) != self.verdict(readings, |r| r.forecast)
    }

    fn evidence(&self, panels: &[Panel], steps: Steps) -> Evidence {
        let readings = self.readings(panels, steps);
        let case = |reading: &Reading| Case {
            figure: panels[reading.panel].figure.number,
            problem: panels[reading.panel].problem(),
            interval: reading.measured.interval,
            outcome: reading.outcome,
            cut_short: !reading.measured.cut_short.is_empty(),
        };
        let cases: Vec<Case> = readings.iter().map(case).collect();
        let count = |outcome| cases.iter().filter(|case| case.outcome == outcome).count();
        Evidence {
            verdict: self.verdict(&readings, |reading| reading.outcome),
            supporting: count(Outcome::Supports),
            leaning: count(Outcome::Leans),
            tied: count(Outcome::Ties),
            median: (!cases.is_empty()).then(|| median(cases.iter().map(|c| c.interval.median))),
            depends_on_budget: self.depends_on_budget(&readings),
            cases,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::racing::curve::Curve;
    use crate::racing::curve::tests::{steady, synthetic};
    use crate::racing::runs::Runs;
    use crate::replicate::study::Entry;
    use crate::replicate::{FIGURES, Optimum, PaperSet, Task};

    /// A synthetic panel of figure 5. At the paper's steps, VR-SGD is three times as fast.
    fn panel_of(vr_sgd: &Curve, rival: &Curve) -> Panel {
        let runs = |curve| Runs { step: 0.1, curves: vec![curve] };
        let entry = |&method: &Method| Entry {
            method,
            tuned: runs(if method == Method::VrSgd { vr_sgd } else { rival }.clone()),
            paper: Some(runs(steady(if method == Method::VrSgd { 3.0 } else { 1.0 }, 30))),
            sweep: Vec::new(),
            trials: Vec::new(),
            lengthened: Vec::new(),
        };
        Panel {
            figure: &FIGURES[4],
            set: PaperSet::Adult,
            data_name: "Adult".to_owned(),
            synthetic: false,
            task: Task::logistic(1e-5, 0.0),
            optimum: Optimum { value: 0.0, certificate: 0.0 },
            entries: FIGURES[4].methods.iter().map(entry).collect(),
        }
    }

    fn panel(speedup: f64) -> Panel {
        panel_of(&steady(speedup, 30), &steady(1.0, 30))
    }

    fn finding(panels: &[Panel], id: &str) -> Finding {
        judge(panels).into_iter().find(|finding| finding.id == id).unwrap()
    }

    #[test]
    fn the_verdict_follows_the_traces() {
        for (speedups, expected) in [
            ([2.0, 1.6, 4.0], Verdict::Holds),
            ([2.0, 1.6, 0.9], Verdict::HoldsInPart),
            ([1.2, 1.3, 1.4], Verdict::DoesNotHold),
        ] {
            let finding = finding(&speedups.map(panel), "vr-sgd-beats-svrg");
            assert_eq!(finding.tuned.verdict, expected, "{speedups:?}");
            assert!((finding.tuned.median.unwrap() - median(speedups.into_iter())).abs() < 1e-9);
            assert_eq!(finding.at_paper_steps.unwrap().verdict, Verdict::Holds);
        }
    }

    #[test]
    fn synthetic_data_decides_nothing() {
        let findings = judge(&[Panel { synthetic: true, ..panel(2.0) }]);
        assert!(findings.iter().all(|finding| finding.tuned.verdict == Verdict::NotTested));
    }

    #[test]
    fn a_claim_without_evidence_is_not_tested() {
        let verdict = finding(&[panel(2.0)], "katyusha-wins-when-weak").tuned.verdict;
        assert_eq!(verdict, Verdict::NotTested);
    }

    #[test]
    fn a_budget_is_lengthened_once_and_only_where_it_decides() {
        let slow = panel_of(&steady(2.0, 30), &steady(0.5, 9));
        assert!(finding(&[slow], "vr-sgd-beats-svrg").tuned.cases[0].cut_short);
        assert_eq!(deciding_run(&[panel_of(&steady(2.0, 30), &steady(0.5, 9))]), None);

        // The rivals lead at first, and have nearly stopped when their budget ends.
        let stalling = synthetic(9, |epoch| (8.0 * epoch).min(8.0 + 0.01 * epoch));
        let mut panels = [panel_of(&steady(1.0, 30), &stalling)];
        assert_eq!(deciding_run(&panels), Some((0, Method::Svrg, Steps::Tuned)));
        panels[0].entries.iter_mut().for_each(|entry| entry.lengthened.push(Steps::Tuned));
        assert_eq!(deciding_run(&panels), None);
        assert!(finding(&panels, "vr-sgd-beats-svrg").tuned.depends_on_budget);
    }
}
