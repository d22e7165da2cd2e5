"""The estimators' `fit`, `predict` and `score` on a cluster."""

from typing import Any, NoReturn, Self

import dask
import dask.array as da
import numpy as np
from sklearn.metrics import mean_tweedie_deviance

import vrsgd
from vrsgd import _inputs
from vrsgd._classifier import n_scores, trace_weights
from vrsgd._records import Settings
from vrsgd._regressor import Regressor
from vrsgd.dask._base import OnCluster
from vrsgd.dask._partition import Job, Role


class LogisticRegression(OnCluster, vrsgd.LogisticRegression):
    """`vrsgd.LogisticRegression` on a Dask cluster.

    X is a Dask array with dense or CSR blocks, a Dask frame, or a list of LIBSVM files that every
    worker can read. `solver` is "auto" or "vr-sgd". `max_iter` and `n_iter_` count rounds.
    `n_exchanges_` counts the questions that were put to the partitions, and `n_bytes_` is the size
    of all those and their answers.
    """

    def fit(self, X: Any, y: Any = None, sample_weight: Any = None) -> Self:
        """Fit the model on the current client's cluster."""
        refusal = "solver='liblinear' is not offered on Dask; use 'auto'"
        if self._constant_column() is not None:
            raise ValueError(refusal)
        partitions = self._partitions(X, y, sample_weight, None, classify=True)
        counted = [one for one in partitions.census() if len(one[0])]
        if not counted:
            raise ValueError("the data has no rows")
        labels, parts, sizes = (np.concatenate(column) for column in zip(*counted, strict=True))
        classes, codes = np.unique(labels, return_inverse=True)
        _inputs.require_two_classes(classes)
        if self.solver == "liblinear" and len(classes) > 2:
            raise ValueError(refusal)
        totals = _inputs.floats(np.bincount(codes, parts))
        _inputs.total_weight(totals, 0)
        factors = self._class_factors(classes, totals)
        settings = self._settings_for(_inputs.total_weight(totals * factors, 0))
        targets = list(range(len(classes))) if len(classes) > 2 else [-1, 1]
        traces = trace_weights(totals * factors, np.bincount(codes, sizes))
        roles = dict(zip(classes.tolist(), map(Role, targets, factors, traces), strict=True))
        self._adopt(
            self._run(partitions, Job(settings, n_scores(classes), roles)), settings, classes
        )
        return self

    def decision_function(self, X: Any) -> Any:
        """Each row's score for each class or, with two classes, for the larger."""
        return self._map(vrsgd.LogisticRegression._decisions, X)

    def predict(self, X: Any) -> Any:
        """Each row's likeliest class."""
        return self._map(_classes, X)

    def predict_proba(self, X: Any) -> Any:
        """Each row's probability of each of `classes_`."""
        return self._map(_probabilities, X)

    def predict_log_proba(self, X: Any) -> Any:
        """The logarithm of `predict_proba`."""
        return self._map(_log_probabilities, X)

    def score(self, X: Any, y: Any = None, sample_weight: Any = None) -> float:
        """The accuracy."""
        X, y, weights, _ = self._rows_to_score(X, y, sample_weight)
        return float(((da.equal(self.predict(X), y) * weights).sum() / weights.sum()).compute())


def _classes(model: Any, X: Any, offset: Any) -> Any:
    return model._classes_of(model._decisions(X, offset))


def _probabilities(model: Any, X: Any, offset: Any) -> Any:
    return model._probabilities(model._decisions(X, offset))


def _log_probabilities(model: Any, X: Any, offset: Any) -> Any:
    return model._log_probabilities(model._decisions(X, offset))


class RegressorOnCluster(OnCluster, Regressor):
    """One target only. An offset is a number for each row that is added to its margin."""

    def fit(self, X: Any, y: Any = None, sample_weight: Any = None, offset: Any = None) -> Self:
        """Fit the model on the current client's cluster."""
        partitions = self._partitions(X, y, sample_weight, offset, classify=False)
        totals = np.concatenate([total for _, total, _ in partitions.census()])
        settings = self._settings_for(_inputs.total_weight(totals, 0))
        outcome = self._run(partitions, Job(settings))
        self._adopt(outcome, settings, True, has_offset=offset is not None)
        return self

    def predict(self, X: Any, offset: Any = None) -> Any:
        """Each row's predicted value: under a log link, its mean."""
        return self._map(Regressor._means, X, offset)

    def score(self, X: Any, y: Any = None, sample_weight: Any = None, offset: Any = None) -> float:
        """As on one machine: the share of the target's variance, or deviance, that is explained."""
        X, y, weights, offset = self._rows_to_score(X, y, sample_weight, offset)
        mean, power = (y * weights).sum() / weights.sum(), getattr(self, "_power", 0)

        def deviance(means: Any) -> Any:
            arguments = (y, means, weights, power)
            return da.map_blocks(_deviance, *arguments, chunks=(1,), meta=np.empty(0)).sum()

        error, null = dask.compute(deviance(self.predict(X, offset)), deviance(0 * weights + mean))
        return float(1 - error / null if null > 0 else error == 0)


def _deviance(y: Any, means: Any, weights: Any, power: float) -> Any:
    total = weights.sum()
    mean = mean_tweedie_deviance(y, means, sample_weight=weights, power=power) if total else 0.0
    return np.array([total * mean])


class Ridge(RegressorOnCluster, vrsgd.Ridge):
    """`vrsgd.Ridge` on a Dask cluster; see `vrsgd.dask.LogisticRegression`."""

    def _settings_for(self, total_weight: float) -> Settings:
        self._alphas(1)
        return super()._settings_for(total_weight)


class ElasticNet(RegressorOnCluster, vrsgd.ElasticNet):
    """`vrsgd.ElasticNet` on a Dask cluster; see `vrsgd.dask.LogisticRegression`.

    The fourth argument of `fit` is `offset`, where one machine has `check_input`.
    """


class Lasso(RegressorOnCluster, vrsgd.Lasso):
    """`vrsgd.Lasso` on a Dask cluster; see `vrsgd.dask.ElasticNet`."""


class PoissonRegressor(RegressorOnCluster, vrsgd.PoissonRegressor):
    """`vrsgd.PoissonRegressor` on a Dask cluster; see `vrsgd.dask.LogisticRegression`."""


class GammaRegressor(RegressorOnCluster, vrsgd.GammaRegressor):
    """`vrsgd.GammaRegressor` on a Dask cluster; see `vrsgd.dask.LogisticRegression`."""


class TweedieRegressor(RegressorOnCluster, vrsgd.TweedieRegressor):
    """`vrsgd.TweedieRegressor` on a Dask cluster; see `vrsgd.dask.LogisticRegression`."""


class LinearRegressor(RegressorOnCluster, vrsgd.LinearRegressor):
    """`vrsgd.LinearRegressor` on a Dask cluster, with any smooth loss, factors and bounds."""

    def path(self, *arguments: Any, **keywords: Any) -> NoReturn:
        """Paths are not offered on Dask."""
        raise ValueError("path is not offered on Dask; fit each strength with warm_start=True")

    def _settings_for(self, total_weight: float) -> Settings:
        for name in ("groups", "standardize", "normalize_rows", "solver_options"):
            if getattr(self, name) is not None and getattr(self, name) is not False:
                raise ValueError(f"{name} is not offered on Dask")
        return super()._settings_for(total_weight)
