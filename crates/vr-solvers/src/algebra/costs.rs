//! Rough costs from the data's shape, in units of one sweep.
//!
//! They choose between methods, so they must not depend on a clock, the processor or the number of
//! threads. Inside, work is counted in *entries*: what one non-zero costs a sweep with one score.

use crate::problem::task::Task;

/// The most weights that are factored: 128 MiB a matrix.
pub(crate) const MAX_FACTORED: usize = 4096;
tuning! {
    /// What a row costs a sweep beside its entries, for each of its scores.
    row: f64 = 8.0,
    /// An entry of a full row, which a vector loop reads.
    dense_entry: f64 = 0.6,
    /// What each number of a line adds to an entry with several scores: in a sparse row, in a full
    /// one.
    sparse_lane: f64 = 0.2,
    dense_lane: f64 = 0.08,
    /// A multiplication and an addition: in a matrix product, and in a factorisation.
    product_term: f64 = 0.05,
    factor_term: f64 = 0.06,
    /// Filling, scaling and copying one entry of a stored Hessian.
    stored_entry: f64 = 4.0,
    /// One pair of entries in a sparse outer product. The row's first few entries take vector
    /// operations.
    sparse_pair: f64 = 0.6,
    common_entries: f64 = 6.0,
    /// A sampled Hessian needs this many terms a weight to be of any use.
    fewest_terms_per_weight: f64 = 10.0,
    /// Data is narrow if its smallest useful Hessian costs at most this many sweeps.
    narrow_sweeps: f64 = 5.0,
    /// What an iterative solve of least squares costs, at about the least.
    solve_sweeps: f64 = 12.0,
    /// Work that takes well under a millisecond, and so is cheap whatever the data's size.
    trifle: f64 = 2e5,
    /// An active-set method takes about this many factorisations' time.
    active_set_factors: f64 = 10.0,
    /// A trusted factorisation takes about this many Gram matrices and Cholesky factors.
    whitening_rounds: f64 = 3.0,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    n: f64,
    /// The columns, with one for the intercepts.
    columns: f64,
    scores: f64,
    /// The outer products that one sample adds to the Hessian.
    terms_per_row: f64,
    /// The rest are in entries.
    sweep: f64,
    /// What each number of a line adds to a row's cost.
    lane: f64,
    sparse_outer_product: f64,
    dense_outer_product: f64,
    /// The product of two rows, as part of a matrix product.
    inner_product: f64,
}

fn factoring(size: f64) -> f64 {
    size * size * (TUNING.stored_entry + TUNING.factor_term * size / 6.0)
}

impl Costs {
    pub(crate) fn of(task: &Task<'_>) -> Self {
        let n = task.n() as f64;
        let columns = task.d() as f64 + 1.0;
        let length = task.row_length();
        let scores = task.lines.scores as f64;
        let is_full = length + 1.0 == columns;
        let row = length * if is_full { TUNING.dense_entry } else { 1.0 } + TUNING.row;
        let lanes = if scores > 1.0 { task.lines.stride as f64 } else { 0.0 };
        let lane = (TUNING.sparse_lane * length).min(TUNING.dense_lane * columns);
        Self {
            n,
            columns,
            scores,
            terms_per_row: if task.datafit.is_coupled() {
                scores * (scores - 1.0) / 2.0
            } else {
                scores
            },
            sweep: n * (row + lanes * (lane + TUNING.row)),
            lane,
            sparse_outer_product: 0.5
                * TUNING.sparse_pair
                * (length - TUNING.common_entries).max(0.0).powi(2)
                + 3.0 * row,
            dense_outer_product: 0.5 * columns * (TUNING.product_term * columns + 1.0) + row,
            inner_product: (0.5 * TUNING.sparse_lane * length).min(TUNING.product_term * columns),
        }
    }

    pub(crate) fn prefers_dense_products(self) -> bool {
        self.dense_outer_product < self.sparse_outer_product
    }

    /// In entries.
    pub(crate) fn outer_product(self) -> f64 {
        self.dense_outer_product.min(self.sparse_outer_product)
    }

    pub(crate) fn trifle(self) -> f64 {
        TUNING.trifle / self.sweep
    }

    /// The weights and intercepts.
    pub(crate) fn weights(self) -> f64 {
        self.columns * self.scores
    }

    /// The outer products in the exact Hessian.
    pub(crate) fn all_terms(self) -> f64 {
        self.n * self.terms_per_row
    }

    /// Adding up this many outer products.
    pub(crate) fn gram(self, terms: f64) -> f64 {
        terms.min(self.all_terms()) * self.outer_product() / self.sweep
    }

    /// The outer products that cost `sweeps`, or a trifle.
    pub(crate) fn terms_for(self, sweeps: f64) -> f64 {
        (sweeps * self.sweep).max(TUNING.trifle) / self.outer_product()
    }

    /// Building and factoring the smallest useful Hessian.
    pub(crate) fn stored_hessian(self) -> f64 {
        if self.weights() > MAX_FACTORED as f64 {
            return f64::INFINITY;
        }
        self.gram(TUNING.fewest_terms_per_weight * self.weights())
            + factoring(self.weights()) / self.sweep
    }

    /// Whether a stored Hessian is cheap enough to use from the start.
    pub(crate) fn is_narrow(self) -> bool {
        self.stored_hessian() <= TUNING.narrow_sweeps.max(self.trifle())
    }

    /// Whether a quadratic's moments cost less than so many solves on its rows.
    pub(crate) fn affords_moments(self, solves: usize) -> bool {
        let hessian = self.n * self.outer_product() + factoring(self.columns);
        let step = self.columns.powi(2) * self.scores * TUNING.dense_lane;
        self.columns <= self.n.min(MAX_FACTORED as f64)
            && step <= self.sweep
            && hessian <= solves as f64 * (TUNING.solve_sweeps * self.sweep).max(TUNING.trifle)
    }

    /// Whether so many sets of moments take about as much memory as the matrix, or less.
    pub(crate) fn has_room_for(self, count: usize) -> bool {
        count as f64 * self.columns.powi(2) <= 4.0 * (self.sweep + TUNING.trifle)
    }

    /// Building and factoring `count` blocks of the Hessian, each of one score and from `rows` rows.
    pub(crate) fn blocks(self, count: usize, rows: f64) -> f64 {
        if count as f64 * self.columns.powi(2) > 2.0 * (MAX_FACTORED as f64).powi(2) {
            return f64::INFINITY;
        }
        count as f64 * (rows.min(self.n) * self.outer_product() + factoring(self.columns))
            / self.sweep
    }

    /// A Hessian's diagonal and `rank` of its columns, from all rows.
    pub(crate) fn partial_factor(self, rank: usize) -> f64 {
        let rank = rank as f64;
        let factor = self.columns * rank * (TUNING.stored_entry + TUNING.product_term * rank);
        2.0 + (self.n * rank * self.lane + factor) / self.sweep
    }

    /// Building and factoring the matrix of the rows' inner products.
    pub(crate) fn row_gram(self) -> f64 {
        if self.n > MAX_FACTORED as f64 {
            return f64::INFINITY;
        }
        (0.5 * self.n * self.n * self.inner_product + factoring(self.n)) / self.sweep
    }

    /// A Gram matrix of `count` weights from their columns, which are made dense on the way.
    fn gram_of_columns(self, count: f64) -> f64 {
        self.n * count * (0.5 * TUNING.product_term * count + 1.0) / self.sweep
    }

    /// Whether a step on `count` weights of a working set costs at most `sweeps` with their Hessian stored.
    pub(crate) fn affords_storing(self, count: usize, sweeps: f64) -> bool {
        let size = count as f64;
        let cost = self.gram_of_columns(size)
            + TUNING.active_set_factors * TUNING.factor_term * size.powi(3) / 6.0 / self.sweep;
        count <= MAX_FACTORED && cost <= sweeps.max(TUNING.narrow_sweeps * self.trifle())
    }

    /// A trusted factorisation of the exact Hessian in `count` weights, and the passes that use it.
    pub(crate) fn whitening(self, count: usize) -> f64 {
        let size = count as f64;
        let gram = if 2.0 * size >= self.weights() {
            self.gram(f64::INFINITY)
        } else {
            self.gram_of_columns(size)
        };
        gram + TUNING.whitening_rounds * (factoring(size) / self.sweep + 1.0)
    }
}
