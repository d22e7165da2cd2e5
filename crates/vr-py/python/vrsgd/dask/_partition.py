"""What runs on the workers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.utils import check_array

from vrsgd import _inputs, _native
from vrsgd._records import Buffers, Floats, Settings


@dataclass(frozen=True)
class Partition:
    """A block of rows in the form that Rust borrows."""

    matrix: Buffers
    targets: NDArray[Any]
    """Values to predict, or positions in `classes`."""
    weights: Floats | None
    offsets: Floats | None
    classes: NDArray[Any]

    def __sizeof__(self) -> int:
        return _size_of((self.matrix, self.targets, self.weights, self.offsets))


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
    return {k: function(one, k, *args) for k, one in zip(indices, partitions, strict=True)}


def merged(results: Iterable[dict[int, Any]]) -> dict[int, Any]:
    """In the order of the partitions, wherever they are."""
    found = {k: value for result in results for k, value in result.items()}
    return dict(sorted(found.items()))


def census(partition: Partition, _index: int) -> tuple[NDArray[Any], Floats, NDArray[Any]]:
    """The classes, and the total weight and the rows of each or, without classes, of all."""
    codes = partition.targets if len(partition.classes) else np.zeros(len(partition.targets), int)
    return (
        partition.classes,
        np.bincount(codes, partition.weights).astype(float),
        np.bincount(codes),
    )


def answer(partition: Partition, index: int, job: Job, question: Floats) -> Floats:
    targets, weights = partition.targets, partition.weights
    if job.classes is not None and len(targets):
        roles = [job.classes[label] for label in partition.classes.tolist()]
        values, factors, added = _inputs.floats(roles).T
        if (factors != 1).any() or added.any():
            weights = factors[targets] * (1.0 if weights is None else weights) + added[targets]
        targets = values[targets]
    matrix, rows = _realigned((partition.matrix, (targets, weights, partition.offsets)))
    return _native.answer(matrix, rows, job.settings, job.n_scores, index, _inputs.floats(question))


def _realigned(value: Any) -> Any:
    """An array that came over the network or from disk may start at any byte."""
    if isinstance(value, tuple):
        return tuple(map(_realigned, value))
    return _inputs.borrowable(value) if isinstance(value, np.ndarray) else value


def add(*answers: Floats) -> Floats:
    """Adds in a fixed order, so that the model does not depend on the cluster. Empty is zero."""
    filled = [one for one in answers if len(one)]
    return _inputs.floats(sum(filled[1:], filled[0]) if filled else [])


def add_numbered(*results: dict[int, Floats]) -> dict[int, Floats]:
    """The sum, under the number of its first partition."""
    answers = merged(results)
    return {min(answers): add(*answers.values())}
