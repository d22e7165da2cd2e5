//! Where a problem's data comes from: a file or a synthetic recipe.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use vr_data::Synthetic;

use super::data::Data;
use super::error::Error;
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
    use crate::contest::data::Rows;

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
