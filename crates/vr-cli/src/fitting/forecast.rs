//! How long a path or a cross-validation will take.
//!
//! Weak penalties cost far more than strong ones, so counting points would promise too much. Each
//! point is expected to cost what it did on the paths that are past it.

use std::collections::HashMap;

/// A point that no path has finished is expected to cost the mean of this many before it.
const RECENT: usize = 3;

pub(super) struct Forecast {
    folds: usize,
    /// Those that have a path of their own in each fold.
    targets: usize,
    /// The point that each target's and fold's path is at, and since which second.
    paths: HashMap<(usize, usize), (usize, f64)>,
    /// For each point, how many paths have finished it, and their seconds in all.
    finished: Vec<(usize, f64)>,
    /// The second at which a point was last finished.
    latest: f64,
}

impl Forecast {
    pub(super) fn new(points: usize, folds: usize, targets: usize) -> Self {
        Self {
            folds,
            targets,
            paths: HashMap::new(),
            finished: vec![(0, 0.0); points],
            latest: 0.0,
        }
    }

    /// The numbers of targets, folds and points.
    pub(super) fn shape(&self) -> [usize; 3] {
        [self.targets, self.folds, self.finished.len()]
    }

    /// Takes note of a check at the second `now`. One that names no fold stands for them all.
    pub(super) fn note(&mut self, target: usize, fold: Option<usize>, point: usize, now: f64) {
        let target = if self.targets > 1 { target } else { 0 };
        for fold in fold.map_or(0..self.folds, |fold| fold..fold + 1) {
            let (at, since) = self.paths.entry((target, fold)).or_insert((0, now));
            let Some(passed @ [_, ..]) = self.finished.get_mut(*at..point) else { continue };
            let each = (now - *since) / passed.len() as f64;
            passed
                .iter_mut()
                .for_each(|(paths, seconds)| (*paths, *seconds) = (*paths + 1, *seconds + each));
            (*at, *since, self.latest) = (point, now, now);
        }
    }

    /// The second at which all the paths should end, once a few points are known.
    pub(super) fn end(&self) -> Option<f64> {
        let known = &self.finished[..self.finished.partition_point(|&(paths, _)| paths > 0)];
        let cost = |&(paths, seconds): &(usize, f64)| seconds / paths as f64;
        let recent = known.last_chunk::<RECENT>()?.iter().map(cost).sum::<f64>() / RECENT as f64;
        let path = known.iter().map(cost).sum::<f64>()
            + recent * (self.finished.len() - known.len()) as f64;
        // Paths run side by side, so their seconds only give the share that is done.
        let spent: f64 = known.iter().map(|(_, seconds)| seconds).sum();
        (spent > 0.0).then(|| self.latest * path * (self.folds * self.targets) as f64 / spent)
    }
}
