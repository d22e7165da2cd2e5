//! The published methods. VR-SGD is in `svrg`, beside SVRG and Prox-SVRG, which share its epoch.

pub(crate) mod full_gradient;
pub(crate) mod incremental;
pub(crate) mod katyusha;
pub(crate) mod sdca;
pub(crate) mod shared;
pub(crate) mod smoothing;
pub(crate) mod stochastic;
pub(crate) mod svrg;
