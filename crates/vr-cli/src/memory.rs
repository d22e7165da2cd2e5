//! Running out of memory.
//!
//! Rust aborts when an allocation fails. Our readers ask before they grow, but the libraries for
//! Parquet and workbooks do not, and nor does all that handles a wide table's names. So from the
//! time that a file is opened, a failure ends the process with a refusal.

#![allow(unsafe_code, reason = "an allocator is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::Mutex;

/// After the reading, a failed request of this size is left to its caller: it is how a fit asks
/// whether its classes fit in memory, and that has a better message.
const LARGE: usize = 256 << 20;

/// What to print if memory runs out, and for requests below which size. The text is made beforehand,
/// while that is still possible.
static REFUSAL: Mutex<(String, usize)> = Mutex::new((String::new(), 0));

#[global_allocator]
static ALLOCATOR: Refusing = Refusing;

/// Runs `read`. If memory runs out then or later, exits as for bad input, naming `file`.
pub(crate) fn refusing<T>(file: &str, read: impl FnOnce() -> T) -> T {
    let message = format!("error: {file}: the data does not fit in the memory available\n");
    let _ = REFUSAL.lock().map(|mut refusal| *refusal = (message, usize::MAX));
    let result = read();
    let _ = REFUSAL.lock().map(|mut refusal| refusal.1 = LARGE);
    result
}

struct Refusing;

#[inline]
fn checked(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        refuse(size);
    }
    block
}

/// The lock is held to the end, so that a second thread without memory waits and does not abort.
#[cold]
fn refuse(size: usize) {
    if let Ok(refusal) = REFUSAL.lock()
        && size < refusal.1
    {
        let _ = std::io::stderr().write_all(refusal.0.as_bytes());
        std::process::exit(2);
    }
}

// SAFETY: each method hands its arguments to the system's allocator and returns its answer.
unsafe impl GlobalAlloc for Refusing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps this method's contract, which is the same.
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}
