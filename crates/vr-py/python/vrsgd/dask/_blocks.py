"""Whatever users pass, as Dask arrays whose blocks are whole rows and line up."""

from typing import Any
from uuid import uuid4

import dask
import dask.array as da
import numpy as np
from scipy import sparse
from sklearn.utils import check_array


def aligned(X: Any, **columns: Any) -> list[Any]:
    """`X`, and then each of `columns` with one value a row, in the same blocks.

    What they have in common must run only once, since it may shuffle or sample its rows anew.
    """
    if all(values is None for values in columns.values()):
        return [_as_rows(X, optimize=True), *columns.values()]
    # Dask optimises each frame by itself, and so gives each its own copy of their common steps.
    X = _as_rows(X, optimize=not any(map(_is_lazy_frame, columns.values())))
    arrays = {name: _as_column(name, values) for name, values in columns.items()}
    X, *others = _with_sizes([_renamed(item) for item in (X, *arrays.values())])
    return [X, *(_along_rows(name, values, X) for name, values in zip(arrays, others, strict=True))]


def _as_rows(X: Any, *, optimize: bool) -> Any:
    if _is_lazy_frame(X):
        if X.ndim != 2:
            raise ValueError("X must be a frame of columns, not a single series")
        dtype = np.float32 if all(kind == np.float32 for kind in X.dtypes) else np.float64
        X = _from_partitions(X, "X", dtype, optimize=optimize)
    if not isinstance(X, da.Array):
        X = check_array(X, accept_sparse="csr", ensure_all_finite=False)
        return da.from_array(X, chunks=X.shape, asarray=not sparse.issparse(X), name=False)
    if X.ndim != 2 or not X.shape[1] > 0:
        raise ValueError(f"X must have rows and a known number of columns, not the shape {X.shape}")
    return X if X.numblocks[1] == 1 else X.rechunk({1: -1})


def _as_column(name: str, values: Any) -> Any:
    """None, one number for all rows, or a Dask vector."""
    if values is None or (np.isscalar(values) and name != "y"):
        return values
    if _is_lazy_frame(values):
        values = _from_partitions(values, name, None, optimize=False)
    if not dask.is_dask_collection(values):
        local = _to_numpy(values, name, None) if hasattr(values, "isna") else np.asarray(values)
        values = da.from_array(local, chunks=-1, name=False)
    if values.ndim == 2 and values.shape[1] == 1:
        values = values[:, 0]
    if values.ndim != 1:
        raise ValueError(f"{name} must hold one value a row, not have the shape {values.shape}")
    return values


def _with_sizes(items: list[Any]) -> list[Any]:
    """If one array must be computed to count its rows, all are, in one graph."""
    if not any(isinstance(item, da.Array) and np.isnan(item.shape[0]) for item in items):
        return items
    held = dask.persist(*items, traverse=False)
    return [item.compute_chunk_sizes() if isinstance(item, da.Array) else item for item in held]


def _renamed(item: Any) -> Any:
    """Under its own name, a later call could pair this held array with a new run of the others."""
    if not isinstance(item, da.Array):
        return item
    return item.map_blocks(lambda block, _: block, uuid4().hex, meta=item._meta)


def _along_rows(name: str, values: Any, X: Any) -> Any:
    if values is None:
        return None
    if np.isscalar(values):
        return da.full(X.shape[0], values, chunks=X.chunks[:1])
    if values.shape[0] != X.shape[0]:
        raise ValueError(f"{name} has {values.shape[0]} values, but X has {X.shape[0]} rows")
    return values if values.chunks[0] == X.chunks[0] else values.rechunk((X.chunks[0],))


def _is_lazy_frame(values: Any) -> bool:
    return hasattr(values, "to_dask_array")


def _from_partitions(frame: Any, name: str, dtype: Any, *, optimize: bool) -> Any:
    meta, parts = _to_numpy(frame._meta, name, dtype), frame.to_delayed(optimize_graph=optimize)
    blocks = (dask.delayed(_to_numpy)(part, name, dtype) for part in parts)
    return da.concatenate(
        [da.from_delayed(b, (np.nan, *meta.shape[1:]), meta=meta) for b in blocks]
    )


def _to_numpy(part: Any, name: str, dtype: Any) -> Any:
    """Nullable and Arrow columns too."""
    if np.any(part.isna().to_numpy()):
        raise ValueError(f"{name} has missing values (NaN); drop those rows, or fill them in")
    return np.asarray(part.to_numpy(dtype))
