"""Users' arrays as Rust takes them, copied only where they must be."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray
from scipy import sparse
from sklearn.utils import check_array
from sklearn.utils.multiclass import check_classification_targets

from vrsgd import _native
from vrsgd._records import Buffers, Floats

Result = TypeVar("Result")

# Rust looks for values that are not finite, on all threads.
MATRIX_CHECKS: dict[str, Any] = {
    "accept_sparse": ["csr", "csc"],
    "dtype": [np.float64, np.float32],
    "ensure_all_finite": False,
}


def borrowable(values: ArrayLike, dtype: DTypeLike | None = None) -> NDArray[Any]:
    array: NDArray[Any] = np.require(values, dtype, ["C", "ALIGNED"])
    return array


def floats(values: ArrayLike) -> Floats:
    return borrowable(values, np.float64)


def contiguous(X: NDArray[Any]) -> NDArray[Any]:
    return borrowable(X.T).T if X.flags.f_contiguous else borrowable(X)


def by_rows(X: Any) -> Any:
    return X.tocsr() if sparse.issparse(X) else borrowable(X)


def buffers(X: Any) -> Buffers:
    """The memory of a matrix that passed `MATRIX_CHECKS`."""
    if not sparse.issparse(X):
        return contiguous(X)
    by_columns = X.format == "csc"
    indices = borrowable(X.indices[: X.nnz], np.int32 if X.indices.dtype == np.int32 else np.int64)
    pattern = (by_columns, X.shape[0 if by_columns else 1], X.indptr.astype(np.uintp), indices)
    return pattern, borrowable(X.data[: X.nnz])


def canonical(X: Any) -> Any:
    """A copy of a sparse matrix with sorted indices and no repeats."""
    X = X.copy()
    X.sum_duplicates()
    return X


def with_buffers(X: Any, solver: str, work: Callable[[Buffers], Result]) -> Result:
    """Calls `work` on `X`, or on a copy if Rust finds that it needs a sorted one."""
    if solver != "auto":
        # The named solvers read one row at a time, many times over.
        X = by_rows(X)
    try:
        return work(buffers(X))
    except _native.UnsortedIndices:
        pass
    return work(buffers(canonical(X)))


def sample_weights(weights: ArrayLike | None, n_rows: int) -> Floats | None:
    if weights is None:
        return None
    if np.isscalar(weights):
        weights = np.full(n_rows, weights)
    checked = check_array(
        weights, ensure_2d=False, ensure_min_samples=0, dtype=np.float64, input_name="sample_weight"
    )
    if checked.shape != (n_rows,):
        raise ValueError(f"sample_weight has the shape {checked.shape}, but X has {n_rows} rows")
    if (checked < 0).any():
        raise ValueError(f"sample_weight must not be negative, but it holds {checked.min()}")
    return floats(checked)


def total_weight(weights: Floats | None, n_rows: int) -> float:
    total = float(n_rows if weights is None else weights.sum())
    if total == 0:
        raise ValueError("every sample weight is zero; at least one must be above zero")
    return total


def encode_classes(y: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The distinct labels in ascending order, and each row's position among them."""
    if y.dtype.kind in "biuf":
        # Sorting the labels would take a good part of the time of a binary fit.
        ends = np.array([y.min(), y.max()])
        is_larger = y == ends[1]
        if np.count_nonzero(is_larger) + np.count_nonzero(y == ends[0]) == len(y):
            check_classification_targets(ends)
            return ends, is_larger.view(np.uint8)
    check_classification_targets(y)
    classes, codes = np.unique(y, return_inverse=True)
    return classes, codes


def require_two_classes(classes: NDArray[Any]) -> None:
    if len(classes) < 2:
        raise ValueError(
            "a classifier needs two classes, but the rows that count have one class: "
            f"{classes.tolist()}"
        )
