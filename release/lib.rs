//! A use of every public item of each release. While it compiles, so do their users.

// Nothing here runs, and nobody wrote it to be read.
#![allow(unused, unused_parens, deprecated, irrefutable_let_patterns, clippy::all)]

mod release_dc723de {
    include!("dc723de/api.rs");
}

mod release_5df5f17 {
    include!("5df5f17/api.rs");
}
