//! A path under an L1 term, solved on the few columns that may be used.
//!
//! The strong rule (Tibshirani and others, 2012) chooses them. A gap of that smaller problem is one
//! of the whole if its dual point θ also has `|aⱼ·θ| ≤ l1ⱼ` in every other column. We keep a bound on
//! each of those products, since `|aⱼ·θ| ≤ c·|aⱼ·θ₀| + ‖aⱼ‖·‖θ − c·θ₀‖`, and compute only those whose
//! bound is too large.

use std::cell::RefCell;
use std::sync::OnceLock;

use vr_core::{ColumnPenalty, Penalty};

use super::multiples;
use crate::algebra::costs::Costs;
use crate::algebra::vector;
use crate::algebra::workers::Workers;
use crate::auto::newton::{Memory, Newton};
use crate::auto::working_set;
use crate::problem::design::{Column, Design, OwnedColumn, Subset};
use crate::problem::task::{Copies, Samples, Sweep, Task};
use crate::proof::driver::{Certificate, Objective};
use crate::{Cause, Check, Control, Report, SolveError};

tuning! {
    /// The strong rule admits no column whose product is below this share of its `l1`.
    least_share: f64 = 0.5,
    /// The share of a column's mean square that its variance may have lost to rounding.
    variance_error: f64 = 1e-12,
    /// What finding a column and ending its loop cost, in entries.
    column_overhead: usize = 40,
    /// So many columns show how long the others are.
    probed_columns: usize = 64,
}

pub(super) struct Screen {
    /// The columns that were admitted, and their entries in the task's rows.
    kept: Vec<usize>,
    columns: Vec<OwnedColumn>,
    memory: Memory,
    /// The last dual point.
    duals: Vec<f64>,
    /// For each column: a bound on its product with that point, or −∞ while it is admitted. This and
    /// its length are over its own L1 term.
    bounds: Vec<f64>,
    /// Its root mean square, about its mean if there is an intercept.
    lengths: Vec<f64>,
    /// Bounds above this are the products themselves.
    exact_above: f64,
    last_l1: Option<f64>,
}

/// A task, and its whole matrix by columns.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    task: &'a Task<'a>,
    columns: &'a OnceLock<Copies>,
}

impl<'a> Source<'a> {
    pub(super) fn new(task: &'a Task<'a>, columns: &'a OnceLock<Copies>) -> Self {
        Self { task, columns }
    }

    #[inline]
    fn column(self, j: usize) -> Column<'a> {
        self.columns.get_or_init(|| by_columns(self.task)).get(&self.task.design, j)
    }

    /// Whether reading these whole columns is quicker than a pass over the task's rows.
    fn prefers_columns(self, columns: &[usize]) -> bool {
        let probed = columns.iter().step_by(columns.len().div_ceil(TUNING.probed_columns).max(1));
        let work: usize =
            probed.clone().map(|&j| self.column(j).len() + TUNING.column_overhead).sum();
        let work = work as f64 * columns.len() as f64 / probed.count().max(1) as f64;
        self.task.design.is_by_columns() || work < self.task.n() as f64 * self.task.row_length()
    }

    /// The margins of a point with few weights, if the columns are at hand and that is quicker.
    pub(super) fn times(self, point: &[f64]) -> Option<Vec<f64>> {
        let task = self.task;
        self.columns.get().filter(|_| task.lines.scores == 1 && task.design.view.is_none())?;
        let used = vector::nonzeros(&point[..task.d()]);
        self.prefers_columns(&used).then(|| {
            let mut by_row = vec![point[task.d()]; task.design.height()];
            used.iter().for_each(|&j| self.column(j).add_to(task.simd, point[j], &mut by_row));
            (0..task.n()).map(|i| by_row[task.samples.row(i) as usize]).collect()
        })
    }
}

impl Screen {
    /// `None` unless every column has an L1 term and may be 0. Few columns are better served by
    /// their whole Hessian, and level ones need centring.
    pub(super) fn new(source: Source<'_>, terms: &[ColumnPenalty], start: &[f64]) -> Option<Self> {
        let task = source.task;
        let suits = task.lines.scores == 1
            && task.datafit.is_smooth()
            && task.design.view.is_none()
            && !Costs::of(task).is_narrow()
            && terms.iter().all(|column| column.l1() > 0.0 && column.value(0.0) == 0.0)
            && !task.has_level_column();
        suits.then_some(())?;
        let shares = task.by_row(|_| 1.0);
        let length = |j: usize| {
            let [square, mean] =
                source.column(j).sums(task.simd, &shares, |a, share| [a * share * a, a * share]);
            let mean = if task.intercept { mean } else { 0.0 };
            ((square - mean * mean).max(0.0) + TUNING.variance_error * square).sqrt()
                / terms[j].l1()
        };
        let mut this = Self {
            kept: Vec::new(),
            columns: Vec::new(),
            memory: Memory::default(),
            duals: vec![0.0; task.n()],
            bounds: vec![0.0; task.d()],
            lengths: (0..task.d()).map(length).collect(),
            exact_above: 0.0,
            last_l1: None,
        };
        vector::sum(&this.lengths).is_finite().then_some(())?;
        this.memory.keep_to_working_sets();
        let mut at = Sweep::default();
        task.sweep(start, &mut at);
        this.follow(task, at.derivatives);
        Some(this)
    }

    /// The report is not final if the proof needs all columns.
    pub(super) fn solve(
        &mut self,
        source: Source<'_>,
        (terms, strengths @ [l1, _]): (&[ColumnPenalty], [f64; 2]),
        point: &mut [f64],
        control: &mut Control<'_>,
    ) -> Result<Report, SolveError> {
        let task = source.task;
        let mut used = vector::nonzeros(&point[..task.d()]);
        used.retain(|&j| self.bounds[j] >= 0.0);
        self.admit(source, used);
        let last = self.last_l1.replace(l1).unwrap_or(l1);
        self.admit_above(source, terms, (l1 - (last - l1)).clamp(TUNING.least_share * l1, l1));

        let mut earlier = None;
        loop {
            let penalty = multiples(self.kept.iter().map(|&j| &terms[j]), strengths)?;
            let (mut report, duals) = self.solve_kept(task, &penalty, point, control, earlier)?;
            if report.converged() {
                self.follow(task, duals);
                if self.admit_above(source, terms, l1) > 0 {
                    report.restate_gaps(None);
                    earlier = Some(report);
                    continue;
                }
            }
            let gap = report.gap().filter(|_| report.converged());
            report.restate_gaps(gap.map(|gap| report.objective() - gap));
            return Ok(report);
        }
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
        let pairs = self.bounds.iter_mut().zip(&self.lengths);
        task.simd.run_wide(
            #[inline(always)]
            || pairs.for_each(|(bound, length)| *bound = scale * *bound + distance * length),
        );
        self.duals = duals;
        self.exact_above = f64::INFINITY;
    }

    /// Admits the columns whose product exceeds `l1` times their own term, and returns their number.
    fn admit_above(&mut self, source: Source<'_>, terms: &[ColumnPenalty], l1: f64) -> usize {
        let task = source.task;
        let mut large = vector::positions(&self.bounds, |bound| bound > l1);
        let doubtful =
            Vec::from_iter(large.iter().copied().filter(|&j| self.bounds[j] <= self.exact_above));
        if source.prefers_columns(&doubtful) {
            let by_row = task.by_row(|i| self.duals[i]);
            for j in doubtful {
                self.bounds[j] = source.column(j).dot(task.simd, &by_row).abs() / terms[j].l1();
            }
            self.exact_above = self.exact_above.min(l1);
        } else {
            let image = Task { intercept: false, ..task.borrowed() }.image(&self.duals).0;
            for ((bound, product), terms) in self.bounds.iter_mut().zip(image).zip(terms) {
                *bound = if *bound < 0.0 { *bound } else { product.abs() / terms.l1() };
            }
            self.exact_above = 0.0;
        }
        large.retain(|&j| self.bounds[j] > l1 || self.bounds[j].is_nan());
        let candidate = |unit: usize| working_set::Candidate { violation: self.bounds[unit], unit };
        let mut candidates = Vec::from_iter(large.into_iter().map(candidate));
        working_set::keep_worst(task, &mut candidates, self.kept.len());
        self.admit(source, candidates.iter().map(|candidate| candidate.unit).collect());
        candidates.len()
    }

    fn admit(&mut self, source: Source<'_>, new: Vec<usize>) {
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
        let subset = Subset::new(&self.columns, task.n());
        task.loss_at_zero();
        task.null_model();
        let mut small = task.on(Samples { rows: None, ..task.samples.borrowed() });
        (small.design, small.cache) = (Design::new(&subset), task.cache.for_other_columns());
        let small = &small.with_penalty(penalty);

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
