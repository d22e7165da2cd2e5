//! Where bytes come from: a stream, a file, or the files of a folder.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use crate::Format;
use crate::error::{Error, Result, quoted};
use crate::input::Stream;

/// A column that a folder's name gives to the files in it: its name and its value.
pub(super) type Partition = (String, String);

pub(super) struct Source<'a> {
    pub(super) stream: Stream<'a>,
    pub(super) path: Option<&'a Path>,
    /// The same bytes, for the formats that are not read from front to back.
    pub(super) file: Option<File>,
    pub(super) partitions: &'a [Partition],
}

impl<'a> Source<'a> {
    pub(super) fn of_stream(stream: Stream<'a>) -> Self {
        Self { stream, path: None, file: None, partitions: &[] }
    }

    pub(super) fn open(listed: &'a Listed) -> Result<Self> {
        let file = File::open(&listed.path).map_err(Error::io)?;
        let is_regular = file.metadata().is_ok_and(|metadata| metadata.is_file());
        let again = is_regular.then(|| file.try_clone()).transpose().map_err(Error::io)?;
        Ok(Self {
            stream: Box::new(file),
            path: Some(&listed.path),
            file: again,
            partitions: &listed.partitions,
        })
    }
}

/// A file to read.
pub(super) struct Listed {
    pub(super) path: PathBuf,
    partitions: Vec<Partition>,
}

impl Listed {
    pub(super) fn alone(path: &Path) -> Self {
        Self { path: path.to_owned(), partitions: Vec::new() }
    }
}

/// The file at `path`, or those in and below that folder.
pub(super) fn files_at(path: &Path) -> Result<Vec<Listed>> {
    if !path.is_dir() {
        return Ok(vec![Listed::alone(path)]);
    }
    let mut files = Vec::new();
    list(path, &[], 0, &mut files)?;
    let Some(first) = files.first() else {
        return Err(Error::mismatch("the folder has no files").in_file(path));
    };
    let format = |file: &Listed| Format::from_path(&file.path);
    if let Some(other) = files.iter().find(|file| format(file) != format(first)) {
        let name =
            |file: &Listed| quoted(file.path.file_name().unwrap_or_default().as_encoded_bytes());
        let (one, other) = (name(first), name(other));
        let message =
            format!("the folder has files of two kinds, {one} and {other}; name those to read");
        return Err(Error::ambiguous(message).in_file(path));
    }
    Ok(files)
}

fn list(
    folder: &Path,
    partitions: &[Partition],
    depth: usize,
    files: &mut Vec<Listed>,
) -> Result<()> {
    /// No data set is partitioned so finely, and links can go round in a circle.
    const MAX_DEPTH: usize = 16;
    if depth > MAX_DEPTH {
        let message = format!("the folders are nested past the limit of {MAX_DEPTH}");
        return Err(Error::too_large(message).in_file(folder));
    }
    let names = fs::read_dir(folder).and_then(|entries| {
        entries.map(|entry| Ok(entry?.file_name())).collect::<std::io::Result<Vec<_>>>()
    });
    let mut names = names.map_err(|error| Error::io(error).in_file(folder))?;
    names.sort_by_cached_key(|name| (natural_order(name.as_encoded_bytes()), name.clone()));
    for name in names {
        let path = folder.join(&name);
        let name = name.to_string_lossy();
        let partition = name.split_once('=').filter(|_| path.is_dir());
        if name.starts_with(['.', '_']) && partition.is_none() {
            continue;
        }
        let mut partitions = partitions.to_vec();
        if path.is_dir() {
            partitions.extend(partition.map(|(key, value)| (unescape(key), unescape(value))));
            list(&path, &partitions, depth + 1, files)?;
        } else {
            files.push(Listed { path, partitions });
        }
    }
    Ok(())
}

/// A key by which `part.2` comes before `part.10`.
fn natural_order(name: &[u8]) -> Vec<(Option<u64>, Vec<u8>)> {
    let runs = name.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (crate::number::whole(run), run.to_vec())).collect()
}

/// Undoes Hive's `%2F`, and its name for a missing value.
fn unescape(text: &str) -> String {
    if text == "__HIVE_DEFAULT_PARTITION__" {
        return String::new();
    }
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
