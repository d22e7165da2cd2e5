//! What the formats that other libraries decode have in common.

use std::cell::Cell;
use std::fs::File;
use std::io::Read;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::builder::grow;
use crate::error::{Error, Result};
use crate::input::Stream;

/// Bytes that can be read in any order.
pub(super) enum Stored {
    File(File),
    Memory(Vec<u8>),
}

impl Stored {
    /// `file` if there is one, else all of `stream`.
    pub(super) fn of(mut stream: Stream<'_>, file: Option<File>) -> Result<Self> {
        const STEP: usize = 1 << 20;
        if let Some(file) = file {
            return Ok(Self::File(file));
        }
        let mut bytes = Vec::new();
        loop {
            grow(&mut bytes, STEP)?;
            if stream.by_ref().take(STEP as u64).read_to_end(&mut bytes).map_err(Error::io)? < STEP
            {
                return Ok(Self::Memory(bytes));
            }
            crate::limits::check_expansion(
                "the stream",
                bytes.len() as u64,
                crate::limits::MAX_EXPANDED_BYTES,
            )?;
        }
    }
}

/// A library's complaint, as a fault of the file. It may quote any of the file's bytes.
pub(super) fn damaged(what: &str, cause: impl ToString) -> Error {
    const SHOWN: usize = 200;
    let cause: String = cause.to_string().chars().filter(|c| !c.is_control()).take(SHOWN).collect();
    Error::malformed(format!("the {what} is truncated or damaged ({cause})"))
}

/// Runs a library's decoder, some of which panic on a damaged file where they should fail.
///
/// The first call wraps the panic hook, so that those panics alone are not printed.
pub(super) fn guarded<T>(what: &str, decode: impl FnOnce() -> Result<T>) -> Result<T> {
    thread_local!(static IS_GUARDED: Cell<bool> = const { Cell::new(false) });
    static WRAP_HOOK: Once = Once::new();
    WRAP_HOOK.call_once(|| {
        let hook = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            let is_ours =
                panic.location().is_some_and(|at| at.file().contains(env!("CARGO_PKG_NAME")));
            if is_ours || !IS_GUARDED.get() {
                hook(panic);
            }
        }));
    });
    let was_guarded = IS_GUARDED.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(decode));
    IS_GUARDED.set(was_guarded);
    result.unwrap_or_else(|_| Err(damaged(what, "its parts contradict each other")))
}

#[cfg(any(feature = "npz", feature = "xlsx"))]
pub(super) use archive::{Zip, expanded_size};

#[cfg(any(feature = "npz", feature = "xlsx"))]
mod archive {
    use std::io::{BufReader, Cursor, Read, Seek};

    use super::{Stored, damaged};
    use crate::error::Result;

    const WHAT: &str = "zip archive, which may be a workbook or an .npz file,";

    pub(in crate::read) trait Seekable: Read + Seek + Send {}

    impl<T: Read + Seek + Send> Seekable for T {}

    pub(in crate::read) type Zip = zip::ZipArchive<Box<dyn Seekable>>;

    impl Stored {
        pub(in crate::read) fn into_zip(self) -> Result<Zip> {
            let source: Box<dyn Seekable> = match self {
                Self::File(file) => Box::new(BufReader::new(file)),
                Self::Memory(bytes) => Box::new(Cursor::new(bytes)),
            };
            Zip::new(source).map_err(|error| damaged(WHAT, error))
        }
    }

    /// The bytes that the members declare.
    pub(in crate::read) fn expanded_size(archive: &mut Zip) -> Result<u64> {
        (0..archive.len()).try_fold(0_u64, |total, index| {
            let member = archive.by_index_raw(index).map_err(|error| damaged(WHAT, error))?;
            Ok(total.saturating_add(member.size()))
        })
    }
}
