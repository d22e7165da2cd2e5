//! Synthetic problems whose columns are ordinary, and yet ill-conditioned.

use std::fmt;

use vr_core::Random;

use crate::support::{Data, normal};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Family {
    Squared,
    Logistic,
    Multinomial,
}

impl Family {
    pub(super) fn scores(self) -> usize {
        if self == Self::Multinomial { 3 } else { 1 }
    }
}

pub(super) struct Case {
    pub(super) seed: u64,
    pub(super) data: Data,
    pub(super) family: Family,
    pub(super) l1: f64,
    pub(super) l2: f64,
    /// The number of first columns that the penalty leaves out.
    pub(super) unpenalised: usize,
    /// What the columns are, in words.
    kinds: Vec<String>,
}

/// Columns, and the well-conditioned signals that they carry.
struct Columns {
    random: Random,
    n: usize,
    values: Vec<Vec<f64>>,
    signals: Vec<Vec<f64>>,
    kinds: Vec<String>,
}

impl Columns {
    /// A power of 10 with an exponent between these.
    fn magnitude(&mut self, least: f64, most: f64) -> f64 {
        10_f64.powf(least + (most - least) * self.random.unit())
    }

    fn signal(&mut self) -> Vec<f64> {
        let signal = Vec::from_iter((0..self.n).map(|_| normal(&mut self.random)));
        self.signals.push(signal.clone());
        signal
    }

    fn push(&mut self, entry: impl Fn(usize) -> f64) {
        self.values.push((0..self.n).map(entry).collect());
    }

    fn add_some(&mut self) {
        let (z, scale) = (self.signal(), self.magnitude(-8.0, 8.0));
        let (offset, spread) = (self.magnitude(3.0, 12.0).round(), self.magnitude(0.5, 7.0));
        let whole = |i: usize| offset + (spread * z[i]).round();
        let kind = match self.random.below(9) {
            0 => {
                self.push(|i| scale * z[i]);
                format!("scale {scale:.0e}")
            }
            1 => {
                self.push(|i| scale * z[i] * f64::from(z[i] > 0.5));
                format!("sparse at scale {scale:.0e}")
            }
            2 => {
                self.push(whole);
                format!("{offset:.0e} ± {spread:.0e}")
            }
            3 => {
                let length = self.signal();
                self.push(whole);
                self.push(|i| whole(i) + (50.0 + 10.0 * length[i]).round());
                format!("start and end at {offset:.0e} ± {spread:.0e}")
            }
            4 => {
                let part = self.signal();
                self.push(whole);
                self.push(|i| (100.0 * part[i]).round());
                self.push(|i| whole(i) + (100.0 * part[i]).round());
                format!("parts and total at {offset:.0e} ± {spread:.0e}")
            }
            5 => {
                let year = |i: usize| (2010.0 + 5.0 * z[i]).round();
                (1..=3).for_each(|power| self.push(|i| year(i).powi(power)));
                self.signals.push(z.iter().map(|z| 0.5 * (z * z - 1.0)).collect());
                "powers of years".to_owned()
            }
            6 => {
                self.push(|_| offset);
                format!("constant {offset:.0e}")
            }
            _ => {
                let (other, condition) = (self.signal(), self.magnitude(2.0, 10.0));
                let second =
                    if self.random.below(2) == 0 { scale } else { self.magnitude(-8.0, 8.0) };
                self.push(|i| scale * z[i]);
                self.push(|i| second * (z[i] + 2.0 * other[i] / condition));
                format!("pair of condition {condition:.0e} at scales {scale:.0e} and {second:.0e}")
            }
        };
        self.kinds.push(kind);
    }

    /// A random mixture of the signals, with a variance near 1.
    fn score(&mut self) -> Vec<f64> {
        let norm = (self.signals.len() as f64).sqrt();
        let shares = Vec::from_iter(self.signals.iter().map(|_| normal(&mut self.random) / norm));
        (0..self.n).map(|i| self.signals.iter().zip(&shares).map(|(z, s)| z[i] * s).sum()).collect()
    }

    fn targets(&mut self, family: Family) -> Vec<f64> {
        if family == Family::Squared {
            let (score, noise) = (self.score(), self.magnitude(-3.0, 0.0));
            let (unit, level) = (self.magnitude(-2.0, 4.0), self.magnitude(-2.0, 4.0));
            let target = |z: &f64| unit * (level + z + noise * normal(&mut self.random));
            return score.iter().map(target).collect();
        }
        let classes = family.scores().max(2);
        let scores = Vec::from_iter((0..classes).map(|_| self.score()));
        let target = |i: usize| {
            let noisy = (0..classes).map(|k| (k, scores[k][i] + 1.5 * normal(&mut self.random)));
            let best = noisy.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap().0;
            let class = if i < classes { i } else { best } as f64;
            if family == Family::Logistic { 2.0 * class - 1.0 } else { class }
        };
        (0..self.n).map(target).collect()
    }
}

impl Case {
    pub(super) fn new(seed: u64) -> Self {
        let mut random = Random::stream(seed, 1);
        let family = [Family::Squared, Family::Logistic, Family::Multinomial][seed as usize % 3];
        // A few are tall enough for `auto` to sample its Hessian, and a few are short or even wide.
        let n = match random.below(40) {
            0 => 2000,
            1..=3 => 6 + random.below(10),
            _ => 30 + random.below(90),
        };
        let (values, signals, kinds) = Default::default();
        let mut columns = Columns { random: Random::stream(seed, 2), n, values, signals, kinds };
        (0..=random.below(3)).for_each(|_| columns.add_some());
        let rows = (0..n).map(|i| columns.values.iter().map(|column| column[i]).collect());
        let mut data = Data::new(rows.collect(), &columns.targets(family));
        data.intercept = random.below(8) > 0;
        if random.below(4) == 0 {
            data.weights.fill_with(|| 0.2 + random.unit());
        }
        let l2 = [0.0, 1e-8, 1.0 / n as f64][seed as usize / 3 % 3];
        let l1 = f64::from(random.below(3) == 0) * columns.magnitude(-6.0, -1.0);
        let unpenalised = if random.below(6) == 0 { random.below(data.width()) } else { 0 };
        Self { seed, data, family, l1, l2, unpenalised, kinds: columns.kinds }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { seed, data, family, l1, l2, unpenalised, kinds } = self;
        let (n, intercept) = (data.rows.len(), data.intercept);
        write!(
            f,
            "case {seed} ({family:?}, n {n}, intercept {intercept}, l1 {l1:.0e}, l2 {l2:.0e}; "
        )?;
        write!(f, "{unpenalised} unpenalised; {})", kinds.join("; "))
    }
}
