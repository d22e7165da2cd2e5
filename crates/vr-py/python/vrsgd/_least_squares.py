"""Least squares without a penalty."""

from typing import Any

import numpy as np
from scipy import linalg, sparse
from sklearn.base import MultiOutputMixin
from sklearn.utils import assert_all_finite

from vrsgd import _gram, _ridge_targets
from vrsgd._records import SQUARED, Coefficients, Floats, Job, Outcome, Settings
from vrsgd._regressor import Regressor

RANK_CUTOFF = 1e-6
"""A singular value counts if it is this share of the largest. Squaring loses those below 1e-8."""


class LinearRegression(MultiOutputMixin, Regressor):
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
            assert_all_finite(X, input_name="X")
            squares, start = (_by_columns if X.shape[0] > X.shape[1] else _by_rows)(X, job)
            self.singular_ = np.sqrt(squares[::-1].clip(0))
            self.rank_ = int(np.count_nonzero(_inverses(squares)))
            job = job if self.positive else job._replace(start=start)
        return _ridge_targets.solve(X, job, np.zeros(job.targets.shape[1]), self.n_jobs)

    def _set_coefficients(self, weights: Floats, intercepts: Floats, y_is_vector: bool) -> None:
        super()._set_coefficients(weights, intercepts, y_is_vector)
        self.coef_ = weights[0] if y_is_vector else weights


def _inverses(squares: Floats) -> Floats:
    counts = squares > RANK_CUTOFF**2 * squares.max()
    return np.divide(1, squares, out=np.zeros_like(squares), where=counts)


def _solve_with(gram: Floats, right: Floats) -> tuple[Floats, Floats]:
    """The eigenvalues of `gram`, and its pseudo-inverse times `right`."""
    if not (np.isfinite(gram).all() and np.isfinite(right).all()):
        raise ValueError("some values are too large to square in double precision; rescale them")
    squares, basis = linalg.eigh(gram, driver="evd", check_finite=False)
    return squares, basis @ (_inverses(squares)[:, None] * (basis.T @ right))


def _by_columns(X: Any, job: Job) -> tuple[Floats, Coefficients]:
    """The squared singular values, and a start that leaves Rust little more than the proof."""
    sums = _gram.moments(X, job)
    squares, weights = _solve_with(sums.gram, sums.cross)
    return squares, (weights.T, sums.target_means - sums.column_means @ weights)


def _by_rows(X: Any, job: Job) -> tuple[Floats, Coefficients]:
    """The same for a wide matrix."""
    column_means, target_means = (_gram.weighted_means(table, job) for table in (X, job.targets))
    rows, targets = X - column_means, job.targets - target_means
    if job.sample_weights is not None:
        for table in (rows, targets):
            table *= np.sqrt(job.sample_weights)[:, None]
    squares, duals = _solve_with(rows @ rows.T, targets)
    weights = duals.T @ rows
    return squares, (weights, target_means - weights @ column_means)
