//! The speed of the machine's memory.

use std::hint::black_box;
use std::thread;
use std::time::Instant;

use super::THREADS;

/// The bytes a second at which the contest's threads read an array far larger than any cache.
pub(super) fn measure() -> f64 {
    let words: Vec<u64> = (0..1 << 26).collect();
    let read = |_| {
        let start = Instant::now();
        thread::scope(|scope| {
            for part in black_box(&words).chunks(words.len() / THREADS) {
                scope.spawn(|| black_box(part.iter().fold(0, |all, word| all ^ word)));
            }
        });
        size_of_val(words.as_slice()) as f64 / start.elapsed().as_secs_f64()
    };
    (0..5).map(read).fold(0.0, f64::max)
}
