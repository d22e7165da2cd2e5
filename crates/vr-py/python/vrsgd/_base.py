"""What all estimators share."""

import math
import os
from collections.abc import Sequence
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator
from sklearn.exceptions import ConvergenceWarning
from sklearn.preprocessing import normalize
from sklearn.utils import assert_all_finite
from sklearn.utils.validation import check_is_fitted

from vrsgd import _fitting, _inputs, _native, _warnings
from vrsgd._blocks import dense, product
from vrsgd._parameters import flag, non_negative, one_of, seed_of
from vrsgd._records import (
    Coefficients,
    Floats,
    Job,
    Loss,
    ModelFile,
    Outcome,
    Path,
    Rule,
    Settings,
)

# Each of these finds the optimum that "auto" finds.
SCIKIT_LEARN_SOLVERS = (
    *("lbfgs", "liblinear", "newton-cg", "newton-cholesky", "sag"),
    *("cholesky", "lsqr", "sparse_cg", "svd"),
    *("highs", "highs-ds", "highs-ipm", "interior-point", "revised simplex"),
)
SOLVERS = (*_native.SOLVERS, *SCIKIT_LEARN_SOLVERS)
DEFAULT_MAX_ITER = 1000


class LinearModel(BaseEstimator):
    """Settings in, fitted attributes and model files out.

    A subclass says what its parameters mean in `_settings_for`. The values below hold for a
    subclass that has no such parameter.
    """

    fit_intercept: bool
    solver: str = "auto"
    tol: float = 1e-6
    max_iter: int | None = None
    random_state: int | np.random.RandomState | None = None
    n_jobs: int | None = None

    coef_: Any
    intercept_: Any
    n_iter_: Any
    objective_: Any
    dual_gap_: Any
    proved_: bool
    trace_: Any
    solver_: str
    n_features_in_: int
    feature_names_in_: NDArray[np.object_]

    _iterations: ClassVar[str] = "passes"
    _adding_a_penalty: ClassVar[str] = "Set alpha above 0"
    _ending_in_auto: ClassVar[tuple[str, ...]] = ("auto", "saga", *SCIKIT_LEARN_SOLVERS)
    _fitted_rule: Rule = Rule()
    _file: ModelFile | None = None
    """Where the model was loaded from, until it is fitted again."""

    def save_model(self, path: Path) -> None:
        """Write a model file that `vr predict` and `vrsgd.load_model` read, whole or not at all."""
        check_is_fitted(self)
        (weights, intercepts), file = self._coefficients(), self._file
        if file is not None:
            is_unchanged = np.array_equal(weights.ravel(), file.weights)
            if is_unchanged and np.array_equal(intercepts, file.intercepts):
                return _native.save_model(os.fspath(path), file.text)
        names = self.feature_names_in_.tolist() if hasattr(self, "feature_names_in_") else None
        contents = (self._rule_to_save(), self._labels_to_save(), (weights, intercepts), names)
        return _native.save_model(os.fspath(path), contents)

    def _store(self, arguments: dict[str, Any]) -> None:
        """Keep the arguments of `__init__` as they are, as scikit-learn requires."""
        for name, value in arguments.items():
            if name != "self":
                setattr(self, name, value)

    def _forget(self, *attributes: str) -> None:
        for name in attributes:
            if hasattr(self, name):
                delattr(self, name)

    @property
    def _rule(self) -> Rule:
        return self._fitted_rule if self._file is None else self._file.rule

    def _rule_to_save(self) -> Rule:
        return self._rule

    def _labels_to_save(self) -> list[float] | list[str] | None:
        return None

    def _dense_weights(self) -> Floats:
        return np.asarray(dense(self.coef_))

    def _coefficients(self) -> Coefficients:
        weights = _inputs.floats(np.atleast_2d(self._dense_weights()))
        return weights, np.zeros(len(weights)) + self.intercept_

    def _settings_for(self, total_weight: float) -> Settings:
        raise NotImplementedError

    def _settings(self, loss: Loss, l1: float, l2: float) -> Settings:
        one_of("solver", self.solver, SOLVERS)
        one_of("selection", getattr(self, "selection", "cyclic"), ["cyclic", "random"])
        max_iter = DEFAULT_MAX_ITER if self.max_iter is None else self.max_iter
        is_positive = flag("positive", getattr(self, "positive", False))
        return Settings(
            loss,
            l1,
            l2,
            bounds=[(0.0 if is_positive else -math.inf, math.inf)],
            intercept=flag("fit_intercept", self.fit_intercept),
            solver="auto" if self.solver in SCIKIT_LEARN_SOLVERS else self.solver,
            tolerance=non_negative("tol", self.tol),
            max_passes=non_negative("max_iter", max_iter),
            seed=seed_of(self.random_state),
            verbose=bool(getattr(self, "verbose", False)),
        )

    def _constant_column(self) -> float | None:
        """The value of a column whose penalised weight is the intercept, as in LIBLINEAR."""
        return None

    def _start(self, n_scores: int, n_features: int) -> Coefficients | None:
        """The weights and intercepts of the last fit, if this one is to start from them."""
        if not (flag("warm_start", getattr(self, "warm_start", False)) and hasattr(self, "coef_")):
            return None
        weights = _inputs.floats(np.atleast_2d(self._dense_weights()))
        if weights.shape != (n_scores, n_features):
            raise ValueError(
                f"warm_start needs coefficients of the shape {(n_scores, n_features)}, "
                f"but the last fit left {weights.shape}"
            )
        intercepts = np.zeros(n_scores) + getattr(self, "intercept_", 0.0)
        if not (np.isfinite(weights).all() and np.isfinite(intercepts).all()):
            raise ValueError("warm_start needs a finite coef_ and intercept_ to start from")
        return weights, intercepts

    def _solve(self, X: Any, job: Job) -> Outcome:
        value = self._constant_column()
        if value is None:
            return _fitting.fit_patiently(X, job, self.n_jobs)
        job = job._replace(settings=job.settings._replace(intercept=False), start=None)
        X = _inputs.with_constant_column(X, value)
        return split_off_intercepts(_fitting.fit_patiently(X, job, self.n_jobs), value)

    def _report(self, outcome: Outcome, settings: Settings, *, has_offset: bool = False) -> None:
        """Set the attributes that say how the fit went: lists, if there were several problems."""

        def each(values: list[Any]) -> Any:
            return values[0] if len(values) == 1 else np.array(values)

        reports = outcome.reports
        normalize_rows = getattr(self, "normalize_rows", False)
        self._file = None
        self._fitted_rule = Rule(settings.loss, settings.one_vs_rest, normalize_rows, has_offset)
        self.n_iter_ = each([max(math.ceil(report.passes), 1) for report in reports])
        self.objective_ = each([report.objective for report in reports])
        self.dual_gap_ = each([report.gap for report in reports])
        self.proved_ = outcome.proved
        self.trace_ = reports[0].trace if len(reports) == 1 else [one.trace for one in reports]
        self.solver_ = reports[0].method
        self._warn_unless_proved([outcome])

    def _warn_unless_proved(self, outcomes: Sequence[Outcome]) -> None:
        """One warning, about the first problem that has no proof."""
        missed = ((one, report) for one in outcomes for report in one.reports if not report.proved)
        outcome, report = next(missed, (None, None))
        if outcome is None or report is None:
            return
        column = outcome.separating_column
        if column is not None and hasattr(self, "feature_names_in_"):
            column = self.feature_names_in_[column]
        fault = _warnings.fault(report, self.tol, self._iterations, column)
        is_auto = self.solver in self._ending_in_auto
        hint = _warnings.hint(report, self._adding_a_penalty, is_auto=is_auto)
        _warnings.warn(f"{fault}. {hint}", ConvergenceWarning)

    def _scores(self, X: Any, offset: ArrayLike | None = None) -> Floats:
        if not hasattr(self, "coef_"):
            check_is_fitted(self)
        X, rule = _inputs.rows_to_predict(self, X), self._rule
        if rule.normalize_rows:
            X = normalize(X)
        with np.errstate(invalid="ignore"):
            scores = product(X, self._dense_weights().T)
        # A value that is not finite shows in its row's score, which saves a pass over X.
        if not np.isfinite(scores).all():
            assert_all_finite(X, input_name="X")
        scores += self.intercept_
        offsets = _inputs.per_row("offset", offset, len(scores))
        if offsets is not None:
            scores += offsets if scores.ndim == 1 else offsets[:, None]
        elif rule.has_offset:
            raise ValueError("the model was fitted with an offset, so it needs one to predict")
        return scores

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "coef_")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        return tags


def split_off_intercepts(outcome: Outcome, value: float) -> Outcome:
    """The outcome of a fit whose last column was this constant."""
    weights = outcome.weights
    return outcome._replace(weights=weights[:, :-1].copy(), intercepts=value * weights[:, -1])
