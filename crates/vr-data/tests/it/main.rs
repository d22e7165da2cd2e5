//! Tests through the public API.

mod amounts;
mod archives;
mod arff;
mod atomic;
mod dates;
#[cfg(all(feature = "mmap", feature = "npz", feature = "parquet", feature = "xlsx"))]
mod formats;
mod json;
mod libsvm;
mod matrices;
mod missing;
mod prediction;
mod properties;
mod real_data;
mod scaling;
mod several;
mod support;
mod synthetic;
mod tables;
#[cfg(all(feature = "npz", feature = "parquet", feature = "xlsx"))]
mod typed;
mod writing;
