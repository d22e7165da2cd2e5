//! Lints and tests the Python package, in a virtual environment of its own under `target`.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX, EXE_SUFFIX};
use std::error::Error;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use crate::{Outcome, call, workspace_root};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The interpreter to make the environment from: Python 3.11 or later
    #[arg(long, value_name = "PATH", default_value = "python3")]
    python: PathBuf,
    /// Run the installed scikit-learn's own tests of linear models on our classes, in place of ours
    #[arg(long)]
    scikit_learn: bool,
    /// Passed on to pytest. Tests on real data run if VR_DATA_DIR names its folder
    #[arg(last = true)]
    pytest: Vec<OsString>,
}

pub(crate) fn run(args: Args) -> Outcome {
    let (root, package) = (workspace_root(), workspace_root().join("crates/vr-py"));
    let target = env::var_os("CARGO_TARGET_DIR").map_or(root.join("target"), PathBuf::from);
    let target = std::path::absolute(target)?;
    let python = environment(&args.python, &target.join("python/venv"), &package)?;
    let tool = |name: &str, folder: &Path| {
        let mut command = Command::new(&python);
        command.args(["-m", name]).current_dir(folder);
        command
    };
    call(tool("ruff", root).arg("check"))?;
    call(tool("ruff", root).args(["format", "--check"]))?;
    call(&mut tool("mypy", &package))?;

    // With examples among the targets, features resolve as for `cargo test --workspace`, whose
    // build is then reused. maturin would select one package and compile everything again.
    let build = ["build", "--workspace", "--lib", "--bins", "--examples"];
    call(Command::new("cargo").args(build).arg("--target-dir").arg(&target).current_dir(root))?;
    let site = target.join("python/site");
    if site.exists() {
        fs::remove_dir_all(&site)?;
    }
    copy_folder(&package.join("python"), &site)?;
    let module = if cfg!(windows) { "vrsgd/_native.pyd" } else { "vrsgd/_native.abi3.so" };
    fs::copy(
        target.join(format!("debug/{DLL_PREFIX}vrsgd_native{DLL_SUFFIX}")),
        site.join(module),
    )?;

    if args.scikit_learn {
        // Away from the package, so that its pytest settings do not apply.
        let mut pytest = tool("pytest", &site);
        pytest.env("PYTHONPATH", env::join_paths([&site, &package.join("swap")])?);
        pytest.env("OMP_NUM_THREADS", "1").env("OPENBLAS_NUM_THREADS", "1");
        pytest.args(["-p", "swap_in", "-p", "no:cacheprovider", "-q", "--tb=no", "-rN"]);
        pytest.args(["--disable-warnings", "--pyargs", "sklearn.linear_model", "sklearn.svm"]);
        return call(pytest.args(args.pytest));
    }
    let mut pytest = tool("pytest", &package);
    if let Some(folder) = env::var_os("VR_DATA_DIR").filter(|folder| !folder.is_empty()) {
        pytest.env("VR_DATA_DIR", std::path::absolute(folder)?);
    }
    let vr = target.join(format!("debug/vr{EXE_SUFFIX}"));
    call(pytest.env("PYTHONPATH", site).env("VR_BINARY", vr).args(args.pytest))
}

/// Returns the environment's interpreter.
fn environment(python: &Path, folder: &Path, package: &Path) -> Result<PathBuf, Box<dyn Error>> {
    let interpreter = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let (wanted, installed) = (package.join("requirements-test.txt"), folder.join("installed.txt"));
    if fs::read(&installed).ok() != Some(fs::read(&wanted)?) {
        let install = ["-m", "pip", "install", "--quiet", "--no-compile", "--requirement"];
        call(Command::new(python).args(["-m", "venv", "--clear"]).arg(folder))?;
        call(Command::new(&interpreter).args(install).arg(&wanted))?;
        fs::copy(wanted, installed)?;
    }
    Ok(interpreter)
}

fn copy_folder(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()))?;
        } else {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}
