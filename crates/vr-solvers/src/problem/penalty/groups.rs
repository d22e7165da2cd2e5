//! Groups of weights that share a Euclidean norm.

use std::ops::Range;

use vr_core::{ColumnPenalty, Penalty};

use super::Columns;
use crate::algebra::lines::Lines;

/// `l1·‖w‖ + (l2/2)·‖w‖²` on some weights of a point.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    members: Range<usize>,
    pub(crate) l1: f64,
    pub(crate) l2: f64,
}

impl Group {
    pub(crate) fn value(&self, norm: f64) -> f64 {
        norm * (self.l1 + 0.5 * self.l2 * norm)
    }

    /// The L2 term alone, on one member.
    pub(crate) fn ridge(&self) -> ColumnPenalty {
        ColumnPenalty::new(0.0, self.l2).unwrap_or(ColumnPenalty::FREE)
    }
}

/// A partition of a point's weights.
#[derive(Debug, Default)]
pub(crate) struct Groups {
    groups: Vec<Group>,
    /// Each group's places, one group after another.
    members: Vec<usize>,
    /// Each place's group. The padding has any.
    group_of: Vec<u32>,
}

impl Groups {
    /// The groups of a group lasso, once for each score.
    pub(crate) fn of(penalty: &dyn Penalty, lines: Lines, d: usize) -> Option<Self> {
        let of_columns = penalty.column_groups().filter(|_| d > 0)?;
        let mut groups = Self::empty(lines, d);
        for group in of_columns {
            for score in 0..lines.scores {
                let places = group.columns.iter().map(|j| j * lines.stride + score);
                groups.push(places, group.l1, group.l2);
            }
        }
        Some(groups)
    }

    /// Each column or group of `penalty` as one group over all scores. As in any group lasso, its
    /// norm counts √size times. `None` if the penalty has bounds or is opaque.
    pub(crate) fn across_scores(penalty: &dyn Penalty, lines: Lines, d: usize) -> Option<Self> {
        let mut groups = Self::empty(lines, d);
        let line = |j: usize| j * lines.stride..j * lines.stride + lines.scores;
        let root = (lines.scores as f64).sqrt();
        if let Some(of_columns) = penalty.column_groups() {
            for group in of_columns {
                groups.push(group.columns.iter().flat_map(|&j| line(j)), root * group.l1, group.l2);
            }
            return Some(groups);
        }
        let columns = Columns::of(penalty, d);
        for j in 0..d {
            let column = columns.get(j).filter(|c| c.bounds() == ColumnPenalty::FREE.bounds())?;
            groups.push(line(j), root * column.l1(), column.l2());
        }
        Some(groups)
    }

    fn empty(lines: Lines, d: usize) -> Self {
        Self { group_of: vec![0; d * lines.stride], ..Self::default() }
    }

    fn push(&mut self, places: impl Iterator<Item = usize>, l1: f64, l2: f64) {
        let start = self.members.len();
        for place in places {
            self.group_of[place] = self.groups.len() as u32;
            self.members.push(place);
        }
        self.groups.push(Group { members: start..self.members.len(), l1, l2 });
    }

    pub(crate) fn all(&self) -> &[Group] {
        &self.groups
    }

    pub(crate) fn of_place(&self, place: usize) -> &Group {
        &self.groups[self.group_of[place] as usize]
    }

    /// Whether the first two scores of a column are in one group.
    pub(super) fn span_scores(&self) -> bool {
        matches!(self.group_of[..], [first, second, ..] if first == second)
    }

    pub(crate) fn places(&self, group: &Group) -> &[usize] {
        &self.members[group.members.clone()]
    }

    pub(crate) fn norm(&self, group: &Group, table: &[f64]) -> f64 {
        self.places(group).iter().map(|&place| table[place] * table[place]).sum::<f64>().sqrt()
    }

    /// Turns the loss's `gradient` on a group into the objective's shortest subgradient.
    pub(super) fn subgradient(&self, group: &Group, point: &[f64], gradient: &mut [f64]) {
        let norm = self.norm(group, point);
        let kept = (1.0 - group.l1 / self.norm(group, gradient)).max(0.0);
        for &place in self.places(group) {
            gradient[place] = match norm {
                0.0 => kept * gradient[place],
                _ => gradient[place] + (group.l1 / norm + group.l2) * point[place],
            };
        }
    }
}
