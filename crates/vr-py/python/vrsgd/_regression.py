"""Penalised least squares."""

from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from sklearn.base import MultiOutputMixin

from vrsgd import _ridge_targets
from vrsgd._base import LinearModel
from vrsgd._parameters import each, non_negative, share
from vrsgd._paths import enet_path, lasso_path
from vrsgd._records import SQUARED, Floats, Job, Outcome, Settings
from vrsgd._regressor import Regressor


class RidgePenalty(LinearModel):
    """An `alpha` for all targets, or one for each."""

    alpha: ArrayLike

    def _alphas(self, n_targets: int) -> Floats:
        alphas = each("alpha", self.alpha, non_negative)
        if len(alphas) not in (1, n_targets):
            raise ValueError(f"alpha has {len(alphas)} values for {n_targets} targets")
        return np.array(alphas * (n_targets // len(alphas)))

    def _settings_for(self, total_weight: float) -> Settings:
        """Those of the first target."""
        return self._settings(
            SQUARED, 0.0, each("alpha", self.alpha, non_negative)[0] / total_weight
        )

    def _solve(self, X: Any, job: Job) -> Outcome:
        l2 = self._alphas(job.targets.shape[1]) / job.total_weight
        return _ridge_targets.solve(X, job, l2, self.n_jobs)


class Ridge(RidgePenalty, MultiOutputMixin, Regressor):
    """Ridge regression, with scikit-learn's objective: Σ sᵢ·(yᵢ - aᵢ·w - b)² + alpha·‖w‖².

    `solver`, `tol`, `max_iter`, `random_state`, `n_jobs` and the added attributes are those of
    `LogisticRegression`, and `objective_` is the above over 2·Σ sᵢ. X is never written to.
    """

    def __init__(
        self,
        alpha: ArrayLike = 1.0,
        *,
        fit_intercept: bool = True,
        copy_X: bool = True,
        max_iter: int | None = None,
        tol: float = 1e-6,
        solver: str = "auto",
        positive: bool = False,
        random_state: int | np.random.RandomState | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())


class ElasticNet(MultiOutputMixin, Regressor):
    """The elastic net, with scikit-learn's objective:

        Σ sᵢ·(yᵢ - aᵢ·w - b)² / (2·Σ sᵢ) + alpha·l1_ratio·‖w‖₁ + alpha·(1 - l1_ratio)·‖w‖²/2

    `solver`, `tol`, `max_iter`, `random_state`, `n_jobs` and the added attributes are those of
    `LogisticRegression`. `precompute`, `copy_X` and `selection` have no effect.
    """

    alpha: float
    l1_ratio: float
    path: Any = staticmethod(enet_path)

    def __init__(
        self,
        alpha: float = 1.0,
        *,
        l1_ratio: float = 0.5,
        fit_intercept: bool = True,
        precompute: bool | ArrayLike = False,
        max_iter: int | None = 1000,
        copy_X: bool = True,
        tol: float = 1e-6,
        warm_start: bool = False,
        positive: bool = False,
        random_state: int | np.random.RandomState | None = None,
        selection: Literal["cyclic", "random"] = "cyclic",
        solver: str = "auto",
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())

    def fit(
        self,
        X: Any,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        check_input: bool = True,
    ) -> Self:
        """Fit the model. The input is checked whatever `check_input` says."""
        return super().fit(X, y, sample_weight)

    @property
    def sparse_coef_(self) -> Any:
        """`coef_` as a CSR matrix."""
        return sparse.csr_matrix(np.atleast_2d(self._dense_weights()))

    def _settings_for(self, total_weight: float) -> Settings:
        alpha, ratio = non_negative("alpha", self.alpha), share("l1_ratio", self.l1_ratio)
        return self._settings(SQUARED, alpha * ratio, alpha * (1 - ratio))

    def _solve(self, X: Any, job: Job) -> Outcome:
        if job.settings.l1 > 0:
            return super()._solve(X, job)
        l2 = np.full(job.targets.shape[1], job.settings.l2)
        return _ridge_targets.solve(X, job, l2, self.n_jobs)


class Lasso(ElasticNet):
    """The lasso: `ElasticNet` with an `l1_ratio` of 1."""

    l1_ratio = 1.0
    path = staticmethod(lasso_path)

    def __init__(
        self,
        alpha: float = 1.0,
        *,
        fit_intercept: bool = True,
        precompute: bool | ArrayLike = False,
        copy_X: bool = True,
        max_iter: int | None = 1000,
        tol: float = 1e-6,
        warm_start: bool = False,
        positive: bool = False,
        random_state: int | np.random.RandomState | None = None,
        selection: Literal["cyclic", "random"] = "cyclic",
        solver: str = "auto",
        n_jobs: int | None = None,
    ) -> None:
        self._store(locals())
