//! Data sets made from published files. Each recipe takes the paths of the files that it names.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use vr_core::{CsrMatrix, DenseMatrix};
use vr_data::{Format, Matrix, Missing, ReadOptions};

use super::data::Data;
use super::error::Error;

pub(super) fn libsvm(path: &Path) -> Result<Data, Error> {
    Data::of(ReadOptions::new().format(Format::Libsvm).open(path)?)
}

/// Dense columns of mean 0 and variance 1.
pub(super) fn standardised(files: &[PathBuf]) -> Result<Data, Error> {
    let (matrix, labels) = libsvm(&files[0])?.into_parts();
    let (n, d) = (matrix.n_rows(), matrix.n_cols());
    let mut values = vec![0.0; n * d];
    for row in 0..n {
        matrix.for_each_nonzero(row, |column, value| values[row * d + column] = value);
    }
    for column in 0..d {
        let entries = || values[column..].iter().step_by(d);
        let mean = entries().sum::<f64>() / n as f64;
        let deviation = (entries().map(|x| (x - mean).powi(2)).sum::<f64>() / n as f64).sqrt();
        for value in values[column..].iter_mut().step_by(d) {
            *value = if deviation > 0.0 { (*value - mean) / deviation } else { 0.0 };
        }
    }
    Data::new(Matrix::Dense(DenseMatrix::new(n, d, values)?), labels)
}

/// Grey levels from 0 to 1.
pub(super) fn pixels(files: &[PathBuf]) -> Result<Data, Error> {
    const WHITE: f64 = 255.0;
    let scale = |values: Vec<f64>| values.into_iter().map(|value| value / WHITE).collect();
    let (matrix, digits) = libsvm(&files[0])?.into_parts();
    let matrix = match matrix {
        Matrix::Dense(matrix) => {
            let (rows, columns, values) = matrix.into_parts();
            Matrix::Dense(DenseMatrix::new(rows, columns, scale(values))?)
        }
        Matrix::Sparse(matrix) => {
            let (columns, offsets, indices, values) = matrix.into_parts();
            Matrix::Sparse(CsrMatrix::new(columns, offsets, indices, scale(values))?)
        }
    };
    Data::new(matrix, digits)
}

pub(super) fn odd_digits(files: &[PathBuf]) -> Result<Data, Error> {
    let (matrix, digits) = pixels(files)?.into_parts();
    Data::new(matrix, digits.iter().map(|digit| digit % 2.0).collect())
}

/// The rows of a CSV table that have all of these columns, coded as `vr` codes them.
pub(super) fn regression(
    table: &Path,
    label: &str,
    numbers: &[&str],
    categories: &[&str],
) -> Result<Data, Error> {
    let text = vr_data::read_text(table)?;
    let is_unused =
        |name: &&str| *name != label && !numbers.contains(name) && !categories.contains(name);
    let unused = text.lines().next().unwrap_or_default().split(',').filter(is_unused);
    let options = ReadOptions::new().label_column(label).missing(Missing::DropRows);
    let options = unused.fold(options, ReadOptions::drop_column);
    Data::of(categories.iter().copied().fold(options, ReadOptions::categorical_column).open(table)?)
}

/// Whether a flight left late, from one-hot crosses of what is known when it is booked.
pub(super) fn late_departures(files: &[PathBuf]) -> Result<Data, Error> {
    /// The minutes beyond which the Bureau of Transportation Statistics calls a flight late.
    const LATE: f64 = 15.0;
    const CROSSES: [&[&str]; 12] = [
        &["carrier"],
        &["hour"],
        &["dest"],
        &["tailnum"],
        &["month", "day"],
        &["month", "hour"],
        &["carrier", "minute"],
        &["origin", "sched_dep_time"],
        &["dest", "sched_arr_time"],
        &["tailnum", "origin"],
        &["flight", "month"],
        &["carrier", "month", "day"],
    ];
    let text = vr_data::read_text(&files[0])?;
    let is_late = |delay: &str| delay.parse().ok().map(|delay: f64| f64::from(delay > LATE));
    crossed(&text, &CROSSES, "dep_delay", is_late)
}

/// A 0/1 column for each value that a cross of fields takes in `table`, which is CSV without
/// quotes. A row for which `label_of` gives `None` is left out.
fn crossed(
    table: &str,
    crosses: &[&[&str]],
    label: &str,
    label_of: impl Fn(&str) -> Option<f64>,
) -> Result<Data, Error> {
    let mut lines = table.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let header = lines.next().unwrap_or_default();
    let position = |name: &&str| {
        let missing = || Error::Measurement(format!("the table has no column {name}"));
        header.iter().position(|other| other == name).ok_or_else(missing)
    };
    let label = position(&label)?;
    let crosses = crosses.iter().map(|fields| fields.iter().map(position).collect());
    let crosses: Vec<Vec<usize>> = crosses.collect::<Result<_, _>>()?;

    let mut columns = HashMap::new();
    let (mut offsets, mut indices, mut labels) = (vec![0], Vec::new(), Vec::new());
    for cells in lines {
        if cells.len() != header.len() {
            return Err(Error::Measurement(format!("a row does not fit the header: {cells:?}")));
        }
        let Some(label) = label_of(cells[label]) else { continue };
        let start = indices.len();
        for (cross, fields) in crosses.iter().enumerate() {
            let value: Vec<&str> = fields.iter().map(|&field| cells[field]).collect();
            let unused = columns.len() as u32;
            indices.push(*columns.entry((cross, value)).or_insert(unused));
        }
        indices[start..].sort_unstable();
        offsets.push(indices.len());
        labels.push(label);
    }
    let ones = vec![1.0; indices.len()];
    Data::new(Matrix::Sparse(CsrMatrix::new(columns.len(), offsets, indices, ones)?), labels)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cross_has_a_column_for_each_pair_that_occurs() {
        let table = "a,b,y\nx,1,5\nx,2,NA\nx,3,6\nz,1,7\nx,1,8\n";
        let data = crossed(table, &[&["a"], &["a", "b"]], "y", |y| y.parse().ok()).unwrap();
        let Matrix::Sparse(matrix) = data.matrix() else { panic!("crosses are sparse") };
        assert_eq!(matrix.view().indices(), [0, 1, 0, 2, 3, 4, 0, 1]);
        assert_eq!(data.targets(), [5.0, 6.0, 7.0, 8.0]);
    }
}
