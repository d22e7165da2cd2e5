//! The steps of dual ascent for one score, which are compiled for each kind of matrix.
//! Each makes one sample's θ agree with the margin that results.

use vr_core::{ColumnPenalty, Loss, Row, Rows};

use crate::algebra::vector::soft_threshold;
use crate::problem::datafit::{Kink, RowLoss};
use crate::problem::penalty::Columns;

/// A step whose margin moves further than this may meet another curvature, and so is iterated.
const SHORT_TRAVEL: f64 = 0.3;
/// More slopes than this miss the cache, so the next row's are fetched during a step.
const CACHED_SLOPES: usize = 1 << 18;
const MAX_ITERATIONS: usize = 60;
/// The least share of a mismatch that the search for a step considers.
const LEAST_SHARE: f64 = 1e-30;

/// All that a step needs to know about its sample, and all that it finds out.
#[derive(Clone, Copy, Default)]
pub(crate) struct Visit {
    /// Its place in its lane.
    pub(crate) place: u32,
    pub(crate) target: f64,
    pub(crate) offset: f64,
    /// With one score.
    pub(crate) theta: f64,
    /// The sample's weight over the number of samples.
    pub(crate) share: f64,
    /// How far its margin falls when θ rises by 1, at most.
    pub(crate) leverage: f64,
    /// The loss's slack and curvature that the step met.
    pub(crate) slack: f64,
    pub(crate) curvature: f64,
}

/// What is the same for all steps of an epoch.
#[derive(Clone, Copy)]
pub(crate) struct Shared<'a> {
    /// The softmax has none, and steps of its own.
    pub(crate) loss: Option<RowLoss<'a>>,
    /// The penalty, with the proximal term added to its L2 term.
    pub(crate) columns: &'a Columns,
    /// One over each column's L2 term, unless they are all the same.
    pub(crate) inverse_ridge: &'a [f64],
    /// A sample's leverage over its share is the first of these times its norm, plus the second.
    pub(crate) leverage: (f64, f64),
    /// What turns the intercepts' slopes into them.
    pub(crate) intercept_gain: f64,
    /// What multiplies a step's effect on the slopes, to allow for the other lane's steps.
    pub(crate) anticipation: f64,
    /// Whether every stored value is 1, so that none need be read.
    pub(crate) are_ones: bool,
    /// The relative accuracy of an iterated step.
    pub(crate) accuracy: f64,
    /// The rows between a prefetch and its use.
    pub(crate) lookahead: usize,
    /// The passes before the epoch.
    pub(crate) passes: f64,
}

/// What the steps on some rows work with.
pub(crate) struct Epoch<'a> {
    pub(crate) shared: Shared<'a>,
    /// A table of the slopes that the penalty pairs with the weights.
    pub(crate) slopes: &'a mut [f64],
    pub(crate) visits: &'a mut [Visit],
}

/// One step on each of `rows`, while those `ahead` are prefetched.
#[inline(always)]
pub(crate) fn on_rows(matrix: &impl Rows, rows: &[u32], ahead: &[u32], epoch: &mut Epoch<'_>) {
    match epoch.shared.are_ones {
        true => on_rows_of::<true>(matrix, rows, ahead, epoch),
        false => on_rows_of::<false>(matrix, rows, ahead, epoch),
    }
}

#[inline(always)]
fn on_rows_of<const ONES: bool>(
    matrix: &impl Rows,
    rows: &[u32],
    ahead: &[u32],
    epoch: &mut Epoch<'_>,
) {
    let Shared { loss, columns, intercept_gain, anticipation, accuracy, lookahead, .. } =
        epoch.shared;
    let (intercept_slope, slopes) =
        epoch.slopes.split_last_mut().expect("a table has an intercept");
    let is_wide = slopes.len() > CACHED_SLOPES;
    let mut own_slope = *intercept_slope;
    let entry = |value: f64| if ONES { 1.0 } else { value };
    let (l1, gain) = match columns {
        Columns::Uniform(all) if all.bounds() == ColumnPenalty::FREE.bounds() => {
            (all.l1(), all.l2().recip())
        }
        _ => (f64::NAN, 1.0),
    };
    for (k, (&i, visit)) in rows.iter().zip(&mut *epoch.visits).enumerate() {
        if let Some(&far) = ahead.get(k + lookahead) {
            matrix.prefetch_bounds(far as usize);
            let near = matrix.row(ahead[k] as usize);
            if ONES { near.prefetch_pattern() } else { near.prefetch() }
        }
        if let (true, Some(&next)) = (is_wide, rows.get(k + 1)) {
            matrix.row(next as usize).for_each(|j, _| vr_core::prefetch_entry(slopes, j));
        }
        let row = matrix.row(i as usize);
        let product = if l1 == 0.0 {
            row.sum(slopes, |value, slope| entry(value) * slope)
        } else if l1 > 0.0 {
            row.sum(slopes, |value, slope| entry(value) * soft_threshold(slope, l1))
        } else {
            let mut total = 0.0;
            row.for_each(|j, value| total += entry(value) * weight(columns, j, slopes[j]));
            total
        };
        let margin = gain * product + intercept_gain * own_slope + visit.offset;
        let old = visit.theta;
        match loss {
            Some(RowLoss::Smooth(loss)) => step_loss(loss, visit, margin, accuracy),
            Some(RowLoss::Kink(kink)) => step_kink(kink, visit, margin),
            None => {}
        }
        let change = anticipation * visit.share * (old - visit.theta);
        if change != 0.0 {
            row.update(slopes, |slope, value| *slope += change * entry(value));
            own_slope += change;
        }
    }
    *intercept_slope = own_slope;
}

/// The weight of column `j` that the penalty pairs with `slope`.
#[inline(always)]
pub(crate) fn weight(columns: &Columns, j: usize, slope: f64) -> f64 {
    columns.get(j).map_or(0.0, |penalty| penalty.minimiser(slope, 0.0))
}

/// Solves `θ = loss′(margin − leverage·(θ − old θ))`.
#[inline(always)]
fn step_loss(loss: &dyn Loss, visit: &mut Visit, margin: f64, accuracy: f64) {
    let Visit { theta: old, leverage, target, .. } = *visit;
    let (derivative, curvature) = loss.derivatives(margin, target);
    let mismatch = derivative - old;
    let mut share = 1.0 / (1.0 + leverage * curvature);
    // The guess is right unless the margin moves far, or may cross into a curved part.
    let travel = (leverage * share * mismatch).abs();
    let mut met = curvature;
    if travel > SHORT_TRAVEL || (travel > 0.0 && (curvature == 0.0 || accuracy == 0.0)) {
        share = search_share(loss, visit, margin, mismatch, share, accuracy);
        met = ((1.0 / share - 1.0) / leverage).max(curvature);
    }
    visit.theta = old + share * mismatch;
    // Where the loss is flat, θ is near the end of its range, and its slack is about the mismatch.
    visit.slack = mismatch * mismatch / (2.0 * met + mismatch.abs()).max(f64::MIN_POSITIVE);
    visit.curvature = curvature;
}

/// The share of `mismatch` that the step takes, by Newton's method within a bracket.
#[inline(never)]
fn search_share(
    loss: &dyn Loss,
    visit: &Visit,
    margin: f64,
    mismatch: f64,
    mut share: f64,
    accuracy: f64,
) -> f64 {
    let Visit { theta: old, leverage, target, .. } = *visit;
    let mut low = (1.0 / (1.0 + leverage * loss.smoothness())).max(LEAST_SHARE);
    let mut high = 1.0;
    for _ in 0..MAX_ITERATIONS {
        let (derivative, curvature) =
            loss.derivatives(margin - leverage * share * mismatch, target);
        let left = (derivative - old) / mismatch - share;
        let newton = share + left / (1.0 + leverage * curvature);
        *if left > 0.0 { &mut low } else { &mut high } = share;
        let previous = share;
        share = if low <= newton && newton <= high { newton } else { (low * high).sqrt() };
        if (share - previous).abs() <= (accuracy + f64::EPSILON) * share {
            break;
        }
    }
    share
}

/// The exact step, as in Hsieh, Chang, Lin, Keerthi and Sundararajan (2008).
#[inline(always)]
fn step_kink(kink: Kink, visit: &mut Visit, margin: f64) {
    let Visit { theta: old, leverage, target, .. } = *visit;
    let (least, greatest) = kink.slopes(target);
    let free = soft_threshold(margin - target + leverage * old, kink.epsilon())
        / leverage.max(f64::MIN_POSITIVE);
    visit.theta = free.max(least).min(greatest);
    visit.slack = kink.slack(margin, target, old);
    visit.curvature = f64::from(least < free && free < greatest);
}
