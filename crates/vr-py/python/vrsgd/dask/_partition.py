"""What runs on the workers."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.utils import check_array

from vrsgd import _inputs, _native
from vrsgd._records import Buffers, Floats, Settings
from vrsgd.dask._answers import Answer


@dataclass(frozen=True)
class Partition:
    """A block of rows in the form that Rust borrows. It serves one fit."""

    matrix: Buffers
    targets: NDArray[Any]
    """Values to predict, or positions in `classes`."""
    weights: Floats | None
    offsets: Floats | None
    classes: NDArray[Any]

    @cached_property
    def native(self) -> tuple[_native.Shard, Any]:
        """What Rust keeps on this worker, and the matrix with its indices copied once."""
        matrix = _realigned(self.matrix)
        if isinstance(matrix, tuple):
            matrix = _native.KeptPattern(matrix[0]), matrix[1]
        return _native.Shard(), matrix

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __sizeof__(self) -> int:
        # Dask asks only once, before `native` has made its copy.
        copied = self.matrix[0] if isinstance(self.matrix, tuple) else ()
        return _size_of((self.matrix, copied, self.targets, self.weights, self.offsets))


def _size_of(value: Any) -> int:
    return sum(map(_size_of, value)) if isinstance(value, tuple) else getattr(value, "nbytes", 0)


class Role(NamedTuple):
    """What a class's rows are in a fit."""

    target: float
    factor: float
    added_weight: float


@dataclass(frozen=True)
class Job:
    """What all partitions are told about a fit."""

    settings: Settings
    n_scores: int = 1
    classes: dict[Any, Role] | None = None


def make_partition(X: Any, y: Any, weights: Any, offsets: Any, *, classify: bool) -> Partition:
    if hasattr(X, "tocsr"):
        X = X.tocsr()
    X = _inputs.by_rows(check_array(X, ensure_min_samples=0, **_inputs.MATRIX_CHECKS))
    if sparse.issparse(X) and not X.has_canonical_format:
        X = _inputs.canonical(X)
    dtype = None if classify else np.float64
    y = check_array(y, ensure_2d=False, ensure_min_samples=0, dtype=dtype, input_name="y")
    if len(y) != X.shape[0]:
        raise ValueError(f"a block of X has {X.shape[0]} rows, but its block of y has {len(y)}")
    has_classes = classify and len(y) > 0
    classes, targets = _inputs.encode_classes(y) if has_classes else (y[:0], _inputs.floats(y))
    weights, offsets = (
        _inputs.sample_weights(weights, len(y)),
        _inputs.per_row("offset", offsets, len(y)),
    )
    return Partition(_inputs.buffers(X), targets, weights, offsets, classes)


def on_each(
    function: Callable[..., Any], indices: list[int], partitions: list[Partition], *args: Any
) -> dict[int, Any]:
    """The results, by the partitions' numbers."""
    results = {}
    for index, partition in zip(indices, partitions, strict=True):
        try:
            results[index] = function(partition, index, *args)
        except ValueError as error:
            # A message counts the rows of one partition.
            raise ValueError(f"partition {index}: {error}") from None
    return results


def census(partition: Partition, _index: int) -> tuple[NDArray[Any], Floats, NDArray[Any]]:
    """The classes, and the total weight and the rows of each or, without classes, of all."""
    codes = partition.targets if len(partition.classes) else np.zeros(len(partition.targets), int)
    return (
        partition.classes,
        np.bincount(codes, partition.weights).astype(float),
        np.bincount(codes),
    )


def answer(partition: Partition, index: int, job: Job, question: Floats) -> Answer:
    targets, weights = partition.targets, partition.weights
    if job.classes is not None and len(targets):
        roles = [job.classes[label] for label in partition.classes.tolist()]
        values, factors, added = _inputs.floats(roles).T
        if (factors != 1).any() or added.any():
            weights = factors[targets] * (1.0 if weights is None else weights) + added[targets]
        targets = values[targets]
    (shard, matrix), rows = partition.native, _realigned((targets, weights, partition.offsets))
    question = _inputs.floats(question)
    return Answer.of(shard.answer(matrix, rows, job.settings, job.n_scores, index, question))


def _realigned(value: Any) -> Any:
    """An array that came over the network or from disk may start at any byte."""
    if isinstance(value, tuple):
        return tuple(map(_realigned, value))
    return _inputs.borrowable(value) if isinstance(value, np.ndarray) else value
