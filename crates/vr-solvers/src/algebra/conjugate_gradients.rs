//! Linear systems with a positive definite matrix that is known only by its products.

use crate::algebra::vector;

/// Solves for `right`, to a relative residual of `accuracy` in the preconditioner's norm.
///
/// `precondition` writes its rough solution for a residual. `multiply` returns the matrix times a
/// vector, and whether that product is the last one allowed.
pub(crate) fn solve(
    right: &[f64],
    accuracy: f64,
    precondition: impl Fn(&[f64], &mut [f64]),
    multiply: impl FnMut(&[f64]) -> (Vec<f64>, bool),
) -> Vec<f64> {
    solve_until(right, (accuracy, 0.0), |_, _, _| false, precondition, multiply)
}

/// As [`solve`], but it also ends once `is_enough` accepts an iterate, its residual and the
/// quadratic's fall so far, or once the preconditioner promises less than `least_fall` more.
pub(crate) fn solve_until(
    right: &[f64],
    (accuracy, least_fall): (f64, f64),
    mut is_enough: impl FnMut(&[f64], &[f64], f64) -> bool,
    precondition: impl Fn(&[f64], &mut [f64]),
    mut multiply: impl FnMut(&[f64]) -> (Vec<f64>, bool),
) -> Vec<f64> {
    let (mut solution, mut scaled) = (vec![0.0; right.len()], vec![0.0; right.len()]);
    let mut residual = right.to_vec();
    precondition(&residual, &mut scaled);
    let (mut direction, mut size) = (scaled.clone(), vector::dot(&residual, &scaled));
    let goal = (accuracy * accuracy * size.abs()).max(2.0 * least_fall);
    let mut fall = 0.0;
    while size > goal {
        let (product, is_last) = multiply(&direction);
        let length = size / vector::dot(&direction, &product);
        if !(length > 0.0 && length.is_finite()) {
            break;
        }
        vector::add_scaled(&mut solution, length, &direction);
        if is_last {
            break;
        }
        vector::add_scaled(&mut residual, -length, &product);
        fall += 0.5 * length * size;
        if is_enough(&solution, &residual, fall) {
            break;
        }
        precondition(&residual, &mut scaled);
        let next = vector::dot(&residual, &scaled);
        let carried = next / size;
        direction.iter_mut().zip(&scaled).for_each(|(v, s)| *v = s + carried * *v);
        size = next;
    }
    solution
}
