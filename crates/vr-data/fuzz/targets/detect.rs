//! Compression, encodings and the choice of format.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    vr_data_fuzz::read(&vr_data::ReadOptions::new().missing(vr_data::Missing::Impute), bytes);
});
