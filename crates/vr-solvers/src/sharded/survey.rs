//! The coordinator's line to the shards, and what it learns of their rows before the first round.

use std::cell::Cell;

use super::Cluster;
use super::messages::Question;
use crate::SolveError;
use crate::algebra::vector;
use crate::problem::task::{LEVEL, Moments, Samples, Task};

/// Each survey corrects the centres by the means that are left. The second correction is exact for
/// a constant column, and a third survey sees the result.
const SURVEYS: usize = 3;

pub(super) struct Link<'a> {
    cluster: &'a dyn Cluster,
    /// The sum of the sample weights.
    pub(super) mass: f64,
    /// The nearly constant columns, which every shard centres alike.
    pub(super) centres: Vec<(u32, f64)>,
    is_cancelled: Cell<bool>,
}

/// The means of [`Question::Survey`].
pub(super) struct Survey {
    mass: f64,
    has_offsets: bool,
    at_zero: Moments,
    /// Of the classes, with the negative one first if there are two.
    shares: Vec<f64>,
    squares: Vec<f64>,
    means: Vec<f64>,
}

impl<'a> Link<'a> {
    pub(super) fn open(
        cluster: &'a dyn Cluster,
        task: &Task<'_>,
    ) -> Result<(Self, Survey), SolveError> {
        let mut link =
            Self { cluster, mass: 1.0, centres: Vec::new(), is_cancelled: Cell::new(false) };
        let mut survey = Survey::ask(&link, task)?;
        link.mass = survey.mass;
        match survey.shares.iter().position(|&share| task.intercept && share == 0.0) {
            Some(_) if task.datafit.is_binary() => return Err(SolveError::OneClass),
            Some(class) if task.datafit.is_coupled() => {
                return Err(SolveError::EmptyClass { class });
            }
            _ => {}
        }
        let Survey { squares, means, .. } = &survey;
        let is_level = |&j: &usize| {
            task.intercept && squares[j] - means[j].powi(2) < (LEVEL * means[j]).powi(2)
        };
        link.centres = (0..task.d()).filter(is_level).map(|j| (j as u32, 0.0)).collect();
        for _ in 1..SURVEYS * usize::from(!link.centres.is_empty()) {
            link.centres.iter_mut().for_each(|(j, centre)| *centre += survey.means[*j as usize]);
            survey = Survey::ask(&link, task)?;
        }
        Ok((link, survey))
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.is_cancelled.get()
    }

    /// Each group's share of the mean answer. There are none once the fit is cancelled.
    pub(super) fn ask(&self, question: Question<'_>, groups: usize) -> Vec<Vec<f64>> {
        let sums = (!self.is_cancelled())
            .then(|| self.cluster.ask(&question.encode(&self.centres), groups));
        let Some(mut sums) = sums.flatten() else {
            self.is_cancelled.set(true);
            return Vec::new();
        };
        sums.retain(|sum| !sum.is_empty());
        sums.iter_mut().for_each(|sum| vector::scale(sum, 1.0 / self.mass));
        sums
    }

    pub(super) fn mean(&self, question: Question<'_>) -> Option<Vec<f64>> {
        self.ask(question, 1).pop()
    }
}

fn moments_of(means: &[f64]) -> Moments {
    let [value, derivative, squared_derivative, curvature] = std::array::from_fn(|k| means[k]);
    Moments { value, derivative, squared_derivative, curvature }
}

impl Survey {
    fn ask(link: &Link<'_>, task: &Task<'_>) -> Result<Self, SolveError> {
        let mut all = link.mean(Question::Survey).ok_or(SolveError::NoWeight)?;
        let mass = all[0];
        vector::scale(&mut all, 1.0 / mass);
        if !all.iter().all(|mean| mean.is_finite()) {
            return Err(SolveError::Magnitude);
        }
        let means = all.split_off(all.len() - task.d() - 1);
        let squares = all.split_off(all.len() - task.d() - 1);
        let shares = all.split_off(all.len() - task.lines.scores.max(2));
        let (has_offsets, at_zero) = (all[1] > 0.0, moments_of(&all[2..]));
        Ok(Self { mass, has_offsets, at_zero, shares, squares, means })
    }

    /// Gives `task`, which has no rows, what it would otherwise compute from them.
    pub(super) fn inform(self, link: &Link<'_>, task: &Task<'_>) {
        let Self { has_offsets, at_zero, shares, .. } = &self;
        let null = if task.datafit.is_coupled() {
            let classes = Vec::from_iter((0..shares.len()).map(|class| class as f64));
            task.on(Samples::new(classes.len(), &classes, Some(shares), None)).null_model().clone()
        } else {
            task.cache.loss_at_zero.get_or_init(|| at_zero.value);
            let ask = |intercept: f64| {
                let question = Question::Moments { intercept };
                moments_of(&link.mean(question).unwrap_or_else(|| vec![0.0; 4]))
            };
            match task.datafit.is_binary() && !has_offsets && shares[0].min(shares[1]) > 0.0 {
                true => task.of_two_classes([shares[0], shares[1]]).null_model().clone(),
                false => task.null_model_by(&|line| {
                    vec![if line[0] == 0.0 { *at_zero } else { ask(line[0]) }]
                }),
            }
        };
        task.cache.null_model.get_or_init(|| null);
        task.cache.squares.get_or_init(|| self.squares);
    }
}
