//! Errors against passes or time, with a band across seeds.

use vr_plot::{Axis, LinePlot, Series};

use super::curve::{Curve, Point, TARGET};
use super::interval::Interval;
use super::runs::Runs;

/// More points on a line would only make a page larger.
const MOST_POINTS: usize = 60;

/// What the horizontal axis counts.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    pub(crate) label: &'static str,
    of: fn(&Point) -> f64,
}

pub(crate) const PASSES: Effort = Effort { label: "effective passes", of: |point| point.passes };
pub(crate) const SECONDS: Effort =
    Effort { label: "CPU seconds, one thread", of: |point| point.seconds };

/// The errors from `target` up, over as many decades as the paper's plots show.
pub(crate) fn error_axis(target: f64) -> Axis {
    Axis::log("F − F*").min(target).max(target / TARGET)
}

pub(crate) fn frame(effort: Effort, target: f64) -> LinePlot {
    LinePlot::new(Axis::linear(effort.label), error_axis(target))
}

/// The median error over the seeds at each effort, in a band from the least to the largest.
pub(crate) fn series(name: impl Into<String>, runs: &Runs, effort: Effort) -> Series {
    let places = places(runs, effort);
    let errors: Vec<Interval> =
        places.iter().map(|&x| runs.interval(|curve| error_at(curve, effort, x))).collect();
    let line = Series::new(name, places.into_iter().zip(errors.iter().map(|error| error.median)));
    if runs.curves.len() > 1 { line.band(errors.iter().map(|e| (e.low, e.high))) } else { line }
}

/// The efforts at the seeds' checks, up to where the budget first cut one short.
fn places(runs: &Runs, effort: Effort) -> Vec<f64> {
    let end = |curve: &Curve| (effort.of)(&curve.points[curve.epochs()]);
    let cut = runs.curves.iter().filter(|curve| curve.is_cut_short()).map(end);
    let limit = cut.fold(f64::INFINITY, f64::min);
    let all = runs.curves.iter().flat_map(|curve| &curve.points).map(effort.of);
    let mut places: Vec<f64> = all.filter(|&x| x <= limit).collect();
    places.sort_by(f64::total_cmp);
    places.dedup();
    let last = places.pop();
    let stride = places.len().div_ceil(MOST_POINTS).max(1);
    places.into_iter().step_by(stride).chain(last).collect()
}

/// Follows the line that a log-scale plot draws. A run that has ended keeps its last error.
fn error_at(curve: &Curve, effort: Effort, x: f64) -> f64 {
    // A diverged run should leave the plot by its top, not break off.
    let error = |epoch| curve.error(epoch).min(1e20 * curve.error(0));
    match curve.points.partition_point(|point| (effort.of)(point) <= x) {
        0 => error(0),
        next if next == curve.points.len() => error(next - 1),
        next => {
            let [from, to] = [next - 1, next].map(|epoch| (effort.of)(&curve.points[epoch]));
            error(next - 1) * (error(next) / error(next - 1)).powf((x - from) / (to - from))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::racing::curve::tests::steady;

    #[test]
    fn errors_are_interpolated_and_a_band_ends_with_its_first_cut_run() {
        assert!((error_at(&steady(2.0, 6), PASSES, 4.5) / 1e-3 - 1.0).abs() < 1e-9);
        let runs = Runs { step: 1.0, curves: vec![steady(6.0, 2), steady(1.0, 3), steady(1.0, 5)] };
        assert_eq!(places(&runs, PASSES), [0.0, 3.0, 6.0, 9.0]);
    }
}
