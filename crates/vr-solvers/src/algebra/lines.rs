//! Tables with one number for each score, and vector loops over them.
//!
//! A row has one score in a regression or a binary problem, and one for each class or target
//! otherwise. A *line* holds one number a score, so one entry of a row is a few vector operations.

use vr_core::Simd;

use crate::algebra::vector;
use crate::problem::design::panel::{Entries, Panel};

const LANES: usize = 4;

/// The layout of a line: one number a score and, if there are several, zeros up to whole vectors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lines {
    pub(crate) scores: usize,
    pub(crate) stride: usize,
    pub(crate) simd: Simd,
}

/// Calls `$kernel` on stretches of `$line`, as long as stay in registers.
macro_rules! in_tiles {
    ($kernel:ident, $entries:expr, $table:expr, $line:expr) => {{
        let mut start = 0;
        while start < $line.len() {
            start += match $line.len() - start {
                4 => $kernel::<4>($entries, $table, $line, start),
                8 => $kernel::<8>($entries, $table, $line, start),
                12 => $kernel::<12>($entries, $table, $line, start),
                16 => $kernel::<16>($entries, $table, $line, start),
                20 => $kernel::<20>($entries, $table, $line, start),
                24 => $kernel::<24>($entries, $table, $line, start),
                28 => $kernel::<28>($entries, $table, $line, start),
                _ => $kernel::<32>($entries, $table, $line, start),
            };
        }
    }};
}

#[inline(always)]
fn gather_tile<const N: usize>(
    entries: Entries<'_>,
    table: &[f64],
    line: &mut [f64],
    start: usize,
) -> usize {
    let mut sums = [0.0; N];
    for (&column, &value) in entries.columns.iter().zip(entries.values) {
        let weights = &table[column as usize * line.len() + start..][..N];
        for k in 0..N {
            sums[k] += value * weights[k];
        }
    }
    line[start..start + N].copy_from_slice(&sums);
    N
}

#[inline(always)]
fn scatter_tile<const N: usize>(
    entries: Entries<'_>,
    table: &mut [f64],
    line: &[f64],
    start: usize,
) -> usize {
    let scales: [f64; N] = std::array::from_fn(|k| line[start + k]);
    for (&column, &value) in entries.columns.iter().zip(entries.values) {
        let totals = &mut table[column as usize * line.len() + start..][..N];
        for k in 0..N {
            totals[k] += value * scales[k];
        }
    }
    N
}

impl Lines {
    pub(crate) fn new(scores: usize, simd: Simd) -> Self {
        let stride = if scores == 1 { 1 } else { scores.next_multiple_of(LANES) };
        Self { scores, stride, simd }
    }

    pub(crate) fn zeros(self, lines: usize) -> Vec<f64> {
        vec![0.0; lines * self.stride]
    }

    /// Line `index` of `table`, with its padding.
    #[inline(always)]
    pub(crate) fn at(self, table: &[f64], index: usize) -> &[f64] {
        &table[index * self.stride..][..self.stride]
    }

    /// Each line of `table`, without its padding.
    pub(crate) fn each(self, table: &[f64]) -> impl Iterator<Item = &[f64]> {
        table.chunks_exact(self.stride).map(move |line| &line[..self.scores])
    }

    pub(crate) fn each_mut(self, table: &mut [f64]) -> impl Iterator<Item = &mut [f64]> {
        table.chunks_exact_mut(self.stride).map(move |line| &mut line[..self.scores])
    }

    /// `table` without its padding.
    pub(crate) fn compact(self, table: &[f64]) -> Vec<f64> {
        self.each(table).flatten().copied().collect()
    }

    /// The column and the score of a place in a table.
    #[inline(always)]
    pub(crate) fn locate(self, place: usize) -> (usize, usize) {
        if self.stride == 1 { (place, 0) } else { (place / self.stride, place % self.stride) }
    }

    /// One score's entry of each line.
    pub(crate) fn score(self, table: &[f64], score: usize) -> Vec<f64> {
        self.each(table).map(|line| line[score]).collect()
    }

    pub(crate) fn set_score(self, table: &mut [f64], score: usize, values: &[f64]) {
        if self.stride == 1 {
            return table.iter_mut().zip(values).for_each(|(entry, &value)| *entry = value);
        }
        self.each_mut(table).zip(values).for_each(|(line, &value)| line[score] = value);
    }

    /// Multiplies each line of `table` by its own factor.
    #[inline(always)]
    pub(crate) fn scale_each(self, table: &mut [f64], factors: &[f64]) {
        if self.stride == 1 {
            return table.iter_mut().zip(factors).for_each(|(entry, factor)| *entry *= factor);
        }
        for (line, &factor) in table.chunks_exact_mut(self.stride).zip(factors) {
            vector::scale(line, factor);
        }
    }

    /// Adds each line of `table` to that of `out`, times its own factor.
    pub(crate) fn add_scaled_each(self, out: &mut [f64], factors: &[f64], table: &[f64]) {
        if self.stride == 1 {
            let terms = factors.iter().zip(table);
            return out
                .iter_mut()
                .zip(terms)
                .for_each(|(out, (factor, entry))| *out += factor * entry);
        }
        let terms = table.chunks_exact(self.stride).zip(factors);
        for (out, (line, &factor)) in out.chunks_exact_mut(self.stride).zip(terms) {
            vector::add_scaled(out, factor, line);
        }
    }

    /// Takes from each line of `out` that of `table`, times `line` entry by entry.
    pub(crate) fn subtract_multiples(self, out: &mut [f64], table: &[f64], line: &[f64]) {
        if self.stride == 1 {
            return vector::add_scaled(out, -line[0], table);
        }
        for (out, factors) in out.chunks_exact_mut(self.stride).zip(table.chunks_exact(self.stride))
        {
            out.iter_mut().zip(factors.iter().zip(line)).for_each(|(out, (a, b))| *out -= a * b);
        }
    }

    /// For each score, the inner product of its entries in two tables.
    pub(crate) fn dots(self, a: &[f64], b: &[f64]) -> Vec<f64> {
        if self.stride == 1 {
            return vec![vector::dot(a, b)];
        }
        let mut dots = self.zeros(1);
        for (a, b) in a.chunks_exact(self.stride).zip(b.chunks_exact(self.stride)) {
            dots.iter_mut().zip(a.iter().zip(b)).for_each(|(dot, (a, b))| *dot += a * b);
        }
        dots
    }

    /// Adds each line of `table` to `total`.
    pub(crate) fn add_lines(self, table: &[f64], total: &mut [f64]) {
        if self.stride == 1 {
            total[0] += vector::sum(table);
        } else {
            table.chunks_exact(self.stride).for_each(|line| vector::add_scaled(total, 1.0, line));
        }
    }

    /// `line = Σ value·table[column]`, for several scores.
    pub(crate) fn gather(self, entries: Entries<'_>, table: &[f64], line: &mut [f64]) {
        self.simd.run_wide(
            #[inline(always)]
            move || in_tiles!(gather_tile, entries, table, line),
        );
    }

    /// `table[column] += value·line`, for several scores.
    pub(crate) fn scatter(self, entries: Entries<'_>, table: &mut [f64], line: &[f64]) {
        self.simd.run_wide(
            #[inline(always)]
            move || in_tiles!(scatter_tile, entries, table, line),
        );
    }

    pub(crate) fn gather_rows(self, panel: &Panel, table: &[f64], out: &mut [f64]) {
        for (row, line) in panel.rows().zip(out.chunks_exact_mut(self.stride)) {
            self.gather(row, table, line);
        }
    }

    pub(crate) fn scatter_rows(self, panel: &Panel, table: &mut [f64], scales: &[f64]) {
        for (row, line) in panel.rows().zip(scales.chunks_exact(self.stride)) {
            self.scatter(row, table, line);
        }
    }

    /// Combines the entries of a padded line of several scores, lane by lane and then across the lanes.
    #[inline(always)]
    pub(crate) fn fold(line: &[f64], start: f64, combine: impl Fn(f64, f64) -> f64) -> f64 {
        let mut lanes = [start; LANES];
        for vector in line.as_chunks::<LANES>().0 {
            for lane in 0..LANES {
                lanes[lane] = combine(lanes[lane], vector[lane]);
            }
        }
        combine(combine(lanes[0], lanes[2]), combine(lanes[1], lanes[3]))
    }

    #[inline(always)]
    pub(crate) fn sum(line: &[f64]) -> f64 {
        Self::fold(line, 0.0, |a, b| a + b)
    }
}
