//! The data of a problem: a file or a synthetic recipe, in the form that the problem asks for.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use vr_core::{CsrMatrix, DenseMatrix};
use vr_data::{Dataset, Labels, Matrix, Synthetic};
use vr_models::TrainingSet;

use super::error::Error;
use super::job::LossName;
use super::store::Store;
use super::{exchange, recipes};
use crate::files;

#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    /// A LIBSVM file in the data folder.
    File(&'static str),
    /// A name, the files in the data folder that the set is made from, and its recipe.
    Derived(&'static str, &'static [&'static str], fn(&[PathBuf]) -> Result<Data, Error>),
    /// A few words on a synthetic set, and its recipe.
    Synthetic(&'static str, fn() -> Synthetic),
}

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
}

/// A data set with numeric targets, and perhaps exposures.
#[derive(Debug)]
pub(super) struct Data(Dataset, Option<Vec<f64>>);

impl Source {
    /// `None` if the folder lacks a file.
    pub(super) fn load(self, folder: &Path, cache: &Store) -> Result<Option<Data>, Error> {
        let (names, recipe): (&[&str], fn(&[PathBuf]) -> _) = match self {
            Self::Synthetic(_, recipe) => return Data::of(recipe().generate()?).map(Some),
            Self::File(name) => (&[name], |files| recipes::libsvm(&files[0])),
            Self::Derived(_, names, recipe) => (names, recipe),
        };
        let paths: Option<Vec<_>> = names.iter().map(|name| files::find(folder, name)).collect();
        let Some(paths) = paths else { return Ok(None) };
        let version = |path: &PathBuf| {
            let metadata = fs::metadata(path).map_err(Error::at(path))?;
            Ok((metadata.len(), metadata.modified().ok()))
        };
        let versions = paths.iter().map(version).collect::<Result<Vec<_>, Error>>()?;
        let cached = cache.path((self.to_string(), versions));
        if cached.is_dir() {
            return exchange::import_data(&cached).map(Some);
        }
        let data = recipe(&paths)?;
        // A rename, so that no reader finds half of it. It fails if another run got there first.
        _ = fs::rename(exchange::export_data(&data, cache.folder())?.path(), cached);
        Ok(Some(data))
    }
}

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
        | LossName::Median => labels,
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

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(name) | Self::Derived(name, ..) => f.write_str(name),
            Self::Synthetic(words, _) => write!(f, "synthetic {words}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cached_file_is_parsed_again_once_it_changes() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Store::open(folder.path().join("cache")).unwrap();
        let load = || Source::File("set").load(folder.path(), &cache).unwrap();
        assert!(load().is_none());
        fs::write(folder.path().join("set"), "1 1:2\n").unwrap();
        let (parsed, cached) = (load().unwrap(), load().unwrap());
        assert_eq!(fs::read_dir(cache.folder()).unwrap().count(), 1);
        assert_eq!(parsed.fingerprint(), cached.fingerprint());
        fs::write(folder.path().join("set"), "1 1:2.5\n").unwrap();
        assert_ne!(load().unwrap().fingerprint(), cached.fingerprint());
    }

    #[test]
    fn a_subset_keeps_each_row_with_its_target() {
        for recipe in [Synthetic::dense(7, 3), Synthetic::sparse(7, 100, 2)] {
            let load = || Data::of(recipe.clone().regression().generate().unwrap()).unwrap();
            let row = |data: &Data, row| {
                let mut entries = Vec::new();
                data.matrix().for_each_nonzero(row, |column, value| entries.push((column, value)));
                (entries, data.targets()[row])
            };
            let subset = load().select(Rows::OneIn(3)).unwrap();
            assert_eq!((subset.targets().len(), row(&subset, 2)), (3, row(&load(), 6)));
        }
    }
}
