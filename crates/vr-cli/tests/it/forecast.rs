//! The time left, which only a terminal would show. The clock is made up.

#[path = "../../src/fitting/forecast.rs"]
mod source;

use source::Forecast;

/// Point k takes k + 1 seconds.
fn start_of(point: usize) -> f64 {
    (point * (point + 1) / 2) as f64
}

#[test]
fn folds_are_expected_to_cost_what_those_before_them_did() {
    let mut forecast = Forecast::new(10, 4, 1);
    assert_eq!((forecast.shape(), forecast.end()), ([1, 4, 10], None));
    // Two folds run side by side, and then the other two.
    for (folds, start, reached) in [(0..2, 0.0, 10), (2..4, start_of(10), 4)] {
        for point in 0..reached {
            folds.clone().for_each(|k| forecast.note(0, Some(k), point, start + start_of(point)));
        }
    }
    let end = forecast.end().unwrap();
    assert!((end / (2.0 * start_of(10)) - 1.0).abs() < 0.2, "{end}");
}

#[test]
fn a_check_without_a_fold_moves_all_folds_of_its_target() {
    let mut forecast = Forecast::new(10, 5, 2);
    (0..=4).for_each(|point| forecast.note(0, None, point, 2.0 * point as f64));
    assert_eq!(forecast.end(), Some(40.0));
}
