//! The loosest tolerance at which a build of ours reaches a problem's target.

use super::TOLERANCE;
use super::error::Error;
use super::ours::Answer;

/// Steps of about a factor of three, as in the peers' search.
const LADDER: [f64; 12] =
    [TOLERANCE, 3e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2, 0.1, 0.3];

/// What the fits of a job are judged by.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal<'a> {
    /// F* of each fit.
    pub(super) optima: &'a [f64],
    /// The relative error to reach.
    pub(super) target: f64,
    /// The relative error of the optima themselves.
    pub(super) precision: f64,
}

#[derive(Debug)]
pub(super) struct Search {
    /// The fit at the default tolerance, whether or not it converged.
    pub(super) proof: Answer,
    /// The fit at the loosest tolerance that reaches the target.
    pub(super) arrival: Option<Answer>,
}

impl Goal<'_> {
    /// An answer below F* means a wrong certificate, or data other than the catalogue's.
    pub(super) fn check(self, who: &str, error: f64) -> Result<(), Error> {
        if error < -2.0 * self.precision {
            return Err(Error::Measurement(format!("{who} is {:.1e} below F*", -error)));
        }
        Ok(())
    }

    /// `fit` does the job at a tolerance.
    pub(super) fn search(
        self,
        mut fit: impl FnMut(f64) -> Result<Answer, Error>,
    ) -> Result<Search, Error> {
        let reaches = |answer: &Answer| answer.error(self.optima) <= self.target;
        let proof = fit(TOLERANCE)?;
        self.check("our answer", proof.error(self.optima))?;
        if !reaches(&proof) {
            if proof.converged {
                return Err(Error::Measurement("a certified fit misses F*".into()));
            }
            return Ok(Search { proof, arrival: None });
        }
        // The rung `reached` suffices and the rung `missed` does not. The search closes in from
        // the guess, because a fit can take a minute.
        let (mut reached, mut missed, mut arrival) = (0, LADDER.len(), proof.clone());
        let mut rung = self.guess(&proof).max(1);
        while reached + 1 < missed {
            let answer = fit(LADDER[rung])?;
            if reaches(&answer) {
                (reached, arrival, rung) = (rung, answer, rung + 1);
            } else {
                (missed, rung) = (rung, rung - 1);
            }
        }
        Ok(Search { proof, arrival: Some(arrival) })
    }

    /// The loosest rung that would have stopped no fit of `proof` before it reached the target.
    /// It is only a guess, since a solver may take another route at another tolerance.
    fn guess(self, proof: &Answer) -> usize {
        let early = proof.traces.iter().zip(self.optima).flat_map(|(trace, optimum)| {
            trace.iter().filter(move |step| step.objective / optimum - 1.0 > self.target)
        });
        let gaps = early.filter_map(|step| Some(step.gap? / step.objective));
        let least = gaps.reduce(f64::min).unwrap_or(self.target);
        LADDER.partition_point(|&tolerance| tolerance < least).saturating_sub(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contest::ours::Step;

    const GOAL: Goal<'_> = Goal { optima: &[1.0], target: 1e-4, precision: 1e-6 };

    /// A fit that ends at `objective`, and whose last check short of the target had this gap.
    fn answer(tolerance: f64, objective: f64, gap: f64) -> Answer {
        let step = Step { passes: 1.0, seconds: 1.0, objective: 1.001, gap: Some(gap) };
        let (objectives, traces) = (vec![objective], vec![vec![step]]);
        Answer { tolerance, objectives, traces, converged: true, ..Answer::default() }
    }

    /// The tolerance found, and the number of fits.
    fn search(sufficient: f64, gap: f64) -> (f64, usize) {
        let mut fits = 0;
        let search = GOAL.search(|tolerance| {
            fits += 1;
            Ok(answer(tolerance, if tolerance <= sufficient { 1.0 } else { 1.1 }, gap))
        });
        (search.unwrap().arrival.unwrap().tolerance, fits)
    }

    #[test]
    fn the_search_ends_on_the_loosest_sufficient_tolerance_from_any_guess() {
        for (sufficient, expected) in [(2e-6, 1e-6), (5e-6, 3e-6), (9e-3, 3e-3), (9.0, 0.3)] {
            for gap in [1e-9, 1e-3, 5.0] {
                assert_eq!(search(sufficient, gap).0, expected, "{sufficient} from {gap}");
            }
        }
    }

    #[test]
    fn a_true_guess_takes_two_fits_after_the_proof() {
        assert_eq!(search(5e-2, 5e-2), (3e-2, 3));
    }

    #[test]
    fn a_certified_answer_far_from_the_optimum_is_an_error() {
        for objective in [0.99, 1.01] {
            assert!(GOAL.search(|tolerance| Ok(answer(tolerance, objective, 1.0))).is_err());
        }
    }
}
