//! Tests that run the binary.

mod counts;
mod defaults;
mod files;
mod fixtures;
mod flags;
mod forecast;
#[cfg(unix)]
mod interrupt;
mod liblinear;
mod paths;
mod predict;
mod reading;
mod real_data;
mod release;
mod solving;
mod support;
mod tables;
