"""scikit-learn's splitters and scorers, for the estimators that choose their own penalty."""

import copy
import inspect
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn import get_config
from sklearn.base import BaseEstimator
from sklearn.metrics import get_scorer
from sklearn.model_selection import check_cv
from sklearn.utils.metadata_routing import get_routing_for_object

from vrsgd import _fitting, _inputs, _native, _warnings
from vrsgd._records import Buffers, Floats, Job

Scorer = Callable[[Any, Any, Any, Floats | None], float]
"""Of an estimator, rows, their targets and their weights."""


class WithSplitter(BaseEstimator):
    """An estimator whose `fit` hands `groups` to its splitter."""

    cv: Any

    def get_metadata_routing(self) -> Any:
        """Unless `set_fit_request` says otherwise, `fit` asks for groups if its splitter does."""
        routing = copy.deepcopy(super().get_metadata_routing())
        if routing.fit.requests.get("groups") is None:
            wanted = get_routing_for_object(self.cv).split.requests.get("groups")
            routing.fit.add_request(param="groups", alias=wanted or False)
        return routing


class Fold(NamedTuple):
    """Rows that it does not train on weigh nothing, so that all folds share one matrix."""

    training_weights: Floats
    test: NDArray[np.intp]


def folds(
    cv: Any, X: Any, y: Any, weights: Floats | None, groups: ArrayLike | None, *, stratify: bool
) -> list[Fold]:
    rows, found = np.arange(X.shape[0]), []
    splitter = check_cv(cv, y, classifier=stratify)
    for k, (train, test) in enumerate(splitter.split(X, y, groups)):
        repeats = np.bincount(rows[train], minlength=len(rows)).astype(np.float64)
        fold = Fold(repeats if weights is None else repeats * weights, rows[test])
        if not fold.training_weights.any():
            raise ValueError(f"fold {k} has no row to train on whose weight is above zero")
        if not len(fold.test) or (weights is not None and not weights[fold.test].any()):
            raise ValueError(f"fold {k} has no row to test on whose weight is above zero")
        found.append(fold)
    if not found:
        raise ValueError(f"cv gave no folds: {cv!r}")
    return found


def held_out_errors(
    X: Any, job: Job, grids: list[tuple[float, Floats]], folds: list[Fold], n_jobs: Any
) -> Floats | None:
    """The mean squared errors by grid, strength and fold, from folds that share their work in Rust.

    `None` if Rust cannot describe the folds, or a fit falls short. Only a path can say why.
    """
    fold_of_row = _fold_of_row(folds, job.row_weights)
    if fold_of_row is None:
        return None

    def of_grids(matrix: Buffers) -> Floats | None:
        tables = []
        for grid, places in (_fitting.grid_of(*one) for one in grids):
            own = job._replace(grid=grid)
            threads = _fitting.threads_for(X, [own] * len(folds), n_jobs)
            errors, converged = _native.held_out_errors(matrix, own, fold_of_row, threads)
            if not converged:
                return None
            tables.append(errors[places])
        return np.array(tables)

    return _inputs.with_buffers(X, job.settings.solver, of_grids)


def _fold_of_row(folds: list[Fold], weights: Floats) -> NDArray[np.int64] | None:
    """If no row is tested twice, and each fold trains on all others. A row in no fold has -1."""
    fold_of_row = np.full(len(weights), -1, np.int64)
    for k, fold in enumerate(folds):
        fold_of_row[fold.test] = k
        if not np.array_equal(fold.training_weights, weights * (fold_of_row != k)):
            return None
    is_tested_once = np.count_nonzero(fold_of_row >= 0) == sum(len(fold.test) for fold in folds)
    return fold_of_row if is_tested_once else None


def part(weights: Floats | None, rows: NDArray[np.intp]) -> Floats | None:
    return None if weights is None else weights[rows]


def scorer(scoring: Any, classes: NDArray[Any] | None = None) -> Scorer:
    """A name or a callable of scikit-learn's. It gets weights and classes if it takes them."""
    if not (isinstance(scoring, str) or callable(scoring)):
        raise ValueError(f"scoring must be None, a scorer or the name of one, not {scoring!r}")
    plain = get_scorer(scoring)
    # A scorer made from a metric has the parameter whether or not the metric does.
    parameters = inspect.signature(getattr(plain, "_score_func", plain)).parameters
    takes_weights = "sample_weight" in parameters and not _declines_weights(plain)
    if classes is not None and "labels" in parameters and hasattr(plain, "_kwargs"):
        # A fold may lack a class, and then the metric cannot tell which they are.
        known = {"labels": classes}
        if len(classes) == 2 and "pos_label" in parameters:
            known["pos_label"] = classes[1]
        plain = copy.copy(plain)
        plain._kwargs = known | plain._kwargs

    def score(model: Any, X: Any, y: Any, weights: Floats | None) -> float:
        extra = {"sample_weight": weights} if takes_weights and weights is not None else {}
        return float(plain(model, X, y, **extra))

    return score


def _declines_weights(scorer: Any) -> bool:
    """By `set_score_request(sample_weight=False)`."""
    if not get_config()["enable_metadata_routing"]:
        return False
    return get_routing_for_object(scorer).score.requests.get("sample_weight") is False


def best(scores: Floats) -> int:
    """The flat position of the first highest score. NaN ranks last."""
    if not np.isnan(scores).all():
        return int(np.nanargmax(scores))
    _warnings.warn(
        "every candidate's score is NaN, so the first was taken. "
        "Use larger folds, or another scoring"
    )
    return 0
