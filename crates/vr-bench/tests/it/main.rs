//! The replication and the contest, as their users meet them.

mod compare;
mod docs;
mod real_data;
mod reference;
mod report;
mod routes;
mod snapshots;
mod variant_snapshots;
