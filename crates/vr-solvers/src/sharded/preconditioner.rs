//! A rough inverse of the shards' Hessian plus the ridge: a block for the heaviest columns, and the
//! diagonal for the rest.
//!
//! A few common columns overlap in most rows, and so make the largest eigenvalues. Their block is
//! small to send and to factor.

use super::messages::{Place, Question};
use super::whole::{Whole, square_of};
use crate::algebra::cholesky::Cholesky;
use crate::algebra::vector;
use crate::auto::hessian::{Diagonal, Frame};

/// The weight of the Hessian, beside the ridge's. On wide data most eigenvalues equal the ridge, and
/// the whole diagonal would scatter them.
const HESSIAN_SHARE: f64 = 0.03;
/// The columns of the block, whose triangle is 4 MiB. More would cost more to send and to factor
/// than the products that they save.
const HEAVY: usize = 1024;
/// The share that is added to a block's diagonal, since one-hot columns are exactly collinear.
const LIFT: f64 = 1e-6;

/// The factored Hessian of the heaviest columns.
pub(super) struct Block {
    columns: Vec<usize>,
    factor: Cholesky,
}

impl Block {
    /// It takes one exchange. Many classes get none: in the same bytes, theirs save no products.
    pub(super) fn ask(
        whole: &Whole<'_>,
        frame: &Frame,
        (at, round): (Place<'_>, u32),
        ridge: &[f64],
    ) -> Option<Self> {
        if whole.task.lines.scores > 1 {
            return None;
        }
        let columns = heaviest(&diagonal(whole, frame).curvatures[..frame.n_weights]);
        let listed = Vec::from_iter(columns.iter().map(|&j| j as f64));
        let triangle = whole.link.mean(Question::Block { at, round, columns: &listed })?;
        // A block of all the columns leaves no eigenvalues to scatter.
        let share = if columns.len() == frame.n_weights { 1.0 } else { HESSIAN_SHARE };
        let factor = factor(&triangle, share, &vector::pick(ridge, &columns))?;
        Some(Self { columns, factor })
    }
}

pub(super) struct Preconditioner<'a> {
    frame: &'a Frame,
    /// The scores of a softmax, or 1.
    scores: usize,
    pub(super) diagonal: Diagonal,
    /// Of the diagonal, and 0 for a weight of which nothing is known.
    pub(super) inverse: Vec<f64>,
    block: Option<&'a Block>,
}

impl<'a> Preconditioner<'a> {
    /// `ridge` is in the order of the `frame`.
    pub(super) fn new(
        whole: &Whole<'_>,
        frame: &'a Frame,
        block: Option<&'a Block>,
        ridge: &[f64],
    ) -> Self {
        let (scores, diagonal) = (whole.task.lines.scores, diagonal(whole, frame));
        let inverse = |k: usize| match diagonal.is_blind_to(k) && ridge[k] == 0.0 {
            true => 0.0,
            false if k >= frame.n_weights => diagonal.curvatures[k].recip(),
            false => (HESSIAN_SHARE * diagonal.curvatures[k] + ridge[k]).recip(),
        };
        let inverse = Vec::from_iter((0..frame.len()).map(inverse));
        Self { frame, scores, diagonal, inverse, block }
    }

    pub(super) fn apply(&self, residual: &[f64], out: &mut [f64]) {
        out.copy_from_slice(residual);
        self.drop_common_shifts(out);
        self.frame.centre_gradient(&self.diagonal.means, out);
        let heavy = self
            .block
            .map(|Block { columns, factor }| (columns, factor.solve(&vector::pick(out, columns))));
        out.iter_mut().zip(&self.inverse).for_each(|(entry, inverse)| *entry *= inverse);
        if let Some((columns, solution)) = heavy {
            vector::put(out, columns, &solution);
        }
        self.frame.uncentre(&self.diagonal.means, &vec![0.0; out.len()], out);
        self.drop_common_shifts(out);
    }

    /// The softmax is flat along a shift that all classes share, so a step has none.
    fn drop_common_shifts(&self, values: &mut [f64]) {
        for line in values.chunks_mut(self.scores).take_while(|_| self.scores > 1) {
            let mean = vector::sum(line) / line.len() as f64;
            line.iter_mut().for_each(|value| *value -= mean);
        }
    }
}

/// From the last evaluation's answer to `Curvature::Diagonal`.
fn diagonal(whole: &Whole<'_>, frame: &Frame) -> Diagonal {
    let (summary, mut diagonal) = (whole.curvature.borrow(), Diagonal::default());
    let (squares, sums) = summary.split_at(whole.task.size());
    for (k, &place) in frame.places.iter().enumerate() {
        let centring = |intercept: usize| (sums[place], squares[frame.places[intercept]]);
        let (sum, total) = frame.intercept_of(k).map_or((0.0, 0.0), centring);
        diagonal.push(squares[place], sum, total);
    }
    diagonal
}

/// The columns with the most curvature, in ascending order.
fn heaviest(curvatures: &[f64]) -> Vec<usize> {
    let mut columns = Vec::from_iter(0..curvatures.len());
    columns.sort_by(|&a, &b| curvatures[b].total_cmp(&curvatures[a]));
    columns.truncate(HEAVY);
    columns.sort_unstable();
    columns
}

/// Of `share` times the centred block, plus the `ridge`. The triangle's last row is the intercept's.
fn factor(triangle: &[f64], share: f64, ridge: &[f64]) -> Option<Cholesky> {
    let (count, block) = (ridge.len(), square_of(triangle, ridge.len() + 1));
    let (sums, mut own) = (block.row(count), Diagonal::default());
    (0..count).for_each(|a| own.push(block.row(a)[a], sums[a], sums[count]));
    let mut centred = Vec::with_capacity(count * count);
    for (a, mean) in own.means.iter().enumerate() {
        let row = block.row(a)[..count].iter().zip(sums);
        centred.extend(row.map(|(entry, sum)| share * (entry - mean * sum)));
    }
    let entry = |a: usize| match own.is_blind_to(a) && ridge[a] == 0.0 {
        true => f64::INFINITY,
        false => share * (1.0 + LIFT) * own.curvatures[a] + ridge[a],
    };
    Cholesky::new(&centred, &Vec::from_iter((0..count).map(entry)))
}
