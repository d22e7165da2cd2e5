//! Arithmetic on plain vectors.

pub(crate) use vr_core::elementary::soft_threshold;
use vr_core::{DenseRow, Row};

#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    DenseRow::from(a).dot(b)
}

#[inline(always)]
pub(crate) fn sum(a: &[f64]) -> f64 {
    sum_of(a, |value| value)
}

#[inline(always)]
pub(crate) fn sum_of(a: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    DenseRow::from(a).sum(a, |value, _| term(value))
}

/// Σ term(aⱼ, bⱼ) over the length of `a`.
#[inline(always)]
pub(crate) fn sum_of_pairs(a: &[f64], b: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    DenseRow::from(a).sum(b, term)
}

/// Σ term over the entries of four vectors, as long as the first.
#[inline(always)]
pub(crate) fn sum_of_four(vectors: [&[f64]; 4], term: impl Fn([f64; 4]) -> f64) -> f64 {
    const LANES: usize = 16;
    let [(a, tail_a), (b, tail_b), (c, tail_c), (d, tail_d)] =
        vectors.map(|vector| vector[..vectors[0].len()].as_chunks::<LANES>());
    let mut lanes = [0.0; LANES];
    for ((a, b), (c, d)) in a.iter().zip(b).zip(c.iter().zip(d)) {
        for k in 0..LANES {
            lanes[k] += term([a[k], b[k], c[k], d[k]]);
        }
    }
    let tail = (0..tail_a.len()).map(|k| term([tail_a[k], tail_b[k], tail_c[k], tail_d[k]]));
    // The barrier keeps the optimiser from narrowing the loop to suit this sum.
    sum(&std::hint::black_box(lanes)) + tail.sum::<f64>()
}

pub(crate) fn largest_magnitude(a: &[f64]) -> f64 {
    let larger = |top: f64, value: &f64| if value.abs() > top { value.abs() } else { top };
    // Independent lanes let the compiler use vector registers.
    let (chunks, tail) = a.as_chunks::<8>();
    let mut lanes = [0.0; 8];
    chunks.iter().for_each(|chunk| lanes = std::array::from_fn(|k| larger(lanes[k], &chunk[k])));
    lanes.iter().chain(tail).fold(0.0, larger)
}

/// A compensated sum, whose rounding error does not grow with the number of terms.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Total {
    sum: f64,
    lost: f64,
}

impl Total {
    pub(crate) fn add(&mut self, term: f64) {
        let sum = self.sum + term;
        let kept = sum - self.sum;
        self.lost += (self.sum - (sum - kept)) + (term - kept);
        self.sum = sum;
    }

    /// Adds `a·b` without rounding it first.
    pub(crate) fn add_product(&mut self, a: f64, b: f64) {
        let product = a * b;
        self.add(product);
        self.lost += a.mul_add(b, -product);
    }

    pub(crate) fn value(self) -> f64 {
        if self.sum.is_finite() { self.sum + self.lost } else { self.sum }
    }
}

/// `target += scale·source`.
#[inline(always)]
pub(crate) fn add_scaled(target: &mut [f64], scale: f64, source: &[f64]) {
    DenseRow::from(source).add_to(scale, target);
}

#[inline(always)]
pub(crate) fn scale(target: &mut [f64], factor: f64) {
    target.iter_mut().for_each(|value| *value *= factor);
}

/// The sum of `parts`, in their order.
pub(crate) fn add_up(parts: Vec<Vec<f64>>) -> Vec<f64> {
    let add = |mut sum: Vec<f64>, part: Vec<f64>| {
        add_scaled(&mut sum, 1.0, &part);
        sum
    };
    parts.into_iter().reduce(add).unwrap_or_default()
}

/// `a − b`.
pub(crate) fn difference(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

/// The entries of `table` at `places`.
pub(crate) fn pick(table: &[f64], places: &[usize]) -> Vec<f64> {
    places.iter().map(|&place| table[place]).collect()
}

/// Sets the entries of `table` at `places`.
pub(crate) fn put(table: &mut [f64], places: &[usize], values: &[f64]) {
    places.iter().zip(values).for_each(|(&place, &value)| table[place] = value);
}

/// The positions of the entries that pass `test`, which few may.
#[inline(always)]
pub(crate) fn positions(a: &[f64], test: impl Fn(f64) -> bool) -> Vec<usize> {
    const STRETCH: usize = 16;
    let (mut found, mut count) = (Vec::new(), 0);
    for (stretch, first) in a.chunks(STRETCH).zip((0..).step_by(STRETCH)) {
        if !stretch.iter().fold(false, |any, &entry| any | test(entry)) {
            continue;
        }
        // Writing every position and keeping some avoids a branch that cannot be predicted.
        found.resize(count + STRETCH, 0);
        for (&entry, position) in stretch.iter().zip(first..) {
            found[count] = position;
            count += usize::from(test(entry));
        }
    }
    found.truncate(count);
    found
}

pub(crate) fn nonzeros(a: &[f64]) -> Vec<usize> {
    positions(a, |entry| entry != 0.0)
}

#[inline(always)]
pub(crate) fn negative_part(value: f64) -> f64 {
    if value < 0.0 { value } else { 0.0 }
}
