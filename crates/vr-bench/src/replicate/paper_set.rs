//! What the paper says of its data sets, and where they are found.

use std::fmt;
use std::path::{Path, PathBuf};

use super::Scope;
use crate::files;

/// Covtype with each column scaled to \[0, 1\], which is not the author's.
pub(super) const SCALED_COVTYPE: &str = "covtype.binary.scale";

/// A data set of the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PaperSet {
    /// Census income, binarised.
    Adult,
    /// Protein homology, from the KDD Cup 2004.
    Protein,
    /// Forest cover types, as two classes.
    Covtype,
    /// Drug activity, from the Causality Workbench.
    Sido0,
}

impl PaperSet {
    pub(super) const ALL: [Self; 4] = [Self::Adult, Self::Protein, Self::Covtype, Self::Sido0];

    /// The name of its LIBSVM file, without a compression suffix.
    pub(super) fn file_name(self) -> &'static str {
        match self {
            Self::Adult => "a9a",
            Self::Protein => "protein",
            Self::Covtype => "covtype.binary",
            Self::Sido0 => "sido0",
        }
    }

    pub(super) fn credit(self) -> &'static str {
        match self {
            Self::Adult => "B. Becker and R. Kohavi, UCI, CC BY 4.0",
            Self::Protein => "R. Caruana, T. Joachims, L. Backstrom and R. Elber, KDD Cup 2004",
            Self::Covtype => "J. Blackard, D. Dean and C. Anderson, UCI, CC BY 4.0",
            Self::Sido0 => "The Causality Workbench",
        }
    }

    /// The rows and columns in the paper's Table 1.
    pub(super) fn shape(self) -> (usize, usize) {
        match self {
            Self::Adult => (32_562, 123),
            Self::Protein => (145_751, 74),
            Self::Covtype => (581_012, 54),
            Self::Sido0 => (12_678, 4_932),
        }
    }

    /// The passes after which a run ends at first. A set whose passes cost more gets fewer.
    pub(super) fn budget(self, scope: Scope) -> f64 {
        match (self, scope) {
            (Self::Adult, Scope::Full) => 240.0,
            (Self::Adult, Scope::Quick) => 60.0,
            (Self::Protein, _) => 45.0,
            (Self::Covtype | Self::Sido0, _) => 30.0,
        }
    }

    /// Its file in `folder`, compressed or not. For want of the unscaled Covtype, the scaled one.
    pub fn find_in(self, folder: &Path) -> Option<PathBuf> {
        let scaled = || files::find(folder, SCALED_COVTYPE).filter(|_| self == Self::Covtype);
        files::find(folder, self.file_name()).or_else(scaled)
    }
}

impl fmt::Display for PaperSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
