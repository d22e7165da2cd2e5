//! No solver claims convergence at a wrong answer, however ill-conditioned the columns are.
//!
//! `VR_CASES=5000` runs that many cases, and `VR_CASES=17..18` one. `--nocapture` lists those unsolved.

mod cases;
mod exact;

use std::collections::BTreeMap;
use std::ops::Range;

use vr_core::{ColumnPenalty, ColumnWise};
use vr_losses::{Logistic, Squared};
use vr_solvers::*;

use self::cases::{Case, Family};
use self::exact::{Exact, Optimum};
use crate::support::*;

const CASES: u64 = 200;
const TOLERANCE: f64 = 1e-6;
/// Where the optimum is 0, an objective below this share of that at 0 is as good.
const PERFECT: f64 = 1e-12;
/// The budget of a named solver. It is not expected to converge.
const FEW_PASSES: f64 = 30.0;

/// Each score's weights and intercept, one after another.
type Fit = Result<(Vec<f64>, Report), SolveError>;

fn flatten(solution: Solution) -> (Vec<f64>, Report) {
    let (weights, intercept, report) = solution.into_parts();
    ([weights, vec![intercept]].concat(), report)
}

impl Case {
    fn terms(&self) -> (&'static dyn Loss, Box<dyn Penalty>) {
        let loss: &dyn Loss = if self.family == Family::Squared { &Squared } else { &Logistic };
        if self.unpenalised == 0 {
            return (loss, Box::new(ElasticNet::new(self.l1, self.l2).unwrap()));
        }
        let mut columns = vec![ColumnPenalty::new(self.l1, self.l2).unwrap(); self.data.width()];
        columns[..self.unpenalised].fill(ColumnPenalty::FREE);
        (loss, Box::new(ColumnWise::new(columns)))
    }

    fn fit_classes(
        &self,
        matrix: &impl Rows,
        solver: impl MultinomialSolver,
        control: Control<'_>,
    ) -> Fit {
        let (data, penalty) = (&self.data, self.terms().1);
        let classes = Vec::from_iter(data.targets.iter().map(|&class| class as usize));
        let problem = MultinomialProblem::new(matrix, &classes, self.family.scores(), &*penalty)?;
        let problem = problem.with_intercept(data.intercept).with_sample_weights(&data.weights)?;
        let (weights, intercepts, report) =
            solver.solve_multinomial(&problem, control)?.into_parts();
        let lines =
            weights.into_iter().zip(intercepts).flat_map(|(line, b)| line.into_iter().chain([b]));
        Ok((lines.collect(), report))
    }

    fn fit_auto(&self, matrix: &impl Rows) -> Fit {
        let (data, (loss, penalty)) = (&self.data, self.terms());
        if self.family == Family::Multinomial {
            return self.fit_classes(matrix, Auto::new(), Control::new());
        }
        let problem = Problem::new(matrix, &data.targets, loss, &*penalty)?;
        let problem = problem.with_intercept(data.intercept).with_sample_weights(&data.weights)?;
        Auto::new().solve(&problem, Control::new()).map(flatten)
    }

    /// One named solver, which the seed picks, from `start`.
    fn fit_named(&self, start: &[f64]) -> Fit {
        let (data, (loss, penalty), d) = (&self.data, self.terms(), self.data.width());
        let control = Control::new().max_passes(FEW_PASSES);
        if self.family == Family::Multinomial {
            let lines = start.chunks(d + 1).map(|line| (line[..d].to_vec(), line[d]));
            let (weights, intercepts): (Vec<_>, Vec<_>) = lines.unzip();
            let control = control.warm_start_multinomial(&weights, &intercepts);
            return self.fit_classes(&data.sparse().view(), Svrg::vr_sgd(), control);
        }
        let (named, turn) = (&Any::all()[1..], self.seed as usize / 9);
        let (solver, control) =
            (named[turn % named.len()], control.warm_start(&start[..d], start[d]));
        match turn / named.len() % 2 {
            0 => data.fit(solver, loss, &*penalty, control),
            _ => data.fit_on(&data.dense().view(), solver, (loss, &*penalty), control),
        }
        .map(flatten)
    }

    fn fit_every_way(&self) -> Vec<(&'static str, Fit)> {
        let (data, (loss, penalty)) = (&self.data, self.terms());
        let by_columns = data.by_columns();
        let by_columns = ColumnMajorView::new(data.rows.len(), data.width(), &by_columns).unwrap();
        let mut fits = vec![
            ("auto, dense", self.fit_auto(&data.dense().view())),
            ("auto, sparse", self.fit_auto(&data.sparse().view())),
            ("auto, by columns", self.fit_auto(&by_columns)),
            ("named, from 0", self.fit_named(&self.origin())),
        ];
        // From 0 they seldom come near enough to be tempted.
        if let Ok((start, _)) = &fits[0].1 {
            fits.push(("named, from auto's answer", self.fit_named(start)));
        }
        if self.family != Family::Multinomial {
            let control = Control::new().max_passes(100.0);
            fits.push(("sharded", data.fit_in_shards(loss, &*penalty, control).map(flatten)));
        }
        fits
    }

    fn origin(&self) -> Vec<f64> {
        vec![0.0; (self.data.width() + 1) * self.family.scores()]
    }

    fn judge(&self, fit: Fit, best: &Optimum) -> (Verdict, String) {
        let (point, report) = match fit {
            Ok(fit) => fit,
            Err(error) => return (Verdict::Wrong, error.to_string()),
        };
        let objective = Exact::objective_of(self, &point);
        let error = objective - best.objective;
        let allowed = TOLERANCE * objective;
        let perfect = PERFECT * Exact::objective_of(self, &self.origin());
        let allowed = if objective <= perfect { perfect } else { allowed };
        let is_penalised = self.unpenalised == 0 && self.l1 + self.l2 > 0.0;
        let has_optimum = !best.recedes || self.family == Family::Squared || is_penalised;
        let verdict = match report.stop() {
            _ if error < -allowed => Verdict::BeatsTheReference,
            Stop::Converged if error > allowed || !has_optimum => Verdict::Wrong,
            Stop::Separable if has_optimum => Verdict::Wrong,
            Stop::Separable => Verdict::Separated,
            _ if report.is_proved() => Verdict::Proved,
            _ => Verdict::Unsolved,
        };
        let (stop, passes) = (report.stop(), report.passes());
        let gap = report.gap().unwrap_or(f64::NAN) / objective;
        let error = error / objective;
        (
            verdict,
            format!(
                "{stop:?} after {passes:.0} passes at {objective:.1e}, error {error:.1e}, gap {gap:.1e}"
            ),
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Proved,
    /// There is no optimum, and the solver said so.
    Separated,
    Unsolved,
    /// A false claim, or an error.
    Wrong,
    BeatsTheReference,
}

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("VR_CASES") else { return 0..CASES };
    let (first, end) = text.split_once("..").unwrap_or(("0", &text));
    first.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn no_claim_is_false_and_auto_proves_nearly_all() {
    let mut counts = BTreeMap::new();
    for case in seeds().map(Case::new) {
        let best = Exact::optimum_of(&case);
        for (way, fit) in case.fit_every_way() {
            let (verdict, account) = case.judge(fit, &best);
            *counts.entry((way, verdict)).or_insert(0) += 1;
            if verdict >= Verdict::Wrong
                || (verdict == Verdict::Unsolved && !way.starts_with("named"))
            {
                println!("{verdict:?}: {way}: {account}: {case}");
            }
        }
    }
    println!("{counts:?}");
    for ((way, verdict), count) in counts {
        assert!(verdict < Verdict::Wrong, "{way}: {count} cases are {verdict:?}");
        if verdict == Verdict::Unsolved && !way.starts_with("named") {
            assert!(100 * count <= seeds().count(), "{way} left {count} cases unsolved");
        }
    }
}
