//! A shard's answers.

use vr_core::{Loss, Penalty, Random, Rows};

use super::copy::copy_rows;
use super::messages::{Curvature, Place, Question};
use super::{Plan, local};
use crate::algebra::gram::Gram;
use crate::algebra::sketch::Sketch;
use crate::algebra::vector;
use crate::problem::datafit::softmax::Mixture;
use crate::problem::design::Design;
use crate::problem::task::{Samples, Sweep, Task};
use crate::proof::certificate::{LocalOracle, Oracle};
use crate::{Control, MultinomialProblem, Problem, SolveError};

/// What a shard keeps between the questions of one fit. It saves time, and changes no answer.
#[derive(Debug, Default)]
pub struct Memory {
    /// The last round that multiplied by the Hessian, and the samples' curvatures in it.
    curvatures: Option<(u32, Vec<f64>)>,
}

/// [`Memory::answer`], for a shard that keeps nothing.
///
/// # Errors
/// As there.
pub fn answer<M: Rows, L: Loss, P: Penalty>(
    shard: Problem<'_, M, L, P>,
    index: u64,
    question: &[f64],
) -> Result<Vec<f64>, SolveError> {
    Memory::default().answer(shard, index, question)
}

impl Memory {
    /// Answers a question of [`solve`](super::solve) from one shard's rows, on the caller's thread.
    /// `index` tells the shard's random draws from those of the others.
    ///
    /// # Errors
    /// If the question is for a matrix of another width.
    pub fn answer<M: Rows, L: Loss, P: Penalty>(
        &mut self,
        shard: Problem<'_, M, L, P>,
        index: u64,
        question: &[f64],
    ) -> Result<Vec<f64>, SolveError> {
        // One class alone is no fault in a shard, so the check that comes with an intercept is skipped.
        let intercept = shard.intercept;
        let shard = shard.with_intercept(false);
        let task = Task { intercept, ..Task::new(&shard, &Control::new().threads(1))? };
        let mass = shard.sample_weights.map_or(task.n() as f64, vector::sum);
        sums(&task, self, mass, index, question)
    }

    /// As [`answer`](Self::answer), to a question of [`solve_multinomial`](super::solve_multinomial).
    ///
    /// # Errors
    /// Also as [`MultinomialProblem::new`].
    pub fn answer_multinomial<M: Rows>(
        &mut self,
        (matrix, classes, sample_weights): (&M, &[usize], Option<&[f64]>),
        plan: Plan<'_>,
        n_classes: usize,
        question: &[f64],
    ) -> Result<Vec<f64>, SolveError> {
        let shard = MultinomialProblem::new(matrix, classes, n_classes, plan.penalty)?;
        let shard =
            sample_weights.into_iter().try_fold(shard, MultinomialProblem::with_sample_weights)?;
        let task = Task { intercept: plan.intercept, ..shard.task(&Control::new().threads(1))? };
        sums(&task, self, sample_weights.map_or(task.n() as f64, vector::sum), 0, question)
    }

    /// What `work` makes of the Hessian `at` the place of this `round`.
    fn with_hessian<R>(
        &mut self,
        task: &Task<'_>,
        (at, round): (Place<'_>, u32),
        work: impl FnOnce(&Sketch<'_>) -> R,
    ) -> R {
        let curvatures = match self.curvatures.take() {
            Some((known, curvatures)) if known == round => curvatures,
            _ => {
                let mut margins = task.times(at.point);
                task.samples.add_offsets(task.lines, 0, &mut margins);
                task.curvatures(&margins, at.damping)
            }
        };
        let hessian = Sketch::of_all(task, curvatures);
        let result = work(&hessian);
        self.curvatures = Some((round, hessian.curvatures));
        result
    }
}

fn sums(
    task: &Task<'_>,
    memory: &mut Memory,
    mass: f64,
    index: u64,
    question: &[f64],
) -> Result<Vec<f64>, SolveError> {
    let misfit = SolveError::Length {
        what: "numbers in the question",
        found: question.len(),
        expected: task.size() + 4,
    };
    let (question, centres) = Question::decode(question, task).ok_or(misfit)?;
    let centred = (!centres.is_empty()).then(|| task.centred_at(centres));
    let task = centred.as_ref().unwrap_or(task);
    let mut means = match question {
        Question::Survey => survey(task),
        Question::Moments { intercept } => moments(task, intercept).to_vec(),
        Question::Product { at, round, direction } => {
            memory.with_hessian(task, (at, round), |hessian| hessian.multiply(direction))
        }
        Question::Block { at, round, columns } => {
            memory.with_hessian(task, (at, round), |hessian| block(hessian, columns))?
        }
        Question::Mixed { point, excess, shares, factor } => {
            let (at, mixture) = (sweep_at(task, point), Mixture::new(excess, shares));
            let mut duals = at.derivatives.clone();
            let samples = duals.chunks_exact_mut(task.lines.stride).zip(&*task.samples.targets);
            samples.for_each(|(line, &class)| mixture.apply(line, class as usize));
            let slack = task.loss_slack(&at, &duals, [factor; 2]);
            [&[slack.value, slack.size][..], &task.image(&duals).0].concat()
        }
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
    let is_softmax = task.datafit.is_coupled();
    let mut shares = vec![0.0; task.lines.scores.max(2)];
    for (i, &target) in task.samples.targets.iter().enumerate() {
        let class = if is_softmax { target as usize } else { usize::from(target > 0.0) };
        shares[class] += task.samples.weight(i);
    }
    vector::scale(&mut shares, 1.0 / task.n() as f64);
    let head = [1.0, f64::from(task.samples.offsets.is_some())];
    let zero = if is_softmax { [0.0; 4] } else { moments(task, 0.0) };
    let sums = task.one_score().image(&vec![1.0; task.n()]).0;
    [&head[..], &zero, &shares, task.column_squares(), &sums].concat()
}

fn moments(task: &Task<'_>, intercept: f64) -> [f64; 4] {
    let at = task.moments(&[intercept])[0];
    [at.value, at.derivative, at.squared_derivative, at.curvature]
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
            push_triangle(
                &mut means,
                &Gram::of(task, &task.curvatures(&sweep.margins, at.damping)),
            );
        }
    }
    means
}

fn push_triangle(means: &mut Vec<f64>, gram: &Gram) {
    (0..gram.size).for_each(|j| means.extend(&gram.row(j)[..=j]));
}

fn block(hessian: &Sketch<'_>, columns: &[f64]) -> Result<Vec<f64>, SolveError> {
    let Sketch { task, curvatures, .. } = hessian;
    let mut renumbered = vec![None; task.d()];
    (0..).zip(columns).for_each(|(new, &old)| renumbered[old as usize] = Some(new));
    let rows = copy_rows(task, columns.len(), |j| renumbered[j]).ok_or(SolveError::Magnitude)?;
    let (rows, mut means) = (rows.view(), Vec::new());
    let samples = Samples::new(task.n(), &*task.samples.targets, None, None);
    let narrow = Task { design: Design::new(&rows), samples, ..task.borrowed() };
    push_triangle(&mut means, &Gram::of(&narrow, curvatures));
    Ok(means)
}
