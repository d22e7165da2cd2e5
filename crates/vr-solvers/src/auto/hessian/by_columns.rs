//! A Hessian over a few columns, which keeps a step's margins instead of its own entries.

use std::cell::Cell;
use std::ops::Range;

use super::{Diagonal, Frame, Hessian};
use crate::algebra::vector;
use crate::problem::design::Column;
use crate::problem::task::{Copies, Task};

tuning! {
    /// Entries that make a part of a product worth handing to another thread, and what each
    /// sample's entry of the part's own margins adds to that.
    part_entries: usize = 60_000,
    margin_entries: usize = 4,
    max_parts: usize = 8,
}

/// One weight's direction: `column − mean` in the margins of one score.
#[derive(Clone, Copy)]
struct Direction<'a> {
    column: Column<'a>,
    score: usize,
    /// An intercept is an empty column with a mean of −1.
    mean: f64,
    /// The column's product with the curvatures.
    sum: f64,
}

pub(in crate::auto) struct ByColumns<'a> {
    task: &'a Task<'a>,
    directions: Vec<Direction<'a>>,
    /// Runs of directions with about equal work.
    parts: Vec<Range<usize>>,
    /// For each score, the samples' weighted curvatures over their number, and the sum of those.
    curvatures: Vec<Vec<f64>>,
    totals: Vec<f64>,
    /// If the scores are coupled, 1 over each sample's total curvature.
    inverse_totals: Option<Vec<f64>>,
    diagonal: Diagonal,
    state: State,
    entries_read: Cell<usize>,
    allowance: f64,
}

/// The tracked vector's effect on the loss's derivatives.
#[derive(Default)]
struct State {
    /// For each score, the margins times the curvatures.
    residuals: Vec<Vec<f64>>,
    /// Uncoupled scores keep the means out of `residuals`. These are each score's sum of residuals,
    /// and what the means take from all of its margins.
    sums: Vec<f64>,
    shifts: Vec<f64>,
    /// Coupled scores: each sample's common shift, which the loss does not see.
    common: Vec<f64>,
}

impl<'a> ByColumns<'a> {
    /// `ones` has one entry a sample, and `allowance` is in passes.
    pub(in crate::auto) fn new(
        task: &'a Task<'a>,
        frame: &Frame,
        (copies, ones): (&'a Copies, &'a [f64]),
        curvatures: &[f64],
        allowance: f64,
    ) -> Self {
        let (lines, n, simd) = (task.lines, task.n(), task.simd);
        let is_coupled = task.datafit.is_coupled();
        let by_score = |table: &[f64]| {
            let of_score = |score| lines.each(table).map(|line| line[score] / n as f64).collect();
            Vec::<Vec<f64>>::from_iter((0..lines.scores).map(of_score))
        };
        let own = is_coupled.then(|| by_score(&task.datafit.diagonals(lines, curvatures)));
        let inverse = |line: &[f64]| n as f64 / vector::sum(line).max(f64::MIN_POSITIVE * n as f64);
        let inverse_totals = is_coupled.then(|| lines.each(curvatures).map(inverse).collect());
        let curvatures = by_score(curvatures);
        let own = own.as_ref().unwrap_or(&curvatures);
        let totals = Vec::from_iter(own.iter().map(|h| vector::sum(h)));

        let direction = |&place: &usize| {
            let (j, score) = lines.locate(place);
            match (j < task.d(), is_coupled) {
                (true, _) => {
                    Direction { column: copies.get(&task.design, j), score, mean: 0.0, sum: 0.0 }
                }
                (false, true) => {
                    Direction { column: Column::Dense(ones), score, mean: 0.0, sum: 0.0 }
                }
                (false, false) => {
                    Direction { column: Column::Ones(&[]), score, mean: -1.0, sum: 0.0 }
                }
            }
        };
        let mut directions = Vec::from_iter(frame.places.iter().map(direction));
        let parts = balanced_parts(&directions, n * lines.scores);
        let moments = |&Direction { column, score, .. }: &Direction<'_>| {
            column.sums(simd, &own[score], |a, h| [a * a * h, a * h])
        };
        let moments = task
            .workers
            .map(parts.clone(), |part| Vec::from_iter(directions[part].iter().map(moments)));
        let mut diagonal = Diagonal::default();
        for (k, (direction, [square, sum])) in
            directions.iter_mut().zip(moments.concat()).enumerate()
        {
            let total = totals[direction.score];
            if k >= frame.n_weights {
                diagonal.push(total, 0.0, 0.0);
                continue;
            }
            // With coupled scores a mean must be taken from every entry, which would fill a sparse column.
            let is_centred =
                task.intercept && (!is_coupled || matches!(direction.column, Column::Dense(_)));
            diagonal.push(square, sum, if is_centred { total } else { 0.0 });
            *direction = Direction { mean: diagonal.means[k], sum, ..*direction };
        }
        let entries_read =
            directions.iter().map(|direction| direction.column.len()).sum::<usize>().into();
        let state = State::new(task);
        Self {
            task,
            directions,
            parts,
            curvatures,
            totals,
            inverse_totals,
            diagonal,
            state,
            entries_read,
            allowance,
        }
    }

    /// The work so far. A pass reads each entry of the matrix twice, for each score.
    pub(in crate::auto) fn passes(&self) -> f64 {
        let task = self.task;
        let lanes = (task.lines.scores as f64).sqrt();
        self.entries_read.get() as f64 / (2.0 * task.n() as f64 * task.row_length() * lanes)
    }

    fn count(&self, k: usize) {
        // Visiting an empty column takes time too.
        self.entries_read.set(self.entries_read.get() + self.directions[k].column.len() + 1);
    }

    fn kernels(&self) -> Kernels<'_> {
        let Self { curvatures, totals, .. } = self;
        Kernels {
            task: self.task,
            curvatures,
            totals,
            inverse_totals: self.inverse_totals.as_deref(),
        }
    }
}

impl State {
    fn new(task: &Task<'_>) -> Self {
        let scores = task.lines.scores;
        Self {
            residuals: vec![vec![0.0; task.n()]; scores],
            sums: vec![0.0; scores],
            shifts: vec![0.0; scores],
            common: vec![0.0; task.n() * usize::from(task.datafit.is_coupled())],
        }
    }

    fn merge(mut self, other: Self) -> Self {
        let vectors = self.residuals.iter_mut().zip(&other.residuals);
        let rest = [
            (&mut self.sums, &other.sums),
            (&mut self.shifts, &other.shifts),
            (&mut self.common, &other.common),
        ];
        vectors.chain(rest).for_each(|(own, other)| vector::add_scaled(own, 1.0, other));
        self
    }
}

/// The parts of a [`ByColumns`] that threads share.
#[derive(Clone, Copy)]
struct Kernels<'a> {
    task: &'a Task<'a>,
    curvatures: &'a [Vec<f64>],
    totals: &'a [f64],
    inverse_totals: Option<&'a [f64]>,
}

impl Kernels<'_> {
    #[inline(always)]
    fn product(self, state: &State, Direction { column, score, mean, sum }: Direction<'_>) -> f64 {
        let residuals = &state.residuals[score][..];
        if self.inverse_totals.is_none() {
            let shift = state.shifts[score];
            let of_ones = state.sums[score] - self.totals[score] * shift;
            return column.dot(self.task.simd, residuals) - shift * sum - mean * of_ones;
        }
        let n = residuals.len();
        let (h, common) = (&self.curvatures[score][..n], &state.common[..n]);
        let Column::Dense(values) = column else {
            let mut total = 0.0;
            column.for_each(|i, a| total += a * (residuals[i] - h[i] * common[i]));
            return total;
        };
        self.task.simd.run_wide(
            #[inline(always)]
            move || {
                vector::sum_of_four([values, residuals, h, common], |[a, r, h, c]| {
                    (a - mean) * (r - h * c)
                })
            },
        )
    }

    #[inline(always)]
    fn add(
        self,
        state: &mut State,
        Direction { column, score, mean, sum }: Direction<'_>,
        change: f64,
    ) {
        let residuals = &mut state.residuals[score][..];
        let h = &self.curvatures[score][..residuals.len()];
        let Some(inverse_totals) = self.inverse_totals else {
            state.sums[score] += change * sum;
            state.shifts[score] += change * mean;
            return column.add_product_to(self.task.simd, change, h, residuals);
        };
        let common = &mut state.common[..];
        let Column::Dense(values) = column else {
            return column.for_each(|i, a| {
                residuals[i] += change * a * h[i];
                common[i] += change * a * h[i] * inverse_totals[i];
            });
        };
        self.task.simd.run_wide(
            #[inline(always)]
            move || {
                let inputs = values.iter().zip(h).zip(inverse_totals);
                for ((residual, common), ((a, h), inverse)) in
                    residuals.iter_mut().zip(common).zip(inputs)
                {
                    let term = change * (a - mean) * h;
                    *residual += term;
                    *common += term * inverse;
                }
            },
        );
    }
}

fn balanced_parts(directions: &[Direction<'_>], margins: usize) -> Vec<Range<usize>> {
    let work = |direction: &Direction<'_>| direction.column.len() + 1;
    let total: usize = directions.iter().map(work).sum();
    let count = 1
        << (total / (TUNING.part_entries + TUNING.margin_entries * margins))
            .clamp(1, TUNING.max_parts)
            .ilog2();
    let mut parts = Vec::new();
    let (mut start, mut seen) = (0, 0);
    for (k, direction) in directions.iter().enumerate() {
        seen += work(direction);
        if seen * count >= total * (parts.len() + 1) {
            parts.push(start..k + 1);
            start = k + 1;
        }
    }
    parts
}

impl Hessian for ByColumns<'_> {
    fn diagonal(&self) -> &Diagonal {
        &self.diagonal
    }

    fn multiply(&mut self, vector: &[f64]) -> Vec<f64> {
        (0..vector.len())
            .for_each(|k| (0..=u8::from(vector[k] != 0.0)).for_each(|_| self.count(k)));
        let (task, kernels, directions) = (self.task, self.kernels(), &self.directions);
        let shares = task.workers.map(self.parts.clone(), |part| {
            let mut state = State::new(task);
            part.filter(|&k| vector[k] != 0.0)
                .for_each(|k| kernels.add(&mut state, directions[k], vector[k]));
            state
        });
        let state = shares.into_iter().reduce(State::merge).unwrap_or_else(|| State::new(task));
        let products = task.workers.map(self.parts.clone(), |part| {
            Vec::from_iter(part.map(|k| kernels.product(&state, directions[k])))
        });
        self.state = state;
        products.concat()
    }

    fn product(&self, k: usize) -> f64 {
        self.count(k);
        self.kernels().product(&self.state, self.directions[k])
    }

    fn add(&mut self, k: usize, change: f64) {
        self.count(k);
        let Self { task, curvatures, totals, .. } = self;
        let inverse_totals = self.inverse_totals.as_deref();
        Kernels { task, curvatures, totals, inverse_totals }.add(
            &mut self.state,
            self.directions[k],
            change,
        );
    }

    fn entries(&self, k: usize) -> usize {
        self.directions[k].column.len()
    }

    fn is_spent(&self) -> bool {
        self.passes() >= self.allowance
    }
}
