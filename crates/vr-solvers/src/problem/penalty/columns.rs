//! A penalty's terms, column by column.

use std::sync::Arc;

use vr_core::{ColumnPenalty, Penalty};

/// What [`Penalty::column`] says about every column.
#[derive(Clone, Debug)]
pub(crate) enum Columns {
    Uniform(ColumnPenalty),
    Each(Arc<[ColumnPenalty]>),
    /// The penalty couples columns, or does not describe itself.
    Opaque,
}

impl Columns {
    pub(crate) fn of(penalty: &(impl Penalty + ?Sized), n_cols: usize) -> Self {
        if n_cols == 0 {
            return Self::Uniform(ColumnPenalty::FREE);
        }
        match penalty.column(0) {
            Some(first) if (1..n_cols).all(|j| penalty.column(j) == Some(first)) => {
                Self::Uniform(first)
            }
            _ => {
                let each: Option<Arc<[_]>> = (0..n_cols).map(|j| penalty.column(j)).collect();
                each.map_or(Self::Opaque, Self::Each)
            }
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, j: usize) -> Option<ColumnPenalty> {
        match self {
            Self::Uniform(column) => Some(*column),
            Self::Each(columns) => Some(columns[j]),
            Self::Opaque => None,
        }
    }

    /// Whether every column is described and passes `test`.
    pub(crate) fn all(&self, test: impl Fn(&ColumnPenalty) -> bool) -> bool {
        match self {
            Self::Uniform(column) => test(column),
            Self::Each(columns) => columns.iter().all(test),
            Self::Opaque => false,
        }
    }

    /// Whether some column is described and passes `test`.
    pub(crate) fn any(&self, test: impl Fn(&ColumnPenalty) -> bool) -> bool {
        !matches!(self, Self::Opaque) && !self.all(|column| !test(column))
    }

    pub(crate) fn are_smooth(&self) -> bool {
        self.all(ColumnPenalty::is_smooth)
    }
}

/// The interval around `weight` on which the penalty is smooth. At a kink, it ends there.
fn smooth_piece(penalty: &ColumnPenalty, weight: f64) -> (f64, f64) {
    let (lower, upper) = penalty.bounds();
    match (penalty.l1() > 0.0, weight > 0.0) {
        (false, _) => (lower, upper),
        (true, true) => (lower.max(0.0), upper),
        (true, false) => (lower, upper.min(0.0)),
    }
}

/// The open interval around `weight` on which the penalty is smooth, unless the weight is at a kink.
pub(crate) fn smooth_range(penalty: &ColumnPenalty, weight: f64) -> Option<(f64, f64)> {
    let (lower, upper) = smooth_piece(penalty, weight);
    (lower < weight && weight < upper).then_some((lower, upper))
}

pub(super) fn is_unpenalised(penalty: &ColumnPenalty) -> bool {
    let (lower, upper) = penalty.bounds();
    penalty.l1() == 0.0 && penalty.l2() == 0.0 && (lower.is_infinite() || upper.is_infinite())
}
