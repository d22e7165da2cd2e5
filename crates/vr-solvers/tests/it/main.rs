//! The solvers, through their public interface. All data here is synthetic.

mod certificate;
mod determinism;
mod extensions;
mod finite_sum;
mod hinge;
mod multinomial;
mod reference;
mod solving;
mod storage;
mod support;
mod theory;
