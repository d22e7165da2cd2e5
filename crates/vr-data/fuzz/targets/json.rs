#![no_main]

use vr_data_fuzz::{options, read_twice};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| read_twice(
    options(vr_data::Format::Json, bytes),
    bytes
));
