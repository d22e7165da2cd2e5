//! A loss, a penalty and a method as a user would write them: one file each.

mod expectile;
mod length;
mod svag;

pub use expectile::Expectile;
pub use length::Length;
pub use svag::Svag;

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/extending.md")]
struct Extending;
