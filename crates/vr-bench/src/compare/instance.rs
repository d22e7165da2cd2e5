//! The problem of a comparison, and its optimum.

use std::fmt;

use vr_core::{ElasticNet, Loss, Penalty};
use vr_data::{Dataset, Labels, Matrix};
use vr_losses::{Huber, Logistic, SmoothHinge, Squared, SquaredHinge};
use vr_models::SolverKind;
use vr_solvers::{Control, Report, SolveError, Stop};

use super::Error;
use crate::racing::curve::TARGET;

const LOSSES: &str = "logistic, squared, squared-hinge, smooth-hinge or huber";
/// What `auto` is asked for: nearly the rounding error, so that F* is far more exact than the target.
const REFERENCE_TOLERANCE: f64 = 1e-13;
const REFERENCE_PASSES: f64 = 10_000.0;

/// What the user chose.
#[derive(Debug)]
pub(super) struct Objective {
    pub(super) loss: String,
    pub(super) l1: f64,
    /// Unless it is set, 1/n without `l1` and 0 with it, as in `vr`.
    pub(super) l2: Option<f64>,
    pub(super) intercept: bool,
    pub(super) unit_rows: bool,
}

impl Objective {
    pub(super) fn new() -> Self {
        Self { loss: "logistic".into(), l1: 0.0, l2: None, intercept: false, unit_rows: false }
    }

    fn loss(&self) -> Result<Box<dyn Loss>, Error> {
        const USABLE: &str = "1 is a usable width";
        Ok(match self.loss.as_str() {
            "logistic" => Box::new(Logistic),
            "squared" => Box::new(Squared),
            "squared-hinge" => Box::new(SquaredHinge),
            "smooth-hinge" => Box::new(SmoothHinge::new(1.0).expect(USABLE)),
            "huber" => Box::new(Huber::new(1.0).expect(USABLE)),
            other => {
                return Err(Error::Setting(format!(
                    "no smooth loss is named {other:?}; use {LOSSES}"
                )));
            }
        })
    }
}

pub(super) struct Instance<'a> {
    name: &'a str,
    pub(super) objective: &'a Objective,
    pub(super) matrix: &'a Matrix,
    /// For a multinomial, each row's class, counted from 0.
    pub(super) targets: Vec<f64>,
    /// `None` is the multinomial loss.
    pub(super) loss: Option<Box<dyn Loss>>,
    pub(super) n_classes: usize,
    pub(super) penalty: ElasticNet,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Optimum {
    pub(super) value: f64,
    /// A bound on `value` − F*, unless there is no penalty.
    pub(super) gap: Option<f64>,
    /// The error at which a run has arrived.
    pub(super) target: f64,
}

impl<'a> Instance<'a> {
    pub(super) fn new(
        name: &'a str,
        data: &'a Dataset,
        objective: &'a Objective,
    ) -> Result<Self, Error> {
        let refuse = |fault: String| Error::Problem { data: name.to_owned(), fault };
        let loss = objective.loss()?;
        let labels = data.labels().ok_or_else(|| refuse("it has no labels".into()))?;
        let (targets, n_classes) = match (loss.is_classifier(), labels) {
            (true, _) => classes(labels, objective.loss == "logistic").map_err(refuse)?,
            (false, Labels::Numeric(values)) => (values.clone(), 0),
            (false, Labels::Text(_)) => {
                return Err(refuse(format!(
                    "its labels are text, but the {} loss needs numbers",
                    objective.loss
                )));
            }
        };
        let default_l2 = if objective.l1 > 0.0 { 0.0 } else { 1.0 / data.n_rows().max(1) as f64 };
        Ok(Self {
            name,
            objective,
            matrix: data.matrix(),
            targets,
            loss: (n_classes <= 2).then_some(loss),
            n_classes,
            penalty: ElasticNet::new(objective.l1, objective.l2.unwrap_or(default_l2))?,
        })
    }

    pub(super) fn solve(
        &self,
        solver: SolverKind,
        control: Control<'_>,
    ) -> Result<Report, SolveError> {
        let terms = (self.loss.as_deref(), &self.penalty as _);
        solver.solve_stored((self.matrix, &self.targets), terms, self.objective.intercept, control)
    }

    fn objective_at_zero(&self) -> f64 {
        let Some(loss) = &self.loss else { return (self.n_classes as f64).ln() };
        self.targets.iter().map(|&y| loss.value(0.0, y)).sum::<f64>() / self.targets.len() as f64
    }

    /// F* by `auto`, and a target that is the paper's where F starts between 0.1 and 1.
    pub(super) fn optimum(&self) -> Result<Optimum, Error> {
        let refuse = |fault: String| Error::Problem { data: self.name.to_owned(), fault };
        let control = Control::new().tolerance(REFERENCE_TOLERANCE).max_passes(REFERENCE_PASSES);
        let report =
            self.solve(SolverKind::default(), control).map_err(|e| refuse(e.to_string()))?;
        let start = self.objective_at_zero();
        let target = TARGET * 10f64.powf(start.log10().ceil());
        let is_exact = match report.gap() {
            Some(gap) => gap <= 0.1 * target,
            None => matches!(report.stop(), Stop::Converged | Stop::Stalled),
        };
        if !is_exact {
            let cause = report.cause().map(|cause| format!(": {cause}")).unwrap_or_default();
            return Err(refuse(format!(
                "F* could not be found to {target:.0e}{cause}; try a larger l2"
            )));
        }
        if start - report.objective() <= target {
            return Err(refuse("weights of 0 are already optimal; try a weaker penalty".into()));
        }
        Ok(Optimum { value: report.objective(), gap: report.gap(), target })
    }
}

/// The targets and the number of classes. Two classes are −1 and +1, and more count from 0.
fn classes(labels: &Labels, allows_many: bool) -> Result<(Vec<f64>, usize), String> {
    let values: Vec<f64> = match labels {
        Labels::Numeric(values) => values.clone(),
        Labels::Text(text) => text.codes().iter().map(|&code| f64::from(code)).collect(),
    };
    let mut distinct = values.clone();
    distinct.sort_by(f64::total_cmp);
    distinct.dedup();
    let rank = |value: &f64| distinct.partition_point(|other| other < value) as f64;
    match distinct.len() {
        0 | 1 => Err("it needs rows of two classes at least".into()),
        2 => Ok((values.iter().map(|value| 2.0 * rank(value) - 1.0).collect(), 2)),
        count if distinct.iter().any(|value| value.fract() != 0.0) => Err(format!(
            "its {count} labels are not whole numbers; for a regression, use the squared loss"
        )),
        count if allows_many => Ok((values.iter().map(rank).collect(), count)),
        count => {
            Err(format!("it has {count} classes, and only the logistic loss takes more than two"))
        }
    }
}

impl fmt::Display for Instance<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Objective { loss, intercept, unit_rows, .. } = self.objective;
        write!(f, "{}, {} × {}", self.name, self.matrix.n_rows(), self.matrix.n_cols())?;
        f.write_str(if *unit_rows { " with unit rows: " } else { ": " })?;
        match self.loss {
            Some(_) => write!(f, "{loss} loss")?,
            None => write!(f, "multinomial loss of {} classes", self.n_classes)?,
        }
        let strengths = [("l2", self.penalty.l2()), ("l1", self.penalty.l1())];
        for (name, strength) in strengths.into_iter().filter(|&(_, strength)| strength > 0.0) {
            write!(f, ", {name} = {}", format!("{strength:.2e}").replace(".00e", "e"))?;
        }
        f.write_str(if *intercept { ", with an intercept" } else { ", no intercept" })
    }
}
