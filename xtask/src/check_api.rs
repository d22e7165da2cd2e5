//! Compares the public Rust API with each release's, by compiling the `api.rs` files in `release/`.

use std::process::Command;

use crate::{Outcome, call, workspace_root};

pub(crate) fn run() -> Outcome {
    // With every package and the examples, features resolve as for clippy, whose work is reused.
    let check = ["check", "--workspace", "--all-features", "--lib", "--examples"];
    call(Command::new("cargo").args(check).current_dir(workspace_root())).map_err(|error| {
        format!("{error}. An error in an api.rs of release/ is a use that its release allowed")
    })?;
    println!("Every public item of every release still works");
    Ok(())
}
