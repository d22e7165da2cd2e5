//! Tests through the public API.

mod archives;
mod arff;
mod atomic;
#[cfg(all(feature = "mmap", feature = "npz", feature = "parquet", feature = "xlsx"))]
mod formats;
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
mod writing;
