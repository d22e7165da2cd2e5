"""What the classifiers share."""

from typing import Any, Literal, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse, special
from sklearn.base import ClassifierMixin
from sklearn.utils.validation import check_is_fitted

from vrsgd import _inputs
from vrsgd._base import LinearModel
from vrsgd._parameters import non_negative, one_of
from vrsgd._records import LOGISTIC, Floats, Job, Outcome, Rule, Settings

ClassWeight: TypeAlias = dict[Any, float] | Literal["balanced"] | None

TRACE_WEIGHT = 1e-12
"""The share of all weight that a class without any is given. Its intercept then has an optimum, and
the objective moves by far less than any tolerance."""


class Classifier(ClassifierMixin, LinearModel):
    """Labels in and out."""

    class_weight: ClassWeight
    classes_: NDArray[Any]
    _fitted_rule = Rule(LOGISTIC)

    def fit(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> Self:
        """Fit the model. A sample weight of 2 repeats its row, and 0 deletes it."""
        return self._fit(*self._prepare(X, y, sample_weight))

    def decision_function(self, X: Any) -> Any:
        """Each row's score for each class or, with two classes, for the larger."""
        return self._decisions(X)

    def predict(self, X: Any) -> Any:
        """Each row's class with the highest score."""
        return self._classes_of(self._decisions(X))

    def sparsify(self) -> Self:
        """Store `coef_` as a CSR matrix, which saves memory if most weights are 0."""
        check_is_fitted(self)
        self.coef_ = sparse.csr_array(self.coef_)
        return self

    def densify(self) -> Self:
        """Undo `sparsify`."""
        check_is_fitted(self)
        self.coef_ = self._dense_weights()
        return self

    def _prepare(
        self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None, offset: ArrayLike | None = None
    ) -> tuple[Any, Job, NDArray[Any]]:
        """The matrix, the job and the classes."""
        X, labels = _inputs.training_data(self, X, y)
        classes, codes = _inputs.encode_classes(labels)
        _inputs.require_two_classes(classes)
        weights = self._row_weights(classes, codes, sample_weight)
        settings = self._settings_for(_inputs.total_weight(weights, len(codes)))
        settings = self._for_classes(settings, len(classes))
        if weights is not None:
            weights = with_every_class(weights, codes, len(classes))
        start = self._start(n_scores(classes), X.shape[1])
        offsets = _inputs.per_row("offset", offset, len(codes))
        return X, Job(settings, _inputs.target_table(codes), weights, offsets, start), classes

    def _for_classes(self, settings: Settings, n_classes: int) -> Settings:
        return settings

    def _fit(self, X: Any, job: Job, classes: NDArray[Any]) -> Self:
        self._adopt(self._solve(X, job), job.settings, classes, has_offset=job.offsets is not None)
        return self

    def _row_weights(
        self, classes: NDArray[Any], codes: NDArray[Any], sample_weight: ArrayLike | None
    ) -> Floats | None:
        """Sample weights times class weights."""
        weights = _inputs.sample_weights(sample_weight, len(codes))
        _inputs.total_weight(weights, len(codes))
        if self.class_weight is None:
            return weights
        factors = self._class_factors(classes, np.bincount(codes, weights).astype(float))
        return _inputs.floats(factors[codes] * (1.0 if weights is None else weights))

    def _class_factors(self, classes: NDArray[Any], totals: Floats) -> Floats:
        """What `class_weight` makes of classes with these total sample weights."""
        given = self.class_weight
        if not isinstance(given, dict):
            one_of("class_weight, unless it is a dict,", given, ["balanced", None])
            factors = np.ones(len(classes))
            if given == "balanced":
                np.divide(
                    totals.sum() / np.count_nonzero(totals), totals, factors, where=totals > 0
                )
            return factors
        labels = classes.tolist()
        # A fold may lack a class, but a weight for no class beside a class without one is a slip.
        if set(given) - set(labels) and set(labels) - set(given):
            raise ValueError(f"class_weight names {list(given)}, but the classes are {labels}")
        return np.array([non_negative("a class weight", given.get(label, 1)) for label in labels])

    def _adopt(
        self,
        outcome: Outcome,
        settings: Settings,
        classes: NDArray[Any],
        *,
        has_offset: bool = False,
    ) -> None:
        self.classes_, self.coef_, self.intercept_ = classes, outcome.weights, outcome.intercepts
        self._report(outcome, settings, has_offset=has_offset)
        self.n_iter_ = np.atleast_1d(self.n_iter_)

    def _decisions(self, X: Any, offset: ArrayLike | None = None) -> Floats:
        scores = self._scores(X, offset)
        return scores.ravel() if scores.shape[1:] == (1,) else scores

    def _classes_of(self, decisions: Floats) -> Any:
        order = None if self._file is None else self._file.tie_order
        if decisions.ndim == 1:
            is_larger = decisions >= 0 if order is not None and order[0] == 1 else decisions > 0
            return self.classes_.take(is_larger.view(np.uint8))
        if order is None:
            return self.classes_[decisions.argmax(axis=1)]
        return self.classes_[order][decisions[:, order].argmax(axis=1)]

    def _probabilities(self, decisions: Floats) -> Any:
        if decisions.ndim == 1:
            return np.column_stack([special.expit(-decisions), special.expit(decisions)])
        return special.softmax(self._logits(decisions), axis=1)

    def _log_probabilities(self, decisions: Floats) -> Any:
        if decisions.ndim == 1:
            return special.log_expit(np.column_stack([-decisions, decisions]))
        return special.log_softmax(self._logits(decisions), axis=1)

    def _logits(self, decisions: Floats) -> Any:
        return special.log_expit(decisions) if self._rule.one_vs_rest else decisions

    def _labels_to_save(self) -> list[float] | list[str]:
        labels = self.classes_.tolist()
        if all(isinstance(label, str) for label in labels):
            return [str(label) for label in labels]
        if all(isinstance(label, int | float) and float(label) == label for label in labels):
            return [float(label) for label in labels]
        raise ValueError(f"a model file's classes are text or doubles, which {labels} are not")


def n_scores(classes: NDArray[Any]) -> int:
    return len(classes) if len(classes) > 2 else 1


def trace_weights(totals: Floats, counts: NDArray[Any]) -> Floats:
    """What each row of each class gains, if the classes have these total weights and row counts."""
    return _inputs.floats(np.where(totals > 0, 0.0, TRACE_WEIGHT * totals.sum() / counts))


def with_every_class(weights: Floats, codes: NDArray[Any], n_classes: int) -> Floats:
    totals = _inputs.floats(np.bincount(codes, weights, n_classes))
    if totals.all():
        return weights
    return _inputs.floats(weights + trace_weights(totals, np.bincount(codes))[codes])
