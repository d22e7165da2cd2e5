//! Running out of memory while a file is read.
//!
//! Our readers ask before they grow, but the libraries for Parquet and workbooks do not, and Rust
//! aborts when an allocation fails. While a file is read, a failure ends the process with a refusal.

#![allow(unsafe_code, reason = "an allocator is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::Mutex;

/// What to print if memory runs out now. It is made beforehand, while that is still possible.
static REFUSAL: Mutex<Option<String>> = Mutex::new(None);

#[global_allocator]
static ALLOCATOR: Refusing = Refusing;

/// Runs `read`. If memory runs out meanwhile, exits as for bad input, naming `file`.
pub(crate) fn refusing<T>(file: &str, read: impl FnOnce() -> T) -> T {
    let set = |refusal| REFUSAL.lock().map(|mut current| *current = refusal);
    let _ = set(Some(format!("error: {file}: the data does not fit in the memory available\n")));
    let result = read();
    let _ = set(None);
    result
}

struct Refusing;

#[inline]
fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        refuse();
    }
    block
}

/// The lock is held to the end, so that a second thread without memory waits and does not abort.
#[cold]
fn refuse() {
    if let Ok(refusal) = REFUSAL.lock()
        && let Some(refusal) = &*refusal
    {
        let _ = std::io::stderr().write_all(refusal.as_bytes());
        std::process::exit(2);
    }
}

// SAFETY: each method hands its arguments to the system's allocator and returns its answer.
unsafe impl GlobalAlloc for Refusing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps this method's contract, which is the same.
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}
