//! The solvers, through their public interface. All data here is synthetic.

mod awkward;
mod certificate;
mod conditioning;
mod determinism;
mod extensions;
mod finite_sum;
mod hinge;
mod multinomial;
mod named;
mod nist;
mod reference;
mod shards;
mod solving;
mod storage;
mod support;
mod theory;
mod weak_penalties;
mod wrong_conjugates;
