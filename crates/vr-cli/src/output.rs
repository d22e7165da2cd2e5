//! Where text goes: files written whole or not at all, standard output, and standard error.

use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use same_file::Handle;

use crate::failure::Failure;

/// Held while a file is being replaced.
static WRITING: Mutex<()> = Mutex::new(());

/// Waits until no file is half written, and lets none be started, so that the process can end.
pub(crate) fn stop_writing() {
    std::mem::forget(WRITING.lock());
}

/// Writes a line to standard error. Nothing can be done if that fails.
pub(crate) fn tell(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub(crate) fn warn(message: impl Display) {
    tell(format_args!("warning: {message}"));
}

pub(crate) fn is_stdout(path: &Path) -> bool {
    path == "-" || path == "/dev/stdout"
}

/// Writes to standard output. A reader that leaves early, as `head` does, is no failure.
pub(crate) fn print(fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match fill(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::other(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a file whole or not at all. `-` is standard output.
pub(crate) fn write(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    if is_stdout(path) {
        return print(fill);
    }
    // A pipe may block for ever, and leaves nothing behind.
    let _writing = (path.is_file() || !path.exists()).then(|| WRITING.lock());
    vr_data::write_atomically(path, fill)
        .map_err(|error| Failure::other(format!("cannot write {}: {error}", path.display())))
}

/// Writes `text()` to the file, if one was asked for.
pub(crate) fn write_text(
    path: Option<&Path>,
    text: impl FnOnce() -> String,
) -> Result<(), Failure> {
    path.map_or(Ok(()), |path| write(path, |out| out.write_all(text().as_bytes())))
}

/// Refuses, before any work is done, an output that would replace an input or another output, or
/// that has no folder to go in.
pub(crate) fn check(inputs: &[&Path], outputs: &[&Path]) -> Result<(), Failure> {
    let mut places = Vec::new();
    for &output in outputs {
        let refuse =
            |reason| Err(Failure::input(format!("the output {} {reason}", output.display())));
        let place = if is_stdout(output) {
            PathBuf::from("-")
        } else if output.is_dir() {
            return refuse("is a folder");
        } else if output.exists() && !output.is_file() {
            continue;
        } else if inputs.iter().any(|input| is_same_file(input, output)) {
            return refuse("is also an input; give it another name");
        } else if let Some(place) = resolve(output) {
            let holds_it = |folder: &&Path| {
                folder.is_dir() && resolve(folder).is_some_and(|folder| place.starts_with(folder))
            };
            if inputs.iter().any(holds_it) {
                return refuse("is in a folder that is read as the data; put it elsewhere");
            }
            place
        } else {
            return refuse("is in a folder that does not exist");
        };
        if places.contains(&place) {
            return refuse("is named twice; give each output its own file");
        }
        places.push(place);
    }
    Ok(())
}

/// Only regular files are opened, since opening a pipe would disturb it.
fn is_same_file(input: &Path, output: &Path) -> bool {
    let input = match input {
        _ if input == "-" => Handle::stdin(),
        _ if input.is_file() => Handle::from_path(input),
        _ => return false,
    };
    input.is_ok_and(|input| Handle::from_path(output).is_ok_and(|output| input == output))
}

/// The canonical path of a file that need not exist yet.
fn resolve(path: &Path) -> Option<PathBuf> {
    fs::canonicalize(path).ok().or_else(|| {
        let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
        Some(
            fs::canonicalize(folder).ok().filter(|folder| folder.is_dir())?.join(path.file_name()?),
        )
    })
}
