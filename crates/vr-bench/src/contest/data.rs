//! The data of a problem, in the form that the problem asks for.

use std::hash::{DefaultHasher, Hasher};

use vr_core::{CsrMatrix, DenseMatrix};
use vr_data::{Dataset, Labels, Matrix};
use vr_models::{Model, TrainingSet, Weights};

use super::error::Error;
use super::job::{LossName, Strength};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// Rows of unit length and no intercept, as in the paper.
    Unit,
    /// The values as stored and an intercept, as users have it.
    Raw,
    /// The values as stored and no intercept, as the peers' dual solvers need it.
    NoIntercept,
}

/// Which of a source's rows a problem has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rows {
    All,
    /// All of them, this many times over.
    Copies(usize),
    /// The first of every so many.
    OneIn(usize),
    First(usize),
}

/// A data set with numeric targets, and perhaps exposures.
#[derive(Debug)]
pub(super) struct Data(Dataset, Option<Vec<f64>>);

/// Classes are numbered from 0. A two-class loss sets the upper half of them against the lower.
fn targets(labels: Vec<f64>, loss: LossName) -> Vec<f64> {
    let mut classes = labels.clone();
    classes.sort_by(f64::total_cmp);
    classes.dedup();
    let class = |label: &f64| classes.partition_point(|other| other < label);
    match loss {
        LossName::Squared
        | LossName::Huber
        | LossName::Poisson
        | LossName::Gamma
        | LossName::Tweedie
        | LossName::Median
        | LossName::NinthDecile => labels,
        LossName::Multinomial => labels.iter().map(|label| class(label) as f64).collect(),
        LossName::Logistic | LossName::Hinge | LossName::SquaredHinge => labels
            .iter()
            .map(|label| if 2 * class(label) < classes.len() { -1.0 } else { 1.0 })
            .collect(),
    }
}

impl Data {
    pub(super) fn new(matrix: Matrix, targets: Vec<f64>) -> Result<Self, Error> {
        Ok(Self(Dataset::new(matrix, Some(Labels::Numeric(targets)))?, None))
    }

    pub(super) fn with_exposures(self, exposures: Option<Vec<f64>>) -> Self {
        Self(self.0, exposures)
    }

    pub(super) fn exposures(&self) -> Option<&[f64]> {
        self.1.as_deref()
    }

    pub(super) fn of(dataset: Dataset) -> Result<Self, Error> {
        match dataset.into_parts() {
            (matrix, Some(Labels::Numeric(labels))) => Self::new(matrix, labels),
            _ => Err(Error::Measurement("the data has no numeric labels".into())),
        }
    }

    pub(super) fn into_parts(self) -> (Matrix, Vec<f64>) {
        let targets = self.targets().to_vec();
        (self.0.into_parts().0, targets)
    }

    pub(super) fn training_set(&self) -> Result<TrainingSet<'_>, Error> {
        let set = TrainingSet::from_dataset(&self.0)?;
        Ok(self.exposures().into_iter().try_fold(set, TrainingSet::with_exposures)?)
    }

    pub(super) fn matrix(&self) -> &Matrix {
        self.0.matrix()
    }

    pub(super) fn targets(&self) -> &[f64] {
        self.0.labels().and_then(Labels::as_numeric).expect("it was made with numeric labels")
    }

    /// Turns a source's data into a problem's.
    pub(super) fn prepare(mut self, rows: Rows, form: Form, loss: LossName) -> Result<Self, Error> {
        let exposures = self.1.take();
        let (mut matrix, labels) = self.into_parts();
        if form == Form::Unit {
            matrix.normalize_rows();
        }
        Self::new(matrix, targets(labels, loss))?.with_exposures(exposures).select(rows)
    }

    pub(super) fn select(self, rows: Rows) -> Result<Self, Error> {
        let n = self.matrix().n_rows();
        let chosen: Vec<usize> = match rows {
            Rows::All => return Ok(self),
            Rows::Copies(copies) => (0..n).cycle().take(copies * n).collect(),
            Rows::OneIn(stride) => (0..n).step_by(stride).collect(),
            Rows::First(count) => (0..n.min(count)).collect(),
        };
        self.pick(&chosen)
    }

    pub(super) fn pick(&self, chosen: &[usize]) -> Result<Self, Error> {
        let d = self.matrix().n_cols();
        let matrix = match self.matrix() {
            Matrix::Dense(matrix) => {
                let row = |&row: &usize| &matrix.view().values()[row * d..][..d];
                let values = chosen.iter().flat_map(row).copied().collect();
                Matrix::Dense(DenseMatrix::new(chosen.len(), d, values)?)
            }
            Matrix::Sparse(matrix) => {
                let view = matrix.view();
                let (mut offsets, mut indices, mut values) = (vec![0], Vec::new(), Vec::new());
                for &row in chosen {
                    let span = view.offsets()[row]..view.offsets()[row + 1];
                    indices.extend_from_slice(&view.indices()[span.clone()]);
                    values.extend_from_slice(&view.values()[span]);
                    offsets.push(values.len());
                }
                Matrix::Sparse(CsrMatrix::new(d, offsets, indices, values)?)
            }
        };
        let pick = |all: &[f64]| chosen.iter().map(|&row| all[row]).collect();
        Ok(Self::new(matrix, pick(self.targets()))?.with_exposures(self.exposures().map(pick)))
    }

    /// F on all the rows, written out plainly so that no solver judges itself.
    pub(super) fn objective(&self, loss: LossName, strength: Strength, model: &Model) -> f64 {
        let weights: Vec<Vec<f64>> = model.weights().iter().map(Weights::to_vec).collect();
        let mut scores = model.intercepts().to_vec();
        let losses = self.targets().iter().enumerate().map(|(row, &target)| {
            scores.copy_from_slice(model.intercepts());
            scores[0] += self.exposures().map_or(0.0, |all| all[row].ln());
            for (score, weights) in scores.iter_mut().zip(&weights) {
                self.matrix()
                    .for_each_nonzero(row, |column, value| *score += value * weights[column]);
            }
            loss.value(&scores, target)
        });
        let penalty = |w: &f64| strength.l2 / 2.0 * w * w + strength.l1 * w.abs();
        losses.sum::<f64>() / self.targets().len() as f64
            + weights.iter().flatten().map(penalty).sum::<f64>()
    }

    /// Tells this data from other data under the same name, whose optimum would differ.
    pub(super) fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        for (row, target) in self.targets().iter().enumerate() {
            let mut sum = 0.0;
            self.matrix().for_each_nonzero(row, |column, value| sum += (column + 1) as f64 * value);
            [sum, *target].iter().for_each(|number| hasher.write_u64(number.to_bits()));
        }
        hasher.finish()
    }
}
