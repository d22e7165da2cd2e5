//! The fit server, built from another commit's crates with that commit's profile and lock file.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::error::Error;
use super::process::complete;

const SERVER: &str = include_str!("fit_server.rs");
const MAIN: &str = r#"
fn main() -> Outcome<()> {
    serve_fits(std::env::args_os().nth(1).ok_or("name the job's folder")?.as_ref())
}
"#;

/// Returns the server's path. The tree and its build stay in `cache` for the next run.
pub(super) fn build(repository: &Path, commit: &str, cache: &Path) -> Result<PathBuf, Error> {
    let git = || {
        let mut command = Command::new("git");
        command.arg("-C").arg(repository);
        command
    };
    let revision = format!("{commit}^{{commit}}");
    let hash = complete(git().args(["rev-parse", "--verify", "--end-of-options", &revision]))?;
    let tree = std::path::absolute(cache.join(hash.as_str())).map_err(Error::at(cache))?;
    let examples = tree.join("crates/vr-models/examples");
    let (path, source) = (examples.join("fit_server.rs"), [SERVER, MAIN].concat());
    // The server is written last, so it marks a complete tree.
    if fs::read_to_string(&path).ok().as_ref() != Some(&source) {
        fs::create_dir_all(&examples).map_err(Error::at(&examples))?;
        let archive = tree.join("tree.tar");
        complete(git().args(["archive", "--output"]).arg(&archive).arg(&hash))?;
        complete(Command::new("tar").arg("-xf").arg(&archive).arg("-C").arg(&tree))?;
        fs::write(&path, source).map_err(Error::at(&path))?;
    }
    // In a shared target folder, cargo would take one tree's crates for the other's.
    let build = "build --release --locked --target-dir target -p vr-models --example fit_server";
    complete(Command::new("cargo").args(build.split(' ')).current_dir(&tree))?;
    Ok(tree.join(format!("target/release/examples/fit_server{EXE_SUFFIX}")))
}
