//! A named solver with its settings, which have the names of `vr`'s flags.

use pyo3::prelude::*;
use vr_models::SolverKind;
use vr_solvers::{EpochLength, Sampling, ShortStep, Snapshot, Start, StepSchedule, Svrg, Update};

use crate::errors::{invalid, of_model};

#[derive(FromPyObject)]
pub(crate) enum Value {
    Number(f64),
    Word(String),
}

pub(crate) fn tuned<'a>(
    solver: &str,
    mut options: impl Iterator<Item = (&'a String, &'a Value)>,
) -> PyResult<SolverKind> {
    options.try_fold(solver.parse().map_err(of_model)?, |kind, (name, value)| {
        Setting { name, value }
            .apply(kind)?
            .ok_or_else(|| invalid(format!("the solver '{solver}' has no option '{name}'")))
    })
}

struct Setting<'a> {
    name: &'a str,
    value: &'a Value,
}

impl Setting<'_> {
    /// `None` if the solver has no such setting.
    fn apply(&self, solver: SolverKind) -> PyResult<Option<SolverKind>> {
        Ok(match (self.name, solver) {
            ("step", _) => solver.with_step(self.number()?),
            ("update", _) => with_update(
                solver,
                self.one_of(&[("gradient", Update::Gradient), ("prox", Update::Prox)])?,
            ),
            ("short_step", SolverKind::Katyusha(solver)) => {
                let rules = [("prox", ShortStep::Prox), ("momentum", ShortStep::Momentum)];
                Some(solver.short_step(self.one_of(&rules)?).into())
            }
            (_, SolverKind::Svrg(solver)) => self.variant_of(solver)?.map(Into::into),
            _ => None,
        })
    }

    fn variant_of(&self, solver: Svrg) -> PyResult<Option<Svrg>> {
        Ok(Some(match self.name {
            "snapshot" => solver.snapshot(self.one_of(&[
                ("last", Snapshot::Last),
                ("average", Snapshot::Average),
                ("average-before-last", Snapshot::AverageBeforeLast),
            ])?),
            "start" => {
                solver.start(self.one_of(&[("last", Start::Last), ("snapshot", Start::Snapshot)])?)
            }
            "sampling" => solver.sampling(self.one_of(&[
                ("uniform", Sampling::Uniform),
                ("importance", Sampling::Importance),
                ("shuffled", Sampling::Shuffled),
            ])?),
            "growing_step" => solver.schedule(StepSchedule::Growing(self.number()?)),
            "momentum" => solver.momentum(self.number()?),
            "epoch_length" => solver.epoch_length(self.epoch_length()?),
            "batch" => match self.number()? {
                rows if rows >= 1.0 && rows.fract() == 0.0 => solver.batch(rows as usize),
                _ => return Err(self.must_be("a whole number of at least 1")),
            },
            _ => return Ok(None),
        }))
    }

    fn epoch_length(&self) -> PyResult<EpochLength> {
        let word = match self.value {
            Value::Number(multiple) => return Ok(EpochLength::Fixed(*multiple)),
            Value::Word(word) => word.as_str(),
        };
        Ok(match (word, word.strip_prefix("growing:").map(str::parse)) {
            ("adaptive", _) => EpochLength::Adaptive,
            ("vr-sgd++", _) => EpochLength::PlusPlus,
            ("growing", _) => EpochLength::Growing(2.0),
            (_, Some(Ok(most))) => EpochLength::Growing(most),
            _ => return Err(self.must_be("a number, growing, growing:M, vr-sgd++ or adaptive")),
        })
    }

    fn number(&self) -> PyResult<f64> {
        match self.value {
            Value::Number(number) => Ok(*number),
            Value::Word(_) => Err(self.must_be("a number")),
        }
    }

    fn one_of<T: Copy>(&self, choices: &[(&str, T)]) -> PyResult<T> {
        let is_given = |name: &str| matches!(self.value, Value::Word(word) if word == name);
        choices.iter().find(|(name, _)| is_given(name)).map(|choice| choice.1).ok_or_else(|| {
            let names = Vec::from_iter(choices.iter().map(|choice| choice.0));
            self.must_be(&format!("one of {}", names.join(", ")))
        })
    }

    fn must_be(&self, expected: &str) -> PyErr {
        invalid(format!("the solver option '{}' must be {expected}", self.name))
    }
}

fn with_update(solver: SolverKind, update: Update) -> Option<SolverKind> {
    macro_rules! update {
        ($($kind:ident),*) => {
            match solver {
                $(SolverKind::$kind(solver) => Some(solver.update(update).into()),)*
                _ => None,
            }
        };
    }
    update!(Svrg, Katyusha, Saga, Sarah, Sgd, ProximalGradient, Fista, LooplessSvrg, Catalyst)
}
