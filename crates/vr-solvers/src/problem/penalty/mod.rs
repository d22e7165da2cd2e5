//! The penalty on a whole point: entry by entry, by groups, or through its prox alone.

mod columns;
mod conjugate;
mod groups;
mod shift;

pub(crate) use columns::{Columns, smooth_range};
pub(crate) use groups::{Group, Groups};
use vr_core::{ColumnPenalty, Penalty};

use crate::algebra::lines::Lines;
use crate::algebra::vector;

/// A task's penalty. Its methods take whole points, and leave the intercepts alone.
#[derive(Clone, Copy)]
pub(crate) struct Regulariser<'a> {
    pub(crate) penalty: &'a dyn Penalty,
    pub(crate) columns: &'a Columns,
    pub(crate) groups: Option<&'a Groups>,
    pub(crate) lines: Lines,
    pub(crate) d: usize,
}

impl Regulariser<'_> {
    pub(crate) fn n_weights(self) -> usize {
        self.d * self.lines.stride
    }

    /// Whether nothing is known of the penalty but its value, its prox and perhaps its conjugate.
    pub(crate) fn is_opaque(self) -> bool {
        matches!(self.columns, Columns::Opaque) && self.groups.is_none()
    }

    /// The penalty on the weight at `place`, unless it is coupled with others.
    #[inline(always)]
    pub(crate) fn entry(self, place: usize) -> Option<ColumnPenalty> {
        match self.groups {
            _ if place >= self.n_weights() => Some(ColumnPenalty::FREE),
            Some(groups) => Some(groups.of_place(place)).filter(|g| g.l1 == 0.0).map(Group::ridge),
            None => self.columns.get(self.lines.locate(place).0),
        }
    }

    /// The strength of the L2 term on the weight at `place`.
    #[inline(always)]
    pub(crate) fn l2(self, place: usize) -> f64 {
        match (self.entry(place), self.groups) {
            (Some(entry), _) => entry.l2(),
            (None, Some(groups)) => groups.of_place(place).l2,
            (None, None) => self.penalty.l2(),
        }
    }

    /// Whether the weight at `place` can run to infinity for free.
    pub(crate) fn is_unpenalised(self, place: usize) -> bool {
        self.entry(place).is_some_and(|entry| columns::is_unpenalised(&entry))
    }

    /// Whether any weight but the intercepts can.
    pub(crate) fn has_unpenalised(self) -> bool {
        match self.groups {
            Some(groups) => groups.all().iter().any(|group| group.l1 == 0.0 && group.l2 == 0.0),
            None => self.d > 0 && self.columns.any(columns::is_unpenalised),
        }
    }

    /// Whether setting the weight at `place` to 0 never raises the penalty.
    pub(crate) fn is_least_at_zero(self, place: usize) -> bool {
        self.groups.is_some() || self.entry(place).is_some_and(|entry| entry.value(0.0) == 0.0)
    }

    /// The places of all weights, without the padding.
    pub(crate) fn places(self) -> impl Iterator<Item = usize> {
        let Lines { scores, stride, .. } = self.lines;
        (0..self.d).flat_map(move |j| j * stride..j * stride + scores)
    }

    /// The penalty, if it is the same on all weights and 0 on the padding, so that loops over a
    /// table need not know its lines.
    fn flat(self) -> Option<ColumnPenalty> {
        match *self.columns {
            Columns::Uniform(all) if all.bounds() == ColumnPenalty::FREE.bounds() => Some(all),
            _ => None,
        }
    }

    pub(crate) fn value(self, point: &[f64]) -> f64 {
        let weights = &point[..self.n_weights()];
        if self.lines.scores == 1 {
            self.penalty.value(weights)
        } else if let Some(groups) = self.groups {
            groups.all().iter().map(|group| group.value(groups.norm(group, point))).sum()
        } else if let Some(all) = self.flat() {
            vector::sum_of(weights, |w| all.l1() * w.abs() + 0.5 * all.l2() * w * w)
        } else if let Columns::Each(columns) = self.columns {
            let of_line = |(line, column): (&[f64], &ColumnPenalty)| {
                vector::sum_of(line, |w| column.value(w))
            };
            self.lines.each(weights).zip(columns.iter()).map(of_line).sum()
        } else {
            let scores = 0..self.lines.scores;
            scores.map(|score| self.penalty.value(&self.lines.score(weights, score))).sum()
        }
    }

    /// Moves the weights to where the penalty is finite.
    pub(crate) fn project(self, point: &mut [f64]) {
        let is_unbounded = |column: &ColumnPenalty| column.bounds() == ColumnPenalty::FREE.bounds();
        if !self.columns.all(is_unbounded) && self.groups.is_none() {
            self.by_score(point, |_, weights| self.penalty.prox(weights, 0.0));
        }
    }

    /// [`Penalty::prox_by_column`] on each score, with a table of `steps`.
    pub(crate) fn prox_by_column(self, point: &mut [f64], steps: &mut [f64]) {
        let steps = &mut steps[..self.n_weights()];
        self.by_score(point, |score, weights| {
            let mut own = self.lines.score(steps, score);
            self.penalty.prox_by_column(weights, &mut own);
            self.lines.set_score(steps, score, &own);
        });
    }

    fn by_score(self, point: &mut [f64], mut change: impl FnMut(usize, &mut [f64])) {
        let table = &mut point[..self.n_weights()];
        if self.lines.scores == 1 {
            return change(0, table);
        }
        for score in 0..self.lines.scores {
            let mut weights = self.lines.score(table, score);
            change(score, &mut weights);
            self.lines.set_score(table, score, &weights);
        }
    }

    /// The shortest subgradient of the objective, where the loss has this `gradient`. An opaque
    /// penalty has the move of a proximal gradient `step`, over its length, in place of it.
    pub(crate) fn subgradient(self, point: &[f64], gradient: &[f64], step: f64) -> Vec<f64> {
        let mut shortest = gradient.to_vec();
        if let Some(groups) = self.groups {
            groups.all().iter().for_each(|group| groups.subgradient(group, point, &mut shortest));
        } else if self.is_opaque() {
            let l2 = self.penalty.l2();
            let mut moved =
                Vec::from_iter(point.iter().zip(gradient).map(|(w, g)| w - step * (g + l2 * w)));
            self.by_score(&mut moved, |_, weights| self.penalty.prox(weights, step));
            self.places().for_each(|place| shortest[place] = (point[place] - moved[place]) / step);
        } else {
            self.each_entry(|place, entry| {
                shortest[place] = entry.residual(point[place], gradient[place])
            });
        }
        shortest
    }

    /// Calls `visit` with each weight's place and penalty, if the penalty is a sum of such terms.
    #[inline(always)]
    pub(crate) fn each_entry(self, mut visit: impl FnMut(usize, ColumnPenalty)) {
        let Lines { scores, stride, .. } = self.lines;
        match self.columns {
            Columns::Uniform(all) if scores == stride => {
                (0..self.n_weights()).for_each(|place| visit(place, *all));
            }
            columns => {
                for (j, entry) in (0..self.d).filter_map(|j| Some((j, columns.get(j)?))) {
                    (j * stride..j * stride + scores).for_each(|place| visit(place, entry));
                }
            }
        }
    }

    /// `(linear, quadratic)` such that the penalty grows by at most `t·linear + t²·quadratic/2` on
    /// the way from `point` to `target`. This is exact for a smooth one; otherwise it is a chord, and
    /// holds for t up to 1.
    pub(crate) fn along(self, point: &[f64], target: &[f64]) -> (f64, f64) {
        let (mut linear, mut quadratic) = (0.0, 0.0);
        if matches!(self.columns, Columns::Opaque) {
            let square = |place: usize| self.l2(place) * (target[place] - point[place]).powi(2);
            quadratic = self.places().map(square).sum();
            return (self.value(target) - self.value(point) - 0.5 * quadratic, quadratic);
        }
        self.each_entry(|place, entry| {
            let (from, to) = (point[place], target[place]);
            if from != to {
                linear += entry.l2() * from * (to - from) + entry.l1() * (to.abs() - from.abs());
                quadratic += entry.l2() * (to - from) * (to - from);
            }
        });
        (linear, quadratic)
    }
}
