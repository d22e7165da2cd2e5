//! The multinomial loss `ln Σₖ exp(zₖ) − z[class]`.
//!
//! Its derivative in `zₖ` is that class's probability, less 1 for the sample's own class.

use vr_core::elementary::{exp_negative, x_ln_x};

use super::{Datafit, RowLoss, Terms};
use crate::algebra::lines::Lines;
use crate::algebra::vector::{self, Total};
use crate::problem::task::{NullModel, Task};

/// Turns a sample's margins into the loss's derivatives, and returns the loss.
pub(crate) fn differentiate(lines: Lines, line: &mut [f64], class: usize) -> f64 {
    line[lines.scores..].fill(f64::NEG_INFINITY);
    lines.simd.run_wide(
        #[inline(always)]
        move || {
            // Summing the others apart keeps the digits of a loss that is nearly 0.
            let own_margin = std::mem::replace(&mut line[class], f64::NEG_INFINITY);
            let top = Lines::fold(line, own_margin, |a, b| if b > a { b } else { a });
            line.iter_mut().for_each(|z| *z = exp_negative(*z - top));
            let others = Lines::sum(line);
            let own = exp_negative(own_margin - top);
            let scale = 1.0 / (own + others);
            vector::scale(line, scale);
            line[class] = -others * scale;
            (top - own_margin) + ((own - 1.0) + others).ln_1p()
        },
    )
}

pub(crate) struct Softmax;

impl Datafit for Softmax {
    fn evaluate(&self, lines: Lines, margins: &[f64], classes: &[f64], out: &mut Terms) {
        let len = margins.len();
        out.values[..len].fill(0.0);
        out.derivatives[..len].copy_from_slice(margins);
        for (k, &class) in classes.iter().enumerate() {
            let line = &mut out.derivatives[k * lines.stride..][..lines.stride];
            out.values[k * lines.stride + class as usize] =
                differentiate(lines, line, class as usize);
        }
        out.curvatures[..len].copy_from_slice(&out.derivatives[..len]);
        for (line, &class) in out.curvatures.chunks_exact_mut(lines.stride).zip(classes) {
            line[class as usize] = (line[class as usize] + 1.0).max(0.0);
        }
    }

    /// The negative entropy of the probabilities that each line of `duals` stands for.
    fn conjugate(&self, lines: Lines, duals: &mut [f64], classes: &[f64]) {
        /// How far rounding can lift the other classes' probabilities above 1.
        const EXCESS: f64 = 1e-12;
        lines.simd.run_wide(
            #[inline(always)]
            move || {
                for (line, &class) in duals.chunks_exact_mut(lines.stride).zip(classes) {
                    line[class as usize] = 0.0;
                    let others = Lines::sum(line);
                    line.iter_mut()
                        .for_each(|p| *p = if *p >= 0.0 { x_ln_x(*p) } else { f64::INFINITY });
                    line[class as usize] = match others {
                        ..1.0 => (1.0 - others) * (-others).ln_1p(),
                        _ if others <= 1.0 + EXCESS => 0.0,
                        _ => f64::INFINITY,
                    };
                }
            },
        );
    }

    fn remove_common_shift(&self, lines: Lines, curvatures: &[f64], shifts: &mut [f64]) {
        lines.simd.run(
            #[inline(always)]
            move || {
                let hessians = curvatures.chunks_exact(lines.stride);
                for (line, h) in shifts.chunks_exact_mut(lines.stride).zip(hessians) {
                    let mean = vector::dot(line, h) / Lines::sum(h).max(f64::MIN_POSITIVE);
                    line.iter_mut().for_each(|shift| *shift -= mean);
                }
            },
        );
    }

    fn diagonals(&self, lines: Lines, curvatures: &[f64]) -> Vec<f64> {
        let mut diagonals = curvatures.to_vec();
        for line in diagonals.chunks_exact_mut(lines.stride) {
            let total = vector::sum(line).max(f64::MIN_POSITIVE);
            line.iter_mut().for_each(|h| *h *= (1.0 - *h / total).max(0.0));
        }
        diagonals
    }

    /// Böhning's bound.
    fn smoothness(&self) -> f64 {
        0.5
    }

    fn by_row(&self) -> Option<RowLoss<'_>> {
        None
    }

    fn is_coupled(&self) -> bool {
        true
    }

    fn may_recede(&self) -> bool {
        true
    }

    fn classifies(&self, margins: &[f64], _offset: f64, class: f64) -> bool {
        let own = margins[class as usize];
        margins.iter().filter(|&&margin| margin < own).count() + 1 == margins.len()
    }

    fn null_model(&self, task: &Task<'_>) -> NullModel {
        let classes = task.lines.scores;
        let mut totals = vec![Total::default(); classes];
        for (i, &class) in task.samples.targets.iter().enumerate() {
            totals[class as usize].add(task.samples.weight(i));
        }
        let shares = Vec::from_iter(totals.iter().map(|total| total.value() / task.n() as f64));
        let mut null = NullModel { intercepts: task.lines.zeros(1), ..NullModel::default() };
        for (class, &share) in shares.iter().enumerate() {
            let chance = if task.intercept { share } else { 1.0 / classes as f64 };
            null.intercepts[class] = if task.intercept { share.ln() } else { 0.0 };
            null.loss -= share * chance.ln();
            null.spreads
                .push((share * (1.0 - chance).powi(2) + (1.0 - share) * chance * chance).sqrt());
            null.curvature += chance * (1.0 - chance) / classes as f64;
        }
        NullModel { shares, ..null }
    }

    /// The mixture is linear in the derivatives and in the rows' classes, and so is its image.
    fn balance_derivatives(
        &self,
        task: &Task<'_>,
        duals: &mut [f64],
        gradient: &[f64],
    ) -> Option<Vec<f64>> {
        let (lines, targets) = (task.lines, &task.samples.targets);
        let of_classes = task.cache.class_sums.get_or_init(|| {
            let mut marks = lines.zeros(task.n());
            lines
                .each_mut(&mut marks)
                .zip(&**targets)
                .for_each(|(line, &class)| line[class as usize] = 1.0);
            task.image(&marks).0
        });
        let mixture = Mixture::new(lines.at(gradient, task.d()), &task.null_model().shares);
        let samples = duals.chunks_exact_mut(lines.stride).zip(&**targets);
        samples.for_each(|(line, &class)| mixture.apply(line, class as usize));
        let mut image = gradient.to_vec();
        for (line, sums) in lines.each_mut(&mut image).zip(lines.each(of_classes)) {
            let mean = vector::sum(sums);
            for ((entry, sum), added) in line.iter_mut().zip(sums).zip(&mixture.added) {
                *entry += mean * added - mixture.amount * (*entry + sum);
            }
        }
        Some(image)
    }

    fn loss_at_zero(&self, task: &Task<'_>) -> f64 {
        (task.lines.scores as f64).ln()
    }

    fn balance(&self, task: &Task<'_>, duals: &mut [f64], positive: &[f64], negative: &[f64]) {
        let excess = Vec::from_iter(positive.iter().zip(negative).map(|(p, n)| p + n));
        let mixture = Mixture::new(&excess, &task.null_model().shares);
        let samples = duals.chunks_exact_mut(task.lines.stride).zip(&*task.samples.targets);
        samples.for_each(|(line, &class)| mixture.apply(line, class as usize));
    }
}

/// A change to every sample's probabilities `p` that makes their mean equal the classes' shares, as
/// a dual point's must with intercepts. They become `(1 − amount)·p + added`.
pub(crate) struct Mixture {
    amount: f64,
    added: Vec<f64>,
}

impl Mixture {
    /// The least change, where `excess` is each class's mean probability less its share.
    pub(crate) fn new(excess: &[f64], shares: &[f64]) -> Self {
        let pairs = || excess.iter().zip(shares);
        let needed = pairs().filter(|(e, _)| **e > 0.0).map(|(e, share)| e / (e + share));
        let amount = needed.fold(0.0, f64::max);
        let added = pairs().map(|(e, share)| (amount * (e + share) - e).max(0.0)).collect();
        Self { amount, added }
    }

    /// Changes one sample's line of derivatives.
    #[inline(always)]
    pub(crate) fn apply(&self, line: &mut [f64], class: usize) {
        for (theta, added) in line.iter_mut().zip(&self.added) {
            *theta = (1.0 - self.amount) * *theta + added;
        }
        line[class] -= self.amount;
    }
}
