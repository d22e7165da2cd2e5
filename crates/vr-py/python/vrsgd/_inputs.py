"""Users' arrays as Rust takes them, copied only where they must be."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray
from scipy import sparse
from sklearn.utils import assert_all_finite, check_array
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import validate_data

from vrsgd import _native
from vrsgd._blocks import dense
from vrsgd._records import Buffers, Floats

Result = TypeVar("Result")

# Rust looks for values that are not finite, on all threads.
MATRIX_CHECKS: dict[str, Any] = {
    "accept_sparse": ["csr", "csc"],
    "dtype": [np.float64, np.float32],
    "ensure_all_finite": False,
}
PLAIN_TYPES = (np.ndarray, sparse.csr_array, sparse.csr_matrix, sparse.csc_array, sparse.csc_matrix)


def is_plain(X: Any) -> bool:
    """Whether scikit-learn's checks, which outlast a small fit, would leave `X` as it is."""
    is_matrix = type(X) in PLAIN_TYPES and X.ndim == 2 and min(X.shape) > 0
    return is_matrix and X.dtype in MATRIX_CHECKS["dtype"]


def training_data(model: Any, X: Any, y: Any, *, many: bool = False) -> tuple[Any, Any]:
    """Checks the data, and notes its columns in `model`. If `many`, y may be a table."""
    is_array = type(y) is np.ndarray and y.dtype.kind in "biuf" and 1 <= y.ndim <= 1 + many
    if is_array and is_plain(X) and len(y) == X.shape[0] and y.size and np.isfinite(y).all():
        model.n_features_in_ = X.shape[1]
        model._forget("feature_names_in_")
        return X, y
    X, y = validate_data(model, X, y, multi_output=many, **MATRIX_CHECKS)
    return X, dense(y)


def rows_to_predict(model: Any, X: Any) -> Any:
    is_unnamed = not hasattr(model, "feature_names_in_")
    if is_unnamed and is_plain(X) and X.shape[1] == model.coef_.shape[-1]:
        return X
    return validate_data(
        model, X, accept_sparse=["csr", "csc"], ensure_all_finite=False, reset=False
    )


def target_table(y: NDArray[Any]) -> Floats:
    """A column for each target."""
    table = floats(y).reshape(len(y), -1)
    if y.dtype.kind not in "biuf":
        assert_all_finite(table, input_name="y")
    return table


def borrowable(values: ArrayLike, dtype: DTypeLike | None = None) -> NDArray[Any]:
    array = np.asarray(values, dtype, order="C")
    return array if array.flags.aligned else array.copy()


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


def per_row(name: str, values: ArrayLike | None, n_rows: int) -> Floats | None:
    """One finite number for each row. A single one stands for all."""
    if values is None:
        return None
    if np.isscalar(values):
        values = np.full(n_rows, values)
    checked = check_array(
        values, ensure_2d=False, ensure_min_samples=0, dtype=np.float64, input_name=name
    )
    if checked.shape != (n_rows,):
        raise ValueError(f"{name} has the shape {checked.shape}, but X has {n_rows} rows")
    return floats(checked)


def sample_weights(weights: ArrayLike | None, n_rows: int) -> Floats | None:
    checked = per_row("sample_weight", weights, n_rows)
    if checked is not None and (checked < 0).any():
        raise ValueError(f"sample_weight must not be negative, but it holds {checked.min()}")
    return checked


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
            if not all(float(end).is_integer() for end in ends):
                check_classification_targets(ends)
            return ends, is_larger.view(np.uint8)
    check_classification_targets(y)
    classes, codes = np.unique(y, return_inverse=True)
    return classes, codes


def require_two_classes(classes: NDArray[Any]) -> None:
    if len(classes) < 2:
        raise ValueError(f"a classifier needs two classes, but y has one class: {classes.tolist()}")


def with_constant_column(X: Any, value: float) -> Any:
    column = np.full(
        (X.shape[0], 1), value, dtype=X.dtype if float(X.dtype.type(value)) == value else None
    )
    if sparse.issparse(X):
        return sparse.hstack([X, sparse.csr_array(column).asformat(X.format)], format=X.format)
    return np.hstack([X, column])
