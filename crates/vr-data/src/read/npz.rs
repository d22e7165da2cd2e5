//! `.npz` files: NumPy's archives of named arrays, and SciPy's sparse matrices in that form.

use std::io::{self, Read};

use super::coordinates;
use super::foreign::{Zip, damaged, expanded_size};
use super::matrices::Bare;
use super::npy::Array;
use super::table::is_label_name;
use crate::dataset::Features;
use crate::error::{Error, Result, quoted};
use crate::limits::{
    MAX_EXPANDED_BYTES, check_columns, check_empty_rows, check_expansion, check_rows,
    require_memory,
};
use crate::options::LabelSource;
use crate::{Labels, Matrix, Notice, NoticeKind, ReadOptions, Setting, strings};

const WHAT: &str = ".npz file";

pub(super) fn read(mut zip: Zip, options: &ReadOptions) -> Result<(Bare, Vec<Notice>)> {
    let size = expanded_size(&mut zip)?;
    check_expansion("the .npz file", size, MAX_EXPANDED_BYTES)?;
    require_memory(size)?;
    let names =
        zip.file_names().filter_map(|name| Some(name.ok()?.strip_suffix(".npy")?.to_owned()));
    let names: Vec<String> = names.collect();
    let mut archive = Archive { zip, names };
    if ["format", "shape", "data"].iter().all(|name| archive.has(name)) {
        if options.member.is_some() || matches!(options.labels, LabelSource::Column(_)) {
            let error = Error::mismatch(
                "a sparse matrix of SciPy's has no labels or other arrays to choose",
            );
            return Err(error.settled_by(&[Setting::LabelsFile]));
        }
        let features = Features::Matrix(archive.sparse_matrix()?);
        return Ok((Bare { features, labels: None, is_array: false }, Vec::new()));
    }
    archive.named_arrays(options)
}

struct Archive {
    zip: Zip,
    names: Vec<String>,
}

/// A member, held to the size that it declares.
struct Member<R>(io::Take<R>);

impl<R: Read> Read for Member<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.read(buffer) {
            Ok(_) if self.0.limit() == 0 => {
                Err(io::Error::other(damaged(WHAT, "an array is larger than it declares")))
            }
            Err(error) if error.raw_os_error().is_none() => {
                Err(io::Error::other(damaged(WHAT, error)))
            }
            result => result,
        }
    }
}

impl Archive {
    fn has(&self, name: &str) -> bool {
        self.names.iter().any(|known| known == name)
    }

    fn with<T>(&mut self, name: &str, read: impl FnOnce(Array<'_>) -> Result<T>) -> Result<T> {
        let member = self.zip.by_name(&format!("{name}.npy"));
        let member = member.map_err(|error| damaged(WHAT, format!("{name}: {error}")))?;
        let limit = member.size().saturating_add(1);
        let array = Array::open(Box::new(Member(member.take(limit))));
        array.and_then(read).map_err(|error| error.within(&format!("the array {}", quoted(name))))
    }

    fn named_arrays(&mut self, options: &ReadOptions) -> Result<(Bare, Vec<Notice>)> {
        // An array that cannot be read is no candidate, and gives its error only if it is asked for.
        let mut shapes = Vec::new();
        for name in self.names.clone() {
            let shape = self.with(&name, |array| Ok((array.shape(), array.is_text())));
            shapes.extend(shape.ok().map(|(shape, is_text)| (name, shape, is_text)));
        }
        let matrices = shapes.iter().filter(|(_, (_, n_cols), is_text)| *n_cols > 1 && !is_text);
        let is_usual = |name: &&String| matches!(&*strings::fold(name), "x" | "data" | "features");
        let features =
            match (&options.member, &self.names[..], &matrices.collect::<Vec<_>>()[..]) {
                (Some(name), ..) | (_, [name], _) => name,
                _ if let Some(name) = self.names.iter().find(is_usual) => name,
                (.., [(name, ..)]) => name,
                _ => {
                    return Err(self
                        .choose("it is unclear which array holds the features", Setting::Member));
                }
            }
            .clone();
        if !self.has(&features) {
            return Err(
                self.choose(&format!("there is no array {}", quoted(&features)), Setting::Member)
            );
        }
        let mut matrix = Bare::dense(self.with(&features, |array| array.features(None, options))?);
        let n_rows = matrix.features.shape().0;

        let vectors =
            shapes.iter().filter(|(name, shape, _)| *name != features && *shape == (n_rows, 1));
        let twin = strings::fold(&features).replacen('x', "y", 1);
        let is_twin = |name: &&String| **name != features && strings::fold(name) == twin;
        let by_name =
            self.names.iter().find(is_twin).or(self.names.iter().find(|name| is_label_name(name)));
        let labels = match (&options.labels, &vectors.collect::<Vec<_>>()[..]) {
            (LabelSource::Column(name), _) if !self.has(name) => {
                return Err(self
                    .choose(&format!("there is no array {}", quoted(name)), Setting::LabelColumn));
            }
            (LabelSource::Column(name), _) => Some(name),
            (LabelSource::Detect, [(only, ..)]) => by_name.or(Some(only)),
            (LabelSource::Detect, _) => by_name,
            _ => None,
        }
        .cloned();
        if let Some(name) = &labels {
            let found = matrix.labels.insert(self.with(name, |array| array.labels())?).len();
            if found != n_rows {
                let message =
                    format!("the array {} has {found} labels for {n_rows} rows", quoted(name));
                return Err(Error::mismatch(message).settled_by(&[Setting::LabelColumn]));
            }
        }
        let is_plain =
            self.names.len() == 1 + usize::from(labels.as_deref().is_some_and(is_label_name));
        let and_labels = labels.map(|name| format!(", and {} for the labels", quoted(name)));
        let message = format!(
            "took the array {} for the features{}",
            quoted(features),
            and_labels.unwrap_or_default()
        );
        let notice =
            Notice::new(NoticeKind::LabelColumn, message, &[Setting::Member, Setting::LabelColumn]);
        Ok((matrix, (!is_plain).then_some(notice).into_iter().collect()))
    }

    fn choose(&self, fault: &str, setting: Setting) -> Error {
        let names = strings::listed(self.names.iter().map(quoted));
        Error::ambiguous(format!("{fault}; the file has {names}")).settled_by(&[setting])
    }

    fn sparse_matrix(&mut self) -> Result<Matrix> {
        let format = self.with("format", |array| array.labels())?;
        let (n_rows, n_cols) = match self.with("shape", |array| array.values())?[..] {
            [n_rows, n_cols] if is_count(n_rows) && is_count(n_cols) => {
                (check_rows(n_rows as u64)?, check_columns(n_cols as u64)?)
            }
            _ => return Err(Error::mismatch("the sparse array does not have two dimensions")),
        };
        if n_rows == 0 {
            return Err(Error::no_rows());
        }
        let format = Labels::first_text(&format).unwrap_or_default();
        if !matches!(format, "csr" | "csc" | "coo") {
            let message = format!(
                "the sparse format {} is not read; save it with `.tocsr()`",
                quoted(format)
            );
            return Err(Error::mismatch(message));
        }
        let values = self.with("data", |array| array.values())?;
        check_empty_rows(n_rows as u64, values.len() as u64)?;
        let (rows, columns) = match format {
            "csr" => (self.expanded(n_rows, values.len())?, self.indices("indices", n_cols)?),
            "csc" => (self.indices("indices", n_rows)?, self.expanded(n_cols, values.len())?),
            _ if self.has("coords") => self.coordinates(n_rows, n_cols)?,
            _ => (self.indices("row", n_rows)?, self.indices("col", n_cols)?),
        };
        if rows.len() != values.len() || columns.len() != values.len() {
            return Err(damaged(WHAT, "its indices and its values differ in number"));
        }
        let entries = (0..values.len()).map(|at| (rows[at] as usize, columns[at], values[at]));
        if let Some((row, column, value)) = entries.clone().find(|entry| !entry.2.is_finite()) {
            return Err(super::npy::not_finite(row, column as usize, value));
        }
        let (matrix, _) = coordinates::gather(n_rows, n_cols, entries)?;
        drop((rows, columns, values));
        matrix.finish()
    }

    fn indices(&mut self, name: &str, count: usize) -> Result<Vec<u32>> {
        as_indices(name, &self.with(name, |array| array.values())?, count)
    }

    /// SciPy's newer COO arrays keep the rows above the columns, in one array.
    fn coordinates(&mut self, n_rows: usize, n_cols: usize) -> Result<(Vec<u32>, Vec<u32>)> {
        let (shape, is_column_major, values) = self.with("coords", |array| {
            Ok((array.shape(), array.is_column_major(), array.values()?))
        })?;
        if shape.0 != 2 {
            return Err(damaged(WHAT, "`coords` does not have two rows"));
        }
        let axis = |axis: usize, count| {
            let (start, step) = if is_column_major { (axis, 2) } else { (axis * shape.1, 1) };
            let indices = values.iter().skip(start).step_by(step).take(shape.1);
            as_indices("coords", &Vec::from_iter(indices.copied()), count)
        };
        Ok((axis(0, n_rows)?, axis(1, n_cols)?))
    }

    /// Each entry's row or column, from where each of those starts.
    fn expanded(&mut self, count: usize, n_entries: usize) -> Result<Vec<u32>> {
        let starts = self.with("indptr", |array| array.values())?;
        let spans_entries =
            starts.first() == Some(&0.0) && starts.last() == Some(&(n_entries as f64));
        if starts.len() != count + 1
            || !spans_entries
            || !starts.is_sorted()
            || !starts.iter().copied().all(is_count)
        {
            return Err(damaged(WHAT, "`indptr` does not fit the matrix"));
        }
        let mut indices = crate::builder::filled(n_entries, 0)?;
        for (index, &[start, end]) in (0..).zip(starts.array_windows()) {
            indices[start as usize..end as usize].fill(index);
        }
        Ok(indices)
    }
}

fn as_indices(name: &str, values: &[f64], count: usize) -> Result<Vec<u32>> {
    if !values.iter().all(|&index| is_count(index) && index < count as f64) {
        return Err(damaged(WHAT, format!("an index in `{name}` is outside the matrix")));
    }
    let mut indices = Vec::new();
    crate::builder::grow(&mut indices, values.len())?;
    indices.extend(values.iter().map(|&index| index as u32));
    Ok(indices)
}

fn is_count(value: f64) -> bool {
    value >= 0.0 && value.fract() == 0.0
}
