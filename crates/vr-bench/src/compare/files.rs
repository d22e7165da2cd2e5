//! The files that a comparison leaves.

use std::fs;
use std::path::Path;

use super::{Error, Results, page};
use crate::racing::plots::PASSES;
use crate::racing::text::{CSV_HEADER, csv_lines};

impl Results {
    /// Writes `index.html`, its main plot as `passes.svg`, and every run as `traces.csv`.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let folder = folder.as_ref();
        fs::create_dir_all(folder).map_err(|source| Error::Io { path: folder.into(), source })?;
        let files = [
            ("index.html", page::render(self)),
            ("passes.svg", page::errors(self, PASSES).title(&self.problem).size(720, 400).to_svg()),
            ("traces.csv", self.csv()),
        ];
        for (name, text) in files {
            let path = folder.join(name);
            let written = vr_data::write_atomically(&path, |out| out.write_all(text.as_bytes()));
            written.map_err(|source| Error::Io { path, source })?;
        }
        Ok(())
    }

    fn csv(&self) -> String {
        let mut text = String::from(CSV_HEADER);
        for entry in &self.entries {
            let name = format!("\"{}\"", entry.name.replace('"', "\"\""));
            text += &csv_lines(&name, "tuned", &entry.scored);
            text.extend(entry.trials.iter().map(|runs| csv_lines(&name, "trial", runs)));
        }
        text
    }
}
