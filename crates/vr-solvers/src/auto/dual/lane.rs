//! The samples that one thread steps on in one epoch.

use vr_core::Random;

use super::softmax;
use crate::problem::design::dual_step::{Epoch, Shared, Visit};
use crate::problem::design::panel::{BLOCK, Panel};
use crate::problem::penalty::Columns;
use crate::problem::task::{Task, split};

/// Samples are dealt to the lanes in runs of this many.
const RUN: usize = 32;
/// The rows that the softmax copies at a time: few enough to stay in the first cache.
const PANEL_ROWS: usize = 16;

/// What is kept of a sample between its steps.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Record {
    /// With one score.
    pub(super) theta: f64,
    pub(super) target: f64,
    /// Its squared length in the proximal term's metric.
    pub(super) norm: f64,
    /// Its share of the loss's slack at its last step, over the loss at 0.
    pub(super) slack: f32,
    /// The passes at that step.
    pub(super) visited: f32,
}

pub(super) struct Lane<'a> {
    task: &'a Task<'a>,
    /// For each run: its first position and its records.
    starts: Vec<u32>,
    records: Vec<&'a mut [Record]>,
    /// The places within the lane that the epoch visits, and their rows of the matrix.
    order: Vec<u32>,
    rows: Vec<u32>,
    /// The slacks of its records, added up.
    pub(super) slack: f64,
    /// The curvatures that its steps met, times their samples' shares.
    pub(super) curvature: f64,
}

impl<'a> Lane<'a> {
    /// Deals the samples anew. Lanes that kept theirs would be slow to correct an excess of θ in
    /// one that cancels a lack in the other.
    pub(super) fn deal(
        task: &'a Task<'a>,
        records: &'a mut [Record],
        count: usize,
        random: &mut Random,
    ) -> Vec<Self> {
        let empty = |_| Self {
            task,
            starts: Vec::new(),
            records: Vec::new(),
            order: Vec::new(),
            rows: Vec::new(),
            slack: 0.0,
            curvature: 0.0,
        };
        let mut lanes = Vec::from_iter((0..count).map(empty));
        let mut runs = Vec::from_iter(records.chunks_mut(RUN).map(Some));
        let mut numbers = Vec::from_iter(0..runs.len() as u32);
        if count > 1 {
            random.shuffle(&mut numbers);
        }
        for (turn, number) in numbers.into_iter().enumerate() {
            let lane = &mut lanes[turn % count];
            let Some(records) = runs[number as usize].take() else { continue };
            lane.starts.push(number * RUN as u32);
            lane.records.push(records);
        }
        lanes
    }

    fn position(&self, place: u32) -> usize {
        self.starts[place as usize / RUN] as usize + place as usize % RUN
    }

    /// Lists, in a random order, the samples whose slack is not `negligible` or whose last step is
    /// `overdue`. Returns their number.
    pub(super) fn draw_order(
        &mut self,
        negligible: f32,
        overdue: f32,
        random: &mut Random,
    ) -> usize {
        self.order = vec![0; RUN * self.records.len()];
        let mut count = 0;
        for (records, start) in self.records.iter().zip((0..).step_by(RUN)) {
            for (record, place) in records.iter().zip(start..) {
                self.order[count] = place;
                let is_due = (record.slack >= negligible) | (record.visited <= overdue);
                count += usize::from(is_due);
                self.slack += f64::from(if is_due { 0.0 } else { record.slack });
            }
        }
        self.order.truncate(count);
        random.shuffle(&mut self.order);
        let row = |&place: &u32| self.task.samples.row(self.position(place));
        self.rows = self.order.iter().map(row).collect();
        count
    }

    /// Takes the steps of one `round` of an epoch that has `n_rounds`. Several scores have one lane
    /// only, and their lines of θ in `thetas`.
    pub(super) fn step(
        &mut self,
        shared: Shared<'_>,
        (slopes, thetas): (&mut [f64], &mut [f64]),
        round: usize,
        n_rounds: usize,
    ) {
        let task = self.task;
        let [start, end] = [round, round + 1].map(|round| self.order.len() * round / n_rounds);
        let mut reader = task.reader();
        let mut visits = [Visit::default(); BLOCK];
        for batch in split(start..end, if task.lines.scores > 1 { PANEL_ROWS } else { BLOCK }) {
            let visits = &mut visits[..batch.len()];
            self.gather(shared, &self.order[batch.clone()], visits);
            let mut epoch = Epoch { shared, slopes, visits };
            let rows = &self.rows[batch.clone()];
            if task.lines.scores == 1 {
                let ahead = self.rows.get(batch.start + shared.lookahead..).unwrap_or_default();
                reader.read(rows, ahead, &mut |block| {
                    block.kernels.dual_steps(block.batch, &mut epoch);
                });
            } else if let Some(panel) = reader.panel(rows, &self.rows[batch.end..]) {
                let scaled = matches!(shared.columns, Columns::Each(_))
                    .then(|| scaled_copy(panel, shared.inverse_ridge));
                let scaled = scaled.as_ref().unwrap_or(panel);
                softmax::on_panel(task.lines, panel, scaled, thetas, &mut epoch);
            }
            self.keep(visits, shared.passes);
        }
    }

    /// Gathering a batch's records before its steps lets their cache misses overlap.
    fn gather(&self, shared: Shared<'_>, places: &[u32], visits: &mut [Visit]) {
        let (samples, per_sample) = (&self.task.samples, 1.0 / self.task.n() as f64);
        for (visit, &place) in visits.iter_mut().zip(places) {
            let Record { theta, target, norm, .. } =
                self.records[place as usize / RUN][place as usize % RUN];
            *visit = Visit { place, theta, target, leverage: norm, ..*visit };
        }
        for visit in visits {
            let i = self.position(visit.place);
            visit.offset = samples.offset(i);
            visit.share = samples.weight(i) * per_sample;
            visit.leverage = visit.share * (shared.leverage.0 * visit.leverage + shared.leverage.1);
        }
    }

    fn keep(&mut self, visits: &[Visit], passes: f64) {
        let scale = 1.0 / self.task.loss_at_zero().max(f64::MIN_POSITIVE);
        let (mut slack, mut curvature) = (0.0, 0.0);
        for visit in visits {
            let record = &mut self.records[visit.place as usize / RUN][visit.place as usize % RUN];
            record.theta = visit.theta;
            record.slack = (scale * visit.share * visit.slack) as f32;
            record.visited = passes as f32;
            slack += f64::from(record.slack);
            curvature += visit.share * visit.curvature;
        }
        self.slack += slack;
        self.curvature += curvature;
    }
}

fn scaled_copy(panel: &Panel, factors: &[f64]) -> Panel {
    let mut copy = panel.clone();
    copy.scale_columns(factors);
    copy
}
