"""Paths of the elastic net."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import MultiOutputMixin
from sklearn.utils import assert_all_finite

from vrsgd import _fitting, _parameters
from vrsgd._blocks import product
from vrsgd._parameters import count, each, non_negative, share
from vrsgd._records import SQUARED, Floats, Job, Settings
from vrsgd._regressor import Regressor

LEAST_ALPHA = 1e-15
"""The whole grid, if no column is correlated with the target. Any alpha would give the same."""
MARGIN = 1e-12
"""The first alpha is larger by this share, since the solver rounds its slopes in another way."""


def alpha_grid(X: Any, job: Job, l1_ratio: float, alphas: Any, eps: Any) -> Floats:
    """Descending. A number of `alphas` starts at the least one that leaves every weight at 0."""
    if np.ndim(alphas) > 0:
        return np.sort(each("alphas", alphas, non_negative))[::-1]
    points = count("alphas, unless it is a list,", alphas)
    ratio = _parameters.positive("eps", eps)
    if l1_ratio == 0:
        raise ValueError("no alpha makes every weight 0 at l1_ratio=0, so list the alphas")
    shares = job.row_weights / job.total_weight
    mean_shares = shares * job.settings.intercept
    residuals = shares[:, None] * (job.targets - mean_shares @ job.targets)
    # Rounding leaves the residuals a tiny sum, which a column's large mean would multiply.
    residuals -= np.outer(mean_shares, residuals.sum(axis=0))
    slopes = product(X.T, residuals)
    if not np.isfinite(slopes).all():
        assert_all_finite(X, input_name="X")
    if job.settings.bounds[0][0] == 0:
        slopes = slopes.clip(0)
    largest = np.linalg.norm(slopes, axis=1).max() / l1_ratio * (1 + MARGIN)
    if largest <= LEAST_ALPHA:
        return np.full(points, LEAST_ALPHA)
    return np.sort(np.geomspace(largest, largest * ratio, points))[::-1]


class _PathEstimator(MultiOutputMixin, Regressor):
    """The checks and the settings of an estimator, for a function."""

    fit_intercept = False

    def __init__(
        self,
        positive: bool,
        verbose: int,
        *,
        tol: float = 1e-6,
        max_iter: int | None = 1000,
        random_state: Any = None,
        selection: str = "cyclic",
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    def _settings_for(self, total_weight: float) -> Settings:
        return _fitting.for_a_path(self._settings(SQUARED, 0.0, 0.0))


def enet_path(
    X: Any,
    y: ArrayLike,
    *,
    l1_ratio: float = 0.5,
    eps: float = 1e-3,
    n_alphas: int = 100,
    alphas: int | ArrayLike | None = None,
    precompute: Any = "auto",
    Xy: ArrayLike | None = None,
    copy_X: bool = True,
    coef_init: ArrayLike | None = None,
    verbose: int = False,
    return_n_iter: bool = False,
    positive: bool = False,
    check_input: bool = True,
    sample_weight: ArrayLike | None = None,
    **params: Any,
) -> tuple[Any, ...]:
    """`ElasticNet` without an intercept at each alpha, or `MultiTaskElasticNet` if y is a table.

    It returns the alphas in descending order, the weights with the alphas on their last axis, the
    duality gaps and, if `return_n_iter`, the passes. `params` may hold `tol`, `max_iter`,
    `random_state`, `selection` and `n_jobs`. `precompute`, `Xy`, `copy_X`, `coef_init` and
    `check_input` have no effect.
    """
    if unknown := sorted(set(params) - set(_PathEstimator._get_param_names())):
        raise ValueError(f"a path has no parameters named {unknown}")
    model, ratio = _PathEstimator(positive, verbose, **params), share("l1_ratio", l1_ratio)
    X, job, y_is_vector = model._prepare(X, y, sample_weight)
    if positive and not y_is_vector:
        raise ValueError("positive=True needs y to be a vector")
    grid = alpha_grid(X, job, ratio, n_alphas if alphas is None else alphas, eps)
    # Rust multiplies a group's norm by the root of its size.
    l1, l2 = ratio / math.sqrt(job.targets.shape[1]), 1 - ratio
    job = job._replace(settings=job.settings._replace(group_scores=not y_is_vector and l1 > 0))
    (path,) = _fitting.paths(X, [(job, l1 / (l1 + l2), grid * (l1 + l2))], model.n_jobs)
    model._warn_unless_proved(path)
    weights = np.stack([outcome.weights for outcome in path], axis=-1)
    gaps = np.array([sum(report.gap for report in outcome.reports) for outcome in path])
    found = grid, weights[0] if y_is_vector else weights, gaps
    return (*found, [outcome.n_iter for outcome in path]) if return_n_iter else found


def lasso_path(X: Any, y: ArrayLike, **params: Any) -> tuple[Any, ...]:
    """`enet_path` with an `l1_ratio` of 1."""
    return enet_path(X, y, l1_ratio=1.0, **params)
