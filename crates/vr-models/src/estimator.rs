//! The settings of a fit.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use vr_core::{Loss, Penalty};

use crate::datafit::Datafit;
use crate::error::Result;
use crate::{LossKind, Model, Multiclass, Progress, SolverKind, Strength};

/// How to fit a model. It minimises
/// `Σ sᵢ·loss(aᵢ·w + b + oᵢ, yᵢ) / Σ sᵢ + (l2/2)·‖w‖² + l1·‖w‖₁`, with sample weights `s` and
/// offsets `o`. With several targets, it minimises the sum of that over them.
///
/// Settings are checked when a fit starts.
#[derive(Clone, Debug)]
#[must_use]
pub struct Estimator {
    pub(crate) loss: LossKind,
    pub(crate) custom_loss: Option<Datafit>,
    pub(crate) custom_penalty: Option<CustomPenalty>,
    pub(crate) l1: Option<f64>,
    pub(crate) l2: Option<f64>,
    /// C, and the share of the penalty that is L1.
    pub(crate) cost: Option<(f64, f64)>,
    pub(crate) groups: Option<Vec<usize>>,
    pub(crate) group_classes: bool,
    pub(crate) penalty_factors: Option<Vec<f64>>,
    pub(crate) bounds: Bounds,
    pub(crate) intercept: bool,
    pub(crate) standardize: bool,
    pub(crate) multiclass: Option<Multiclass>,
    pub(crate) class_weights: Option<ClassWeights>,
    pub(crate) solver: SolverKind,
    pub(crate) tolerance: Option<f64>,
    pub(crate) max_passes: Option<f64>,
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) warm_start: Option<Model>,
    pub(crate) observer: Option<Observer>,
}

/// What multiplies the sample weights of each class.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ClassWeights {
    /// Every class gets the same total weight.
    Balanced,
    /// These labels get these factors, and the others 1. A number is given as its text.
    ByLabel(Vec<(String, f64)>),
}

#[derive(Clone, Debug)]
pub(crate) enum Bounds {
    All(f64, f64),
    Each(Vec<(f64, f64)>),
}

impl Bounds {
    pub(crate) fn of(&self, column: usize) -> (f64, f64) {
        match self {
            Self::All(lower, upper) => (*lower, *upper),
            Self::Each(bounds) => bounds[column],
        }
    }

    pub(crate) fn all(&self, test: impl Fn(f64, f64) -> bool) -> bool {
        match self {
            Self::All(lower, upper) => test(*lower, *upper),
            Self::Each(bounds) => bounds.iter().all(|&(lower, upper)| test(lower, upper)),
        }
    }

    pub(crate) fn are_absent(&self) -> bool {
        self.all(|lower, upper| lower == f64::NEG_INFINITY && upper == f64::INFINITY)
    }
}

type Watch = dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync;

#[derive(Clone)]
pub(crate) struct Observer(pub(crate) Arc<Watch>);

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Observer")
    }
}

type MakePenalty = dyn Fn(Strength) -> Box<dyn Penalty> + Send + Sync;

#[derive(Clone)]
pub(crate) struct CustomPenalty(pub(crate) Arc<MakePenalty>);

impl fmt::Debug for CustomPenalty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CustomPenalty")
    }
}

impl Estimator {
    /// An estimator with an intercept and the solver `Auto`. Until a penalty is set, `l2` is 1/n,
    /// where n counts the rows whose weight is not 0, times a [factor](Self::label_scale) for labels
    /// that are far from 1.
    pub fn new(loss: LossKind) -> Self {
        Self {
            loss,
            custom_loss: None,
            custom_penalty: None,
            l1: None,
            l2: None,
            cost: None,
            groups: None,
            group_classes: false,
            penalty_factors: None,
            bounds: Bounds::All(f64::NEG_INFINITY, f64::INFINITY),
            intercept: true,
            standardize: false,
            multiclass: None,
            class_weights: None,
            solver: SolverKind::default(),
            tolerance: None,
            max_passes: None,
            seed: 0,
            threads: 0,
            warm_start: None,
            observer: None,
        }
    }

    /// Fits your own `loss`. The model predicts, and is saved, as one of the estimator's
    /// [`LossKind`]: choose `Squared` to predict the margin, `Poisson` for its exponential, and
    /// `Hinge` for classes. Cross-validation scores a regression by [`Deviance`](crate::Metric::Deviance),
    /// which is twice the mean of your loss.
    pub fn custom_loss(self, loss: impl Loss + Send + 'static) -> Self {
        Self { custom_loss: Some(Datafit::smooth(loss)), ..self }
    }

    /// Fits the penalty that `make` gives for each strength. It replaces groups, factors and bounds.
    /// An `l1` grid starts where its prox first keeps every weight at 0.
    pub fn custom_penalty<P: Penalty + 'static>(
        self,
        make: impl Fn(Strength) -> P + Send + Sync + 'static,
    ) -> Self {
        let boxed = move |strength| Box::new(make(strength)) as Box<dyn Penalty>;
        Self { custom_penalty: Some(CustomPenalty(Arc::new(boxed))), ..self }
    }

    /// The strength of `‖w‖₁`, or of the [`groups`](Self::groups)' norms.
    pub fn l1(self, l1: f64) -> Self {
        Self { l1: Some(l1), cost: None, ..self }
    }

    /// The strength of `‖w‖²/2`.
    pub fn l2(self, l2: f64) -> Self {
        Self { l2: Some(l2), cost: None, ..self }
    }

    /// Both strengths, as a path or cross-validation reports them.
    pub fn strength(self, strength: Strength) -> Self {
        self.l1(strength.l1).l2(strength.l2)
    }

    /// Sets both strengths from the C of LIBLINEAR and scikit-learn: `l1 = l1_ratio / (C·Σs)` and
    /// `l2 = (1 − l1_ratio) / (C·Σs)`. Both are halved for the squared loss, which they do not halve.
    pub fn cost(self, c: f64, l1_ratio: f64) -> Self {
        Self { l1: None, l2: None, cost: Some((c, l1_ratio)), ..self }
    }

    /// Makes the L1 term a group lasso, `l1·Σ √|g|·‖w_g‖`. Column `j` is in group `group_of[j]`.
    pub fn groups(self, group_of: Vec<usize>) -> Self {
        Self { groups: Some(group_of), ..self }
    }

    /// Makes a column's weights for all classes of a multinomial, or all targets, one group, so that
    /// the L1 term keeps or drops them together. A group of columns then spans the classes too.
    pub fn group_classes(self, group_classes: bool) -> Self {
        Self { group_classes, ..self }
    }

    /// Multiplies both strengths by a factor for each column, which may be 0. The columns of one
    /// [group](Self::groups) need the same factor.
    pub fn penalty_factors(self, factors: Vec<f64>) -> Self {
        Self { penalty_factors: Some(factors), ..self }
    }

    /// Keeps every weight in `lower..=upper`, in the data's own units. Either may be infinite.
    pub fn bounds(self, lower: f64, upper: f64) -> Self {
        Self { bounds: Bounds::All(lower, upper), ..self }
    }

    /// As [`bounds`](Self::bounds), with a pair for each column.
    pub fn column_bounds(self, bounds: Vec<(f64, f64)>) -> Self {
        Self { bounds: Bounds::Each(bounds), ..self }
    }

    /// Whether to fit an intercept. It is never penalised.
    pub fn intercept(self, intercept: bool) -> Self {
        Self { intercept, ..self }
    }

    /// Applies the penalty to columns scaled to a weighted variance of 1; a constant column stays as
    /// it is. The model's weights are still in the data's own units.
    pub fn standardize(self, standardize: bool) -> Self {
        Self { standardize, ..self }
    }

    /// The default is multinomial for the logistic loss, and one-vs-rest for the others.
    ///
    /// Setting it also vouches that the labels are classes. Otherwise, fractions and many labels
    /// that occur only once are refused as a continuous target.
    pub fn multiclass(self, multiclass: Multiclass) -> Self {
        Self { multiclass: Some(multiclass), ..self }
    }

    /// See [`ClassWeights`].
    pub fn class_weights(self, class_weights: ClassWeights) -> Self {
        Self { class_weights: Some(class_weights), ..self }
    }

    /// The solver, with its settings.
    pub fn solver(self, solver: impl Into<SolverKind>) -> Self {
        Self { solver: solver.into(), ..self }
    }

    /// See [`Control::tolerance`](vr_solvers::Control::tolerance).
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// The budget of each problem solved: of each class in one-vs-rest, and each point of a path.
    /// The default is 1000 passes, or 10,000 for `Auto` with a tolerance above 0.
    pub fn max_passes(self, max_passes: f64) -> Self {
        Self { max_passes: Some(max_passes), ..self }
    }

    /// The seed of the solver and of the folds. It fixes the model at any number of threads.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The most threads to work on at once. 0 is the size of rayon's pool.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Starts [`fit`](Self::fit) from a model with the same classes. Columns are matched by name if
    /// both sides have names, and otherwise by index; new ones start at 0. A log link ignores a
    /// start that is much worse than a constant.
    pub fn warm_start(self, model: Model) -> Self {
        Self { warm_start: Some(model), ..self }
    }

    /// Calls `observer` at each check: on the caller's thread, except where classes or folds run in
    /// parallel. `ControlFlow::Break` stops that problem at its best point so far.
    pub fn observer(
        self,
        observer: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { observer: Some(Observer(Arc::new(observer))), ..self }
    }

    pub(crate) fn datafit(&self) -> Result<Datafit> {
        let named = self.loss.datafit()?;
        Ok(self.custom_loss.clone().unwrap_or(named))
    }
}
