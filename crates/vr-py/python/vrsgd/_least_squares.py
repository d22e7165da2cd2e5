"""Least squares without a penalty."""

from typing import Any

import numpy as np
from scipy import sparse
from sklearn import linear_model

from vrsgd import _least_norm, _ridge_targets
from vrsgd._records import SQUARED, Floats, Job, Outcome, Settings
from vrsgd._regressor import Regressor


# RANSACRegressor knows how many rows a model needs only if it is of scikit-learn's class.
class LinearRegression(Regressor, linear_model.LinearRegression):
    """Ordinary least squares. Where many weights fit equally well, it gives those of least norm.

    `tol`, `n_jobs` and the added attributes are those of `LogisticRegression`. For dense X,
    `singular_` has the singular values of the centred and weighted matrix, down to about 1e-8 of
    the largest, and `rank_` counts those above 1e-6 of it. The fit itself drops no direction.
    """

    positive: bool
    rank_: int
    singular_: Floats
    max_iter = 10_000
    _adding_a_penalty = "Use Ridge"

    def __init__(
        self,
        *,
        fit_intercept: bool = True,
        copy_X: bool = True,
        tol: float = 1e-6,
        n_jobs: int | None = None,
        positive: bool = False,
    ) -> None:
        self._store(locals())

    def _settings_for(self, total_weight: float) -> Settings:
        return self._settings(SQUARED, 0.0, 0.0)

    def _solve(self, X: Any, job: Job) -> Outcome:
        if sparse.issparse(X):
            self._forget("rank_", "singular_")
        else:
            (self.singular_, self.rank_), start = _least_norm.solve(X, job, self.n_jobs)
            job = job if self.positive else job._replace(start=start)
        return _ridge_targets.solve(X, job, np.zeros(job.targets.shape[1]), self.n_jobs)

    def _set_coefficients(self, weights: Floats, intercepts: Floats, y_is_vector: bool) -> None:
        super()._set_coefficients(weights, intercepts, y_is_vector)
        self.coef_ = weights[0] if y_is_vector else weights

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        return tags
