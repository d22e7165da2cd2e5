//! Model files: our JSON, and LIBLINEAR's text.

mod json;
mod liblinear;
mod version;

use std::io::{self, Write};
use std::path::Path;

use crate::Model;
use crate::error::{Error, Result};

impl Model {
    /// Reads a model file: one of ours, or one of LIBLINEAR's.
    ///
    /// # Errors
    /// If the file cannot be read, is damaged, or has a newer format version.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::from_text(&vr_data::read_text(path)?).map_err(|mut error| {
            if let Error::Damaged { path: place, .. } | Error::NewerFormat { path: place, .. } =
                &mut error
            {
                *place = Some(path.to_owned());
            }
            error
        })
    }

    /// Reads the text of a model file, as [`load`](Self::load) does.
    ///
    /// # Errors
    /// If it is damaged, or has a newer format version.
    pub fn from_text(text: &str) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}');
        match text.trim_start() {
            "" => Err(Error::damaged("it is empty")),
            start if start.starts_with('{') => json::read(text),
            start if start.starts_with("solver_type") => liblinear::read(text),
            _ => Err(Error::damaged("it is neither our JSON nor a LIBLINEAR model")),
        }?
        .validated()
    }

    /// The text of the model file. Equal models give equal bytes, and numbers read back exactly.
    pub fn to_json(&self) -> String {
        text_of(|out| json::write(self, out))
    }

    /// Writes the model file, whole or not at all.
    ///
    /// # Errors
    /// If the file cannot be written. An earlier one then stays as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        vr_data::write_atomically(path, |out| json::write(self, out))
            .map_err(|cause| Error::Write { path: path.into(), cause })
    }

    /// The text of a model file from which `liblinear-predict` gives the same labels. Column `j`
    /// becomes feature `j + 1`.
    ///
    /// # Errors
    /// If LIBLINEAR cannot express the model: its classes are 32-bit integers, and it has no
    /// log link, offsets, several targets or normalising of rows.
    pub fn to_liblinear(&self) -> Result<String> {
        liblinear::require_expressible(self)?;
        Ok(text_of(|out| liblinear::write(self, out)))
    }
}

fn text_of(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("model files are UTF-8")
}
