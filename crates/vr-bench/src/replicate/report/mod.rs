//! What a replication leaves behind: the page, the plots, the traces and the verdicts.

mod page;
mod panels;
mod plots;
mod summary;
mod traces;
mod verdicts;

use std::fs;
use std::path::Path;

use super::Options;
use super::claims::Finding;
use super::datasets::Dataset;
use super::error::Error;
use super::figures::Figure;
use super::study::Panel;

pub(super) struct Report<'a> {
    pub(super) options: &'a Options,
    pub(super) figures: &'a [&'static Figure],
    pub(super) data: Vec<&'a Dataset>,
    pub(super) panels: &'a [Panel],
    /// The figure of each panel that has no certified optimum, and the reason.
    pub(super) uncertified: Vec<(u8, String)>,
    pub(super) findings: Vec<Finding>,
}

impl Report<'_> {
    pub(super) fn write(&self) -> Result<(), Error> {
        let out = &self.options.out;
        let [plots, traces] = ["plots", "traces"].map(|name| out.join(name));
        for folder in [&plots, &traces] {
            fs::create_dir_all(folder).map_err(Error::at(folder))?;
        }
        for panel in self.panels {
            let stem = panel.file_stem();
            write(&traces.join(format!("{stem}.csv")), &traces::csv(panel))?;
            write(&plots.join(format!("{stem}.svg")), &plots::standalone(panel))?;
        }
        write(&out.join("claims.json"), &verdicts::json(&self.findings))?;
        write(&out.join("claims.md"), &verdicts::markdown(&self.findings))?;
        write(&out.join("index.html"), &page::render(self))
    }

    pub(super) fn summary(&self) -> String {
        format!(
            "{}\n{}\n",
            verdicts::text(&self.findings),
            summary::sentences(&self.findings).join("\n")
        )
    }
}

fn write(path: &Path, text: &str) -> Result<(), Error> {
    vr_data::write_atomically(path, |out| out.write_all(text.as_bytes())).map_err(Error::at(path))
}
