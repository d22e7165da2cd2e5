//! A true gap where shrinking cannot give one, or gives a poor one.
//!
//! An unpenalised column constrains the dual point exactly as an intercept does, and a weakly
//! penalised one nearly so. We take the Newton step δ in those weights, and move each θᵢ by its
//! Hessian times its change of margin. That projects the dual point onto the constraints, and the gap
//! there is about the Newton decrement, which no linear change of the columns alters.

use super::whitening::product_noise;
use super::{DualPoint, Whitening};
use crate::algebra::costs::MAX_FACTORED;
use crate::algebra::vector;
use crate::problem::penalty::smooth_range;
use crate::problem::task::{Sweep, Task};
use crate::proof::certificate::slack::Slack;
use crate::proof::driver::{IMMEASURABLE, Proof};

tuning! {
    /// With more weights than margins, the factorisation is nearly all null directions, and slow
    /// beyond this.
    max_underdetermined: usize = 1000,
    /// A refined step must leave less than this share of the decrement, or the factorisation is
    /// suspect.
    refined: f64 = 1e-4,
    /// Margins are still moving while the fourth powers of their Newton steps add up to this. A
    /// separated sample's step is 1, however far it has gone.
    moving: f64 = 0.01,
    /// The classes are separated if this many Newton steps at once do not raise the objective.
    recession_steps: f64 = 30.0,
}

/// The Hessian `H` of the mean loss at one point, from all rows or from a sample of them. The rows
/// may be on other machines, and `None` says that they could not be reached.
pub(crate) trait Oracle {
    /// `H` in the weights at `places`.
    fn gram(&self, places: &[usize]) -> Option<Vec<f64>>;

    /// `H` times each of some tables, and the matrix of their inner products under `H`. The second
    /// is summed from their margins, so that it keeps its digits.
    fn products(&self, tables: &[f64]) -> Option<(Vec<f64>, Vec<f64>)>;

    /// The loss's slack at `factor·(θᵢ + Hᵢ·aᵢ·step)`.
    fn loss_slack(&self, step: &[f64], factor: f64) -> Option<Slack>;

    /// The sum of the fourth powers of the margins of `step`.
    fn quartic(&self, step: &[f64]) -> Option<f64>;

    fn objective(&self, point: &[f64]) -> Option<f64>;

    /// The number of samples over the number that `H` is made from.
    fn thinning(&self) -> f64 {
        1.0
    }
}

/// The projection of one dual point, which has this `image`.
pub(crate) struct Projection<'a> {
    pub(crate) task: &'a Task<'a>,
    pub(crate) point: &'a [f64],
    pub(crate) at: &'a Sweep,
    pub(crate) image: &'a [f64],
}

impl Task<'_> {
    /// Adds the intercepts to some `places`. For the softmax, it drops the last class of each line
    /// that is free to shift, which would only add a null direction.
    pub(crate) fn with_intercepts(&self, mut places: Vec<usize>) -> Vec<usize> {
        let scores = self.lines.scores;
        places.extend((0..scores * usize::from(self.intercept)).map(|k| self.n_weights() + k));
        if self.datafit.is_coupled() {
            let is_free =
                |place| self.regulariser().entry(place) == Some(vr_core::ColumnPenalty::FREE);
            places.retain(|&place| self.lines.locate(place).1 + 1 < scores || !is_free(place));
        }
        places
    }

    /// The places to project on, if there are `n` samples and `affords` that many: all weights where
    /// the penalty is smooth, or else only those that must be.
    pub(crate) fn projected_places(
        &self,
        point: &[f64],
        n: usize,
        affords: impl Fn(usize) -> bool,
    ) -> Option<Vec<usize>> {
        let regulariser = self.regulariser();
        let is_smooth = |&place: &usize| {
            regulariser
                .entry(place)
                .is_some_and(|entry| smooth_range(&entry, point[place]).is_some())
        };
        let fits = |count: usize| {
            count
                <= MAX_FACTORED
                    .min(TUNING.max_underdetermined.max(n.saturating_mul(self.lines.scores)))
        };
        let mut places = Vec::from_iter(regulariser.places().filter(is_smooth));
        // Under a kink, each further constraint may push a θ out of its range. That is worth a try
        // only where the usual gap is there to fall back on.
        let must_succeed = !self.datafit.is_smooth() && regulariser.has_unpenalised();
        if must_succeed || !(fits(places.len()) && affords(places.len())) {
            places.retain(|&place| regulariser.is_unpenalised(place));
            regulariser.has_unpenalised().then_some(())?;
        }
        (!regulariser.is_opaque() && fits(places.len())).then(|| self.with_intercepts(places))
    }
}

impl Projection<'_> {
    pub(crate) fn prove(&self, oracle: &dyn Oracle, places: &[usize]) -> Proof {
        self.attempt(oracle, places).unwrap_or(Proof::Gap {
            gap: self.at.objective,
            floor: self.rounding_floor(),
            tidied: None,
        })
    }

    fn attempt(&self, oracle: &dyn Oracle, places: &[usize]) -> Option<Proof> {
        let Self { task, point, at, .. } = *self;
        let spread = task.datafit.spread_at(task, at.objective);
        let factor = Whitening::new(task, oracle, places)?;
        let mut step = vec![0.0; task.size()];
        vector::put(&mut step, places, &factor.ridge.shifts(&vector::pick(point, places)));
        let mut image = self.image.to_vec();
        let gradient = self.violations(places, &image, &step);
        factor.null_descent(&gradient, spread).is_none().then_some(())?;

        // One step, and one of iterative refinement.
        let mut left = gradient.clone();
        for _ in 0..2 {
            places
                .iter()
                .zip(factor.step(&left))
                .for_each(|(&place, change)| step[place] += change);
            image = oracle.products(&step)?.0;
            vector::add_scaled(&mut image, 1.0, self.image);
            left = self.violations(places, &image, &step);
        }
        if task.datafit.may_recede()
            && task.regulariser().has_unpenalised()
            && oracle.quartic(&step)? > TUNING.moving
        {
            let (free, mut far) = (task.unpenalised_part(&step), point.to_vec());
            vector::add_scaled(&mut far, TUNING.recession_steps, &free);
            let recedes = oracle.quartic(&free)? > TUNING.moving
                && oracle.objective(&far)? <= at.objective * (1.0 + IMMEASURABLE);
            return recedes.then_some(Proof::Separation);
        }
        let hidden = factor.hidden_decrement(spread);
        let remainder = factor.decrement(&left);
        (remainder <= TUNING.refined * factor.decrement(&gradient) + hidden).then_some(())?;

        // The constraints hold to rounding, and what that can hide is added to the gap.
        // A kink's arbitrary metric gives no such bound, so its penalised weights keep what is left.
        let is_kink = !task.datafit.is_smooth();
        for (&place, left) in places.iter().zip(&left) {
            if !is_kink || place >= task.n_weights() || task.regulariser().is_unpenalised(place) {
                image[place] -= left;
            }
        }
        self.forgive_rounding(&mut image, spread);
        let slack = |[factor, _]: [f64; 2]| {
            oracle.loss_slack(&step, factor).unwrap_or(Slack { value: f64::INFINITY, size: 0.0 })
        };
        let gap = task.gap_after_shrinking(point, at, &DualPoint::balanced(image), &slack)?;
        let unseen =
            if is_kink || gap < 0.0 { 0.0 } else { oracle.thinning() * remainder + hidden };
        let is_exact =
            oracle.thinning() == 1.0 && task.datafit.is_quadratic() && task.columns.are_smooth();
        Some(Proof::Gap {
            gap: (gap + unseen).min(at.objective),
            floor: self.rounding_floor(),
            tidied: self.tidied(&factor, places, is_exact.then_some(&step)),
        })
    }

    /// The objective's gradient at `places`, for a loss gradient `image` and weights moved by `step`.
    fn violations(&self, places: &[usize], image: &[f64], step: &[f64]) -> Vec<f64> {
        let violation = |&place: &usize| {
            let entry =
                self.task.regulariser().entry(place).unwrap_or(vr_core::ColumnPenalty::FREE);
            entry.residual(self.point[place], image[place]) + entry.l2() * step[place]
        };
        places.iter().map(violation).collect()
    }

    /// Meets each constraint that `image` misses by no more than the rounding of a product.
    fn forgive_rounding(&self, image: &mut [f64], spread: f64) {
        let regulariser = self.task.regulariser();
        for place in regulariser.places() {
            // An L2 term sets no constraint. What is missed there is a true part of the gap.
            let Some(entry) = regulariser.entry(place).filter(|entry| entry.l2() == 0.0) else {
                continue;
            };
            let violation = entry.residual(self.point[place], image[place]);
            // A free line sums to 0, so the class that was left out follows the others.
            let follows = self.task.datafit.is_coupled() && entry == vr_core::ColumnPenalty::FREE;
            if follows
                || violation.abs()
                    <= spread * product_noise(self.task, self.task.lines.locate(place).0)
            {
                image[place] -= violation;
            }
        }
    }

    /// The objective that the rounding of the margins alone would cause, as far as that is small.
    fn rounding_floor(&self) -> f64 {
        /// A margin is a sum of several rounded terms.
        const ERROR: f64 = 4.0 * f64::EPSILON;
        /// Huge weights that cancel have a large error, which must not pass for a perfect fit. Its
        /// residuals are at most this share of the null model's.
        const PERFECT: f64 = 1e-6;
        let task = self.task;
        let mut stored = self.point.to_vec();
        task.shift_intercepts(-1.0, &mut stored);
        let sizes = task.lines.each(&stored).zip(task.column_squares());
        let square: f64 = sizes.map(|(line, square)| square * vector::dot(line, line)).sum();
        let order = task.datafit.order();
        let floor =
            task.typical_curvature() * (ERROR * square.sqrt()).powi(order) / f64::from(order);
        let share = PERFECT.powi(order);
        if floor.is_finite() { floor.min(share * task.null_model().loss) } else { 0.0 }
    }

    /// The optimum of least norm where there are many, after an exact `step` if there is one.
    fn tidied(
        &self,
        factor: &Whitening,
        places: &[usize],
        step: Option<&[f64]>,
    ) -> Option<Vec<f64>> {
        let regulariser = self.task.regulariser();
        let mut point = self.point.to_vec();
        step.inspect(|step| vector::add_scaled(&mut point, 1.0, step));
        let counted = Vec::from_iter(places.iter().map(|&place| place < self.task.n_weights()));
        let is_free =
            |&place: &usize| regulariser.entry(place) == Some(vr_core::ColumnPenalty::FREE);
        let mut weights = vector::pick(&point, places);
        let has_moved =
            factor.shorten(&mut weights, &counted, &Vec::from_iter(places.iter().map(is_free)));
        vector::put(&mut point, places, &weights);
        if self.task.datafit.is_coupled() {
            regulariser.shift_lines(&mut point);
        }
        (has_moved || step.is_some()).then_some(point)
    }
}
