//! Whole jobs as Markdown.

use super::peers::Rival;
use super::{Finish, WholeJob};
use crate::contest::catalogue::CV_GLMNET;
use crate::contest::peers::Outcome;
use crate::contest::report::{megabytes, milliseconds, or_dash, overall, section};

/// Nothing if there are no jobs.
pub(in crate::contest) fn markdown(title: &str, jobs: &[WholeJob]) -> String {
    let headings = [
        "problem",
        "ours",
        "proved",
        "peers",
        "lead over cv.glmnet",
        "lead over the fastest",
        "our score",
        "favourite's",
        "our l1",
        "favourite's",
        "peak MB",
        "one fit's",
    ];
    let against_glmnet: Vec<_> =
        jobs.iter().filter_map(|job| Some(job.lead(job.glmnet()?))).collect();
    let answers = jobs.iter().flat_map(|job| job.peers.iter().map(|peer| peer.row(&job.problem)));
    section(title, &headings, jobs.iter().map(WholeJob::row))
        + &overall("Lead over cv.glmnet", against_glmnet.into_iter())
        + &overall("Lead over the fastest peer", jobs.iter().map(|job| job.lead(job.fastest()?)))
        + &section(
            &format!("{title}: every peer"),
            &["problem", "peer", "ms", "score", "l1"],
            answers,
        )
}

impl WholeJob {
    fn glmnet(&self) -> Option<&Rival> {
        self.peers.iter().find(|peer| peer.name == CV_GLMNET)
    }

    /// If none finished, the one that was stopped soonest.
    fn fastest(&self) -> Option<&Rival> {
        let by_time = |a: &&Rival, b: &&Rival| a.finish.seconds.total_cmp(&b.finish.seconds);
        self.peers.iter().min_by(|a, b| a.outcome.cmp(&b.outcome).then(by_time(a, b)))
    }

    /// The peer's time over ours. As in a race, our own miss counts as 0.
    fn lead(&self, peer: &Rival) -> Option<f64> {
        let lead = peer.finish.seconds / self.ours.finish.seconds;
        (peer.outcome != Outcome::Failed).then_some(if self.ours.was_cancelled {
            0.0
        } else {
            lead
        })
    }

    fn row(&self) -> Vec<String> {
        let (ours, favourite) = (self.ours.finish, self.peers.first());
        let lead = |peer: Option<&Rival>| {
            let bound = if peer?.outcome == Outcome::Slower { "over " } else { "" };
            Some(format!("{bound}{:.2}", self.lead(peer?)?))
        };
        let times = self.peers.iter().map(|peer| format!("{} {}", peer.name, peer.time()));
        let [our_score, our_l1] = ours.cells();
        let [score, l1] = favourite.map_or(Finish::default(), |peer| peer.finish).cells();
        vec![
            self.problem.clone(),
            self.time(),
            (if self.ours.is_proved { "yes" } else { "no" }).to_owned(),
            or_dash(times.reduce(|all, next| format!("{all}; {next}"))),
            or_dash(lead(self.glmnet())),
            or_dash(lead(self.fastest())),
            our_score,
            score,
            our_l1,
            l1,
            or_dash(self.peak_bytes.map(megabytes)),
            or_dash(self.one_fit_peak_bytes.map(megabytes)),
        ]
    }

    fn time(&self) -> String {
        let bound = if self.ours.was_cancelled { "over " } else { "" };
        format!("{bound}{}", milliseconds(self.ours.finish.seconds))
    }

    /// One line for the terminal.
    pub(in crate::contest) fn news(&self) -> String {
        let (time, [score, l1]) = (self.time(), self.ours.finish.cells());
        if self.ours.was_cancelled {
            return format!("{time} ms, cancelled");
        }
        let verdict = if self.ours.is_proved { "proved" } else { "NOT proved" };
        let rival = self.fastest().and_then(|peer| {
            Some(format!("; {} {} ms: {:.2}×", peer.name, peer.time(), self.lead(peer)?))
        });
        let (method, rival) = (&self.ours.method, rival.unwrap_or_default());
        format!("{time} ms, {verdict}, score {score}, l1 {l1} ({method}){rival}")
    }
}

impl Rival {
    fn time(&self) -> String {
        match self.outcome {
            Outcome::Reached => milliseconds(self.finish.seconds),
            Outcome::Slower => format!("over {}", milliseconds(self.finish.seconds)),
            Outcome::Missed | Outcome::Failed => "failed".to_owned(),
        }
    }

    fn row(&self, problem: &str) -> Vec<String> {
        let time = self.failure.as_ref().map_or(self.time(), |why| format!("failed: {why}"));
        [problem.to_owned(), self.name.clone(), time]
            .into_iter()
            .chain(self.finish.cells())
            .collect()
    }
}

impl Finish {
    /// The score and the penalty.
    fn cells(self) -> [String; 2] {
        [self.score.map(|score| format!("{score:.5e}")), self.penalty.map(|l1| format!("{l1:.2e}"))]
            .map(or_dash)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contest::whole::Ours;

    fn job(peers: &[(&str, Outcome, f64)]) -> WholeJob {
        let finish = |seconds| Finish { seconds, ..Finish::default() };
        let rival = |&(name, outcome, seconds): &(&str, _, _)| Rival {
            name: name.to_owned(),
            outcome,
            finish: finish(seconds),
            failure: None,
        };
        let ours = Ours { finish: finish(0.5), ..Ours::default() };
        WholeJob { ours, peers: peers.iter().map(rival).collect(), ..WholeJob::default() }
    }

    #[test]
    fn each_lead_is_averaged_over_the_problems_that_have_it() {
        let mut jobs = [
            job(&[(CV_GLMNET, Outcome::Reached, 4.0), ("other", Outcome::Reached, 1.0)]),
            job(&[(CV_GLMNET, Outcome::Reached, 1.0), ("other", Outcome::Failed, 0.1)]),
            job(&[("other", Outcome::Slower, 8.0)]),
        ];
        let text = markdown("Jobs", &jobs);
        assert!(text.contains("cv.glmnet on 2 of 2: 4.00 in the geometric mean"), "{text}");
        assert!(text.contains("fastest peer on 3 of 3: 4.00 in the geometric mean"), "{text}");
        assert!(text.contains("| other over 8000 | – | over 16.00 |"), "{text}");
        jobs[0].ours.was_cancelled = true;
        assert!(markdown("Jobs", &jobs).contains("cv.glmnet on 2 of 2: 0.00"));
    }
}
