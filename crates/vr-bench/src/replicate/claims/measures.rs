//! The figures that claims are judged on, each with its interval across seeds.

use crate::racing::curve::Curve;
use crate::racing::interval::{Interval, ratio};
use crate::racing::runs::Runs;
use crate::replicate::figures::EASY_STEPS;
use crate::replicate::methods::Method;
use crate::replicate::study::{Panel, Steps};

/// One way to read a panel.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) panel: &'a Panel,
    pub(super) steps: Steps,
    /// Whether runs that were cut short are carried on at their late rate. That decides which runs
    /// get a longer budget, and is in no verdict.
    pub(super) forecast: bool,
}

#[derive(Clone)]
pub(super) struct Measured {
    pub(super) interval: Interval,
    /// The methods behind the figure whose runs the budget cut short.
    pub(super) cut_short: Vec<Method>,
}

impl From<Interval> for Measured {
    fn from(interval: Interval) -> Self {
        Self { interval, cut_short: Vec::new() }
    }
}

impl Measured {
    pub(super) fn recip(self) -> Self {
        Self { interval: self.interval.recip(), ..self }
    }
}

/// The one of `all` whose median has the least `key`, if all could be measured.
pub(super) fn least(
    all: impl IntoIterator<Item = Option<Measured>>,
    key: impl Fn(f64) -> f64,
) -> Option<Measured> {
    let all: Vec<Measured> = all.into_iter().collect::<Option<_>>()?;
    all.into_iter().min_by(|a, b| key(a.interval.median).total_cmp(&key(b.interval.median)))
}

impl<'a> View<'a> {
    fn runs(self, method: Method) -> Option<&'a Runs> {
        self.panel.entry(method)?.runs(self.steps)
    }

    fn resting_on(self, interval: Interval, methods: &[Method]) -> Measured {
        let is_cut = |&method: &Method| self.runs(method).is_some_and(Runs::is_cut_short);
        Measured { interval, cut_short: methods.iter().copied().filter(is_cut).collect() }
    }

    /// This view, if its penalty is the largest of its figure.
    pub(super) fn strong(self) -> Option<Self> {
        (self.panel.grid().first() == Some(&self.panel.task)).then_some(self)
    }

    /// This view, if its penalty is the smallest of its figure.
    pub(super) fn weak(self) -> Option<Self> {
        (self.panel.grid().last() == Some(&self.panel.task)).then_some(self)
    }

    pub(super) fn with_l2(self, l2: f64) -> Option<Self> {
        (self.panel.task.l2 == l2).then_some(self)
    }

    pub(super) fn tuned(self) -> Option<Self> {
        (self.steps == Steps::Tuned).then_some(self)
    }

    /// The passes of the fastest of `rivals` over the passes of `method`.
    pub(super) fn speedup(self, method: Method, rivals: &[Method]) -> Option<Measured> {
        let on_a_seed = |own: &Curve, rival: &Curve| match self.forecast {
            true => ratio(rival.forecast_passes(), own.forecast_passes()),
            false => own.speedup_over(rival),
        };
        let over = |&rival: &Method| {
            let interval = self.runs(method)?.paired(self.runs(rival)?, on_a_seed);
            Some(self.resting_on(interval, &[method, rival]))
        };
        least(rivals.iter().map(over), |speedup| speedup)
    }

    pub(super) fn step_ratio(self, method: Method, other: Method) -> Option<Measured> {
        Some(Interval::of([self.runs(method)?.step / self.runs(other)?.step]).into())
    }

    /// The seconds a pass of `method` over those of `other`.
    pub(super) fn pace_ratio(self, method: Method, other: Method) -> Option<Measured> {
        let on_a_seed = |a: &Curve, b: &Curve| ratio(a.seconds_per_pass(), b.seconds_per_pass());
        Some(self.runs(method)?.paired(self.runs(other)?, on_a_seed).into())
    }

    pub(super) fn error_left(self, method: Method) -> Option<Measured> {
        Some(self.resting_on(self.runs(method)?.interval(Curve::least_error), &[method]))
    }

    /// The spread of `method` over that of `other`: the most passes over the fewest at the easy steps.
    pub(super) fn spread_ratio(self, method: Method, other: Method) -> Option<Measured> {
        let mut cut_short = Vec::new();
        let mut spreads = |method| {
            let sweep = &self.panel.entry(method)?.sweep;
            let easy: Vec<_> =
                sweep.iter().filter(|runs| EASY_STEPS.contains(&runs.step)).collect();
            cut_short.extend(easy.iter().any(|runs| runs.is_cut_short()).then_some(method));
            let spread = |seed: usize| {
                let passes = Interval::of(easy.iter().map(|r| r.curves[seed].projected_passes()));
                ratio(passes.high, passes.low)
            };
            Some((0..easy.first()?.curves.len()).map(spread).collect::<Vec<_>>())
        };
        let pairs = spreads(method)?.into_iter().zip(spreads(other)?);
        Some(Measured { interval: Interval::of(pairs.map(|(a, b)| ratio(a, b))), cut_short })
    }
}
