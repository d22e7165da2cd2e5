"""Answers as they travel, and their sums."""

from collections.abc import Iterable
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from vrsgd._records import Floats


class Answer(NamedTuple):
    """A vector, without its zeros if they are most of it. An empty one stands for zeros."""

    size: int
    places: NDArray[Any] | None
    values: Floats
    n_bytes: int
    """Of the partitions' own answers that were added to make it."""

    @classmethod
    def of(cls, vector: Floats) -> Self:
        # A partition of wide sparse data has rows in few of the columns.
        is_stored = vector != 0
        if 2 * np.count_nonzero(is_stored) >= len(vector):
            return cls(len(vector), None, vector, vector.nbytes)
        places = np.flatnonzero(is_stored)
        values, places = vector[places], places.astype(np.min_scalar_type(len(vector)))
        return cls(len(vector), places, values, places.nbytes + values.nbytes)


def add(answers: list[Answer]) -> Floats:
    """Adds in the order given, so that the model does not depend on the cluster."""
    total = np.zeros(max(answer.size for answer in answers))
    for size, places, values, _ in answers:
        total[slice(size) if places is None else places] += values
    return total


def merged(results: Iterable[dict[int, Any]]) -> dict[int, Any]:
    """Results by their partitions' numbers, in that order, wherever they were made."""
    return dict(sorted((k, value) for result in results for k, value in result.items()))


def add_numbered(*results: dict[int, Answer]) -> dict[int, Answer]:
    """The sum, under the number of its first partition."""
    answers = merged(results)
    n_bytes = sum(answer.n_bytes for answer in answers.values())
    return {min(answers): Answer.of(add(list(answers.values())))._replace(n_bytes=n_bytes)}
