//! The model that an infinite penalty gives, and the strengths at which paths begin.

use vr_core::Penalty;

use super::{Coefficients, Lazy, State};
use crate::SolveError;
use crate::algebra::vector;
use crate::problem::datafit::RowLoss;
use crate::problem::task::Sweep;

/// The distances, as shares of a margin's terms, within which a row may count as on its kink.
const ON_KINK: [f64; 4] = [1e-12, 1e-10, 1e-8, 1e-6];

impl State<'_> {
    /// The intercepts that are best when every weight is 0, and their mean loss.
    ///
    /// # Errors
    /// If a class has no rows.
    pub fn null_model(&self) -> Result<(Vec<f64>, f64), SolveError> {
        let (task, scores) = (&self.task, self.task.lines.scores);
        task.require_every_class()?;
        let null = task.null_model();
        let mut intercepts = null.intercepts[..scores].to_vec();
        if task.datafit.is_coupled() {
            let mean = vector::sum(&intercepts) / scores as f64;
            intercepts.iter_mut().for_each(|intercept| *intercept -= mean);
        } else if task.intercept {
            // The search ends when the loss is right. One more step gives the intercepts all digits.
            for (intercept, at) in intercepts.iter_mut().zip(task.moments(&null.intercepts)) {
                *intercept -= if at.curvature > 0.0 { at.derivative / at.curvature } else { 0.0 };
            }
        }
        Ok((intercepts, null.loss))
    }

    /// The gradient of the mean loss in each score's weights, at a model whose intercepts are optimal.
    ///
    /// # Errors
    /// If the model has another shape, or is not finite.
    pub fn gradients(&self, model: Coefficients<'_>) -> Result<Vec<Vec<f64>>, SolveError> {
        let (task, gradient) = (&self.task, self.gradient(model)?);
        let of_score = |score| task.lines.score(&gradient[..task.n_weights()], score);
        Ok((0..task.lines.scores).map(of_score).collect())
    }

    /// The least multiple of `penalty` whose L1 terms hold the penalised weights of `null` at 0.
    ///
    /// # Errors
    /// As [`gradients`](Self::gradients).
    pub fn largest_l1(
        &self,
        null: Coefficients<'_>,
        penalty: &dyn Penalty,
    ) -> Result<f64, SolveError> {
        let task = self.task.with_penalty(penalty).grouping_scores(self.groups_scores)?;
        Ok(task.regulariser().dual_norm(&self.gradient(null)?))
    }

    /// An `l2` that shrinks every direction by at least half: a bound on the trace of the Hessian.
    /// It is for columns whose mean squares add up to `trace`, or for these ones.
    pub fn largest_l2(&self, trace: Option<f64>) -> f64 {
        let task = &self.task;
        let curvature = match task.datafit.by_row() {
            // Against the rest, a class has at most half of the softmax's curvature.
            None => 0.5 * task.typical_curvature(),
            // The slope turns by about 1 over the spread of the residuals.
            Some(RowLoss::Kink(_)) if !task.datafit.is_binary() => task.null_model().loss.recip(),
            Some(_) => task.typical_curvature(),
        };
        curvature * trace.unwrap_or_else(|| vector::sum(&task.column_squares()[..task.d()]))
    }

    fn gradient(&self, model: Coefficients<'_>) -> Result<Vec<f64>, SolveError> {
        let (task, point) = (&self.task, self.task.point_of(Some(model))?);
        if let Lazy::Ready(moments) = &self.moments {
            return Ok(moments.gradient(&point));
        }
        let mut at = Sweep::default();
        task.sweep(&point, &mut at);
        let Some(RowLoss::Kink(kink)) = task.datafit.by_row().filter(|_| task.intercept) else {
            return Ok(at.gradient);
        };
        // Rows on the kink get the one mixture of its two slopes at which the intercept is optimal.
        let slopes_at = |shift: f64| {
            let slope = |(z, &y): (&f64, &f64)| {
                let size = z.abs() + y.abs() + point[task.d()].abs();
                kink.subgradient(z + shift * size.max(f64::EPSILON), y)
            };
            let slopes = Vec::from_iter(at.margins.iter().zip(&*task.samples.targets).map(slope));
            let total: f64 = (0..task.n()).map(|i| task.samples.weight(i) * slopes[i]).sum();
            (slopes, total)
        };
        let sides = ON_KINK.into_iter().map(|shift| (slopes_at(-shift), slopes_at(shift)));
        let Some(((mut slopes, least), (above, most))) =
            sides.into_iter().find(|(below, above)| below.1 <= 0.0 && above.1 >= 0.0)
        else {
            return Ok(at.gradient);
        };
        let share = if most > least { least / (least - most) } else { 0.0 };
        slopes.iter_mut().zip(above).for_each(|(below, above)| *below += share * (above - *below));
        Ok(task.image(&slopes).0)
    }
}
