//! The Cholesky factor of part of a matrix, which gains and loses columns cheaply.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{
    LltRegularization, cholesky_in_place, cholesky_in_place_scratch,
};
use faer::linalg::cholesky::llt::update::rank_r_update_clobber;
use faer::linalg::matmul::triangular::{BlockStructure, matmul};
use faer::linalg::triangular_solve::{
    solve_lower_triangular_in_place, solve_upper_triangular_in_place,
};
use faer::{Accum, ColMut, Mat, MatMut, Par};

use crate::algebra::vector;

tuning! {
    /// What is added to the unit diagonal, in turn, of a matrix that rounding has left indefinite.
    lifts: [f64; 5] = [0.0, 1e-11, 1e-8, 1e-5, 1e-2],
    /// A new factor costs about as much as adding or dropping this share of the columns.
    changes_per_column: f64 = 1.0 / 20.0,
    /// A factor that has lost more than this share of its columns wastes too much time on them.
    most_dropped: f64 = 1.0 / 3.0,
    /// A growing factor takes memory for this many more columns at a time.
    growth: usize = 72,
}

pub(crate) struct Cholesky {
    /// The factored columns of the matrix.
    members: Vec<usize>,
    /// What gives each member a unit diagonal, or 0 once it is dropped.
    scales: Vec<f64>,
    lower: Mat<f64>,
    /// What was added to the unit diagonal.
    lift: f64,
}

fn factor(matrix: MatMut<'_, f64>, regularization: LltRegularization<f64>) -> bool {
    let scratch = cholesky_in_place_scratch::<f64>(matrix.nrows(), Par::Seq, Default::default());
    let mut scratch = MemBuffer::new(scratch);
    let stack = MemStack::new(&mut scratch);
    cholesky_in_place(matrix, regularization, Par::Seq, stack, Default::default()).is_ok()
}

/// Factors `matrix` in place. A pivot below `least` becomes huge, so the later columns ignore its own.
pub(crate) fn factor_skipping(mut matrix: MatMut<'_, f64>, least: f64) -> bool {
    const HUGE: f64 = 1e60;
    /// faer splits a larger matrix, and divides by a skipped pivot before we can mend it.
    const UNSPLIT: usize = 32;
    if matrix.nrows() > UNSPLIT {
        let half = matrix.nrows() / 2;
        let (mut corner, _, mut below, mut rest) = matrix.split_at_mut(half, half);
        if !factor_skipping(corner.as_mut(), least) {
            return false;
        }
        solve_lower_triangular_in_place(corner.as_ref(), below.as_mut().transpose_mut(), Par::Seq);
        let (full, lower) = (BlockStructure::Rectangular, BlockStructure::TriangularLower);
        let (left, right) = (below.as_ref(), below.as_ref().transpose());
        matmul(rest.as_mut(), lower, Accum::Add, left, full, right, full, -1.0, Par::Seq);
        return factor_skipping(rest, least);
    }
    let skipping = LltRegularization {
        dynamic_regularization_delta: HUGE,
        dynamic_regularization_epsilon: least,
    };
    let is_factored = factor(matrix.as_mut(), skipping);
    // faer divides the column by the huge pivot's root, but leaves the old pivot's quotient on top.
    for entry in matrix.diagonal_mut().column_vector_mut().iter_mut() {
        if *entry < least {
            *entry = HUGE.sqrt();
        }
    }
    is_factored
}

impl Cholesky {
    /// Factors the part of `matrix` whose entry of `diagonal`, which replaces its own, is finite.
    pub(crate) fn new(matrix: &[f64], diagonal: &[f64]) -> Option<Self> {
        let members = Vec::from_iter((0..diagonal.len()).filter(|&k| diagonal[k].is_finite()));
        let scales = Vec::from_iter(members.iter().map(|&k| diagonal[k].sqrt().recip()));
        let size = Some(members.len()).filter(|&size| size > 0)?;
        let mut lower = Mat::zeros(size, size);
        // The last lift makes the matrix diagonally dominant.
        let lift = TUNING.lifts.into_iter().chain([size as f64]).find(|lift| {
            for a in 0..size {
                let source = &matrix[members[a] * diagonal.len()..];
                let column = lower.col_as_slice_mut(a);
                column[a] = 1.0 + lift;
                for b in a + 1..size {
                    column[b] = source[members[b]] * scales[a] * scales[b];
                }
            }
            factor(lower.as_mut(), LltRegularization::default())
        })?;
        Some(Self { members, scales, lower, lift })
    }

    /// Becomes the factor of the same `matrix` with another set of infinite entries in its `diagonal`,
    /// unless that differs in other ways too or a new factor would be cheaper. Returns whether it did.
    pub(crate) fn adapt_to(&mut self, matrix: &[f64], diagonal: &[f64]) -> bool {
        let live = (0..self.members.len()).filter(|&a| self.scales[a] != 0.0);
        let (leaving, staying): (Vec<_>, Vec<_>) =
            live.partition(|&a| diagonal[self.members[a]].is_infinite());
        let mut is_new = Vec::from_iter(diagonal.iter().map(|entry| entry.is_finite()));
        staying.iter().for_each(|&a| is_new[self.members[a]] = false);
        let joining = Vec::from_iter((0..diagonal.len()).filter(|&k| is_new[k]));
        let changes = (leaving.len() + joining.len()) as f64;
        changes <= 1.0 + TUNING.changes_per_column * staying.len() as f64
            && staying.len() as f64 >= (1.0 - TUNING.most_dropped) * self.members.len() as f64
            && staying.iter().all(|&a| self.scales[a] == diagonal[self.members[a]].sqrt().recip())
            && leaving.into_iter().all(|a| self.drop_member(a))
            && (joining.is_empty() || self.add_members(matrix, diagonal, &joining))
    }

    /// Borders the factor with the columns `joining`.
    fn add_members(&mut self, matrix: &[f64], diagonal: &[f64], joining: &[usize]) -> bool {
        let (old, size) = (self.members.len(), self.members.len() + joining.len());
        self.members.extend(joining);
        self.scales.extend(joining.iter().map(|&k| diagonal[k].sqrt().recip()));
        let mut border = Mat::from_fn(size, joining.len(), |a, b| match a == old + b {
            true => 1.0 + self.lift,
            false => {
                let entry = matrix[joining[b] * diagonal.len() + self.members[a]];
                entry * self.scales[a] * self.scales[old + b]
            }
        });
        let (mut above, mut corner) = border.as_mut().split_at_row_mut(old);
        solve_lower_triangular_in_place(self.lower.as_ref(), above.as_mut(), Par::Seq);
        let (full, lower) = (BlockStructure::Rectangular, BlockStructure::TriangularLower);
        let (left, right) = (above.as_ref().transpose(), above.as_ref());
        matmul(corner.as_mut(), lower, Accum::Add, left, full, right, full, -1.0, Par::Seq);
        if !factor(corner.as_mut(), LltRegularization::default()) {
            return false;
        }
        // Room to spare saves copying the factor each time that it grows.
        let room = size.next_multiple_of(TUNING.growth);
        self.lower.reserve(room, room);
        self.lower.resize_with(size, size, |a, b| match (a >= old, b >= old) {
            (true, false) => above[(b, a - old)],
            (true, true) if a >= b => corner[(a - old, b - old)],
            _ => 0.0,
        });
        true
    }

    /// Turns row and column `a` into the identity's, and adds that column's part to the later ones.
    fn drop_member(&mut self, a: usize) -> bool {
        let later = self.members.len() - a - 1;
        let mut column = self.lower.get(a + 1.., a..a + 1).to_owned();
        self.lower.get_mut(a.., a).fill(0.0);
        self.lower.get_mut(a, ..a).fill(0.0);
        self.lower[(a, a)] = 1.0;
        self.scales[a] = 0.0;
        let rest = self.lower.as_mut().submatrix_mut(a + 1, a + 1, later, later);
        let mut weight = [1.0];
        let weight = ColMut::from_slice_mut(&mut weight).as_diagonal_mut();
        rank_r_update_clobber(rest, column.as_mut(), weight).is_ok()
    }

    /// The solution on the members, and 0 elsewhere.
    pub(crate) fn solve(&self, right: &[f64]) -> Vec<f64> {
        let mut x = vector::pick(right, &self.members);
        self.solve_lower(MatMut::from_column_major_slice_mut(&mut x, self.members.len(), 1));
        self.solve_upper(MatMut::from_column_major_slice_mut(&mut x, self.members.len(), 1));
        let mut solution = vec![0.0; right.len()];
        // A column that was dropped and came back is listed twice, and its later place is the live one.
        vector::put(&mut solution, &self.members, &x);
        solution
    }

    /// Divides by the factor. `columns` has a row for each member.
    pub(crate) fn solve_lower(&self, mut columns: MatMut<'_, f64>) {
        self.scale(columns.as_mut());
        solve_lower_triangular_in_place(self.lower.as_ref(), columns, Par::Seq);
    }

    /// Divides by the factor's transpose.
    pub(crate) fn solve_upper(&self, mut columns: MatMut<'_, f64>) {
        solve_upper_triangular_in_place(self.lower.transpose(), columns.as_mut(), Par::Seq);
        self.scale(columns);
    }

    fn scale(&self, columns: MatMut<'_, f64>) {
        for column in columns.col_iter_mut() {
            column.iter_mut().zip(&self.scales).for_each(|(entry, scale)| *entry *= scale);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Cholesky;

    #[test]
    fn dropping_and_adding_members_equals_factoring_anew() {
        let matrix: Vec<f64> = (0..36_i32).map(|k| 0.7_f64.powi((k / 6 - k % 6).abs())).collect();
        let (mut diagonal, right) = ([1.5; 6], [1.0, -2.0, 3.0, 0.5, 0.0, 4.0]);
        let mut factor = Cholesky::new(&matrix, &diagonal).unwrap();
        for (k, entry) in [(3, f64::INFINITY), (3, 2.0), (1, f64::INFINITY)] {
            diagonal[k] = entry;
            assert!(factor.adapt_to(&matrix, &diagonal));
            let fresh = Cholesky::new(&matrix, &diagonal).unwrap().solve(&right);
            assert!(factor.solve(&right).iter().zip(fresh).all(|(a, b)| (a - b).abs() < 1e-12));
        }
        assert!(!factor.adapt_to(&matrix, &[1.5; 6]));
    }
}
