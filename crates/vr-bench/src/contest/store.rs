//! A folder of results that outlive a run, each under a key.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::error::Error;

#[derive(Debug)]
pub(super) struct Store(PathBuf);

impl Store {
    pub(super) fn open(folder: PathBuf) -> Result<Self, Error> {
        fs::create_dir_all(&folder).map_err(Error::at(&folder))?;
        Ok(Self(folder))
    }

    pub(super) fn folder(&self) -> &Path {
        &self.0
    }

    /// The hash may change with the compiler, which only costs a second computation.
    pub(super) fn path(&self, key: impl Hash) -> PathBuf {
        let mut hasher = DefaultHasher::new();
        key.hash(&mut hasher);
        self.0.join(format!("{:016x}", hasher.finish()))
    }

    /// `None` if nothing that reads as a `T` is stored under `key`.
    pub(super) fn get<T: DeserializeOwned>(&self, key: impl Hash) -> Option<T> {
        serde_json::from_slice(&fs::read(self.path(key)).ok()?).ok()
    }

    /// What is stored under `key` if `reuse` allows. Otherwise computes it, and stores it.
    pub(super) fn keep<T: Serialize + DeserializeOwned>(
        &self,
        key: impl Hash,
        reuse: bool,
        compute: impl FnOnce() -> Result<T, Error>,
    ) -> Result<T, Error> {
        if reuse && let Some(value) = self.get(&key) {
            return Ok(value);
        }
        let (value, path) = (compute()?, self.path(key));
        let json = serde_json::to_vec(&value)?;
        vr_data::write_atomically(&path, |file| file.write_all(&json)).map_err(Error::at(&path))?;
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_reused_only_on_request_and_under_its_own_key() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::open(folder.path().join("store")).unwrap();
        let keep = |key: &str, reuse, value: u8| store.keep(key, reuse, || Ok(value)).unwrap();
        let kept = [keep("a", true, 1), keep("a", true, 2), keep("b", true, 3)];
        assert_eq!(kept, [1, 1, 3]);
        assert_eq!([keep("a", false, 4), keep("a", true, 5)], [4, 4]);
    }
}
