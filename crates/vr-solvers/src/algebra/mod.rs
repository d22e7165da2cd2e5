//! Vectors, Gram matrices and their factors, what they cost, and the threads that share the work.

pub(crate) mod cholesky;
pub(crate) mod conjugate_gradients;
pub(crate) mod costs;
pub(crate) mod gram;
pub(crate) mod lines;
pub(crate) mod sketch;
pub(crate) mod vector;
pub(crate) mod workers;
