//! A sum of the outer products of sparse rows.
//!
//! Tables have a few columns that most rows use. Those go in a short dense vector, so that all
//! their products with one entry are a few vector operations. Only pairs of other columns are
//! added one at a time.

use vr_core::Row;

use crate::algebra::vector;

const COMMON: usize = 12;

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Line([f64; COMMON]);

pub(crate) struct OuterProducts {
    /// The commonest columns.
    common: Vec<usize>,
    /// Each column's place among them, or `COMMON`.
    places: Vec<u8>,
    /// Each column's products with them.
    lines: Vec<Line>,
    /// The lower triangle, by rows. Until the end it has only the other columns' products.
    lower: Vec<f64>,
    /// The present row's entries in the other columns.
    others: Vec<(usize, f64)>,
    intercept: bool,
}

impl OuterProducts {
    /// `counts` says roughly how often each column is used. An intercept is a last column of ones.
    pub(crate) fn new(counts: &[usize], intercept: bool) -> Self {
        let size = counts.len() + 1;
        let mut common = Vec::from_iter(0..counts.len());
        common.sort_by_key(|&j| std::cmp::Reverse(counts[j]));
        common.splice(0..0, intercept.then_some(counts.len()));
        common.truncate(COMMON);
        let mut places = vec![COMMON as u8; size];
        (0..).zip(&common).for_each(|(place, &j)| places[j] = place);
        let (lines, lower) = (vec![Line([0.0; COMMON]); size], vec![0.0; size * size]);
        Self { common, places, lines, lower, others: vec![(0, 0.0); size], intercept }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, row: impl Row, scale: f64) {
        let (places, others, size) = (&self.places[..], &mut self.others[..], self.places.len());
        let (mut gathered, mut count) = ([0.0; COMMON + 4], 0);
        gathered[0] = f64::from(self.intercept);
        // Writing each entry to both sides avoids a branch that cannot be predicted.
        row.for_each(|j, value| {
            let place = usize::from(places[j]);
            (gathered[place % gathered.len()], others[count]) = (value, (j, value));
            count += usize::from(place == COMMON);
        });
        let scaled: [f64; COMMON] = std::array::from_fn(|place| scale * gathered[place]);
        row.update(
            &mut self.lines,
            #[inline(always)]
            |line, value| line.0 = std::array::from_fn(|k| line.0[k] + value * scaled[k]),
        );
        if self.intercept {
            vector::add_scaled(&mut self.lines[size - 1].0, 1.0, &scaled);
        }
        for (last, &(j, value)) in others[..count].iter().enumerate() {
            let (out, scale) = (&mut self.lower[j * size..], scale * value);
            others[..=last].iter().for_each(|&(k, other)| out[k] += scale * other);
        }
    }

    /// The lower triangle, by rows.
    pub(crate) fn finish(mut self) -> Vec<f64> {
        let size = self.places.len();
        for (j, line) in self.lines.iter().enumerate() {
            for (&k, &product) in self.common.iter().zip(&line.0) {
                self.lower[j.max(k) * size + j.min(k)] = product;
            }
        }
        self.lower
    }
}
