"""Penalised least squares."""

from collections.abc import Sequence
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from sklearn.base import MultiOutputMixin, RegressorMixin
from sklearn.utils import assert_all_finite
from sklearn.utils.validation import validate_data

from vrsgd import _inputs, _native
from vrsgd._base import LinearModel, non_negative, one_of, share
from vrsgd._records import Buffers, Outcome, Settings


class LeastSquares(MultiOutputMixin, RegressorMixin, LinearModel):
    """Fits each target on its own."""

    def fit(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> Self:
        """Fit the model. A sample weight of 2 repeats its row, and 0 deletes it."""
        X, values = validate_data(self, X, y, multi_output=True, **_inputs.MATRIX_CHECKS)
        if sparse.issparse(values):
            raise ValueError("y must be dense")
        targets = _inputs.floats(values.reshape(len(values), -1).T)
        assert_all_finite(targets, input_name="y")
        weights = _inputs.sample_weights(sample_weight, len(values))
        settings = self._settings_for(_inputs.total_weight(weights, len(values)), len(targets))
        start = self._start(len(targets), X.shape[1])

        def fit_target(matrix: Buffers, k: int) -> Outcome:
            first = start and (np.empty(0), (start[0][k : k + 1], start[1][k : k + 1]))
            return Outcome(**_native.fit(matrix, targets[k], weights, settings[k], first))

        outcomes = _inputs.with_buffers(
            X, settings[0].solver, lambda x: [fit_target(x, k) for k in range(len(targets))]
        )
        self._adopt(outcomes, y_is_vector=values.ndim == 1)
        self._warn_unless_converged(outcomes)
        return self

    def predict(self, X: Any) -> Any:
        """Each row's predicted value."""
        return self._scores(X)

    def _settings_for(self, total_weight: float, n_targets: int) -> list[Settings]:
        raise NotImplementedError

    def _adopt(self, outcomes: Sequence[Outcome], *, y_is_vector: bool) -> None:
        weights = np.array([outcome.weights for outcome in outcomes])
        intercepts = np.concatenate([outcome.intercepts for outcome in outcomes])
        self.coef_ = weights[0] if len(outcomes) == 1 else weights
        self.intercept_ = intercepts[0] if y_is_vector or not self.fit_intercept else intercepts
        self._report(outcomes)


class Ridge(LeastSquares):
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
        self.alpha = alpha
        self.fit_intercept = fit_intercept
        self.copy_X = copy_X
        self.max_iter = max_iter
        self.tol = tol
        self.solver = solver
        self.positive = positive
        self.random_state = random_state
        self.n_jobs = n_jobs

    def _settings_for(self, total_weight: float, n_targets: int) -> list[Settings]:
        alphas = [non_negative("alpha", alpha) for alpha in np.ravel(self.alpha).tolist()]
        if len(alphas) not in (1, n_targets):
            raise ValueError(f"alpha has {len(alphas)} values for {n_targets} targets")
        each = [self._settings(0.0, alpha / total_weight) for alpha in alphas]
        return each * (n_targets // len(alphas))


class ElasticNet(LeastSquares):
    """The elastic net, with scikit-learn's objective:

        Σ sᵢ·(yᵢ - aᵢ·w - b)² / (2·Σ sᵢ) + alpha·l1_ratio·‖w‖₁ + alpha·(1 - l1_ratio)·‖w‖²/2

    `solver`, `tol`, `max_iter`, `random_state`, `n_jobs` and the added attributes are those of
    `LogisticRegression`. `precompute`, `copy_X` and `selection` have no effect.
    """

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
        self.alpha = alpha
        self.l1_ratio = l1_ratio
        self.fit_intercept = fit_intercept
        self.precompute = precompute
        self.max_iter = max_iter
        self.copy_X = copy_X
        self.tol = tol
        self.warm_start = warm_start
        self.positive = positive
        self.random_state = random_state
        self.selection = selection
        self.solver = solver
        self.n_jobs = n_jobs

    @property
    def sparse_coef_(self) -> Any:
        """`coef_` as a CSR matrix."""
        return sparse.csr_matrix(np.atleast_2d(self.coef_))

    def _settings_for(self, total_weight: float, n_targets: int) -> list[Settings]:
        one_of("selection", self.selection, ["cyclic", "random"])
        alpha, ratio = non_negative("alpha", self.alpha), share("l1_ratio", self.l1_ratio)
        return [self._settings(alpha * ratio, alpha * (1 - ratio))] * n_targets


class Lasso(ElasticNet):
    """The lasso: `ElasticNet` with an `l1_ratio` of 1."""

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
        super().__init__(
            alpha,
            l1_ratio=1.0,
            fit_intercept=fit_intercept,
            precompute=precompute,
            max_iter=max_iter,
            copy_X=copy_X,
            tol=tol,
            warm_start=warm_start,
            positive=positive,
            random_state=random_state,
            selection=selection,
            solver=solver,
            n_jobs=n_jobs,
        )
