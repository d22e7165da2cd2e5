"""Products with a matrix, taken a block at a time so that no converted copy of it is made."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse

from vrsgd._records import Floats

BLOCK_ENTRIES = 1 << 16
"""A block of this many doubles stays in the cache."""


def dense(X: Any) -> Any:
    return X.toarray() if sparse.issparse(X) else X


def row_blocks(n_rows: int, row_length: float, fewest: int = 1) -> Iterator[slice]:
    height = max(int(BLOCK_ENTRIES / max(row_length, 1)), fewest)
    return (slice(first, first + height) for first in range(0, n_rows, height))


def product(X: Any, weights: Floats) -> Floats:
    """`X @ weights` in double precision."""
    if X.dtype == np.float64 or X.size <= BLOCK_ENTRIES:
        return np.asarray(X @ weights, np.float64)
    result = np.zeros((X.shape[0], *weights.shape[1:]))
    if sparse.issparse(X) and X.format == "csc":
        # Each block adds a whole result, so it must have at least as many entries as that.
        length = X.size / X.shape[1]
        for columns in row_blocks(X.shape[1], length, int(X.shape[0] / length) + 1):
            result += X[:, columns] @ weights[columns]
    else:
        for rows in row_blocks(X.shape[0], X.size / X.shape[0]):
            result[rows] = X[rows].astype(np.float64) @ weights
    return result
