//! A shard's answers.

use vr_core::{Loss, Penalty, Random, Rows};

use super::local;
use super::messages::{Curvature, Place, Question};
use crate::auto::hessian::Gram;
use crate::auto::sketch::Sketch;
use crate::certificate::{LocalOracle, Oracle};
use crate::linear::{Sweep, Task};
use crate::{Control, Problem, SolveError, vector};

/// Answers a question of [`solve`](super::solve) from one shard's rows, on the caller's thread.
/// `index` tells the shard's random draws from those of the others.
///
/// # Errors
/// If the question is for a matrix of another width.
pub fn answer<M: Rows, L: Loss, P: Penalty>(
    shard: Problem<'_, M, L, P>,
    index: u64,
    question: &[f64],
) -> Result<Vec<f64>, SolveError> {
    // One class alone is no fault in a shard, so the check that comes with an intercept is skipped.
    let intercept = shard.intercept;
    let shard = shard.with_intercept(false);
    let task = Task { intercept, ..Task::new(&shard, &Control::new().threads(1))? };
    let mass = shard.sample_weights.map_or(task.n() as f64, vector::sum);
    sums(&task, mass, index, question)
}

fn sums(task: &Task<'_>, mass: f64, index: u64, question: &[f64]) -> Result<Vec<f64>, SolveError> {
    let misfit = SolveError::Length {
        what: "numbers in the question",
        found: question.len(),
        expected: task.size() + 4,
    };
    let (question, centres) = Question::decode(question, task.size()).ok_or(misfit)?;
    let centred = (!centres.is_empty()).then(|| task.centred_at(centres));
    let task = centred.as_ref().unwrap_or(task);
    let mut means = match question {
        Question::Survey => survey(task),
        Question::Evaluate { at, curvature } => evaluate(task, at, curvature),
        Question::Slack { point, factors } => {
            let at = sweep_at(task, point);
            let slack = task.loss_slack(&at, &at.derivatives, factors);
            vec![slack.value, slack.size]
        }
        Question::Epochs { at, gradient, diagonal, seed } => {
            let seed = Random::stream(seed.into(), index).bits();
            // A shard whose epochs overflow proposes no move, and the round goes on without it.
            let moved = local::epochs(task, at, gradient, diagonal, seed);
            moved.filter(|all| all.iter().all(|entry| entry.is_finite())).unwrap_or_default()
        }
        Question::Products { at, directions } => {
            let (images, inner) =
                hessian_at(task, &sweep_at(task, at.point), at.damping).products(directions);
            [images, inner].concat()
        }
        Question::Projected { point, step, factor } => {
            let at = sweep_at(task, point);
            let oracle = LocalOracle {
                task,
                at: &at,
                duals: &at.derivatives,
                sketch: hessian_at(task, &at, 0.0),
            };
            let slack = oracle.loss_slack(step, factor).unwrap_or_default();
            vec![slack.value, slack.size, oracle.quartic(step).unwrap_or_default() / mass]
        }
    };
    vector::scale(&mut means, mass);
    Ok(means)
}

fn survey(task: &Task<'_>) -> Vec<f64> {
    let share = |sign: f64| {
        let rows = (0..task.n()).filter(|&i| task.samples.targets[i] * sign > 0.0);
        rows.map(|i| task.samples.weight(i)).sum::<f64>() / task.n() as f64
    };
    let zero = task.moments(&[0.0])[0];
    let head = [
        1.0,
        share(1.0),
        share(-1.0),
        zero.value,
        zero.derivative,
        zero.squared_derivative,
        zero.curvature,
    ];
    [&head[..], task.column_squares(), &task.image(&vec![1.0; task.n()]).0].concat()
}

fn sweep_at(task: &Task<'_>, point: &[f64]) -> Sweep {
    let mut sweep = Sweep::default();
    task.sweep(point, &mut sweep);
    sweep
}

fn hessian_at<'a>(task: &'a Task<'a>, at: &Sweep, damping: f64) -> Sketch<'a> {
    Sketch::of_all(task, task.curvatures(&at.margins, damping))
}

fn evaluate(task: &Task<'_>, at: Place<'_>, curvature: Curvature) -> Vec<f64> {
    let sweep = sweep_at(task, at.point);
    let misclassified = task.count_misclassified(&sweep) as f64 / task.n() as f64;
    let mut means = [&[sweep.loss, misclassified], &*sweep.gradient, &sweep.negative_part].concat();
    match curvature {
        Curvature::None => {}
        Curvature::Diagonal => {
            let (diagonal, sums) = hessian_at(task, &sweep, at.damping).diagonal_and_sums();
            means.extend(diagonal.into_iter().chain(sums));
        }
        Curvature::Full => {
            let gram = Gram::of(task, &task.curvatures(&sweep.margins, at.damping));
            for (j, row) in gram.entries.chunks(gram.size).enumerate() {
                means.extend(&row[..=j]);
            }
        }
    }
    means
}
