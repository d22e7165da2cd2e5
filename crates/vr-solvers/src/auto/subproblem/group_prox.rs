//! The minimum of a diagonal quadratic plus a Euclidean norm.

/// Newton's method rises to the norm from below, and doubles its digits once it is near.
const MAX_STEPS: usize = 100;
const ACCURACY: f64 = 1e-14;

/// The `w` that minimises `Σ (curvaturesₖ·wₖ²/2 − slopesₖ·wₖ) + l1·‖w‖`.
///
/// It is `slopesₖ·r/(curvaturesₖ·r + l1)`, where its norm r solves a secular equation, as in a trust
/// region (Moré and Sorensen, 1983).
pub(super) fn minimiser(slopes: &[f64], curvatures: &[f64], l1: f64) -> Vec<f64> {
    let terms = || slopes.iter().zip(curvatures);
    let mut norm = 0.0;
    for _ in 0..MAX_STEPS {
        let (mut square, mut slope) = (0.0, 0.0);
        for (b, c) in terms() {
            let inverse = 1.0 / (c * norm + l1);
            square += (b * inverse).powi(2);
            slope += (b * inverse).powi(2) * c * inverse;
        }
        let step = square * (square.sqrt() - 1.0) / slope;
        if step.is_nan() || step <= ACCURACY * norm {
            break;
        }
        norm += step;
    }
    terms().map(|(b, c)| b * norm / (c * norm + l1) + 0.0).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_meets_the_optimality_condition() {
        let (slopes, curvatures) = ([3.0, -0.5, 40.0], [1e-3, 1.0, 1e4]);
        let w = super::minimiser(&slopes, &curvatures, 2.0);
        let norm = w.iter().map(|w| w * w).sum::<f64>().sqrt();
        for k in 0..3 {
            assert!((curvatures[k] * w[k] - slopes[k] + 2.0 * w[k] / norm).abs() < 1e-10);
        }
        assert_eq!(super::minimiser(&slopes, &curvatures, 41.0), [0.0; 3]);
    }
}
