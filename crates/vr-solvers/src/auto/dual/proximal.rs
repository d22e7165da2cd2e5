//! The proximal term `Σ ρ·mⱼ·(wⱼ − centreⱼ)²/2` that dual ascent adds to the penalty.
//!
//! Dual ascent needs an L2 term, and its epochs grow in number as that weakens. The proximal term
//! supplies what is missing, and Nesterov's extrapolation of its centre removes its bias at the
//! square root of the cost. The intercepts have no penalty, so they always have such a term, which
//! makes it the method of multipliers for them.

use vr_core::ColumnPenalty;

use crate::algebra::vector;
use crate::problem::design::dual_step::weight;
use crate::problem::penalty::Columns;
use crate::problem::task::Task;

tuning! {
    /// The intercepts move as would the weight of a column with this share of a row's squared
    /// length.
    intercept_share: f64 = 0.1,
    /// The proximal term brings [`ProximalTerm::condition`] down to this, so that an epoch nearly
    /// solves each proximal step.
    condition: f64 = 0.7,
    /// Before any epoch has measured the mean curvature, it is taken as this share of the largest.
    curvature_share: f64 = 0.7,
    /// Wide data is often well conditioned whatever the penalty. It is accelerated only if, after
    /// the first moves, two of them leave more than this share of the slack.
    first_moves: usize = 3,
    slow: f64 = 0.4,
    /// With no more rows than columns, the rate must also be below this many times that of
    /// acceleration.
    accelerated_rates: f64 = 2.0,
    /// Stands in for a missing L2 term when we check that the rows' leverages cannot overflow.
    least_ridge: f64 = 1e-100,
}

pub(super) struct ProximalTerm<'a> {
    task: &'a Task<'a>,
    may_accelerate: bool,
    /// The metric m, unless it is 1. It follows the penalty's own units.
    metric: Option<Vec<f64>>,
    /// The penalty's L2 terms are `ridge·m`.
    ridge: f64,
    rho: f64,
    /// The rows' mean of `Σ aⱼ²/mⱼ`.
    mean_norm: f64,
    /// The penalty with the proximal term's curvature.
    columns: Columns,
    intercept_gain: f64,
    /// `−mean(sᵢ·aᵢθᵢᵀ)`, plus the proximal term's curvature times its centre.
    slopes: Vec<f64>,
    centre: Vec<f64>,
    /// The weights at the centre's last move.
    previous: Vec<f64>,
    /// The centre's moves since the momentum was last dropped.
    streak: f64,
    /// The loss's slack at each move.
    slacks: Vec<f64>,
}

impl<'a> ProximalTerm<'a> {
    /// Also returns each sample's squared length in the metric.
    pub(super) fn new(task: &'a Task<'a>, may_accelerate: bool) -> Option<(Self, Vec<f64>)> {
        let has_ridge = task.columns.all(|column| column.l2() > 0.0);
        let has_only_l1 = task.columns.all(|column| column.l1() > 0.0 && column.l2() == 0.0);
        (has_ridge || (has_only_l1 && may_accelerate)).then_some(())?;
        let (ridge, metric) = match &task.columns {
            Columns::Each(all) if has_ridge => {
                (1.0, Some(Vec::from_iter(all.iter().map(ColumnPenalty::l2))))
            }
            Columns::Each(all) => {
                (0.0, Some(Vec::from_iter(all.iter().map(|column| column.l1().powi(2)))))
            }
            uniform => (uniform.get(0)?.l2(), None),
        };
        let inverse =
            metric.as_ref().map(|metric| Vec::from_iter(metric.iter().map(|m| m.recip())));
        let norms = task.row_norms(inverse.as_deref());
        let mean_norm = vector::sum(&norms) / task.n() as f64;
        let mut this = Self {
            task,
            may_accelerate,
            metric,
            ridge,
            rho: 0.0,
            mean_norm,
            columns: task.columns.clone(),
            intercept_gain: 0.0,
            slopes: Vec::new(),
            centre: Vec::new(),
            previous: Vec::new(),
            streak: 0.0,
            slacks: Vec::new(),
        };
        let is_usable = (mean_norm.is_normal() || (mean_norm == 0.0 && has_ridge))
            && (mean_norm / ridge.max(TUNING.least_ridge)).is_finite();
        if !has_ridge || (may_accelerate && task.d() * 2 < task.n() && task.datafit.is_smooth()) {
            this.rho = this.rho_for(task.typical_curvature() * TUNING.curvature_share);
        }
        is_usable.then_some((this, norms))
    }

    /// The condition number over the number of samples: about the epochs that a digit takes.
    pub(super) fn condition(&self) -> f64 {
        self.task.typical_curvature() * self.mean_norm / (self.task.n() as f64 * self.ridge)
    }

    pub(super) fn is_accelerated(&self) -> bool {
        self.rho > 0.0
    }

    fn rho_for(&self, curvature: f64) -> f64 {
        (curvature * self.mean_norm / (self.task.n() as f64 * TUNING.condition) - self.ridge)
            .max(0.0)
    }

    /// What turns a sample's norm into its margin's response to the weights, and that of the intercept.
    pub(super) fn gains(&self) -> (f64, f64) {
        (1.0 / (self.ridge + self.rho), self.intercept_gain)
    }

    /// One over each column's L2 term, unless they are all the same.
    pub(super) fn inverse_ridge(&self) -> Vec<f64> {
        let metric = self.metric.as_deref().unwrap_or_default();
        metric.iter().map(|m| 1.0 / (m * (self.ridge + self.rho))).collect()
    }

    pub(super) fn state(&mut self) -> (&Columns, &mut [f64]) {
        (&self.columns, &mut self.slopes)
    }

    /// Centres on `point`. The samples' θ have this `image`, or are 0.
    pub(super) fn start(&mut self, point: &[f64], image: Option<&[f64]>) {
        let task = self.task;
        self.slopes = image
            .map_or_else(|| vec![0.0; task.size()], |image| image.iter().map(|g| -g).collect());
        self.centre = point[task.n_weights()..].to_vec();
        let rho = std::mem::take(&mut self.rho);
        self.set_rho(rho, point);
    }

    /// Changes the proximal term's strength, and centres it on `point`.
    fn set_rho(&mut self, rho: f64, point: &[f64]) {
        let (task, end) = (self.task, self.task.n_weights());
        if self.rho > 0.0 {
            let previous = std::mem::take(&mut self.centre);
            self.add_to_slopes(-self.rho, &previous[task.lines.stride..]);
            self.centre = previous;
        }
        if self.intercept_gain > 0.0 {
            vector::add_scaled(
                &mut self.slopes[end..],
                -1.0 / self.intercept_gain,
                &self.centre[..task.lines.stride],
            );
        }
        self.rho = rho;
        let stiffened = |j: usize| {
            let column = task.columns.get(j).unwrap_or(ColumnPenalty::FREE);
            let l2 = column.l2() + rho * self.metric.as_ref().map_or(1.0, |metric| metric[j]);
            let (lower, upper) = column.bounds();
            ColumnPenalty::new(column.l1(), l2)
                .and_then(|stiff| stiff.with_bounds(lower, upper))
                .unwrap_or(column)
        };
        self.columns = match task.columns {
            Columns::Each(_) => Columns::Each((0..task.d()).map(stiffened).collect()),
            _ => Columns::Uniform(stiffened(0)),
        };
        let least = task.n() as f64 / task.typical_curvature();
        let of_row = (self.mean_norm / (self.ridge + rho)).max(TUNING.intercept_share * least);
        self.intercept_gain = f64::from(task.intercept) * TUNING.intercept_share * of_row;
        // The intercepts' centre comes first, since the weights have one only under acceleration.
        self.centre = [&point[end..], &point[..end * usize::from(rho > 0.0)]].concat();
        if task.intercept {
            vector::add_scaled(&mut self.slopes[end..], 1.0 / self.intercept_gain, &point[end..]);
        }
        if rho > 0.0 {
            self.add_to_slopes(rho, &point[..end]);
            self.previous = point.to_vec();
            self.streak = 0.0;
        }
    }

    /// Adds `scale·m·weights` to the weights' slopes.
    fn add_to_slopes(&mut self, scale: f64, weights: &[f64]) {
        match &self.metric {
            None => vector::add_scaled(&mut self.slopes, scale, weights),
            Some(metric) => {
                let factors = Vec::from_iter(metric.iter().map(|m| scale * m));
                self.task.lines.add_scaled_each(&mut self.slopes, &factors, weights);
            }
        }
    }

    pub(super) fn write_point(&self, point: &mut [f64]) {
        let (lines, end) = (self.task.lines, self.task.n_weights());
        match &self.columns {
            Columns::Uniform(all) if all.bounds() == ColumnPenalty::FREE.bounds() => {
                let gain = all.l2().recip();
                point
                    .iter_mut()
                    .zip(&self.slopes[..end])
                    .for_each(|(w, &slope)| *w = gain * vector::soft_threshold(slope, all.l1()));
            }
            columns => {
                for (j, (line, slopes)) in
                    lines.each_mut(point).zip(lines.each(&self.slopes[..end])).enumerate()
                {
                    line.iter_mut()
                        .zip(slopes)
                        .for_each(|(w, &slope)| *w = weight(columns, j, slope));
                }
            }
        }
        point[end..]
            .iter_mut()
            .zip(&self.slopes[end..])
            .for_each(|(b, slope)| *b = self.intercept_gain * slope);
    }

    /// Centres the intercepts' term on them.
    pub(super) fn move_intercepts(&mut self) {
        let slopes = &mut self.slopes[self.task.n_weights()..];
        for (slope, centre) in
            slopes.iter_mut().zip(&mut self.centre).filter(|_| self.task.intercept)
        {
            let intercept = self.intercept_gain * *slope;
            *slope += (intercept - std::mem::replace(centre, intercept)) / self.intercept_gain;
        }
    }

    /// Whether a proximal term of strength `rho` would beat the epochs' progress without one.
    fn gains_by(&self, rho: f64) -> bool {
        let [.., earlier, _, slack] = self.slacks[..] else { return false };
        let is_slow = self.slacks.len() > TUNING.first_moves && slack > TUNING.slow * earlier;
        if !(self.may_accelerate && is_slow && rho > self.ridge) {
            return false;
        } else if self.task.d() < self.task.n() {
            return true;
        }
        // Independent rows make the dual strongly convex, however weak the penalty is. Acceleration
        // gives that up for a rate that does depend on the penalty, and that a kink does not even have.
        let later_half = &self.slacks[(self.slacks.len() - 1) / 2..];
        let rate = (later_half[0] / slack).ln() / (later_half.len() - 1) as f64;
        let accelerated = (self.ridge / (self.ridge + rho)).sqrt();
        self.task.datafit.is_smooth() && rate < TUNING.accelerated_rates * accelerated
    }

    /// Ends a proximal step, whose last epoch met this `slack` and mean `curvature`.
    pub(super) fn move_centre(&mut self, slack: f64, curvature: f64) {
        let (task, end) = (self.task, self.task.n_weights());
        let earlier = self.slacks.iter().nth_back(1).copied().unwrap_or(f64::INFINITY);
        self.slacks.push(slack);
        let wanted = self.rho_for(curvature);
        if self.rho == 0.0 && !self.gains_by(wanted) {
            return self.move_intercepts();
        }
        let mut point = task.cleared(task.size());
        self.write_point(&mut point);
        if self.rho == 0.0 {
            return self.set_rho(wanted, &point);
        }
        let stride = task.lines.stride;
        let mut agreement = 0.0;
        for ((w, centre), previous) in
            point[..end].iter().zip(&self.centre[stride..]).zip(&self.previous)
        {
            agreement += (w - centre) * (w - previous);
        }
        // The adaptive restart of O'Donoghue and Candès (2015), and another if the epochs fall behind.
        let restart = agreement < 0.0 || slack > earlier;
        self.streak = if restart { 0.0 } else { self.streak + 1.0 };
        let root = (self.ridge / (self.ridge + self.rho)).sqrt();
        let momentum = ((1.0 - root) / (1.0 + root)).min(self.streak / (self.streak + 2.0));
        // `previous` becomes the centre's move, and then is done with.
        let mut change = std::mem::take(&mut self.previous);
        for ((change, &w), centre) in
            change.iter_mut().zip(&point[..end]).zip(&mut self.centre[stride..])
        {
            let next = w + momentum * (w - *change);
            *change = next - std::mem::replace(centre, next);
        }
        self.add_to_slopes(self.rho, &change[..end]);
        task.recycle(change);
        self.previous = point;
        self.move_intercepts();
    }
}
