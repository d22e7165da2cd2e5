//! A fitted model.

use serde::{Deserialize, Serialize};
use vr_data::Schema;
use vr_data::limits::MAX_COLUMNS;

use crate::error::{Error, Result, require_length};
use crate::{Classes, LossKind, Multiclass, Offset, Strength, Weights};

/// A linear classifier or regressor, with all that prediction needs.
///
/// A regressor has a score for each target. A classifier of two classes has one, which is positive
/// for the larger label. With more classes there is one score for each.
#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    pub(crate) rule: Rule,
    pub(crate) weights: Vec<Weights>,
    pub(crate) intercepts: Vec<f64>,
    pub(crate) schema: Schema,
    pub(crate) normalize_rows: bool,
    pub(crate) offset: Option<Offset>,
    pub(crate) summary: Option<Summary>,
    pub(crate) target_strengths: Vec<Strength>,
}

/// How scores become predictions.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rule {
    pub(crate) loss: LossKind,
    pub(crate) classes: Option<Classes>,
    /// Set for more than two classes.
    pub(crate) multiclass: Option<Multiclass>,
    /// The classes in the order in which they win a tie, unless that is ascending.
    pub(crate) tie_order: Option<Vec<usize>>,
    /// The names of a regressor's targets, if it has several.
    pub(crate) targets: Vec<String>,
}

/// How a model was fitted. Prediction needs none of it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// Whether the tolerance was met.
    pub converged: bool,
    /// The objective on the training set.
    pub objective: f64,
    /// The strength of the L1 or group term.
    pub l1: f64,
    /// The strength of the L2 term.
    pub l2: f64,
    /// Whether the penalty applied to columns of unit variance.
    pub standardize: bool,
}

impl Rule {
    /// Multinomial where the loss allows, unless `multiclass` says otherwise.
    pub(crate) fn new(
        loss: LossKind,
        classes: Option<Classes>,
        multiclass: Option<Multiclass>,
    ) -> Self {
        let usual = match loss {
            LossKind::Logistic => Multiclass::Multinomial,
            _ => Multiclass::OneVsRest,
        };
        let is_multiclass = classes.as_ref().is_some_and(|classes| classes.count() > 2);
        let multiclass = is_multiclass.then_some(multiclass.unwrap_or(usual));
        Self { loss, classes, multiclass, tie_order: None, targets: Vec::new() }
    }

    /// Targets without `names` go by their numbers, from 0.
    pub(crate) fn with_targets(self, count: usize, names: Option<&[String]>) -> Self {
        if count < 2 || self.loss.is_classifier() {
            return self;
        }
        let numbers = || (0..count).map(|target| target.to_string()).collect();
        Self { targets: names.map_or_else(numbers, <[String]>::to_vec), ..self }
    }

    pub(crate) fn n_classes(&self) -> usize {
        self.classes.as_ref().map_or(0, Classes::count)
    }

    pub(crate) fn n_scores(&self) -> usize {
        if self.n_classes() > 2 { self.n_classes() } else { self.targets.len().max(1) }
    }

    /// The class that comes at `rank` in a tie.
    pub(crate) fn in_tie_order(&self, rank: usize) -> usize {
        self.tie_order.as_ref().map_or(rank, |order| order[rank])
    }

    fn fault(&self) -> Option<&'static str> {
        let n_classes = self.n_classes();
        let is_permutation = |order: &Vec<usize>| {
            let mut sorted = order.clone();
            sorted.sort_unstable();
            sorted.into_iter().eq(0..n_classes)
        };
        Some(match &self.classes {
            _ if self.loss.datafit().is_err() => "the loss's parameter is out of range",
            Some(_) if !self.targets.is_empty() => "a classifier has several targets",
            None if self.loss.is_classifier() => "a classifier has no classes",
            Some(_) if !self.loss.is_classifier() => "a regressor has classes",
            Some(_) if n_classes < 2 => "there are fewer than two classes",
            Some(classes) if !classes.are_ascending() => "the classes do not ascend",
            _ if self.multiclass.is_some() != (n_classes > 2) => {
                "a multiclass scheme goes with more than two classes, and only with them"
            }
            _ if self.multiclass == Some(Multiclass::Multinomial)
                && self.loss != LossKind::Logistic =>
            {
                "only the logistic loss can be multinomial"
            }
            _ if !self.tie_order.as_ref().is_none_or(is_permutation) => {
                "the tie order does not list each class once"
            }
            _ => return None,
        })
    }
}

impl Model {
    /// A model from weights found elsewhere: one list and one intercept for each score. A logistic
    /// model of more than two classes is multinomial, and a regressor has a target for each list.
    ///
    /// # Errors
    /// If the parts do not agree, or a number is not finite.
    pub fn new(
        loss: LossKind,
        classes: Option<Classes>,
        weights: &[Vec<f64>],
        intercepts: &[f64],
    ) -> Result<Self> {
        let list =
            |values: &Vec<f64>| Weights::new(values.len(), values.iter().copied().enumerate());
        Self {
            rule: Rule::new(loss, classes, None).with_targets(weights.len(), None),
            weights: weights.iter().map(list).collect(),
            intercepts: intercepts.to_vec(),
            schema: Schema::positional(weights.first().map_or(0, Vec::len)),
            normalize_rows: false,
            offset: None,
            summary: None,
            target_strengths: Vec::new(),
        }
        .validated()
    }

    /// Renames the classes, which keep their order.
    ///
    /// # Errors
    /// If their number changes, or they do not ascend.
    pub fn with_classes(mut self, classes: Classes) -> Result<Self> {
        require_length("classes", classes.count(), self.rule.n_classes())?;
        self.rule.classes = Some(classes);
        self.validated()
    }

    /// Says what the columns mean.
    ///
    /// # Errors
    /// If the schema has another number of columns.
    pub fn with_schema(self, schema: Schema) -> Result<Self> {
        require_length("columns in the schema", schema.n_cols(), self.n_cols())?;
        Ok(Self { schema, ..self })
    }

    /// Says how more than two classes were fitted. It changes nothing in another model.
    ///
    /// # Errors
    /// If the loss cannot be multinomial.
    pub fn with_multiclass(mut self, multiclass: Multiclass) -> Result<Self> {
        self.rule.multiclass = self.rule.multiclass.and(Some(multiclass));
        self.validated()
    }

    /// Says whether prediction first scales each row to unit length.
    #[must_use]
    pub fn with_unit_rows(self, normalize_rows: bool) -> Self {
        Self { normalize_rows, ..self }
    }

    /// Says whether prediction needs an offset for each row.
    #[must_use]
    pub fn with_offsets(self, has_offsets: bool) -> Self {
        Self { offset: has_offsets.then(|| Offset::new(false, None)), ..self }
    }

    /// The classes in the order in which they win a tie, unless that is ascending.
    pub fn tie_order(&self) -> Option<&[usize]> {
        self.rule.tie_order.as_deref()
    }

    /// The loss.
    pub fn loss(&self) -> LossKind {
        self.rule.loss
    }

    /// A classifier's classes.
    pub fn classes(&self) -> Option<&Classes> {
        self.rule.classes.as_ref()
    }

    /// How more than two classes were fitted.
    pub fn multiclass(&self) -> Option<Multiclass> {
        self.rule.multiclass
    }

    /// The names of a regressor's targets if it has several, and otherwise none. Targets that were
    /// given no names go by their numbers, from 0.
    pub fn targets(&self) -> &[String] {
        &self.rule.targets
    }

    /// Set if the model was fitted with offsets or exposures. Its predictions then need them too.
    pub fn offset(&self) -> Option<&Offset> {
        self.offset.as_ref()
    }

    /// The number of columns.
    pub fn n_cols(&self) -> usize {
        self.schema.n_cols()
    }

    /// The weights of each score.
    pub fn weights(&self) -> &[Weights] {
        &self.weights
    }

    /// The intercept of each score.
    pub fn intercepts(&self) -> &[f64] {
        &self.intercepts
    }

    /// What the columns mean. Read a prediction file against it.
    pub fn schema(&self) -> &Schema {
        &self.schema
    }

    /// Whether prediction first scales each row to unit length.
    pub fn normalizes_rows(&self) -> bool {
        self.normalize_rows
    }

    /// How the model was fitted, if it was fitted here.
    pub fn summary(&self) -> Option<&Summary> {
        self.summary.as_ref()
    }

    /// The penalty of each target if [they were given their own](crate::Estimator::fit_targets), and
    /// otherwise none. The summary then has the first.
    pub fn target_strengths(&self) -> &[Strength] {
        &self.target_strengths
    }

    pub(crate) fn validated(self) -> Result<Self> {
        let (n_scores, n_cols) = (self.rule.n_scores(), self.n_cols());
        let weights = self.weights.iter().flat_map(Weights::nonzeros).map(|(_, weight)| weight);
        let fault = if let Some(fault) = self.rule.fault() {
            fault.to_owned()
        } else if self.weights.len() != n_scores || self.intercepts.len() != n_scores {
            let (lists, intercepts) = (self.weights.len(), self.intercepts.len());
            format!(
                "there are {lists} lists of weights and {intercepts} intercepts, not {n_scores}"
            )
        } else if ![0, self.rule.targets.len()].contains(&self.target_strengths.len()) {
            "the targets and their strengths differ in number".to_owned()
        } else if n_cols > MAX_COLUMNS {
            format!("there are more than {MAX_COLUMNS} columns")
        } else if !self.schema.is_consistent() {
            "the parts of the schema do not agree".to_owned()
        } else if let Some(odd) = self.weights.iter().find(|list| list.n_cols() != n_cols) {
            format!("a list has {} weights for {n_cols} columns", odd.n_cols())
        } else if !weights.chain(self.intercepts.iter().copied()).all(f64::is_finite) {
            "a weight or an intercept is not finite".to_owned()
        } else {
            return Ok(self);
        };
        Err(Error::damaged(fault))
    }
}
