//! A solver chosen at run time.

use std::str::FromStr;

use vr_solvers::{
    Auto, Catalyst, Fista, Katyusha, LooplessSvrg, ProximalGradient, Saga, Sarah, Sdca, Sgd, Svrg,
};

use crate::Error;

/// Any of the solvers of `vr-solvers`, with its settings.
///
/// Each converts into it, and so do the names in [`NAMES`](Self::NAMES), by `parse`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant is the solver that it holds")]
pub enum SolverKind {
    Auto(Auto),
    Svrg(Svrg),
    Katyusha(Katyusha),
    Saga(Saga),
    Sarah(Sarah),
    Sgd(Sgd),
    ProximalGradient(ProximalGradient),
    Fista(Fista),
    LooplessSvrg(LooplessSvrg),
    Catalyst(Catalyst),
    Sdca(Sdca),
}

macro_rules! from_solver {
    ($($solver:ident),*) => {$(
        impl From<$solver> for SolverKind {
            fn from(solver: $solver) -> Self {
                Self::$solver(solver)
            }
        }
    )*};
}
from_solver!(
    Auto,
    Svrg,
    Katyusha,
    Saga,
    Sarah,
    Sgd,
    ProximalGradient,
    Fista,
    LooplessSvrg,
    Catalyst,
    Sdca
);

impl SolverKind {
    /// The names that `parse` knows. Each gives a solver with its published settings.
    pub const NAMES: &[&str] = &[
        "auto",
        "vr-sgd",
        "svrg",
        "prox-svrg",
        "katyusha",
        "saga",
        "sarah",
        "sgd",
        "gd",
        "fista",
        "l-svrg",
        "catalyst",
        "sdca",
    ];

    /// The same solver with its step fixed at `multiple`/L, or `None` if it has no step.
    pub fn with_step(self, multiple: f64) -> Option<Self> {
        Some(match self {
            Self::Auto(_) | Self::Sdca(_) => return None,
            Self::Svrg(solver) => solver.step(multiple).into(),
            Self::Katyusha(solver) => solver.step(multiple).into(),
            Self::Saga(solver) => solver.step(multiple).into(),
            Self::Sarah(solver) => solver.step(multiple).into(),
            Self::Sgd(solver) => solver.step(multiple).into(),
            Self::ProximalGradient(solver) => solver.step(multiple).into(),
            Self::Fista(solver) => solver.step(multiple).into(),
            Self::LooplessSvrg(solver) => solver.step(multiple).into(),
            Self::Catalyst(solver) => solver.step(multiple).into(),
        })
    }
}

impl Default for SolverKind {
    fn default() -> Self {
        Auto::new().into()
    }
}

impl FromStr for SolverKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Ok(match name {
            "auto" => Auto::new().into(),
            "vr-sgd" => Svrg::vr_sgd().into(),
            "svrg" => Svrg::original().into(),
            "prox-svrg" => Svrg::proximal().into(),
            "katyusha" => Katyusha::new().into(),
            "saga" => Saga::new().into(),
            "sarah" => Sarah::new().into(),
            "sgd" => Sgd::new().into(),
            "gd" => ProximalGradient::new().into(),
            "fista" => Fista::new().into(),
            "l-svrg" => LooplessSvrg::new().into(),
            "catalyst" => Catalyst::new().into(),
            "sdca" => Sdca::new().into(),
            _ => {
                let known = Self::NAMES.join(", ");
                return Err(Error::unsupported(format!(
                    "no solver is named {name:?}; use {known}"
                )));
            }
        })
    }
}
