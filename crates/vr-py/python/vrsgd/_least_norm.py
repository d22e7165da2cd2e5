"""The least-squares solution of least norm, from an eigendecomposition of a Gram matrix."""

from typing import Any

import numpy as np
from scipy import linalg

from vrsgd import _gram
from vrsgd._records import Coefficients, Floats, Job

RANK_CUTOFF = 1e-6
"""A singular value counts if it is this share of the largest. Squaring loses those below 1e-8."""


def inverses(squares: Floats) -> Floats:
    counts = squares > RANK_CUTOFF**2 * squares.max()
    return np.divide(1, squares, out=np.zeros_like(squares), where=counts)


def _solve_with(gram: Floats, right: Floats) -> tuple[Floats, Floats]:
    """The eigenvalues of `gram`, and its pseudo-inverse times `right`."""
    if not (np.isfinite(gram).all() and np.isfinite(right).all()):
        raise ValueError("some values are too large to square in double precision; rescale them")
    squares, basis = linalg.eigh(gram, driver="evd", check_finite=False)
    return squares, basis @ (inverses(squares)[:, None] * (basis.T @ right))


def by_columns(X: Any, job: Job) -> tuple[Floats, Coefficients]:
    """The squared singular values, and a start that leaves Rust little more than the proof."""
    sums = _gram.moments(X, job)
    squares, weights = _solve_with(sums.gram, sums.cross)
    return squares, (weights.T, sums.target_means - sums.column_means @ weights)


def by_rows(X: Any, job: Job) -> tuple[Floats, Coefficients]:
    """The same for a wide matrix."""
    column_means, target_means = (_gram.weighted_means(table, job) for table in (X, job.targets))
    rows, targets = X - column_means, job.targets - target_means
    if job.sample_weights is not None:
        for table in (rows, targets):
            table *= np.sqrt(job.sample_weights)[:, None]
    squares, duals = _solve_with(rows @ rows.T, targets)
    weights = duals.T @ rows
    return squares, (weights, target_means - weights @ column_means)
