//! Columns that are nearly constant, such as timestamps.
//!
//! Beside an intercept, such a column's information is in its last digits, and products with it
//! lose them. Taking away any one of its values is exact, and changes only the intercept.

use std::sync::Arc;

use vr_core::{Row, StoredColumn};

use super::Task;
use crate::problem::design::View;

/// The rows that are looked at. A column whose outlier is among them varies too much to matter.
const PROBES: usize = 32;
/// A column is level if it varies by less than this share of its values. Squaring one that varies
/// more loses at most six digits.
pub(crate) const LEVEL: f64 = 1e-3;

/// A column that is nearly constant on the probed rows.
#[derive(Clone, Copy)]
struct Level {
    column: usize,
    value: f64,
    is_constant: bool,
}

impl Level {
    /// Takes note of another value, and returns whether the column is still level.
    fn admits(&mut self, value: f64, level: f64) -> bool {
        self.is_constant &= value == self.value;
        (value - self.value).abs() < level * self.value.abs()
    }
}

impl Task<'_> {
    /// The same problem with its level columns centred, if it has any and an intercept to absorb them.
    pub(crate) fn recentred(&self) -> Option<Task<'_>> {
        if !self.intercept || self.design.view.is_some() {
            return None;
        }
        let regulariser = self.regulariser();
        // A penalty holds the weight of a modest constant, such as a column of ones, near 0.
        let is_harmless = |level: &Level| {
            level.is_constant
                && LEVEL * level.value.abs() < 1.0
                && !regulariser.is_unpenalised(level.column * self.lines.stride)
        };
        let levels = self.level_columns(LEVEL).into_iter().filter(|level| !is_harmless(level));
        let centres = Vec::from_iter(levels.map(|level| (level.column as u32, level.value)));
        (!centres.is_empty()).then(|| self.centred_at(centres))
    }

    /// Whether a column is nearly constant without being so.
    pub(crate) fn has_level_column(&self) -> bool {
        self.intercept && self.level_columns(LEVEL).iter().any(|level| !level.is_constant)
    }

    /// A centre for each column that varies by less than this `share` of its values, if it can be centred.
    pub(crate) fn level_centres(&self, share: f64) -> Vec<(u32, f64)> {
        let can_centre = self.intercept && self.design.view.is_none();
        let levels = if can_centre { self.level_columns(share) } else { Vec::new() };
        levels.iter().map(|level| (level.column as u32, level.value)).collect()
    }

    pub(crate) fn centred_at(&self, centres: Vec<(u32, f64)>) -> Task<'_> {
        let mut task = Task { cache: self.cache.for_other_columns(), ..self.borrowed() };
        task.centre_at(centres);
        task
    }

    pub(crate) fn centre_at(&mut self, centres: Vec<(u32, f64)>) {
        if !centres.is_empty() {
            self.is_recentred = true;
            self.design.view = Some(Arc::new(View { centres, factors: None }));
        }
    }

    /// Turns the caller's intercepts into this task's with a `sign` of 1, and back with −1.
    pub(crate) fn shift_intercepts(&self, sign: f64, point: &mut [f64]) {
        let Some(view) = self.design.view.as_ref().filter(|_| self.is_recentred) else { return };
        let (weights, intercepts) = point.split_at_mut(self.n_weights());
        for (score, intercept) in intercepts[..self.lines.scores].iter_mut().enumerate() {
            *intercept = view.shift(*intercept, sign, |j| self.lines.at(weights, j)[score]);
        }
    }

    /// Moves the weights of constant columns into the intercepts, which changes no margin and raises
    /// no penalty. The point is in the caller's terms.
    pub(super) fn empty_constant_columns(&self, point: &mut [f64]) {
        let mut stored = self.borrowed();
        if self.is_recentred {
            stored.design.view = None;
        }
        if !self.intercept || stored.design.view.is_some() || self.n() == 0 {
            return;
        }
        let (lines, regulariser) = (self.lines, self.regulariser());
        let mut constants = stored.level_columns(LEVEL);
        constants.retain(|level| {
            level.is_constant
                && lines.at(point, level.column).iter().any(|&weight| weight != 0.0)
                && regulariser.is_least_at_zero(level.column * lines.stride)
        });
        let mut copies = super::Copies::default();
        copies.fetch(&stored, constants.iter().map(|level| level.column));
        for Level { column, value, .. } in constants {
            let mut matches = 0;
            copies
                .get(&stored.design, column)
                .for_each(|_, entry| matches += usize::from(entry == value));
            for score in (0..lines.scores).filter(|_| matches == self.n()) {
                let weight = std::mem::take(&mut point[column * lines.stride + score]);
                point[self.n_weights() + score] += value * weight;
            }
        }
    }

    fn level_columns(&self, share: f64) -> Vec<Level> {
        let probes = (0..self.n()).step_by(self.n().div_ceil(PROBES));
        let rows = Vec::from_iter(probes.map(|position| self.samples.row(position)));
        let start = |column, value| Level { column, value, is_constant: true };
        if self.design.is_by_columns() {
            let level = |j: usize| {
                let (StoredColumn::Dense(values) | StoredColumn::Sparse { values, .. }) =
                    self.design.viewed_column(j);
                let values = Some(values).filter(|all| all.len() == self.design.height())?;
                let mut level = start(j, values[rows[0] as usize]);
                rows.iter().all(|&row| level.admits(values[row as usize], share)).then_some(level)
            };
            return (0..self.d()).filter_map(level).collect();
        }
        let mut levels = Vec::new();
        let is_dense = self.design.is_dense();
        // Two rows rule out nearly every column, which matters when there are many.
        if is_dense
            && let Some(ends) =
                self.reader().copying(true).panel(&[rows[0], rows[rows.len() - 1]], &[])
        {
            let (first, last) = ends.values().split_at(self.d());
            let pairs = first.iter().zip(last).enumerate();
            let near = pairs.filter(|&(j, (&first, &last))| start(j, first).admits(last, share));
            levels.extend(near.map(|(j, (&first, _))| start(j, first)));
        }
        let mut reader = self.reader().copying(false);
        for (k, &row) in rows.iter().enumerate() {
            if levels.is_empty() && (is_dense || k > 0) {
                break;
            }
            let Some(entries) = reader.panel(&[row], &[]).map(|panel| panel.row(0)) else { break };
            if k == 0 && !is_dense {
                entries.for_each(|j, value| levels.push(start(j, value)));
            }
            let mut next = 0;
            levels.retain_mut(|level| {
                let column = level.column as u32;
                next += entries.columns[next..].iter().take_while(|&&other| other < column).count();
                entries.columns.get(next) == Some(&column)
                    && level.admits(entries.values[next], share)
            });
        }
        levels
    }
}
