//! A training file and a prediction file, parted by `~`.

#![no_main]

use vr_data::{Missing, ReadOptions};
use vr_data_fuzz::read;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = ReadOptions::new().missing([Missing::Impute, Missing::Error][bytes.len() % 2]);
    let options = if bytes.len().is_multiple_of(5) { options } else { options.interpret() };
    let mut files = bytes.split(|&byte| byte == b'~');
    if let Some(training) = files.next().and_then(|file| read(&options, file)) {
        for file in files {
            read(&options.clone().schema(training.schema().clone()).classes(["no", "yes"]), file);
        }
    }
});
