//! Each loss against finite differences and the definition of its conjugate.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use vr_core::{LossBlock, Simd};
use vr_losses::{
    Gamma, Huber, Logistic, Loss, Poisson, SmoothHinge, Squared, SquaredEpsilonInsensitive,
    SquaredHinge, Tweedie,
};

fn losses(parameter: f64, target: f64) -> [(Box<dyn Loss>, f64); 9] {
    [
        (Box::new(Logistic), target.signum()),
        (Box::new(SquaredHinge), target.signum()),
        (Box::new(SmoothHinge::new(parameter).unwrap()), target.signum()),
        (Box::new(Squared), target),
        (Box::new(Huber::new(parameter).unwrap()), target),
        (Box::new(SquaredEpsilonInsensitive::new(parameter).unwrap()), target),
        (Box::new(Poisson), target.max(0.0)),
        (Box::new(Gamma), target.exp()),
        (Box::new(Tweedie::new(1.0 + parameter / 2.01).unwrap()), target.max(0.0)),
    ]
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 2000, ..Config::default()
    })]

    #[test]
    fn derivatives_match_finite_differences(z in -6.0..6.0, y in -3.0..3.0, parameter in 0.1..2.0) {
        let h = 1e-6;
        for (loss, y) in losses(parameter, y) {
            let size = if loss.smoothness().is_finite() { 1.0 } else { 1.0 + loss.curvature(z, y) };
            let slope = (loss.value(z + h, y) - loss.value(z - h, y)) / (2.0 * h);
            prop_assert!((slope - loss.derivative(z, y)).abs() < 1e-7 * size);
            let bend = (loss.derivative(z + h, y) - loss.derivative(z - h, y)) / (2.0 * h);
            prop_assert!((bend - loss.curvature(z, y)).abs() < 1e-7 * size);
            prop_assert!((0.0..=loss.smoothness()).contains(&loss.curvature(z, y)));
        }
    }

    #[test]
    fn conjugates_are_suprema(z in -6.0..6.0, y in -3.0..3.0, u in -2.0..2.0, parameter in 0.1..2.0) {
        for (loss, y) in losses(parameter, y) {
            let slope = loss.derivative(z, y);
            let size = if loss.smoothness().is_finite() { 1.0 } else { 1.0 + loss.value(z, y) + slope.abs() };
            let slack = loss.conjugate(slope, y) + loss.value(z, y) - slope * z;
            prop_assert!(slack.abs() < 1e-13 * size);
            for z in [z, 1e6 * z] {
                prop_assert!(loss.conjugate(u, y) >= u * z - loss.value(z, y) - 1e-9);
            }
            prop_assert!(loss.conjugate(0.0, y).abs() < 1e-28);
        }
    }

    #[test]
    fn deviances_equal_the_textbook(z in -6.0..6.0_f64, y in -3.0..9.0_f64, p in 1.05..1.95_f64) {
        let (mean, y) = (z.exp(), y.max(0.0));
        let is_close = |ours: f64, plain: f64| (ours - plain).abs() < 1e-12 * (1.0 + plain);
        let entropy = if y > 0.0 { y * (y / mean).ln() } else { 0.0 };
        prop_assert!(is_close(Poisson.value(z, y), entropy - y + mean));
        prop_assert!(y == 0.0 || is_close(Gamma.value(z, y), (mean / y).ln() + y / mean - 1.0));
        let plain = y.powf(2.0 - p) / ((1.0 - p) * (2.0 - p)) - y * mean.powf(1.0 - p) / (1.0 - p)
            + mean.powf(2.0 - p) / (2.0 - p);
        prop_assert!(is_close(Tweedie::new(p).unwrap().value(z, y), plain));
    }

    #[test]
    fn blocks_equal_single_samples(z in prop::array::uniform19(-50.0..50.0), y in -3.0..3.0) {
        for (loss, y) in losses(0.5, y) {
            let (mut values, mut slopes, mut bends) = ([0.0; 19], [0.0; 19], [0.0; 19]);
            let out = LossBlock::new(&mut values, &mut slopes, &mut bends);
            loss.evaluate_block(Simd::detect(), &z, &[y; 19], out);
            prop_assert_eq!(values, z.map(|z| loss.value(z, y)));
            prop_assert_eq!(slopes, z.map(|z| loss.derivative(z, y)));
            prop_assert_eq!(bends, z.map(|z| loss.curvature(z, y)));
        }
    }
}

#[test]
fn logistic_is_exact_at_extreme_margins() {
    assert_eq!(Logistic.value(1000.0, -1.0), 1000.0);
    assert_eq!(Logistic.value(1e200, 1.0), 0.0);
    assert_eq!(Logistic.derivatives(-1e200, 1.0), (-1.0, 0.0));
    assert!((Logistic.value(50.0, 1.0) / (-50.0_f64).exp() - 1.0).abs() < 1e-15);
    assert!((Logistic.curvature(-50.0, 1.0) / (-50.0_f64).exp() - 1.0).abs() < 1e-15);
    assert_eq!(Logistic.conjugate(-1.0, 1.0), 0.0);
}

#[test]
fn deviances_keep_their_digits_at_huge_targets_and_extreme_powers() {
    // Half a deviance is y^(2 − p)·r²/2 to first order, where r = z − ln y.
    let (y, r) = (1e15_f64, 1e-7);
    let tweedie = |power| Tweedie::new(power).unwrap();
    let losses: [(&dyn Loss, f64); 3] = [(&Poisson, 1.0), (&tweedie(1.5), 1.5), (&Gamma, 2.0)];
    for (loss, power) in losses {
        let ratio = loss.value(y.ln() + r, y) / (0.5 * y.powf(2.0 - power) * r * r);
        assert!((ratio - 1.0).abs() < 1e-6, "{power}: {ratio}");
        assert!(loss.value(1e4, y) > 1e3 && loss.value(-1e4, y) > 1e3);
    }
    assert_eq!((Poisson.value(-1e4, 0.0), tweedie(1.5).value(-1e4, 0.0)), (0.0, 0.0));
    let ends: [(Tweedie, &dyn Loss); 2] =
        [(tweedie(1.0 + 1e-12), &Poisson), (tweedie(2.0 - 1e-12), &Gamma)];
    for (near, end) in ends {
        assert!((near.value(2.0, 3.0) - end.value(2.0, 3.0)).abs() < 1e-10);
        for u in [-2.999, 0.5, 0.999] {
            assert!((near.conjugate(u, 3.0) - end.conjugate(u, 3.0)).abs() < 1e-9);
        }
    }
}

#[test]
fn a_nan_margin_is_never_hidden() {
    for (loss, y) in losses(1.0, 1.0) {
        assert!(loss.value(f64::NAN, y).is_nan());
    }
}
