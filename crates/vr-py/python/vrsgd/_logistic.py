"""Logistic regression."""

import math
from dataclasses import replace
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse, special
from sklearn.base import ClassifierMixin
from sklearn.utils.metaestimators import available_if
from sklearn.utils.validation import validate_data

from vrsgd import _inputs, _native
from vrsgd._base import LinearModel, non_negative, number, one_of, share
from vrsgd._records import Floats, Outcome, Settings


def _has_probabilities(model: "LogisticRegression") -> bool:
    return model._file is None or model._file.loss == "logistic"


class LogisticRegression(ClassifierMixin, LinearModel):
    """Binary and multinomial logistic regression, with scikit-learn's objective:

        C·Σ sᵢ·lossᵢ + l1_ratio·‖w‖₁ + (1 - l1_ratio)·‖w‖²/2

    Parameters not listed here mean what they do in scikit-learn; `dual` has no effect.

    Parameters
    ----------
    solver : "auto", "vr-sgd", "svrg", "prox-svrg", "katyusha", "saga", "sarah", "sgd", "gd" or
        "fista". scikit-learn's other names run "auto"; "liblinear" penalises the intercept.
    tol : Stop when the duality gap is at most `tol` times the objective.
    max_iter : The budget, in passes over the data.
    random_state : The seed. None is 0, so a fit always repeats.
    n_jobs : The number of threads; None is one a core. The model does not depend on it.

    Attributes
    ----------
    objective_ : The objective above, divided by C·Σ sᵢ.
    dual_gap_ : A bound on how far `objective_` is from its minimum, or NaN if none was found.
    proved_ : Whether `dual_gap_` proves that `tol` was met.
    trace_ : Arrays of the "passes", "seconds", "objective" and "gap" at each check.
    solver_ : What ran, in words.
    """

    classes_: NDArray[Any]
    _adding_a_penalty = "Add a penalty, with a finite C"

    def __init__(
        self,
        penalty: Literal["l1", "l2", "elasticnet", "deprecated"] | None = "deprecated",
        *,
        C: float = 1.0,
        l1_ratio: float | None = 0.0,
        dual: bool = False,
        tol: float = 1e-6,
        fit_intercept: bool = True,
        intercept_scaling: float = 1,
        class_weight: dict[Any, float] | Literal["balanced"] | None = None,
        random_state: int | np.random.RandomState | None = None,
        solver: str = "auto",
        max_iter: int | None = 1000,
        verbose: int = 0,
        warm_start: bool = False,
        n_jobs: int | None = None,
    ) -> None:
        self.penalty = penalty
        self.C = C
        self.l1_ratio = l1_ratio
        self.dual = dual
        self.tol = tol
        self.fit_intercept = fit_intercept
        self.intercept_scaling = intercept_scaling
        self.class_weight = class_weight
        self.random_state = random_state
        self.solver = solver
        self.max_iter = max_iter
        self.verbose = verbose
        self.warm_start = warm_start
        self.n_jobs = n_jobs

    def fit(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> Self:
        """Fit the model. A sample weight of 2 repeats its row, and 0 deletes it."""
        X, labels = validate_data(self, X, y, **_inputs.MATRIX_CHECKS)
        classes, codes = _inputs.encode_classes(labels)
        weights = _inputs.sample_weights(sample_weight, len(codes))
        _inputs.total_weight(weights, len(codes))
        counts = np.ones(len(classes), dtype=bool)
        if weights is not None or self.class_weight is not None:
            totals = np.bincount(codes, weights, len(classes)).astype(float)
            factors = self._class_factors(classes, totals)
            weights = factors[codes] * (1.0 if weights is None else weights)
            counts = totals * factors > 0
        _inputs.require_two_classes(classes[counts])

        kept = _inputs.floats(np.flatnonzero(counts))
        settings = self._settings_for(_inputs.total_weight(weights, len(codes)))
        n_scores = len(kept) if len(kept) > 2 else 1
        if n_scores > 1 and settings.solver == "saga":
            # scikit-learn's users name it to get L1, and ours has no multinomial form.
            settings = replace(settings, solver="auto")
        start = self._start(n_scores, X.shape[1])
        scaling = self._constant_column()
        if scaling is not None:
            X, settings, start = _with_column(X, scaling), replace(settings, intercept=False), None
        targets, first = _inputs.floats(codes), start and (kept, start)
        outcome = Outcome(
            **_inputs.with_buffers(
                X, settings.solver, lambda x: _native.fit(x, targets, weights, settings, first)
            )
        )
        if scaling is not None:
            both = outcome.weights.reshape(n_scores, -1)
            outcome.weights, outcome.intercepts = both[:, :-1], scaling * both[:, -1]
        self._adopt(outcome, classes[counts])
        self._warn_unless_converged([outcome])
        return self

    def decision_function(self, X: Any) -> Any:
        """Each row's score for each class or, with two classes, for the larger."""
        scores = self._scores(X)
        return scores.ravel() if scores.shape[1] == 1 else scores

    def predict(self, X: Any) -> Any:
        """Each row's likeliest class."""
        scores = self._scores(X)
        best = (scores[:, 0] > 0).astype(np.intp) if scores.shape[1] == 1 else scores.argmax(axis=1)
        return self.classes_[best]

    @available_if(_has_probabilities)
    def predict_proba(self, X: Any) -> Any:
        """Each row's probability of each of `classes_`."""
        return special.softmax(self._logits(X), axis=1)

    @available_if(_has_probabilities)
    def predict_log_proba(self, X: Any) -> Any:
        """The logarithm of `predict_proba`, finite even where that rounds to 0."""
        return special.log_softmax(self._logits(X), axis=1)

    def _logits(self, X: Any) -> Any:
        scores = self._scores(X)
        if scores.shape[1] == 1:
            return np.hstack([np.zeros_like(scores), scores])
        return special.log_expit(scores) if self._file and self._file.one_vs_rest else scores

    def _settings_for(self, total_weight: float) -> Settings:
        one_of("penalty", self.penalty, ["l1", "l2", "elasticnet", None, "deprecated"])
        if self.l1_ratio is None and self.penalty == "elasticnet":
            raise ValueError("penalty='elasticnet' needs an l1_ratio")
        ratio = 0.0 if self.l1_ratio is None else share("l1_ratio", self.l1_ratio)
        ratio = {"l1": 1.0, "l2": 0.0}.get(str(self.penalty), ratio)
        cost = number("C", self.C, lambda c: c > 0, "a number above 0")
        strength = 0.0 if self.penalty is None else 1 / cost / total_weight
        return self._settings(strength * ratio, strength * (1 - ratio), logistic=True)

    def _constant_column(self) -> float | None:
        """LIBLINEAR's intercept is the weight of a column of this value."""
        expected = "a finite number above 0"
        value = number(
            "intercept_scaling", self.intercept_scaling, lambda x: 0 < x < math.inf, expected
        )
        return value if self.solver == "liblinear" and self.fit_intercept else None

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

    def _adopt(self, outcome: Outcome, classes: NDArray[Any]) -> None:
        self.classes_, self.intercept_ = classes, outcome.intercepts
        self.coef_ = outcome.weights.reshape(len(outcome.intercepts), -1)
        self._report([outcome])
        self.n_iter_ = np.array([self.n_iter_])

    def _labels_to_save(self) -> list[float] | list[str]:
        labels = self.classes_.tolist()
        if all(isinstance(label, str) for label in labels):
            return [str(label) for label in labels]
        if all(isinstance(label, int | float) and float(label) == label for label in labels):
            return [float(label) for label in labels]
        raise ValueError(f"a model file's classes are text or doubles, which {labels} are not")


def _with_column(X: Any, value: float) -> Any:
    column = np.full((X.shape[0], 1), value, dtype=X.dtype)
    if sparse.issparse(X):
        return sparse.hstack([X, sparse.csr_array(column)], format="csr")
    return np.hstack([X, column])
