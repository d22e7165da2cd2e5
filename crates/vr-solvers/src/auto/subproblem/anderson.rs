//! Anderson's extrapolation: a guess at where a linearly converging sequence ends.

use crate::algebra::cholesky::Cholesky;
use crate::algebra::vector;

/// The share that is added to the diagonal, since the moves become nearly parallel.
const LIFT: f64 = 1e-10;

/// The move from the last of `points` to the mix of them whose own moves cancel best.
pub(super) fn jump(points: &[Vec<f64>]) -> Option<Vec<f64>> {
    let moves =
        Vec::from_iter(points.windows(2).map(|pair| vector::difference(&pair[1], &pair[0])));
    let products =
        Vec::from_iter(moves.iter().flat_map(|a| moves.iter().map(|b| vector::dot(a, b))));
    let diagonal = Vec::from_iter(
        products.iter().step_by(moves.len() + 1).map(|square| square * (1.0 + LIFT)),
    );
    let shares = Cholesky::new(&products, &diagonal)?.solve(&vec![1.0; moves.len()]);
    let (total, last) = (vector::sum(&shares), points.last()?);
    let mut jump = vec![0.0; last.len()];
    for (share, point) in shares.iter().zip(&points[1..]) {
        vector::add_scaled(&mut jump, share / total, &vector::difference(point, last));
    }
    vector::dot(&jump, &jump).is_finite().then_some(jump)
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_finds_the_limit_of_two_geometric_series() {
        let points =
            Vec::from_iter((0..4).map(|k| vec![1.0 + 0.9_f64.powi(k), 2.0 - 0.5_f64.powi(k)]));
        let jump = super::jump(&points).unwrap();
        assert!(
            (points[3][0] + jump[0] - 1.0).abs() < 1e-5
                && (points[3][1] + jump[1] - 2.0).abs() < 1e-5
        );
    }
}
