"""A matrix's second moments, and the small least-squares problem that they stand for."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy import linalg, sparse

from vrsgd import _inputs
from vrsgd._blocks import dense, row_blocks
from vrsgd._records import Floats, Job, Outcome

CANCELLATION = 1e3
"""Taking the mean off after squaring may cost three digits. Beyond that, rows are centred first."""
SPARSE_SHARE = 0.1
"""With fewer of its entries stored, a matrix is squared faster as it is than in dense blocks."""
TALL = 4
"""With this many rows a column, squaring a matrix pays if it is to be fitted many times."""
FEWEST_ROWS = 256
"""The rows in a block at which BLAS reaches its speed."""


class Moments(NamedTuple):
    """Weighted sums of products, about the means if there is an intercept."""

    column_means: Floats
    target_means: Floats
    gram: Floats
    cross: Floats
    """Of each column with each target."""
    target_squares: Floats


def weighted_means(X: Any, job: Job) -> Floats:
    """Of the columns of X. They are 0 without an intercept."""
    if not job.settings.intercept:
        return np.zeros(X.shape[1])
    weights = job.row_weights
    if X.dtype == np.float64 or sparse.issparse(X):
        return np.asarray(weights @ X / job.total_weight)
    return np.asarray(
        sum(weights[rows] @ X[rows] for rows in row_blocks(*X.shape)) / job.total_weight
    )


def centred_blocks(X: Any, means: Floats) -> Iterator[tuple[slice, Floats]]:
    X = X.tocsr() if sparse.issparse(X) else X
    for rows in row_blocks(X.shape[0], X.shape[1], max(FEWEST_ROWS, X.shape[1])):
        yield rows, dense(X[rows]) - means


@np.errstate(over="ignore", invalid="ignore")
def moments(X: Any, job: Job) -> Moments:
    column_means, target_means = weighted_means(X, job), weighted_means(job.targets, job)
    weights, targets = job.sample_weights, job.targets - target_means
    weighted = targets if weights is None else weights[:, None] * targets
    squares = np.einsum("ik,ik->k", weighted, targets)
    gram = _plain_gram(X, weights)
    if gram is not None:
        uncentred = gram.diagonal().copy()
        gram -= job.total_weight * np.outer(column_means, column_means)
        if (uncentred <= CANCELLATION * gram.diagonal()).all():
            return Moments(column_means, target_means, gram, X.T @ weighted, squares)
    gram, cross = np.zeros((X.shape[1],) * 2), np.zeros((X.shape[1], targets.shape[1]))
    for rows, block in centred_blocks(X, column_means):
        cross += block.T @ weighted[rows]
        if weights is not None:
            block *= np.sqrt(weights[rows])[:, None]
        gram += block.T @ block
    return Moments(column_means, target_means, gram, cross, squares)


def is_very_sparse(X: Any) -> bool:
    return bool(sparse.issparse(X) and X.nnz < SPARSE_SHARE * X.shape[0] * X.shape[1])


def _plain_gram(X: Any, weights: Floats | None) -> Floats | None:
    """Without centring, if one product gives it."""
    if is_very_sparse(X):
        X = X.astype(np.float64, copy=False)
        return np.asarray(
            (X.T @ (X if weights is None else X.multiply(weights[:, None]))).toarray()
        )
    is_direct = weights is None and not sparse.issparse(X) and X.dtype == np.float64
    return X.T @ X if is_direct else None


def row_products(X: Any, job: Job) -> tuple[Floats, Floats]:
    """The centred rows' inner products, and each row's product with the mean row.

    The mean is taken off after squaring, which keeps X sparse but may lose digits.
    """
    kernel = _inputs.floats(dense(X @ X.T))
    shares = job.row_weights * (job.settings.intercept / job.total_weight)
    shifts = kernel @ shares
    kernel += shares @ shifts - shifts - shifts[:, None]
    return kernel, shifts


def is_tall(X: Any) -> bool:
    return not sparse.issparse(X) and X.shape[0] >= TALL * X.shape[1]


Problem = tuple[Any, Job, Callable[[Outcome], Outcome]]
"""A matrix, its job, and what turns their outcome into that of the problem that they stand for."""


def reduced(X: Any, job: Job) -> Problem:
    """A smaller least-squares problem with the same objective or, failing that, this one."""
    small = _compressed(moments(X, job), job) if is_tall(X) else None
    return small or (X, job, lambda outcome: outcome)


def _compressed(sums: Moments, job: Job) -> Problem | None:
    """One row more than there are columns.

    `None` if rounding in the sums might move the objective by as much as the tolerance.
    """
    scales = np.sqrt(sums.gram.diagonal())
    if not (np.isfinite(sums.gram).all() and (scales > 0).all()):
        return None
    unit = sums.gram / np.outer(scales, scales)
    factor, failure = linalg.lapack.dpotrf(unit, clean=True)
    if failure:
        return None
    inverse_condition = linalg.lapack.dpocon(factor, np.abs(unit).sum(axis=0).max())[0]
    explained = linalg.lapack.dtrtrs(factor, sums.cross / scales[:, None], trans=1)[0]
    unexplained = sums.target_squares - np.einsum("jk,jk->k", explained, explained)
    error = np.finfo(float).eps * sums.target_squares
    if not (error < job.settings.tolerance * inverse_condition * unexplained).all():
        return None
    size = len(scales) + 1
    root = np.sqrt(size / job.total_weight)
    X, targets = np.zeros((size, size - 1)), np.empty((size, len(unexplained)))
    X[:-1], targets[:-1], targets[-1] = factor * (root * scales), explained, np.sqrt(unexplained)

    def restore(outcome: Outcome) -> Outcome:
        return outcome._replace(intercepts=sums.target_means - outcome.weights @ sums.column_means)

    return X, Job(job.settings._replace(intercept=False), root * targets, start=job.start), restore
