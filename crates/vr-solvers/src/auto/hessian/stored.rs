//! A Hessian whose entries are stored, so that Cholesky's method solves with it.

use vr_core::Simd;

use super::{Diagonal, Frame, Hessian};
use crate::algebra::cholesky::Cholesky;
use crate::algebra::gram::Gram;
use crate::algebra::vector;
use crate::problem::task::Task;

tuning! {
    /// Products, or their worth in single entries, that one Newton step may take.
    max_products: usize = 5000,
    /// Unless the loss is quadratic, the model is soon out of date, and a singular one would use
    /// them all. So it gets only this many, or as many as read this many entries, which takes a
    /// trifling time.
    brief_products: usize = 200,
    brief_entries: usize = 1 << 27,
    /// What a factorisation counts as, in products.
    factor_products: usize = 20,
}

pub(crate) struct Stored {
    size: usize,
    simd: Simd,
    centred: Vec<f64>,
    diagonal: Diagonal,
    /// Each weight's entry of `product`. Scores that share the matrix have a stretch of `size` each.
    slots: Vec<usize>,
    product: Vec<f64>,
    /// The last solve's factor. Later solves often differ only in which entries they hold at 0.
    factor: Option<Cholesky>,
    rows_read: usize,
    max_products: usize,
}

impl Stored {
    /// `gram` is in the order of `frame`.
    pub(crate) fn new(task: &Task<'_>, frame: &Frame, gram: Gram) -> Self {
        let Gram { size, entries: mut centred } = gram;
        let mut diagonal = Diagonal::default();
        for k in 0..size {
            let entry = |a: usize, b: usize| centred[a * size + b];
            let (sum, total) =
                frame.intercept_of(k).map_or((0.0, 0.0), |b| (entry(k, b), entry(b, b)));
            diagonal.push(entry(k, k), sum, total);
        }
        if frame.n_weights < size {
            let (weights, intercepts) = centred.split_at_mut(frame.n_weights * size);
            for (k, row) in weights.chunks_mut(size).enumerate() {
                let own = frame.intercept_of(k).map_or(0, |b| b - frame.n_weights);
                vector::add_scaled(row, -diagonal.means[k], &intercepts[own * size..][..size]);
            }
            let owners = Vec::from_iter((0..frame.n_weights).filter_map(|k| frame.intercept_of(k)));
            for row in centred.chunks_mut(size) {
                for (k, &owner) in owners.iter().enumerate() {
                    row[k] -= diagonal.means[k] * row[owner];
                }
            }
        }
        let brief = (TUNING.brief_entries / (size * size).max(1))
            .clamp(TUNING.brief_products, TUNING.max_products);
        let max_products = if task.datafit.is_quadratic() { TUNING.max_products } else { brief };
        let mut this = Self {
            size,
            simd: task.simd,
            slots: (0..size).collect(),
            centred,
            diagonal,
            product: vec![0.0; size],
            factor: None,
            rows_read: 0,
            max_products,
        };
        if task.datafit.is_coupled() {
            let first = if task.columns.are_smooth() { 0 } else { frame.n_weights };
            (first..size)
                .step_by(task.lines.scores)
                .for_each(|start| this.pin_sum(start, task.lines.scores));
        }
        this
    }

    /// The Hessian of scores that each have the same one, `gram`, in the order of a point.
    pub(crate) fn for_every_score(task: &Task<'_>, frame: &Frame, gram: &Gram) -> Self {
        let one_score = &Task { groups: None, ..task.one_score() };
        let columns = Frame::of_all(one_score);
        let one = Self::new(one_score, &columns, gram.select(one_score.lines, &columns.places));
        let located = || frame.places.iter().map(|&place| task.lines.locate(place));
        let pick = |all: &[f64]| located().map(|(j, _)| all[j]).collect();
        Self {
            diagonal: Diagonal {
                curvatures: pick(&one.diagonal.curvatures),
                means: pick(&one.diagonal.means),
            },
            slots: located().map(|(j, score)| score * one.size + j).collect(),
            product: vec![0.0; task.lines.scores * one.size],
            ..one
        }
    }

    /// Prepares for another step, and keeps the factor.
    pub(crate) fn restart(&mut self) {
        self.product.fill(0.0);
        self.rows_read = 0;
    }

    /// The softmax is flat along a line's common shift, and under a smooth penalty the line's best sum
    /// is 0. Giving that direction some curvature changes no step, and keeps the matrix definite.
    fn pin_sum(&mut self, start: usize, count: usize) {
        let line = start..start + count;
        if line.clone().all(|k| self.diagonal.is_blind_to(k)) {
            return;
        }
        let extra = vector::sum(&self.diagonal.curvatures[line.clone()]) / (count * count) as f64;
        for k in line.clone() {
            self.diagonal.curvatures[k] += extra;
            self.centred[k * self.size..][line.clone()]
                .iter_mut()
                .for_each(|entry| *entry += extra);
        }
    }
}

impl Hessian for Stored {
    fn diagonal(&self) -> &Diagonal {
        &self.diagonal
    }

    fn multiply(&mut self, vector: &[f64]) -> Vec<f64> {
        self.product.fill(0.0);
        for (k, &entry) in vector.iter().enumerate().filter(|(_, entry)| **entry != 0.0) {
            self.add(k, entry);
        }
        self.rows_read += 1;
        vector::pick(&self.product, &self.slots)
    }

    fn product(&self, k: usize) -> f64 {
        self.product[self.slots[k]]
    }

    fn add(&mut self, k: usize, change: f64) {
        self.rows_read += 1;
        let row = self.slots[k] % self.size;
        let (product, row) = (
            &mut self.product[self.slots[k] - row..],
            &self.centred[row * self.size..][..self.size],
        );
        self.simd.run_wide(
            #[inline(always)]
            || vector::add_scaled(product, change, row),
        );
    }

    fn is_spent(&self) -> bool {
        self.rows_read >= self.max_products * self.slots.len()
    }

    fn solves_directly(&self) -> bool {
        true
    }

    fn solve(&mut self, ridge: &[f64], right: &[f64], _accuracy: f64) -> Vec<f64> {
        let [mut diagonals, mut sides] = [(); 2].map(|()| vec![0.0; self.slots.len()]);
        for (k, &slot) in self.slots.iter().enumerate() {
            (diagonals[slot], sides[slot]) = (self.diagonal.curvatures[k] + ridge[k], right[k]);
        }
        for (diagonal, side) in
            diagonals.chunks(self.size.max(1)).zip(sides.chunks_mut(self.size.max(1)))
        {
            if !self.factor.as_mut().is_some_and(|old| old.adapt_to(&self.centred, diagonal)) {
                self.factor = Cholesky::new(&self.centred, diagonal);
                self.rows_read += TUNING.factor_products * self.size;
            }
            match &self.factor {
                Some(factor) => side.copy_from_slice(&factor.solve(side)),
                None => side.fill(0.0),
            }
        }
        vector::pick(&sides, &self.slots)
    }
}
