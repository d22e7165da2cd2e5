//! What travels between the coordinator and the shards.
//!
//! Every part of an answer is a sum over the shard's rows, so answers add up entry by entry.
//! A point is a task's. Each question starts with the columns to centre.

use crate::problem::task::Task;

/// A question, with the parts of its answer. Each is weighted by the sample weights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Question<'a> {
    /// The sums of 1 and of the rows with an offset; the [`Moments`](Self::Moments) at 0; the sum of
    /// each class's rows; then each column's sum of squares, and its sum.
    Survey,
    /// With only this intercept: the sums of the loss, its derivative, the derivative's square and
    /// the curvature.
    Moments { intercept: f64 },
    /// The sums of the loss and of the misclassified rows; the gradient; its part from negative
    /// derivatives; and the curvature that was asked for.
    Evaluate { at: Place<'a>, curvature: Curvature },
    /// The loss's slack and its size, at the derivatives scaled by one factor for each sign.
    Slack { point: &'a [f64], factors: [f64; 2] },
    /// The move of local epochs against the global `gradient`. `diagonal` is the global answer to
    /// [`Curvature::Diagonal`].
    Epochs { at: Place<'a>, gradient: &'a [f64], diagonal: &'a [f64], seed: u32 },
    /// The Hessian times each of `directions`, all shaped like points, and their inner products.
    Products { at: Place<'a>, directions: &'a [f64] },
    /// The loss's slack and its size at the dual point that `step` leads to, times `factor`; and the
    /// fourth powers of the step's margins.
    Projected { point: &'a [f64], step: &'a [f64], factor: f64 },
    /// The Hessian times one direction. In one fit, questions with the same `round` have the same place.
    Product { at: Place<'a>, round: u32, direction: &'a [f64] },
    /// The lower triangle of the Hessian in these ascending columns and the intercept.
    Block { at: Place<'a>, round: u32, columns: &'a [f64] },
    /// At the softmax's dual point whose mean probabilities have lost their `excess` over the classes'
    /// `shares`: the loss's slack and its size after scaling by `factor`, and the image before.
    Mixed { point: &'a [f64], excess: &'a [f64], shares: &'a [f64], factor: f64 },
}

/// A point, and how far the curvature there is raised to make long steps safe.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Place<'a> {
    pub(super) point: &'a [f64],
    pub(super) damping: f64,
}

/// How much of the Hessian an evaluation includes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Curvature {
    None,
    /// The diagonal, and then the intercept's row if there is one.
    Diagonal,
    /// The lower triangle, row by row.
    Full,
}

impl<'a> Question<'a> {
    pub(super) fn encode(self, centres: &[(u32, f64)]) -> Vec<f64> {
        let (head, body): ([f64; 3], [&[f64]; 3]) = match self {
            Self::Survey => ([0.0; 3], [&[]; 3]),
            Self::Evaluate { at, curvature } => {
                ([1.0, at.damping, f64::from(curvature as u8)], [at.point, &[], &[]])
            }
            Self::Slack { point, factors: [a, b] } => ([2.0, a, b], [point, &[], &[]]),
            Self::Epochs { at, gradient, diagonal, seed } => {
                ([3.0, at.damping, f64::from(seed)], [at.point, gradient, diagonal])
            }
            Self::Products { at, directions } => {
                ([4.0, at.damping, 0.0], [at.point, directions, &[]])
            }
            Self::Projected { point, step, factor } => ([5.0, factor, 0.0], [point, step, &[]]),
            Self::Product { at, round, direction } => {
                ([6.0, at.damping, f64::from(round)], [at.point, direction, &[]])
            }
            Self::Mixed { point, excess, shares, factor } => {
                ([7.0, factor, 0.0], [point, excess, shares])
            }
            Self::Moments { intercept } => ([8.0, intercept, 0.0], [&[]; 3]),
            Self::Block { at, round, columns } => {
                ([9.0, at.damping, f64::from(round)], [at.point, columns, &[]])
            }
        };
        let mut message = vec![centres.len() as f64];
        message.extend(centres.iter().flat_map(|&(column, centre)| [f64::from(column), centre]));
        message.extend(head);
        body.iter().for_each(|part| message.extend_from_slice(part));
        message
    }

    /// The question and its centres. `None` unless `message` is about points of this `task`.
    pub(super) fn decode(message: &'a [f64], task: &Task<'_>) -> Option<(Self, Vec<(u32, f64)>)> {
        let (size, classes) = (task.size(), task.lines.scores);
        let (&count, message) = message.split_first()?;
        let (centres, message) = message.split_at_checked((count as usize).checked_mul(2)?)?;
        let centre =
            |pair: &[f64]| (pair[0] < task.d() as f64).then_some((pair[0] as u32, pair[1]));
        let centres = centres.chunks(2).map(centre).collect::<Option<_>>()?;
        let (&[kind, first, second], body) = message.split_first_chunk()?;
        if kind == 0.0 {
            return Some((Self::Survey, centres));
        } else if kind == 8.0 && classes == 1 {
            return Some((Self::Moments { intercept: first }, centres));
        }
        let (point, rest) = body.split_at_checked(size)?;
        let at = Place { point, damping: first };
        let question = match kind as u8 {
            1 if rest.is_empty() => {
                let all = [Curvature::None, Curvature::Diagonal, Curvature::Full];
                Self::Evaluate { at, curvature: *all.get(second as usize)? }
            }
            2 if rest.is_empty() => Self::Slack { point, factors: [first, second] },
            3 if rest.len() >= 2 * size && classes == 1 => {
                let (gradient, diagonal) = rest.split_at(size);
                Self::Epochs { at, gradient, diagonal, seed: second as u32 }
            }
            4 if rest.len() % size == 0 => Self::Products { at, directions: rest },
            5 if rest.len() == size => Self::Projected { point, step: rest, factor: first },
            6 if rest.len() == size => Self::Product { at, round: second as u32, direction: rest },
            7 if rest.len() == 2 * classes && task.datafit.is_coupled() => {
                let (excess, shares) = rest.split_at(classes);
                Self::Mixed { point, excess, shares, factor: first }
            }
            9 if classes == 1 && rest.is_sorted() && rest.iter().all(|&j| j < task.d() as f64) => {
                Self::Block { at, round: second as u32, columns: rest }
            }
            _ => return None,
        };
        Some((question, centres))
    }
}
