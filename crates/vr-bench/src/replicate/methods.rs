//! The methods that the paper compares, as settings of the solvers.

use std::fmt;

use vr_models::SolverKind;
use vr_solvers::{
    Fista, Katyusha, ProximalGradient, Saga, Sarah, Sgd, Snapshot, StepSchedule, Svrg, Update,
};

use super::task::LossKind;

/// A method of the paper, or one of the baselines that it cites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The last iterate is the snapshot and the start: Option I of Table 2, and SVRG-I.
    Svrg,
    /// SVRG with prox updates: SVRG-II.
    SvrgProx,
    /// The average is the snapshot and the start, with gradient updates: Option II of Table 2.
    AveragedSvrg,
    /// The same with prox updates.
    ProxSvrg,
    /// The average is the snapshot and the last iterate the start: Option III of Table 2.
    VrSgd,
    /// VR-SGD with prox updates: VR-SGD-II of section 5.4.
    VrSgdProx,
    /// VR-SGD that averages all m iterates: VR-SGD-II of Figure 1.
    VrSgdWholeEpoch,
    /// VR-SGD whose step grows fivefold, as in Algorithm 3.
    VrSgdGrowing,
    /// Katyusha as published: Katyusha-II.
    Katyusha,
    /// Katyusha with gradient updates: Katyusha-I.
    KatyushaGradient,
    /// Stochastic gradient descent.
    Sgd,
    /// Proximal gradient descent.
    Gd,
    /// Accelerated proximal gradient descent.
    Fista,
    /// SAGA.
    Saga,
    /// SARAH.
    Sarah,
}

impl Method {
    /// Every method.
    pub const ALL: [Self; 15] = [
        Self::Svrg,
        Self::SvrgProx,
        Self::AveragedSvrg,
        Self::ProxSvrg,
        Self::VrSgd,
        Self::VrSgdProx,
        Self::VrSgdWholeEpoch,
        Self::VrSgdGrowing,
        Self::Katyusha,
        Self::KatyushaGradient,
        Self::Sgd,
        Self::Gd,
        Self::Fista,
        Self::Saga,
        Self::Sarah,
    ];

    /// A name for files and keys.
    pub fn slug(self) -> String {
        self.to_string().to_lowercase().replace(',', "").replace(' ', "-")
    }

    /// The step that the paper's text gives as an example, in units of 1/L. It gives none for
    /// Prox-SVRG, which gets SVRG's here.
    pub fn paper_step(self, loss: LossKind) -> Option<f64> {
        match self {
            Self::Svrg | Self::SvrgProx | Self::AveragedSvrg | Self::ProxSvrg => Some(0.1),
            Self::VrSgd | Self::VrSgdProx | Self::VrSgdWholeEpoch => Some(match loss {
                LossKind::Logistic => 1.2,
                LossKind::Squared => 3.0 / 7.0,
            }),
            Self::Katyusha | Self::KatyushaGradient => Some(1.0 / 3.0),
            Self::VrSgdGrowing | Self::Sgd | Self::Gd | Self::Fista | Self::Saga | Self::Sarah => {
                None
            }
        }
    }

    /// The step at which tuning starts: the paper's, where it has one.
    pub fn first_step(self, loss: LossKind) -> f64 {
        self.paper_step(loss).unwrap_or(0.1)
    }

    pub(super) fn solver(self, step: f64) -> SolverKind {
        let svrg = match self {
            Self::Svrg => Svrg::original(),
            Self::SvrgProx => Svrg::original().update(Update::Prox),
            Self::AveragedSvrg => Svrg::proximal().update(Update::Gradient),
            Self::ProxSvrg => Svrg::proximal(),
            Self::VrSgd => Svrg::vr_sgd(),
            Self::VrSgdProx => Svrg::vr_sgd().update(Update::Prox),
            Self::VrSgdWholeEpoch => Svrg::vr_sgd().snapshot(Snapshot::Average),
            Self::VrSgdGrowing => Svrg::vr_sgd().schedule(StepSchedule::Growing(0.2)),
            Self::Katyusha => return Katyusha::new().step(step).into(),
            Self::KatyushaGradient => {
                return Katyusha::new().step(step).update(Update::Gradient).into();
            }
            Self::Sgd => return Sgd::new().step(step).into(),
            Self::Gd => return ProximalGradient::new().step(step).into(),
            Self::Fista => return Fista::new().step(step).into(),
            Self::Saga => return Saga::new().step(step).into(),
            Self::Sarah => return Sarah::new().step(step).into(),
        };
        svrg.step(step).into()
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Svrg => "SVRG",
            Self::SvrgProx => "SVRG, prox",
            Self::AveragedSvrg => "SVRG, averaged",
            Self::ProxSvrg => "Prox-SVRG",
            Self::VrSgd => "VR-SGD",
            Self::VrSgdProx => "VR-SGD, prox",
            Self::VrSgdWholeEpoch => "VR-SGD, whole epoch",
            Self::VrSgdGrowing => "VR-SGD, growing",
            Self::Katyusha => "Katyusha",
            Self::KatyushaGradient => "Katyusha, gradient",
            Self::Sgd => "SGD",
            Self::Gd => "GD",
            Self::Fista => "FISTA",
            Self::Saga => "SAGA",
            Self::Sarah => "SARAH",
        })
    }
}
