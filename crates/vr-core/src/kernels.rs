//! Loops over one row. All of the workspace's `unsafe` solver code is here.
#![allow(unsafe_code)]

use crate::{ColumnIndex, Real};

const LANES: usize = 8;
const CACHE_LINE: usize = 64;
/// The hardware prefetcher follows a row by itself after this many lines.
const PREFETCHED_LINES: usize = 12;

/// Σ term(aⱼ, bⱼ), in independent lanes that the compiler maps to vector registers.
#[inline(always)]
pub(crate) fn dense_sum<T: Real, U: Copy>(a: &[T], b: &[U], term: impl Fn(f64, U) -> f64) -> f64 {
    let (a_chunks, a_tail) = a.as_chunks::<LANES>();
    let (b_chunks, b_tail) = b[..a.len()].as_chunks::<LANES>();
    let mut lanes = [0.0; LANES];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..LANES {
            lanes[lane] += term(a[lane].into(), b[lane]);
        }
    }
    let mut tail = 0.0;
    for (&a, &b) in a_tail.iter().zip(b_tail) {
        tail += term(a.into(), b);
    }
    fold_lanes(lanes) + tail
}

#[inline(always)]
fn fold_lanes(lanes: [f64; LANES]) -> f64 {
    // Without the barrier the optimiser pairs lanes to suit this sum and halves the vector width.
    let half = std::hint::black_box(std::array::from_fn::<f64, 4, _>(|k| lanes[k] + lanes[k + 4]));
    (half[0] + half[2]) + (half[1] + half[3])
}

/// The stored entries of a sparse row, all of whose indices are below `width`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entries<'a, T, I> {
    indices: &'a [I],
    values: &'a [T],
    width: usize,
}

impl<'a, T: Real, I: ColumnIndex> Entries<'a, T, I> {
    /// Only `CsrView` calls this, whose constructor checked every index against `width`.
    #[inline(always)]
    pub(crate) fn of_validated(indices: &'a [I], values: &'a [T], width: usize) -> Self {
        Self { indices, values: &values[..indices.len()], width }
    }

    #[inline(always)]
    pub(crate) fn indices(self) -> &'a [I] {
        self.indices
    }

    #[inline(always)]
    pub(crate) fn values(self) -> &'a [T] {
        self.values
    }

    /// Σ term(aⱼ, tableⱼ) over the stored entries.
    #[inline(always)]
    pub(crate) fn sum(self, table: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
        assert!(table.len() >= self.width, "the vector is shorter than the row");
        let at = |index: I, value: T| {
            // SAFETY: the index is below `width`, which the assertion bounds by the table's length.
            term(value.into(), unsafe { *table.get_unchecked(index.position()) })
        };
        let (index_chunks, index_tail) = self.indices.as_chunks::<4>();
        let (value_chunks, value_tail) = self.values.as_chunks::<4>();
        let mut total = 0.0;
        for (j, a) in index_chunks.iter().zip(value_chunks) {
            total += (at(j[0], a[0]) + at(j[1], a[1])) + (at(j[2], a[2]) + at(j[3], a[3]));
        }
        for (&j, &a) in index_tail.iter().zip(value_tail) {
            total += at(j, a);
        }
        total
    }

    /// Calls `update(&mut tableⱼ, aⱼ)` for each stored entry.
    #[inline(always)]
    pub(crate) fn update<S>(self, table: &mut [S], mut update: impl FnMut(&mut S, f64)) {
        assert!(table.len() >= self.width, "the vector is shorter than the row");
        self.for_each(
            #[inline(always)]
            // SAFETY: the index is below `width`, which the assertion bounds by the table's length.
            |j, value| update(unsafe { table.get_unchecked_mut(j) }, value),
        );
    }

    #[inline(always)]
    pub(crate) fn for_each(self, mut visit: impl FnMut(usize, f64)) {
        // Reading indices ahead of the stores that they address lets those stores overlap, also on
        // hosts that forbid a load to pass a store of unknown address.
        let (index_chunks, index_tail) = self.indices.as_chunks::<4>();
        let (value_chunks, value_tail) = self.values.as_chunks::<4>();
        for (&[j0, j1, j2, j3], &[a0, a1, a2, a3]) in index_chunks.iter().zip(value_chunks) {
            visit(j0.position(), a0.into());
            visit(j1.position(), a1.into());
            visit(j2.position(), a2.into());
            visit(j3.position(), a3.into());
        }
        for (&index, &value) in index_tail.iter().zip(value_tail) {
            visit(index.position(), value.into());
        }
    }
}

/// Asks for the start of `items` to be brought into cache.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T]) {
    let start = items.as_ptr().cast::<i8>();
    let misalignment = start.addr() % CACHE_LINE;
    let lines = (misalignment + size_of_val(items)).div_ceil(CACHE_LINE).min(PREFETCHED_LINES);
    for line in 0..lines {
        prefetch_line(start.wrapping_add(line * CACHE_LINE));
    }
}

#[inline(always)]
pub(crate) fn prefetch_line<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch never faults, whatever the address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// Runs `kernel` compiled for AVX-512, or gives it back if the processor has none.
#[inline(always)]
pub(crate) fn on_avx512<R, F: FnOnce() -> R>(kernel: F) -> Result<R, F> {
    #[cfg(target_arch = "x86_64")]
    if std::is_x86_feature_detected!("avx512f") {
        #[target_feature(enable = "avx512f")]
        fn run<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: the processor has just been found to have these instructions.
        return Ok(unsafe { run(kernel) });
    }
    Err(kernel)
}
