//! Compares the public Rust API with the release's, by compiling `release/api.rs`.

use std::process::Command;

use crate::{Outcome, call, workspace_root};

pub(crate) fn run() -> Outcome {
    // With every package and the examples, features resolve as for clippy, whose work is reused.
    let check = ["check", "--workspace", "--all-features", "--lib", "--examples"];
    call(Command::new("cargo").args(check).current_dir(workspace_root())).map_err(|error| {
        format!("{error}. An error in release/api.rs is a use that the release allowed")
    })?;
    println!("Every public item of the release still works");
    Ok(())
}
