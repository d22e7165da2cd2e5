//! The quick run and the full one.

/// How much of each figure to run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    /// One or two penalties of each figure.
    #[default]
    Quick,
    /// Every penalty of the paper.
    Full,
}
