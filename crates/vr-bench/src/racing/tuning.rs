//! Finds a method's best step. The rules know nothing of the method, so all are treated alike.

use super::curve::Curve;
use super::runs::Runs;

/// The steps that every method may take, in units of 1/L: roughly doubling, through the paper's
/// 1/10, 3/7 and 6/5.
pub(crate) const GRID: [f64; 14] =
    [0.003, 0.006, 0.0125, 0.025, 0.05, 0.1, 0.2, 3.0 / 7.0, 0.75, 1.2, 2.0, 4.0, 8.0, 16.0];
/// The seed on which every step is tried. Its best run was picked for its luck too, so it is never
/// scored.
pub(crate) const TUNING_SEED: u64 = 1;
/// The seeds that are scored, unless a user asks for another number.
pub(crate) const SEEDS: usize = 5;
/// The search goes on past a step whose passes are within this factor of the best.
pub(crate) const CLOSE: f64 = 1.05;
/// A trial whose error is this many times the leader's, and falling more slowly, is dropped.
pub(crate) const HOPELESS: f64 = 30.0;
/// The share of the leader's passes that every trial gets, since a large step often starts slowly.
const GRACE: f64 = 1.0 / 3.0;

/// Runs one method on one problem.
pub(crate) trait Runner {
    type Error;

    /// The passes after which a run ends.
    fn budget(&self) -> f64;

    /// Runs until `stop` says so.
    fn run(
        &mut self,
        step: f64,
        seed: u64,
        stop: &dyn Fn(&Curve) -> bool,
    ) -> Result<Curve, Self::Error>;

    /// Runs to the target, the end of the budget or divergence.
    fn finish(&mut self, step: f64, seed: u64) -> Result<Curve, Self::Error> {
        let budget = self.budget();
        self.run(step, seed, &|curve| is_finished(curve, budget))
    }

    /// Finishes a run on each of the `seeds` seeds that follow the tuning seed.
    fn score(&mut self, step: f64, seeds: usize) -> Result<Runs, Self::Error> {
        let curves = (TUNING_SEED + 1..).take(seeds).map(|seed| self.finish(step, seed));
        Ok(Runs { step, curves: curves.collect::<Result<_, _>>()? })
    }
}

fn is_finished(curve: &Curve, budget: f64) -> bool {
    !curve.is_cut_short() || curve.passes() >= budget
}

/// The best step on the tuning seed, and every step that was tried, as far as it ran.
pub(crate) fn tune<R: Runner>(runner: &mut R, start: f64) -> Result<(f64, Vec<Runs>), R::Error> {
    let first = Runs { step: start, curves: vec![runner.finish(start, TUNING_SEED)?] };
    let mut search = Search { budget: runner.budget(), trials: vec![first] };
    // Passes fall and then rise along the grid, so a walk downhill finds what trying all would.
    if search.best_score().is_finite() {
        search.walk(runner, GRID.into_iter().filter(|&step| step > start))?;
    }
    if search.score(&search.trials[0]) <= CLOSE * search.best_score() {
        search.walk(runner, GRID.into_iter().rev().filter(|&step| step < start))?;
    }
    let best = search.leader().step;
    search.trials.sort_by(|a, b| a.step.total_cmp(&b.step));
    Ok((best, search.trials))
}

struct Search {
    budget: f64,
    trials: Vec<Runs>,
}

impl Search {
    /// The passes to the target. A dropped trial has lost, whatever its early rate.
    fn score(&self, runs: &Runs) -> f64 {
        let curve = &runs.curves[0];
        if is_finished(curve, self.budget) { curve.projected_passes() } else { f64::INFINITY }
    }

    fn leader(&self) -> &Runs {
        let leader = self.trials.iter().min_by(|a, b| self.score(a).total_cmp(&self.score(b)));
        leader.expect("a search starts with one trial")
    }

    fn best_score(&self) -> f64 {
        self.score(self.leader())
    }

    /// Tries `steps` in turn on the tuning seed, until one is clearly worse than the leader.
    fn walk<R: Runner>(
        &mut self,
        runner: &mut R,
        steps: impl Iterator<Item = f64>,
    ) -> Result<(), R::Error> {
        for step in steps {
            let (leader, cutoff) = (&self.leader().curves[0], CLOSE * self.best_score());
            let curve = runner.run(step, TUNING_SEED, &|curve| {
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

/// Whether `curve` is far behind `leader`, and lost ground over the second half of its run.
fn trails(curve: &Curve, leader: &Curve) -> bool {
    let lag = |passes| curve.least_error_within(passes) / leader.least_error_within(passes);
    let passes = curve.passes();
    let had_its_chance = curve.epochs() >= 2 && passes >= GRACE * leader.passes();
    had_its_chance && lag(passes) > HOPELESS.max(lag(passes / 2.0))
}

#[cfg(test)]
mod tests {
    use std::convert::Infallible;

    use super::*;
    use crate::racing::curve::tests::{steady, synthetic};

    /// A synthetic method that gains `decades(step)` an epoch.
    struct Synthetic<F> {
        decades: F,
        epochs_run: usize,
    }

    impl<F: Fn(f64) -> f64> Runner for Synthetic<F> {
        type Error = Infallible;

        fn budget(&self) -> f64 {
            90.0
        }

        fn run(
            &mut self,
            step: f64,
            seed: u64,
            stop: &dyn Fn(&Curve) -> bool,
        ) -> Result<Curve, Infallible> {
            let curve =
                (0..).map(|epochs| steady((self.decades)(step), epochs)).find(stop).unwrap();
            self.epochs_run += curve.epochs();
            Ok(Curve { seed, ..curve })
        }
    }

    #[test]
    fn the_walk_finds_the_best_step_from_any_start() {
        for (best, start) in GRID.into_iter().flat_map(|best| GRID.map(|start| (best, start))) {
            // The rate grows with the step, and the method diverges soon after its best.
            let decades = |step: f64| {
                if step > 2.5 * best { -3.0 } else { (step / best).min(best / step).sqrt() }
            };
            let Ok((tuned, _)) = tune(&mut Synthetic { decades, epochs_run: 0 }, start);
            assert_eq!(tuned, best, "from {start}");
        }
    }

    #[test]
    fn no_seed_both_tunes_and_scores() {
        let mut method = Synthetic { decades: |step: f64| step.min(0.5 / step), epochs_run: 0 };
        let Ok((step, trials)) = tune(&mut method, 0.1);
        let Ok(scored) = method.score(step, SEEDS);
        assert!(trials.iter().flat_map(|runs| &runs.curves).all(|curve| curve.seed == 1));
        assert!(scored.curves.iter().map(|curve| curve.seed).eq(2..=6));
    }

    #[test]
    fn a_slow_start_does_not_end_a_trial() {
        let leader = synthetic(30, |epoch| (2.0 * epoch).min(4.0 + 0.2 * epoch));
        assert!((0..=20).all(|epochs| !trails(&steady(0.5, epochs), &leader)));
    }

    #[test]
    fn hopeless_steps_are_dropped_early() {
        let decades = |step| if step == 0.1 { 1.01 } else { 0.1 };
        let mut method = Synthetic { decades, epochs_run: 0 };
        let Ok(_) = tune(&mut method, 0.1);
        assert_eq!(method.epochs_run, 10 + 2 * 4);
    }
}
