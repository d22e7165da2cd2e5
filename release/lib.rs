//! A use of every public item of the release. While it compiles, so do the release's users.

// Nothing here runs, and nobody wrote it to be read.
#![allow(unused, unused_parens, deprecated, irrefutable_let_patterns, clippy::all)]

include!("api.rs");
