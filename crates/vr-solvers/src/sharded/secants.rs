//! A model of the Hessian that is exact on a few directions and diagonal elsewhere.
//!
//! It is the block BFGS update of the diagonal `Δ`. With directions `Q` for which `QᵀΔQ = I` and
//! their products `Y`, it is `c·(Δ − ΔQQᵀΔ) + Y(QᵀY)⁻¹Yᵀ`. Its minimum with the true penalty is at
//! least as low as any combination of the directions, and has exact zeros.

use crate::algebra::vector;
use crate::auto::hessian::{Diagonal, Hessian};
use crate::problem::task::Task;

tuning! {
    /// Drop a direction if less than this share of its squared length is new.
    dependent: f64 = 1e-12,
    /// The share of the diagonal that always stays, so that rounding keeps the model definite.
    lift: f64 = 1e-11,
    /// Minimising the model may take this many products.
    max_products: usize = 200,
    /// A small model may take more, until this many of its weights have been visited.
    max_entries: usize = 1 << 20,
}

/// From the shards' answer to `Curvature::Diagonal`.
pub(super) fn diagonal_of(task: &Task<'_>, summary: &[f64]) -> Diagonal {
    let (squares, sums) = summary.split_at(task.size());
    let total = squares[task.d()];
    let mut diagonal = Diagonal::default();
    (0..task.d())
        .for_each(|j| diagonal.push(squares[j], sums.get(j).copied().unwrap_or(0.0), total));
    if task.intercept {
        diagonal.push(total, 0.0, 0.0);
    }
    diagonal
}

/// An orthonormal basis, under the `metric`, of the span of `candidates`.
pub(super) fn basis(metric: &[f64], candidates: impl Iterator<Item = Vec<f64>>) -> Vec<Vec<f64>> {
    let weighted = |v: &[f64]| v.iter().zip(metric).map(|(v, m)| v * m).collect::<Vec<_>>();
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for mut direction in candidates {
        let whole = vector::dot(&weighted(&direction), &direction);
        // The second sweep removes what rounding left in the first.
        for _ in 0..2 {
            let dual = weighted(&direction);
            basis
                .iter()
                .for_each(|q| vector::add_scaled(&mut direction, -vector::dot(q, &dual), q));
        }
        let new = vector::dot(&weighted(&direction), &direction);
        if new > TUNING.dependent * whole && new.is_normal() {
            vector::scale(&mut direction, new.sqrt().recip());
            basis.push(direction);
        }
    }
    basis
}

/// `diag(base) + Σᵣ signs[r]·fᵣfᵣᵀ`, with the factors `f` stored column by column of the data.
pub(super) struct Secants {
    base: Vec<f64>,
    factors: Vec<f64>,
    signs: Vec<f64>,
    diagonal: Diagonal,
    /// The tracked vector, and its signed products with the factors.
    tracked: Vec<f64>,
    loads: Vec<f64>,
    rows_read: usize,
}

impl Secants {
    /// `products` are the centred Hessian times the [`basis`], and `caution` is the `c` above.
    pub(super) fn new(
        mut plain: Diagonal,
        mut basis: Vec<Vec<f64>>,
        mut products: Vec<Vec<f64>>,
        caution: f64,
    ) -> Self {
        let size = plain.curvatures.len();
        let root = (caution * (1.0 - TUNING.lift)).sqrt();
        let removed =
            |q: &Vec<f64>| q.iter().zip(&plain.curvatures).map(|(q, h)| root * h * q).collect();
        let mut columns: Vec<Vec<f64>> = basis.iter().map(removed).collect();
        let mut signs = vec![-1.0; columns.len()];
        // Conjugating the directions one by one factors `QᵀY`.
        while let (Some(direction), Some(mut product)) = (basis.pop(), products.pop()) {
            let curvature = vector::dot(&direction, &product);
            if curvature > TUNING.lift {
                for (other, its_product) in basis.iter_mut().zip(&mut products) {
                    let overlap = vector::dot(other, &product) / curvature;
                    vector::add_scaled(other, -overlap, &direction);
                    vector::add_scaled(its_product, -overlap, &product);
                }
                vector::scale(&mut product, curvature.sqrt().recip());
                columns.push(product);
                signs.push(1.0);
            }
        }
        // The intercept comes last, and no direction moves it once the weights are centred.
        let entry = |column: &Vec<f64>, j: usize| column.get(j).copied().unwrap_or(0.0);
        let factors =
            (0..size).flat_map(|j| columns.iter().map(move |column| entry(column, j))).collect();
        let d = columns.first().map_or(0, Vec::len);
        let mut base = plain.curvatures.clone();
        for j in (0..d).filter(|&j| !plain.is_blind_to(j)).collect::<Vec<_>>() {
            base[j] *= caution;
            let low_rank: f64 =
                columns.iter().zip(&signs).map(|(f, sign)| sign * f[j] * f[j]).sum();
            plain.curvatures[j] = (base[j] + low_rank).max(TUNING.lift * base[j]);
        }
        let (tracked, loads) = (vec![0.0; size], vec![0.0; signs.len()]);
        Self { base, factors, signs, diagonal: plain, tracked, loads, rows_read: 0 }
    }

    fn factors_of(&self, k: usize) -> &[f64] {
        &self.factors[k * self.signs.len()..][..self.signs.len()]
    }
}

impl Hessian for Secants {
    fn diagonal(&self) -> &Diagonal {
        &self.diagonal
    }

    fn multiply(&mut self, vector: &[f64]) -> Vec<f64> {
        self.tracked.fill(0.0);
        self.loads.fill(0.0);
        for (k, &entry) in vector.iter().enumerate().filter(|(_, entry)| **entry != 0.0) {
            self.add(k, entry);
        }
        self.rows_read += vector.len();
        (0..vector.len()).map(|k| self.product(k)).collect()
    }

    fn is_spent(&self) -> bool {
        self.rows_read >= (TUNING.max_products * self.base.len()).max(TUNING.max_entries)
    }

    fn product(&self, k: usize) -> f64 {
        self.base[k] * self.tracked[k] + vector::dot(self.factors_of(k), &self.loads)
    }

    fn add(&mut self, k: usize, change: f64) {
        let factors = &self.factors[k * self.signs.len()..];
        for ((load, sign), factor) in self.loads.iter_mut().zip(&self.signs).zip(factors) {
            *load += change * sign * factor;
        }
        self.tracked[k] += change;
        self.rows_read += 1;
    }
}
