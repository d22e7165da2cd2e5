//! A job and its data as little-endian binary files, for other processes and later runs to load.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};
use tempfile::TempDir;
use vr_core::{CsrMatrix, DenseMatrix};
use vr_data::Matrix;

use super::THREADS;
use super::data::Data;
use super::error::Error;
use super::job::Job;
use super::ours::{Attempt, Entrant};

#[derive(Serialize, Deserialize)]
struct Shape {
    rows: usize,
    columns: usize,
    sparse: bool,
}

/// An attempt without its data.
#[derive(Serialize, Deserialize)]
pub(super) struct Task {
    pub(super) job: Job,
    pub(super) entrant: Entrant,
    pub(super) patience: f64,
    threads: usize,
}

/// Writes to a new folder in `parent`, which is removed when the result is dropped.
pub(super) fn export(attempt: Attempt<'_>, parent: &Path) -> Result<TempDir, Error> {
    let Attempt { data, job, entrant, patience, .. } = attempt;
    let folder = export_data(data, parent)?;
    let task = Task { job: job.clone(), entrant, patience, threads: THREADS };
    write(&folder.path().join("task.json"), &serde_json::to_vec(&task)?, u8::to_le_bytes)?;
    Ok(folder)
}

/// Loads what [`export`] wrote.
pub(super) fn import(folder: &Path) -> Result<(Data, Task), Error> {
    let task = serde_json::from_slice(&read(&folder.join("task.json"), u8::from_le_bytes)?)?;
    Ok((import_data(folder)?, task))
}

/// As [`export`], without a job.
pub(super) fn export_data(data: &Data, parent: &Path) -> Result<TempDir, Error> {
    let folder = TempDir::new_in(parent).map_err(Error::at(parent))?;
    let path = |name| folder.path().join(name);
    let (matrix, targets) = (data.matrix(), data.targets());
    let values = match matrix {
        Matrix::Dense(matrix) => matrix.view().values(),
        Matrix::Sparse(matrix) => {
            write(&path("offsets"), matrix.view().offsets(), |offset| {
                (offset as u64).to_le_bytes()
            })?;
            write(&path("indices"), matrix.view().indices(), u32::to_le_bytes)?;
            matrix.view().values()
        }
    };
    write(&path("values"), values, f64::to_le_bytes)?;
    write(&path("targets"), targets, f64::to_le_bytes)?;
    data.exposures().map(|all| write(&path("exposures"), all, f64::to_le_bytes)).transpose()?;
    let shape = Shape {
        rows: matrix.n_rows(),
        columns: matrix.n_cols(),
        sparse: matches!(matrix, Matrix::Sparse(_)),
    };
    write(&path("shape.json"), &serde_json::to_vec(&shape)?, u8::to_le_bytes)?;
    Ok(folder)
}

/// Loads what [`export_data`] wrote, without ever holding a second copy.
pub(super) fn import_data(folder: &Path) -> Result<Data, Error> {
    let path = |name| folder.join(name);
    let shape: Shape = serde_json::from_slice(&read(&path("shape.json"), u8::from_le_bytes)?)?;
    let values = read(&path("values"), f64::from_le_bytes)?;
    let matrix = if shape.sparse {
        let offsets = read(&path("offsets"), |bytes| u64::from_le_bytes(bytes) as usize)?;
        let indices = read(&path("indices"), u32::from_le_bytes)?;
        Matrix::Sparse(CsrMatrix::new(shape.columns, offsets, indices, values)?)
    } else {
        Matrix::Dense(DenseMatrix::new(shape.rows, shape.columns, values)?)
    };
    let targets = read(&path("targets"), f64::from_le_bytes)?;
    let exposures =
        path("exposures").exists().then(|| read(&path("exposures"), f64::from_le_bytes));
    Ok(Data::new(matrix, targets)?.with_exposures(exposures.transpose()?))
}

fn write<T: Copy, const N: usize>(
    path: &Path,
    items: &[T],
    encode: impl Fn(T) -> [u8; N],
) -> Result<(), Error> {
    let attempt = || -> io::Result<()> {
        let mut file = BufWriter::with_capacity(1 << 18, File::create(path)?);
        items.iter().try_for_each(|&item| file.write_all(&encode(item)))?;
        file.flush()
    };
    attempt().map_err(Error::at(path))
}

fn read<T, const N: usize>(path: &Path, decode: impl Fn([u8; N]) -> T) -> Result<Vec<T>, Error> {
    let attempt = || -> io::Result<Vec<T>> {
        let count = fs::metadata(path)?.len() as usize / N;
        let mut file = BufReader::with_capacity(1 << 18, File::open(path)?);
        let (mut items, mut bytes) = (Vec::with_capacity(count), [0; N]);
        for _ in 0..count {
            file.read_exact(&mut bytes)?;
            items.push(decode(bytes));
        }
        Ok(items)
    };
    attempt().map_err(Error::at(path))
}

#[cfg(test)]
mod tests {
    use vr_data::Synthetic;

    use super::*;
    use crate::contest::catalogue::MAIN;
    use crate::contest::data::Rows;

    #[test]
    fn both_layouts_survive_the_trip() {
        for recipe in [Synthetic::dense(7, 3), Synthetic::sparse(7, 100, 2)] {
            let data = Data::new(recipe.generate().unwrap().into_parts().0, vec![-0.1; 7]).unwrap();
            let (data, job) = (data.select(Rows::Copies(3)).unwrap(), MAIN[5].job());
            let folder =
                export(Attempt::new(&data, &job, Entrant::VrSgd), &std::env::temp_dir()).unwrap();
            let (copy, task) = import(folder.path()).unwrap();
            assert_eq!(
                (copy.matrix().n_rows(), task.entrant, task.job.penalties),
                (21, Entrant::VrSgd, job.penalties)
            );
            assert_eq!((copy.matrix(), copy.targets()), (data.matrix(), data.targets()));
        }
    }
}
