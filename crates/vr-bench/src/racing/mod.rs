//! What the replication and a comparison share: recording runs, tuning steps, and showing both.

pub(crate) mod curve;
pub(crate) mod html;
pub(crate) mod interval;
pub(crate) mod plots;
pub(crate) mod recording;
pub(crate) mod runs;
pub(crate) mod text;
pub(crate) mod tuning;
