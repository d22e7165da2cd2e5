//! A loss, a penalty and a method as a user would write them: one file each.

mod expectile;
mod length;
mod relaxed;

pub use expectile::Expectile;
pub use length::Length;
pub use relaxed::Relaxed;

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/extending.md")]
struct Extending;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/methods.md")]
struct Methods;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/guide.md")]
struct Guide;
