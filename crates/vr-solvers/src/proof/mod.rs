//! The duality gap, and the one loop that stops on it.

pub(crate) mod certificate;
pub(crate) mod driver;
