//! The duality gap, for every datafit and penalty.
//!
//! Give each sample a line θᵢ, and let `v = −mean(sᵢ·aᵢθᵢᵀ)`. If the θᵢ have a weighted mean of 0,
//! which only intercepts require, then Fenchel duality bounds F − F* by the sum of two slacks:
//!
//! ```text
//! mean(sᵢ·(loss(zᵢ) + loss*(θᵢ) − θᵢ·zᵢ))   +   penalty(w) + penalty*(v) − v·w
//! ```
//!
//! We start from the loss's derivatives, or from the dual point that a method proposes. We balance
//! it, and then shrink it towards 0 until `penalty*` is finite. Both keep it in the domain of `loss*`.

use std::borrow::Cow;

use crate::algebra::vector::{self, Total};
use crate::problem::datafit::{Terms, balancing_factors};
use crate::problem::design::panel::BLOCK;
use crate::problem::task::{Sweep, Task, split};
use crate::proof::certificate::slack::Slack;
use crate::proof::driver::ROUNDING;

/// The loss's slack is not worth a pass once its bound is below this share of the penalty's.
const IMMATERIAL: f64 = 0.1;

/// A line θᵢ for each sample, and what the gap needs to know of them.
pub(crate) struct DualPoint<'a> {
    pub(crate) duals: Cow<'a, [f64]>,
    /// The mean of `sᵢ·aᵢθᵢᵀ`, which is −v.
    pub(crate) image: Cow<'a, [f64]>,
    /// The part of the image that negative θᵢ make, if the θᵢ are still to be balanced.
    negative_part: Cow<'a, [f64]>,
    /// Whether they are the loss's derivatives, at which its slack is 0.
    are_derivatives: bool,
}

impl<'a> DualPoint<'a> {
    pub(crate) fn of_derivatives(at: &'a Sweep) -> Self {
        Self {
            duals: Cow::Borrowed(&at.derivatives),
            image: Cow::Borrowed(&at.gradient),
            negative_part: Cow::Borrowed(&at.negative_part),
            are_derivatives: true,
        }
    }

    /// The image of a proposal is computed here, so no fault of a method can fake a proof.
    pub(super) fn new(task: &Task<'_>, at: &'a Sweep, proposal: Option<&'a [f64]>) -> Self {
        let must_balance = task.intercept && !task.splits_signs();
        if proposal.is_none() && (!must_balance || task.regulariser().has_unpenalised()) {
            return Self::of_derivatives(at);
        }
        let mut duals = Cow::Borrowed(proposal.unwrap_or(&at.derivatives));
        if proposal.is_none()
            && let Some(image) =
                task.datafit.balance_derivatives(task, duals.to_mut(), &at.gradient)
        {
            return Self { duals, ..Self::balanced(image) };
        } else if must_balance {
            task.balance_lines(duals.to_mut());
        }
        let (image, negative_part) = task.image(&duals);
        Self {
            duals,
            image: image.into(),
            negative_part: negative_part.into(),
            are_derivatives: false,
        }
    }

    /// A point that meets the intercepts' constraint already, known by its image alone.
    pub(crate) fn balanced(image: Vec<f64>) -> Self {
        let none = || Cow::Borrowed(&[][..]);
        Self { duals: none(), image: image.into(), negative_part: none(), are_derivatives: false }
    }
}

impl Task<'_> {
    /// The gap at the loss's derivatives or a proposal. `None` if no shrinking makes them feasible.
    pub(crate) fn gap(
        &self,
        point: &[f64],
        at: &Sweep,
        dual: &DualPoint<'_>,
        loss_slack: &dyn Fn([f64; 2]) -> Slack,
    ) -> Option<f64> {
        let is_hopeless = self.regulariser().has_unpenalised();
        (!is_hopeless).then(|| self.gap_after_shrinking(point, at, dual, loss_slack)).flatten()
    }

    /// `loss_slack` is told what multiplies the positive θᵢ and the negative ones. The result is
    /// negative only if a conjugate is wrong.
    pub(super) fn gap_after_shrinking(
        &self,
        point: &[f64],
        at: &Sweep,
        dual: &DualPoint<'_>,
        loss_slack: &dyn Fn([f64; 2]) -> Slack,
    ) -> Option<f64> {
        let mut v = self.cleared(0);
        let mut factors = [1.0; 2];
        if let Some(&negative) = dual.negative_part.last() {
            factors = balancing_factors(dual.image[self.d()] - negative, negative);
            let parts = dual.image.iter().zip(&*dual.negative_part);
            v.extend(parts.map(|(all, part)| (factors[0] - factors[1]) * part - factors[0] * all));
        } else {
            v.extend(dual.image.iter().map(|entry| -entry));
        }
        let estimate = |factor: f64| (1.0 - factor).powi(2) * at.loss;
        let (factor, of_penalty) = self.regulariser().slack(point, &v, estimate)?;
        self.recycle(v);
        let factors = factors.map(|balancing| balancing * factor);

        // By convexity, shrinking the derivatives by some share costs at most that share of the loss.
        let shrinkage = 1.0 - factors[0].min(factors[1]);
        let ceiling = if dual.are_derivatives { shrinkage * at.loss } else { f64::INFINITY };
        let of_loss = match ceiling <= (IMMATERIAL * of_penalty.value).max(ROUNDING * at.objective)
        {
            true => Ok(ceiling),
            false => loss_slack(factors).bound(self.loss_at_zero()).map(|slack| slack.min(ceiling)),
        };
        Some(match (of_loss, of_penalty.bound(self.loss_at_zero())) {
            // F* is never negative, so F is a gap too, and `min` prefers it to a NaN.
            (Ok(a), Ok(b)) => (a + b + ROUNDING * at.objective).min(at.objective),
            (Err(negative), _) | (_, Err(negative)) => negative,
        })
    }

    /// The loss's slack at `duals`, scaled by one factor for each sign.
    pub(crate) fn loss_slack(&self, at: &Sweep, duals: &[f64], factors: [f64; 2]) -> Slack {
        let lines = self.lines;
        let is_quadratic = self.datafit.is_quadratic();
        let means = self.mean_by_chunks(&|chunk| {
            let (mut total, mut size) = (Total::default(), 0.0);
            let Terms { values: mut scaled, derivatives: mut terms, .. } = Terms::new(lines);
            for positions in split(chunk, BLOCK) {
                let span = self.span(&positions);
                let (scaled, terms) = (&mut scaled[..span.len()], &mut terms[..span.len()]);
                for (scaled, &theta) in scaled.iter_mut().zip(&duals[span.clone()]) {
                    *scaled = theta * if theta > 0.0 { factors[0] } else { factors[1] };
                }
                if is_quadratic {
                    let pairs = scaled.iter().zip(&at.derivatives[span]);
                    terms
                        .iter_mut()
                        .zip(pairs)
                        .for_each(|(term, (a, b))| *term = (a - b) * (a - b));
                    self.samples.weigh(lines, positions.start, terms);
                    total.add(vector::sum(terms));
                    continue;
                }
                terms.copy_from_slice(scaled);
                self.datafit.conjugate(lines, terms, self.samples.targets_at(positions.clone()));
                self.samples.weigh(lines, positions.start, terms);
                self.samples.weigh(lines, positions.start, scaled);
                scaled.iter_mut().zip(&at.margins[span]).for_each(|(theta, z)| *theta *= z);
                total.add(vector::sum_of_pairs(terms, scaled, |conjugate, pairing| {
                    conjugate - pairing
                }));
                size += vector::sum_of_pairs(terms, scaled, |a, b| a.abs() + b.abs());
            }
            vec![total.value(), size]
        });
        // A quadratic's slack has a closed form, in which large targets do not cancel.
        match is_quadratic {
            true => Slack { value: 0.5 * means[0] / self.typical_curvature(), size: 0.0 },
            false => Slack { value: at.loss + means[0], size: at.loss + means[1] },
        }
    }

    /// Gives each score's entries of `duals` a weighted mean of 0.
    pub(crate) fn balance_lines(&self, duals: &mut [f64]) {
        let lines = self.lines;
        let (mut positive, mut negative) = (lines.zeros(1), lines.zeros(1));
        for (i, line) in duals.chunks_exact(lines.stride).enumerate() {
            let share = self.samples.weight(i) / self.n() as f64;
            for ((positive, negative), &theta) in positive.iter_mut().zip(&mut negative).zip(line) {
                *positive += share * if theta > 0.0 { theta } else { 0.0 };
                *negative += share * if theta > 0.0 { 0.0 } else { theta };
            }
        }
        self.datafit.balance(self, duals, &positive, &negative);
    }
}
