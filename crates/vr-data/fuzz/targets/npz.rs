//! The arrays of an `.npz` file, parted by `~`. Their number says what they are called.

#![no_main]

use vr_data_fuzz::{options, read_twice, zip};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let arrays: Vec<_> = bytes.split(|&byte| byte == b'~').collect();
    let names: &[&str] = match arrays.len() {
        2 => &["X.npy", "y.npy"],
        4 => &["format.npy", "shape.npy", "data.npy", "coords.npy"],
        5 => &["format.npy", "shape.npy", "data.npy", "indices.npy", "indptr.npy"],
        6 => &["format.npy", "shape.npy", "data.npy", "row.npy", "col.npy", "_is_array.npy"],
        _ => &["a.npy", "b.npy", "c.npy", "d.npy"],
    };
    read_twice(options(vr_data::Format::Npz, bytes), &zip(names.iter().copied().zip(arrays)));
});
