//! A path under an L1 term, solved on the few columns that may be used.
//!
//! The strong rule (Tibshirani and others, 2012) chooses them. A gap of that smaller problem is one
//! of the whole if its dual point θ also has `|aⱼ·θ| ≤ l1ⱼ` in every other column. We keep a bound on
//! each of those products, since `|aⱼ·θ| ≤ c·|aⱼ·θ₀| + ‖aⱼ‖·‖θ − c·θ₀‖`, and compute only those whose
//! bound is too large.

use std::cell::RefCell;
use std::sync::OnceLock;

use vr_core::{ColumnPenalty, ColumnWise, Penalty};

use crate::algebra::costs::Costs;
use crate::algebra::vector;
use crate::algebra::workers::Workers;
use crate::auto::newton::{Memory, Newton};
use crate::auto::working_set;
use crate::problem::design::{Column, Design, OwnedColumn, Subset};
use crate::problem::task::{Copies, Samples, Sweep, Task};
use crate::proof::driver::{Certificate, Objective};
use crate::{Cause, Check, Control, Report, SolveError};

/// The strong rule admits no column whose product is below this share of its `l1`.
const LEAST_SHARE: f64 = 0.5;
/// The share of a column's mean square that its variance may have lost to rounding.
const VARIANCE_ERROR: f64 = 1e-12;

#[derive(Default)]
pub(super) struct Screen {
    /// The columns that were ever admitted, and their entries in the task's rows.
    kept: Vec<usize>,
    columns: Vec<OwnedColumn>,
    memory: Memory,
    /// The last dual point.
    duals: Vec<f64>,
    /// For each column: a bound on its product with that point, or −∞ once it is admitted.
    bounds: Vec<f64>,
    /// Its root mean square, about its mean if there is an intercept.
    lengths: Vec<f64>,
    l1: Vec<f64>,
    /// The sum of those at the last solve.
    last_strength: f64,
}

/// The whole matrix by columns, and a task's rows in it.
struct Source<'a> {
    task: &'a Task<'a>,
    columns: &'a Copies,
}

impl Source<'_> {
    fn column(&self, j: usize) -> Column<'_> {
        self.columns.get(&self.task.design, j)
    }
}

impl Screen {
    /// Few columns are better served by their whole Hessian, and level ones need centring.
    pub(super) fn suits(task: &Task<'_>) -> bool {
        task.lines.scores == 1
            && task.datafit.is_smooth()
            && task.design.view.is_none()
            && !Costs::of(task).is_narrow()
    }

    /// `None` if the penalty does not suit. The report is not final if the proof needs all columns.
    pub(super) fn solve(
        &mut self,
        task: &Task<'_>,
        columns: &OnceLock<Copies>,
        penalty: &dyn Penalty,
        start: &[f64],
        control: &mut Control<'_>,
    ) -> Result<Option<(Vec<f64>, Report)>, SolveError> {
        if !self.read_strengths(penalty, task.d())
            || (self.duals.is_empty() && task.has_level_column())
        {
            return Ok(None);
        }
        let source = &Source { task, columns: columns.get_or_init(|| by_columns(task)) };
        if self.duals.is_empty() {
            self.begin(source, start);
        }
        let is_used = |&j: &usize| start[j] != 0.0 && self.bounds[j] >= 0.0;
        self.admit(source, Vec::from_iter((0..task.d()).filter(is_used)));
        let strength = vector::sum(&self.l1);
        let share = (2.0 - self.last_strength / strength).clamp(LEAST_SHARE, 1.0);
        self.last_strength = strength;
        self.admit_above(source, share);

        let (mut point, mut earlier) = (start.to_vec(), None);
        loop {
            let (mut report, duals) =
                self.solve_kept(task, penalty, &mut point, control, earlier)?;
            if report.converged() {
                self.follow(task, duals);
                if self.admit_above(source, 1.0) > 0 {
                    report.restate_gaps(None);
                    earlier = Some(report);
                    continue;
                }
            }
            let least =
                report.gap().filter(|_| report.converged()).map(|gap| report.objective() - gap);
            report.restate_gaps(least);
            return Ok(Some((point, report)));
        }
    }

    /// Returns whether every column has an L1 term and may be 0.
    fn read_strengths(&mut self, penalty: &dyn Penalty, d: usize) -> bool {
        let suits = |column: &ColumnPenalty| column.l1() > 0.0 && column.value(0.0) == 0.0;
        self.l1.clear();
        self.l1.extend((0..d).map_while(|j| Some(penalty.column(j).filter(suits)?.l1())));
        self.l1.len() == d
    }

    fn begin(&mut self, source: &Source<'_>, start: &[f64]) {
        let task = source.task;
        let shares = task.by_row(|_| 1.0);
        let length = |j: usize| {
            let column = source.column(j);
            let square = column.sum(task.simd, &shares, |a, share| a * share * a);
            let mean = if task.intercept { column.dot(task.simd, &shares) } else { 0.0 };
            ((square - mean * mean).max(0.0) + VARIANCE_ERROR * square).sqrt()
        };
        self.lengths = (0..task.d()).map(length).collect();
        self.bounds = vec![0.0; task.d()];
        self.duals = vec![0.0; task.n()];
        self.last_strength = vector::sum(&self.l1);
        self.memory.keep_to_working_sets();
        let mut at = Sweep::default();
        task.sweep(start, &mut at);
        self.follow(task, at.derivatives);
    }

    /// Moves the bounds to the dual point that the certificate makes of these derivatives. It only
    /// shrinks that further.
    fn follow(&mut self, task: &Task<'_>, mut duals: Vec<f64>) {
        if task.intercept {
            task.balance_lines(&mut duals);
        }
        let inner = |a: &[f64], b: &[f64]| {
            (0..task.n()).map(|i| task.samples.weight(i) * a[i] * b[i]).sum::<f64>()
                / task.n() as f64
        };
        let scale = inner(&duals, &self.duals) / inner(&self.duals, &self.duals);
        let scale = if scale.is_normal() { scale.abs() } else { 1.0 };
        let mut change = duals.clone();
        vector::add_scaled(&mut change, -scale, &self.duals);
        let distance = inner(&change, &change).sqrt();
        for (bound, length) in self.bounds.iter_mut().zip(&self.lengths) {
            *bound = scale * *bound + distance * length;
        }
        self.duals = duals;
    }

    /// Admits the columns whose product exceeds this `share` of their `l1`, and returns their number.
    fn admit_above(&mut self, source: &Source<'_>, share: f64) -> usize {
        let task = source.task;
        let by_row = task.by_row(|i| self.duals[i]);
        let len = task.columns_in_a_part(0);
        let parts = self.bounds.chunks_mut(len).zip(self.l1.chunks(len)).zip((0..).step_by(len));
        let candidates = task.workers.map(parts, |((bounds, l1), first)| {
            let mut candidates = Vec::new();
            for ((bound, l1), j) in bounds.iter_mut().zip(l1).zip(first..) {
                if *bound <= share * l1 {
                    continue;
                }
                *bound = source.column(j).dot(task.simd, &by_row).abs();
                if *bound > share * l1 || bound.is_nan() {
                    candidates.push(working_set::Candidate { violation: *bound / l1, unit: j });
                }
            }
            candidates
        });
        let mut candidates = candidates.concat();
        working_set::keep_worst(task, &mut candidates, self.kept.len());
        self.admit(source, candidates.iter().map(|candidate| candidate.unit).collect());
        candidates.len()
    }

    fn admit(&mut self, source: &Source<'_>, new: Vec<usize>) {
        let positions = if new.is_empty() { Vec::new() } else { source.task.positions_of_rows() };
        for j in new {
            self.bounds[j] = f64::NEG_INFINITY;
            self.kept.push(j);
            self.columns
                .push(source.column(j).on_rows(source.task.samples.rows.as_deref(), &positions));
        }
    }

    /// Moves `point` to the optimum of the admitted columns. Also returns the loss's derivatives there.
    fn solve_kept(
        &mut self,
        task: &Task<'_>,
        penalty: &dyn Penalty,
        point: &mut [f64],
        control: &mut Control<'_>,
        earlier: Option<Report>,
    ) -> Result<(Report, Vec<f64>), SolveError> {
        let kept = &self.kept;
        let penalty = ColumnWise::new(kept.iter().filter_map(|&j| penalty.column(j)).collect());
        let subset = Subset::new(&self.columns, task.n());
        task.loss_at_zero();
        task.null_model();
        let mut small = task.on(Samples { rows: None, ..task.samples.borrowed() });
        (small.design, small.cache) = (Design::new(&subset), task.cache.for_other_columns());
        let small = &small.with_penalty(&penalty);

        let mut start = vector::pick(point, kept);
        start.push(point[task.d()]);
        let mut leg = control.leg(start, earlier);
        if let Some(mut observer) = leg.observer.take() {
            let mut whole = vec![0.0; task.d()];
            // Until the other columns are checked, its gaps prove nothing.
            leg = leg.observer(move |check, weights| {
                vector::put(&mut whole, kept, weights);
                observer(&Check { gap: None, ..*check }, &whole)
            });
        }
        let objective = Restricted { task: small, derivatives: RefCell::default() };
        let mut newton = Newton::on(small, &mut self.memory, &leg);
        let (found, report) = small.drive(&objective, &mut newton, leg)?;
        vector::put(point, kept, &found);
        point[task.d()] = found[kept.len()];
        Ok((report, objective.derivatives.into_inner()))
    }
}

fn by_columns(task: &Task<'_>) -> Copies {
    // Other states wait for this, so it must not wait for threads that may be among them.
    let rows = Samples::all_rows(task.design.height());
    let whole = Task { workers: Workers::up_to(1), ..task.on(rows) };
    let mut copies = Copies::default();
    copies.fetch(&whole, 0..task.d());
    copies
}

/// A task with only the usual gap, whose dual point is known: it is made of the last derivatives.
struct Restricted<'a> {
    task: &'a Task<'a>,
    derivatives: RefCell<Vec<f64>>,
}

impl Objective for Restricted<'_> {
    type Evaluation = Sweep;

    fn evaluate(&self, point: &mut [f64], at: &mut Sweep) {
        self.task.evaluate(point, at);
    }

    fn certify(&self, point: &[f64], at: &Sweep, _: Option<&[f64]>) -> Certificate {
        self.derivatives.borrow_mut().clone_from(&at.derivatives);
        self.task.certify(point, at, None)
    }

    fn null_objective(&self, point: &[f64], at: &Sweep) -> Option<f64> {
        self.task.null_objective(point, at)
    }

    fn loss_at_zero(&self) -> f64 {
        self.task.loss_at_zero()
    }

    fn obstacle(&self) -> Option<Cause> {
        None
    }
}
