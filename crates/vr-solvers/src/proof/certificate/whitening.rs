//! A factorisation of a Hessian that can be trusted however collinear the columns are.
//!
//! A Gram matrix squares the condition number, so beyond 1e8 it has lost the weak directions. We
//! factor it all the same, and keep the directions that came out well. The others are multiplied by
//! the data again, where they keep their digits, and factored in another round. That is Cholesky QR
//! with reorthogonalisation (Yamamoto, Nakatsukasa, Yanagisawa and Fukaya, 2015), on the doubtful
//! directions alone. It needs only sums over the rows, so it works on shards too.

use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::solve_upper_triangular_in_place;
use faer::{Accum, Mat, MatMut, MatRef, Par};

use super::Oracle;
use super::ridge::Ridge;
use crate::algebra::cholesky::{self, Cholesky};
use crate::algebra::vector;
use crate::problem::task::Task;

tuning! {
    /// A direction is kept if it retains this share of the squared length of the columns that make
    /// it. The Gram matrix then gives its curvature to about six digits.
    trusted: f64 = 1e-9,
    /// Three rounds span the range of a double. More are needed only if the data changes under us.
    max_rounds: usize = 6,
    /// The error of a product with a column, and that of its centre, as shares of their sizes. A
    /// direction whose margins are smaller is no direction: its columns are collinear.
    column_noise: f64 = 64.0 * f64::EPSILON,
    centre_noise: f64 = 2.0 * f64::EPSILON,
    /// A direction whose noise is below this share of its squared length is as clean as any column.
    clean: f64 = 1e-24,
    /// The most numbers in the directions of one round.
    max_doubtful_entries: usize = 1 << 25,
}

/// The Hessian `H` of the loss and the L2 terms, in the weights at some places of a point.
pub(crate) struct Whitening {
    size: usize,
    /// Directions `T` with `TᵀHT = I`, one after another.
    basis: Vec<f64>,
    /// Directions in which no margin with any curvature moves.
    null: Vec<f64>,
    pub(super) ridge: Ridge,
    /// For each place, the error of its column's entries, and that of a product with the column.
    noise: Vec<f64>,
    product_noise: Vec<f64>,
}

impl Whitening {
    pub(crate) fn new(task: &Task<'_>, oracle: &dyn Oracle, places: &[usize]) -> Option<Self> {
        let size = places.len();
        let of_places = |noise: fn(&Task<'_>, usize) -> f64| {
            places.iter().map(|&place| noise(task, task.lines.locate(place).0)).collect()
        };
        let mut this = Self {
            size,
            basis: Vec::new(),
            null: Vec::new(),
            ridge: Ridge::new(task, places),
            noise: of_places(entry_noise),
            product_noise: of_places(product_noise),
        };

        let mut gram = Mat::zeros(size, size);
        gram.copy_from(columns(&oracle.gram(places)?, size));
        // Noise counts by the curvature here, which is far below the typical one near separation.
        let curvature_of = |(k, &place): (usize, &usize)| {
            gram[(k, k)] / task.column_squares()[task.lines.locate(place).0]
        };
        let curvature = places.iter().enumerate().map(curvature_of).fold(0.0, f64::max);
        let curvature = curvature.min(task.typical_curvature());
        (0..size)
            .for_each(|k| this.ridge.add_product(&unit_vector(size, k), gram.col_as_slice_mut(k)));
        let mut doubtful = None;
        let mut lengths = Vec::from_iter((0..size).map(|k| gram[(k, k)]));
        for _ in 0..TUNING.max_rounds {
            let mut left = this.sort_out(doubtful, &gram, &lengths, curvature)?;
            let count = left.len() / size.max(1);
            if count == 0 {
                return Some(this);
            } else if count * task.size() > TUNING.max_doubtful_entries {
                return None;
            }
            (gram, lengths) = this.reorthogonalise(task, oracle, places, &mut left)?;
            doubtful = Some(left);
        }
        None
    }

    /// Factors the `gram` matrix of some `directions`, or of the unit vectors. It keeps those that are
    /// trusted or null, and returns the rest. The Gram matrix's errors are in proportion to `lengths`.
    fn sort_out(
        &mut self,
        directions: Option<Vec<f64>>,
        gram: &Mat<f64>,
        lengths: &[f64],
        curvature: f64,
    ) -> Option<Vec<f64>> {
        let size = self.size;
        let direction = |k: usize| match &directions {
            Some(all) => all[k * size..][..size].to_vec(),
            None => unit_vector(size, k),
        };
        let mut live = Vec::new();
        for (k, &length) in lengths.iter().enumerate().rev() {
            let direction = direction(k);
            let floor = curvature * self.noise_along(&direction).powi(2);
            if !length.is_finite() {
                return None;
            } else if gram[(k, k)].max(TUNING.trusted * length) <= floor {
                self.null.extend(direction);
            } else {
                // What is left of it beside the others must not be trusted below the floor either.
                let scale = length.max(floor / TUNING.trusted).sqrt().recip();
                live.push(((floor / gram[(k, k)].abs()).max(TUNING.clean), k, scale));
            }
        }
        // Pivot on the directions with the least error first, and among equals on the intercepts.
        live.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (live, scales): (Vec<_>, Vec<_>) = live.iter().map(|&(_, k, scale)| (k, scale)).unzip();
        let count = live.len();
        let mut lower =
            Mat::from_fn(count, count, |a, b| gram[(live[a], live[b])] * scales[a] * scales[b]);
        cholesky::factor_skipping(lower.as_mut(), TUNING.trusted).then_some(())?;
        let mut inverse = Mat::identity(count, count);
        solve_upper_triangular_in_place(lower.transpose(), inverse.as_mut(), Par::Seq);

        let mut left = Vec::new();
        for b in 0..count {
            let mixture = &inverse.col_as_slice(b)[..=b];
            let is_trusted =
                lower[(b, b)] <= 2.0 && TUNING.trusted * vector::dot(mixture, mixture) <= 1.0;
            let unit = if is_trusted { 1.0 } else { lower[(b, b)] };
            let mut combined = vec![0.0; size];
            for (a, share) in mixture.iter().enumerate() {
                match &directions {
                    Some(all) => {
                        let direction = &all[live[a] * size..][..size];
                        vector::add_scaled(&mut combined, unit * share * scales[a], direction);
                    }
                    None => combined[live[a]] = unit * share * scales[a],
                }
            }
            if is_trusted { &mut self.basis } else { &mut left }.extend(combined);
        }
        Some(left)
    }

    /// Takes the basis out of `directions`. Returns their Gram matrix, and its diagonal before that.
    fn reorthogonalise(
        &self,
        task: &Task<'_>,
        oracle: &dyn Oracle,
        places: &[usize],
        directions: &mut [f64],
    ) -> Option<(Mat<f64>, Vec<f64>)> {
        let (size, count) = (self.size, directions.len() / self.size);
        let mut tables = vec![0.0; count * task.size()];
        for (table, direction) in tables.chunks_mut(task.size()).zip(directions.chunks(size)) {
            vector::put(table, places, direction);
        }
        let (images, inner) = oracle.products(&tables)?;
        let mut gram = columns(&inner, count).to_owned();
        let mut of_ridge = Mat::zeros(size, count);
        for (r, direction) in directions.chunks(size).enumerate() {
            self.ridge.add_product(direction, of_ridge.col_as_slice_mut(r));
        }
        add_product(gram.as_mut(), 1.0, columns(directions, size).transpose(), of_ridge.as_ref());
        let lengths = (0..count).map(|r| gram[(r, r)]).collect();

        let images = Mat::from_fn(size, count, |k, r| {
            images[r * task.size() + places[k]] + of_ridge[(k, r)]
        });
        let basis = columns(&self.basis, size);
        let mut overlaps = Mat::zeros(basis.ncols(), count);
        add_product(overlaps.as_mut(), 1.0, basis.transpose(), images.as_ref());
        add_product(gram.as_mut(), -1.0, overlaps.transpose(), overlaps.as_ref());
        let directions = MatMut::from_column_major_slice_mut(directions, size, count);
        add_product(directions, -1.0, basis, overlaps.as_ref());
        Some((gram, lengths))
    }

    fn noise_along(&self, direction: &[f64]) -> f64 {
        error_along(direction, &self.noise)
    }

    fn directions(all: &[f64], size: usize) -> impl Iterator<Item = &[f64]> {
        all.chunks(size.max(1))
    }

    /// Newton's step against `gradient`, outside the null directions.
    pub(crate) fn step(&self, gradient: &[f64]) -> Vec<f64> {
        let mut step = vec![0.0; self.size];
        for direction in Self::directions(&self.basis, self.size) {
            vector::add_scaled(&mut step, -vector::dot(direction, gradient), direction);
        }
        step
    }

    /// The squared Newton decrement, which is twice the fall that the step promises.
    pub(super) fn decrement(&self, gradient: &[f64]) -> f64 {
        Self::directions(&self.basis, self.size).map(|t| vector::dot(t, gradient).powi(2)).sum()
    }

    /// The decrement that a gradient's own rounding errors can hide, where the loss's derivatives
    /// have this `spread`.
    pub(super) fn hidden_decrement(&self, spread: f64) -> f64 {
        let share = f64::EPSILON / TUNING.column_noise * spread;
        Self::directions(&self.basis, self.size)
            .map(|t| (share * error_along(t, &self.product_noise)).powi(2))
            .sum()
    }

    /// A null direction along which the objective falls by more than rounding, if there is one.
    pub(crate) fn null_descent(&self, gradient: &[f64], spread: f64) -> Option<Vec<f64>> {
        Self::directions(&self.null, self.size).find_map(|direction| {
            let slope = vector::dot(direction, gradient);
            let downhill = direction.iter().map(|entry| -slope.signum() * entry);
            (slope.abs() > spread * self.noise_along(direction)).then(|| downhill.collect())
        })
    }

    /// Moves `weights` along the null directions until those that are `counted` have the least norm.
    /// It leaves out directions that touch a weight that is not `movable`. Returns whether any was left.
    pub(super) fn shorten(&self, weights: &mut [f64], counted: &[bool], movable: &[bool]) -> bool {
        /// An entry that adds less than this share to a direction's margins is a rounding error. It
        /// must go, since a column in tiny units could make it the direction's largest.
        const STRAY: f64 = 1e-10;
        /// Refining the projection makes up for its squared condition number.
        const PROJECTIONS: usize = 3;
        let mut moves = Vec::new();
        for direction in Self::directions(&self.null, self.size) {
            let stray = STRAY * self.noise_along(direction);
            let kept =
                |k: usize| f64::from(direction[k].abs() * self.noise[k] >= stray) * direction[k];
            let direction = Vec::from_iter((0..self.size).map(kept));
            if direction.iter().zip(movable).all(|(&entry, &movable)| movable || entry == 0.0) {
                moves.extend(direction);
            }
        }
        let count = moves.len() / self.size.max(1);
        let seen =
            Mat::from_fn(self.size, count, |k, r| f64::from(counted[k]) * moves[r * self.size + k]);
        let mut overlaps = vec![0.0; count * count];
        let gram = MatMut::from_column_major_slice_mut(&mut overlaps, count, count);
        add_product(gram, 1.0, seen.transpose(), seen.as_ref());
        let diagonal = Vec::from_iter(
            overlaps.iter().step_by(count + 1).map(|square| square.max(f64::MIN_POSITIVE)),
        );
        let Some(factor) = Cholesky::new(&overlaps, &diagonal) else { return false };
        for _ in 0..PROJECTIONS {
            let along =
                Vec::from_iter((0..count).map(|r| vector::dot(seen.col_as_slice(r), weights)));
            for (share, direction) in factor.solve(&along).iter().zip(moves.chunks(self.size)) {
                vector::add_scaled(weights, -share, direction);
            }
        }
        true
    }
}

/// The error of a product with column `j`, or with the intercepts' column. Centring adds none.
pub(super) fn product_noise(task: &Task<'_>, j: usize) -> f64 {
    TUNING.column_noise * task.column_squares()[j].sqrt()
}

/// The same with the error that its entries had before they were centred.
fn entry_noise(task: &Task<'_>, j: usize) -> f64 {
    let view = task.design.view.as_ref().filter(|_| task.is_recentred);
    let centre = view.map_or(0.0, |view| view.centre(j));
    product_noise(task, j) + TUNING.centre_noise * centre.abs()
}

fn error_along(direction: &[f64], errors: &[f64]) -> f64 {
    vector::sum_of_pairs(direction, errors, |entry, error| entry.abs() * error)
}

fn unit_vector(size: usize, k: usize) -> Vec<f64> {
    (0..size).map(|other| f64::from(other == k)).collect()
}

fn columns(entries: &[f64], height: usize) -> MatRef<'_, f64> {
    MatRef::from_column_major_slice(entries, height, entries.len() / height.max(1))
}

fn add_product(out: MatMut<'_, f64>, scale: f64, a: MatRef<'_, f64>, b: MatRef<'_, f64>) {
    matmul(out, Accum::Add, a, b, scale, Par::Seq);
}
