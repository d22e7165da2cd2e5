//! Least-squares problems of NIST's Statistical Reference Datasets, against their certified weights.
//!
//! The digits are those of the worst weight. NumPy's are from `lstsq` of NumPy 2.4 on x86-64.

use vr_losses::Squared;
use vr_solvers::*;

use crate::support::*;

/// Employment; then prices, output, the unemployed, the armed forces, the population and the year
/// (Longley, 1967).
const LONGLEY: [[f64; 7]; 16] = [
    [60323.0, 83.0, 234289.0, 2356.0, 1590.0, 107608.0, 1947.0],
    [61122.0, 88.5, 259426.0, 2325.0, 1456.0, 108632.0, 1948.0],
    [60171.0, 88.2, 258054.0, 3682.0, 1616.0, 109773.0, 1949.0],
    [61187.0, 89.5, 284599.0, 3351.0, 1650.0, 110929.0, 1950.0],
    [63221.0, 96.2, 328975.0, 2099.0, 3099.0, 112075.0, 1951.0],
    [63639.0, 98.1, 346999.0, 1932.0, 3594.0, 113270.0, 1952.0],
    [64989.0, 99.0, 365385.0, 1870.0, 3547.0, 115094.0, 1953.0],
    [63761.0, 100.0, 363112.0, 3578.0, 3350.0, 116219.0, 1954.0],
    [66019.0, 101.2, 397469.0, 2904.0, 3048.0, 117388.0, 1955.0],
    [67857.0, 104.6, 419180.0, 2822.0, 2857.0, 118734.0, 1956.0],
    [68169.0, 108.4, 442769.0, 2936.0, 2798.0, 120445.0, 1957.0],
    [66513.0, 110.8, 444546.0, 4681.0, 2637.0, 121950.0, 1958.0],
    [68655.0, 112.6, 482704.0, 3813.0, 2552.0, 123366.0, 1959.0],
    [69564.0, 114.2, 502601.0, 3931.0, 2514.0, 125368.0, 1960.0],
    [69331.0, 115.7, 518173.0, 4806.0, 2572.0, 127852.0, 1961.0],
    [70551.0, 116.9, 554894.0, 4007.0, 2827.0, 130081.0, 1962.0],
];

/// What Wampler's third problem adds to his first, up to its middle row. No quintic fits any of it.
const RESIDUALS: [f64; 11] =
    [759.0, -2048.0, 2048.0, -2048.0, 2523.0, -2048.0, 2048.0, -2048.0, 1838.0, -2048.0, 2048.0];

/// The `certified` weights start with the intercept.
#[track_caller]
fn assert_within_a_digit_of_numpy(data: Data, certified: &[f64], numpy: f64) {
    let (data, terms) = (data.with_intercept(), (&Squared as _, &ElasticNet::NONE as _));
    let dense = data.fit_on(&data.dense().view(), Any::Auto, terms, Control::new());
    let sparse = data.fit_on(&data.sparse().view(), Any::Auto, terms, Control::new());
    for fit in [dense.unwrap(), sparse.unwrap()] {
        let found = [&[fit.intercept()], fit.weights()].concat();
        let errors = found.iter().zip(certified).map(|(found, right)| (found / right - 1.0).abs());
        let digits = -errors.fold(f64::EPSILON, f64::max).log10();
        println!("{digits:.1} digits, where NumPy has {numpy}");
        assert!(fit.report().is_proved() && digits >= numpy - 1.0, "{digits}: {fit:?}");
    }
}

/// The powers of 0 to 20, up to the fifth.
fn quintic(target: impl Fn(i32) -> f64) -> Data {
    let rows = (0..=20).map(|x| (1..=5).map(|power| f64::from(x).powi(power)).collect());
    Data::new(rows.collect(), &Vec::from_iter((0..=20).map(target)))
}

#[test]
fn longley() {
    let data = Data::new(LONGLEY.map(|row| row[1..].to_vec()).into(), &LONGLEY.map(|row| row[0]));
    let certified = [
        -3482258.63459582,
        15.0618722713733,
        -0.358191792925910e-1,
        -2.02022980381683,
        -1.03322686717359,
        -0.511041056535807e-1,
        1829.15146461355,
    ];
    assert_within_a_digit_of_numpy(data, &certified, 10.9);
}

#[test]
fn wampler_2() {
    let whole = |x: i32| (0..=5).map(|power| x.pow(power) * 10_i32.pow(5 - power)).sum::<i32>();
    let certified = [1.0, 0.1, 0.01, 1e-3, 1e-4, 1e-5];
    assert_within_a_digit_of_numpy(quintic(|x| f64::from(whole(x)) / 1e5), &certified, 10.2);
}

#[test]
fn wampler_1_3_4_and_5() {
    for (noise, numpy) in [(0.0, 9.3), (1.0, 9.6), (100.0, 7.9), (1e4, 5.9)] {
        let data = quintic(|x| {
            let exact = (0..=5).map(|power| x.pow(power)).sum::<i32>();
            f64::from(exact) + noise * RESIDUALS[x.min(20 - x) as usize]
        });
        assert_within_a_digit_of_numpy(data, &[1.0; 6], numpy);
    }
}
