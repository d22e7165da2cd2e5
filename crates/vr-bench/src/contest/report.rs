//! The results as Markdown, JSON and plots.

use std::path::Path;

use serde::{Serialize, Serializer};
use vr_plot::{Axis, DotPlot};

use super::error::Error;
use super::memory::Footprint;
use super::paired::{Comparison, Paired};
use super::peers::{Outcome, PeerResult};
use super::plan::{Mode, Plan};
use super::race::{Race, Timing};
use super::robustness::{Robustness, TIGHT};
use super::scaling::Scaling;
use super::suites::Listing;
use super::whole::{self, WholeJob};
use super::{THREADS, TOLERANCE};

#[derive(Debug, Default, Serialize)]
pub(super) struct Results {
    bandwidth_bytes_per_second: Option<f64>,
    /// The commit that paired runs were made against.
    baseline: Option<String>,
    /// Whether some times may come from an earlier run.
    reuses_times: bool,
    contests: Vec<Contest>,
    pub(super) robustness: Vec<Robustness>,
    pub(super) scaling: Vec<Scaling>,
    /// The problems whose file was not found.
    pub(super) skipped: Vec<String>,
    /// The problems that could not be measured, with the reason.
    pub(super) failures: Vec<String>,
}

#[derive(Debug, Serialize)]
pub(super) struct Contest {
    #[serde(serialize_with = "name")]
    suite: &'static Listing,
    pub(super) races: Vec<Race>,
    pub(super) paired: Vec<Paired>,
    pub(super) whole_jobs: Vec<WholeJob>,
}

fn name<S: Serializer>(suite: &Listing, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(suite.name)
}

impl Results {
    pub(super) fn new(plan: &Plan, bandwidth_bytes_per_second: Option<f64>) -> Self {
        let baseline = match &plan.mode {
            Mode::Paired { commit, .. } => Some(commit.clone()),
            _ => None,
        };
        let reuses_times = plan.resume || plan.reuse_peers;
        Self { bandwidth_bytes_per_second, baseline, reuses_times, ..Self::default() }
    }

    /// Suites run one after another, so only the last can still grow.
    pub(super) fn contest(&mut self, suite: &'static Listing) -> &mut Contest {
        if self.contests.last().is_none_or(|last| last.suite.name != suite.name) {
            self.contests.push(Contest::new(suite));
        }
        self.contests.last_mut().expect("it was just made")
    }

    fn races(&self) -> impl Iterator<Item = &Race> {
        self.contests.iter().flat_map(|contest| &contest.races)
    }

    pub(super) fn write(&self, out: &Path) -> Result<(), Error> {
        let save = |name: &str, text: String| {
            let path = out.join(name);
            vr_data::write_atomically(&path, |file| file.write_all(text.as_bytes()))
                .map_err(Error::at(&path))
        };
        let all_peers = self.races().filter(|race| !race.peers.is_empty());
        let details = section(
            "Every peer",
            &["problem", "ms"],
            all_peers.map(|race| vec![race.problem.clone(), every_peer(race)]),
        );
        save("results.md", self.markdown() + &details)?;
        save("results.json", serde_json::to_string_pretty(self)? + "\n")?;
        self.contests
            .iter()
            .filter(|contest| !contest.races.is_empty())
            .try_for_each(|contest| save(&format!("{}.svg", contest.suite.name), contest.plot()))
    }

    pub(super) fn markdown(&self) -> String {
        let mut text = format!(
            "# Benchmark\n\nMilliseconds on {THREADS} threads. A whole job is done at default settings. A fit \
             is timed until (F − F*)/F* is within the target, each contender at its loosest sufficient \
             tolerance. \"Certified\" is the time to prove {TOLERANCE:e}.\n"
        );
        text.extend(self.bandwidth_bytes_per_second.map(|bandwidth| {
            format!(
                "\"Sweep\" is the rate at which a full gradient reads the matrix, as a share of the \
                 {:.1} GB/s measured here; a matrix that fits in a cache can exceed it.\n",
                bandwidth / 1e9
            )
        }));
        if self.reuses_times {
            text += "Some times may come from an earlier run.\n";
        }
        text.extend(self.contests.iter().map(|contest| match &self.baseline {
            Some(commit) => contest.paired_markdown(commit),
            None => contest.markdown() + &whole::markdown(contest.suite.title, &contest.whole_jobs),
        }));
        text += &section(
            "Peers that failed",
            &["problem", "peer", "why"],
            self.races().flat_map(failed_peers),
        );
        let headings =
            ["problem", "seeds certified", "worst error", "median ms", "most ms", "most passes"];
        text += &section(
            &format!("Certifying {TIGHT:e}"),
            &headings,
            self.robustness.iter().map(robustness_row),
        );
        let headings = [
            "problem",
            "rows",
            "stored",
            "certified ms",
            "passes",
            "ms a pass",
            "ns a stored value a pass",
            "matrix MB",
            "peak MB",
            "sweep",
            "peak ÷ matrix",
        ];
        text += &section("Scaling", &headings, self.scaling.iter().map(scaling_row));
        for (title, lines) in
            [("Skipped for want of the data", &self.skipped), ("Failed", &self.failures)]
        {
            text += &section(title, &["problem"], lines.iter().map(|line| vec![line.clone()]));
        }
        text
    }
}

impl Contest {
    fn new(suite: &'static Listing) -> Self {
        Self { suite, races: Vec::new(), paired: Vec::new(), whole_jobs: Vec::new() }
    }

    fn markdown(&self) -> String {
        let headings = [
            "problem",
            self.suite.entrant().name(),
            "certified",
            "passes",
            "fastest peer",
            "its time",
            "speed-up",
            "certified ÷ its time",
            "target",
            "matrix MB",
            "peak MB",
            "sweep",
        ];
        let mut text = section(self.suite.title, &headings, self.races.iter().map(race_row));
        text += &overall("Speed-up", self.races.iter().map(Race::speedup));
        if let Some(most) = self.races.iter().filter_map(Race::proof_ratio).reduce(f64::max) {
            text +=
                &format!("Our proof takes at most {most:.2} times a peer's time to the target.\n");
        }
        text
    }

    fn paired_markdown(&self, commit: &str) -> String {
        let measure = |name| [name, commit, "speed-up", "passes", "pairs"];
        let headings =
            [&["problem"][..], &measure("to the target"), &measure("certified")].concat();
        let row = |paired: &Paired| {
            let cells = [&paired.to_target, &paired.certified].map(comparison_cells);
            [paired.problem.clone()].into_iter().chain(cells.into_iter().flatten()).collect()
        };
        let rows = || self.paired.iter();
        section(&format!("{}, against {commit}", self.suite.title), &headings, rows().map(row))
            + &overall("Speed-up to the target", rows().map(|row| paired_speedup(&row.to_target)))
            + &overall("Certified speed-up", rows().map(|row| paired_speedup(&row.certified)))
    }

    fn plot(&self) -> String {
        let axis = Axis::log("milliseconds to the target");
        let plot =
            self.races.iter().fold(DotPlot::new(axis).title(self.suite.title), |plot, race| {
                let ours = race.ours.as_ref().map_or(f64::NAN, |ours| ours.seconds);
                let rival = race.rival().map(|peer| match peer.outcome {
                    Outcome::Reached => {
                        (peer.solver.split(' ').next().unwrap_or_default(), peer.seconds)
                    }
                    _ => ("no peer had arrived by", peer.seconds),
                });
                let dots = [(self.suite.entrant().name(), ours)].into_iter().chain(rival);
                plot.row(&race.problem, dots.map(|(name, seconds)| (name, 1e3 * seconds)))
            });
        plot.to_svg()
    }
}

/// A line on the problems that have a figure, or nothing if none has.
pub(super) fn overall(what: &str, speedups: impl ExactSizeIterator<Item = Option<f64>>) -> String {
    let all = speedups.len();
    let speedups: Vec<f64> = speedups.flatten().collect();
    let Some(least) = speedups.iter().copied().reduce(f64::min) else { return String::new() };
    let (count, mean) = (speedups.len(), geometric_mean(&speedups));
    format!(
        "\n{what} on {count} of {all}: {mean:.2} in the geometric mean, and {least:.2} at the least.\n"
    )
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// A titled table, or nothing if it has no rows.
pub(super) fn section(
    title: &str,
    headings: &[&str],
    rows: impl Iterator<Item = Vec<String>>,
) -> String {
    let body: String = rows.map(|cells| format!("| {} |\n", cells.join(" | "))).collect();
    if body.is_empty() {
        return body;
    }
    format!(
        "\n## {title}\n\n| {} |\n|{}\n{body}",
        headings.join(" | "),
        "---|".repeat(headings.len())
    )
}

fn race_row(race: &Race) -> Vec<String> {
    let time = |timing: &Option<Timing>| {
        timing.as_ref().map_or("missed".to_owned(), |t| milliseconds(t.seconds))
    };
    let bound =
        if race.rival().is_some_and(|peer| peer.outcome == Outcome::Slower) { "over " } else { "" };
    let cells = [
        race.problem.clone(),
        time(&race.ours),
        time(&race.certified),
        or_dash(
            race.ours.as_ref().and_then(|ours| ours.passes).map(|passes| format!("{passes:.1}")),
        ),
        or_dash(race.rival().map(|peer| peer.solver.clone())),
        or_dash(race.rival().map(peer_time)),
        or_dash(race.speedup().map(|speedup| format!("{bound}{speedup:.1}"))),
        or_dash(race.proof_ratio().map(|ratio| format!("{ratio:.2}"))),
        format!("{:e}", race.target),
    ];
    cells.into_iter().chain(footprint_cells(&race.footprint)).collect()
}

/// One line for the terminal.
pub(super) fn race_news(race: &Race) -> String {
    let cells = race_row(race);
    let method = race.ours.as_ref().map_or("", |ours| &ours.method);
    let ours = format!("{} ms, {} certified, {} passes ({method})", cells[1], cells[2], cells[3]);
    race.rival()
        .map_or(ours.clone(), |_| format!("{ours}; {} {} ms: {}×", cells[4], cells[5], cells[6]))
}

/// As in a race, a miss of this build counts as 0. If both missed there is no figure.
fn paired_speedup(comparison: &Comparison) -> Option<f64> {
    match comparison.arrived {
        [true, _] => Some(comparison.speedup),
        [false, true] => Some(0.0),
        [false, false] => None,
    }
}

fn comparison_cells(comparison: &Comparison) -> [String; 5] {
    let bound = |side: usize| if comparison.arrived[side] { "" } else { "over " };
    let time = |side: usize| format!("{}{}", bound(side), milliseconds(comparison.seconds[side]));
    let passes = comparison.passes.map(|passes| or_dash(passes.map(|count| format!("{count:.1}"))));
    [
        time(0),
        time(1),
        or_dash(paired_speedup(comparison).map(|speedup| format!("{}{speedup:.2}", bound(1)))),
        passes.join(" against "),
        comparison.pairs.to_string(),
    ]
}

/// One line for the terminal.
pub(super) fn paired_news(paired: &Paired) -> String {
    let [to_target, certified] = [&paired.to_target, &paired.certified].map(|comparison| {
        let [ours, theirs, speedup, ..] = comparison_cells(comparison);
        format!("{ours} against {theirs} ms: {speedup}×")
    });
    format!("{to_target}; certified {certified}")
}

fn failed_peers(race: &Race) -> impl Iterator<Item = Vec<String>> {
    race.peers.iter().filter_map(|peer| {
        Some(vec![race.problem.clone(), peer.solver.clone(), peer.failure.clone()?])
    })
}

fn every_peer(race: &Race) -> String {
    let entry =
        |peer: &PeerResult| format!("{} ({}) {}", peer.solver, peer.setting, peer_time(peer));
    race.peers.iter().map(entry).collect::<Vec<_>>().join("; ")
}

fn peer_time(peer: &PeerResult) -> String {
    match peer.outcome {
        Outcome::Reached => milliseconds(peer.seconds),
        Outcome::Slower => format!("slower than {}", milliseconds(peer.seconds)),
        Outcome::Missed => "missed".to_owned(),
        Outcome::Failed => "failed".to_owned(),
    }
}

fn robustness_row(row: &Robustness) -> Vec<String> {
    vec![
        row.problem.clone(),
        format!("{} of {}", row.certified, row.seeds),
        format!("{:.1e}", row.worst_error),
        milliseconds(row.median_seconds),
        milliseconds(row.most_seconds),
        format!("{:.1}", row.most_passes),
    ]
}

fn scaling_row(row: &Scaling) -> Vec<String> {
    let pass = row.seconds / row.passes;
    let cells = [
        row.problem.clone(),
        row.rows.to_string(),
        row.stored.to_string(),
        if row.certified { milliseconds(row.seconds) } else { "missed".to_owned() },
        format!("{:.1}", row.passes),
        milliseconds(pass),
        format!("{:.2}", 1e9 * pass / row.stored as f64),
    ];
    let Footprint { peak_bytes, matrix_bytes, .. } = row.footprint;
    let ratio = or_dash(peak_bytes.map(|peak| format!("{:.2}", peak as f64 / matrix_bytes as f64)));
    cells.into_iter().chain(footprint_cells(&row.footprint)).chain([ratio]).collect()
}

fn footprint_cells(footprint: &Footprint) -> [String; 3] {
    [
        megabytes(footprint.matrix_bytes),
        or_dash(footprint.peak_bytes.map(megabytes)),
        or_dash(footprint.bandwidth_share.map(|share| format!("{:.0}%", 100.0 * share))),
    ]
}

pub(super) fn megabytes(bytes: usize) -> String {
    format!("{:.1}", bytes as f64 / 1e6)
}

pub(super) fn milliseconds(seconds: f64) -> String {
    let decimals = [0.1, 0.01, 0.001].iter().filter(|&&bound| seconds < bound).count();
    format!("{:.decimals$}", 1e3 * seconds)
}

pub(super) fn or_dash(cell: Option<String>) -> String {
    cell.unwrap_or_else(|| "–".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contest::suites::SUITES;

    fn race(ours: Option<f64>, outcome: Outcome, seconds: f64) -> Race {
        let timing = |seconds| Timing { seconds, ..Timing::default() };
        let (solver, setting) = ("peer".to_owned(), String::new());
        let peer = PeerResult {
            solver,
            setting,
            outcome,
            seconds,
            tolerance: None,
            least_error: None,
            failure: None,
        };
        let certified = ours.map(|seconds| timing(3.0 * seconds));
        Race { ours: ours.map(timing), certified, peers: vec![peer], ..Race::default() }
    }

    fn contest(races: Vec<Race>) -> Contest {
        Contest { races, ..Contest::new(&SUITES[0]) }
    }

    #[test]
    fn a_stopped_peer_gives_a_bound_and_a_failed_one_no_figure() {
        let races = vec![
            race(Some(0.1), Outcome::Reached, 0.2),
            race(Some(0.1), Outcome::Slower, 0.8),
            race(Some(0.1), Outcome::Failed, 9.0),
        ];
        let text = contest(races).markdown();
        assert!(text.contains("proof takes at most 1.50 times"), "{text}");
        assert!(text.contains("| slower than 800 | over 8.0 |"), "{text}");
        assert!(
            text.contains("on 2 of 3: 4.00 in the geometric mean, and 2.00 at the least"),
            "{text}"
        );
    }

    #[test]
    fn our_own_miss_stays_in_the_mean() {
        let races = vec![race(Some(0.1), Outcome::Reached, 9.0), race(None, Outcome::Reached, 0.2)];
        assert!(contest(races).markdown().contains("0.00 in the geometric mean"));
    }
}
