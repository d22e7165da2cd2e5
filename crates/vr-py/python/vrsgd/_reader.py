"""The LIBSVM reader."""

import os
from typing import IO, Any, Literal

import numpy as np
from numpy.typing import DTypeLike
from scipy import sparse

from vrsgd import _native, _warnings
from vrsgd._parameters import flag, number
from vrsgd._records import Floats, Parsed, Path
from vrsgd._threads import thread_count


def load_svmlight_file(
    f: Path | IO[bytes] | IO[str],
    *,
    n_features: int | None = None,
    dtype: DTypeLike = np.float64,
    zero_based: bool | Literal["auto"] = "auto",
) -> tuple[Any, Floats]:
    """Read a LIBSVM file into a CSR matrix and its labels, on several threads.

    The file may be compressed with gzip, bzip2, xz or zstd. The matrix has `n_features` columns,
    or as many as the file uses. "auto" takes indices to start at 0 only if the file has one.
    """
    source = os.fspath(f) if isinstance(f, str | os.PathLike) else f.read()
    if isinstance(source, str) and not isinstance(f, str | os.PathLike):
        source = source.encode()
    parsed = parse(source, zero_based, threads=thread_count(None))
    if not len(parsed.labels):
        raise ValueError(f"{source if isinstance(source, str) else 'the file'} has no rows of data")
    for notice in parsed.notices:
        _warnings.warn(notice)
    X = matrix_of(parsed, width_for(parsed.width, n_features))
    return X.astype(dtype, copy=False), parsed.labels


def parse(source: str | bytes, zero_based: bool | Literal["auto"], threads: int) -> Parsed:
    base = None if zero_based == "auto" else flag("zero_based, unless it is 'auto',", zero_based)
    fields = _native.read_libsvm(source, base, threads)
    if fields is None:
        offsets, indices = np.zeros(1, np.uintp), np.empty(0, np.uint32)
        return Parsed(0, offsets, indices, np.empty(0), np.empty(0), bool(base), [])
    return Parsed(**fields)


def width_for(used: int, n_features: int | None) -> int:
    if n_features is None:
        return used
    expected = f"a whole number of at least {used}, the columns that the data uses"
    return int(number("n_features", n_features, lambda n: n.is_integer() and n >= used, expected))


def matrix_of(parsed: Parsed, width: int, shift: int = 0) -> Any:
    """The matrix with `width` columns, after moving each column `shift` to the right."""
    indices = parsed.indices.view(np.int32)
    arrays = (parsed.values, indices + shift if shift else indices, parsed.offsets.view(np.intp))
    X = sparse.csr_matrix(arrays, shape=(len(parsed.labels), max(width, parsed.width + shift)))
    X.has_canonical_format = True
    return X if X.shape[1] == width else X[:, :width]
