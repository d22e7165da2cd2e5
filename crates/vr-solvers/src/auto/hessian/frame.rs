//! The weights that a Newton step may change, in the order of its Hessian.

use std::ops::Range;

use crate::algebra::lines::Lines;
use crate::problem::task::{Copies, Task};

/// The members of groups come first, then the single weights, and then any intercepts.
pub(crate) struct Frame {
    lines: Lines,
    /// Each weight's place in a point.
    pub(crate) places: Vec<usize>,
    /// Each group's weights, and the strength of its norm.
    pub(crate) groups: Vec<(Range<usize>, f64)>,
    /// Where the intercepts start.
    pub(crate) n_weights: usize,
}

impl Frame {
    pub(crate) fn of_all(task: &Task<'_>) -> Self {
        match &task.groups {
            Some(groups) => Self::of_units(task, (0..groups.all().len()).collect()),
            None => Self::of_units(task, task.regulariser().places().collect()),
        }
    }

    /// `units` are the numbers of groups if the penalty has any, and places if not.
    pub(in crate::auto) fn of_units(task: &Task<'_>, units: Vec<usize>) -> Self {
        let mut groups = Vec::new();
        let mut places = match &task.groups {
            None => units,
            Some(all) => {
                let (mut places, mut singles) = (Vec::new(), Vec::new());
                for group in units.into_iter().map(|unit| &all.all()[unit]) {
                    let members = all.places(group);
                    if group.l1 > 0.0 {
                        groups.push((places.len()..places.len() + members.len(), group.l1));
                    }
                    if group.l1 > 0.0 { &mut places } else { &mut singles }.extend(members);
                }
                [places, singles].concat()
            }
        };
        let n_weights = places.len();
        places.extend(
            (0..task.lines.scores * usize::from(task.intercept)).map(|k| task.n_weights() + k),
        );
        Self { lines: task.lines, places, groups, n_weights }
    }

    pub(crate) fn len(&self) -> usize {
        self.places.len()
    }

    /// Where the single weights start.
    pub(crate) fn n_grouped(&self) -> usize {
        self.groups.last().map_or(0, |(members, _)| members.end)
    }

    /// The intercept that weight `k` is centred against.
    #[inline(always)]
    pub(crate) fn intercept_of(&self, k: usize) -> Option<usize> {
        let is_centred = k < self.n_weights && self.n_weights < self.len();
        is_centred.then(|| self.n_weights + self.lines.locate(self.places[k]).1)
    }

    /// Turns a gradient in the weights into one in the centred weights.
    pub(crate) fn centre_gradient(&self, means: &[f64], gradient: &mut [f64]) {
        for k in 0..self.n_weights {
            gradient[k] -=
                self.intercept_of(k).map_or(0.0, |intercept| means[k] * gradient[intercept]);
        }
    }

    /// Moves the intercepts of `target` as its centred weights have moved them since `start`.
    pub(crate) fn uncentre(&self, means: &[f64], start: &[f64], target: &mut [f64]) {
        for k in 0..self.n_weights {
            if let Some(intercept) = self.intercept_of(k) {
                target[intercept] -= means[k] * (target[k] - start[k]);
            }
        }
    }

    /// Fetches the weights' columns, and returns the passes that it took.
    pub(in crate::auto) fn fetch(&self, task: &Task<'_>, copies: &mut Copies) -> f64 {
        copies.fetch(
            task,
            self.places[..self.n_weights].iter().map(|&place| self.lines.locate(place).0),
        )
    }
}
