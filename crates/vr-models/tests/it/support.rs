use vr_core::{CsrMatrix, DenseView, Random};
use vr_models::{Estimator, Fit, LossKind, Model, Rows, TrainingSet};

pub(crate) const D: usize = 6;

/// Synthetic rows: half of the entries are 0, the columns differ in scale, and the last is off-centre.
#[derive(Clone)]
pub(crate) struct Data {
    pub(crate) x: Vec<f64>,
    pub(crate) y: Vec<f64>,
    pub(crate) weights: Option<Vec<f64>>,
    pub(crate) offsets: Option<Vec<f64>>,
    /// A second target.
    pub(crate) second: Option<Vec<f64>>,
}

impl Data {
    /// 0 classes gives a regression.
    pub(crate) fn new(n_classes: usize) -> Self {
        let mut random = Random::new(7);
        let (mut x, mut y) = (Vec::new(), Vec::new());
        for _ in 0..60 {
            let mut row = [0.5, 1.0, 2.0, 1.0, 0.7, 0.0].map(|scale| {
                if random.unit() < 0.5 { 0.0 } else { scale * (4.0 * random.unit() - 2.0) }
            });
            row[5] = if random.unit() < 0.1 { 0.0 } else { 2.0 + random.unit() };
            let signal = 2.0 * row[0] - row[1] + 0.3 * row[2] + 0.5 + 3.0 * (random.unit() - 0.5);
            let class =
                (signal + 0.5 * n_classes as f64).floor().min(n_classes as f64 - 1.0).max(0.0);
            x.extend(row);
            y.push(if n_classes == 0 { signal } else { class });
        }
        Self { x, y, weights: None, offsets: None, second: None }
    }

    /// Labels that suit `loss`: counts with many zeros for a log link, and positive ones for Gamma.
    pub(crate) fn for_loss(loss: LossKind) -> Self {
        let data = Self::new(if loss.is_classifier() { 2 } else { 0 });
        let label = |&y: &f64| match loss {
            LossKind::Poisson | LossKind::Tweedie(_) => (0.5 * y).exp().floor(),
            LossKind::Gamma => (0.5 * y).exp(),
            _ => y,
        };
        Self { y: data.y.iter().map(label).collect(), ..data }
    }

    pub(crate) fn with_offsets(self) -> Self {
        Self { offsets: Some((0..self.y.len()).map(|i| (i as f64).sin()).collect()), ..self }
    }

    /// The second target is the first, with each pair of rows exchanged.
    pub(crate) fn with_second_target(self) -> Self {
        Self { second: Some((0..self.y.len()).map(|i| self.y[i ^ 1]).collect()), ..self }
    }

    pub(crate) fn weighted(self) -> Self {
        Self { weights: Some((0..self.y.len()).map(|i| (i % 4) as f64).collect()), ..self }
    }

    pub(crate) fn select(&self, rows: impl Iterator<Item = usize> + Clone) -> Self {
        let pick = |all: &Vec<f64>| rows.clone().map(|i| all[i]).collect();
        Self {
            x: rows.clone().flat_map(|i| self.x[i * D..][..D].to_vec()).collect(),
            y: pick(&self.y),
            weights: self.weights.as_ref().map(pick),
            offsets: self.offsets.as_ref().map(pick),
            second: self.second.as_ref().map(pick),
        }
    }

    pub(crate) fn dense(&self) -> DenseView<'_> {
        DenseView::new(self.y.len(), D, &self.x).unwrap()
    }

    /// Column `j` becomes column `j * stride`.
    pub(crate) fn sparse(&self, stride: usize) -> CsrMatrix {
        let (mut offsets, mut indices, mut values) = (vec![0], Vec::new(), Vec::new());
        for row in self.x.chunks(D) {
            for (j, &value) in row.iter().enumerate().filter(|(_, value)| **value != 0.0) {
                indices.push((j * stride) as u32);
                values.push(value);
            }
            offsets.push(indices.len());
        }
        CsrMatrix::new(D * stride, offsets, indices, values).unwrap()
    }

    pub(crate) fn with_set<R>(
        &self,
        is_sparse: bool,
        work: impl FnOnce(&TrainingSet<'_>) -> R,
    ) -> R {
        if is_sparse { self.on(&self.sparse(1).view(), work) } else { self.on(&self.dense(), work) }
    }

    /// The training set of these rows, stored as `matrix`.
    pub(crate) fn on<R>(&self, matrix: &impl Rows, work: impl FnOnce(&TrainingSet<'_>) -> R) -> R {
        let pairs = self.y.iter().zip(self.second.iter().flatten());
        let (both, names) =
            (Vec::from_iter(pairs.flat_map(|(&a, &b)| [a, b])), ["a".into(), "b".into()]);
        let mut set = TrainingSet::new(matrix, &self.y).unwrap();
        if self.second.is_some() {
            set = set.with_targets(&both, &names).unwrap();
        }
        set = self.offsets.as_deref().into_iter().try_fold(set, TrainingSet::with_offsets).unwrap();
        work(
            &self
                .weights
                .as_deref()
                .into_iter()
                .try_fold(set, TrainingSet::with_sample_weights)
                .unwrap(),
        )
    }

    pub(crate) fn fit(&self, estimator: &Estimator) -> Fit {
        self.with_set(false, |set| estimator.fit(set)).unwrap()
    }

    pub(crate) fn refusal(&self, estimator: &Estimator) -> String {
        self.with_set(false, |set| estimator.fit(set)).unwrap_err().to_string()
    }
}

#[track_caller]
pub(crate) fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

#[track_caller]
pub(crate) fn assert_same_weights(a: &Model, b: &Model) {
    let numbers = |model: &Model| {
        let weights = model.weights().iter().flat_map(|weights| weights.to_vec());
        weights.chain(model.intercepts().iter().copied()).collect::<Vec<_>>()
    };
    assert_eq!(a.weights().len(), b.weights().len());
    numbers(a).into_iter().zip(numbers(b)).for_each(|(a, b)| assert_near(a, b, 1e-4));
}

#[track_caller]
pub(crate) fn assert_mentions(message: impl ToString, part: &str) {
    let message = message.to_string();
    assert!(message.contains(part), "{message:?} lacks {part:?}");
}
