//! The general problem: the mean of any smooth convex functions, plus a penalty.

use vr_core::Penalty;

use crate::algebra::vector::{self, Total};
use crate::algebra::workers::Workers;
use crate::error::{require, require_length};
use crate::problem::task::split;
use crate::proof::certificate::slack::Slack;
use crate::proof::driver::{Certificate, Objective, ROUNDING};
use crate::{Cause, SolveError};

/// The most parts that a full gradient is cut into for the threads, and the fewest terms in one.
const PARTS: usize = 16;
const PART_TERMS: usize = 256;

/// Smooth, convex, non-negative functions f₀, …, fₙ₋₁ of one vector, which need not come from a
/// linear model. [`Svrg::solve_sum`](crate::Svrg::solve_sum) minimises their mean plus a penalty.
///
/// ```
/// use vr_solvers::{Control, ElasticNet, FiniteSum, Svrg};
///
/// /// Half the squared distance to each of some numbers.
/// struct Distances(Vec<f64>);
///
/// impl FiniteSum for Distances {
///     fn n_terms(&self) -> usize { self.0.len() }
///     fn dimension(&self) -> usize { 1 }
///     fn smoothness(&self, _: usize) -> f64 { 1.0 }
///     fn value(&self, i: usize, x: &[f64]) -> f64 { 0.5 * (x[0] - self.0[i]).powi(2) }
///     fn add_gradient(&self, i: usize, x: &[f64], scale: f64, out: &mut [f64]) {
///         out[0] += scale * (x[0] - self.0[i]);
///     }
/// }
///
/// let mean = Svrg::vr_sgd().solve_sum(&Distances(vec![1.0, 2.0, 6.0]), &ElasticNet::NONE, Control::new())?;
/// assert!((mean.weights()[0] - 3.0).abs() < 1e-5);
/// # Ok::<(), vr_solvers::SolveError>(())
/// ```
pub trait FiniteSum: Sync {
    /// The number of functions, n.
    fn n_terms(&self) -> usize;

    /// The length of their argument.
    fn dimension(&self) -> usize;

    /// Lᵢ, an upper bound on the curvature of fᵢ in any direction.
    fn smoothness(&self, i: usize) -> f64;

    /// fᵢ(x).
    fn value(&self, i: usize, x: &[f64]) -> f64;

    /// Adds `scale`·∇fᵢ(x) to `out`.
    fn add_gradient(&self, i: usize, x: &[f64], scale: f64, out: &mut [f64]);
}

/// A finite sum with its penalty. A point is the argument alone.
pub(crate) struct PenalisedSum<'a> {
    pub(crate) terms: &'a dyn FiniteSum,
    pub(crate) penalty: &'a dyn Penalty,
    /// Each term's Lᵢ.
    pub(crate) smoothness: Vec<f64>,
    workers: Workers,
    /// At the point nearest to 0 that the penalty allows: the terms' mean, and the root mean square
    /// of their gradients' lengths.
    value_at_zero: f64,
    slope_at_zero: f64,
}

#[derive(Default)]
pub(crate) struct SumSweep {
    pub(crate) objective: f64,
    /// Of the terms' mean, without the penalty's.
    pub(crate) gradient: Vec<f64>,
}

impl<'a> PenalisedSum<'a> {
    pub(crate) fn new(
        terms: &'a dyn FiniteSum,
        penalty: &'a dyn Penalty,
        workers: Workers,
    ) -> Result<Self, SolveError> {
        let (n, d) = (terms.n_terms(), terms.dimension());
        require(
            n > 0 && u32::try_from(n).is_ok(),
            "the number of terms",
            n as f64,
            "from 1 to 2^32 - 1",
        )?;
        require_length("columns in the penalty", penalty.n_cols().unwrap_or(d), d)?;
        let smoothness: Vec<f64> = (0..n).map(|i| terms.smoothness(i)).collect();
        for &bound in &smoothness {
            require(
                (0.0..=f64::MAX).contains(&bound),
                "a term's smoothness",
                bound,
                "finite and at least 0",
            )?;
        }
        let (mut origin, mut gradient) = (vec![0.0; d], vec![0.0; d]);
        penalty.prox(&mut origin, 0.0);
        let (mut values, mut squares) = (0.0, 0.0);
        for i in 0..n {
            gradient.fill(0.0);
            terms.add_gradient(i, &origin, 1.0, &mut gradient);
            (values, squares) =
                (values + terms.value(i, &origin), squares + vector::dot(&gradient, &gradient));
        }
        let (value_at_zero, slope_at_zero) = (values / n as f64, (squares / n as f64).sqrt());
        require(
            (values + squares).is_finite(),
            "a term or its gradient at 0",
            values + squares,
            "finite",
        )?;
        Ok(Self { terms, penalty, smoothness, workers, value_at_zero, slope_at_zero })
    }

    /// The length of one proximal gradient step over its step size, relative to the slope at 0.
    fn residual(&self, point: &[f64], gradient: &[f64]) -> f64 {
        let (l2, n) = (self.penalty.l2(), self.smoothness.len() as f64);
        let step = (vector::sum(&self.smoothness) / n + l2).recip();
        let mut moved: Vec<f64> =
            point.iter().zip(gradient).map(|(x, g)| x - step * (g + l2 * x)).collect();
        self.penalty.prox(&mut moved, step);
        let moved = vector::difference(&moved, point);
        let length = vector::dot(&moved, &moved).sqrt() / step;
        if length == 0.0 { 0.0 } else { length / self.slope_at_zero }
    }
}

impl Objective for PenalisedSum<'_> {
    type Evaluation = SumSweep;

    fn evaluate(&self, point: &mut [f64], sweep: &mut SumSweep) {
        self.penalty.prox(point, 0.0);
        let (point, terms, n) = (&*point, self.terms, self.smoothness.len());
        let parts = self.workers.map(split(0..n, n.div_ceil(PARTS).max(PART_TERMS)), |part| {
            let (mut total, mut gradient) = (Total::default(), vec![0.0; point.len()]);
            for i in part {
                total.add(terms.value(i, point));
                terms.add_gradient(i, point, 1.0, &mut gradient);
            }
            (total.value(), gradient)
        });
        *sweep =
            SumSweep { objective: self.penalty.value(point), gradient: vec![0.0; point.len()] };
        for (total, gradient) in parts {
            sweep.objective += total / n as f64;
            vector::add_scaled(&mut sweep.gradient, 1.0 / n as f64, &gradient);
        }
    }

    /// The terms lie above their tangent, and with an `l2` the tangent plus the penalty has a minimum.
    fn certify(&self, point: &[f64], sweep: &SumSweep, _: Option<&[f64]>) -> Certificate {
        let dual: Vec<f64> = sweep.gradient.iter().map(|g| -g).collect();
        let conjugate = self
            .penalty
            .scaled_conjugate(&dual)
            .filter(|c| self.penalty.l2() > 0.0 && c.scale == 1.0);
        let gap = conjugate.map(|conjugate| {
            let pairing = vector::dot(&dual, point);
            let gap = self.penalty.value(point) + conjugate.value - pairing;
            let slack = Slack { value: gap, size: sweep.objective.max(pairing.abs()) };
            slack.bound(0.0).map_or(gap, |gap| gap + ROUNDING * slack.size)
        });
        let residual = gap.is_none().then(|| self.residual(point, &sweep.gradient));
        Certificate { objective: sweep.objective, gap, residual, separable: false }
    }

    fn loss_at_zero(&self) -> f64 {
        self.value_at_zero
    }

    fn obstacle(&self) -> Option<Cause> {
        None
    }
}
