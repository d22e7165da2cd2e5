//! Finds a method's best step. The rules know nothing of the method, so all are treated alike.

use super::curve::{Curve, Runs};
use super::error::Error;

/// The steps that every method may take, in units of 1/L: roughly doubling, through the paper's
/// 1/10, 3/7 and 6/5.
pub(super) const GRID: [f64; 14] =
    [0.003, 0.006, 0.0125, 0.025, 0.05, 0.1, 0.2, 3.0 / 7.0, 0.75, 1.2, 2.0, 4.0, 8.0, 16.0];
/// The seed on which every step is tried.
pub(super) const FIRST_SEED: u64 = 1;
/// Steps whose passes are within this factor cannot be told apart on one seed.
pub(super) const CLOSE: f64 = 1.05;
/// A trial whose error is this many times the leader's, and falling more slowly, is dropped.
pub(super) const HOPELESS: f64 = 30.0;

/// Runs one method on one problem.
pub(super) trait Runner {
    /// The passes after which a run ends.
    fn budget(&self) -> f64;

    /// How many seeds the best steps run on.
    fn seeds(&self) -> usize;

    /// Runs until `stop` says so.
    fn run(&mut self, step: f64, seed: u64, stop: &dyn Fn(&Curve) -> bool) -> Result<Curve, Error>;

    /// Runs to the target, the end of the budget or divergence.
    fn finish(&mut self, step: f64, seed: u64) -> Result<Curve, Error> {
        let budget = self.budget();
        self.run(step, seed, &|curve| is_finished(curve, budget))
    }
}

fn is_finished(curve: &Curve, budget: f64) -> bool {
    curve.arrived() || curve.diverged() || curve.passes() >= budget
}

/// The best step over all seeds, and every other step that was tried.
pub(super) fn tune(runner: &mut impl Runner, start: f64) -> Result<(Runs, Vec<Runs>), Error> {
    let mut search = Search { budget: runner.budget(), trials: Vec::new() };
    search.trials.push(Runs { step: start, curves: vec![runner.finish(start, FIRST_SEED)?] });
    // Passes fall and then rise along the grid, so a walk downhill finds what trying all would.
    if search.best_score().is_finite() {
        search.walk(runner, GRID.into_iter().filter(|&step| step > start))?;
    }
    if search.score(&search.trials[0]) <= CLOSE * search.best_score() {
        search.walk(runner, GRID.into_iter().rev().filter(|&step| step < start))?;
    }

    let mut trials = std::mem::take(&mut search.trials);
    trials.sort_by(|a, b| search.score(a).total_cmp(&search.score(b)));
    let cutoff = CLOSE * search.score(&trials[0]);
    let finalists = trials.iter().take(2).filter(|runs| search.score(runs) <= cutoff).count();
    for runs in &mut trials[..finalists] {
        for seed in (FIRST_SEED..).take(runner.seeds()).skip(1) {
            runs.curves.push(runner.finish(runs.step, seed)?);
        }
    }
    trials[..finalists].sort_by(|a, b| search.score(a).total_cmp(&search.score(b)));
    let best = trials.remove(0);
    trials.sort_by(|a, b| a.step.total_cmp(&b.step));
    Ok((best, trials))
}

struct Search {
    budget: f64,
    trials: Vec<Runs>,
}

impl Search {
    /// The median passes to the target. A dropped trial has lost, whatever its early rate.
    fn score(&self, runs: &Runs) -> f64 {
        runs.median(|curve| {
            if is_finished(curve, self.budget) { curve.projected_passes() } else { f64::INFINITY }
        })
    }

    fn leader(&self) -> &Runs {
        let leader = self.trials.iter().min_by(|a, b| self.score(a).total_cmp(&self.score(b)));
        leader.expect("a search starts with one trial")
    }

    fn best_score(&self) -> f64 {
        self.score(self.leader())
    }

    /// Tries `steps` in turn on the first seed, until one is clearly worse than the leader.
    fn walk(
        &mut self,
        runner: &mut impl Runner,
        steps: impl Iterator<Item = f64>,
    ) -> Result<(), Error> {
        for step in steps {
            let (leader, cutoff) = (&self.leader().curves[0], CLOSE * self.best_score());
            let curve = runner.run(step, FIRST_SEED, &|curve| {
                is_finished(curve, self.budget) || curve.passes() >= cutoff || trails(curve, leader)
            })?;
            let trial = Runs { step, curves: vec![curve] };
            let lost = self.score(&trial) > cutoff;
            self.trials.push(trial);
            if lost {
                break;
            }
        }
        Ok(())
    }
}

/// Whether `curve` is far behind `leader` and still losing ground, after at least two epochs.
fn trails(curve: &Curve, leader: &Curve) -> bool {
    let epoch = curve.epochs();
    let lag = |epoch| curve.error(epoch) / leader.error(epoch);
    (2..=leader.epochs()).contains(&epoch) && lag(epoch) > HOPELESS.max(lag(epoch - 1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::replicate::curve::tests::steady;

    /// A synthetic method that gains `decades(step, seed)` an epoch.
    struct Synthetic<F> {
        decades: F,
        epochs_run: usize,
    }

    impl<F: Fn(f64, u64) -> f64> Runner for Synthetic<F> {
        fn budget(&self) -> f64 {
            90.0
        }

        fn seeds(&self) -> usize {
            3
        }

        fn run(
            &mut self,
            step: f64,
            seed: u64,
            stop: &dyn Fn(&Curve) -> bool,
        ) -> Result<Curve, Error> {
            let after = |epochs| steady(step, (self.decades)(step, seed), epochs).curves.remove(0);
            let curve = (0..).map(after).find(stop).unwrap();
            self.epochs_run += curve.epochs();
            Ok(curve)
        }
    }

    #[test]
    fn the_walk_finds_the_best_step_from_any_start() {
        for (best, start) in GRID.into_iter().flat_map(|best| GRID.map(|start| (best, start))) {
            // The rate grows with the step, and the method diverges soon after its best.
            let decades = |step: f64, _| {
                if step > 2.5 * best { -3.0 } else { (step / best).min(best / step).sqrt() }
            };
            let (tuned, _) = tune(&mut Synthetic { decades, epochs_run: 0 }, start).unwrap();
            assert_eq!((tuned.step, tuned.curves.len()), (best, 3), "from {start}");
        }
    }

    #[test]
    fn one_lucky_seed_does_not_decide() {
        let decades = |step, seed| match (step, seed) {
            (0.1, 1) => 1.02,
            (0.1, _) => 0.8,
            (0.2, _) => 1.0,
            _ => 0.1,
        };
        assert_eq!(tune(&mut Synthetic { decades, epochs_run: 0 }, 0.1).unwrap().0.step, 0.2);
    }

    #[test]
    fn hopeless_steps_are_dropped_early() {
        let decades = |step, _| if step == 0.1 { 1.01 } else { 0.1 };
        let mut method = Synthetic { decades, epochs_run: 0 };
        tune(&mut method, 0.1).unwrap();
        assert_eq!(method.epochs_run, 3 * 10 + 2 * 2);
    }
}
