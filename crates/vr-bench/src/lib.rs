//! The measurements behind `cargo xtask`.

pub mod compare;
pub mod contest;
mod files;
mod racing;
pub mod replicate;

/// The middle value, or the mean of the middle two.
fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}
