"""What the four estimators share."""

import math
import os
import warnings
from collections.abc import Callable, Sequence
from numbers import Integral, Real
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator
from sklearn.exceptions import ConvergenceWarning
from sklearn.preprocessing import normalize
from sklearn.utils import check_random_state
from sklearn.utils.validation import check_is_fitted, validate_data

from vrsgd import _native, _warnings
from vrsgd._records import Floats, ModelFile, Outcome, Path, Settings

# Each of these finds the optimum that "auto" finds.
SCIKIT_LEARN_SOLVERS = (
    *("lbfgs", "liblinear", "newton-cg", "newton-cholesky", "sag"),
    *("cholesky", "lsqr", "sparse_cg", "svd"),
)
DEFAULT_MAX_ITER = 1000


def number(name: str, value: Any, holds: Callable[[float], bool], expected: str) -> float:
    if isinstance(value, Real) and holds(float(value)):
        return float(value)
    raise ValueError(f"{name} must be {expected}, not {value!r}")


def non_negative(name: str, value: Any) -> float:
    return number(name, value, lambda x: 0 <= x < math.inf, "a finite number of at least 0")


def share(name: str, value: Any) -> float:
    return number(name, value, lambda x: 0 <= x <= 1, "a number from 0 to 1")


def flag(name: str, value: Any) -> bool:
    if isinstance(value, bool | np.bool_):
        return bool(value)
    raise ValueError(f"{name} must be True or False, not {value!r}")


def one_of(name: str, value: Any, options: Sequence[str | None]) -> None:
    if not (isinstance(value, str | None) and value in options):
        raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}, not {value!r}")


def thread_count(n_jobs: Any) -> int:
    """As in joblib, -2 is all cores but one. 0 stands for all."""
    if n_jobs is None or n_jobs == -1:
        return 0
    if not isinstance(n_jobs, Integral) or n_jobs == 0:
        raise ValueError(f"n_jobs must be None or an integer other than 0, not {n_jobs!r}")
    cores, count = os.cpu_count() or 1, int(n_jobs)
    return min(count, cores) if count > 0 else max(cores + 1 + count, 1)


def seed_of(random_state: Any) -> int:
    if random_state is None:
        return 0
    generator = check_random_state(random_state)
    is_seed = isinstance(random_state, Integral)
    return int(random_state) if is_seed else int(generator.randint(2**31))


class LinearModel(BaseEstimator):
    """Settings in, fitted attributes and model files out."""

    fit_intercept: bool
    solver: str
    tol: float
    max_iter: int | None
    random_state: int | np.random.RandomState | None
    n_jobs: int | None

    coef_: Floats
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
    _file: ModelFile | None = None
    """Where the model was loaded from, until it is fitted again."""

    def save_model(self, path: Path) -> None:
        """Write a model file that `vr predict` and `vrsgd.load_model` read, whole or not at all."""
        check_is_fitted(self)
        weights, intercepts = np.atleast_2d(self.coef_), np.atleast_1d(self.intercept_)
        file, labels = self._file, self._labels_to_save()
        if file is not None:
            is_unchanged = np.array_equal(weights.ravel(), file.weights)
            if is_unchanged and np.array_equal(intercepts, file.intercepts):
                return _native.save_model(os.fspath(path), file.text)
            if file.normalize_rows or file.one_vs_rest:
                raise ValueError("a one-vs-rest or row-normalising model cannot be saved edited")
        if labels is None and len(weights) > 1:
            raise ValueError("a model file holds one target; fit and save each on its own")
        names = self.feature_names_in_.tolist() if hasattr(self, "feature_names_in_") else None
        return _native.save_model(os.fspath(path), (labels, (weights, intercepts), names))

    def _labels_to_save(self) -> list[float] | list[str] | None:
        return None

    def _settings(self, l1: float, l2: float, *, logistic: bool = False) -> Settings:
        one_of("solver", self.solver, [*_native.SOLVERS, *SCIKIT_LEARN_SOLVERS])
        max_iter = DEFAULT_MAX_ITER if self.max_iter is None else self.max_iter
        return Settings(
            logistic=logistic,
            l1=l1,
            l2=l2,
            positive=flag("positive", getattr(self, "positive", False)),
            intercept=flag("fit_intercept", self.fit_intercept),
            solver="auto" if self.solver in SCIKIT_LEARN_SOLVERS else self.solver,
            tolerance=non_negative("tol", self.tol),
            max_passes=non_negative("max_iter", max_iter),
            seed=seed_of(self.random_state),
            threads=thread_count(self.n_jobs),
            verbose=bool(getattr(self, "verbose", False)),
        )

    def _start(self, n_scores: int, n_features: int) -> tuple[Floats, Floats] | None:
        """The weights and intercepts of the last fit, if this one is to start from them."""
        if not (flag("warm_start", getattr(self, "warm_start", False)) and hasattr(self, "coef_")):
            return None
        weights = np.atleast_2d(self.coef_)
        if weights.shape != (n_scores, n_features):
            raise ValueError(
                f"warm_start needs coefficients of the shape {(n_scores, n_features)}, "
                f"but the last fit left {weights.shape}"
            )
        return weights, np.zeros(n_scores) + self.intercept_

    def _report(self, outcomes: Sequence[Outcome]) -> None:
        """Set the attributes that say how the fit went: lists, if there are several targets."""

        def each(values: list[Any]) -> Any:
            return values[0] if len(values) == 1 else np.array(values)

        self._file = None
        self.n_iter_ = each([max(math.ceil(outcome.passes), 1) for outcome in outcomes])
        self.objective_ = each([outcome.objective for outcome in outcomes])
        self.dual_gap_ = each([outcome.gap for outcome in outcomes])
        self.proved_ = all(outcome.proved for outcome in outcomes)
        self.trace_ = outcomes[0].trace if len(outcomes) == 1 else [o.trace for o in outcomes]
        self.solver_ = outcomes[0].method

    def _warn_unless_converged(self, outcomes: Sequence[Outcome]) -> None:
        names = getattr(self, "feature_names_in_", None)
        for outcome in outcomes:
            if not outcome.proved:
                fault = _warnings.fault(outcome, self.tol, self._iterations, names)
                is_auto = self.solver in ("auto", *SCIKIT_LEARN_SOLVERS)
                hint = _warnings.hint(outcome, self._adding_a_penalty, is_auto=is_auto)
                warnings.warn(f"{fault}. {hint}", ConvergenceWarning, stacklevel=3)

    def _scores(self, X: Any) -> Floats:
        check_is_fitted(self)
        X = validate_data(self, X, accept_sparse=["csr", "csc"], reset=False)
        if self._file is not None and self._file.normalize_rows:
            X = normalize(X)
        scores: Floats = X @ self.coef_.T + self.intercept_
        return scores

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "coef_")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        return tags
