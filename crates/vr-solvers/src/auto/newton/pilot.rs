//! A rough fit to a small sample, which is a cheap start for tall data.

use super::stored::StoredSteps;
use super::{LocalModel, Memory, Newton};
use crate::algebra::sketch;
use crate::problem::task::{Sweep, Task};
use crate::proof::driver::{Method, Objective};

tuning! {
    max_steps: usize = 12,
    /// The sample has this many rows a column, and no fewer than the other two.
    rows_per_column: f64 = 30.0,
    share: f64 = 1.0 / 24.0,
    fewest_rows: f64 = 1000.0,
    /// A larger share of the rows would cost more than the steps that it saves.
    largest_share: f64 = 1.0 / 6.0,
}

/// Moves `point` near the sample's optimum and returns the passes spent, unless the task is small.
pub(super) fn fit(task: &Task<'_>, seed: u64, point: &mut [f64]) -> Option<f64> {
    let sample = sample(task, seed)?;
    let mut stored = StoredSteps::new(&sample, None);
    stored.extra_diagonal = one_more_row(&sample);
    let mut memory = Memory::default();
    let model = LocalModel::new(&sample, &mut memory, !seed);
    model.memory.curvature.stored = Some(stored);
    let mut newton = Newton::new(&sample, model, 0.0);
    let mut passes = newton.prepare(point, 0.0);
    newton.is_trusted = false;
    let mut at = Sweep::default();
    for _ in 0..TUNING.max_steps {
        sample.evaluate(point, &mut at);
        passes += 1.0 + newton.advance(&at, point, f64::INFINITY).passes;
        // The sample's optimum is itself about this far from the true one.
        let noise = at.objective * task.d() as f64 / sample.n() as f64;
        if newton.last.as_ref().is_some_and(|step| step.promise < noise) {
            break;
        }
    }
    Some(passes * sample.n() as f64 / task.n() as f64)
}

/// A sample of `task`. Two classes, or zero counts and the others, are drawn about equally often.
fn sample<'a>(task: &Task<'a>, seed: u64) -> Option<Task<'a>> {
    let (n, targets) = (task.n() as f64, &task.samples.targets);
    let rows =
        (TUNING.rows_per_column * task.d() as f64).max(TUNING.share * n).max(TUNING.fewest_rows);
    if rows > TUNING.largest_share * n || task.lines.scores > 1 {
        return None;
    }
    let (mut if_positive, mut if_not) = (rows / n, rows / n);
    if task.datafit.is_binary() || task.datafit.may_recede() {
        let positives = targets.iter().filter(|&&y| y > 0.0).count() as f64;
        let others = n - positives;
        if_positive = (0.5 * rows).max(rows - others) / positives;
        if_not = (0.5 * rows).max(rows - positives) / others;
    }
    let (positions, mut weights) = sketch::thin(task, seed, &|positions, chances| {
        for (chance, &y) in chances.iter_mut().zip(&targets[positions]) {
            *chance = if y > 0.0 { if_positive } else { if_not };
        }
    });
    weights
        .iter_mut()
        .zip(&positions)
        .for_each(|(weight, &i)| *weight *= task.samples.weight(i as usize));
    Some(task.on(task.samples.select(&positions).with_weights(weights)))
}

/// Extra curvature for each column: that of one more row in which it is not zero. It keeps a column
/// that the sample shows once or twice from running to infinity.
fn one_more_row(sample: &Task<'_>) -> Vec<f64> {
    let mut sums = vec![(0.0, 0.0); sample.d()];
    sample.each_entry(|_, j, value| {
        sums[j].0 += value * value;
        sums[j].1 += f64::from(value != 0.0);
    });
    let one_row = sample.typical_curvature() / sample.n() as f64;
    sums.into_iter().map(|(square, count): (f64, f64)| one_row * square / count.max(1.0)).collect()
}
