"""Least squares on several targets that use the same columns."""

import math
from typing import Any, Literal, Self

import numpy as np

from vrsgd import _fitting
from vrsgd._paths import lasso_path
from vrsgd._records import Floats, Job, Outcome
from vrsgd._regression import ElasticNet


class MultiTaskElasticNet(ElasticNet):
    """`ElasticNet` summed over the targets, with Σⱼ ‖column j's weights‖ in place of ‖w‖₁.

    `eps_` is the duality gap that `tol` allowed.
    """

    eps_: float

    def __init__(
        self,
        alpha: float = 1.0,
        *,
        l1_ratio: float = 0.5,
        fit_intercept: bool = True,
        copy_X: bool = True,
        max_iter: int | None = 1000,
        tol: float = 1e-6,
        warm_start: bool = False,
        random_state: int | np.random.RandomState | None = None,
        selection: Literal["cyclic", "random"] = "cyclic",
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    def _fit(self, X: Any, job: Job, y_is_vector: bool) -> Self:
        if y_is_vector:
            raise ValueError(
                "y must have a column for each target; for one, use ElasticNet or Lasso"
            )
        super()._fit(X, job, y_is_vector)
        self.eps_ = self.tol * self.objective_
        return self

    def _solve(self, X: Any, job: Job) -> Outcome:
        # Rust multiplies a group's norm by the root of its size.
        l1 = job.settings.l1 / math.sqrt(job.targets.shape[1])
        job = job._replace(settings=job.settings._replace(l1=l1, group_scores=l1 > 0))
        return _fitting.fit_patiently(X, job, self.n_jobs)

    def _set_coefficients(self, weights: Floats, intercepts: Floats, y_is_vector: bool) -> None:
        self.coef_, self.intercept_ = weights, intercepts if self.fit_intercept else 0.0

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.single_output = False
        return tags


class MultiTaskLasso(MultiTaskElasticNet):
    """`MultiTaskElasticNet` with an `l1_ratio` of 1."""

    l1_ratio = 1.0
    path = staticmethod(lasso_path)

    def __init__(
        self,
        alpha: float = 1.0,
        *,
        fit_intercept: bool = True,
        copy_X: bool = True,
        max_iter: int | None = 1000,
        tol: float = 1e-6,
        warm_start: bool = False,
        random_state: int | np.random.RandomState | None = None,
        selection: Literal["cyclic", "random"] = "cyclic",
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())
