"""A ridge's leave-one-out residuals for many alphas, from one eigendecomposition.

Row i's residual without it is its ordinary residual over 1 - hᵢ, where hᵢ is its leverage. See
Rifkin and Lippert (2007), "Notes on regularized least squares".
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import linalg

from vrsgd import _gram
from vrsgd._blocks import dense, product, row_blocks
from vrsgd._records import Coefficients, Floats, Job

RESOLUTION = 1e-9
"""A Gram matrix resolves eigenvalues down to this share of its largest, with digits to spare."""


def _is_resolved(values: Floats, alphas: Floats) -> bool:
    return bool(values.min() + alphas.min() > RESOLUTION * values.max())


class ByColumns:
    """For more rows than columns."""

    def __init__(self, X: Any, job: Job, alphas: Floats, *, by_svd: bool) -> None:
        self.X, self.job, self.alphas, self.sums = X, job, alphas, _gram.moments(X, job)
        self.weights = job.row_weights
        values, self.basis = linalg.eigh(self.sums.gram, driver="evd")
        self.loads = self.basis.T @ self.sums.cross
        if not _gram.is_very_sparse(X) and (by_svd or not _is_resolved(values, alphas)):
            roots = np.sqrt(self.weights)[:, None]
            left, singular, right = linalg.svd(roots * (dense(X) - self.sums.column_means), False)
            values, self.basis = singular**2, right.T
            self.loads = singular[:, None] * (
                left.T @ (roots * (job.targets - self.sums.target_means))
            )
        self.values = values.clip(0)

    def residuals(self) -> Iterator[tuple[slice, Floats]]:
        """Blocks of rows, by target and alpha."""
        inverses = 1 / (self.values[:, None] + self.alphas)
        fits = (self.loads[:, :, None] * inverses[:, None, :]).reshape(len(inverses), -1)
        own = self.job.settings.intercept / self.job.total_weight
        for rows, block in self._rotated_blocks():
            targets = (self.job.targets[rows] - self.sums.target_means)[:, :, None]
            errors = targets - (block @ fits).reshape(len(block), -1, len(self.alphas))
            leverages = self.weights[rows, None] * (np.square(block, out=block) @ inverses + own)
            yield rows, errors / (1 - leverages)[:, None, :]

    def _rotated_blocks(self) -> Iterator[tuple[slice, Floats]]:
        basis, means = np.ascontiguousarray(self.basis), self.sums.column_means
        if not _gram.is_very_sparse(self.X):
            return ((rows, block @ basis) for rows, block in _gram.centred_blocks(self.X, means))
        X, shift = self.X.tocsr(), means @ basis
        return (
            (rows, X[rows] @ basis - shift)
            for rows in row_blocks(X.shape[0], len(means), _gram.FEWEST_ROWS)
        )

    def coefficients(self, alphas: Floats) -> Coefficients:
        """At one alpha for each target."""
        weights = (self.basis @ (self.loads / (self.values[:, None] + alphas))).T
        return weights, self.sums.target_means - weights @ self.sums.column_means


class ByRows:
    """For at least as many columns as rows."""

    def __init__(self, X: Any, job: Job, alphas: Floats, *, by_svd: bool) -> None:
        self.X, self.alphas, self.roots = X, alphas, np.sqrt(job.row_weights)
        self.column_means = _gram.weighted_means(X, job)
        self.target_means = _gram.weighted_means(job.targets, job)
        self.targets = job.targets - self.target_means
        rows = None if _gram.is_very_sparse(X) else dense(X) - self.column_means
        if rows is None:
            self.kernel = _gram.row_products(X.astype(np.float64, copy=False), job)[0]
        else:
            self.kernel = rows @ rows.T
        gram = self.kernel * np.outer(self.roots, self.roots)
        # The intercept fits this direction fully. A typical eigenvalue lifts it above rounding.
        self.constant = self.roots * (job.settings.intercept / np.sqrt(job.total_weight))
        self.typical = gram.diagonal().mean()
        gram += self.typical * np.outer(self.constant, self.constant)
        values, self.basis = linalg.eigh(gram, driver="evd")
        if rows is not None and (by_svd or not _is_resolved(values, alphas)):
            parts = [self.roots[:, None] * rows, np.sqrt(self.typical) * self.constant]
            self.basis, singular, _ = linalg.svd(np.column_stack(parts), False)
            values = singular**2
        self.values = values.clip(0)
        self.loads = self.basis.T @ (self.roots[:, None] * self.targets)

    def residuals(self) -> Iterator[tuple[slice, Floats]]:
        """One block of all rows, by target and alpha."""
        inverses = 1 / (self.values[:, None] + self.alphas)
        duals = np.tensordot(self.basis, self.loads[:, :, None] * inverses[:, None, :], 1)
        diagonals = self.basis**2 @ inverses - np.outer(
            self.constant**2, 1 / (self.typical + self.alphas)
        )
        counts = self.roots > 0
        errors = duals / (diagonals * np.where(counts, self.roots, 1)[:, None])[:, None, :]
        # A row without weight is left out already.
        fitted = np.tensordot(self.kernel[~counts] * self.roots, duals, 1)
        errors[~counts] = self.targets[~counts, :, None] - fitted
        yield slice(None), errors

    def coefficients(self, alphas: Floats) -> Coefficients:
        """At one alpha for each target."""
        duals = self.roots[:, None] * (self.basis @ (self.loads / (self.values[:, None] + alphas)))
        weights = product(self.X.T, duals).T - np.outer(duals.sum(axis=0), self.column_means)
        return weights, self.target_means - weights @ self.column_means
