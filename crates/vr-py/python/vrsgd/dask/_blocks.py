"""Whatever users pass, as Dask arrays whose blocks are whole rows and line up."""

from typing import Any

import dask
import dask.array as da
import numpy as np
from scipy import sparse
from sklearn.utils import check_array


def as_rows(X: Any) -> Any:
    if _is_lazy_frame(X):
        if X.ndim != 2:
            raise ValueError("X must be a frame of columns, not a single series")
        dtype = np.float32 if all(kind == np.float32 for kind in X.dtypes) else np.float64
        X = _from_partitions(X, "X", dtype)
    if not isinstance(X, da.Array):
        X = check_array(X, accept_sparse="csr", ensure_all_finite=False)
        return da.from_array(X, chunks=X.shape, asarray=not sparse.issparse(X), name=False)
    if X.ndim != 2 or not X.shape[1] > 0:
        raise ValueError(f"X must have rows and a known number of columns, not the shape {X.shape}")
    return X if X.numblocks[1] == 1 else X.rechunk({1: -1})


def aligned(X: Any, **columns: Any) -> list[Any]:
    """`X` from `as_rows`, and then each of `columns` with one value a row, in the same blocks."""
    if all(values is None for values in columns.values()):
        return [X, *columns.values()]
    X = _with_sizes(X)
    return [X, *(None if v is None else _along_rows(name, v, X) for name, v in columns.items())]


def _along_rows(name: str, values: Any, X: Any) -> Any:
    if np.isscalar(values) and name != "y":
        return da.full(X.shape[0], values, chunks=X.chunks[:1])
    if _is_lazy_frame(values):
        values = _from_partitions(values, name, None)
    if not dask.is_dask_collection(values):
        local = _to_numpy(values, name, None) if hasattr(values, "isna") else np.asarray(values)
        values = da.from_array(local, chunks=-1, name=False)
    if values.ndim == 2 and values.shape[1] == 1:
        values = values[:, 0]
    if values.ndim != 1:
        raise ValueError(f"{name} must hold one value a row, not have the shape {values.shape}")
    values = _with_sizes(values)
    if values.shape[0] != X.shape[0]:
        raise ValueError(f"{name} has {values.shape[0]} values, but X has {X.shape[0]} rows")
    return values if values.chunks[0] == X.chunks[0] else values.rechunk((X.chunks[0],))


def _with_sizes(array: Any) -> Any:
    """Dask merges the files of a frame by the columns that are read, so blocks need not match."""
    return array.persist().compute_chunk_sizes() if np.isnan(array.shape[0]) else array


def _is_lazy_frame(values: Any) -> bool:
    return hasattr(values, "to_dask_array")


def _from_partitions(frame: Any, name: str, dtype: Any) -> Any:
    meta = _to_numpy(frame._meta, name, dtype)
    blocks = (dask.delayed(_to_numpy)(part, name, dtype) for part in frame.to_delayed())
    return da.concatenate(
        [da.from_delayed(b, (np.nan, *meta.shape[1:]), meta=meta) for b in blocks]
    )


def _to_numpy(part: Any, name: str, dtype: Any) -> Any:
    """Nullable and Arrow columns too."""
    if np.any(part.isna().to_numpy()):
        raise ValueError(f"{name} has missing values (NaN); drop those rows, or fill them in")
    return np.asarray(part.to_numpy(dtype))
